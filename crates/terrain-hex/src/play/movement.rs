//! The steps that one kind of unit can take on one map.

use super::Going;
use crate::sheet::Sheet;
use crate::{BattleMap, Direction, Feature, MovementProfile, OddQ, Tile};

const EVERY_SIDE: u8 = 0b11_1111;
/// The levels of headroom needed to pass under a bridge.
const CLEARANCE: i32 = 2;

/// A place for a unit. A hex with a bridge has two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Stand {
    /// On the ground or the water.
    Ground(OddQ),
    /// On the deck of a bridge.
    Bridge(OddQ),
}

impl Stand {
    /// Its hex.
    pub fn position(self) -> OddQ {
        let (Self::Ground(at) | Self::Bridge(at)) = self;
        at
    }
}

/// A map as one kind of unit sees it. Every step can be retraced, though not at the same cost.
///
/// ```
/// use terrain_hex::{BattleMap, Movement, MovementProfile, OddQ, Stand, Terrain};
///
/// let map = BattleMap::from_fn([1, 2], |at| [(0, Terrain::Clear), (1, Terrain::LightWoods)][at.row as usize])?;
/// let [field, wood] = [0, 1].map(|row| Stand::Ground(OddQ::new(0, row)));
///
/// assert_eq!(Movement::new(&map, &MovementProfile::mech()).steps(field), [(wood, 3)]);
/// assert_eq!(Movement::new(&map, &MovementProfile::hover()).steps(field), []);
/// # Ok::<(), terrain_core::SettingError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Movement {
    sheet: Sheet,
    footings: Vec<Footing>,
    max_climb: u32,
    climb_cost: u32,
}

/// One hex as a unit finds it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Footing {
    level: i32,
    toll: Option<u16>,
    road_exits: u8,
    deck: Option<Deck>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Deck {
    pub level: i32,
    pub exits: u8,
}

impl Footing {
    #[inline]
    pub(crate) fn new(going: Going, level: i32, road_exits: u8, deck: Option<Deck>) -> Self {
        // A road through water is a causeway.
        let level = if road_exits == 0 { level.saturating_sub(going.sink) } else { level };
        let roofed = deck.is_some_and(|deck| deck.level.saturating_sub(level) < CLEARANCE);
        let road_exits = match going {
            _ if roofed => 0,
            Going { solid: true, .. } => 0,
            Going { paved: true, .. } => EVERY_SIDE,
            _ => road_exits,
        };
        Self { level, toll: going.toll.filter(|_| !roofed), road_exits, deck }
    }

    fn of(tile: Tile<'_>, profile: &MovementProfile) -> Self {
        let exits = |way: &Feature| way.exits().map_or(EVERY_SIDE, |bits| bits as u8 & EVERY_SIDE);
        let deck = tile.feature("bridge").map(|bridge| {
            let height = tile.feature("bridge_elev").map_or(0, Feature::level);
            Deck { level: tile.elevation.saturating_add(height), exits: exits(bridge) }
        });
        let road_exits = tile.feature("road").map_or(0, exits);
        Self::new(profile.going(tile.features), tile.elevation, road_exits, deck)
    }

    fn has_road(&self, side: Direction) -> bool {
        self.road_exits & side.bit() != 0
    }

    fn deck_towards(&self, side: Direction) -> Option<Deck> {
        self.deck.filter(|deck| deck.exits & side.bit() != 0)
    }

    /// The toll for the ground when coming off a bridge at `side`.
    fn landing(&self, side: Direction) -> Option<u16> {
        let toll = if self.has_road(side) { Some(0) } else { self.toll };
        toll.filter(|_| self.deck_towards(side).is_none())
    }
}

impl Movement {
    /// How `profile` moves on `map`.
    pub fn new(map: &BattleMap, profile: &MovementProfile) -> Self {
        let footings = map.tiles().map(|tile| Footing::of(tile, profile)).collect();
        Self::from_footings(Sheet::new(map.size()), footings, profile)
    }

