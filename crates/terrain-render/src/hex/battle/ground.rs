//! The flat colour of each terrain, with neighbouring hexes merged into one shape.

use std::collections::BTreeSet;

use terrain_hex::Terrain::{
    self, Building, Clear, HeavyWoods, Ice, LightWoods, Mud, Pavement, Rough, Rubble, Sand, Snow,
    Swamp, Water,
};

use super::board::Board;
use super::palette::Climate;
use crate::scene::{Bounds, Color, Layer, Outline, Path, Pen, Point, SUNWARD};

const GLACIER: Color = Color::rgb(0xbfdfec);

/// Draws every terrain but water and the ice on it.
pub(super) fn draw_land(layer: &mut Layer, board: &Board) {
    let (scale, color) = (board.lattice.scale(), |terrain| board.climate.color(terrain));
    let sheet = Bounds::new(Point::ZERO, board.lattice.size().into());
    layer.fill(Path::new().rectangle(sheet), color(Clear));
    let climates = BTreeSet::from_iter(board.cells().iter().map(|cell| cell.climate));
    for &climate in climates.iter().filter(|&&climate| climate != board.climate) {
        let region = board.region(|cell| cell.climate == climate).natural();
        feathered(layer, &region, climate.color(Clear), scale);
    }

    // What surrounds a pond or a rock in a desert or a snowfield is more of the same, not grass.
    let with_surroundings = |terrain, climate| match board.climate == climate {
        true => natural(board, &[terrain, Rough, Mud, Ice, Water]),
        false => natural(board, &[terrain]),
    };
    feathered(layer, &with_surroundings(Sand, Climate::Dry), color(Sand), scale);
    let snow = with_surroundings(Snow, Climate::Cold);
    layer.fill(snow.grown(5.0 * scale), color(Snow).alpha(0.25));
    layer.fill(snow.grown(0.0), color(Snow));
    let glacier = board.region(|cell| cell.has(Ice) && !cell.has(Water)).natural();
    layer.fill(glacier.grown(1.0 * scale), Color::WHITE.alpha(0.85));
    layer.fill(glacier.grown(-2.0 * scale), GLACIER);
    for climate in climates {
        let rough = board.region(|cell| cell.has(Rough) && cell.climate == climate).natural();
        feathered(layer, &rough, climate.color(Rough), scale);
    }
    for terrain in [Swamp, Mud] {
        feathered(layer, &natural(board, &[terrain]), color(terrain), scale);
    }
    layer.fill(natural(board, &[Mud]).grown(-13.0 * scale), color(Mud).lit(-0.4).alpha(0.25));

    let undergrowth = natural(board, &[LightWoods, HeavyWoods]);
    layer.fill(undergrowth.grown(0.0), color(LightWoods).lit(-0.25).alpha(0.25));
    let thicket = natural(board, &[HeavyWoods]);
    layer.fill(thicket.grown(-2.0 * scale), color(HeavyWoods).alpha(0.25));
    layer.fill(thicket.grown(-9.0 * scale), color(HeavyWoods));

    let town = board.region(|cell| cell.has_any(&[Pavement, Building, Rubble])).built();
    let (kerb, concrete) = (color(Pavement).lit(0.55), color(Pavement).lit(0.3));
    layer.fill(town.grown(1.2 * scale), Color::SHADOW.alpha(0.3));
    layer.fill(town.grown(0.0), kerb);
    layer.fill(town.grown(-3.0 * scale), color(Pavement));
    let blocks = board.region(|cell| cell.has(Building)).built();
    layer.fill(blocks.grown(-2.0 * scale), color(Pavement).lit(-0.2));
    layer.fill(blocks.grown(-3.2 * scale), concrete);
    feathered(layer, &natural(board, &[Rubble]), color(Rubble), scale);
}

/// Draws water and its ice. They come after the tint of the levels, which would muddy their blue.
pub(super) fn draw_water(layer: &mut Layer, board: &Board) {
    let (scale, color) = (board.lattice.scale(), |terrain| board.climate.color(terrain));
    let shore = natural(board, &[Water]);
    let beach =
        if board.climate == Climate::Cold { color(Ice).lit(0.5) } else { Color::rgb(0xe2d6a2) };
    layer.fill(shore.grown(6.0 * scale), beach.alpha(0.25));
    layer.fill(shore.grown(3.0 * scale), beach);
    layer.fill(shore.grown(0.0), color(Water).lit(-0.3));
    let shallows = color(Water).mix(Color::rgb(0xb4e6dc), 0.55);
    layer.fill(shore.grown(-1.2 * scale), shallows);

    // A ford keeps the colour of the shallows.
    let open = board.region(|cell| cell.depth >= 1).natural();
    for margin in [-5.0, -8.0, -11.0, -15.0, -20.0] {
        layer.fill(open.grown(margin * scale), color(Water).lit(-0.06).alpha(0.25));
    }
    for depth in 2..=4 {
        let deep = board.region(|cell| cell.depth >= depth).natural();
        for margin in [-4.0, -11.0, -19.0] {
            layer.fill(deep.grown(margin * scale), Color::rgb(0x123c70).alpha(0.13));
        }
    }
    let dashes = [26.0, 7.0, 9.0, 6.0, 41.0, 12.0].map(|length| length * scale);
    let foam = Pen::new(Color::WHITE.alpha(0.6), 1.0 * scale).dashed(&dashes);
    if board.lattice.shows_fine_detail() {
        layer.stroke(shore.grown(-4.5 * scale), foam);
    }

    // Ice that can break is darker than ice on land, which a player must know at a glance.
    let ice = board.region(|cell| cell.has(Ice) && cell.has(Water)).natural();
    layer.fill(ice.grown(1.0 * scale), Color::WHITE.alpha(0.85));
    layer.fill(ice.grown(-2.0 * scale), color(Ice).lit(0.14));
    for margin in [-8.0, -16.0] {
        layer.fill(ice.grown(margin * scale), color(Water).alpha(0.07));
    }
    // The bank on the sunny side shades the ice, so it looks sunk into the ground.
    let shade = |outward: Point| (-3.0 - 3.0 * outward.dot(SUNWARD).max(0.0)) * scale;
    layer.fill(ice.strip(-2.0 * scale, shade), Color::rgb(0x3c78a8).alpha(0.4));
}

fn natural(board: &Board, terrains: &[Terrain]) -> Outline {
    board.region(|cell| cell.has_any(terrains)).natural()
}

/// Fills a region with an edge that fades in steps, as layers of watercolour do.
fn feathered(layer: &mut Layer, outline: &Outline, color: Color, scale: f32) {
    for (margin, opacity) in [(6.0, 0.22), (2.5, 0.25), (-0.5, 0.25), (-4.0, 1.0)] {
        layer.fill(outline.grown(margin * scale), color.alpha(opacity));
    }
}
