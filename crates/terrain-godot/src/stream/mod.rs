//! The node that streams endless terrain.

mod chunk;
mod inputs;
mod session;
mod workers;

use std::time::Duration;

use godot::classes::Mesh;
use godot::classes::notify::Node3DNotification;
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyInfo};
use terrain_kit::stream::StreamConfig;

use self::inputs::{Inputs, Opened};
use self::session::Session;
use crate::convert::logged;
use crate::recipe::{Edition, TerrainRecipe};
use crate::remake::{Outcome, Remake};
use crate::scene;

/// How far the target may stray on an axis before the origin follows. A 32-bit position is good to
/// a quarter of a millimetre there.
const FURTHEST_FROM_ORIGIN: f32 = 2048.0;

/// Streams endless terrain round a target, with collision, water, roads, trees and buildings.
///
/// Chunks are built on other threads, coarser with distance. In the editor they follow the first 3D
/// view, and are never saved with the scene. Every position in a call is global.
#[derive(GodotClass)]
#[class(tool, init, base = Node3D)]
pub(crate) struct TerrainStream3D {
    /// A recipe of the kind `land`, `relf`, `island` or `noise`.
    #[export]
    recipe: Option<Gd<TerrainRecipe>>,
    /// What the terrain is finest round. By default, the current camera.
    #[export]
    #[var(get, set)]
    target: PhantomVar<Option<Gd<Node3D>>>,
    /// Puts a dry place on the ground at this node's origin. Otherwise that is the map's own origin,
    /// at the level of the sea.
    #[export]
    #[init(val = true)]
    start_at_origin: bool,
    /// When the target is over 2 km out, moves the land, the target and this node's children back
    /// together, so that nothing shakes however far it goes. It needs a `target`.
    #[export]
    floating_origin: bool,
    /// Whether the editor shows the terrain.
    #[export]
    #[init(val = true)]
    preview: bool,

    /// Metres that are covered round the target. The camera's `far` should be as many.
    #[export_group(name = "Detail")]
    #[export(range = (100.0, 200_000.0, 1.0, exp, suffix = "m"))]
    #[init(val = StreamConfig::default().view_distance)]
    view_distance: f64,
    /// Metres between the finest vertices: a power of two from 0.25 to 64.
    #[export(range = (0.25, 64.0, 0.25, exp, suffix = "m"))]
    #[init(val = StreamConfig::default().cell)]
    cell: f64,
    /// Cells along a chunk: 16, 32, 64 or 128.
    #[export]
    #[init(val = StreamConfig::default().cells)]
    cells: u32,
    /// A chunk splits when the target is nearer than this many of its sides.
    #[export(range = (0.5, 4.0, 0.05))]
    #[init(val = StreamConfig::default().detail)]
    detail: f64,
    /// Multiplies how many trees and boulders are kept at a distance. At 0 there are none at all.
    #[export(range = (0.0, 4.0, 0.05))]
    #[init(val = StreamConfig::default().plants)]
    plants: f64,
    /// Milliseconds of a frame after which no more chunks are put in the scene.
    #[export(range = (0.0, 50.0, 0.1, or_greater, suffix = "ms"))]
    #[init(val = 2.0)]
    frame_budget: f64,

    /// The physics layers of the terrain. With none, it has no colliders at all.
    #[export_group(name = "Collision", prefix = "collision_")]
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    collision_layer: u32,
    /// The ground is solid at least this many metres from the target.
    #[export(range = (0.0, 5000.0, 1.0, or_greater, suffix = "m"))]
    #[init(val = 200.0)]
    collision_distance: f64,

    /// Draws the ground in place of `shaders/ground.gdshader`, which says what a vertex holds.
    #[export_group(name = "Look")]
    #[export]
    ground_material: Option<Gd<Resource>>,
    /// Draws the water in place of `shaders/water.gdshader`.
    #[export]
    water_material: Option<Gd<Resource>>,
    /// Your own meshes, of unit size with the foot at the origin, for any of `broadleaf`, `conifer`,
    /// `palm`, `acacia`, `bush`, `boulder`, `house`, `hall` and `barn`.
    #[export]
    models: Dictionary<GString, Option<Gd<Mesh>>>,

    /// By its id, since it may be freed at any time.
    target_id: Option<InstanceId>,
    remake: Remake<Inputs, Opened>,
    session: Option<Session>,
    /// Where the target was, in this node's space, when all that it needed was last on show.
    settled_at: Option<Vector3>,
    base: Base<Node3D>,
}

#[godot_api]
impl TerrainStream3D {
    /// All that the target needs is on show. It comes again whenever streaming has caught up.
    #[signal]
    fn settled();

