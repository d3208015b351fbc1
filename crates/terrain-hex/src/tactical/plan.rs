//! The settings of a tactical map, checked.

use terrain_core::SettingError;

use super::Layout;
use super::seams::Seams;
use crate::Terrain::{self, Clear, HeavyWoods, LightWoods, Sand, Snow};
use crate::{Biome, Cluster, HexConfig, Scenario, natural};

/// The hilliness at which a layout has just its own hills.
pub(super) const USUAL_HILLINESS: f64 = 0.4;
/// Cities have parks and the arctic has firs, though their weights have no woods.
const LEAST_WOODS: f64 = 0.06;

/// All that the stages need to know of the settings. One that is `None` is left to the layout.
pub(crate) struct Plan {
    /// The settings that the natural style has too, and their checks.
    shared: natural::Plan,
    pub(super) layout: Option<Layout>,
    /// With weights of the user's own, the biome that is most like them.
    pub(super) biome: Biome,
    /// The open ground that lies wherever nothing else is put.
    pub(super) background: Terrain,
    /// The weight of all woods together.
    pub(super) woods: f64,
    pub(super) hilliness: f64,
    pub(super) max_level: Option<u32>,
    pub(super) rivers: Option<f64>,
    pub(super) roads: Option<f64>,
    pub(super) seams: Option<Seams>,
}

impl Plan {
    /// The size has been checked.
    pub(crate) fn new(config: &HexConfig) -> Result<Self, SettingError> {
        let shared = natural::Plan::new(config)?;
        let is_seamless = config.seamless == Some(true);
        let seams = is_seamless.then(|| Seams::new(config, &shared.scenario)).transpose()?;
        let commonest =
            |best, next| if shared.share(&[next]) > shared.share(&[best]) { next } else { best };
        let has_few_trees = matches!(config.biome, Some(Biome::Arctic | Biome::Urban));
        Ok(Self {
            layout: config.layout,
            biome: config.weights.as_ref().map_or(config.biome(), Biome::nearest),
            background: [Sand, Snow].into_iter().fold(Clear, commonest),
            woods: if has_few_trees {
                LEAST_WOODS
            } else {
                shared.share(&[LightWoods, HeavyWoods])
            },
            hilliness: config.hilliness.unwrap_or(USUAL_HILLINESS),
            max_level: config.max_level,
            rivers: seams.as_ref().map(|seams| seams.rivers.len() as f64).or(config.rivers),
            roads: seams.as_ref().map(|seams| seams.roads.len() as f64).or(config.roads),
            seams,
            shared,
        })
    }

    /// `config`, which the plan came from, with the defaults written out that no seed decides.
    pub(crate) fn written_out(self, config: &HexConfig) -> HexConfig {
        HexConfig {
            seamless: Some(self.seams.is_some()),
            hilliness: Some(self.hilliness),
            max_level: self.max_level,
            rivers: self.rivers,
            roads: self.roads,
            ..self.shared.written_out(config)
        }
    }

    pub(super) fn size(&self) -> [u32; 2] {
        self.shared.size
    }

    pub(super) fn scenario(&self) -> &Scenario {
        &self.shared.scenario
    }

    pub(super) fn clusters(&self) -> &[Cluster] {
        &self.shared.clusters
    }

    /// The weight of `terrain`, from 0 to 1.
    pub(super) fn weight(&self, terrain: Terrain) -> f64 {
        self.shared.share(&[terrain])
    }

    /// How often the land may be drawn.
    pub(super) fn attempts(&self) -> usize {
        self.shared.attempts()
    }
}
