//! Noise under a round mask.

use super::shapes::ramp;
use super::{Landform, Spot};

/// The height of the highest noise.
const RELIEF: f64 = 0.6;
/// The distances from the centre between which the mask pulls the ground under the sea.
const FALLOFF: [f64; 2] = [0.6, 1.0];
/// How far the mask has pulled the ground down at the rim.
const FALL: f64 = 0.8;

pub(super) struct Round;

impl Landform for Round {
    fn height(&self, spot: &Spot) -> f64 {
        // From 0 to 1 at the standard amplitude, so that the middle is land.
        let noise = 0.5 + spot.hills;
        RELIEF * noise - FALL * ramp(FALLOFF, spot.from_center)
    }
}
