//! The node that shows a finite map.

mod model;

use std::sync::Arc;
use std::time::{Duration, Instant};

use godot::classes::notify::Node3DNotification;
use godot::prelude::*;
use godot::register::info::PropertyInfo;
use terrain_kit::World;

use self::model::Model;
use crate::recipe::{Edition, TerrainRecipe};
use crate::remake::{Outcome, Remake};
use crate::scene::{self, Materials};
use crate::threads::Job;
use crate::world::{self, TerrainWorld};

/// The time in each frame after which no more parts of a map are put in the scene.
const FRAME_BUDGET: Duration = Duration::from_millis(8);

/// Shows a finite map of any kind, with collision.
///
/// The map is made on another thread whenever a property changes, and takes the place of the last
/// once it is whole. The editor shows it too, but it is never saved with the scene.
#[derive(GodotClass)]
#[class(tool, init, base = Node3D)]
pub(crate) struct TerrainMap3D {
    /// What to make.
    #[export]
    recipe: Option<Gd<TerrainRecipe>>,
    /// Metres to one of the map's own units, such as a voxel or the side of a hex.
    #[export(range = (0.001, 100.0, 0.001, or_greater, exp))]
    #[init(val = 1.0)]
    unit_size: f64,
    /// The vertices along the side of an island, or 0 for the usual 513.
    #[export(range = (0.0, 4097.0))]
    resolution: u32,
    /// The physics layers of the ground. With none, it has no collider at all.
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    collision_layer: u32,
    /// Draws the ground in place of the default. Its vertex colours are in sRGB.
    #[export]
    ground_material: Option<Gd<Resource>>,
    /// Draws the water in place of the default.
    #[export]
    water_material: Option<Gd<Resource>>,

    given_world: Option<Gd<TerrainWorld>>,
    remake: Remake<Inputs, Model>,
    arriving: Option<Arriving>,
    shown: Option<(Gd<Node3D>, Gd<TerrainWorld>)>,
    base: Base<Node3D>,
}

/// All that decides what is shown.
#[derive(PartialEq)]
struct Inputs {
    source: Source,
    options: terrain_kit::OutputOptions,
    layer: u32,
    materials: [Option<Gd<Resource>>; 2],
}

#[derive(PartialEq)]
enum Source {
    Recipe(Edition),
    World(Gd<TerrainWorld>),
}

/// A map that is being put in the scene over several frames, out of sight.
struct Arriving {
    root: Gd<Node3D>,
    model: Model,
    materials: Materials,
    layer: u32,
}

#[godot_api]
impl TerrainMap3D {
    /// The map is on show, and bodies collide with it.
    #[signal]
    fn generated();

    /// The properties make no map. The message is also in the log.
    #[signal]
    fn failed(message: GString);

    /// The map on show, or null.
    #[func]
    fn world(&self) -> Option<Gd<TerrainWorld>> {
        self.shown.as_ref().map(|(_, world)| world.clone())
    }

    /// Shows a map that is already made, such as one from a file. Null returns to the recipe.
    #[func]
    fn show_world(&mut self, world: Option<Gd<TerrainWorld>>) {
        self.given_world = world;
    }

    /// Whether a map is still to come for the properties as they are now.
    #[func]
    fn is_generating(&self) -> bool {
        !self.remake.is_done(&self.inputs()) || self.arriving.is_some()
    }
}

#[godot_api]
impl INode3D for TerrainMap3D {
    // Internal processing goes on when a script on the node has a `_process` of its own.
    fn on_notification(&mut self, what: Node3DNotification) {
        match what {
            Node3DNotification::ENTER_TREE => self.base_mut().set_process_internal(true),
            Node3DNotification::INTERNAL_PROCESS => self.update(),
            _ => {}
        }
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        self.remake.warnings(self.inputs().is_some())
    }

    fn on_validate_property(&self, property: &mut PropertyInfo) {
        scene::narrow_to_materials(property);
    }
}

impl TerrainMap3D {
    fn inputs(&self) -> Option<Inputs> {
        let recipe = || self.recipe.as_ref().map(Edition::of).map(Source::Recipe);
        Some(Inputs {
            source: self.given_world.clone().map(Source::World).or_else(recipe)?,
            options: world::options(self.resolution).with_scale(self.unit_size),
            layer: if scene::is_in_editor() { 0 } else { self.collision_layer },
            materials: [self.ground_material.clone(), self.water_material.clone()],
        })
    }

    fn update(&mut self) {
        let mut node = self.to_gd().upcast::<Node3D>();
        let inputs = self.inputs();
        let outcome = self.remake.poll(&mut node, inputs, Inputs::start);
        if !self.remake.is_done(&self.inputs()) || !matches!(outcome, Outcome::Wait) {
            self.arriving.take().into_iter().for_each(|outdated| scene::discard(outdated.root));
        }
        match (outcome, self.remake.inputs()) {
            (Outcome::Wait, _) => {}
            (Outcome::Show(model), Some(inputs)) => {
                let materials = Materials::plain().or_own(inputs.materials.clone());
                let (root, layer) = (scene::dormant("map"), inputs.layer);
                scene::add_internal(&mut self.base_mut(), &root);
                self.arriving = Some(Arriving { root, model, materials, layer });
            }
            _ => self.replace(None),
        }
        if let Some(mut whole) = self.arriving.take_if(|arriving| arriving.add_some()) {
            scene::set_active(&mut whole.root, true);
            let world = Gd::from_object(TerrainWorld { world: whole.model.world });
            self.replace(Some((whole.root, world)));
            scene::emit_later(&mut node, "generated", &[]);
        }
    }

    fn replace(&mut self, shown: Option<(Gd<Node3D>, Gd<TerrainWorld>)>) {
        if let Some((root, _)) = std::mem::replace(&mut self.shown, shown) {
            scene::discard(root);
        }
    }
}

impl Inputs {
    fn start(&self) -> Result<Job<Model>, String> {
        let (options, is_solid) = (self.options.clone(), self.layer != 0);
        Ok(match &self.source {
            Source::World(world) => {
                let world = Arc::clone(&world.bind().world);
                Job::start(move |_| Model::new(world, &options, is_solid))
            }
            Source::Recipe(edition) => {
                let recipe = edition.read()?;
                Job::start(move |stop| {
                    let world = World::generate_with_progress(&recipe, |_| stop.check())?;
                    if stop.is_asked() {
                        return Err(terrain_kit::Error::Stopped);
                    }
                    Model::new(world.into(), &options, is_solid)
                })
            }
        })
    }
}

impl Arriving {
    /// Adds what a frame has time for, and tells whether that was all.
    fn add_some(&mut self) -> bool {
        let start = Instant::now();
        while let Some(part) = self.model.next_node(&self.materials, self.layer) {
            self.root.add_child(&part);
            if start.elapsed() > FRAME_BUDGET {
                return false;
            }
        }
        true
    }
}
