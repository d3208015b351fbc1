//! A user's picture of the land, from a PNG or JPEG file.
//!
//! People draw land in three ways: as brightness on black or white, as a height map, or with
//! colours and lines on any ground. The first is the standard reading. It stands unless the
//! picture shows that it would be wrong, and any other reading is reported as a guess.

mod decode;
mod drawing;
mod frame;
mod grid;
mod heights;
mod land;
mod outline;
mod sea;
mod standard;

use terrain_core::SettingError;
use terrain_island::Sketch;

use self::decode::Image;
use self::drawing::Drawing;
use self::land::Style;
use self::standard::Standard;
use crate::RenderError;

/// How to read a sketch. By default all is judged from the picture.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SketchOptions {
    /// Reads the picture as a height map, in which all above this grey is land. It is in the
    /// file's own numbers: up to 255, or up to 65,535 in a 16-bit file.
    pub sea_level: Option<f64>,
}

impl SketchOptions {
    /// Sets [`sea_level`](field@Self::sea_level).
    #[must_use]
    pub fn with_sea_level(mut self, sea_level: f64) -> Self {
        self.sea_level = Some(sea_level);
        self
    }
}

/// What had to be guessed in reading a sketch. It prints as a sentence for the user.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SketchGuess {
    /// What was taken for sea, and what for land.
    pub description: String,
    /// Whether the guess is a level of grey, which [`SketchOptions::sea_level`] would settle.
    pub is_sea_level: bool,
}

impl std::fmt::Display for SketchGuess {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.description)
    }
}

type Reading = (Sketch, Option<SketchGuess>);

/// Reads a PNG or JPEG file as a [`Sketch`]. [`read_sketch_with`] also tells what it guessed.
///
/// # Errors
/// If it is not a sound file, has more than 16,385 pixels on a side, or shows no land.
pub fn read_sketch(file: &[u8]) -> Result<Sketch, RenderError> {
    Ok(read_sketch_with(file, &SketchOptions::default())?.0)
}

/// Reads a PNG or JPEG file as a [`Sketch`], and tells what it had to guess.
///
/// Light land on black and dark land on white or on nothing need no guess: the shore is a quarter
/// of the way from the sea's grey to the other extreme. In any other picture the border's colour
/// is the sea, a closed line is a coast, and the greys of a height map count from the border's.
///
/// # Errors
/// If it is not a sound file, has more than 16,385 pixels on a side, or shows no land, or if the
/// sea level is beyond the file's numbers.
pub fn read_sketch_with(
    file: &[u8],
    options: &SketchOptions,
) -> Result<(Sketch, Option<SketchGuess>), RenderError> {
    let image = Image::decode(file)?;
    match options.sea_level {
        Some(level) => Ok((heights::above(&image, level)?, None)),
        None => judge(&image).map_err(decode::unreadable),
    }
}

/// Chooses among the three readings.
fn judge(image: &Image) -> Result<Reading, SettingError> {
    let drawing = Drawing::find(image);
    let standard = Standard::read(image, &drawing);
    let is_height_map = drawing.may_be_height_map() && !drawing.has_lines()
        || image.is_deep() && drawing.is_grey() && standard.is_none();
    match standard {
        Some(standard) if standard.is_confirmed() => {
            let description = "took its thin strokes, which enclose nothing, for land".to_owned();
            let guess = SketchGuess { description, is_sea_level: false };
            Ok((standard.sketch, (drawing.land.style == Style::Strokes).then_some(guess)))
        }
        Some(_) if drawing.has_lines() => drawing.into_reading(),
        Some(standard) if standard.is_plausible(&drawing) => {
            if image.is_deep() && drawing.is_bright_on_flat_grey() && standard.drowns_much() {
                heights::above_border(image)
            } else {
                Ok(standard.into_reading(image))
            }
        }
        _ if is_height_map => heights::above_border(image).or_else(|_| drawing.into_reading()),
        _ => drawing.into_reading(),
    }
}
