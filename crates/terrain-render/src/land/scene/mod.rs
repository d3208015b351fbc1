//! The land in perspective, out to the far mountains.
//!
//! The ground is drawn into a depth buffer, and is shaded only once it is known to show. Places are
//! metres east and north of the eye, and above the sea.

mod air;
mod built;
mod clouds;
mod ground;
mod lighting;
mod plants;
mod rings;
mod tree;
mod water;

use terrain_land::Vista;

use self::air::{Air, developed};
use self::rings::Rings;
use crate::film::Lens;
use crate::scene::{Color, Layer, Point, Raster, Scene};
use crate::shading::V3;
use crate::{Options, Picture, threads};

/// A pixel is this many film samples on a side, which smooths edges.
const SAMPLES: usize = 2;

/// The film is exposed this many samples at a time, so that its memory does not grow with the picture.
const BAND_SAMPLES: usize = 1 << 23;

/// The radius of the earth in metres, made larger by the sixth that air bends light round it.
const EARTH_RADIUS: f32 = 7.4e6;

/// What one sample of the film sees.
#[derive(Clone, Copy, Default, PartialEq)]
enum Seen {
    #[default]
    Sky,
    /// The ground, and whether it is in the shadow of something that stands on it.
    Ground(Surface, bool),
    /// A finished colour.
    Object([u8; 3]),
}

#[derive(Clone, Copy, PartialEq)]
enum Surface {
    Natural,
    River,
    Road,
}

impl From<V3> for Seen {
    #[inline]
    fn from(light: V3) -> Self {
        let Color([red, green, blue, _]) = developed(light).color();
        Self::Object([red, green, blue])
    }
}

type Film = crate::film::Film<Seen>;

/// A vista, made ready to draw.
struct Stage<'a> {
    vista: &'a Vista,
    rings: Rings<'a>,
    air: Air,
    /// Pixels to a metre, at a distance of one metre.
    focal: f32,
    /// Where the eye is on the textures, so that they stay put as it moves.
    drift: V3,
}

pub(super) fn draw(vista: &Vista, options: &Options) -> Picture {
    let camera = vista.camera;
    let angles = [camera.bearing.unwrap_or(0.0), camera.pitch, camera.field_of_view];
    let (lens, film_lens) = (
        Lens::new(angles, vista.size),
        Lens::new(angles, vista.size.map(|it| it * SAMPLES as u32)),
    );
    let stage = Stage::new(vista, &lens);
    let width = vista.size[0] as usize * SAMPLES;
    let band_rows = BAND_SAMPLES / width / SAMPLES;

    let mut raster = Raster::new(vista.size);
    let mut rows = Vec::from_iter(raster.rows_mut());
    for (band, rows) in rows.chunks_mut(band_rows).enumerate() {
        let top = band * band_rows;
        let mut film = Film::new(film_lens, width, top * SAMPLES..(top + rows.len()) * SAMPLES);
        stage.expose_ground(&mut film);
        stage.expose_built(&mut film);
        stage.expose_plants(&mut film);
        threads::each(rows, |y, row| {
            (0..)
                .zip(row.iter_mut())
                .for_each(|(x, pixel)| *pixel = stage.pixel(&film, [x, top + y]).0);
        });
    }
    let mut layer = Layer::default();
    layer.image(raster, Point::ZERO);
    Picture::new(Scene { size: vista.size, background: Color::WHITE, layer }, options)
        .projected(lens.projection(vista.eye))
}

impl<'a> Stage<'a> {
    fn new(vista: &'a Vista, lens: &Lens) -> Self {
        /// Textures repeat after this many metres, which keeps their coordinates exact.
        const PERIOD: f64 = 65_536.0;
        let [east, north] = [0, 1].map(|axis| vista.eye[axis].rem_euclid(PERIOD) as f32);
        let drift = V3(east, north, 0.0);
        let air = Air::new(vista, lens, drift);
        Self { vista, rings: Rings::new(vista, air.sun), air, focal: lens.focal, drift }
    }

    /// The place of a point of the world.
    #[inline]
    fn place(&self, [x, y, height]: [f64; 3]) -> V3 {
        V3((x - self.vista.eye[0]) as f32, (y - self.vista.eye[1]) as f32, height as f32)
    }

    /// The way from the eye to `place`, which the curve of the earth has lowered.
    #[inline]
    fn sight(&self, place: V3) -> V3 {
        place - V3::UP * self.lowering(place)
    }

    /// The place at the end of a [`sight`](Self::sight).
    #[inline]
    fn sighted(&self, sight: V3) -> V3 {
        sight + V3::UP * self.lowering(sight)
    }

    #[inline]
    fn lowering(&self, V3(east, north, _): V3) -> f32 {
        self.air.eye_height + (east * east + north * north) * (0.5 / EARTH_RADIUS)
    }

    /// The share of the sun that hills and clouds let through to `place`.
    #[inline]
    fn sunshine(&self, place: V3) -> f32 {
        match self.rings.at(place).sunshine(place) {
            0.0 => 0.0,
            share => share * self.air.clouds.sunshine(place),
        }
    }

    /// Samples that see the same surface at about the same depth share one shading.
    fn pixel(&self, film: &Film, [column, row]: [usize; 2]) -> Color {
        let mut shaded = [(Seen::Object([0; 3]), 0.0, V3::default()); SAMPLES * SAMPLES];
        for index in 0..shaded.len() {
            let [x, y] = [column * SAMPLES + index % SAMPLES, row * SAMPLES + index / SAMPLES];
            let (nearness, seen) = film.get(x, y);
            let is_like =
                |it: &&(Seen, f32, V3)| it.0 == seen && (it.1 - nearness).abs() <= 0.008 * nearness;
            let ray = || film.lens.ray(x as f32 + 0.5, y as f32 + 0.5);
            let color = match (seen, shaded[..index].iter().find(is_like)) {
                (Seen::Object([red, green, blue]), _) => Color([red, green, blue, 255]).into(),
                (_, Some(like)) => like.2,
                (Seen::Sky, _) => developed(self.air.sky(ray().unit())),
                (Seen::Ground(surface, is_shaded), _) => {
                    let sight = ray() * (1.0 / nearness);
                    developed(self.air.haze(sight).over(self.ground(sight, surface, is_shaded)))
                }
            };
            shaded[index] = (seen, nearness, color);
        }
        let sum = shaded.iter().fold(V3::default(), |sum, it| sum + it.2);
        (sum * (1.0 / shaded.len() as f32)).color()
    }
}

/// The metres to `place` on the map.
#[inline]
fn away(V3(east, north, _): V3) -> f32 {
    (east * east + north * north).sqrt()
}
