//! Single trees and boulders, listed without a raster.

use terrain_core::{Stream, named_enum};

use super::{BLOCK_SIDE, Biome, Block, Sheet, Tap, Terra};
use crate::lattice::Rect;
use crate::{Area, Detail, Land};

/// At most one tree, and one boulder, stands in each square of these sides in metres.
const TREE_SQUARE: f64 = 8.0;
const BOULDER_SQUARE: f64 = 12.0;

named_enum! {
    /// The shape of a tree.
    pub enum Species as "species" {
        /// A round crown on a trunk.
        Broadleaf = "broadleaf",
        /// A tall cone.
        Conifer = "conifer",
        /// A bare trunk with fronds on top.
        Palm = "palm",
        /// A wide, flat crown.
        Acacia = "acacia",
        /// Low and round, with no trunk.
        Bush = "bush",
    }
}

/// A tree or a bush.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Tree {
    /// The foot of its trunk: x, y and the height of the ground.
    pub position: [f64; 3],
    /// Metres from its foot to its top.
    pub height: f32,
    /// Its shape.
    pub species: Species,
    /// Any byte, from which to choose its model or its turn, or to thin a distant wood.
    pub variety: u8,
}

/// A loose rock.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Boulder {
    /// The middle of its foot: x, y and the height of the ground.
    pub position: [f64; 3],
    /// Metres across.
    pub size: f32,
    /// Any byte, from which to choose its model or its turn.
    pub variety: u8,
}

/// The greatest share of those squares that have one. The ground is not worked out for the others.
const MOST_TREES: f32 = 0.9;
const MOST_BOULDERS: f32 = 0.4;

/// A place where something may stand, with the draws that decide what.
struct Spot {
    position: [f64; 3],
    terra: Terra,
    /// Each from 0 to 1.
    luck: f32,
    size: f32,
    kind: f32,
    variety: u8,
}

impl Land {
    /// The trees and bushes in `area`. Their places are the same at every detail, but whether one
    /// grows there, and the ground under it, are this detail's.
    pub fn trees(&self, area: Area) -> impl Iterator<Item = Tree> + use<> {
        self.spots("trees", TREE_SQUARE, MOST_TREES, area).filter_map(|spot| {
            let (chance, species, tallest) = stand(spot.terra, spot.kind)?;
            let height = tallest * (1.0 - 0.45 * spot.size);
            (spot.luck < chance).then_some(Tree {
                position: spot.position,
                height,
                species,
                variety: spot.variety,
            })
        })
    }

    /// The boulders in `area`, on the same terms as [`trees`](Self::trees).
    pub fn boulders(&self, area: Area) -> impl Iterator<Item = Boulder> + use<> {
        self.spots("boulders", BOULDER_SQUARE, MOST_BOULDERS, area).filter_map(|spot| {
            let chance = match spot.terra.biome {
                Biome::Rock => MOST_BOULDERS,
                Biome::Tundra => 0.12,
                Biome::Desert | Biome::Scrub | Biome::ConiferForest => 0.04,
                Biome::Steppe | Biome::Savanna | Biome::Meadow | Biome::Beach => 0.008,
                Biome::BroadleafForest | Biome::Rainforest | Biome::Snow => 0.015,
                _ => 0.0,
            };
            // Most are small, and sediment buries them.
            let size = 0.6 + 3.4 * spot.size * spot.size * spot.size;
            let is_there = spot.luck < chance / (1.0 + spot.terra.sediment);
            is_there.then_some(Boulder { position: spot.position, size, variety: spot.variety })
        })
    }

    /// One spot in each square of `side`, where that falls in `area` and its luck is under `most`.
    fn spots(
        &self,
        name: &str,
        side: f64,
        most: f32,
        area: Area,
    ) -> impl Iterator<Item = Spot> + use<> {
        let (land, stream) = (self.clone(), self.world.stream.stream(name));
        let parcel = BLOCK_SIDE as f64 * Detail::FINEST.spacing();
        let parcels = squares(area, parcel).nodes();
        parcels.flat_map(move |place| {
            let corner = |more: i64| place.map(|index| (index + more) as f64 * parcel);
            let min = [0, 1].map(|axis| corner(0)[axis].max(area.min()[axis]));
            let max = [0, 1].map(|axis| corner(1)[axis].min(area.max()[axis]));
            land.spots_in(stream, side, most, Area::between(min, max))
        })
    }

    fn spots_in(&self, stream: Stream, side: f64, most: f32, area: Area) -> Vec<Spot> {
        let mut blocks: Vec<([i64; 2], Block)> = Vec::new();
        let mut sheet = Sheet::default();
        let spot = |square: [i64; 2]| {
            let [east, north, luck, fine_luck, size, kind, variety, _] =
                stream.hash(square).to_le_bytes();
            let share = |byte: u8| f32::from(byte) / 256.0;
            let point = [(square[0], east), (square[1], north)]
                .map(|(index, byte)| (index as f64 + 0.9 * f64::from(share(byte))) * side);
            let luck = share(luck) + share(fine_luck) / 256.0;
            if luck >= most || !area.contains(point) {
                return None;
            }
            let [x, y] = [0, 1].map(|axis| Tap::new(self, axis, point[axis]));
            let place = [x.block(), y.block()];
            let found = blocks.iter().position(|(other, _)| *other == place).unwrap_or_else(|| {
                blocks.push((place, Block::whole(self, place)));
                blocks.len() - 1
            });
            let terra = blocks[found].1.terra(x, y, &mut sheet);
            let position = [point[0], point[1], terra.height.into()];
            Some(Spot { position, terra, luck, size: share(size), kind: share(kind), variety })
        };
        squares(area, side).nodes().filter_map(spot).collect()
    }
}

/// The squares of `side` metres that `area` touches.
fn squares(area: Area, side: f64) -> Rect {
    let square = |point: [f64; 2]| point.map(|coordinate| (coordinate / side).floor() as i64);
    Rect::between(square(area.min()), square(area.max()))
}

/// The share of spots that have a tree, its species for a draw `kind`, and its greatest height.
fn stand(terra: Terra, kind: f32) -> Option<(f32, Species, f32)> {
    // Trees are stunted towards the tree line, and the two kinds mix where their belts meet.
    let vigour = (0.45 + 0.12 * terra.temperature).clamp(0.35, 1.0);
    let local = if terra.temperature + 7.0 * (kind - 0.5) < 6.5 {
        Species::Conifer
    } else {
        Species::Broadleaf
    };
    Some(match terra.biome {
        Biome::BroadleafForest => (0.7, local, 24.0),
        Biome::ConiferForest => (0.8 * vigour.sqrt(), local, 28.0 * vigour),
        Biome::Rainforest if kind < 0.2 => (MOST_TREES, Species::Palm, 22.0),
        Biome::Rainforest => (MOST_TREES, Species::Broadleaf, 34.0),
        Biome::Savanna if kind < 0.4 => (0.05, Species::Acacia, 11.0),
        Biome::Meadow | Biome::Marsh if kind < 0.4 => (0.015, local, 18.0 * vigour),
        Biome::Beach if terra.temperature > 20.0 => (0.03, Species::Palm, 14.0),
        Biome::Scrub => (0.25, Species::Bush, 2.6),
        Biome::Savanna | Biome::Meadow | Biome::Marsh | Biome::Steppe => (0.02, Species::Bush, 2.4),
        Biome::Desert | Biome::Tundra => (0.006, Species::Bush, 1.2),
        _ => return None,
    })
}
