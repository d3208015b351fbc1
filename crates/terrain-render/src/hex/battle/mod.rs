//! A battle map as a printed map sheet.

mod board;
mod cliffs;
mod extras;
mod ground;
mod ink;
mod labels;
mod legend;
mod levels;
mod mesh;
mod motifs;
mod palette;
mod place;
mod roads;
mod scatter;
mod structures;
mod tiles;
mod words;
mod zones;

use terrain_hex::{BattleMap, Hex, Orientation};

use self::board::Board;
pub use self::ink::battle_map_saving_ink;
use self::levels::Levels;
pub use self::mesh::battle_map_meshes;
use self::motifs::Motifs;
use self::palette::Climates;
pub use self::place::{Locator, battle_map_in_place};
use self::roads::Roads;
pub use self::tiles::battle_map_tiles;
use super::lattice::Lattice;
use super::mosaic::mosaic;
use crate::scene::{Layer, Sheet};
use crate::{Options, Picture, RenderError};

/// From side to side of a hex on a BattleTech map sheet: 1.25 inches.
const HEX_MILLIMETRES: f64 = 31.75;

/// Draws a battle map as a printed sheet, with a motif for each terrain, slopes between levels,
/// hex numbers and a legend of what is present.
///
/// Hexes are 112 pixels wide on maps of up to about 2,900 hexes, and shrink on larger ones. Labels
/// go first, and beyond about 47,000 hexes each is a shaded patch of colour. As SVG it has
/// the true size for miniatures, 1.25 inches from side to side of a hex.
///
/// ```
/// use terrain_hex::{BattleMap, Terrain};
///
/// let map = BattleMap::from_fn([6, 5], |at| match at.column {
///     0..=1 => (0, Terrain::Water),
///     2..=3 => (0, Terrain::Clear),
///     _ => (1, Terrain::LightWoods),
/// })?;
/// let mut options = terrain_render::Options::default();
/// options.title = Some("Lakeside".to_owned());
///
/// let mut file = Vec::new();
/// terrain_render::battle_map(&map, &options)?.write_svg(&mut file, None)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// None at present: every battle map has a hex, and the largest fits.
pub fn battle_map(map: &BattleMap, options: &Options) -> Result<Picture, RenderError> {
    Ok(sheet(map, fitted(map)?.within(options.resolution), options))
}

/// As [`battle_map`], but hexes never shrink, so each has its number and its labels.
///
/// # Errors
/// If the map has more than 160 columns or 140 rows.
pub fn battle_map_for_print(map: &BattleMap, options: &Options) -> Result<Picture, RenderError> {
    Ok(sheet(map, for_print(map)?, options))
}

fn for_print(map: &BattleMap) -> Result<Lattice, RenderError> {
    let lattice = fitted(map)?.at_full_scale();
    if lattice.size().iter().any(|&side| side > Sheet::LARGEST_MAP) {
        let [columns, rows] = map.size();
        return Err(RenderError::TooLargeToPrint { columns, rows });
    }
    Ok(lattice)
}

fn fitted(map: &BattleMap) -> Result<Lattice, RenderError> {
    let hexes = map.tiles().map(|tile| Hex::from(tile.position));
    Lattice::fit(Orientation::Flat, hexes, 1.0).ok_or(RenderError::Empty)
}

fn sheet(map: &BattleMap, lattice: Lattice, options: &Options) -> Picture {
    let (climates, levels) = (Climates::of(map), Levels::of(map));
    let layer = if lattice.is_drawn() {
        let board = Board::new(map, lattice, climates);
        let mut layer = Layer::default();
        landscape(&mut layer, &board, &levels, &mut Motifs::new(lattice.scale()));
        cliffs::draw(&mut layer, &lattice, map);
        zones::draw(&mut layer, &board, map);
        labels::draw(&mut layer, &board);
        layer
    } else {
        let colors = map.tiles().map(|tile| {
            let color = extras::cover(tile.features)
                .unwrap_or_else(|| climates.at(tile).color(tile.terrain()));
            (tile.position.into(), levels.shade(color, map, tile, climates.main))
        });
        mosaic(&lattice, colors)
    };
    let legend = legend::keys(map, climates.main, &levels, lattice.is_drawn());
    let sheet = Sheet::new(layer, lattice.size(), legend, lattice.projection(0));
    sheet
        .into_picture(options)
        .suiting_palette(lattice.is_drawn())
        .printed_at(lattice.pixel_size(HEX_MILLIMETRES))
}

/// Everything but the grid and its labels, from the ground up.
fn landscape(layer: &mut Layer, board: &Board, levels: &Levels, motifs: &mut Motifs) {
    let (terraces, roads) = (levels.terraces(board), Roads::of(board));
    ground::draw_land(layer, board);
    extras::draw_ground(layer, board);
    terraces.tint(layer);
    ground::draw_water(layer, board);
    extras::draw_pools(layer, board);
    scatter::draw_markings(layer, board, motifs);
    extras::draw_motifs(layer, board, motifs, false);
    terraces.draw_slopes(layer);
    roads.draw(layer);
    scatter::draw_objects(layer, board, &roads, motifs);
    terraces.draw_brinks(layer);
    structures::draw(layer, board, motifs);
    extras::draw_motifs(layer, board, motifs, true);
}
