//! Walks on endless land.

use bevy::prelude::*;
use terrain_bevy_pbr::{StreamedTerrain, TerrainPbrPlugins, Walker};

fn main() -> AppExit {
    App::new().add_plugins((DefaultPlugins, TerrainPbrPlugins)).add_systems(Startup, setup).run()
}

fn setup(mut commands: Commands) -> Result {
    commands.spawn(StreamedTerrain::new("kind = 'land'\nseed = 42".parse()?));
    commands.spawn((Camera3d::default(), Walker::default()));
    Ok(())
}
