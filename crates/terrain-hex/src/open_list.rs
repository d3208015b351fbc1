//! The open list of a search for a cheapest way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// With fewer nodes than this, a heap alone is quickest.
const CROWD: usize = 512;
/// How many costs, from the last that was given back, have a bucket.
const BUCKETS: u32 = 1024;

/// Gives back nodes by rising cost, and by rising number where costs tie. That order decides maps.
///
/// On a large map a heap would slow down as the search's frontier grows. So nodes that are soon due
/// wait in a bucket for their cost, as in Robert Dial's queue, and the heap has only the others.
#[derive(Default)]
pub(crate) struct OpenList {
    heap: BinaryHeap<Reverse<Entry>>,
    /// By cost modulo [`BUCKETS`]. There are none until the heap has been crowded.
    buckets: Vec<Vec<u32>>,
    /// How many nodes the buckets hold.
    waiting: usize,
    /// Every node in a bucket costs more than this.
    floor: u32,
    /// The bucket of `floor`, with its lowest node last.
    due: Vec<u32>,
}

/// One word with the cost above the node, because that compares fastest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u64);

impl Entry {
    fn new(node: u32, cost: u32) -> Self {
        Self(u64::from(cost) << 32 | u64::from(node))
    }

    fn cost(self) -> u32 {
        (self.0 >> 32) as u32
    }
}

impl OpenList {
    /// `node` fits in 32 bits, as every node of the largest map does.
    #[inline]
    pub(crate) fn push(&mut self, node: usize, cost: u32) {
        let is_soon = (1..BUCKETS).contains(&cost.saturating_sub(self.floor));
        match self.buckets.get_mut((cost % BUCKETS) as usize).filter(|_| is_soon) {
            Some(bucket) => {
                bucket.push(node as u32);
                self.waiting += 1;
            }
            None => self.heap.push(Reverse(Entry::new(node as u32, cost))),
        }
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<usize> {
        if self.due.is_empty() && (self.waiting > 0 || self.heap.len() >= CROWD) {
            self.advance();
        }
        let due = self.due.last().map(|&node| Entry::new(node, self.floor));
        let node = match (due, self.heap.peek()) {
            (Some(due), Some(&Reverse(top))) if due < top => self.due.pop(),
            (_, None) => self.due.pop(),
            _ => self.heap.pop().map(|Reverse(entry)| entry.0 as u32),
        };
        node.map(|node| node as usize)
    }

    /// Raises the floor to the least cost of any node, and sorts the bucket there.
    fn advance(&mut self) {
        self.buckets.resize(BUCKETS as usize, Vec::new());
        let limit = self.heap.peek().map_or(u32::MAX, |Reverse(top)| top.cost());
        if self.waiting == 0 {
            self.floor = limit;
        }
        while self.due.is_empty() && self.floor < limit {
            self.floor += 1;
            std::mem::swap(&mut self.due, &mut self.buckets[(self.floor % BUCKETS) as usize]);
        }
        self.waiting -= self.due.len();
        self.due.sort_unstable();
        self.due.reverse();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nodes_come_back_as_from_a_plain_heap() {
        let rises = [0..=0, 0..=3, 0..=900, 0..=5000, -40..=40, 0..=1_000_000_000];
        for (seed, rise) in (0..).zip(rises) {
            let mut rng = terrain_core::Stream::from(seed).rng();
            let (mut list, mut heap, mut last) = (OpenList::default(), BinaryHeap::new(), 0_u32);
            // The list is crowded, runs dry, and then does both again.
            for most_pushes in [4, 1, 4, 0].into_iter().flat_map(|most| [most; 3000]) {
                for _ in 0..rng.range(0..=most_pushes) {
                    let cost = last.saturating_add_signed(rng.range(rise.clone()));
                    let node = rng.range(0..1000_u32) as usize;
                    list.push(node, cost);
                    heap.push(Reverse((cost, node)));
                }
                for _ in 0..if most_pushes < 4 { 2 } else { 1 } {
                    let next = heap.pop().map(|Reverse(entry)| entry);
                    assert_eq!(list.pop(), next.map(|(_, node)| node));
                    last = next.map_or(last, |(cost, _)| cost);
                }
            }
        }
    }
}
