//! What every map shares: checks that its numbers are sound, and ways into its digest.

use ndarray::{ArrayBase, Data, Dimension};
use terrain_core::limits::{MAX_COORDINATE, MAX_WINDOW_SIDE};
use terrain_core::{Digester, SettingError, Window};

/// Beyond any height that the settings allow.
const MAX_HEIGHT: f64 = 1e12;

pub(crate) fn check_size([width, height]: [u32; 2]) -> Result<(), SettingError> {
    if width.min(height) >= 1 && width.max(height) <= MAX_WINDOW_SIDE {
        return Ok(());
    }
    let allowed = format!("from 1x1 to {MAX_WINDOW_SIDE}x{MAX_WINDOW_SIDE}");
    Err(SettingError::new("size", format!("{width}x{height}"), allowed))
}

pub(crate) fn check_window(window: &Window<2>) -> Result<(), SettingError> {
    check_size(window.size())?;
    let corners = [[0; 2], window.size().map(|side| side - 1)].map(|index| window.point(index));
    check_points("a coordinate of the window", corners.into_iter().flatten())
}

/// A window that a map can be drawn of: square cells, and rows that go north.
pub(crate) fn check_map_window(window: &Window<2>) -> Result<(), SettingError> {
    let [east, north] = window.step();
    SettingError::check("step", east, 0.01..=1e6)?;
    if east != north {
        return Err(SettingError::new("step", format!("{east},{north}"), "the same both ways"));
    }
    check_window(window)
}

pub(crate) fn check_points(
    name: &str,
    coordinates: impl IntoIterator<Item = f64>,
) -> Result<(), SettingError> {
    let mut coordinates = coordinates.into_iter();
    coordinates
        .try_for_each(|value| SettingError::check(name, value, -MAX_COORDINATE..=MAX_COORDINATE))
}

pub(crate) fn check_heights(
    name: &str,
    heights: impl IntoIterator<Item = impl Into<f64>>,
) -> Result<(), SettingError> {
    let stray = heights
        .into_iter()
        .map(Into::into)
        .find(|height| !(-MAX_HEIGHT..=MAX_HEIGHT).contains(height));
    stray.map_or(Ok(()), |height| SettingError::check(name, height, -MAX_HEIGHT..=MAX_HEIGHT))
}

/// Checks that the last two axes of an array are the rows and columns of `size`.
pub(crate) fn check_shape(name: &str, shape: &[usize], size: [u32; 2]) -> Result<(), SettingError> {
    match *shape {
        [.., rows, columns] if [columns, rows] != size.map(|side| side as usize) => {
            let (name, allowed) =
                (format!("the size of {name}"), format!("{}x{}", size[0], size[1]));
            Err(SettingError::new(name, format!("{columns}x{rows}"), allowed))
        }
        _ => Ok(()),
    }
}

/// The columns and rows of an array, or the most that a `u32` holds.
pub(crate) fn size_of(shape: &[usize]) -> [u32; 2] {
    [1, 2].map(|back| u32::try_from(shape[shape.len() - back]).unwrap_or(u32::MAX))
}

/// More ways to add to a digest.
pub(crate) trait DigestExt {
    fn numbers(&mut self, numbers: impl IntoIterator<Item = f64>) -> &mut Self;

    fn window(&mut self, window: &Window<2>) -> &mut Self {
        self.numbers([window.point([0; 2]), window.step(), window.size().map(f64::from)].concat())
    }

    /// Adds the shape, and each element as the bytes that `encode` gives.
    fn array<T: Copy, const N: usize>(
        &mut self,
        array: &ArrayBase<impl Data<Elem = T>, impl Dimension>,
        encode: impl Fn(T) -> [u8; N],
    ) -> &mut Self;

    /// Adds a count, and then each item.
    fn list<T>(&mut self, items: &[T], add: impl Fn(&mut Self, &T)) -> &mut Self;
}

impl DigestExt for Digester {
    fn numbers(&mut self, numbers: impl IntoIterator<Item = f64>) -> &mut Self {
        numbers.into_iter().fold(self, Self::f64)
    }

    fn array<T: Copy, const N: usize>(
        &mut self,
        array: &ArrayBase<impl Data<Elem = T>, impl Dimension>,
        encode: impl Fn(T) -> [u8; N],
    ) -> &mut Self {
        self.numbers(array.shape().iter().map(|&side| side as f64));
        let mut bytes = Vec::new();
        for row in array.rows() {
            bytes.clear();
            bytes.extend(row.iter().map(|&element| encode(element)));
            self.bytes(bytes.as_flattened());
        }
        self
    }

    fn list<T>(&mut self, items: &[T], add: impl Fn(&mut Self, &T)) -> &mut Self {
        self.u64(items.len() as u64);
        items.iter().for_each(|item| add(self, item));
        self
    }
}

/// The bytes of a number for a digest, with both zeros as one.
pub(crate) fn number_bytes(number: impl Into<f64>) -> [u8; 8] {
    (number.into() + 0.0).to_le_bytes()
}
