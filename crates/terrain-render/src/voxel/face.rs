//! Paints the sides of voxels, with their shadows and outlines.

use std::ops::Range;

use terrain_core::Stream;
use terrain_voxel::Material;

use super::light::Model;
use super::palette;
use crate::scene::{Point, point};

/// Red, green and blue light from the sky, which is cool, and from the sun, which is warm.
const SKY: [f32; 3] = [0.60, 0.64, 0.73];
const SUN: [f32; 3] = [0.44, 0.38, 0.25];

/// The brightness of an outline.
const OUTLINE: f32 = 0.72;

/// The share of the sky's light that still reaches a wholly enclosed corner, and the rest of it.
const ENCLOSED_SKY: f32 = 0.55;
const OPEN_SKY: f32 = 0.45;

/// Whole rows of the picture.
pub(super) struct Band<'a> {
    pub rows: Range<i32>,
    pub width: usize,
    pub pixels: &'a mut [[u8; 4]],
    /// Room for [`Model::find_shadows`].
    pub rises: Vec<f32>,
}

/// One of the three sides of a voxel that the camera sees.
pub(super) struct Face {
    /// The axis that it faces along, and whether that is towards higher values.
    normal: (usize, bool),
    axes: [usize; 2],
    /// The share of the sky's and the sun's light that falls on it.
    exposure: [f32; 2],
    /// The share of its side that a line takes.
    line_width: f32,
    /// Each pixel, from the face's lowest corner, with its place on the face from 0 to 1.
    pixels: Vec<([i32; 2], [f32; 2])>,
    /// No pixel is this far from that corner.
    reach: i32,
}

impl Face {
    /// `steps` are the pixels moved by a step along x, y and z.
    pub(super) fn visible(steps: [[i32; 2]; 3]) -> [Self; 3] {
        // The top, the south and the east, which the sun never reaches.
        let faces = [
            ((2, true), [0, 1], [1.0, 1.0]),
            ((1, false), [0, 2], [0.92, 0.62]),
            ((0, true), [1, 2], [0.86, 0.0]),
        ];
        faces.map(|(normal, axes, exposure)| {
            let [u, v] = axes.map(|axis| Point::from(steps[axis]));
            let cross = |a: Point, b: Point| a.x * b.y - a.y * b.x;
            let reach = 2 * steps[0][0];
            let pixels =
                (-reach..reach).flat_map(|y| (0..reach).map(move |x| [x, y])).filter_map(|pixel| {
                    let center = Point::from(pixel) + point(0.5, 0.5);
                    let place = [cross(center, v) / cross(u, v), cross(u, center) / cross(u, v)];
                    place.iter().all(|share| (0.0..1.0).contains(share)).then_some((pixel, place))
                });
            Self { normal, axes, exposure, line_width: 1.0 / u.x, pixels: pixels.collect(), reach }
        })
    }

    /// The voxel that it looks into.
    pub(super) fn air(&self, mut voxel: [i32; 3]) -> [i32; 3] {
        voxel[self.normal.0] += if self.normal.1 { 1 } else { -1 };
        voxel
    }

    /// Its lowest corner on `voxel`.
    pub(super) fn corner(&self, mut voxel: [i32; 3]) -> [i32; 3] {
        voxel[self.normal.0] += i32::from(self.normal.1);
        voxel
    }

    /// Whether a top face ends at a drop to the west, and to the north. The camera cannot see those
    /// walls, so without a line a roof would merge into what lies behind it.
    fn outline(&self, model: &Model<'_>, [x, y, z]: [i32; 3]) -> [bool; 2] {
        [[x - 1, y, z], [x, y + 1, z]].map(|beside| self.normal.0 == 2 && !model.is_filled(beside))
    }
}

/// A face of one voxel that has air in front of it.
pub(super) struct VisibleFace<'a> {
    pub face: &'a Face,
    pub voxel: [i32; 3],
    /// The pixel of the face's lowest corner.
    pub place: [i32; 2],
    pub material: Material,
}

impl VisibleFace<'_> {
    /// Paints the part of it that lies in `band`.
    #[inline]
    pub(super) fn paint(&self, band: &mut Band<'_>, model: &Model<'_>) {
        let Self { face, voxel, place: [left, top], .. } = *self;
        if top + face.reach <= band.rows.start || top - face.reach >= band.rows.end {
            return;
        }
        let all_sunlit = self.sunlight(model, &mut band.rises);
        let open = model.ambient_occlusion(face.air(voxel), face.axes);
        let (outline, color) = (face.outline(model, voxel), self.color());
        let shade = |[u, v]: [f32; 2]| {
            let openness = (open[0] * (1.0 - u) + open[1] * u) * (1.0 - v)
                + (open[2] * (1.0 - u) + open[3] * u) * v;
            let sky = face.exposure[0] * (ENCLOSED_SKY + OPEN_SKY * openness);
            let is_sunlit =
                all_sunlit.unwrap_or_else(|| model.is_sunlit(self.point([u, v]), &band.rises));
            let sun = if is_sunlit { face.exposure[1] } else { 0.0 };
            let is_outline =
                outline[0] && u < face.line_width || outline[1] && v > 1.0 - face.line_width;
            let ink = if is_outline { OUTLINE } else { 1.0 };
            let part =
                |part: usize| (color[part] * ink * (SKY[part] * sky + SUN[part] * sun)) as u8;
            [part(0), part(1), part(2), 255]
        };
        // Most faces lie in the open and are all one colour.
        let is_flat = all_sunlit.is_some() && open == [1.0; 4] && outline == [false; 2];
        let flat = is_flat.then(|| shade([0.0; 2]));
        for &([x, y], at) in face.pixels.iter().filter(|(at, _)| band.rows.contains(&(top + at[1])))
        {
            let index = (top + y - band.rows.start) as usize * band.width + (left + x) as usize;
            band.pixels[index] = flat.unwrap_or_else(|| shade(at));
        }
    }

    /// The red, green and blue of its material, with a brightness of this voxel's own.
    fn color(&self) -> [f32; 3] {
        let speckle = Stream::from(0).unit(self.voxel.map(i64::from)) as f32 - 0.5;
        let grain = speckle * palette::grain(self.material);
        let [red, green, blue, _] = palette::color(self.material).0;
        [red, green, blue].map(|part| f32::from(part) * (1.0 + grain))
    }

    /// Whether the sun lights the whole face, or `None` if a shadow's edge crosses it. Then each
    /// pixel needs a ray, which is tested only at `rises`.
    fn sunlight(&self, model: &Model<'_>, rises: &mut Vec<f32>) -> Option<bool> {
        if self.face.exposure[1] == 0.0 {
            return Some(false);
        }
        model.find_shadows([self.point([0.02; 2]), self.point([0.98; 2])], rises);
        let probe = |u, v| model.is_sunlit(self.point([u, v]), rises);
        let first = probe(0.05, 0.05);
        ([probe(0.95, 0.05), probe(0.05, 0.95), probe(0.95, 0.95)] == [first; 3]).then_some(first)
    }

    /// The point in the air just in front of a place on the face.
    #[inline]
    fn point(&self, [u, v]: [f32; 2]) -> [f32; 3] {
        let [x, y, z] = self.voxel;
        let [x, y, z] = [x as f32, y as f32, z as f32];
        match self.face.normal.0 {
            0 => [x + 1.01, y + u, z + v],
            1 => [x + u, y - 0.01, z + v],
            _ => [x + u, y + v, z + 1.01],
        }
    }
}
