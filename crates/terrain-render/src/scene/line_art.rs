//! Drawings in pale tints and thin lines, which take little ink.

use std::collections::BTreeMap;

use super::{Color, Layer, Mark, Paint, Pen, Symbol};

/// The share of a colour that is left in its tint.
const TINT: f32 = 0.18;
/// Anything less opaque is a shadow or a glaze, and is left out.
const LEAST_OPACITY: u8 = 200;
/// A wider stroke is an area, such as a road.
const WIDEST_LINE: f32 = 3.0;
const OUTLINE_WIDTH: f32 = 1.5;

/// Redraws layers, and each symbol only once.
pub(crate) struct LineArt {
    /// The colour of open ground, which becomes bare paper.
    ground: Color,
    /// By identity. The original is kept so that no other symbol can get that.
    symbols: BTreeMap<usize, [Symbol; 2]>,
}

impl LineArt {
    pub(crate) fn new(ground: Color) -> Self {
        Self { ground, symbols: BTreeMap::new() }
    }

    pub(crate) fn layer(&mut self, layer: &Layer) -> Layer {
        self.redrawn(layer, false)
    }

    /// A symbol's first solid shape is its silhouette, and gets an outline.
    pub(crate) fn symbol(&mut self, symbol: &Symbol) -> Symbol {
        if let Some([_, known]) = self.symbols.get(&symbol.identity()) {
            return known.clone();
        }
        let new = Symbol::new(symbol.scale(), |layer| *layer = self.redrawn(symbol.layer(), true));
        self.symbols.insert(symbol.identity(), [symbol.clone(), new.clone()]);
        new
    }

    fn redrawn(&mut self, layer: &Layer, mut needs_outline: bool) -> Layer {
        let mut marks = Vec::new();
        for mark in layer.marks() {
            match mark {
                Mark::Fill(path, Paint::Solid(color) | Paint::Linear(_, [_, color]))
                    if color.0[3] >= LEAST_OPACITY =>
                {
                    // Under the fill, so that only the outer edge of overlapping shapes shows.
                    if std::mem::take(&mut needs_outline) {
                        marks.push(Mark::Stroke(
                            path.clone(),
                            Pen::new(*color, OUTLINE_WIDTH).into(),
                        ));
                    }
                    marks.push(Mark::Fill(path.clone(), self.tint(*color).into()));
                }
                Mark::Stroke(path, pen) => {
                    let color =
                        if pen.width > WIDEST_LINE { self.tint(pen.color) } else { pen.color };
                    marks.push(Mark::Stroke(path.clone(), Pen { color, ..Pen::clone(pen) }.into()));
                }
                Mark::Stamp(symbol, at) => marks.push(Mark::Stamp(self.symbol(symbol), *at)),
                Mark::Shifted(layer, at) => marks.push(Mark::Shifted(self.layer(layer), *at)),
                Mark::Clipped(layer, clip) => {
                    marks.push(Mark::Clipped(self.layer(layer), clip.clone()))
                }
                Mark::Fill(..) | Mark::Text(_) | Mark::Image(..) => {}
            }
        }
        Layer(marks)
    }

    fn tint(&self, color: Color) -> Color {
        if color == self.ground { Color::WHITE } else { Color::WHITE.mix(color, TINT) }
    }
}
