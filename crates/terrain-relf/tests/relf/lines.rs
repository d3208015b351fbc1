//! Contours and outlines.

use terrain_core::Window;
use terrain_relf::Terrain;

use crate::{FOREST, both, distance, metres};

#[test]
fn contours_lie_at_their_height_with_the_hill_on_the_left() {
    for world in both() {
        let window = Window::new(metres(FOREST), [300, 200]).with_step(2.0);
        let samples = world.samples(&window).unwrap();
        let contours = samples.contours(10.0).unwrap();
        let on_edge = |[x, y]: [f64; 2]| {
            let (low, high) = (window.point([0; 2]), window.point([299, 199]));
            [low[0], high[0]].contains(&x) || [low[1], high[1]].contains(&y)
        };
        for contour in &contours {
            assert_eq!(contour.is_index, contour.height % 50.0 == 0.0);
            let points = &contour.points;
            assert!(points.iter().all(|&point| (world.ground(point) - contour.height).abs() < 1.0));
            assert!(points.windows(2).all(|pair| distance(pair[0], pair[1]) < 2.9));
            let (start, end) = (points[0], points[points.len() - 1]);
            assert!(start == end || (on_edge(start) && on_edge(end)));

            let leftward = |pair: &[[f64; 2]]| {
                let [east, north] = world.slope(pair[0]);
                north * (pair[1][0] - pair[0][0]) - east * (pair[1][1] - pair[0][1])
            };
            assert!(points.len() < 12 || points.windows(2).map(leftward).sum::<f64>() > 0.0);
        }
        assert!(contours.len() > 10);
        assert!(samples.contours(0.001).is_err() && samples.contours(f64::NAN).is_err());
    }
}

#[test]
fn a_contour_crosses_between_every_two_samples_on_either_side_of_its_level() {
    let window = Window::new([0.0; 2], [120, 90]).with_step(16.0);
    let samples = both()[1].samples(&window).unwrap();
    let bands = samples.ground().mapv(|height| (height / 7.0).floor());
    let rows = bands.rows().into_iter().chain(bands.columns());
    let expected: f64 = rows
        .flat_map(|line| {
            line.to_vec().windows(2).map(|pair| (pair[0] - pair[1]).abs()).collect::<Vec<_>>()
        })
        .sum();
    let crossings = samples.contours(7.0).unwrap().into_iter().map(|contour| {
        contour.points.len() - usize::from(contour.points.first() == contour.points.last())
    });
    assert_eq!(crossings.sum::<usize>() as f64, expected);
}

#[test]
fn outlines_are_closed_and_enclose_their_terrain() {
    for world in both() {
        let samples = world.samples(&Window::new(metres(FOREST), [700, 500])).unwrap();
        for kinds in [&[Terrain::Wood][..], &[Terrain::Grass, Terrain::Moor], &[Terrain::Road]] {
            let rings = samples.outlines(kinds);
            assert!(rings.iter().all(|ring| ring.first() == ring.last()));
            let sides = rings.iter().flat_map(|ring| ring.windows(2));
            let area: f64 =
                sides.map(|side| (side[0][0] - side[1][0]) * (side[0][1] + side[1][1]) / 2.0).sum();
            let count =
                samples.terrain().iter().filter(|terrain| kinds.contains(terrain)).count() as f64;
            assert!((area - count).abs() <= 0.04 * count, "{area} against {count}");
        }
    }
}
