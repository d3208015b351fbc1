//! Makes any land playable, with as few changed hexes as will do.

use terrain_core::SettingError;

use super::earthworks::{Changes, Surveyor, dry_land};
use super::fairness;
use crate::natural::playtest::{Fault, Playtest};
use crate::natural::{Cell, Draft};
use crate::tactical::RULES;
use crate::{Deployment, Remedy, Repair, Scenario};

/// What a movement point counts for when ground is opened: just enough to keep a way from wandering.
const DIRECTNESS: u32 = 1;
/// The small changes that may be tried, for each hex along the map's two sides and each profile.
const TRIES_PER_HEX: usize = 4;
/// The sides start from the less usual edges only if that saves more than this many changes.
const USUAL_EDGES_BONUS: usize = 2;

/// Repairs the draft for whichever of `scenarios` suits the land best.
pub(super) fn make_playable(
    draft: &mut Draft,
    scenarios: &[Scenario],
) -> Result<(Scenario, Vec<Repair>), SettingError> {
    let original = draft.cells().to_vec();
    let mut outcomes = Vec::new();
    for (index, scenario) in scenarios.iter().enumerate() {
        let mut works = Works::new(draft, &original, scenario);
        let repairs = works.run().map(|()| works.record());
        let cost = works.changed().count() + works.lack_of_dry_land() + index * USUAL_EDGES_BONUS;
        let mut changes = Vec::from_iter(works.changed().map(|hex| (hex, original[hex])));
        swap(draft, &mut changes);
        outcomes.push(((repairs.is_err(), cost), scenario, repairs, changes));
        if cost <= USUAL_EDGES_BONUS && outcomes[index].2.is_ok() {
            break;
        }
    }
    let best = outcomes.into_iter().min_by_key(|outcome| outcome.0);
    let (_, scenario, repairs, mut changes) = best.expect("a plan has a scenario");
    swap(draft, &mut changes);
    Ok((scenario.clone(), repairs?))
}

/// Makes `changes`, and leaves in them what undoes that.
pub(super) fn swap(draft: &mut Draft, changes: &mut Changes) {
    for (hex, cell) in changes {
        draft.edit(*hex, |own| std::mem::swap(own, cell));
    }
}

/// The repair of one draft for one game.
struct Works<'a> {
    draft: &'a mut Draft,
    original: &'a [Cell],
    deployment: Deployment,
    tests: Vec<Playtest>,
    /// For each hex, the remedy that first changed it and the test that asked for that.
    causes: Vec<Option<(Remedy, usize)>>,
}

impl<'a> Works<'a> {
    fn new(draft: &'a mut Draft, original: &'a [Cell], scenario: &Scenario) -> Self {
        let deployment = scenario.deployment;
        let test = |profile| Playtest::new(draft, deployment, profile, &RULES);
        let mut tests = Vec::from_iter(scenario.profiles.iter().map(test));
        // A ramp for the worst climber serves the others too.
        tests.sort_by_key(|test| test.profile.max_climb);
        Self { causes: vec![None; original.len()], draft, original, deployment, tests }
    }

    fn run(&mut self) -> Result<(), SettingError> {
        if let Err(culprit) = self.mend() {
            let mut everything =
                Vec::from_iter(self.changed().map(|hex| (hex, self.original[hex])));
            swap(self.draft, &mut everything);
            let avenue = self.avenue(culprit).unwrap_or_default();
            self.apply(avenue, Remedy::Shortcut, culprit);
            self.mend().map_err(|culprit| {
                let name = format!("{:?}", self.tests[culprit].profile.name);
                SettingError::new("profile", name, "one that this land can be made playable for")
            })?;
        }
        self.undo_needless();
        Ok(())
    }

    /// Cures one fault after another, or gives the test that cannot be satisfied.
    fn mend(&mut self) -> Result<(), usize> {
        let [width, height] = self.draft.sheet.size();
        let mut tries = TRIES_PER_HEX * (width + height) as usize * self.tests.len();
        while let Some((index, fault)) = self.first_fault() {
            tries = tries.checked_sub(1).ok_or(index)?;
            let test = &mut self.tests[index];
            let (changes, remedy) = match fault {
                Fault::Slower { side, excess } => (
                    fairness::best_shortcut(self.draft, self.original, test, (side, excess)),
                    Remedy::Shortcut,
                ),
                _ => (extension(self.draft, test), Remedy::Clearing),
            };
            self.apply(changes.filter(|changes| !changes.is_empty()).ok_or(index)?, remedy, index);
        }
        Ok(())
    }

    fn first_fault(&mut self) -> Option<(usize, Fault)> {
        self.tests
            .iter_mut()
            .enumerate()
            .find_map(|(index, test)| Some((index, test.first_fault(self.draft)?)))
    }

