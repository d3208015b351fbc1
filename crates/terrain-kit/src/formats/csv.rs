//! Comma-separated values.

use super::spec::{Reader, Spec, Writer};
use crate::traits::Aspect;

pub(super) const CSV: Spec = Spec {
    extension: "csv",
    description: "A line for each point of a window of land or relf.",
    carries_recipe: false,
    writers: &[Writer::Kind(Aspect::Table)],
    reader: Reader::None,
};
