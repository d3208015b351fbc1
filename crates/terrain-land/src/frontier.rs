//! The nodes that wait in a search for shortest paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Costs from the first of these to the second are spread over buckets, and the rest share the two at
/// the ends.
const BUCKETED: [f32; 2] = [0.25, 65_536.0];

/// The low bits of a cost that do not decide its bucket. The rest cut each doubling into 2,048.
const FINE_BITS: u32 = 12;

/// The end of a list.
const END: u32 = u32::MAX;

/// It gives up the cheapest node first. Equal costs go by place.
///
/// A heap of thousands is slow, so a [wide](Self::wide) one keeps only its cheapest nodes in a heap, and
/// the others unsorted in buckets, after Dial (1969). The order is the same.
pub(crate) struct Frontier {
    /// The nodes of the bucket `current`, and of all before it.
    heap: BinaryHeap<Reverse<u64>>,
    current: usize,
    /// For each later bucket, the first of its `links`.
    buckets: Vec<u32>,
    /// A node, and the next link of its list.
    links: Vec<(u64, u32)>,
    /// The first of a list of links to use again, which keeps them in the CPU's cache.
    free: u32,
}

impl Frontier {
    /// For a search that stays small.
    pub(crate) fn narrow() -> Self {
        let (heap, buckets, links) = Default::default();
        Self { heap, current: usize::MAX, buckets, links, free: END }
    }

    /// For a search of a whole continent.
    pub(crate) fn wide() -> Self {
        Self { current: 0, buckets: vec![END; bucket(f32::MAX) + 1], ..Self::narrow() }
    }

    #[inline]
    pub(crate) fn push(&mut self, cost: f32, index: usize) {
        let (key, bucket) = (u64::from(rank(cost)) << 32 | index as u64, bucket(cost));
        if bucket <= self.current {
            return self.heap.push(Reverse(key));
        }
        if self.free == END {
            self.free = self.links.len() as u32;
            self.links.push((0, END));
        }
        let link = (key, std::mem::replace(&mut self.buckets[bucket], self.free));
        (_, self.free) = std::mem::replace(&mut self.links[self.free as usize], link);
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<usize> {
        self.pop_and_foresee(|_| ())
    }

    /// The same, but it tells `foresee` of nodes that will soon come, several at a time.
    #[inline]
    pub(crate) fn pop_and_foresee(&mut self, mut foresee: impl FnMut(usize)) -> Option<usize> {
        if self.heap.is_empty() {
            self.current += self.buckets.get(self.current..)?.iter().position(|&it| it != END)?;
            let mut next = std::mem::replace(&mut self.buckets[self.current], END);
            while let Some((key, after)) = self.links.get_mut(next as usize) {
                self.heap.push(Reverse(*key));
                (next, *after, self.free) = (*after, self.free, next);
            }
            self.heap.iter().for_each(|&Reverse(key)| foresee(key as u32 as usize));
        }
        self.heap.pop().map(|Reverse(key)| key as u32 as usize)
    }
}

/// With these bits flipped, floats sort as integers do.
#[inline]
fn rank(cost: f32) -> u32 {
    if cost.is_sign_negative() { !cost.to_bits() } else { cost.to_bits() | 1 << 31 }
}

#[inline]
fn bucket(cost: f32) -> usize {
    let [least, most] = BUCKETED.map(rank);
    ((rank(cost).clamp(least, most) - least) >> FINE_BITS) as usize
}

#[cfg(test)]
mod tests {
    use terrain_core::Stream;

    use super::*;

    #[test]
    fn the_cheapest_node_comes_first() {
        for (seed, mut frontier) in (0..).zip([Frontier::narrow(), Frontier::wide()]) {
            let (mut rng, mut waiting) = (Stream::from(seed).rng(), Vec::<(f32, usize)>::new());
            for step in 0..6000 {
                if rng.chance(if step % 2000 < 1000 { 0.7 } else { 0.2 }) {
                    // Ties, near ties, and costs beyond both ends of the buckets.
                    let scale = [-3.0, 0.01, 1.0, 40.0, 1e5][rng.range(0..5_u32) as usize];
                    let cost = scale * (1.0 + rng.range(0..50_u32) as f32 * 1e-4);
                    waiting.push((cost, rng.range(0..1000_u32) as usize));
                    frontier.push(cost, waiting[waiting.len() - 1].1);
                } else {
                    waiting.sort_by(|a, b| b.0.total_cmp(&a.0).then(b.1.cmp(&a.1)));
                    assert_eq!(frontier.pop(), waiting.pop().map(|it| it.1));
                }
            }
        }
    }
}
