//! A piece of land as plain grids and lines.

use terrain_core::{SettingError, Window};

use super::Cover;

/// No place, height or length is beyond this many metres.
pub(super) const FARTHEST: f64 = 1e12;

/// A piece of land to cut a battle map from. All is in metres, with x to the east and y to the
/// north, and each grid runs row by row from the south.
///
/// ```
/// use terrain_hex::{BattleMap, Ground, HexConfig, OddQ, Seed, Window};
///
/// let window = Window::new([0.0, 0.0], [41, 41]).with_step(25.0);
/// let hillside = Ground::new(window, window.points().map(|[x, _]| x as f32 / 10.0).collect());
/// let config = HexConfig::default().with_ground(hillside).with_at([500.0, 500.0]);
/// let map = BattleMap::generate(&Seed::from(0), &config)?;
///
/// // The last column is 390 m east of the first, and so 39 m higher.
/// assert!((6..=7).contains(&map.get(OddQ::new(15, 0)).unwrap().elevation));
/// # Ok::<(), terrain_hex::SettingError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ground {
    /// Where the samples lie.
    pub window: Window<2>,
    /// The height of the land or of the bed under water, or NaN where it is not known.
    pub heights: Vec<f32>,
    /// The depth of water above that. It is empty if all is dry.
    pub water: Vec<f32>,
    /// What covers the land. It is empty if that is not known, and the map's biome then decides.
    pub cover: Vec<Cover>,
    /// Rivers and streams, running downstream. They show however narrow they are.
    pub rivers: Vec<Line>,
    /// Paved roads.
    pub roads: Vec<Line>,
    /// Dirt roads and paths.
    pub tracks: Vec<Line>,
    /// The buildings.
    pub buildings: Vec<Building>,
}

/// The middle of a river or a road.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Line {
    /// From side to side.
    pub width: f64,
    /// The places that it passes, with straight stretches between.
    pub points: Vec<[f64; 2]>,
}

/// A building on a piece of land.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Building {
    /// Its middle.
    pub at: [f64; 2],
    /// The square metres that it stands on.
    pub area: f64,
    /// From the ground to its roof.
    pub height: f64,
}

impl Line {
    /// A line through `points`.
    pub fn new(points: Vec<[f64; 2]>, width: f64) -> Self {
        Self { width, points }
    }
}

impl Building {
    /// A building with its middle `at` a place.
    pub fn new(at: [f64; 2], area: f64, height: f64) -> Self {
        Self { at, area, height }
    }
}

impl Ground {
    /// Dry land with a height for each point of `window`, and no more known about it.
    pub fn new(window: Window<2>, heights: Vec<f32>) -> Self {
        let (water, cover, rivers, roads, tracks, buildings) = Default::default();
        Self { window, heights, water, cover, rivers, roads, tracks, buildings }
    }

    /// The four samples round `point`, as their places in the grids with weights that sum to 1. The
    /// grids reach half a step beyond their outer samples, and there are none further out.
    pub fn around(&self, point: [f64; 2]) -> Option<[(usize, f32); 4]> {
        let (corner, size) = (self.window.point([0; 2]), self.window.size());
        let [columns, rows] = [0, 1].map(|axis| {
            let last = f64::from(size[axis].checked_sub(1)?);
            let place = (point[axis] - corner[axis]) / self.window.step()[axis];
            let inside = (-0.5..=last + 0.5).contains(&place).then(|| place.clamp(0.0, last))?;
            let share = inside.fract() as f32;
            Some([(inside as usize, 1.0 - share), (inside.ceil() as usize, share)])
        });
        let (columns, rows) = (columns?, rows?);
        Some(std::array::from_fn(|index| {
            let ((x, across), (y, up)) = (columns[index % 2], rows[index / 2]);
            (y * size[0] as usize + x, across * up)
        }))
    }

    /// The depth of water at a place in the grids.
    pub fn depth(&self, index: usize) -> f32 {
        self.water.get(index).copied().unwrap_or(0.0)
    }

    /// Checks that each grid fits the window, and that every number is in range.
    ///
    /// # Errors
    /// With the name of the first field that is not so.
    pub fn validate(&self) -> Result<(), SettingError> {
        let count = self.window.count();
        SettingError::check("the number of samples", count, 1..=u32::MAX as usize)?;
        check_all("origin", self.window.point([0; 2]), -FARTHEST)?;
        check_all("step", self.window.step(), 1e-6)?;
        let lengths = [
            ("heights", self.heights.len()),
            ("water", self.water.len()),
            ("cover", self.cover.len()),
        ];
        for (name, length) in lengths {
            if length != count && (length > 0 || name == "heights") {
                return Err(SettingError::new(format!("the length of {name}"), length, count));
            }
        }
        let known = self.heights.iter().filter(|height| !height.is_nan());
        check_all("heights", known.map(|&height| height.into()), -FARTHEST)?;
        check_all("water", self.water.iter().map(|&depth| depth.into()), 0.0)?;
        for line in self.rivers.iter().chain(&self.roads).chain(&self.tracks) {
            check_all("points", line.points.as_flattened().iter().copied(), -FARTHEST)?;
            check_all("width", [line.width], 0.0)?;
        }
        self.buildings.iter().try_for_each(|building| {
            check_all("buildings.at", building.at, -FARTHEST)?;
            check_all("buildings.area", [building.area], 0.0)?;
            check_all("buildings.height", [building.height], 0.0)
        })
    }
}

fn check_all(
    name: &str,
    values: impl IntoIterator<Item = f64>,
    least: f64,
) -> Result<(), SettingError> {
    values.into_iter().try_for_each(|value| SettingError::check(name, value, least..=FARTHEST))
}

/// A height that is not known equals another.
impl PartialEq for Ground {
    fn eq(&self, other: &Self) -> bool {
        let Self { window, heights, water, cover, rivers, roads, tracks, buildings } = self;
        let known = |&height: &f32| (!height.is_nan()).then_some(height);
        (window, water, cover, buildings)
            == (&other.window, &other.water, &other.cover, &other.buildings)
            && (rivers, roads, tracks) == (&other.rivers, &other.roads, &other.tracks)
            && heights.iter().map(known).eq(other.heights.iter().map(known))
    }
}
