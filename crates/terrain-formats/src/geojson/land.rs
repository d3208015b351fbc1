//! The rivers, lakes, coasts and contours of a height map as features.

use std::io::Write;

use ndarray::{Array2, ArrayView2};
use serde_json::json;
use terrain_core::flow::{FlowConfig, Lake, River};
use terrain_core::isolines;

use super::collection::Collection;
use super::{Point, grid};
use crate::FormatError;
use crate::dem::Georeference;

/// A height map with its water, and where it lies.
#[derive(Clone, Debug)]
pub struct Land<'a> {
    heights: ArrayView2<'a, f32>,
    config: FlowConfig,
    place: Georeference,
    rivers: &'a [River],
    lakes: &'a [Lake],
}

impl<'a> Land<'a> {
    /// `rivers` and `lakes` are those that `config` gives on `heights`, which lie at `place`.
    pub fn new(
        heights: ArrayView2<'a, f32>,
        config: FlowConfig,
        place: Georeference,
        rivers: &'a [River],
        lakes: &'a [Lake],
    ) -> Self {
        Self { heights, config, place, rivers, lakes }
    }

    /// Writes it, with `recipe` inside. `layer` picks one of [`LAYERS`](super::LAYERS).
    ///
    /// | layer | geometry | properties |
    /// |---|---|---|
    /// | `coast` | a polygon for each piece of land, if there is a sea | |
    /// | `contours` | lines with the higher ground on their left, only if `layer` asks | `elevation` |
    /// | `rivers` | lines that run downstream | Strahler's `order`, the `area` drained, and the `end`: `sea`, `lake`, `river` or `edge` |
    /// | `lakes` | polygons | `level`, `depth`, `area` |
    ///
    /// A map that lies on the Earth keeps its own coordinates. Unless those are WGS 84, the member
    /// `crs` names their system, as GeoJSON did before RFC 7946 and as GDAL still reads it.
    ///
    /// # Errors
    /// If the layer is unknown, or the writer fails.
    pub fn write(
        &self,
        layer: Option<&str>,
        recipe: Option<&str>,
        writer: impl Write,
    ) -> Result<(), FormatError> {
        let mut out = match self.place.system_name() {
            Some(system) => Collection::on_earth(writer, &system, layer, recipe)?,
            None => Collection::start(writer, self.bounds(), layer, recipe)?,
        };
        if let Some(level) = self.config.sea_level {
            out.layer("coast", |out| out.polygons(self.coast(level), &json!({})))?;
        }
        if layer.is_some() {
            out.layer("contours", |out| self.write_contours(out))?;
        }
        out.layer("rivers", |out| {
            self.rivers.iter().try_for_each(|River { cells, order, area, mouth, .. }| {
                let points = self.placed(cells.iter().map(|&[y, x]| [x as f64, y as f64]));
                out.line(&points, json!({"order": order, "area": area, "end": mouth.name()}))
            })
        })?;
        out.layer("lakes", |out| {
            self.lakes.iter().try_for_each(|lake| {
                let area = lake.cells.len() as f64 * self.config.cell[0] * self.config.cell[1];
                let rings = lake.shore(self.heights).into_iter().map(|ring| self.placed(ring));
                out.polygons(
                    rings,
                    &json!({"level": lake.level, "depth": lake.depth, "area": area}),
                )
            })
        })?;
        out.finish()
    }

    /// The column and row of the north-east sample.
    fn last(&self) -> Point {
        [self.heights.ncols(), self.heights.nrows()].map(|count| count as f64 - 1.0)
    }

    fn bounds(&self) -> [Point; 2] {
        let [a, b] = [[0.0; 2], self.last()].map(|corner| self.place.point(corner));
        [f64::min, f64::max].map(|pick| [0, 1].map(|axis| pick(a[axis], b[axis])))
    }

    fn placed(&self, points: impl IntoIterator<Item = Point>) -> Vec<Point> {
        points.into_iter().map(|point| self.place.point(point)).collect()
    }

    /// The rings that have land on their left. Beyond the edge and the data, all counts as sea.
    fn coast(&self, level: f32) -> Vec<Vec<Point>> {
        /// No sample counts as nearer the sea's level than this share of the greatest distance
        /// from it. That keeps the line off the samples, where two rings could touch.
        const CLEARANCE: f32 = 1e-5;
        let reach = self.heights.fold(f32::MIN_POSITIVE, |most, it| most.max((it - level).abs()));
        let (rows, columns) = self.heights.dim();
        let above_sea = Array2::from_shape_fn((rows + 2, columns + 2), |(y, x)| {
            match self.heights.get([y.wrapping_sub(1), x.wrapping_sub(1)]).map(|it| it - level) {
                Some(rise) if rise > 0.0 => rise.max(CLEARANCE * reach),
                Some(rise) if rise <= 0.0 => rise.min(-CLEARANCE * reach),
                _ => -reach,
            }
        });
        let rings = isolines::at(above_sea.as_slice().expect("it is new"), columns + 2, 0.0);
        let unpadded = |&[x, y]: &Point| [x - 1.0, y - 1.0];
        rings.iter().map(|ring| self.placed(ring.points.iter().map(unpadded))).collect()
    }

    fn write_contours(&self, out: &mut Collection<impl Write>) -> Result<(), FormatError> {
        grid::contours(self.heights).into_iter().try_for_each(|(elevation, line)| {
            out.line(&self.placed(line), json!({"elevation": elevation}))
        })
    }
}
