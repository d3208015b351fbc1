//! What a kind of land must tell for chunks to be made of it. Places are the map's: x east, y north.

use std::ops::Range;

use terrain_core::{SettingError, Window};

use super::{Material, Model};
use crate::daylight::OPEN_GROUND;
use crate::shading::V3;

/// The widest chunk, in metres, that has a land's own trees. Listing them takes time in proportion
/// to the area, so wider ones have a likeness of its woods.
pub(crate) const LISTED_PLANTS: f64 = 256.0;

/// The widest chunk, in metres, that has buildings.
pub(crate) const LISTED_BUILDINGS: f64 = 1024.0;

pub(crate) trait Source: Send + Sync {
    /// What is at each point of `window`, row by row from the south. It may depend on the step,
    /// but on nothing else of the window.
    fn sites(&self, window: &Window<2>) -> Result<Vec<Site>, SettingError>;

    /// What stands in or runs through the square whose corners are those of `window`.
    fn things(&self, _window: &Window<2>, _wants_plants: bool) -> Result<Things, SettingError> {
        Ok(Things::default())
    }

    /// A dry place to begin at.
    fn start(&self) -> [f64; 2];

    fn set_cache_limit(&self, _bytes: usize) {}
}

/// The land at one point.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub height: f32,
    /// Metres of water over it, and 0 on dry land.
    pub depth: f32,
    /// Whether that water is a river's, which may be narrower than a cell.
    pub is_river: bool,
    pub material: Material,
    /// The colour of its open ground, before trees, crops, rock or water change that.
    pub soil: V3,
    pub stand: Option<Stand>,
}

impl Site {
    /// Dry, bare turf, whose rain is the share `moisture` of what could evaporate.
    pub(crate) fn turf(height: f32, moisture: f32) -> Self {
        let (material, soil) = (Material::Grass, OPEN_GROUND.at(moisture).into());
        Self { height, depth: 0.0, is_river: false, material, soil, stand: None }
    }

    pub(crate) fn with(self, material: Material, soil: V3) -> Self {
        Self { material, soil, ..self }
    }

    /// The same under `stand`, which makes a wood of it if it is dense.
    pub(crate) fn under(self, model: Model, chance: f32, tallest: f32) -> Self {
        const CLOSED: f32 = 0.4;
        let material = if chance > CLOSED { Material::Forest } else { self.material };
        Self { material, stand: Some(Stand { model, chance, tallest }), ..self }
    }
}

/// What grows or lies on a site.
#[derive(Clone, Copy)]
pub(crate) struct Stand {
    pub model: Model,
    /// The share of squares of 8 m that have one.
    pub chance: f32,
    /// The metres of the largest.
    pub tallest: f32,
}

#[derive(Default)]
pub(crate) struct Things {
    /// The land's own trees and boulders. With `None` they are scattered by each site's stand.
    pub plants: Option<Vec<Plant>>,
    pub buildings: Vec<Building>,
    pub rivers: Vec<Line>,
    pub roads: Vec<(Way, Line)>,
    /// The two ends of each span, with the height of its deck, and its width.
    pub bridges: Vec<([[f64; 3]; 2], f32)>,
}

/// A tree or a boulder.
pub(crate) struct Plant {
    pub model: Model,
    pub at: [f64; 2],
    /// A tree's height or a boulder's width, in metres.
    pub size: f32,
    pub variety: u8,
}

pub(crate) struct Building {
    pub model: Model,
    pub at: [f64; 2],
    /// The way its front faces, as a unit vector.
    pub facing: [f32; 2],
    /// Metres along its front, from front to back, and up to its eaves.
    pub size: [f32; 3],
    pub variety: u8,
}

/// The middle of a river or a road.
pub(crate) type Line = Vec<Station>;

#[derive(Clone, Copy)]
pub(crate) struct Station {
    pub at: [f64; 2],
    pub width: f32,
    /// The height of a river's water, if that is known. Otherwise it lies on the ground.
    pub level: Option<f32>,
}

impl Station {
    pub(crate) fn on_the_ground(at: [f64; 2], width: f32) -> Self {
        Self { at, width, level: None }
    }
}

/// What a road is made of. Where two meet, the later lies on top.
#[derive(Clone, Copy)]
pub(crate) enum Way {
    Earth,
    Gravel,
    Paved,
}

/// The metres along the square whose corners are those of `window`.
pub(crate) fn side_of(window: &Window<2>) -> f64 {
    f64::from(window.size()[0] - 1) * window.step()[0]
}

/// The nearest gentle and open lowland to `middle`, among points `step` metres apart. If there is
/// none, the error is the best place that there is.
pub(crate) fn open_ground_near(
    source: &impl Source,
    middle: [f64; 2],
    step: f64,
) -> Result<[f64; 2], [f64; 2]> {
    /// The points each way that are searched, and that must be open round a place.
    const REACH: usize = 96;
    const CLEARING: usize = 2;
    const WIDTH: usize = 2 * REACH + 1;
    /// Metres above the sea.
    const LOWLAND: Range<f32> = 5.0..250.0;
    /// The steepest slope that is gentle.
    const GENTLE: f32 = 0.2;
    let corner = middle.map(|at| at.round() - REACH as f64 * step);
    let window = Window::new(corner, [WIDTH as u32; 2]).with_step(step);
    let sites = source.sites(&window).map_err(|_| middle)?;
    let drawbacks = |[x, y]: [usize; 2]| {
        let here = &sites[y * WIDTH + x];
        let is_open = |site: &Site| {
            let rise = (site.height - here.height).abs() / (CLEARING as f32 * step as f32);
            let is_wooded = site.stand.is_some_and(|stand| stand.chance > 0.3);
            site.depth == 0.0 && site.material != Material::Paving && !is_wooded && rise < GENTLE
        };
        let rows = (y - CLEARING..=y + CLEARING).map(|row| &sites[row * WIDTH + x - CLEARING..]);
        let is_shut_in = !rows.flat_map(|row| &row[..=2 * CLEARING]).all(is_open);
        let away = x.abs_diff(REACH).max(y.abs_diff(REACH));
        (here.depth > 0.0, is_shut_in, !LOWLAND.contains(&here.height), away, [x as u32, y as u32])
    };
    let inner = || CLEARING..WIDTH - CLEARING;
    let places = inner().flat_map(|y| inner().map(move |x| [x, y]));
    let (_, is_shut_in, _, _, best) = places.map(drawbacks).min().ok_or(middle)?;
    if is_shut_in { Err(window.point(best)) } else { Ok(window.point(best)) }
}
