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

/// Gives `tile` its directions, spills, areas and channels. It has its ground and rain already.
pub(super) fn trace(refiner: &Refiner, land: &Inherited, water: &Water, tile: &mut Patch) {
    let (mut sweep, cell) =
        (land.sweep(super::bedrock::REACH + fill::REACH), cell_area(refiner.level));
    let (directions, is_long, areas) = vectorised(
        #[inline(always)]
        || {
            let mut directions = descend(&mut sweep, &water.spill);
            land.channel_indices
                .iter()
                .chain(&land.ocean)
                .for_each(|&index| directions[index] = NOWHERE);
            let is_long = long_streams(sweep, &directions);
            let areas = sweep.accumulate(&directions, cell, SUMMING);
            (directions, is_long, areas)
        },
    );
    debug_assert_eq!(sweep.rings(), super::MARGIN);
    let (rect, part) = (land.patch.rect, tile.rect);
    tile.directions = rect.crop(&directions, part);
    (tile[Layer::Spill], tile[Layer::Area]) =
        (rect.crop(&water.spill, part), rect.crop(&areas, part));
    let (mut is_channel, rises) = (rect.crop(&is_long, part), rect.crop(&water.rises, part));
    (is_channel.iter_mut().zip(&tile.directions))
        .for_each(|(is_channel, &way)| *is_channel &= way != NOWHERE);

    let inherited = || land.patch.channels.iter().filter_map(|it| Some((it, part.index(it.node)?)));
    for (channel, index) in inherited() {
        (tile.directions[index], tile[Layer::Area][index], is_channel[index]) =
            (channel.direction, channel.area, true);
    }
    let (mut inherited, mut columns) = (inherited().peekable(), Vec::new());
    let mut channels = Vec::with_capacity(is_channel.iter().filter(|&&it| it).count());
    for (y, row) in is_channel.chunks_exact(part.size[0]).enumerate() {
        select(&mut columns, row.iter().copied());
        channels.extend(columns.iter().map(|&x| {
            let (index, node) =
                (y * part.size[0] + x, [part.min[0] + x as i64, part.min[1] + y as i64]);
            match inherited.next_if(|&(_, place)| place == index) {
                Some((channel, _)) => *channel,
                None => spring(refiner, tile, node, index, rises[index] == LEAST_FALL),
            }
        }));
    }
    tile.channels = channels;
    const { assert!(NOWHERE == OCEAN, "what is left with no direction is the ocean") };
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
