//! The ways in which a map can break its rules.

use std::fmt;

use super::{Cell, Rect, Unit};

/// The team that starts at one spawn. It displays as its name, or else as "team 3" or the like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Team {
    /// Its place in [`Layout::spawns`](super::Layout::spawns), from 0.
    pub index: usize,
    /// Its entry in [`Layout::team_names`](super::Layout::team_names), if it has one.
    pub name: Option<&'static str>,
}

impl fmt::Display for Team {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name {
            Some(name) => f.write_str(name),
            None => write!(f, "team {}", self.index + 1),
        }
    }
}

/// One breach of one of the [`Rules`](super::Rules). It displays as a sentence for people.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fault {
    /// Some cells of a spawn are not passable.
    #[non_exhaustive]
    SpawnBlocked {
        /// Whose spawn it is.
        team: Team,
        /// How many of its cells are blocked.
        cells: u32,
    },
    /// The unit fits nowhere on the objective.
    #[non_exhaustive]
    ObjectiveBlocked {
        /// The unit that does not fit.
        unit: Unit,
    },
    /// The unit cannot follow a corridor without leaving it.
    #[non_exhaustive]
    NarrowCorridor {
        /// The corridor's place in [`Layout::corridors`](super::Layout::corridors), from 0.
        corridor: usize,
        /// The first cell of the corridor's line at which the unit is stuck.
        at: Cell,
        /// The unit that is stuck.
        unit: Unit,
    },
    /// Units in the middle of two spawns see each other.
    #[non_exhaustive]
    SpawnsInSight {
        /// The two teams, in the order of their spawns.
        teams: [Team; 2],
    },
    /// No way leads from a spawn to the objective.
    #[non_exhaustive]
    NoRoute {
        /// The team that is cut off.
        team: Team,
    },
    /// One blockade can cut a spawn from the objective.
    #[non_exhaustive]
    SingleRoute {
        /// The team that it would cut off.
        team: Team,
        /// The first such square on the team's way. It may hang over the edge of the map.
        choke: Rect,
    },
    /// The unit can step from a district into too few of its neighbours.
    #[non_exhaustive]
    IsolatedDistrict {
        /// The district's number.
        district: u8,
        /// How many neighbours the unit can step into.
        neighbors: u32,
    },
    /// Too much of the ground on which the unit fits is out of its reach.
    #[non_exhaustive]
    UnreachableGround {
        /// The share that it can reach, from 0 to 1.
        reach: f64,
        /// The percentage that the rules ask for.
        required_percent: u32,
        /// One position that it cannot reach.
        at: Cell,
    },
    /// One team is much further from the objective than another.
    #[non_exhaustive]
    UnfairSpawns {
        /// The nearest team and the furthest.
        teams: [Team; 2],
        /// The steps that each of the two needs.
        lengths: [u32; 2],
        /// The difference that the rules allow, in percent of the shorter way.
        tolerance_percent: u32,
    },
}

impl Fault {
    /// The name of the rule, such as `no-route`. Names never change.
    pub fn rule(&self) -> &'static str {
        match self {
            Self::SpawnBlocked { .. } => "spawn-blocked",
            Self::ObjectiveBlocked { .. } => "objective-blocked",
            Self::NarrowCorridor { .. } => "narrow-corridor",
            Self::SpawnsInSight { .. } => "spawns-in-sight",
            Self::NoRoute { .. } => "no-route",
            Self::SingleRoute { .. } => "single-route",
            Self::IsolatedDistrict { .. } => "isolated-biome",
            Self::UnreachableGround { .. } => "unreachable-ground",
            Self::UnfairSpawns { .. } => "unfair-spawns",
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::SpawnBlocked { team, cells } => {
                write!(f, "the {team} spawn is blocked in {cells} of its cells")
            }
            Self::ObjectiveBlocked { unit: Unit { width, height } } => {
                write!(f, "the objective has no room for a unit {width} wide and {height} tall")
            }
            Self::NarrowCorridor { corridor, unit, .. } => {
                write!(f, "corridor {corridor} is under {} wide", unit.width)
            }
            Self::SpawnsInSight { teams: [first, second] } => {
                write!(f, "the centres of the {first} and {second} spawns see each other")
            }
            Self::NoRoute { team } => write!(f, "{team} cannot get to the objective"),
            Self::SingleRoute { team, choke } => {
                let [side, _] = choke.size();
                write!(f, "walling off one {side}x{side} square cuts {team} from the objective")
            }
            Self::IsolatedDistrict { district, neighbors } => {
                write!(f, "biome {district} is joined to {neighbors} of its neighbours, too few")
            }
            Self::UnreachableGround { reach, required_percent, .. } => {
                // Rounded down, so that a near miss does not read as the figure that it missed.
                let percent = (reach * 1000.0).floor() / 10.0;
                write!(
                    f,
                    "a unit can reach {percent:.1}% of the ground it fits on, \
                     under {required_percent}%"
                )
            }
            Self::UnfairSpawns { teams, lengths, tolerance_percent } => {
                let [first, second] = if teams[0].index < teams[1].index { [0, 1] } else { [1, 0] };
                write!(
                    f,
                    "the objective is {} steps from {} and {} from {}, \
                     over {tolerance_percent}% apart",
                    lengths[first], teams[first], lengths[second], teams[second],
                )
            }
        }
    }
}
