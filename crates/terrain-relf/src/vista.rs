//! All that a camera can see, as plain data.

use ndarray::Array2;
use std::f64::consts::TAU;

use terrain_core::{Digest, Digester, SettingError, Window, math};

use crate::area::distance;
use crate::content::{
    DigestExt, check_heights, check_points, check_shape, check_size, number_bytes,
};
use crate::{Area, Camera, Relf, SkyIslands, Survey, Tree};

/// Samples from the eye to the end of its range.
const SAMPLES_IN_RANGE: f64 = 600.0;
/// Trees further off than this are left out: they would be specks.
const TREE_RANGE: f64 = 2400.0;

/// The ground in front of a camera, with the trees on it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Vista {
    /// Where the camera is: x, y and height.
    pub eye: [f64; 3],
    /// Which way it looks, and how far.
    pub camera: Camera,
    /// The picture's width and height, in pixels.
    pub size: [u32; 2],
    /// A window that holds all the ground in view.
    pub survey: Survey,
    /// The trees in view.
    pub trees: Vec<Tree>,
    /// If the land floats, the height of its underside at each of the survey's samples. The
    /// survey's lakes are then open sky.
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::optional_grid"))]
    pub undersides: Option<Array2<f64>>,
}

impl Relf {
    /// What `camera` sees from over `point`, in a picture of `size` pixels.
    ///
    /// # Errors
    /// If a setting of the camera or the size is out of range, or the view leaves the world.
    pub fn vista(
        &self,
        point: [f64; 2],
        camera: Camera,
        size: [u32; 2],
    ) -> Result<Vista, SettingError> {
        camera.validate()?;
        check_size(size)?;
        check_points("at", point)?;
        let sector = Sector::new(point, camera, size);
        let window = sector.window();
        let survey = self.survey(&window)?;
        let is_seen = |tree: &Tree| sector.contains([tree.position[0], tree.position[1]]);
        let near = Sector { range: camera.range.min(TREE_RANGE), ..sector };
        let trees = self.trees(Area::covering(&near.window())).filter(is_seen).collect();
        let eye = [point[0], point[1], self.terra(point).height + camera.height];
        Ok(Vista { eye, camera, size, survey, trees, undersides: None })
    }
}

impl SkyIslands {
    /// What `camera` sees from over `point`, in a picture of `size` pixels.
    ///
    /// # Errors
    /// If the camera or the size is out of range, or the view reaches beyond the world.
    pub fn vista(
        &self,
        point: [f64; 2],
        camera: Camera,
        size: [u32; 2],
    ) -> Result<Vista, SettingError> {
        let vista = self.surface().vista(point, camera, size)?;
        Ok(Vista { undersides: Some(self.undersides(&vista.survey.samples)), ..vista })
    }
}

/// The ground that a camera may see.
#[derive(Clone, Copy)]
struct Sector {
    apex: [f64; 2],
    /// In radians, clockwise from north.
    bearing: f64,
    half_angle: f64,
    range: f64,
}

impl Sector {
    /// Trees this near can lean or cast shadows into the picture from outside it.
    const MARGIN: f64 = 40.0;

    fn new(apex: [f64; 2], camera: Camera, size: [u32; 2]) -> Self {
        let across = math::tan(math::to_radians(camera.field_of_view) / 2.0);
        let up = across * f64::from(size[1]) / f64::from(size[0]);
        let (sin, cos) = math::sin_cos(math::to_radians(camera.pitch));
        // A tilted picture's corners point further to the side than the middle of its edge.
        let half_angle = math::atan2(across, cos - up * sin.abs());
        Self { apex, bearing: math::to_radians(camera.bearing), half_angle, range: camera.range }
    }

    fn contains(&self, point: [f64; 2]) -> bool {
        let away = distance(point, self.apex);
        let bearing = math::atan2(point[0] - self.apex[0], point[1] - self.apex[1]);
        let one_way = (bearing - self.bearing).abs() % TAU;
        let turn = one_way.min(TAU - one_way);
        away <= self.range && (turn - self.half_angle) * away <= Self::MARGIN
    }

    /// A window around it, on a grid that does not move with the camera.
    fn window(&self) -> Window<2> {
        let step = (self.range / SAMPLES_IN_RANGE * 4.0).ceil() / 4.0;
        let (mut low, mut high) = (self.apex, self.apex);
        for ray in -16..=16 {
            let (east, north) =
                math::sin_cos(self.bearing + self.half_angle * f64::from(ray) / 16.0);
            for (axis, reach) in [east, north].into_iter().enumerate() {
                low[axis] = low[axis].min(self.apex[axis] + reach * self.range);
                high[axis] = high[axis].max(self.apex[axis] + reach * self.range);
            }
        }
        let first = low.map(|edge| ((edge - Self::MARGIN) / step).floor() * step);
        let size = [0, 1].map(|axis| ((high[axis] + Self::MARGIN - first[axis]) / step) as u32 + 2);
        Window::new(first, size).with_step(step)
    }
}

impl Vista {
    /// The fingerprint of its content.
    pub fn digest(&self) -> Digest {
        let Camera { bearing, pitch, field_of_view, range, .. } = self.camera;
        let mut digester = Digester::new("relf vista");
        digester.numbers(self.eye).numbers([bearing, pitch, field_of_view, range]);
        digester.numbers(self.size.map(f64::from)).u64(self.survey.digest().value());
        digester.list(&self.trees, |digester, tree| {
            digester.numbers(tree.position).f64(tree.height.into()).u64(tree.variety.into());
        });
        if let Some(undersides) = &self.undersides {
            digester.array(undersides, number_bytes);
        }
        digester.finish()
    }

    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        self.camera.validate()?;
        check_size(self.size)?;
        self.survey.validate()?;
        check_points(
            "a position",
            self.trees.iter().flat_map(|tree| tree.position).chain(self.eye),
        )?;
        self.trees.iter().try_for_each(|tree| {
            SettingError::check("a tree's height", tree.height, 0.0..=100.0)
        })?;
        self.undersides.iter().try_for_each(|undersides| {
            check_shape("undersides", undersides.shape(), self.survey.samples.window().size())?;
            check_heights("a height in undersides", undersides.iter().copied())
        })
    }
}
