//! The tiles of each level: which are made together, and how they are put side by side.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::cache::{Cached, Key};
use crate::continent;
use crate::lattice::{Layer, Patch, Rect};
use crate::refine::Refiner;
use crate::world::World;

/// The most nodes along the side of one piece of work. A larger one would outgrow the CPU's cache.
const BATCH_SIDE: i64 = 256;

impl Cached for Patch {
    fn bytes(&self) -> usize {
        self.bytes()
    }
}

impl World {
    /// The tile of `level` that holds `node`.
    pub(crate) fn tile_at(&self, level: u8, node: [i64; 2]) -> Arc<Patch> {
        self.tile(level, node.map(|index| index.div_euclid(tile_side(level))))
    }

    /// The nodes of the [district](district_side) of `level` at `place`, with at least `layers`.
    pub(crate) fn district(&self, level: u8, place: [i64; 2], layers: &[Layer]) -> Arc<Patch> {
        if district_side(level) == tile_side(level) {
            return self.tile(level, place);
        }
        Arc::new(self.gather(level, Rect::around(place, 0).scaled(district_side(level)), layers))
    }

    /// The tiles of `level` that `rect` touches, row by row.
    pub(crate) fn tiles(&self, level: u8, rect: Rect) -> impl Iterator<Item = Arc<Patch>> {
        rect.squares(tile_side(level)).nodes().map(move |place| self.tile(level, place))
    }

    fn tile(&self, level: u8, place: [i64; 2]) -> Arc<Patch> {
        let rect = Rect::around(place, 0).scaled(tile_side(level));
        self.cache.get(tile_key(level, place), || self.make(level, rect))
    }

    /// Makes the tiles that `rect` touches and the cache lacks. Neighbours are made as one piece, and
    /// so share a margin: a large tile alone costs the work of 3.4, and one of sixteen that of 1.5.
    ///
    /// The caller must have a hold on the cache.
    pub(crate) fn prepare(&self, level: u8, rect: Rect) {
        let side = tile_side(level);
        for batch in rect.squares(side).pieces((BATCH_SIDE / side) as usize) {
            let claim = |place| Some((place, self.cache.claim(tile_key(level, place))?));
            let mut claims: BTreeMap<_, _> = batch.nodes().filter_map(claim).collect();
            while let Some((&corner, _)) = claims.first_key_value() {
                let places = Rect::filling(corner, |place| claims.contains_key(&place));
                let theirs = claims.extract_if(.., |&place, _| places.index(place).is_some());
                self.make_parts(level, places.scaled(side), |part| {
                    for (place, claim) in theirs {
                        claim.fulfil(part(Rect::around(place, 0).scaled(side)));
                    }
                });
            }
        }
    }

    /// `rect`, with one more row or column of tiles if the cache lacks just its outermost one. That is
    /// the sign of a traveller, who will soon need the next, and a piece one tile wide is half margin.
    fn looking_ahead(&self, level: u8, rect: Rect) -> Rect {
        let places = rect.squares(tile_side(level));
        let mut missing = places.nodes().filter(|&place| !self.cache.has(tile_key(level, place)));
        let Some(first) = missing.next().filter(|_| level > 0) else { return rect };
        let gap = Rect::between(first, missing.last().unwrap_or(first));
        let (mut min, mut max) = (places.min, places.max());
        for (axis, across) in [(0, 1), (1, 0)] {
            if gap.size[axis] == 1
                && gap.size[across] == places.size[across]
                && places.size[axis] > 1
            {
                min[axis] -= i64::from(first[axis] == min[axis]);
                max[axis] += i64::from(first[axis] == max[axis]);
            }
        }
        Rect::between(min, max).scaled(tile_side(level))
    }

    /// The nodes of any rectangle. They do not depend on where it starts or ends.
    pub(crate) fn make(&self, level: u8, rect: Rect) -> Patch {
        self.make_parts(level, rect, |part| part(rect))
    }

