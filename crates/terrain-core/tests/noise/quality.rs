//! The faults that noise libraries are known for: range, seeds, far places and continuity.

use std::collections::BTreeSet;

use terrain_core::noise::SlopeNoise;
use terrain_core::{Digester, Stream};

use super::*;

/// Defines a test that runs its body in 2D and in 3D.
macro_rules! in_both_dimensions {
    ($(fn $name:ident<$D:ident>($make:ident) $body:block)+) => {$(
        #[test]
        fn $name() {
            fn check<const $D: usize>($make: Make<$D>) $body
            check(PLANE);
            check(SPACE);
        }
    )+};
}

/// The furthest value in the direction of `sign` that a shrinking random walk finds.
fn climb<const D: usize>(noise: &dyn Source<D>, sign: f32) -> f32 {
    let mut rng = Stream::from(3).rng();
    let (mut best, mut value) = ([0.0; D], f32::MIN);
    for (count, reach) in [(200_000, 1e4), (300, 0.2), (300, 0.05), (300, 0.01), (300, 0.002)] {
        let mut points = scatter::<D>(&mut rng, count, reach);
        points.iter_mut().for_each(|point| (0..D).for_each(|axis| point[axis] += best[axis]));
        for (&point, found) in points.iter().zip(sample_all(noise, &points)) {
            if found * sign > value {
                (best, value) = (point, found * sign);
            }
        }
    }
    value
}

in_both_dimensions! {
    fn whole_coordinates_are_not_special<D>(make) {
        for &basis in Basis::ALL {
            for (frequency, octaves) in [(1.0, 1), (1.0, 4), (1.0 / 256.0, 6)] {
                let config = NoiseConfig::new(basis, frequency, octaves);
                let grid = Window::new([0.0; D], [16; D]).with_step(1.0 / frequency);
                assert!(deviation(&fill(&*make(0, &config), &grid)) > 0.05, "{config:?}");
                let origins: Vec<_> =
                    (0..200).map(|seed| make(seed, &config).sample([0.0; D])).collect();
                assert!(deviation(&origins) > 0.1, "{config:?}");
            }
        }
    }

    fn values_stay_in_range_and_come_close_to_its_ends<D>(make) {
        for mut config in configs().into_iter().step_by(4) {
            (config.frequency, config.octaves) = (1.0, 1);
            // The 3D Perlin peak takes eight gradients that agree: too rare for a quick search.
            let close = if D == 3 && config.basis == Basis::Perlin { 0.65 } else { 0.94 };
            for sign in [-1.0, 1.0] {
                let extreme = climb(&*make(1, &config), sign);
                assert!((close..=1.0).contains(&extreme), "{D}D {sign} {extreme} {config:?}");
            }
        }
    }

    fn every_bit_of_the_seed_matters<D>(make) {
        let points = scatter::<D>(&mut Stream::from(1).rng(), 3000, 60.0);
        for &basis in Basis::ALL {
            let field = |seed| sample_all(&*make(seed, &NoiseConfig::new(basis, 1.0, 1)), &points);
            let first = field(0);
            for bit in 0..64 {
                assert!(correlation(&first, &field(1 << bit)).abs() < 0.09, "{basis} {bit}");
            }
        }
    }

    fn far_places_have_the_detail_of_the_origin<D>(make) {
        for &basis in Basis::ALL {
            // Equal weights, so that the finest octave decides the roughness.
            let mut config = NoiseConfig::new(basis, 1.0 / 16.0, 5);
            config.persistence = 1.0;
            let noise = make(4, &config);
            let measure = |at: f64| {
                let size = std::array::from_fn(|axis| [500, 100, 1][axis]);
                let steps = std::array::from_fn(|axis| [0.1, 37.3, 1.0][axis]);
                let values = fill(&*noise, &Window::new([at; D], size).with_steps(steps));
                [deviation(&values), roughness(&values)]
            };
            let near = measure(0.0);
            for at in [-1e6, 1e9, -1e9, 1e12] {
                let far = measure(at);
                let same = (0..2).all(|i| (far[i] / near[i] - 1.0).abs() < 0.15);
                assert!(same, "{D}D {basis} at {at}: {far:?} against {near:?}");
            }
        }
    }

    fn there_is_no_jump_at_cell_borders_diagonals_or_zero<D>(make) {
        const STEP: f64 = 1.0 / 2048.0;
        let ways = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 1.0, 1.0], [-0.3, 0.7, 1.0]];
        for mut config in configs().into_iter().filter(|config| config.warp.is_none()) {
            (config.frequency, config.octaves) = (1.0, 1);
            let noise = make(6, &config);
            for way in ways {
                let line: Vec<[f64; D]> = (-12_000..12_000)
                    .map(|i| std::array::from_fn(|axis| f64::from(i) * STEP * way[axis]))
                    .collect();
                let values = sample_all(&*noise, &line);
                let jump = values.windows(2).map(|v| (v[1] - v[0]).abs()).fold(0.0, f32::max);
                assert!(f64::from(jump) < 45.0 * STEP, "{D}D {jump} {way:?} {config:?}");
            }
        }
    }

    fn a_period_repeats_the_field<D>(make) {
        let points = scatter::<D>(&mut Stream::from(2).rng(), 300, 200.0);
        for mut config in configs().into_iter().filter(|config| config.period.x.is_some()) {
            config.period.z = (D == 3).then_some(31.5);
            let noise = make(8, &config);
            for (axis, period) in [48.0, -160.0, 31.5].into_iter().enumerate().take(D) {
                let apart = |distance: f64| {
                    let mut moved = points.clone();
                    moved.iter_mut().for_each(|point| point[axis] += distance);
                    let (a, b) = (sample_all(&*noise, &points), sample_all(&*noise, &moved));
                    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max)
                };
                assert!(apart(period) < 1e-4 && apart(period / 3.0) > 0.1, "{axis} {config:?}");
            }
        }
    }

    fn cells_are_unrelated_to_their_neighbours<D>(make) {
        let points = scatter::<D>(&mut Stream::from(1).rng(), 40_000, 3000.0);
        for basis in [Basis::Perlin, Basis::Value] {
            let noise = make(11, &NoiseConfig::new(basis, 1.0, 1));
            let here = sample_all(&*noise, &points);
            let lags = (2..12).flat_map(|n| [[n, 0, 0], [0, n, 0], [n, n, 0], [n, -n, n]]);
            for lag in lags.chain([[256, 0, 0], [0, 65_536, 0], [1 << 20; 3]]) {
                let moved: Vec<[f64; D]> = points
                    .iter()
                    .map(|point| std::array::from_fn(|axis| point[axis] + f64::from(lag[axis])))
                    .collect();
                let related = correlation(&here, &sample_all(&*noise, &moved));
                assert!(related.abs() < 0.05, "{D}D {basis} {lag:?} {related}");
            }
        }
    }
}

