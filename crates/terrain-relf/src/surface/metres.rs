//! Large classic windows with a column on every whole metre, which are read from [`Tapes`].

use std::ops::Range;

use super::classic::WAVES;
use super::fill::classify;
use super::rules::Rules;
use super::scatter::{Scatter, find_classic};
use crate::waves::{BLOCK, Buffer, Linear, SMOOTH_UNIT, Tapes, vectorized};
use crate::{Relf, Terrain};

/// A smaller window would take many calls to repay the making of the tapes.
const LEAST_SAMPLES: usize = 256 * 256;
/// Within this, the original's arithmetic rounds no phase on a whole metre.
const FURTHEST: f64 = 1e10;
/// More than any sum of smooth tapes.
const BEYOND_SUMS: i32 = (WAVES as i32) << u16::BITS;

/// The tapes of every field of a classic surface. They take about 1 MiB.
#[derive(Debug)]
pub(super) struct SurfaceTapes {
    height: Tapes<u16, WAVES>,
    plants: [Tapes<u8, WAVES>; 3],
    features: Tapes<u8, WAVES>,
}

impl SurfaceTapes {
    /// The tapes of `world`, if they serve a window with these columns and rows.
    pub(super) fn serving<'a>(world: &'a Relf, xs: &[f64], ys: &[f64]) -> Option<&'a Self> {
        let Scatter::Classic(features) = &world.scatter else { return None };
        let is_whole = |&at: &f64| at.abs() < FURTHEST && at as i64 as f64 == at;
        let serves = xs.len() * ys.len() >= LEAST_SAMPLES
            && world.relief.mountain.is_infinite()
            && xs.windows(2).all(|pair| pair[1] - pair[0] == 1.0)
            && xs.iter().chain(ys).chain([&world.config.time]).all(is_whole);
        let make = || {
            let [town, open, growth] = &world.plants;
            Some(Self {
                height: Tapes::new(&world.height)?,
                plants: [Tapes::new(town)?, Tapes::new(open)?, Tapes::new(growth)?],
                features: Tapes::new(features)?,
            })
        };
        if serves { world.tapes.get_or_init(make).as_ref() } else { None }
    }
}

/// Reads the rows of a strip of columns.
pub(super) struct Reader<'a> {
    world: &'a Relf,
    tapes: &'a SurfaceTapes,
    xs: &'a [i64],
    low_bits: Buffer<i32>,
    /// The sums whose heights are above the water and below the snow.
    green: Range<i32>,
    heights: Buffer<i32>,
    sums: [Buffer<i16>; 3],
}

impl<'a> Reader<'a> {
    pub(super) fn new(world: &'a Relf, tapes: &'a SurfaceTapes, xs: &'a [i64]) -> Self {
        let length = xs.len().next_multiple_of(BLOCK);
        let low_bits = Buffer::of(xs.iter().map(|&x| x as i32));
        let (heights, sums) = (Buffer::zeros(length), [(); 3].map(|()| Buffer::zeros(length)));
        let Rules { water, shore, snow, .. } = world.rules;
        let green = first_sum(world, |height| height >= water.max(shore))
            ..first_sum(world, |height| height > snow);
        Self { world, tapes, xs, low_bits, green, heights, sums }
    }

    /// Fills the ground and its natural terrain in the row at `y`.
    pub(super) fn fill(&mut self, y: i64, row: (&mut [f64], &mut [Terrain])) {
        let Self { world, tapes, xs, green, heights, sums, .. } = self;
        let vegetation = world.rules.vegetation.narrowed();
        // The unit is a power of two, so scaling by it first rounds nothing.
        let linear =
            Linear { scale: world.relief.linear.scale * SMOOTH_UNIT, ..world.relief.linear };
        vectorized!(world.level, {
            tapes.height.sum([xs[0], y, world.config.time as i64], heights);
            for (tapes, sums) in tapes.plants.iter().zip(&mut *sums) {
                tapes.sum([xs[0], y, 0], sums);
            }
            let height = |sum: i32| linear.of(sum.into());
            let plants = [&sums[0][..], &sums[1][..], &sums[2][..]];
            let Range { start, end } = *green;
            let is_wet_or_snowy = |sum, _| (sum < start) | (sum >= end);
            classify(height, is_wet_or_snowy, (world.rules, vegetation), (heights, plants), row);
        });
    }

    /// Tells of the column and row of each feature in a band of rows.
    pub(super) fn find(&mut self, ys: &[i64], found: &mut dyn FnMut([usize; 2])) {
        let Self { world, tapes, xs, low_bits, sums: [sums, ..], .. } = self;
        vectorized!(world.level, {
            for (row, &y) in ys.iter().enumerate() {
                tapes.features.sum([xs[0], y, 0], sums);
                find_classic(xs, low_bits, (row, y), sums, found);
            }
        });
    }
}

/// The least sum whose height `is_high`, by bisection. Heights never fall as sums rise.
fn first_sum(world: &Relf, is_high: impl Fn(f64) -> bool) -> i32 {
    let (mut low, mut high) = (0, BEYOND_SUMS);
    while low < high {
        let middle = low.midpoint(high);
        if is_high(world.height_of(f64::from(middle) * SMOOTH_UNIT)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    low
}
