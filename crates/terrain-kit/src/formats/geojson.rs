//! GeoJSON. The reader of JSON finds its recipe.

use super::spec::{Reader, Spec, Writer};
use crate::traits::Aspect;

pub(super) const GEOJSON: Spec = Spec {
    extension: "geojson",
    description: "Regions, coasts, contours, rivers, lakes and features.",
    carries_recipe: true,
    writers: &[Writer::Kind(Aspect::Vectors)],
    reader: Reader::None,
};
