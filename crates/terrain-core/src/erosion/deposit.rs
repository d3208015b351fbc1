//! Sediment: flat valley floors, silted hollows, fans, and scree under cliffs.

use super::border;
use super::grade::Grade;
use super::incise::Rivers;
use super::level::Level;
use super::raster::{Raster, greater, lesser};
use crate::flow::{Network, OUTLET};

/// The thickest sediment at an age of 1, in standard deviations of the heights.
const THICKEST: f32 = 0.5;

/// A river's bed thickens by this many rises of the land for each step in the fourth root of its
/// area, from the root at which it begins: 2.5 is about 40 cells.
const BED: f32 = 0.7;
const FIRST_BED: f32 = 2.5;

/// How much that varies from place to place, over some 80 samples.
const BED_VARIETY: f32 = 0.9;

/// The slope across a valley floor, as a share of the hillside's.
const FLOOR_SLOPE: f32 = 0.12;

/// How often sediment spreads by a cell, and the share of what lies about that a cell may gain.
const SPREADS: u32 = 4;
const SPREAD_SHARE: f32 = 0.3;

/// The slope of a silted puddle, and the depth of the deepest, in mean rises of the land.
const SILT_SLOPE: f32 = 1e-3;
const DEEPEST_PUDDLE: f32 = 1.0;

/// Lays sediment on the finest level's `ground`, and returns its thickness.
pub(super) fn deposit(
    ground: &mut Raster,
    level: Level,
    mut rivers: Rivers,
    grade: &Grade,
) -> Vec<f32> {
    let original = |cell: usize| level.original.values[cell];
    let ceiling = |cell: usize| grade.ceiling(original(cell), level.age.values[cell]);
    border::extend(ground, &level, |cell| [grade.floor(original(cell)), ceiling(cell)]);
    let mut bedrock = ground.clone();
    slide(ground, &level, &mut rivers.scratch, grade);
    bedrock.combine(ground, lesser);

    let fill = THICKEST * grade.relief;
    let (rock, ages) = (&bedrock.values[..], &level.age.values[..]);
    let brim = move |cell: usize| rock[cell] + fill * lesser(ages[cell], 1.0);
    aggrade(ground, &level, &mut rivers, grade, brim);
    let network = rivers.network;
    drop((rivers.discharge, rivers.steepness));
    spread(ground, &bedrock, &level, brim);
    border::extend(ground, &level, |cell| [grade.floor(original(cell)), brim(cell)]);
    silt_puddles(ground, &level, network, rivers.scratch, grade);

    bedrock.combine(ground, |bedrock, ground| greater(ground - bedrock, 0.0));
    bedrock.values
}

/// Moves what is steeper than the angle of rest to the cells below.
fn slide(ground: &mut Raster, level: &Level, slid: &mut Vec<f32>, grade: &Grade) {
    const MOST_PASSES: u32 = 12;
    /// The share of an excess that moves in a pass. Above an eighth, a spike would overshoot.
    const RATE: f32 = 0.1;
    /// A row has settled when no height moves by this share of the angle of rest.
    const SETTLED: f32 = 0.02;
    let grid = level.grid;
    let limits: [f32; 8] = std::array::from_fn(|way| grade.repose * grid.length(way as u8));
    // Most rows have nothing so steep, and are looked at once.
    let mut moved = vec![true; grid.height];
    for _ in 0..MOST_PASSES {
        let stirred = Vec::from_iter(moved.windows(3).map(|rows| rows.contains(&true)));
        moved.fill(false);
        slid.copy_from_slice(&ground.values);
        for (y, row) in (1..).zip(grid.inner_rows()).filter(|&(y, _)| stirred[y - 1]) {
            let (around, start, count) = (grid.around(&ground.values, &row), row.start, row.len());
            let (ages, outlets) =
                (&level.age.values[start..][..count], &level.outlets[start..][..count]);
            let heights = &mut slid[start..][..count];
            for x in 0..count {
                let mut gain = 0.0;
                for way in 0..8 {
                    let rise = around[way][x] - heights[x];
                    gain += rise - lesser(greater(rise, -limits[way]), limits[way]);
                }
                heights[x] += if outlets[x] { 0.0 } else { RATE * lesser(ages[x], 1.0) * gain };
            }
            let changes =
                heights.iter().zip(&ground.values[row]).map(|(now, was)| (now - was).abs());
            moved[y] =
                changes.fold(false, |found, change| found | (change > SETTLED * grade.repose));
        }
        std::mem::swap(&mut ground.values, slid);
    }
}

