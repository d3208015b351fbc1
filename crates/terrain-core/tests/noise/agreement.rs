//! Every call, vector level and split of a window gives the same bits.

use terrain_core::noise::{FromNoiseFn, Slope, SlopeNoise, VectorLevel};
use terrain_core::{Digester, Stream};

use super::*;

const WIDEST_LANES: u32 = 16;

fn bits(values: impl IntoIterator<Item = f32>) -> Vec<u32> {
    values.into_iter().map(f32::to_bits).collect()
}

#[track_caller]
fn assert_calls_agree<const D: usize>(noise: &dyn Source<D>, window: &Window<D>, case: &str) {
    let points: Vec<_> = window.points().collect();
    let one_by_one = bits(points.iter().map(|&point| noise.sample(point)));
    assert!(bits(fill(noise, window)) == one_by_one, "fill of {window:?}: {case}");
    assert!(bits(sample_all(noise, &points)) == one_by_one, "list of {window:?}: {case}");
}

/// Runs `check` on the 2D and 3D noise of each configuration, at each level of this CPU.
fn on_every_level(mut check: impl FnMut(&Noise2, &Noise3, &str)) {
    for config in configs() {
        for level in VectorLevel::available() {
            let plane = Noise2::new(5, &config).expect("valid settings").with_vector_level(level);
            let space = Noise3::new(5, &config).expect("valid settings").with_vector_level(level);
            check(&plane, &space, &format!("{level:?} {config:?}"));
        }
    }
}

#[test]
fn the_best_level_is_among_those_tested() {
    let levels = VectorLevel::available();
    assert_eq!(levels[0].name(), "scalar");
    assert_eq!(levels.last().unwrap().name(), VectorLevel::best().name());
    assert!(levels.len() > 1 || !cfg!(any(target_arch = "x86_64", target_arch = "aarch64")));
}

#[test]
fn every_short_length_equals_the_point_call() {
    on_every_level(|plane, space, case| {
        for width in 0..=2 * WIDEST_LANES + 1 {
            assert_calls_agree(plane, &Window::new([-9.5, -1.0], [width, 2]), case);
            assert_calls_agree(space, &Window::new([-9.5, -1.0, 3.0], [width, 1, 2]), case);
        }
    });
}

#[test]
fn windows_of_any_shape_place_and_step_equal_the_point_call() {
    // The second place straddles the switch from the near to the far way of finding a cell.
    let places = [(-30.0, 1.0), (448_850.0, 0.7), (-1e12, 9.0), (5.0, -2.5), (0.0, 0.0)];
    on_every_level(|plane, space, case| {
        for (at, step) in places {
            for [width, height] in [[270, 3], [2, 270]] {
                let flat = Window::new([at; 2], [width, height]).with_step(step);
                assert_calls_agree(plane, &flat, case);
            }
            assert_calls_agree(space, &Window::new([at; 3], [70, 6, 3]).with_step(step), case);
        }
        assert_calls_agree(plane, &Window::new([-3.0; 2], [100, 30]).with_step(0.2), case);
        // More lattice lines than the fill keeps from layer to layer.
        let tall = Window::new([0.0; 3], [130, 50, 2]).with_steps([1.0, 9.0, 0.1]);
        assert_calls_agree(space, &tall, case);
    });
}

/// Narrow and wide windows are filled in different ways, and both in tiles. Cellular noise drops
/// sites only where a cell has many rows.
#[test]
fn windows_of_several_tiles_equal_the_list_call() {
    const SHAPES: [([u32; 2], [u32; 3]); 6] = [
        ([8, 70], [16, 16, 17]),
        ([16, 130], [32, 32, 9]),
        ([32, 66], [33, 33, 9]),
        ([80, 66], [16, 40, 3]),
        ([81, 258], [81, 66, 3]),
        ([257, 20], [5, 1, 258]),
    ];
    fn check<const D: usize>(noise: &dyn Source<D>, sides: [u32; D], rng: &mut Rng, case: &str) {
        let mut pick = |from: &[f64]| from[rng.range(0..from.len() as u32) as usize];
        let window = Window::new([(); D].map(|()| pick(&[-40.0, 300.5, 4e7])), sides)
            .with_steps([(); D].map(|()| pick(&[0.1, 1.0, 1.0, -0.4, 6.0])));
        let list = sample_all(noise, &window.points().collect::<Vec<_>>());
        assert!(bits(fill(noise, &window)) == bits(list), "{window:?}: {case}");
    }
    let rng = &mut Stream::from(2).rng();
    on_every_level(|plane, space, case| {
        // Without a warp, and with nothing to do to the sum, there are the most ways to go.
        let count =
            if case.contains("Fbm") && case.contains("warp: None") { SHAPES.len() } else { 1 };
        for (flat, solid) in
            SHAPES.iter().cycle().skip(rng.range(0..SHAPES.len() as u32) as usize).take(count)
        {
            check(plane, *flat, rng, case);
            check(space, *solid, rng, case);
        }
    });
}

