//! MagicaVoxel's models.

use super::spec::{Reader, Spec, Writer};
use crate::Error;
use crate::traits::Aspect;

pub(super) const VOX: Spec = Spec {
    extension: "vox",
    description: "Voxels for MagicaVoxel.",
    carries_recipe: false,
    writers: &[Writer::Kind(Aspect::Voxels)],
    reader: Reader::Binary(b"VOX ", |_| Err(Error::malformed("a .vox file carries no recipe"))),
};
