//! Where two sides start, and what they are promised.

use terrain_core::{SettingError, named_enum};

use super::ZoneRules;
use crate::{MovementProfile, OddQ, Symmetry};

/// Two zones and a centre need this many hexes from edge to edge.
pub(super) const SHORTEST: u32 = 3;
const MOST_PROFILES: usize = 16;

named_enum! {
    /// The two edges that the sides start from.
    pub enum Deployment as "deployment" {
        /// The top and bottom rows.
        NorthSouth = "north-south",
        /// The first and last columns.
        WestEast = "west-east",
    }
}

impl Deployment {
    pub(crate) fn edges(self) -> [Edge; 2] {
        match self {
            Self::NorthSouth => [Edge::North, Edge::South],
            Self::WestEast => [Edge::West, Edge::East],
        }
    }

    /// The other two edges.
    pub(crate) fn across(self) -> Self {
        if self == Self::NorthSouth { Self::WestEast } else { Self::NorthSouth }
    }

    /// The hexes along each of the two edges, and from one to the other.
    pub(crate) fn breadth_and_length(self, [width, height]: [u32; 2]) -> [u32; 2] {
        if self == Self::NorthSouth { [width, height] } else { [height, width] }
    }
}

/// One of the four borders of a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edge {
    North,
    South,
    West,
    East,
}

impl Edge {
    /// The hex that is `along` the edge from its north or west end, and `inward` from it.
    pub(crate) fn hex(self, [width, height]: [u32; 2], along: u32, inward: u32) -> OddQ {
        let [column, row] = match self {
            Self::North => [along, inward],
            Self::South => [along, height - 1 - inward],
            Self::West => [inward, along],
            Self::East => [width - 1 - inward, along],
        };
        OddQ::new(column as i32, row as i32)
    }

    /// The steps from `at` to the nearest hex on the edge.
    pub(crate) fn distance(self, [width, height]: [u32; 2], at: OddQ) -> u32 {
        match self {
            Self::North => at.row as u32,
            Self::South => height - 1 - at.row as u32,
            Self::West => at.column as u32,
            Self::East => width - 1 - at.column as u32,
        }
    }
}

/// A game for two sides. For each profile, a playable map gives both zones
/// [`room`](Self::room) that the other side can reach, and equally cheap ways to the centre, to
/// within [`TOLERANCE_PERCENT`](Self::TOLERANCE_PERCENT).
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Scenario {
    /// The edges that the sides start from.
    pub deployment: Deployment,
    /// The kinds of unit that take part.
    pub profiles: Vec<MovementProfile>,
    /// How one half of the map repeats the other.
    pub symmetry: Symmetry,
}

impl Scenario {
    /// How much more the slower side's way to the centre may cost than the faster side's.
    pub const TOLERANCE_PERCENT: u32 = 15;

    /// Mechs that start on the edges furthest apart. On a map too small for that, nobody plays.
    pub fn standard(size: [u32; 2]) -> Self {
        let deployment =
            if size[0] > size[1] { Deployment::WestEast } else { Deployment::NorthSouth };
        Self::between(deployment, size)
    }

    pub(crate) fn between(deployment: Deployment, size: [u32; 2]) -> Self {
        let fits = deployment.breadth_and_length(size)[1] >= SHORTEST;
        let profiles = Vec::from_iter(fits.then(MovementProfile::mech));
        Self { deployment, profiles, symmetry: Symmetry::None }
    }

    /// The scenario with the sides starting from other edges.
    #[must_use]
    pub fn with_deployment(self, deployment: Deployment) -> Self {
        Self { deployment, ..self }
    }

    /// The scenario for other kinds of unit.
    #[must_use]
    pub fn with_profiles(self, profiles: impl IntoIterator<Item = MovementProfile>) -> Self {
        Self { profiles: profiles.into_iter().collect(), ..self }
    }

    /// The scenario with another claim of symmetry.
    #[must_use]
    pub fn with_symmetry(self, symmetry: Symmetry) -> Self {
        Self { symmetry, ..self }
    }

    /// How far the zones reach in from their edges: 3 hexes, or less on a map shorter than 15.
    pub fn zone_depth(&self, size: [u32; 2]) -> u32 {
        ZoneRules::CURRENT.depth(self.deployment, size)
    }

    /// The hexes of the north or west zone, and those of the other.
    pub fn zones(&self, size: [u32; 2]) -> [Vec<OddQ>; 2] {
        ZoneRules::CURRENT.zones(self.deployment, size)
    }

    /// The hexes that each side needs: a quarter of its zone, or 36 for a battalion if that is less.
    pub fn room(&self, size: [u32; 2]) -> u32 {
        ZoneRules::CURRENT.room(self.deployment, size)
    }

    pub(crate) fn validate(&self, size: [u32; 2]) -> Result<(), SettingError> {
        self.symmetry.validate(size)?;
        if self.profiles.len() > MOST_PROFILES {
            let (count, most) = (self.profiles.len(), format!("at most {MOST_PROFILES}"));
            return Err(SettingError::new("the number of profiles", count, most));
        }
        let [_, length] = self.deployment.breadth_and_length(size);
        if let Some(profile) = self.profiles.first().filter(|_| length < SHORTEST) {
            let allowed = format!(
                "empty, since {} zones need {SHORTEST} hexes from edge to edge",
                self.deployment
            );
            return Err(SettingError::new("profiles", &profile.name, allowed));
        }
        self.profiles.iter().enumerate().try_for_each(|(index, profile)| {
            profile.validate().map_err(|error| error.within(&format!("profiles[{index}]")))
        })
    }
}
