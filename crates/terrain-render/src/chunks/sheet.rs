//! The vertices of one level of the land. Each depends on its place and its level alone, so any
//! two chunks that share one give it the same bits.

use terrain_core::SettingError;

use super::frame::Frame;
use super::paint::{self, Coat, Relief};
use super::source::{Site, Source, Stand};
use crate::shading::V3;

/// A vertex reads the sites beside it, and whether one of those is wet depends on those beside that.
const MARGIN: usize = 2;

/// The depth of dry ground that has no water beside it, and the most that any dry ground has.
const DRY: f32 = -0.01;

#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub height: f32,
    /// The metres up to the water, which are less than 0 on dry ground. The shore is where it passes 0.
    pub depth: f32,
    /// Whether there is water here or at the next vertex, so that the depth tells its level.
    pub is_near_water: bool,
    /// Its x, y and z.
    pub normal: V3,
    pub coat: Coat,
    pub stand: Option<Stand>,
}

impl Vertex {
    /// The vertex `share` of the way to `other`.
    pub(super) fn mix(&self, other: &Self, share: f32) -> Self {
        let between = |from: f32, to: f32| from + (to - from) * share;
        Self {
            height: between(self.height, other.height),
            depth: between(self.depth, other.depth),
            is_near_water: self.is_near_water && other.is_near_water,
            normal: self.normal.mix(other.normal, share),
            coat: self.coat.mix(&other.coat, share),
            stand: self.stand,
        }
    }

    /// The height of the ground or of the water over it.
    pub(super) fn surface(&self) -> f32 {
        self.height + self.depth.max(0.0)
    }
}

pub(super) fn sample(source: &dyn Source, frame: &Frame) -> Result<Vec<Vertex>, SettingError> {
    let window = frame.window(MARGIN);
    let (mut sites, width) = (source.sites(&window)?, window.size()[0] as usize);
    drain_puddles(&mut sites, width);
    let cell = frame.cell as f32;
    let colors = Vec::from_iter(sites.iter().map(|site| paint::cover(site, cell)));

    let vertex = |[x, z]: [usize; 2]| {
        let (column, row) = (x + MARGIN, frame.cells - z + MARGIN);
        let middle = row * width + column;
        // In rows from the south.
        let around: [usize; 9] =
            std::array::from_fn(|at| middle + at / 3 * width + at % 3 - width - 1);
        let [_, south, _, west, here, east, _, north, _] = around.map(|it| sites[it].height);
        let normal = V3(west - east, 2.0 * cell, north - south).unit();
        let level = water_level(&sites[middle], around.map(|it| &sites[it]));
        let depth = match sites[middle].depth {
            0.0 => level.map_or(DRY, |level| (level - here).min(DRY)),
            depth => depth,
        };
        let relief = Relief {
            at: window.point([column as u32, row as u32]),
            cell,
            upward: normal.1,
            hollowness: ((west + east + north + south) / 4.0 - here) / cell,
            depth: level.map(|_| depth),
        };
        Vertex {
            height: here,
            depth,
            is_near_water: level.is_some(),
            normal,
            coat: Coat::blurred(around.map(|it| (sites[it].material, colors[it]))).on(&relief),
            stand: sites[middle].stand,
        }
    };
    let mut vertices = Vec::with_capacity((frame.cells + 1).pow(2));
    frame.vertices().for_each(|at| vertices.push(vertex(at)));
    Ok(vertices)
}

/// The level of the water at a site, or else of the lowest `around` it.
fn water_level(site: &Site, around: [&Site; 9]) -> Option<f32> {
    let level = |site: &Site| (site.depth > 0.0).then_some(site.height + site.depth);
    level(site).or_else(|| around.into_iter().filter_map(level).reduce(f32::min))
}

/// Dries the sites of a river that are the corner of no wet cell. A river that narrow would be a
/// string of puddles, and is drawn as a ribbon instead.
fn drain_puddles(sites: &mut [Site], width: usize) {
    let is_wet_cell = |first: usize| {
        [first, first + 1, first + width, first + width + 1].iter().all(|&it| sites[it].depth > 0.0)
    };
    let is_puddle = |&at: &usize| {
        sites[at].is_river && ![at, at - 1, at - width, at - width - 1].into_iter().any(is_wet_cell)
    };
    let inner = (1..width - 1).flat_map(|row| row * width + 1..(row + 1) * width - 1);
    for puddle in Vec::from_iter(inner.filter(is_puddle)) {
        sites[puddle].depth = 0.0;
    }
}
