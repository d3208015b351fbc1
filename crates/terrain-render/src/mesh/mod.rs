//! Triangle meshes as plain data, for engines and 3D files.

mod grid;
#[cfg(any(feature = "land", feature = "relf"))]
mod revolved;
#[cfg_attr(not(feature = "hex"), allow(dead_code, reason = "a height field has no flat faces"))]
mod shapes;

use std::fmt;

pub(crate) use self::grid::Grid;
#[cfg(any(feature = "land", feature = "relf"))]
pub(crate) use self::revolved::{Ring, broadleaf, conifer, revolved};
#[cfg(feature = "relf")]
pub(crate) use self::shapes::rectangle;
use crate::RenderError;
use crate::scene::Color;

/// Triangles with a normal and a colour at each vertex.
///
/// The axes are those of glTF and Bevy: x is east, y up and z south. Triangles wind
/// counter-clockwise as seen from outside. The three lists of vertices have one length.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// Whether it is ground or water, which tells how to shade it.
    pub kind: MeshKind,
    /// The x, y and z of each vertex.
    pub positions: Vec<[f32; 3]>,
    /// The direction that the surface faces at each vertex, of unit length.
    pub normals: Vec<[f32; 3]>,
    /// The red, green and blue of each vertex in sRGB, with no light baked in, and its opacity.
    pub colors: Vec<[u8; 4]>,
    /// Three places in the lists of vertices for each triangle.
    pub indices: Vec<u32>,
}

/// A small mesh that stands in many places, such as one variety of tree.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prop {
    /// What it is, such as `boulder`.
    pub name: &'static str,
    /// Its shape, with its foot at the origin.
    pub mesh: Mesh,
    /// For each copy, where its foot is and the factor for its size.
    pub places: Vec<([f32; 3], f32)>,
}

#[cfg(any(feature = "land", feature = "relf"))]
impl Prop {
    /// A prop that stands nowhere yet.
    pub(crate) fn new(name: &'static str, mesh: Mesh) -> Self {
        Self { name, mesh, places: Vec::new() }
    }
}

/// What a [`Mesh`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MeshKind {
    /// The ground and all that stands on it: opaque and matt.
    Ground,
    /// The surface of water: glossy, and blended by its colours' opacity.
    Water,
}

impl MeshKind {
    /// The name that files give it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Ground => "ground",
            Self::Water => "water",
        }
    }
}

impl Mesh {
    /// The most vertices in a mesh: room for a grid of 4,097 on a side, in about a gigabyte.
    pub const MAX_VERTICES: usize = 20_000_000;

    /// The lowest and the highest corner of the box around it.
    pub fn bounds(&self) -> [[f32; 3]; 2] {
        let first = self.positions.first().copied().unwrap_or_default();
        self.positions.iter().fold([first; 2], |[low, high], point| {
            [[0, 1, 2].map(|i| low[i].min(point[i])), [0, 1, 2].map(|i| high[i].max(point[i]))]
        })
    }

    /// The colours in linear light from 0 to 1, which is how glTF and Bevy take vertex colours.
    pub fn linear_colors(&self) -> impl ExactSizeIterator<Item = [f32; 4]> + Clone {
        // The transfer function of sRGB, from IEC 61966-2-1.
        let linear: [f32; 256] = std::array::from_fn(|code| match code as f32 / 255.0 {
            dark @ ..=0.04045 => dark / 12.92,
            value => libm::powf((value + 0.055) / 1.055, 2.4),
        });
        self.colors.iter().map(move |&[red, green, blue, opacity]| {
            let [red, green, blue] = [red, green, blue].map(|code| linear[usize::from(code)]);
            [red, green, blue, f32::from(opacity) / 255.0]
        })
    }

    pub(crate) fn new(kind: MeshKind) -> Self {
        Self { kind, positions: vec![], normals: vec![], colors: vec![], indices: vec![] }
    }

    pub(crate) fn vertex(&mut self, position: [f32; 3], normal: [f32; 3], color: Color) {
        self.positions.push(position);
        self.normals.push(normal);
        self.colors.push(color.0);
    }
}

impl fmt::Debug for Mesh {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Mesh")
            .field("kind", &self.kind)
            .field("vertices", &self.positions.len())
            .field("triangles", &(self.indices.len() / 3))
            .finish_non_exhaustive()
    }
}

/// Refuses a mesh of `vertices`, if that is too many.
pub(crate) fn check_size(vertices: usize) -> Result<(), RenderError> {
    if vertices > Mesh::MAX_VERTICES { Err(RenderError::TooManyVertices) } else { Ok(()) }
}

/// The meshes that have triangles.
pub(crate) fn finish(meshes: [Mesh; 2]) -> Vec<Mesh> {
    meshes.into_iter().filter(|mesh| !mesh.indices.is_empty()).collect()
}

/// `vector` at unit length, unless it has no direction.
fn unit(vector: [f64; 3]) -> Option<[f32; 3]> {
    let length = vector.iter().map(|part| part * part).sum::<f64>().sqrt();
    length.is_normal().then(|| vector.map(|part| (part / length) as f32))
}
