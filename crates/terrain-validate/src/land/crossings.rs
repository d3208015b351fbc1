//! Finds the segments that cross among very many, by halving the plane until few are left together.

use std::collections::BTreeSet;

use super::{Point, flat};

/// So few segments are simply tried in pairs.
const FEW: usize = 16;

/// The search ends with so many crossings, as a tangle has as many as pairs.
const MOST_CROSSINGS: usize = 1000;

pub(super) type Segment = [Point; 2];

pub(super) fn segments(points: &[[f64; 3]]) -> impl Iterator<Item = Segment> {
    points.windows(2).map(|pair| [flat(pair[0]), flat(pair[1])])
}

/// The pairs of `segments` that cross and are `wanted`, each with the lower index first. Two that only
/// touch do not cross.
pub(super) fn find(
    segments: &[Segment],
    wanted: impl Fn([usize; 2]) -> bool,
) -> BTreeSet<[usize; 2]> {
    let (mut found, mut groups) = (BTreeSet::new(), vec![Vec::from_iter(0..segments.len())]);
    while let Some(group) = groups.pop() {
        if let Some(halves) = halves(segments, &group) {
            groups.extend(halves);
            continue;
        }
        for (place, &first) in group.iter().enumerate() {
            let pairs = group[place + 1..].iter().map(|&second| [first, second]);
            found.extend(pairs.filter(|&it| wanted(it) && cross(segments[it[0]], segments[it[1]])));
            if found.len() >= MOST_CROSSINGS {
                return found;
            }
        }
    }
    found
}

/// Those of `group` that reach each side of a line through its middle, if that parts them well.
fn halves(segments: &[Segment], group: &[usize]) -> Option<[Vec<usize>; 2]> {
    if group.len() <= FEW {
        return None;
    }
    let split = |axis: usize| {
        let mut starts = Vec::from_iter(group.iter().map(|&index| segments[index][0][axis]));
        let middle = *starts.select_nth_unstable_by(group.len() / 2, f64::total_cmp).1;
        [true, false].map(|is_low| {
            let reaches =
                |&index: &usize| segments[index].iter().any(|end| (end[axis] < middle) == is_low);
            Vec::from_iter(group.iter().copied().filter(reaches))
        })
    };
    let work = |halves: &[Vec<usize>; 2]| -> u64 {
        halves.iter().map(|half| (half.len() as u64).pow(2)).sum()
    };
    let best = [split(0), split(1)].into_iter().min_by_key(work)?;
    (work(&best) < (group.len() as u64).pow(2) / 10 * 9).then_some(best)
}

fn cross(first: Segment, second: Segment) -> bool {
    let parts = |[from, to]: Segment, ends: Segment| {
        let [a, b] = ends.map(|end| {
            (to[0] - from[0]) * (end[1] - from[1]) - (to[1] - from[1]) * (end[0] - from[0])
        });
        a * b < 0.0
    };
    parts(first, second) && parts(second, first)
}

#[cfg(test)]
mod tests {
    use terrain_core::Seed;

    use super::*;

    #[test]
    fn it_finds_what_trying_every_pair_finds() {
        let mut rng = Seed::from(1_u64).stream("segments").rng();
        let mut segment = |_| {
            let from = [(); 2].map(|()| rng.range(0.0..100.0));
            [from, from.map(|it: f64| it + rng.range(-4.0..4.0))]
        };
        let segments = Vec::from_iter((0..900).map(&mut segment));
        let pairs = (0..900).flat_map(|first| (first + 1..900).map(move |second| [first, second]));
        let all = BTreeSet::from_iter(pairs.filter(|it| cross(segments[it[0]], segments[it[1]])));
        assert!((100..MOST_CROSSINGS).contains(&all.len()), "{}", all.len());
        assert_eq!(find(&segments, |_| true), all);
    }
}
