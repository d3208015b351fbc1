//! Shapes against a count of sample points, which knows nothing of edges, cells or bands.

use std::convert::Infallible;

use terrain_core::Stream;

use super::{blend, rasterize};
use crate::scene::{Bounds, Color, Layer, Path, Pen, Point, Scene, point};

/// More than two bands tall and more than one word of cells wide.
const SIDE: u32 = 70;
const SAMPLES: u32 = 8;

/// Checks the opacity of each pixel against the share of its sample points that are `inside`.
fn assert_covers(layer: Layer, tolerance: f32, inside: impl Fn(Point) -> bool) {
    let scene = Scene { size: [SIDE; 2], background: Color::CLEAR, layer };
    let mut pixels = Vec::new();
    let Ok(()) = rasterize(&scene, Bounds::new(Point::ZERO, scene.size.into()), |rows| {
        pixels.extend_from_slice(rows);
        Ok::<_, Infallible>(())
    });
    assert_eq!(pixels.len(), (SIDE * SIDE) as usize);
    for (index, pixel) in (0..).zip(pixels) {
        let corner = Point::from([index % SIDE, index / SIDE]);
        let sample = |nth: u32| {
            corner + (Point::from([nth % SAMPLES, nth / SAMPLES]) + point(0.5, 0.5)) * 0.125
        };
        let count = (0..SAMPLES * SAMPLES).filter(|&nth| inside(sample(nth))).count();
        let (expected, found) = (count as f32 / 64.0, f32::from(pixel[3]) / 255.0);
        let allowed = if count % 64 == 0 { tolerance / 2.0 } else { tolerance };
        assert!((expected - found).abs() <= allowed, "{corner:?}: {found} for {expected}");
    }
}

/// Points of which many lie outside the picture.
fn scattered<const N: usize>(seed: u64) -> [Point; N] {
    let mut rng = Stream::from(seed).rng();
    [(); N].map(|()| point(rng.range(-40.0..110.0_f64) as f32, rng.range(-40.0..110.0_f64) as f32))
}

fn in_triangle([a, b, c]: [Point; 3], at: Point) -> bool {
    let side = |from: Point, to: Point| (to - from).left().dot(at - from) > 0.0;
    side(a, b) == side(b, c) && side(b, c) == side(c, a)
}

#[test]
fn a_triangle_covers_its_exact_area_wherever_the_picture_cuts_it() {
    for seed in 0..30 {
        let (corners, mut layer) = (scattered(seed), Layer::default());
        layer.fill(Path::new().polygon(corners), Color::WHITE);
        assert_covers(layer, 0.13, |at| in_triangle(corners, at));
    }
}

#[test]
fn a_stroke_covers_all_within_half_its_width_of_the_line() {
    for (seed, width) in (0..24).zip([0.6, 2.0, 9.0, 40.0].into_iter().cycle()) {
        let ([a, b, c], mut layer) = (scattered(seed), Layer::default());
        let legs = if seed % 3 == 0 { vec![a, b, c, a] } else { vec![a, b, b + point(1.0, 2.0)] };
        let path = match seed % 3 {
            0 => Path::new().polygon([a, b, c]),
            _ => Path::new().line(legs.clone()),
        };
        layer.stroke(path, Pen::new(Color::WHITE, width));
        // Where two legs' rims share a pixel, their areas add though they overlap.
        assert_covers(layer, 0.5, |at| {
            legs.windows(2).any(|ends| {
                let way = ends[1] - ends[0];
                let along = ((at - ends[0]).dot(way) / way.dot(way)).clamp(0.0, 1.0);
                (at - ends[0].lerp(ends[1], along)).length() < width / 2.0
            })
        });
    }
}

#[test]
fn a_ring_narrower_than_its_pen_has_no_hole() {
    let (center, mut layer) = (point(33.3, 31.6), Layer::default());
    layer.stroke(Path::new().circle(center, 3.0), Pen::new(Color::WHITE, 20.0));
    assert_covers(layer, 0.25, |at| (at - center).length() < 13.0);
}

#[test]
fn clips_within_clips_show_what_lies_in_all_of_them() {
    let (center, corners) = (point(30.0, 36.0), [point(-9., 3.), point(90., 20.), point(25., 80.)]);
    let [mut disc, mut cut, mut layer] = [(); 3].map(|()| Layer::default());
    disc.fill(Path::new().circle(center, 28.0), Color::WHITE);
    cut.clipped(disc, Path::new().polygon(corners));
    layer.clipped(cut, Path::new().rectangle(Bounds::new(point(9.0, 5.0), point(55.0, 40.0))));
    assert_covers(layer, 0.25, |at| {
        let in_box = (9.0..64.0).contains(&at.x) && (5.0..45.0).contains(&at.y);
        in_box && in_triangle(corners, at) && (at - center).length() < 28.0
    });
}

#[test]
fn fading_rounds_every_product_exactly() {
    for value in 0..=255_u8 {
        for alpha in 0..=255_u8 {
            let exact = (f64::from(value) * f64::from(alpha) / 255.0).round() as u8;
            assert_eq!(blend::faded([value, 255, 0, value], alpha), [exact, alpha, 0, exact]);
        }
    }
}
