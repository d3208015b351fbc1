//! The plain data that a map of any kind is turned into. Nothing here knows a kind or a format.

mod array;
mod array_file;
mod changes;
pub(crate) mod ground;
pub(crate) mod npy;
mod places;
mod query;
mod readout;

pub use self::array::Array;
pub(crate) use self::array::{Archive, Arrays};
pub(crate) use self::array_file::ArrayFile;
pub(crate) use self::changes::{Changes, whole};
pub(crate) use self::places::{Places, Source};
pub use self::query::Query;
pub use self::readout::Readout;
pub(crate) use self::readout::square;
use serde_json::Value;

/// The names of an enum's values, by code.
pub(crate) fn legend<T: ToString>(values: &[T]) -> Value {
    values.iter().map(T::to_string).collect()
}

/// The cell whose south-west corner is `point` rounded down.
pub(crate) fn cell(point: [f64; 2]) -> Option<[i32; 2]> {
    let [x, y] = point.map(f64::floor);
    (x.abs() < 2e9 && y.abs() < 2e9).then_some([x as i32, y as i32])
}

/// The number of cells in a grid of that width and height.
pub(crate) fn area([width, height]: [u32; 2]) -> u64 {
    u64::from(width) * u64::from(height)
}
