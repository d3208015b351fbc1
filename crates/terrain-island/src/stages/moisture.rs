//! Moisture: it spreads from water and fades with distance and climbing, and the wind leaves the
//! lee of high ground dry.

use terrain_core::noise::{Basis, Noise2, NoiseConfig};
use terrain_core::{Seed, SettingError, math};

use super::queue::{Queue, sort_key};
use super::{Cover, Drainage, Ground};
use crate::geometry::{Point, distance, dot, greater, length, lesser, minus, polar, smoothstep};
use crate::mesh::{Mesh, NONE, STANDARD_REGIONS, halves};
use crate::{IslandConfig, landforms};

/// The moisture of a region that has a river along one of its edges.
const BESIDE_RIVER: f64 = 0.8;

/// The rise that costs one uphill penalty.
const PENALTY_RISE: f64 = 0.15;

/// How fast a rain shadow sinks, in elevation per standard region.
const SHADOW_FALL: f64 = 0.012;

/// How far below the dry air the ground must lie to be in full rain shadow.
const SHADOW_DEPTH: f64 = 0.3;

/// Noise breaks up the bands of moisture into patches: this many in a radius, and this strong.
const PATCHES_PER_RADIUS: f64 = 4.0;
const PATCH_STRENGTH: f64 = 0.8;

pub(crate) fn spread(
    mesh: &Mesh,
    ground: &Ground,
    drainage: &Drainage,
    seed: &Seed,
    config: &IslandConfig,
) -> Result<Vec<f64>, SettingError> {
    let land: Vec<u32> = mesh.regions().filter(|&region| ground.is(region, Cover::Land)).collect();
    let losses = losses(mesh, ground, drainage, &land, config);
    let upwind = match config.wind.from {
        Some(bearing) => polar(0.25 - bearing / 360.0, 1.0),
        None => landforms::windward(seed),
    };
    let shadows = rain_shadows(mesh, ground, &land, upwind);

    let sites: Vec<Point> = land.iter().map(|&region| mesh.site(region)).collect();
    let mut patches = vec![0.0; land.len()];
    let noise = NoiseConfig::new(Basis::Perlin, PATCHES_PER_RADIUS / config.radius, 4);
    Noise2::new(seed.stream("moisture"), &noise)?
        .sample_points(&sites, &mut patches)
        .expect("one for each site");

    let mut moisture = vec![1.0; mesh.sites.len()];
    for (region, patch) in land.into_iter().map(|region| region as usize).zip(patches) {
        let shelter = smoothstep(0.0, SHADOW_DEPTH, shadows[region] - ground.regions[region]);
        let patchiness = 1.0 + PATCH_STRENGTH * f64::from(patch);
        let kept = (1.0 - config.wind_strength() * shelter) * patchiness;
        moisture[region] = (math::exp(-losses[region]) * kept).clamp(0.0, 1.0);
    }
    Ok(moisture)
}

/// For each region, minus the logarithm of its moisture. Products become sums, which makes the
/// wettest route a shortest path (Dijkstra), and lets a step be of any length.
fn losses(
    mesh: &Mesh,
    ground: &Ground,
    drainage: &Drainage,
    land: &[u32],
    config: &IslandConfig,
) -> Vec<f64> {
    let per_distance = -math::ln(config.decay()) / mesh.spacing_of(STANDARD_REGIONS);
    let per_rise = -math::ln(config.moisture.uphill_penalty) / PENALTY_RISE;
    let step = |from: u32, to: u32| {
        let rise = ground.regions[to as usize] - greater(ground.regions[from as usize], 0.0);
        per_distance * distance(mesh.site(from), mesh.site(to)) + per_rise * greater(rise, 0.0)
    };

    let mut settled: Vec<bool> = ground.cover.iter().map(|&cover| cover != Cover::Land).collect();
    let mut losses = vec![f64::INFINITY; mesh.sites.len()];
    let banks = drainage.rivers.iter().flat_map(|&(edge, _)| halves(edge));
    for bank in banks.map(|half| mesh.half_edges.owner(half)).filter(|&bank| bank != NONE) {
        losses[bank as usize] = -math::ln(BESIDE_RIVER);
    }
    let mut queue = Queue::default();
    for &region in land {
        let waters = mesh.neighbors(region).filter(|&next| settled[next as usize]);
        let loss = &mut losses[region as usize];
        *loss = waters.map(|water| step(water, region)).fold(*loss, lesser);
        if loss.is_finite() {
            queue.push(*loss, region);
        }
    }
    while let Some(region) = queue.pop() {
        if settled[region as usize] {
            continue;
        }
        settled[region as usize] = true;
        for next in mesh.neighbors(region).filter(|&next| !settled[next as usize]) {
            let loss = losses[region as usize] + step(region, next);
            if loss < losses[next as usize] {
                losses[next as usize] = loss;
                queue.push(loss, next);
            }
        }
    }
    losses
}

/// For each region, the height of the dry air that has come over the ground upwind.
fn rain_shadows(mesh: &Mesh, ground: &Ground, land: &[u32], upwind: Point) -> Vec<f64> {
    let fall = SHADOW_FALL / mesh.spacing_of(STANDARD_REGIONS);
    let mut order: Vec<u64> = (mesh.regions().filter(|&region| ground.is(region, Cover::Lake)))
        .chain(land.iter().copied())
        .map(|region| sort_key(-dot(mesh.site(region), upwind), region))
        .collect();
    order.sort_unstable();

    let mut shadows = vec![0.0; mesh.sites.len()];
    for region in order.into_iter().map(|key| key as u32) {
        let (mut sum, mut weights) = (0.0, f64::MIN_POSITIVE);
        for next in mesh.neighbors(region) {
            let offset = minus(mesh.site(next), mesh.site(region));
            let lead = greater(dot(offset, upwind), 0.0);
            let alignment = lead / greater(length(offset), f64::MIN_POSITIVE);
            sum += alignment * alignment * (shadows[next as usize] - fall * lead);
            weights += alignment * alignment;
        }
        shadows[region as usize] = greater(sum / weights, ground.regions[region as usize]);
    }
    shadows
}
