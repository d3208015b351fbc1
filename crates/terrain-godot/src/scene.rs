//! The nodes and resources of Godot's that terrain is made of.
//!
//! Their classes are not among the few that are bound for Rust (see Cargo.toml), so they are made by
//! name, as a script would. No other file does that.

use godot::classes::node::InternalMode;
use godot::classes::{ClassDb, Engine, Mesh};
use godot::prelude::*;
use godot::register::info::PropertyInfo;
use terrain_kit::MeshKind;

/// The numbers of one instance of a `MultiMesh`: three rows of a transform, then a colour.
pub(crate) type Placement = [f32; 16];

/// The materials that a mesh is drawn with.
#[derive(Clone)]
pub(crate) struct Materials {
    pub ground: Gd<Resource>,
    pub water: Gd<Resource>,
    pub roads: Gd<Resource>,
    /// For trees, buildings and all else that stands on the ground.
    pub props: Gd<Resource>,
}

impl Materials {
    /// The vertex colours as they are: matt on the ground, and glossy and see-through on water.
    pub(crate) fn plain() -> Self {
        const TRANSPARENCY_ALPHA: i32 = 1;
        let standard = |own: [(&str, Variant); 2]| {
            let colors = ["vertex_color_use_as_albedo", "vertex_color_is_srgb"];
            make("StandardMaterial3D", colors.map(|it| (it, v(true))).into_iter().chain(own))
        };
        let matt: Gd<Resource> = standard([("roughness", v(1.0)), ("metallic_specular", v(0.1))]);
        let water = standard([("roughness", v(0.15)), ("transparency", v(TRANSPARENCY_ALPHA))]);
        Self { ground: matt.clone(), water, roads: matt.clone(), props: matt }
    }

    /// The same with the grain and the ripples that land needs from close by.
    pub(crate) fn detailed() -> Self {
        let ground = shader(include_str!("../addon/shaders/ground.gdshader"));
        Self {
            roads: ground.clone(),
            ground,
            water: shader(include_str!("../addon/shaders/water.gdshader")),
            ..Self::plain()
        }
    }

    /// With a game's own in place of either.
    pub(crate) fn or_own(self, [ground, water]: [Option<Gd<Resource>>; 2]) -> Self {
        Self { ground: ground.unwrap_or(self.ground), water: water.unwrap_or(self.water), ..self }
    }

    pub(crate) fn of(&self, kind: MeshKind) -> &Gd<Resource> {
        if kind == MeshKind::Water { &self.water } else { &self.ground }
    }
}

/// Makes the inspector offer only materials for a property whose name says that it is one.
pub(crate) fn narrow_to_materials(property: &mut PropertyInfo) {
    if property.property_name.to_string().ends_with("_material") {
        property.class_name = "Material".into();
        property.hint_info.hint_string = "BaseMaterial3D,ShaderMaterial".into();
    }
}

/// A child that scripts do not list, and that is neither saved with the scene nor duplicated.
pub(crate) fn add_internal(parent: &mut Node3D, child: &Gd<Node3D>) {
    parent.add_child_ex(child).internal(InternalMode::FRONT).done();
}

/// A node that is hidden and out of the physics, until it is [activated](set_active).
pub(crate) fn dormant(name: &str) -> Gd<Node3D> {
    let mut node = Node3D::new_alloc();
    node.set_name(name);
    set_active(&mut node, false);
    node
}

pub(crate) fn set_active(node: &mut Node3D, is_active: bool) {
    use godot::classes::node::ProcessMode;
    node.set_visible(is_active);
    node.set_process_mode(if is_active { ProcessMode::INHERIT } else { ProcessMode::DISABLED });
}

/// Takes a node out of sight and of the physics now, and frees it at the end of the frame.
pub(crate) fn discard(mut node: Gd<Node3D>) {
    if node.is_instance_valid() {
        set_active(&mut node, false);
        node.queue_free();
    }
}

pub(crate) fn mesh_instance(name: &str, mesh: Gd<Mesh>, casts_shadow: bool) -> Gd<Node3D> {
    let shadow = v(i32::from(casts_shadow));
    make("MeshInstance3D", [("name", v(name)), ("mesh", v(mesh)), ("cast_shadow", shadow)])
}

