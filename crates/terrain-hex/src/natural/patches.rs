//! Picks an exact number of hexes, in patches, where they suit best.

use std::collections::BinaryHeap;

use super::Draft;

/// A hex and how well it suits, packed so that the better one is greater and no two are equal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Bid(u64);

impl Bid {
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
/// A hex with fewer than `company` of the others around it would be a speck, so it gives way to
/// the best hex that borders a patch.
pub(super) fn best(
    draft: &Draft,
    count: usize,
    company: usize,
    score: impl Fn(usize) -> Option<f32>,
) -> Vec<usize> {
    if count == 0 {
        return Vec::new();
    }
    let bid = |hex| Some(Bid::new(hex, score(hex)?));
    let mut bids = Vec::with_capacity(draft.sheet.len());
    bids.extend((0..draft.sheet.len()).filter(|&hex| hex <= draft.twin(hex)).filter_map(bid));
    let losers = bids.len().saturating_sub(if draft.is_symmetric() { count / 2 } else { count });
    if losers < bids.len() {
        bids.select_nth_unstable(losers);
    }

    let mut leaders = Choice::new(draft);
    bids[losers..].iter().for_each(|bid| leaders.add(bid.hex()));
    let mut choice = Choice::new(draft);
    for hex in (0..draft.sheet.len()).filter(|&hex| leaders.has[hex]) {
        if draft.sheet.neighbors(hex).filter(|&next| leaders.has[next]).count() >= company {
            choice.add(hex);
        }
    }

    let (mut border, mut elsewhere) = (BinaryHeap::new(), None);
    let (mut offered, mut surveyed) = (choice.has.clone(), 0);
    while choice.hexes.len() < count {
        for next in choice.hexes[surveyed..].iter().flat_map(|&hex| draft.sheet.neighbors(hex)) {
            if !std::mem::replace(&mut offered[next], true) {
                border.extend(bid(next));
            }
        }
        surveyed = choice.hexes.len();
        let new_patch =
            || elsewhere.get_or_insert_with(|| BinaryHeap::from(std::mem::take(&mut bids))).pop();
        let Some(bid) = border.pop().or_else(new_patch) else { break };
        choice.add(bid.hex());
    }
    choice.hexes
}

/// A set of hexes that holds the twin of each.
struct Choice<'a> {
    draft: &'a Draft,
    has: Vec<bool>,
    hexes: Vec<usize>,
}

impl<'a> Choice<'a> {
    fn new(draft: &'a Draft) -> Self {
        Self { draft, has: vec![false; draft.sheet.len()], hexes: Vec::new() }
    }

    fn add(&mut self, hex: usize) {
        for hex in [hex, self.draft.twin(hex)] {
            if !std::mem::replace(&mut self.has[hex], true) {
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
