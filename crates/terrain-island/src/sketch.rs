//! A shape for the land that the user gives.

use terrain_core::SettingError;

const MAX_SIDE: usize = Sketch::MAX_SIDE as usize;

/// The brightest grey.
pub(crate) const WHITE: u8 = 15;

/// Land starts at a quarter of full brightness, which leaves most greys to tell heights.
pub(crate) const SHORE: u8 = 4;

/// A shape for the land, in place of the template's. The template still sets climate and height.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Noise under a round mask, which falls away from 60% of the radius.
    Round,
    /// A drawing of your own.
    Sketch(Sketch),
}

/// A small grey picture of the land: black is sea, and the brighter the rest, the higher it rises.
///
/// Its longer side spans the island's diameter, and it shrinks if that would put land in the outer
/// seventh of the radius. In a recipe it is a list of rows from the north, with a hexadecimal
/// digit for each pixel; `.` also stands for 0, and `#` for f.
///
/// ```
/// use terrain_island::{IslandConfig, Shape, Sketch};
///
/// let cross = Sketch::from_fn(|[x, y]| f64::from(x.abs().min(y.abs()) < 0.2 && x * x + y * y < 0.6))?;
/// let mut config = IslandConfig::default();
/// config.shape = Some(Shape::Sketch(cross));
///
/// let island = terrain_island::generate(&1.into(), &config)?;
/// let is_sea = |point| island.find_region(point).is_some_and(|region| region.is_ocean());
/// assert!(!is_sea([15_000.0, 0.0]) && is_sea([15_000.0, 15_000.0]));
/// # Ok::<(), terrain_core::SettingError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sketch {
    pub(crate) size: [usize; 2],
    /// Row by row from the north, from 0 to [`WHITE`].
    pub(crate) greys: Vec<u8>,
}

impl Sketch {
    /// The most pixels on a side of a sketch. Noise supplies all finer detail.
    pub const MAX_SIDE: u32 = 128;

    /// Samples `brightness` with x east and y north, each from -1 to 1. Under 0.25 is sea, and 1 is
    /// the highest land. Since the samples are kept, a recipe can store the result.
    ///
    /// # Errors
    /// If it is sea everywhere.
    pub fn from_fn(mut brightness: impl FnMut([f64; 2]) -> f64) -> Result<Self, SettingError> {
        let place = |index: usize| (2 * index + 1) as f64 / MAX_SIDE as f64 - 1.0;
        let grey = |index| brightness([place(index % MAX_SIDE), -place(index / MAX_SIDE)]) * 16.0;
        let greys = (0..MAX_SIDE * MAX_SIDE).map(grey).map(|grey| (grey as u8).min(WHITE));
        Self::new([MAX_SIDE; 2], greys.collect())
    }

    /// Takes 8-bit `pixels`, row by row from the top, and averages them down to at most 128 a side.
    /// A picture with a mostly light border is taken as dark land on light paper.
    ///
    /// # Errors
    /// If there is not one pixel for each place, or no land.
    pub fn from_pixels(size: [u32; 2], pixels: &[u8]) -> Result<Self, SettingError> {
        let [width, height] = check_size(size, pixels)?;
        let mut border = Vec::new();
        for (y, row) in pixels.chunks(width).enumerate() {
            match row {
                [first, .., last] if y > 0 && y + 1 < height => border.extend([first, last]),
                whole => border.extend(whole),
            }
        }
        let light = border.iter().filter(|&&&pixel| pixel >= 128).count();
        Self::averaged([width, height], pixels, if 2 * light > border.len() { u8::MAX } else { 0 })
    }

    /// Takes 8-bit `pixels`, row by row from the top, and averages them down to at most 128 a side.
    /// Under 64 is sea and 255 is the highest land, whatever the border is like.
    ///
    /// # Errors
    /// If there is not one pixel for each place, or no land.
    pub fn from_brightness(size: [u32; 2], pixels: &[u8]) -> Result<Self, SettingError> {
        Self::averaged(check_size(size, pixels)?, pixels, 0)
    }

