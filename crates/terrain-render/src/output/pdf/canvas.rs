//! Marks as the content of a page or of a form.

use std::collections::BTreeSet;

use pdf_writer::types::{FunctionShadingType, LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Filter, Name, Rect, Ref, writers};
use tiny_skia_path::Path;

use super::{Document, deflated, image, outline};
use crate::scene::{self, Bounds, Color, Layer, Mark, Paint, Pen, Point, Raster, Symbol, point};

/// A fade is drawn in steps of about this many pixels, and in at least and at most so many.
const FADE_STEP: f32 = 1.0;
const FADE_STEPS: [f32; 2] = [4.0, 24.0];

/// One stream of drawing.
pub(crate) struct Canvas<'a> {
    document: &'a mut Document,
    content: Content,
    resources: Resources,
    /// What filling and stroking are now done with.
    opacity: u8,
}

/// What a stream refers to by name.
#[derive(Default)]
pub(super) struct Resources {
    opacities: BTreeSet<u8>,
    objects: BTreeSet<Ref>,
    shadings: Vec<Ref>,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(document: &'a mut Document, matrix: [f32; 6]) -> Self {
        let mut content = Content::new();
        content.transform(matrix);
        content.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin);
        Self { document, content, resources: Resources::default(), opacity: u8::MAX }
    }

    /// The compressed stream.
    pub(super) fn finish(self) -> (Vec<u8>, Resources) {
        (deflated(&self.content.finish()), self.resources)
    }

    /// Draws all of `layer` as it is.
    pub(crate) fn draw(&mut self, layer: &Layer) {
        self.layer(layer, None);
    }

    /// Draws the `part` of `layer`, on `background`, stretched to fill `frame`.
    pub(crate) fn show(&mut self, layer: &Layer, background: Color, part: Bounds, frame: Bounds) {
        let (from, to) = (part.size(), frame.size());
        let [across, down] = [to.x / from.x, to.y / from.y];
        let shift = frame.min - point(part.min.x * across, part.min.y * down);
        self.saved(|canvas| {
            canvas.content.rect(frame.min.x, frame.min.y, to.x, to.y).clip_nonzero().end_path();
            canvas.content.transform([across, 0.0, 0.0, down, shift.x, shift.y]);
            let mut ground = Layer::default();
            ground.fill(scene::Path::new().rectangle(part.grown(1.0)), background);
            canvas.layer(&ground, None);
            canvas.layer(layer, Some(part.grown(1.0)));
        });
    }

    /// Draws `raster` stretched to fill `frame`.
    pub(crate) fn image(&mut self, raster: &Raster, frame: Bounds) {
        let (id, size) = (image::add(self.document, raster), frame.size());
        self.object(id, [size.x, 0.0, 0.0, -size.y, frame.min.x, frame.max.y]);
    }

    fn layer(&mut self, layer: &Layer, window: Option<Bounds>) {
        let shows = |mark: &&Mark| window.is_none_or(|it| !outline::misses(it, mark.bounds()));
        for mark in layer.marks().iter().filter(shows) {
            match mark {
                Mark::Fill(path, Paint::Solid(color)) => self.fill(path, *color, window),
                Mark::Fill(path, paint) => self.clipped(path, window, |it| it.blend(*paint, path)),
                Mark::Stroke(path, pen) => self.stroke(path, pen, window),
                Mark::Text(run) => {
                    run.halo.iter().for_each(|halo| self.stroke(&run.outline, halo, None));
                    self.fill(&run.outline, run.color, None);
                }
                Mark::Image(raster, _) => self.image(raster, mark.bounds()),
                Mark::Stamp(symbol, at) => {
                    let id = self.symbol(symbol);
                    self.object(id, translation((*at).into()));
                }
                Mark::Shifted(layer, at) => self.saved(|canvas| {
                    let shift = Point::from(*at);
                    canvas.content.transform(translation(shift));
                    canvas.layer(layer, window.map(|it| it.shifted(Point::ZERO - shift)));
                }),
                Mark::Clipped(layer, clip) => {
                    self.clipped(clip, window, |it| it.layer(layer, window))
                }
            }
        }
    }

    fn fill(&mut self, path: &Path, color: Color, window: Option<Bounds>) {
        let [red, green, blue] = self.take_up(color);
        self.content.set_fill_rgb(red, green, blue);
        outline::add(&mut self.content, path, window);
        self.content.fill_nonzero();
    }

    fn stroke(&mut self, path: &Path, pen: &Pen, window: Option<Bounds>) {
        let [red, green, blue] = self.take_up(pen.color);
        self.content.set_stroke_rgb(red, green, blue).set_line_width(pen.width);
        self.content.set_dash_pattern(pen.dashes.iter().copied(), 0.0);
        // A short cut would move the dashes, which would then not meet from page to page.
        let window = window.filter(|_| pen.dashes.is_empty()).map(|it| it.grown(pen.width));
        outline::add(&mut self.content, path, window);
        self.content.stroke();
    }

    /// Paints a gradient over all of `path`, which is the clip.
    fn blend(&mut self, paint: Paint, path: &Path) {
        match paint {
            Paint::Linear([from, to], [color, last]) if last.0[3] == 0 => {
                let bounds = Bounds::from(path.bounds());
                let reach = (bounds.min - from).length() + bounds.size().length();
                let back = (from - to).unit() * reach;
                self.fade(color, (to - from).length(), |share| {
                    let [left, right] =
                        [1.0, -1.0].map(|way| from.lerp(to, share) + back.left() * way);
                    scene::Path::new().polygon([left, right, right + back * 2.0, left + back * 2.0])
                });
            }
            Paint::Linear(ends, colors) => self.shade(ends, colors),
            Paint::Glow { center, radius, core, color } => {
                self.fade(color, radius * (1.0 - core), |share| {
                    scene::Path::new().circle(center, radius * (core + (1.0 - core) * share))
                });
            }
            Paint::Solid(color) => self.fill(path, color, None),
        }
    }

    /// Lets `color` fade away evenly over `length`, as washes that each cover less than the last.
    /// A true fade needs a soft mask, and a wood has thousands, which take a printer minutes.
    fn fade(&mut self, color: Color, length: f32, up_to: impl Fn(f32) -> scene::Path) {
        let steps = (length / FADE_STEP).clamp(FADE_STEPS[0], FADE_STEPS[1]).round();
        let (mut washes, mut covered) = (Layer::default(), 0.0);
        for step in 0..steps as u32 {
            let wanted = f32::from(color.0[3]) / 255.0 * (step + 1) as f32 / steps;
            let wash = color.alpha((wanted - covered) / (1.0 - covered));
            washes.fill(up_to(1.0 - (step as f32 + 0.5) / steps), wash);
            covered = wanted;
        }
        self.layer(&washes, None);
    }

    fn shade(&mut self, [from, to]: [Point; 2], colors: [Color; 2]) {
        let [first, last] = colors.map(|color| self.take_up(color));
        let [function, id] = [self.document.next_id(), self.document.next_id()];
        let pdf = &mut self.document.pdf;
        pdf.exponential_function(function).domain([0.0, 1.0]).c0(first).c1(last).n(1.0);
        let mut shading = pdf.function_shading(id);
        shading.shading_type(FunctionShadingType::Axial).color_space().device_rgb();
        shading.function(function).coords([from.x, from.y, to.x, to.y]).extend([true; 2]);
        self.content.shading(Name(name('S', id.get()).as_bytes()));
        self.resources.shadings.push(id);
    }

    /// The form of `symbol`, which is stored when it is first met.
    fn symbol(&mut self, symbol: &Symbol) -> Ref {
        if let Some(&(id, _)) = self.document.symbols.get(&symbol.identity()) {
            return id;
        }
        let (id, scale) = (self.document.next_id(), symbol.scale());
        let mut canvas = Canvas::new(self.document, [scale, 0.0, 0.0, scale, 0.0, 0.0]);
        canvas.draw(symbol.layer());
        let (stream, resources) = canvas.finish();
        let Bounds { min, max } = symbol.bounds().grown(1.0);
        self.document.symbols.insert(symbol.identity(), (id, symbol.clone()));
        let mut form = self.document.pdf.form_xobject(id, &stream);
        form.bbox(Rect::new(min.x, min.y, max.x, max.y)).filter(Filter::FlateDecode);
        resources.write(form.resources());
        id
    }

    fn object(&mut self, id: Ref, matrix: [f32; 6]) {
        self.take_up(Color::WHITE);
        let name = name('X', id.get());
        self.content.save_state().transform(matrix).x_object(Name(name.as_bytes())).restore_state();
        self.resources.objects.insert(id);
    }

    fn clipped(&mut self, clip: &Path, window: Option<Bounds>, draw: impl FnOnce(&mut Self)) {
        self.saved(|canvas| {
            outline::add(&mut canvas.content, clip, window);
            canvas.content.clip_nonzero().end_path();
            draw(canvas);
        });
    }

    /// Undoes whatever `draw` does to the clip and the transform.
    fn saved(&mut self, draw: impl FnOnce(&mut Self)) {
        let opacity = self.opacity;
        self.content.save_state();
        draw(self);
        self.content.restore_state();
        self.opacity = opacity;
    }

    /// Changes to the opacity of `color`, and gives its red, green and blue.
    fn take_up(&mut self, Color([red, green, blue, opacity]): Color) -> [f32; 3] {
        if self.opacity != opacity {
            self.opacity = opacity;
            self.resources.opacities.insert(opacity);
            self.content.set_parameters(Name(name('A', opacity.into()).as_bytes()));
        }
        [red, green, blue].map(fraction)
    }
}

impl Resources {
    pub(super) fn write(&self, mut resources: writers::Resources<'_>) {
        let mut states = resources.ext_g_states();
        for &opacity in &self.opacities {
            let entry = states.insert(Name(name('A', opacity.into()).as_bytes()));
            let mut state = entry.start::<writers::ExtGraphicsState<'_>>();
            state.stroking_alpha(fraction(opacity)).non_stroking_alpha(fraction(opacity));
        }
        drop(states);
        let list =
            |mut names: pdf_writer::Dict<'_>, letter, ids: &mut dyn Iterator<Item = &Ref>| {
                ids.for_each(|&id| _ = names.pair(Name(name(letter, id.get()).as_bytes()), id));
            };
        list(resources.x_objects(), 'X', &mut self.objects.iter());
        list(resources.shadings(), 'S', &mut self.shadings.iter());
    }
}

fn name(letter: char, number: i32) -> String {
    format!("{letter}{number}")
}

fn translation(by: Point) -> [f32; 6] {
    [1.0, 0.0, 0.0, 1.0, by.x, by.y]
}

/// A byte as a share of 255, in just enough digits to give that byte back.
fn fraction(byte: u8) -> f32 {
    (f32::from(byte) / 0.255).round() / 1000.0
}
