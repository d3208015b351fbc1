//! Where features would stand if no lake, town or placed thing hid them.

use std::sync::Arc;

use terrain_core::Stream;
use terrain_core::noise::VectorLevel;

use super::classic;
use crate::Feature;
use crate::waves::{BAND_ROWS, Buffer, Field, Profile, Strip, vectorized};

/// A seeded world has at most one feature in each square of this side.
const CELL: i64 = 32;
/// Of 256 squares, those that have one. It matches the classic world's density.
const OCCUPIED: u8 = 72;

#[derive(Clone, Debug)]
pub(super) enum Scatter {
    /// From bits of the product of x, y and a sum of waves.
    Classic(Field),
    /// From a hash of each square, which is as good on the axes and far out as anywhere.
    Seeded(Stream),
}

impl Scatter {
    pub(super) fn classic(profile: &Arc<Profile>) -> Self {
        Self::Classic(Field::classic(profile, &classic::FEATURES))
    }

    #[inline]
    pub(super) fn at(&self, spot: [i64; 2]) -> Feature {
        match self {
            Self::Classic(field) => {
                classic::feature(spot, field.stepped([spot[0] as f64, spot[1] as f64, 0.0]))
            }
            Self::Seeded(stream) => match in_cell(*stream, spot.map(cell)) {
                Some((place, feature)) if place == spot => feature,
                _ => Feature::None,
            },
        }
    }

    pub(super) fn finder<'a>(&'a self, level: VectorLevel, xs: &'a [i64]) -> Finder<'a> {
        match self {
            Self::Classic(field) => {
                let strip = Strip::new(field, level, &Buffer::of(xs.iter().map(|&x| x as f64)));
                let low_bits = Buffer::of(xs.iter().map(|&x| x as i32));
                Finder::Classic { xs, low_bits, strip, level }
            }
            Self::Seeded(stream) => {
                let mut lengths = Buffer::zeros(runs(xs).count());
                lengths
                    .iter_mut()
                    .zip(runs(xs))
                    .for_each(|(length, (_, run))| *length = run.len() as i32);
                Finder::Seeded { xs, lengths, stream: *stream }
            }
        }
    }
}

/// Finds the features in a strip of whole-metre columns.
#[expect(clippy::large_enum_variant, reason = "there is only one, and a box would be allocated")]
pub(super) enum Finder<'a> {
    Classic {
        xs: &'a [i64],
        low_bits: Buffer<i32>,
        strip: Strip<'a>,
        level: VectorLevel,
    },
    /// `lengths` are those of the runs of columns that share a square.
    Seeded {
        xs: &'a [i64],
        lengths: Buffer<i32>,
        stream: Stream,
    },
}

impl Finder<'_> {
    /// Tells of the column and row of each feature in a band of rows.
    pub(super) fn find(&mut self, ys: &[i64], found: &mut dyn FnMut([usize; 2])) {
        match self {
            Self::Classic { xs, low_bits, strip, level } => {
                let metres: [f64; BAND_ROWS] =
                    std::array::from_fn(|row| ys.get(row).map_or(0.0, |&y| y as f64));
                let band = strip.stepped(&metres, 0.0);
                vectorized!(level, {
                    for (row, &y) in ys.iter().enumerate() {
                        find_classic(xs, low_bits, (row, y), band.row(row), found);
                    }
                });
            }
            Self::Seeded { xs, lengths, stream } => {
                for (first_row, rows) in runs(ys) {
                    let mut end = 0;
                    for &length in lengths.iter() {
                        let (first_column, columns) = (end, &xs[end..][..length as usize]);
                        end += columns.len();
                        let square = [cell(columns[0]), cell(rows[0])];
                        let Some(([x, y], _)) = in_cell(*stream, square) else { continue };
                        for row in positions(rows, y) {
                            let place = |column| [first_column + column, first_row + row];
                            positions(columns, x).map(place).for_each(&mut *found);
                        }
                    }
                }
            }
        }
    }
}

#[inline(always)]
pub(super) fn find_classic<S: Copy + Into<i32>>(
    xs: &[i64],
    low_bits: &[i32],
    (row, y): (usize, i64),
    sums: &[S],
    found: &mut dyn FnMut([usize; 2]),
) {
    const RUN: usize = 64;
    let sieve = classic::Sieve::within([xs[0].abs().max(xs[xs.len() - 1].abs()), y]);
    for (run, (low_bits, run_sums)) in low_bits.chunks(RUN).zip(sums.chunks(RUN)).enumerate() {
        let passes = |(&x, &sum): (&i32, &S)| sieve.passes(x, y as i32, sum.into());
        // Counting has no early exit, so it runs on vectors.
        let mut suspects = 0;
        for point in low_bits.iter().zip(run_sums) {
            suspects += u32::from(passes(point));
        }
        if suspects == 0 {
            continue;
        }
        for (column, point) in (run * RUN..).zip(low_bits.iter().zip(run_sums)) {
            if passes(point)
                && classic::feature([xs[column], y], sums[column].into()) != Feature::None
            {
                found([column, row]);
            }
        }
    }
}

fn cell(coordinate: i64) -> i64 {
    coordinate.div_euclid(CELL)
}

/// The runs of coordinates that share a square, each with the index of its first.
fn runs(coordinates: &[i64]) -> impl Iterator<Item = (usize, &[i64])> {
    let mut end = 0;
    coordinates.chunk_by(|&a, &b| cell(a) == cell(b)).map(move |run| {
        end += run.len();
        (end - run.len(), run)
    })
}

/// The indices at which `wanted` occurs.
pub(super) fn positions(coordinates: &[i64], wanted: i64) -> impl Iterator<Item = usize> {
    (0..coordinates.len()).filter(move |&index| coordinates[index] == wanted)
}

/// The place and the kind of the feature in one square of a seeded world, if it has one.
#[inline]
fn in_cell(stream: Stream, square: [i64; 2]) -> Option<([i64; 2], Feature)> {
    let [luck, kind_low, kind_high, _, east, north, ..] = stream.hash(square).to_le_bytes();
    let along = |axis: usize, offset: u8| square[axis] * CELL + i64::from(offset) % CELL;
    let feature = || random_feature(u16::from_le_bytes([kind_low, kind_high]));
    (luck < OCCUPIED).then(|| ([along(0, east), along(1, north)], feature()))
}

/// A feature in the classic world's proportions.
pub(crate) fn random_feature(bits: u16) -> Feature {
    match bits.to_le_bytes() {
        [0..4, _] => Feature::ManMade,
        [4..12, _] => Feature::Cone,
        [_, byte] => classic::common_feature(byte),
    }
}
