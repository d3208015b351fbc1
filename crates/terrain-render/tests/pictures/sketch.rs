//! Sketches, drawn and saved in the ways that people draw and save them.

use terrain_island::Sketch;
use terrain_render::{SketchOptions, read_sketch, read_sketch_with};

type Place = [f64; 2];
type Rgb = [u8; 3];

const SIDE: usize = 256;
const PHOTO_SIDE: usize = 512;
const WHITE: Rgb = [255; 3];
const BLACK: Rgb = [0; 3];
const BLUE: Rgb = [0, 162, 232];
const GREEN: Rgb = [34, 177, 76];

fn from_center([x, y]: Place, center: Place) -> f64 {
    libm::hypot(x - center[0], y - center[1])
}

/// How far inside two overlapping discs a place is. Each turn or mirror image of them differs.
fn inland(at: Place) -> f64 {
    (0.27 - from_center(at, [0.4, 0.42])).max(0.14 - from_center(at, [0.72, 0.55]))
}

/// How far inside a small disc within the land a place is.
fn in_lake(at: Place) -> f64 {
    0.08 - from_center(at, [0.36, 0.4])
}

fn is_land(at: Place) -> bool {
    inland(at) > 0.0
}

fn is_dry(at: Place) -> bool {
    is_land(at) && in_lake(at) < 0.0
}

fn is_on_line(depth: f64) -> bool {
    depth.abs() < 0.004
}

/// The bytes of a square picture, with x and y from 0 to 1 and y downward.
fn pixels<const N: usize>(side: usize, mut paint: impl FnMut(Place) -> [u8; N]) -> Vec<u8> {
    let place =
        |index: usize| [index % side, index / side].map(|at| (at as f64 + 0.5) / side as f64);
    (0..side * side).flat_map(|index| paint(place(index))).collect()
}

/// A PNG file: 8-bit grey, 16-bit grey, colour, or colour with opacity, by the bytes of a pixel.
fn png<const N: usize>(side: usize, paint: impl FnMut(Place) -> [u8; N]) -> Vec<u8> {
    use png::ColorType::{Grayscale, Rgb, Rgba};
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, side as u32, side as u32);
    encoder.set_color([Grayscale, Grayscale, Rgb, Rgba][N - 1]);
    encoder.set_depth(if N == 2 { png::BitDepth::Sixteen } else { png::BitDepth::Eight });
    let mut writer = encoder.write_header().expect("the header is sound");
    writer.write_image_data(&pixels(side, paint)).expect("one for each pixel");
    writer.finish().expect("a vector takes any bytes");
    file
}

fn jpeg(orientation: u8, paint: impl FnMut(Place) -> Rgb) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = jpeg_encoder::Encoder::new(&mut file, 85);
    let header = b"Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0";
    let exif = [&header[..], &[orientation], &[0; 6]].concat();
    encoder.add_app_segment(1, exif).expect("it is short");
    let (side, kind) = (PHOTO_SIDE as u16, jpeg_encoder::ColorType::Rgb);
    encoder.encode(&pixels(PHOTO_SIDE, paint), side, side, kind).expect("one for each pixel");
    file
}

/// A drawing as a telephone sees it: with grain, and light that fails towards one corner.
fn photo(paint: impl Fn(Place) -> Rgb) -> Vec<u8> {
    let mut rng = terrain_core::Stream::from(1).rng();
    jpeg(1, |at @ [x, y]| {
        let (light, grain) = (0.9 - 0.25 * x - 0.25 * y * y, rng.range(-5.0..5.0));
        paint(at).map(|level| (f64::from(level) * light + grain) as u8)
    })
}

fn either<T>(is_first: bool, first: T, second: T) -> T {
    if is_first { first } else { second }
}

