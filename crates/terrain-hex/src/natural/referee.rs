//! Judges a draft for one movement profile.

use super::Draft;
use super::draft::Cell;
use crate::play::{Deck, Footing, Going};
use crate::{Movement, MovementProfile, Scenario, Terrain};

/// Depths and classes of building run from 0 to 4.
const GRADES: usize = 5;

/// The first thing found wrong. A `side` is 0 for the north or west zone, and 1 for the other.
pub(super) enum Fault {
    /// The sides cannot reach each other, or one cannot reach the centre.
    CutOff,
    /// Too few hexes of the zone can be reached from the other. `usable` marks those that can.
    Cramped { side: usize, lack: usize, usable: Vec<bool> },
    /// The way to the centre costs `excess` points too many.
    Slower { side: usize, excess: u32 },
}

pub(super) struct Referee<'a> {
    pub profile: &'a MovementProfile,
    pub zones: [Vec<usize>; 2],
    room: usize,
    /// By terrain and grade, worked out for those on the map.
    goings: Vec<[Option<Going>; GRADES]>,
}

impl<'a> Referee<'a> {
    pub(super) fn new(draft: &Draft, scenario: &Scenario, profile: &'a MovementProfile) -> Self {
        let (sheet, size) = (&draft.sheet, draft.sheet.size());
        let zones = scenario.zones(size).map(|zone| zone.iter().map(|&at| sheet.hex(at)).collect());
        let goings = vec![[None; GRADES]; Terrain::ALL.len()];
        Self { profile, zones, room: scenario.room(size) as usize, goings }
    }

    /// What the ground of `cell` means to the profile.
    pub(super) fn going(&mut self, cell: &Cell) -> Going {
        *self.goings[cell.terrain as usize][usize::from(cell.grade)].get_or_insert_with(|| {
            self.profile.going(&Vec::from_iter(Cell::ground(cell.terrain, cell.grade)))
        })
    }

    pub(super) fn judge(&mut self, draft: &Draft) -> Option<Fault> {
        let footings = draft.cells().iter().map(|cell| self.footing(cell)).collect();
        let movement = Movement::from_footings(draft.sheet.clone(), footings, self.profile);
        let starts = self
            .zones
            .each_ref()
            .map(|zone| Vec::from_iter(zone.iter().flat_map(|&hex| movement.nodes(hex))));
        let center = movement.center_nodes();
        let [Some(first), Some(second)] =
            starts.each_ref().map(|starts| movement.cheapest(starts, &center))
        else {
            return Some(Fault::CutOff);
        };
        for (side, zone) in self.zones.iter().enumerate() {
            let reached = movement.reach(&starts[1 - side]);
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
        let allowed =
            u64::from(first.min(second)) * u64::from(100 + Scenario::TOLERANCE_PERCENT) / 100;
        let excess = u64::from(first.max(second)).saturating_sub(allowed) as u32;
        (excess > 0).then_some(Fault::Slower { side: usize::from(second > first), excess })
    }

    fn footing(&mut self, cell: &Cell) -> Footing {
        let deck = cell.is_bridge().then_some(Deck { level: cell.top.into(), exits: cell.exits });
        let road_exits = if cell.road.is_some() && deck.is_none() { cell.exits } else { 0 };
        Footing::new(self.going(cell), cell.level.into(), road_exits, deck)
    }
}
