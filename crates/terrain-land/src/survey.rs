//! A window of the land with all that is in it, as plain data.

use terrain_core::limits::{MAX_COORDINATE, MAX_WINDOW_SIDE};
use terrain_core::{Digest, Digester, SettingError, Window};

use crate::config::check_window;
use crate::threads::{is_worth_threads, join};
use crate::{Area, Building, Detail, Lake, Land, River, Road, Samples, Town};

/// No height, depth or size in a survey is beyond this many metres, even after an edit.
const LARGEST_LENGTH: f32 = 1e5;

/// A line may run this many metres past the edge of the world, to its first point beyond a window.
const OVERSHOOT: f64 = 1e6;

/// The samples of a window, and the lists of its area.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Survey {
    /// The points that were sampled.
    pub window: Window<2>,
    /// The detail that it was worked out at.
    pub detail: Detail,
    /// What is at each point.
    pub samples: Samples,
    /// Its rivers.
    pub rivers: Vec<River>,
    /// Its lakes.
    pub lakes: Vec<Lake>,
    /// Its towns.
    pub towns: Vec<Town>,
    /// Its roads and streets.
    pub roads: Vec<Road>,
    /// Its buildings, where the detail is fine enough to have them.
    pub buildings: Vec<Building>,
}

impl Land {
    /// All that is in `window`.
    ///
    /// # Errors
    /// If [`samples`](Self::samples) or [`rivers`](Self::rivers) would refuse it.
    pub fn survey(&self, window: &Window<2>) -> Result<Survey, SettingError> {
        let area = Area::covering(window);
        self.listed_nodes(area)?;
        check_window(window, self.detail)?;
        // Roads are found one after another, so they get a thread while the samples share the rest.
        let (samples, roads) =
            join(is_worth_threads(window), || self.samples(window), || self.roads(area));
        Ok(Survey {
            window: *window,
            detail: self.detail,
            samples: samples?,
            rivers: self.rivers(area)?,
            lakes: self.lakes(area)?,
            towns: self.towns(area)?,
            roads: roads?,
            buildings: self.buildings(area)?,
        })
    }
}

impl Survey {
    /// The fingerprint of all that it holds.
    pub fn digest(&self) -> Digest {
        let mut out = Digester::new("land survey");
        out.f64s(&self.window.point([0; 2])).f64s(&self.window.step()).u32s(&self.window.size());
        out.u64(self.detail.level().into());
        for (_, layer) in self.samples.layers() {
            out.f32s(layer.as_standard_layout().as_slice().unwrap_or_default());
        }
        out.bytes(&Vec::from_iter(self.samples.biome.iter().map(|&biome| biome as u8)));

        out.u64(self.rivers.len() as u64);
        for River { points, widths, end } in &self.rivers {
            out.f64s(points.as_flattened()).f32s(widths).text(end.name());
        }
        out.u64(self.lakes.len() as u64);
        for Lake { level, outlet, at, depth, area } in &self.lakes {
            out.f64(*level).f64s(outlet).f64s(at).f32s(&[*depth]).f64(*area);
        }
        out.u64(self.towns.len() as u64);
        for Town { at, name, kind, population, radius } in &self.towns {
            out.f64s(at).text(name).text(kind.name()).u64((*population).into()).f32s(&[*radius]);
        }
        out.u64(self.roads.len() as u64);
        for Road { points, kind, width, bridges, tunnels } in &self.roads {
            out.f64s(points.as_flattened()).text(kind.name()).f32s(&[*width]);
            out.u32s(bridges.as_flattened()).u32s(tunnels.as_flattened());
        }
        out.u64(self.buildings.len() as u64);
        for Building { position, facing, size, kind, variety } in &self.buildings {
            out.f64s(position).f32s(facing).f32s(size).text(kind.name()).u64((*variety).into());
        }
        out.finish()
    }

