//! Working memory that each thread keeps, so that a fill allocates nothing once it has run.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::thread::LocalKey;

const LINE_BYTES: usize = 64;
/// More buffers of one type than any call holds at once.
const MOST_KEPT: usize = 32;

type Spares<T> = RefCell<Vec<Vec<T>>>;

/// A number of which a thread keeps spare buffers.
pub(crate) trait Kept: Copy + Default + 'static {
    fn spares() -> &'static LocalKey<Spares<Self>>;
}

macro_rules! kept {
    ($($number:ty),+) => {$(
        impl Kept for $number {
            fn spares() -> &'static LocalKey<Spares<Self>> {
                thread_local!(static SPARES: Spares<$number> = const { RefCell::new(Vec::new()) });
                &SPARES
            }
        }
    )+};
}

kept!(i16, i32, i64, f64);

/// It starts on a cache line, since a vector that straddles two lines is far slower to store.
pub(crate) struct Buffer<T: Kept> {
    memory: Vec<T>,
    start: usize,
}

impl<T: Kept> Buffer<T> {
    pub(crate) fn zeros(length: usize) -> Self {
        let margin = LINE_BYTES / size_of::<T>();
        let tightest = |spares: &Spares<T>| {
            let mut spares = spares.borrow_mut();
            let fitting = (0..spares.len()).filter(|&at| spares[at].capacity() >= length + margin);
            fitting.min_by_key(|&at| spares[at].capacity()).map(|at| spares.remove(at))
        };
        let mut memory = T::spares().try_with(tightest).ok().flatten().unwrap_or_default();
        memory.clear();
        memory.resize(length + margin, T::default());
        let start = memory.as_ptr().align_offset(LINE_BYTES).min(margin);
        memory.truncate(start + length);
        Self { memory, start }
    }

    pub(crate) fn of(values: impl ExactSizeIterator<Item = T>) -> Self {
        let mut buffer = Self::zeros(values.len());
        buffer.iter_mut().zip(values).for_each(|(slot, value)| *slot = value);
        buffer
    }
}

impl<T: Kept> Drop for Buffer<T> {
    fn drop(&mut self) {
        // This fails only while the thread is shutting down, when there is nothing to keep it for.
        let _ = T::spares().try_with(|spares| {
            let mut spares = spares.borrow_mut();
            if spares.len() == MOST_KEPT {
                spares.remove(0);
            }
            spares.push(std::mem::take(&mut self.memory));
        });
    }
}

impl<T: Kept> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.memory[self.start..]
    }
}

impl<T: Kept> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.memory[self.start..]
    }
}
