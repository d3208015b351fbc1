//! Every guarantee, checked on the final voxels by plain searches that share no code with ours.

use std::collections::{BTreeSet, VecDeque};
use std::fs;
use std::path::Path;

use ndarray::{Array2, s};
use terrain_voxel::{Arena, Border, Material, RULES, Rect, Template, Unit};

use crate::{arena_with, at};

/// The cells on which the middle of a 3 x 3 x 4 unit can stand.
fn standing_room(arena: &Arena) -> Array2<bool> {
    let (solid, ground) = (arena.solid(), arena.ground());
    let (depth, width) = ground.dim();
    Array2::from_shape_fn((depth, width), |(y, x)| {
        (1..depth - 1).contains(&y)
            && (1..width - 1).contains(&x)
            && !solid.slice(s![..4, y - 1..=y + 1, x - 1..=x + 1]).iter().any(|&voxel| voxel)
            && !ground
                .slice(s![y - 1..=y + 1, x - 1..=x + 1])
                .iter()
                .any(|&it| it == Material::Water)
    })
}

fn distances(room: &Array2<bool>, from: [i32; 2], walled_off: Rect) -> Array2<Option<u32>> {
    let mut steps = room.map(|_| None);
    let mut queue = VecDeque::from([(from, 0)]);
    while let Some(([x, y], count)) = queue.pop_front() {
        if room[at([x, y])] && steps[at([x, y])].is_none() && !walled_off.contains([x, y]) {
            steps[at([x, y])] = Some(count);
            queue.extend(
                [[x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]].map(|next| (next, count + 1)),
            );
        }
    }
    steps
}

fn assert_playable(arena: &Arena) {
    let (meta, room, passable) = (arena.metadata(), standing_room(arena), arena.passable());
    let steps = distances(&room, meta.objective.center(), Rect::default());
    let name = format!("seed {} at {:?}", meta.seed, arena.size());

    let [blue, red] = meta.spawns.map(|spawn| steps[at(spawn.center())].unwrap());
    assert!(10 * blue.max(red) <= 11 * blue.min(red), "{name}: {blue} against {red}");
    assert_eq!(meta.stats.routes.clone().map(|routes| routes.unwrap().length), [blue, red]);
    let regions = meta.spawns.iter().chain([&meta.objective]);
    assert!(regions.flat_map(|region| region.cells()).all(|cell| passable[at(cell)]), "{name}");

    let (fitting, reached) =
        (room.iter().filter(|&&fits| fits).count(), steps.iter().flatten().count());
    assert!(100 * reached >= 95 * fitting, "{name}: {reached} of {fitting}");
    assert!(
        arena.corridor_mask().iter().zip(&passable).all(|(&kept, &open)| open || !kept),
        "{name}"
    );
    assert!(meta.corridors.iter().all(|corridor| corridor.width >= 3));

    let ids = arena.biome_id();
    let mut joined = BTreeSet::new();
    for ((y, x), _) in steps.indexed_iter().filter(|(_, steps)| steps.is_some()) {
        for next in [(y + 1, x), (y, x + 1)].into_iter().filter(|&next| steps[next].is_some()) {
            joined.extend([(ids[(y, x)], ids[next]), (ids[next], ids[(y, x)])]);
        }
    }
    for id in meta.variant.biome_perm {
        assert!(joined.iter().filter(|&&(a, b)| a == id && b != id).count() >= 2, "{name}");
    }

    let ([from, to], solid) = (meta.spawns.map(Rect::center), arena.solid());
    let on_line = |step: i32| {
        [0, 1].map(|axis| from[axis] + ((to[axis] - from[axis]) * step + 2000).div_euclid(4000))
    };
    for z in 0..4 {
        assert!((0..4000).map(on_line).any(|[x, y]| solid[(z, y as usize, x as usize)]), "{name}");
    }
}

#[test]
fn arenas_of_every_shape_are_playable() {
    let sizes =
        [[100, 100, 20], [48, 48, 8], [49, 63, 9], [48, 200, 12], [171, 72, 40], [160, 150, 20]];
    for (size, seed) in sizes.into_iter().flat_map(|size| (0..12).map(move |seed| (size, seed))) {
        assert_playable(&arena_with(seed, |config| {
            config.size = size;
            config.corridors = Some(Template::ALL[seed as usize % 3]);
            config.border = Some(Border::ALL[seed as usize % 4]);
        }));
    }
}

#[test]
fn narrow_corridors_and_empty_maps_are_playable() {
    for seed in 0..12 {
        assert_playable(&arena_with(seed, |config| config.corridor_width = Some(3)));
        assert_playable(&arena_with(seed, |config| {
            (config.density, config.size) = (0.0, [48, 240, 8])
        }));
    }
}

#[test]
fn no_square_cuts_a_spawn_from_the_objective() {
    for (seed, &template) in (0..).zip(Template::ALL) {
        let arena = arena_with(seed, |config| {
            (config.size, config.corridors) = ([64, 56, 8], Some(template))
        });
        let (meta, room) = (arena.metadata(), standing_room(&arena));
        for square in Rect::new([0, 0], [57, 49]).cells().map(|corner| Rect::new(corner, [8, 8])) {
            if !meta.spawns.iter().chain([&meta.objective]).any(|region| region.overlaps(square)) {
                let steps = distances(&room, meta.objective.center(), square.grown(1));
                assert!(
                    meta.spawns.iter().all(|spawn| steps[at(spawn.center())].is_some()),
                    "{square}"
                );
            }
        }
    }
}

#[test]
fn an_edited_arena_can_be_repaired() {
    let mut arena = arena_with(3, |_| ());
    assert_eq!(arena.repair(), []);
    for [x, y] in Rect::new([0, 25], [100, 2]).cells().chain(arena.metadata().spawns[0].cells()) {
        arena.set([x, y, 1], Material::Rock);
    }
    let rules: BTreeSet<String> = arena.repair().iter().map(|fixup| fixup.rule.clone()).collect();
    assert!(rules.contains("spawn-blocked") && rules.contains("narrow-corridor"), "{rules:?}");
    assert_playable(&arena);
}

#[test]
fn a_repair_returns_the_faults_that_remain() {
    let mut arena = arena_with(3, |config| config.corridor_width = Some(4));
    let [x, y] = arena.metadata().spawns[0].center();
    arena.set([x, y, 5], Material::Rock);
    let repair = arena.repair_with(RULES.with_unit(Unit::new(5, 6))).unwrap();
    // No clearing makes a corridor wider than it was laid out.
    let rules: BTreeSet<_> = repair.faults.iter().map(|fault| fault.rule()).collect();
    assert_eq!(rules, ["narrow-corridor"].into());
    assert!(!repair.fixups.is_empty() && arena.metadata().fixups.ends_with(&repair.fixups));

    let error = arena.repair_with(RULES.with_unit(Unit::new(12, 4))).unwrap_err();
    assert_eq!(error.setting, "the blue spawn");
}

/// `ALL` grows with its enum, so a draw from it would move every stored recipe's map.
#[test]
fn the_generator_reads_no_list_that_can_grow() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let folders =
        ["stages", "draw", "set_pieces"].map(|name| source.join(name).read_dir().unwrap());
    let files = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    for file in files.chain(["generate.rs", "flip.rs", "config.rs"].map(|name| source.join(name))) {
        assert!(!fs::read_to_string(&file).unwrap().contains("::ALL"), "{}", file.display());
    }
}
