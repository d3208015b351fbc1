//! The rules that tactical maps are made and repaired under. **Nothing here may change.**
//!
//! They are a copy of the public rules for the terrain that the style places, which leaves those
//! free to improve.

use crate::natural::rules::Rules;
use crate::play::BridgeRule;

/// The costs are for the mech and for tracked, wheeled and hover vehicles. `None` is barred.
#[rustfmt::skip]
pub(crate) const RULES: Rules = Rules {
    bridges: BridgeRule::AnySide,
    keeps_woods_whole: false,
    more_costs: &[
        ("jungle",           [Some(2), None,    None,    None]),
        ("jungle:2",         [Some(3), None,    None,    None]),
        ("snow:1",           [Some(1), Some(1), None,    Some(0)]),
        ("rapids",           [Some(1), Some(0), Some(0), Some(0)]),
        ("magma",            [Some(0), Some(0), None,    Some(0)]),
        ("magma:2",          [None,    None,    None,    None]),
        ("geyser:2",         [Some(1), Some(1), None,    Some(1)]),
        ("heavy_industrial", [Some(1), Some(0), Some(0), Some(0)]),
        ("fuel_tank",        [None,    None,    None,    None]),
        ("cliff_top",        [Some(0), None,    None,    None]),
    ],
};
