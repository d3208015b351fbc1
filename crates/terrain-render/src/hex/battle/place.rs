//! A battle map beside pictures of the place that it was cut from.

use terrain_hex::BattleMap;

use super::battle_map_for_print;
use crate::output::shrink::{in_proportion, resampled};
use crate::scene::{Bounds, Color, Font, INK, Layer, Path, Pen, Point, TextStyle, framed, point};
use crate::{Options, Picture, RenderError};

/// The widest that a locator is, as a share of the battle map's height.
const WIDEST: f32 = 0.75;
/// The room under a locator for its label, and the size of the letters, as shares of that height.
const LABEL_ROOM: f32 = 0.036;
const LABEL_SIZE: f32 = 0.0125;
/// A mark of fewer pixels gets a ring round it.
const SMALLEST_MARK: f32 = 24.0;
const MARK_COLOR: Color = Color::rgb(0xd3202a);

/// A picture of some land, and where a battle map lies on it.
#[derive(Debug)]
pub struct Locator {
    picture: Picture,
    footprint: [[f64; 2]; 2],
    label: String,
}

impl Locator {
    /// `footprint` is two opposite corners of the battle map, in the coordinates of the picture's map.
    pub fn new(picture: Picture, footprint: [[f64; 2]; 2], label: impl Into<String>) -> Self {
        Self { picture, footprint, label: label.into() }
    }
}

/// As [`battle_map`](crate::battle_map), with `locators` in a column on its right.
///
/// # Errors
/// If the map has more than 160 columns or 140 rows, or the whole would be too wide.
pub fn battle_map_in_place(
    map: &BattleMap,
    locators: &[Locator],
    options: &Options,
) -> Result<Picture, RenderError> {
    let board = match options.resolution {
        Some(_) => super::battle_map(map, options)?,
        None => battle_map_for_print(map, options)?,
    };
    let height = board.parts().1.area.size().y;
    let (count, gap) = (locators.len().max(1) as f32, (LABEL_ROOM * height).max(20.0));
    let side = ((height / count - gap).min(WIDEST * height)).max(16.0).floor();
    let style = TextStyle::new(Font::Regular, (LABEL_SIZE * height).max(10.0), INK);
    let (mut column, mut top) = (Layer::default(), 0.0);
    for locator in locators {
        let size = locator.draw(&mut column, top, side);
        top += size.y + gap;
        let label = style.shortened(&format!("{}{}", locator.label, locator.breadth()), side);
        column.text(&label, point(0.0, top - gap + 8.0 + style.size), &style);
    }
    board.beside(column, side as u32)
}

impl Locator {
    /// Draws it from `top` down, with `side` pixels on its longer side, and returns its size.
    fn draw(&self, column: &mut Layer, top: f32, side: f32) -> Point {
        let area = self.picture.parts().1.area;
        let own = area.size().rounded().map(|length| length.max(1) as u32);
        let longer = own[0].max(own[1]);
        let size = in_proportion(own, longer, side as u32);
        let mut layer = Layer::default();
        layer.image(
            resampled(self.picture.parts().0, area, (side as u32).div_ceil(longer), size),
            Point::ZERO,
        );

        if let Some([[a, b], [c, d], [e, f]]) = self.matrix() {
            let pixel =
                |[x, y]: [f64; 2]| point((a * x + c * y + e) as f32, (b * x + d * y + f) as f32);
            let [min, max] = self.footprint.map(|corner| pixel(corner) * (side / longer as f32));
            let mut mark = Path::new().rectangle(Bounds { min, max });
            if (max - min).length() < SMALLEST_MARK {
                mark = mark.circle(min.lerp(max, 0.5), SMALLEST_MARK * 0.8);
            }
            layer.stroke(mark.clone(), Pen::new(Color::WHITE.alpha(0.9), 6.0));
            layer.stroke(mark, Pen::new(MARK_COLOR, 3.0));
        }
        column.place(framed(layer, size.into(), 1.0), point(0.0, top));
        size.into()
    }

    /// Such as ": 1.3 km across".
    fn breadth(&self) -> String {
        let Some([[pixels_per_metre, _], ..]) = self.matrix() else { return String::new() };
        match f64::from(self.picture.parts().1.area.size().x) / pixels_per_metre {
            metres @ ..995.0 => format!(": {metres:.0} m across"),
            metres @ ..9950.0 => format!(": {:.1} km across", metres / 1000.0),
            metres => format!(": {:.0} km across", metres / 1000.0),
        }
    }

    fn matrix(&self) -> Option<[[f64; 2]; 3]> {
        self.picture.parts().1.projection.as_ref()?.matrix
    }
}
