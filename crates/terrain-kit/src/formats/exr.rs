//! OpenEXR: true heights for Terrain3D and for terrain editors.

use terrain_formats::dem;

use super::spec::{Grid, Heights, Opened, Reader, Spec, Writer};

pub(super) const EXR: Spec = Spec {
    extension: "exr",
    description: "A height map in metres as OpenEXR, and a side file.",
    carries_recipe: true,
    writers: &[Writer::Grid(Grid::Heights(Heights::Metres(|map, recipe, sink| {
        Ok(dem::write_exr(map, recipe, sink)?)
    })))],
    reader: Reader::Binary(b"\x76\x2f\x31\x01", |bytes| Opened::carrying(dem::recipe(bytes)?)),
};
