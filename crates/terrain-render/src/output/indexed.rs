//! Reduces a scene to 256 colours, which makes the PNG of a drawing about a third of the size.
//!
//! The palette comes from splitting boxes of colours, as in Heckbert's median cut (1982), but
//! always the box with the most error and at its mean. There is no dithering, whose noise would
//! undo the saving.

use std::convert::Infallible;

use super::rasterize::rasterize;
use crate::scene::{Bounds, Color, Point, Scene};

const COLORS: usize = 256;
/// A picture is held whole, at three bytes a pixel, so a larger one is left in full colour.
const MOST_PIXELS: u64 = 1 << 25;

/// A picture as places in a palette.
pub(super) struct Indexed {
    pub palette: Vec<[u8; 3]>,
    /// One for each pixel, row by row from the top.
    pub indices: Vec<u8>,
}

/// The pixels whose colours share 5 bits of red, 6 of green and 5 of blue.
#[derive(Clone, Copy)]
struct Bin {
    key: u16,
    mean: [f32; 3],
    pixels: f32,
}

impl Indexed {
    /// `None` if the scene is see-through or too large.
    pub(super) fn of(scene: &Scene) -> Option<Self> {
        let pixels = u64::from(scene.size[0]) * u64::from(scene.size[1]);
        if scene.background == Color::CLEAR || pixels > MOST_PIXELS {
            return None;
        }
        let (keys, mut bins) = histogram(scene, pixels as usize);
        let palette = palette(&mut bins);
        let mut index_of_key = vec![0; 1 << u16::BITS];
        for bin in &bins {
            index_of_key[usize::from(bin.key)] = nearest(&palette, bin.mean);
        }
        Some(Self {
            palette: palette
                .iter()
                .map(|color| color.map(|channel| channel.round() as u8))
                .collect(),
            indices: keys.into_iter().map(|key| index_of_key[usize::from(key)]).collect(),
        })
    }
}

/// The key of each pixel's bin, and the bins that are not empty.
fn histogram(scene: &Scene, pixels: usize) -> (Vec<u16>, Vec<Bin>) {
    let mut keys = Vec::with_capacity(pixels);
    // For each key, the sums of red, green and blue, and the count.
    let mut sums = vec![[0_u64; 4]; 1 << u16::BITS];
    let Ok(()) = rasterize(scene, Bounds::new(Point::ZERO, scene.size.into()), |band| {
        keys.extend(band.iter().map(|&[red, green, blue, _]| {
            let key = u16::from(red >> 3) << 11 | u16::from(green >> 2) << 5 | u16::from(blue >> 3);
            let sum = &mut sums[usize::from(key)];
            for (sum, value) in sum.iter_mut().zip([red, green, blue, 1]) {
                *sum += u64::from(value);
            }
            key
        }));
        Ok::<_, Infallible>(())
    });
    let bins = (0..=u16::MAX).zip(sums).filter(|(_, [.., count])| *count > 0);
    let bins = bins.map(|(key, [red, green, blue, count])| {
        let pixels = count as f32;
        Bin { key, mean: [red, green, blue].map(|sum| sum as f32 / pixels), pixels }
    });
    (keys, bins.collect())
}

/// Bins that will share one colour of the palette.
struct Group<'a> {
    bins: &'a mut [Bin],
    /// The channel in which they differ most, their mean in it, and their squared error about that.
    channel: usize,
    middle: f32,
    error: f32,
}

impl<'a> Group<'a> {
    fn new(bins: &'a mut [Bin]) -> Self {
        // By its pixels alone a plain would take the palette, and leave a flame one colour.
        let weight = |bin: &Bin| bin.pixels.sqrt();
        let center = mean(bins, weight);
        let errors = [0, 1, 2].map(|channel| {
            let deviations = bins.iter().map(|bin| (bin, bin.mean[channel] - center[channel]));
            deviations.map(|(bin, off)| weight(bin) * off * off).sum::<f32>()
        });
        let channel = (0..3).max_by(|&a, &b| errors[a].total_cmp(&errors[b])).unwrap_or(0);
        let error = if bins.len() > 1 { errors[channel] } else { 0.0 };
        Self { bins, channel, middle: center[channel], error }
    }

    fn split(self) -> [Self; 2] {
        let Self { bins, channel, middle, .. } = self;
        bins.sort_by(|a, b| a.mean[channel].total_cmp(&b.mean[channel]));
        let below = bins.partition_point(|bin| bin.mean[channel] < middle);
        let (low, high) = bins.split_at_mut(below.clamp(1, bins.len() - 1));
        [low, high].map(Self::new)
    }
}

/// At most [`COLORS`] colours for `bins`, of which there is at least one.
fn palette(bins: &mut [Bin]) -> Vec<[f32; 3]> {
    let mut groups = vec![Group::new(bins)];
    while groups.len() < COLORS {
        let worst = (0..groups.len()).max_by(|&a, &b| groups[a].error.total_cmp(&groups[b].error));
        let Some(worst) = worst.filter(|&worst| groups[worst].error > 0.0) else { break };
        let halves = groups.swap_remove(worst).split();
        groups.extend(halves);
    }
    // Here every pixel counts, so that a large flat area keeps its own colour.
    groups.iter().map(|group| mean(group.bins, |bin| bin.pixels)).collect()
}

fn mean(bins: &[Bin], weight: impl Fn(&Bin) -> f32) -> [f32; 3] {
    let total: f32 = bins.iter().map(&weight).sum();
    [0, 1, 2]
        .map(|channel| bins.iter().map(|bin| weight(bin) * bin.mean[channel]).sum::<f32>() / total)
}

fn nearest(palette: &[[f32; 3]], [red, green, blue]: [f32; 3]) -> u8 {
    let (mut best, mut least) = (0, f32::INFINITY);
    for (index, color) in (0..=u8::MAX).zip(palette) {
        let [r, g, b] = [color[0] - red, color[1] - green, color[2] - blue];
        let distance = r * r + g * g + b * b;
        if distance < least {
            (best, least) = (index, distance);
        }
    }
    best
}
