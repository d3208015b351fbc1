//! The displacement that hides straight edges: it takes a place in the world to one on the graph.

use terrain_core::noise::{Basis, Noise2, NoiseConfig};
use terrain_core::{SettingError, Stream, Window};

use crate::geometry::{Point, minus, plus, times};

/// Bends in the distance between two regions. More makes coasts and rivers wriggle.
const BENDS_PER_REGION: f64 = 0.6;
/// How far a place moves for each unit of noise, in distances between regions.
const STRENGTH: f64 = 0.55;

/// The share of its miss that a point makes up in a round of unbending. All of it would overshoot.
const DAMPING: f64 = 0.7;
/// Rounds of unbending: enough to bring nearly every point within a hundredth of a region.
const UNBENDING_ROUNDS: usize = 8;

pub(super) struct Bend {
    fields: [Noise2; 2],
    strength: f64,
}

impl Bend {
    pub(super) fn new(stream: Stream, spacing: f64, meander: f64) -> Result<Self, SettingError> {
        let mut config = NoiseConfig::new(Basis::Perlin, BENDS_PER_REGION / spacing, 4);
        config.persistence = 0.5;
        let field = |name| Noise2::new(stream.stream(name), &config);
        Ok(Self {
            fields: [field("east")?, field("north")?],
            strength: STRENGTH * spacing * meander,
        })
    }

    pub(super) fn fill(&self, window: &Window<2>, shifts: [&mut [f32]; 2]) {
        for (field, out) in self.fields.iter().zip(shifts) {
            field.fill(window, out).expect("one for each point");
        }
    }

    pub(super) fn moved(&self, point: Point, shift: [f32; 2]) -> Point {
        plus(point, times(shift.map(f64::from), self.strength))
    }

    /// The places in the world that bend to `targets`, by damped iteration.
    pub(super) fn undo(&self, targets: &[Point]) -> Vec<Point> {
        let mut points = targets.to_vec();
        let mut shifts = [(); 2].map(|()| vec![0.0; points.len()]);
        for _ in 0..UNBENDING_ROUNDS {
            for (field, out) in self.fields.iter().zip(&mut shifts) {
                field.sample_points(&points, out).expect("one for each point");
            }
            for (index, (point, &target)) in points.iter_mut().zip(targets).enumerate() {
                let miss = minus(target, self.moved(*point, [shifts[0][index], shifts[1][index]]));
                *point = plus(*point, times(miss, DAMPING));
            }
        }
        points
    }
}