    /// The places in the hex at `at` where the unit may be.
    pub fn stands(&self, at: OddQ) -> impl Iterator<Item = Stand> {
        let hex = self.sheet.contains(at).then(|| self.sheet.hex(at));
        hex.into_iter().flat_map(|hex| self.nodes(hex)).map(|node| self.stand(node))
    }

    /// Where one step from `from` can lead, and at what cost.
    pub fn steps(&self, from: Stand) -> Vec<(Stand, u32)> {
        let mut steps = Vec::new();
        if self.sheet.contains(from.position()) {
            let floor = if let Stand::Bridge(_) = from { self.sheet.len() } else { 0 };
            let node = floor + self.sheet.hex(from.position());
            self.each_step(node, |to, cost| steps.push((self.stand(to), cost)));
        }
        steps
    }

    /// The places in the map's middle column or two and middle row or two. If the unit can stand
    /// in none of those, the places nearest to them.
    pub fn center(&self) -> Vec<Stand> {
        self.center_nodes().into_iter().map(|node| self.stand(node)).collect()
    }
}

/// A node is the number of a hex for its ground, and that plus the number of hexes for its bridge.
impl Movement {
    pub(crate) fn from_footings(
        sheet: Sheet,
        footings: Vec<Footing>,
        profile: &MovementProfile,
    ) -> Self {
        Self { sheet, footings, max_climb: profile.max_climb, climb_cost: profile.climb_cost }
    }

    pub(super) fn node_count(&self) -> usize {
        2 * self.sheet.len()
    }

    pub(crate) fn nodes(&self, hex: usize) -> impl Iterator<Item = usize> + use<> {
        let footing = &self.footings[hex];
        let ground = (footing.toll.is_some() || footing.road_exits != 0).then_some(hex);
        ground.into_iter().chain(footing.deck.map(|_| hex + self.sheet.len()))
    }

    pub(crate) fn center_nodes(&self) -> Vec<usize> {
        let mut ring = self.sheet.middle();
        let mut seen = vec![false; self.sheet.len()];
        ring.iter().for_each(|&hex| seen[hex] = true);
        loop {
            let nodes: Vec<usize> = ring.iter().flat_map(|&hex| self.nodes(hex)).collect();
            if !nodes.is_empty() || ring.is_empty() {
                return nodes;
            }
            let around = ring.iter().flat_map(|&hex| self.sheet.neighbors(hex));
            ring = around.filter(|&hex| !std::mem::replace(&mut seen[hex], true)).collect();
        }
    }

    #[inline]
    pub(super) fn each_step(&self, node: usize, mut visit: impl FnMut(usize, u32)) {
        let hexes = self.sheet.len();
        let hex = if node < hexes { node } else { node - hexes };
        let here = &self.footings[hex];
        let mut step = |to: usize, from_level: i32, to_level: i32, toll: u16| {
            let climb = from_level.abs_diff(to_level);
            if climb <= self.max_climb {
                visit(
                    to,
                    climb.saturating_mul(self.climb_cost).saturating_add(1 + u32::from(toll)),
                );
            }
        };
        for (side, next) in self.sheet.sides(hex) {
            let (there, back) = (&self.footings[next], side.opposite());
            if node < hexes {
                if here.has_road(side) && there.has_road(back) {
                    step(next, here.level, there.level, 0);
                } else if let (Some(_), Some(toll)) = (here.toll, there.toll) {
                    step(next, here.level, there.level, toll);
                }
                if let Some(deck) = there.deck_towards(back)
                    && here.landing(side).is_some()
                {
                    step(next + hexes, here.level, deck.level, 0);
                }
            } else if let Some(deck) = here.deck_towards(side) {
                if let Some(span) = there.deck_towards(back) {
                    step(next + hexes, deck.level, span.level, 0);
                } else if let Some(toll) = there.landing(back) {
                    step(next, deck.level, there.level, toll);
                }
            }
        }
    }

    pub(super) fn stand(&self, node: usize) -> Stand {
        match node.checked_sub(self.sheet.len()) {
            Some(hex) => Stand::Bridge(self.sheet.position(hex)),
            None => Stand::Ground(self.sheet.position(node)),
        }
    }
}
