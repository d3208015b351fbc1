//! The land of a drawing, from the marks that stand out against its sea.

use super::grid::{Grid, Mask, quantile};
use super::outline;
use super::sea::{Rgba, Sea, is_blue};

/// The widest stroke that is a line, as a share of the longer side. As land it would be too narrow
/// to hold together.
const WIDEST_LINE: f32 = 0.03;
/// Paint that is no wider than this share of the longer side is lettering, a grid or dust.
const HAIRLINE: f32 = 0.006;

/// The share of the boldest ink's contrast that a line needs. The ruling of paper has less.
const LINE_CONTRAST: f32 = 0.4;
/// The least share of a picture that is worth calling land.
pub(super) const LEAST_LAND: f32 = 0.01;
/// The share of the marks that must be other than blue, for the blue ones to be water.
const LEAST_NOT_BLUE: f32 = 0.1;
/// The share of the land that lines or hatching must add, to count as a way of drawing it.
const LEAST_GAIN: f32 = 0.1;

pub(super) struct Land {
    pub(super) mask: Mask,
    pub(super) style: Style,
}

/// How the land is drawn.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Painted,
    /// Nothing but lines, and those enclose nothing.
    Strokes,
    Outlined,
    OutlinedWithGaps,
}

impl Land {
    pub(super) fn find(picture: &Grid<Rgba>, sea: &Sea) -> Self {
        let mut marks = sea.contrast.map(|contrast| contrast > sea.tolerance);
        // On a blue sea, other blues are shallows, lakes and rivers, unless all the ink is blue.
        let not_blue = marks.zip(picture, |is_mark, color| is_mark && !is_blue(color));
        let is_atlas = is_blue(sea.color) && not_blue.share() > LEAST_NOT_BLUE * marks.share();
        if is_atlas {
            marks = not_blue;
        }
        let mut paint = marks.wider_than(marks.length(HAIRLINE));
        let mut solid = paint.wider_than(paint.length(WIDEST_LINE));
        if is_atlas && solid.share() > LEAST_LAND {
            // Lines on such a sea are meridians and shipping routes.
            return Self { mask: paint, style: Style::Painted };
        }

        let bold = bold(&marks, sea).union(&solid);
        let hatched = outline::without_slivers(&bold).wider_than(bold.length(WIDEST_LINE));
        if hatched.share() - solid.share() > LEAST_GAIN * hatched.share() {
            (paint, solid) = (paint.union(&hatched), solid.union(&hatched));
        }
        let outlined = |lines: &Mask| Self::outlined(&lines.union(&solid), &solid);
        // A faint outline may share its page with a bold title.
        let faint = || (solid.share() < LEAST_LAND).then(|| outlined(&marks)).flatten();
        let style = if solid.count() == 0 { Style::Strokes } else { Style::Painted };
        outlined(&bold).or_else(faint).unwrap_or(Self { mask: paint, style })
    }

    /// The `solid` land along with what `marks` enclose, unless that is next to nothing.
    fn outlined(marks: &Mask, solid: &Mask) -> Option<Self> {
        if (marks.without(solid).count() as f32) < marks.length(WIDEST_LINE) {
            return None;
        }
        let enclosed = outline::enclose(marks, solid);
        let gain = enclosed.land.without(marks).share();
        (gain > LEAST_GAIN * (gain + solid.share())).then(|| Self {
            mask: enclosed.land.union(&solid.without(&enclosed.lakes)),
            style: if enclosed.has_gap { Style::OutlinedWithGaps } else { Style::Outlined },
        })
    }

    pub(super) fn is_outlined(&self) -> bool {
        matches!(self.style, Style::Outlined | Style::OutlinedWithGaps)
    }
}

/// The `marks` that are nearly as strong as the boldest ink.
fn bold(marks: &Mask, sea: &Sea) -> Mask {
    // The boldest ink is what there is enough of to cross the picture once.
    let one_line = marks.length(1.0) / marks.cells.len() as f32;
    let boldest = quantile(sea.contrast.cells.iter().copied(), 1.0 - one_line);
    let least = LINE_CONTRAST * f32::from(boldest);
    marks.zip(&sea.contrast, |is_mark, contrast| is_mark && f32::from(contrast) > least)
}
