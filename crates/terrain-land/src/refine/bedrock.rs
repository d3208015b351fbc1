//! Cuts new valleys between the rivers that were inherited.
//!
//! As on level 0, each node stands above its lowest way out by the graded slope. But the level above
//! bounds the result, so that a mountain stays the mountain that was seen from afar.

use super::Refiner;
use super::inherit::Inherited;
use super::stencil::{LENGTHS, Sweep};
use crate::curves::{greater, lesser, saturated};
use crate::lattice::{Layer, cell_area};
use crate::law::{self, Grade};

/// For each pass, the rounds that sum the areas and the rounds that climb from the rivers.
const PASSES: [[usize; 2]; 2] = [[3, 4], [4, 5]];

pub(super) const REACH: usize = 2 + PASSES[0][0] + PASSES[0][1] + PASSES[1][0] + PASSES[1][1];

knobs! {
    /// The height of the bumps that give new valleys somewhere to start, in rises across a cell.
    BUMPS = 1.2;
    /// The share of those bumps that stays in the ground.
    KEPT_BUMPS = 0.15;
    TILT = 0.7;
    /// The most that a level may raise and lower the ground, in rises across a cell.
    MOST_GROWTH = 1.35;
    DEEPEST_CUT = 4.0;
    UNDER = 0.8;
}

pub(super) struct Rock {
    /// The height at the steady state, which under sediment is that of the rock.
    pub(super) graded: Vec<f32>,
    /// The inherited ground, moved towards that. It may have hollows.
    pub(super) shaped: Vec<f32>,
}

#[inline(always)]
pub(super) fn erode(refiner: &Refiner, land: &Inherited) -> Rock {
    let (ground, window) = (&land.patch[Layer::Ground], land.patch.rect.window());
    let mut bumps = refiner.bumps.over(&window);
    let strength = *BUMPS;
    bumps.iter_mut().zip(&land.relief).for_each(|(bump, relief)| *bump *= strength * relief);
    let mut heights: Vec<f32> =
        ground.iter().zip(&bumps).map(|(ground, bump)| ground + bump).collect();

    let mut solver = Solver::new(refiner, land);
    solver.fix(&mut heights);
    let mut areas = vec![solver.cell; heights.len()];
    let mut directions = vec![0; heights.len()];
    // Until there are areas, the ground's own rise stands in for the slope.
    solver.rises.clone_from(&land.relief);
    for [summing, climbing] in PASSES {
        solver.route(&heights, &mut directions);
        solver.sweep.accumulate(&directions, solver.cell, &mut areas, summing);
        solver.grade(&areas);
        solver.climb(&mut heights, climbing);
    }

    let mut shaped = ground.clone();
    let [growth, cut, kept] = [*MOST_GROWTH, *DEEPEST_CUT, *KEPT_BUMPS];
    let nodes = heights.iter().zip(&land.relief).zip(&land.incision).zip(&bumps);
    for (ground, (((graded, relief), incision), bump)) in shaped.iter_mut().zip(nodes) {
        let change = graded - *ground;
        let limit = relief * if change > 0.0 { growth } else { cut };
        *ground += incision * (saturated(change, limit) + kept * bump);
    }
    Rock { graded: heights, shaped }
}

struct Solver<'a> {
    land: &'a Inherited,
    sweep: Sweep,
    cell: f32,
    /// The height of each node of a river or the ocean, and minus infinity elsewhere.
    fixed: Vec<f32>,
    /// The graded rise over one cell.
    rises: Vec<f32>,
    tilts: [Vec<f32>; 2],
}

