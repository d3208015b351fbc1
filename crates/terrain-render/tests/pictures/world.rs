//! Hex heightmaps.

use terrain_hex::{Heightmap, Hex};
use terrain_render::{Options, Picture, RenderError, heightmap};

use crate::image::{Image, distance, is_blue, is_green, printed};

fn map<'a>(hexes: impl IntoIterator<Item = (Hex, &'a str)>) -> Heightmap {
    let samples = hexes.into_iter().map(|(hex, name)| (hex, 0.5, name));
    Heightmap::from_samples(["Unused"], samples).expect("no hex comes twice")
}

fn draw(map: &Heightmap) -> Picture {
    heightmap(map, &Options::default()).expect("the map has hexes")
}

/// Rings of every kind of symbol, around a hole.
pub(crate) fn sampler() -> Heightmap {
    let names = ["", "Peaks", "Hills", "Forest", "Marsh", "Desert", "Sea"];
    let hexes = Hex::ORIGIN.within(6).filter(|&hex| hex != Hex::ORIGIN);
    map(hexes.map(|hex| (hex, names[hex.distance(Hex::ORIGIN) as usize])))
}

/// The colour of each hex in a row of hexes with the given names.
fn colors(names: &[&str]) -> Vec<[i32; 3]> {
    let image = Image::of(&draw(&map((0..).map(|q| Hex::new(q, 0)).zip(names.iter().copied()))));
    let [left, top] = image.map_corner();
    (0..names.len() as u32).map(|q| image.around([left + 52 + 56 * q, top + 56], 10)).collect()
}

#[test]
fn familiar_words_pick_the_look() {
    let colors = colors(&["DeepOcean", "salt_lakes", "Sea Forest", "Seasonal grassland"]);
    assert!(is_blue(colors[0]) && is_blue(colors[1]), "{colors:?}");
    assert!(is_green(colors[2]) && is_green(colors[3]), "{colors:?}");
}

#[test]
fn every_name_gets_its_own_colour() {
    let colors = colors(&["Zorb", "Ash", "荒野", "", "Fey", "Blight", "Beach", "Black beach"]);
    for (index, &color) in colors.iter().enumerate() {
        assert!(colors[..index].iter().all(|&other| distance(color, other) > 15), "{colors:?}");
    }
}

#[test]
fn the_legend_lists_what_is_present_and_counts_the_overflow() {
    assert_eq!(printed(&draw(&map([(Hex::ORIGIN, "Bog & <fen>")]))), ["Bog & <fen>"]);
    let names: Vec<_> = (0..100).map(|index| format!("Kind {index}")).collect();
    let many = map(Hex::ORIGIN.within(6).zip(names.iter().map(String::as_str)));
    assert_eq!(printed(&draw(&many)).last().unwrap(), "and 64 more");
}

#[test]
fn a_far_map_is_as_large_as_a_near_one() {
    let around = |center: Hex| draw(&map(center.within(2).map(|hex| (hex, "Water"))));
    let far = around(Hex::new(1 << 29, -(1 << 29)));
    assert_eq!(far.size(), around(Hex::ORIGIN).size());
    let image = Image::of(&far);
    assert!(is_blue(image.around([image.size[0] / 2, 190], 20)));
}

#[test]
fn hexes_at_the_ends_of_the_plane_fit() {
    let ends = [i32::MIN, i32::MAX];
    let corners = ends.into_iter().flat_map(|q| ends.map(|r| (Hex::new(q, r), "Water")));
    assert!(draw(&map(corners)).size().iter().all(|&side| side <= 16_385));
}

#[test]
fn an_empty_map_is_refused() {
    assert_eq!(heightmap(&map([]), &Options::default()).unwrap_err(), RenderError::Empty);
}
