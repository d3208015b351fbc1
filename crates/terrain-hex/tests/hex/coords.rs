//! Coordinates, against `hexx` and against plane geometry.

use std::collections::BTreeSet;

use terrain_hex::{Direction, Hex, HexGrid, OddQ, Orientation};

const ORIENTATIONS: [Orientation; 2] = [Orientation::Flat, Orientation::Pointy];

fn apart(a: [f64; 2], b: [f64; 2]) -> f64 {
    libm::hypot(a[0] - b[0], a[1] - b[1])
}

#[test]
fn offsets_distances_and_directions_agree_with_hexx_in_every_quadrant() {
    for hex in Hex::ORIGIN.within(9) {
        let (theirs, at) = (hexx::Hex::from(hex), OddQ::from(hex));
        let offset =
            theirs.to_offset_coordinates(hexx::OffsetHexMode::Odd, hexx::HexOrientation::Flat);
        assert_eq!([at.column, at.row], offset);
        assert_eq!((Hex::from(at), Hex::from(theirs), OddQ::from(theirs)), (hex, hex, at));
        assert_eq!(hex.distance(Hex::new(-4, 7)), theirs.unsigned_distance_to(hexx::hex(-4, 7)));
        for direction in Direction::ALL {
            assert_eq!(hex.neighbor(direction), theirs.neighbor(direction.into()).into());
            assert_eq!(Direction::from(hexx::EdgeDirection::from(direction)), direction);
            assert_eq!(at.neighbor(direction).neighbor(direction.opposite()), at);
        }
    }
}

#[test]
fn odd_columns_lie_lower() {
    let around = |column| OddQ::new(column, 5).neighbors().map(|at| (at.column, at.row));
    assert_eq!(around(2), [(2, 4), (3, 4), (3, 5), (2, 6), (1, 5), (1, 4)]);
    assert_eq!(around(-1), [(-1, 4), (0, 5), (0, 6), (-1, 6), (-2, 6), (-2, 5)]);
}

#[test]
fn rings_are_closed_walks_that_add_up_to_the_hexagon() {
    let center = Hex::new(-3, 8);
    let mut inside = BTreeSet::new();
    for radius in 0..8 {
        let ring: Vec<Hex> = center.ring(radius).collect();
        assert_eq!(ring[0], center + Direction::North.step() * radius as i32);
        for (&hex, &next) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            assert_eq!((hex.distance(center), hex.distance(next)), (radius, radius.min(1)));
            assert!(inside.insert(hex));
        }
        let theirs = hexx::shapes::hexagon(center.into(), radius).map(Hex::from).collect();
        assert_eq!(inside, theirs);
        assert_eq!(center.within(radius).collect::<BTreeSet<_>>(), inside);
    }
    assert!(center.ring(1).eq(center.neighbors()));
}

#[test]
fn lines_are_straight_unbroken_and_the_same_both_ways() {
    for center in [Hex::ORIGIN, Hex::new(-500_000_000, 300_000_001)] {
        for (from, to) in center.within(2).flat_map(|a| center.within(7).map(move |b| (a, b))) {
            let line: Vec<Hex> = from.line_to(to).collect();
            assert_eq!((line[0], line[from.distance(to) as usize]), (from, to));
            assert!(line.windows(2).all(|pair| pair[0].distance(pair[1]) == 1));
            assert!(to.line_to(from).eq(line.iter().rev().copied()));
            let [x, y] = Orientation::Flat.center(to - from);
            for (step, &hex) in line.iter().enumerate().skip(1) {
                let t = step as f64 / (line.len() - 1) as f64;
                assert!(apart(Orientation::Flat.center(hex - from), [x * t, y * t]) < 1.0 + 1e-9);
            }
        }
    }
}

#[test]
fn centres_agree_with_hexx_and_neighbours_share_a_side() {
    for orientation in ORIENTATIONS {
        let layout = hexx::HexLayout::new(orientation.into());
        assert_eq!(Orientation::from(layout.orientation), orientation);
        for hex in Hex::ORIGIN.within(4) {
            let theirs = layout.hex_to_world_pos(hex.into()).to_array().map(f64::from);
            assert!(apart(orientation.center(hex), theirs) < 1e-5);
            for side in Direction::ALL {
                let ours = orientation.corners(hex)[side as usize];
                let corner = side.opposite().turned(1) as usize;
                assert!(apart(ours, orientation.corners(hex.neighbor(side))[corner]) < 1e-12);
            }
        }
    }
}

#[test]
fn a_point_belongs_to_the_nearest_centre() {
    for orientation in ORIENTATIONS {
        for (x, y) in (-40..40).flat_map(|x| (-40..40).map(move |y| (x, y))) {
            let point = [f64::from(x) * 0.13, f64::from(y) * 0.17];
            let distance = |hex| apart(orientation.center(hex), point);
            let nearest = Hex::ORIGIN.within(8).map(distance).fold(f64::INFINITY, f64::min);
            assert!(distance(orientation.hex_at(point)) < nearest + 1e-12, "{point:?}");
        }
    }
}

#[test]
fn extreme_input_has_a_defined_answer() {
    let (low, high) = (Hex::new(i32::MIN, i32::MIN), Hex::new(i32::MAX, i32::MAX));
    assert_eq!(low.distance(high), u32::MAX);
    assert_eq!(low.line_to(high).next(), Some(low));
    assert_eq!(Hex::from(OddQ::from(high)), high);
    assert_eq!(Orientation::Flat.hex_at([f64::NAN; 2]), Hex::ORIGIN);
    assert_eq!(Direction::North.turned(i32::MIN), Direction::SouthWest);
}

#[test]
fn a_grid_holds_its_rectangle_and_nothing_else() {
    let mut grid = HexGrid::from_fn([3, 2], |at| at.row * 10 + at.column).unwrap();
    assert_eq!(grid.values(), [0, 1, 2, 10, 11, 12]);
    assert!(grid.iter().all(|(at, value)| grid.get(at) == Some(value)));
    for (column, row) in [(3, 0), (-1, 1), (0, 2), (0, -1), (i32::MAX, i32::MAX)] {
        assert_eq!(grid.get_mut(OddQ::new(column, row)), None);
    }
    let doubled = grid.map(|value| value * 2);
    let around: Vec<i32> = doubled.neighbors(OddQ::new(1, 0)).map(|(.., &value)| value).collect();
    assert_eq!(around, [4, 24, 22, 20, 0]);
    assert_eq!(HexGrid::from_fn([u32::MAX, 2], |_| 0).unwrap_err().setting, "size");
}
