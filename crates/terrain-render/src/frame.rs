//! From the world's metres to a plan's pixels, and the strip under a plan that gives its scale.

use terrain_core::Window;

use crate::scene::{
    Align, Bounds, Color, Font, INK, Key, Layer, PAPER, Path, Pen, Point, Projection, Sheet,
    Symbol, TextStyle, point,
};

const FOOTER: u32 = 48;
/// Leaves room under a plan for its footer and a cross-section.
const LARGEST_SIDE: f64 = Sheet::LARGEST_MAP as f64 - 500.0;

/// Where a window lies in a picture.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    north_west: [f64; 2],
    /// Pixels to a metre.
    pub scale: f64,
    /// Pixels to a sample.
    pub zoom: f64,
    pub size: [u32; 2],
}

impl Frame {
    /// A frame whose corners are the corner samples.
    pub(crate) fn new(window: &Window<2>) -> Self {
        let spans = window.size().map(|side| f64::from(side - 1));
        let zoom = (LARGEST_SIDE / spans[0].max(spans[1])).min(2.0);
        Self {
            north_west: window.point([0, window.size()[1] - 1]),
            scale: zoom / window.step()[0],
            zoom,
            size: spans.map(|span| ((span * zoom) as u32).max(1)),
        }
    }

    /// A frame with a sample in the middle of each pixel.
    #[cfg(feature = "land")]
    pub(crate) fn of_samples(window: &Window<2>) -> Self {
        let ([west, north], step) = (window.point([0, window.size()[1] - 1]), window.step()[0]);
        let north_west = [west - step / 2.0, north + step / 2.0];
        Self { north_west, scale: 1.0 / step, zoom: 1.0, size: window.size() }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::new(Point::ZERO, self.size.into())
    }

    pub(crate) fn projection(&self) -> Projection {
        Projection::north_up(self.north_west, self.scale)
    }

    fn exact(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [(x - self.north_west[0]) * self.scale, (self.north_west[1] - y) * self.scale]
    }

    /// The pixel of a place. One far outside is brought nearer, but stays well out of sight.
    pub(crate) fn place(&self, at: [f64; 2]) -> Point {
        let [x, y] = self.exact(at).map(|pixels| pixels.clamp(-1e5, 1e5) as f32);
        point(x, y)
    }

    pub(crate) fn spot(&self, at: [i64; 2]) -> Point {
        self.place(at.map(|metres| metres as f64))
    }

    /// The fractional column and row at the middle of a pixel.
    pub(crate) fn sample_at(&self, [x, y]: [usize; 2]) -> [f32; 2] {
        let zoom = self.zoom as f32;
        [(x as f32 + 0.5) / zoom, (self.size[1] as f32 - y as f32 - 0.5) / zoom]
    }

    /// The multiples of `spacing` metres east that lie in the picture, in pixels.
    pub(crate) fn meridians(&self, spacing: f64) -> impl Iterator<Item = f32> {
        let first = (-self.north_west[0]).rem_euclid(spacing);
        let pixels =
            (0..).map(move |line| ((first + f64::from(line) * spacing) * self.scale) as f32);
        pixels.take_while(|&x| x <= self.size[0] as f32)
    }

    /// The runs of a line that come near the picture. A road may be far too long to dash whole.
    pub(crate) fn clip(&self, line: &[[f64; 2]]) -> Vec<Vec<Point>> {
        const MARGIN: f64 = 40.0;
        let (mut runs, mut is_joined) = (Vec::<Vec<Point>>::new(), false);
        for pair in line.windows(2) {
            let (from, to) = (self.exact(pair[0]), self.exact(pair[1]));
            let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
            for axis in 0..2 {
                let [a, b] = [-MARGIN, f64::from(self.size[axis]) + MARGIN]
                    .map(|edge| (edge - from[axis]) / (to[axis] - from[axis]));
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            }
            if enter > leave {
                is_joined = false;
                continue;
            }
            let [start, end] = [enter, leave].map(|share| {
                let [x, y] =
                    [0, 1].map(|axis| (from[axis] + (to[axis] - from[axis]) * share) as f32);
                point(x, y)
            });
            match runs.last_mut() {
                Some(run) if is_joined => run.push(end),
                _ => runs.push(vec![start, end]),
            }
            is_joined = leave == 1.0;
        }
        runs
    }
}

