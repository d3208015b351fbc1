//! Gives the two halves of the map about the same high ground and about the same cover.

use super::cover::{Woodland, is_cover, is_wood, plant};
use super::site::{Site, half};
use crate::natural::{Cell, Draft, buildings};
use crate::{Deployment, Terrain};

/// The percent by which the poorer half may fall short of the richer: what is promised, and what is
/// aimed at, which leaves room for repairs.
const PROMISED: u64 = 20;
const AIMED: u64 = 8;
/// A difference of this much is always allowed, since one hex counts for much on a bare map.
const PROMISED_SLACK: u64 = 3;
const AIMED_SLACK: u64 = 1;
/// A large map may also differ by one for each so many of its hexes.
const HEXES_PER_SLACK: u64 = 200;
/// A hex changes its level only towards this many of its neighbours. Each round asks for fewer, so that
/// outlines are rounded off before they are moved.
const ROUNDS: [usize; 7] = [4, 3, 3, 2, 2, 2, 1];

/// What is not about equal, if anything.
pub(super) fn unequal(draft: &Draft, deployment: Deployment) -> Option<&'static str> {
    let slack = PROMISED_SLACK.max(draft.sheet.len() as u64 / HEXES_PER_SLACK);
    let tallies = [
        ("cover", cover_of(draft, deployment)),
        ("high ground", high_ground_of(draft, deployment)),
    ];
    tallies
        .into_iter()
        .find(|&(_, tally)| poorer(tally, PROMISED, slack).is_some())
        .map(|(name, _)| name)
}

/// Widens the hills of the poorer half and trims those of the richer.
pub(super) fn high_ground(site: &mut Site<'_>) {
    let deployment = site.plan.scenario().deployment;
    for least in ROUNDS {
        let tally = high_ground_of(&site.draft, deployment);
        let Some(poor) = poorer(tally, AIMED, AIMED_SLACK) else { return };
        let (median, mut gap) = (median_level(&site.draft), tally[0].abs_diff(tally[1]));
        for hex in site.shuffled() {
            if gap == 0 || !site.is_free(hex) || site.is_shaped[hex] {
                continue;
            }
            let (level, is_poor) = (site.level(hex), site.half(hex) == Some(poor));
            // It takes the nearest level beside it, so a cliff moves as a whole.
            let around = site.draft.sheet.neighbors(hex).map(|next| site.draft[next]);
            let models =
                around.filter(|cell| if is_poor { cell.level > level } else { cell.level < level });
            let models = Vec::from_iter(models);
            let Some(model) = models.iter().min_by_key(|cell| cell.level.abs_diff(level)) else {
                continue;
            };
            let change = u64::from(model.level.abs_diff(level))
                * if site.draft.is_symmetric() { 2 } else { 1 };
            // A summit stays, and so does the foot of a seamless sheet's border.
            let may_move = site.half(hex).is_some()
                && models.len() < 6
                && (site.plan.seams.is_none() || site.insets[hex] > 1);
            if may_move
                && models.len() >= least
                && level.min(model.level) >= median
                && change <= gap
            {
                site.draft
                    .edit(hex, |cell| (cell.level, cell.is_sheer) = (model.level, model.is_sheer));
                gap -= change;
            }
        }
    }
}

/// Plants trees in the poorer half. If that is not enough, it takes from the richer: trees first.
pub(super) fn cover(site: &mut Site<'_>, woodland: Woodland) {
    let deployment = site.plan.scenario().deployment;
    let shortfall = |site: &Site<'_>| {
        let tally = cover_of(&site.draft, deployment);
        Some((poorer(tally, AIMED, AIMED_SLACK)?, tally[0].abs_diff(tally[1]) as usize))
    };
    if let Some((poor, gap)) = shortfall(site).filter(|_| woodland.has_trees()) {
        plant(site, woodland, [0, 1].map(|half| if half == poor { gap } else { 0 }));
    }
    let is_house = |cell: &Cell| cell.terrain == Terrain::Building && cell.exits == 0;
    for is_spare in [is_wood, is_house] {
        let Some((poor, mut gap)) = shortfall(site) else { return };
        for hex in site.shuffled() {
            if gap > 0 && site.half(hex) == Some(1 - poor) && is_spare(&site.draft[hex]) {
                buildings::demolish(&mut site.draft, hex);
                if is_wood(&site.draft[hex]) {
                    site.draft.claim(hex, site.plan.background);
                }
                gap = gap.saturating_sub(if site.draft.is_symmetric() { 2 } else { 1 });
            }
        }
    }
}

/// The half that has less, if it has less by more than `slack` and by more than `percent`.
fn poorer([first, second]: [u64; 2], percent: u64, slack: u64) -> Option<usize> {
    let gap = first.abs_diff(second);
    (gap > slack && gap * 100 > first.max(second) * percent).then_some(usize::from(second < first))
}

/// The hexes of cover in each half.
fn cover_of(draft: &Draft, deployment: Deployment) -> [u64; 2] {
    tally(draft, deployment, |cell| is_cover(cell).into())
}

/// The sum, for each half, of the levels that its hexes stand above the median of the map.
fn high_ground_of(draft: &Draft, deployment: Deployment) -> [u64; 2] {
    let median = median_level(draft);
    tally(draft, deployment, |cell| cell.level.saturating_sub(median).into())
}

fn tally(draft: &Draft, deployment: Deployment, worth: impl Fn(&Cell) -> u64) -> [u64; 2] {
    let mut sums = [0; 2];
    for (hex, worth) in draft.cells().iter().map(worth).enumerate().filter(|&(_, worth)| worth > 0)
    {
        if let Some(half) = half(draft, deployment, hex) {
            sums[half] += worth;
        }
    }
    sums
}

/// Of two middle levels, the higher.
fn median_level(draft: &Draft) -> u8 {
    let mut levels = Vec::from_iter(draft.cells().iter().map(|cell| cell.level));
    *levels.select_nth_unstable(draft.sheet.len() / 2).1
}
