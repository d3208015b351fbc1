//! Work that is shared among rayon's threads with the feature `rayon`, and done in turn without.

#[cfg(feature = "rayon")]
use rayon::prelude::*;

/// Calls `work` with each item and its index.
pub(crate) fn each<T: Send>(items: &mut [T], work: impl Fn(usize, &mut T) + Sync) {
    #[cfg(feature = "rayon")]
    let items = items.par_iter_mut();
    #[cfg(not(feature = "rayon"))]
    let items = items.iter_mut();
    items.enumerate().for_each(|(index, item)| work(index, item));
}

/// Calls `work` with each run of `length` items, and the index of the run's first.
pub(crate) fn runs<T: Send>(items: &mut [T], length: usize, work: impl Fn(usize, &mut [T]) + Sync) {
    each(&mut Vec::from_iter(items.chunks_mut(length)), |index, run| work(index * length, run));
}

/// `vec![value; length]`. Most of that time goes on the first touch of each page.
#[cfg(feature = "island")]
pub(crate) fn filled<T: Clone + Send>(value: T, length: usize) -> Vec<T> {
    #[cfg(feature = "rayon")]
    return rayon::iter::repeat_n(value, length).collect();
    #[cfg(not(feature = "rayon"))]
    vec![value; length]
}

/// Does `shared` on any thread, while this one does `own`.
pub(crate) fn meanwhile<T>(shared: impl FnOnce() + Send, own: impl FnOnce() -> T) -> T {
    #[cfg(feature = "rayon")]
    return rayon::in_place_scope(|scope| {
        scope.spawn(|_| shared());
        own()
    });
    #[cfg(not(feature = "rayon"))]
    {
        shared();
        own()
    }
}
