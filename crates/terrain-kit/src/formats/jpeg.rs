//! JPEG: a picture that is small enough to post.

use super::spec::{Opened, Reader, Spec, Writer};

pub(super) const JPEG: Spec = Spec {
    extension: "jpg",
    description: "A picture in a smaller file, with some loss.",
    carries_recipe: true,
    writers: &[Writer::Picture(|picture, recipe, sink| picture.write_jpeg(sink, recipe))],
    reader: Reader::Binary(b"\xff\xd8\xff", |bytes| {
        Opened::carrying(terrain_render::embedded_recipe(bytes)?)
    }),
};
