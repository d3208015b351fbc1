//! All that a camera can see, as plain data.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use terrain_core::limits::{MAX_COORDINATE, MAX_WINDOW_SIDE};
use terrain_core::{Digest, Digester, SettingError, Window, math};

use crate::curves::distance;
use crate::{Area, Boulder, Camera, Detail, Land, Survey, Tree};

/// The pixels from one sample to the next, at the far edge of a ring.
const PIXELS_APART: f64 = 2.0;

/// The fewest and the most samples from the eye to the far edge of a ring.
const RING_RADII: [f64; 2] = [96.0, 1024.0];

/// About the most samples in a ring, however wide the view.
const RING_SAMPLES: f64 = 600_000.0;

/// The samples that a ring has beyond what is in view, for slopes and shadows.
const RING_MARGIN: f64 = 12.0;

/// The step of the first ring, in metres, when the eye is near the ground.
const FINEST_STEP: f64 = 1.5;

/// The first ring reaches this many times the eye's height, as nothing nearer looks any larger.
const FIRST_REACH: f64 = 5.0;

/// Trees are listed while a pixel is under this many metres wide, and never beyond a range.
const TREE_PIXEL: f64 = 1.8;
const TREE_RANGE: f64 = 2000.0;

/// A tree this many metres outside the view may lean or cast its shadow into it.
const TREE_MARGIN: f64 = 60.0;

/// The land in front of a camera, ever coarser with distance.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Vista {
    /// Where the camera is: x, y and height.
    pub eye: [f64; 3],
    /// Which way it looks, and how far. Its bearing is always given.
    pub camera: Camera,
    /// The picture's width and height, in pixels.
    pub size: [u32; 2],
    /// Each ring holds the land in view for this many of its own steps from the eye.
    pub ring_radius: u32,
    /// Windows that reach ever further, each with twice the step of the one before.
    pub rings: Vec<Survey>,
    /// Metres from the eye's foot to the last of the trees and boulders.
    pub tree_range: f64,
    /// The near trees in view.
    pub trees: Vec<Tree>,
    /// The near boulders in view.
    pub boulders: Vec<Boulder>,
}

impl Land {
    /// What `camera` sees from over `point`, in a picture of `size` pixels. No part of it is at a
    /// finer detail than this land's own.
    ///
    /// # Errors
    /// If a setting of the camera or the size is out of range, or the view leaves the world.
    pub fn vista(
        &self,
        point: [f64; 2],
        camera: Camera,
        size: [u32; 2],
    ) -> Result<Vista, SettingError> {
        check_view(point, camera, size)?;
        let bearing = camera.bearing.map_or_else(|| self.bearing_of_heights(point, camera), Ok)?;
        let camera = camera.with_bearing(bearing);
        let sector = Sector::new(point, camera, size);
        let focal =
            f64::from(size[0]) / 2.0 / math::tan(math::to_radians(camera.field_of_view) / 2.0);
        let [wide, deep] = sector.span(1.0);
        let radius = (focal / PIXELS_APART).min((RING_SAMPLES / (wide * deep)).sqrt());
        let radius = radius.clamp(RING_RADII[0], RING_RADII[1]).floor();

        let mut step = FINEST_STEP;
        while radius * step < (FIRST_REACH * camera.height).min(camera.range) {
            step *= 2.0;
        }
        let at_step = |step: f64| self.with_detail(Detail::for_step(step).min(self.detail));
        let near = at_step(step);
        let mut rings = Vec::new();
        loop {
            let reach = (radius * step).min(camera.range);
            rings.push(at_step(step).survey(&sector.window(reach, step))?);
            if reach >= camera.range {
                break;
            }
            step *= 2.0;
        }

        let is_low = camera.height < TREE_PIXEL * focal && near.detail == self.detail;
        let tree_range =
            if is_low { (TREE_PIXEL * focal).min(TREE_RANGE).min(camera.range) } else { 0.0 };
        let area = sector.area(tree_range).grown(TREE_MARGIN);
        let is_seen = |[x, y, _]: [f64; 3]| sector.contains([x, y], tree_range);
        let trees = near.trees(area).filter(|it| is_seen(it.position)).collect();
        let boulders = near.boulders(area).filter(|it| is_seen(it.position)).collect();
        let foot = near.terra(point);
        let eye = [point[0], point[1], f64::from(foot.height + foot.water) + camera.height];
        Ok(Vista {
            eye,
            camera,
            size,
            ring_radius: radius as u32,
            rings,
            tree_range,
            trees,
            boulders,
        })
    }

    /// The whole degrees from north of the land that stands highest, where far land counts for less.
    fn bearing_of_heights(&self, point: [f64; 2], camera: Camera) -> Result<f64, SettingError> {
        const SIDE: u32 = 97;
        /// Land this many metres away counts for half its height.
        const HALVING: f64 = 60_000.0;
        let step = 2.0 * camera.range / f64::from(SIDE - 1);
        let window = Window::new(point.map(|it| it - camera.range), [SIDE; 2]).with_step(step);
        let mut heights = vec![0.0; window.count()];
        self.with_detail(Detail::for_step(step).min(self.detail)).fill(&window, &mut heights)?;
        let in_range = window.points().zip(heights).filter_map(|(at, height)| {
            let away = distance(at, point);
            let merit = f64::from(height) / (1.0 + away / HALVING);
            (camera.range / 12.0..=camera.range).contains(&away).then_some((at, merit))
        });
        let ([x, y], _) = in_range.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((point, 0.0));
        Ok(math::to_degrees(math::atan2(x - point[0], y - point[1])).round().rem_euclid(360.0))
    }
}

