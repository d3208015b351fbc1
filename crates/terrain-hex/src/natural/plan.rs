//! The settings of a natural map, checked and with every default filled in.

use terrain_core::SettingError;

use super::Cluster;
use super::rules::TERRAINS;
use crate::config::unwanted;
use crate::{Deployment, HexConfig, Scenario, Symmetry, Terrain};

pub(crate) const MAX_LEVEL: u32 = 12;
pub(crate) const MAX_ROUTES: u32 = 8;
const MAX_WEIGHT: f64 = 1e6;

/// A map with this share of buildings is a city: flatter, and with streets in place of roads.
const CITY_SHARE: f64 = 0.2;
const CITY_HILLINESS: f64 = 0.15;
const DEFAULT_HILLINESS: f64 = 0.4;
const DEFAULT_MAX_LEVEL: u32 = 3;
/// A map with a smaller share of water has no river unless one is asked for.
const RIVER_SHARE: f64 = 0.05;
/// The most hexes that are drawn over all tries, and the least and most tries whatever the size.
const HEX_BUDGET: u32 = 1 << 24;
const ATTEMPTS: [u32; 2] = [8, 96];

/// All that the stages need to know of the settings.
pub(crate) struct Plan {
    pub(crate) size: [u32; 2],
    shares: Shares,
    pub(super) hilliness: f64,
    pub(super) max_level: u32,
    pub(super) rivers: f64,
    pub(super) roads: f64,
    pub(crate) clusters: Vec<Cluster>,
    pub(crate) scenario: Scenario,
}

impl Plan {
    /// The size has been checked.
    pub(crate) fn new(config: &HexConfig) -> Result<Self, SettingError> {
        let (size, shares) = (config.size(), Shares::new(config)?);
        let is_city = shares.of(Terrain::Building) >= CITY_SHARE;
        let is_wet = shares.of(Terrain::Water) >= RIVER_SHARE;
        let [rivers, roads] = usual_routes(size);
        let hilliness = if is_city { CITY_HILLINESS } else { DEFAULT_HILLINESS };
        let plan = Self {
            size,
            shares,
            hilliness: config.hilliness.unwrap_or(hilliness),
            max_level: config.max_level.unwrap_or(DEFAULT_MAX_LEVEL),
            rivers: config.rivers.unwrap_or(if is_wet { rivers } else { 0.0 }),
            roads: config.roads.unwrap_or(if is_city { 0.0 } else { roads }),
            clusters: config.clusters.clone().unwrap_or_default(),
            scenario: scenario(config),
        };
        SettingError::check("hilliness", plan.hilliness, 0.0..=1.0)?;
        SettingError::check("max_level", plan.max_level, 1..=MAX_LEVEL)?;
        SettingError::check("rivers", plan.rivers, 0.0..=MAX_ROUTES.into())?;
        SettingError::check("roads", plan.roads, 0.0..=MAX_ROUTES.into())?;
        Cluster::validate_all(&plan.clusters)?;
        plan.scenario.validate(size)?;
        Ok(plan)
    }

    /// `config`, which the plan came from, with the defaults written out.
    pub(crate) fn written_out(self, config: &HexConfig) -> HexConfig {
        HexConfig {
            biome: config.weights.is_none().then(|| config.biome()),
            size: Some(self.size),
            hilliness: Some(self.hilliness),
            max_level: Some(self.max_level),
            rivers: Some(self.rivers),
            roads: Some(self.roads),
            clusters: Some(self.clusters),
            deployment: Some(self.scenario.deployment),
            profiles: Some(self.scenario.profiles),
            symmetry: Some(self.scenario.symmetry),
            ..config.clone()
        }
    }

    /// The part of the map that `terrains` take together.
    pub(crate) fn share(&self, terrains: &[Terrain]) -> f64 {
        terrains.iter().map(|&terrain| self.shares.of(terrain)).sum()
    }

    /// The number of hexes that `terrains` take together.
    pub(super) fn quota(&self, terrains: &[Terrain]) -> usize {
        (self.share(terrains) * f64::from(self.size[0] * self.size[1])).round() as usize
    }

