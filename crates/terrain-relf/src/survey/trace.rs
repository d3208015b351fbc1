//! Lines of equal value on an array.

use ndarray::ArrayView2;
use terrain_core::isolines;
pub(super) use terrain_core::isolines::Isoline;

/// The lines at which `values` cross each multiple of `interval`, lowest first.
pub(super) fn every(values: ArrayView2<'_, f64>, interval: f64) -> Vec<Isoline> {
    let rows = values.as_standard_layout();
    isolines::every(rows.as_slice().expect("it is in row order"), values.ncols(), interval)
}

/// The lines at which `values` cross `threshold`.
pub(super) fn at<T: Copy + Into<f64>>(values: ArrayView2<'_, T>, threshold: f64) -> Vec<Isoline> {
    let rows = values.as_standard_layout();
    isolines::at(rows.as_slice().expect("it is in row order"), values.ncols(), threshold)
}