impl<'a> Solver<'a> {
    #[inline(always)]
    fn new(refiner: &Refiner, land: &'a Inherited) -> Self {
        let rect = land.patch.rect;
        // Streams are graded to the shore of a lake or the sea, and not to its bed.
        let nodes =
            land.patch[Layer::Ground].iter().zip(&land.patch[Layer::WaterLevel]).zip(&land.relief);
        let under = *UNDER;
        let shore = |((&ground, &level), &relief): ((&f32, &f32), &f32)| {
            if ground < level - under * relief { ground } else { f32::NEG_INFINITY }
        };
        let mut fixed: Vec<f32> = nodes.map(shore).collect();
        for (channel, &index) in land.patch.channels.iter().zip(&land.channel_indices) {
            fixed[index] = channel.surface as f32 - channel.cover;
        }
        land.ocean().for_each(|index| fixed[index] = land.patch[Layer::Ground][index]);
        let mut tilts = refiner.tilt.each_ref().map(|pattern| pattern.over(&rect.window()));
        let strength = *TILT;
        tilts.iter_mut().flatten().for_each(|tilt| *tilt *= strength);
        let cell = cell_area(refiner.level);
        Self { land, sweep: land.sweep(0), cell, fixed, rises: Vec::new(), tilts }
    }

    #[inline(always)]
    fn fix(&self, heights: &mut [f32]) {
        heights
            .iter_mut()
            .zip(&self.fixed)
            .for_each(|(height, &fixed)| *height = or(fixed, *height));
    }

    #[inline(always)]
    fn grade(&mut self, areas: &[f32]) {
        let (grade, spacing) = (Grade::new(self.cell), self.land.spacing);
        let nodes = self.land.patch[Layer::Steepness].iter().zip(areas);
        for (rise, (&steepness, &area)) in self.rises.iter_mut().zip(nodes) {
            *rise = spacing * grade.slope(steepness, area);
        }
    }

    /// Finds each node's cheapest way out. Rivers get none, since their areas are known.
    #[inline(always)]
    fn route(&mut self, heights: &[f32], directions: &mut [u32]) {
        self.sweep.narrow();
        let sweep = self.sweep;
        let (near, here, out) =
            (sweep.around(heights), sweep.of(heights), sweep.of_mut(directions));
        let [east, north, fixed] =
            [sweep.of(&self.tilts[0]), sweep.of(&self.tilts[1]), sweep.of(&self.fixed)];
        for i in 0..out.len() {
            let runs = runs(east[i], north[i]);
            let (mut steepest, mut direction) = (f32::MIN, 0);
            for way in 0..8 {
                let slope = (here[i] - near[way][i]) / runs[way];
                direction = if slope > steepest { way as u32 } else { direction };
                steepest = greater(slope, steepest);
            }
            out[i] = if fixed[i] > f32::MIN { 8 } else { direction };
        }
    }

    #[inline(always)]
    fn climb(&mut self, heights: &mut Vec<f32>, rounds: usize) {
        let mut next = heights.clone();
        let plateau = *law::PLATEAU_SLOPE;
        for _ in 0..rounds {
            self.sweep.narrow();
            let sweep = self.sweep;
            let (near, out) = (sweep.around(heights), sweep.of_mut(&mut next));
            let [east, north] = [sweep.of(&self.tilts[0]), sweep.of(&self.tilts[1])];
            let [fixed, rises] = [sweep.of(&self.fixed), sweep.of(&self.rises)];
            let caprock = sweep.of(&self.land.patch[Layer::Caprock]);
            for i in 0..out.len() {
                let runs = runs(east[i], north[i]);
                let (mut below, mut above) = (f32::MAX, f32::MAX);
                for way in 0..8 {
                    let rise = runs[way] * rises[i];
                    below = lesser(near[way][i] + rise, below);
                    above = lesser(greater(near[way][i], caprock[i]) + plateau * rise, above);
                }
                out[i] = or(fixed[i], lesser(below, above));
            }
            std::mem::swap(heights, &mut next);
        }
    }
}

/// A `fixed` height if there is one, and otherwise the `free` one.
#[inline(always)]
fn or(fixed: f32, free: f32) -> f32 {
    if fixed > f32::MIN { fixed } else { free }
}

/// The cells to each neighbour from a node that counts as moved `east` and `north`.
#[inline(always)]
fn runs(east: f32, north: f32) -> [f32; 8] {
    let [rising, falling] = [(east + north) / LENGTHS[4], (north - east) / LENGTHS[4]];
    let nearer = [east, north, -east, -north, rising, falling, -rising, -falling];
    let mut runs = LENGTHS;
    for way in 0..8 {
        runs[way] -= nearer[way];
    }
    runs
}
