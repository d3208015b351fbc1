//! Pictures of islands, and sketches read from pictures.

use terrain_island::{Island, IslandConfig, Shape, Sketch};
use terrain_render::{Options, RenderError, island_map, island_polygons, read_sketch};

use crate::image::{Image, is_blue, is_green, printed};

fn is_north_east([x, y]: [f64; 2]) -> bool {
    (0.05..0.55).contains(&x) && (0.05..0.55).contains(&y)
}

fn island() -> Island {
    let mut config = IslandConfig::new(terrain_island::Template::Archipelago);
    config.shape = Sketch::from_fn(|at| 0.3 * f64::from(is_north_east(at))).ok().map(Shape::Sketch);
    terrain_island::generate(&1.into(), &config).expect("the settings are in range")
}

fn sized(resolution: u32) -> Options {
    let mut options = Options::default();
    options.resolution = Some(resolution);
    options
}

#[test]
fn both_views_have_north_up_and_name_the_biomes() {
    for draw in [island_map, island_polygons] {
        let picture = draw(&island(), &sized(500)).unwrap();
        let image = Image::of(&picture);
        // The map's middle is at 290, 290.
        assert!(is_green(image.around([364, 216], 20)));
        assert!(
            [[216, 216], [364, 364], [216, 364]].iter().all(|&at| is_blue(image.around(at, 20)))
        );
        assert!(
            printed(&picture).contains(&"Reef".to_owned())
                && !printed(&picture).contains(&"Snow".to_owned())
        );
    }
}

#[test]
fn the_resolution_has_limits() {
    assert!(island_map(&island(), &sized(2)).is_ok_and(|picture| Image::of(&picture).size[0] > 2));
    assert!(matches!(island_map(&island(), &sized(1)), Err(RenderError::Empty)));
    assert!(matches!(island_map(&island(), &sized(16_385)), Err(RenderError::TooLarge { .. })));
}

#[test]
fn a_sketch_is_the_same_in_every_colour_type() {
    use png::ColorType::{Grayscale, GrayscaleAlpha, Rgb, Rgba};
    let wanted = Sketch::from_fn(|at| is_north_east(at).into()).unwrap();
    let cases: [(_, &[u8], &[u8]); 5] = [
        (Grayscale, &[255], &[0]),
        (Grayscale, &[255, 255], &[0, 0]),
        (Rgb, &[0; 3], &[255; 3]),
        (Rgba, &[0, 0, 0, 255], &[0; 4]),
        (GrayscaleAlpha, &[255, 255], &[255, 0]),
    ];
    for (color, land, sea) in cases {
        let place = |index: u32| (f64::from(index) + 0.5) / 64.0 - 1.0;
        let pixel =
            |at: u32| if is_north_east([place(at % 128), -place(at / 128)]) { land } else { sea };
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 128, 128);
        encoder.set_color(color);
        encoder.set_depth(if land.len() > color.samples() {
            png::BitDepth::Sixteen
        } else {
            png::BitDepth::Eight
        });
        let pixels: Vec<u8> = (0..128 * 128).flat_map(pixel).copied().collect();
        encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
        assert!(read_sketch(&file).unwrap() == wanted, "{color:?}");
        assert!(read_sketch(&file[..file.len() / 2]).is_err());
    }
}
