//! Each arena rule catches a map that breaks it, and repair mends that map.

use ndarray::{Array2, Array3, s};
use terrain_core::Stream;
use terrain_validate::{Arena, Rect, Remedy, Way, check_arena, repair_arena};

const SIDE: usize = 60;

fn set(arena: &mut Arena, corner: [i32; 2], size: [i32; 2], solid: bool) {
    let area = Rect::new(corner, size).intersection(Rect::new([0, 0], [SIDE as i32; 2]));
    arena.solid.slice_mut(s![.., area.min[1]..area.max[1], area.min[0]..area.max[0]]).fill(solid);
}

/// An open field, with one block that hides the spawns from each other.
fn sound() -> Arena {
    let spawns = [Rect::new([0, 0], [7, 7]), Rect::new([53, 53], [7, 7])];
    let mut arena =
        Arena::new(Array3::from_elem((6, SIDE, SIDE), false), spawns, Rect::around([30, 29], 7));
    set(&mut arena, [40, 40], [3, 3], true);
    arena
}

fn rules(arena: &Arena) -> Vec<&'static str> {
    let mut rules: Vec<_> = check_arena(arena).iter().map(|finding| finding.rule).collect();
    rules.dedup();
    rules
}

#[track_caller]
fn assert_caught_and_mended(mut arena: Arena, broken: &[&str], remedy: Remedy) {
    assert_eq!(rules(&arena), broken);
    let fixups = repair_arena(&mut arena);
    assert_eq!((fixups[0].rule.as_str(), fixups[0].remedy), (broken[0], remedy));
    assert_eq!(check_arena(&arena), []);
}

#[test]
fn a_sound_map_is_left_alone() {
    let mut arena = sound();
    assert_eq!((check_arena(&arena), repair_arena(&mut arena)), (vec![], vec![]));
    assert_eq!(arena, sound());
}

#[test]
fn a_beam_in_a_spawn_counts_only_below_the_headroom() {
    let mut arena = sound();
    arena.solid[(4, 0, 0)] = true;
    assert_eq!(check_arena(&arena), []);
    arena.solid[(3, 0, 0)] = true;
    assert_caught_and_mended(arena, &["spawn-blocked"], Remedy::Thin);
}

#[test]
fn a_buried_objective() {
    let mut arena = sound();
    set(&mut arena, [27, 26], [7, 7], true);
    assert_caught_and_mended(arena, &["objective-blocked"], Remedy::Thin);
}

#[test]
fn spawns_that_see_each_other_through_glass() {
    let mut arena = sound();
    arena.opaque = Some(arena.solid.map(|_| false));
    assert_caught_and_mended(arena, &["spawns-in-sight"], Remedy::Screen);
}

#[test]
fn a_moat_with_no_bridge() {
    let mut arena = sound();
    arena.water = Some(Array2::from_shape_fn((SIDE, SIDE), |(y, _)| y == 15));
    assert_caught_and_mended(arena, &["no-route", "unreachable-ground"], Remedy::Dig);
}

#[test]
fn one_wide_street_is_not_two_routes() {
    // Two lanes that a unit each fits, with a barrier between them.
    let mut arena = sound();
    set(&mut arena, [0, 16], [60, 7], true);
    set(&mut arena, [14, 16], [8, 7], false);
    set(&mut arena, [17, 16], [2, 7], true);
    assert_caught_and_mended(arena.clone(), &["single-route"], Remedy::Dig);

    // A square of 8 still leaves too little of a street of 12, but not of one of 13.
    set(&mut arena, [14, 16], [12, 7], false);
    assert_eq!(rules(&arena), ["single-route"]);
    set(&mut arena, [14, 16], [13, 7], false);
    assert_eq!(check_arena(&arena), []);
}

#[test]
fn a_corridor_pinched_by_a_thin_wall() {
    let mut arena = sound();
    arena.corridors.push(Way { points: vec![[10, 50], [30, 50]], width: 6 });
    set(&mut arena, [20, 47], [1, 3], true);
    assert_eq!(check_arena(&arena), []);
    set(&mut arena, [20, 50], [1, 1], true);
    assert_caught_and_mended(arena, &["narrow-corridor"], Remedy::Widen);
}

#[test]
fn a_biome_with_one_neighbour() {
    let mut arena = sound();
    let quarter = |(y, x)| u8::from(x >= 45) + 2 * u8::from(y >= 15);
    arena.biome_id = Some(Array2::from_shape_fn((SIDE, SIDE), quarter));
    set(&mut arena, [44, 14], [16, 2], true);
    assert_caught_and_mended(arena, &["isolated-biome"], Remedy::Dig);
}

#[test]
fn a_sealed_yard() {
    let mut arena = sound();
    set(&mut arena, [40, 0], [20, 20], true);
    set(&mut arena, [41, 0], [19, 19], false);
    assert_caught_and_mended(arena, &["unreachable-ground"], Remedy::Dig);
}

