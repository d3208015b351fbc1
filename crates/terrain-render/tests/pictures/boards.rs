//! What other people's boards bring to a battle map, and the size of its file.

use std::io::Cursor;

use terrain_hex::{BattleMap, Feature, HexConfig, OddQ, Terrain};

use crate::battle::{color_at, draw, map};
use crate::image::{Image, brightness, distance, is_green, printed};

const MIDDLE: OddQ = OddQ::new(2, 1);

/// A plain with these terrains in its middle hex.
fn plain_with(terrains: &[(&str, i32)]) -> BattleMap {
    let mut map = map([5, 3], |_| (0, Terrain::Clear));
    let named = terrains.iter().map(|&(name, level)| Feature::named(name, level));
    let features = Vec::from_iter([Terrain::Clear.into()].into_iter().chain(named));
    map.set(MIDDLE, 0, &features).expect("the hex is on the map");
    map
}

#[test]
fn each_terrain_that_affects_play_has_its_word() {
    for (terrain, word) in [
        (("ultra_sublevel", 0), "PIT"),
        (("magma", 1), "MAGMA CRUST"),
        (("magma", 2), "LIQUID MAGMA"),
        (("black_ice", 1), "BLACK ICE"),
        (("rapids", 2), "TORRENT"),
        (("geyser", 3), "MAGMA VENT"),
        (("smoke", 2), "HEAVY SMOKE"),
        (("smoke", 3), "SMOKE"),
        (("jungle", 3), "ULTRA JUNGLE"),
        (("foliage_elev", 1), "FOLIAGE"),
        (("heavy_industrial", 4), "HEIGHT 4"),
        (("fuel_tank_elev", 2), "HEIGHT 2"),
        (("bridge_cf", 40), "CF 40"),
        (("solaris_elevator", 2), "ELEVATOR"),
        (("industrial_elevator", -2), "LIFT"),
    ] {
        let printed = printed(&draw(&plain_with(&[terrain])));
        assert!(printed.contains(&word.into()), "{terrain:?}: {printed:?}");
    }
}

#[test]
fn a_pit_is_dark_and_the_two_magmas_differ() {
    let color = |terrain| color_at(&Image::of(&draw(&plain_with(&[terrain]))), 2.0, 1.0, 16);
    let [pit, crust, liquid] = [("ultra_sublevel", 0), ("magma", 1), ("magma", 2)].map(color);
    assert!(brightness(pit) < 30 && liquid[0] > 200, "{pit:?} {liquid:?}");
    assert!(distance(crust, liquid) > 150 && distance(crust, pit) > 60, "{crust:?}");
    assert!(!is_green(color(("black_ice", 1))));
}

#[test]
fn a_cliff_is_drawn_on_its_own_side_only() {
    let picture = |exits| {
        let mut map = map([5, 3], |_| (0, Terrain::Clear));
        let cliff = Feature::named("cliff_top", 1).with_exits(exits);
        map.set(MIDDLE, 1, &[Terrain::Clear.into(), cliff]).unwrap();
        draw(&map)
    };
    let [slope, cliff] = [0, 8].map(picture);
    let darkening = |row| {
        let [before, after] = [&slope, &cliff].map(|it| color_at(&Image::of(it), 2.0, row, 2));
        brightness(before) - brightness(after)
    };
    assert!(darkening(1.52) > 20 && darkening(0.48) == 0, "{}", darkening(1.52));
    assert_eq!([&slope, &cliff].map(|it| printed(it).contains(&"Cliff".into())), [false, true]);
}

#[test]
fn each_theme_colours_its_own_hexes() {
    let themes = ["", "desert", "snow", "Volcano", "mars", "lunar", "no such theme"];
    let mut map = map([14, 3], |_| (0, Terrain::Clear));
    for at in Vec::from_iter(map.tiles().map(|tile| tile.position)) {
        map.set_theme(at, themes[at.column as usize / 2]).unwrap();
    }
    let image = Image::of(&draw(&map));
    let colors = Vec::from_iter((0..7_u8).map(|it| color_at(&image, f32::from(2 * it), 1.0, 12)));
    for (index, &color) in colors[..6].iter().enumerate() {
        assert!(colors[..index].iter().all(|&other| distance(color, other) > 30), "{colors:?}");
    }
    assert!(is_green(colors[0]) && distance(colors[0], colors[6]) < 10, "{colors:?}");
}

#[test]
fn a_sheet_is_under_a_megabyte_and_looks_the_same_with_its_palette() {
    let picture = draw(&BattleMap::generate(&1.into(), &HexConfig::default()).unwrap());
    let mut file = Vec::new();
    picture.write_small_png(&mut file, Some("seed = 1")).unwrap();
    assert!(file.len() < 1_000_000, "{}", file.len());
    assert_eq!(terrain_render::embedded_recipe(&file).unwrap().as_deref(), Some("seed = 1"));

    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut bytes).unwrap();
    let exact = Image::of(&picture).pixels.into_flattened();
    let errors = Vec::from_iter(bytes.iter().zip(&exact).map(|(a, &b)| u64::from(a.abs_diff(b))));
    let (mean, worst) = (errors.iter().sum::<u64>() / exact.len() as u64, errors.iter().max());
    assert!(bytes.len() == exact.len() && mean < 2 && worst < Some(&40), "{mean} {worst:?}");
}

#[test]
fn a_map_of_four_sheets_is_under_four_megabytes() {
    let map = BattleMap::generate(&2.into(), &HexConfig::default().with_size([32, 34])).unwrap();
    let mut file = Vec::new();
    draw(&map).write_small_png(&mut file, None).unwrap();
    assert!(file.len() < 4_000_000, "{}", file.len());
}
