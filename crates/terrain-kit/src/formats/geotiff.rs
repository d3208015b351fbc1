//! GeoTIFF: true heights for GIS tools.

use terrain_formats::dem;

use super::spec::{Grid, Heights, Opened, Reader, Spec, Writer};

pub(super) const GEOTIFF: Spec = Spec {
    extension: "tif",
    description: "A height map in metres as GeoTIFF, and a side file.",
    carries_recipe: true,
    writers: &[Writer::Grid(Grid::Heights(Heights::Metres(|map, recipe, sink| {
        Ok(dem::write_geotiff(map, recipe, sink)?)
    })))],
    reader: Reader::Binary(b"II*\0", |bytes| Opened::carrying(dem::recipe(bytes)?)),
};