pub(crate) fn placement(basis: Basis, [x, y, z]: [f32; 3], tint: Color) -> Placement {
    let ([a, b, c], Color { r, g, b: blue, a: alpha }) = (basis.rows, tint);
    [a.x, a.y, a.z, x, b.x, b.y, b.z, y, c.x, c.y, c.z, z, r, g, blue, alpha]
}

/// Many copies of one mesh, in one draw call.
pub(crate) fn multi_mesh(name: &str, mesh: &Gd<Mesh>, copies: Vec<Placement>) -> Gd<Node3D> {
    const TRANSFORM_3D: i32 = 1;
    let properties = [
        ("transform_format", v(TRANSFORM_3D)),
        ("use_colors", v(true)),
        ("mesh", mesh.to_variant()),
        ("instance_count", v(copies.len() as i64)),
        ("buffer", v(PackedArray::from(copies.into_flattened()))),
    ];
    let copies: Gd<Resource> = make("MultiMesh", properties);
    make("MultiMeshInstance3D", [("name", v(name)), ("multimesh", v(copies))])
}

/// A static body with one shape.
pub(crate) fn body(name: &str, layer: u32, shape: &Gd<Node3D>) -> Gd<Node3D> {
    let properties = [("name", v(name)), ("collision_layer", v(layer)), ("collision_mask", v(0))];
    let mut body: Gd<Node3D> = make("StaticBody3D", properties);
    body.add_child(shape);
    body
}

pub(crate) fn triangle_shape(faces: Vec<Vector3>) -> Gd<Node3D> {
    collision_shape(make("ConcavePolygonShape3D", [("data", v(PackedArray::from(faces)))]))
}

/// The shape of a square of `cells` cells, each `step` wide, whose first corner is at the origin.
pub(crate) fn height_shape(mut heights: Vec<f32>, cells: u32, step: f32) -> Gd<Node3D> {
    // Godot's samples are always 1 apart and centred, and a shape may only be scaled evenly.
    heights.iter_mut().for_each(|height| *height /= step);
    let sides = ["map_width", "map_depth"].map(|side| (side, v(cells + 1)));
    let data = ("map_data", v(PackedArray::from(heights)));
    let mut shape = collision_shape(make("HeightMapShape3D", sides.into_iter().chain([data])));
    let middle = step * cells as f32 / 2.0;
    shape.set_position(Vector3::new(middle, 0.0, middle));
    shape.set_scale(Vector3::splat(step));
    shape
}

/// The camera that `node` is seen through: in the editor, that of its first 3D view.
pub(crate) fn camera(node: &Node3D) -> Option<Gd<Node3D>> {
    let viewport = if is_in_editor() {
        Engine::singleton().get_singleton("EditorInterface")?.call("get_editor_viewport_3d", &[])
    } else {
        v(node.get_viewport()?)
    };
    viewport.try_to::<Gd<Object>>().ok()?.call("get_camera_3d", &[]).try_to().ok()
}

pub(crate) fn is_in_editor() -> bool {
    Engine::singleton().is_editor_hint()
}

/// Emits a signal once the node has finished its turn, so that whoever listens may even free it.
pub(crate) fn emit_later(node: &mut Node3D, signal: &str, arguments: &[Variant]) {
    node.call_deferred("emit_signal", &[&[v(signal)], arguments].concat());
}

fn shader(code: &str) -> Gd<Resource> {
    let shader: Gd<Resource> = make("Shader", [("code", v(code))]);
    make("ShaderMaterial", [("shader", v(shader))])
}

fn collision_shape(shape: Gd<Resource>) -> Gd<Node3D> {
    make("CollisionShape3D", [("shape", v(shape))])
}

/// A new object of a class that inherits from `T`, with its properties set in their order.
fn make<'a, T: Inherits<Object>>(
    class: &str,
    properties: impl IntoIterator<Item = (&'a str, Variant)>,
) -> Gd<T> {
    let object: Gd<T> = ClassDb::singleton().instantiate(class).to();
    for (name, value) in properties {
        object.clone().upcast::<Object>().set(name, &value);
    }
    object
}

fn v(value: impl ToGodot) -> Variant {
    value.to_variant()
}
