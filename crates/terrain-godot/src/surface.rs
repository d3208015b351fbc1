//! The kit's meshes laid out as Godot wants them. Any thread can do that, and the main thread then
//! has only to copy them.

use godot::classes::ArrayMesh;
use godot::classes::mesh::{ArrayType, PrimitiveType};
use godot::obj::EngineEnum;
use godot::prelude::*;
use terrain_kit::{Mesh, MeshKind};

/// The arrays of one surface of an `ArrayMesh`.
pub(crate) struct Surface {
    pub kind: MeshKind,
    positions: Vec<Vector3>,
    normals: Vec<Vector3>,
    /// Still in sRGB. Godot keeps a byte of each, which in linear light would band in the dark.
    colors: Vec<Color>,
    indices: Vec<i32>,
    uvs: Vec<Vector2>,
    /// Four bytes for each vertex, for a shader's `CUSTOM0` and `CUSTOM1`.
    custom: [Vec<u8>; 2],
}

impl Surface {
    pub(crate) fn of(mesh: &Mesh) -> Self {
        let vectors = |list: &[[f32; 3]]| list.iter().copied().map(Vector3::from_array).collect();
        Self {
            kind: mesh.kind,
            positions: vectors(&mesh.positions),
            normals: vectors(&mesh.normals),
            colors: mesh.colors.iter().map(|&[r, g, b, a]| Color::from_rgba8(r, g, b, a)).collect(),
            indices: clockwise(mesh).map(u32::cast_signed).collect(),
            uvs: Vec::new(),
            custom: Default::default(),
        }
    }

    pub(crate) fn with_uvs(self, uvs: Vec<[f32; 2]>) -> Self {
        Self { uvs: uvs.into_iter().map(Vector2::from_array).collect(), ..self }
    }

    pub(crate) fn with_weights(self, weights: &[[u8; 8]]) -> Self {
        let half =
            |first: usize| weights.iter().flat_map(|all| &all[first..][..4]).copied().collect();
        Self { custom: [half(0), half(4)], ..self }
    }

    /// Godot refuses a surface with no triangles, so then the mesh has none.
    pub(crate) fn into_mesh(self, material: &Gd<Resource>) -> Gd<ArrayMesh> {
        let mut mesh = ArrayMesh::new_gd();
        if self.is_empty() {
            return mesh;
        }
        let mut arrays = VarArray::new();
        arrays.resize(ArrayType::MAX.ord() as usize, &Variant::nil());
        put(&mut arrays, ArrayType::VERTEX, self.positions);
        put(&mut arrays, ArrayType::NORMAL, self.normals);
        put(&mut arrays, ArrayType::COLOR, self.colors);
        put(&mut arrays, ArrayType::INDEX, self.indices);
        put(&mut arrays, ArrayType::TEX_UV, self.uvs);
        // Bytes are the format of a custom array unless a flag names another.
        let [first, second] = self.custom;
        put(&mut arrays, ArrayType::CUSTOM0, first);
        put(&mut arrays, ArrayType::CUSTOM1, second);
        mesh.add_surface_from_arrays(PrimitiveType::TRIANGLES, &arrays);
        mesh.call("surface_set_material", vslice![0, *material]);
        mesh
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }
}

/// The corners of every triangle in turn, as a `ConcavePolygonShape3D` takes them.
pub(crate) fn faces(mesh: &Mesh) -> impl Iterator<Item = Vector3> {
    clockwise(mesh).map(|index| Vector3::from_array(mesh.positions[index as usize]))
}

/// Godot's front faces wind the other way from the kit's.
fn clockwise(mesh: &Mesh) -> impl Iterator<Item = u32> {
    mesh.indices.as_chunks().0.iter().flat_map(|&[a, b, c]| [a, c, b])
}

fn put<T: godot::meta::PackedElement>(arrays: &mut VarArray, slot: ArrayType, values: Vec<T>) {
    if !values.is_empty() {
        arrays.set(slot.ord() as usize, &PackedArray::from(values).to_variant());
    }
}
