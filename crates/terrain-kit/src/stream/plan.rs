//! Chooses the chunks to show next: the leaves of a restricted quadtree (Von Herzen and Barr, 1987),
//! in which two that touch differ by one level at the most.

use std::collections::{BTreeMap, BTreeSet};

use terrain_render::chunks::{ChunkKey, StreamConfig};

use super::node::{CORNERS, Node};
use super::tile::Tile;

/// A node that is split stays so until its viewer is this many times as far as it took to split it.
/// So a viewer who paces to and fro causes no work.
const HYSTERESIS: f64 = 1.2;

/// What is on show stays until it is this share of the view's distance beyond the view.
pub(super) const SLACK: f64 = 0.125;

/// The nodes that are split for their own sake, each with the top of its ground when it was last on
/// show. To go by the children's ground would let a node split and merge for ever.
pub(super) type Parents = BTreeMap<Node, f32>;

pub(super) struct Planner<'a> {
    pub config: &'a StreamConfig,
    pub viewers: &'a [[f64; 3]],
    pub shown: &'a BTreeMap<Node, Tile>,
}

impl Planner<'_> {
    /// The chunks that should follow those on show, and are one level finer where they are too
    /// coarse and `may_refine`. So the world arrives whole and then sharpens, and the height of a
    /// node's ground is known before it is split.
    pub(super) fn plan(&self, parents: &mut Parents, may_refine: bool) -> Vec<ChunkKey> {
        parents.retain(|&node, &mut top| self.is_near(node, top, HYSTERESIS));
        if may_refine {
            let tops = self.shown.iter().map(|(&node, tile)| (node, tile.top()));
            parents.extend(tops.filter(|&(node, top)| self.is_near(node, top, 1.0)));
        }
        let mut tree = Tree { split: BTreeSet::new(), top_level: self.config.coarsest_level() };
        parents.keys().for_each(|&node| tree.split(node));

        let (mut open, mut keys) = (Vec::from_iter(self.roots(tree.top_level)), Vec::new());
        while let Some(node) = open.pop() {
            if tree.split.contains(&node) {
                open.extend(node.children());
            } else if self.is_in_view(node) {
                keys.push(node.key(tree.seams(node)));
            }
        }
        keys
    }

    fn is_near(&self, node: Node, top: f32, factor: f64) -> bool {
        let reach = factor * self.config.detail * self.config.side(node.level);
        node.level > 0 && node.distance(self.config, top.into(), self.viewers) < reach
    }

    fn is_in_view(&self, node: Node) -> bool {
        let views = node.map_distance(self.config, self.viewers) / self.config.view_distance;
        views <= 1.0 || (views <= 1.0 + SLACK && self.is_covered(node))
    }

    /// Whether any part of `node` is on show.
    fn is_covered(&self, node: Node) -> bool {
        (0..=self.config.coarsest_level()).any(|level| {
            let span =
                |at: i64| (at << node.level) >> level..=(((at + 1) << node.level) - 1) >> level;
            let (xs, zs) = (span(node.x), span(node.z));
            let [first, last] =
                [*xs.start(), *xs.end() + 1].map(|x| Node { level, x, z: i64::MIN });
            self.shown.range(first..last).any(|(other, _)| zs.contains(&other.z))
        })
    }

    /// The nodes of the coarsest `level` that a viewer may see.
    fn roots(&self, level: u8) -> BTreeSet<Node> {
        let reach = (1.0 + SLACK) * self.config.view_distance;
        let around = |&[x, _, z]: &[f64; 3]| {
            let [first, last] =
                [-reach, reach].map(|way| Node::at(self.config, level, [x + way, z + way]));
            (first.x..=last.x)
                .flat_map(move |x| (first.z..=last.z).map(move |z| Node { level, x, z }))
        };
        self.viewers.iter().flat_map(around).collect()
    }
}

/// A quadtree over the whole plane.
struct Tree {
    split: BTreeSet<Node>,
    top_level: u8,
}

impl Tree {
    /// Splits `node`, and whatever must be split for its neighbours to be no coarser than it.
    fn split(&mut self, node: Node) {
        if self.split.insert(node) && node.level < self.top_level {
            node.parents_around().into_iter().for_each(|parent| self.split(parent));
        }
    }

    /// A bit for each corner at which `leaf` touches a coarser one.
    fn seams(&self, leaf: Node) -> u8 {
        let mut seams = 0;
        if leaf.level < self.top_level {
            for coarser in leaf.parents_around().into_iter().filter(|it| !self.split.contains(it)) {
                for (bit, corner) in CORNERS.into_iter().enumerate() {
                    seams |=
                        u8::from(leaf.round(corner).map(Node::parent).contains(&coarser)) << bit;
                }
            }
        }
        seams
    }
}
