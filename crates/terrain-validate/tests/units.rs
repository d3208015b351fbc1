//! Units of every size and any number of teams, against searches that share no code with ours.

use std::collections::{BTreeSet, VecDeque};

use ndarray::{Array2, Array3, s};
use terrain_core::{Rng, Stream};
use terrain_validate::{ARENA_RULES, Arena, Rect, Unit, Way, check_arena};

const LAYERS: usize = 6;

/// Random boxes, some of them overhead, round an objective and two to four clear spawns.
fn cluttered(rng: &mut Rng, size: [i32; 2], unit: Unit, boxes: u32) -> Arena {
    let mut solid = Array3::from_elem((LAYERS, size[1] as usize, size[0] as usize), false);
    let map = Rect::new([0, 0], size);
    let mut set = |area: Rect, floor: i32, value: bool| {
        let Rect { min, max } = area.intersection(map);
        solid.slice_mut(s![floor.., min[1]..max[1], min[0]..max[0]]).fill(value);
    };
    for _ in 0..boxes {
        let corner = size.map(|side| rng.range(0..side));
        set(
            Rect::new(corner, [rng.range(1..8), rng.range(1..8)]),
            rng.range(-6..5_i32).max(0),
            true,
        );
    }
    let side = unit.width as i32 + rng.range(0..=2);
    let [east, north] = size.map(|length| length - side);
    let corners = [[0, 0], [east, north], [east, 0], [0, north]];
    let spawns = corners.map(|corner| Rect::new(corner, [side; 2]));
    let (teams, objective) = (rng.range(2..=4_u8).into(), Rect::around(map.center(), side));
    for &region in spawns[..teams].iter().chain([&objective]) {
        set(region, 0, false);
    }
    let rules =
        ARENA_RULES.with_blockade(rng.range(0..=8)).with_tolerance_percent(rng.range(5..=30));
    Arena::new(solid, [spawns[0], spawns[1]], objective)
        .with_more_spawns(spawns[2..teams].iter().copied())
        .with_rules(rules.with_unit(unit))
}

/// The rules worked out the slow way. A unit goes by its south-west cell.
struct BruteForce<'a> {
    arena: &'a Arena,
    width: i32,
    fits: Array2<bool>,
}

impl<'a> BruteForce<'a> {
    fn new(arena: &'a Arena) -> Self {
        let (width, height) = (arena.rules.unit.width as usize, arena.rules.unit.height as usize);
        let (_, rows, columns) = arena.solid.dim();
        let shape = (columns + 1 - width, rows + 1 - width);
        let fits = Array2::from_shape_fn(shape, |(x, y)| {
            let body = arena.solid.slice(s![..height.min(LAYERS), y..y + width, x..x + width]);
            body.iter().all(|&solid| !solid)
        });
        Self { arena, width: width as i32, fits }
    }

    fn spawns(&self) -> Vec<Rect> {
        [&self.arena.spawns[..], &self.arena.more_spawns].concat()
    }

    fn middle(&self, region: Rect) -> (usize, usize) {
        let [x, y] = region.center().map(|at| (at - self.width / 2) as usize);
        (x, y)
    }

    /// The steps from the objective to each place, with `wall` built.
    fn steps(&self, wall: Rect) -> Array2<Option<u32>> {
        let mut steps = self.fits.map(|_| None);
        let mut queue = VecDeque::from([(self.middle(self.arena.objective), 0)]);
        while let Some((at @ (x, y), count)) = queue.pop_front() {
            if self.fits.get(at) == Some(&true)
                && steps[at].is_none()
                && !Rect::new([x as i32, y as i32], [self.width; 2]).overlaps(wall)
            {
                steps[at] = Some(count);
                let around =
                    [(x + 1, y), (x, y + 1), (x.wrapping_sub(1), y), (x, y.wrapping_sub(1))];
                queue.extend(around.map(|next| (next, count + 1)));
            }
        }
        steps
    }

