//! The seeded world has none of the classic one's faults.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use terrain_core::{Stream, Window};
use terrain_relf::{Area, Cell, Relf, Terrain};

use crate::{classic, correlation, distance, seeded, shares, spread};

fn scattered() -> Vec<[f64; 2]> {
    let mut rng = Stream::from(5).rng();
    (0..4000).map(|_| [(); 2].map(|()| rng.range(-4e4..4e4))).collect()
}

fn heights(world: &Relf, [east, north]: [f64; 2]) -> Vec<f64> {
    scattered().into_iter().map(|[x, y]| world.ground([x + east, y + north])).collect()
}

#[test]
fn every_seed_has_every_terrain_in_about_the_same_share() {
    let expected = [
        (Terrain::Lake, 0.12),
        (Terrain::Town, 0.019),
        (Terrain::Grass, 0.145),
        (Terrain::Moor, 0.145),
        (Terrain::Wood, 0.45),
        (Terrain::Thicket, 0.11),
        (Terrain::Snow, 0.01),
    ];
    for seed in 0..24 {
        let share = shares(&seeded(seed), [0.0; 2]);
        for (terrain, usual) in expected {
            assert!((0.3..2.2).contains(&(share(terrain) / usual)), "seed {seed} {terrain}");
        }
    }
}

#[test]
fn each_bit_of_the_seed_gives_an_unrelated_world() {
    let original = heights(&seeded(0), [0.0; 2]);
    let mut digests = BTreeSet::new();
    for bit in 0..64 {
        let world = seeded(1 << bit);
        assert!(correlation(&original, &heights(&world, [0.0; 2])).abs() < 0.1, "bit {bit}");
        digests.insert(world.ground([0.0; 2]).to_bits());
    }
    assert_eq!(digests.len(), 64);
}

#[test]
fn it_does_not_repeat_where_the_classic_world_does_or_anywhere_near() {
    let likeness =
        |world: &Relf, shift| correlation(&heights(world, [0.0; 2]), &heights(world, shift));
    assert!(likeness(&classic(), [32_768.0, 0.0]) > 0.999);
    let world = seeded(3);
    for shift in (12..39).map(|power| (1_u64 << power) as f64) {
        for shift in [[shift, 0.0], [0.0, shift], [shift, shift]] {
            assert!(likeness(&world, shift).abs() < 0.25, "{shift:?}");
        }
    }
}

/// How much of the ground's bend lasts for 4 km along the crests of the plainest wave, as a share
/// of the bend that comes and goes. That is what the eye sees as a stripe.
fn stripes(world: &Relf) -> f64 {
    let along_crests = |vector: [f64; 2]| {
        let [east, north] = vector.map(|part| part / distance(vector, [0.0; 2]));
        let crest = |offset: f64| {
            let height = |along: f64, across: f64| {
                let across = offset + across;
                world.ground([across * east - along * north, across * north + along * east])
            };
            let places = (0..60).map(|step| f64::from(step) * 67.0);
            spread(places.map(|at| height(at, -12.0) - 2.0 * height(at, 0.0) + height(at, 12.0)))
        };
        let crests: Vec<_> = (0..60).map(|index| crest(f64::from(index) * 211.0)).collect();
        spread(crests.iter().map(|crest| crest.0)).1 / spread(crests.iter().map(|crest| crest.1)).0
    };
    world.vectors().height.unwrap().into_iter().map(along_crests).fold(0.0, f64::max)
}

#[test]
fn no_direction_shows_as_a_grain() {
    assert!(stripes(&classic()) > 0.8, "{}", stripes(&classic()));
    for seed in 0..3 {
        let world = seeded(seed);
        assert!(stripes(&world) < 0.5, "seed {seed}: {}", stripes(&world));

        let mut octants = [0; 8];
        for [east, north] in scattered().into_iter().map(|point| world.slope(point)) {
            octants[((libm::atan2(north, east) / PI + 1.0) * 4.0) as usize % 8] += 1;
        }
        assert!(octants.iter().all(|count| (400..600).contains(count)), "{octants:?}");
    }
}

#[test]
fn heights_features_and_mines_are_alike_on_the_axes_and_far_out() {
    let world = seeded(4);
    for corner in [[0, 0], [1_000_000_000, -1_000_000_000], [-999_000_000_000, 0]] {
        let start = crate::metres(corner);
        let (mean, deviation) = spread(heights(&world, start));
        assert!((mean - 100.0).abs() < 3.0 && (deviation - 24.0).abs() < 3.0, "{mean} {deviation}");

        let fine = world.samples(&Window::new(start, [16_000, 1]).with_step(0.5)).unwrap();
        let rises = fine.ground().row(0).to_vec();
        let rise = spread(rises.windows(2).map(|pair| (pair[1] - pair[0]) * 2.0)).1;
        assert!((0.12..0.36).contains(&rise), "{rise}");

        // Strips of 4 square kilometres that straddle the two axes through the corner.
        let [x, y] = corner;
        for strip in [Area::new([x - 16, y], [32, 125_000]), Area::new([x, y - 16], [125_000, 32])]
        {
            let count = world.features(strip).count();
            assert!((800..1100).contains(&count), "{count} at {corner:?}");
        }

        let cells = world.mines().plan(start, [1600; 2]).unwrap().cells;
        let open = spread(cells.iter().map(|&cell| f64::from(cell != Cell::Rock))).0;
        assert!((open - 0.6).abs() < 0.03, "{open}");
    }
}

#[test]
fn features_stand_on_the_axes_themselves() {
    let world = seeded(4);
    for size in [[1, 200_000], [200_000, 1]] {
        let count = world.features(Area::new([0, 0], size)).count();
        assert!((25..80).contains(&count), "{count}");
    }
}
