//! What tells a map that was edited from the one that its recipe makes.

use std::any::Any;

use super::origin::Origin;
use super::sort::Aspect;
use crate::Error;
use crate::data::Changes;

/// A map that comes back from a file, where anyone may have changed it.
pub(crate) trait Edits: Any {
    /// Whether the map of `origin` could be as small as this one. If not, it is never made to be
    /// compared, so that a small file cannot ask for much work.
    fn could_come_from(&self, origin: Origin<'_>) -> bool;

    /// Whether this map, imported from a file of `aspect`, has all of `made` that such a file has
    /// room for, and no more. `made` is a map of the same type.
    fn is_copy_of(&self, _made: &dyn Any, _aspect: Aspect) -> bool {
        false
    }

    /// Builds changed arrays into the map, and takes them out of `changes`. Each one that is left
    /// must then follow from the map, or the file is refused.
    fn take_arrays(&mut self, _changes: &mut Changes) -> Result<(), Error> {
        Ok(())
    }
}
