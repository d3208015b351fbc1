//! The view from above the south-east corner, painted voxel by voxel from the back.

use ndarray::s;
use terrain_core::Stream;
use terrain_voxel::{Arena, Corner, Material};

use super::light::{Model, PLINTH};
use super::{palette, spaced};
use crate::scene::{Color, Font, INK, Layer, Point, Projection, Raster, Sheet, TextStyle, point};

const MARGIN: i32 = 36;

/// The width in pixels that a picture keeps under, until its voxels are as small as they get.
const PREFERRED_WIDTH: i32 = 3400;

/// Red, green and blue light from the sky, which is cool, and from the sun, which is warm.
const SKY: [f32; 3] = [0.60, 0.64, 0.73];
const SUN: [f32; 3] = [0.44, 0.38, 0.25];

/// The brightness of an outline.
const OUTLINE: f32 = 0.72;

/// With `only`, every voxel is drawn as if it were of that material.
pub(super) fn sheet(arena: &Arena, only: Option<Material>) -> Sheet {
    let model = Model::new(arena);
    let [width, depth, _] = arena.size().map(|side| side as i32);
    let camera = Camera::new(arena, model.top);
    let faces = Face::visible(&camera);
    let mut raster = Raster::new(camera.size);
    let speckle = Stream::from(0);
    for z in -PLINTH..model.top {
        for voxel in (0..depth).rev().flat_map(|y| (0..width).map(move |x| [x, y, z])) {
            let material = model.get(voxel);
            if material == Material::Air {
                continue;
            }
            let material = only.unwrap_or(material);
            for face in faces.iter().filter(|face| !model.is_filled(face.air(voxel))) {
                let grain =
                    (speckle.unit(voxel.map(i64::from)) as f32 - 0.5) * palette::grain(material);
                let [red, green, blue, _] =
                    palette::color(material).0.map(|part| f32::from(part) * (1.0 + grain));
                face.paint(&mut raster, &model, &camera, voxel, [red, green, blue]);
            }
        }
    }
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

    fn project(&self, corner: [i32; 3]) -> [i32; 2] {
        [0, 1].map(|on| {
            self.origin[on] + (0..3).map(|axis| corner[axis] * self.steps[axis][on]).sum::<i32>()
        })
    }
}

/// One of the three sides of a voxel that the camera sees.
struct Face {
    /// The axis that it faces along, and whether that is towards higher values.
    normal: (usize, bool),
    axes: [usize; 2],
    /// The share of the sky's and the sun's light that falls on it.
    exposure: [f32; 2],
    /// The share of its side that a line takes.
    line_width: f32,
    /// Each pixel, from the face's lowest corner, with its place on the face from 0 to 1.
    pixels: Vec<([i32; 2], [f32; 2])>,
}

impl Face {
    fn visible(camera: &Camera) -> [Self; 3] {
        let faces = [
            ((2, true), [0, 1], [1.0, 1.0]),
            ((1, false), [0, 2], [0.92, 0.62]),
            ((0, true), [1, 2], [0.86, 0.0]),
        ];
        faces.map(|(normal, axes, exposure)| {
            let [u, v] = axes.map(|axis| Point::from(camera.steps[axis]));
            let cross = |a: Point, b: Point| a.x * b.y - a.y * b.x;
            let reach = 2 * camera.steps[0][0];
            let pixels =
                (-reach..reach).flat_map(|y| (0..reach).map(move |x| [x, y])).filter_map(|pixel| {
                    let center = Point::from(pixel) + point(0.5, 0.5);
                    let place = [cross(center, v) / cross(u, v), cross(u, center) / cross(u, v)];
                    place.iter().all(|share| (0.0..1.0).contains(share)).then_some((pixel, place))
                });
            Self { normal, axes, exposure, line_width: 1.0 / u.x, pixels: pixels.collect() }
        })
    }

    /// The voxel that it looks into.
    fn air(&self, mut voxel: [i32; 3]) -> [i32; 3] {
        voxel[self.normal.0] += if self.normal.1 { 1 } else { -1 };
        voxel
    }

    /// Whether a top face ends at a drop to the west, and to the north. The camera cannot see those
    /// walls, so without a line a roof would merge into what lies behind it.
    fn outline(&self, model: &Model<'_>, [x, y, z]: [i32; 3]) -> [bool; 2] {
        [[x - 1, y, z], [x, y + 1, z]].map(|beside| self.normal.0 == 2 && !model.is_filled(beside))
    }

    fn paint(
        &self,
        raster: &mut Raster,
        model: &Model<'_>,
        camera: &Camera,
        voxel: [i32; 3],
        color: [f32; 3],
    ) {
        let mut corner = voxel;
        corner[self.normal.0] += i32::from(self.normal.1);
        let is_sunlit = |[u, v]: [f32; 2]| {
            let mut point = corner.map(|at| at as f32);
            point[self.normal.0] += if self.normal.1 { 0.01 } else { -0.01 };
            point[self.axes[0]] += u;
            point[self.axes[1]] += v;
            self.exposure[1] > 0.0 && model.is_sunlit(point)
        };
        // Only a face that a shadow's edge crosses needs a ray for each pixel.
        let probes = [[0.05, 0.05], [0.95, 0.05], [0.05, 0.95], [0.95, 0.95]].map(is_sunlit);
        let uniform = probes.iter().all(|&lit| lit == probes[0]).then_some(probes[0]);
        let open = model.openness(self.air(voxel), self.axes);
        let outline = self.outline(model, voxel);
        let [left, top] = camera.project(corner);
        for &([x, y], [u, v]) in &self.pixels {
            let openness = (open[0] * (1.0 - u) + open[1] * u) * (1.0 - v)
                + (open[2] * (1.0 - u) + open[3] * u) * v;
            let sky = self.exposure[0] * (0.55 + 0.45 * openness);
            let sun =
                if uniform.unwrap_or_else(|| is_sunlit([u, v])) { self.exposure[1] } else { 0.0 };
            let is_outline =
                outline[0] && u < self.line_width || outline[1] && v > 1.0 - self.line_width;
            let ink = if is_outline { OUTLINE } else { 1.0 };
            let [red, green, blue] = [0, 1, 2]
                .map(|part| (color[part] * ink * (SKY[part] * sky + SUN[part] * sun)) as u8);
            raster.set([left + x, top + y], Color([red, green, blue, 255]));
        }
    }
}
