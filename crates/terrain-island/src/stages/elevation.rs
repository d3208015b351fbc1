//! Heights for the corners, from the landform and noise. They depend on position alone, so a seed
//! gives the same island at any number of regions.

use terrain_core::noise::{Basis, Fractal, Noise2, NoiseConfig};
use terrain_core::{Seed, SettingError};

use super::{Cover, Ground};
use crate::IslandConfig;
use crate::geometry::{Point, length, mix, plus, smoothstep, times};
use crate::landforms::{self, Spot};
use crate::mesh::Mesh;

/// The amplitude that the landforms are drawn for.
const STANDARD_AMPLITUDE: f64 = 0.6;

/// How far the bend moves a place for each unit of its noise, in radii.
const BEND_STRENGTH: f64 = 0.3;
/// The bend has no finer octaves than this, so that it never folds a coast over itself.
const BEND_OCTAVES: u32 = 3;

/// The distance from the centre, in radii, at which the setting `central_peak_bias` fades out.
const PEAK_RADIUS: f64 = 0.4;

/// The distance from the centre, in radii, from which all ground sinks to the deep sea at the rim.
const RIM_START: f64 = 0.9;

/// Corners are taken this many at a time, so that their noise stays in the cache.
const BATCH: usize = 1024;

pub(crate) fn raise(
    mesh: &Mesh,
    seed: &Seed,
    config: &IslandConfig,
) -> Result<Ground, SettingError> {
    let landform = landforms::choose(seed, config);
    let fields = fields(seed, config)?;
    let strength = config.elevation.amplitude / STANDARD_AMPLITUDE;
    let peak_bias = config.central_peak_bias();

    let mut corners = Vec::with_capacity(mesh.half_edges.corners.len());
    let mut values = [[0.0; BATCH]; 5];
    for batch in mesh.half_edges.corners.chunks(BATCH) {
        let points: Vec<Point> = batch.iter().map(|&at| times(at, 1.0 / config.radius)).collect();
        for (field, values) in fields.iter().zip(&mut values) {
            field.sample_points(&points, &mut values[..points.len()]).expect("one for each point");
        }
        corners.extend(points.iter().enumerate().map(|(index, &plain)| {
            let noise = |field: usize| f64::from(values[field][index]) * strength;
            let [east, north, coast, hills, crests] =
                [noise(0), noise(1), noise(2), noise(3), noise(4)];
            let bent = plus(plain, times([east, north], BEND_STRENGTH));
            let from_center = length(plain);
            let height = landform.height(&Spot { plain, bent, from_center, coast, hills, crests });
            let height = height + peak_bias * smoothstep(PEAK_RADIUS, 0.0, from_center);
            capped(mix(height, -1.0, smoothstep(RIM_START, 1.0, from_center)))
        }));
    }
    let regions = mesh.regions().map(|region| mesh.mean_around(region, &corners)).collect();
    Ok(Ground { regions, corners, cover: vec![Cover::Land; mesh.sites.len()] })
}

/// The noise that bends east and north, and then that of a [`Spot`]'s coast, hills and crests.
fn fields(seed: &Seed, config: &IslandConfig) -> Result<[Noise2; 5], SettingError> {
    let frequency = config.noise_frequency() * config.radius;
    let octaves = config.elevation.noise_octaves;
    let field = |name, scale: f64, octaves, fractal, persistence| {
        let mut noise = NoiseConfig::new(Basis::Perlin, frequency * scale, octaves);
        (noise.fractal, noise.persistence) = (fractal, persistence);
        Noise2::new(seed.stream("elevation").stream(name), &noise)
    };
    // A higher scale makes smaller shapes, and a higher persistence rougher ones.
    Ok([
        field("bend east", 0.55, octaves.min(BEND_OCTAVES), Fractal::Fbm, 0.45)?,
        field("bend north", 0.55, octaves.min(BEND_OCTAVES), Fractal::Fbm, 0.45)?,
        field("coast", 1.2, octaves, Fractal::Fbm, 0.56)?,
        field("hills", 1.0, octaves, Fractal::Fbm, 0.54)?,
        field("crests", 1.3, octaves, Fractal::Ridged, 0.55)?,
    ])
}

/// Bends the highest ground under 1, where a plain limit would leave a table top.
fn capped(height: f64) -> f64 {
    /// The height up to which nothing changes.
    const KNEE: f64 = 0.88;
    let excess = height - KNEE;
    if excess > 0.0 { KNEE + excess / (1.0 + excess / (1.0 - KNEE)) } else { height.max(-1.0) }
}
