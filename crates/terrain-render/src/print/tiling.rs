//! How a map of true size is shared among pages.

use crate::scene::{Bounds, Point, point};

/// Blank paper round a page. Home printers leave up to 6.4 mm, and the marks need the rest.
pub(super) const MARGIN: f32 = 9.0;
/// The strip of the map that two neighbouring pages both show. With this and the margin, a
/// standard map sheet just fits six pages of A4 or Letter.
pub(super) const OVERLAP: f32 = 8.0;

/// Columns and rows of pages, which all show equal parts of the map.
pub(super) struct Tiling {
    /// The paper, turned whichever way needs fewer pages.
    pub page: Point,
    pub counts: [u32; 2],
    /// The size of the whole map on paper.
    pub map: Point,
    /// From one page's part of the map to the next one's.
    pub stride: Point,
    /// Where the map lies in its scene, and the size of a pixel of that.
    area: Bounds,
    pixel: Point,
}

/// One page of the map, counted from the top left.
#[derive(Clone, Copy)]
pub(super) struct Tile {
    pub column: u32,
    pub row: u32,
}

impl Tiling {
    pub(super) fn new(paper: Point, area: Bounds, pixel: Point) -> Self {
        let map = point(area.size().x * pixel.x, area.size().y * pixel.y);
        let on = |page: Point| {
            let count = |length: f32, side: f32| {
                ((length - OVERLAP) / (side - 2.0 * MARGIN - OVERLAP)).ceil().max(1.0)
            };
            let [columns, rows] = [count(map.x, page.x), count(map.y, page.y)];
            let stride = point((map.x - OVERLAP) / columns, (map.y - OVERLAP) / rows);
            Self { page, counts: [columns as u32, rows as u32], map, stride, area, pixel }
        };
        let (upright, turned) = (on(paper), on(point(paper.y, paper.x)));
        if turned.count() < upright.count() { turned } else { upright }
    }

    pub(super) fn count(&self) -> u32 {
        self.counts[0] * self.counts[1]
    }

    /// Every page, row by row.
    pub(super) fn tiles(&self) -> impl Iterator<Item = Tile> + use<> {
        let [columns, rows] = self.counts;
        (0..rows).flat_map(move |row| (0..columns).map(move |column| Tile { column, row }))
    }

    /// What a page shows, measured from the corner of the whole map.
    pub(super) fn part(&self, Tile { column, row }: Tile) -> Bounds {
        let corner = point(self.stride.x * column as f32, self.stride.y * row as f32);
        Bounds::new(corner, self.stride + point(OVERLAP, OVERLAP))
    }

    /// The same in the pixels of the scene.
    pub(super) fn pixels(&self, tile: Tile) -> Bounds {
        let pixel = |at: Point| self.area.min + point(at.x / self.pixel.x, at.y / self.pixel.y);
        let Bounds { min, max } = self.part(tile);
        Bounds { min: pixel(min), max: pixel(max) }
    }

    /// Where that lies on the page.
    pub(super) fn frame(&self, tile: Tile) -> Bounds {
        let size = self.part(tile).size();
        Bounds::new((self.page - size) * 0.5, size)
    }
}

impl Tile {
    /// The column's letters and the row's number, as in a spreadsheet.
    pub(super) fn name(self) -> String {
        let letter = |index: u32| char::from(b'A' + (index % 26) as u8);
        let first = (self.column / 26).checked_sub(1).map(letter);
        format!("{}{}{}", String::from_iter(first), letter(self.column), self.row + 1)
    }
}
