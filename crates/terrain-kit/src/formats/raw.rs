//! Height maps with no header, under the two names that engines know them by.

use terrain_formats::heights;

use super::spec::{Grid, Heights, Reader, Spec, Writer};

pub(super) const R16: Spec = Spec {
    extension: "r16",
    description: "A 16-bit height map with no header, and a side file.",
    carries_recipe: false,
    writers: &[Writer::Grid(Grid::Heights(Heights::InBands(|rows, _, sink| {
        Ok(heights::write_raw(rows, sink)?)
    })))],
    reader: Reader::None,
};

pub(super) const RAW: Spec = Spec {
    extension: "raw",
    description: "The same as .r16, under the name that Unity wants.",
    ..R16
};
