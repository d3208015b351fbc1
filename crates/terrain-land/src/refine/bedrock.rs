//! Cuts new valleys between the rivers that were inherited.
//!
//! As on level 0, each node stands above its lowest way out by the graded slope. But the level above
//! bounds the result, so that a mountain stays the mountain that was seen from afar.

use super::Refiner;
use super::inherit::Inherited;
use super::stencil::{LENGTHS, NOWHERE, Sweep};
use crate::curves::{ease, greater, held, lesser, mix, saturated, vectorised, wave};
use crate::lattice::{Layer, cell_area};
use crate::law::{self, Grade};

/// The rounds that sum the areas, and those that climb from the rivers.
const SUMMING: usize = 4;
const CLIMBING: usize = 5;

/// The rounds that find the mean [excess](Solver::excess), while the last of those are climbed.
const BLURS: usize = 3;

pub(super) const REACH: usize = 1 + SUMMING + CLIMBING;

knobs! {
    /// The height of the bumps that give new valleys somewhere to start, in rises across a cell.
    BUMPS = 1.2;
    /// The share of those bumps that stays in the ground, and how much more does along a shore.
    KEPT_BUMPS = 0.15;
    SHORE_BUMPS = 0.6;
    /// How far a node counts as moved for each unit of noise, in cells.
    TILT = 0.7;
    /// The most that a level may raise and lower the ground, in rises across a cell.
    MOST_GROWTH = 2.2;
    DEEPEST_CUT = 6.0;
 /// The same for how far it may raise a summit.
 SUMMIT_GROWTH = 0.6;
 LEAST_RELIEF = 0.3;
 HIGH_PASS = 0.6;
    /// The same for a plain, where the rock is deeply buried.
    PLAIN_CUT = 0.3;
    /// How many such rises under water the ground stops following the graded slope.
    UNDER = 0.8;
 /// The metres from one hard bed to the next under a plateau, and how much the beds differ.
 BED = 170.0;
 BENCHES = 0.85;
}

pub(super) struct Rock {
    /// The height at the steady state, which under sediment is that of the rock.
    pub(super) graded: Vec<f32>,
    /// The inherited ground, moved towards that. It may have hollows.
    pub(super) shaped: Vec<f32>,
}

pub(super) fn erode(refiner: &Refiner, land: &Inherited) -> Rock {
    let window = land.patch.rect.window();
    let (mut bumps, tilts) =
        (refiner.bumps.over(&window), refiner.tilt.each_ref().map(|it| it.over(&window)));
    vectorised(
        #[inline(always)]
        || {
            let strength = *BUMPS;
            bumps
                .iter_mut()
                .zip(&land.relief)
                .for_each(|(bump, relief)| *bump *= strength * relief);
            let mut solver = Solver::new(land, &bumps, tilts);
            let directions = solver.route();
            let cell = cell_area(refiner.level);
            let areas = solver.sweep.accumulate(&directions, cell, SUMMING);
            let rises = solver.grade(areas, Grade::new(cell));
            solver.climb(&rises, CLIMBING - BLURS);
            let excess = solver.excess(&rises);
            solver.climb(&rises, BLURS);
            let shaped = shape(land, [&solver.heights, &excess, &rises], bumps);
            Rock { shaped, graded: solver.heights }
        },
    )
}

