//! The faults of walking, as findings.

use terrain_core::SettingError;
use terrain_core::walk::{Fault, Layout, Team};

use crate::{Finding, Place, Severity};

/// The finding for an arena that cannot be judged at all.
pub(super) fn malformed(error: &SettingError) -> Finding {
    Finding::new("malformed", Place::Map, error.to_string())
}

/// The findings for the `faults` of a map with `layout`.
pub(super) fn findings(faults: &[Fault], layout: &Layout) -> Vec<Finding> {
    faults.iter().map(|&fault| finding(fault, layout).with_severity(severity(fault))).collect()
}

/// A fault is an error if it keeps a team from starting, or from getting to the objective.
fn severity(fault: Fault) -> Severity {
    match fault {
        Fault::SpawnBlocked { .. } | Fault::ObjectiveBlocked { .. } | Fault::NoRoute { .. } => {
            Severity::Error
        }
        _ => Severity::Warning,
    }
}

fn finding(fault: Fault, layout: &Layout) -> Finding {
    let at = |cell| Finding::new(fault.rule(), Place::Cell(cell), fault.to_string());
    let at_spawn = |team: Team| at(layout.spawns[team.index].center());
    let whole = || Finding::new(fault.rule(), Place::Map, fault.to_string());
    // Figures count teams from 1, as messages do.
    let number = |team: Team| team.index as u32 + 1;
    let is_duel = layout.spawns.len() == 2;
    match fault {
        Fault::SpawnBlocked { team, cells, .. } => at_spawn(team).with("cells", cells),
        Fault::ObjectiveBlocked { .. } => at(layout.objective.center()),
        Fault::NarrowCorridor { corridor, at: cell, .. } => {
            at(cell).with("corridor", corridor as u32)
        }
        Fault::SpawnsInSight { teams: [first, second], .. } if !is_duel => {
            whole().with("team", number(first)).with("other_team", number(second))
        }
        Fault::NoRoute { team, .. } => at_spawn(team),
        Fault::SingleRoute { team, choke, .. } => {
            let finding =
                at(choke.center()).with("min_x", choke.min[0]).with("min_y", choke.min[1]);
            if is_duel { finding } else { finding.with("team", number(team)) }
        }
        Fault::IsolatedDistrict { district, neighbors, .. } => {
            whole().with("biome", district).with("neighbors", neighbors)
        }
        Fault::UnreachableGround { reach, at: cell, .. } => at(cell).with("reachable", reach),
        Fault::UnfairSpawns { teams: [nearest, furthest], lengths: [least, most], .. } => {
            if is_duel {
                let (blue, red) = if nearest.index == 0 { (least, most) } else { (most, least) };
                whole().with("blue", blue).with("red", red)
            } else {
                let teams =
                    whole().with("team", number(nearest)).with("other_team", number(furthest));
                teams.with("steps", least).with("other_steps", most)
            }
        }
        _ => whole(),
    }
}
