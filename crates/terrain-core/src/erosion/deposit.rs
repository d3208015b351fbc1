//! Sediment: flat valley floors, silted hollows, fans, and scree under cliffs.

use std::collections::VecDeque;
use std::mem::take;

use super::border;
use super::grade::Grade;
use super::incise::Rivers;
use super::level::Level;
use super::raster::{Raster, bands, greater, lesser};
use crate::flow::OUTLET;
use crate::vector::vectorised;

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

/// Lays sediment on the finest level's `ground`, and returns its thickness. Of `rivers`, only
/// the memory is then of use.
pub(super) fn deposit(
    ground: &mut Raster,
    level: &Level,
    rivers: &mut Rivers,
    grade: &Grade,
) -> Vec<f32> {
    let original = |cell: usize| level.original.values[cell];
    let ceiling = |cell: usize| grade.ceiling(original(cell), level.age.at(cell));
    border::extend(ground, level, |cell| [grade.floor(original(cell)), ceiling(cell)]);
    let mut bedrock = ground.copied_to(take(&mut rivers.scratch));
    slide(ground, level, grade);
    bedrock.combine(ground, lesser);

    let rock = &bedrock.values[..];
    let brim = move |cell: usize| brim(grade, rock[cell], level.age.at(cell));
    aggrade(ground, level, rivers, grade, brim);
    spread(ground, &bedrock, level, rivers, grade);
    border::extend(ground, level, |cell| [grade.floor(original(cell)), brim(cell)]);
    silt_puddles(ground, level, rivers, grade);

    bedrock.combine(ground, |bedrock, ground| greater(ground - bedrock, 0.0));
    bedrock.values
}

/// The greatest height of the sediment on `bedrock` of this `age`.
#[inline(always)]
fn brim(grade: &Grade, bedrock: f32, age: f32) -> f32 {
    bedrock + THICKEST * grade.relief * lesser(age, 1.0)
}

