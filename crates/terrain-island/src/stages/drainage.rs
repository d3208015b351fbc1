//! A way to the sea for every corner.
//!
//! The search climbs inland from the coast, lowest corner first, so each corner drains to its
//! lowest neighbour, and one in a pit drains over the lowest rim and is raised to it.

use super::queue::Queue;
use super::{Cover, Drainage, Ground};
use crate::IslandConfig;
use crate::geometry::greater;
use crate::mesh::{Groups, HalfEdges, Mesh, NONE, STANDARD_REGIONS, twin};

/// The way that water takes.
pub(crate) struct Flow {
    /// For each inland corner, the half-edge that climbs to it from the corner it drains to.
    /// Those nearer the sea come first.
    pub(super) climbs: Vec<u32>,
    /// For each corner, the area that drains through it, in corners of a standard island.
    pub(super) catchments: Vec<f64>,
    /// For each corner, whether it is on a lake.
    pub(super) on_lake: Vec<bool>,
    watersheds: Vec<u32>,
}

pub(crate) fn drain(mesh: &Mesh, ground: &mut Ground) -> Flow {
    let half_edges = &mesh.half_edges;
    let mut search = Search::new(mesh, ground);
    while let Some(corner) = search.queue.pop() {
        search.climb_from(corner);
    }
    let Search { climbs, watersheds, on_lake, .. } = search;

    for region in mesh.regions() {
        if ground.is(region, Cover::Lake) {
            let corner = mesh.corners_of(region).next().expect("a ring has corners");
            ground.regions[region as usize] = ground.corners[corner];
        }
    }
    let mut catchments = vec![STANDARD_REGIONS / mesh.sites.len() as f64; half_edges.corners.len()];
    for &half in climbs.iter().rev() {
        catchments[half_edges.origin(half) as usize] +=
            catchments[half_edges.origin(twin(half)) as usize];
    }
    Flow { climbs, catchments, on_lake, watersheds }
}

struct Search<'a> {
    half_edges: &'a HalfEdges,
    ground: &'a mut Ground,
    /// For each corner, its half-edges that have no sea beside them.
    exits: Groups,
    queue: Queue,
    climbs: Vec<u32>,
    /// For each corner, the sea region that it drains to, or [`NONE`] until it is reached.
    watersheds: Vec<u32>,
    on_lake: Vec<bool>,
}

impl<'a> Search<'a> {
    fn new(mesh: &'a Mesh, ground: &'a mut Ground) -> Self {
        let half_edges = &mesh.half_edges;
        let mut watersheds = vec![NONE; half_edges.corners.len()];
        let mut on_lake = vec![false; half_edges.corners.len()];
        let mut inland = Vec::new();
        for region in mesh.regions().rev() {
            match ground.cover[region as usize] {
                Cover::Sea => {
                    mesh.corners_of(region).for_each(|corner| watersheds[corner] = region)
                }
                Cover::Lake => mesh.corners_of(region).for_each(|corner| {
                    on_lake[corner] = true;
                    ground.corners[corner] = ground.regions[region as usize];
                }),
                Cover::Land => {}
            }
            if !ground.is(region, Cover::Sea) {
                let dry = |&half: &u32| !ground.is(half_edges.owner(twin(half)), Cover::Sea);
                inland.extend(
                    mesh.ring(region).filter(dry).map(|half| (half_edges.origin(half), half)),
                );
            }
        }
        let mut queue = Queue::default();
        for &(corner, _) in inland.iter().filter(|pair| watersheds[pair.0 as usize] != NONE) {
            queue.push(0.0, corner);
        }
        let exits = Groups::new(half_edges.corners.len(), inland.iter().copied());
        Self { half_edges, ground, exits, queue, climbs: Vec::new(), watersheds, on_lake }
    }

    fn climb_from(&mut self, corner: u32) {
        for slot in self.exits.span(corner) {
            let half = self.exits.items()[slot];
            let next = self.half_edges.origin(twin(half)) as usize;
            if self.watersheds[next] == NONE {
                let height =
                    greater(self.ground.corners[next], self.ground.corners[corner as usize]);
                self.reach(half, height);
                if self.on_lake[next] {
                    self.cross_lake(height);
                }
            }
        }
    }

    /// Drains a whole lake at one level, through the corner that was reached last.
    fn cross_lake(&mut self, level: f64) {
        let mut done = self.climbs.len() - 1;
        while let Some(&arrival) = self.climbs.get(done) {
            for slot in self.exits.span(self.half_edges.origin(twin(arrival))) {
                let half = self.exits.items()[slot];
                let is_new = self.watersheds[self.half_edges.origin(twin(half)) as usize] == NONE;
                if is_new && touches_lake(self.half_edges, self.ground, half) {
                    self.reach(half, level);
                }
            }
            done += 1;
        }
    }

    fn reach(&mut self, half: u32, height: f64) {
        let [below, corner] = self.half_edges.end_ids(half);
        // Queued at its height before filling, so that water follows the floor of a pit.
        self.queue.push(self.ground.corners[corner], corner as u32);
        self.ground.corners[corner] = height;
        self.watersheds[corner] = self.watersheds[below];
        self.climbs.push(half);
    }
}

fn touches_lake(half_edges: &HalfEdges, ground: &Ground, half: u32) -> bool {
    [half, twin(half)].into_iter().any(|half| ground.is(half_edges.owner(half), Cover::Lake))
}

impl Flow {
    pub(crate) fn into_rivers(
        self,
        mesh: &Mesh,
        ground: &Ground,
        config: &IslandConfig,
    ) -> Drainage {
        let half_edges = &mesh.half_edges;
        let (mut downslopes, mut rivers) = (vec![NONE; half_edges.corners.len()], Vec::new());
        for &half in &self.climbs {
            let corner = half_edges.origin(twin(half)) as usize;
            downslopes[corner] = half_edges.origin(half);
            let flow = self.catchments[corner] * config.rivers.rainfall;
            if flow > config.rivers.threshold && !touches_lake(half_edges, ground, half) {
                rivers.push((half / 2, flow));
            }
        }
        rivers.sort_by_key(|&(edge, _)| edge);
        rivers.shrink_to_fit();
        Drainage { downslopes, watersheds: self.watersheds, rivers }
    }
}
