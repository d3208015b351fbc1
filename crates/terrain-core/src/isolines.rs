//! Lines of equal value on a grid, by marching squares, for all levels in one pass.
//!
//! A grid is a slice of rows, each `width` long. The terrain crates share this module; it is no
//! part of the public interface.

/// A line through a grid, in columns and rows, with the higher values on its left. A closed one
/// ends with its first point.
#[derive(Clone, Debug, PartialEq)]
pub struct Isoline {
    /// Its value, in intervals.
    pub level: i64,
    /// Columns and rows.
    pub points: Vec<[f64; 2]>,
}

/// A piece of a line across one square, from one edge to another.
///
/// The edge that runs east from sample `n` is `2n`, and the one that runs north is `2n + 1`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Piece {
    level: i64,
    from: u32,
    to: u32,
}

/// The lines at which `values` cross each multiple of `interval`, lowest first.
pub fn every<T: Copy + Into<f64>>(values: &[T], width: usize, interval: f64) -> Vec<Isoline> {
    trace(values, width, |value| band(value, interval), |level| level as f64 * interval)
}

/// The lines at which `values` cross `threshold`.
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
    let mut pieces = pieces(values, width, band, &value_of);
    pieces.sort_unstable();
    let crossing = |edge: u32, level: i64| {
        let (sample, axis) = (edge as usize / 2, edge as usize % 2);
        let (column, row) = (sample % width, sample / width);
        let [near, far]: [f64; 2] = [sample, sample + [1, width][axis]].map(|at| values[at].into());
        let mut point = [column as f64, row as f64];
        point[axis] += ((value_of(level) - near) / (far - near)).clamp(0.0, 1.0);
        point
    };
    let lines = pieces.chunk_by(|a, b| a.level == b.level).flat_map(|pieces| {
        let level = pieces[0].level;
        let line = move |edges: Vec<u32>| Isoline {
            level,
            points: edges.into_iter().map(|edge| crossing(edge, level)).collect(),
        };
        join(pieces).into_iter().map(line)
    });
    lines.collect()
}

fn pieces<T: Copy + Into<f64>, B: Copy + Eq + Into<i64>>(
    values: &[T],
    width: usize,
    band: impl Fn(f64) -> B,
    value_of: impl Fn(i64) -> f64,
) -> Vec<Piece> {
    let (mut pieces, mut south, mut north) = (Vec::new(), Vec::new(), Vec::new());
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
            let middle = || [0, 1, width, width + 1].map(value).iter().sum::<f64>() / 4.0;
            for level in lowest + 1..=highest {
                let is_high = |corner: usize| corners[corner % 4] >= level;
                let is_saddle = is_high(0) == is_high(2) && is_high(1) == is_high(3);
                let turns =
                    if is_saddle && middle() < value_of(level) { [3, 2, 1] } else { [1, 2, 3] };
                for side in (0..4).filter(|&side| is_high(side) && !is_high(side + 1)) {
                    let mut exits = turns.into_iter().map(|turn| (side + turn) % 4);
                    let exit = exits.find(|&exit| !is_high(exit) && is_high(exit + 1));
                    pieces.extend(exit.map(|exit| Piece {
                        level,
                        from: edges[side],
                        to: edges[exit],
                    }));
                }
            }
        }
    }
    pieces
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

/// Joins the sorted pieces of one level into runs of edges: first the open ones, then the loops.
fn join(pieces: &[Piece]) -> Vec<Vec<u32>> {
    let following = |piece: &Piece| pieces.binary_search_by_key(&piece.to, |next| next.from).ok();
    let next: Vec<Option<usize>> = pieces.iter().map(following).collect();
    let mut is_first = vec![true; pieces.len()];
    next.iter().flatten().for_each(|&index| is_first[index] = false);

    let (mut lines, mut is_used) = (Vec::new(), vec![false; pieces.len()]);
    for start in (0..pieces.len()).filter(|&index| is_first[index]).chain(0..pieces.len()) {
        if is_used[start] {
            continue;
        }
        let (mut edges, mut current) = (vec![pieces[start].from], Some(start));
        while let Some(index) = current.filter(|&index| !is_used[index]) {
            is_used[index] = true;
            edges.push(pieces[index].to);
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
