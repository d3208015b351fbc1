//! Searches over the steps of a [`Movement`].

use super::{Movement, Stand};
use crate::OddQ;
use crate::open_list::OpenList;

impl Movement {
    /// A cheapest way from `from` to `to`, with both ends, and its cost in movement points. There is
    /// none if no steps lead there, or if the unit cannot be at either end.
    ///
    /// ```
    /// use terrain_hex::{BattleMap, Movement, MovementProfile, OddQ, Stand, Terrain};
    ///
    /// let pond = OddQ::new(1, 1);
    /// let map = BattleMap::from_fn([3, 3], |at| (0, if at == pond { Terrain::Water } else { Terrain::Clear }))?;
    /// let [north, south] = [0, 2].map(|row| Stand::Ground(OddQ::new(1, row)));
    ///
    /// let (way, cost) = Movement::new(&map, &MovementProfile::tracked()).path(north, south).unwrap();
    /// assert_eq!((way.len(), cost), (4, 3));
    /// assert!(way.iter().all(|stand| stand.position() != pond));
    /// # Ok::<(), terrain_core::SettingError>(())
    /// ```
    pub fn path(&self, from: Stand, to: Stand) -> Option<(Vec<Stand>, u32)> {
        let (start, goal) = (self.node(from)?, self.node(to)?);
        if !self.stands(from.position()).any(|stand| stand == self.stand(start)) {
            return None;
        }
        let mut previous = vec![0; self.node_count()];
        let cost = self.search(&[start], &[goal], |node, next| previous[next] = node as u32)?;

        let (mut way, mut node) = (vec![self.stand(goal)], goal);
        while node != start {
            node = previous[node] as usize;
            way.push(self.stand(node));
        }
        way.reverse();
        Some((way, cost))
    }

    /// For each node, whether a way leads there from `starts`.
    pub(crate) fn reach(&self, starts: &[usize]) -> Vec<bool> {
        let mut reached = vec![false; self.node_count()];
        let mut pending = starts.to_vec();
        starts.iter().for_each(|&node| reached[node] = true);
        while let Some(node) = pending.pop() {
            self.each_step(node, |next, _| {
                if !reached[next] {
                    reached[next] = true;
                    pending.push(next);
                }
            });
        }
        reached
    }

    /// The same, unless the unit can get to `enough` hexes that have no steps `remaining`. It heads
    /// for those and stops there, so it seldom sees much of the map.
    pub(crate) fn reach_towards(
        &self,
        starts: &[usize],
        remaining: impl Fn(OddQ) -> u32,
        enough: usize,
    ) -> Vec<bool> {
        let (mut reached, mut open) = (vec![false; self.node_count()], OpenList::default());
        let mut visit = |node: usize, open: &mut OpenList| {
            if !std::mem::replace(&mut reached[node], true) {
                open.push(node, remaining(self.stand(node).position()));
            }
        };
        starts.iter().for_each(|&node| visit(node, &mut open));
        let mut found = 0;
        while let Some(node) = open.pop().filter(|_| found < enough) {
            // Decks are left out, or a hex could count twice.
            if let Stand::Ground(at) = self.stand(node) {
                found += usize::from(remaining(at) == 0 && self.nodes(node).any(|own| own == node));
            }
            self.each_step(node, |next, _| visit(next, &mut open));
        }
        reached
    }

    /// The cost of the cheapest way from any of `starts` to any of `goals`.
    pub(crate) fn cheapest(&self, starts: &[usize], goals: &[usize]) -> Option<u32> {
        self.search(starts, goals, |_, _| {})
    }

    /// The cost of the cheapest way from any of `starts` to any of `goals`, by the A* search of
    /// Hart, Nilsson and Raphael, which is quick when the goals lie close together. `improved` gets
    /// both ends of each step that is the best way so far to its second.
    fn search(
        &self,
        starts: &[usize],
        goals: &[usize],
        mut improved: impl FnMut(usize, usize),
    ) -> Option<u32> {
        let target = self.stand(*goals.first()?).position();
        let distance = |node| self.stand(node).position().distance(target);
        let spread = goals.iter().map(|&goal| distance(goal)).max()?;
        // No step costs less than 1, so this never overestimates.
        let least_remaining = |node| distance(node).saturating_sub(spread);

        // Costs are kept with their bits inverted. Zeros then stand for nodes not yet reached, and
        // memory that the search never gets to is never touched.
        let mut inverted = vec![0_u32; self.node_count()];
        let mut done = vec![false; self.node_count()];
        let mut open = OpenList::default();
        for &start in starts {
            inverted[start] = !0;
            open.push(start, least_remaining(start));
        }
        while let Some(node) = open.pop() {
            if done[node] {
                continue;
            }
            done[node] = true;
            let so_far = !inverted[node];
            if least_remaining(node) == 0 && goals.contains(&node) {
                return Some(so_far);
            }
            self.each_step(node, |next, step| {
                let cost = so_far.saturating_add(step);
                if cost < !inverted[next] {
                    inverted[next] = !cost;
                    improved(node, next);
                    open.push(next, cost.saturating_add(least_remaining(next)));
                }
            });
        }
        None
    }
}
