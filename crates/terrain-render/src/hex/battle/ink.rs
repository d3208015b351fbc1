//! A battle map on bare paper, in outlines and pale tints.

use terrain_hex::{BattleMap, Terrain};

use super::board::Board;
use super::levels::Levels;
use super::motifs::Motifs;
use super::palette::Climates;
use super::{HEX_MILLIMETRES, cliffs, for_print, labels, landscape, legend, zones};
use crate::scene::{Color, Layer, LineArt, Pen, Sheet};
use crate::{Options, Picture, RenderError};

/// As [`battle_map_for_print`](crate::battle_map_for_print), but in a style that saves ink: open
/// ground is bare paper, and all else is an outline with a pale tint.
///
/// # Errors
/// If the map has more than 160 columns or 140 rows.
pub fn battle_map_saving_ink(map: &BattleMap, options: &Options) -> Result<Picture, RenderError> {
    let (lattice, climates) = (for_print(map)?, Climates::of(map));
    let (board, levels) = (Board::new(map, lattice, climates), Levels::of(map));
    let mut art = LineArt::new(climates.main.color(Terrain::Clear));
    let mut painted = Layer::default();
    landscape(&mut painted, &board, &levels, &mut Motifs::new(lattice.scale()));

    let mut layer = art.layer(&painted);
    let shore = board.region(|cell| cell.has(Terrain::Water)).natural();
    layer.stroke(shore.grown(0.0), Pen::new(climates.main.color(Terrain::Water), 1.4));
    let terraces = levels.terraces(&board);
    terraces.draw_hachures(&mut layer);
    terraces.draw_brinks(&mut layer);
    cliffs::draw(&mut layer, &lattice, map);
    zones::draw(&mut layer, &board, map);
    labels::draw_on_white(&mut layer, &board);

    // Levels have no tints here, so they get no keys.
    let mut legend = legend::keys(map, climates.main, &Levels::default(), true);
    legend.iter_mut().for_each(|key| key.swatch = art.symbol(&key.swatch));
    let picture =
        Sheet::new(layer, lattice.size(), legend, lattice.projection(0)).into_picture(options);
    Ok(picture
        .on(Color::WHITE)
        .suiting_palette(true)
        .printed_at(lattice.pixel_size(HEX_MILLIMETRES)))
}
