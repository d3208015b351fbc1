//! SVG: a picture that scales.

use super::spec::{Opened, Reader, Spec, Writer};
use crate::Error;

pub(super) const SVG: Spec = Spec {
    extension: "svg",
    description: "A picture that scales.",
    carries_recipe: true,
    writers: &[Writer::Picture(|picture, recipe, sink| picture.write_svg(sink, recipe))],
    reader: Reader::Text(open),
};

fn open(text: &str) -> Result<Option<Opened<'_>>, Error> {
    if !text.trim_start().starts_with('<') {
        return Ok(None);
    }
    Opened::carrying(terrain_render::embedded_recipe(text.as_bytes())?).map(Some)
}
