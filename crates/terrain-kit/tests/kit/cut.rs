//! Battle maps cut from each kind of land.

use terrain_kit::hex::{BattleMap, Terrain, Tile};
use terrain_kit::ndarray::Array2;
use terrain_kit::relf::{self, Relf, RelfConfig};
use terrain_kit::{Format, HeightOptions, Heights, Input, Kind, Recipe, Seed, World};

use crate::{bytes, recipe, world};

fn cut(land: &World, settings: &str) -> World {
    World::generate(&recipe(&format!("kind = 'hex'\n{settings}")).cut_from(land).unwrap()).unwrap()
}

/// The middle of a hex of a 16x17 map, in metres from the middle of that.
fn offset(tile: Tile<'_>) -> [f64; 2] {
    let [column, row] = [tile.position.column, tile.position.row].map(f64::from);
    [(column - 7.5) * 25.980_762, (8.25 - row - column % 2.0 / 2.0) * 30.0]
}

/// How far the levels are from `height` on average, in levels, once both have the same mean.
fn misfit(map: &BattleMap, [x, y]: [f64; 2], height: impl Fn([f64; 2]) -> f64) -> f64 {
    let gap = |tile: Tile<'_>| {
        height([x + offset(tile)[0], y + offset(tile)[1]]) / 6.0 - f64::from(tile.elevation)
    };
    let gaps = Vec::from_iter(map.tiles().map(gap));
    let mean = gaps.iter().sum::<f64>() / gaps.len() as f64;
    gaps.iter().map(|gap| (gap - mean).abs()).sum::<f64>() / gaps.len() as f64
}

/// Eroded hills with a coast, as if from a survey at 30 m. A height of 1 is `relief` metres.
fn hills(relief: f32) -> World {
    let noise = world("kind = 'noise'\nseed = 2\nsize = 96\nfrequency = 0.025\nerode = 0.5");
    let heights = noise.height_field().unwrap().heights().mapv(|height| height * relief);
    World::from_map(
        Heights::new(heights, [30.0; 2]).unwrap().with_sea_level(-0.25 * relief).unwrap(),
    )
}

#[test]
fn a_relf_board_has_the_hills_and_the_cover_of_its_place_even_beyond_the_window() {
    let (land, truth) = (
        world("kind = 'relf'\nseed = 4\nsize = 8"),
        Relf::new(&Seed::from(4), &RelfConfig::default()).unwrap(),
    );
    for at @ [x, y] in [[0.0, 0.0], [-7300.0, 910.0], [5e9, -2e10]] {
        let board = cut(&land, &format!("at = [{x}, {y}]"));
        let map = board.battle_map().unwrap();
        assert!(misfit(map, at, |point| truth.terra(point).height) < 0.35);
        let agrees = |tile: &Tile<'_>| match truth
            .terra([x + offset(*tile)[0], y + offset(*tile)[1]])
            .terrain
        {
            relf::Terrain::Lake => tile.terrain() == Terrain::Water,
            relf::Terrain::Wood => tile.terrain() == Terrain::LightWoods,
            relf::Terrain::Thicket => tile.terrain() == Terrain::HeavyWoods,
            relf::Terrain::Town => matches!(tile.terrain(), Terrain::Pavement | Terrain::Building),
            _ => matches!(tile.terrain(), Terrain::Clear | Terrain::Rough | Terrain::Snow),
        };
        assert!(map.tiles().filter(agrees).count() > 16 * 17 * 7 / 10, "{at:?}");
    }
}

#[test]
fn an_island_board_has_the_hills_and_the_river_of_its_place() {
    let land = world("kind = 'island'\nseed = 3\nregions = 500\ntemplate = 'continental'");
    let island = land.island().unwrap();
    let surface = island.surface(&Default::default()).unwrap();
    let river = surface.rivers().max_by_key(|river| river.len()).unwrap();
    let at = river[river.len() / 2].position;
    let board = cut(&land, &format!("at = {at:?}"));
    let (map, relief) = (board.battle_map().unwrap(), island.bounds().size()[0] / 40.0);
    assert!(misfit(map, at, |point| f64::from(surface.sample(point).height) * relief) < 1.0);
    assert!(
        map.tiles().any(|tile| tile.terrain() == Terrain::Water
            && offset(tile).iter().all(|it| it.abs() < 30.0))
    );
}

