//! The drawn world: sea, coast, land, grid and symbols.

use terrain_hex::{Direction, Hex, Sample};

use super::World;
use super::icons::Icons;
use crate::hex::borders::Borders;
use crate::scene::{
    Bounds, Color, INK, Layer, Outline, Path, Pen, PlaceRng, Point, SUNWARD, Symbol,
};

const SHALLOWS: Color = Color::rgb(0xa9e0dc);
const BEACH: Color = Color::rgb(0xeadcab);

pub(super) fn draw(world: &World<'_>) -> Layer {
    let World { map, lattice, .. } = world;
    let hexes = map.samples().map(|sample| sample.position);
    let rim = Borders::trace(lattice, hexes, |hex| map.get(hex).is_some()).exact();

    let mut ground = Layer::default();
    ground.fill(Path::new().rectangle(Bounds::new(Point::ZERO, lattice.size().into())), BEACH);
    tiles(&mut ground, world, |sample| !world.look(sample).is_water());
    sea(&mut ground, world);
    let pen = Pen::new(INK.alpha(0.11), 1.01);
    let grid = Symbol::new(1.0, |layer| layer.stroke(lattice.hexagon(1.0), pen));
    map.samples().for_each(|sample| ground.stamp(&grid, lattice.center(sample.position)));

    let mut layer = Layer::default();
    let mut shadow = Layer::default();
    for width in [12.0, 7.0, 3.0] {
        shadow.stroke(rim.clone(), Pen::new(Color::SHADOW.alpha(0.07), width));
    }
    layer.place(shadow, SUNWARD * -3.0);
    layer.clipped(ground, rim.clone());
    layer.stroke(rim, Pen::new(INK.alpha(0.8), 1.4));
    symbols(&mut layer, world);
    layer
}

/// Fills the chosen hexes, each a little too large so that no seam shows between them.
fn tiles(layer: &mut Layer, world: &World<'_>, chosen: impl Fn(Sample<'_>) -> bool) {
    for sample in world.map.samples().filter(|&sample| chosen(sample)) {
        let center = world.lattice.center(sample.position);
        let corners = Direction::ALL.map(|side| world.lattice.corner(side));
        let tile = Path::new().polygon(corners.map(|corner| center + corner + corner.unit() * 0.7));
        layer.fill(tile, world.color(sample));
    }
}

/// Water inside a wandering coast, with a beach outside it and lines of surf within.
fn sea(layer: &mut Layer, world: &World<'_>) {
    let (coast, scale) = (coast(world), world.lattice.scale());
    let mut water = Layer::default();
    water.fill(coast.grown(0.0), Color::rgb(0x4a97bd));
    tiles(&mut water, world, |sample| world.look(sample).is_water());
    for (reach, opacity) in [(34.0, 0.14), (22.0, 0.2), (13.0, 0.3), (6.0, 0.5)] {
        water.stroke(coast.grown(0.0), Pen::new(SHALLOWS.alpha(opacity), 2.0 * reach * scale));
    }
    water.stroke(coast.grown(-13.0 * scale), Pen::new(Color::WHITE.alpha(0.3), 1.6 * scale));

    layer.fill(coast.grown(14.0 * scale), BEACH.alpha(0.45));
    layer.fill(coast.grown(8.0 * scale), BEACH);
    layer.clipped(water, coast.grown(0.0));
    layer.stroke(coast.grown(0.0), Pen::new(Color::rgb(0x2f5568).alpha(0.85), 2.2 * scale));
}

/// The edge of the water. Beyond the map, water runs on into every hex that touches it.
fn coast(world: &World<'_>) -> Outline {
    let wetness = |hex| world.map.get(hex).map(|sample| world.look(sample).is_water());
    let is_sea = |hex: Hex| {
        wetness(hex)
            .unwrap_or_else(|| hex.neighbors().into_iter().any(|next| wetness(next) == Some(true)))
    };
    let water = world.map.samples().filter(|&sample| world.look(sample).is_water());
    let candidates = water.flat_map(|sample| sample.position.within(1));
    Borders::trace(&world.lattice, candidates.filter(|&hex| is_sea(hex)), is_sea).natural()
}

/// Stamps symbols from north to south, so that near mountains hide far ones.
fn symbols(layer: &mut Layer, world: &World<'_>) {
    let mut icons = Icons::new(world.lattice.scale());
    for sample in world.map.samples() {
        let mut rng = PlaceRng::new("icon", [sample.position.q, sample.position.r]);
        let icon =
            icons.get(world.look(sample), world.prominence(sample), rng.below(Icons::VARIANTS));
        let center = world.lattice.center(sample.position);
        layer.stamp(icon, center + rng.within(9.0 * world.lattice.scale()));
    }
}
