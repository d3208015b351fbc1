//! The ways in which an arena can be unplayable.

use std::fmt;

use super::{BLOCKADE, Cell, MAX_IMBALANCE, MIN_REACH, Rect, TEAMS, UNIT};

/// One breach of one rule. A `team` is an index into [`TEAMS`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "the messages below say what each field is")]
pub enum Fault {
    SpawnBlocked { team: usize, cells: u32 },
    ObjectiveBlocked,
    NarrowCorridor { way: usize, at: Cell },
    SpawnsInSight,
    NoRoute { team: usize },
    SingleRoute { team: usize, choke: Rect },
    IsolatedBiome { district: u8, neighbors: u32 },
    UnreachableGround { reach: f64, at: Cell },
    UnfairSpawns { lengths: [u32; 2] },
}

impl Fault {
    /// The name of the rule, which never changes.
    pub fn rule(&self) -> &'static str {
        match self {
            Self::SpawnBlocked { .. } => "spawn-blocked",
            Self::ObjectiveBlocked => "objective-blocked",
            Self::NarrowCorridor { .. } => "narrow-corridor",
            Self::SpawnsInSight => "spawns-in-sight",
            Self::NoRoute { .. } => "no-route",
            Self::SingleRoute { .. } => "single-route",
            Self::IsolatedBiome { .. } => "isolated-biome",
            Self::UnreachableGround { .. } => "unreachable-ground",
            Self::UnfairSpawns { .. } => "unfair-spawns",
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::SpawnBlocked { team, cells } => {
                write!(f, "the {} spawn is blocked in {cells} of its cells", TEAMS[team])
            }
            Self::ObjectiveBlocked => {
                write!(f, "the objective has no room for a {UNIT}x{UNIT} unit")
            }
            Self::NarrowCorridor { way, .. } => write!(f, "corridor {way} is under {UNIT} wide"),
            Self::SpawnsInSight => f.write_str("the centres of the spawns see each other"),
            Self::NoRoute { team } => write!(f, "{} cannot get to the objective", TEAMS[team]),
            Self::SingleRoute { team, .. } => write!(
                f,
                "walling off one {BLOCKADE}x{BLOCKADE} square cuts {} from the objective",
                TEAMS[team]
            ),
            Self::IsolatedBiome { district, neighbors } => {
                write!(f, "biome {district} is joined to {neighbors} of its neighbours, too few")
            }
            Self::UnreachableGround { reach, .. } => write!(
                f,
                "a unit can reach {:.1}% of the ground it fits on, under {:.0}%",
                (reach * 1000.0).floor() / 10.0,
                MIN_REACH * 100.0
            ),
            Self::UnfairSpawns { lengths: [blue, red] } => write!(
                f,
                "the objective is {blue} steps from blue and {red} from red, over {:.0}% apart",
                MAX_IMBALANCE * 100.0
            ),
        }
    }
}
