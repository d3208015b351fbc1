//! The endless surface.

mod buildings;
pub(crate) mod classic;
mod features;
mod fill;
mod kinds;
mod metres;
pub(crate) mod rules;
mod scatter;
mod site;
mod streams;
mod trees;

use std::sync::{Arc, OnceLock};

use terrain_core::limits::MAX_COORDINATE;
use terrain_core::noise::VectorLevel;
use terrain_core::{Seed, SettingError};

pub use self::buildings::Building;
pub use self::features::Landmark;
pub use self::kinds::{Code, Feature, Terra, Terrain};
use self::metres::SurfaceTapes;
use self::rules::{Relief, Rules};
use self::scatter::Scatter;
pub(crate) use self::scatter::random_feature;
pub use self::site::Site;
pub use self::streams::{Stream, StreamEnd};
pub use self::trees::Tree;
use crate::area::{bounded, nearest};
use crate::waves::Field;
use crate::{Area, Cover, Levels, Overlay, RelfConfig, Thing, Vectors, World};

/// How far away the copy of the ground lies that makes paths.
pub(crate) const PATH_OFFSET: [f64; 2] = [4000.0, 2000.0];

/// A limitless world. Make it once, then ask about any place in any order, from any thread.
///
/// It ends 10^12 m from the origin: a coordinate beyond that counts as the edge.
#[derive(Clone, Debug)]
pub struct Relf {
    /// The settings, with the `overlay` and the `time` as they are now.
    pub(crate) config: RelfConfig,
    /// The source of all that the waves leave open, such as the kind of each tree.
    pub(crate) details: terrain_core::Stream,
    pub(crate) height: Field,
    /// The fields of towns, open land and growth.
    plants: [Field; 3],
    scatter: Scatter,
    relief: Relief,
    rules: Rules,
    level: VectorLevel,
    /// Made for the first window that can use them, and shared by clones.
    tapes: Arc<OnceLock<Option<SurfaceTapes>>>,
}

impl Relf {
    /// The world that `seed` and `config` stand for.
    ///
    /// # Errors
    /// If a setting is out of range.
    pub fn new(seed: &Seed, config: &RelfConfig) -> Result<Self, SettingError> {
        config.validate()?;
        let [height, plants @ ..] = rules::fields(seed, config);
        let relief = Relief::new(&height, config);
        let rules = Rules::new(&height, &plants, relief, config);
        let (details, scatter) = match config.world {
            World::Classic => (0.into(), Scatter::classic(height.profile())),
            World::Seeded => (seed.stream("details"), Scatter::Seeded(seed.stream("features"))),
        };
        let (config, level) = (config.clone(), VectorLevel::best());
        let tapes = Arc::default();
        Ok(Self { config, details, height, plants, scatter, relief, rules, level, tapes })
    }

    /// Everything at `point`.
    pub fn terra(&self, point: [f64; 2]) -> Terra {
        let point = point.map(bounded);
        let spot = point.map(nearest);
        let ground = self.ground(point);
        let placed = self.overlay().get(spot);
        let terrain = match placed {
            Some(Thing::Terrain(terrain)) => terrain,
            _ if self.overlay().roads.touch(Area::around(spot, 0)) => Terrain::Road,
            _ => self.natural_terrain(point, ground),
        };
        let feature = match placed {
            Some(Thing::Feature(feature)) => feature,
            None if terrain.bears_features() => self.scatter.at(spot),
            _ => Feature::None,
        };
        Terra::new(ground, self.rules.water, terrain).with(feature, spot)
    }

    fn natural_terrain(&self, [x, y]: [f64; 2], ground: f64) -> Terrain {
        let distant = || self.unbounded_ground([x + PATH_OFFSET[0], y + PATH_OFFSET[1]]);
        if self.config.cover == Cover::Bleak {
            Terrain::Bare
        } else if self.config.paths && self.rules.is_path(ground, distant()) {
            Terrain::Path
        } else {
            let sums = self.plants.each_ref().map(|field| field.stepped([x, y, 0.0]));
            self.rules.terrain(ground, self.rules.vegetation.kind(sums))
        }
    }

    /// The height of the ground at `point`, which in a lake is that of its bed.
    pub fn ground(&self, point: [f64; 2]) -> f64 {
        self.unbounded_ground(point.map(bounded))
    }

    /// The lowest and highest that the [`ground`](Self::ground) can be, anywhere and at any time.
    pub fn ground_range(&self) -> [f64; 2] {
        let waves = self.height.vectors().len() as f64;
        let extremes = [self.profile().iter().min(), self.profile().iter().max()];
        extremes.map(|value| self.height_of(waves * f64::from(value.copied().unwrap_or(0))))
    }

    fn unbounded_ground(&self, [x, y]: [f64; 2]) -> f64 {
        self.height_of(self.height.smooth([x, y, self.config.time]))
    }

    /// The height for a sum of the height waves.
    pub(crate) fn height_of(&self, sum: f64) -> f64 {
        self.relief.height(sum)
    }

    /// The ground's rise in a metre east and in a metre north, measured across 4 m.
    pub fn slope(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [[2.0, 0.0], [0.0, 2.0]].map(|[east, north]| {
            (self.ground([x + east, y + north]) - self.ground([x - east, y - north])) / 4.0
        })
    }

    /// The height at which the lakes stand now.
    pub fn lake_level(&self) -> f64 {
        self.rules.water
    }

    /// Raises or lowers all the lakes. Below their usual level they leave mud.
    ///
    /// # Errors
    /// If the height is beyond 10^7 m either way.
    pub fn set_lake_level(&mut self, height: f64) -> Result<(), SettingError> {
        SettingError::check("the lake level", height, -1e7..=1e7)?;
        self.rules.water = height;
        Ok(())
    }

    /// Floods all below `rim` for good.
    pub(crate) fn float_above(&mut self, rim: f64) {
        (self.rules.water, self.rules.shore) = (rim, rim);
    }

    /// Moves the hills on, or back, to `time`. Vegetation and features stay unless they drown.
    ///
    /// # Errors
    /// If it is beyond 10^12 either way.
    pub fn set_time(&mut self, time: f64) -> Result<(), SettingError> {
        SettingError::check("time", time, -MAX_COORDINATE..=MAX_COORDINATE)?;
        self.config.time = time;
        Ok(())
    }

    /// The roads and placed things.
    pub fn overlay(&self) -> &Overlay {
        &self.config.overlay
    }

    /// The roads and placed things, to change or replace.
    pub fn overlay_mut(&mut self) -> &mut Overlay {
        &mut self.config.overlay
    }

    /// The profile in use, as a start for one's own.
    pub fn profile(&self) -> &[i32] {
        self.height.profile().period()
    }

    /// The wave vectors in use.
    pub fn vectors(&self) -> Vectors {
        let [town, open, growth] = self.plants.each_ref().map(|field| Some(field.vectors()));
        Vectors { height: Some(self.height.vectors()), town, open, growth }
    }

    /// The levels in use. Only `snow` and `mountain` can be `None`, if there is none.
    pub fn levels(&self) -> Levels {
        self.rules.levels(self.relief)
    }

    /// The same world, with its windows filled on another instruction set.
    #[must_use]
    pub fn with_vector_level(self, level: VectorLevel) -> Self {
        Self { level, ..self }
    }
}
