//! Walks and flies over any recipe's world, or takes pictures of it.
//!
//! `cargo run --example walk -- --help` tells how.

mod pictures;

use std::fs;
use std::path::PathBuf;

use bevy::math::DVec3;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use clap::Parser;
use terrain_bevy_pbr::{
    FloatingOrigin, Recipe, StreamConfig, StreamedTerrain, Teleport, TerrainError,
    TerrainPbrPlugins, Walker,
};

use self::pictures::{PicturesPlugin, Shot};

const CONTROLS: &str = "W, A, S and D move, and Shift hurries. Click to look with the mouse, and \
    press Escape to stop. F flies, Space and C rise and sink, and the wheel sets the speed. Home \
    goes back to the start.";

/// Walks and flies over an endless world.
#[derive(Parser, Debug)]
#[command(after_help = CONTROLS)]
struct Arguments {
    /// A recipe of the kind land, relf, island or noise. Without one, it is land.
    recipe: Option<PathBuf>,
    /// The seed of that land.
    #[arg(long, default_value = "42", conflicts_with = "recipe")]
    seed: String,
    /// The metres that are in view.
    #[arg(long, default_value_t = StreamConfig::default().view_distance)]
    view: f64,
    /// Builds a quarter of the triangles, for a slow GPU.
    #[arg(long)]
    coarse: bool,
    /// Saves a picture from each such place as shot-1.jpg and so on, and then ends. The height is in
    /// metres above the ground, and the angles are in degrees.
    #[arg(long, value_name = "X,Z,HEIGHT,BEARING,PITCH", allow_hyphen_values = true)]
    shot: Vec<Shot>,
}

fn main() -> AppExit {
    let arguments = Arguments::parse();
    let terrain = match terrain(&arguments) {
        Ok(terrain) => terrain,
        Err(error) => {
            eprintln!("error: {error}");
            return AppExit::error();
        }
    };
    let mut app = App::new();
    // A picture must not be taken while a shader is still being compiled.
    let synchronous_pipeline_compilation = !arguments.shot.is_empty();
    let renderer = RenderPlugin { synchronous_pipeline_compilation, ..default() };
    app.add_plugins((DefaultPlugins.set(renderer), TerrainPbrPlugins))
        .add_systems(Update, (go_home, show_place, end_on_error));
    app.world_mut().spawn(terrain);
    let mut walker = Walker::default();
    if arguments.shot.is_empty() {
        info!("{CONTROLS}");
    } else {
        walker.is_flying = true;
        app.add_plugins(PicturesPlugin(arguments.shot));
    }
    let lens = PerspectiveProjection { fov: 55_f32.to_radians(), ..default() };
    app.world_mut().spawn((Camera3d::default(), Projection::from(lens), walker));
    app.run()
}

fn terrain(arguments: &Arguments) -> Result<StreamedTerrain, Box<dyn std::error::Error>> {
    let recipe: Recipe = match &arguments.recipe {
        Some(path) => fs::read_to_string(path).map_err(|it| format!("{}: {it}", path.display()))?,
        None => format!("kind = 'land'\nseed = {:?}", arguments.seed),
    }
    .parse()?;
    let mut config = StreamConfig::default().with_view_distance(arguments.view);
    if arguments.coarse {
        config = config.with_cell(2.0).with_cells(32);
    }
    config.validate()?;
    Ok(StreamedTerrain::new(recipe).with_config(config))
}

fn go_home(
    mut commands: Commands,
    walker: Single<Entity, With<Walker>>,
    keys: Res<ButtonInput<KeyCode>>,
) {
    if keys.just_pressed(KeyCode::Home) {
        commands.entity(*walker).insert(Teleport::Start { above: 1.7 });
    }
}

fn show_place(
    mut window: Single<&mut Window>,
    eye: Single<&Transform, With<Walker>>,
    origin: Res<FloatingOrigin>,
) {
    let DVec3 { x, y, z } = origin.to_world(eye.translation);
    let title = format!("terrain: x {x:.0}, z {z:.0}, {y:.0} m above the sea");
    if window.title != title {
        window.title = title;
    }
}

/// The plugin has logged why.
fn end_on_error(_: Single<(), With<TerrainError>>, mut exit: MessageWriter<AppExit>) {
    exit.write(AppExit::error());
}
