//! Paints the game's hex tiles from a heightmap.

mod resources;

use std::collections::BTreeSet;
use std::marker::PhantomData;

use bevy_app::{App, Plugin, Update};
use bevy_ecs::prelude::*;
use terrain_hex::{Heightmap, Hex};

pub use self::resources::{BiomeTable, GenerateMap, MapGenParams, TerrainTypes};

/// When [`GenerateMap`] is inserted, gives every [`HexTile`] an [`Elevation`] and the `T` that
/// [`TerrainTypes`] holds for its terrain. `T` is the game's own component.
///
/// A terrain with no `T` is warned of once, and its tiles keep the `T` they had. Parameters that
/// are out of range are logged as an error, and no tile changes.
#[derive(Debug)]
pub struct MapGenPlugin<T>(PhantomData<T>);

impl<T> Default for MapGenPlugin<T> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<T: Component + Clone> Plugin for MapGenPlugin<T> {
    fn build(&self, app: &mut App) {
        let paint = paint_tiles::<T>.run_if(resource_exists::<GenerateMap>);
        app.init_resource::<MapGenParams>()
            .init_resource::<BiomeTable>()
            .init_resource::<TerrainTypes<T>>()
            .add_systems(Update, paint.in_set(MapGenSystems));
    }
}

/// The work of [`MapGenPlugin`], in `Update`. To keep it to one state, give it a condition:
/// `app.configure_sets(Update, MapGenSystems.run_if(in_state(Screen::Editor)))`. A request that
/// is made in another state waits.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MapGenSystems;

/// Marks an entity as the tile at a hex.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HexTile(pub Hex);

/// A tile's height, from 0 to 1.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
pub struct Elevation(pub f64);

fn paint_tiles<T: Component + Clone>(
    mut commands: Commands,
    params: Res<MapGenParams>,
    table: Res<BiomeTable>,
    types: Res<TerrainTypes<T>>,
    tiles: Query<(Entity, &HexTile)>,
) {
    commands.remove_resource::<GenerateMap>();
    let (seed, config) = (u64::from(params.seed).into(), params.config(&table));
    let map = match Heightmap::generate(&seed, &config, tiles.iter().map(|(_, tile)| tile.0)) {
        Ok(map) => map,
        Err(error) => return log::error!("no map was generated: {error}"),
    };
    let mut unknown = BTreeSet::new();
    for (entity, tile) in &tiles {
        let sample = map.get(tile.0).expect("the map was made for these tiles");
        let mut tile = commands.entity(entity);
        tile.try_insert(Elevation(sample.elevation));
        if let Some(own) = types.get(sample.terrain) {
            tile.try_insert(own.clone());
        } else {
            unknown.insert(sample.terrain);
        }
    }
    for name in unknown {
        log::warn!("the biome table names the terrain {name:?}, which is not in TerrainTypes");
    }
}
