//! Single trees, for a view from the ground.

use super::classic::PI_10000;
use crate::area::{metres, nearest, round_half_up};
use crate::{Area, Feature, Relf, Terrain, World};

/// At most one tree stands in each square of this side.
const TILE: i64 = 7;

/// The share of the tallest height by which the shortest tree falls short.
const HEIGHT_SPREAD: f64 = 0.4;

/// In a seeded world, how much the share of conifers grows with one standard deviation of distance
/// from towns. It is a half on average, and stays within [`CONIFER_SHARES`].
const CONIFER_GAIN: f64 = 0.4;
const CONIFER_SHARES: [f64; 2] = [0.08, 0.92];

/// A tree.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Tree {
    /// The foot of its trunk: x, y and the height of the ground.
    pub position: [f64; 3],
    /// Metres from its foot to its top.
    pub height: f32,
    /// Which of four kinds it is, from 0 to 3. Pictures draw 0 and 1 as conifers.
    pub variety: u8,
    /// The ground it stands on.
    pub terrain: Terrain,
}

impl Relf {
    /// The trees in `area`: tall in woods, short and close in thickets, and rare in the open. Each
    /// is set off from the middle of its 7 m square, so they never stand in rows.
    pub fn trees(&self, area: Area) -> impl Iterator<Item = Tree> {
        let stream = self.details.stream("trees");
        area.grown(1).cells(TILE).filter_map(move |tile| {
            let [east, north, luck, size, kind, ..] = stream.hash(tile).to_le_bytes();
            let share = |byte: u8| f64::from(byte) / 256.0;
            let corner = metres(tile.map(|index| index * TILE));
            let [x, y] = [(corner[0], east), (corner[1], north)]
                .map(|(start, offset)| start + share(offset) * (TILE - 1) as f64);
            if !area.contains([x, y].map(nearest)) {
                return None;
            }
            let terra = self.terra([x, y]);
            // The share of squares that have a tree, and the greatest height in metres.
            let (chance, tallest) = match terra.terrain {
                Terrain::Wood => (0.62, 17.0),
                Terrain::Thicket => (1.0, 9.0),
                Terrain::Moor => (0.03, 6.0),
                Terrain::Grass => (0.008, 13.0),
                _ => return None,
            };
            let variety = match self.config.world {
                World::Classic => round_half_up(PI_10000 * corner[0] * corner[1]) as u8,
                World::Seeded => {
                    // Broadleaves gather towards towns and conifers in the wilds, so stands form.
                    let town = &self.plants[0];
                    let wildness = town.standard().of(town.stepped([x, y, 0.0]).into());
                    let [least, most] = CONIFER_SHARES;
                    let is_conifer =
                        share(kind) < (0.5 + CONIFER_GAIN * wildness).clamp(least, most);
                    let first_of_pair = if is_conifer { 0 } else { 2 };
                    first_of_pair + kind % 2
                }
            };
            (share(luck) < chance && terra.feature == Feature::None).then(|| Tree {
                position: [x, y, terra.height],
                height: (tallest * (1.0 - HEIGHT_SPREAD * share(size))) as f32,
                variety: variety & 3,
                terrain: terra.terrain,
            })
        })
    }
}
