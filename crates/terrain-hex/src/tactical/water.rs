//! Rivers and ponds, their depth, and the level that they lie on.

use super::Layout;
use super::clearance::Clearance;
use super::shapes::{Meander, chain};
use super::site::{PLAIN, Site};
use crate::Terrain::{Ice, Water};
use crate::natural::route::how_many;
use crate::natural::{Draft, Extra, buildings};

/// The deepest water, which lies this far from every shore.
const DEEPEST: u8 = 3;
/// The hexes of river for each ford, and for each stretch of rapids.
const FORD_SPACING: usize = 9;
/// The levels that a bank may rise for each hex from the water.
const BANK_SLOPE: u8 = 2;
/// A weight of water above this is a wetland's, and all goes into pools. Below it, most maps have no
/// pond at all, since their water is in the layouts that are about it.
const WETLAND: f64 = 0.12;
const PONDS_PER_WEIGHT: [f64; 2] = [3.5, 32.0];

/// Puts water on `hex`, on the plain or below it. A seamless sheet keeps it off the border.
pub(super) fn flood(site: &mut Site<'_>, hex: usize) {
    if site.plan.seams.is_none() || site.insets[hex] > 0 {
        fill(site, hex, site.level(hex).min(PLAIN));
    }
}

fn fill(site: &mut Site<'_>, hex: usize, level: u8) {
    buildings::demolish(&mut site.draft, hex);
    site.draft.claim(hex, Water);
    site.draft.edit(hex, |cell| (cell.level, cell.is_sheer) = (level, false));
}

/// Makes the water of `hex`, if it has any, shallow enough for a vehicle.
pub(super) fn ford(site: &mut Site<'_>, hex: usize) {
    if site.draft[hex].is_water() {
        site.draft.edit(hex, |cell| (cell.grade, cell.extra) = (0, Extra::None));
    }
}

/// Gives a river that runs along `course` a ford and perhaps rapids in each of its reaches.
pub(super) fn add_crossings(site: &mut Site<'_>, course: &[usize]) {
    for reach in course.chunks(FORD_SPACING).filter(|reach| reach.len() > FORD_SPACING / 2) {
        let at = site.rng.range(2..reach.len() as u32 - 1) as usize;
        if site.rng.chance(0.6) {
            let white = if at > reach.len() / 2 { &reach[at - 2..at] } else { &reach[at + 1..] };
            for &hex in white.iter().take(2) {
                if site.draft[hex].is_water() && site.draft[hex].grade > 0 {
                    site.draft.edit(hex, |cell| cell.extra = Extra::Rapids);
                }
            }
        }
        // A ford spans the river, however wide that is.
        let [u, v] = site.point(reach[at]);
        for way in [-3.0, 3.0] {
            let across = site.line([u, v], [u, v + way]).into_iter();
            let wet = Vec::from_iter(across.take_while(|&hex| site.draft[hex].is_water()));
            wet.into_iter().for_each(|hex| ford(site, hex));
        }
    }
}

/// The rivers that the settings ask for. They run from flank to flank.
pub(super) fn add_rivers(site: &mut Site<'_>) {
    let count = site.plan.rivers.map_or(0, |mean| how_many(mean, &mut site.rng));
    let own = u32::from(site.layout == Layout::RiverValley);
    let mut wet = Vec::new();
    for index in own..count {
        let course = match &site.plan.seams {
            Some(seams) => between_ports(site, seams.rivers[index as usize].map(|port| port.hexes)),
            None => {
                let lane =
                    (f64::from(index - own) + site.rng.range(0.3..0.7)) / f64::from(count - own);
                // The layout's own river has the middle.
                let v = if own == 1 { (lane + 0.75).fract() } else { lane } * 2.0 - 1.0;
                Meander::new(site, 1.6, 10.0..18.0).course(site, v * site.frame.reach()[1] * 0.8)
            }
        };
        course.iter().for_each(|&hex| flood(site, hex));
        add_crossings(site, &course);
        wet.extend(course);
    }
    if !wet.is_empty() {
        wear_banks(site, &wet);
    }
}

