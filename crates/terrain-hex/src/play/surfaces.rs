//! What one kind of unit can stand on in one hex, and what it pays to cross to the next.

use super::{BridgeRule, GroundCost, MovementProfile};
use crate::{BattleMap, Direction, Feature, Tile};

const EVERY_SIDE: u8 = 0b11_1111;
/// The height of the tallest unit, in levels.
const TALLEST: u32 = 2;

/// The ground of one hex and the deck of its bridge, as they are for one kind of unit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Surfaces {
    /// The level that the unit stands on: the bed, if it wades.
    pub(super) level: i32,
    /// What the terrain adds to a step off the road, or `None` if it is barred.
    terrain_cost: Option<u16>,
    headroom: Headroom,
    is_wading: bool,
    road_exits: u8,
    /// The sides that drop as sheer cliffs.
    cliffs: u8,
    pub(super) deck: Option<Deck>,
}

/// The roadway of a bridge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deck {
    pub level: i32,
    pub exits: u8,
}

/// Whether the unit fits on the ground, under any bridge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Headroom {
    Enough,
    /// MegaMek lets a unit wade in under a bridge that is too low for it, but out only on to land.
    WadingOnly,
    TooLow,
}

/// One way from a surface to one in the next hex.
#[derive(Clone, Copy)]
pub(super) enum Crossing {
    /// Along a road or a bridge, which cancels cliffs. Only the end of a bridge can cost extra.
    Way { cost: u16 },
    /// Across the terrain.
    Open { cost: u16 },
}

impl Surfaces {
    /// A hex on `level` with no cliffs, for a unit that climbs `max_climb` levels at a step.
    #[inline]
    pub(crate) fn new(
        ground: GroundCost,
        level: i32,
        road_exits: u8,
        deck: Option<Deck>,
        max_climb: u32,
        rule: BridgeRule,
    ) -> Self {
        // A road through water is a causeway.
        let depth = if road_exits == 0 { ground.wading_depth } else { 0 };
        let level = level.saturating_sub(depth);
        let gap = deck.map_or(i32::MAX, |deck| deck.level.saturating_sub(level));
        // A mech is two levels tall and a vehicle one, which is also what each can climb.
        let height = if rule == BridgeRule::AnySide { max_climb.min(TALLEST) } else { TALLEST };
        let headroom = if gap >= height as i32 {
            Headroom::Enough
        } else if rule == BridgeRule::AnySide && depth > 0 && gap > 0 {
            Headroom::WadingOnly
        } else {
            Headroom::TooLow
        };
        let road_exits = if headroom != Headroom::Enough || ground.blocks_roads {
            0
        } else if ground.is_paved {
            EVERY_SIDE
        } else {
            road_exits
        };
        let (terrain_cost, is_wading) = (ground.cost, depth > 0);
        Self { level, terrain_cost, headroom, is_wading, road_exits, cliffs: 0, deck }
    }

    pub(super) fn of(
        map: &BattleMap,
        tile: Tile<'_>,
        profile: &MovementProfile,
        rule: BridgeRule,
    ) -> Self {
        let deck = tile.feature("bridge").map(|bridge| {
            let height = tile.feature("bridge_elev").map_or(0, Feature::level);
            let exits = stated_exits(bridge).unwrap_or(EVERY_SIDE);
            Deck { level: tile.elevation.saturating_add(height), exits }
        });
        let road_exits = tile
            .feature("road")
            .map_or(0, |road| stated_exits(road).unwrap_or_else(|| implied_road_exits(map, tile)));
        let ground = profile.ground_cost(tile.features);
        Self::new(ground, tile.elevation, road_exits, deck, profile.max_climb, rule)
            .with_cliffs(map.cliffs(tile.position).map(Direction::bit).sum())
    }

    /// The same hex, with a sheer drop at each side in `cliffs`.
    #[inline]
    pub(crate) fn with_cliffs(self, cliffs: u8) -> Self {
        Self { cliffs, ..self }
    }

    /// Whether the unit can be on the ground.
    pub(super) fn has_ground(&self) -> bool {
        self.ground_cost().is_some() || self.road_exits != 0
    }

    /// Whether the deck lies on ground that the unit could enter, so that the two are one place.
    pub(super) fn is_deck_the_ground(&self) -> bool {
        self.terrain_cost.is_some() && self.deck.is_some_and(|deck| deck.level == self.level)
    }