    /// The properties make no terrain. The message is also in the log.
    #[signal]
    fn failed(message: GString);

    /// A chunk has come on show. Its origin is its north-west corner, its metadata `level` is 0 for
    /// the finest, and `side` is its width. Children that you give it are freed with it.
    #[signal]
    fn chunk_added(chunk: Gd<Node3D>);

    /// A chunk is about to be freed.
    #[signal]
    fn chunk_removed(chunk: Gd<Node3D>);

    /// The floating origin has moved the land by `offset`. Add that to any position that you keep,
    /// except those of the target and of this node's children.
    #[signal]
    fn origin_shifted(offset: Vector3);

    #[func]
    fn get_target(&self) -> Option<Gd<Node3D>> {
        Gd::try_from_instance_id(self.target_id?).ok()
    }

    #[func]
    fn set_target(&mut self, target: Option<Gd<Node3D>>) {
        self.target_id = target.map(|target| target.instance_id());
    }

    /// Whether all that the target needs, where it is now, is on show.
    #[func]
    fn is_settled(&self) -> bool {
        self.current().is_some() && self.settled_at.is_some_and(|place| place == self.viewer())
    }

    /// Whether the finest ground is on show above or below a position. Until then, hold a body still.
    #[func]
    fn is_ready_at(&self, position: Vector3) -> bool {
        self.locate(position).is_some_and(|(session, [x, _, z])| {
            session.streamer.ground(x, z).is_some_and(|hit| hit.key.level == 0)
        })
    }

    /// The y of the finest ground above or below any position, on show or not. It is `NAN` until the
    /// terrain has been opened, which it has by the first `chunk_added`.
    #[func]
    fn height_at(&self, position: Vector3) -> f32 {
        let height = self.locate(position).and_then(|(session, [x, _, z])| {
            let y = logged(session.terrain.height(x, z))?;
            Some(self.base().to_global(session.to_local([x, y, z])).y)
        });
        height.unwrap_or(f32::NAN)
    }

    /// Where a line first meets the ground that is drawn, even beyond the colliders: a dictionary of
    /// `position` and `normal`, or an empty one.
    #[func]
    fn cast_ray(&self, from: Vector3, to: Vector3) -> VarDictionary {
        let hit = self.locate(from).and_then(|(session, start)| {
            let way = self.base().to_local(to) - self.base().to_local(from);
            let hit = session.streamer.cast_ray(
                start,
                way.to_array().map(f64::from),
                way.length().into(),
            )?;
            let space = self.base().get_global_transform();
            let normal = (space.basis * Vector3::from_array(hit.normal)).normalized_or_zero();
            Some(
                vdict! { "position" => space * session.to_local(hit.position), "normal" => normal },
            )
        });
        hit.unwrap_or_default()
    }

    /// The place on the map of a position, as x east, y north and the height above the sea. That is
    /// what `TerrainField` and the command line take. It is empty until the terrain has been opened.
    #[func]
    fn to_map(&self, position: Vector3) -> PackedFloat64Array {
        self.locate(position).map(|(_, [x, y, z])| [x, -z, y].into()).unwrap_or_default()
    }

    /// The position of a place on the map. It is `NAN` until the terrain has been opened.
    #[func]
    fn position_of(&self, x: f64, y: f64, height: f64) -> Vector3 {
        let local = self.current().map(|session| session.to_local([x, height, -y]));
        local.map_or(Vector3::splat(f32::NAN), |local| self.base().to_global(local))
    }

    /// Moves the land so that a place on the map is at this node's origin. With the target there
    /// too, that is a journey of any length. It fails until the terrain has been opened.
    #[func]
    fn set_map_origin(&mut self, x: f64, y: f64, height: f64) -> bool {
        let is_open = self.current().is_some();
        let session = self.session.as_mut().filter(|_| is_open);
        self.settled_at = None;
        let moved = session.map(|session| session.set_origin([x, height, -y]));
        logged(moved.ok_or("set_map_origin must wait for the first chunk_added")).is_some()
    }
}

#[godot_api]
impl INode3D for TerrainStream3D {
    fn on_notification(&mut self, what: Node3DNotification) {
        if what == Node3DNotification::ENTER_TREE {
            self.base_mut().set_process_internal(true);
        } else if what == Node3DNotification::INTERNAL_PROCESS {
            let mut node = self.to_gd().upcast();
            self.follow_properties(&mut node);
            self.follow_target(&mut node);
        }
    }

    fn on_validate_property(&self, property: &mut PropertyInfo) {
        scene::narrow_to_materials(property);
        if property.property_name == "cells" {
            property.hint_info.hint = PropertyHint::ENUM;
            property.hint_info.hint_string = "16:16,32:32,64:64,128:128".into();
        }
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        self.remake.warnings(self.recipe.is_some())
    }
}

