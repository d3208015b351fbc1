//! The land of a user's sketch.

use std::f64::consts::SQRT_2;

use super::shapes::{Varied, rise, sea_bed};
use super::{Landform, Spot};
use crate::geometry::{Bounds, Point, distance, greater, length, lesser, mix};
use crate::sketch::{SHORE, Sketch, WHITE};

/// The furthest that land may lie from the centre.
const REACH: f64 = 0.86;
/// The share of the bend that a sketch takes. It is small, so that the drawing is recognised.
const BEND: f64 = 0.15;
/// How far noise moves the coast in and out, which hides the pixels.
const COAST_ROUGHNESS: f64 = 0.06;
/// The width of the shallows.
const SHELF_WIDTH: f64 = 0.05;
/// The height of the coastal plain, and how far inland it reaches half of that.
const PLAIN_HEIGHT: f64 = 0.08;
const PLAIN_RISE: f64 = 0.015;
/// The share of the template's relief that the darkest land has, and what white adds to it.
const DARK_HEIGHT: f64 = 0.1;
const WHITE_GAIN: f64 = 0.9;
/// A factor on the drawn height, which turns a flat fill into hills.
const PEAKS: Varied = Varied { mean: 1.0, crests: 0.7, hills: 0.9, least: 0.1 };
/// How far inland the hills reach half their height, so that broad land is high and narrow low.
const PEAK_RISE: f64 = 0.2;
/// How far inland the hills are held to half, which leaves room for beaches.
const BEACH_WIDTH: f64 = 0.02;

/// The sketch with a border of sea, as distances from its coast.
pub(super) struct Drawn {
    size: [usize; 2],
    /// The side of a pixel.
    pitch: f64,
    /// For each pixel, its distance from the coast in pixels, which is negative at sea.
    inland: Vec<f64>,
    /// For each pixel, from 0 on the darkest land to 1 on white.
    brightness: Vec<f64>,
    /// The height of white land.
    relief: f64,
}

impl Drawn {
    pub(super) fn new(sketch: &Sketch, relief: f64) -> Self {
        let size = sketch.size.map(|side| side + 2);
        let mut greys = vec![0; size[0] * size[1]];
        for (row, source) in
            greys.chunks_mut(size[0]).skip(1).zip(sketch.greys.chunks(sketch.size[0]))
        {
            row[1..=source.len()].copy_from_slice(source);
        }
        let [to_sea, to_land] = [false, true].map(|land| distances(size[0], &greys, land));
        let inland = to_sea.iter().zip(to_land).map(|(&to_sea, to_land)| match to_sea > 0.0 {
            true => to_sea - 0.5,
            false => 0.5 - to_land,
        });

        let from_middle = |index: usize| {
            let place = [index % size[0], index / size[0]];
            length(
                [0, 1].map(|axis| (place[axis] as f64 + 0.5 - size[axis] as f64 / 2.0).abs() + 0.5),
            )
        };
        let land = (0..greys.len()).filter(|&index| greys[index] >= SHORE);
        let furthest = land.map(from_middle).fold(0.0, greater);
        let pitch = lesser(2.0 / sketch.size[0].max(sketch.size[1]) as f64, REACH / furthest);
        let brightness =
            |&grey: &u8| f64::from(grey.saturating_sub(SHORE)) / f64::from(WHITE - SHORE);
        Self {
            size,
            pitch,
            inland: inland.collect(),
            brightness: greys.iter().map(brightness).collect(),
            relief,
        }
    }

    /// Interpolates `values`, one for each pixel, at a column and row within the picture.
    fn blend(&self, values: &[f64], [x, y]: Point) -> f64 {
        let (column, row) =
            ((x as usize).min(self.size[0] - 2), (y as usize).min(self.size[1] - 2));
        let across = |row: usize| {
            let index = row * self.size[0] + column;
            mix(values[index], values[index + 1], x - column as f64)
        };
        mix(across(row), across(row + 1), y - row as f64)
    }
}

impl Landform for Drawn {
    fn height(&self, spot: &Spot) -> f64 {
        let [x, y] = spot.partly_bent(BEND);
        let last = self.size.map(|side| (side - 1) as f64);
        let place = [last[0] / 2.0 + x / self.pitch, last[1] / 2.0 - y / self.pitch];
        let nearest = Bounds { min: [0.0; 2], max: last }.clamp(place);
        let pixels = self.blend(&self.inland, nearest) - distance(place, nearest);
        let inland = pixels * self.pitch + COAST_ROUGHNESS * spot.coast;
        if inland < 0.0 {
            return sea_bed(inland, SHELF_WIDTH, spot);
        }
        let brightness = self.blend(&self.brightness, nearest);
        let height = (DARK_HEIGHT + WHITE_GAIN * brightness) * self.relief;
        let hills = height * PEAKS.at(spot) * rise(inland, PEAK_RISE) * rise(inland, BEACH_WIDTH);
        PLAIN_HEIGHT * rise(inland, PLAIN_RISE) + hills
    }
}

/// For each pixel, the distance to the nearest that is `land`, by Gunilla Borgefors's chamfer.
fn distances(width: usize, greys: &[u8], land: bool) -> Vec<f64> {
    let start = |&grey: &u8| if (grey >= SHORE) == land { 0.0 } else { f64::INFINITY };
    let mut distances: Vec<f64> = greys.iter().map(start).collect();
    // Reversing the pixels turns the picture half round, so one sweep serves both directions.
    for _ in 0..2 {
        for index in 0..distances.len() {
            let (column, above) = (index % width, index.wrapping_sub(width));
            let steps = [
                (column > 0, index.wrapping_sub(1), 1.0),
                (index >= width, above, 1.0),
                (index >= width && column > 0, above.wrapping_sub(1), SQRT_2),
                (index >= width && column + 1 < width, above.wrapping_add(1), SQRT_2),
            ];
            for (_, from, step) in steps.into_iter().filter(|step| step.0) {
                distances[index] = lesser(distances[index], distances[from] + step);
            }
        }
        distances.reverse();
    }
    distances
}
