//! Makes a draft playable with a bounded number of small changes, or gives it up.

use std::collections::VecDeque;

use terrain_core::SettingError;

use super::draft::{Cell, Surface};
use super::playtest::{Fault, Playtest};
use super::route::{self, Step};
use super::rules::{self, Rules};
use super::{Draft, Extra, buildings, cover, rivers, roads};
use crate::play::Edge;
use crate::{Remedy, Repair, Scenario, Symmetry, Terrain};

/// The most repairs to one draft, for each profile.
const REPAIRS_PER_PROFILE: usize = 6;
/// What a barred hex counts for when a shortcut is planned, in movement points.
const BARRED_COST: u16 = 4;
/// The surcharge on a shortcut's route for each movement point, where a plain step costs 10.
const SURCHARGE_PER_POINT: u32 = 6;

/// What a draft is made playable for.
pub(crate) struct Game<'a> {
    pub scenario: &'a Scenario,
    /// The open ground that is left where a hex is cleared.
    pub background: Terrain,
    pub rules: &'a Rules,
}

/// A fault that the repairs did not cure.
pub(crate) struct Failure {
    /// The name of the profile that has the fault.
    pub profile: String,
    fault: Fault,
}

impl From<Failure> for SettingError {
    fn from(Failure { profile, fault }: Failure) -> Self {
        let unmet = match fault {
            Fault::CutOff => "joined the two zones and the centre".into(),
            Fault::Cramped { .. } => "gave both zones enough room".into(),
            Fault::Slower { .. } => {
                format!("had costs to the centre within {}%", rules::TOLERANCE_PERCENT)
            }
        };
        let allowed = format!("one that can play on this land: no map that was tried {unmet}");
        Self::new("profile", format!("{profile:?}"), allowed)
    }
}

/// A repair for one profile may upset another, so all are judged again after each.
pub(crate) fn make_playable(draft: &mut Draft, game: &Game<'_>) -> Result<Vec<Repair>, Failure> {
    let (deployment, profiles) = (game.scenario.deployment, &game.scenario.profiles);
    let mut tests: Vec<Playtest> = profiles
        .iter()
        .map(|profile| Playtest::new(draft, deployment, profile, game.rules))
        .collect();
    let mut repairs = Vec::<Repair>::new();
    let had_whole_woods = game.rules.keeps_woods_whole && cover::are_woods_whole(draft);
    loop {
        let failed = tests.iter_mut().find_map(|test| Some((test.first_fault(draft)?, test)));
        let Some((fault, test)) = failed else { return Ok(repairs) };

        let has_budget = repairs.len() < REPAIRS_PER_PROFILE * profiles.len();
        let has_trail = repairs.iter().any(|repair| repair.remedy == Remedy::Trail);
        let repair = match &fault {
            _ if !has_budget => None,
            Fault::CutOff if has_trail => None,
            Fault::CutOff => Some((Remedy::Trail, blaze_trail(draft, deployment.edges()))),
            Fault::Cramped { side, lack, usable } => {
                Some((Remedy::Clearing, make_room(draft, test, game, *side, *lack, usable)))
            }
            Fault::Slower { side, excess } => {
                Some((Remedy::Shortcut, cut_short(draft, test, game, *side, *excess)))
            }
        };
        // New land is better than a repair that shreds the woods.
        let is_shredded = had_whole_woods && !cover::are_woods_whole(draft);
        let repair = repair.filter(|(_, hexes)| !hexes.is_empty() && !is_shredded);
        let Some((remedy, hexes)) = repair else {
            return Err(Failure { profile: test.profile.name.clone(), fault });
        };
        rivers::settle(draft);
        let hexes = hexes.into_iter().map(|hex| draft.sheet.position(hex)).collect();
        repairs.push(Repair::new(remedy, &test.profile.name, hexes));
    }
}

/// A road is open to every profile, so one from each edge to the centre joins everything.
fn blaze_trail(draft: &mut Draft, edges: [Edge; 2]) -> Vec<usize> {
    let center = route::pivot(draft);
    let mut way = roads::easiest_way(draft, center, edges[0]);
    way.reverse();
    if draft.symmetry == Symmetry::HalfTurn {
        route::stop_at_seam(draft, &mut way);
    } else {
        way.extend(&roads::easiest_way(draft, center, edges[1])[1..]);
    }
    roads::pave(draft, &way, Surface::Dirt);
    roads::grade(draft);
    way
}

