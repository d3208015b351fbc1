//! A finished chunk, as plain data.

use terrain_core::{Digest, Digester, named_enum};

use super::ChunkKey;
use crate::Mesh;

/// Texture coordinates start again at multiples of this many metres, and so stay exact.
const TEXTURE_PERIOD: f64 = 1024.0;

/// A square of the world. Its positions are *local*: metres from its [`corner`](Self::corner).
///
/// A mesh with nothing in it has empty lists.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chunk {
    /// What it was built from.
    pub key: ChunkKey,
    /// Its north-west corner in the world, which has the least x and z. Its y is 0.
    pub corner: [f64; 3],
    /// The metres along it.
    pub side: f64,
    /// The cells along it.
    pub cells: u32,
    /// The ground that is drawn, for a collider, at `[z * (cells + 1) + x]`. Every cell is split
    /// along the diagonal from `(x + 1, z)` to `(x, z + 1)`.
    pub heights: Vec<f32>,
    /// One vertex for each of [`heights`](Self::heights), in that order. Under water it is the bed.
    pub ground: Mesh,
    /// For each vertex of the ground, its share of each of [`Material::ALL`]. They sum to 255.
    pub weights: Vec<[u8; 8]>,
    /// The sea, lakes and rivers, to be blended by their colours' opacity.
    pub water: Mesh,
    /// Roads, which lie a little above the ground and need no collider.
    pub roads: Mesh,
    /// Bridges, which are solid and are not in the heights.
    pub bridges: Mesh,
    /// Trees, boulders and buildings, in the order of their models. Coarser levels have fewer.
    pub instances: Vec<Instance>,
}

impl Chunk {
    /// Texture coordinates for one of its meshes: metres east and south, less a multiple of 1,024.
    /// So a texture that repeats every 1, 2, 4 and up to 1,024 m has no seam, however far out.
    pub fn uvs(&self, mesh: &Mesh) -> Vec<[f32; 2]> {
        let [west, _, north] = self.corner.map(|at| at.rem_euclid(TEXTURE_PERIOD) as f32);
        mesh.positions.iter().map(|&[x, _, z]| [west + x, north + z]).collect()
    }

    /// The fingerprint of all that it holds. It is the same on every platform, but unlike a map's
    /// it may change with a release, as looks may improve.
    pub fn digest(&self) -> Digest {
        let mut out = Digester::new("chunk");
        out.f64s(&self.corner).f64(self.side).f32s(&self.heights);
        out.bytes(self.weights.as_flattened());
        for mesh in [&self.ground, &self.water, &self.roads, &self.bridges] {
            out.f32s(mesh.positions.as_flattened()).f32s(mesh.normals.as_flattened());
            out.bytes(mesh.colors.as_flattened()).u32s(&mesh.indices);
        }
        for Instance { model, position, yaw, scale, variety } in &self.instances {
            out.bytes(&[*model as u8, *variety]).f32s(position).f32s(&[*yaw]).f32s(scale);
        }
        out.finish()
    }
}

/// A tree, a boulder or a building: a model to be scaled, then turned, then moved.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instance {
    /// What it is.
    pub model: Model,
    /// The middle of its foot, on the ground that is drawn. It is local to its chunk.
    pub position: [f32; 3],
    /// Radians about +y, counter-clockwise from above. A building's front is its own +z.
    pub yaw: f32,
    /// The factors for [`Model::mesh`]. A tree's y is its height, and a boulder's x its width. A
    /// building has its metres along the front, up to the eaves, and from front to back.
    pub scale: [f32; 3],
    /// Any byte, from which to choose among a game's own models.
    pub variety: u8,
}

named_enum! {
    /// What an [`Instance`] is.
    pub enum Model as "model" {
        /// A round crown on a trunk.
        Broadleaf = "broadleaf",
        /// A tall cone.
        Conifer = "conifer",
        /// A bare trunk with fronds on top.
        Palm = "palm",
        /// A wide, flat crown.
        Acacia = "acacia",
        /// Low and round, with no trunk.
        Bush = "bush",
        /// A loose rock.
        Boulder = "boulder",
        /// A home or a shop.
        House = "house",
        /// A temple or a town hall, with a tower.
        Hall = "hall",
        /// A barn, a shed or a workshop.
        Barn = "barn",
    }
}

impl Model {
    /// Whether it is a house, a hall or a barn.
    pub fn is_building(self) -> bool {
        matches!(self, Self::House | Self::Hall | Self::Barn)
    }
}

named_enum! {
    /// What the ground is made of, for a game that gives each a texture.
    pub enum Material as "material" {
        /// Turf, green or dry.
        Grass = "grass",
        /// The floor of a wood.
        Forest = "forest",
        /// Crops and ploughland.
        Field = "field",
        /// Bare earth, mud, and the beds of rivers and lakes.
        Dirt = "dirt",
        /// Beaches, deserts and the bed of the sea.
        Sand = "sand",
        /// Crags and scree.
        Rock = "rock",
        /// Snow and ice.
        Snow = "snow",
        /// Roads and the ground of towns.
        Paving = "paving",
    }
}
