//! A survey in three dimensions.

use ndarray::Array2;
use terrain_land::{Biome, Boulder, Species, Survey, Tree};

use super::colors::{self, foliage};
use super::structures::bridged;
use crate::RenderError;
use crate::daylight::{BARK, BED};
use crate::mesh::{self, Grid, Mesh, Prop, Ring, broadleaf, conifer, revolved};
use crate::scene::Color;
use crate::shading::{V3, bilinear};
use crate::structures::{House, span};

const WATER: Color = Color::rgb(0x3a82ab).alpha(0.6);

/// Makes the ground with its buildings and bridges, and the sea, lakes and rivers.
///
/// Units are metres, heights are the world's own, and the south-west sample is at x = 0 and z = 0,
/// which keeps a window exact however far out it lies.
///
/// # Errors
/// If a side is under 2, there are too many samples for one mesh, or the survey is not valid.
pub fn land_meshes(survey: &Survey) -> Result<Vec<Mesh>, RenderError> {
    survey.validate()?;
    let (samples, step) = (&survey.samples, survey.window.step());
    let (rows, columns) = samples.height.dim();
    let grid = Grid::new([columns, rows], [0.0, (1.0 - rows as f64) * step[1]], step)?;
    let index = |[column, row]: [usize; 2]| [rows - 1 - row, column];
    let color = |at: [usize; 2]| match samples.biome[at] {
        Biome::Sea | Biome::Lake => BED.at(samples.water[at]),
        biome => colors::cover(biome, samples.temperature[at], samples.rainfall[at]).color(),
    };
    let mut ground = grid.ground(|at| samples.height[index(at)], |at| color(index(at)));
    let levels = water_levels(survey);
    let water = grid.uneven_water(&ground, |at| levels[index(at)], WATER);
    build(survey, &mut ground);
    mesh::check_size(ground.positions.len().max(water.positions.len()))?;
    Ok(mesh::finish([ground, water]))
}

/// The height of the water at each wet sample. A river that is narrower than a step would be a
/// string of puddles, and is left to the ground's colours.
fn water_levels(survey: &Survey) -> Array2<Option<f32>> {
    let samples = &survey.samples;
    let is_wet = |at: [usize; 2]| samples.water.get(at).is_some_and(|&depth| depth > 0.0);
    Array2::from_shape_fn(samples.water.dim(), |(y, x)| {
        let beside = [[y + 1, x], [y.wrapping_sub(1), x], [y, x + 1], [y, x.wrapping_sub(1)]];
        let is_puddle = samples.biome[[y, x]] == Biome::River && !beside.into_iter().any(is_wet);
        (is_wet([y, x]) && !is_puddle).then(|| samples.height[[y, x]] + samples.water[[y, x]])
    })
}

fn build(survey: &Survey, ground: &mut Mesh) {
    let mut face = ground.builder();
    let local = |position: [f64; 3]| {
        on_the_ground(survey, position).map(|[x, y, z]| (V3(x, -z, position[2] as f32), y))
    };
    for building in &survey.buildings {
        if let Some((floor, _)) = local(building.position) {
            House::of(building, floor).build(&mut face);
        }
    }
    for road in
        survey.roads.iter().filter(|road| f64::from(road.width) * 4.0 > survey.window.step()[0])
    {
        for ends in bridged(road) {
            if let [Some((from, bed)), Some((to, _))] = ends.map(local) {
                span([from, to], road.width, bed, &mut face);
            }
        }
    }
}

/// Makes a prop for each species of tree, and for boulders, to go with [`land_meshes`]. `trees` and
/// `boulders` come from `Land::trees` and `Land::boulders`, and those outside the window are left out.
///
/// Each stands on the ground of the samples, not of the world, so it meets the mesh at any step.
pub fn land_props(
    survey: &Survey,
    trees: impl IntoIterator<Item = Tree>,
    boulders: impl IntoIterator<Item = Boulder>,
) -> Vec<Prop> {
    const STONE: u32 = 0x9a958c;
    const BOULDER: [Ring; 4] =
        [(0.4, -0.3, STONE), (0.5, 0.1, STONE), (0.34, 0.45, STONE), (0.0, 0.6, STONE)];
    let prop = |&species: &Species| Prop::new(species.name(), revolved(&outline(species)));
    let mut props = Vec::from_iter(Species::ALL.iter().map(prop));
    for tree in trees {
        let place = on_the_ground(survey, tree.position).map(|foot| (foot, tree.height));
        props[tree.species as usize].places.extend(place);
    }
    let mut rocks = Prop::new("boulder", revolved(&BOULDER));
    let place = |it: Boulder| Some((on_the_ground(survey, it.position)?, it.size));
    rocks.places.extend(boulders.into_iter().filter_map(place));
    props.push(rocks);
    props.retain(|prop| !prop.places.is_empty());
    props
}

/// The rings of a tree that is 1 high.
fn outline(species: Species) -> Vec<Ring> {
    let leaves = foliage(species);
    let on_trunk = |crown: [(f32, f32); 4]| {
        std::iter::once((0.03, -0.1, BARK))
            .chain(crown.map(|(radius, y)| (radius, y, leaves)))
            .collect()
    };
    match species {
        Species::Conifer => conifer(leaves).to_vec(),
        Species::Palm => on_trunk([(0.015, 0.9), (0.26, 0.78), (0.17, 0.96), (0.0, 1.0)]),
        Species::Acacia => on_trunk([(0.03, 0.62), (0.6, 0.84), (0.4, 0.96), (0.0, 1.0)]),
        Species::Bush => on_trunk([(0.5, -0.1), (0.7, 0.4), (0.45, 0.85), (0.0, 1.0)]),
        _ => broadleaf(leaves).to_vec(),
    }
}

/// The colour that meshes give `biome` in its usual climate, as red, green, blue and opacity in
/// sRGB. For water it is the water's own.
pub fn land_color(biome: Biome) -> [u8; 4] {
    let [temperature, rainfall] = match biome {
        Biome::Sea => return Color::rgb(0x2b5f8a).0,
        Biome::Lake | Biome::River => return WATER.alpha(1.0).0,
        Biome::Desert => [22.0, 0.1],
        Biome::Scrub => [18.0, 0.3],
        Biome::Steppe => [10.0, 0.4],
        Biome::Savanna => [25.0, 0.6],
        Biome::Rainforest => [25.0, 3.0],
        Biome::Tundra => [-3.0, 0.4],
        _ => [10.0, 0.8],
    };
    colors::cover(biome, temperature, rainfall).color().0
}

/// The point of the mesh over a place in the world, if that is within the window.
fn on_the_ground(survey: &Survey, position: [f64; 3]) -> Option<[f32; 3]> {
    let (window, (rows, columns)) = (survey.window, survey.samples.height.dim());
    let [east, north] = [0, 1].map(|axis| position[axis] - window.point([0; 2])[axis]);
    let at = [east / window.step()[0], north / window.step()[1]];
    let is_inside = |at: f64, count: usize| (0.0..=count as f64 - 1.0).contains(&at);
    (is_inside(at[0], columns) && is_inside(at[1], rows)).then(|| {
        [east as f32, bilinear(&survey.samples.height, at.map(|it| it as f32)), -north as f32]
    })
}