/// A winding course between two ports, each given by its hex and the next one inward.
pub(super) fn between_ports(site: &mut Site<'_>, [first, last]: [[usize; 2]; 2]) -> Vec<usize> {
    let ([from, to], meander) =
        ([first[1], last[1]].map(|hex| site.point(hex)), Meander::new(site, 1.8, 10.0..18.0));
    let stops = (to[0] - from[0]).abs().ceil();
    let limit = site.frame.reach()[1] - 2.0;
    let points = (0..=stops as u32).map(f64::from).map(|stop| {
        let [u, v] = [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * stop / stops);
        let freedom = (stop.min(stops - stop) / 4.0).min(1.0);
        [u, v + freedom * ((v + meander.at(u)).clamp(-limit, limit) - v)]
    });
    let course = chain(site, points);
    [first[0], last[0]].into_iter().for_each(|hex| fill(site, hex, PLAIN));
    course
}

/// Lowers the land beside `river`, so that it runs in a valley and not in a slot, and fills any
/// hollow that it would drain into.
fn wear_banks(site: &mut Site<'_>, river: &[usize]) {
    const WIDEST: u8 = 6;
    let mut steps = Clearance::new(&site.draft.sheet, WIDEST, |_| false);
    steps.take(site, river);
    for hex in site.hexes().filter(|&hex| steps.at(hex) < WIDEST) {
        let limit = PLAIN + (BANK_SLOPE * steps.at(hex)).saturating_sub(1);
        if steps.at(hex) <= 1 && site.level(hex) < PLAIN {
            if steps.at(hex) == 1 {
                site.draft.claim(hex, site.plan.background);
            }
            site.set_level(hex, PLAIN);
        }
        site.set_level(hex, site.level(hex).min(limit));
    }
}

/// Small waters on level, low ground, as many as the weights of water and ice suggest.
pub(super) fn add_ponds(site: &mut Site<'_>) {
    let has_own = matches!(
        site.layout,
        Layout::RiverValley | Layout::Lake | Layout::Coast | Layout::Canyon | Layout::City
    );
    let weight = site.plan.weight(Water) + site.plan.weight(Ice) / 8.0;
    let per_sheet = weight * PONDS_PER_WEIGHT[usize::from(weight > WETLAND)];
    let mut owed = site.count(if has_own { per_sheet / 4.0 } else { per_sheet });
    if owed == 0 {
        return;
    }
    let is_low = |site: &Site<'_>, hex: usize| {
        let is_held = site
            .draft
            .sheet
            .neighbors(hex)
            .all(|next| site.level(next) >= PLAIN && !site.draft[next].is_water());
        site.is_free(hex)
            && !site.is_shaped[hex]
            && site.level(hex) == PLAIN
            && site.insets[hex] > 1
            && is_held
    };
    for start in site.shuffled() {
        if owed > 0
            && site.draft.sheet.neighbors(start).filter(|&hex| is_low(site, hex)).count() >= 4
        {
            let size = site.rng.range(3..=6u32) as usize;
            let pond = site.patch(start, size, is_low);
            if pond.len() >= 2 {
                pond.into_iter().for_each(|hex| flood(site, hex));
                owed = owed.saturating_sub(if site.draft.is_symmetric() { 2 } else { 1 });
            }
        }
    }
}

/// Makes water one level deeper for each step from the shore. Fords and rapids stay as they are.
pub(super) fn deepen(site: &mut Site<'_>) {
    let draft = &mut site.draft;
    let offshore =
        draft.sheet.distances(DEEPEST, |hex| !draft[hex].is_water() || draft[hex].grade == 0);
    for (hex, &depth) in offshore.iter().enumerate() {
        if depth > 1 && draft[hex].extra == Extra::None {
            draft.edit(hex, |cell| cell.grade = depth);
        }
    }
}

/// Lowers each body of water until it is level, and no higher than its lowest bank.
pub(super) fn settle(draft: &mut Draft) {
    let mut pending = Vec::from_iter((0..draft.sheet.len()).filter(|&hex| draft[hex].is_water()));
    while let Some(hex) = pending.pop() {
        if let Some(level) = outflow(draft, hex) {
            draft.edit(hex, |cell| cell.level = level);
            pending.extend(draft.sheet.neighbors(hex).filter(|&next| draft[next].is_water()));
        }
    }
}

/// Whether any water lies above a hex beside it.
pub(super) fn spills(draft: &Draft) -> bool {
    (0..draft.sheet.len()).any(|hex| draft[hex].is_water() && outflow(draft, hex).is_some())
}

/// The lowest level beside `hex`, if that is below its own.
fn outflow(draft: &Draft, hex: usize) -> Option<u8> {
    let lowest = draft.sheet.neighbors(hex).map(|next| draft[next].level).min();
    lowest.filter(|&level| level < draft[hex].level)
}
