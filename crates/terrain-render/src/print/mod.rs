//! Pictures laid out on paper. All lengths here are millimetres from a page's top left corner.

mod key;
mod paper;
mod tile;
mod tiling;

use std::io::{self, Write};

pub use self::paper::Paper;
use self::tiling::{MARGIN, Tiling};
use crate::Options;
use crate::output::pdf::Document;
use crate::picture::Layout;
use crate::scene::{Bounds, Point, Scene, point};

/// The size of a pixel where nothing sets one: a 96th of an inch, as in SVG.
const USUAL_PIXEL: f32 = 25.4 / 96.0;
/// PDF allows no page with a side of less than a 24th of an inch.
const SHORTEST_SIDE: f32 = 1.06;

/// All of a picture that printing needs.
pub(crate) struct Print<'a> {
    pub scene: &'a Scene,
    pub layout: &'a Layout,
    pub options: &'a Options,
    /// The width and height of a pixel, if the picture has a true size.
    pub pixel_size: Option<Point>,
}

impl Print<'_> {
    pub(crate) fn write(
        &self,
        paper: Paper,
        recipe: Option<&str>,
        writer: &mut dyn Write,
    ) -> io::Result<()> {
        let mut document = Document::new(self.options, recipe);
        let Scene { size, background, layer } = self.scene;
        let whole = Bounds::new(Point::ZERO, (*size).into());
        let mut one_page = |page, frame| {
            document.page("1", page, |canvas| canvas.show(layer, *background, whole, frame));
        };
        match (paper.size(), self.pixel_size) {
            (Some(sheet), Some(pixel)) => {
                let tiling = Tiling::new(sheet, self.layout.area, pixel);
                document.page("Key", tiling.page, |canvas| key::draw(canvas, self, &tiling, paper));
                for tile in tiling.tiles() {
                    document.page(&tile.name(), tiling.page, |canvas| {
                        canvas.show(layer, *background, tiling.pixels(tile), tiling.frame(tile));
                        canvas.draw(&tile::marks(&tiling, tile, self.options));
                    });
                }
            }
            (Some(sheet), None) => {
                let page = if size[0] > size[1] { point(sheet.y, sheet.x) } else { sheet };
                one_page(page, fitted(whole.size(), Bounds::new(Point::ZERO, page).grown(-MARGIN)));
            }
            (None, pixel) => {
                let least = SHORTEST_SIDE / size[0].min(size[1]) as f32;
                let pixel = pixel.unwrap_or(point(1.0, 1.0) * USUAL_PIXEL.max(least));
                let page = point(whole.max.x * pixel.x, whole.max.y * pixel.y);
                one_page(page, Bounds::new(Point::ZERO, page));
            }
        }
        document.finish(self.pixel_size.is_some(), writer)
    }
}

/// The largest box of the shape of `size` in the middle of `room`.
fn fitted(size: Point, room: Bounds) -> Bounds {
    let size = size * (room.size().x / size.x).min(room.size().y / size.y);
    Bounds::new(room.min + (room.size() - size) * 0.5, size)
}