/// Raises each river on a bed of its own sediment, and buries all the ground that drains to it and
/// lies lower. That is the valley floor. A hollow fills in the same way, up to its `brim`, and what
/// is deeper stays a lake.
fn aggrade(
    ground: &mut Raster,
    level: &Level,
    rivers: &mut Rivers,
    grade: &Grade,
    brim: impl Fn(usize) -> f32,
) {
    let Rivers { network, discharge, steepness, scratch: surface } = rivers;
    // Some valleys are gorges and others are broad. The pattern is wide, so it is made coarse.
    let coarse = level.size().map(|side| side / 8 + 2);
    let mut beds =
        Raster::noise(coarse, level.seed.stream("floors"), 10.0, 2).resized(level.size());
    let count = beds.values.len();
    let (ages, slopes, water) =
        (&level.age.values[..count], &mut steepness.values[..count], &discharge[..count]);
    for (cell, bed) in beds.values.iter_mut().enumerate() {
        let size = greater(water[cell].sqrt().sqrt() - FIRST_BED, 0.0);
        let supply = (grade.mean_rise * slopes[cell]).sqrt() * lesser(ages[cell], 1.0);
        *bed = BED * supply * size * (1.0 + BED_VARIETY * *bed);
        slopes[cell] = grade.slope(slopes[cell], water[cell]);
    }

    let heights = &mut ground.values;
    for cell in (0..count).filter(|&it| network.directions[it] == OUTLET && !level.outlets[it]) {
        heights[cell] = lesser(heights[cell] + beds.values[cell], brim(cell));
    }
    surface.copy_from_slice(heights);
    for (cell, receiver) in network.downstream().rev() {
        let (own, below) = (heights[cell], surface[receiver]);
        let rise = slopes[cell] * level.grid.length(network.directions[cell]);
        // A bed thickens by degrees, so a river meets the sea at its level.
        let bed = lesser(own + beds.values[cell], below + rise);
        let floor = below + FLOOR_SLOPE * lesser(rise, grade.mean_rise);
        heights[cell] = greater(lesser(greater(bed, floor), brim(cell)), own);
        surface[cell] = greater(heights[cell], below);
    }
}

/// Lets sediment spread sideways. The bed of a stream that leaves the hills becomes a fan.
fn spread(ground: &mut Raster, bedrock: &Raster, level: &Level, brim: impl Fn(usize) -> f32) {
    let (mut smooth, rock) = (ground.clone(), bedrock.clone().blurred(1));
    for _ in 0..SPREADS {
        smooth.values.copy_from_slice(&ground.values);
        smooth = smooth.blurred(1);
        for (cell, height) in ground.values.iter_mut().enumerate() {
            let nearby = smooth.values[cell] - rock.values[cell];
            let spread = lesser(
                lesser(smooth.values[cell], *height + SPREAD_SHARE * nearby),
                greater(brim(cell), *height),
            );
            *height =
                if level.outlets[cell] { *height } else { greater(spread, bedrock.values[cell]) };
        }
    }
}

/// Fills the shallow pits that the other stages leave, with just enough slope to drain.
fn silt_puddles(
    ground: &mut Raster,
    level: &Level,
    mut network: Network,
    mut surface: Vec<f32>,
    grade: &Grade,
) {
    network.route(&ground.values, &level.outlets);
    let (least_rise, deepest) = (SILT_SLOPE * grade.mean_rise, DEEPEST_PUDDLE * grade.mean_rise);
    surface.copy_from_slice(&ground.values);
    for (cell, receiver) in network.downstream().rev() {
        let (own, below) = (ground.values[cell], surface[receiver]);
        if own <= below {
            let drained = greater(below + least_rise, below.next_up());
            let silted =
                lesser(drained, own + deepest * lesser(level.age.values[cell], 1.0).sqrt());
            (ground.values[cell], surface[cell]) = (silted, greater(silted, below));
        }
    }
}
