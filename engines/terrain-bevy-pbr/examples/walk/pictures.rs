//! Goes from place to place, and saves a picture at each once the world there is whole.

use std::str::FromStr;

use bevy::math::DVec3;
use bevy::prelude::*;
use bevy::render::view::screenshot::{Screenshot, save_to_disk};
use terrain_bevy_pbr::{StreamBudget, Streaming, Teleport};

/// Where a picture is taken from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shot {
    x: f64,
    z: f64,
    height: f64,
    rotation: Quat,
}

impl FromStr for Shot {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| text.trim().parse().ok().filter(|it: &f64| it.is_finite());
        let numbers: Option<Vec<_>> = text.split(',').map(number).collect();
        let Some(&[x, z, height, bearing, pitch]) = numbers.as_deref() else {
            return Err("it takes five numbers, such as 0,0,300,90,-10");
        };
        let [yaw, pitch] = [-bearing, pitch].map(|degrees| degrees.to_radians() as f32);
        Ok(Self { x, z, height, rotation: Quat::from_euler(EulerRot::YXZ, yaw, pitch, 0.0) })
    }
}

pub(crate) struct PicturesPlugin(pub(crate) Vec<Shot>);

impl Plugin for PicturesPlugin {
    fn build(&self, app: &mut App) {
        // Nobody is playing, so a frame may take as long as it likes.
        let mut budget = app.world_mut().resource_mut::<StreamBudget>();
        (budget.vertices, budget.entities, budget.jobs) = (usize::MAX, usize::MAX, 256);
        let tour = Tour { shots: self.0.clone(), taken: 0, step: Step::Leaving };
        app.insert_resource(tour).add_systems(Update, advance);
    }
}

#[derive(Resource)]
struct Tour {
    shots: Vec<Shot>,
    taken: usize,
    step: Step,
}

#[derive(Clone, Copy)]
enum Step {
    Leaving,
    Streaming,
    /// One frame is drawn first, in which the shaders are compiled.
    WarmingUp,
    Saving(Entity),
}

fn advance(
    mut commands: Commands,
    mut tour: ResMut<Tour>,
    streaming: Single<&Streaming>,
    camera: Single<(Entity, &mut Camera, &mut Transform)>,
    screenshots: Query<(), With<Screenshot>>,
    mut exit: MessageWriter<AppExit>,
) {
    let (entity, mut camera, mut place) = camera.into_inner();
    let Some(&Shot { x, z, height, rotation }) = tour.shots.get(tour.taken) else {
        exit.write(AppExit::Success);
        return;
    };
    let is_due = matches!(tour.step, Step::WarmingUp);
    tour.step = match tour.step {
        Step::Leaving => {
            match streaming.terrain().height(x, z) {
                Ok(ground) => {
                    let eye = DVec3::new(x, ground.max(0.0) + height, z);
                    commands.entity(entity).insert(Teleport::To(eye));
                }
                Err(error) => {
                    error!("{error}");
                    exit.write(AppExit::error());
                }
            }
            place.rotation = rotation;
            Step::Streaming
        }
        Step::Streaming if streaming.is_settled() => Step::WarmingUp,
        Step::WarmingUp => {
            let save = save_to_disk(format!("shot-{}.jpg", tour.taken + 1));
            Step::Saving(commands.spawn(Screenshot::primary_window()).observe(save).id())
        }
        Step::Saving(screenshot) if !screenshots.contains(screenshot) => {
            tour.taken += 1;
            Step::Leaving
        }
        waiting => waiting,
    };
    // A software renderer would spend minutes on the frames in between.
    camera.is_active = is_due || matches!(tour.step, Step::WarmingUp);
}
