//! The land of a vista, made ready to draw: its mesh, colours and shadows.

use ndarray::Array2;
use terrain_relf::{StreamEnd, Terrain, Vista};

use super::air::SUN;
use super::{Film, Seen};
use crate::shading::{V3, bilinear, gradient, normals, rgb, smoothstep};

const ROAD: V3 = rgb(0xa99a80);
const STREAM: V3 = rgb(0x5b93b8);
const MARSH: V3 = rgb(0x55765a);

fn albedo(terrain: Terrain) -> V3 {
    match terrain {
        Terrain::Grass => rgb(0x82a64c),
        Terrain::Moor => rgb(0x97905a),
        Terrain::Wood => rgb(0x668a3e),
        Terrain::Thicket => rgb(0x41692f),
        Terrain::Town => rgb(0xa8a194),
        Terrain::Lake => rgb(0xb7ad84),
        Terrain::Mud => rgb(0x7d6a4f),
        Terrain::Road | Terrain::Path => ROAD,
        Terrain::Stream => STREAM,
        Terrain::Marsh => MARSH,
        Terrain::Snow => rgb(0xf4f6fa),
        _ => rgb(0xa08f78),
    }
}

/// Arrays go by `[y, x]`, and heights count from the eye.
pub(super) struct Land {
    eye: [f64; 3],
    /// Where the first sample lies.
    origin: [f32; 2],
    step: f32,
    /// The height of the lakes, or of the rims of floating islands.
    pub water: f32,
    pub ground: Array2<f32>,
    pub normals: Array2<V3>,
    pub albedo: Array2<V3>,
    /// The share of sunlight that gets past hills and trees.
    pub sun: Array2<f32>,
    /// The height of the treetops, or else of the ground.
    pub canopy: Array2<f32>,
    /// The heights and downward normals under floating islands.
    pub underside: Option<(Array2<f32>, Array2<V3>)>,
}

impl Land {
    pub(super) fn new(vista: &Vista) -> Self {
        let (samples, eye) = (&vista.survey.samples, vista.eye);
        let (window, terrain) = (samples.window(), samples.terrain());
        let step = window.step()[0] as f32;
        let relative = |height: f64| (height - eye[2]) as f32;
        let has = |wanted: Terrain| terrain.iter().any(|&kind| kind == wanted);
        let is_bleak = has(Terrain::Bare) && !has(Terrain::Lake) && vista.undersides.is_none();
        let water = if is_bleak { f32::MIN } else { relative(samples.lake_level()) };
        let mut ground = samples.ground().mapv(relative);
        // A road crosses a lake on a causeway.
        ground.zip_mut_with(&terrain, |height, &kind| {
            if kind == Terrain::Road {
                *height = height.max(water + 0.3);
            }
        });
        let underside = vista.undersides.as_ref().map(|heights| {
            let heights = heights.mapv(relative);
            let downward = normals(&heights, step).mapv(|normal| normal * -1.0);
            (heights, downward)
        });
        let mut land = Self {
            eye,
            origin: [0, 1].map(|axis| (window.point([0; 2])[axis] - eye[axis]) as f32),
            step,
            water,
            normals: normals(&ground, step),
            albedo: terrain.mapv(albedo),
            sun: sunlight(&ground, step),
            canopy: ground.clone(),
            ground,
            underside,
        };
        land.paint_streams(vista);
        land.plant(vista);
        land
    }

    /// A place in the world as metres from the eye.
    pub(super) fn local(&self, place: [f64; 3]) -> V3 {
        let [x, y, z] = [0, 1, 2].map(|axis| (place[axis] - self.eye[axis]) as f32);
        V3(x, y, z)
    }

    /// The fractional column and row under a place.
    #[inline]
    pub(super) fn sample_at(&self, place: V3) -> [f32; 2] {
        [(place.0 - self.origin[0]) / self.step, (place.1 - self.origin[1]) / self.step]
    }

    /// Calls `visit` for each sample within `radius` metres, with 1 at the middle and 0 at the edge.
    fn around(&mut self, place: V3, radius: f32, visit: impl Fn(&mut Self, [usize; 2], f32)) {
        let ([x, y], reach) = (self.sample_at(place), (radius / self.step).clamp(0.9, 40.0));
        let span = |at: f32, count: usize| {
            (at - reach + 1.0) as usize..((at + reach + 1.0) as usize).min(count)
        };
        for row in span(y, self.ground.nrows()) {
            for column in span(x, self.ground.ncols()) {
                let away = V3(column as f32 - x, row as f32 - y, 0.0).length() / reach;
                visit(self, [row, column], smoothstep(1.0, 0.2, away));
            }
        }
    }

    fn paint_streams(&mut self, vista: &Vista) {
        let tint = |color, strength: f32| {
            move |land: &mut Self, at: [usize; 2], share: f32| {
                land.albedo[at] = land.albedo[at].mix(color, share * strength)
            }
        };
        for stream in &vista.survey.streams {
            let points: Vec<V3> =
                stream.points.iter().map(|&[x, y]| self.local([x as f64, y as f64, 0.0])).collect();
            if let (StreamEnd::Marsh, Some(&end)) = (stream.end, points.last()) {
                self.around(end, 10.0, tint(MARSH, 0.9));
            }
            for pair in points.windows(2) {
                for part in 0..6 {
                    self.around(pair[0].mix(pair[1], part as f32 / 6.0), 1.2, tint(STREAM, 0.6));
                }
            }
        }
    }

