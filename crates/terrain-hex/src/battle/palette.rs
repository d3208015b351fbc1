//! Values that many hexes share, each kept once.

use std::collections::BTreeMap;
use std::sync::Arc;

/// Numbers distinct values in the order they are first seen.
#[derive(Debug)]
pub(super) struct Palette<T: ?Sized> {
    values: Vec<Arc<T>>,
    ids: BTreeMap<Arc<T>, u32>,
}

impl<T: ?Sized + Ord> Palette<T> {
    /// `values` are distinct.
    pub(super) fn new(values: impl IntoIterator<Item = Arc<T>>) -> Self {
        let values: Vec<_> = values.into_iter().collect();
        Self { ids: values.iter().cloned().zip(0..).collect(), values }
    }

    /// The number of `value`, which is added if it is new.
    pub(super) fn id<'a>(&mut self, value: &'a T) -> u32
    where
        Arc<T>: From<&'a T>,
    {
        self.ids.get(value).copied().unwrap_or_else(|| {
            let (value, id) = (Arc::from(value), self.values.len() as u32);
            self.values.push(Arc::clone(&value));
            self.ids.insert(value, id);
            id
        })
    }

    pub(super) fn get(&self, id: u32) -> &T {
        &self.values[id as usize]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &T> {
        self.values.iter().map(Arc::as_ref)
    }
}

// A derived `Clone` would ask for `T: Clone`, which slices are not.
impl<T: ?Sized> Clone for Palette<T> {
    fn clone(&self) -> Self {
        Self { values: self.values.clone(), ids: self.ids.clone() }
    }
}
