//! The one call that makes a map of any view.

use terrain_core::{Digest, Seed, SettingError};

use crate::{
    CavernPlan, Globe, MinePlan, Planet, Relf, RelfConfig, Space, StarField, Survey, View, Vista,
};

/// Makes the map that `seed` and `config` stand for.
///
/// # Errors
/// If a setting is out of range.
pub fn generate(seed: &Seed, config: &RelfConfig) -> Result<RelfMap, SettingError> {
    let RelfConfig { at, camera, space, .. } = *config;
    let size = config.size();
    let world = || Relf::new(seed, config);
    Ok(match config.view {
        View::Map => RelfMap::Map(world()?.survey(&config.window())?),
        View::Scene => RelfMap::Scene(world()?.vista(at, camera, size)?),
        View::Mines => RelfMap::Mines(world()?.mines().plan(at, size)?),
        View::Caverns => RelfMap::Caverns(world()?.caverns().plan(&config.window())?),
        View::Sky => RelfMap::Sky(world()?.sky_islands().vista(at, camera, size)?),
        View::Planet => {
            RelfMap::Planet(Globe { facing: at, ..Planet::new(seed, config)?.globe(size)? })
        }
        View::Stars => {
            let (corner, size) = ([at[0], at[1], space.z], [size[0], size[1], space.depth]);
            RelfMap::Stars(Space::new(seed, config)?.star_field(corner, size)?)
        }
    })
}

/// A map of any [`View`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "view", rename_all = "lowercase"))]
#[non_exhaustive]
pub enum RelfMap {
    /// What [`View::Map`] makes.
    Map(Survey),
    /// What [`View::Scene`] makes.
    Scene(Vista),
    /// What [`View::Mines`] makes.
    Mines(MinePlan),
    /// What [`View::Caverns`] makes.
    Caverns(CavernPlan),
    /// What [`View::Sky`] makes.
    Sky(Vista),
    /// What [`View::Planet`] makes.
    Planet(Globe),
    /// What [`View::Stars`] makes.
    Stars(StarField),
}

impl RelfMap {
    /// The view that it is a map of.
    pub fn view(&self) -> View {
        match self {
            Self::Map(_) => View::Map,
            Self::Scene(_) => View::Scene,
            Self::Mines(_) => View::Mines,
            Self::Caverns(_) => View::Caverns,
            Self::Sky(_) => View::Sky,
            Self::Planet(_) => View::Planet,
            Self::Stars(_) => View::Stars,
        }
    }

    /// The fingerprint of the map's content.
    pub fn digest(&self) -> Digest {
        match self {
            Self::Map(survey) => survey.digest(),
            Self::Scene(vista) | Self::Sky(vista) => vista.digest(),
            Self::Mines(plan) => plan.digest(),
            Self::Caverns(plan) => plan.digest(),
            Self::Planet(globe) => globe.digest(),
            Self::Stars(field) => field.digest(),
        }
    }

    /// The window on the surface, if this view has one.
    pub fn survey(&self) -> Option<&Survey> {
        match self {
            Self::Map(survey) => Some(survey),
            Self::Scene(vista) | Self::Sky(vista) => Some(&vista.survey),
            _ => None,
        }
    }

    /// Checks a map that was edited. One that was generated or deserialised always passes.
    ///
    /// # Errors
    /// If its arrays differ in size, or a number is out of range.
    pub fn validate(&self) -> Result<(), SettingError> {
        match self {
            Self::Map(survey) => survey.validate(),
            Self::Scene(vista) | Self::Sky(vista) => vista.validate(),
            Self::Mines(plan) => plan.validate(),
            Self::Caverns(plan) => plan.validate(),
            Self::Planet(globe) => globe.validate(),
            Self::Stars(field) => field.validate(),
        }
    }
}