    /// The terrain that lies wherever no other is put: the commonest kind of open ground, or
    /// failing that of any ground that needs no building up.
    pub(super) fn background(&self) -> Terrain {
        use Terrain::{Clear, HeavyWoods, Ice, LightWoods, Mud, Rough, Sand, Snow, Swamp};
        let commonest = |terrains: &[Terrain]| {
            let present = terrains.iter().copied().filter(|&terrain| self.share(&[terrain]) > 0.0);
            present.max_by(|&a, &b| self.share(&[a]).total_cmp(&self.share(&[b])))
        };
        let groups: [&[Terrain]; 3] =
            [&[Snow, Sand, Clear], &[LightWoods], &[HeavyWoods, Ice, Rough, Mud, Swamp]];
        groups.into_iter().find_map(commonest).unwrap_or(Clear)
    }

    /// How often the land may be drawn. Luck evens out on a large map, where a try costs most.
    pub(crate) fn attempts(&self) -> usize {
        (HEX_BUDGET / (self.size[0] * self.size[1])).clamp(ATTEMPTS[0], ATTEMPTS[1]) as usize
    }
}

/// The mean numbers of rivers and of roads, in whole tenths. A single sheet may well have neither,
/// and a large map has one or two of each.
fn usual_routes(size: [u32; 2]) -> [f64; 2] {
    /// The shorter side counts as no less and no more than this.
    const SIDES: [u32; 2] = [24, 80];
    const HEXES_PER_TENTH: u32 = 4;
    const RIVER_TENTHS_PER_ROAD: f64 = 7.5;
    let side = size[0].min(size[1]).clamp(SIDES[0], SIDES[1]);
    let roads = f64::from(side / HEXES_PER_TENTH) / 10.0;
    [(roads * RIVER_TENTHS_PER_ROAD).round() / 10.0, roads]
}

/// The part of the map for each of [`TERRAINS`]. The parts sum to 1.
struct Shares([f64; TERRAINS.len()]);

impl Shares {
    fn new(config: &HexConfig) -> Result<Self, SettingError> {
        let given = match &config.weights {
            Some(_) if config.biome.is_some() => {
                return Err(unwanted("biome", "when weights are given"));
            }
            Some(weights) => weights.iter().map(|(&terrain, &weight)| (terrain, weight)).collect(),
            None => config.biome().weights().to_vec(),
        };
        let mut weights = [0.0; TERRAINS.len()];
        for (terrain, weight) in given {
            SettingError::check(terrain.name(), weight, 0.0..=MAX_WEIGHT)
                .map_err(|error| error.within("weights"))?;
            let unplaced = || unwanted(terrain.name(), "with style natural").within("weights");
            weights[Self::index(terrain).ok_or_else(unplaced)?] = weight;
        }
        let total: f64 = weights.iter().sum();
        if total == 0.0 {
            return Err(SettingError::new("the sum of weights", 0, "more than 0"));
        }
        Ok(Self(weights.map(|weight| weight / total)))
    }

    fn index(terrain: Terrain) -> Option<usize> {
        TERRAINS.iter().position(|&known| known == terrain)
    }

    fn of(&self, terrain: Terrain) -> f64 {
        Self::index(terrain).map_or(0.0, |index| self.0[index])
    }
}

/// A property for each terrain, so that editors and error messages can name them.
#[cfg(feature = "schema")]
pub(crate) fn weights_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
    let mut properties = schemars::Schema::default();
    for terrain in TERRAINS {
        let description =
            format!("Natural and tactical maps: the weight of {terrain}, instead of a biome.");
        let weight = schemars::json_schema!({
            "description": description, "type": "number", "minimum": 0, "maximum": MAX_WEIGHT,
        });
        properties.insert(terrain.to_string(), weight.into());
    }
    schemars::json_schema!({ "type": "object", "properties": properties, "additionalProperties": false })
}

/// The game that `config` asks for, with the defaults filled in.
pub(crate) fn scenario(config: &HexConfig) -> Scenario {
    let (size, symmetry) = (config.size(), config.symmetry.unwrap_or_default());
    // Only sides that face each other across the mirror get the same ground.
    let facing = (symmetry == Symmetry::Mirror && size[0] > 1).then_some(Deployment::WestEast);
    let standard = match config.deployment.or(facing) {
        Some(deployment) => Scenario::between(deployment, size),
        None => Scenario::standard(size),
    };
    let profiles = config.profiles.clone().unwrap_or(standard.profiles);
    Scenario { deployment: standard.deployment, profiles, symmetry }
}
