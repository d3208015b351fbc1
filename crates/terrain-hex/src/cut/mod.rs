//! A battle map cut from a place: its ground is laid on hexes, and then made playable.
//!
//! Nothing is drawn afresh, as the place is what the user asked for. So repairs have to cope with
//! any land, and the seed only scatters what the land leaves open, such as the trees of a woodland.

mod cover;
mod earthworks;
mod fairness;
mod frame;
mod ground;
mod lines;
mod plan;
mod relief;
mod repair;
mod scatter;
#[cfg(feature = "serde")]
pub(crate) mod stored;
mod structures;

use terrain_core::{Seed, SettingError};

pub use self::cover::Cover;
pub use self::ground::{Building, Ground, Line};
#[cfg(feature = "schema")]
pub(crate) use self::plan::{FARTHEST, HEX_WIDTH, LEVEL_HEIGHT};
pub(crate) use self::plan::{Plan, check_given};
use crate::config::unwanted;
use crate::natural::Draft;
use crate::{BattleMap, HexConfig, Symmetry, Terrain};

pub(crate) fn generate(seed: &Seed, config: &HexConfig) -> Result<BattleMap, SettingError> {
    let plan = Plan::new(config)?;
    let unmade = || unwanted("from", "for ground, unless terrain-kit is there to make that land");
    let ground = config.ground.as_deref().ok_or_else(unmade)?;

    let mut draft = Draft::blank(plan.frame.size, Symmetry::None, Terrain::Clear);
    let plots = relief::survey(ground, &plan.frame, &draft.sheet)?;
    relief::terrace(&mut draft, &plots, plan.level_height)?;
    relief::run_rivers(&mut draft, ground, &plan.frame);
    let theme = scatter::cover(&mut draft, &plots, &plan, seed.stream("hex cover"));
    structures::lay_roads(&mut draft, ground, &plan.frame);
    structures::raise_buildings(&mut draft, ground, &plan);
    let (scenario, repairs) = repair::make_playable(&mut draft, &plan.scenarios)?;

    let mut map = draft.into_map()?;
    map.set_scenario(scenario)?;
    (map.notes_mut().theme, map.notes_mut().repairs) = (Some(theme.into()), repairs);
    Ok(map)
}
