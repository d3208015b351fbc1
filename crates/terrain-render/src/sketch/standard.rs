//! The standard reading, by brightness alone, and how far the drawing bears it out.

use terrain_island::Sketch;

use super::decode::{Image, luma};
use super::drawing::Drawing;
use super::grid::{Grid, quantile};
use super::{Reading, SketchGuess};

/// The share of the land that two readings may differ by and still be the same island.
const AGREEMENT: f32 = 0.05;
/// With more of its land under the shore than this, a height map has another sea level.
const MUCH_DROWNED: f32 = 0.2;
/// With more of its land than this lying on the drawing's sea, it has mistaken the sea.
const MOST_INVENTED: f32 = 0.5;
/// In colour, the most of its land that may be lettering. More is shallow water, taken for land.
const LETTERING: f32 = 0.15;
/// With more of the picture as land than this, the island is just the picture's rectangle.
const MOST_LAND: f32 = 0.85;

/// The picture read by [`Sketch::from_pixels`]. Released programs rely on every bit of it.
pub(super) struct Standard {
    pub(super) sketch: Sketch,
    /// The share of the picture that it makes land.
    land: f32,
    /// The share of the drawing's land that it makes sea.
    drowned: f32,
    /// How much of the drawing's sea it makes land, as a share of its own land.
    invented: f32,
    /// Whether what it drowns is the soft edge of a brush, and not a pale fill.
    is_drowned_soft: bool,
}

impl Standard {
    /// `None` if it finds no land.
    pub(super) fn read(image: &Image, drawing: &Drawing) -> Option<Self> {
        let greys = greys(image);
        let sketch = Sketch::from_pixels(greys.size.map(|side| side as u32), &greys.cells).ok()?;

        // For each pixel of the sketch, the drawing's cells in it and how many of those are land.
        let size = sketch.size().map(|side| side as usize);

        let block = greys.size[0].max(greys.size[1]).div_ceil(Sketch::MAX_SIDE as usize);
        let (mask, mut covers) = (&drawing.land.mask, Grid::filled(size, (0, 0, 0)));
        for (index, &is_land) in mask.cells.iter().enumerate() {
            let place = mask.place(index);
            let pixel =
                [0, 1].map(|axis| (place[axis] * drawing.cell_size / block).min(size[axis] - 1));
            let (cells, land, contrast) = covers.at_mut(pixel);
            *cells += 1;
            *land += usize::from(is_land);
            *contrast = drawing.sea.contrast.cells[index];
        }

        let (mut own_land, mut drawn_land, mut invented, mut drowned) = (0, 0, 0, Vec::new());
        for (index, &(cells, land, contrast)) in covers.cells.iter().enumerate() {
            let is_land = sketch.is_land(covers.place(index).map(|index| index as u32));
            own_land += usize::from(is_land);
            drawn_land += usize::from(2 * land > cells);
            // A pixel that the coast runs through may go either way.
            match (is_land, land) {
                (true, 0) => invented += 1,
                (false, land) if land == cells => drowned.push(contrast),
                _ => {}
            }
        }
        let share = |part: usize, whole: usize| part as f32 / whole.max(1) as f32;
        Some(Self {
            sketch,
            land: share(own_land, covers.cells.len()),
            drowned: share(drowned.len(), drawn_land),
            invented: share(invented, own_land),
            is_drowned_soft: is_gradient(&drowned),
        })
    }

    /// Whether the drawing has the same land.
    pub(super) fn is_confirmed(&self) -> bool {
        self.drowned <= AGREEMENT && self.invented <= AGREEMENT
    }

    /// Whether it may be what was meant, although the drawing has other land.
    pub(super) fn is_plausible(&self, drawing: &Drawing) -> bool {
        let has_no_sea_color = drawing.sea.border_share < 0.5;
        let has_sea = self.land <= MOST_LAND;
        if drawing.sea.is_flat && !has_no_sea_color {
            let is_by_brightness = match drawing.is_grey() {
                true => self.invented <= MOST_INVENTED,
                false => {
                    self.invented <= LETTERING
                        && (self.is_drowned_soft || self.drowned <= AGREEMENT)
                }
            };
            has_sea && is_by_brightness
        } else {
            has_sea && (has_no_sea_color || drawing.may_be_height_map())
        }
    }

    pub(super) fn drowns_much(&self) -> bool {
        self.drowned > MUCH_DROWNED
    }

    /// The sketch, with a word on where its shore was put.
    pub(super) fn into_reading(self, image: &Image) -> Reading {
        let (shore, land) = ((image.white() + 1) / 4, 100.0 * self.land);
        let mut description = format!(
            "put the shore a quarter of the way, or {shore} greys, from a black or white sea, \
             which makes {land:.0}% of the picture land"
        );
        if self.drowned > AGREEMENT {
            description +=
                &format!(" and leaves {:.0}% of what is drawn under water", 100.0 * self.drowned);
        }
        (self.sketch, Some(SketchGuess { description, is_sea_level: true }))
    }
}

/// The picture in grey. What is transparent is paper: white under dark ink, and black under light.
fn greys(image: &Image) -> Grid<u8> {
    let (mut light, mut ink) = (0u64, 0u64);
    image.for_each_byte(|_, pixel| {
        light += u64::from(luma(pixel) * pixel[3]);
        ink += u64::from(pixel[3]);
    });
    let paper = if light < 128 * ink { 255 } else { 0 };
    let mut greys = Grid::filled(image.size(), 0);
    image.for_each_byte(|place, pixel @ [.., opacity]| {
        *greys.at_mut(place) = ((luma(pixel) * opacity + paper * (255 - opacity)) / 255) as u8;
    });
    greys
}

/// Whether some contrasts are spread out, as in a gradient. A fill gives one value many times.
fn is_gradient(contrasts: &[u8]) -> bool {
    /// No value of a gradient takes up this share of it.
    const RUN: f32 = 0.2;
    let at = |share| quantile(contrasts.iter().copied(), share);
    [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7].into_iter().all(|start| at(start + RUN) - at(start) > 1)
}
