//! The two shapes that landforms are made of: a lobed patch, and a winding line.

use std::f64::consts::TAU;
use std::ops::Range;

use terrain_core::Rng;
use terrain_core::math::{sin, sin_cos};

use super::frame::{Point, either_way};
use super::site::Site;
use crate::Symmetry;

/// The most that lobes, and as much again that broad noise, add to the radius of a [`Blob`], as a part of it.
const LOBES: f64 = 0.14;
/// How far noise moves the outline of a [`Blob`], in hexes.
const RAGGEDNESS: f64 = 0.7;

/// A unit vector in any direction.
pub(super) fn heading(rng: &mut Rng) -> Point {
    sin_cos(rng.range(0.0..TAU)).into()
}

/// An ellipse with three lobes and a ragged outline.
#[derive(Clone, Copy)]
pub(super) struct Blob {
    pub center: Point,
    /// That of a circle of the same area.
    pub radius: f64,
    /// The long axis is the radius times this, and the short one the radius over it.
    pub stretch: f64,
    /// The unit vector of the long axis.
    pub axis: Point,
    /// 1 for an outline as nature makes it, and 0 for a perfect ellipse.
    pub roughness: f64,
    /// Where the lobes point.
    pub lobes: Point,
}

impl Blob {
    pub(super) fn new(center: Point, radius: f64, rng: &mut Rng) -> Self {
        let (stretch, axis) = (rng.range(1.0..1.35), heading(rng));
        Self { center, radius, stretch, axis, roughness: 1.0, lobes: heading(rng) }
    }

    /// A blob that is nearly a circle.
    pub(super) fn round(center: Point, radius: f64, rng: &mut Rng) -> Self {
        Self { stretch: 1.0, roughness: 0.2, ..Self::new(center, radius, rng) }
    }

    /// Each hex inside, with its distance from the centre: 0 there, and 1 on the outline.
    pub(super) fn hexes(&self, site: &Site<'_>) -> Vec<(usize, f64)> {
        // Steps between hexes are up to 2 over the root of 3 times the distance.
        let steps = 1.16 * (self.radius * self.stretch * (1.0 + 2.0 * LOBES) + RAGGEDNESS) + 1.0;
        let around = site.within(site.hex_at(self.center), steps as u32).into_iter();
        around.map(|hex| (hex, self.reach(site, hex))).filter(|&(_, reach)| reach < 1.0).collect()
    }

    fn reach(&self, site: &Site<'_>, hex: usize) -> f64 {
        let point = site.point(hex);
        let [u, v] = [point[0] - self.center[0], point[1] - self.center[1]];
        let along = (u * self.axis[0] + v * self.axis[1]) / self.stretch;
        let across = (v * self.axis[0] - u * self.axis[1]) * self.stretch;
        let distance = (along * along + across * across).sqrt();
        if distance == 0.0 {
            return 0.0;
        }
        // The cosine of three times an angle, from that of the angle.
        let cosine = (along * self.lobes[0] + across * self.lobes[1]) / distance;
        let lobe = cosine * (4.0 * cosine * cosine - 3.0);
        let bulge = self.radius * LOBES * (lobe + site.swell(hex)) + RAGGEDNESS * site.wobble(hex);
        distance / (self.radius + self.roughness * bulge).max(0.5)
    }
}

/// How far a winding line lies to one side, all along its length. It passes through 0 at 0.
#[derive(Clone, Copy)]
pub(super) struct Meander {
    /// The height, the angle for each hex, and the angle at 0, of a long wave and a short one.
    waves: [[f64; 3]; 2],
    /// How far the line drifts to the side for each hex.
    slant: f64,
    /// Whether the two halves of the line mirror each other.
    is_even: bool,
}

impl Meander {
    /// A line that swings about `swing` hexes to each side, with bends `length` hexes long.
    pub(super) fn new(site: &mut Site<'_>, swing: f64, length: Range<f64>) -> Self {
        // A line that is the same upside down is its own twin.
        let is_odd = site.draft.symmetry == Symmetry::HalfTurn;
        let (pace, rng) = (TAU / site.rng.range(length), &mut site.rng);
        let mut wave = |height: f64, pace: f64| {
            [height * either_way(rng), pace, if is_odd { 0.0 } else { rng.range(-0.7..0.7) }]
        };
        let waves = [wave(swing, pace), wave(swing * 0.38, pace * 2.3)];
        Self {
            waves,
            slant: rng.range(-0.25..0.25),
            is_even: site.draft.symmetry == Symmetry::Mirror,
        }
    }

    pub(super) fn at(&self, along: f64) -> f64 {
        let along = if self.is_even { (along * along + 1.0).sqrt() - 1.0 } else { along };
        let wave =
            |[height, pace, phase]: [f64; 3]| height * (sin(pace * along + phase) - sin(phase));
        wave(self.waves[0]) + wave(self.waves[1]) + self.slant * along
    }

    /// The hexes of a line that runs along u from border to border, and crosses u = 0 at `v`.
    pub(super) fn course(&self, site: &Site<'_>, v: f64) -> Vec<usize> {
        let [length, breadth] = site.frame.reach();
        let stops = (length + 1.0) as i32;
        let limit = (breadth - 2.0).max(0.0);
        let points =
            (-stops..=stops).map(f64::from).map(|u| [u, (v + self.at(u)).clamp(-limit, limit)]);
        chain(site, points)
    }
}

/// The hexes through `points`, each touching only the one before and the one after.
pub(super) fn chain(site: &Site<'_>, points: impl Iterator<Item = Point>) -> Vec<usize> {
    let stops = Vec::from_iter(points.map(|point| site.axial(site.hex_at(point))));
    let mut chain = site.on_map(stops.first().copied());
    for hex in stops.windows(2).flat_map(|leg| site.on_map(leg[0].line_to(leg[1]))) {
        let is_near = |other: usize| site.axial(other).distance(site.axial(hex)) <= 1;
        while chain.len() >= 2 && is_near(chain[chain.len() - 2]) {
            chain.pop();
        }
        if chain.last() != Some(&hex) {
            chain.push(hex);
        }
    }
    chain
}