#[test]
fn ten_thousand_seeds_give_ten_thousand_fields() {
    let window = Window::new([0.0; 2], [4; 2]);
    let digest = |seed| {
        let values = fill(&*PLANE(seed, &NoiseConfig::default()), &window);
        Digester::new("noise").f32s(&values).finish()
    };
    assert_eq!((0..10_000).map(digest).collect::<BTreeSet<_>>().len(), 10_000);
}

#[test]
fn the_octaves_of_one_seed_are_not_those_of_the_next() {
    // With a lacunarity of 1, an octave that two seeds share would correlate their sums.
    let mut config = NoiseConfig::new(Basis::Perlin, 1.0, 4);
    (config.lacunarity, config.persistence) = (1.0, 1.0);
    let points = scatter(&mut Stream::from(1).rng(), 10_000, 500.0);
    let field = |seed| sample_all(&*PLANE(seed, &config), &points);
    assert!((0..20).all(|seed| correlation(&field(seed), &field(seed + 1)).abs() < 0.05));
}

#[test]
fn gradients_match_finite_differences() {
    const STEP: f64 = 0.004;
    let points = scatter::<2>(&mut Stream::from(5).rng(), 1000, 300.0);
    for config in configs() {
        let Ok(noise) = SlopeNoise::new(2, &config) else { continue };
        let wrong = points.iter().filter(|&&[x, y]| {
            let rise = |dx: f64, dy: f64| {
                let change =
                    noise.sample([x + dx, y + dy]).value - noise.sample([x - dx, y - dy]).value;
                change / (2.0 * STEP) as f32
            };
            let [by_x, by_y] = noise.sample([x, y]).gradient;
            (by_x - rise(STEP, 0.0)).abs().max((by_y - rise(0.0, STEP)).abs()) > 1e-3
        });
        // A few differences straddle a crease of folded noise.
        let allowed = if config.fractal == Fractal::Fbm { 0 } else { 30 };
        assert!(wrong.count() <= allowed, "{config:?}");
    }
}
