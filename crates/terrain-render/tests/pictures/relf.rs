//! Pictures of the limitless world, against the maps they show.

use terrain_relf::{Cell, RelfConfig, RelfMap, Terrain, View, World, generate};
use terrain_render::{Options, Picture, relf_map};

use crate::image::{Image, brightness, distance, is_blue, is_green, printed};

fn draw(view: View, size: [u32; 2], change: impl FnOnce(&mut RelfConfig)) -> (RelfMap, Picture) {
    let mut config = RelfConfig::default();
    (config.view, config.size, config.camera.range) = (view, Some(size), 300.0);
    change(&mut config);
    let map = generate(&1.into(), &config).expect("the settings are sound");
    let picture = relf_map(&map, &Options::default()).expect("a generated map can be drawn");
    (map, picture)
}

#[test]
fn a_map_has_north_up_and_each_thing_in_its_place_and_its_legend() {
    let (map, picture) = draw(View::Map, [400, 300], |config| {
        (config.world, config.at) = (World::Classic, [15_000.0, 5700.0]);
        config.overlay.add_road(vec![[15_100.0, -1e11], [15_100.0, 1e11]]).expect("two points");
    });
    let image = Image::of(&picture);
    let [left, top] = image.map_corner();
    let at = |x: i64, y: i64| {
        image.around([left + 2 * (x - 15_000) as u32, top + 2 * (5999 - y) as u32], 1)
    };
    assert!(is_blue(at(15_380, 5850)), "the lake");
    assert!(brightness(at(15_048, 5827)) < 50, "a boulder");
    assert!(distance(at(15_100, 5760), [0xe8, 0xad, 0x80]) < 20, "the road");
    let house = map.survey().expect("a map has one").buildings[0].position;
    assert!(brightness(at(house[0], house[1])) < 50, "a building");

    let words = printed(&picture);
    for label in ["Lake", "Boulder", "Road", "Building", "Contours"] {
        assert!(words.iter().any(|word| word == label), "{label}");
    }
    assert!(!words.iter().any(|word| word == "Snow"));
}

#[test]
fn an_overview_shows_each_terrain_in_its_true_share() {
    let inks = [
        (Terrain::Wood, [255, 255, 255]),
        (Terrain::Lake, [0x4f, 0xc3, 0xf3]),
        (Terrain::Moor, [0xff, 0xdd, 0x9a]),
        (Terrain::Grass, [0xff, 0xba, 0x36]),
        (Terrain::Thicket, [0x7d, 0xcf, 0x78]),
        (Terrain::Town, [0xe8, 0xad, 0x80]),
        (Terrain::Snow, [0xd9, 0xed, 0xf9]),
    ];
    for step in [10.0, 40.0, 1000.0] {
        let (map, picture) = draw(View::Map, [201, 201], |config| config.step = step);
        let terrain = map.survey().expect("a map has one").samples.terrain();
        let ink = |kind: &Terrain| inks.iter().find(|ink| ink.0 == *kind).expect("a known kind").1;
        let wanted = [0, 1, 2].map(|channel| {
            terrain.iter().map(|kind| ink(kind)[channel]).sum::<i32>() / terrain.len() as i32
        });
        let image = Image::of(&picture);
        let shown = image.around(image.map_corner().map(|corner| corner + 200), 195);
        // Contours and north lines take a little.
        assert!(distance(shown, wanted) < 22, "{shown:?} for {wanted:?} at {step}");
    }
}

#[test]
fn a_scene_has_sky_over_land_or_water() {
    let halves = |flood| {
        let (_, picture) = draw(View::Scene, [160, 120], |config| {
            (config.flood, config.camera.height) = (flood, 30.0);
            (config.levels.open, config.levels.moor) = (Some(300_000), Some(300_000));
            (config.levels.town, config.levels.lake) = (Some(-300_000), Some(0.0));
        });
        let image = Image::of(&picture);
        [image.around([80, 4], 3), image.around([80, 112], 6)]
    };
    let ([sky, land], [_, water]) = (halves(0.0), halves(500.0));
    assert!(sky[2] > 190 && is_green(land) && is_blue(water), "{sky:?} {land:?} {water:?}");
}

#[test]
fn rock_is_dark_and_galleries_are_lighter() {
    let (RelfMap::Mines(plan), picture) = draw(View::Mines, [320, 160], |_| {}) else { panic!() };
    let image = Image::of(&picture);
    let ([left, top], rows) = (image.map_corner(), plan.cells.dim().1);
    let mut lit_rock = 0;
    for ((_, row, column), &cell) in plan.cells.indexed_iter() {
        let middle = [left + column as u32 * 28 + 14, top + (rows - 1 - row) as u32 * 28 + 14];
        let is_dark = brightness(image.around(middle, 1)) < 55;
        assert!(cell == Cell::Rock || !is_dark, "{row} {column}");
        lit_rock += usize::from(cell == Cell::Rock && !is_dark);
    }
    // Light from a shaft spills onto the rock beside it.
    assert!(lit_rock < 8, "{lit_rock}");
}

#[test]
fn a_globe_faces_the_place_it_was_turned_to() {
    let planet = terrain_relf::Planet::new(&1.into(), &RelfConfig::default()).expect("defaults");
    let places =
        (-17..18).flat_map(|east| [-30.0, 0.0, 30.0].map(|north| [f64::from(east) * 10.0, north]));
    let terra = |at: &[f64; 2]| planet.terra(terrain_relf::Planet::direction(*at));
    let sea = places.clone().find(|at| terra(at).depth > 15.0).expect("deep sea");
    let wood =
        places.clone().find(|at| terra(at).terrain == Terrain::Wood && terra(at).height > 5.0);
    let middle = |at| {
        let (_, picture) = draw(View::Planet, [360, 180], |config| config.at = at);
        Image::of(&picture).around([40 + 300, 40 + 187], 1)
    };
    assert!(is_blue(middle(sea)) && is_green(middle(wood.expect("a wood"))));
}

#[test]
fn any_shape_can_be_drawn() {
    for &view in View::ALL {
        for size in [[1, 1], [1, 300], [300, 1]] {
            let (_, picture) = draw(view, size, |config| {
                (config.camera.range, config.camera.height, config.mines.levels) = (50.0, 1.0, 3);
            });
            assert_eq!(Image::of(&picture).size, picture.size());
        }
    }
}

#[test]
fn a_map_that_was_edited_out_of_shape_is_refused() {
    let (RelfMap::Caverns(mut plan), _) = draw(View::Caverns, [9, 9], |_| {}) else { panic!() };
    plan.roof = ndarray::Array2::zeros((2, 2));
    let error = relf_map(&RelfMap::Caverns(plan), &Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "the size of roof is 2x2, but must be 9x9");
}
