//! Buffers that start on a cache line. A vector that straddles two lines is far slower to store.

use std::ops::{Deref, DerefMut};

const LINE_BYTES: usize = 64;

#[derive(Default)]
pub(super) struct Aligned<T> {
    memory: Vec<T>,
    start: usize,
}

impl<T: Copy + Default> Aligned<T> {
    pub(super) fn zeros(length: usize) -> Self {
        let spare = LINE_BYTES / size_of::<T>();
        let mut memory = vec![T::default(); length + spare];
        let start = memory.as_ptr().align_offset(LINE_BYTES).min(spare);
        memory.truncate(start + length);
        Self { memory, start }
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.memory[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.memory[self.start..]
    }
}
