//! Tests whether one kind of unit can play on a draft, under a style's own [`Rules`].

use super::draft::Cell;
use super::rules::{self, Rules};
use super::{Draft, Extra};
use crate::play::{BridgeRule, Deck, GroundCost, Surfaces};
use crate::{Deployment, Movement, MovementProfile, OddQ, Terrain};

/// Depths and classes of building run from 0 to 4.
const GRADES: usize = 5;

/// The first thing found wrong. A `side` is 0 for the north or west zone, and 1 for the other.
pub(crate) enum Fault {
    /// The sides cannot reach each other, or one cannot reach the centre.
    CutOff,
    /// The zone has `lack` too few hexes that can be reached from the other. `usable` marks those
    /// that can.
    Cramped { side: usize, lack: usize, usable: Vec<bool> },
    /// The way to the centre costs `excess` points too many.
    Slower { side: usize, excess: u32 },
}

/// The test for one movement profile, which is run again after each repair.
pub(crate) struct Playtest {
    pub profile: MovementProfile,
    /// The hexes of each side's zone.
    pub zones: [Vec<usize>; 2],
    /// The usable hexes that each zone needs.
    pub room: usize,
    deployment: Deployment,
    bridges: BridgeRule,
    /// By terrain, grade and extra, each worked out when it is first met.
    ground_costs: Vec<[[Option<GroundCost>; Extra::COUNT]; GRADES]>,
}

impl Playtest {
    pub(crate) fn new(
        draft: &Draft,
        deployment: Deployment,
        profile: &MovementProfile,
        rules: &Rules,
    ) -> Self {
        let (sheet, size) = (&draft.sheet, draft.sheet.size());
        let zones = rules::ZONES.zones(deployment, size);
        Self {
            profile: rules.profile(profile),
            deployment,
            bridges: rules.bridges,
            zones: zones.map(|zone| zone.iter().map(|&at| sheet.hex(at)).collect()),
            room: rules::ZONES.room(deployment, size) as usize,
            ground_costs: vec![[[None; Extra::COUNT]; GRADES]; Terrain::ALL.len()],
        }
    }

    /// What the ground of `cell` adds to a step off the road, or `None` if it is barred.
    pub(crate) fn cost(&mut self, cell: &Cell) -> Option<u16> {
        self.ground_cost(cell).cost
    }

    /// The steps from a hex to the zone of `side`.
    pub(super) fn steps_to_zone(&self, draft: &Draft, side: usize) -> impl Fn(OddQ) -> u32 + use<> {
        let (size, edge) = (draft.sheet.size(), self.deployment.edges()[side]);
        let depth = rules::ZONES.depth(self.deployment, size);
        move |at| edge.distance(size, at).saturating_sub(depth - 1)
    }

    pub(crate) fn first_fault(&mut self, draft: &Draft) -> Option<Fault> {
        let movement = self.movement(draft);
        let nodes_of = |zone: &Vec<usize>| -> Vec<usize> {
            zone.iter().flat_map(|&hex| movement.nodes(hex)).collect()
        };
        let (starts, center) = (self.zones.each_ref().map(nodes_of), movement.center_nodes());
        let costs = starts.each_ref().map(|starts| movement.cheapest(starts, &center));
        let [Some(first), Some(second)] = costs else { return Some(Fault::CutOff) };

        for (side, zone) in self.zones.iter().enumerate() {
            let remaining = self.steps_to_zone(draft, side);
            let reached = movement.reach_towards(&starts[1 - side], remaining, self.room.max(1));
            let is_usable = |hex| movement.nodes(hex).any(|node| reached[node]);
            match zone.iter().filter(|&&hex| is_usable(hex)).count() {
                0 => return Some(Fault::CutOff),
                room if room < self.room => {
                    let usable = (0..draft.sheet.len()).map(is_usable).collect();
                    return Some(Fault::Cramped { side, lack: self.room - room, usable });
                }
                _ => {}
            }
        }
        let (faster, slower) = (u64::from(first.min(second)), u64::from(first.max(second)));
        let allowed = faster * u64::from(100 + rules::TOLERANCE_PERCENT) / 100;
        let side = if second > first { 1 } else { 0 };
        (slower > allowed).then(|| Fault::Slower { side, excess: (slower - allowed) as u32 })
    }

    pub(crate) fn movement(&mut self, draft: &Draft) -> Movement {
        let hexes = (0..draft.sheet.len())
            .map(|hex| self.surfaces(&draft[hex]).with_cliffs(draft.cliffs(hex)))
            .collect();
        Movement::from_surfaces(draft.sheet.clone(), hexes, &self.profile, self.bridges)
    }

    fn surfaces(&mut self, cell: &Cell) -> Surfaces {
        let deck = cell.is_bridge().then_some(Deck { level: cell.top.into(), exits: cell.exits });
        let road_exits = if cell.road.is_some() && deck.is_none() { cell.exits } else { 0 };
        let (ground, max_climb) = (self.ground_cost(cell), self.profile.max_climb);
        Surfaces::new(ground, cell.level.into(), road_exits, deck, max_climb, self.bridges)
    }

    fn ground_cost(&mut self, cell: &Cell) -> GroundCost {
        let known = &mut self.ground_costs[cell.terrain as usize][usize::from(cell.grade)];
        *known[cell.extra as usize].get_or_insert_with(|| {
            let mut features = Vec::new();
            cell.list_ground(&mut features);
            self.profile.ground_cost(&features)
        })
    }
}
