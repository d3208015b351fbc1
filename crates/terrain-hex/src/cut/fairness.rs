//! Brings the two sides' ways to the centre nearer in cost, by one small change.

use super::earthworks::{Changes, Surveyor, opened};
use super::repair::swap;
use crate::natural::playtest::{Fault, Playtest};
use crate::natural::{Cell, Draft};

/// What a movement point counts for against the harm of a change, in each search for a new way.
const PRICES: [u32; 3] = [8, 25, 100];
/// Each candidate costs a test of the whole map, so only so many of the best of a sort are tried.
const MOST_OF_A_SORT: usize = 5;
/// The weights of changing a hex for the first time, and of changing one again.
const FIRST_CHANGE: u32 = 4;
const FURTHER_CHANGE: u32 = 1;

/// The change that takes the most off `excess` for the least that it alters `original`.
pub(super) fn best_shortcut(
    draft: &mut Draft,
    original: &[Cell],
    test: &mut Playtest,
    (side, excess): (usize, u32),
) -> Option<Changes> {
    let mut best: Option<(f64, Changes)> = None;
    for mut changes in candidates(draft, test, side) {
        let weight = |&(hex, _): &(usize, Cell)| {
            if draft[hex] == original[hex] { FIRST_CHANGE } else { FURTHER_CHANGE }
        };
        let weight: u32 = changes.iter().map(weight).sum();
        swap(draft, &mut changes);
        let left = match test.first_fault(draft) {
            None => 0,
            Some(Fault::Slower { excess, .. }) => excess,
            Some(_) => excess,
        };
        swap(draft, &mut changes);
        let worth = f64::from(excess.saturating_sub(left)) / f64::from(weight.max(1));
        if worth > best.as_ref().map_or(0.0, |best| best.0) {
            best = Some((worth, changes));
        }
    }
    best.map(|(_, changes)| changes)
}

/// Ways to make the way of `side` cheaper: clearing it, levelling it, or opening another.
fn candidates(draft: &Draft, test: &mut Playtest, side: usize) -> Vec<Changes> {
    let movement = test.movement(draft);
    let center =
        Vec::from_iter(movement.center_nodes().iter().map(|node| node % draft.sheet.len()));
    let mut is_in_zone = vec![false; draft.sheet.len()];
    test.zones[side].iter().for_each(|&hex| is_in_zone[hex] = true);
    let mut surveyor = Surveyor { draft, test, movement: &movement };
    let mut search = |price| surveyor.way(center.iter().copied(), |hex| is_in_zone[hex], price);
    let way = search(None).map(|way| way.hexes).unwrap_or_default();
    let new_ways =
        Vec::from_iter(PRICES.into_iter().filter_map(|price| Some(search(Some(price))?.changes)));

    let mut levellings = levellings(&surveyor, &way);
    levellings.sort_by_key(Vec::len);
    // A unit pays for the hex that it enters, and so not for the one in the zone.
    let entered = way.iter().copied().take(way.len().saturating_sub(1));
    let mut costly = Vec::from_iter(entered.filter_map(|hex| Some((test.cost(&draft[hex])?, hex))));
    costly.retain(|&(cost, hex)| cost > 0 && !draft[hex].is_bridge());
    costly.sort_by_key(|&(cost, hex)| (draft[hex].road.is_some(), std::cmp::Reverse(cost)));
    // One ford alone is a step up and a step down, and so saves nothing.
    let wet = way.iter().filter(|&&hex| draft[hex].is_water() && draft[hex].road.is_none());
    let ford =
        |&hex: &usize| Some((hex, opened(test, &draft[hex])?)).filter(|it| it.1 != draft[hex]);
    let fords = Vec::from_iter(wet.filter_map(ford));
    let clearings =
        costly.into_iter().filter_map(|(_, hex)| Some(vec![(hex, opened(test, &draft[hex])?)]));

    // Felling trees shows less than moving earth, so it wins a tie.
    clearings
        .take(MOST_OF_A_SORT)
        .chain(levellings.into_iter().take(MOST_OF_A_SORT))
        .chain(new_ways)
        .chain([fords])
        .collect()
}

/// Each crest of `way` lowered by a level, and each dip raised. Its ends count as crests or dips too.
fn levellings(surveyor: &Surveyor<'_>, way: &[usize]) -> Vec<Changes> {
    let draft = surveyor.draft;
    let level = |hex: usize| surveyor.footing(&draft[hex]);
    let runs = Vec::from_iter(way.chunk_by(|&a, &b| level(a) == level(b)));
    let levelled = |(index, run): (usize, &&[usize])| {
        let beside = [index.wrapping_sub(1), index + 1].into_iter().filter_map(|it| runs.get(it));
        let pull: i32 = beside.map(|next| (level(next[0]) - level(run[0])).signum()).sum();
        let moved = |&hex: &usize| {
            let level = draft[hex].level.checked_add_signed(pull.signum() as i8)?;
            (pull != 0 && !draft[hex].is_water()).then_some((hex, Cell { level, ..draft[hex] }))
        };
        run.iter().map(moved).collect()
    };
    runs.iter().enumerate().filter_map(levelled).collect()
}
