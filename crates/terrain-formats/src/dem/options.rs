//! What the caller knows about a file, and the limits on its size.

use terrain_core::limits::MAX_WINDOW_SIDE;

use super::{FirstRow, HeightUnit};
use crate::FormatError;

/// What to assume where a file is silent, and how large a file may be.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The columns and rows of a `.r16`, `.r32` or `.raw` file. Without it they come from the side
    /// file, or the map is taken to be square.
    pub size: Option<[u32; 2]>,
    /// The heights that black and white stand for in a PNG, `.r16` or `.raw` file, in place of those
    /// in its side file.
    pub range: Option<[f64; 2]>,
    /// The unit of the file's heights, in place of what it says or what would be guessed.
    pub unit: Option<HeightUnit>,
    /// The order of the file's rows, in place of its side file's or its format's usual one. A
    /// georeference must agree with it.
    pub first_row: Option<FirstRow>,
    /// The text of the side file: our `.json`, or the `.prj` of an `.asc` file.
    /// [`load`](super::load) looks for it.
    pub side_file: Option<String>,
    /// The most samples that a map may have; each takes four bytes. Whatever this says, a side has
    /// at most 16,385, and the default is the square of that.
    pub max_samples: u64,
}

impl Default for ReadOptions {
    fn default() -> Self {
        let max_samples = u64::from(MAX_WINDOW_SIDE).pow(2);
        Self { size: None, range: None, unit: None, first_row: None, side_file: None, max_samples }
    }
}

impl ReadOptions {
    /// Sets [`size`](Self::size).
    #[must_use]
    pub fn with_size(self, size: [u32; 2]) -> Self {
        Self { size: Some(size), ..self }
    }

    /// Sets [`range`](Self::range).
    #[must_use]
    pub fn with_range(self, range: [f64; 2]) -> Self {
        Self { range: Some(range), ..self }
    }

    /// Sets [`unit`](Self::unit).
    #[must_use]
    pub fn with_unit(self, unit: HeightUnit) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// Sets [`first_row`](Self::first_row).
    #[must_use]
    pub fn with_first_row(self, first_row: FirstRow) -> Self {
        Self { first_row: Some(first_row), ..self }
    }

    /// Sets [`side_file`](Self::side_file).
    #[must_use]
    pub fn with_side_file(self, text: impl Into<String>) -> Self {
        Self { side_file: Some(text.into()), ..self }
    }

    /// Sets [`max_samples`](Self::max_samples).
    #[must_use]
    pub fn with_max_samples(self, max_samples: u64) -> Self {
        Self { max_samples, ..self }
    }

    pub(super) fn check(&self) -> Result<(), FormatError> {
        match self.range {
            Some([low, high]) if !(low < high && (high - low).is_finite()) => {
                Err(FormatError::unsupported(format!(
                    "the range of heights is {low} to {high}; it must rise, and be finite"
                )))
            }
            _ => Ok(()),
        }
    }

    /// The size that a header claims, if it is within the limits.
    pub(super) fn admit(&self, width: u64, height: u64) -> Result<Size, FormatError> {
        let too_large = |limit| Err(FormatError::TooLarge { width, height, limit });
        if width == 0 || height == 0 {
            Err(FormatError::damaged(format!("its size is {width}x{height}, which holds nothing")))
        } else if width.max(height) > MAX_WINDOW_SIDE.into() {
            too_large(format!("a side may have {MAX_WINDOW_SIDE}; crop it or resample it"))
        } else if width * height > self.max_samples {
            too_large(format!("the limit is {} in all; crop it or resample it", self.max_samples))
        } else {
            Ok(Size { width: width as usize, height: height as usize })
        }
    }
}

/// A size that is within the limits. Readers allocate their samples through it and in no other way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Size {
    pub width: usize,
    pub height: usize,
}

impl Size {
    pub(super) fn samples(self) -> usize {
        self.width * self.height
    }

    /// An empty list with room for every sample. Running out of memory is an error, not an abort.
    pub(super) fn reserve(self) -> Result<Vec<f32>, FormatError> {
        let mut samples = Vec::new();
        samples.try_reserve_exact(self.samples()).map_err(|_| FormatError::TooLarge {
            width: self.width as u64,
            height: self.height as u64,
            limit: "there is not enough memory for them".into(),
        })?;
        Ok(samples)
    }

    /// A list of samples that all have no data, for formats that come in pieces.
    pub(super) fn blank(self) -> Result<Vec<f32>, FormatError> {
        let mut samples = self.reserve()?;
        samples.resize(self.samples(), f32::NAN);
        Ok(samples)
    }
}
