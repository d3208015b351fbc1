//! Carries the erosion of one level to the next finer.

use super::grade::Grade;
use super::level::Level;
use super::raster::{Pattern, Raster, bands, greater, lesser, mix};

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
    let patterns =
        [("east", BEND_WAVELENGTH), ("north", BEND_WAVELENGTH), ("bumps", BUMP_WAVELENGTH)]
            .map(|(name, wavelength)| Pattern::new(level.seed.stream(name), wavelength, 1));
    let roughness = ROUGHNESS + ROUGHNESS_A_LEVEL * level.depth as f32;
    let rises = eroded.rises().blurred(1);

    let mut ground = coarse.original.resized(size);
    for rows in bands(size) {
        let [east, north, bumps] = patterns.each_ref().map(|it| it.rows(size[0], &rows));
        let (rises, first) = (rises.resized_rows(size, &rows), rows.start * size[0]);
        for y in rows {
            for x in 0..size[0] {
                let cell = y * size[0] + x;
                let (height, in_band) = (&mut ground.values[cell], cell - first);
                let (original, age) = (level.original.values[cell], level.age.at(cell));
                if level.outlets[cell] {
                    *height = original;
                    continue;
                }
                // Soft rock and heavy rain both leave less of the original.
                let rain = level.rain.as_ref().map_or(1.0, |rain| rain.values[cell].sqrt());
                let share = lesser(age * rain, 1.0);
                let x = x as f32 * scale[0] + BEND * east[in_band];
                let y = y as f32 * scale[1] + BEND * north[in_band];
                let mut carried = eroded.at(x, y);
                if share < 1.0 {
                    // On young land only the cut is bent, and the hills stay where they were.
                    carried -= (1.0 - share) * (coarse.original.at(x, y) - *height);
                }
                let detail = (original - *height) * (1.0 - WORN_AWAY * share * share);
                let refined =
                    carried + detail + share * roughness * bumps[in_band] * rises[in_band];
                *height =
                    lesser(greater(refined, grade.floor(original)), grade.ceiling(original, age));
            }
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
