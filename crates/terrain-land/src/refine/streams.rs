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

/// The drainage of every node that is not an inherited channel.
pub(super) struct Streams {
    water: Water,
    directions: Vec<u8>,
    /// Whether the stream through each is long enough to be a channel.
    is_long: Vec<bool>,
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
                let is_long = long_streams(sweep, &directions);
                let areas = sweep.accumulate(&directions, cell_area(refiner.level), SUMMING);
                debug_assert_eq!(sweep.rings(), super::MARGIN);
                Self { water, directions, is_long, areas }
            },
        )
    }

    /// Gives `tile` its directions, spills, areas and channels. It has its ground and rain already.
    pub(super) fn write(&self, refiner: &Refiner, land: &Patch, tile: &mut Patch) {
        const { assert!(NOWHERE == OCEAN, "what is left with no direction is the ocean") };
        let (rect, part) = (land.rect, tile.rect);
        tile.directions = rect.crop(&self.directions, part);
        tile[Layer::Spill] = rect.crop(&self.water.spill, part);
        tile[Layer::Area] = rect.crop(&self.areas, part);
        let (mut is_channel, rises) =
            (rect.crop(&self.is_long, part), rect.crop(&self.water.rises, part));
        (is_channel.iter_mut().zip(&tile.directions))
            .for_each(|(is_channel, &way)| *is_channel &= way != NOWHERE);

        let rows = Vec::from_iter(land.channels_by_row(part));
        for channel in rows.iter().copied().flatten() {
            let Some(index) = part.index(channel.node) else { continue };
            (tile.directions[index], tile[Layer::Area][index], is_channel[index]) =
                (channel.direction, channel.area, true);
        }
        let mut channels = Vec::with_capacity(is_channel.iter().filter(|&&it| it).count());
        let mut columns = Vec::new();
        for (y, (row, inherited)) in is_channel.chunks_exact(part.size[0]).zip(rows).enumerate() {
            let mut inherited = inherited.iter().peekable();
            select(&mut columns, row.iter().copied());
            channels.extend(columns.iter().map(|&x| {
                let (index, node) =
                    (y * part.size[0] + x, [part.min[0] + x as i64, part.min[1] + y as i64]);
                match inherited.next_if(|it| it.node[0] == node[0]) {
                    Some(channel) => *channel,
                    None => spring(refiner, tile, node, index, rises[index] == LEAST_FALL),
                }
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
