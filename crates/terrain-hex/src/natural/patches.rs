//! Picks an exact number of hexes, in patches, where they suit best.

use std::collections::BinaryHeap;

use super::Draft;

/// A hex and how well it suits, packed so that the better one is greater and no two are equal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate(u64);

impl Candidate {
    fn new(hex: usize, score: f32) -> Self {
        // Negative floats sort backwards by their bits, and above the positive ones.
        let rank =
            if score.is_sign_negative() { !score.to_bits() } else { score.to_bits() | 1 << 31 };
        Self(u64::from(rank) << 32 | hex as u64)
    }

    fn hex(self) -> usize {
        self.0 as u32 as usize
    }
}

/// The `count` hexes with the best `score`, or all that have one if those are fewer. Of twins,
/// both count and both are listed.
///
/// A hex with fewer than `least_neighbors` of the others around it would be a speck, so it gives
/// way to the best hex that borders a patch.
pub(super) fn best(
    draft: &Draft,
    count: usize,
    least_neighbors: usize,
    score: impl Fn(usize) -> Option<f32>,
) -> Vec<usize> {
    if count == 0 {
        return Vec::new();
    }
    let candidate = |hex| Some(Candidate::new(hex, score(hex)?));
    let mut candidates = Vec::with_capacity(draft.sheet.len());
    candidates
        .extend((0..draft.sheet.len()).filter(|&hex| hex <= draft.twin(hex)).filter_map(candidate));
    let rejected =
        candidates.len().saturating_sub(if draft.is_symmetric() { count / 2 } else { count });
    if rejected < candidates.len() {
        candidates.select_nth_unstable(rejected);
    }

    let mut leaders = TwinSet::new(draft);
    candidates[rejected..].iter().for_each(|candidate| leaders.add(candidate.hex()));
    let mut chosen = TwinSet::new(draft);
    for hex in (0..draft.sheet.len()).filter(|&hex| leaders.has[hex]) {
        if draft.sheet.neighbors(hex).filter(|&next| leaders.has[next]).count() >= least_neighbors {
            chosen.add(hex);
        }
    }

    // What the specks gave up goes to the borders of patches or, when those are full, to new ones.
    let (mut border, mut elsewhere) = (BinaryHeap::new(), None);
    let (mut offered, mut expanded) = (chosen.has.clone(), 0);
    while chosen.hexes.len() < count {
        for next in chosen.hexes[expanded..].iter().flat_map(|&hex| draft.sheet.neighbors(hex)) {
            if !offered[next] {
                offered[next] = true;
                border.extend(candidate(next));
            }
        }
        expanded = chosen.hexes.len();
        let new_patch = || {
            elsewhere.get_or_insert_with(|| BinaryHeap::from(std::mem::take(&mut candidates))).pop()
        };
        let Some(candidate) = border.pop().or_else(new_patch) else { break };
        chosen.add(candidate.hex());
    }
    chosen.hexes
}

/// A set of hexes that holds the twin of each.
struct TwinSet<'a> {
    draft: &'a Draft,
    has: Vec<bool>,
    hexes: Vec<usize>,
}

impl<'a> TwinSet<'a> {
    fn new(draft: &'a Draft) -> Self {
        Self { draft, has: vec![false; draft.sheet.len()], hexes: Vec::new() }
    }

    fn add(&mut self, hex: usize) {
        for hex in [hex, self.draft.twin(hex)] {
            if !self.has[hex] {
                self.has[hex] = true;
                self.hexes.push(hex);
            }
        }
    }
}

/// For each hex of the map, whether it is among `hexes`.
pub(super) fn mask(draft: &Draft, hexes: &[usize]) -> Vec<bool> {
    let mut mask = vec![false; draft.sheet.len()];
    hexes.iter().for_each(|&hex| mask[hex] = true);
    mask
}
