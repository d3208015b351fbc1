//! Cuts each river's bed into the ground, and fills it with water.

use super::block::{BLOCK_SIDE, Tap};
use super::sheet::Sheet;
use crate::Land;

use crate::curves::{ease, greater, held, length, lesser, mix};
use crate::lattice::{Channel, Rect};

/// How far the ground is drawn towards a river's bank, in cells and in half widths of the river.
const BLEND_CELLS: f32 = 0.8;
const BLEND_WIDTHS: f32 = 0.2;

/// The stretch of a river between two channels. Each pair of numbers is for its two ends.
#[derive(Debug)]
struct Reach {
    /// In metres from the first node of the block.
    ends: [[f32; 2]; 2],
    surface: [f32; 2],
    half_width: [f32; 2],
    depth: [f32; 2],
    bank: [f32; 2],
    /// The metres beyond its bank in which it changes the ground.
    blend: f32,
    /// On each axis, the least and the greatest coordinate at which it does.
    extent: [[f32; 2]; 2],
}

/// The reaches that change the ground of one block.
#[derive(Debug)]
pub(super) struct Beds {
    reaches: Vec<Reach>,
}

/// What the reaches near a sample ask of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Pull {
    /// How far the ground is drawn to the banks' height, from 0 to 1.
    share: f32,
    /// A weighted sum of those heights, above the ground, and the sum of the weights.
    rise: f32,
    weight: f32,
    /// The nearest reach's surface and bed.
    surface: f32,
    bed: f32,
}

impl Beds {
    /// The nodes whose rivers may change the ground among `nodes`.
    pub(super) fn reach(land: &Land, nodes: Rect) -> Rect {
        let spacing = land.detail.spacing() as f32;
        let furthest = (1.0 + BLEND_WIDTHS) * Channel::WIDEST / 2.0 / spacing + BLEND_CELLS;
        nodes.grown(furthest as i64 + 2)
    }

    /// The reaches that touch `nodes`, which are those of the block at `block` or some of them.
    pub(super) fn new(land: &Land, block: [i64; 2], nodes: Rect) -> Self {
        let spacing = land.detail.spacing() as f32;
        let first = block.map(|index| index * BLOCK_SIDE);
        let rivers = land.river_channels(Self::reach(land, nodes));
        let place = |it: &Channel| {
            [0, 1].map(|axis| ((it.node[axis] - first[axis]) as f32 + it.offset[axis]) * spacing)
        };
        let reach = |from: &Channel| {
            let ends = [from, &rivers[from.next_among(&rivers)?]];
            // A tributary keeps its own size up to the river that it joins.
            let sized = if ends[1].discharge < 1.5 * from.discharge { ends } else { [from; 2] };
            let half_width = sized.map(|it| it.width() / 2.0);
            let (places, blend) =
                (ends.map(place), BLEND_CELLS * spacing + BLEND_WIDTHS * half_width[0]);
            let (margin, [a, b]) = (greater(half_width[0], half_width[1]) + blend, places);
            let reach = Reach {
                ends: places,
                surface: ends.map(|it| it.lake().unwrap_or(it.surface as f32)),
                half_width,
                depth: sized.map(|it| 0.28 * it.width().sqrt()),
                bank: sized.map(Channel::bank),
                blend,
                extent: [0, 1]
                    .map(|it| [lesser(a[it], b[it]) - margin, greater(a[it], b[it]) + margin]),
            };
            let is_drowned = ends.iter().all(|it| it.is_in_lake) || reach.surface[0] < -1.0;
            let is_near = |axis: usize| {
                let [low, high] = reach.extent[axis];
                let edge = |node: [i64; 2]| (node[axis] - first[axis]) as f32 * spacing;
                high > edge(nodes.min) && low < edge(nodes.max())
            };
            (!is_drowned && is_near(0) && is_near(1)).then_some(reach)
        };

        Self { reaches: rivers.iter().filter_map(reach).collect() }
    }

    pub(super) fn cut(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        sheet.from_river.clear();
        sheet.from_river.resize(sheet.height.len(), f32::MAX);
        let pulls = &mut sheet.pulls;
        pulls.clear();
        let touches = |taps: &[Tap], [low, high]: [f32; 2]| {
            (taps[taps.len() - 1].in_block > low) & (taps[0].in_block < high)
        };
        let within = |taps: &[Tap], [low, high]: [f32; 2]| {
            taps.partition_point(|it| it.in_block <= low)
                ..taps.partition_point(|it| it.in_block < high)
        };
        for reach in
            self.reaches.iter().filter(|it| touches(xs, it.extent[0]) & touches(ys, it.extent[1]))
        {
            pulls.resize(sheet.height.len(), Pull::default());
            let columns = within(xs, reach.extent[0]);
            for row in within(ys, reach.extent[1]) {
                for column in columns.clone() {
                    let index = row * xs.len() + column;
                    let point = [xs[column].in_block, ys[row].in_block];
                    reach.pull(
                        point,
                        sheet.height[index],
                        &mut pulls[index],
                        &mut sheet.from_river[index],
                    );
                }
            }
        }
        for (index, pull) in pulls.iter().enumerate().filter(|(_, pull)| pull.weight > 0.0) {
            let (ground, level) = (&mut sheet.height[index], &mut sheet.water_level[index]);
            // A river builds no banks out into a lake or the sea.
            let highest = if *ground < *level { *ground } else { f32::MAX };
            if sheet.from_river[index] < 0.0 {
                (*ground, *level) = (lesser(pull.bed, highest), greater(pull.surface, *level));
            } else {
                *ground = lesser(*ground + pull.share * pull.rise / pull.weight, highest);
            }
        }
    }
}

impl Reach {
    #[inline(always)]
    fn pull(&self, point: [f32; 2], ground: f32, pull: &mut Pull, nearest: &mut f32) {
        let [start, end] = self.ends;
        let (line, to) =
            ([end[0] - start[0], end[1] - start[1]], [point[0] - start[0], point[1] - start[1]]);
        let squared = line[0] * line[0] + line[1] * line[1] + f32::MIN_POSITIVE;
        let along = held((to[0] * line[0] + to[1] * line[1]) / squared, 0.0, 1.0);
        let at = |[first, second]: [f32; 2]| mix(first, second, along);
        let from_middle = length([to[0] - along * line[0], to[1] - along * line[1]]);
        let (half_width, surface) = (at(self.half_width), at(self.surface));
        let from_bank = from_middle - half_width;
        if from_bank >= self.blend {
            return;
        }
        if from_bank < *nearest {
            let across = from_middle / half_width;
            (*nearest, pull.surface) = (from_bank, surface);
            pull.bed = surface - at(self.depth) * (1.0 - across * across);
        }
        // The nearest bank counts for nearly all, but the ground has no step where two are as near.
        let ashore = greater(from_bank, 0.0);
        let share = ease(ashore, [self.blend, 0.0]);
        let nearness = share / (ashore + 0.1);
        let bank = at(self.bank);
        let height = surface + bank * ashore / (ashore + bank + 0.01);
        pull.share = greater(pull.share, share);
        pull.rise += nearness * nearness * (height - ground);
        pull.weight += nearness * nearness;
    }
}
