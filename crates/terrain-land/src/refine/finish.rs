//! Finds where the filled ground drains, makes channels of its longer streams, and settles the ground.

use super::Refiner;
use super::bedrock::Rock;
use super::fill::{self, Water};
use super::inherit::Inherited;
use super::stencil::{LENGTHS, Sweep};
use crate::curves::{ease, greater, lesser, mix};
use crate::lattice::{
    Channel, HEADWATER_STEPS, LEAST_FALL, Layer, OCEAN, Rect, cell_area, lake_level,
};
use crate::law;

/// The rounds that sum the areas.
const SUMMING: usize = 4;

pub(super) const REACH: usize = 1 + SUMMING;

/// Metres by which a lake's shore stands above its water, at least.
const FREEBOARD: f32 = 0.5;

knobs! {
    /// How much of the sharpest detail creeps away on every level, and on one too fine for gullies.
    LEAST_CREEP = 0.15;
    MOST_CREEP = 1.0;
    /// The square kilometres above which a river keeps its bed whatever creeps.
    PIN_AREA = 0.5;
    PIN_CELLS = 100.0;
}

/// Writes all that is still missing into the patch. Only the nodes of `tile` are sure to be right.
#[inline(always)]
pub(super) fn write(
    refiner: &Refiner,
    land: &mut Inherited,
    rock: &Rock,
    water: Water,
    tile: Rect,
) {
    let mut sweep = land.sweep(super::bedrock::REACH + fill::REACH);
    let ground = settle(land, sweep, rock, &water);
    let mut directions = descend(&mut sweep, &water.spill);
    land.ocean().for_each(|index| directions[index] = OCEAN.into());
    let mut ways: Vec<u8> = directions.iter().map(|&way| way as u8).collect();
    for (channel, &index) in land.patch.channels.iter().zip(&land.channel_indices) {
        (ways[index], directions[index]) = (channel.direction, OCEAN.into());
    }

    let steps_above = steps_above(sweep, &directions);
    let cell = cell_area(refiner.level);
    let mut areas = vec![cell; ground.len()];
    sweep.accumulate(&directions, cell, &mut areas, SUMMING);
    debug_assert_eq!(sweep.rings(), super::MARGIN);

    let sediment = (ground.iter().zip(&rock.graded).zip(&rock.shaped).zip(&water.spill)).map(
        |(((ground, graded), shaped), spill)| {
            if spill > shaped { greater(ground - graded, 0.0) } else { 0.0 }
        },
    );
    let patch = &mut land.patch;
    patch[Layer::Sediment] = sediment.collect();
    patch[Layer::WaterLevel] = vec![0.0; ground.len()];
    (patch[Layer::Ground], patch[Layer::Area], patch.directions) = (ground, areas, ways);
    patch[Layer::Spill] = water.spill;
    if patch.channels.iter().any(|channel| channel.is_in_lake) {
        shore_lakes(land, &water.rises, tile);
    }
    add_channels(refiner, land, rock, &water.rises, &steps_above, tile);
}

/// The ground: the filled rock, with soil crept into the smallest gullies.
#[inline(always)]
fn settle(land: &Inherited, mut sweep: Sweep, rock: &Rock, water: &Water) -> Vec<f32> {
    let nodes = water.spill.iter().zip(&water.rises).zip(&rock.shaped);
    let mut ground: Vec<f32> = nodes
        .map(|((&spill, &rise), &rock)| if rise == LEAST_FALL { rock } else { spill })
        .collect();
    let cell = land.spacing * land.spacing / 1e6;
    let pinned_area = lesser(*PIN_AREA, *PIN_CELLS * cell * 10.0).max(*PIN_CELLS * cell * 0.1);
    let mut pins = Vec::with_capacity(land.channel_indices.len());
    for (channel, &index) in land.patch.channels.iter().zip(&land.channel_indices) {
        let pin = ease(channel.area, [0.3 * pinned_area, 3.0 * pinned_area])
            * ease(channel.surface as f32, [-6.0, -1.0]);
        let bed = if channel.is_in_lake {
            lesser(rock.shaped[index], ground[index].min(water.spill[index] - 1.0))
        } else {
            water.spill[index]
        };
        ground[index] =
            mix(land.patch[Layer::Ground][index], bed, greater(pin, land.incision[index]));
        pins.push((pin, ground[index]));
    }

    sweep.narrow();
    let blurred = sweep.blurred(&ground);
    let [least, most] = [*LEAST_CREEP, *MOST_CREEP];
    for ((ground, blurred), incision) in ground.iter_mut().zip(blurred).zip(&land.incision) {
        *ground = mix(*ground, blurred, mix(most, least, *incision));
    }
    for ((pin, bed), &index) in pins.into_iter().zip(&land.channel_indices) {
        ground[index] = mix(ground[index], lesser(bed, ground[index]), pin);
    }
    ground
}