/// Checks that the land of a file is `wanted`, and returns what was guessed.
#[track_caller]
fn reads_as(file: &[u8], options: &SketchOptions, wanted: impl Fn(Place) -> bool) -> String {
    let (sketch, guess) = read_sketch_with(file, options).expect("it shows land");
    let side = sketch.size()[0];
    let mut wrong = 0;
    for pixel in (0..side * side).map(|index| [index % side, index / side]) {
        let is_wrong_at = |offset: [f64; 2]| {
            let at = [0, 1].map(|axis| (f64::from(pixel[axis]) + offset[axis]) / f64::from(side));
            sketch.is_land(pixel) != wanted(at)
        };
        // A coast may be a pixel out.
        wrong += u32::from(
            [[-0.5, -0.5], [1.5, -0.5], [-0.5, 1.5], [1.5, 1.5]].into_iter().all(is_wrong_at),
        );
    }
    assert!(wrong < 25, "{wrong} pixels are wrong: {guess:?}");
    guess.map(|guess| guess.to_string()).unwrap_or_default()
}

#[track_caller]
fn guessed(file: &[u8], wanted: impl Fn(Place) -> bool) -> String {
    reads_as(file, &SketchOptions::default(), wanted)
}

#[test]
fn the_borders_colour_is_the_sea() {
    let grounds = [
        (BLUE, GREEN, "#00a2e8"),
        ([180; 3], [40; 3], "#b4b4b4"),
        ([170, 211, 223], [242, 239, 233], "#aad3df"),
        ([205, 180, 130], [150, 120, 70], "#cdb482"),
        (WHITE, [255, 240, 150], "#ffffff"),
    ];
    for (sea, land, name) in grounds {
        let paint = |at| either(is_dry(at), land, sea);
        assert!(guessed(&png(SIDE, paint), is_dry).contains(name));
        guessed(&photo(paint), is_dry);
    }
}

#[test]
fn blue_is_sea_even_where_land_holds_most_of_the_border() {
    let is_land = |at| from_center(at, [0.2, 0.4]) < 0.7;
    guessed(&png(SIDE, |at| either(is_land(at), GREEN, BLUE)), is_land);
}

#[test]
fn an_atlas_loses_its_margin_its_grid_and_its_shallows() {
    let paint = |at @ [x, y]: Place| match inland(at) {
        _ if (x - 0.5).abs().max((y - 0.5).abs()) > 0.45 => WHITE,
        0.0.. => [240, 235, 190],
        _ if x * 8.0 % 1.0 < 0.02 || y * 8.0 % 1.0 < 0.02 => BLACK,
        -0.04.. => [185, 220, 245],
        _ => [120, 170, 220],
    };
    // The sketch is what lies 2% inside the margin.
    let is_land = |at: Place| is_land(at.map(|at| 0.072 + 0.854 * at));
    assert!(guessed(&png(2 * SIDE, paint), is_land).contains("margin"));
}

#[test]
fn a_closed_line_is_a_coast_and_a_ring_within_it_a_lake() {
    let is_ink = |at| is_on_line(inland(at)) || is_on_line(in_lake(at));
    let guess = guessed(&png(SIDE, |at| [either(is_ink(at), 0, 255)]), is_dry);
    assert!(guess.contains("lines enclose") && !guess.contains("gaps"), "{guess}");
    guessed(&png(SIDE, |at| [0, 0, 0, either(is_ink(at), 255, 0)]), is_dry);
    guessed(&photo(|at| either(is_ink(at), [90; 3], WHITE)), is_dry);
    // One pixel wide in 2,048.
    guessed(&png(2048, |at| [either(inland(at).abs() < 0.00025, 0, 255)]), is_land);
}

#[test]
fn rings_within_rings_are_contours() {
    let is_ink = |at| [inland(at), in_lake(at), in_lake(at) + 0.08].into_iter().any(is_on_line);
    guessed(&png(SIDE, |at| [either(is_ink(at), 0, 255)]), is_land);
}

