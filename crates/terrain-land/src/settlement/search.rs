//! The search for cheapest paths: Dijkstra's (1959), or A* when given estimates.

use crate::frontier::Frontier;

/// The state of a search among numbered nodes. The caller supplies the steps between them.
pub(super) struct Search {
    costs: Vec<f32>,
    /// The node from which each was reached. A start is reached from itself.
    previous: Vec<u32>,
    is_done: Vec<bool>,
    reached: Vec<u32>,
    frontier: Frontier,
}

impl Search {
    pub(super) fn new(count: usize) -> Self {
        Self {
            costs: vec![f32::MAX; count],
            previous: vec![0; count],
            is_done: vec![false; count],
            reached: Vec::new(),
            frontier: Frontier::narrow(),
        }
    }

    /// Forgets the last search, in time proportional to its size, and begins one from `starts`.
    pub(super) fn start(&mut self, starts: &[usize]) {
        for node in self.reached.drain(..) {
            (self.costs[node as usize], self.is_done[node as usize]) = (f32::MAX, false);
        }
        self.frontier = if starts.len() > 1 { Frontier::wide() } else { Frontier::narrow() };
        starts.iter().for_each(|&node| self.reach(node, node, 0.0, 0.0));
    }

    /// The next node whose cheapest path is known.
    #[inline]
    pub(super) fn settle(&mut self) -> Option<usize> {
        loop {
            let node = self.frontier.pop()?;
            if !std::mem::replace(&mut self.is_done[node], true) {
                return Some(node);
            }
        }
    }

    /// Offers a step that costs `cost`, and says whether it is the best way there so far. `estimate` is
    /// the least that the rest of the way could cost.
    #[inline]
    pub(super) fn step(
        &mut self,
        [from, to]: [usize; 2],
        cost: f32,
        estimate: impl Fn() -> f32,
    ) -> bool {
        let cost = self.costs[from] + cost;
        let is_better = cost < self.costs[to] && !self.is_done[to];
        if is_better {
            self.reach(from, to, cost, estimate());
        }
        is_better
    }

    fn reach(&mut self, from: usize, to: usize, cost: f32, estimate: f32) {
        if self.costs[to] == f32::MAX {
            self.reached.push(to as u32);
        }
        (self.costs[to], self.previous[to]) = (cost, from as u32);
        self.frontier.push(cost + estimate, to);
    }

    pub(super) fn is_done(&self, node: usize) -> bool {
        self.is_done[node]
    }

    pub(super) fn cost(&self, node: usize) -> f32 {
        self.costs[node]
    }

    pub(super) fn previous(&self, node: usize) -> usize {
        self.previous[node] as usize
    }

    /// The nodes from a start to `end`, which has been reached.
    pub(super) fn path(&self, end: usize) -> Vec<usize> {
        let back = |&node: &usize| Some(self.previous(node)).filter(|&it| it != node);
        let mut path: Vec<usize> = std::iter::successors(Some(end), back).collect();
        path.reverse();
        path
    }
}