    /// Checks that a survey which was edited can still be drawn and written. One that was read from
    /// a file has passed. Whether its rivers run downhill is a question for terrain-validate.
    ///
    /// # Errors
    /// If an array does not fit the window, a number is out of range, or an index names no point.
    pub fn validate(&self) -> Result<(), SettingError> {
        self.check_samples()?;
        check_each("rivers", &self.rivers, |River { points, widths, .. }| {
            check_line(points)?;
            if widths.len() != points.len() {
                let allowed = format!("a list of {}, one for each point", points.len());
                return Err(SettingError::new("widths", format!("{} long", widths.len()), allowed));
            }
            check_sizes("widths", widths)
        })?;
        check_each("lakes", &self.lakes, |lake| {
            check_point("at", &lake.at)?;
            check_point("outlet", &lake.outlet)?;
            check_height("level", lake.level)?;
            SettingError::check("area", lake.area, 0.0..=MAX_COORDINATE * MAX_COORDINATE)?;
            check_sizes("depth", &[lake.depth])
        })?;
        check_each("towns", &self.towns, |town| {
            check_point("at", &town.at).and_then(|()| check_sizes("radius", &[town.radius]))
        })?;
        check_each("roads", &self.roads, |road| {
            check_line(&road.points)?;
            for (name, spans) in [("bridges", &road.bridges), ("tunnels", &road.tunnels)] {
                for &[first, last] in spans {
                    SettingError::check(name, last as usize, 0..=road.points.len() - 1)?;
                    SettingError::check(name, first, 0..=last)?;
                }
            }
            check_sizes("width", &[road.width])
        })?;
        check_each("buildings", &self.buildings, |building| {
            check_point("position", &building.position)?;
            let is_share = |&part: &f32| SettingError::check("facing", part, -1.001..=1.001);
            building.facing.iter().try_for_each(is_share)?;
            check_sizes("size", &building.size)
        })
    }

    fn check_samples(&self) -> Result<(), SettingError> {
        let [width, height] = self.window.size();
        for (side, step) in [width, height].into_iter().zip(self.window.step()) {
            SettingError::check("size", side, 1..=MAX_WINDOW_SIDE)?;
            SettingError::check("step", step, 1e-12..=4e7)?;
        }
        check_point("at", &self.window.point([0; 2]))?;
        let check_shape = |name: &str, (rows, columns): (usize, usize)| {
            if (rows, columns) == (height as usize, width as usize) {
                return Ok(());
            }
            let (given, allowed) = (format!("{columns}x{rows}"), format!("{width}x{height}"));
            Err(SettingError::new(format!("the size of {name}"), given, allowed))
        };
        for (name, layer) in self.samples.layers() {
            check_shape(name, layer.dim())?;
            let range = match name {
                "height" | "temperature" => -LARGEST_LENGTH..=LARGEST_LENGTH,
                "flow" => 0.0..=1e18,
                _ => 0.0..=LARGEST_LENGTH,
            };
            if let Some(((y, x), &value)) = layer.indexed_iter().find(|it| !range.contains(it.1)) {
                SettingError::check(&format!("{name}[{y}][{x}]"), value, range)?;
            }
        }
        check_shape("biome", self.samples.biome.dim())
    }
}

impl Samples {
    /// Each array of numbers, with the name of its field.
    pub fn layers(&self) -> [(&'static str, &ndarray::Array2<f32>); 6] {
        [
            ("height", &self.height),
            ("water", &self.water),
            ("flow", &self.flow),
            ("sediment", &self.sediment),
            ("temperature", &self.temperature),
            ("rainfall", &self.rainfall),
        ]
    }
}

/// Checks each item of the list `name`, and says in an error which it was.
fn check_each<T>(
    name: &str,
    list: &[T],
    check: impl Fn(&T) -> Result<(), SettingError>,
) -> Result<(), SettingError> {
    let mut items = list.iter().enumerate();
    items.try_for_each(|(index, item)| {
        check(item).map_err(|error| error.within(&format!("{name}[{index}]")))
    })
}

fn check_line(points: &[[f64; 3]]) -> Result<(), SettingError> {
    if points.len() < 2 {
        let given = format!("{} long", points.len());
        return Err(SettingError::new("points", given, "a list of 2 or more"));
    }
    points.iter().try_for_each(|point| check_point("points", point))
}

/// Checks x, y and any height.
fn check_point(name: &str, point: &[f64]) -> Result<(), SettingError> {
    let furthest = MAX_COORDINATE + OVERSHOOT;
    point[..2].iter().try_for_each(|&it| SettingError::check(name, it, -furthest..=furthest))?;
    point[2..].iter().try_for_each(|&height| check_height(name, height))
}

fn check_height(name: &str, height: f64) -> Result<(), SettingError> {
    SettingError::check(name, height, f64::from(-LARGEST_LENGTH)..=LARGEST_LENGTH.into())
}

fn check_sizes(name: &str, sizes: &[f32]) -> Result<(), SettingError> {
    sizes.iter().try_for_each(|&size| SettingError::check(name, size, 0.0..=LARGEST_LENGTH))
}
