//! Where a grid lies, and how large its cells are on the ground.

use serde::{Deserialize, Serialize};
use terrain_core::math;

use super::crs::{Crs, GridUnit, WGS_84};
use super::{Guess, HeightMap};
use crate::FormatError;

/// The radius of the equator in WGS 84, in metres.
const EQUATOR_RADIUS: f64 = 6_378_137.0;
/// The square of the first eccentricity of WGS 84.
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;
/// A cell of no stated unit that is smaller than this is taken to be in degrees. It is 2 km as
/// degrees, and as metres it would be finer than nearly any survey.
const MAX_GUESSED_DEGREES: f64 = 0.02;

/// The place of a grid in its file's own coordinates, which may be metres, feet or degrees.
///
/// The middle of the sample `[y, x]` is at `origin + x * column_step + y * row_step`. It also holds
/// the file's coordinate reference system, which [`write_geotiff`](super::write_geotiff) keeps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Georeference {
    /// The easting and northing, or longitude and latitude, of the south-west sample's middle.
    pub origin: [f64; 2],
    /// From one column to the next. Its second part is 0 unless the grid is rotated.
    pub column_step: [f64; 2],
    /// From one row to the next, northwards. Its first part is 0 unless the grid is rotated.
    pub row_step: [f64; 2],
    pub(super) crs: Crs,
}

impl Georeference {
    /// A grid in metres that is nowhere on Earth, with its south-west sample at `origin` and
    /// `cell` between its columns and between its rows.
    pub fn local(origin: [f64; 2], cell: [f64; 2]) -> Self {
        Self::upright(origin, cell, Crs::local())
    }

    /// The EPSG code of its horizontal coordinate reference system, if the file gives one.
    pub fn epsg(&self) -> Option<u16> {
        self.crs.epsg()
    }

    /// Whether its coordinates are those of a place on the Earth, and not only of a plane.
    pub fn is_on_earth(&self) -> bool {
        self.crs.is_on_earth() || self.system_name().is_some()
    }

    /// What GDAL calls its system, if that can be told. Degrees of no named one are taken as GPS's.
    pub(crate) fn system_name(&self) -> Option<String> {
        let is_in_degrees = match self.crs.unit() {
            Some(unit) => unit == GridUnit::Degree,
            None => !self.crs.is_projected() && self.looks_geographic(self.origin),
        };
        self.crs.name().or_else(|| is_in_degrees.then(|| WGS_84.into()))
    }

    /// The coordinates of a place that is `x` columns and `y` rows from the south-west sample.
    pub fn point(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.origin[axis] + x * self.column_step[axis] + y * self.row_step[axis])
    }

    /// A grid that is not rotated.
    pub(super) fn upright(origin: [f64; 2], [across, up]: [f64; 2], crs: Crs) -> Self {
        Self { origin, column_step: [across, 0.0], row_step: [0.0, up], crs }
    }

    /// Whether a grid of no stated unit has tiny cells and lies within the range of degrees.
    fn looks_geographic(&self, [longitude, latitude]: [f64; 2]) -> bool {
        let is_tiny = |[x, y]: [f64; 2]| x.abs().max(y.abs()) < MAX_GUESSED_DEGREES;
        is_tiny(self.column_step) && longitude.abs() <= 360.0 && latitude.abs() <= 90.0
    }
}

impl HeightMap {
    /// Places a map whose rows and columns are still in the file's order, which `place` describes.
    /// They are turned to run from the south and from the west, and the cell size is worked out.
    pub(super) fn placed(mut self, mut place: Georeference) -> Result<Self, FormatError> {
        let [last_x, last_y] = [self.heights.ncols(), self.heights.nrows()].map(|n| n as f64 - 1.0);
        if place.row_step[1] < 0.0 {
            place.origin = place.point([0.0, last_y]);
            place.row_step = place.row_step.map(|part| -part);
            self = self.flipped();
        }
        // Seen from above, a turn from the columns' direction to the rows' must be anticlockwise.
        let turn =
            place.column_step[0] * place.row_step[1] - place.column_step[1] * place.row_step[0];
        if turn < 0.0 {
            place.origin = place.point([last_x, 0.0]);
            place.column_step = place.column_step.map(|part| -part);
            for mut row in self.heights.rows_mut() {
                row.as_slice_mut().expect("the samples are in row order").reverse();
            }
        }

        let middle = place.point([last_x / 2.0, last_y / 2.0]);
        if turn == 0.0 || !middle.iter().all(|part| part.is_finite()) {
            return Err(FormatError::damaged("its georeference gives the cells no size or place"));
        }
        let unit = place.crs.unit().unwrap_or_else(|| {
            let (guess, unit) = match !place.crs.is_projected() && place.looks_geographic(middle) {
                true => (Guess::CellInDegrees, GridUnit::Degree),
                false => (Guess::CellInMetres, GridUnit::Length(1.0)),
            };
            self.guesses.push(guess);
            unit
        });
        let [east, north] = metres_per_unit(unit, middle[1])?;
        let length =
            |[x, y]: [f64; 2]| ((x * east) * (x * east) + (y * north) * (y * north)).sqrt();
        self.cell = Some([length(place.column_step), length(place.row_step)]);
        Ok(self.with_georeference(place))
    }
}

/// The distance on the ground of one unit eastwards and one northwards, at the coordinate `y`.
fn metres_per_unit(unit: GridUnit, y: f64) -> Result<[f64; 2], FormatError> {
    match unit {
        GridUnit::Length(metres) => Ok([metres; 2]),
        GridUnit::Degree if y.abs() < 90.0 => Ok(metres_per_degree(y)),
        GridUnit::Degree => {
            Err(FormatError::damaged(format!("it is in degrees, and its latitude is {y}")))
        }
        // The projection stretches the ground by the secant of the latitude, which is the
        // hyperbolic cosine of the northing in radii.
        GridUnit::WebMercator => {
            let growth = math::exp(y / EQUATOR_RADIUS);
            Ok([2.0 / (growth + 1.0 / growth); 2])
        }
    }
}

/// The lengths of a degree of longitude and of latitude, from the ellipsoid's radii of curvature.
pub(super) fn metres_per_degree(latitude: f64) -> [f64; 2] {
    let (sin, cos) = math::sin_cos(math::to_radians(latitude));
    let squeeze = 1.0 - ECCENTRICITY_SQUARED * sin * sin;
    let prime_vertical = EQUATOR_RADIUS / squeeze.sqrt();
    let meridian = prime_vertical * (1.0 - ECCENTRICITY_SQUARED) / squeeze;
    [prime_vertical * cos, meridian].map(math::to_radians)
}
