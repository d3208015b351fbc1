//! Noise as land: the sea below 0, and then beaches, woods, turf, rock and snow by height.

use terrain_core::noise::Noise2;
use terrain_core::{SettingError, Stream, Window};

use super::source::{Site, Source, open_ground_near};
use super::{Material, Model, Scenery, StreamConfig, paint};
use crate::daylight::{ROCK, SAND, SNOW, TUNDRA};
use crate::shading::{billows, smoothstep};

/// The metres from one sample of a map to the next. A power of two keeps every place exact.
const SAMPLE: f64 = 32.0;
/// The metres of a height of 1.
const RELIEF: f32 = 1000.0;

/// The metres at which the beach, broadleaves and all trees end, and at which rock and snow begin.
const BEACH: f32 = 3.0;
const CONIFER_LINE: f32 = 220.0;
const TREE_LINE: f32 = 420.0;
const ROCK_LINE: f32 = 560.0;
const SNOW_LINE: f32 = 640.0;

struct Hills {
    noise: Noise2,
    /// Where to look for a start, in metres.
    middle: [f64; 2],
}

impl Scenery {
    /// Noise as land, with 32 m to each unit across, 1,000 m to a height of 1, and the sea at 0.
    /// `stream` places its trees, and its start is near `middle`, which is in the noise's units.
    ///
    /// # Errors
    /// If a setting is not allowed.
    pub fn of_noise(
        noise: Noise2,
        stream: Stream,
        middle: [f64; 2],
        config: &StreamConfig,
    ) -> Result<Self, SettingError> {
        Self::new(Hills { noise, middle: middle.map(|at| at * SAMPLE) }, stream, config)
    }
}

impl Source for Hills {
    fn sites(&self, window: &Window<2>) -> Result<Vec<Site>, SettingError> {
        let scaled = Window::new(window.point([0; 2]).map(|at| at / SAMPLE), window.size())
            .with_step(window.step()[0] / SAMPLE);
        let mut heights = vec![0.0; window.count()];
        self.noise.fill(&scaled, &mut heights).expect("one for each point");
        Ok(window.points().zip(heights).map(|(at, height)| site(at, height * RELIEF)).collect())
    }

    fn start(&self) -> [f64; 2] {
        open_ground_near(self, self.middle, 4.0 * SAMPLE).unwrap_or_else(|best| best)
    }
}

fn site(at: [f64; 2], height: f32) -> Site {
    /// The metres across a wood, and by which the lines above wander.
    const WOOD: f32 = 700.0;
    const WANDER: f32 = 70.0;
    let [x, y] = at.map(paint::wrapped);
    let patch = billows(x / WOOD, y / WOOD, 4);
    let mut turf = Site::turf(height, 1.0 + patch);
    turf.soil = turf.soil.mix(TUNDRA, smoothstep(CONIFER_LINE, ROCK_LINE, height));
    match height - WANDER * patch {
        _ if height < BEACH => {
            Site { depth: (-height).max(0.0), ..turf.with(Material::Sand, SAND) }
        }
        SNOW_LINE.. => turf.with(Material::Snow, SNOW),
        ROCK_LINE.. => turf.with(Material::Rock, ROCK).under(Model::Boulder, 0.1, 2.5),
        TREE_LINE.. => turf.under(Model::Boulder, 0.03, 2.0),
        _ if patch < 0.0 => turf.under(Model::Bush, 0.02, 2.4),
        CONIFER_LINE.. => turf.under(Model::Conifer, 0.75, 26.0),
        _ => turf.under(Model::Broadleaf, 0.7, 23.0),
    }
}