    /// Does the work on `whole`, and gives `cut` a function that gives any part of it.
    fn make_parts<T>(
        &self,
        level: u8,
        whole: Rect,
        cut: impl FnOnce(&dyn Fn(Rect) -> Patch) -> T,
    ) -> T {
        let Some(above) = level.checked_sub(1) else {
            return cut(&|rect| {
                continent::assemble(&self.geography, rect, |plate| self.continent(plate))
            });
        };
        let _hold = self.cache.hold();
        let rect = Refiner::parents(whole);
        self.prepare(above, self.looking_ahead(above, rect));
        let parents = self.join(above, rect, &Refiner::layers(above));
        let refined = self.refiners[usize::from(above)].refine(whole, &parents);
        cut(&|rect| refined.tile(rect))
    }

    /// The nodes of `rect` with `layers`, and their channels, from the tiles that hold them.
    pub(crate) fn gather(&self, level: u8, rect: Rect, layers: &[Layer]) -> Patch {
        let _hold = self.cache.hold();
        self.prepare(level, rect);
        self.join(level, rect, layers)
    }

    /// The same with no channels.
    pub(crate) fn gather_nodes(&self, level: u8, rect: Rect, layers: &[Layer]) -> Patch {
        let (mut patch, _hold) = (Patch::new(rect, layers), self.cache.hold());
        self.prepare(level, rect);
        self.tiles(level, rect).for_each(|tile| patch.copy_nodes(&tile));
        patch
    }

    /// [Gathers](Self::gather) a `rect` that has been [prepared](Self::prepare).
    fn join(&self, level: u8, rect: Rect, layers: &[Layer]) -> Patch {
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
        for row in tiles.chunks(rect.squares(tile_side(level)).size[0]) {
            let mut rows =
                Vec::from_iter(row.iter().map(|it| it.channels_by_row(rect.overlap(it.rect))));
            for _ in 0..rect.overlap(row[0].rect).size[1] {
                rows.iter_mut()
                    .flat_map(Iterator::next)
                    .for_each(|it| patch.channels.extend_from_slice(it));
            }
        }
        patch
    }
}

fn tile_key(level: u8, [x, y]: [i64; 2]) -> Key {
    ("tile", [level.into(), x, y, 0])
}

/// The nodes along a tile of `level`. Larger tiles waste less on their margins, but more on land
/// that nobody has asked about, which on the first levels is whole continents. Those of level 0 have
/// no margin.
fn tile_side(level: u8) -> i64 {
    match level {
        0 => 16,
        1..=3 => 32,
        _ => 64,
    }
}

/// The nodes along a *district* of `level`. Rivers and lakes are traced one district at a time, so
/// unlike the size of a tile, this decides the map.
pub(crate) fn district_side(level: u8) -> i64 {
    if level == 0 { 16 } else { 64 }
}

#[cfg(test)]
mod tests {
    use terrain_core::Seed;

    use super::*;
    use crate::LandConfig;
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
            let is_dropped = |layer| layer == Layer::Strata && level >= 3;
            let layers = Vec::from_iter(Layer::ALL.into_iter().filter(|&it| !is_dropped(it)));
            let (whole, tiled) = (world.make(level, rect), world.gather(level, rect, &layers));
            for layer in Layer::ALL {
                assert_eq!(
                    whole[layer].is_empty(),
                    is_dropped(layer),
                    "{layer:?} on level {level}"
                );
                assert!(whole[layer] == tiled[layer], "{layer:?} on level {level}");
            }
            assert!(
                (whole.directions, whole.channels) == (tiled.directions, tiled.channels),
                "the drainage on level {level}"
            );
        });
    }

    #[test]
    fn every_node_drains_to_a_lower_one() {
        each_square(|world, level, rect| {
            let patch = world.gather(level, rect.grown(1), &[Layer::Spill]);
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
