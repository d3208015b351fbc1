//! Finds the sheet that a drawing is on: within a frame, on a page, or lying on a table.

use std::ops::Range;

use super::grid::{Mask, quantile};

/// The least share of the picture that a sheet covers.
const LEAST_SHARE: f32 = 0.15;
/// How much of a sheet lies within its four corners. Of a disc, 64% does.
const STRAIGHTNESS: f32 = 0.92;
/// Whatever is narrower than this share of the longer side is a speck, and no part of a sheet.
const SPECK: f32 = 0.015;
/// How far inside a sheet's sides to keep, as a share of the longer side.
const INSET: f32 = 0.02;

/// Some columns and some rows.
pub(super) type Rectangle = [Range<usize>; 2];

/// The rectangle well inside the largest of `shapes`, if that is large and has four straight sides.
pub(super) fn inside(shapes: &Mask) -> Option<Rectangle> {
    if shapes.share() < LEAST_SHARE / 2.0 {
        return None;
    }
    let sheet = largest(&shapes.wider_than(shapes.length(SPECK)))?;
    let [nw, ne, se, sw] = corners(&sheet)?;
    let inset = sheet.length(INSET).ceil() as usize;
    let inside = [
        nw[0].max(sw[0]) + inset..ne[0].min(se[0]).saturating_sub(inset),
        nw[1].max(ne[1]) + inset..sw[1].min(se[1]).saturating_sub(inset),
    ];
    if inside.iter().any(Range::is_empty) {
        return None;
    }

    let diagonal =
        |from: [usize; 2], to: [usize; 2]| [0, 1].map(|axis| to[axis] as f32 - from[axis] as f32);
    let (first, second) = (diagonal(nw, se), diagonal(ne, sw));
    let within_corners = (first[0] * second[1] - first[1] * second[0]).abs() / 2.0;
    // The drawing on a sheet makes holes in it, so only the rim is asked to be whole.
    let inner = sheet.crop(&inside);
    let area = (sheet.count() + inner.cells.len() - inner.count()) as f32;
    let rim = (0..inner.cells.len()).filter(|&index| inner.inset(index) == 0);
    let is_whole = quantile(rim.map(|index| inner.cells[index]), 1.0 - STRAIGHTNESS);
    let is_straight = area.min(within_corners) >= STRAIGHTNESS * area.max(within_corners);
    (area >= LEAST_SHARE * sheet.cells.len() as f32 && is_straight && is_whole).then_some(inside)
}

/// The connected part with the most cells.
fn largest(shapes: &Mask) -> Option<Mask> {
    let (labels, count) = shapes.components();
    let mut sizes = vec![0; count];
    for &label in labels.cells.iter().flatten() {
        sizes[label as usize] += 1;
    }
    let largest = (0..count as u32).max_by_key(|&label| sizes[label as usize])?;
    Some(labels.map(|label| label == Some(largest)))
}

/// The cells that lie furthest along each diagonal, clockwise from the north-west.
fn corners(shape: &Mask) -> Option<[[usize; 2]; 4]> {
    let furthest = |[east, south]: [isize; 2]| {
        let cells = (0..shape.cells.len()).filter(|&index| shape.cells[index]);
        let places = cells.map(|index| shape.place(index));
        places.max_by_key(|&[x, y]| east * x as isize + south * y as isize)
    };
    Some([furthest([-1, -1])?, furthest([1, -1])?, furthest([1, 1])?, furthest([-1, 1])?])
}
