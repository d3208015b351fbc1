//! The land in perspective, drawn through a depth buffer.

mod air;
mod land;
mod objects;
mod surfaces;

use terrain_relf::Vista;

use self::air::Air;
use self::land::Land;
use self::objects::Painter;
use crate::film::Lens;
use crate::scene::{Color, Layer, Point, Projection, Raster, Scene};
use crate::shading::V3;
use crate::threads;

/// A pixel is this many film samples on a side, which smooths edges.
const SAMPLES: usize = 2;
/// The film is exposed this many samples at a time, so that memory does not grow with the picture.
const BAND_SAMPLES: usize = 1 << 23;

/// What one sample of the film sees. Land is only marked, and shaded once it is known to show.
#[derive(Clone, Copy, Default, PartialEq)]
enum Seen {
    #[default]
    Sky,
    Ground,
    Underside,
    Object(Color),
}

impl From<V3> for Seen {
    #[inline]
    fn from(color: V3) -> Self {
        Self::Object(color.color())
    }
}

type Film = crate::film::Film<Seen>;

fn lens(Vista { camera, .. }: &Vista, size: [u32; 2]) -> Lens {
    Lens::new([camera.bearing, camera.pitch, camera.field_of_view], size)
}

pub(super) fn draw(vista: &Vista) -> Scene {
    let land = Land::new(vista);
    // The lake level differs from world to world, and so gives each a sky of its own.
    let shift = vista.survey.samples.lake_level() * 7919.0;
    let air = Air {
        range: vista.camera.range as f32,
        drift: [0, 1].map(|axis| ((vista.eye[axis] + shift).rem_euclid(18_000.0) / 900.0) as f32),
        is_aloft: vista.undersides.is_some(),
    };
    let lens = lens(vista, vista.size.map(|side| side * SAMPLES as u32));
    let width = vista.size[0] as usize * SAMPLES;
    let band_rows = BAND_SAMPLES / width / SAMPLES;

    let mut raster = Raster::new(vista.size);
    let mut rows: Vec<_> = raster.rows_mut().collect();
    for (top, band) in (0..).step_by(band_rows).zip(rows.chunks_mut(band_rows)) {
        let mut film = Film::new(lens, width, top * SAMPLES..(top + band.len()) * SAMPLES);
        expose(&mut film, vista, &land, &air);
        threads::each(band, |y, row| {
            for (x, pixel) in row.iter_mut().enumerate() {
                *pixel = develop(&film, &land, &air, [x, top + y]).color().0;
            }
        });
    }
    let mut layer = Layer::default();
    layer.image(raster, Point::ZERO);
    Scene { size: vista.size, background: Color::WHITE, layer }
}

pub(super) fn projection(vista: &Vista) -> Projection {
    lens(vista, vista.size).projection(vista.eye)
}

fn expose(film: &mut Film, vista: &Vista, land: &Land, air: &Air) {
    land.expose(film, air.range);
    let foot = |[x, y]: [i64; 2]| [x as f64, y as f64, 0.0];
    let is_in_range = |foot: [f64; 3]| {
        let V3(east, north, _) = land.local(foot);
        V3(east, north, 0.0).length() < air.range
    };
    for building in
        vista.survey.buildings.iter().filter(|building| is_in_range(foot(building.position)))
    {
        Painter::new(film, land, air, foot(building.position)).building(building);
    }
    for landmark in
        vista.survey.features.iter().filter(|landmark| is_in_range(foot(landmark.position)))
    {
        Painter::new(film, land, air, foot(landmark.position)).feature(landmark);
    }
    for tree in &vista.trees {
        Painter::new(film, land, air, tree.position).tree(tree);
    }
}

/// A pixel's colour. Samples that see the same surface share one shading.
fn develop(film: &Film, land: &Land, air: &Air, pixel: [usize; 2]) -> V3 {
    let (mut sum, mut last) = (V3::default(), None);
    for index in 0..SAMPLES * SAMPLES {
        let [x, y] = [pixel[0] * SAMPLES + index % SAMPLES, pixel[1] * SAMPLES + index / SAMPLES];
        let (nearness, seen) = film.get(x, y);
        let ray = || film.lens.ray(x as f32 + 0.5, y as f32 + 0.5);
        let solid = |surface: fn(&Land, &Air, V3) -> V3| {
            let place = ray() * (1.0 / nearness);
            air.fogged(surface(land, air, place), place)
        };
        let color = match (seen, last) {
            (Seen::Object(color), _) => color.into(),
            (_, Some((same, near, color)))
                if same == seen && f32::abs(near - nearness) <= 0.03 * nearness =>
            {
                color
            }
            (Seen::Sky, _) => air.sky(ray().unit()),
            (Seen::Ground, _) => solid(surfaces::ground),
            (Seen::Underside, _) => solid(surfaces::underside),
        };
        (sum, last) = (sum + color, Some((seen, nearness, color)));
    }
    sum * (1.0 / (SAMPLES * SAMPLES) as f32)
}
