//! Lines of equal value on a grid, by marching squares, for all levels in one pass.
//!
//! A grid is a slice of rows from the south, each `width` long. A last row that is short is left
//! out. A value that is NaN or infinite marks a hole in the data, and lines end beside it.
//!
//! ```
//! use terrain_core::isolines;
//!
//! let hill = [0.0, 0.0, 0.0, 0.0, 4.0, 0.0, 0.0, 0.0, 0.0];
//! let ring = &isolines::at(&hill, 3, 2.0)[0].points;
//! assert_eq!(ring[..], [[1.0, 0.5], [1.5, 1.0], [1.0, 1.5], [0.5, 1.0], [1.0, 0.5]]);
//! assert_eq!(isolines::every(&hill, 3, 1.5).len(), 2);
//! ```

/// The most samples that are traced. Each has two edges, which are numbered in 32 bits.
const MAX_SAMPLES: usize = (u32::MAX / 2) as usize;

/// A line through a grid, in columns and rows, with the higher values on its left. A closed one
/// ends with its first point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Isoline {
    /// The value along the line, as a multiple of the interval given to [`every`]. From [`at`] it
    /// is 1.
    pub level: i64,
    /// The points of the line, each as a column and a row. Samples lie on whole numbers.
    pub points: Vec<[f64; 2]>,
}

/// A segment of a line across one square, from one edge to another.
///
/// The edge that runs east from sample `n` is `2n`, and the one that runs north is `2n + 1`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Segment {
    level: i64,
    from: u32,
    to: u32,
}

/// The lines at which `values` cross each multiple of `interval`, lowest first.
///
/// There are none unless `interval` is above 0. Time and memory grow with the lines' length, so
/// bound the values' range over `interval` if either comes from outside.
pub fn every<T: Copy + Into<f64>>(values: &[T], width: usize, interval: f64) -> Vec<Isoline> {
    if !interval.is_finite() || interval <= 0.0 {
        return Vec::new();
    }
    trace(values, width, |value| band(value, interval), |level| level as f64 * interval)
}

/// The lines that part the `values` below `threshold` from the others.
pub fn at<T: Copy + Into<f64>>(values: &[T], width: usize, threshold: f64) -> Vec<Isoline> {
    trace(values, width, |value| u8::from(value >= threshold), |_| threshold)
}

/// The highest level at or below `value`.
#[inline]
fn band(value: f64, interval: f64) -> i64 {
    let intervals = value / interval;
    let whole = intervals as i64;
    whole.saturating_sub((whole as f64 > intervals).into())
}

fn trace<T: Copy + Into<f64>, B: Copy + Eq + Into<i64>>(
    values: &[T],
    width: usize,
    band: impl Fn(f64) -> B,
    value_of: impl Fn(i64) -> f64,
) -> Vec<Isoline> {
    let values = &values[..values.len().min(MAX_SAMPLES)];
    let mut segments = segments(values, width, band, &value_of);
    segments.sort_unstable();
    let crossing = |edge: u32, level: i64| {
        let (sample, axis) = (edge as usize / 2, edge as usize % 2);
        let (column, row) = (sample % width, sample / width);
        let [near, far]: [f64; 2] = [sample, sample + [1, width][axis]].map(|at| values[at].into());
        let mut point = [column as f64, row as f64];
        point[axis] += ((value_of(level) - near) / (far - near)).clamp(0.0, 1.0);
        point
    };
    let lines = segments.chunk_by(|a, b| a.level == b.level).flat_map(|segments| {
        let level = segments[0].level;
        let line = move |edges: Vec<u32>| Isoline {
            level,
            points: edges.into_iter().map(|edge| crossing(edge, level)).collect(),
        };
        join(segments).into_iter().map(line)
    });
    lines.collect()
}

