//! Battle maps.

use terrain_hex::{BattleMap, Feature, OddQ, Terrain};
use terrain_render::{Options, Picture, battle_map, battle_map_for_print};

use crate::image::{Image, Rgb, brightness, distance, is_blue, is_green, printed, svg};

pub(crate) fn map(size: [u32; 2], ground: impl FnMut(OddQ) -> (i32, Terrain)) -> BattleMap {
    BattleMap::from_fn(size, ground).expect("the size is allowed")
}

pub(crate) fn draw(map: &BattleMap) -> Picture {
    battle_map(map, &Options::default()).expect("every battle map can be drawn")
}

/// Every terrain in patches, over three levels.
pub(crate) fn sampler() -> BattleMap {
    map([10, 6], |at| (at.column / 4, Terrain::ALL[(at.column / 2 + at.row / 2 * 5) as usize % 13]))
}

/// The mean colour near a place given in columns and rows, where a hex's centre is whole.
pub(crate) fn color_at(image: &Image, column: f32, row: f32, reach: u32) -> Rgb {
    let [left, top] = image.map_corner();
    image.around([left + (56.0 + 84.0 * column) as u32, top + (48.0 + 96.0 * row) as u32], reach)
}

#[test]
fn odd_columns_lie_half_a_hex_lower() {
    let pond = |at| if at == OddQ::new(3, 1) { Terrain::Water } else { Terrain::Clear };
    let map = map([6, 4], |at| (0, pond(at)));
    let image = Image::of(&draw(&map));
    for tile in map.tiles() {
        let OddQ { column, row } = tile.position;
        let color = color_at(&image, column as f32, row as f32 + (column % 2) as f32 / 2.0, 20);
        let fits = if tile.terrain() == Terrain::Water { is_blue } else { is_green };
        assert!(fits(color), "{column}, {row} is {color:?}");
    }
}

#[test]
fn no_two_terrains_look_alike() {
    let look = |&terrain: &Terrain| {
        let middle = |at| if at == OddQ::new(2, 1) { terrain } else { Terrain::Clear };
        let image = Image::of(&draw(&map([5, 3], |at| (0, middle(at)))));
        let probes =
            (-3..=3).flat_map(|x| (-2..=2).map(move |y| (x as f32 / 10.0, y as f32 / 10.0)));
        probes.map(|(x, y)| color_at(&image, 2.0 + x, 1.0 + y, 1)).collect::<Vec<_>>()
    };
    let looks: Vec<_> = Terrain::ALL.iter().map(look).collect();
    for (index, first) in looks.iter().enumerate() {
        for (other, second) in looks[..index].iter().enumerate() {
            let total: i32 = first.iter().zip(second).map(|(&a, &b)| distance(a, b)).sum();
            let names = [Terrain::ALL[index], Terrain::ALL[other]];
            assert!(total / first.len() as i32 > 30, "{names:?}");
        }
    }
}

#[test]
fn neighbouring_water_is_one_lake_that_darkens_with_depth() {
    let mut map = map([5, 5], |_| (0, Terrain::Clear));
    for (row, depth) in [(1, 1), (2, 1), (3, 3)] {
        map.set(OddQ::new(2, row), 0, &[Feature::new(Terrain::Water, depth)]).unwrap();
    }
    let image = Image::of(&draw(&map));
    let [middle, seam, deep] = [1.0, 1.5, 3.0].map(|row| color_at(&image, 2.0, row, 4));
    assert!(is_blue(seam) && distance(middle, seam) < 50, "{middle:?} {seam:?}");
    assert!(brightness(deep) < brightness(middle) - 15);
}

#[test]
fn a_hill_is_lighter_and_casts_its_shadow_to_the_south() {
    let flat = Image::of(&draw(&map([5, 5], |_| (0, Terrain::Clear))));
    let hill =
        Image::of(&draw(&map([5, 5], |at| ((at == OddQ::new(2, 2)).into(), Terrain::Clear))));
    let change =
        |row| brightness(color_at(&hill, 2.2, row, 2)) - brightness(color_at(&flat, 2.2, row, 2));
    assert!(change(2.0) > 10 && change(2.65) < -10, "{} {}", change(2.0), change(2.65));
    assert_eq!([change(1.2), change(4.0)], [0, 0]);
}

