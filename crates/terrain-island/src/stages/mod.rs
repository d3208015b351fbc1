//! The stages of the pipeline, a file each, and what they hand on.

pub(crate) mod biomes;
pub(crate) mod drainage;
pub(crate) mod elevation;
pub(crate) mod erosion;
pub(crate) mod lakes;
pub(crate) mod moisture;
mod queue;
pub(crate) mod sea;
pub(crate) mod sites;

/// What lies on a region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cover {
    Land,
    Sea,
    Lake,
}

/// Heights and standing water. On a lake, heights are those of its surface.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ground {
    pub(crate) regions: Vec<f64>,
    pub(crate) corners: Vec<f64>,
    pub(crate) cover: Vec<Cover>,
}

impl Ground {
    /// Whether `region` has `cover`. The outside of the map has none.
    pub(crate) fn is(&self, region: u32, cover: Cover) -> bool {
        self.cover.get(region as usize) == Some(&cover)
    }
}

/// Running water.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Drainage {
    /// For each corner, the corner that it drains to.
    pub(crate) downslopes: Vec<u32>,
    /// For each corner, the sea region that it drains to in the end.
    pub(crate) watersheds: Vec<u32>,
    /// Each river edge with its flow, in order of edge.
    pub(crate) rivers: Vec<(u32, f64)>,
}