#[test]
fn a_detour_for_one_team() {
    let mut arena = sound();
    set(&mut arena, [0, 14], [44, 1], true);
    assert_caught_and_mended(arena, &["unfair-spawns"], Remedy::Dig);
}

#[test]
fn an_objective_off_centre() {
    let mut arena = sound();
    arena.objective = Rect::around([26, 25], 7);
    assert_caught_and_mended(arena, &["unfair-spawns"], Remedy::Baffle);
}

#[test]
fn one_layer_of_solid_rock() {
    let mut arena = sound();
    arena.solid = Array3::from_elem((1, SIDE, SIDE), true);
    assert_caught_and_mended(arena, &["spawn-blocked", "objective-blocked"], Remedy::Thin);
}

#[test]
fn an_objective_beside_one_spawn_stays_unfair() {
    let mut arena = sound();
    arena.objective = Rect::around([10, 10], 7);
    assert_eq!((repair_arena(&mut arena), rules(&arena)), (vec![], vec!["unfair-spawns"]));
}

#[test]
fn malformed_arenas_are_reported() {
    let changes: [fn(&mut Arena); 5] = [
        |arena| arena.solid = Array3::from_elem((0, 0, 0), false),
        |arena| arena.objective = Rect::new([i32::MAX, i32::MIN], [9, 9]),
        |arena| arena.objective = arena.spawns[0],
        |arena| arena.water = Some(Array2::from_elem((2, 2), true)),
        |arena| arena.corridors.push(Way { points: vec![[0, 0], [i32::MAX, 0]], width: 4 }),
    ];
    for change in changes {
        let mut arena = sound();
        change(&mut arena);
        assert_eq!((repair_arena(&mut arena), rules(&arena)), (vec![], vec!["malformed"]));
    }
}

/// A field of random boxes, with the regions clear.
fn cluttered(seed: u64, boxes: u64) -> Arena {
    let (mut arena, mut rng) = (sound(), Stream::from(seed).rng());
    for _ in 0..boxes {
        set(
            &mut arena,
            [rng.range(0..60), rng.range(0..60)],
            [rng.range(1..9), rng.range(1..9)],
            true,
        );
    }
    for region in [arena.spawns[0], arena.spawns[1], arena.objective] {
        set(&mut arena, region.min, region.size(), false);
    }
    arena
}

#[test]
fn any_clutter_up_to_solid_rock_is_repaired() {
    for seed in 0..60 {
        let mut arena = cluttered(seed, seed * seed);
        repair_arena(&mut arena);
        assert_eq!(check_arena(&arena), [], "seed {seed}");
    }
}

/// Whether some square cuts blue from the objective, by a search for each. `None` if no square
/// is needed.
fn has_choke(arena: &Arena) -> Option<bool> {
    let is_clear = |[x, y]: [i32; 2]| arena.solid.get((0, y as usize, x as usize)) == Some(&false);
    let fits = Array2::from_shape_fn((SIDE, SIDE), |(y, x)| {
        Rect::around([x as i32, y as i32], 3).cells().all(is_clear)
    });
    let arrives = |denied: Rect| {
        let (mut open, mut waiting) = (fits.clone(), vec![arena.spawns[0].center()]);
        while let Some([x, y]) = waiting.pop() {
            if [x, y] == arena.objective.center() {
                return true;
            }
            if std::mem::take(&mut open[(y as usize, x as usize)]) && !denied.contains([x, y]) {
                waiting.extend([[x - 1, y], [x, y - 1], [x, y + 1], [x + 1, y]]);
            }
        }
        false
    };
    let regions = [arena.spawns[0], arena.spawns[1], arena.objective];
    let squares = Rect::new([-7, -7], [67, 67]).cells().map(|corner| Rect::new(corner, [8, 8]));
    let mut allowed =
        squares.filter(|&square| !regions.iter().any(|region| region.overlaps(square)));
    arrives(Rect::default()).then(|| allowed.any(|square| !arrives(square.grown(1))))
}

#[test]
fn the_two_route_rule_agrees_with_brute_force() {
    let mut outcomes = [0, 0];
    for arena in (0..70).map(|seed| cluttered(seed, 15 + seed % 25)) {
        let is_blue = |message: &str| message.contains("blue");
        let findings = check_arena(&arena);
        let found = |rule| findings.iter().any(|it| it.rule == rule && is_blue(&it.message));
        assert_eq!(has_choke(&arena), (!found("no-route")).then(|| found("single-route")));
        outcomes[usize::from(found("single-route"))] += u32::from(!found("no-route"));
    }
    assert!(outcomes.iter().all(|&count| count >= 10), "{outcomes:?}");
}
