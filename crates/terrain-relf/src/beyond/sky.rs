//! Floating islands: the hilltops of a flooded world, with the sea taken away and rock hung below.

use ndarray::Array2;

use crate::area::{axes, bounded};
use crate::{Relf, Samples, Span};

/// How many times smaller the crags of an underside are than hills.
const CRAG_SCALE: f64 = 5.0;
/// The depth, in metres, under ground that is one standard deviation above the rim.
const DEPTH: f64 = 130.0;

/// Islands that float with their rims at one height, from [`Relf::sky_islands`].
#[derive(Clone, Debug)]
pub struct SkyIslands {
    surface: Relf,
    /// The standard deviation of the ground's height.
    deviation: f64,
}

impl Relf {
    /// The floating islands that this world's hills make.
    pub fn sky_islands(&self) -> SkyIslands {
        let level = |share: f64| self.height_of(self.height.level(share).into());
        let mut surface = self.clone();
        surface.float_above(level(1.0 - self.config.sky.cover));
        SkyIslands { surface, deviation: (level(0.5) - level(0.16)).max(1e-9) }
    }
}

impl SkyIslands {
    /// The tops of the islands, with their woods, towns and features. Its lakes are the open sky.
    pub fn surface(&self) -> &Relf {
        &self.surface
    }

    /// The rock at `point`, from its underside to its top, or none in the open sky.
    pub fn at(&self, point: [f64; 2]) -> Option<Span> {
        let top = self.surface.ground(point);
        let [x, y] = point.map(|coordinate| bounded(coordinate) * CRAG_SCALE);
        let crags = || self.surface.height.smooth([x, y, 0.0]);
        (top > self.surface.lake_level())
            .then(|| Span { bottom: self.underside(top, crags()), top })
    }

    /// The height of the underside at each of the surface's samples, and that of the rim in the open.
    pub(crate) fn undersides(&self, samples: &Samples) -> Array2<f64> {
        let [xs, ys] = axes(&samples.window())
            .map(|axis| Vec::from_iter(axis.into_iter().map(|at| at * CRAG_SCALE)));
        let mut heights = self.surface.height.grid(&xs, &ys, 0.0);
        heights.zip_mut_with(&samples.ground(), |crags, &top| *crags = self.underside(top, *crags));
        heights
    }

    fn underside(&self, top: f64, crags: f64) -> f64 {
        let rim = self.surface.lake_level();
        let rise = (top - rim).max(0.0) / self.deviation;
        // The root makes a cliff at the rim, and the rest tapers to points under the summits.
        let taper = 0.45 * rise.sqrt() + 0.55 * rise;
        let crags = self.surface.height.standard().of(crags).clamp(-3.0, 3.0);
        rim - DEPTH * self.surface.config.sky.depth * taper * (1.0 + 0.2 * crags)
    }
}
