//! Small lakes: short stretches of stream that are deepened behind a sill.
//!
//! They are made on the middle levels, and finer ones inherit them as they do the great lakes.

use super::Refiner;
use super::inherit::Inherited;
use crate::curves::{ease, greater, length, mix};
use crate::lattice::{Channel, LEAST_FALL, Layer, Patch, Rect, STEPS, cell_area, lake_level};

/// The nodes along a square that holds at most one new lake, wholly inside it.
const SQUARE: i64 = 16;
/// A sill lies at least this far inside its square, and its lake reaches no further from it.
const LONGEST: i64 = 6;

/// For each level, the chance that a square of cold, wet land has a lake.
const CHANCES: [f32; 9] = [0.0, 0.0, 0.5, 0.4, 0.25, 0.12, 0.04, 0.0, 0.0];
/// The share of that chance which is left in a warm land.
const WHEN_WARM: f32 = 0.16;

/// The fewest cells that drain over a sill, and the widest river that has one, in cells.
const LEAST_CATCHMENT: f32 = 20.0;
const WIDEST_RIVER: f32 = 0.15;

/// Turns some channels of `land` into lakes, and sinks the `rock` round them.
///
/// A square that is cut by the patch's border lies in the rings that the bedrock has spoilt anyway.
pub(super) fn scour(refiner: &Refiner, parents: &Patch, land: &mut Inherited, rock: &mut [f32]) {
    let (rect, stream) = (land.patch.rect, refiner.stream.stream("tarns"));
    for place in rect.squares(SQUARE).nodes() {
        let square = Rect { min: place.map(|index| index * SQUARE), size: [SQUARE as usize; 2] };
        let middle = square.grown(-LONGEST);
        let Some(index) =
            parents.rect.index(middle.squares(2).min).filter(|_| square.overlap(rect) == square)
        else {
            continue;
        };
        let climate = |layer| parents[layer][index];
        let temperature = climate(Layer::Warmth) - crate::law::LAPSE_RATE * climate(Layer::Ground);
        // Ice leaves lakes in some districts and not in others.
        let chance = refiner.lakes
            * CHANCES[usize::from(refiner.level)]
            * mix(1.0, WHEN_WARM, ease(temperature + 14.0 * climate(Layer::Mottle), [0.0, 9.0]))
            * ease(climate(Layer::Rain), [0.15, 0.7]);
        let mut rng = stream.at(place).rng();
        let is_home = square.grown(SQUARE / 2).index(refiner.home).is_some();
        if rng.chance(chance.into())
            && !is_home
            && let Some(sill) = sill(land, refiner.level, square)
        {
            flood(land, rock, sill, rng.unit() as f32);
        }
    }
}

/// The largest stream in the middle of `square` that could hold a lake, if the square has none yet.
fn sill(land: &Inherited, level: u8, square: Rect) -> Option<Channel> {
    let channels = |rect: Rect| land.patch.channels_by_row(rect).flatten();
    if channels(square).any(|it| it.is_in_lake || it.surface < 2.0) {
        return None;
    }
    let fits = |sill: &&Channel| {
        let clear = f64::from(water_level(sill) + 0.05);
        sill.area > LEAST_CATCHMENT * cell_area(level)
            && sill.width() < WIDEST_RIVER * land.spacing
            && donors(land, sill.node).all(|donor| land.patch.channels[donor].surface > clear)
    };
    channels(square.grown(-LONGEST)).filter(fits).max_by(|a, b| a.area.total_cmp(&b.area)).copied()
}

/// The level of a lake behind `sill`.
fn water_level(sill: &Channel) -> f32 {
    lake_level(sill.surface as f32) + 0.5
}

/// The channels that flow into `node`, as indices.
fn donors(land: &Inherited, node: [i64; 2]) -> impl Iterator<Item = usize> {
    STEPS[..4].iter().filter_map(move |step| {
        let near = land.patch.rect.index([node[0] + step[0], node[1] + step[1]])?;
        (land.channel(near)?.next() == node).then_some(land.ranks[near] as usize)
    })
}

fn flood(land: &mut Inherited, rock: &mut [f32], sill: Channel, size: f32) {
    let (rect, level) = (land.patch.rect, water_level(&sill));
    let Some(relief) = rect.index(sill.node).map(|index| land.relief[index]) else { return };
    let (longest, deepest_cut) = (mix(2.5, LONGEST as f32 - 2.0, size), 2.0 + 1.2 * relief);
    let from_sill =
        |node: [i64; 2]| length([0, 1].map(|axis| (node[axis] - sill.node[axis]) as f32));

    // Each channel of the lake, with its steps from the sill.
    let mut lake: Vec<(usize, f32)> = Vec::new();
    let mut shore: Vec<(usize, f32)> = donors(land, sill.node).map(|donor| (donor, 1.0)).collect();
    while let Some((index, steps)) = shore.pop() {
        let channel = land.patch.channels[index];
        if from_sill(channel.node) <= longest && (channel.surface as f32) < level + deepest_cut {
            lake.push((index, steps));
            shore.extend(donors(land, channel.node).map(|donor| (donor, steps + 1.0)));
        }
    }
    if lake.len() < 3 {
        return;
    }
    let depth = 1.5 + 0.6 * relief;
    let nodes: Vec<[i64; 2]> = lake.iter().map(|it| land.patch.channels[it.0].node).collect();
    for node in Rect::around(sill.node, LONGEST).nodes() {
        let apart = |other: &[i64; 2]| length([0, 1].map(|axis| (node[axis] - other[axis]) as f32));
        let nearest = nodes.iter().map(apart).fold(f32::MAX, f32::min);
        let share = ease(nearest, [2.6, 0.0]) * ease(from_sill(node), [0.0, 2.5]);
        if let Some(index) = rect.index(node) {
            rock[index] -= share * (depth + greater(rock[index] - level, 0.0).min(deepest_cut));
        }
    }
    for (index, steps) in lake {
        let channel = &mut land.patch.channels[index];
        (channel.surface, channel.cover) = ((level + steps * LEAST_FALL).into(), depth);
        channel.is_in_lake = true;
    }
}
