//! Height fields.

use ndarray::{Array2, arr0, s};
use terrain_render::{Options, RenderError, height_field};

use crate::image::{Image, brightness, is_blue, is_green};

fn draw(heights: &Array2<f32>) -> Image {
    Image::of(&height_field(heights.view(), &Options::default()).expect("the heights are sound"))
}

fn level(height: f32) -> [i32; 3] {
    draw(&Array2::from_elem((1, 1), height)).at(0, 0)
}

pub(crate) fn hills(rows: usize, columns: usize) -> Array2<f32> {
    Array2::from_shape_fn((rows, columns), |(y, x)| {
        0.4 * libm::sinf(x as f32 / 9.0) * libm::cosf(y as f32 / 13.0)
    })
}

#[test]
fn row_zero_is_at_the_bottom_and_column_zero_at_the_left() {
    let sunken_corner = |(y, x)| if y < 10 && x < 10 { -0.3 } else { 0.06 };
    let image = draw(&Array2::from_shape_fn((20, 30), sunken_corner));
    assert_eq!(image.size, [30, 20]);
    assert!(is_blue(image.at(2, 17)));
    assert!(is_green(image.at(2, 2)) && is_green(image.at(27, 17)));
}

#[test]
fn a_height_has_one_colour_in_every_field() {
    assert!(is_blue(level(-0.3)) && is_green(level(0.06)) && brightness(level(0.9)) > 240);
    assert!(brightness(level(-0.8)) < brightness(level(-0.1)));
    assert_eq!([level(f32::MAX), level(f32::MIN)], [level(1.0), level(-1.0)]);

    let mut field = hills(60, 60);
    field[[0, 0]] = 1.0;
    let (whole, window) = (draw(&field), draw(&field.slice(s![30.., 30..]).to_owned()));
    for (x, y) in (1..30).flat_map(|x| (0..29).map(move |y| (x, y))) {
        assert_eq!(window.at(x, y), whole.at(x + 30, y));
    }
}

#[test]
fn slopes_that_face_north_west_are_lit() {
    let cone = |(y, x): (usize, usize)| 0.4 - 0.01 * libm::hypotf(x as f32 - 20.0, y as f32 - 20.0);
    let image = draw(&Array2::from_shape_fn((41, 41), cone));
    assert!(brightness(image.at(12, 12)) > brightness(image.at(28, 28)) + 30);
}

#[test]
fn memory_order_does_not_matter() {
    let field = hills(17, 23);
    let strided = height_field(field.t(), &Options::default()).unwrap();
    assert!(Image::of(&strided) == draw(&field.t().as_standard_layout().into_owned()));
}

#[test]
fn the_longest_sides_are_drawn_to_their_ends() {
    for shape in [(1, 16_385), (16_385, 1), (300, 16_385)] {
        let image = draw(&Array2::from_elem(shape, -0.3));
        assert!(image.pixels.iter().all(|&pixel| pixel == image.pixels[0]));
        assert_eq!(image.at(0, 0), level(-0.3));
    }
}

#[test]
fn bad_fields_are_refused_by_name() {
    let error = |heights| height_field(heights, &Options::default()).unwrap_err();
    let (empty, zero) = (Array2::zeros((0, 5)), arr0(0.0));
    assert_eq!(error(empty.view()), RenderError::Empty);
    assert_eq!(
        error(zero.broadcast((1_000_000, 16_386)).unwrap()).to_string(),
        "the picture would be 16386 x 1000000, but a side must be at most 16385"
    );
    for value in [f32::NAN, f32::NEG_INFINITY] {
        let mut field = hills(4, 5);
        field[[2, 3]] = value;
        let error = height_field(field.view(), &Options::default()).unwrap_err();
        assert!(matches!(error, RenderError::NotFinite { row: 2, column: 3, .. }));
    }
}