/// Opens hexes of the zone outward from those that are usable already.
fn make_room(
    draft: &mut Draft,
    test: &mut Playtest,
    game: &Game<'_>,
    side: usize,
    lack: usize,
    usable: &[bool],
) -> Vec<usize> {
    let zone = test.zones[side].clone();
    let mut waiting = vec![false; usable.len()];
    zone.iter().for_each(|&hex| waiting[hex] = !usable[hex]);
    let mut border: VecDeque<usize> = zone.into_iter().filter(|&hex| usable[hex]).collect();
    let (mut opened, mut gained) = (Vec::new(), 0);
    while let Some(from) = border.pop_front() {
        // A road through barred ground cannot be left, so its hex is opened too.
        for hex in [from].into_iter().chain(draft.sheet.neighbors(from)) {
            let is_new = waiting[hex];
            let climb = u32::from(draft[hex].level.abs_diff(draft[from].level));
            if is_new && climb > test.profile.max_climb {
                continue;
            }
            waiting[hex] = false;
            if (is_new || hex == from) && test.cost(&draft[hex]).is_none() {
                if !open_up(draft, game, test, hex) {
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
    test: &mut Playtest,
    game: &Game<'_>,
    side: usize,
    excess: u32,
) -> Vec<usize> {
    let climb_cost = test.profile.climb_cost;
    let costs: Vec<u16> =
        draft.cells().iter().map(|cell| test.cost(cell).unwrap_or(BARRED_COST)).collect();
    let steps_to_zone = test.steps_to_zone(draft, side);
    let middle = draft.sheet.middle().into_iter();
    let start = middle.min_by_key(|&hex| (steps_to_zone(draft.sheet.position(hex)), costs[hex]));
    let surcharge = |Step { from, to, .. }: Step<usize>| {
        let climb = u32::from(draft[from].level.abs_diff(draft[to].level));
        SURCHARGE_PER_POINT * (u32::from(costs[to]) + climb * climb_cost)
    };
    let way = route::route(&draft.sheet, start.unwrap_or(0), steps_to_zone, |hex| hex, surcharge);

    let (mut changed, mut saved) = (Vec::new(), 0);
    // Felling trees shows less than moving earth, so it is tried first.
    for &hex in way.iter().filter(|&&hex| costs[hex] > 0) {
        if saved < excess && open_up(draft, game, test, hex) {
            changed.push(hex);
            saved += u32::from(costs[hex]);
        }
    }
    for stretch in way.windows(3) {
        let [before, level, after] = [0, 1, 2].map(|at| draft[stretch[at]].level);
        let cell = &draft[stretch[1]];
        let is_bare = cell.road.is_none() && !cell.is_water() && cell.terrain != Terrain::Building;
        if saved < excess && is_bare && level > before && level >= after {
            draft.edit(stretch[1], |cell| cell.level -= 1);
            changed.push(stretch[1]);
            // Lowering a crest saves the climb and the descent. Lowering a ledge only moves the climb.
            saved += if level > after { 2 * climb_cost } else { 0 };
        }
    }
    changed
}

/// Makes a hex free to enter, if it can: water becomes a ford, and land open ground.
fn open_up(draft: &mut Draft, game: &Game<'_>, test: &mut Playtest, hex: usize) -> bool {
    let cell = draft[hex];
    let mut is_free =
        |terrain| test.cost(&Cell { terrain, grade: 0, extra: Extra::None, ..cell }) == Some(0);
    if cell.is_water() {
        let is_narrow = draft.count_around(hex, |cell| !cell.is_water()) >= 2;
        let is_fordable = is_narrow && cell.road.is_none() && is_free(Terrain::Water);
        if is_fordable {
            draft.edit(hex, |cell| {
                (cell.terrain, cell.grade, cell.extra) = (Terrain::Water, 0, Extra::None)
            });
        }
        return is_fordable;
    }
    let choices = [game.background, Terrain::Clear, Terrain::Pavement];
    let Some(terrain) = choices.into_iter().find(|&terrain| is_free(terrain)) else { return false };
    buildings::demolish(draft, hex);
    draft.claim(hex, terrain);
    true
}
