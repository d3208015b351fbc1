//! The view from above the south-east corner, painted voxel by voxel from the back.

use ndarray::s;
use terrain_voxel::{Arena, Corner, Material};

use super::face::{Band, Face, VisibleFace};
use super::light::{Model, PLINTH};
use super::spaced;
use crate::scene::{Font, INK, Layer, Point, Projection, Raster, Sheet, TextStyle, point};

/// Pixels around the plinth.
const MARGIN: i32 = 36;

/// The width in pixels that a picture keeps under, until its voxels are as small as they get.
const PREFERRED_WIDTH: i32 = 3400;

/// The rows that one thread paints at a time.
const BAND_ROWS: usize = 128;

/// Draws the arena. With `only`, every voxel is drawn as if it were of that material.
pub(super) fn sheet(arena: &Arena, only: Option<Material>) -> Sheet {
    let model = Model::new(arena);
    let camera = Camera::new(arena, model.top);
    let faces = Face::visible(camera.steps);
    let visible = exposed(arena, &model, &camera, &faces, only);
    let mut raster = Raster::new(camera.size);
    raster.in_bands(BAND_ROWS, |top, pixels| {
        let width = camera.size[0] as usize;
        let mut band = Band {
            rows: top as i32..(top + pixels.len() / width) as i32,
            width,
            pixels,
            rises: Vec::new(),
        };
        for face in &visible {
            face.paint(&mut band, &model);
        }
    });
    let mut map = Layer::default();
    map.image(raster, Point::ZERO);
    name_quarters(&mut map, arena, &camera);
    let steps = camera.steps.map(|step| step.map(f64::from));
    Sheet::new(
        map,
        camera.size,
        Vec::new(),
        Projection::parallel(steps, camera.origin.map(f64::from)),
    )
}

/// The faces that have air in front of them, from the back of the picture to the front.
fn exposed<'a>(
    arena: &Arena,
    model: &Model<'_>,
    camera: &Camera,
    faces: &'a [Face; 3],
    only: Option<Material>,
) -> Vec<VisibleFace<'a>> {
    let [width, depth, _] = arena.size().map(|side| side as i32);
    let mut visible = Vec::new();
    for z in -PLINTH..model.top {
        for voxel in (0..depth).rev().flat_map(|y| (0..width).map(move |x| [x, y, z])) {
            let material = model.get(voxel);
            if material == Material::Air {
                continue;
            }
            for face in faces.iter().filter(|face| !model.is_filled(face.air(voxel))) {
                let place = camera.project(face.corner(voxel));
                visible.push(VisibleFace {
                    face,
                    voxel,
                    place,
                    material: only.unwrap_or(material),
                });
            }
        }
    }
    visible
}

/// Writes each biome's name off its corner of the plinth.
fn name_quarters(map: &mut Layer, arena: &Arena, camera: &Camera) {
    let [width, depth, _] = arena.size().map(|side| side as i32);
    let size = (camera.size[0] as f32 / 90.0).max(13.0);

    for (corner, name) in &arena.metadata().biomes {
        // `lead` is the share of the name that lies to the left of its place.
        let (at, shift, lead) = match corner {
            Corner::SouthWest => ([0, 0, -PLINTH], point(0.0, 6.0), 0.0),
            Corner::SouthEast => ([width, 0, -PLINTH], point(3.0, 0.4), 0.0),
            Corner::NorthEast => ([width, depth, -PLINTH], point(0.0, 6.0), 1.0),
            _ => ([0, depth, camera.skyline], point(0.0, -0.6), 0.5),
        };
        let style =
            TextStyle { tracking: 0.12, ..TextStyle::new(Font::Bold, size, INK.alpha(0.7)) };
        let name = spaced(name).to_uppercase();
        let start = shift * size - point(lead * style.width(&name), 0.0);
        map.text(&name, Point::from(camera.project(at)) + start, &style);
    }
}

/// A projection in which every corner of a voxel lands on a whole pixel.
struct Camera {
    /// The pixels moved by a step along x, y and z.
    steps: [[i32; 2]; 3],
    origin: [i32; 2],
    size: [u32; 2],
    /// The height over the far corner that is level with the highest thing in the picture.
    skyline: i32,
}

impl Camera {
    fn new(arena: &Arena, top: i32) -> Self {
        let [width, depth, _] = arena.size().map(|side| side as i32);
        // It looks down more steeply than true isometry does, so that streets show between blocks.
        let [across, down] = match PREFERRED_WIDTH / (width + depth) {
            8.. => [8, 5],
            4.. => [4, 3],
            _ => [2, 1],
        };
        let up = across;
        let voxels = arena.material().slice_move(s![..top, .., ..]);
        let built = voxels.indexed_iter().filter(|&(_, &voxel)| voxel != Material::Air);
        let rises = built
            .map(|((z, y, x), _)| (z as i32 + 1) * up - (x as i32 + depth - y as i32 - 1) * down);
        let skyline = rises.fold(0, i32::max) / up + 1;
        let origin = [MARGIN, 2 * MARGIN + depth * down + skyline * up];
        let size = [
            (width + depth) * across + 2 * MARGIN,
            origin[1] + width * down + PLINTH * up + MARGIN,
        ];
        Self {
            steps: [[across, down], [across, -down], [0, -up]],
            origin,
            size: size.map(|side| side as u32),
            skyline,
        }
    }

    /// The pixel of a voxel's corner.
    fn project(&self, corner: [i32; 3]) -> [i32; 2] {
        [0, 1].map(|on| {
            self.origin[on] + (0..3).map(|axis| corner[axis] * self.steps[axis][on]).sum::<i32>()
        })
    }
}
