//! The shape of the land, with a file for each template. All lengths here are in radii.
//!
//! A landform first works out how far inland a spot is, from a few seeded capsules. Noise bends
//! and frays that coast, and heights and depths then follow from the distance.
//!
//! Released islands depend on every constant here, and on the order of the random draws.

mod archipelago;
mod arctic;
mod atoll;
mod continental;
mod drawn;
mod round;
mod shapes;
mod volcanic;

use terrain_core::Seed;

use self::shapes::ramp;
use crate::geometry::{Point, between, polar};
use crate::{IslandConfig, Shape, Template};

/// The distances from the centre over which coasts are pushed inward, to keep clear of the rim.
const RIM_SPAN: [f64; 2] = [0.72, 1.05];
/// How far a coast at the rim is pushed inward.
const RIM_PUSH: f64 = 0.25;

/// A place, and the noise there. Each noise is mostly within 0.4 of zero.
pub(crate) struct Spot {
    /// The place itself.
    pub(crate) plain: Point,
    /// The place after a smooth displacement, which turns circles into coasts.
    pub(crate) bent: Point,
    /// The distance from the island's centre.
    pub(crate) from_center: f64,
    /// Rough noise, for fraying coasts.
    pub(crate) coast: f64,
    /// Smooth noise, for rolling ground.
    pub(crate) hills: f64,
    /// Ridged noise, which is high along sharp lines.
    pub(crate) crests: f64,
}

impl Spot {
    /// The distance `inland` with the coast frayed by `roughness`, and kept clear of the rim.
    fn frayed(&self, inland: f64, roughness: f64) -> f64 {
        inland + roughness * self.coast - RIM_PUSH * ramp(RIM_SPAN, self.from_center)
    }

    /// The place after a `share` of the displacement, for shapes that all of it would spoil.
    fn partly_bent(&self, share: f64) -> Point {
        between(self.plain, self.bent, share)
    }
}

/// The shape of one island.
pub(crate) trait Landform {
    /// The elevation at a spot, which is negative at sea.
    fn height(&self, spot: &Spot) -> f64;
}

/// Lays out the landform that the settings ask for.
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
