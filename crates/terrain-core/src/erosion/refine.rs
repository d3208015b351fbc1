//! Carries the erosion of one level to the next finer.

use super::grade::Grade;
use super::level::Level;
use super::raster::{Raster, greater, lesser, mix};

/// The furthest that the coarser ground is moved, in its own cells, and the width of a bend in
/// the finer level's.
const BEND: f32 = 0.7;
const BEND_WAVELENGTH: f32 = 8.3;

/// The height of the new bumps, in rises across a coarser cell, on the finest level and for each
/// level above it. They are as narrow as the grid can show.
const ROUGHNESS: f32 = 0.2;
const ROUGHNESS_A_LEVEL: f32 = 0.056;
const BUMP_WAVELENGTH: f32 = 3.3;

/// The share of the original's detail that is gone at an age of 1.
const WORN_AWAY: f32 = 0.7;

/// The ground that `level` starts from: the coarser level's, with the original's detail put back.
///
/// A valley on a grid runs in one of eight directions. Bending it a little at every level lets it
/// wind, and roughness gives the next, smaller valleys somewhere to start.
pub(super) fn start(level: &Level, coarser: Option<(Level, Raster)>, grade: &Grade) -> Raster {
    let Some((coarse, eroded)) = coarser else { return level.original.clone() };
    let (size, scale) = (level.size(), eroded.scale_to(level.size()));
    let noise = |name, wavelength| Raster::noise(size, level.seed.stream(name), wavelength, 1);
    let (east, north) = (noise("east", BEND_WAVELENGTH), noise("north", BEND_WAVELENGTH));

    let mut bumps = noise("bumps", BUMP_WAVELENGTH);
    let roughness = ROUGHNESS + ROUGHNESS_A_LEVEL * level.depth as f32;
    bumps.combine(&eroded.rises().blurred(1).resized(size), |bump, rise| roughness * bump * rise);

    let mut ground = coarse.original.resized(size);
    for (y, row) in ground.values.chunks_exact_mut(size[0]).enumerate() {
        for (x, height) in row.iter_mut().enumerate() {
            let cell = y * size[0] + x;
            let (original, age) = (level.original.values[cell], level.age.values[cell]);
            if level.outlets[cell] {
                *height = original;
                continue;
            }
            // Rivers that cut fast need the most bending, whether from soft rock or from rain.
            let rain = level.rain.as_ref().map_or(1.0, |rain| rain.values[cell].sqrt());
            let share = lesser(age * rain, 1.0);
            let carried = eroded.at(
                x as f32 * scale[0] + BEND * share * east.values[cell],
                y as f32 * scale[1] + BEND * share * north.values[cell],
            );
            let detail = (original - *height) * (1.0 - WORN_AWAY * share * share);
            let refined = carried + detail + share * bumps.values[cell];
            *height = lesser(greater(refined, grade.floor(original)), grade.ceiling(original, age));
        }
    }
    if let Some(kept) = &level.kept {
        let targets = level.original.values.iter().zip(&kept.values);
        for (height, (&original, &kept)) in ground.values.iter_mut().zip(targets) {
            *height = mix(original, *height, 1.0 - kept);
        }
    }
    ground
}
