//! What is printed round one page of a map: its name, and the marks to trim and join it by.

use super::tiling::{OVERLAP, Tile, Tiling};
use crate::Options;
use crate::scene::{Align, Bounds, Font, INK, Layer, Path, Pen, Point, TextStyle, point};

/// Marks start and end this far from the map.
const MARK: [f32; 2] = [0.6, 3.4];
/// The size of the lettering, which has to stay where a printer can reach.
const EM: f32 = 2.3;

/// The seam between two pages runs along the middle of their overlap. A page is cut there on its
/// top and left, and laid on its neighbours' marks, so a cut that wanders leaves no gap.
pub(super) fn marks(tiling: &Tiling, tile: Tile, options: &Options) -> Layer {
    let (frame, Tile { column, row }) = (tiling.frame(tile), tile);
    let (seams, mut layer) = (frame.grown(-OVERLAP / 2.0), Layer::default());
    let small = TextStyle::new(Font::Regular, EM, INK);
    let centered = TextStyle { align: Align::Middle, ..small.clone() };
    let beside = |column: Option<u32>, row: Option<u32>| {
        let tile = Tile { column: column?, row: row? };
        (tile.column < tiling.counts[0] && tile.row < tiling.counts[1]).then(|| tile.name())
    };
    let [left, right] = [column.checked_sub(1), Some(column + 1)].map(|it| beside(it, Some(row)));
    let [above, below] = [row.checked_sub(1), Some(row + 1)].map(|it| beside(Some(column), it));

    let middle = frame.min.lerp(frame.max, 0.5);
    let [top_line, bottom_line] = [frame.min.y - 1.0, frame.max.y + 0.6 + EM * 0.75];
    for (neighbor, x, side, is_cut) in [
        (left, seams.min.x, frame.min.x - 2.2, true),
        (right, seams.max.x, frame.max.x + 2.2, false),
    ] {
        let Some(name) = neighbor else { continue };
        mark(&mut layer, point(x, frame.min.y), point(0.0, -1.0), is_cut);
        mark(&mut layer, point(x, frame.max.y), point(0.0, 1.0), is_cut);
        layer.text(&name, point(side, middle.y), &centered);
    }
    for (neighbor, y, line, is_cut) in
        [(above, seams.min.y, top_line, true), (below, seams.max.y, bottom_line, false)]
    {
        let Some(name) = neighbor else { continue };
        mark(&mut layer, point(frame.min.x, y), point(-1.0, 0.0), is_cut);
        mark(&mut layer, point(frame.max.x, y), point(1.0, 0.0), is_cut);
        layer.text(&name, point(middle.x, line), &centered);
    }

    let start = point(frame.min.x + OVERLAP, top_line);
    layer.text(&tile.name(), start, &TextStyle::new(Font::Bold, 1.4 * EM, INK));
    let about = [&options.title, &options.caption].into_iter().flatten().map(String::as_str);
    let about = small.shortened(&Vec::from_iter(about).join(", "), frame.size().x / 2.0 - 24.0);
    layer.text(&about, start + point(9.0, 0.0), &small);
    layer.stroke(Path::new().rectangle(Bounds::grown(frame, 0.05)), Pen::new(INK, 0.1));
    layer
}

/// A line to cut along, or an arrowhead to lay a cut edge on. It stands `outward` from `edge`.
pub(super) fn mark(layer: &mut Layer, edge: Point, outward: Point, is_cut: bool) {
    let [near, far] = MARK.map(|distance| edge + outward * distance);
    if is_cut {
        layer.stroke(Path::new().line([near, far]), Pen::new(INK, 0.25));
    } else {
        let half = outward.left() * 0.8;
        layer.fill(Path::new().polygon([near, far + half, far - half]), INK);
    }
}