#[test]
fn a_gap_is_closed_but_an_open_curve_is_refused() {
    let with_gap = |width: f64| {
        let is_in_gap = move |at| from_center(at, [0.13, 0.42]) < width / 2.0;
        png(4 * SIDE, |at| [either(inland(at).abs() < 0.001 && !is_in_gap(at), 0, 255)])
    };
    assert!(guessed(&with_gap(0.05), is_land).contains("gaps closed"));
    assert!(read_sketch(&with_gap(0.4)).unwrap_err().to_string().contains("closed line"));
}

#[test]
fn a_coast_may_run_off_the_paper() {
    let inland = |at| 0.5 - from_center(at, [0.1, 0.2]);
    guessed(&png(SIDE, |at| [either(is_on_line(inland(at)), 0, 255)]), |at| inland(at) > 0.0);
}

#[test]
fn a_height_map_keeps_its_low_land_and_takes_a_sea_level() {
    for (sea, summit) in [(0.0, 2100.0), (0.0, 65_535.0), (32_768.0, 35_000.0)] {
        let height = |at| sea + (summit - sea) * (inland(at) / 0.27).max(0.0);
        let file = png(SIDE, |at| (height(at).ceil() as u16).to_be_bytes());
        assert!(guessed(&file, is_land).ends_with(&format!("grey of {sea}")));

        let level = sea + (summit - sea) / 5.0;
        let options = SketchOptions::default().with_sea_level(level);
        assert_eq!(reads_as(&file, &options, |at| height(at) > level), "");
    }
    let file = png(SIDE, |at| [either(is_land(at), 40, 0)]);
    for (level, wanted) in [(40.0, "highest grey is 40"), (300.0, "to 255"), (f64::NAN, "NaN")] {
        let error = read_sketch_with(&file, &SketchOptions::default().with_sea_level(level));
        assert!(error.unwrap_err().to_string().contains(wanted));
    }
}

#[test]
fn a_photograph_is_turned_as_its_camera_noted() {
    // For each orientation, where a stored pixel is meant to be seen.
    let turns: [fn(Place) -> Place; 8] = [
        |[x, y]| [x, y],
        |[x, y]| [1.0 - x, y],
        |[x, y]| [1.0 - x, 1.0 - y],
        |[x, y]| [x, 1.0 - y],
        |[x, y]| [y, x],
        |[x, y]| [1.0 - y, x],
        |[x, y]| [1.0 - y, 1.0 - x],
        |[x, y]| [y, 1.0 - x],
    ];
    for (orientation, seen) in (1..).zip(turns) {
        let file = jpeg(orientation, |at| either(is_land(seen(at)), BLACK, WHITE));
        assert_eq!(guessed(&file, is_land), "");
        assert!(read_sketch(&file[..file.len() * 2 / 3]).is_err());
    }
}

#[test]
fn what_brightness_tells_rightly_is_read_by_brightness() {
    let paints: [fn(Place) -> u8; 7] = [
        |at| either(is_dry(at), 255, 0),
        |at| either(is_dry(at), 40, 230),
        |at| (inland(at) * 900.0) as u8,
        |at| 255 - (128.0 + inland(at) * 3000.0) as u8,
        |at| either((0.0..0.05).contains(&inland(at)), 255, 0),
        |[x, y]| either(x < 0.3 && y < 0.9, 120, 30),
        |at @ [x, y]| {
            either((x - 0.5).abs().max((y - 0.5).abs()) < 0.4 && in_lake(at) < 0.0, 255, 0)
        },
    ];
    for (number, paint) in paints.into_iter().enumerate() {
        let wanted = Sketch::from_pixels([SIDE as u32; 2], &pixels(SIDE, |at| [paint(at)]));
        assert!(read_sketch(&png(SIDE, |at| [paint(at)])).ok() == wanted.ok(), "{number}");
    }
}

#[test]
fn a_blank_picture_or_another_format_is_refused() {
    for (side, grey) in [(1, 0), (2, 128), (3, 255), (SIDE, 128)] {
        assert!(read_sketch(&png(side, |_| [grey])).unwrap_err().to_string().contains("all sea"));
    }
    assert!(read_sketch(b"GIF89a").unwrap_err().to_string().contains("neither PNG nor JPEG"));
}
