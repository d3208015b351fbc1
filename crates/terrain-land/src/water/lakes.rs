//! Lakes as a list.

use std::collections::BTreeMap;

use terrain_core::SettingError;

use crate::lattice::{Channel, Layer, Rect};
use crate::tiles::district_side;
use crate::{Area, Detail, Land};

/// How many nodes from where a lake was on one level it is looked for on the next.
const SEARCHED: i64 = 12;

/// A lake, as far as it lies in some area.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Lake {
    /// The height of its water, which is the same all over and at every detail.
    pub level: f64,
    /// Where its water leaves, in the area or not.
    pub outlet: [f64; 2],
    /// Its deepest node in the area.
    pub at: [f64; 2],
    /// The metres of water there.
    pub depth: f32,
    /// The square metres that it covers in the area.
    pub area: f64,
}

impl Land {
    /// The lakes that cover a node in `area`.
    ///
    /// # Errors
    /// If the area is more than 16,385 nodes of this detail across.
    pub fn lakes(&self, area: Area) -> Result<Vec<Lake>, SettingError> {
        let mut lakes: BTreeMap<[u64; 3], Lake> = BTreeMap::new();
        let (detail, layers) = (self.detail.level(), [Layer::Ground, Layer::WaterLevel]);
        for place in self.listed_nodes(area)?.squares(district_side(detail)).nodes() {
            let district = self.world.district(detail, place, &layers);
            // A district seldom has two lakes at one level, but a long lake may be looked up twice.
            let mut known: Vec<([i64; 2], f32, [f64; 2])> = Vec::new();
            for (index, &level) in
                district[Layer::WaterLevel].iter().enumerate().filter(|it| *it.1 > 0.0)
            {
                let (node, depth) =
                    (district.rect.node(index), level - district[Layer::Ground][index]);
                let at = self.point_at(node, [0.0; 2]);
                if depth <= 0.0 || !area.contains(at) {
                    continue;
                }
                let is_same = |it: &&([i64; 2], f32, [f64; 2])| {
                    it.1 == level && (0..2).all(|axis| (it.0[axis] - node[axis]).abs() <= SEARCHED)
                };
                let outlet = known.iter().find(is_same).map(|it| it.2).unwrap_or_else(|| {
                    let outlet = self.outlet(at, level).unwrap_or(at);
                    known.push((node, level, outlet));
                    outlet
                });
                let key = [level.into(), outlet[0], outlet[1]].map(f64::to_bits);
                let lake = lakes.entry(key).or_insert(Lake {
                    level: level.into(),
                    outlet,
                    at,
                    depth,
                    area: 0.0,
                });
                lake.area += self.detail.spacing() * self.detail.spacing();
                if depth > lake.depth {
                    (lake.at, lake.depth) = (at, depth);
                }
            }
        }
        Ok(lakes.into_values().collect())
    }

    /// The outlet of the lake at `level` near `point`. It is found on the coarsest level that has the
    /// lake, so that the whole of a long lake need not be worked out finely.
    fn outlet(&self, point: [f64; 2], level: f32) -> Option<[f64; 2]> {
        let above = self.detail.level().checked_sub(1).and_then(|it| Detail::new(it).ok());
        let rough = above.and_then(|detail| self.with_detail(detail).outlet(point, level));
        let near = Rect::around(self.node_at(rough.unwrap_or(point)), SEARCHED);
        let patch = self.world.gather(self.detail.level(), near, &[]);
        let is_in_lake = |channel: &Channel| channel.lake() == Some(level);
        let largest = patch
            .channels
            .iter()
            .filter(|it| is_in_lake(it))
            .max_by(|a, b| a.area.total_cmp(&b.area));
        let next = |from: &Channel| {
            let tile = self.world.tile_at(self.detail.level(), from.next());
            tile.channel(from.next()).copied().filter(is_in_lake)
        };
        let last = std::iter::successors(largest.copied(), next).last();
        last.map(|channel| self.point_at(channel.node, channel.offset)).or(rough)
    }
}
