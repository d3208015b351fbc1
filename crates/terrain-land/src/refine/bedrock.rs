//! Cuts new valleys between the rivers that were inherited.
//!
//! As on level 0, each node stands above its lowest way out by the graded slope.

use super::Refiner;
use super::inherit::Inherited;
use super::shape::shape;
use super::stencil::{LENGTHS, NOWHERE, Sweep};
use crate::curves::{ease, greater, held, lesser, vectorised, wave};
use crate::lattice::{Layer, cell_area};
use crate::law::{self, Grade};

/// The rounds that sum the areas, and those that climb from the rivers.
const SUMMING: usize = 4;
const CLIMBING: usize = 5;
/// The rounds that find the [excess](Graded::excess), alongside the last of those.
const BLURS: usize = 3;

pub(super) const REACH: usize = 1 + SUMMING + CLIMBING;

/// The height of the bumps that give new valleys somewhere to start, in rises across a cell.
const BUMPS: f32 = 1.2;
/// How many such rises under water the ground stops following the graded slope.
pub(super) const SHALLOWS: f32 = 0.8;

/// How far a node counts as moved for each unit of noise, in cells.
const TILT: f32 = 0.7;

/// The metres from one hard bed to the next under a plateau, and how much the beds differ.
const BED: f32 = 170.0;
const BENCHES: f32 = 0.85;

pub(super) struct Rock {
    /// The height at the steady state, which under sediment is that of the rock.
    pub(super) graded: Vec<f32>,
    /// The inherited ground, moved towards that. It may have hollows.
    pub(super) shaped: Vec<f32>,
}

/// The steady state.
pub(super) struct Graded {
    pub(super) heights: Vec<f32>,
    /// The rise over one cell.
    pub(super) rises: Vec<f32>,
    /// How far the heights stand above the inherited ground, on average hereabouts. Taking that away
    /// leaves the new valleys and ridges, and keeps the land from growing.
    pub(super) excess: Vec<f32>,
}

pub(super) fn erode(refiner: &Refiner, land: &Inherited) -> Rock {
    let (window, cell) = (land.patch.rect.window(), cell_area(refiner.level));
    let (mut bumps, tilts) =
        (refiner.bumps.over(&window), refiner.tilt.each_ref().map(|it| it.over(&window)));
    vectorised(
        #[inline(always)]
        || {
            bumps.iter_mut().zip(&land.relief).for_each(|(bump, relief)| *bump *= BUMPS * relief);
            let mut solver = Solver::new(land, &bumps, tilts);
            let directions = solver.route();
            let areas = solver.sweep.accumulate(&directions, cell, SUMMING);
            let rises = solver.grade(areas, Grade::new(cell));
            solver.climb(&rises, CLIMBING - BLURS);
            let excess = solver.excess(&rises);
            solver.climb(&rises, BLURS);
            let graded = Graded { heights: solver.heights, rises, excess };
            Rock { shaped: shape(land, &graded, bumps), graded: graded.heights }
        },
    )
}

struct Solver<'a> {
    land: &'a Inherited,
    sweep: Sweep,
    heights: Vec<f32>,
    /// The height of each node of a river or under water, and minus infinity elsewhere.
    fixed: Vec<f32>,
    tilts: [Vec<f32>; 2],
}

impl<'a> Solver<'a> {
    #[inline(always)]
    fn new(land: &'a Inherited, bumps: &[f32], tilts: [Vec<f32>; 2]) -> Self {
        let (ground, level) = (&land.patch[Layer::Ground], &land.patch[Layer::WaterLevel]);
        // Streams are graded to the shore of a lake or the sea, and not to its bed.
        let mut fixed = vec![0.0; ground.len()];
        for (((fixed, &ground), level), relief) in
            fixed.iter_mut().zip(ground).zip(level).zip(&land.relief)
        {
            let shallows = level - SHALLOWS * relief;
            *fixed = if ground < shallows { shallows } else { f32::NEG_INFINITY };
        }
        for (channel, &index) in land.patch.channels.iter().zip(&land.channel_indices) {
            let bed = channel.surface as f32 - channel.cover;
            let is_drowned = channel.is_in_lake || channel.surface < 0.0;
            fixed[index] = if is_drowned {
                greater(bed, level[index] - 3.0 * land.relief[index])
            } else {
                bed
            };
        }
        let mut heights = vec![0.0; ground.len()];
        for (((height, &fixed), ground), bump) in
            heights.iter_mut().zip(&fixed).zip(ground).zip(bumps)
        {
            *height = or(fixed, ground + bump);
        }
        Self { land, sweep: land.sweep(0), heights, fixed, tilts }
    }

