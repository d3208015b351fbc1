//! Pictures at a chosen width, and as JPEG.

use resvg::{tiny_skia, usvg};
use terrain_render::{Options, Picture, battle_map, embedded_recipe, height_field};

use crate::image::{Image, distance, svg};
use crate::{battle, relief};

fn hills() -> Picture {
    height_field(relief::hills(120, 120).view(), &Options::default())
        .expect("the heights are sound")
}

fn sheet() -> Picture {
    let options = Options::default().with_title("Avalon");
    battle_map(&battle::sampler(), &options).expect("the map is sound")
}

fn jpeg(picture: &Picture, recipe: Option<&str>) -> Vec<u8> {
    let mut file = Vec::new();
    picture.write_jpeg(&mut file, recipe).expect("a vector takes any bytes");
    file
}

/// What `resvg` draws of an SVG file, at the size that the file asks for.
fn rendered(svg: &str) -> Image {
    let tree = usvg::Tree::from_str(svg, &Default::default(), &Default::default()).expect("SVG");
    let size = [tree.size().width(), tree.size().height()].map(|side| side.round() as u32);
    let mut pixmap = tiny_skia::Pixmap::new(size[0], size[1]).expect("it has a size");
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    Image {
        size,
        pixels: pixmap.pixels().iter().map(|it| [it.red(), it.green(), it.blue()]).collect(),
    }
}

/// The mean over all pixels of the differences in red, green and blue added up.
fn mean_distance(a: &Image, b: &Image) -> i32 {
    assert_eq!(a.size, b.size);
    let pairs = a.pixels.iter().zip(&b.pixels);
    pairs.map(|(a, b)| distance(a.map(i32::from), b.map(i32::from))).sum::<i32>()
        / a.pixels.len() as i32
}

#[test]
fn a_smaller_or_larger_picture_is_what_an_svg_renderer_draws_at_that_width() {
    let [width, height] = sheet().size();
    for wanted in [width * 2 / 3, width * 3 / 2] {
        let picture = sheet().with_width(wanted).unwrap();
        assert_eq!(picture.size()[0], wanted);
        assert!(picture.size()[1].abs_diff(height * wanted / width) <= 1);
        let gap = mean_distance(&Image::of(&picture), &rendered(&svg(&picture, None)));
        assert!(gap < 12, "{gap} at a width of {wanted}");
    }
    assert!(sheet().with_width(0).is_err());
}

#[test]
fn each_pixel_is_the_mean_of_those_that_it_covers() {
    let at_width = |width| Image::of(&hills().with_width(width).unwrap());
    let (whole, third, double) = (at_width(120), at_width(40), at_width(240));
    for [x, y] in [[0, 0], [7, 31], [39, 39]] {
        assert!(distance(third.at(x, y), whole.around([3 * x + 1, 3 * y + 1], 1)) <= 3);
        assert_eq!(double.at(2 * x + 1, 2 * y), whole.at(x, y));
    }
}

#[test]
fn a_jpeg_decoder_sees_what_the_png_shows() {
    use base64::prelude::{BASE64_STANDARD, Engine};
    let data = BASE64_STANDARD.encode(jpeg(&hills(), Some("kind = 'noise'")));
    let decoded = rendered(&format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="120" height="120">
           <image width="120" height="120" href="data:image/jpeg;base64,{data}"/></svg>"#
    ));
    assert!(mean_distance(&decoded, &Image::of(&hills())) < 12);
}

#[test]
fn a_jpeg_carries_a_recipe_of_any_length_and_never_part_of_one() {
    let long = "é".repeat(100_000);
    for recipe in [None, Some(""), Some("kind = 'noise'"), Some(&long[..65_500]), Some(&long)] {
        assert_eq!(embedded_recipe(&jpeg(&hills(), recipe)).unwrap().as_deref(), recipe);
    }
    let file = jpeg(&hills(), Some(&long));
    for length in (3..long.len()).step_by(997) {
        assert!(embedded_recipe(&file[..length]).is_err());
    }
}