    /// The teams, counted from 1, that some blockade cuts from the objective.
    fn can_be_cut_off(&self) -> BTreeSet<usize> {
        let (side, spawns) = (self.arena.rules.blockade as i32, self.spawns());
        let mut teams = BTreeSet::new();
        let (_, rows, columns) = self.arena.solid.dim();
        let corners = Rect { min: [-side; 2], max: [columns as i32, rows as i32] };
        for corner in corners.cells() {
            let wall = Rect::new(corner, [side; 2]);
            if side > 0 && !spawns.iter().chain([&self.arena.objective]).any(|it| it.overlaps(wall))
            {
                let steps = self.steps(wall);
                teams.extend(
                    (1..=spawns.len()).filter(|n| steps[self.middle(spawns[n - 1])].is_none()),
                );
            }
        }
        teams
    }

    /// Each broken rule but sight, with its team or else 0.
    fn faults(&self) -> BTreeSet<(&'static str, usize)> {
        let steps = self.steps(Rect::default());
        let lengths: Vec<_> = self.spawns().iter().map(|&it| steps[self.middle(it)]).collect();
        let (mut faults, cut_off) = (BTreeSet::new(), self.can_be_cut_off());
        for (team, length) in (1..).zip(&lengths) {
            if length.is_none() {
                faults.insert(("no-route", team));
            } else if cut_off.contains(&team) {
                faults.insert(("single-route", team));
            }
        }
        if 100 * steps.iter().flatten().count() < 95 * self.fits.iter().filter(|&&it| it).count() {
            faults.insert(("unreachable-ground", 0));
        }
        if let (Some(&Some(least)), Some(&Some(most)), Some(tolerance)) =
            (lengths.iter().min(), lengths.iter().max(), self.arena.rules.tolerance_percent)
            && 100 * most > (100 + tolerance) * least
        {
            faults.insert(("unfair-spawns", 0));
        }
        faults
    }
}

/// Our findings, in the form of [`BruteForce::faults`].
fn faults(arena: &Arena) -> BTreeSet<(&'static str, usize)> {
    let findings = check_arena(arena).into_iter().filter(|it| it.rule != "spawns-in-sight");
    let with_team = findings.map(|finding| {
        let mut names = ["blue", "red", "team 3", "team 4"].into_iter();
        let team = names.position(|name| finding.message.contains(name));
        (finding.rule, team.filter(|_| finding.rule.ends_with("route")).map_or(0, |at| at + 1))
    });
    with_team.collect()
}

/// Arenas for units from 1 to 6 wide. `size` gives the map's cells for a unit's width.
fn cases(size: fn(i32) -> [i32; 2]) -> impl Iterator<Item = (u64, Arena)> {
    (0..120).map(move |seed| {
        let mut rng = Stream::from(seed).rng();
        let unit = Unit::new(1 + seed as u32 % 6, rng.range(1..=7));
        let size @ [width, depth] = size(unit.width as i32);
        // A narrow unit needs more clutter to be hindered.
        let boxes = rng.range(10..=90_u32) * (width * depth) as u32 / (1360 * unit.width);
        (seed, cluttered(&mut rng, size, unit, boxes))
    })
}

#[test]
fn every_unit_is_judged_as_brute_force_judges_it() {
    let mut seen = BTreeSet::new();
    for (seed, arena) in cases(|_| [40, 34]) {
        let expected = BruteForce::new(&arena).faults();
        assert_eq!(faults(&arena), expected, "seed {seed}, {:?}", arena.rules);
        seen.extend(expected.iter().map(|&(rule, _)| (rule, arena.rules.unit.width)));
    }
    for rule in ["no-route", "single-route", "unreachable-ground", "unfair-spawns"] {
        for width in 1..=4 {
            assert!(seen.contains(&(rule, width)), "no case of {rule} at width {width}");
        }
    }
}

