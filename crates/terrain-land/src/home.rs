//! Chooses the origin: a hill in mild country, with mountains on the skyline and water below.

use crate::curves::{ease, lesser};
use crate::lattice::{Layer, OCEAN, Patch, Rect};
use crate::world::World;

/// The continents that are tried before any dry node will do.
const TRIES: usize = 8;

/// The nodes to the skyline, about 30 km.
const SKYLINE: i64 = 10;

/// The node of level 0 whose south-west corner is the origin.
pub(crate) fn find(world: &World) -> [i64; 2] {
    let homes = world.geography.homes();
    let found = homes.iter().take(TRIES).find_map(|&(_, plate)| best(&world.continent(plate)));
    found.or(homes.first().map(|home| home.0)).unwrap_or_default()
}

fn best(continent: &Patch) -> Option<[i64; 2]> {
    let inner = continent.rect.grown(-2);
    let nodes =
        inner.nodes().filter(|node| (node[0] + node[1]) % 2 == 0 && is_hill(continent, *node));
    let rated = nodes.map(|node| (merit(continent, node), node));
    rated.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, node)| node)
}

/// Whether the four nodes round the corner are far enough from water to be dry on every level.
fn is_hill(continent: &Patch, node: [i64; 2]) -> bool {
    let corner = Rect::between(node.map(|index| index - 1), node);
    let is_dry = |node| {
        continent.rect.index(node).is_some_and(|index| {
            continent[Layer::Ground][index] > 10.0 && continent[Layer::WaterLevel][index] == 0.0
        })
    };
    let is_crest =
        |node| continent.rect.index(node).is_some_and(|it| continent[Layer::Area][it] < 20.0);
    corner.nodes().all(is_crest) && corner.grown(1).nodes().all(is_dry)
}

fn merit(continent: &Patch, node: [i64; 2]) -> f32 {
    let Some(here) = continent.rect.index(node) else { return 0.0 };
    let (mut highest, mut river, mut water) = (0.0_f32, 0.0_f32, 0.0);
    let view = Rect { min: [0; 2], size: [1; 2] }.grown(SKYLINE / 2);
    for [east, north] in view.nodes() {
        let Some(index) = continent.rect.index([node[0] + 2 * east, node[1] + 2 * north]) else {
            continue;
        };
        let ground = continent[Layer::Ground][index];
        highest = highest.max(ground);
        river = river.max(continent[Layer::Area][index]);
        let is_wet =
            ground < continent[Layer::WaterLevel][index] || continent.directions[index] == OCEAN;
        water += f32::from(u8::from(is_wet)) / view.count() as f32;
    }
    let ground = continent[Layer::Ground][here];
    lesser(highest - ground, 2500.0) / 1000.0
        + ease(river, [200.0, 3000.0]) * 0.5
        + ease(water, [0.0, 0.06]) * ease(water, [0.5, 0.2])
        + ease(continent[Layer::Rain][here], [0.3, 0.8])
        - ease(ground, [500.0, 2000.0]) * 2.0
}