/// Moves the inherited ground towards the `graded` heights less their `excess`, as far as is allowed.
#[inline(always)]
fn shape(land: &Inherited, [graded, excess, rises]: [&[f32]; 3], mut bumps: Vec<f32>) -> Vec<f32> {
    let sweep = land.sweep(REACH);
    let [growth, deepest, plain, kept, on_shore] =
        [*MOST_GROWTH, *DEEPEST_CUT, *PLAIN_CUT, *KEPT_BUMPS, *SHORE_BUMPS];
    let (ground, sediment) =
        (sweep.of(&land.patch[Layer::Ground]), sweep.of(&land.patch[Layer::Sediment]));
    let (summits, on_summit, least, removed) =
        (sweep.of(&land.summits), *SUMMIT_GROWTH, *LEAST_RELIEF, *HIGH_PASS);
    let (level, graded) = (sweep.of(&land.patch[Layer::WaterLevel]), sweep.of(graded));
    let (under, steepness) = (*UNDER, sweep.of(&land.patch[Layer::Steepness]));
    let (excess, rises) = (sweep.of(excess), sweep.of(rises));
    let (relief, incision, out) =
        (sweep.of(&land.relief), sweep.of(&land.incision), sweep.of_mut(&mut bumps));
    for i in 0..out.len() {
        let per_rise = 1.0 / (relief[i] + 0.01);
        let buried = ease(sediment[i] * per_rise, [0.5, 5.0]);
        // A broad crest is level on the level above, but it is no plain.
        let relief = greater(relief[i], least * (1.0 - buried) * rises[i]);
        let headroom =
            lesser(growth * relief, greater(summits[i] - ground[i], 0.0) + on_summit * relief);
        let change = graded[i] - ground[i] - removed * greater(excess[i], 0.0);
        let change =
            if ground[i] < level[i] - under * relief { lesser(change, 0.0) } else { change };
        let change = saturated(
            change,
            if change > 0.0 { headroom } else { mix(deepest, plain, buried) * relief },
        );
        let shore = ease((ground[i] - level[i]).abs() * per_rise, [3.0, 1.0])
            * ease(steepness[i], [0.0, 0.05]);
        out[i] = ground[i] + incision[i] * (change + (kept + on_shore * shore) * out[i]);
    }
    bumps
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
        let (ground, level, under) =
            (&land.patch[Layer::Ground], &land.patch[Layer::WaterLevel], *UNDER);
        // Streams are graded to the shore of a lake or the sea, and not to its bed.
        let mut fixed = vec![0.0; ground.len()];
        for (((fixed, &ground), level), relief) in
            fixed.iter_mut().zip(ground).zip(level).zip(&land.relief)
        {
            let shallows = level - under * relief;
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
        let (sweep, tilt, mut directions) = (self.sweep, *TILT, vec![NOWHERE; self.heights.len()]);
        let (near, here, out) =
            (sweep.around(&self.heights), sweep.of(&self.heights), sweep.of_mut(&mut directions));
        let (east, north, fixed) =
            (sweep.of(&self.tilts[0]), sweep.of(&self.tilts[1]), sweep.of(&self.fixed));
        for i in 0..out.len() {
            let runs = runs(1.0, tilt * east[i], tilt * north[i]);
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
        let (sweep, patch, bed, contrast) = (self.sweep, &self.land.patch, *BED, *BENCHES);
        let (ground, caprock) = (sweep.of(&patch[Layer::Ground]), sweep.of(&patch[Layer::Caprock]));
        let (relief, rises) = (sweep.of(&self.land.relief), sweep.of_mut(rises));
        for i in 0..rises.len() {
            let beds = (caprock[i] - ground[i]) * (1.0 / bed);
            // A level shows them only if a bed takes several cells to climb.
            let share = ease(beds, [5.0, 3.0]) * ease(relief[i], [0.6 * bed, 0.25 * bed]);
            rises[i] *= 1.0 + contrast * share * wave(beds + 0.1);
        }
    }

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

    /// How far the heights have come to stand above the inherited ground, on average hereabouts.
    /// Taking that away leaves the new valleys and ridges, and keeps the land from growing.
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
        let (mut next, plateau, tilt) = (vec![0.0; rises.len()], *law::PLATEAU_SLOPE, *TILT);
        for _ in 0..rounds {
            self.sweep.narrow();
            let sweep = self.sweep;
            let (near, out) = (sweep.around(&self.heights), sweep.of_mut(&mut next));
            let (east, north) = (sweep.of(&self.tilts[0]), sweep.of(&self.tilts[1]));
            let (fixed, rises) = (sweep.of(&self.fixed), sweep.of(rises));
            let caprock = sweep.of(&self.land.patch[Layer::Caprock]);
            for i in 0..out.len() {
                let climbs = runs(rises[i], tilt * rises[i] * east[i], tilt * rises[i] * north[i]);
                let (mut graded, mut lowest) = (near[0][i] + climbs[0], near[0][i]);
                for way in 1..8 {
                    graded = lesser(near[way][i] + climbs[way], graded);
                    lowest = lesser(near[way][i], lowest);
                }
                out[i] =
                    or(fixed[i], lesser(graded, greater(lowest, caprock[i]) + plateau * rises[i]));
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
