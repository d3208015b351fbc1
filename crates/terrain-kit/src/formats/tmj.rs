//! Tiled's maps. The reader of JSON finds their recipe.

use super::spec::{Reader, Spec, Writer};
use crate::traits::Aspect;

pub(super) const TMJ: Spec = Spec {
    extension: "tmj",
    description: "A hex map for Tiled, and the picture of its tiles.",
    carries_recipe: true,
    writers: &[Writer::Kind(Aspect::Tiles)],
    reader: Reader::None,
};
