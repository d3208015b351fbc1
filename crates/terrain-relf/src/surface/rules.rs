//! The fields of a surface, and the levels that turn their sums into heights and terrain.

use std::ops::Range;
use std::sync::Arc;

use terrain_core::Seed;

use super::classic;
use crate::waves::{Field, Linear, Profile, fan};
use crate::{Cover, Levels, RelfConfig, Terrain, World};

/// The mean and the standard deviation of a seeded world's heights, in metres.
const SEEDED_HEIGHTS: [f64; 2] = [100.0, 24.0];

// The share of a seeded world that lies below each level.
const LAKE_SHARE: f64 = 0.12;
const SNOW_SHARE: f64 = 0.99;
const TOWN_SHARE: f64 = 0.022;
const OPEN_SHARE: f64 = 0.34;
const MOOR_SHARE: f64 = 0.5;
const THICKET_SHARE: f64 = 0.2;

pub(crate) fn profile(seed: &Seed, config: &RelfConfig) -> Arc<Profile> {
    Arc::new(match (&config.profile, config.world) {
        (Some(period), _) => Profile::new(period),
        (None, World::Classic) => Profile::new(&classic::PROFILE),
        (None, World::Seeded) => Profile::seeded(seed.stream("profile")),
    })
}

/// The fields of height, towns, open land and growth.
pub(super) fn fields(seed: &Seed, config: &RelfConfig) -> [Field; 4] {
    let profile = profile(seed, config);
    let field = |name, given: &Option<Vec<_>>, own: &[_], count, lengths: Range<f64>| {
        let stream = seed.stream(name);
        match (config.world, given) {
            (World::Classic, given) => Field::classic(&profile, given.as_deref().unwrap_or(own)),
            (World::Seeded, Some(given)) => Field::flat(&profile, given, stream),
            (World::Seeded, None) => Field::flat(&profile, &fan(count, lengths, stream), stream),
        }
    };
    let vectors = &config.vectors;
    [
        // The eye finds lines in relief far sooner than in patches, so height has the most waves.
        field("height", &vectors.height, &classic::HEIGHT, 28, 26.0..40.0),
        field("town", &vectors.town, &classic::TOWN, 8, 44.0..66.0),
        field("open", &vectors.open, &classic::OPEN, 10, 52.0..84.0),
        field("growth", &vectors.growth, &classic::GROWTH, 10, 62.0..100.0),
    ]
}

/// From the sum of the height waves to metres.
#[derive(Clone, Copy, Debug)]
pub(super) struct Relief {
    pub linear: Linear,
    /// The height above which hills become peaks, which is infinite if there are none.
    pub mountain: f64,
}

impl Relief {
    pub(super) fn new(height: &Field, config: &RelfConfig) -> Self {
        let (standard, [mean, deviation]) = (height.standard(), SEEDED_HEIGHTS);
        let [scale, shift] = match config.world {
            World::Classic => [1.0, 0.0],
            World::Seeded => [standard.scale * deviation, standard.shift * deviation + mean],
        };
        let linear = Linear { scale: scale * config.relief, shift: shift * config.relief };
        Self { linear, mountain: config.levels.mountain.unwrap_or(f64::INFINITY) }
    }

    #[inline(always)]
    pub(super) fn height(self, sum: f64) -> f64 {
        let height = self.linear.of(sum);
        let above = height - self.mountain;
        if above > 0.0 { self.mountain + above * above.sqrt() } else { height }
    }
}

/// The levels of the three fields that choose what grows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vegetation<Sum = i32> {
    town: Sum,
    open: Sum,
    moor: Sum,
    thicket: Sum,
}

impl Vegetation {
    /// Levels that give the usual share of each kind.
    pub(crate) fn balanced([town, open, growth]: &[Field; 3]) -> Self {
        Self {
            town: town.level(TOWN_SHARE),
            open: open.level(OPEN_SHARE),
            moor: growth.level(MOOR_SHARE),
            thicket: growth.level(THICKET_SHARE),
        }
    }

    /// The same levels for sums that lie well within 16 bits, of which a vector holds twice as many.
    pub(super) fn narrowed(self) -> Vegetation<i16> {
        let [town, open, moor, thicket] = [self.town, self.open, self.moor, self.thicket]
            .map(|level| level.clamp(i16::MIN.into(), i16::MAX.into()) as i16);
        Vegetation { town, open, moor, thicket }
    }