#[test]
fn labels_and_legend_name_what_is_present() {
    let mut map = map([3, 12], |_| (0, Terrain::Clear));
    map.set(OddQ::new(0, 0), -2, &[Feature::new(Terrain::Water, 3)]).unwrap();
    map.set(OddQ::new(1, 1), 4, &[Terrain::Snow.into(), Terrain::HeavyWoods.into()]).unwrap();
    let printed = printed(&draw(&map));
    let has = |text: &str| printed.iter().any(|line| line == text);
    for text in ["01", "12", "DEPTH 3", "LEVEL −2", "LEVEL 4", "HEAVY", "Heavy woods", "Snow"] {
        assert!(has(text), "{text} is missing from {printed:?}");
    }
    for text in ["00", "13", "LEVEL 0", "Sand", "Light woods", "Level 1"] {
        assert!(!has(text), "{text} is printed");
    }
}

#[test]
fn a_road_follows_its_exits_and_a_building_says_what_it_is() {
    let mut map = map([5, 5], |_| (0, Terrain::Clear));
    let road = [Terrain::Clear.into(), Feature::named("road", 1).with_exits(9)];
    (0..5).for_each(|row| map.set(OddQ::new(2, row), 0, &road).unwrap());
    let tower =
        [("bldg_cf", 90), ("bldg_elev", 6)].map(|(name, level)| Feature::named(name, level));
    map.set(OddQ::new(0, 0), 0, &[&[Feature::new(Terrain::Building, 3)], &tower[..]].concat())
        .unwrap();
    let picture = draw(&map);
    let image = Image::of(&picture);
    assert!(!is_green(color_at(&image, 2.07, 2.0, 2)) && is_green(color_at(&image, 2.35, 2.0, 2)));
    assert!(
        ["HEAVY CF 90", "HEIGHT 6"].iter().all(|&text| printed(&picture).contains(&text.into()))
    );
}

#[test]
fn as_svg_a_hex_is_an_inch_and_a_quarter_across() {
    let millimetres = |size| {
        let file = svg(&draw(&map(size, |_| (0, Terrain::Clear))), None);
        let document = roxmltree::Document::parse(&file).unwrap();
        let length = |name| document.root_element().attribute(name).unwrap().strip_suffix("mm");
        ["width", "height"].map(|name| length(name).unwrap().parse::<f64>().unwrap())
    };
    let (small, large) = (millimetres([6, 4]), millimetres([10, 9]));
    assert!(((large[0] - small[0]) / 4.0 - 31.75 * 0.75f64.sqrt()).abs() < 0.01);
    assert!(((large[1] - small[1]) / 5.0 - 31.75).abs() < 0.01);
}

#[test]
fn a_map_for_print_keeps_its_labels_or_is_refused() {
    let print =
        |size| battle_map_for_print(&map(size, |_| (1, Terrain::Clear)), &Options::default());
    assert!(printed(&print([160, 30]).unwrap()).contains(&"160".to_owned()));
    assert!(print([1, 140]).is_ok());
    for size in [[161, 1], [1, 141]] {
        assert!(print(size).unwrap_err().to_string().contains("at most 160x140"));
    }
}

#[test]
fn any_elevation_and_depth_can_be_drawn() {
    let mut map = map([8, 8], |at| ((at.column * 8 + at.row) * 1_000_000, Terrain::Clear));
    map.set(OddQ::new(0, 0), i32::MIN, &[Feature::new(Terrain::Water, i32::MAX)]).unwrap();
    map.set(OddQ::new(1, 0), i32::MAX, &[]).unwrap();
    let picture = draw(&map);
    assert!(printed(&picture).contains(&"LEVEL 2147483647".to_owned()));
    assert!(is_blue(color_at(&Image::of(&picture), 0.0, 0.0, 5)));
}

#[test]
fn long_maps_fit_and_show_both_ends() {
    for size in [[1, 4096], [4096, 1], [2, 500], [600, 2]] {
        let far = |at: OddQ| at.column.max(at.row) as u32 >= size[0].max(size[1]) / 2;
        let map = map(size, |at| (0, if far(at) { Terrain::Water } else { Terrain::Clear }));
        let image = Image::of(&draw(&map));
        assert!(image.size.iter().all(|&side| side <= 16_385));
        let count = |fits: fn(Rgb) -> bool| {
            image.pixels.iter().filter(|pixel| fits(pixel.map(i32::from))).count() as f32
        };
        let ratio = count(is_blue) / count(is_green);
        assert!((0.7..1.4).contains(&ratio), "{size:?}: {ratio}");
    }
}

#[test]
fn the_largest_map_gets_a_pixel_a_hex() {
    let size = draw(&map([4096, 4096], |_| (0, Terrain::Clear))).size();
    assert!(size.iter().all(|side| (4096..5200).contains(side)), "{size:?}");
}
