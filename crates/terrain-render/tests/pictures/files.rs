//! The two formats, and the text they carry.

use std::io::{self, Write};

use resvg::{tiny_skia, usvg};
use terrain_render::{
    Options, Picture, RenderError, battle_map, embedded_recipe, height_field, heightmap,
};

use crate::image::{Image, distance, png, printed, svg};
use crate::{battle, relief, world};

fn titled(title: &str) -> Options {
    let mut options = Options::default();
    options.title = Some(title.to_owned());
    options.caption = Some("seed 42".to_owned());
    options
}

fn small() -> Picture {
    height_field(relief::hills(8, 8).view(), &Options::default()).expect("the heights are sound")
}

fn one_of_each() -> [Picture; 3] {
    let options = titled("Avalon");
    [
        battle_map(&battle::sampler(), &options),
        heightmap(&world::sampler(), &options),
        // Tall enough for SVG to split it into strips.
        height_field(relief::hills(1100, 1000).view(), &options),
    ]
    .map(|picture| picture.expect("the map is sound"))
}

#[test]
fn an_svg_renderer_sees_what_the_png_shows() {
    for picture in one_of_each() {
        let tree = usvg::Tree::from_str(
            &svg(&picture, None),
            &usvg::Options::default(),
            &Default::default(),
        )
        .unwrap();
        let [width, height] = picture.size();
        let mut pixmap = tiny_skia::Pixmap::new(width, height).unwrap();
        // A picture with a true size is not drawn at one pixel to a unit.
        let fit = tiny_skia::Transform::from_scale(
            width as f32 / tree.size().width(),
            height as f32 / tree.size().height(),
        );
        resvg::render(&tree, fit, &mut pixmap.as_mut());
        let pixels = pixmap.pixels().iter().map(|it| [it.red(), it.green(), it.blue()]).collect();
        let (vector, raster) = (Image { size: [width, height], pixels }, Image::of(&picture));

        let patches =
            (2..width - 2).step_by(5).flat_map(|x| (2..height - 2).step_by(5).map(move |y| [x, y]));
        let gaps: Vec<_> =
            patches.map(|at| distance(vector.around(at, 2), raster.around(at, 2))).collect();
        let (mean, worst) =
            (gaps.iter().sum::<i32>() / gaps.len() as i32, gaps.iter().max().unwrap());
        assert!(mean < 6 && *worst < 45, "{picture:?}: mean {mean}, worst {worst}");
    }
}

#[test]
fn the_same_map_gives_the_same_bytes() {
    for (first, second) in one_of_each().iter().zip(&one_of_each()) {
        assert!(png(first, None) == png(second, None) && svg(first, None) == svg(second, None));
    }
}

#[test]
fn any_recipe_comes_back_exactly() {
    let (picture, long) = (small(), "x = 1\n".repeat(200_000));
    let awkward =
        [" a\r\n\tb ", "]]></terrain:recipe><!-- &amp; \"霧\" 🌲", "\0\u{1b}\u{ffff}", "", &long];
    for recipe in awkward.map(Some).into_iter().chain([None]) {
        let text = svg(&picture, recipe);
        roxmltree::Document::parse(&text).unwrap();
        for file in [png(&picture, recipe), text.into_bytes()] {
            assert!(embedded_recipe(&file).unwrap().as_deref() == recipe);
        }
    }
}

#[test]
fn a_damaged_file_never_gives_a_wrong_recipe() {
    let (picture, recipe) = (small(), "seed = 42");
    for file in [png(&picture, Some(recipe)), svg(&picture, Some(recipe)).into_bytes()] {
        for length in 0..file.len() {
            if let Ok(found) = embedded_recipe(&file[..length]) {
                assert_eq!(found.as_deref(), Some(recipe), "cut at {length}");
            }
        }
    }
    let mut file = png(&picture, Some(recipe));
    let digit = file.windows(4).position(|bytes| bytes == b"= 42").unwrap() + 2;
    file[digit] = b'5';
    assert!(matches!(embedded_recipe(&file), Err(RenderError::Unreadable { .. })));
}

#[test]
fn other_files_are_refused() {
    for file in [&b""[..], b"{\"kind\": \"hex\"}", b"<html></html>", b"GIF89a"] {
        let message = embedded_recipe(file).unwrap_err().to_string();
        assert_eq!(message, "the picture cannot be read: it is not PNG, JPEG, SVG or PDF");
    }
}

#[test]
fn a_title_stays_text() {
    let title = "<script>\"A\" & B\nC</script>";
    let picture = heightmap(&world::sampler(), &titled(&format!("{title}\0"))).unwrap();
    let file = svg(&picture, None);
    let document = roxmltree::Document::parse(&file).unwrap();
    let element = |name| document.descendants().find(|node| node.has_tag_name(name));
    let expected = format!("{title}\u{fffd}");
    assert_eq!(element("title").unwrap().text(), Some(&*expected));
    assert_eq!(element("desc").unwrap().text(), Some("seed 42"));
    assert!(element("script").is_none());
    assert_eq!(printed(&picture)[0], expected);
}

#[test]
fn a_long_title_is_cut_short_of_the_margin() {
    let draw = |title: &str| heightmap(&world::sampler(), &titled(title)).unwrap();
    let picture = draw(&"Long ".repeat(100_000));
    assert_eq!(picture.size(), draw("Short").size());
    assert!(printed(&picture)[0].ends_with('…'));
    let image = Image::of(&picture);
    assert!((0..80).all(|y| image.at(image.size[0] - 38, y) == image.at(0, 0)));
}

/// Takes this many bytes and no more.
struct SmallDisk(usize);

impl Write for SmallDisk {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let left = self.0.checked_sub(bytes.len());
        self.0 = left.unwrap_or(0);
        left.map(|_| bytes.len()).ok_or(io::ErrorKind::StorageFull.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_failed_write_is_reported_wherever_it_fails() {
    let picture = height_field(relief::hills(400, 400).view(), &Options::default()).unwrap();
    let rooms = |length: usize| [0, 40, length / 2, length - 20, length - 1].map(SmallDisk);
    let pngs = rooms(png(&picture, None).len()).map(|disk| picture.write_png(disk, None));
    let svgs = rooms(svg(&picture, None).len()).map(|disk| picture.write_svg(disk, None));
    for (index, result) in pngs.into_iter().chain(svgs).enumerate() {
        assert_eq!(result.unwrap_err().kind(), io::ErrorKind::StorageFull, "case {index}");
    }
}
