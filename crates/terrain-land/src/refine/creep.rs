//! Settles the ground: soil creeps into the smallest gullies, and lakes get their shores.

use super::bedrock::Rock;
use super::fill::{self, Water};
use super::inherit::Inherited;
use crate::curves::{ease, greater, lesser, mix, vectorised};
use crate::lattice::{LEAST_FALL, Layer, Rect, lake_level};

/// Metres by which a lake's shore stands above its water, at least.
const FREEBOARD: f32 = 0.3;

/// The square kilometres above which a river keeps its bed whatever creeps.
const SMALLEST_BED: f32 = 0.5;

/// Writes the ground, the sediment and the water level of the nodes of `tile`.
pub(super) fn settle(land: &mut Inherited, rock: &Rock, water: &Water, tile: Rect) {
    let ground = vectorised(
        #[inline(always)]
        || creep(land, rock, water),
    );
    // What lay here before or has been laid down now, as far as there is room above the rock.
    let nodes = ground.iter().zip(&rock.graded).zip(&rock.shaped);
    for (sediment, ((ground, graded), shaped)) in land.patch[Layer::Sediment].iter_mut().zip(nodes)
    {
        *sediment = greater(lesser(*sediment + (ground - shaped), ground - graded), 0.0);
    }
    land.patch[Layer::Ground] = ground;
    land.patch[Layer::WaterLevel].fill(0.0);
    if land.patch.channels.iter().any(|channel| channel.is_in_lake) {
        shore_lakes(land, water, tile);
    }
}

#[inline(always)]
fn creep(land: &Inherited, rock: &Rock, water: &Water) -> Vec<f32> {
    let mut ground = vec![0.0; water.spill.len()];
    for (((ground, &spill), &rise), &rock) in
        ground.iter_mut().zip(&water.spill).zip(&water.rises).zip(&rock.shaped)
    {
        *ground = if rise == LEAST_FALL { lesser(rock, spill) } else { spill };
    }
    // Where no gully is cut, a small stream leaves no mark in the ground that it runs over.
    let least_area = greater(SMALLEST_BED, 10.0 * land.spacing * land.spacing / 1e6);
    let mut rivers = Vec::new();
    for (channel, &index) in land.patch.channels.iter().zip(&land.channel_indices) {
        let mut share = land.incision[index];
        if channel.area > 0.3 * least_area && !channel.is_in_lake {
            let kept = ease(channel.area, [0.3 * least_area, 3.0 * least_area])
                * ease(channel.surface as f32, [-6.0, -1.0]);
            share = greater(share, kept);
            rivers.push((index, kept));
        }
        ground[index] = mix(land.patch[Layer::Ground][index], ground[index], share);
    }

    let mut sweep = land.sweep(super::bedrock::REACH + fill::REACH);
    sweep.narrow();
    let mut crept = sweep.blurred(&ground);
    for ((crept, &ground), &incision) in crept.iter_mut().zip(&ground).zip(&land.incision) {
        *crept = mix(*crept, ground, incision);
    }
    for (index, kept) in rivers {
        crept[index] = mix(crept[index], ground[index], kept);
    }
    crept
}

/// Marks the level of each lake on and beside it, and keeps its shores above that.
fn shore_lakes(land: &mut Inherited, water: &Water, tile: Rect) {
    let (rect, patch) = (land.patch.rect, &mut land.patch);
    let is_lake = |index: usize| water.rises[index] == LEAST_FALL;
    for index in
        tile.grown(2).nodes().filter_map(|node| rect.index(node)).filter(|&index| is_lake(index))
    {
        let level = lake_level(water.spill[index]);
        patch[Layer::WaterLevel][index] = greater(patch[Layer::WaterLevel][index], level);
        for shore in (0..8).map(|way| rect.neighbour(index, way)).filter(|&near| !is_lake(near)) {
            patch[Layer::WaterLevel][shore] = greater(patch[Layer::WaterLevel][shore], level);
            // The ground between nodes depends on those one further, too.
            for near in (0..8).map(|way| rect.neighbour(shore, way)).chain([shore]) {
                let is_low = !is_lake(near) && patch[Layer::Ground][near] < level + FREEBOARD;
                if is_low && land.ranks[near] as usize >= patch.channels.len() {
                    patch[Layer::Ground][near] = level + FREEBOARD;
                }
            }
        }
    }
}
