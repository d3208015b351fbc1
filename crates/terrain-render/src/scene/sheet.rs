//! The paper around a map: title, caption, frame and legend.

use super::{
    Bounds, Color, Font, Layer, Path, Pen, Point, Projection, Scene, Symbol, TextStyle, point,
};
use crate::picture::Layout;
use crate::{Options, Picture};

pub(crate) const PAPER: Color = Color::rgb(0xf4efe2);
pub(crate) const INK: Color = Color::rgb(0x2b2a26);
const FAINT_INK: Color = Color::rgb(0x6f6a5c);

/// Pixels of paper around the map.
const MARGIN: f32 = 40.0;
/// The least width for the heading and the legend, however small the map.
const NARROWEST: f32 = 440.0;
/// The side of a legend's sample, in pixels.
const SWATCH: f32 = 56.0;
/// A longer legend ends with the number of entries that it leaves out.
const MOST_KEYS: usize = 36;
/// The lettering grows with a map whose shorter side passes this, up to so many times its size.
const UNZOOMED_SIDE: f32 = 1300.0;
const MAX_ZOOM: f32 = 4.0;

/// A map and its legend, waiting for a page.
pub(crate) struct Sheet {
    /// The drawing, which is cut off outside the box from the origin to `size`.
    pub map: Layer,
    /// The width and height of the drawing in pixels, each at most [`Sheet::LARGEST_MAP`].
    pub size: [u32; 2],
    pub legend: Vec<Key>,
    pub projection: Projection,
    /// The rows at the foot of `map` that belong to the margin, such as a scale bar.
    pub footer: u32,
}

/// One entry of a legend.
pub(crate) struct Key {
    pub label: String,
    /// A sample that reaches at most 28 pixels from its origin.
    pub swatch: Symbol,
}

impl Sheet {
    /// The longest side that leaves room for the tallest heading and legend.
    pub(crate) const LARGEST_MAP: u32 = 13_500;

    pub(crate) fn new(
        map: Layer,
        size: [u32; 2],
        legend: Vec<Key>,
        projection: Projection,
    ) -> Self {
        Self { map, size, legend, projection, footer: 0 }
    }

    pub(crate) fn into_picture(self, options: &Options) -> Picture {
        let map_size = Point::from(self.size);
        // The lettering grows with a large map, so that it can be read with the whole in view.
        let zoom = (map_size.x.min(map_size.y) / UNZOOMED_SIDE).clamp(1.0, MAX_ZOOM);
        let margin = (MARGIN * zoom).round();
        let width = map_size.x.max(NARROWEST);

        let mut page = Layer::default();
        let mut top = margin;
        let print = |page: &mut Layer, top, draw: &dyn Fn(&mut Layer, f32) -> f32| {
            let mut height = 0.0;
            let block = Symbol::new(zoom, |block| height = draw(block, width / zoom));
            page.stamp(&block, point(margin, top));
            (height * zoom).round()
        };
        top += print(&mut page, top, &|block, width| heading(block, width, options));
        let corner = point(margin + ((width - map_size.x) / 2.0).floor(), top);
        page.place(framed(self.map, map_size, zoom), corner);
        top += map_size.y;
        top += print(&mut page, top, &|block, width| legend(block, width, &self.legend));

        let size = [width + 2.0 * margin, top + margin].map(|side| side as u32);
        let area = Bounds::new(corner, map_size - [0, self.footer].into());
        let layout =
            Layout { area, inset: None, projection: Some(self.projection), legend: self.legend };
        Picture::new(Scene { size, background: PAPER, layer: page }, options).laid_out(layout)
    }
}

/// Draws the title and caption, and returns their height.
pub(crate) fn heading(block: &mut Layer, width: f32, options: &Options) -> f32 {
    let title = TextStyle { tracking: 0.01, ..TextStyle::new(Font::Bold, 34.0, INK) };
    let caption = TextStyle { tracking: 0.02, ..TextStyle::new(Font::Regular, 16.0, FAINT_INK) };
    let mut height = 0.0;
    for (text, style) in [(&options.title, title), (&options.caption, caption)] {
        if let Some(text) = text.as_deref().filter(|text| !text.trim().is_empty()) {
            height += style.size * 0.75;
            block.text(&style.shortened(text, width), point(0.0, height), &style);
            height += 15.0;
        }
    }
    if height > 0.0 { height + 8.0 } else { 0.0 }
}

/// The map inside a thin and a thick rule.
pub(crate) fn framed(map: Layer, size: Point, zoom: f32) -> Layer {
    let area = Bounds::new(Point::ZERO, size);
    let unit = zoom.round();
    let mut layer = Layer::default();
    layer.clipped(map, Path::new().rectangle(area));
    for (gap, width) in [(0.0, unit), (4.0 * unit, 2.0 * unit)] {
        let hole = area.grown(gap).corners().into_iter().rev();
        layer.fill(Path::new().rectangle(area.grown(gap + width)).polygon(hole), INK);
    }
    layer
}

/// Draws the keys in even columns, and returns their height.
pub(crate) fn legend(block: &mut Layer, width: f32, keys: &[Key]) -> f32 {
    const GAP_ABOVE: f32 = 24.0;
    const PADDING: f32 = 10.0;
    const WIDEST_LABEL: f32 = 130.0;
    let style = TextStyle::new(Font::Regular, 15.0, INK);
    let shown = &keys[..keys.len().min(MOST_KEYS)];
    let labels: Vec<_> =
        shown.iter().map(|key| style.shortened(&key.label, WIDEST_LABEL)).collect();
    let widest = labels.iter().map(|label| style.width(label)).fold(0.0, f32::max);
    let column_width = SWATCH + widest + 3.0 * PADDING;
    let rows = shown.len().div_ceil(((width + 2.0 * PADDING) / column_width).max(1.0) as usize);
    let columns = shown.len().div_ceil(rows.max(1));

    for (index, (key, label)) in shown.iter().zip(&labels).enumerate() {
        let [column, row] = [index % columns, index / columns].map(|count| count as f32);
        let middle = point(column * column_width, GAP_ABOVE + (row + 0.5) * SWATCH);
        block.stamp(&key.swatch, middle + point(SWATCH / 2.0, 0.0));
        block.text(label, middle + point(SWATCH + PADDING, 5.0), &style);
    }
    let mut height = GAP_ABOVE + rows as f32 * SWATCH;
    if keys.len() > shown.len() {
        height += 24.0;
        let rule = Path::new().line([point(0.0, height - 20.0), point(width, height - 20.0)]);
        block.stroke(rule, Pen::new(FAINT_INK, 1.0).dashed(&[1.0, 4.0]));
        block.text(&format!("and {} more", keys.len() - shown.len()), point(0.0, height), &style);
    }
    height - MARGIN / 3.0
}