impl TerrainStream3D {
    fn inputs(&self) -> Option<Inputs> {
        let is_in_editor = scene::is_in_editor();
        let recipe = self.recipe.as_ref().filter(|_| self.preview || !is_in_editor)?;
        let config = StreamConfig::default().with_view_distance(self.view_distance);
        let config = config.with_cell(self.cell).with_cells(self.cells);
        let models = self.models.iter_shared();
        Some(Inputs {
            recipe: Edition::of(recipe),
            config: config.with_detail(self.detail).with_plants(self.plants),
            starts_at_origin: self.start_at_origin,
            layer: if is_in_editor { 0 } else { self.collision_layer },
            collision_distance: self.collision_distance,
            materials: [self.ground_material.clone(), self.water_material.clone()],
            models: models.filter_map(|(name, mesh)| Some((name.to_string(), mesh?))).collect(),
        })
    }

    /// The session, unless it is of earlier properties or the node has no place in a scene.
    fn current(&self) -> Option<&Session> {
        let is_current = self.base().is_inside_tree() && self.remake.is_done(&self.inputs());
        self.session.as_ref().filter(|_| is_current)
    }

    fn locate(&self, position: Vector3) -> Option<(&Session, [f64; 3])> {
        self.current().map(|session| (session, session.to_world(self.base().to_local(position))))
    }

    /// In the editor the view is followed instead, and nothing of the scene may be moved.
    fn live_target(&self) -> Option<Gd<Node3D>> {
        self.get_target().filter(|target| target.is_inside_tree() && !scene::is_in_editor())
    }

    /// In this node's space.
    fn viewer(&self) -> Vector3 {
        let viewer = self.live_target().or_else(|| scene::camera(&self.base()));
        viewer.map_or(Vector3::ZERO, |viewer| self.base().to_local(viewer.get_global_position()))
    }

    fn follow_properties(&mut self, node: &mut Gd<Node3D>) {
        let inputs = self.inputs();
        let opened = match self.remake.poll(node, inputs, Inputs::start) {
            Outcome::Wait => return,
            Outcome::Clear => None,
            Outcome::Show(opened) => Some(opened),
        };
        self.end(node, None);
        match self.remake.inputs().zip(opened).map(|(inputs, opened)| inputs.session(opened)) {
            None => {}
            Some(Err(error)) => self.end(node, Some(error)),
            Some(Ok(session)) => {
                scene::add_internal(&mut self.base_mut(), &session.root);
                self.session = Some(session);
            }
        }
    }

    fn follow_target(&mut self, node: &mut Gd<Node3D>) {
        self.float_origin(node);
        let viewer = self.viewer();
        let budget = Duration::try_from_secs_f64(self.frame_budget / 1000.0).unwrap_or_default();
        let is_current = self.current().is_some();
        // A target that a script has sent to NaN may come back.
        let Some(session) = self.session.as_mut().filter(|_| is_current && viewer.is_finite())
        else {
            return;
        };
        if let Err(error) = session.update(node, viewer, budget) {
            return self.end(node, Some(error));
        }
        let is_settled = session.streamer.is_settled();
        if is_settled && self.settled_at.is_none() {
            scene::emit_later(node, "settled", &[]);
        }
        self.settled_at = is_settled.then_some(viewer);
    }

    fn float_origin(&mut self, node: &mut Gd<Node3D>) {
        let Some(target) = self.live_target().filter(|_| self.floating_origin) else { return };
        let Vector3 { x, z, .. } = self.viewer();
        let way = Vector3::new(x, 0.0, z).round();
        let is_far = way.is_finite() && x.abs().max(z.abs()) > FURTHEST_FROM_ORIGIN;
        let Some(session) = self.session.as_mut().filter(|_| is_far) else { return };
        session.set_origin(session.to_world(way));

        let offset = node.get_global_basis() * -way;
        let children = node.get_children();
        let children = children.iter_shared().filter_map(|child| child.try_cast::<Node3D>().ok());
        let outsider = (!node.is_ancestor_of(&target)).then_some(target);
        for mut moved in children.chain(outsider) {
            moved.global_translate(offset);
            moved.reset_physics_interpolation();
        }
        session.root.reset_physics_interpolation();
        scene::emit_later(node, "origin_shifted", vslice![offset]);
    }

    /// Stops streaming until a property changes, because of an error or not.
    fn end(&mut self, node: &mut Gd<Node3D>, error: Option<terrain_kit::Error>) {
        self.settled_at = None;
        if let Some(session) = self.session.take() {
            session.end(node);
        }
        if let Some(error) = error {
            self.remake.fail(node, error.to_string());
        }
    }
}
