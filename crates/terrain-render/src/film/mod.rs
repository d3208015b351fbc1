//! A lens, and the depth buffer behind it. Places are metres from the eye: east, north and up.

#[cfg(feature = "land")]
mod decals;
mod sprites;

use crate::scene::Projection;
use crate::shading::V3;

/// Nothing nearer than this is drawn, in metres.
const NEAR: f32 = 0.25;

/// A pinhole camera at the origin.
#[derive(Clone, Copy)]
pub(crate) struct Lens {
    pub right: V3,
    pub up: V3,
    pub forward: V3,
    /// Film samples to a unit at depth 1.
    pub focal: f32,
    center: [f32; 2],
}

impl Lens {
    /// The angles are in degrees: clockwise from north, above the horizon, and from side to side.
    pub(crate) fn new([bearing, pitch, field_of_view]: [f64; 3], size: [u32; 2]) -> Self {
        let sin_cos = |degrees: f64| libm::sincosf(degrees.to_radians() as f32);
        let ((east, north), (rise, level)) = (sin_cos(bearing), sin_cos(pitch));
        let (right, forward) = (V3(north, -east, 0.0), V3(east * level, north * level, rise));
        let center = size.map(|side| side as f32 / 2.0);
        let focal = center[0] / libm::tan(field_of_view.to_radians() / 2.0) as f32;
        Self { right, up: right.cross(forward), forward, focal, center }
    }

    /// The lines of sight through its film, when it stands at `eye`.
    pub(crate) fn projection(self, eye: [f64; 3]) -> Projection {
        Projection::traced(move |[x, y]| {
            let V3(east, north, up) = self.ray(x as f32, y as f32).unit();
            Some([eye, [east, north, up].map(f64::from)])
        })
    }

    /// A place as metres right, up and ahead.
    #[inline]
    pub(crate) fn view(&self, place: V3) -> V3 {
        V3(place.dot(self.right), place.dot(self.up), place.dot(self.forward))
    }

    /// The film's x and y for a result of [`view`](Self::view), and 1 over its depth.
    #[inline]
    pub(crate) fn project(&self, V3(right, up, ahead): V3) -> V3 {
        let nearness = 1.0 / ahead;
        let scale = self.focal * nearness;
        V3(self.center[0] + right * scale, self.center[1] - up * scale, nearness)
    }

    /// The place at depth 1 that falls on a point of the film.
    #[inline]
    pub(crate) fn ray(&self, x: f32, y: f32) -> V3 {
        self.forward
            + (self.right * (x - self.center[0]) + self.up * (self.center[1] - y))
                * (1.0 / self.focal)
    }
}

/// Some whole rows of the film. `S` is what a sample sees, and by default that is the sky.
pub(crate) struct Film<S> {
    pub lens: Lens,
    width: usize,
    rows: std::ops::Range<usize>,
    /// 1 over the depth, and what lies there.
    samples: Vec<(f32, S)>,
}

impl<S: Copy + Default + From<V3>> Film<S> {
    pub(crate) fn new(lens: Lens, width: usize, rows: std::ops::Range<usize>) -> Self {
        Self { lens, width, samples: vec![(0.0, S::default()); width * rows.len()], rows }
    }

    #[inline]
    pub(crate) fn get(&self, x: usize, y: usize) -> (f32, S) {
        self.samples[(y - self.rows.start) * self.width + x]
    }

    /// The samples whose middles lie in a box.
    #[inline]
    fn within(
        &self,
        [left, top]: [f32; 2],
        [right, bottom]: [f32; 2],
    ) -> [std::ops::Range<usize>; 2] {
        let index = |edge: f32| (edge + 0.5) as u32 as usize;
        [
            index(left)..index(right).min(self.width),
            index(top).max(self.rows.start)..index(bottom).min(self.rows.end),
        ]
    }

    /// Draws a triangle of results of [`Lens::view`], cut off at the near plane.
    #[inline]
    pub(crate) fn triangle(&mut self, corners: [V3; 3], seen: S) {
        let lens = self.lens;
        if corners.iter().all(|corner| corner.2 >= NEAR) {
            return self.fill(corners.map(|corner| lens.project(corner)), seen);
        }
        let mut kept = Vec::new();
        for (from, to) in [(0, 1), (1, 2), (2, 0)].map(|(from, to)| (corners[from], corners[to])) {
            if from.2 >= NEAR {
                kept.push(lens.project(from));
            }
            if (from.2 >= NEAR) != (to.2 >= NEAR) {
                kept.push(lens.project(from.mix(to, (NEAR - from.2) / (to.2 - from.2))));
            }
        }
        for last in 2..kept.len() {
            self.fill([kept[0], kept[last - 1], kept[last]], seen);
        }
    }

    #[inline]
    fn fill(&mut self, [a, b, c]: [V3; 3], seen: S) {
        let [columns, rows] = self.within(
            [a.0.min(b.0).min(c.0), a.1.min(b.1).min(c.1)],
            [a.0.max(b.0).max(c.0), a.1.max(b.1).max(c.1)],
        );
        if columns.is_empty() || rows.is_empty() {
            return;
        }
        let (ab, ac) = (b - a, c - a);
        let scale = 1.0 / (ab.0 * ac.1 - ab.1 * ac.0);
        // A little beyond the edges, so that rounding opens no crack between neighbours.
        const EDGE: f32 = -1e-3;
        for y in rows {
            let row = &mut self.samples[(y - self.rows.start) * self.width..][columns.clone()];
            for (x, sample) in columns.clone().zip(row) {
                let (across, down) = (x as f32 + 0.5 - a.0, y as f32 + 0.5 - a.1);
                let to_b = (across * ac.1 - down * ac.0) * scale;
                let to_c = (down * ab.0 - across * ab.1) * scale;
                let nearness = a.2 + ab.2 * to_b + ac.2 * to_c;
                if to_b >= EDGE && to_c >= EDGE && 1.0 - to_b - to_c >= EDGE && nearness > sample.0
                {
                    *sample = (nearness, seen);
                }
            }
        }
    }

    /// Draws a shape that always faces the eye, within `half` metres across and up from `center`.
    ///
    /// `shape` takes a point from -1 to 1 each way, and gives the metres by which the shape bulges
    /// there and a way to work out its colour.
    #[inline]
    fn sprite<C: FnOnce() -> V3>(
        &mut self,
        center: V3,
        half: [f32; 2],
        shape: impl Fn(f32, f32) -> Option<(f32, C)>,
    ) {
        let view = self.lens.view(center);
        if view.2 < half[0] + NEAR {
            return;
        }
        let V3(middle_x, middle_y, nearness) = self.lens.project(view);
        let [wide, tall] = half.map(|metres| metres * self.lens.focal * nearness);
        let [columns, rows] =
            self.within([middle_x - wide, middle_y - tall], [middle_x + wide, middle_y + tall]);
        let nearest = 1.0 / (view.2 - half[0]);
        for y in rows {
            let up = (middle_y - y as f32 - 0.5) / tall;
            for x in columns.clone() {
                let sample = &mut self.samples[(y - self.rows.start) * self.width + x];
                if sample.0 > nearest {
                    continue;
                }
                let Some((bulge, color)) = shape((x as f32 + 0.5 - middle_x) / wide, up) else {
                    continue;
                };
                let nearness = 1.0 / (view.2 - bulge);
                if nearness > sample.0 {
                    *sample = (nearness, color().into());
                }
            }
        }
    }
}
