//! The land as a page of an atlas, and as bare relief.

mod contours;
mod ground;
mod labels;
mod tints;
mod towns;
mod waters;
mod ways;

use ndarray::Array2;
use terrain_land::Survey;

use super::hillshade::hillshade;
use super::layers::{still_water, surface, wet_share};
use crate::frame::{Footer, Frame, key};
use crate::scene::{Color, Key, Layer, PAPER, Point, Raster, Scene, Sheet, point};
use crate::shading::{V3, paint, rgb};
use crate::{Options, Picture};

/// Shading looks this many samples around. A viewer that joins maps asks for so many more on each
/// side and cuts them off, so no name is written there.
const OVERLAP: f32 = 8.0;

pub(super) fn draw(survey: &Survey, options: &Options) -> Picture {
    let mut map = Map::new(survey);
    map.ground();
    let interval = map.contours();
    map.waters();
    map.roads();
    map.buildings();
    let mut labels = labels::Labels::new(map.frame.bounds().grown(-OVERLAP));
    map.towns(&mut labels);
    map.summits(&mut labels);
    let note = interval.map(|metres| format!("Contours every {metres} m  ·  "));
    map.into_picture(&note.unwrap_or_default(), options)
}

pub(super) fn draw_relief(survey: &Survey, options: &Options) -> Picture {
    const LEVEL: V3 = rgb(0xc4c4c4);
    const WATER: V3 = rgb(0x8a8a8a);
    let mut map = Map::new(survey);
    let shade = hillshade(&map.surface, map.step);
    let raster = map.raster(|at| {
        let light = shade[at];
        let ground = LEVEL * (1.0 + light * if light > 0.0 { 0.34 } else { 0.58 });
        ground.mix(WATER, wet_share(&map.depths, at)).color()
    });
    map.layer.image(raster, Point::ZERO);
    map.into_picture("", options)
}

/// A map in the making. Each stage adds what it drew to the legend.
struct Map<'a> {
    survey: &'a Survey,
    frame: Frame,
    /// Metres to a pixel, which decide what is drawn and how.
    step: f32,
    surface: Array2<f32>,
    /// See [`still_water`].
    depths: Array2<f32>,
    layer: Layer,
    legend: Vec<Key>,
}

impl<'a> Map<'a> {
    fn new(survey: &'a Survey) -> Self {
        Self {
            survey,
            frame: Frame::of_samples(&survey.window),
            step: survey.window.step()[0] as f32,
            surface: surface(&survey.samples),
            depths: still_water(&survey.samples),
            layer: Layer::default(),
            legend: Vec::new(),
        }
    }

    /// A raster with the colour that `shade` gives for each sample `[y, x]`.
    fn raster(&self, shade: impl Fn([usize; 2]) -> Color + Sync) -> Raster {
        let top = self.frame.size[1] as usize - 1;
        paint(self.frame.size, |[x, y]| shade([top - y, x]))
    }

    /// The point of the picture at a fractional column and row of the samples.
    fn pixel(&self, [column, row]: [f64; 2]) -> Point {
        point(column as f32 + 0.5, self.frame.size[1] as f32 - 0.5 - row as f32)
    }

    /// The point of the picture over a place in the world.
    fn place(&self, [x, y, _]: [f64; 3]) -> Point {
        self.frame.place([x, y])
    }

    fn explain(&mut self, label: &str, draw: impl FnOnce(&mut Layer)) {
        self.legend.push(key(label, tints::OPEN_LAND, draw));
    }

    fn into_picture(self, note: &str, options: &Options) -> Picture {
        /// The step from which the scale bar is in kilometres.
        const KILOMETRES: f32 = 2.5;
        let (size, projection) = (self.frame.size, self.frame.projection().joining_up());
        if size[0].max(size[1]) > Sheet::LARGEST_MAP - 500 {
            // There is no room for a margin.
            let scene = Scene { size, background: PAPER, layer: self.layer };
            return Picture::new(scene, options).projected(projection);
        }
        let (metres, unit) = if self.step < KILOMETRES { (1.0, "m") } else { (1000.0, "km") };
        let [x, y] = self.survey.window.point([0; 2]);
        let note = format!("{note}South-west corner {x}, {y}");
        let footer = Footer { scale: self.frame.scale * metres, unit, note };
        footer.sheet(self.layer, size, self.legend, projection).into_picture(options)
    }
}

/// `points`, but for those between the ends that lie within `spacing` pixels of the last one kept.
fn thinned(points: impl IntoIterator<Item = Point>, spacing: f32) -> Vec<Point> {
    let (mut kept, mut points) = (Vec::<Point>::new(), points.into_iter().peekable());
    while let Some(next) = points.next() {
        let is_apart = kept.last().is_none_or(|&last| (next - last).length() >= spacing);
        if is_apart || points.peek().is_none() {
            kept.push(next);
        }
    }
    kept
}
