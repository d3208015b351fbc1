//! Sorts rings into polygons and their holes.

use super::Point;

/// A closed line, whose first point is repeated at its end.
type Ring = Vec<Point>;

/// Each counter-clockwise ring, followed by the clockwise ones that are its holes. Rings must not
/// cross. Those with no area, and holes in nothing, are dropped.
///
/// Going west from a hole's westernmost point, the first ring met is either the one around it or
/// another hole in that. So holes are settled from west to east.
pub(super) fn nest(mut rings: Vec<Ring>) -> Vec<Vec<Ring>> {
    rings.retain(|ring| ring.len() > 3 && doubled_area(ring) != 0.0);
    let mut owners: Vec<Option<usize>> = (0..rings.len())
        .map(|index| (doubled_area(&rings[index]) > 0.0).then_some(index))
        .collect();

    let westernmost = |ring: &Ring| ring.iter().copied().min_by(|a, b| a[0].total_cmp(&b[0]));
    let holes = (0..rings.len()).filter(|&index| owners[index].is_none());
    let mut holes: Vec<(usize, Point)> =
        holes.filter_map(|index| Some((index, westernmost(&rings[index])?))).collect();
    holes.sort_by(|a, b| a.1[0].total_cmp(&b.1[0]));
    let neighbors = rings_to_the_west(&rings, &holes);
    for (&(hole, _), neighbor) in holes.iter().zip(neighbors) {
        owners[hole] = neighbor.and_then(|ring| owners[ring]);
    }

    let mut polygons = vec![Vec::new(); rings.len()];
    for (index, (ring, owner)) in rings.into_iter().zip(owners).enumerate() {
        match owner {
            Some(owner) if owner == index => polygons[owner].insert(0, ring),
            Some(owner) => polygons[owner].push(ring),
            None => {}
        }
    }
    polygons.retain(|polygon| !polygon.is_empty());
    polygons
}

/// For each hole, the first other ring due west of its point.
fn rings_to_the_west(rings: &[Ring], holes: &[(usize, Point)]) -> Vec<Option<usize>> {
    let mut by_y: Vec<usize> = (0..holes.len()).collect();
    by_y.sort_by(|&a, &b| holes[a].1[1].total_cmp(&holes[b].1[1]));
    let mut nearest = vec![(f64::MIN, None); holes.len()];
    for (index, ring) in rings.iter().enumerate() {
        for side in ring.windows(2) {
            let (from, to) = (side[0], side[1]);
            let [first, end] = [from[1].min(to[1]), from[1].max(to[1])]
                .map(|y| by_y.partition_point(|&hole| holes[hole].1[1] < y));
            for &hole in &by_y[first..end] {
                let (own, [x, y]) = holes[hole];
                let crossing = from[0] + (y - from[1]) / (to[1] - from[1]) * (to[0] - from[0]);
                if own != index && crossing < x && crossing > nearest[hole].0 {
                    nearest[hole] = (crossing, Some(index));
                }
            }
        }
    }
    nearest.into_iter().map(|(_, ring)| ring).collect()
}

/// Twice the area of a ring, which is positive if it runs counter-clockwise. It is measured from
/// the first point, which keeps small rings exact.
fn doubled_area(ring: &Ring) -> f64 {
    let offset = |at: Point| [at[0] - ring[0][0], at[1] - ring[0][1]];
    let sides = ring.windows(2).map(|side| (offset(side[0]), offset(side[1])));
    sides.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn square(west: f64, south: f64, side: f64) -> Ring {
        let (east, north) = (west + side, south + side);
        vec![[west, south], [east, south], [east, north], [west, north], [west, south]]
    }

    fn hole(west: f64, south: f64, side: f64) -> Ring {
        square(west, south, side).into_iter().rev().collect()
    }

    #[test]
    fn holes_go_to_the_ring_just_around_them() {
        let (land, lake, pond) =
            (square(0.0, 0.0, 20.0), hole(1.0, 1.0, 10.0), hole(14.0, 5.0, 1.0));
        let (islet, puddle) = (square(3.0, 3.0, 5.0), hole(4.0, 4.0, 2.0));
        let stray = hole(-9.0, 0.0, 1.0);
        let rings = [&pond, &puddle, &land, &stray, &islet, &lake].map(Ring::clone);
        assert_eq!(nest(rings.into()), [vec![land, pond, lake], vec![islet, puddle]]);
    }
}
