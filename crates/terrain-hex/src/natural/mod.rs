//! The natural style: a landscape built in the order that nature and then people would build it.
//!
//! Each terrain takes exactly its share of the hexes, and takes those that suit it best. That is
//! why shares match the weights on every seed while the terrain still lies in patches.
//!
//! The draft and the stages that are `pub(crate)` serve the other styles too. What they do to a
//! natural map may never change.

pub(crate) mod buildings;
pub(crate) mod clusters;
mod cover;
mod draft;
mod extra;
pub(crate) mod field;
mod labels;
mod lakes;
mod patches;
mod plan;
pub(crate) mod playtest;
mod relief;
pub(crate) mod repair;
mod rivers;
pub(crate) mod roads;
pub(crate) mod route;
pub(crate) mod rules;
mod town;

use terrain_core::{Seed, SettingError, Stream};

pub use self::clusters::Cluster;
pub(crate) use self::draft::{Cell, Draft, Surface};
pub(crate) use self::extra::Extra;
#[cfg(feature = "schema")]
pub(crate) use self::plan::{MAX_LEVEL, MAX_ROUTES, weights_schema};
pub(crate) use self::plan::{Plan, scenario};
use self::repair::Game;
use crate::{BattleMap, HexConfig, Remedy, Repair};

pub(crate) fn generate(seed: &Seed, config: &HexConfig) -> Result<BattleMap, SettingError> {
    let plan = Plan::new(config)?;
    let game =
        Game { scenario: &plan.scenario, background: plan.background(), rules: &rules::RULES };
    let mut repairs = Vec::new();
    loop {
        let mut draft = landscape(&plan, seed.stream("hex land").at([repairs.len() as i64]));
        match repair::make_playable(&mut draft, &game) {
            Ok(more) => {
                let mut map = draft.into_map()?;
                map.set_scenario(plan.scenario)?;
                repairs.extend(more);
                map.notes_mut().repairs = repairs;
                return Ok(map);
            }
            Err(failure) if repairs.len() + 1 == plan.attempts() => return Err(failure.into()),
            Err(failure) => repairs.push(Repair::new(Remedy::Redraw, &failure.profile, Vec::new())),
        }
    }
}

fn landscape(plan: &Plan, stream: Stream) -> Draft {
    let mut draft = Draft::blank(plan.size, plan.scenario.symmetry, plan.background());
    let mut heights = relief::heights(&draft, stream.stream("relief"));
    let mouth = rivers::trace(&mut draft, &mut heights, plan, stream.stream("rivers"));
    relief::terrace(&mut draft, &heights, plan);
    lakes::flood(&mut draft, &heights, mouth, plan, stream.stream("lakes"));
    let centrality = town::found(&mut draft, plan, stream.stream("town"));
    cover::spread(&mut draft, &heights, plan, stream.stream("cover"));
    clusters::add(&mut draft, &plan.clusters, stream.stream("clusters"));
    lakes::deepen(&mut draft);
    buildings::raise(&mut draft, centrality.as_deref(), stream.stream("buildings"));
    roads::build(&mut draft, plan, stream.stream("roads"));
    rivers::settle(&mut draft);
    draft
}
