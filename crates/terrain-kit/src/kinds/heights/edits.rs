//! Height maps that come back from a file. No recipe makes one, so each is as its file has it.

use super::map::Heights;
use crate::traits::{Edits, Origin};

impl Edits for Heights {
    fn could_come_from(&self, _origin: Origin<'_>) -> bool {
        false
    }
}