    /// Its width and height in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.size.map(|side| side as u32)
    }

    /// Whether the pixel in a column and a row from the north is land. Beyond its edges is sea.
    pub fn is_land(&self, pixel: [u32; 2]) -> bool {
        let [x, y] = pixel.map(|index| index as usize);
        x < self.size[0] && y < self.size[1] && self.greys[y * self.size[0] + x] >= SHORE
    }

    /// Each grey is how far the mean of a square of `pixels` is from the `sea`'s.
    fn averaged([width, height]: [usize; 2], pixels: &[u8], sea: u8) -> Result<Self, SettingError> {
        let block = width.max(height).div_ceil(MAX_SIDE);
        let size = [width, height].map(|side| side.div_ceil(block));
        let mut sums = vec![(0, 0); size[0] * size[1]];
        for (y, row) in pixels.chunks(width).enumerate() {
            for (x, &pixel) in row.iter().enumerate() {
                let (sum, count) = &mut sums[y / block * size[0] + x / block];
                *sum += u64::from(pixel.abs_diff(sea));
                *count += 1;
            }
        }
        Self::new(size, sums.iter().map(|&(sum, count)| (sum / count / 16) as u8).collect())
    }

    fn new(size: [usize; 2], greys: Vec<u8>) -> Result<Self, SettingError> {
        if greys.iter().all(|&grey| grey < SHORE) {
            let allowed =
                "a picture with some land, at least a quarter of the way from sea to white";
            return Err(SettingError::new("shape", "all sea", allowed));
        }
        Ok(Self { size, greys })
    }
}

/// The size as indices, if it is that of `pixels`.
fn check_size(size: [u32; 2], pixels: &[u8]) -> Result<[usize; 2], SettingError> {
    let count = u64::from(size[0]) * u64::from(size[1]);
    if count == 0 || pixels.len() as u64 != count {
        let allowed = format!("{} times {}, and not 0", size[0], size[1]);
        return Err(SettingError::new("the number of pixels", pixels.len(), allowed));
    }
    Ok(size.map(|side| side as usize))
}

#[cfg(feature = "serde")]
mod text {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};
    use terrain_core::names;

    use super::{MAX_SIDE, SettingError, Shape, Sketch, WHITE};

    #[derive(Serialize, Deserialize)]
    #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
    #[serde(untagged, expecting = "it must be \"round\", or a sketch as a list of rows")]
    enum Written {
        Name(String),
        Rows(Vec<String>),
    }

    impl Serialize for Shape {
        fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
            let digit = |&grey: &u8| char::from(b".123456789abcde#"[usize::from(grey)]);
            match self {
                Self::Round => Written::Name("round".into()),
                Self::Sketch(Sketch { size, greys }) => Written::Rows(
                    greys.chunks(size[0]).map(|row| row.iter().map(digit).collect()).collect(),
                ),
            }
            .serialize(to)
        }
    }

    impl<'de> Deserialize<'de> for Shape {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            match Written::deserialize(from)? {
                Written::Name(name) => {
                    names::position("shape", &name, &["round"]).map(|_| Self::Round)
                }
                Written::Rows(rows) => read(&rows).map(Self::Sketch),
            }
            .map_err(D::Error::custom)
        }
    }

    fn read(rows: &[String]) -> Result<Sketch, SettingError> {
        SettingError::check("the number of rows", rows.len(), 1..=MAX_SIDE)?;
        let width = rows[0].chars().count();
        SettingError::check("the length of a row", width, 1..=MAX_SIDE)?;
        let mut greys = Vec::new();
        for (number, row) in (1..).zip(rows) {
            if row.chars().count() != width {
                let name = format!("the length of row {number}");
                return Err(SettingError::new(
                    name,
                    row.chars().count(),
                    format!("{width}, as in row 1"),
                ));
            }
            for letter in row.chars() {
                greys.push(match (letter, letter.to_digit(16)) {
                    ('.', _) => 0,
                    ('#', _) => WHITE,
                    (_, Some(grey)) => grey as u8,
                    _ => {
                        let name = format!("a pixel in row {number}");
                        return Err(SettingError::new(
                            name,
                            format!("{letter:?}"),
                            "., #, 0 to 9 or a to f",
                        ));
                    }
                });
            }
        }
        Sketch::new([width, rows.len()], greys)
    }

    #[cfg(feature = "schema")]
    impl schemars::JsonSchema for Shape {
        fn schema_name() -> std::borrow::Cow<'static, str> {
            "Shape".into()
        }

        fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
            Written::json_schema(generator)
        }
    }
}