/// The direction of steepest descent from each node.
///
/// A corner is taken only if it is lower than both its flanks. Two streams then cannot cross.
#[inline(always)]
fn descend(sweep: &mut Sweep, spill: &[f32]) -> Vec<u32> {
    sweep.narrow();
    let mut directions = vec![0; spill.len()];
    let (near, here, out) = (sweep.around(spill), sweep.of(spill), sweep.of_mut(&mut directions));
    for i in 0..out.len() {
        let (mut steepest, mut direction) = (f32::MIN, 0);
        // A corner that is steeper than its flanks is lower than they are.
        for way in 0..8 {
            let slope = (here[i] - near[way][i]) * (1.0 / LENGTHS[way]);
            direction = if slope > steepest { way as u32 } else { direction };
            steepest = greater(slope, steepest);
        }
        out[i] = direction;
    }
    directions
}

/// The length of the longest chain of nodes that drains into each, up to [`HEADWATER_STEPS`].
#[inline(always)]
fn steps_above(mut sweep: Sweep, directions: &[u32]) -> Vec<u32> {
    let (mut steps, mut next) = (vec![0; directions.len()], vec![0; directions.len()]);
    for _ in 0..HEADWATER_STEPS {
        sweep.narrow();
        let (ways, near, out) =
            (sweep.around(directions), sweep.around(&steps), sweep.of_mut(&mut next));
        for i in 0..out.len() {
            let mut longest = 0_u32;
            for way in 0..8 {
                let theirs = near[way][i] + 1;
                longest = longest.max(if ways[way][i] == way as u32 ^ 2 { theirs } else { 0 });
            }
            out[i] = longest;
        }
        std::mem::swap(&mut steps, &mut next);
    }
    steps
}

/// Marks the level of each lake on and beside it, and keeps its shores above that.
fn shore_lakes(land: &mut Inherited, rises: &[f32], tile: Rect) {
    let (patch, rect) = (&mut land.patch, tile.grown(2));
    let mut is_river = vec![false; rises.len()];
    land.channel_indices.iter().for_each(|&index| is_river[index] = true);
    let whole = patch.rect;
    for (node, index) in rect.nodes().filter_map(|node| Some((node, whole.index(node)?))) {
        if rises[index] != LEAST_FALL {
            continue;
        }
        let level = lake_level(patch[Layer::Spill][index]);
        for near in (Rect { min: node, size: [1; 2] }).grown(2).nodes() {
            let Some(other) = whole.index(near) else { continue };
            if (near[0] - node[0]).abs().max((near[1] - node[1]).abs()) <= 1 {
                patch[Layer::WaterLevel][other] = greater(patch[Layer::WaterLevel][other], level);
            }
            if rises[other] != LEAST_FALL && !is_river[other] {
                patch[Layer::Ground][other] =
                    greater(patch[Layer::Ground][other], level + FREEBOARD);
            }
        }
    }
}

/// Leaves the channels of `tile` in the patch: those inherited, and the streams that are long enough.
fn add_channels(
    refiner: &Refiner,
    land: &mut Inherited,
    rock: &Rock,
    rises: &[f32],
    steps_above: &[u32],
    tile: Rect,
) {
    let patch = &mut land.patch;
    let inherited = std::mem::take(&mut patch.channels);
    let mut inherited = inherited.into_iter().filter(|it| tile.index(it.node).is_some()).peekable();
    let stream = refiner.stream.stream("runs");
    for node in tile.nodes() {
        let Some(index) = patch.rect.index(node) else { continue };
        if let Some(channel) = inherited.next_if(|channel| channel.node == node) {
            patch[Layer::Area][index] = channel.area;
            patch.channels.push(channel);
        } else if steps_above[index] >= HEADWATER_STEPS.into() && patch.directions[index] != OCEAN {
            let (surface, area) = (patch[Layer::Spill][index], patch[Layer::Area][index]);
            let [east, north, run, ..] = stream.hash(node).to_le_bytes();
            let floor = lesser(rock.graded[index], patch[Layer::Ground][index]);
            let buried =
                if surface > rock.shaped[index] { greater(surface - floor, 0.0) } else { 0.0 };
            patch.channels.push(Channel {
                node,
                surface: surface.into(),
                offset: [east, north].map(|byte| (f32::from(byte) - 127.5) / 600.0),
                cover: buried,
                area,
                discharge: area * law::runoff(patch[Layer::Rain][index]),
                run: 37.0 * f32::from(run),
                direction: patch.directions[index],
                is_in_lake: rises[index] == LEAST_FALL,
                is_inherited: false,
            });
        }
    }
}
