//! The tiles of a battle map.

use terrain_hex::{BattleMap, Feature, Orientation, Terrain};

use super::legend;
use super::motifs::Motifs;
use super::palette::Climates;
use crate::RenderError;
use crate::hex::lattice::Lattice;
use crate::hex::tile_set::{self, TileSet};
use crate::scene::{Align, Font, INK, Layer, PAPER, Pen, Point, TextStyle, point};

/// Draws a flat tile for each list of features in `stacks`, in the mood of `map`, and then a
/// see-through tile with its number for each of `levels`, which run from lowest to highest.
///
/// # Errors
/// If there are too many tiles for one picture.
pub fn battle_map_tiles(
    map: &BattleMap,
    stacks: &[Vec<Feature>],
    levels: &[i32],
) -> Result<TileSet, RenderError> {
    let (lattice, climate) = (Lattice::single(Orientation::Flat), Climates::of(map).main);
    let mut motifs = Motifs::new(lattice.scale());
    let halo = Some(Pen::new(PAPER.alpha(0.8), 3.0));
    let style = TextStyle { align: Align::Middle, halo, ..TextStyle::new(Font::Bold, 13.0, INK) };
    TileSet::new(&lattice, stacks.len() + levels.len(), |index| {
        let Some(features) = stacks.get(index) else {
            let rank = index - stacks.len();
            let share =
                if levels.len() > 1 { rank as f32 / (levels.len() - 1) as f32 } else { 0.4 };
            let mut tile = tile_set::glaze(&lattice, share);
            if levels[rank] != 0 {
                tile.text(&levels[rank].to_string(), point(0.0, 42.0), &style);
            }
            return tile;
        };
        let mut tile = Layer::default();
        tile.fill(lattice.hexagon(1.1), climate.color(Terrain::Clear));
        tile.place(legend::sample(features, climate, &mut motifs), Point::ZERO);
        tile_set::outline(&mut tile, &lattice);
        tile
    })
}