#[test]
fn a_board_of_the_limitless_land_has_its_hills_its_streets_and_its_houses() {
    use terrain_kit::land::{Area, Land, LandConfig};
    let truth = Land::new(&Seed::from(7), &LandConfig::default()).unwrap();
    let towns = truth.towns(Area::around([0.0, 0.0], 2e4)).unwrap();
    let at @ [x, y] = towns.iter().max_by_key(|town| town.population).unwrap().at;
    let town = recipe(&format!("kind = 'hex'\nat = {at:?}\nfrom = {{ kind = 'land', seed = 7 }}"));
    let board = World::generate(&town).unwrap();
    let map = board.battle_map().unwrap();
    assert_eq!(board.check(), []);
    assert!(misfit(map, at, |point| f64::from(truth.terra(point).height)) < 0.4);

    let built = Vec::from_iter(map.tiles().filter(|tile| tile.terrain() == Terrain::Building));
    assert!(built.len() > 5 && map.tiles().filter(|it| it.feature("road").is_some()).count() > 10);
    for [east, north] in built.into_iter().map(offset) {
        assert_ne!(truth.buildings(Area::around([x + east, y + north], 50.0)).unwrap(), []);
    }
}

#[test]
fn every_place_is_made_playable_for_all_with_few_changes() {
    let lands = [hills(150.0), hills(900.0), world("kind = 'relf'\nsize = 8\npaths = true")];
    let (mut changes, mut boards) = (Vec::new(), 0_u32);
    for land in &lands {
        for place in 0..12 {
            let at = format!("at = [{}, {}]", 400 + place % 4 * 680, 400 + place / 4 * 1000);
            let size = ["16x17", "9x14", "20x7"][place % 3];
            for profiles in ["['mech']", "['mech', 'tracked', 'wheeled', 'hover']"] {
                let board = cut(land, &format!("{at}\nsize = '{size}'\nprofiles = {profiles}"));
                assert_eq!(board.check(), [], "{at} {size} {profiles}");
                let repairs = &board.battle_map().unwrap().notes().repairs;
                changes.extend(
                    (profiles == "['mech']")
                        .then(|| repairs.iter().map(|it| it.hexes.len()).sum::<usize>()),
                );
                boards += 1;
            }
        }
    }
    changes.sort_unstable();
    assert!(
        boards == 72 && changes[changes.len() / 2] <= 2 && changes[changes.len() - 1] <= 20,
        "{changes:?}"
    );
}

#[test]
fn each_file_of_a_board_makes_it_again_without_the_land() {
    let edited = |text| World::from_map(world(text).into_map());
    let lands = [
        hills(200.0),
        world("kind = 'island'\nregions = 99\nseed = 18446744073709551615"),
        world("kind = 'noise'\nsize = 40\nat = [500, 70]"),
        edited("kind = 'island'\nregions = 99"),
        edited("kind = 'relf'\nsize = 130\nstep = 2\npaths = true"),
    ];
    for land in lands {
        let board = cut(&land, "size = '6x5'\nseed = 'ambush'");
        assert_eq!(board.recipe().unwrap().to_toml().contains("[from]"), land.recipe().is_some());
        for format in [
            Format::Toml,
            Format::Png,
            Format::Pdf,
            Format::Board,
            Format::Json,
            Format::Tmj,
            Format::Npz,
        ] {
            let file = bytes(&board, format);
            assert_eq!(
                World::generate(&Recipe::from_bytes(&file).unwrap()).unwrap(),
                board,
                "{land} {format}"
            );
            assert!(!World::from_bytes(&file).unwrap().is_edited(), "{land} {format}");
        }
        let [alone, beside] =
            ["map", "place"].map(|view| board.preview(Some(view), 4000).unwrap().size);
        assert!(
            board.views().contains(&"place") && beside[0] > alone[0] + 100 && beside[1] == alone[1]
        );
    }
    let plain = world("kind = 'hex'\nsize = 4");
    assert!(!plain.views().contains(&"place") && plain.preview(Some("place"), 99).is_err());
}

