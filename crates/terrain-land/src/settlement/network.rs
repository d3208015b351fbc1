//! Joins the towns of a continent on level 0.
//!
//! Neighbouring towns are taken from the nearest to the furthest, and joined unless the roads so far
//! lead from one to the other with no long detour: the greedy spanner of Althöfer and others (1993).
//! It holds a spanning tree, so every town is reached. A new road would rather follow an old one than
//! run beside it, which makes junctions.

use std::collections::BTreeMap;

use super::search::Search;
use super::sites::{Site, is_firm, is_lake, is_land};
use super::{RoadKind, TownKind};
use crate::curves::{greater, length, lesser};
use crate::lattice::{Layer, Patch, Rect, STEPS, flanks};

/// Two towns get a road of their own if the way round costs this many times as much. It goes by the
/// greater of them, so that roads run out from a city on all sides.
fn detour(kind: TownKind) -> f32 {
    match kind {
        TownKind::Village => 2.0,
        TownKind::Town => 1.55,
        TownKind::City => 1.2,
    }
}

/// The cost of following a road, as a share of that of building it.
const REUSE: f32 = 0.55;

/// Costs are in nodes of level road. These are for a metre of climb, for a node that finer levels
/// may drown, and for one of water.
const CLIMB: f32 = 0.007;
const SHORE: f32 = 5.0;
const LAKE: f32 = 25.0;
const STRAIT: f32 = 60.0;

/// The metres of climb in one step at which each costs double.
const STEEP: f32 = 300.0;

/// The most steps in a link.
const LONGEST: usize = 7;

/// A road between two nodes that are towns, junctions, or breaks in a long road.
pub(super) struct Chain {
    /// Indices into the continent.
    pub(super) nodes: Vec<usize>,
    pub(super) kind: RoadKind,
}

/// For each node of a graph: each neighbour, the cost of going there, and the number of that edge.
type Graph = Vec<Vec<(usize, f32, usize)>>;

pub(super) fn join(continent: &Patch, sites: &[Site]) -> Vec<Chain> {
    let mut map = Map::new(continent);
    let mut search = Search::new(continent.rect.count());
    let mut graph: Graph = vec![Vec::new(); sites.len()];
    let (mut tour, mut paths) = (Search::new(sites.len()), Vec::new());
    for (cost, [from, to]) in map.neighbours(sites, &mut search) {
        let limit = cost * detour(sites[from].town.kind.max(sites[to].town.kind));
        if explore(&graph, &mut tour, from, limit).all(|town| town != to) {
            graph[from].push((to, cost, paths.len()));
            graph[to].push((from, cost, paths.len()));
            paths.push(map.build([from, to].map(|it| sites[it].node), &mut search));
        }
    }

    let mut kinds = BTreeMap::new();
    for (path, kind) in paths.iter().zip(rank(&graph, sites, paths.len())) {
        for pair in path.windows(2) {
            let step = kinds.entry([pair[0].min(pair[1]), pair[0].max(pair[1])]).or_insert(kind);
            *step = kind.min(*step);
        }
    }
    map.chains(sites, kinds)
}

/// The nodes of `graph` that cost at most `limit` to reach from `start`, the nearest first.
fn explore(
    graph: &Graph,
    search: &mut Search,
    start: usize,
    limit: f32,
) -> impl Iterator<Item = usize> {
    search.start(&[start]);
    std::iter::from_fn(move || {
        let node = search.settle().filter(|&it| search.cost(it) <= limit)?;
        for &(next, cost, _) in &graph[node] {
            search.step([node, next], cost, || 0.0);
        }
        Some(node)
    })
}

