//! The first page of a tiled map: where each page goes, how to join them, and the legend.

use super::tiling::{MARGIN, OVERLAP, Tiling};
use super::{Paper, Print, fitted, tile};
use crate::output::pdf::Canvas;
use crate::output::shrink::shrink;
use crate::scene::{
    Align, Bounds, Color, Font, INK, Layer, Path, Pen, Point, Symbol, TextStyle, heading, legend,
    point,
};

/// The pixels on the longer side of the overview, which is about 200 to the inch.
const OVERVIEW_PIXELS: u32 = 1400;
/// The size of a pixel of the heading and of the legend, unless the legend must shrink to fit.
const LETTERING: f32 = 0.19;
/// The size of the instructions' letters, and the distance between their lines.
const EM: f32 = 3.1;
const LINE: f32 = 4.6;
/// The room for the instructions and the legend: beside the overview, or under it.
const COLUMN_WIDTH: f32 = 104.0;
const FOOT_HEIGHT: f32 = 88.0;
const GAP: f32 = 7.0;

pub(super) fn draw(canvas: &mut Canvas<'_>, print: &Print<'_>, tiling: &Tiling, paper: Paper) {
    let mut room = Bounds::new(Point::ZERO, tiling.page).grown(-MARGIN - 3.0);
    let mut layer = Layer::default();
    let mut height = 0.0;
    let width = room.size().x / LETTERING;
    let title = Symbol::new(LETTERING, |block| height = heading(block, width, print.options));
    layer.stamp(&title, room.min);
    room.min.y += height * LETTERING;

    let (mut overview, mut notes) = (room, room);
    if tiling.page.x > tiling.page.y {
        notes.min.x = room.max.x - COLUMN_WIDTH;
        overview.max.x = notes.min.x - GAP;
    } else {
        notes.min.y = room.max.y - FOOT_HEIGHT;
        overview.max.y = notes.min.y - GAP;
    }
    let shown = print.layout.shown();
    let frame = fitted(shown.size(), overview);
    let pixels = OVERVIEW_PIXELS.min(shown.size().x.max(shown.size().y) as u32);
    canvas.image(&shrink(print.scene, shown, pixels), frame);
    let map = print.layout.area.size() * (frame.size().x / shown.size().x);
    pages(&mut layer, tiling, Bounds::new(frame.min, map));

    notes.min.y += instructions(&mut layer, tiling, paper, notes.min);
    notes.min.y += ruler(&mut layer, notes.min);
    // A long legend is set smaller, and so in more columns, until it fits.
    let mut scales = std::iter::successors(Some(LETTERING), |scale| Some(scale * 0.9));
    let keys = scales.find_map(|scale| {
        let width = notes.size().x / scale;
        let keys = Symbol::new(scale, |block| height = legend(block, width, &print.layout.legend));
        (height * scale <= notes.size().y).then_some(keys)
    });
    keys.iter().for_each(|keys| layer.stamp(keys, notes.min));
    canvas.draw(&layer);
}

/// Draws the seams and the name of each page on the map, which lies at `map`.
fn pages(layer: &mut Layer, tiling: &Tiling, map: Bounds) {
    let scale = point(map.size().x / tiling.map.x, map.size().y / tiling.map.y);
    let place = |at: Point| map.min + point(at.x * scale.x, at.y * scale.y);
    let size = (0.3 * (tiling.stride.x * scale.x).min(tiling.stride.y * scale.y)).min(9.0);
    let mut style = TextStyle::new(Font::Bold, size, INK);
    (style.align, style.halo) = (Align::Middle, Some(Pen::new(Color::WHITE, size / 4.0)));
    let mut seams = Path::new().rectangle(map);
    for tile in tiling.tiles() {
        let part = tiling.part(tile);
        let seam = place(part.min + point(OVERLAP, OVERLAP) * 0.5);
        if tile.row == 0 && tile.column > 0 {
            seams = seams.line([point(seam.x, map.min.y), point(seam.x, map.max.y)]);
        }
        if tile.column == 0 && tile.row > 0 {
            seams = seams.line([point(map.min.x, seam.y), point(map.max.x, seam.y)]);
        }
        let middle = place(part.min.lerp(part.max, 0.5));
        layer.text(&tile.name(), middle + point(0.0, size * 0.35), &style);
    }
    layer.stroke(seams.clone(), Pen::new(Color::WHITE, 0.9));
    layer.stroke(seams, Pen::new(INK, 0.35));
}

/// Writes what to do from `corner` down, and returns the height of that.
fn instructions(layer: &mut Layer, tiling: &Tiling, paper: Paper, corner: Point) -> f32 {
    let (count, paper) = (tiling.count(), terrain_core::names::label(&paper.to_string()));
    let pages = if count == 1 { "page" } else { "pages" };
    let summary =
        format!("{:.0} × {:.0} mm, on {count} {pages} of {paper}", tiling.map.x, tiling.map.y);
    layer.text(&summary, corner + point(0.0, EM), &TextStyle::new(Font::Bold, 1.15 * EM, INK));
    let steps = [
        ("Print at 100%, or “actual size”, and measure the ruler below.", None),
        ("Cut off the top and left of each page where it has these lines:", Some(true)),
        ("Start with A1. Lay each cut edge on its neighbour’s arrows:", Some(false)),
        ("Match the hexes, and glue or tape the overlap.", None),
    ];
    let style = TextStyle::new(Font::Regular, EM, INK);
    let mut at = corner + point(0.0, EM + 1.0);
    for (number, (step, sample)) in (1..).zip(steps).take(if count == 1 { 1 } else { 4 }) {
        at.y += LINE;
        let text = format!("{number}.  {step}");
        layer.text(&text, at, &style);
        if let Some(is_cut) = sample {
            tile::mark(layer, at + point(style.width(&text) + 2.5, 0.9), point(0.0, -1.0), is_cut);
        }
    }
    at.y - corner.y + LINE
}

/// Draws 100 mm above a line and 4 inches below it, and returns the height of that.
fn ruler(layer: &mut Layer, corner: Point) -> f32 {
    let zero = corner + point(0.5, 6.0);
    let mut style = TextStyle::new(Font::Regular, 0.8 * EM, INK);
    style.align = Align::Middle;
    let mut lines = Path::new().line([zero, zero + point(4.0 * 25.4, 0.0)]);
    for (unit, length, count, tick, baseline) in
        [("cm", 10.0, 10, -2.0, -2.9), ("in", 25.4, 4, 2.0, 4.7)]
    {
        for index in 0..=count {
            let at = zero + point(length * index as f32, 0.0);
            lines = lines.line([at, at + point(0.0, tick)]);
            let label = if index == count { format!("{index} {unit}") } else { index.to_string() };
            layer.text(&label, at + point(0.0, baseline), &style);
        }
    }
    layer.stroke(lines, Pen::new(INK, 0.2));
    11.0
}
