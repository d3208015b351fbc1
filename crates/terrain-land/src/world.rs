//! All that a seed and its settings stand for, and the tiles of each level.

use std::sync::Arc;

use terrain_core::{Seed, Stream};

use crate::cache::{Cache, Cached};
use crate::continent::{self, Geography, Plate};
use crate::lattice::{Layer, Patch, Rect};
use crate::pattern::Pattern;
use crate::refine::Refiner;
use crate::{Land, LandConfig};

#[derive(Debug)]
pub(crate) struct World {
    pub(crate) config: LandConfig,
    pub(crate) stream: Stream,
    pub(crate) geography: Geography,
    /// For each level from 1, what makes it from the one above.
    refiners: Vec<Refiner>,
    /// The bumps that are too small for the finest level.
    pub(crate) hummocks: Pattern,
    pub(crate) cache: Cache,
}

impl Cached for Patch {
    fn bytes(&self) -> usize {
        self.bytes()
    }
}

impl World {
    pub(crate) fn new(seed: &Seed, config: &LandConfig) -> Self {
        let stream = seed.stream("land");
        let geography = Geography::new(stream, config);
        Self {
            config: config.clone(),
            stream,
            refiners: Refiner::for_each_level(stream.stream("levels"), config, geography.home),
            geography,
            hummocks: Pattern::rough(stream.stream("hummocks"), 17.0, 3, 0.42),
            cache: Cache::new(Land::DEFAULT_CACHE),
        }
    }

    /// The nodes of level 0 on and round the land of `plate`. Those of other plates are ocean.
    pub(crate) fn continent(&self, plate: Plate) -> Arc<Patch> {
        let key = ("continent", [plate[0], plate[1], 0, 0]);
        self.cache.get(key, || continent::solve(&self.geography, plate))
    }

    /// The tile of `level` that holds `node`.
    pub(crate) fn tile_at(&self, level: u8, node: [i64; 2]) -> Arc<Patch> {
        self.tile(level, node.map(|index| index.div_euclid(tile_side(level))))
    }

    /// The tiles of `level` that `rect` touches, row by row.
    pub(crate) fn tiles(&self, level: u8, rect: Rect) -> impl Iterator<Item = Arc<Patch>> {
        rect.squares(tile_side(level)).nodes().map(move |place| self.tile(level, place))
    }

    pub(crate) fn tile(&self, level: u8, place: [i64; 2]) -> Arc<Patch> {
        let side = tile_side(level);
        let rect = Rect { min: place.map(|index| index * side), size: [side as usize; 2] };
        self.cache.get(("tile", [level.into(), place[0], place[1], 0]), || self.make(level, rect))
    }

    /// The nodes of any rectangle. They do not depend on where it starts or ends.
    pub(crate) fn make(&self, level: u8, rect: Rect) -> Patch {
        match level.checked_sub(1) {
            None => continent::assemble(&self.geography, rect, |plate| self.continent(plate)),
            Some(above) => {
                let refiner = &self.refiners[usize::from(above)];
                refiner.refine(rect, &self.gather(above, Refiner::parents(rect), &Refiner::LAYERS))
            }
        }
    }

    /// The nodes of `rect` with `layers`, and their channels, from the tiles that hold them.
    pub(crate) fn gather(&self, level: u8, rect: Rect, layers: &[Layer]) -> Patch {
        let mut patch = Patch::new(rect, layers);
        if rect.count() == 0 {
            return patch;
        }
        let tiles: Vec<_> = self.tiles(level, rect).collect();
        tiles.iter().for_each(|tile| patch.copy_nodes(tile));
        let share = |tile: &Arc<Patch>| {
            tile.channels.len() * rect.overlap(tile.rect).count() / tile.rect.count()
        };
        patch.channels.reserve(tiles.iter().map(share).sum::<usize>() * 5 / 4);
        let columns = [rect.min[0], rect.max()[0]];
        for row in tiles.chunks(rect.squares(tile_side(level)).size[0]) {
            let shared = rect.overlap(row[0].rect);
            for y in shared.min[1]..=shared.max()[1] {
                for tile in row {
                    patch.channels.extend_from_slice(tile.channels_in_row(y, columns));
                }
            }
        }
        patch
    }
}

/// The nodes along a tile of `level`. Larger tiles waste less on their margins, but more on land
/// that nobody has asked about. Those of level 0 have no margin.
pub(crate) fn tile_side(level: u8) -> i64 {
    if level == 0 { 16 } else { 64 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lattice::{FINEST_LEVEL, OCEAN, STEPS};

    /// Squares round the origin and far inland or out at sea, on each level.
    fn each_square(check: impl Fn(&World, u8, Rect)) {
        for seed in 0..4_u64 {
            let config = LandConfig::default().with_lakes(3.0).with_rainfall(2.0);
            let world = World::new(&Seed::from(seed), &config);
            for level in 0..=FINEST_LEVEL {
                let middle = world.geography.home.map(|index| (index + 4 * seed as i64) << level);
                check(&world, level, Rect::around(middle, 70));
            }
        }
    }

    /// If the margin were too narrow, a node would depend on where its tile ends.
    #[test]
    fn nodes_do_not_depend_on_the_tiling() {
        each_square(|world, level, rect| {
            let (whole, tiled) = (world.make(level, rect), world.gather(level, rect, &Layer::ALL));
            for layer in Layer::ALL {
                assert!(whole[layer] == tiled[layer], "{layer:?} on level {level}");
            }
            assert!(whole == tiled, "the drainage on level {level}");
        });
    }

    #[test]
    fn every_node_drains_to_a_lower_one() {
        each_square(|world, level, rect| {
            let patch = world.gather(level, rect.grown(1), &Layer::ALL);
            let index = |node| patch.rect.index(node).unwrap();
            let surface = |node| {
                patch.channel(node).map_or(patch[Layer::Spill][index(node)].into(), |it| it.surface)
            };
            for node in rect.nodes().filter(|&node| patch.directions[index(node)] != OCEAN) {
                let step = STEPS[usize::from(patch.directions[index(node)])];
                let next = [node[0] + step[0], node[1] + step[1]];
                assert!(surface(node) < 1e4, "{node:?} on level {level} was not reached");
                if patch.directions[index(next)] != OCEAN {
                    assert!(surface(next) < surface(node), "{node:?} on level {level}");
                    assert!(patch.channel(node).is_none() || patch.channel(next).is_some());
                }
            }
        });
    }
}