fn segments<T: Copy + Into<f64>, B: Copy + Eq + Into<i64>>(
    values: &[T],
    width: usize,
    band: impl Fn(f64) -> B,
    value_of: impl Fn(i64) -> f64,
) -> Vec<Segment> {
    let (mut segments, mut south, mut north) = (Vec::new(), Vec::new(), Vec::new());
    for (row, samples) in values.chunks_exact(width.max(1)).enumerate() {
        std::mem::swap(&mut south, &mut north);
        north.clear();
        north.extend(samples.iter().map(|&value| band(value.into())));
        for column in crossed(&south, &north) {
            // Corners and edges both go anticlockwise, each edge starting at its corner.
            let corners: [i64; 4] =
                [south[column], south[column + 1], north[column + 1], north[column]].map(B::into);
            let lowest = corners.into_iter().fold(i64::MAX, i64::min);
            let highest = corners.into_iter().fold(i64::MIN, i64::max);
            let first = 2 * ((row - 1) * width + column) as u32;
            let edges = [first, first + 3, first + 2 * width as u32, first + 1];
            let value = |step: usize| values[first as usize / 2 + step].into();
            let middle = [0, 1, width, width + 1].map(value).iter().sum::<f64>() / 4.0;
            if !middle.is_finite() {
                continue;
            }
            for level in lowest + 1..=highest {
                let is_high = |corner: usize| corners[corner % 4] >= level;
                let is_saddle = is_high(0) == is_high(2) && is_high(1) == is_high(3);
                // At a saddle, the mean of the corners decides which two of them are joined.
                let turns =
                    if is_saddle && middle < value_of(level) { [3, 2, 1] } else { [1, 2, 3] };
                for side in (0..4).filter(|&side| is_high(side) && !is_high(side + 1)) {
                    let mut exits = turns.into_iter().map(|turn| (side + turn) % 4);
                    let exit = exits.find(|&exit| !is_high(exit) && is_high(exit + 1));
                    segments.extend(exit.map(|exit| Segment {
                        level,
                        from: edges[side],
                        to: edges[exit],
                    }));
                }
            }
        }
    }
    segments
}

/// The squares between two rows whose corners are not all alike.
fn crossed<B: Copy + Eq>(south: &[B], north: &[B]) -> impl Iterator<Item = usize> {
    /// Most runs of this many squares have no line, and one test in vector code passes them by.
    const RUN: usize = 16;
    let are_alike = |first: usize, count: usize| {
        let pairs = south[first..=first + count].iter().zip(&north[first..=first + count]);
        pairs.fold(true, |alike, (&a, &b)| alike & (a == south[first]) & (b == south[first]))
    };
    let squares = south.len().saturating_sub(1);
    let runs =
        (0..squares).step_by(RUN).filter(move |&at| at + RUN > squares || !are_alike(at, RUN));
    runs.flat_map(move |at| at..squares.min(at + RUN)).filter(move |&at| !are_alike(at, 1))
}

/// Joins the sorted segments of one level into runs of edges: first the open ones, then the loops.
fn join(segments: &[Segment]) -> Vec<Vec<u32>> {
    let following =
        |segment: &Segment| segments.binary_search_by_key(&segment.to, |next| next.from).ok();
    let next: Vec<Option<usize>> = segments.iter().map(following).collect();
    let mut is_first = vec![true; segments.len()];
    next.iter().flatten().for_each(|&index| is_first[index] = false);

    let (mut lines, mut is_used) = (Vec::new(), vec![false; segments.len()]);
    for start in (0..segments.len()).filter(|&index| is_first[index]).chain(0..segments.len()) {
        if is_used[start] {
            continue;
        }
        let (mut edges, mut current) = (vec![segments[start].from], Some(start));
        while let Some(index) = current.filter(|&index| !is_used[index]) {
            is_used[index] = true;
            edges.push(segments[index].to);
            current = next[index];
        }
        lines.push(edges);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_end_at_holes_and_senseless_input_gives_none() {
        for hole in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            let ramp = [0.0, 2.0, 0.0, 2.0, 0.0, hole];
            for lines in [at(&ramp, 2, 1.5), every(&ramp, 2, 1.5)] {
                assert_eq!(lines.len(), 1);
                assert_eq!(lines[0].points, [[0.75, 1.0], [0.75, 0.0]]);
            }
        }
        let ramp = [0.0, 2.0, 0.0, 2.0];
        for (width, interval) in [(0, 1.0), (usize::MAX, 1.0), (2, 0.0), (2, -1.0), (2, f64::NAN)] {
            assert_eq!(every(&ramp, width, interval), []);
        }
    }

    #[test]
    fn a_cone_gives_circles_that_run_anticlockwise() {
        let radius = |[x, y]: [f64; 2]| ((x - 20.0) * (x - 20.0) + (y - 15.0) * (y - 15.0)).sqrt();
        let cone: Vec<f64> =
            (0..41 * 31).map(|at| -radius([at % 41, at / 41].map(f64::from))).collect();
        let lines = every(&cone, 41, 4.5);
        for level in -3..=-1 {
            let mut at_level = lines.iter().filter(|line| line.level == level);
            let (ring, wanted) = (&at_level.next().unwrap().points, -4.5 * level as f64);
            assert!(at_level.next().is_none() && ring.first() == ring.last());
            assert!(ring.iter().all(|&point| (radius(point) - wanted).abs() < 0.05));
            let area: f64 = ring.windows(2).map(|p| p[0][0] * p[1][1] - p[0][1] * p[1][0]).sum();
            assert!((area / (std::f64::consts::TAU * wanted * wanted) - 1.0).abs() < 0.02);
        }
        assert_eq!(
            at(&cone, 41, -9.0)[0].points,
            lines.iter().find(|l| l.level == -2).unwrap().points
        );
    }
}