fn check_view(point: [f64; 2], camera: Camera, size: [u32; 2]) -> Result<(), SettingError> {
    camera.validate()?;
    size.into_iter().try_for_each(|side| SettingError::check("size", side, 1..=MAX_WINDOW_SIDE))?;
    point
        .into_iter()
        .try_for_each(|it| SettingError::check("at", it, -MAX_COORDINATE..=MAX_COORDINATE))
}

/// The directions in which a camera may see the ground.
struct Sector {
    apex: [f64; 2],
    /// In radians, clockwise from north.
    bearing: f64,
    half_angle: f64,
}

impl Sector {
    fn new(apex: [f64; 2], camera: Camera, [width, height]: [u32; 2]) -> Self {
        let sideways = math::tan(math::to_radians(camera.field_of_view) / 2.0);
        // The corners of a tilted picture look less far ahead than its middle, or even behind.
        let (rise, level) = math::sin_cos(math::to_radians(camera.pitch));
        let ahead = level - rise.abs() * sideways * f64::from(height) / f64::from(width);
        let half_angle = if ahead > 0.0 { math::atan2(sideways, ahead) } else { PI };
        Self { apex, bearing: math::to_radians(camera.bearing.unwrap_or(0.0)), half_angle }
    }

    /// The radians by which `bearing` lies outside it, which are less than 0 inside.
    fn miss(&self, bearing: f64) -> f64 {
        ((bearing - self.bearing + PI).rem_euclid(TAU) - PI).abs() - self.half_angle
    }

    fn contains(&self, point: [f64; 2], reach: f64) -> bool {
        let away = distance(point, self.apex);
        let bearing = math::atan2(point[0] - self.apex[0], point[1] - self.apex[1]);
        away < reach && self.miss(bearing) * away <= TREE_MARGIN
    }

    /// How far it goes north, east, south and west, for each metre of its reach.
    fn extents(&self) -> [f64; 4] {
        [0.0, 1.0, 2.0, 3.0]
            .map(|turns| math::cos(self.miss(turns * FRAC_PI_2).clamp(0.0, FRAC_PI_2)))
    }

    fn span(&self, reach: f64) -> [f64; 2] {
        let [north, east, south, west] = self.extents();
        [(east + west) * reach, (north + south) * reach]
    }

    fn area(&self, reach: f64) -> Area {
        let [.., south, west] = self.extents();
        Area::new([self.apex[0] - west * reach, self.apex[1] - south * reach], self.span(reach))
    }

    /// A window round it, whose samples lie on the nodes of the detail that has this step.
    fn window(&self, reach: f64, step: f64) -> Window<2> {
        let area = self.area(reach).grown(RING_MARGIN * step);
        let first = area.min().map(|edge| ((edge / step).floor() - 0.5) * step);
        let size = [0, 1].map(|axis| ((area.max()[axis] - first[axis]) / step) as u32 + 2);
        Window::new(first, size).with_step(step)
    }
}

impl Vista {
    /// The fingerprint of all that it holds.
    pub fn digest(&self) -> Digest {
        let Camera { bearing, pitch, field_of_view, range, .. } = self.camera;
        let mut out = Digester::new("land vista");
        out.f64s(&self.eye).f64s(&[bearing.unwrap_or(0.0), pitch, field_of_view, range]);
        out.u32s(&self.size).u64(self.ring_radius.into()).f64(self.tree_range);
        out.u64(self.rings.len() as u64);
        for ring in &self.rings {
            out.u64(ring.digest().value());
        }
        out.u64(self.trees.len() as u64);
        for Tree { position, height, species, variety } in &self.trees {
            out.f64s(position).f32s(&[*height]).text(species.name()).u64((*variety).into());
        }
        out.u64(self.boulders.len() as u64);
        for Boulder { position, size, variety } in &self.boulders {
            out.f64s(position).f32s(&[*size]).u64((*variety).into());
        }
        out.finish()
    }

    /// Checks that a vista which was edited or read from a file can be drawn.
    ///
    /// # Errors
    /// If a number is out of range, a ring is not valid, or the rings' steps do not double.
    pub fn validate(&self) -> Result<(), SettingError> {
        let [x, y, height] = self.eye;
        check_view([x, y], self.camera, self.size)?;
        SettingError::check("the eye's height", height, -1e5..=1e5)?;
        SettingError::check("ring_radius", self.ring_radius, 1..=RING_RADII[1] as u32)?;
        SettingError::check("tree_range", self.tree_range, 0.0..=TREE_RANGE)?;
        SettingError::check("the number of rings", self.rings.len(), 1..=16)?;
        let mut step = self.rings[0].window.step()[0];
        SettingError::check("the step of the first ring", step, FINEST_STEP..=1e4)?;
        for (index, ring) in self.rings.iter().enumerate() {
            let within = |error: SettingError| error.within(&format!("rings[{index}]"));
            ring.validate().map_err(within)?;
            if let Some(wrong) = ring.window.step().into_iter().find(|&it| it != step) {
                return Err(within(SettingError::new("step", wrong, step)));
            }
            step *= 2.0;
        }
        let trees = self.trees.iter().map(|it| (it.position, it.height));
        let mut things = trees.chain(self.boulders.iter().map(|it| (it.position, it.size)));
        things.try_for_each(|([x, y, _], size)| {
            let away = distance([x, y], [self.eye[0], self.eye[1]]);
            SettingError::check("the metres to a tree or boulder", away, 0.0..=TREE_RANGE)?;
            SettingError::check("the size of a tree or boulder", size, 0.0..=100.0)
        })
    }
}
