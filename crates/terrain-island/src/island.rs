//! The finished graph.

use std::fmt;
use std::sync::{Arc, OnceLock};

use terrain_core::{Digest, Digester, Seed};

use crate::index::Index;
use crate::mesh::Mesh;
use crate::stages::{Drainage, Ground};
use crate::surface::Eroded;
use crate::{Biome, Bounds, Corner, CornerId, Edge, EdgeId, Region, RegionId, Template};

/// Regions that tile a rectangle, the edges between them and the corners where they meet.
///
/// Every list is in order of id, and ids count from 0.
#[derive(Clone)]
pub struct Island {
    pub(crate) origin: Origin,
    pub(crate) mesh: Mesh,
    pub(crate) ground: Ground,
    pub(crate) drainage: Drainage,
    pub(crate) moisture: Vec<f64>,
    pub(crate) biomes: Vec<Biome>,
    pub(crate) index: Index,
    /// The erosion of the default surface, once it has been asked for. An edit empties it.
    pub(crate) eroded: OnceLock<Arc<Eroded>>,
}

/// What an island was made from. Another program's file may not say.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Origin {
    pub(crate) seed: Option<Seed>,
    pub(crate) template: Option<Template>,
    pub(crate) erode: f64,
}

impl Island {
    pub(crate) fn new(
        origin: Origin,
        mesh: Mesh,
        ground: Ground,
        drainage: Drainage,
        moisture: Vec<f64>,
        biomes: Vec<Biome>,
    ) -> Self {
        let index = Index::new(&mesh, &ground, &drainage);
        Self { origin, mesh, ground, drainage, moisture, biomes, index, eroded: OnceLock::new() }
    }

    /// The seed it was made from, if that is known.
    pub fn seed(&self) -> Option<&Seed> {
        self.origin.seed.as_ref()
    }

    /// The template it was made from, if that is known.
    pub fn template(&self) -> Option<Template> {
        self.origin.template
    }

    /// How far its [`surface`](Self::surface) is eroded, from 0 to 1.
    pub fn erode(&self) -> f64 {
        self.origin.erode
    }

    /// The rectangle that the regions tile.
    pub fn bounds(&self) -> Bounds {
        self.mesh.bounds
    }

    /// One region, or `None` if there is no such id.
    pub fn region(&self, id: RegionId) -> Option<Region<'_>> {
        (id.index() < self.mesh.sites.len()).then_some(Region { island: self, id: id.0 })
    }

    /// One edge, or `None` if there is no such id.
    pub fn edge(&self, id: EdgeId) -> Option<Edge<'_>> {
        (id.0 < self.mesh.half_edges.edge_count()).then_some(Edge { island: self, id: id.0 })
    }

    /// One corner, or `None` if there is no such id.
    pub fn corner(&self, id: CornerId) -> Option<Corner<'_>> {
        (id.index() < self.ground.corners.len()).then_some(Corner { island: self, id: id.0 })
    }

    /// Every region.
    pub fn regions(&self) -> impl ExactSizeIterator<Item = Region<'_>> + Clone {
        self.mesh.regions().map(|id| Region { island: self, id })
    }

    /// Every edge.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<'_>> + Clone {
        (0..self.mesh.half_edges.edge_count()).map(|id| Edge { island: self, id })
    }

    /// Every corner.
    pub fn corners(&self) -> impl ExactSizeIterator<Item = Corner<'_>> + Clone {
        (0..self.ground.corners.len() as u32).map(|id| Corner { island: self, id })
    }

    /// The regions that are not sea. Lakes are among them.
    pub fn land_regions(&self) -> impl Iterator<Item = Region<'_>> + Clone {
        self.regions().filter(|region| !region.is_ocean())
    }

    /// The regions of the sea.
    pub fn ocean_regions(&self) -> impl Iterator<Item = Region<'_>> + Clone {
        self.regions().filter(|region| region.is_ocean())
    }

    /// The edges that carry a river.
    pub fn river_edges(&self) -> impl ExactSizeIterator<Item = Edge<'_>> + Clone {
        self.drainage.rivers.iter().map(|&(id, _)| Edge { island: self, id })
    }

    /// The edges between land and sea.
    pub fn coastline_edges(&self) -> impl Iterator<Item = Edge<'_>> + Clone {
        self.edges().filter(|edge| edge.is_coastline())
    }

    /// The fingerprint of the graph and all that it holds, whatever it was made from.
    pub fn digest(&self) -> Digest {
        let Self { mesh, ground, drainage, .. } = self;
        let mut digester = Digester::new("island");
        for points in
            [&[mesh.bounds.min, mesh.bounds.max][..], &mesh.sites, &mesh.half_edges.corners]
        {
            digester.f64s(points.as_flattened());
        }
        digester.u32s(&mesh.half_edges.origins).u32s(&mesh.half_edges.owners);
        digester.f64s(&ground.regions).f64s(&ground.corners).f64s(&self.moisture);
        digester.bytes(&Vec::from_iter(ground.cover.iter().map(|&cover| cover as u8)));
        digester.bytes(&Vec::from_iter(self.biomes.iter().map(|&biome| biome as u8)));
        digester.u32s(&drainage.downslopes).u32s(&drainage.watersheds);
        for &(edge, flow) in &drainage.rivers {
            digester.u64(edge.into()).f64(flow);
        }
        if self.erode() > 0.0 {
            digester.f64(self.erode());
        }
        digester.finish()
    }
}

impl PartialEq for Island {
    fn eq(&self, other: &Self) -> bool {
        // The index and the erosion follow from the rest.
        let Self { origin, mesh, ground, drainage, moisture, biomes, index: _, eroded: _ } = self;
        (origin, mesh, ground) == (&other.origin, &other.mesh, &other.ground)
            && (drainage, moisture, biomes) == (&other.drainage, &other.moisture, &other.biomes)
    }
}

impl fmt::Debug for Island {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Island")
            .field("seed", &self.seed())
            .field("template", &self.template())
            .field("regions", &self.regions().len())
            .field("digest", &self.digest())
            .finish_non_exhaustive()
    }
}
