//! The shape of the land, with a file for each template. All lengths here are in radii.
//!
//! A landform first works out how far inland a spot is, from a few seeded blobs. Noise bends and
//! frays that coast, and heights and depths then follow from the distance.

mod archipelago;
mod arctic;
mod atoll;
mod continental;
mod drawn;
mod round;
mod tools;
mod volcanic;

use terrain_core::Seed;

use crate::geometry::{Point, polar, smoothstep};
use crate::{IslandConfig, Shape, Template};

/// A place, and the noise there. Each noise is mostly within 0.4 of zero.
pub(crate) struct Spot {
    pub(crate) plain: Point,
    /// The place after a smooth displacement, which turns circles into coasts.
    pub(crate) bent: Point,
    /// The distance from the centre.
    pub(crate) rim: f64,
    pub(crate) coast: f64,
    pub(crate) hills: f64,
    /// High along sharp lines.
    pub(crate) crests: f64,
}

impl Spot {
    /// The distance `inland` with the coast frayed by `roughness`, and kept clear of the rim.
    fn frayed(&self, inland: f64, roughness: f64) -> f64 {
        inland + roughness * self.coast - 0.25 * smoothstep(0.72, 1.05, self.rim)
    }
}

pub(crate) trait Landform {
    fn height(&self, spot: &Spot) -> f64;
}

pub(crate) fn choose(seed: &Seed, config: &IslandConfig) -> Box<dyn Landform> {
    let rng = &mut seed.stream("landform").rng();
    match (&config.shape, config.template) {
        (Some(Shape::Round), _) => Box::new(round::Round),
        (Some(Shape::Sketch(sketch)), template) => {
            Box::new(drawn::Drawn::new(sketch, template.defaults().relief))
        }
        (None, Template::TropicalVolcanic) => Box::new(volcanic::Volcanic::new(rng)),
        (None, Template::Archipelago) => Box::new(archipelago::Archipelago::new(rng)),
        (None, Template::Continental) => {
            Box::new(continental::Continental::new(rng, windward(seed)))
        }
        (None, Template::Arctic) => Box::new(arctic::Arctic::new(rng)),
        (None, Template::Atoll) => Box::new(atoll::Atoll::new(rng)),
    }
}

/// The unit vector towards the seed's own wind, which is also where a continent has its range.
pub(crate) fn windward(seed: &Seed) -> Point {
    polar(seed.stream("wind").rng().unit(), 1.0)
}
