//! A window on the surface, as plain data.

mod lines;
mod samples;
mod trace;

use terrain_core::{Digest, Digester, SettingError, Window};

pub use self::lines::Contour;
pub use self::samples::Samples;
use crate::area::metres;
use crate::content::{DigestExt, check_heights, check_map_window, check_points};
use crate::{Area, Building, Cover, Landmark, Relf, Stream, World};

/// All that a map of one window shows. Positions are in the world's metres.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Survey {
    /// The features in the window, row by row from the south.
    pub features: Vec<Landmark>,
    /// The buildings that reach into it.
    pub buildings: Vec<Building>,
    /// The streams that run through it, each of them whole.
    pub streams: Vec<Stream>,
    /// The roads that may cross it, each of them whole.
    pub roads: Vec<Vec<[f64; 2]>>,
    /// The middle lines of its paths.
    pub paths: Vec<Vec<[f64; 2]>>,
    /// The interval to give to [`Samples::contours`], in metres.
    pub contour_interval: f64,
    /// Heights, terrain and features at every point.
    pub samples: Samples,
}

impl Relf {
    /// Samples `window`, and lists what lies in it.
    ///
    /// With a step above [`Survey::MAX_DETAILED_STEP`] it is an overview that lists only roads, so
    /// its cost follows the number of samples and not the ground they span.
    ///
    /// # Errors
    /// If the window is empty, has more than 16,385 points on a side, or leaves the world, or if
    /// the step is not the same both ways and from 0.01 to 10^6.
    pub fn survey(&self, window: &Window<2>) -> Result<Survey, SettingError> {
        check_map_window(window)?;
        let (area, step) = (Area::covering(window), window.step()[0]);
        let mut survey = Survey {
            features: Vec::new(),
            buildings: Vec::new(),
            streams: Vec::new(),
            roads: self.overlay().roads.near(area).cloned().collect(),
            paths: Vec::new(),
            contour_interval: self.config.contour_interval.unwrap_or(self.contour_interval(step)),
            samples: self.samples(window)?,
        };
        if step <= Survey::MAX_DETAILED_STEP {
            survey.features.extend(self.features(area));
            survey.features.sort_by_key(|landmark| [landmark.position[1], landmark.position[0]]);
            survey.buildings.extend(self.buildings(area.grown(Building::SIDE as u32 / 2)));
            survey.streams.extend(self.streams(area));
            if self.config.paths && self.config.cover != Cover::Bleak {
                survey.paths = self.path_lines(&survey.samples);
            }
        }
        Ok(survey)
    }

    /// A round interval that keeps contours about as far apart on paper at any step and relief.
    fn contour_interval(&self, step: f64) -> f64 {
        // From afar, hills are too small to be steep, so the interval soon stops growing.
        let (usual, widest) =
            if self.config.world == World::Classic { (10.0, 12.0) } else { (4.0, 5.0) };
        let wanted = usual * self.config.relief * step.clamp(0.25, widest);
        let round =
            [0.01, 0.1, 1.0, 10.0, 100.0].map(|ten| [1.0, 2.0, 2.5, 5.0].map(|lead| lead * ten));
        round.into_iter().flatten().find(|&interval| interval >= wanted).unwrap_or(1000.0)
    }
}

impl Survey {
    /// The widest step, in metres, at which features, buildings, streams and paths are listed.
    pub const MAX_DETAILED_STEP: f64 = 4.0;

    /// The fingerprint of its content.
    pub fn digest(&self) -> Digest {
        let mut digester = Digester::new("relf survey");
        self.samples.absorb(&mut digester);
        let line = |digester: &mut Digester, points: &Vec<[f64; 2]>| {
            digester.u64(points.len() as u64).numbers(points.as_flattened().iter().copied());
        };
        digester.f64(self.contour_interval).list(&self.roads, line).list(&self.paths, line);
        digester.list(&self.features, |digester, landmark| {
            digester.numbers(metres(landmark.position)).text(landmark.feature.name());
            digester.f64(landmark.height).f64(landmark.cave_mouth.unwrap_or(-1.0));
        });
        digester.list(&self.buildings, |digester, building| {
            digester
                .numbers(metres(building.position))
                .bytes(&[building.storeys, building.variety]);
            if building.walls != Building::FULL {
                digester.numbers(building.corners().into_iter().flatten());
            }
        });
        digester.list(&self.streams, |digester, stream| {
            line(
                digester.text(stream.end.name()),
                &stream.points.iter().copied().map(metres).collect(),
            );
        });
        digester.finish()
    }

    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        check_map_window(&self.samples.window())?;
        self.samples.validate()?;
        SettingError::check("contour_interval", self.contour_interval, 0.01..=1e6)?;
        let features = self.features.iter().map(|landmark| &landmark.position);
        let buildings = self.buildings.iter().map(|building| &building.position);
        let streams = self.streams.iter().flat_map(|stream| &stream.points);
        check_points(
            "a position",
            features.chain(buildings).chain(streams).copied().flat_map(metres),
        )?;
        check_points(
            "a position",
            self.roads.iter().chain(&self.paths).flatten().flatten().copied(),
        )?;
        check_heights("a feature's height", self.features.iter().map(|landmark| landmark.height))?;
        for [low, high] in self.buildings.iter().map(|building| building.walls) {
            low.into_iter().try_for_each(|wall| SettingError::check("walls", wall, -6..=-1))?;
            high.into_iter().try_for_each(|wall| SettingError::check("walls", wall, 1..=6))?;
        }
        check_heights("a building's ground", self.buildings.iter().map(|building| building.ground))
    }
}