    /// Adds the crowns and the shadows of trees and buildings.
    fn plant(&mut self, vista: &Vista) {
        let trees = vista.trees.iter().map(|tree| (tree.position, tree.height, tree.height * 0.26));
        let buildings = vista.survey.buildings.iter().map(|building| {
            let [[west, south], [east, north]] = building.corners();
            let foot = [(west + east) / 2.0, (south + north) / 2.0, building.ground];
            let radius = (east - west + north - south) as f32 / 3.0;
            (foot, 3.0 * f32::from(building.storeys) + 3.0, radius)
        });
        for (foot, height, radius) in trees.chain(buildings) {
            let foot = self.local(foot);
            self.around(foot, radius, |land, at, share| {
                land.canopy[at] = land.canopy[at].max(land.ground[at] + height * share.sqrt());
            });
            for share in [0.2, 0.45, 0.7] {
                let fall = foot - SUN * (height * share / SUN.2);
                self.around(fall, radius * 1.1, |land, at, share| {
                    land.sun[at] *= 1.0 - 0.7 * share
                });
            }
        }
    }

    /// Marks the ground, and the lakes or the undersides, on the film.
    pub(super) fn expose(&self, film: &mut Film, range: f32) {
        let lens = film.lens;
        let (rows, columns) = self.ground.dim();
        let line = |row| {
            Vec::from_iter((0..columns).map(|column| {
                self.vertex((row, column), range).map(|ends| ends.map(|end| lens.view(end)))
            }))
        };
        let is_land =
            |row, column| self.underside.is_none() || self.ground[[row, column]] > self.water;
        if self.underside.is_none() && self.water > -range {
            let [a, b, c, d] = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
                .map(|(east, north)| lens.view(V3(east * range, north * range, self.water)));
            film.triangle([a, b, c], Seen::Ground);
            film.triangle([a, c, d], Seen::Ground);
        }
        let mut south = line(0);
        for row in 1..rows {
            let north = line(row);
            for column in 1..columns {
                let [west, east] = [column - 1, column];
                let (Some(a), Some(b), Some(c), Some(d)) =
                    (south[west], south[east], north[east], north[west])
                else {
                    continue;
                };
                let diagonal = is_land(row - 1, west) || is_land(row, east);
                for (corners, has_land) in
                    [([a, b, c], is_land(row - 1, east)), ([a, c, d], is_land(row, west))]
                {
                    if diagonal || has_land {
                        film.triangle(corners.map(|ends| ends[0]), Seen::Ground);
                        if self.underside.is_some() {
                            film.triangle(corners.map(|ends| ends[1]), Seen::Underside);
                        }
                    }
                }
            }
            south = north;
        }
    }

    /// A sample's top and bottom, if it is within range.
    fn vertex(&self, at @ (row, column): (usize, usize), range: f32) -> Option<[V3; 2]> {
        let mut place = V3(
            self.origin[0] + column as f32 * self.step,
            self.origin[1] + row as f32 * self.step,
            0.0,
        );
        if place.length() > range + 2.0 * self.step {
            return None;
        }
        let mut height = self.ground[at];
        let bottom = self.underside.as_ref().map_or(height, |(heights, _)| heights[at]);
        if self.underside.is_some() && height <= self.water {
            // A sample just off an island slides onto the rim, which would otherwise be a staircase.
            let [east, north] = gradient(&self.ground, at);
            let uphill = V3(east, north, 0.0);
            place = place
                + uphill.unit()
                    * (((self.water - height) / uphill.length().max(1e-6)).min(1.4) * self.step);
            height = self.water;
        }
        Some([height, bottom].map(|height| place + V3::UP * height))
    }

    /// The share of sunlight at a place on or above the ground, with trees left out.
    pub(super) fn sun_past_hills(&self, place: V3) -> f32 {
        let clearance = |metres: f32| {
            let along = place + SUN * metres;
            (along.2 - bilinear(&self.ground, self.sample_at(along))) / metres
        };
        smoothstep(
            -0.05,
            0.08,
            [15.0, 35.0, 70.0, 130.0, 230.0].map(clearance).into_iter().fold(1.0, f32::min),
        )
    }
}

/// Soft shadows of the hills. The sun is mostly in the west, so one sweep east carries them.
fn sunlight(ground: &Array2<f32>, step: f32) -> Array2<f32> {
    let (rows, columns) = ground.dim();
    let (slant, drop) = (SUN.1 / -SUN.0, step * SUN.2 / -SUN.0);
    let mut shadow_top = ground.clone();
    let mut sun = Array2::ones((rows, columns));
    for column in 1..columns {
        for row in 0..rows {
            let cast = bilinear(&shadow_top, [(column - 1) as f32, row as f32 + slant]) - drop;
            sun[[row, column]] = smoothstep(2.5, -drop.min(1.0), cast - ground[[row, column]]);
            shadow_top[[row, column]] = cast.max(ground[[row, column]]);
        }
    }
    sun
}
