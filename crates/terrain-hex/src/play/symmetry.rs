//! The two ways in which a rectangle of staggered columns can repeat itself.

use terrain_core::{SettingError, named_enum};

use crate::{Direction, OddQ};

named_enum! {
    /// How one half of a map repeats the other.
    #[derive(Default)]
    pub enum Symmetry as "symmetry" {
        /// The two halves are unrelated.
        #[default]
        None = "none",
        /// The east is the mirror image of the west. The width must be odd.
        Mirror = "mirror",
        /// The map is the same upside down. The width must be even.
        HalfTurn = "half-turn",
    }
}

impl Symmetry {
    /// The hex that repeats `at` on a map of `size`, which may be `at` itself.
    pub(crate) fn twin(self, size: [u32; 2], at: OddQ) -> OddQ {
        let opposite = OddQ::new(size[0] as i32 - 1 - at.column, size[1] as i32 - 1 - at.row);
        match self {
            Self::None => at,
            Self::Mirror => OddQ::new(opposite.column, at.row),
            Self::HalfTurn => opposite,
        }
    }

    /// The exits of the twin of a hex that has `exits`.
    pub(crate) fn twin_exits(self, exits: u8) -> u8 {
        let twin = |side: Direction| match self {
            Self::None => side,
            Self::Mirror => Direction::North.turned(-(side as i32)),
            Self::HalfTurn => side.opposite(),
        };
        let sides = Direction::ALL.into_iter().filter(|side| exits & side.bit() != 0);
        sides.map(|side| twin(side).bit()).sum()
    }

    /// A mirror must pair low columns with low ones, and a half turn low columns with high ones.
    pub(super) fn validate(self, [width, _]: [u32; 2]) -> Result<(), SettingError> {
        let (possible, parity) =
            if width % 2 == 1 { (Self::Mirror, "odd") } else { (Self::HalfTurn, "even") };
        if self == Self::None || self == possible {
            return Ok(());
        }
        let allowed = format!(
            "none or {possible} when the width is {parity} ({width}), as the columns are staggered"
        );
        Err(SettingError::new("symmetry", self, allowed))
    }
}