    fn apply(&mut self, mut changes: Changes, remedy: Remedy, test: usize) {
        for &(hex, cell) in &changes {
            let is_ramp = remedy == Remedy::Clearing && cell.level != self.draft[hex].level;
            if self.draft[hex] == self.original[hex] {
                self.causes[hex] = Some((if is_ramp { Remedy::Ramp } else { remedy }, test));
            }
        }
        swap(self.draft, &mut changes);
    }

    /// The last resort: a straight, level, open way from zone to zone through the centre. No way
    /// can cost less, so it is fair to both sides and for every unit.
    fn avenue(&mut self, test: usize) -> Option<Changes> {
        let (sheet, test) = (&self.draft.sheet, &mut self.tests[test]);
        let middle = sheet.middle()[0];
        let level = dry_land(test, &self.draft[middle])?.level;
        let is_in_line = |&hex: &usize| match self.deployment {
            Deployment::NorthSouth => sheet.position(hex).column == sheet.position(middle).column,
            Deployment::WestEast => sheet.position(hex).row == sheet.position(middle).row,
        };
        let levelled = |hex| Some((hex, Cell { level, ..dry_land(test, &self.draft[hex])? }));
        (0..sheet.len()).filter(is_in_line).map(levelled).collect()
    }

    /// Gives each hex back, or a level of it, if the map plays without that change.
    fn undo_needless(&mut self) {
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for hex in Vec::from_iter(self.changed()) {
                let (now, original) = (self.draft[hex], self.original[hex]);
                let level =
                    original.level.clamp(now.level.saturating_sub(1), now.level.saturating_add(1));
                let nearer = Some(Cell { level, ..now }).filter(|&it| it != now && !now.is_water());
                for cell in [original].into_iter().chain(nearer) {
                    self.draft.edit(hex, |own| *own = cell);
                    if self.first_fault().is_none() {
                        is_settled = false;
                        break;
                    }
                    self.draft.edit(hex, |own| *own = now);
                }
            }
        }
    }

    fn changed(&self) -> impl Iterator<Item = usize> {
        (0..self.original.len()).filter(|&hex| self.draft[hex] != self.original[hex])
    }

    /// The hexes by which the zones fall short of being half dry. The rules let a mech start on the
    /// bed of the sea, but no player would want to.
    fn lack_of_dry_land(&self) -> usize {
        let lack = |zone: &Vec<usize>| {
            let wet = zone.iter().filter(|&&hex| self.original[hex].is_water()).count();
            wet.saturating_sub(zone.len() / 2)
        };
        self.tests.first().map_or(0, |test| test.zones.iter().map(lack).sum())
    }

    /// One entry for each remedy and profile, with the hexes that stayed changed.
    fn record(&self) -> Vec<Repair> {
        let causes = (0..self.tests.len()).flat_map(|test| {
            [Remedy::Ramp, Remedy::Clearing, Remedy::Shortcut].map(|remedy| (remedy, test))
        });
        let repair = |(remedy, test): (Remedy, usize)| {
            let hexes = self.changed().filter(|&hex| self.causes[hex] == Some((remedy, test)));
            let hexes = hexes.map(|hex| self.draft.sheet.position(hex)).collect();
            Repair::new(remedy, &self.tests[test].profile.name, hexes)
        };
        causes.map(repair).filter(|repair| !repair.hexes.is_empty()).collect()
    }
}

/// The least that lets the unit go from the centre to more of a zone that lacks room.
fn extension(draft: &Draft, test: &mut Playtest) -> Option<Changes> {
    let movement = test.movement(draft);
    let reaches = movement.center_nodes().into_iter().map(|node| movement.reach(&[node]));
    let Some(reached) = reaches.max_by_key(|reach| reach.iter().filter(|&&is| is).count()) else {
        let middle = draft.sheet.middle()[0];
        return Some(vec![(middle, super::earthworks::opened(test, &draft[middle])?)]);
    };
    let is_usable = |hex: usize| movement.nodes(hex).any(|node| reached[node]);
    let is_cramped =
        |zone: &&Vec<usize>| zone.iter().filter(|&&hex| is_usable(hex)).count() < test.room;
    let mut is_goal = vec![false; draft.sheet.len()];
    test.zones.iter().filter(is_cramped).flatten().for_each(|&hex| is_goal[hex] = !is_usable(hex));
    let starts = (0..draft.sheet.len())
        .filter(|&hex| movement.nodes(hex).last().is_some_and(|node| reached[node]));
    let way = Surveyor { draft, test, movement: &movement }.way(
        starts,
        |hex| is_goal[hex],
        Some(DIRECTNESS),
    )?;
    Some(way.changes)
}
