//! White words on a dark plate.

use tiny_skia::{FillRule, Paint, PathBuilder, Pixmap, Rect, Transform};
use ttf_parser::{Face, OutlineBuilder};

use crate::Result;

/// `corner` is the plate's lower left.
pub(crate) fn draw(canvas: &mut Pixmap, text: &str, corner: [f32; 2], size: f32) -> Result<()> {
    let face = Face::parse(notosans::BOLD_TTF, 0)?;
    let (scale, margin) = (size / f32::from(face.units_per_em()), 0.5 * size);
    let (mut ink, mut advance) = (Paint::default(), 0.0);
    let mut letters = PathBuilder::new();
    for glyph in text.chars().filter_map(|letter| face.glyph_index(letter)) {
        let mut outline = Outline(PathBuilder::new());
        face.outline_glyph(glyph, &mut outline);
        let placed =
            outline.0.finish().and_then(|it| it.transform(Transform::from_translate(advance, 0.0)));
        placed.iter().for_each(|path| letters.push_path(path));
        advance += f32::from(face.glyph_hor_advance(glyph).unwrap_or(0));
    }

    let plate = Rect::from_xywh(
        corner[0],
        corner[1] - 1.7 * size,
        advance * scale + 2.0 * margin,
        1.7 * size,
    );
    ink.set_color_rgba8(16, 22, 32, 225);
    canvas.fill_rect(plate.ok_or("a label has no size")?, &ink, Transform::identity(), None);
    ink.set_color_rgba8(255, 255, 255, 255);
    let placing =
        Transform::from_row(scale, 0.0, 0.0, -scale, corner[0] + margin, corner[1] - margin);
    canvas.fill_path(
        &letters.finish().ok_or("a label is blank")?,
        &ink,
        FillRule::Winding,
        placing,
        None,
    );
    Ok(())
}

struct Outline(PathBuilder);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