#[test]
fn repair_serves_every_unit_where_there_is_room() {
    for (seed, mut arena) in cases(|width| [50 + 10 * width, 44 + 10 * width]) {
        arena.rules.tolerance_percent = arena.rules.tolerance_percent.max(Some(10));
        assert_eq!(arena.repair().findings, [], "seed {seed}, {:?}", arena.rules);
        if seed < 6 {
            assert_eq!(BruteForce::new(&arena).faults(), BTreeSet::new(), "seed {seed}");
        }
    }
}

#[test]
fn repair_of_a_cramped_map_says_what_is_left() {
    let mut unmended = 0;
    for (seed, mut arena) in cases(|_| [40, 34]) {
        let repair = arena.repair();
        assert_eq!(repair.findings, check_arena(&arena), "seed {seed}");
        unmended += usize::from(!repair.findings.is_empty());
    }
    assert!((1..=30).contains(&unmended), "{unmended}");
}

#[test]
fn a_unit_fits_a_door_of_just_its_size() {
    for (width, height) in [(1, 1), (2, 3), (3, 2), (4, 5), (32, 32)] {
        // The door lies at the very edge of the map.
        let solid = Array3::from_shape_fn((40, 100, 80), |(z, y, x)| {
            y == 40 && (x >= width as usize || z >= height as usize)
        });
        let [blue, red, objective] = [[0, 0], [40, 0], [20, 60]].map(|at| Rect::new(at, [34, 34]));
        let mut arena = Arena::new(solid, [blue, red], objective);
        arena.corridors.push(Way { points: vec![[40, 80], [70, 80]], width: 4 });
        let breaks = |rule, width, height| {
            let arena = arena.clone().with_unit(Unit::new(width, height));
            check_arena(&arena).iter().any(|finding| finding.rule == rule)
        };
        let larger = if width == Unit::MAX_SIDE { "malformed" } else { "no-route" };
        assert!(!breaks("no-route", width, height) && !breaks("malformed", width, height));
        assert!(breaks(larger, width + 1, height) && breaks(larger, width, height + 1));
        assert_eq!(breaks("narrow-corridor", width, height), width > 4);
    }
}

#[test]
fn a_taller_unit_is_seen_over_a_low_wall() {
    let solid = Array3::from_shape_fn((8, 30, 30), |(z, y, x)| x == 15 && y < 10 && z < 3);
    let [blue, red, objective] = [[5, 5], [25, 5], [15, 22]].map(|at| Rect::around(at, 5));
    let arena = Arena::new(solid, [blue, red], objective);
    assert_eq!(check_arena(&arena.clone().with_unit(Unit::new(2, 3))), []);
    assert_eq!(check_arena(&arena.with_unit(Unit::new(2, 4)))[0].rule, "spawns-in-sight");
}

#[test]
fn sixteen_teams_at_uneven_distances_are_hidden_and_evened_out() {
    let mut spawns =
        Rect::new([0, 0], [5, 5]).cells().filter(|at| at.contains(&0) || at.contains(&4));
    let mut next = || spawns.next().map(|at| Rect::around(at.map(|step| 4 + 28 * step), 4));
    let first = [next().unwrap(), next().unwrap()];
    let field = Array3::from_elem((3, 121, 121), false);
    let mut arena = Arena::new(field, first, Rect::around([60, 60], 4))
        .with_more_spawns(std::iter::from_fn(next))
        .with_rules(ARENA_RULES.with_unit(Unit::new(1, 2)).with_tolerance_percent(50));
    let findings = check_arena(&arena);
    assert_eq!(findings.len(), 16 * 15 / 2 + 1);
    let figures = Vec::from_iter(findings[120].figures.clone());
    assert_eq!(
        figures,
        [("other_steps", 112.0), ("other_team", 16.0), ("steps", 56.0), ("team", 3.0)]
    );
    assert_eq!(arena.repair().findings, []);

    arena.more_spawns.push(Rect::around([30, 30], 4));
    assert_eq!(
        check_arena(&arena)[0].message,
        "the number of spawns is 17, but must be from 1 to 16"
    );
}
