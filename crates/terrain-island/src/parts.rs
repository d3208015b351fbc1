//! Regions, edges and corners: an id to keep, and a handle to read through.

use std::fmt;

use crate::mesh::halves;
use crate::stages::Cover;
use crate::{Biome, Island};

macro_rules! part {
    ($(#[$doc:meta])* $part:ident, $id:ident) => {
        #[doc = concat!("The number of a [`", stringify!($part), "`] in its island.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub struct $id(pub u32);

        impl $id {
            /// The number as an index, for an array of your own.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl fmt::Display for $id {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $part<'a> {
            pub(crate) island: &'a Island,
            pub(crate) id: u32,
        }

        impl $part<'_> {
            /// Its id.
            pub fn id(self) -> $id {
                $id(self.id)
            }
        }

        impl PartialEq for $part<'_> {
            fn eq(&self, other: &Self) -> bool {
                std::ptr::eq(self.island, other.island) && self.id == other.id
            }
        }

        impl fmt::Debug for $part<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($part)).field(&self.id).finish()
            }
        }
    };
}

part! {
    /// A convex polygon of land, lake or sea.
    Region, RegionId
}

part! {
    /// A side of a region. Rivers and coasts run along edges.
    Edge, EdgeId
}

part! {
    /// A point where edges meet.
    Corner, CornerId
}

impl<'a> Region<'a> {
    /// Its centre: the site that it formed round, which relaxation moves towards the centroid.
    pub fn centroid(self) -> [f64; 2] {
        self.island.mesh.site(self.id)
    }

    /// Its corners' positions, counter-clockwise, with the first not repeated.
    pub fn vertices(self) -> impl ExactSizeIterator<Item = [f64; 2]> + Clone + use<'a> {
        self.corners().map(Corner::position)
    }

    /// Its corners, in the order of [`vertices`](Self::vertices).
    pub fn corners(self) -> impl ExactSizeIterator<Item = Corner<'a>> + Clone + use<'a> {
        let Self { island, id } = self;
        island.mesh.corners_of(id).map(move |id| Corner { island, id: id as u32 })
    }

    /// Its edges, each from the corner in the same place to the next.
    pub fn edges(self) -> impl ExactSizeIterator<Item = Edge<'a>> + Clone + use<'a> {
        let Self { island, id } = self;
        island.mesh.ring(id).map(move |half| Edge { island, id: half / 2 })
    }

    /// The regions that it shares an edge with, counter-clockwise.
    pub fn neighbors(self) -> impl Iterator<Item = Region<'a>> + Clone + use<'a> {
        let Self { island, id } = self;
        island.mesh.neighbors(id).map(move |id| Region { island, id })
    }

    /// Its mean height from -1 to 1. On a lake that is the surface, and at sea the bed.
    pub fn elevation(self) -> f64 {
        self.island.ground.regions[self.id as usize]
    }

    /// How wet it is, from 0 to 1. Water has 1.
    pub fn moisture(self) -> f64 {
        self.island.moisture[self.id as usize]
    }

    /// What covers it.
    pub fn biome(self) -> Biome {
        self.island.biomes[self.id as usize]
    }

    /// Whether it is sea.
    pub fn is_ocean(self) -> bool {
        self.island.ground.is(self.id, Cover::Sea)
    }

    /// Whether it is part of a lake.
    pub fn is_lake(self) -> bool {
        self.island.ground.is(self.id, Cover::Lake)
    }
}

impl<'a> Edge<'a> {
    /// The regions to the left and right, as seen from the first corner. On the border, only the
    /// left one is there.
    pub fn regions(self) -> (Region<'a>, Option<Region<'a>>) {
        let Self { island, id } = self;
        let [left, right] = halves(id).map(|half| island.mesh.half_edges.owner(half));
        (Region { island, id: left }, island.region(RegionId(right)))
    }

    /// Its ends. A river runs from the one whose [`downslope`](Corner::downslope) is the other.
    pub fn corners(self) -> [Corner<'a>; 2] {
        let Self { island, id } = self;
        halves(id).map(|half| Corner { island, id: island.mesh.half_edges.origin(half) })
    }

    /// Whether it has sea on just one side, and a region on both.
    pub fn is_coastline(self) -> bool {
        let (left, right) = self.regions();
        right.is_some_and(|right| right.is_ocean() != left.is_ocean())
    }

    /// Whether a river runs along it.
    pub fn is_river(self) -> bool {
        self.river().is_some()
    }

    /// The water that its river carries, or 0 if it has none.
    pub fn river_flow(self) -> f64 {
        self.river().unwrap_or(0.0)
    }

    fn river(self) -> Option<f64> {
        let rivers = &self.island.drainage.rivers;
        rivers.binary_search_by_key(&self.id, |&(edge, _)| edge).ok().map(|found| rivers[found].1)
    }
}

impl<'a> Corner<'a> {
    /// Where it is.
    pub fn position(self) -> [f64; 2] {
        self.island.mesh.half_edges.corners[self.id as usize]
    }

    /// Its height from -1 to 1, and 0 on the coast.
    pub fn elevation(self) -> f64 {
        self.island.ground.corners[self.id as usize]
    }

    /// The corner that its water runs to, unless it touches the sea.
    pub fn downslope(self) -> Option<Corner<'a>> {
        self.island.corner(CornerId(self.island.drainage.downslopes[self.id as usize]))
    }

    /// The sea region that its water ends in. Only a faulty file has corners without one.
    pub fn watershed(self) -> Option<Region<'a>> {
        self.island.region(RegionId(self.island.drainage.watersheds[self.id as usize]))
    }
}
