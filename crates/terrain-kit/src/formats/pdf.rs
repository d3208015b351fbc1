//! PDF: a picture to print.

use super::spec::{Opened, Reader, Spec, Writer};

pub(super) const PDF: Spec = Spec {
    extension: "pdf",
    description: "A picture to print; a battle map has the true size for miniatures.",
    carries_recipe: true,
    writers: &[Writer::Pages(|picture, paper, recipe, sink| {
        picture.write_pdf(sink, paper, recipe)
    })],
    reader: Reader::Binary(b"%PDF-", |bytes| {
        Opened::carrying(terrain_render::embedded_recipe(bytes)?)
    }),
};
