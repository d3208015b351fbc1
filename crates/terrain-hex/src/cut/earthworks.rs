//! Finds the way across a draft that needs the least digging and felling.

use crate::natural::playtest::Playtest;
use crate::natural::{Cell, Draft, Extra};
use crate::open_list::OpenList;
use crate::{Movement, Terrain};

// How much each change harms the likeness of a map to its place.
const FELLING: u32 = 20;
const FORDING: u32 = 30;
const DEMOLITION: u32 = 50;
const FILLING_WATER: u32 = 70;
/// For moving earth in a hex, and then for each level that it is moved.
const DIGGING: u32 = 20;
const EACH_LEVEL: u32 = 5;

/// New contents for some hexes.
pub(super) type Changes = Vec<(usize, Cell)>;

/// A way, and what must be done to open it.
pub(super) struct Way {
    /// From its start to its goal.
    pub hexes: Vec<usize>,
    pub changes: Changes,
}

/// The search for one kind of unit. A hex with a bridge counts as its deck.
pub(super) struct Surveyor<'a> {
    pub draft: &'a Draft,
    pub test: &'a mut Playtest,
    pub movement: &'a Movement,
}

/// The best that is known of reaching one hex.
#[derive(Clone, Copy)]
struct Label {
    cost: u32,
    from: Option<usize>,
    /// What the hex must become.
    cell: Cell,
    /// Whether the step to it needs open ground on the hex before.
    opens_last: bool,
}

impl Surveyor<'_> {
    /// The way from any of `starts` to a goal, by Dijkstra's search. Each movement point counts for
    /// `price`, against the harm of the changes. With no price, nothing may be changed.
    pub(super) fn way(
        &mut self,
        starts: impl IntoIterator<Item = usize>,
        is_goal: impl Fn(usize) -> bool,
        price: Option<u32>,
    ) -> Option<Way> {
        let draft = self.draft;
        let mut labels: Vec<Option<Label>> = vec![None; draft.sheet.len()];
        let (mut is_done, mut open) = (vec![false; draft.sheet.len()], OpenList::default());
        for hex in starts {
            labels[hex] = Some(Label { cost: 0, from: None, cell: draft[hex], opens_last: false });
            open.push(hex, 0);
        }
        while let Some(hex) = open.pop() {
            let here = labels[hex]?;
            if std::mem::replace(&mut is_done[hex], true) {
                continue;
            }
            if is_goal(hex) {
                return self.traced(&labels, hex);
            }
            for next in draft.sheet.neighbors(hex).filter(|&next| !is_done[next]) {
                let known = self.true_step(hex, next).filter(|_| here.cell == draft[hex]);
                let step = match (known, price) {
                    (Some(points), _) => Some((points * price.unwrap_or(1), draft[next], false)),
                    (None, Some(price)) => self.dug_step(&here.cell, &draft[next], price),
                    (None, None) => None,
                };
                let Some((cost, cell, opens_last)) = step else { continue };
                let cost = here.cost.saturating_add(cost);
                if labels[next].is_none_or(|old| cost < old.cost) {
                    labels[next] = Some(Label { cost, from: Some(hex), cell, opens_last });
                    open.push(next, cost);
                }
            }
        }
        None
    }

    fn traced(&mut self, labels: &[Option<Label>], goal: usize) -> Option<Way> {
        let mut hexes = Vec::from_iter(std::iter::successors(Some(goal), |&hex| labels[hex]?.from));
        let (mut changes, mut must_open) = (Vec::new(), false);
        for &hex in &hexes {
            let label = labels[hex]?;
            let cell = if must_open { self.passable(&label.cell)?.0 } else { label.cell };
            changes.extend((cell != self.draft[hex]).then_some((hex, cell)));
            must_open = label.opens_last;
        }
        hexes.reverse();
        Some(Way { hexes, changes })
    }

    /// The movement points of a step that the unit can take already.
    fn true_step(&self, from: usize, to: usize) -> Option<u32> {
        let (from, to) = (self.movement.nodes(from).last()?, self.movement.nodes(to).last()?);
        let mut points = None;
        self.movement
            .each_step(from, |next, cost| points = points.or((next == to).then_some(cost)));
        points
    }

    /// The cost of a step across country, what its end must become, and whether its start must too.
    fn dug_step(&mut self, from: &Cell, to: &Cell, price: u32) -> Option<(u32, Cell, bool)> {
        let ((start, leaving), (mut end, mut harm)) = (self.passable(from)?, self.passable(to)?);
        let (level, climb) =
            (self.footing(&start), self.test.profile.max_climb.min(u8::MAX.into()) as i32);
        let nearest = self.footing(&end).clamp(level - climb, level + climb);
        if nearest != self.footing(&end) {
            harm += DIGGING + EACH_LEVEL * nearest.abs_diff(self.footing(&end));
            if end.is_water() {
                (end, harm) = (dry_land(self.test, &end)?, harm + FILLING_WATER);
            }
            end.level = nearest.try_into().ok()?;
        }
        let climbing = nearest.abs_diff(level).saturating_mul(self.test.profile.climb_cost);
        let points = climbing.saturating_add(1 + u32::from(self.test.cost(&end)?));
        Some((points.saturating_mul(price).saturating_add(leaving + harm), end, start != *from))
    }

    /// `cell` as it must be to be entered from any side, and the harm of making it so.
    fn passable(&mut self, cell: &Cell) -> Option<(Cell, u32)> {
        if self.test.cost(cell).is_some() && !cell.is_bridge() {
            return Some((*cell, 0));
        }
        let opened = opened(self.test, cell)?;
        let harm = match cell.terrain {
            _ if opened.is_water() => FORDING,
            _ if cell.is_water() => FILLING_WATER,
            Terrain::Building => DEMOLITION,
            _ => FELLING,
        };
        Some((opened, harm))
    }

    /// The level that the unit stands on in `cell`.
    pub(super) fn footing(&self, cell: &Cell) -> i32 {
        match cell.terrain {
            _ if cell.is_bridge() => cell.top.into(),
            Terrain::Water if self.test.profile.wades => {
                i32::from(cell.level) - i32::from(cell.grade)
            }
            _ => cell.level.into(),
        }
    }
}

/// `cell` made as cheap to enter as can be: water as a ford, and land as open ground.
pub(super) fn opened(test: &mut Playtest, cell: &Cell) -> Option<Cell> {
    let ford = Cell { terrain: Terrain::Water, grade: 0, ..*cell };
    let is_fordable = cell.is_water() && !cell.is_bridge() && test.cost(&ford) == Some(0);
    if is_fordable { Some(ford) } else { dry_land(test, cell) }
}

/// Open ground in place of `cell`, if the unit can enter any. A bridge becomes an embankment.
pub(super) fn dry_land(test: &mut Playtest, cell: &Cell) -> Option<Cell> {
    let level = if cell.is_bridge() { cell.top } else { cell.level };
    let plain = |terrain| Cell { terrain, level, grade: 0, top: 0, extra: Extra::None, ..*cell };
    let choices = [Terrain::Clear, Terrain::Pavement].map(plain);
    let priced = choices.into_iter().filter_map(|cell| Some((test.cost(&cell)?, cell)));
    priced.min_by_key(|&(cost, _)| cost).map(|(_, cell)| cell)
}
