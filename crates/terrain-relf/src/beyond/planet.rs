//! A planet. Its waves run through space, not along latitude and longitude, so it has no seam and
//! its poles are like any other place.

use terrain_core::{Seed, SettingError, Stream, math};

use crate::area::round_half_up;
use crate::surface::random_feature;
use crate::surface::rules::{Vegetation, profile};
use crate::waves::{Field, Linear, quantile, spiral};
use crate::{Feature, RelfConfig, Terra, Terrain};

/// The standard deviation of the continents' heights, in metres.
const RELIEF: f64 = 24.0;
/// There is at most one feature in each cube of this side.
const CUBE: i64 = 32;
/// A cube's feature drops onto the surface from at most this far.
const SHELL: f64 = 5.0;

/// A round world with sea level at height 0. z points to its north pole, and x to longitude 0.
#[derive(Clone, Debug)]
pub struct Planet {
    radius: f64,
    /// Continents and hills, each with what takes its sum to metres.
    layers: [(Field, Linear); 2],
    sea_level: f64,
    snow_level: f64,
    plants: [Field; 3],
    vegetation: Vegetation,
    features: Stream,
}

/// A feature on a planet.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct PlanetFeature {
    /// Metres from the planet's centre, at sea level.
    pub position: [f64; 3],
    /// What it is.
    pub feature: Feature,
}

impl Planet {
    /// The planet of `seed`, with the profile and the relief of `config`.
    ///
    /// # Errors
    /// If a setting is out of range.
    pub fn new(seed: &Seed, config: &RelfConfig) -> Result<Self, SettingError> {
        config.validate()?;
        let (profile, stream) = (profile(seed, config), seed.stream("planet"));
        let field =
            |name, count, lengths| Field::solid(&profile, count, lengths, stream.stream(name));
        let layer = |field: Field, share: f64| {
            let (Linear { scale, shift }, metres) =
                (field.standard(), share * RELIEF * config.relief);
            (field, Linear { scale: scale * metres, shift: shift * metres })
        };
        let plants = [
            field("town", 8, 140.0..220.0),
            field("open", 12, 36.0..60.0),
            field("growth", 12, 56.0..90.0),
        ];
        let mut planet = Self {
            radius: config.planet.radius,
            layers: [
                layer(field("continents", 32, 17.0..27.0), 1.0),
                layer(field("hills", 32, 90.0..140.0), 0.17),
            ],
            sea_level: 0.0,
            snow_level: 0.0,
            vegetation: Vegetation::balanced(&plants),
            plants,
            features: stream.stream("features"),
        };

        const PROBES: u32 = 2048;
        let probe = |index| spiral(0.0, index, f64::from(2 * index + 1) / f64::from(PROBES) - 1.0);
        let millimetres = |index| (planet.ground(planet.surface(probe(index))) * 1e3) as i64;
        let heights: Vec<i64> = (0..PROBES).map(millimetres).collect();
        let level = |share: f64| quantile(heights.clone(), share) as f64 / 1e3;
        // The probes miss the very highest and lowest places, which a planet of all sea must not.
        let sea = config.planet.sea;
        let beyond = RELIEF * config.relief * (f64::from(sea == 1.0) - f64::from(sea == 0.0));
        planet.sea_level = level(sea) + beyond;
        planet.snow_level = level(1.0 - 0.03 * (1.0 - sea)) - planet.sea_level;
        Ok(planet)
    }

    /// In metres, at sea level.
    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// The unit vector towards a longitude and a latitude, in degrees.
    pub fn direction([longitude, latitude]: [f64; 2]) -> [f64; 3] {
        let (east, north) =
            (math::sin_cos(math::to_radians(longitude)), math::sin_cos(math::to_radians(latitude)));
        [east.1 * north.1, east.0 * north.1, north.0]
    }

    /// Everything on the surface in `direction` from the centre. The sea is [`Terrain::Lake`].
    /// A vector with no direction counts as north.
    pub fn terra(&self, direction: [f64; 3]) -> Terra {
        let point = self.surface(direction);
        let (ground, terrain) = self.land(point);
        let spot = point.map(round_half_up);
        let feature = match self.in_cube(spot.map(|coordinate| coordinate.div_euclid(CUBE))) {
            Some(found)
                if terrain.bears_features() && found.position.map(round_half_up) == spot =>
            {
                found.feature
            }
            _ => Feature::None,
        };
        Terra::new(ground, 0.0, terrain).with(feature, [spot[0], spot[1]])
    }

    /// Every feature on the planet.
    pub fn features(&self) -> impl Iterator<Item = PlanetFeature> {
        let reach = self.radius as i64 / CUBE + 2;
        let columns = (-reach..reach).flat_map(move |y| (-reach..reach).map(move |x| [x, y]));
        let cubes = columns.flat_map(move |[x, y]| {
            // Only the cubes whose centres lie near the surface can hold a feature.
            let [east, north] = [x, y].map(|index| index as f64 + 0.5);
            let z_at = |radius: f64| {
                (radius * radius - east * east - north * north).max(0.0).sqrt() as i64
            };
            let cubes = self.radius / CUBE as f64;
            (z_at(cubes - 1.5)..=z_at(cubes + 1.5)).flat_map(move |z| [[x, y, z], [x, y, -1 - z]])
        });
        let found = cubes.filter_map(|cube| self.in_cube(cube));
        found.filter(|found| self.terra(found.position).feature == found.feature)
    }

    pub(super) fn surface(&self, direction: [f64; 3]) -> [f64; 3] {
        let length = length(direction);
        if !length.is_normal() {
            return [0.0, 0.0, self.radius];
        }
        direction.map(|component| component / length * self.radius)
    }

    fn ground(&self, point: [f64; 3]) -> f64 {
        let [continents, hills] =
            self.layers.each_ref().map(|(field, metres)| metres.of(field.smooth(point)));
        continents + hills - self.sea_level
    }

    /// The height of the ground and its terrain, at a point of the surface.
    pub(super) fn land(&self, point: [f64; 3]) -> (f64, Terrain) {
        let ground = self.ground(point);
        // The snow line comes down to the sea at about 70 degrees of latitude.
        let polar = (point[2] / self.radius) * (point[2] / self.radius) / 0.88;
        let terrain = if ground < 0.0 {
            Terrain::Lake
        } else if ground > self.snow_level * (1.0 - polar * polar * polar) {
            Terrain::Snow
        } else {
            self.vegetation.kind(self.plants.each_ref().map(|field| field.stepped(point)))
        };
        (ground, terrain)
    }

    fn in_cube(&self, cube: [i64; 3]) -> Option<PlanetFeature> {
        let bits = self.features.hash(cube);
        let within = |axis: usize| f64::from((bits >> (16 * axis)) as u16) / 65_536.0;
        let start = [0, 1, 2].map(|axis| (cube[axis] as f64 + within(axis)) * CUBE as f64);
        if (length(start) - self.radius).abs() > SHELL {
            return None;
        }
        let position = self.surface(start);
        let stays = position.map(|coordinate| round_half_up(coordinate).div_euclid(CUBE)) == cube;
        stays.then(|| PlanetFeature { position, feature: random_feature((bits >> 48) as u16) })
    }
}

fn length([x, y, z]: [f64; 3]) -> f64 {
    (x * x + y * y + z * z).sqrt()
}