/// Moves what is steeper than the angle of rest to the cells below.
fn slide(ground: &mut Raster, level: &Level, grade: &Grade) {
    const MOST_PASSES: u32 = 12;
    /// The share of an excess that moves in a pass. Above an eighth, a spike would overshoot.
    const RATE: f32 = 0.1;
    /// A strip has settled when no height moves by this share of the angle of rest.
    const SETTLED: f32 = 0.02;
    /// The most cells in a strip, which is part of a row.
    const STRIP: usize = 128;
    let grid = level.grid;
    let limits: [f32; 8] = std::array::from_fn(|way| grade.repose * grid.length(way as u8));
    let across = (grid.width - 2).div_ceil(STRIP);
    let cells = |strip: usize| {
        let (first, x) = (strip / across * grid.width, 1 + strip % across * STRIP);
        first + x..first + (x + STRIP).min(grid.width - 1)
    };
    // Most strips have nothing so steep, and are looked at once.
    let inner = across..across * (grid.height - 1);
    let mut stirred = Vec::from_iter(inner.clone());
    // A strip's new heights wait here until the strips round it have read its old ones.
    let mut waiting: VecDeque<(usize, [f32; STRIP])> = VecDeque::new();
    let write = |ground: &mut Raster, (strip, heights): (usize, [f32; STRIP])| {
        ground.values[cells(strip)].copy_from_slice(&heights[..cells(strip).len()]);
    };
    for _ in 0..MOST_PASSES {
        let mut moved = Vec::new();
        for &strip in &stirred {
            while let Some(done) = waiting.pop_front_if(|it| it.0 + across + 1 < strip) {
                write(ground, done);
            }
            let mut slid = [0.0; STRIP];
            let row = cells(strip);
            let (around, start, count) = (grid.around(&ground.values, &row), row.start, row.len());
            let (ages, outlets) = (level.age.along(&row), &level.outlets[start..][..count]);
            let (before, heights) = (&ground.values[start..][..count], &mut slid[..count]);
            let mut has_moved = false;
            vectorised(
                #[inline(always)]
                || {
                    for x in 0..count {
                        let mut gain = 0.0;
                        for way in 0..8 {
                            let rise = around[way][x] - before[x];
                            gain += rise - lesser(greater(rise, -limits[way]), limits[way]);
                        }
                        let change =
                            if outlets[x] { 0.0 } else { RATE * lesser(ages[x], 1.0) * gain };
                        heights[x] = before[x] + change;
                        has_moved |= change.abs() > SETTLED * grade.repose;
                    }
                },
            );
            moved.extend(has_moved.then_some(strip));
            waiting.push_back((strip, slid));
        }
        waiting.drain(..).for_each(|done| write(ground, done));
        let rows = moved.into_iter().flat_map(|strip| [strip - across, strip, strip + across]);
        let near = rows.flat_map(|strip| strip.saturating_sub(1)..=strip + 1);
        stirred = Vec::from_iter(near.filter(|strip| inner.contains(strip)));
        stirred.sort_unstable();
        stirred.dedup();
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
    let Rivers { network, discharge, steepness, .. } = rivers;
    // Some valleys are gorges and others are broad. The pattern is wide, so it is made coarse.
    let coarse = level.size().map(|side| side / 8 + 2);
    let pattern = Raster::noise(coarse, level.seed.stream("floors"), 10.0, 2);
    // Each cell's discharge gives way to its bed's thickness, and its steepness to its slope.
    let (count, beds, slopes) = (discharge.len(), discharge, &mut steepness.values);
    for rows in bands(level.size()) {
        let varieties = pattern.resized_rows(level.size(), &rows);
        for (row, varieties) in
            level.grid.rows().skip(rows.start).zip(varieties.chunks(ground.width))
        {
            let outputs = beds[row.clone()].iter_mut().zip(&mut slopes[row.clone()]);
            for (((bed, slope), &age), variety) in outputs.zip(level.age.along(&row)).zip(varieties)
            {
                let (water, steepness) = (*bed, *slope);
                let size = greater(water.sqrt().sqrt() - FIRST_BED, 0.0);
                let supply = (grade.mean_rise * steepness).sqrt() * lesser(age, 1.0);
                *bed = BED * supply * size * (1.0 + BED_VARIETY * variety);
                *slope = grade.slope(steepness, water);
            }
        }
    }

    let heights = &mut ground.values;
    // A slope in turn gives way to the height of the ground or the water, once that is known.
    for cell in (0..count).filter(|&it| network.directions[it] == OUTLET) {
        if !level.outlets[cell] {
            heights[cell] = lesser(heights[cell] + beds[cell], brim(cell));
        }
        slopes[cell] = heights[cell];
    }
    for (cell, receiver) in network.downstream().rev() {
        let (own, below) = (heights[cell], slopes[receiver]);
        let rise = slopes[cell] * level.grid.length(network.directions[cell]);
        // A bed thickens by degrees, so a river meets the sea at its level.
        let bed = lesser(own + beds[cell], below + rise);
        let floor = below + FLOOR_SLOPE * lesser(rise, grade.mean_rise);
        heights[cell] = greater(lesser(greater(bed, floor), brim(cell)), own);
        slopes[cell] = greater(heights[cell], below);
    }
}

/// Lets sediment spread sideways. The bed of a stream that leaves the hills becomes a fan.
fn spread(
    ground: &mut Raster,
    bedrock: &Raster,
    level: &Level,
    rivers: &mut Rivers,
    grade: &Grade,
) {
    let mut smooth = ground.copied_to(take(&mut rivers.steepness.values));
    let rock = bedrock.copied_to(take(&mut rivers.discharge)).blurred(1);
    for _ in 0..SPREADS {
        smooth = smooth.blurred(1);
        for row in level.grid.rows() {
            let (heights, smooth) =
                (&mut ground.values[row.clone()], &mut smooth.values[row.clone()]);
            let (rock, bedrock) = (&rock.values[row.clone()], &bedrock.values[row.clone()]);
            let (ages, outlets) = (level.age.along(&row), &level.outlets[row]);
            for x in 0..heights.len() {
                let spread = lesser(
                    lesser(smooth[x], heights[x] + SPREAD_SHARE * (smooth[x] - rock[x])),
                    greater(brim(grade, bedrock[x], ages[x]), heights[x]),
                );
                let (height, spread) = (heights[x], greater(spread, bedrock[x]));
                heights[x] = if outlets[x] { height } else { spread };
                smooth[x] = heights[x];
            }
        }
    }
    (rivers.scratch, rivers.discharge) = (smooth.values, rock.values);
}

/// Fills the shallow pits that the other stages leave, with just enough slope to drain.
fn silt_puddles(ground: &mut Raster, level: &Level, rivers: &mut Rivers, grade: &Grade) {
    let Rivers { network, scratch: surface, .. } = rivers;
    network.route(&ground.values, &level.outlets);
    let (least_rise, deepest) = (SILT_SLOPE * grade.mean_rise, DEEPEST_PUDDLE * grade.mean_rise);
    surface.copy_from_slice(&ground.values);
    for (cell, receiver) in network.downstream().rev() {
        let (own, below) = (ground.values[cell], surface[receiver]);
        if own <= below {
            let drained = greater(below + least_rise, below.next_up());
            let silted = lesser(drained, own + deepest * lesser(level.age.at(cell), 1.0).sqrt());
            (ground.values[cell], surface[cell]) = (silted, greater(silted, below));
        }
    }
}
