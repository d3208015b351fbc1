//! The rules of play that a generator may need to hold still, as data.
//!
//! A generator repairs its maps until they satisfy some rules, so a change to those rules would
//! change its maps. The algorithms therefore take the rules as arguments. The public API passes
//! the current ones, which may improve, and each released style passes its own.

use super::scenario::SHORTEST;
use crate::{Deployment, OddQ};

/// How units get on to, off and under a bridge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BridgeRule {
    /// A deck is entered and left only by its exits, and two levels are needed to pass under it.
    ExitsOnly,
    /// As in MegaMek, a unit that could enter the hex without the bridge may also climb over a side.
    AnySide,
}

/// The size of the deployment zones, and how much of each must be usable.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ZoneRules {
    /// The most rows of hexes in a zone.
    pub deepest: u32,
    /// A zone gets one row for each so many between the two edges, and at least one.
    pub length_per_row: u32,
    /// One in so many of a zone's hexes must be usable.
    pub hexes_per_usable: u32,
    /// No zone needs more usable hexes than this.
    pub most_room: u32,
}

impl ZoneRules {
    /// The rules that maps are checked by. A battalion has 36 units.
    pub(crate) const CURRENT: Self =
        Self { deepest: 3, length_per_row: 5, hexes_per_usable: 4, most_room: 36 };

    /// The rows of hexes in each zone. A map too short for two zones and a centre has none.
    pub(crate) fn depth(self, deployment: Deployment, size: [u32; 2]) -> u32 {
        let [_, length] = deployment.breadth_and_length(size);
        if length < SHORTEST { 0 } else { (length / self.length_per_row).clamp(1, self.deepest) }
    }

    /// The hexes of the north or west zone, and those of the other, from the edge inward.
    pub(crate) fn zones(self, deployment: Deployment, size: [u32; 2]) -> [Vec<OddQ>; 2] {
        let [breadth, _] = deployment.breadth_and_length(size);
        deployment.edges().map(|edge| {
            let row = |inward| (0..breadth).map(move |along| edge.hex(size, along, inward));
            (0..self.depth(deployment, size)).flat_map(row).collect()
        })
    }

    /// The usable hexes that each zone needs.
    pub(crate) fn room(self, deployment: Deployment, size: [u32; 2]) -> u32 {
        let [breadth, _] = deployment.breadth_and_length(size);
        let hexes = breadth.saturating_mul(self.depth(deployment, size));
        hexes.div_ceil(self.hexes_per_usable).min(self.most_room)
    }
}
