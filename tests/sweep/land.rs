//! The endless land: each of its guarantees, at home and 10^9 m out, at every detail, and with any cache.

use std::ops::Range;

use rayon::prelude::*;
use terrain_kit::land::{Biome, Detail, Land, LandConfig, Window};
use terrain_kit::{Error, Field, Finding, Recipe, World};
use terrain_validate::land::{Surface, check_downstream, check_levels};

/// A seed of land takes seconds, so there is one for each so many of any other kind.
const COST: u64 = 100;

/// The samples along the side of a window.
const SIDE: u32 = 256;

/// A cache that holds a continent and a few tiles.
const TINY_CACHE: usize = 16 << 20;

/// Of each window, water is followed from this many points on a side.
const SPRINGS: u32 = 3;

pub(crate) fn sweep(seeds: Range<u64>) -> Vec<String> {
    let seeds = seeds.start / COST..seeds.end.div_ceil(COST);
    let failures = |seed: u64| {
        let recipe = recipe(seed).expect("the settings are in range");
        let faults = faults(&recipe, seed).unwrap_or_else(|error| vec![error.to_string()]);
        let command =
            recipe.to_toml().lines().filter(|line| is_set(line)).collect::<Vec<_>>().join(", ");
        faults.into_iter().map(move |fault| format!("({command}): {fault}"))
    };
    seeds.into_par_iter().flat_map_iter(failures).collect()
}

/// Whether a line of a recipe says anything that the defaults do not.
fn is_set(line: &str) -> bool {
    !Recipe::with_settings(u64::MAX, LandConfig::default()).to_toml().contains(line)
}

/// A window on some town, coast or river. Every other one is far out, and every fourth world is unusual.
fn recipe(seed: u64) -> Result<Recipe, Error> {
    let mut rng = terrain_kit::Seed::from(seed).stream("sweep").rng();
    let mut config = LandConfig::default();
    if seed % 4 == 3 {
        (config.sea, config.continents) = (rng.range(0.3..0.9), rng.range(100.0..700.0));
        (config.mountains, config.ruggedness) = (rng.range(0.0..2.0), rng.range(0.1..2.0));
        (config.rainfall, config.warmth) = (rng.range(0.0..3.0), rng.range(-20.0..20.0));
        (config.rivers, config.lakes) = (rng.range(0.0..4.0), rng.range(0.0..4.0));
        config.towns = rng.range(0.0..3.0);
    }
    let detail = Detail::new((seed % 9) as u8)?;
    let step = detail.spacing() / if seed.is_multiple_of(5) { 4.0 } else { 1.0 };
    let near = [(); 2].map(|()| (seed % 2) as f64 * 1e9 + rng.range(-1e5..1e5));
    let land = Land::new(&seed.into(), &config)?.with_detail(Detail::new(detail.level().min(2))?);
    let sight = match rng.range(0..3_u32) {
        0 => land.nearest_town(near).map(|town| town.at),
        1 => land.nearest_coast(near),
        _ => land.nearest_river(near).map(|[x, y, _]| [x, y]),
    };
    let at = sight.unwrap_or(near).map(|middle| (middle - f64::from(SIDE / 2) * step).round());
    let config =
        config.with_at(at).with_size([SIDE; 2]).with_step(step).with_detail(detail.level());
    Ok(Recipe::with_settings(seed, config))
}

fn faults(recipe: &Recipe, seed: u64) -> Result<Vec<String>, Error> {
    let field = Field::new(recipe)?;
    let (land, world) = (field.land()?, field.generate(recipe)?);
    let survey = world.land_map()?.survey().expect("an atlas is one window");
    let mut findings = world.check();
    findings.extend(against_a_neighbour(&world, recipe, &survey.window, seed)?);
    findings.extend(downstream(land, &survey.window));
    if let Some(level) = land.detail().level().checked_sub(1) {
        let above = land.with_detail(Detail::new(level)?);
        let (coarse, fine) = (above.samples(&survey.window)?.height, &survey.samples.height);
        let tolerance = above.tolerance();
        findings.extend(check_levels(&survey.window, coarse.view(), fine.view(), tolerance));
    }

    let mut faults = Vec::from_iter(findings.iter().map(Finding::to_string));
    if field.generate(recipe)?.digest() != world.digest() {
        faults.push("a warm cache gives another map".into());
    }
    let odd =
        [[0, 0], [SIDE - 1, 7], [SIDE / 2, SIDE / 2], [33, SIDE - 1]].into_iter().find(|&it| {
            survey.samples.get(it.map(|index| index as usize))
                != Some(land.terra(survey.window.point(it)))
        });
    faults.extend(odd.map(|index| format!("sample {index:?} is not what the point call gives")));
    let [low, high] = land.config().height_range();
    let beyond = survey.samples.height.iter().find(|&&it| !(low..=high).contains(&f64::from(it)));
    faults
        .extend(beyond.map(|height| format!("a height of {height} m is out of the world's range")));
    if field.with_detail(Detail::FINEST.level())?.land()?.terra([0.0; 2]).water > 0.0 {
        faults.push("the origin is under water".into());
    }
    Ok(faults)
}

/// Compares `world` with an overlapping window from a cold cache, which on some seeds is tiny.
fn against_a_neighbour(
    world: &World,
    recipe: &Recipe,
    window: &Window<2>,
    seed: u64,
) -> Result<Vec<Finding>, Error> {
    let (mut recipe, [x, y]) = (recipe.clone(), window.point([SIDE / 3, SIDE / 5]));
    recipe.set("at", &format!("{x},{y}"))?;
    let is_tiny = seed % 7 == 6;
    if is_tiny {
        // Such a cache does the same work many times over.
        recipe.set("size", "48x48")?;
    }
    let field = Field::new(&recipe)?;
    if is_tiny {
        field.land()?.set_cache_limit(TINY_CACHE);
    }
    let other = field.generate(&recipe)?;
    Ok([other.check(), world.check_overlap(&other)?].concat())
}

fn downstream(land: &Land, window: &Window<2>) -> Vec<Finding> {
    let springs = Window::new(window.point([SIDE / SPRINGS / 2; 2]), [SPRINGS; 2]);
    let springs = springs.with_step(window.step()[0] * f64::from(SIDE / SPRINGS));
    let check = |spring| {
        let way = Vec::from_iter(land.downstream(spring));
        let is_at_sea = way.last().is_some_and(|&[x, y, _]| land.terra([x, y]).biome == Biome::Sea);
        check_downstream(&way, if is_at_sea { Surface::Sea } else { Surface::Dry })
    };
    springs.points().flat_map(check).collect()
}
