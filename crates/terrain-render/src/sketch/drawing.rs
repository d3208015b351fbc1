//! A picture as a drawing: land is whatever is painted on the sea, or ringed by a line.

use terrain_core::SettingError;
use terrain_island::Sketch;

use super::decode::{Image, luma};
use super::frame::{self, Rectangle};
use super::grid::{Grid, quantile};
use super::land::{LEAST_LAND, Land, Style};
use super::sea::{Rgba, Sea, averaged, is_blue};
use super::{Reading, SketchGuess};

/// The longest side that a drawing is studied at. A line of one pixel in 8,000 still shows.
const MOST_CELLS: usize = 1024;

pub(super) struct Drawing {
    picture: Grid<Rgba>,
    /// The side of a cell, in pixels.
    pub(super) cell_size: usize,
    pub(super) sea: Sea,
    pub(super) land: Land,
    /// The part within a frame or a margin, if the picture has one, and the colour of its sea.
    sheet: Option<(Rectangle, Rgba)>,
}

impl Drawing {
    pub(super) fn find(image: &Image) -> Self {
        let size = image.size();
        let cell_size = size[0].max(size[1]).div_ceil(MOST_CELLS);
        let picture = averaged(size, cell_size, |add| {
            image.for_each_byte(|place, [red, green, blue, opacity]| {
                let seen = [red, green, blue, 255].map(|level| (level * opacity / 255) as u8);
                add(place, seen);
            });
        });
        let sea = Sea::find(&picture);
        let land = Land::find(&picture, &sea);
        let mut drawing = Self { picture, cell_size, sea, land, sheet: None };
        drawing.look_inside_frame();
        drawing
    }

    /// If the land is just a four-sided sheet with a drawing on it, reads that drawing instead.
    fn look_inside_frame(&mut self) {
        /// A sheet that is not blue fills at least this share of the picture.
        const LARGE: f32 = 0.3;
        /// The share of the border that is sea around a square island, and the most that it covers.
        const CLEAN_BORDER: f32 = 0.9;
        const LARGEST_SQUARE: f32 = 0.8;
        let marks = self.sea.contrast.map(|contrast| contrast > self.sea.tolerance);
        let framed = || self.land.is_outlined().then(|| frame::inside(&self.land.mask)).flatten();
        let Some(inside) = frame::inside(&marks).or_else(framed) else { return };
        let picture = self.picture.crop(&inside);
        let sea = Sea::find(&picture);

        let share = picture.cells.len() as f32 / marks.cells.len() as f32;
        // A square of paint on a clean sea, with a lake or a hill in it, is an island after all.
        let is_clean = self.sea.is_flat && self.sea.border_share > CLEAN_BORDER;
        let is_square_island =
            is_clean && !self.land.is_outlined() && marks.share() < LARGEST_SQUARE;
        let is_map = is_blue(sea.color) && !is_blue(self.sea.color);
        if !is_map && (share < LARGE || is_square_island) {
            return;
        }
        let land = Land::find(&picture, &sea);
        if land.mask.share() >= LEAST_LAND {
            let [columns, rows] = &inside;
            let is_land = |[x, y]: [usize; 2]| {
                columns.contains(&x)
                    && rows.contains(&y)
                    && land.mask.at([x - columns.start, y - rows.start])
            };
            self.land = Land { mask: Grid::from_fn(marks.size, is_land), style: land.style };
            self.sheet = Some((inside, sea.color));
        }
    }

    /// Whether an outline or a frame decides where the land is, which brightness cannot tell.
    pub(super) fn has_lines(&self) -> bool {
        self.land.is_outlined() || self.sheet.is_some()
    }

    /// Whether it has next to no colour.
    pub(super) fn is_grey(&self) -> bool {
        const TINT: u8 = 6;
        let tint =
            |&[red, green, blue, _]: &Rgba| red.max(green).max(blue) - red.min(green).min(blue);
        quantile(self.picture.cells.iter().map(tint), 1.0 - LEAST_LAND) <= TINT
    }

    /// The share of the cells that differ from the sea which are brighter than it.
    fn brighter_share(&self) -> f32 {
        let grey = |color: Rgba| luma(color.map(u32::from));
        let level = grey(self.sea.color);
        let cells = self.picture.cells.iter().zip(&self.sea.contrast.cells);
        let marks = cells.filter(|&(_, &contrast)| contrast > self.sea.tolerance);
        let brighter = marks.clone().filter(|&(&cell, _)| grey(cell) > level).count();
        (brighter + 1) as f32 / (marks.count() + 1) as f32
    }

    /// Whether it is grey land that rises from one darker grey.
    pub(super) fn is_bright_on_flat_grey(&self) -> bool {
        self.is_grey() && self.sea.is_flat && self.brighter_share() > 0.5
    }

    /// Whether it is grey, and is not dark ink on paper.
    pub(super) fn may_be_height_map(&self) -> bool {
        /// Even in poor light, paper is brighter than this.
        const DARKEST_PAPER: u8 = 90;
        /// Of the marks on paper, no more than this share are glare.
        const MOST_GLARE: f32 = 0.2;
        let is_ink = self.brighter_share() < MOST_GLARE;
        let is_paper = self.sea.color[0] >= DARKEST_PAPER && self.sea.border_share > 0.5;
        let is_clear = self.sea.color[3] == 0;
        self.is_grey() && !is_clear && !(is_ink && (is_paper || self.sea.is_flat))
    }

    pub(super) fn into_reading(self) -> Result<Reading, SettingError> {
        let Land { mask, style } = self.land;
        let (mask, sea, frame) = match self.sheet {
            Some((inside, sea)) => (mask.crop(&inside), sea, "left out a frame or a margin, and "),
            None => (mask, self.sea.color, ""),
        };
        let sea = match sea {
            [.., 0] => "what is transparent".to_owned(),
            [red, green, blue, _] => {
                format!("the border's colour, #{red:02x}{green:02x}{blue:02x},")
            }
        };
        let pixels = mask.map(|is_land| if is_land { u8::MAX } else { 0 });
        let sketch = Sketch::from_brightness(mask.size.map(|side| side as u32), &pixels.cells);
        let sketch = sketch.map_err(|_| {
            let allowed = "a picture with land in another colour than its border, or a closed line";
            SettingError::new("shape", "all sea", allowed)
        })?;
        let land = match style {
            Style::Painted => "the rest",
            Style::Strokes => "its thin strokes, which enclose nothing,",
            Style::Outlined => "what its lines enclose",
            Style::OutlinedWithGaps => "what its lines enclose, with their gaps closed,",
        };
        let share = 100.0 * mask.share();
        let description = format!(
            "{frame}took {sea} for the sea, and {land} for land: {share:.0}% of the picture"
        );
        Ok((sketch, Some(SketchGuess { description, is_sea_level: false })))
    }
}
