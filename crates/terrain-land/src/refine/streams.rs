//! Finds where the filled ground drains, and makes channels of its longer streams.

use super::Refiner;
use super::fill::{self, Water};
use super::inherit::Inherited;
use super::stencil::{LENGTHS, NOWHERE, Sweep, select};
use crate::curves::{greater, vectorised};
use crate::lattice::{Channel, HEADWATER_STEPS, LEAST_FALL, Layer, OCEAN, Patch, cell_area};
use crate::law;

/// The rounds that sum the areas.
const SUMMING: usize = 4;

pub(super) const REACH: usize = 1 + SUMMING;

/// The furthest that a new channel's water lies from the middle of its cell, in cells.
const JITTER: f32 = 0.21;

/// The drainage of every node.
pub(super) struct Streams {
    water: Water,
    directions: Vec<u8>,
    /// Whether each was inherited as a channel, or has a stream that is long enough to become one.
    is_channel: Vec<bool>,
    areas: Vec<f32>,
}

impl Streams {
    pub(super) fn trace(refiner: &Refiner, land: &Inherited, water: Water) -> Self {
        let mut sweep = land.sweep(super::bedrock::REACH + fill::REACH);
        vectorised(
            #[inline(always)]
            || {
                let mut directions = descend(&mut sweep, &water.spill);
                for &index in land.channel_indices.iter().chain(&land.ocean) {
                    directions[index] = NOWHERE;
                }
                let mut is_channel = long_streams(sweep, &directions);
                (is_channel.iter_mut().zip(&directions))
                    .for_each(|(is_channel, &way)| *is_channel &= way != NOWHERE);
                let mut areas = sweep.accumulate(&directions, cell_area(refiner.level), SUMMING);
                debug_assert_eq!(sweep.rings(), super::MARGIN);
                for (channel, &index) in land.patch.channels.iter().zip(&land.channel_indices) {
                    (directions[index], areas[index]) = (channel.direction, channel.area);
                    is_channel[index] = true;
                }
                Self { water, directions, is_channel, areas }
            },
        )
    }

    /// Gives `tile` its directions, spills, areas and channels. It has its ground and rain already.
    pub(super) fn write(&self, refiner: &Refiner, land: &Inherited, tile: &mut Patch) {
        const { assert!(NOWHERE == OCEAN, "what is left with no direction is the ocean") };
        let (rect, part) = (land.patch.rect, tile.rect);
        tile.directions = rect.crop(&self.directions, part);
        tile[Layer::Spill] = rect.crop(&self.water.spill, part);
        tile[Layer::Area] = rect.crop(&self.areas, part);
        let is_channel = rect.crop(&self.is_channel, part);
        let mut channels = Vec::with_capacity(is_channel.iter().filter(|&&it| it).count());
        let (mut columns, corner) = (Vec::new(), rect.index(part.min).unwrap_or(0));
        for (y, row) in is_channel.chunks_exact(part.size[0]).enumerate() {
            select(&mut columns, row.iter().copied());
            channels.extend(columns.iter().map(|&x| {
                let (in_land, in_tile) = (corner + y * rect.size[0] + x, y * part.size[0] + x);
                land.channel(in_land).copied().unwrap_or_else(|| {
                    let node = [part.min[0] + x as i64, part.min[1] + y as i64];
                    spring(refiner, tile, node, in_tile, self.water.rises[in_land] == LEAST_FALL)
                })
            }));
        }
        tile.channels = channels;
    }
}

/// A new channel at `node`, which is at `index` in `tile`.
#[inline(always)]
fn spring(
    refiner: &Refiner,
    tile: &Patch,
    node: [i64; 2],
    index: usize,
    is_in_lake: bool,
) -> Channel {
    let (surface, area) = (tile[Layer::Spill][index], tile[Layer::Area][index]);
    let [east, north, run, ..] = refiner.stream.hash(node).to_le_bytes();
    let jitter = |byte: u8| (f32::from(byte) - 127.5) * (JITTER / 127.5);
    let depth = if is_in_lake { surface - tile[Layer::Ground][index] } else { 0.0 };
    Channel {
        node,
        surface: surface.into(),
        offset: [jitter(east), jitter(north)],
        slope: 0.0,
        cover: depth + tile[Layer::Sediment][index],
        area,
        discharge: area * law::runoff(tile[Layer::Rain][index]) * refiner.away_from_home(node),
        run: 37.0 * f32::from(run),
        direction: tile.directions[index],
        is_in_lake,
        is_inherited: false,
    }
}

/// The direction of steepest descent from each node.
///
/// A corner that is steeper than its flanks is lower than they are, so two streams cannot cross.
#[inline(always)]
fn descend(sweep: &mut Sweep, spill: &[f32]) -> Vec<u8> {
    sweep.narrow();
    let mut directions = vec![NOWHERE; spill.len()];
    let (near, here, out) = (sweep.around(spill), sweep.of(spill), sweep.of_mut(&mut directions));
    for i in 0..out.len() {
        let (mut steepest, mut direction) = (f32::MIN, 0);
        for way in 0..8 {
            let slope = (here[i] - near[way][i]) * (1.0 / LENGTHS[way]);
            direction = if slope > steepest { way as u32 } else { direction };
            steepest = greater(slope, steepest);
        }
        out[i] = direction as u8;
    }
    directions
}

/// Whether a chain of [`HEADWATER_STEPS`] nodes drains into each.
#[inline(always)]
fn long_streams(mut sweep: Sweep, directions: &[u8]) -> Vec<bool> {
    let (mut is_long, mut next) = (vec![true; directions.len()], vec![false; directions.len()]);
    for _ in 0..HEADWATER_STEPS {
        sweep.narrow();
        let (ways, near, out) =
            (sweep.around(directions), sweep.around(&is_long), sweep.of_mut(&mut next));
        for i in 0..out.len() {
            let mut is_fed = false;
            for way in 0..8 {
                is_fed |= near[way][i] & (ways[way][i] == way as u8 ^ 2);
            }
            out[i] = is_fed;
        }
        std::mem::swap(&mut is_long, &mut next);
    }
    is_long
}
