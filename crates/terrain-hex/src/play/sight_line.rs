//! Every hex that the line between two centres touches, in exact arithmetic.

use crate::Hex;

/// From a hex's centre to three of its corners, in the units of [`plane`]. The other three are
/// opposite these.
const CORNERS: [[i64; 2]; 3] = [[2, 0], [1, 1], [1, -1]];

/// How a line meets a hex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Contact {
    /// The line crosses the hex, or touches one corner.
    Through,
    /// The line runs along a side of the hex, which lies on its side 0 or 1.
    Along(usize),
}

/// The hexes that lie between `start` and `end`, which are within 2^29 of the origin.
pub(super) fn intervening(start: Hex, end: Hex) -> impl Iterator<Item = (Hex, Contact)> {
    let span = end - start;
    let direction = plane(span);
    // How far a point lies to one side of the line, times the line's length.
    let offset = move |[x, y]: [i64; 2]| direction[0] * y - direction[1] * x;
    let reaches = CORNERS.map(|corner| offset(corner).abs());
    let half_width = reaches.into_iter().fold(0, i64::max);
    // A line through two opposite corners of a hex goes on along the sides of others.
    let runs_along_sides = reaches.contains(&0);

    // Each step of the line enters a new rank of hexes, and touches one or two in it.
    let along_rank = rank_step(span);
    let steps = start.distance(end) as usize;
    let inner = start.line_to(end).take(steps).skip(1);
    inner.flat_map(move |hex| [hex - along_rank, hex, hex + along_rank]).filter_map(move |hex| {
        let offset = offset(plane(hex - start));
        if offset.abs() > half_width {
            None
        } else if runs_along_sides && offset != 0 {
            Some((hex, Contact::Along(usize::from(offset > 0))))
        } else {
            Some((hex, Contact::Through))
        }
    })
}

/// The centre of a flat hex, in halves of a side across and halves of a hex down. Stretching one
/// axis keeps lines straight, and makes every corner whole.
fn plane(hex: Hex) -> [i64; 2] {
    let (q, r) = (i64::from(hex.q), i64::from(hex.r));
    [3 * q, 2 * r + q]
}

/// The step that keeps the cube coordinate which changes most along `span`.
fn rank_step(span: Hex) -> Hex {
    let [q, r, s] = [span.q, span.r, span.q + span.r].map(i32::unsigned_abs);
    if q >= r.max(s) {
        Hex::new(0, 1)
    } else if r >= s {
        Hex::new(1, 0)
    } else {
        Hex::new(1, -1)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::Orientation;

    /// A point of the segment is in a hex if no other centre is nearer. The distances to two
    /// centres differ linearly along the segment, so each neighbour cuts off one end of it.
    fn is_touched(hex: Hex, end: Hex) -> bool {
        let [center, end] = [hex, end].map(|hex| Orientation::Flat.center(hex));
        let (mut first, mut last) = (0.0_f64, 1.0_f64);
        for other in hex.neighbors().map(|hex| Orientation::Flat.center(hex)) {
            let lead = |share: f64| {
                let square =
                    |at: [f64; 2]| (0..2).map(move |i| at[i] - share * end[i]).map(|d| d * d);
                square(other).sum::<f64>() - square(center).sum::<f64>() + 1e-6
            };
            let crossing = lead(0.0) / (lead(0.0) - lead(1.0));
            match (lead(0.0) >= 0.0, lead(1.0) >= 0.0) {
                (false, false) => return false,
                (false, true) => first = first.max(crossing),
                (true, false) => last = last.min(crossing),
                (true, true) => {}
            }
        }
        first <= last
    }

    #[test]
    fn the_hexes_are_those_that_the_segment_touches() {
        for end in Hex::ORIGIN.within(11) {
            let others = Hex::ORIGIN.within(12).filter(|&hex| hex != Hex::ORIGIN && hex != end);
            let expected: BTreeSet<Hex> = others.filter(|&hex| is_touched(hex, end)).collect();
            let mut found: Vec<Hex> = intervening(Hex::ORIGIN, end).map(|(hex, _)| hex).collect();
            found.sort();
            assert_eq!(found, Vec::from_iter(expected), "{end}");
        }
    }
}
