//! Makes a draft playable with a bounded number of small changes, or gives it up.

use std::collections::VecDeque;

use terrain_core::SettingError;

use super::draft::{Cell, Surface};
use super::referee::{Fault, Referee};
use super::route::{self, Step};
use super::{Draft, Plan, buildings, cover, rivers, roads};
use crate::play::Edge;
use crate::{MovementProfile, Remedy, Repair, Scenario, Symmetry, Terrain};

/// The most repairs to one draft, for each profile.
const REPAIRS_PER_PROFILE: usize = 6;

/// A fault that the repairs did not cure.
pub(super) struct Failure<'a> {
    pub profile: &'a MovementProfile,
    fault: Fault,
}

impl From<Failure<'_>> for SettingError {
    fn from(Failure { profile, fault }: Failure<'_>) -> Self {
        let unmet = match fault {
            Fault::CutOff => "joined the two zones and the centre".into(),
            Fault::Cramped { .. } => "gave both zones enough room".into(),
            Fault::Slower { .. } => {
                format!("had costs to the centre within {}%", Scenario::TOLERANCE_PERCENT)
            }
        };
        let allowed = format!("one that can play on this land: no map that was tried {unmet}");
        Self::new("profile", format!("{:?}", profile.name), allowed)
    }
}

/// A repair for one profile may upset another, so all are judged again after each.
pub(super) fn make_playable<'a>(
    draft: &mut Draft,
    plan: &'a Plan,
) -> Result<Vec<Repair>, Failure<'a>> {
    let scenario = &plan.scenario;
    let mut referees: Vec<Referee<'a>> =
        scenario.profiles.iter().map(|profile| Referee::new(draft, scenario, profile)).collect();
    let (edges, mut repairs) = (scenario.deployment.edges(), Vec::<Repair>::new());
    let had_whole_woods = cover::are_woods_whole(draft);
    loop {
        let found = referees.iter_mut().find_map(|referee| Some((referee.judge(draft)?, referee)));
        let Some((fault, referee)) = found else { return Ok(repairs) };

        let has_budget = repairs.len() < REPAIRS_PER_PROFILE * scenario.profiles.len();
        let has_trail = repairs.iter().any(|repair| repair.remedy == Remedy::Trail);
        let repair = match &fault {
            _ if !has_budget => None,
            Fault::CutOff if has_trail => None,
            Fault::CutOff => Some((Remedy::Trail, blaze_trail(draft, edges))),
            Fault::Cramped { side, lack, usable } => {
                Some((Remedy::Clearing, make_room(draft, referee, plan, *side, *lack, usable)))
            }
            Fault::Slower { side, excess } => {
                Some((Remedy::Shortcut, cut_short(draft, referee, plan, *side, *excess)))
            }
        };
        // New land is better than a repair that shreds the woods.
        let shows = had_whole_woods && !cover::are_woods_whole(draft);
        let Some((remedy, hexes)) = repair.filter(|(_, hexes)| !hexes.is_empty() && !shows) else {
            return Err(Failure { profile: referee.profile, fault });
        };
        rivers::settle(draft);
        let hexes = hexes.into_iter().map(|hex| draft.sheet.position(hex)).collect();
        repairs.push(Repair::new(remedy, referee.profile, hexes));
    }
}

/// A road is open to every profile, so one from each edge to the centre joins everything.
fn blaze_trail(draft: &mut Draft, edges: [Edge; 2]) -> Vec<usize> {
    let center = route::pivot(draft);
    let mut way = roads::survey(draft, center, edges[0]);
    way.reverse();
    if draft.symmetry == Symmetry::HalfTurn {
        route::stop_at_seam(draft, &mut way);
    } else {
        way.extend(&roads::survey(draft, center, edges[1])[1..]);
    }
    roads::pave(draft, &way, Surface::Dirt);
    roads::grade(draft);
    way
}

