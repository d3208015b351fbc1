//! Mines and caverns.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use terrain_core::Window;
use terrain_relf::{Area, Cell, Feature, MineFormula, Mines, Relf, World};

use crate::{FOREST, both, distance, metres, spread, world_with};

fn open_share(world: &Relf, corner: [f64; 2]) -> f64 {
    let plan = world.mines().plan(corner, [1200; 2]).unwrap();
    spread(plan.cells.iter().map(|&cell| f64::from(cell != Cell::Rock))).0
}

#[test]
fn classic_cells_follow_the_two_formulas() {
    let product: fn(f64, f64) -> f64 = |x, y| PI * 10_000.0 * x * y;
    let sine: fn(f64, f64) -> f64 = |x, y| PI * 10_000.0 * libm::sin(x) * libm::cos(y);
    for (formula, value) in [(MineFormula::Product, product), (MineFormula::Sine, sine)] {
        let world = world_with(World::Classic, 0, |config| config.mines.formula = Some(formula));
        for point @ [x, y] in Window::new([-160.0, 3200.0], [30; 2]).with_step(16.0).points() {
            let cell = world.mines().get(Mines::cell_under(point));
            let is_open = value(x, y) - value(x, y).floor() > 0.4;
            assert!(matches!(cell, Cell::Shaft | Cell::Cave) || (cell == Cell::Open) == is_open);
        }
    }
}

#[test]
fn the_threshold_is_the_share_of_rock_at_any_distance_unless_classic() {
    for &formula in MineFormula::ALL {
        for threshold in [0.2, 0.7] {
            let world = world_with(World::Seeded, 1, |config| {
                (config.mines.formula, config.mines.threshold) = (Some(formula), threshold);
            });
            for corner in [[-600.0; 2], [1e9; 2]] {
                assert!((open_share(&world, corner) - (1.0 - threshold)).abs() < 0.03);
            }
        }
    }
    assert!(open_share(&both()[0], [1e7; 2]) < 0.02);
}

#[test]
fn every_shaft_opens_a_cell_and_steep_ones_are_caves_that_face_downhill() {
    for kind in [World::Classic, World::Seeded] {
        let world = world_with(kind, 1, |config| config.mines.threshold = 1.0);
        let (steep, mut caves, mut shafts) = (world.levels().cave.unwrap(), 0, 0);
        for mine in world
            .features(Area::new(FOREST, [2500; 2]))
            .filter(|found| found.feature == Feature::Mine)
        {
            let point @ [x, y] = metres(mine.position);
            assert!(world.mines().is_open(Mines::cell_under(point)));
            assert_eq!(mine.cave_mouth.is_some(), distance(world.slope(point), [0.0; 2]) > steep);
            if let Some(bearing) = mine.cave_mouth {
                let (east, north) = libm::sincos(bearing.to_radians());
                assert!(world.ground([x + 2.0 * east, y + 2.0 * north]) < mine.height);
            }
            *if mine.cave_mouth.is_some() { &mut caves } else { &mut shafts } += 1;
        }
        assert!(caves > 3 && shafts > caves, "{caves} caves, {shafts} shafts");
    }
}

#[test]
fn a_plan_equals_the_single_cells() {
    for kind in [World::Classic, World::Seeded] {
        let world = world_with(kind, 1, |config| config.mines.levels = 3);
        let plan = world.mines().plan([-8900.0, 4000.0], [500, 400]).unwrap();
        for ((level, row, column), &cell) in plan.cells.indexed_iter() {
            let at =
                [plan.first_cell[0] + column as i64, plan.first_cell[1] + row as i64, level as i64];
            assert_eq!(world.mines().get(at), cell);
        }
        assert!(
            [Cell::Shaft, Cell::Ladder]
                .iter()
                .all(|wanted| plan.cells.iter().any(|cell| cell == wanted))
        );
    }
}

#[test]
fn connected_cells_are_closed_under_steps_and_ladders_and_agree_from_either_end() {
    let world = world_with(World::Seeded, 1, |config| {
        (config.mines.levels, config.mines.threshold) = (4, 0.55);
    });
    let (mines, mut deepest) = (world.mines(), 0);
    for start in (0..120).map(|index| [index * 9, 0, index % 4]) {
        let found = mines.connected(start, 5000);
        let cells = BTreeSet::from_iter(found.cells.iter().copied());
        assert!(found.is_complete && cells.len() == found.cells.len());
        assert_eq!(cells.is_empty(), !mines.is_open(start));
        for &cell @ [x, y, level] in &cells {
            for side in [[x + 1, y, level], [x - 1, y, level], [x, y + 1, level], [x, y - 1, level]]
            {
                assert_eq!(cells.contains(&side), mines.is_open(side));
            }
            assert!(mines.get(cell) != Cell::Ladder || cells.contains(&[x, y, level + 1]));
            deepest = deepest.max((level - start[2]).abs());
        }
        if let Some(&last) = found.cells.last() {
            assert_eq!(BTreeSet::from_iter(mines.connected(last, 5000).cells), cells);
        }
    }
    assert!(deepest > 0);
}

#[test]
fn an_endless_mine_stops_at_the_limit() {
    let world = world_with(World::Seeded, 1, |config| config.mines.threshold = 0.0);
    for start in [[0; 3], [i64::MAX, i64::MIN, 0]] {
        let found = world.mines().connected(start, 50);
        assert_eq!((found.cells.len(), found.is_complete), (50, false));
    }
    assert!(world.mines().connected([0, 0, i64::MAX], 50).cells.is_empty());
}

#[test]
fn caverns_are_open_where_the_roof_is_above_the_floor() {
    for kind in [World::Classic, World::Seeded] {
        let open_share = |gap| {
            let world = world_with(kind, 1, |config| config.caverns.gap = gap);
            let window = Window::new([-3000.5, 20.0], [100; 2]).with_step(37.0);
            let plan = world.caverns().plan(&window).unwrap();
            let spans = window.points().map(|point| world.caverns().at(point));
            spread(spans.zip(plan.floor.iter().zip(&plan.roof)).map(|(span, (&floor, &roof))| {
                assert_eq!(
                    span.map(|span| [span.bottom, span.top]),
                    (roof > floor).then_some([floor, roof])
                );
                f64::from(roof > floor)
            }))
            .0
        };
        assert!((open_share(0.0) - 0.5).abs() < 0.08 && open_share(-10.0) < 0.3);
    }
}