    pub(super) fn has_cliff(&self, side: Direction) -> bool {
        self.cliffs & side.bit() != 0
    }

    /// From this hex's ground to that of `next`, which lies beyond `side`.
    #[inline]
    pub(super) fn ground_to_ground(&self, side: Direction, next: &Self) -> Option<Crossing> {
        if self.has_road(side) && next.has_road(side.opposite()) {
            return Some(Crossing::Way { cost: 0 });
        }
        let is_stuck = self.headroom == Headroom::WadingOnly && next.is_wading;
        if self.ground_cost().is_none() || is_stuck {
            return None;
        }
        next.ground_cost().map(|cost| Crossing::Open { cost })
    }

    /// From this hex's ground to the deck of `next`, which lies beyond `side`.
    pub(super) fn ground_to_deck(
        &self,
        side: Direction,
        next: &Self,
        rule: BridgeRule,
    ) -> Option<Crossing> {
        if next.has_deck_exit(side.opposite()) && self.landing_cost(side).is_some() {
            return Some(Crossing::Way { cost: 0 });
        }
        over_the_side(self.ground_cost(), next.terrain_cost, rule)
    }

    /// From this hex's deck to the ground of `next`, which lies beyond `side`.
    pub(super) fn deck_to_ground(
        &self,
        side: Direction,
        next: &Self,
        rule: BridgeRule,
    ) -> Option<Crossing> {
        if self.has_deck_exit(side)
            && let Some(cost) = next.landing_cost(side.opposite())
        {
            return Some(Crossing::Way { cost });
        }
        // MegaMek has no step from a deck down to the bed of a river.
        over_the_side(self.terrain_cost, next.ground_cost().filter(|_| !next.is_wading), rule)
    }

    /// From this hex's deck to that of `next`, which lies beyond `side`.
    pub(super) fn deck_to_deck(
        &self,
        side: Direction,
        next: &Self,
        rule: BridgeRule,
    ) -> Option<Crossing> {
        if self.has_deck_exit(side) && next.has_deck_exit(side.opposite()) {
            return Some(Crossing::Way { cost: 0 });
        }
        over_the_side(self.terrain_cost, next.terrain_cost, rule)
    }

    /// What the ground adds to a step off the road, or `None` if the unit cannot be there.
    fn ground_cost(&self) -> Option<u16> {
        self.terrain_cost.filter(|_| self.headroom != Headroom::TooLow)
    }

    fn has_road(&self, side: Direction) -> bool {
        self.road_exits & side.bit() != 0
    }

    fn has_deck_exit(&self, side: Direction) -> bool {
        self.deck.is_some_and(|deck| deck.exits & side.bit() != 0)
    }

    /// What the ground adds to a step off a bridge that ends at `side`. It is `None` if the unit
    /// cannot land here, or if the bridge carries on overhead.
    fn landing_cost(&self, side: Direction) -> Option<u16> {
        if self.has_deck_exit(side) {
            None
        } else if self.has_road(side) {
            Some(0)
        } else {
            self.ground_cost()
        }
    }
}

/// A step on to or off a deck where it has no exit. The terrain counts as if there were no bridge.
fn over_the_side(from: Option<u16>, to: Option<u16>, rule: BridgeRule) -> Option<Crossing> {
    let is_allowed = rule == BridgeRule::AnySide && from.is_some();
    to.filter(|_| is_allowed).map(|cost| Crossing::Open { cost })
}

fn stated_exits(way: &Feature) -> Option<u8> {
    way.exits().map(|bits| bits as u8 & EVERY_SIDE)
}

/// A road with no stated exits joins any way beside it, and pavement unless the board says not to.
fn implied_road_exits(map: &BattleMap, tile: Tile<'_>) -> u8 {
    let option = map.notes().options.get("exit_roads_to_pavement");
    if option.is_none_or(|value| !value.eq_ignore_ascii_case("false")) {
        return EVERY_SIDE;
    }
    let is_bare_pavement =
        |next: Tile<'_>| next.feature("pavement").is_some() && next.feature("road").is_none();
    let joins =
        |&side: &Direction| !map.get(tile.position.neighbor(side)).is_some_and(is_bare_pavement);
    Direction::ALL.into_iter().filter(joins).map(Direction::bit).sum()
}
