//! Symbols as pixels, each painted once however often it is stamped.

use std::collections::BTreeMap;
use std::ops::Range;

use super::painter::Painter;
use super::plan::Plan;
use super::{Pixel, Rect};
use crate::scene::{Color, Symbol};

/// The sprites of one picture.
#[derive(Default)]
pub(super) struct Sprites {
    pub all: Vec<Sprite>,
    by_symbol: BTreeMap<usize, usize>,
}

/// A symbol as premultiplied pixels.
pub(super) struct Sprite {
    /// Where it lies from the symbol's origin.
    pub area: Rect,
    pixels: Vec<Pixel>,
    /// For each row, the columns from the first pixel that shows to the last.
    showing: Vec<Range<usize>>,
}

impl Sprites {
    /// The symbol's place in `all`.
    pub(super) fn index(&mut self, symbol: &Symbol) -> usize {
        if let Some(&index) = self.by_symbol.get(&symbol.identity()) {
            return index;
        }
        let area = Rect::covering(symbol.bounds().grown(1.0));
        let plan = Plan::new(symbol.layer(), symbol.scale(), area, Color::CLEAR, self);
        let (mut painter, mut pixels) = (Painter::new(&plan), Vec::new());
        pixels.reserve_exact(plan.size[0] * plan.size[1]);
        for band in 0..plan.bands.len() {
            painter.paint(&plan, band, self);
            pixels.extend_from_slice(painter.pixels());
        }
        self.by_symbol.insert(symbol.identity(), self.all.len());
        self.add(area, pixels)
    }

    fn add(&mut self, area: Rect, pixels: Vec<Pixel>) -> usize {
        let showing = pixels.chunks(area.size()[0].max(1)).map(|row| {
            let end = row.iter().rposition(|pixel| pixel[3] > 0).map_or(0, |last| last + 1);
            row[..end].iter().position(|pixel| pixel[3] > 0).unwrap_or(0)..end
        });
        self.all.push(Sprite { area, showing: showing.collect(), pixels });
        self.all.len() - 1
    }
}

impl Sprite {
    /// What shows of a row within `columns`: its first column, and its pixels.
    #[inline]
    pub(super) fn row(&self, row: usize, columns: Range<usize>) -> Option<(usize, &[Pixel])> {
        let showing = &self.showing[row];
        let (start, end) = (showing.start.max(columns.start), showing.end.min(columns.end));
        (start < end).then(|| (start, &self.pixels[row * self.area.size()[0]..][start..end]))
    }
}
