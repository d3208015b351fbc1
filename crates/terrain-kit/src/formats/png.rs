//! PNG: a picture, a 16-bit height map, a weight map for each biome, a colour map, or masks.

use terrain_formats::heights;

use super::spec::{Grid, Heights, Opened, Reader, Spec, Writer};

pub(super) const PNG: Spec = Spec {
    extension: "png",
    description: "A picture in pixels.",
    carries_recipe: true,
    writers: &[
        Writer::Picture(|picture, recipe, sink| picture.write_small_png(sink, recipe)),
        Writer::Grid(Grid::Heights(Heights::Whole(|rows, recipe, sink| {
            Ok(heights::write_png(rows, recipe, sink)?)
        }))),
        Writer::Grid(Grid::Weights(|rows, recipe, sink| {
            Ok(heights::write_weight_png(rows, recipe, sink)?)
        })),
        Writer::Grid(Grid::Colors(|rows, recipe, sink| {
            Ok(heights::write_color_png(rows, recipe, sink)?)
        })),
        Writer::Grid(Grid::Masks(|rows, recipe, sink| {
            Ok(heights::write_weight_png(rows, recipe, sink)?)
        })),
    ],
    reader: Reader::Binary(b"\x89PNG", |bytes| {
        Opened::carrying(terrain_render::embedded_recipe(bytes)?)
    }),
};
