//! The land on a rectangle of nodes: a continent, a tile, or parts of tiles put together.

use std::ops::{Index, IndexMut};

use super::{Channel, LAST_FOLD, OCEAN, Rect};

/// One number for each node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layer {
    /// The height of the ground, in metres. Under water it is that of the bed.
    Ground,
    /// The height at which water runs, which is strictly lower at the node that it drains to.
    Spill,
    /// The level of the lake on or beside the node, and otherwise the sea's, which is 0.
    WaterLevel,
    /// Square kilometres drained.
    Area,
    /// Metres of sediment over the rock.
    Sediment,
    /// The slope of a stream that drains one square kilometre.
    Steepness,
    /// The height of a hard layer of rock, above which the land is a plateau.
    Caprock,
    /// A count of beds of folded rock, whose contours run along the ranges.
    Strata,
    /// Metres of rain in a year.
    Rain,
    /// The year's mean temperature at sea level, in degrees Celsius.
    Warmth,
    /// Noise with detail at every scale down to the level's, which breaks plants into patches.
    Mottle,
}

impl Layer {
    pub(crate) const ALL: [Self; 11] = [
        Self::Ground,
        Self::Spill,
        Self::WaterLevel,
        Self::Area,
        Self::Sediment,
        Self::Steepness,
        Self::Caprock,
        Self::Strata,
        Self::Rain,
        Self::Warmth,
        Self::Mottle,
    ];

    /// Whether the tiles of `level` have it. They drop the strata once no finer level reads them.
    pub(crate) fn is_kept_on(self, level: u8) -> bool {
        self != Self::Strata || level < LAST_FOLD
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Patch {
    pub(crate) rect: Rect,
    /// A layer that was not asked for is empty.
    layers: [Vec<f32>; Layer::ALL.len()],
    /// The direction in which each node drains.
    pub(crate) directions: Vec<u8>,
    /// In the order of their nodes.
    pub(crate) channels: Vec<Channel>,
}

impl Patch {
    /// Ocean at a height of 0, with `layers` alone.
    pub(crate) fn new(rect: Rect, layers: &[Layer]) -> Self {
        let length = |layer| if layers.contains(&layer) { rect.count() } else { 0 };
        Self {
            rect,
            layers: Layer::ALL.map(|layer| vec![0.0; length(layer)]),
            directions: vec![OCEAN; rect.count()],
            channels: Vec::new(),
        }
    }

    /// Copies the nodes that it shares with `other`, but not their channels. `other` must have each
    /// layer that it has.
    pub(crate) fn copy_nodes(&mut self, other: &Self) {
        let rects = [self.rect, other.rect];
        for (ours, theirs) in self.layers.iter_mut().zip(&other.layers) {
            if !ours.is_empty() {
                copy_shared(rects, ours, theirs);
            }
        }
        copy_shared(rects, &mut self.directions, &other.directions);
    }

    /// For each row of `rect`, its channels.
    pub(crate) fn channels_by_row(&self, rect: Rect) -> impl Iterator<Item = &[Channel]> {
        let (min, max) = (rect.min, rect.max());
        let mut rest = &self.channels[self.channels.partition_point(|it| it.is_before(min))..];
        // Rows are short, and a scan reads memory in order where a search would wait for it.
        let before =
            |rest: &[Channel], node| rest.iter().take_while(|it| it.is_before(node)).count();
        (min[1]..=max[1]).map(move |y| {
            rest = &rest[before(rest, [min[0], y])..];
            let row;
            (row, rest) = rest.split_at(before(rest, [max[0] + 1, y]));
            row
        })
    }

    /// The channel at `node`, if it is one.
    pub(crate) fn channel(&self, node: [i64; 2]) -> Option<&Channel> {
        Channel::find(&self.channels, node).map(|index| &self.channels[index])
    }

    /// For each channel, the index of the next. Past the end, if that is the ocean or is outside.
    pub(crate) fn receivers(&self) -> Vec<u32> {
        let mut ranks = vec![u32::MAX; self.rect.count()];
        for (rank, channel) in self.channels.iter().enumerate() {
            self.rect.index(channel.node).into_iter().for_each(|index| ranks[index] = rank as u32);
        }
        let next = |it: &Channel| self.rect.index(it.next()).map_or(u32::MAX, |index| ranks[index]);
        self.channels.iter().map(next).collect()
    }

    /// The memory that it takes.
    pub(crate) fn bytes(&self) -> usize {
        let layers: usize = self.layers.iter().map(|layer| size_of_val(&layer[..])).sum();
        size_of::<Self>() + layers + self.directions.len() + size_of_val(&self.channels[..])
    }
}

/// Copies the values of the nodes that two rectangles share, from the second's to the first's.
fn copy_shared<T: Copy>([ours, theirs]: [Rect; 2], to: &mut [T], from: &[T]) {
    let shared = ours.overlap(theirs);
    let (Some(first), Some(their_first)) = (ours.index(shared.min), theirs.index(shared.min))
    else {
        return;
    };
    let [width, height] = shared.size;
    for y in 0..height {
        let row = &from[their_first + y * theirs.size[0]..][..width];
        to[first + y * ours.size[0]..][..width].copy_from_slice(row);
    }
}

impl Index<Layer> for Patch {
    type Output = Vec<f32>;

    #[inline(always)]
    fn index(&self, layer: Layer) -> &Vec<f32> {
        &self.layers[layer as usize]
    }
}

impl IndexMut<Layer> for Patch {
    #[inline(always)]
    fn index_mut(&mut self, layer: Layer) -> &mut Vec<f32> {
        &mut self.layers[layer as usize]
    }
}