    pub(super) fn depth_in_town(self, town: i32) -> f64 {
        f64::from(self.town) - f64::from(town)
    }
}

impl<Sum: Copy + PartialOrd> Vegetation<Sum> {
    #[inline(always)]
    pub(crate) fn kind(self, [town, open, growth]: [Sum; 3]) -> Terrain {
        let field = if growth < self.moor { Terrain::Grass } else { Terrain::Moor };
        let forest = if growth < self.thicket { Terrain::Thicket } else { Terrain::Wood };
        let country = if open < self.open { field } else { forest };
        if self.is_town(town) { Terrain::Town } else { country }
    }

    #[inline(always)]
    pub(super) fn is_town(self, town: Sum) -> bool {
        town < self.town
    }
}

/// The levels that decide the terrain, with each default filled in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    /// Where the water stands now.
    pub water: f64,
    /// Where the water stands in dry weather.
    pub shore: f64,
    /// The height above which snow lies, which is infinite if there is none.
    pub snow: f64,
    pub path: f64,
    pub cave: f64,
    pub vegetation: Vegetation,
}

impl Rules {
    pub(super) fn new(
        height: &Field,
        plants: &[Field; 3],
        relief: Relief,
        config: &RelfConfig,
    ) -> Self {
        let is_classic = config.world == World::Classic;
        // The original's numbers suit only its own profile and its own number of waves.
        let is_original = |field: &Field| {
            is_classic && config.profile.is_none() && field.vectors().len() == classic::WAVES
        };
        let lake = if is_original(height) { 204 } else { height.level(LAKE_SHARE) };
        let snow = || match config.world {
            World::Classic => f64::INFINITY,
            World::Seeded => relief.height(height.level(SNOW_SHARE).into()),
        };
        let own = if plants.iter().all(is_original) {
            Vegetation { town: 120, open: 255, moor: 255, thicket: 200 }
        } else {
            Vegetation::balanced(plants)
        };
        let [path, cave] = if is_classic { [2.0, 1.0] } else { [0.4, 0.4] };

        let levels = &config.levels;
        let shore = levels.lake.unwrap_or(relief.height(lake.into()));
        let mut vegetation = Vegetation {
            town: levels.town.unwrap_or(own.town),
            open: levels.open.unwrap_or(own.open),
            moor: levels.moor.unwrap_or(own.moor),
            thicket: levels.thicket.unwrap_or(own.thicket),
        };
        if config.cover != Cover::Varied {
            vegetation = Vegetation { town: NEVER, open: NEVER, thicket: NEVER, ..vegetation };
        }
        Self {
            water: shore + config.flood,
            shore,
            snow: levels.snow.unwrap_or_else(snow),
            path: levels.path.unwrap_or(path * config.relief),
            cave: levels.cave.unwrap_or(cave * config.relief),
            vegetation,
        }
    }

    /// The terrain at a height, given what would grow there.
    #[inline(always)]
    pub(super) fn terrain(&self, ground: f64, plants: Terrain) -> Terrain {
        let land = if ground > self.snow { Terrain::Snow } else { plants };
        let dry = if ground < self.shore { Terrain::Mud } else { land };
        if ground < self.water { Terrain::Lake } else { dry }
    }

    /// Whether [`terrain`](Self::terrain) overrules the plants at this height.
    #[inline(always)]
    pub(super) fn is_wet_or_snowy(&self, ground: f64) -> bool {
        (ground < self.shore.max(self.water)) | (ground > self.snow)
    }

    /// Paths follow the lines where the ground is as high as its own distant copy.
    #[inline(always)]
    pub(super) fn is_path(&self, ground: f64, distant: f64) -> bool {
        ground > self.water && (ground - distant).abs() < self.path
    }

    pub(super) fn levels(&self, relief: Relief) -> Levels {
        let finite = |height: f64| height.is_finite().then_some(height);
        let Vegetation { town, open, moor, thicket } = self.vegetation;
        Levels {
            lake: Some(self.shore),
            snow: finite(self.snow),
            mountain: finite(relief.mountain),
            town: Some(town),
            open: Some(open),
            moor: Some(moor),
            thicket: Some(thicket),
            path: Some(self.path),
            cave: Some(self.cave),
        }
    }
}

/// A level that no sum lies below.
const NEVER: i32 = -300_000;