/// Opens hexes of the zone outward from those that are usable already.
fn make_room(
    draft: &mut Draft,
    referee: &mut Referee<'_>,
    plan: &Plan,
    side: usize,
    lack: usize,
    usable: &[bool],
) -> Vec<usize> {
    let zone = referee.zones[side].clone();
    let mut waiting = vec![false; usable.len()];
    zone.iter().for_each(|&hex| waiting[hex] = !usable[hex]);
    let mut border: VecDeque<usize> = zone.into_iter().filter(|&hex| usable[hex]).collect();
    let (mut opened, mut gained) = (Vec::new(), 0);
    while let Some(from) = border.pop_front() {
        // A road through barred ground cannot be left, so its hex is opened too.
        for hex in [from].into_iter().chain(draft.sheet.neighbors(from)) {
            let is_new = std::mem::take(&mut waiting[hex]);
            let is_steep =
                u32::from(draft[hex].level.abs_diff(draft[from].level)) > referee.profile.max_climb;
            if is_new && is_steep {
                waiting[hex] = true;
                continue;
            }
            if (is_new || hex == from) && referee.going(&draft[hex]).toll.is_none() {
                if !open_up(draft, plan, referee, hex) {
                    continue;
                }
                opened.push(hex);
            }
            if is_new {
                border.push_back(hex);
                gained += 1;
                if gained >= lack && !opened.is_empty() {
                    return opened;
                }
            }
        }
    }
    opened
}

/// Takes about `excess` points off the most promising way from the centre to a zone.
fn cut_short(
    draft: &mut Draft,
    referee: &mut Referee<'_>,
    plan: &Plan,
    side: usize,
    excess: u32,
) -> Vec<usize> {
    const BARRED: u16 = 4;
    let (size, climb_cost) = (draft.sheet.size(), referee.profile.climb_cost);
    let mut toll = |cell: &Cell| referee.going(cell).toll.unwrap_or(BARRED);
    let tolls: Vec<u16> = draft.cells().iter().map(&mut toll).collect();
    let (edge, depth) = (plan.scenario.deployment.edges()[side], plan.scenario.zone_depth(size));
    let remaining = |at| edge.distance(size, at).saturating_sub(depth - 1);
    let middle = draft.sheet.middle().into_iter();
    let start = middle.min_by_key(|&hex| (remaining(draft.sheet.position(hex)), tolls[hex]));
    let way =
        route::route(&draft.sheet, start.unwrap_or(0), remaining, |Step { from, to, .. }| {
            let climb = u32::from(draft[from].level.abs_diff(draft[to].level));
            6 * (u32::from(tolls[to]) + climb * climb_cost)
        });

    let (mut changed, mut saved) = (Vec::new(), 0);
    // Felling trees shows less than moving earth, so it is tried first.
    for &hex in way.iter().filter(|&&hex| tolls[hex] > 0) {
        if saved < excess && open_up(draft, plan, referee, hex) {
            changed.push(hex);
            saved += u32::from(tolls[hex]);
        }
    }
    for stretch in way.windows(3) {
        let [before, level, after] = [0, 1, 2].map(|at| draft[stretch[at]].level);
        let cell = &draft[stretch[1]];
        let is_bare = cell.road.is_none() && !cell.is_water() && cell.terrain != Terrain::Building;
        if saved < excess && is_bare && level > before && level >= after {
            draft.edit(stretch[1], |cell| cell.level -= 1);
            changed.push(stretch[1]);
            saved += if level > after { 2 * climb_cost } else { 0 };
        }
    }
    changed
}

/// Makes a hex free to enter, if it can: water becomes a ford, and land open ground.
fn open_up(draft: &mut Draft, plan: &Plan, referee: &mut Referee<'_>, hex: usize) -> bool {
    let cell = draft[hex];
    let mut is_free = |terrain| referee.going(&Cell { terrain, grade: 0, ..cell }).toll == Some(0);
    if cell.is_water() {
        let is_narrow = draft.count_around(hex, |cell| !cell.is_water()) >= 2;
        let is_fordable = is_narrow && cell.road.is_none() && is_free(Terrain::Water);
        if is_fordable {
            draft.edit(hex, |cell| (cell.terrain, cell.grade) = (Terrain::Water, 0));
        }
        return is_fordable;
    }
    let choices = [plan.background(), Terrain::Clear, Terrain::Pavement];
    let Some(terrain) = choices.into_iter().find(|&terrain| is_free(terrain)) else { return false };
    buildings::demolish(draft, hex);
    draft.claim(hex, terrain);
    true
}