/// The kind of each edge. Those that lead from a town to the nearest of its peers are main roads.
fn rank(graph: &Graph, sites: &[Site], edges: usize) -> Vec<RoadKind> {
    const PEERS: usize = 3;
    let (mut kinds, mut search) = (vec![RoadKind::Lane; edges], Search::new(sites.len()));
    for (start, site) in sites.iter().enumerate().filter(|it| it.1.town.kind > TownKind::Village) {
        let kind =
            if site.town.kind == TownKind::City { RoadKind::Highway } else { RoadKind::Road };
        let (mut peers, mut has_better) = (Vec::new(), false);
        let towns = explore(graph, &mut search, start, f32::MAX).skip(1);
        for peer in towns.filter(|&it| sites[it].town.kind >= site.town.kind) {
            // With a road to a better site as well, the main roads are one network.
            if peers.len() < PEERS || peer < start {
                peers.push(peer);
            }
            has_better |= peer < start;
            if has_better && peers.len() >= PEERS {
                break;
            }
        }
        for path in peers.into_iter().map(|peer| search.path(peer)) {
            for pair in path.windows(2) {
                for &(_, _, edge) in graph[pair[0]].iter().filter(|it| it.0 == pair[1]) {
                    kinds[edge] = kinds[edge].min(kind);
                }
            }
        }
    }
    kinds
}

/// What it costs to cross a continent.
struct Map {
    rect: Rect,
    /// Of the ground or the water.
    heights: Vec<f32>,
    /// The cost of a node's length of road, and 0 where there can be none.
    tolls: Vec<f32>,
    /// A bit for each direction in which a road leaves the node.
    roads: Vec<u8>,
}

impl Map {
    fn new(continent: &Patch) -> Self {
        let rect = continent.rect;
        let heights = continent[Layer::Ground].iter().zip(&continent[Layer::WaterLevel]);
        let heights: Vec<f32> = heights.map(|(&ground, &water)| greater(ground, water)).collect();
        let mut tolls = vec![0.0; rect.count()];
        for index in (0..rect.count()).filter(|&it| is_land(continent, it)) {
            let mut relief = 0.0;
            for near in (0..STEPS.len()).map(|way| rect.neighbour(index, way)) {
                relief += (heights[near] - heights[index]).abs() / STEPS.len() as f32;
                // A strait of two nodes can be bridged, since a finer level may close it.
                if !is_land(continent, near) && rect.grown(-1).index(rect.node(near)).is_some() {
                    tolls[near] = STRAIT;
                }
            }
            let is_valley = continent[Layer::Area][index] > 60.0;
            let roughness = relief / if is_valley { 600.0 } else { 120.0 };
            tolls[index] = if is_lake(continent, index) {
                LAKE
            } else if is_firm(continent, index) {
                1.0 + roughness
            } else {
                SHORE + roughness
            };
        }
        Self { rect, heights, tolls, roads: vec![0; rect.count()] }
    }

    /// The cost of a step in the direction `way` from `index` to `next`, if a road can take it.
    #[inline(always)]
    fn cost(&self, [index, next]: [usize; 2], way: usize) -> Option<f32> {
        let mut toll = (self.tolls[index] + self.tolls[next]) / 2.0;
        if self.tolls[next] == 0.0 {
            return None;
        } else if way >= 4 {
            let [right, left] = flanks(way);
            let (right, left) =
                (self.rect.neighbour(index, right), self.rect.neighbour(index, left));
            // Roads meet at nodes, and so never cross between them.
            if self.roads[right] & 1 << (4 + (way - 3) % 4) != 0 {
                return None;
            }
            let flank = lesser(self.tolls[right], self.tolls[left]);
            toll = std::f32::consts::SQRT_2 * if flank >= LAKE { flank } else { toll };
        }
        let rise = (self.heights[next] - self.heights[index]).abs();
        let cost = toll + CLIMB * rise * (1.0 + rise * (1.0 / STEEP));
        Some(if self.roads[index] & 1 << way != 0 { REUSE * cost } else { cost })
    }

