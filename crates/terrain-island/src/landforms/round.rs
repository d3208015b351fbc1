//! Noise under a round mask.

use super::{Landform, Spot};
use crate::geometry::smoothstep;

pub(super) struct Round;

impl Landform for Round {
    fn height(&self, spot: &Spot) -> f64 {
        // Noise from 0 to 1 at the standard amplitude, so that the middle is land.
        0.6 * (0.5 + spot.hills) - 0.8 * smoothstep(0.6, 1.0, spot.rim)
    }
}
