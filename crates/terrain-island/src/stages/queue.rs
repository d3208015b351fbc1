//! A priority queue whose ties fall the same way everywhere.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Ids, lowest key first and then lowest id. Keys are compared as `f32`, so that an entry is one
/// integer.
#[derive(Default)]
pub(super) struct Queue(BinaryHeap<Reverse<u64>>);

impl Queue {
    pub(super) fn push(&mut self, key: f64, id: u32) {
        self.0.push(Reverse(sort_key(key, id)));
    }

    pub(super) fn pop(&mut self) -> Option<u32> {
        self.0.pop().map(|Reverse(entry)| entry as u32)
    }
}

/// A number that sorts by `key`, with `id` in its low half.
pub(super) fn sort_key(key: f64, id: u32) -> u64 {
    let bits = (key as f32).to_bits();
    // By their bits, negative floats sort backwards and above the positive ones. This mends both.
    let ordered = if bits >> 31 == 0 { bits | 1 << 31 } else { !bits };
    u64::from(ordered) << 32 | u64::from(id)
}
