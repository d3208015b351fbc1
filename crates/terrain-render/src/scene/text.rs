//! Text, turned into outlines so that no viewer needs the font.
//!
//! The typeface is Noto Sans, by Google, under the SIL Open Font License 1.1.

use std::sync::LazyLock;

use tiny_skia_path::PathBuilder;
use ttf_parser::gpos::{PairAdjustment, PositioningSubtable};
use ttf_parser::{Face, GlyphId, OutlineBuilder, Tag};

use super::{Color, Pen, Point, point};

#[derive(Clone, Copy)]
pub(crate) enum Font {
    Regular,
    Bold,
}

/// Which part of a line lies at the point it is written at.
#[derive(Clone, Copy)]
pub(crate) enum Align {
    Start,
    Middle,
}

#[derive(Clone)]
pub(crate) struct TextStyle {
    pub font: Font,
    /// The em, in pixels.
    pub size: f32,
    pub color: Color,
    pub align: Align,
    /// Extra space between letters, in ems.
    pub tracking: f32,
    /// A stroke behind the letters that lifts them off a busy ground.
    pub halo: Option<Pen>,
}

/// A line of text, ready to draw.
pub(crate) struct TextRun {
    pub text: String,
    pub outline: tiny_skia_path::Path,
    pub color: Color,
    pub halo: Option<Pen>,
}

impl TextStyle {
    pub(crate) fn new(font: Font, size: f32, color: Color) -> Self {
        Self { font, size, color, align: Align::Start, tracking: 0.0, halo: None }
    }

    pub(crate) fn width(&self, text: &str) -> f32 {
        self.lay_out(text, |_, _| ())
    }

    /// `text`, cut short with an ellipsis if it is wider than `width`.
    pub(crate) fn shortened(&self, text: &str, width: f32) -> String {
        // Some characters take no room, so the width alone would not bound the work.
        const MOST_CHARACTERS: usize = 400;
        let mut kept: String = text.chars().take(MOST_CHARACTERS).collect();
        if kept.len() == text.len() && self.width(text) <= width {
            return kept;
        }
        let room = width - self.width("…");
        let mut fitting = 0;
        self.lay_out(&kept, |_, start| fitting += usize::from(start <= room));
        kept = kept.chars().take(fitting.saturating_sub(1)).collect();
        format!("{}…", kept.trim_end())
    }

    pub(super) fn set(&self, text: &str, at: Point) -> Option<TextRun> {
        let left = match self.align {
            Align::Start => at.x,
            Align::Middle => at.x - self.width(text) / 2.0,
        };
        let mut tracer = Tracer { path: PathBuilder::new(), origin: at, scale: self.scale() };
        self.lay_out(text, |glyph, start| {
            tracer.origin.x = left + start;
            self.font.face().outline_glyph(glyph, &mut tracer);
        });
        let outline = tracer.path.finish()?;
        Some(TextRun { text: text.to_owned(), outline, color: self.color, halo: self.halo.clone() })
    }

    fn scale(&self) -> f32 {
        self.size / f32::from(self.font.face().units_per_em())
    }

    /// Visits each character's glyph with its distance from the start, and returns the width.
    fn lay_out(&self, text: &str, mut visit: impl FnMut(GlyphId, f32)) -> f32 {
        let (face, scale) = (self.font.face(), self.scale());
        let mut previous = None;
        let mut width = 0.0;
        for character in text.chars() {
            let blank = character.is_control() || character.is_whitespace();
            let glyph = face.glyph_index(if blank { ' ' } else { character }).unwrap_or_default();
            if let Some(previous) = previous.replace(glyph) {
                width += f32::from(kerning(face, previous, glyph).unwrap_or(0)) * scale;
                width += self.tracking * self.size;
            }
            visit(glyph, width);
            width += f32::from(face.glyph_hor_advance(glyph).unwrap_or(0)) * scale;
        }
        width
    }
}

impl Font {
    fn face(self) -> &'static Face<'static> {
        static FACES: LazyLock<[Face<'static>; 2]> = LazyLock::new(|| {
            [notosans::REGULAR_TTF, notosans::BOLD_TTF]
                .map(|file| Face::parse(file, 0).expect("the built-in font is valid"))
        });
        &FACES[self as usize]
    }
}

/// The font's change to the space between two glyphs, in font units.
fn kerning(face: &Face<'_>, left: GlyphId, right: GlyphId) -> Option<i16> {
    let table = face.tables().gpos?;
    let feature = table.features.into_iter().find(|it| it.tag == Tag::from_bytes(b"kern"))?;
    let lookups = feature.lookup_indices.into_iter().filter_map(|index| table.lookups.get(index));
    lookups.flat_map(|lookup| lookup.subtables.into_iter()).find_map(|subtable| {
        let PositioningSubtable::Pair(pairs) = subtable else { return None };
        let covered = pairs.coverage().get(left)?;
        let (first, _) = match pairs {
            PairAdjustment::Format1 { sets, .. } => sets.get(covered)?.get(right)?,
            PairAdjustment::Format2 { classes, matrix, .. } => {
                matrix.get((classes.0.get(left), classes.1.get(right)))?
            }
        };
        Some(first.x_advance)
    })
}

/// Copies glyph outlines into a path, from font units with y up to pixels with y down.
struct Tracer {
    path: PathBuilder,
    origin: Point,
    scale: f32,
}

impl Tracer {
    fn place(&self, x: f32, y: f32) -> Point {
        self.origin + point(x, -y) * self.scale
    }
}

impl OutlineBuilder for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        let to = self.place(x, y);
        self.path.move_to(to.x, to.y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let to = self.place(x, y);
        self.path.line_to(to.x, to.y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let [pull, to] = [self.place(x1, y1), self.place(x, y)];
        self.path.quad_to(pull.x, pull.y, to.x, to.y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let [first, second, to] = [self.place(x1, y1), self.place(x2, y2), self.place(x, y)];
        self.path.cubic_to(first.x, first.y, second.x, second.y, to.x, to.y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
