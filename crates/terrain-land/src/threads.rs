//! Shares large work among the threads of the current rayon pool, if there is that feature.

use terrain_core::Window;

/// Whether `window` is larger than a game's chunk, which is best left to the thread that asks.
pub(crate) fn is_worth_threads(window: &Window<2>) -> bool {
    window.count() > 300 * 300
}

/// Does `work` on each of `items`, in any order if it `is_large`.
pub(crate) fn for_each<T: Sync>(items: &[T], is_large: bool, work: impl Fn(&T) + Send + Sync) {
    if is_large {
        #[cfg(feature = "rayon")]
        return rayon::prelude::ParallelIterator::for_each(
            rayon::prelude::IntoParallelIterator::into_par_iter(items),
            work,
        );
    }
    items.iter().for_each(work);
}

/// Does two pieces of work, side by side if it `is_large`.
pub(crate) fn join<A: Send, B: Send>(
    is_large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if is_large {
        #[cfg(feature = "rayon")]
        return rayon::join(first, second);
    }
    (first(), second())
}
