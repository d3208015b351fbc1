//! The flat colour of each terrain, with neighbouring hexes merged into one shape.

use terrain_hex::Terrain::{
    self, Building, Clear, HeavyWoods, Ice, LightWoods, Mud, Pavement, Rough, Rubble, Sand, Snow,
    Swamp, Water,
};

use super::board::Board;
use crate::scene::{Bounds, Color, Layer, Outline, Path, Pen, Point, SUNWARD};

/// Draws every terrain but water and ice.
pub(super) fn draw_land(layer: &mut Layer, board: &Board) {
    let (scale, color) = (board.lattice.scale(), |terrain| board.climate.color(terrain));
    let sheet = Bounds::new(Point::ZERO, board.lattice.size().into());
    layer.fill(Path::new().rectangle(sheet), color(Clear));

    feathered(layer, &natural(board, &[Sand]), color(Sand), scale);
    let snow = natural(board, &[Snow]);
    layer.fill(snow.grown(5.0 * scale), color(Snow).alpha(0.35));
    layer.fill(snow.grown(0.0), color(Snow));
    for terrain in [Rough, Swamp, Mud] {
        feathered(layer, &natural(board, &[terrain]), color(terrain), scale);
    }
    layer.fill(natural(board, &[Mud]).grown(-13.0 * scale), color(Mud).lit(-0.25).alpha(0.4));

    let undergrowth = natural(board, &[LightWoods, HeavyWoods]);
    for margin in [3.0, -3.0] {
        layer.fill(undergrowth.grown(margin * scale), color(LightWoods).alpha(0.4));
    }
    feathered(layer, &natural(board, &[HeavyWoods]), color(HeavyWoods), scale);

    let town = board.region(|spot| spot.has_any(&[Pavement, Building, Rubble])).built();
    let (kerb, concrete) = (color(Pavement).lit(0.55), color(Pavement).lit(0.3));
    layer.fill(town.grown(1.2 * scale), Color::SHADOW.alpha(0.3));
    layer.fill(town.grown(0.0), kerb);
    layer.fill(town.grown(-3.0 * scale), color(Pavement));
    let blocks = board.region(|spot| spot.has(Building)).built();
    layer.fill(blocks.grown(-2.0 * scale), color(Pavement).lit(-0.2));
    layer.fill(blocks.grown(-3.2 * scale), concrete);
    feathered(layer, &natural(board, &[Rubble]), color(Rubble), scale);
}

/// Draws water and ice. They come after the tint of the levels, which would muddy their blue.
pub(super) fn draw_water(layer: &mut Layer, board: &Board) {
    let (scale, color) = (board.lattice.scale(), |terrain| board.climate.color(terrain));
    let shore = natural(board, &[Water]);
    let beach = color(Sand).mix(color(Clear), 0.25).mix(board.climate.upland(), 0.4);
    layer.fill(shore.grown(6.0 * scale), beach.alpha(0.4));
    layer.fill(shore.grown(3.0 * scale), beach);
    layer.fill(shore.grown(0.0), color(Water).lit(-0.3));
    let shallows = color(Water).mix(Color::rgb(0xb4e6dc), 0.62);
    layer.fill(shore.grown(-1.2 * scale), shallows);

    // A ford keeps the colour of the shallows.
    let open = board.region(|spot| spot.depth >= 1).natural();
    for (margin, share) in [(-6.0, 0.3), (-10.0, 0.55), (-15.0, 0.8), (-22.0, 1.0)] {
        layer.fill(open.grown(margin * scale), shallows.mix(color(Water), share));
    }
    for depth in 2..=4 {
        let deep = board.region(|spot| spot.depth >= depth).natural();
        for margin in [-4.0, -11.0, -19.0] {
            layer.fill(deep.grown(margin * scale), Color::rgb(0x123c70).alpha(0.13));
        }
    }
    let dashes = [26.0, 7.0, 9.0, 6.0, 41.0, 12.0].map(|length| length * scale);
    let foam = Pen::new(Color::WHITE.alpha(0.6), 1.0 * scale).dashed(&dashes);
    layer.stroke(shore.grown(-4.5 * scale), foam);

    let ice = natural(board, &[Ice]);
    layer.fill(ice.grown(1.0 * scale), Color::WHITE.alpha(0.85));
    layer.fill(ice.grown(-2.0 * scale), color(Ice).lit(0.3));
    layer.fill(ice.grown(-8.0 * scale), color(Ice).lit(0.14));
    layer.fill(ice.grown(-16.0 * scale), color(Ice));
    // The bank on the sunny side shades the ice, so it looks sunk into the ground.
    let shade = |outward: Point| (-3.0 - 3.0 * outward.dot(SUNWARD).max(0.0)) * scale;
    layer.fill(ice.strip(-2.0 * scale, shade), Color::rgb(0x3c78a8).alpha(0.4));
}

fn natural(board: &Board, terrains: &[Terrain]) -> Outline {
    board.region(|spot| spot.has_any(terrains)).natural()
}

/// Fills a region with an edge that fades in steps, as layers of watercolour do.
fn feathered(layer: &mut Layer, outline: &Outline, color: Color, scale: f32) {
    for (margin, opacity) in [(6.0, 0.25), (2.0, 0.45), (-2.0, 1.0)] {
        layer.fill(outline.grown(margin * scale), color.alpha(opacity));
    }
}
