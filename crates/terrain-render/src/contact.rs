//! Many maps side by side, each with a label.

use std::fmt;

use terrain_core::limits::MAX_WINDOW_SIDE;

use crate::output::shrink::shrink;
use crate::scene::{Align, Bounds, Font, INK, Layer, PAPER, Raster, Scene, TextStyle, point};
use crate::{Options, Picture, RenderError};

/// Pixels between maps.
const GAP: u32 = 16;
/// The height of the room for a label, in pixels.
const LABEL: u32 = 22;
/// The height of the room for the title, in pixels.
const HEADING: u32 = 56;
/// Room for a label under the narrowest of maps.
const NARROWEST: u32 = 110;

/// A small copy of a [`Picture`], for a [`contact_sheet`].
pub struct Thumbnail(Raster);

impl Thumbnail {
    /// The `area` of `scene` that its map fills, so without any margin or legend.
    pub(crate) fn of(scene: &Scene, area: Bounds, side: u32) -> Self {
        Self(shrink(scene, area, side.clamp(1, MAX_WINDOW_SIDE)))
    }
}

impl fmt::Debug for Thumbnail {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Thumbnail").field(&self.0.size()).finish()
    }
}

/// Lays out `maps` in rows under the title, each with its label below it.
///
/// # Errors
/// If there are none, or the sheet would be too large.
pub fn contact_sheet(
    maps: Vec<(String, Thumbnail)>,
    options: &Options,
) -> Result<Picture, RenderError> {
    let sizes = maps.iter().map(|(_, map)| map.0.size());
    let [width, height] =
        sizes.reduce(|a, b| [a[0].max(b[0]), a[1].max(b[1])]).ok_or(RenderError::Empty)?;
    let room = [width.max(NARROWEST), height];
    let pitch = [room[0] + GAP, room[1] + LABEL + GAP].map(|length| length as usize);
    // A little wider than tall, as screens are.
    let columns = (maps.len() * pitch[1] * 3 / (2 * pitch[0])).isqrt() + 1;
    // As few columns as need no more rows, so that the last row is nearly full.
    let columns = maps.len().div_ceil(maps.len().div_ceil(columns));
    let width = columns * pitch[0] + GAP as usize;
    let height = maps.len().div_ceil(columns) * pitch[1] + HEADING as usize;
    if width.max(height) > MAX_WINDOW_SIDE as usize {
        return Err(RenderError::TooLarge { width, height });
    }

    let mut layer = Layer::default();
    let heading = TextStyle::new(Font::Bold, 24.0, INK);
    if let Some(title) = &options.title {
        let title = heading.shortened(title, width as f32 - 2.0 * GAP as f32);
        layer.text(&title, point(GAP as f32, 37.0), &heading);
    }
    let style = TextStyle { align: Align::Middle, ..TextStyle::new(Font::Regular, 15.0, INK) };
    for (index, (label, Thumbnail(map))) in maps.into_iter().enumerate() {
        let left = GAP + (index % columns * pitch[0]) as u32;
        let foot = HEADING + (index / columns * pitch[1]) as u32 + room[1];
        let [width, height] = map.size();
        layer.image(map, [left + (room[0] - width) / 2, foot - height].into());
        let at = [left + room[0] / 2, foot + LABEL - 4].into();
        layer.text(&style.shortened(&label, room[0] as f32), at, &style);
    }
    let size = [width as u32, height as u32];
    Ok(Picture::new(Scene { size, background: PAPER, layer }, options))
}
