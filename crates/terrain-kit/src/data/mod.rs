//! The plain data that a map of any kind is turned into. Nothing here knows a kind or a format.

mod array;
mod array_file;
pub(crate) mod bands;
mod changes;
pub(crate) mod ground;
mod height_file;
pub(crate) mod land;
pub(crate) mod memory;
pub(crate) mod npy;
mod places;
mod query;
mod readout;
#[cfg(feature = "hex")]
pub(crate) mod site;

pub use self::array::Array;
pub(crate) use self::array::{Archive, Arrays};
pub(crate) use self::array_file::ArrayFile;
pub(crate) use self::changes::{Changes, whole};
pub(crate) use self::height_file::HeightFile;
pub(crate) use self::places::{Places, Source};
pub use self::query::Query;
pub use self::readout::Readout;
pub(crate) use self::readout::square;
use ndarray::Array2;
use serde_json::Value;
use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_core::{SettingError, Window};

/// The names of an enum's values, by code.
pub(crate) fn legend<T: ToString>(values: &[T]) -> Value {
    values.iter().map(T::to_string).collect()
}

/// The cell whose south-west corner is `point` rounded down.
pub(crate) fn cell(point: [f64; 2]) -> Option<[i32; 2]> {
    let [x, y] = point.map(f64::floor);
    (x.abs() < 2e9 && y.abs() < 2e9).then_some([x as i32, y as i32])
}

/// The `[y, x]` of that cell in an array, unless it lies before the first.
pub(crate) fn index(point: [f64; 2]) -> Option<[usize; 2]> {
    let [x, y] = cell(point)?;
    Some([y.try_into().ok()?, x.try_into().ok()?])
}

/// The row and column of the sample nearest to a point of the window.
pub(crate) fn nearest(window: &Window<2>, point: [f64; 2]) -> Option<[usize; 2]> {
    let corner = window.point([0; 2]);
    let [column, row] = [0, 1].map(|axis| {
        let index = ((point[axis] - corner[axis]) / window.step()[axis]).round();
        (0.0..f64::from(window.size()[axis])).contains(&index).then_some(index as usize)
    });
    Some([row?, column?])
}

/// The values of `array` in row order, without a copy if it owns just those in that order.
pub(crate) fn rows<T: Copy>(array: Array2<T>) -> Vec<T> {
    if !array.is_standard_layout() {
        return array.iter().copied().collect();
    }
    let count = array.len();
    let (mut values, first) = array.into_raw_vec_and_offset();
    values.drain(..first.unwrap_or(0));
    values.truncate(count);
    values
}

/// Refuses a grid that is empty or too large.
pub(crate) fn check_size([width, height]: [u32; 2]) -> Result<(), SettingError> {
    if [width, height].iter().all(|side| (1..=MAX_WINDOW_SIDE).contains(side)) {
        return Ok(());
    }
    let allowed = format!("from 1 to {MAX_WINDOW_SIDE} on each side");
    Err(SettingError::new("size", format!("{width}x{height}"), allowed))
}

/// The number of cells in a grid of that width and height.
pub(crate) fn area([width, height]: [u32; 2]) -> u64 {
    u64::from(width) * u64::from(height)
}