    /// Finds each node's steepest way out. Rivers get none, since their areas are known.
    #[inline(always)]
    fn route(&mut self) -> Vec<u8> {
        self.sweep.narrow();
        let (sweep, mut directions) = (self.sweep, vec![NOWHERE; self.heights.len()]);
        let (near, here, out) =
            (sweep.around(&self.heights), sweep.of(&self.heights), sweep.of_mut(&mut directions));
        let (east, north, fixed) =
            (sweep.of(&self.tilts[0]), sweep.of(&self.tilts[1]), sweep.of(&self.fixed));
        for i in 0..out.len() {
            let runs = runs(1.0, TILT * east[i], TILT * north[i]);
            let (mut steepest, mut direction) = (f32::MIN, 0);
            for way in 0..8 {
                let slope = (here[i] - near[way][i]) / runs[way];
                direction = if slope > steepest { way as u32 } else { direction };
                steepest = greater(slope, steepest);
            }
            out[i] = if fixed[i] > f32::MIN { NOWHERE } else { direction as u8 };
        }
        directions
    }

    /// Level beds of hard and soft rock under a plateau, which weather into cliffs and benches.
    #[inline(always)]
    fn terrace(&self, rises: &mut [f32]) {
        let (sweep, patch) = (self.sweep, &self.land.patch);
        let (ground, caprock) = (sweep.of(&patch[Layer::Ground]), sweep.of(&patch[Layer::Caprock]));
        let (relief, rises) = (sweep.of(&self.land.relief), sweep.of_mut(rises));
        for i in 0..rises.len() {
            let beds = (caprock[i] - ground[i]) * (1.0 / BED);
            // A level shows them only if a bed takes several cells to climb.
            let share = ease(beds, [5.0, 3.0]) * ease(relief[i], [0.6 * BED, 0.25 * BED]);
            rises[i] *= 1.0 + BENCHES * share * wave(beds + 0.1);
        }
    }

    /// Turns the area of each node into its rise over one cell.
    #[inline(always)]
    fn grade(&self, mut rises: Vec<f32>, grade: Grade) -> Vec<f32> {
        let (sweep, spacing) = (self.sweep, self.land.spacing);
        for (rise, &steepness) in
            sweep.of_mut(&mut rises).iter_mut().zip(sweep.of(&self.land.patch[Layer::Steepness]))
        {
            *rise = spacing * grade.slope(steepness, *rise);
        }
        self.terrace(&mut rises);
        rises
    }

    #[inline(always)]
    fn excess(&self, rises: &[f32]) -> Vec<f32> {
        let (mut sweep, mut excess) = (self.sweep, vec![0.0; self.heights.len()]);
        let nodes = self
            .heights
            .iter()
            .zip(&self.land.patch[Layer::Ground])
            .zip(&self.land.relief)
            .zip(rises);
        for (excess, (((height, ground), relief), rise)) in excess.iter_mut().zip(nodes) {
            // Rock deep under sediment, and the bed of deep water, say nothing of the ground.
            *excess = held(height - ground, -relief, 4.0 * relief + rise);
        }
        for _ in 0..BLURS {
            sweep.narrow();
            excess = sweep.blurred(&excess);
        }
        excess
    }

    #[inline(always)]
    fn climb(&mut self, rises: &[f32], rounds: usize) {
        let mut next = vec![0.0; rises.len()];
        for _ in 0..rounds {
            self.sweep.narrow();
            let sweep = self.sweep;
            let (near, out) = (sweep.around(&self.heights), sweep.of_mut(&mut next));
            let (east, north) = (sweep.of(&self.tilts[0]), sweep.of(&self.tilts[1]));
            let (fixed, rises) = (sweep.of(&self.fixed), sweep.of(rises));
            let caprock = sweep.of(&self.land.patch[Layer::Caprock]);
            for i in 0..out.len() {
                let climbs = runs(rises[i], TILT * rises[i] * east[i], TILT * rises[i] * north[i]);
                let (mut graded, mut lowest) = (near[0][i] + climbs[0], near[0][i]);
                for way in 1..8 {
                    graded = lesser(near[way][i] + climbs[way], graded);
                    lowest = lesser(near[way][i], lowest);
                }
                out[i] = or(
                    fixed[i],
                    lesser(graded, greater(lowest, caprock[i]) + law::PLATEAU_SLOPE * rises[i]),
                );
            }
            std::mem::swap(&mut self.heights, &mut next);
        }
    }
}

/// A `fixed` height if there is one, and otherwise the `free` one.
#[inline(always)]
fn or(fixed: f32, free: f32) -> f32 {
    if fixed > f32::MIN { fixed } else { free }
}

/// The way to each neighbour, in cells of `side`, from a node that counts as moved `east` and `north`.
#[inline(always)]
fn runs(side: f32, east: f32, north: f32) -> [f32; 8] {
    let (corner, share) = (side * LENGTHS[4], LENGTHS[4] / 2.0);
    let (rising, falling) = ((east + north) * share, (north - east) * share);
    [
        side - east,
        side - north,
        side + east,
        side + north,
        corner - rising,
        corner - falling,
        corner + rising,
        corner + falling,
    ]
}
