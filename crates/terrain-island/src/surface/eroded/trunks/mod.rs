//! Trunk valleys, which gather the land between the graph's rivers into large basins.
//!
//! Left to itself, water on a smooth island runs straight to the nearest shore, in a comb of small
//! basins. Old land has had time for streams to capture their neighbours, so a few long valleys
//! wind between its hills. That is planned here on a coarse tree, and erosion then holds the
//! valleys' floors as it holds the rivers. Lengths and areas are in the lattice's steps and cells.

mod blocks;
mod capture;
mod courses;

use terrain_core::Stream;
use terrain_core::ndarray::Array2;

use self::blocks::Blocks;
use super::lattice::cells_near;
use crate::geometry::mix;
use crate::stages::Cover;

/// At an amount of 1, a stream that drains this many cells is a trunk. Erosion finds the rest.
const LEAST_AREA: f64 = 1000.0;

/// At an amount of 1, a floor lies at least this share of the ground's height below it.
const CUT: f64 = 0.7;

/// Half a floor's width, which leaves no gap between its cells, and its rise in a step sideways.
const FLOOR_REACH: f64 = 0.75;
const FLOOR_SLOPE: f64 = 2e-4;

/// The ground that trunks are planned on.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) heights: &'a Array2<f32>,
    /// The rivers and lakes.
    pub(super) drains: &'a Array2<bool>,
    pub(super) cover: &'a Array2<Cover>,
    /// Young land has few trunks, which are shallow and keep to the slope.
    pub(super) amount: f64,
}

impl Site<'_> {
    fn is_wet(&self, cell: [usize; 2]) -> bool {
        self.drains[cell] || self.heights[cell] <= 0.0
    }

    /// The most that a floor keeps of the ground's height.
    fn kept_share(&self) -> f64 {
        1.0 - CUT * self.amount
    }

    fn least_area(&self) -> i32 {
        (LEAST_AREA / (self.amount * self.amount)) as i32
    }
}

/// The height of each trunk's floor, and infinity elsewhere. None is above the ground.
pub(super) fn floors(site: Site<'_>, seed: Stream) -> Array2<f32> {
    let blocks = Blocks::new(site, seed.stream("blocks"));
    let tree = capture::settle(&blocks, site, seed.stream("capture"));
    let points = courses::trace(&blocks, &tree, site, seed.stream("meander"));

    let mut floors = Array2::from_elem(site.heights.dim(), f32::INFINITY);
    for upper in &points {
        let lower = &points[upper.receiver];
        let line = [upper.position, lower.position];
        for (cell, share, away) in cells_near(line, FLOOR_REACH, floors.dim()) {
            if !site.is_wet(cell) {
                let level = mix(upper.level, lower.level, share) + FLOOR_SLOPE * away;
                floors[cell] = floors[cell].min(level as f32).min(site.heights[cell]);
            }
        }
    }
    floors
}
