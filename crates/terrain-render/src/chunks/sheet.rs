//! The vertices of one level of the land. Each depends on its place and its level alone, so any
//! two chunks that share one give it the same bits.

use terrain_core::SettingError;

use super::frame::Frame;
use super::paint::{self, Coat, Relief};
use super::source::{Site, Source, Stand};
use crate::shading::V3;

/// A vertex reads the sites beside it, and whether one of those is wet depends on those beside that.
const MARGIN: usize = 2;

/// The shares of three sites in a vertex, each way. They keep the borders of woods from being stairs.
const BLUR: [f32; 3] = [0.25, 0.5, 0.25];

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
    #[inline]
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

    let level = |site: &Site| if site.depth > 0.0 { site.height + site.depth } else { f32::MAX };
    let levels = Vec::from_iter(sites.iter().map(level));
    let [xs, ys] = [0, 1].map(|axis| {
        Vec::from_iter((0..width as u32).map(|at| paint::wrapped(window.point([at; 2])[axis])))
    });

    let mut vertices = Vec::with_capacity((frame.cells + 1).pow(2));
    for [x, z] in frame.vertices() {
        let (column, row) = (x + MARGIN, frame.cells - z + MARGIN);
        let middle = row * width + column;
        let (mut coat, mut level) = (Coat::default(), f32::MAX);
        for (first, row_share) in
            [middle - width - 1, middle - 1, middle + width - 1].into_iter().zip(BLUR)
        {
            for (at, share) in (first..).zip(BLUR) {
                coat.gather(sites[at].material, colors[at], row_share * share);
                level = if levels[at] < level { levels[at] } else { level };
            }
        }
        let (site, height) = (&sites[middle], |at: usize| sites[at].height);
        let (west, east) = (height(middle - 1), height(middle + 1));
        let (south, north) = (height(middle - width), height(middle + width));
        let normal = V3(west - east, 2.0 * cell, north - south).unit();
        // Dry ground takes the level of the lowest water beside it, which then runs on into the bank.
        let is_near_water = level < f32::MAX;
        let depth = if site.depth > 0.0 { site.depth } else { (level - site.height).min(DRY) };
        coat.finish(&Relief {
            at: [xs[column], ys[row]],
            cell,
            upward: normal.1,
            hollowness: ((west + east + north + south) / 4.0 - site.height) / cell,
            depth: is_near_water.then_some(depth),
        });
        let Site { height, stand, .. } = *site;
        vertices.push(Vertex { height, depth, is_near_water, normal, coat, stand });
    }
    Ok(vertices)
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
