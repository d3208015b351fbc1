//! Painting hex tiles.

use std::sync::Mutex;

use bevy_app::{App, Update};
use bevy_ecs::prelude::*;
use bevy_state::app::StatesPlugin;
use bevy_state::prelude::*;
use terrain_bevy::terrain_kit::{Map, World};
use terrain_bevy::{
    Band, BiomeTable, Elevation, GenerateMap, Hex, HexTile, MapGenParams, MapGenPlugin,
    MapGenSystems, Spread, TerrainTypes,
};
use terrain_hex::HexMap;

#[derive(Component, Clone, Debug, PartialEq)]
struct Ground(&'static str);

/// Keeps what is logged. Tests share it, so each looks only for words of its own.
struct Logbook(Mutex<Vec<(log::Level, String)>>);

static LOGBOOK: Logbook = Logbook(Mutex::new(Vec::new()));

impl log::Log for Logbook {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &log::Record<'_>) {
        self.0
            .lock()
            .expect("no test panics here")
            .push((record.level(), record.args().to_string()));
    }

    fn flush(&self) {}
}

fn logged(words: &str) -> Vec<log::Level> {
    let lines = LOGBOOK.0.lock().expect("no test panics here");
    lines.iter().filter(|(_, line)| line.contains(words)).map(|&(level, _)| level).collect()
}

fn app() -> App {
    if log::set_logger(&LOGBOOK).is_ok() {
        log::set_max_level(log::LevelFilter::Warn);
    }
    let names = ["Water", "Plains", "Forest", "Hills", "Mountains"];
    let mut app = App::new();
    app.insert_resource(TerrainTypes::from_iter(names.map(|name| (name, Ground(name)))));
    app.add_plugins(MapGenPlugin::<Ground>::default());
    app.world_mut().spawn_batch(Hex::ORIGIN.within(12).map(|hex| (HexTile(hex), Ground("old"))));
    app
}

fn generate(app: &mut App) {
    app.insert_resource(GenerateMap).update();
}

fn tiles(app: &mut App) -> Vec<(Hex, &'static str, Option<f64>)> {
    let mut query = app.world_mut().query::<(&HexTile, &Ground, Option<&Elevation>)>();
    let tiles = query.iter(app.world());
    let mut tiles =
        Vec::from_iter(tiles.map(|(tile, it, height)| (tile.0, it.0, height.map(|it| it.0))));
    tiles.sort_by_key(|tile| tile.0);
    tiles
}

fn is_untouched(app: &mut App) -> bool {
    tiles(app).iter().all(|&(_, ground, elevation)| ground == "old" && elevation.is_none())
}

fn assert_is_the_map_of(app: &mut App, settings: &str) {
    let recipe = format!("kind = 'hex'\nstyle = 'heightmap'\nradius = 12\n{settings}");
    let world = World::generate(&recipe.parse().expect("a recipe")).expect("a map");
    let Map::Hex(HexMap::Heightmap(map)) = world.map() else { panic!("not a heightmap") };
    let mut expected =
        Vec::from_iter(map.samples().map(|it| (it.position, it.terrain, Some(it.elevation))));
    expected.sort_by_key(|tile| tile.0);
    assert_eq!(tiles(app), expected);
}

#[test]
fn tiles_get_the_map_of_the_matching_recipe() {
    let mut app = app();
    generate(&mut app);
    assert_is_the_map_of(&mut app, "seed = 42");

    let mut params = app.world_mut().resource_mut::<MapGenParams>();
    (params.seed, params.octaves, params.frequency, params.amplitude) = (7, 3, 0.1, 0.9);
    (params.lacunarity, params.persistence, params.spread) = (2.5, 0.4, Spread::Even);
    generate(&mut app);
    assert_is_the_map_of(
        &mut app,
        "seed = 7\noctaves = 3\nfrequency = 0.1\namplitude = 0.9\n\
         lacunarity = 2.5\npersistence = 0.4\nspread = 'even'",
    );
}

#[test]
fn each_request_paints_once() {
    let mut app = app();
    app.update();
    assert!(is_untouched(&mut app));

    generate(&mut app);
    assert!(!app.world().contains_resource::<GenerateMap>());
    app.world_mut().resource_mut::<MapGenParams>().seed = 1;
    app.update();
    assert_is_the_map_of(&mut app, "seed = 42");
}

#[test]
fn a_request_with_no_tiles_is_consumed() {
    let mut app = App::new();
    app.add_plugins(MapGenPlugin::<Ground>::default());
    generate(&mut app);
    assert!(!app.world().contains_resource::<GenerateMap>());
}

#[test]
fn an_unknown_terrain_is_warned_of_once_and_its_tiles_are_kept() {
    let mut app = app();
    let bands = [Band::new("Lava", 0.0, 0.5), Band::new("Hills", 0.5, 1.0)];
    app.insert_resource(BiomeTable::new(bands).unwrap());
    app.world_mut().resource_mut::<MapGenParams>().frequency = 0.2;
    generate(&mut app);
    for (_, ground, elevation) in tiles(&mut app) {
        assert_eq!(ground, if elevation.unwrap() < 0.5 { "old" } else { "Hills" });
    }
    assert_eq!(logged("\"Lava\""), [log::Level::Warn]);
}

#[test]
fn bad_parameters_are_logged_and_change_nothing() {
    let mut app = app();
    app.world_mut().resource_mut::<MapGenParams>().octaves = 99;
    generate(&mut app);
    assert!(is_untouched(&mut app) && !app.world().contains_resource::<GenerateMap>());
    assert_eq!(logged("octaves is 99"), [log::Level::Error]);
}

#[test]
fn a_request_waits_for_the_chosen_state() {
    #[derive(States, Clone, Debug, Default, PartialEq, Eq, Hash)]
    enum Screen {
        #[default]
        Menu,
        Editor,
    }
    let mut app = app();
    app.add_plugins(StatesPlugin).init_state::<Screen>();
    app.configure_sets(Update, MapGenSystems.run_if(in_state(Screen::Editor)));
    generate(&mut app);
    assert!(is_untouched(&mut app));

    app.world_mut().resource_mut::<NextState<Screen>>().set(Screen::Editor);
    app.update();
    assert_is_the_map_of(&mut app, "seed = 42");
}
