//! The steps that one kind of unit can take on one map.

use super::cliffs::CLIFF_HEIGHTS;
use super::surfaces::Crossing;
use super::{BridgeRule, Surfaces};
use crate::sheet::Sheet;
use crate::{BattleMap, MovementProfile, OddQ};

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
    /// The hex that the place is in.
    pub fn position(self) -> OddQ {
        let (Self::Ground(at) | Self::Bridge(at)) = self;
        at
    }
}

/// The steps that one kind of unit can take on a map, and their costs in movement points, as
/// MegaMek gives them. Some steps are one-way, such as a vehicle's down a cliff.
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
    hexes: Vec<Surfaces>,
    bridge_rule: BridgeRule,
    max_climb: u32,
    climb_cost: u32,
    /// What climbing a cliff adds to a step, or `None` if the unit cannot.
    cliff_cost: Option<u16>,
}

impl Movement {
    /// How `profile` moves on `map`.
    pub fn new(map: &BattleMap, profile: &MovementProfile) -> Self {
        Self::under(BridgeRule::AnySide, map, profile)
    }

    /// How `profile` moves on `map` if it enters and leaves bridges only by their exits, and passes
    /// only under those two levels above it. MegaMek also lets it climb over a bridge's side.
    pub fn by_bridge_exits(map: &BattleMap, profile: &MovementProfile) -> Self {
        Self::under(BridgeRule::ExitsOnly, map, profile)
    }

    fn under(rule: BridgeRule, map: &BattleMap, profile: &MovementProfile) -> Self {
        let hexes = map.tiles().map(|tile| Surfaces::of(map, tile, profile, rule)).collect();
        Self::from_surfaces(Sheet::new(map.size()), hexes, profile, rule)
    }

    /// The places in the hex at `at` where the unit may be.
    pub fn stands(&self, at: OddQ) -> impl Iterator<Item = Stand> {
        let hex = self.sheet.contains(at).then(|| self.sheet.hex(at));
        hex.into_iter().flat_map(|hex| self.nodes(hex)).map(|node| self.stand(node))
    }

    /// Where one step from `from` can lead, and at what cost.
    pub fn steps(&self, from: Stand) -> Vec<(Stand, u32)> {
        let mut steps = Vec::new();
        if let Some(node) = self.node(from) {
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

/// The map as a graph. The node of a hex's ground is the hex's number, and the node of its deck is
/// that plus the number of hexes.
impl Movement {
    pub(crate) fn from_surfaces(
        sheet: Sheet,
        hexes: Vec<Surfaces>,
        profile: &MovementProfile,
        bridge_rule: BridgeRule,
    ) -> Self {
        let MovementProfile { max_climb, climb_cost, .. } = *profile;
        Self { sheet, hexes, bridge_rule, max_climb, climb_cost, cliff_cost: profile.cliff_cost() }
    }

    pub(super) fn node_count(&self) -> usize {
        2 * self.sheet.len()
    }

    /// The nodes of `hex` where the unit may be.
    pub(crate) fn nodes(&self, hex: usize) -> impl Iterator<Item = usize> + use<> {
        let ground = self.hexes[hex].has_ground().then_some(hex);
        let deck = self.hexes[hex].deck.map(|_| self.deck_node(hex));
        ground.into_iter().chain(deck)
    }

    /// The nodes of [`center`](Self::center), found by widening a ring round the middle.
    pub(crate) fn center_nodes(&self) -> Vec<usize> {
        let mut ring = self.sheet.middle();
        let mut seen = vec![false; self.sheet.len()];
        ring.iter().for_each(|&hex| seen[hex] = true);
        loop {
            let nodes: Vec<usize> = ring.iter().flat_map(|&hex| self.nodes(hex)).collect();
            if !nodes.is_empty() || ring.is_empty() {
                return nodes;
            }
            let mut wider = Vec::new();
            for hex in ring.iter().flat_map(|&hex| self.sheet.neighbors(hex)) {
                if !seen[hex] {
                    seen[hex] = true;
                    wider.push(hex);
                }
            }
            ring = wider;
        }
    }

    /// Calls `visit` with each node that one step from `node` leads to, and the step's cost.
    #[inline]
    pub(crate) fn each_step(&self, node: usize, mut visit: impl FnMut(usize, u32)) {
        let is_on_deck = node >= self.sheet.len();
        let hex = if is_on_deck { node - self.sheet.len() } else { node };
        let (here, rule) = (&self.hexes[hex], self.bridge_rule);
        let level = match here.deck {
            Some(deck) if is_on_deck => deck.level,
            None if is_on_deck => return,
            _ => here.level,
        };
        for (side, next) in self.sheet.sides(hex) {
            let there = &self.hexes[next];
            let to_ground = if is_on_deck {
                here.deck_to_ground(side, there, rule)
            } else {
                here.ground_to_ground(side, there)
            };
            let is_sheer = there.has_cliff(side.opposite());
            if let Some(cost) = self.step_cost(to_ground, [level, there.level], is_sheer) {
                visit(next, cost);
            }

            let Some(deck) = there.deck else { continue };
            let to_deck = if is_on_deck {
                here.deck_to_deck(side, there, rule)
            } else {
                here.ground_to_deck(side, there, rule)
            };
            if let Some(cost) = self.step_cost(to_deck, [level, deck.level], is_sheer) {
                visit(self.deck_node(next), cost);
            }
        }
    }

    /// The whole cost of a step between two levels, if it can be taken. `is_sheer` says whether the
    /// hex that is entered has a cliff on that side.
    #[inline]
    fn step_cost(
        &self,
        crossing: Option<Crossing>,
        [from, to]: [i32; 2],
        is_sheer: bool,
    ) -> Option<u32> {
        let climbs_cliff = is_sheer && CLIFF_HEIGHTS.contains(&(i64::from(to) - i64::from(from)));
        let extra = match crossing? {
            Crossing::Open { cost } if climbs_cliff => cost.saturating_add(self.cliff_cost?),
            Crossing::Open { cost } | Crossing::Way { cost } => cost,
        };
        let levels = from.abs_diff(to);
        (levels <= self.max_climb)
            .then(|| levels.saturating_mul(self.climb_cost).saturating_add(1 + u32::from(extra)))
    }

    fn deck_node(&self, hex: usize) -> usize {
        hex + self.sheet.len()
    }

    /// The node of a place on the map, whether or not the unit may be there.
    pub(super) fn node(&self, stand: Stand) -> Option<usize> {
        let at = stand.position();
        let hex = self.sheet.contains(at).then(|| self.sheet.hex(at))?;
        let is_on_deck = matches!(stand, Stand::Bridge(_)) || self.hexes[hex].is_deck_the_ground();
        Some(if is_on_deck { self.deck_node(hex) } else { hex })
    }

    pub(super) fn stand(&self, node: usize) -> Stand {
        match node.checked_sub(self.sheet.len()) {
            Some(hex) => Stand::Bridge(self.sheet.position(hex)),
            None => Stand::Ground(self.sheet.position(node)),
        }
    }
}
