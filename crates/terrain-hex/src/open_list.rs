//! The open list of a search for a cheapest way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Gives back nodes by rising cost, and by rising number where costs tie. That order decides maps.
///
/// Each entry is one word, with the cost above the node, because that compares fastest.
#[derive(Default)]
pub(crate) struct OpenList(BinaryHeap<Reverse<u64>>);

impl OpenList {
    /// `node` fits in 32 bits, as every node of the largest map does.
    #[inline]
    pub(crate) fn push(&mut self, node: usize, cost: u32) {
        self.0.push(Reverse(u64::from(cost) << 32 | node as u64));
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<usize> {
        self.0.pop().map(|Reverse(entry)| entry as u32 as usize)
    }
}
