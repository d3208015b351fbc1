//! Draws a scene into pixels with tiny-skia.

use std::collections::BTreeMap;

use tiny_skia::{
    FillRule, FilterQuality, GradientStop, LineCap, LineJoin, LinearGradient, Mask, Pixmap,
    PixmapPaint, RadialGradient, Shader, SpreadMode, Stroke, StrokeDash, Transform,
};

use super::canvas::Canvas;
use crate::scene::{Bounds, Color, Layer, Mark, Paint, Pen, Point, Raster, Scene, Symbol};

/// Draws parts of one scene, and remembers each symbol's pixels from part to part.
pub(super) struct Rasterizer<'a> {
    scene: &'a Scene,
    sprites: BTreeMap<usize, Option<Canvas>>,
}

impl<'a> Rasterizer<'a> {
    pub(super) fn new(scene: &'a Scene) -> Self {
        Self { scene, sprites: BTreeMap::new() }
    }

    /// The pixels of the scene within `area`, or none if that is empty.
    pub(super) fn draw(&mut self, area: Bounds) -> Option<Canvas> {
        let mut canvas = Canvas::covering(area)?;
        canvas.pixmap.fill(skia_color(self.scene.background));
        self.layer(&mut canvas, &self.scene.layer, Point::ZERO, 1.0);
        Some(canvas)
    }

    fn layer(&mut self, canvas: &mut Canvas, layer: &Layer, origin: Point, scale: f32) {
        let transform = canvas.transform(origin, scale);
        let place = |at: &[i32; 2]| origin + Point::from(*at) * scale;
        for mark in layer.marks() {
            let reach = mark.bounds().scaled(scale).shifted(origin).grown(1.0);
            let Some(visible) = reach.intersection(canvas.bounds()) else { continue };
            match mark {
                Mark::Fill(path, paint) => fill(canvas, path, *paint, transform),
                Mark::Stroke(path, pen) => stroke(canvas, path, pen, transform),
                Mark::Text(run) => {
                    if let Some(halo) = &run.halo {
                        stroke(canvas, &run.outline, halo, transform);
                    }
                    fill(canvas, &run.outline, run.color.into(), transform);
                }
                Mark::Image(raster, at) => image(canvas, raster, place(at), scale),
                Mark::Stamp(symbol, at) if scale == 1.0 => self.stamp(canvas, symbol, place(at)),
                Mark::Stamp(symbol, at) => {
                    self.layer(canvas, symbol.layer(), place(at), scale * symbol.scale());
                }
                Mark::Shifted(layer, at) => self.layer(canvas, layer, place(at), scale),
                Mark::Clipped(layer, clip) => {
                    let Some(mut inside) = Canvas::covering(visible) else { continue };
                    self.layer(&mut inside, layer, origin, scale);
                    let transform = inside.transform(origin, scale);
                    erase_outside(&mut inside.pixmap, clip, transform);
                    canvas.overlay(&inside, [0, 0]);
                }
            }
        }
    }

    fn stamp(&mut self, canvas: &mut Canvas, symbol: &Symbol, at: Point) {
        if !self.sprites.contains_key(&symbol.identity()) {
            let mut sprite = Canvas::covering(symbol.bounds().grown(1.0));
            if let Some(sprite) = &mut sprite {
                self.layer(sprite, symbol.layer(), Point::ZERO, symbol.scale());
            }
            self.sprites.insert(symbol.identity(), sprite);
        }
        if let Some(sprite) = &self.sprites[&symbol.identity()] {
            canvas.overlay(sprite, at.rounded());
        }
    }
}

fn fill(canvas: &mut Canvas, path: &tiny_skia::Path, paint: Paint, transform: Transform) {
    if let Some(shader) = shader(paint) {
        let paint =
            tiny_skia::Paint { shader, anti_alias: !is_glaze(path, paint), ..Default::default() };
        canvas.pixmap.fill_path(path, &paint, FillRule::Winding, transform, None);
    }
}

/// Smoothing edges takes most of a fill's time, and cannot be seen on one that is wide and faint.
fn is_glaze(path: &tiny_skia::Path, paint: Paint) -> bool {
    let wide = path.bounds().width().min(path.bounds().height()) > 100.0;
    wide && matches!(paint, Paint::Solid(Color([.., alpha])) if alpha <= 64)
}

fn stroke(canvas: &mut Canvas, path: &tiny_skia::Path, pen: &Pen, transform: Transform) {
    let stroke = Stroke {
        width: pen.width,
        line_cap: LineCap::Round,
        line_join: LineJoin::Round,
        dash: StrokeDash::new(pen.dashes.clone(), 0.0),
        ..Stroke::default()
    };
    let shader = Shader::SolidColor(skia_color(pen.color));
    let paint = tiny_skia::Paint { shader, ..Default::default() };
    canvas.pixmap.stroke_path(path, &paint, &stroke, transform, None);
}

fn image(canvas: &mut Canvas, raster: &Raster, corner: Point, scale: f32) {
    if scale == 1.0 {
        return canvas.overlay_raster(raster, corner.rounded());
    }
    let Some(mut source) = Canvas::covering(Bounds::new(Point::ZERO, raster.size().into())) else {
        return;
    };
    source.overlay_raster(raster, [0, 0]);
    let paint = PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
    let transform = canvas.transform(corner, scale);
    canvas.pixmap.draw_pixmap(0, 0, source.pixmap.as_ref(), &paint, transform, None);
}

fn erase_outside(pixmap: &mut Pixmap, clip: &tiny_skia::Path, transform: Transform) {
    let Some(mut mask) = Mask::new(pixmap.width(), pixmap.height()) else { return };
    mask.fill_path(clip, FillRule::Winding, true, transform);
    let pixels = pixmap.data_mut().as_chunks_mut::<4>().0;
    for (pixel, &coverage) in pixels.iter_mut().zip(mask.data()) {
        if coverage < 255 {
            *pixel = pixel.map(|channel| (u16::from(channel) * u16::from(coverage) / 255) as u8);
        }
    }
}

fn shader(paint: Paint) -> Option<Shader<'static>> {
    let stop = |share, color| GradientStop::new(share, skia_color(color));
    let place = |at: Point| tiny_skia::Point::from_xy(at.x, at.y);
    let (spread, identity) = (SpreadMode::Pad, Transform::identity());
    match paint {
        Paint::Solid(color) => Some(Shader::SolidColor(skia_color(color))),
        Paint::Linear([start, end], [first, last]) => {
            let stops = vec![stop(0.0, first), stop(1.0, last)];
            LinearGradient::new(place(start), place(end), stops, spread, identity)
        }
        Paint::Glow { center, radius, core, color } => {
            let stops = vec![stop(core, color), stop(1.0, color.alpha(0.0))];
            RadialGradient::new(place(center), 0.0, place(center), radius, stops, spread, identity)
        }
    }
}

fn skia_color(Color([red, green, blue, alpha]): Color) -> tiny_skia::Color {
    tiny_skia::Color::from_rgba8(red, green, blue, alpha)
}