/// What the strip under a plan says.
pub(crate) struct Footer {
    /// Pixels to a unit.
    pub scale: f64,
    pub unit: &'static str,
    pub note: String,
}

impl Footer {
    /// A sheet of `plan` with this strip under it.
    pub(crate) fn sheet(
        &self,
        mut plan: Layer,
        size: [u32; 2],
        legend: Vec<Key>,
        projection: Projection,
    ) -> Sheet {
        let (width, top) = (size[0] as f32, size[1] as f32);
        let strip = Bounds::new(point(0.0, top), point(width, FOOTER as f32));
        plan.fill(Path::new().rectangle(strip), PAPER);
        plan.fill(Path::new().rectangle(Bounds::new(point(0.0, top), point(width, 1.0))), INK);

        let style = TextStyle::new(Font::Regular, 15.0, INK);
        let used = self.scale_bar(&mut plan, point(24.0, top + 29.0), (width - 80.0).min(420.0));
        let start = width - 18.0 - style.width(&self.note);
        if start > used + 60.0 {
            plan.text(&self.note, point(start, top + 30.0), &style);
        }
        Sheet { map: plan, size: [size[0], size[1] + FOOTER], legend, projection, footer: FOOTER }
    }

    /// Draws a bar of at most `room` pixels, and returns where it ends.
    fn scale_bar(&self, layer: &mut Layer, start: Point, room: f32) -> f32 {
        if room < 60.0 {
            return 0.0;
        }
        let length = round_down(f64::from(room) / self.scale);
        let pixels = (length * self.scale) as f32;
        for part in 0..5 {
            let corner = start + point(pixels * part as f32 / 5.0, 0.0);
            let block = Path::new().rectangle(Bounds::new(corner, point(pixels / 5.0, 6.0)));
            layer.shape(block, if part % 2 == 0 { INK } else { Color::WHITE }, Pen::new(INK, 1.0));
        }
        let style = TextStyle { align: Align::Middle, ..TextStyle::new(Font::Regular, 14.0, INK) };
        layer.text("0", start + point(0.0, -7.0), &style);
        layer.text(&format!("{length} {}", self.unit), start + point(pixels, -7.0), &style);
        start.x + pixels
    }
}

/// The greatest of 1, 2 and 5 times a power of ten that is at most `limit`.
pub(crate) fn round_down(limit: f64) -> f64 {
    let tenths = (0..12).flat_map(|power| [1, 2, 5].map(|lead| lead * 10_u64.pow(power)));
    tenths
        .map(|tenths| tenths as f64 / 10.0)
        .take_while(|&round| round <= limit)
        .last()
        .unwrap_or(0.1)
}

/// A legend entry: a tile of `ground` with what `draw` adds.
pub(crate) fn key(label: &str, ground: Color, draw: impl FnOnce(&mut Layer)) -> Key {
    let swatch = Symbol::new(1.0, |layer| {
        let tile = Path::new().rectangle(Bounds::new(point(-23.5, -16.5), point(47.0, 33.0)));
        layer.fill(tile.clone(), ground);
        draw(layer);
        layer.stroke(tile, Pen::new(INK.alpha(0.6), 1.0));
    });
    Key { label: label.into(), swatch }
}

/// A sample of line for the legend.
pub(crate) fn wiggle(y: f32) -> Path {
    let points = [(-19.0, 2.0), (-7.0, -5.0), (7.0, 5.0), (19.0, -2.0)];
    Path::new().curve(&points.map(|(x, rise)| point(x, y + rise)))
}
