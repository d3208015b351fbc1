//! The description of a picture that every back end draws.
//!
//! Coordinates are pixels, with x to the right and y down. A [`Layer`] is a list of marks in
//! painting order. It holds only what PNG, SVG and PDF can show alike: no filters or blend modes.

mod color;
#[cfg(feature = "hex")]
mod line_art;
mod outline;
mod path;
mod point;
mod projection;
mod raster;
mod rng;
mod sheet;
mod text;

use std::sync::Arc;

pub(crate) use color::{Color, Paint, Ramp};
#[cfg(feature = "hex")]
pub(crate) use line_art::LineArt;
pub(crate) use outline::{Outline, cut_corners};
pub(crate) use path::{Path, Pen};
pub(crate) use point::{Bounds, Point, point};
pub(crate) use projection::Projection;
pub(crate) use raster::Raster;
pub(crate) use rng::PlaceRng;
pub(crate) use sheet::{INK, Key, PAPER, Sheet, framed, heading, legend};
pub(crate) use text::{Align, Font, TextRun, TextStyle};

/// The way to the sun, which lights every picture from the north-west.
pub(crate) const SUNWARD: Point = point(-0.6, -0.8);

/// A whole picture.
pub(crate) struct Scene {
    pub size: [u32; 2],
    pub background: Color,
    pub layer: Layer,
}

/// One thing to draw.
pub(crate) enum Mark {
    /// A path that is filled by the non-zero rule, so a hole winds against its outline.
    Fill(tiny_skia_path::Path, Paint),
    Stroke(tiny_skia_path::Path, Box<Pen>),
    Text(Box<TextRun>),
    /// A raster at one pixel to a unit, with its top left corner at the given place.
    Image(Raster, [i32; 2]),
    /// A symbol with its origin at the given place.
    Stamp(Symbol, [i32; 2]),
    /// A layer with its origin at the given place.
    Shifted(Layer, [i32; 2]),
    /// The part of a layer that lies inside a path.
    Clipped(Layer, tiny_skia_path::Path),
}

/// Marks in painting order. Empty and non-finite paths are dropped as they are added.
#[derive(Default)]
pub(crate) struct Layer(Vec<Mark>);

impl Layer {
    pub(crate) fn fill(&mut self, path: Path, paint: impl Into<Paint>) {
        self.0.extend(path.finish().map(|path| Mark::Fill(path, paint.into())));
    }

    pub(crate) fn stroke(&mut self, path: Path, pen: Pen) {
        self.0.extend(path.finish().map(|path| Mark::Stroke(path, Box::new(pen))));
    }

    /// Fills `path`, then draws its edge.
    pub(crate) fn shape(&mut self, path: Path, paint: impl Into<Paint>, pen: Pen) {
        self.fill(path.clone(), paint);
        self.stroke(path, pen);
    }

    /// Writes one line of text whose baseline passes through `at`.
    pub(crate) fn text(&mut self, text: &str, at: Point, style: &TextStyle) {
        self.0.extend(style.set(text, at).map(|run| Mark::Text(Box::new(run))));
    }

    pub(crate) fn image(&mut self, raster: Raster, corner: Point) {
        self.0.push(Mark::Image(raster, corner.rounded()));
    }

    /// Draws `symbol` with its origin on the whole pixel nearest to `at`.
    pub(crate) fn stamp(&mut self, symbol: &Symbol, at: Point) {
        self.0.push(Mark::Stamp(symbol.clone(), at.rounded()));
    }

    /// Draws `layer` with its origin on the whole pixel nearest to `at`.
    pub(crate) fn place(&mut self, layer: Layer, at: Point) {
        self.0.push(Mark::Shifted(layer, at.rounded()));
    }

    /// Draws the part of `layer` that lies inside `clip`.
    pub(crate) fn clipped(&mut self, layer: Layer, clip: Path) {
        self.0.extend(clip.finish().map(|clip| Mark::Clipped(layer, clip)));
    }

    pub(crate) fn marks(&self) -> &[Mark] {
        &self.0
    }

    fn bounds(&self) -> Bounds {
        self.0.iter().map(Mark::bounds).reduce(Bounds::union).unwrap_or_default()
    }
}

impl Mark {
    /// A box that holds everything the mark paints.
    pub(crate) fn bounds(&self) -> Bounds {
        match self {
            Self::Fill(path, _) | Self::Clipped(_, path) => path.bounds().into(),
            Self::Stroke(path, pen) => Bounds::from(path.bounds()).grown(pen.width / 2.0),
            Self::Text(run) => {
                let halo = run.halo.as_ref().map_or(0.0, |pen| pen.width / 2.0);
                Bounds::from(run.outline.bounds()).grown(halo)
            }
            Self::Image(raster, at) => Bounds::new((*at).into(), raster.size().into()),
            Self::Stamp(symbol, at) => symbol.bounds().shifted((*at).into()),
            Self::Shifted(layer, at) => layer.bounds().shifted((*at).into()),
        }
    }
}

/// A small drawing that is used many times. Clones share it.
///
/// SVG stores it once, and PNG rasterises it once and copies the pixels, so its detail is nearly
/// free. That is why stamps land on whole pixels and do not turn: make variants instead.
#[derive(Clone)]
pub(crate) struct Symbol(Arc<Drawing>);

struct Drawing {
    layer: Layer,
    scale: f32,
    bounds: Bounds,
}

impl Symbol {
    /// A symbol that shows what `draw` draws, at `scale` pixels to a unit.
    pub(crate) fn new(scale: f32, draw: impl FnOnce(&mut Layer)) -> Self {
        let mut layer = Layer::default();
        draw(&mut layer);
        let bounds = layer.bounds().scaled(scale);
        Self(Arc::new(Drawing { layer, scale, bounds }))
    }

    pub(crate) fn layer(&self) -> &Layer {
        &self.0.layer
    }

    pub(crate) fn scale(&self) -> f32 {
        self.0.scale
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.0.bounds
    }

    /// A number that all its clones share. It is an address, so it must never decide an order.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}