#[test]
fn a_place_on_a_survey_is_in_its_own_coordinates_or_in_metres_from_its_corner() {
    let row = |y: u32| Vec::from_iter((0..60_u32).map(|x| (x * x / 20 + y).to_string())).join(" ");
    let rows = Vec::from_iter((0..60).map(row)).join("\n");
    let text =
        format!("ncols 60\nnrows 60\nxllcenter 400000\nyllcenter 3800000\ncellsize 20\n{rows}");
    let heights = Input::read("a.asc", text.as_bytes()).unwrap().heights(&HeightOptions::default());
    let land = World::from_map(heights.unwrap());
    let board = cut(&land, "at = [400700, 3800400]");
    assert_eq!(board, cut(&land, "at = [700, 400]"));
    let height = |[x, y]: [f64; 2]| x * x / 8000.0 - y / 20.0;
    assert!(misfit(board.battle_map().unwrap(), [700.0, 400.0], height) < 0.35);

    let preview = land.preview(None, 99).unwrap();
    assert_eq!(land.readout(&preview, [35.5, 39.5]).unwrap().at, Some([400_700.0, 3_800_400.0]));
    let error = recipe("kind = 'hex'\nat = [5, 5]").cut_from(&land).unwrap_err().to_string();
    assert!(error.contains("between 400212,3800262 and 400968,3800918"), "{error}");
}

#[test]
fn a_fine_survey_is_thinned_for_the_recipe() {
    let lidar = Array2::from_shape_fn((700, 700), |(y, x)| 0.0731 * x as f32 + 0.0113 * y as f32);
    let board = cut(&World::from_map(Heights::new(lidar, [1.0; 2]).unwrap()), "");
    assert!(board.recipe().unwrap().to_toml().len() < 20_000);
    assert!(misfit(board.battle_map().unwrap(), [0.0; 2], |[x, y]| 0.0731 * x + 0.0113 * y) < 0.35);
}

#[test]
fn what_is_no_land_is_refused() {
    let faults = [
        ("from = { kind = 'voxel' }", "from is a voxel arena, but must be land"),
        ("from = { kind = 'hex', from = { kind = 'relf' } }", "from is a battle map"),
        ("from = { kind = 'relf', view = 'mines' }", "must be land"),
        ("from = { kind = 'island', regions = 1 }", "from.regions is 1"),
        ("from = 'island.png'", "the land's own recipe"),
        ("from = { kind = 'island', regions = 99 }\nat = [1e6, 0]", "to fit on the land"),
        ("from = { kind = 'noise', size = 9 }", "take fewer hexes"),
        ("from = { kind = 'relf' }\nbiome = 'desert'", "a cover of its own"),
        ("from = { kind = 'relf' }\nhex_width = 1000\nsize = 257", "at most 256"),
        ("ground = { step = [1, 1], heights = \"1 2\\n3\" }", "row of heights"),
        ("ground = { step = [1, 1], heights = '' }", "number of samples"),
    ];
    for (settings, reason) in faults {
        let made = format!("kind = 'hex'\n{settings}").parse().and_then(|it| World::generate(&it));
        let error = made.unwrap_err().to_string();
        assert!(error.contains(reason), "{settings}: {error}");
    }
    assert!(Recipe::new(Kind::Noise).cut_from(&hills(1.0)).is_err());
}

#[test]
fn a_board_of_noise_has_the_hills_of_its_place_in_the_window() {
    let noise = "kind = 'noise'\nseed = 5\nat = [-40.5, 7]\nsize = '150x131'\nfrequency = 0.01";
    let made = world(noise);
    let heights = made.height_field().unwrap().heights();
    let height = |[x, y]: [f64; 2]| {
        let [y, x] = [y, x].map(|metres| (metres / 31.25).round() as usize);
        1000.0 * f64::from(heights[[y, x]]).max(0.0)
    };
    for [x, y] in [[-30.0, 18.0], [40.0, 70.0], [99.0, 126.0]] {
        let board = cut(&made, &format!("at = [{x}, {y}]"));
        let middle = [(x + 40.5) * 31.25, (y - 7.0) * 31.25];
        assert!(misfit(board.battle_map().unwrap(), middle, height) < 1.5, "{x}, {y}");
    }
}

#[test]
fn the_window_of_endless_land_costs_a_board_no_memory() {
    for kind in ["land", "relf", "noise"] {
        let [small, large] = [200, 16385].map(|size| {
            let from = format!("kind = 'hex'\nfrom = {{ kind = '{kind}', size = {size} }}");
            recipe(&from).estimated_memory().unwrap()
        });
        assert_eq!(small, large, "{kind}");
    }
}
