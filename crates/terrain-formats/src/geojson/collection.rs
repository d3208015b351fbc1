//! Writes features one at a time.

use std::io::{self, Write};

use serde_json::{Value, json};
use terrain_core::names;

use super::{LAYERS, Point, rings};
use crate::{FormatError, RECIPE_KEY};

/// The length of a degree along the equator of WGS 84.
const METRES_PER_DEGREE: f64 = 111_319.490_793;
/// A larger map is shrunk, to keep it clear of the poles.
const MOST_DEGREES: f64 = 120.0;

/// A `FeatureCollection` that is being written.
pub(super) struct Collection<W> {
    writer: W,
    center: Point,
    units_per_degree: f64,
    /// The only layer that is wanted, if not all.
    only: Option<&'static str>,
    layer: &'static str,
    /// How many features have been written.
    count: u64,
    is_numbered: bool,
}

impl<W: Write> Collection<W> {
    /// Starts the file of a map that is nowhere on Earth, and lies between `min` and `max`.
    pub(super) fn start(
        writer: W,
        [min, max]: [Point; 2],
        only: Option<&str>,
        recipe: Option<&str>,
    ) -> Result<Self, FormatError> {
        let center = [0, 1].map(|axis| (min[axis] + max[axis]) / 2.0);
        let longest = (max[0] - min[0]).max(max[1] - min[1]);
        let units_per_degree = METRES_PER_DEGREE.max(longest / MOST_DEGREES);
        let world = json!({"center": center, "units_per_degree": units_per_degree});
        let opened = Self::open(writer, &format!(r#""world":{world},"#), only, recipe)?;
        Ok(Self { center, units_per_degree, ..opened })
    }

    /// Starts a file whose points are written as they come, in the coordinates of `system`.
    #[cfg(feature = "dem")]
    pub(super) fn on_earth(
        writer: W,
        system: &str,
        only: Option<&str>,
        recipe: Option<&str>,
    ) -> Result<Self, FormatError> {
        let crs = json!({"type": "name", "properties": {"name": system}});
        let is_usual = system == crate::dem::WGS_84;
        let members = if is_usual { String::new() } else { format!(r#""crs":{crs},"#) };
        Self::open(writer, &members, only, recipe)
    }

    fn open(
        mut writer: W,
        members: &str,
        only: Option<&str>,
        recipe: Option<&str>,
    ) -> Result<Self, FormatError> {
        let only = only.map(|name| names::position("layer", name, LAYERS)).transpose();
        let only = only.map_err(FormatError::unsupported)?.map(|index| LAYERS[index]);
        write!(writer, r#"{{"type":"FeatureCollection",{members}"#)?;
        if let Some(recipe) = recipe {
            write!(writer, r#""{RECIPE_KEY}":{},"#, Value::from(recipe))?;
        }
        writer.write_all(br#""features":["#)?;
        let (center, units_per_degree) = ([0.0; 2], 1.0);
        Ok(Self { writer, center, units_per_degree, only, layer: "", count: 0, is_numbered: false })
    }

    /// Gives each feature of a file with several layers the member `id`, counting from 0.
    ///
    /// It is for maps in which one layer has a property called `id`. Without the member, GDAL takes
    /// that property as the key of every feature, and finds it repeated in the other layers.
    #[cfg(feature = "island")]
    pub(super) fn numbered(self) -> Self {
        Self { is_numbered: self.only.is_none(), ..self }
    }

    /// Has `fill` add the features of one layer, if that is wanted.
    pub(super) fn layer(
        &mut self,
        name: &'static str,
        fill: impl FnOnce(&mut Self) -> Result<(), FormatError>,
    ) -> Result<(), FormatError> {
        self.layer = name;
        if self.only.is_none_or(|only| only == name) { fill(self) } else { Ok(()) }
    }

    #[cfg(any(feature = "island", feature = "land", feature = "relf"))]
    pub(super) fn point(&mut self, at: Point, properties: Value) -> Result<(), FormatError> {
        self.feature("Point", &self.degrees(&[at])[0], properties)
    }

    /// Adds a line, unless it has no length.
    pub(super) fn line(&mut self, points: &[Point], properties: Value) -> Result<(), FormatError> {
        let points = self.degrees(points);
        if points.len() < 2 { Ok(()) } else { self.feature("LineString", &points, properties) }
    }

    /// Adds a polygon for each counter-clockwise ring, with the clockwise rings inside it as holes.
    pub(super) fn polygons(
        &mut self,
        rings: impl IntoIterator<Item = Vec<Point>>,
        properties: &Value,
    ) -> Result<(), FormatError> {
        let closed = rings.into_iter().map(|mut ring| {
            ring.extend(ring.first().copied());
            self.degrees(&ring)
        });
        let polygons = rings::nest(closed.collect());
        polygons.iter().try_for_each(|polygon| self.feature("Polygon", polygon, properties.clone()))
    }

    pub(super) fn finish(mut self) -> Result<(), FormatError> {
        Ok(self.writer.write_all(b"\n]}\n")?)
    }

    /// The longitude and latitude of each point, without repeats.
    fn degrees(&self, points: &[Point]) -> Vec<Point> {
        let place = |at: &Point| [0, 1].map(|i| (at[i] - self.center[i]) / self.units_per_degree);
        let mut points: Vec<Point> = points.iter().map(place).collect();
        points.dedup();
        points
    }

    fn feature(
        &mut self,
        geometry: &str,
        coordinates: &impl serde::Serialize,
        mut properties: Value,
    ) -> Result<(), FormatError> {
        properties["layer"] = self.layer.into();
        let comma = if self.count == 0 { "" } else { "," };
        write!(self.writer, "{comma}\n{{\"type\":\"Feature\",")?;
        if self.is_numbered {
            write!(self.writer, r#""id":{},"#, self.count)?;
        }
        self.count += 1;
        write!(self.writer, r#""properties":{properties},"#)?;
        write!(self.writer, r#""geometry":{{"type":"{geometry}","coordinates":"#)?;
        serde_json::to_writer(&mut self.writer, coordinates).map_err(io::Error::from)?;
        Ok(self.writer.write_all(b"}}")?)
    }
}
