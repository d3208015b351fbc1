//! The fast grid fill for Perlin, value and cellular noise.
//!
//! A window is filled a tile at a time. What depends on one coordinate alone is worked out once for
//! a tile, in an `Axis`, and what holds all through a cell is worked out once for that cell.
//!
//! Inside a lattice row, Perlin or value noise is a `Band` for each column, weighted by two numbers
//! that depend on y alone. A Perlin sample then costs three multiplications and four additions an
//! octave, in 3D as in 2D.

mod axis;
mod bands;
mod cellular;
mod narrow;
mod strips;
mod wide;

use std::cell::Cell;

use self::axis::{Axis, MAX_COLUMNS};
use self::bands::Bands;
use super::scratch::{Aligned, Kept, with_scratch};
use super::simd::VectorLevel;
use super::sum::Sum;
use super::{Basis, Noise};
use crate::Window;

/// A window with more columns than this is wide.
const NARROW: usize = 80;

thread_local! {
    static SCRATCH: Kept<Scratch> = const { Cell::new(None) };
}

#[derive(Default)]
struct Scratch {
    tables: Vec<Tables>,
    coordinates: Aligned<f64, MAX_COLUMNS>,
    sums: Aligned<f32, { strips::ALL_ROWS * strips::MAX_WIDTH }>,
}

/// What is known of one octave in a tile.
#[derive(Default)]
struct Tables {
    axes: [Axis; 3],
    bands: Bands,
    gain: f32,
}

/// A part of a window.
struct Tile<'a, const D: usize> {
    level: VectorLevel,
    sum: &'a Sum<D>,
    /// Its first column, row and layer in the window.
    corner: [usize; 3],
    size: [usize; 3],
    /// From one row of the output to the next, and from one layer to the next.
    strides: [usize; 2],
}

/// Fills a tile, given its tables, room for a strip's sums, and the output from its corner on.
type Fill<const D: usize> = fn(&Tile<'_, D>, &mut [Tables], &mut [f32], &mut [f32]);

/// Fills `out` if the basis has a fast fill, and says whether it did.
pub(super) fn try_fill<const D: usize>(
    field: &Noise<D>,
    window: &Window<D>,
    out: &mut [f32],
) -> bool {
    let (level, sum) = (field.level, &field.sum);
    let size = [0, 1, 2].map(|axis| window.size().get(axis).map_or(1, |&side| side as usize));
    let (whole, strip) = ([MAX_COLUMNS; 2], strips::most_rows_and_layers(size));
    let (fill, [rows, layers]): (Fill<D>, _) = match sum.basis {
        Basis::Perlin if size[0] > NARROW => (wide::fill::<true, D>, whole),
        Basis::Value if size[0] > NARROW => (wide::fill::<false, D>, whole),
        Basis::Perlin => (narrow::fill::<true, D>, strip),
        Basis::Value => (narrow::fill::<false, D>, strip),
        Basis::Cellular => (cellular::fill, strip),
        Basis::Simplex => return false,
    };
    if out.is_empty() {
        return true;
    }
    let (most, strides) = ([MAX_COLUMNS, rows, layers], [size[0], size[0] * size[1]]);
    with_scratch(&SCRATCH, |Scratch { tables, coordinates, sums }| {
        tables.resize_with(tables.len().max(sum.octaves.len()), Tables::default);
        let tables = &mut tables[..sum.octaves.len()];
        let mut tile = Tile { level, sum, corner: [usize::MAX; 3], size: [1; 3], strides };
        for corner in std::iter::successors(Some([0; 3]), |&at| next_corner(at, most, size)) {
            for axis in (0..D).filter(|&axis| corner[axis] != tile.corner[axis]) {
                let len = most[axis].min(size[axis] - corner[axis]);
                let places = corner[axis]..corner[axis] + len;
                axis::tabulate(field, window, axis, places, &mut coordinates.0, tables);
                tile.size[axis] = len;
            }
            tile.corner = corner;
            let start = corner[0] + corner[1] * strides[0] + corner[2] * strides[1];
            fill(&tile, tables, &mut sums.0, &mut out[start..]);
        }
    });
    true
}

/// Tiles go north first, since what is known of their columns takes the longest to work out.
fn next_corner(mut corner: [usize; 3], most: [usize; 3], size: [usize; 3]) -> Option<[usize; 3]> {
    for axis in [1, 2, 0] {
        corner[axis] += most[axis];
        if corner[axis] < size[axis] {
            return Some(corner);
        }
        corner[axis] = 0;
    }
    None
}