    /// The pairs of towns whose lands touch, with the cost of a road between them, the cheapest first.
    fn neighbours(&self, sites: &[Site], search: &mut Search) -> Vec<(f32, [usize; 2])> {
        let mut owners = vec![usize::MAX; self.rect.count()];
        sites.iter().enumerate().for_each(|(number, site)| owners[site.node] = number);
        let mut pairs = Vec::new();
        search.start(&Vec::from_iter(sites.iter().map(|site| site.node)));
        while let Some(index) = search.settle() {
            owners[index] = owners[search.previous(index)];
            for way in 0..STEPS.len() {
                let next = self.rect.neighbour(index, way);
                let (ours, theirs, is_done) = (owners[index], owners[next], search.is_done(next));
                if is_done && ours == theirs {
                    continue;
                }
                let Some(cost) = self.cost([index, next], way) else { continue };
                if !is_done {
                    search.step([index, next], cost, || 0.0);
                } else {
                    let whole = search.cost(index) + cost + search.cost(next);
                    pairs.push((
                        [ours.min(theirs), ours.max(theirs)].map(|it| it as u32),
                        whole.to_bits(),
                    ));
                }
            }
        }
        // The bits of positive numbers sort as the numbers do.
        pairs.sort_unstable();
        pairs.dedup_by_key(|it| it.0);
        pairs.sort_by_key(|it| it.1);
        pairs
            .into_iter()
            .map(|(pair, cost)| (f32::from_bits(cost), pair.map(|it| it as usize)))
            .collect()
    }

    /// Builds the cheapest road between two nodes, and gives its nodes.
    fn build(&mut self, [start, end]: [usize; 2], search: &mut Search) -> Vec<usize> {
        let goal = self.rect.node(end);
        search.start(&[start]);
        while let Some(index) = search.settle().filter(|&it| it != end) {
            let [x, y] = self.rect.node(index);
            for (way, [east, north]) in STEPS.into_iter().enumerate() {
                let step = [index, self.rect.neighbour(index, way)];
                // Too high where a road can be reused, which finds nearly the same way far sooner.
                let estimate =
                    || length([(x + east - goal[0]) as f32, (y + north - goal[1]) as f32]);
                if !search.is_done(step[1])
                    && let Some(cost) = self.cost(step, way)
                {
                    search.step(step, cost, estimate);
                }
            }
        }
        let path = search.path(end);
        for pair in path.windows(2) {
            for way in (0..STEPS.len()).filter(|&way| self.rect.neighbour(pair[0], way) == pair[1])
            {
                self.roads[pair[0]] |= 1 << way;
                self.roads[pair[1]] |= 1 << (way ^ 2);
            }
        }
        path
    }

    /// Strings the `steps` of all roads together, from each town or junction to the next.
    fn chains(&self, sites: &[Site], mut steps: BTreeMap<[usize; 2], RoadKind>) -> Vec<Chain> {
        let mut is_hub: Vec<bool> = self.roads.iter().map(|it| it.count_ones() > 2).collect();
        sites.iter().for_each(|site| is_hub[site.node] = true);
        let mut leave = |index: usize| {
            let ways = (0..STEPS.len()).filter(|way| self.roads[index] & 1 << way != 0);
            ways.map(|way| self.rect.neighbour(index, way))
                .find_map(|next| Some((next, steps.remove(&[index.min(next), index.max(next)])?)))
        };
        let mut chains = Vec::new();
        for hub in (0..is_hub.len()).filter(|&it| is_hub[it]) {
            while let Some((mut last, kind)) = leave(hub) {
                let mut nodes = vec![hub, last];
                while !is_hub[last]
                    && let Some((next, _)) = leave(last)
                {
                    nodes.push(next);
                    last = next;
                }
                let (length, parts) = (nodes.len() - 1, (nodes.len() - 1).div_ceil(LONGEST));
                let part =
                    |it: usize| nodes[it * length / parts..=(it + 1) * length / parts].to_vec();
                chains.extend((0..parts).map(|it| Chain { nodes: part(it), kind }));
            }
        }
        chains
    }
}