#[test]
fn wild_coordinates_give_values_in_range() {
    let wild = [f64::NAN, f64::INFINITY, f64::MIN, 1e15, -1e18, 3e10, -0.0, f64::MIN_POSITIVE];
    on_every_level(|plane, space, case| {
        for at in wild {
            let (flat, solid) = (Window::new([at, 1.0], [3, 2]), Window::new([at; 3], [2; 3]));
            assert_calls_agree(plane, &flat, case);
            assert_calls_agree(space, &solid, case);
            let values = [fill(plane, &flat), fill(space, &solid)].concat();
            assert!(values.iter().all(|value| value.abs() <= 1.0), "{at}: {case}");
        }
    });
}

#[test]
fn chunks_in_any_order_equal_the_whole() {
    let whole = Window::new([-17.3, -4.1], [300, 280]).with_step(0.1);
    for config in configs().iter().step_by(5) {
        let noise = PLANE(9, config);
        let expected = fill(&*noise, &whole);
        let mut rng = Stream::from(1).rng();
        for _ in 0..12 {
            let (x, y) = (rng.range(0..299u32), rng.range(0..279u32));
            let (width, height) = (rng.range(1..=300 - x), rng.range(1..=280 - y));
            let chunk = fill(&*noise, &whole.part([x.into(), y.into()], [width, height]));
            let rows = expected.chunks(300).skip(y as usize);
            for (row, whole_row) in chunk.chunks(width as usize).zip(rows) {
                assert_eq!(row, &whole_row[x as usize..][..row.len()]);
            }
        }
    }
}

#[test]
fn gradients_agree_across_calls_and_levels() {
    let window = Window::new([-20.0, 7.0], [37, 8]).with_step(1.3);
    let points: Vec<_> = window.points().collect();
    for config in configs() {
        let Ok(noise) = SlopeNoise::new(5, &config) else {
            assert!(matches!(config.basis, Basis::Value | Basis::Cellular));
            continue;
        };
        let expected: Vec<_> = points.iter().map(|&point| noise.sample(point)).collect();
        let values = expected.iter().map(|slope| slope.value);
        assert_eq!(bits(values), bits(fill(&*PLANE(5, &config), &window)));
        for level in VectorLevel::available() {
            let noise = noise.clone().with_vector_level(level);
            let mut grid = vec![Slope::default(); points.len()];
            let mut list = grid.clone();
            noise.fill(&window, &mut grid).unwrap();
            noise.sample_points(&points, &mut list).unwrap();
            assert!(grid == expected && list == expected, "{level:?} {config:?}");
        }
    }
}

#[test]
fn the_noise_crate_adapters_go_both_ways() {
    use noise::NoiseFn;
    let window = Window::new([0.3, -2.0, 5.1], [4, 3, 2]);
    let ours = Noise3::new(1, &NoiseConfig::default()).unwrap();
    assert_eq!(fill(&FromNoiseFn(&ours), &window), fill(&ours, &window));
    let theirs = noise::Perlin::new(1);
    let expected: Vec<_> = window.points().map(|point| theirs.get(point) as f32).collect();
    assert_eq!(fill(&FromNoiseFn(theirs), &window), expected);
}

#[test]
fn values_are_pinned() {
    let digests = Basis::ALL.iter().map(|&basis| {
        let mut digester = Digester::new("noise");
        for config in configs().iter().filter(|config| config.basis == basis) {
            for at in [-20.0, 1e9] {
                digester.f32s(&fill(&*PLANE(42, config), &Window::new([at; 2], [40; 2])));
                digester.f32s(&fill(&*SPACE(42, config), &Window::new([at; 3], [12; 3])));
            }
        }
        format!("{basis} {}", digester.finish())
    });
    assert_eq!(
        digests.collect::<Vec<_>>(),
        [
            "perlin 99922076b0e4c531",
            "simplex dba85467c8c22fd7",
            "value a66881f049d316fb",
            "cellular c666cd869045f22d"
        ]
    );
}
