//! Paints a patch of hex tiles, and makes an island in the background while frames go by.
//!
//! Run it with `cargo run -p terrain-bevy --example headless`.

use std::time::Duration;

use bevy_app::ScheduleRunnerPlugin;
use bevy_app::prelude::*;
use bevy_asset::Assets;
use bevy_ecs::prelude::*;
use bevy_mesh::Mesh;
use terrain_bevy::{
    GenerateMap, Hex, HexTile, MapGenParams, MapGenPlugin, MapGenSystems, MeshOptions, Spread,
    Terrain, TerrainMeshes, TerrainPlugin, TerrainRecipe, TerrainTypes,
};

const RADIUS: u32 = 10;

/// Stands for whatever the game keeps on a tile.
#[derive(Component, Clone)]
struct Glyph(char);

fn main() -> AppExit {
    let glyphs =
        [("Water", '~'), ("Plains", '.'), ("Forest", '"'), ("Hills", 'n'), ("Mountains", '^')];
    App::new()
        .add_plugins(TaskPoolPlugin::default())
        .add_plugins(ScheduleRunnerPlugin::run_loop(Duration::from_millis(16)))
        .init_resource::<Assets<Mesh>>()
        // `DefaultPlugins` does all of the above in a game with a window.
        .add_plugins((MapGenPlugin::<Glyph>::default(), TerrainPlugin))
        .insert_resource(TerrainTypes::from_iter(glyphs.map(|(name, it)| (name, Glyph(it)))))
        .add_systems(Startup, ask_for_maps)
        .add_systems(Update, (print_tiles, report_island).chain().after(MapGenSystems))
        .run()
}

fn ask_for_maps(mut commands: Commands, mut params: ResMut<MapGenParams>) -> Result {
    commands.spawn_batch(Vec::from_iter(Hex::ORIGIN.within(RADIUS).map(HexTile)));
    (params.frequency, params.spread) = (0.05, Spread::Even);
    commands.insert_resource(GenerateMap);

    let recipe = "kind = 'island'\nseed = 'misty valley'".parse()?;
    commands.spawn((TerrainRecipe(recipe), MeshOptions::default()));
    Ok(())
}

fn print_tiles(tiles: Query<(&HexTile, &Glyph), Changed<Glyph>>) {
    let radius = RADIUS as i32;
    let mut rows = vec![vec![' '; 4 * RADIUS as usize + 1]; 2 * RADIUS as usize + 1];
    for (HexTile(hex), glyph) in &tiles {
        rows[(hex.r + radius) as usize][(2 * (hex.q + radius) + hex.r) as usize] = glyph.0;
    }
    if !tiles.is_empty() {
        rows.iter().for_each(|row| println!("{}", String::from_iter(row)));
    }
}

fn report_island(
    island: Single<(&Terrain, &TerrainMeshes), Changed<Terrain>>,
    meshes: Res<Assets<Mesh>>,
    mut exit: MessageWriter<AppExit>,
) {
    let (Terrain(world), TerrainMeshes(parts)) = *island;
    println!("{world}, digest {}", world.digest());
    // A game would spawn a child with `Mesh3d(handle.clone())` and a material for each.
    for (kind, handle) in parts {
        println!(
            "{}: {} vertices",
            kind.name(),
            meshes.get(handle).map_or(0, Mesh::count_vertices)
        );
    }
    exit.write(AppExit::Success);
}
