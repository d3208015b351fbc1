//! Searches over the steps of a [`Movement`].

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Movement;

impl Movement {
    /// For each node, whether a way leads there from `starts`.
    pub(crate) fn reach(&self, starts: &[usize]) -> Vec<bool> {
        let mut reached = vec![false; self.node_count()];
        let mut pending = starts.to_vec();
        starts.iter().for_each(|&node| reached[node] = true);
        while let Some(node) = pending.pop() {
            self.each_step(node, |next, _| {
                if !std::mem::replace(&mut reached[next], true) {
                    pending.push(next);
                }
            });
        }
        reached
    }

    /// The cost of the cheapest way from any of `starts` to any of `goals`. It is an A* search,
    /// which is quick when the goals lie close together.
    pub(crate) fn cheapest(&self, starts: &[usize], goals: &[usize]) -> Option<u32> {
        let target = self.stand(*goals.first()?).position();
        let distance = |node| self.stand(node).position().distance(target);
        let spread = goals.iter().map(|&goal| distance(goal)).max()?;
        // No step costs less than 1, so this never overestimates.
        let entry = |node: usize, cost: u32| {
            let estimate = cost.saturating_add(distance(node).saturating_sub(spread));
            Reverse(u64::from(estimate) << 32 | node as u64)
        };

        let mut costs = vec![u32::MAX; self.node_count()];
        let mut done = vec![false; self.node_count()];
        starts.iter().for_each(|&node| costs[node] = 0);
        let mut open: BinaryHeap<_> = starts.iter().map(|&node| entry(node, 0)).collect();
        while let Some(Reverse(best)) = open.pop() {
            let node = best as u32 as usize;
            if std::mem::replace(&mut done[node], true) {
                continue;
            }
            if distance(node) <= spread && goals.contains(&node) {
                return Some(costs[node]);
            }
            self.each_step(node, |next, step| {
                let cost = costs[node].saturating_add(step);
                if cost < costs[next] {
                    costs[next] = cost;
                    open.push(entry(next, cost));
                }
            });
        }
        None
    }
}
