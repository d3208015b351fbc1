//! Rows of the classic world off its grid, where phases need the original's `f64` arithmetic.
//!
//! Waves are added one after another, in the order of the point call.

use fearless_simd::prelude::*;

use super::{Field, kernel};

/// Columns at a time. Every row is a whole number of vectors, and so is this.
const RUN: usize = 256;

#[inline(always)]
pub(super) fn stepped<S: Simd>(
    simd: S,
    field: &Field,
    xs: &[f64],
    [y, z]: [f64; 2],
    row: &mut [i32],
) {
    let (mut values, mut unused) = ([0; RUN], [0; RUN]);
    row.fill(0);
    for (sums, xs) in row.chunks_mut(RUN).zip(xs.chunks(RUN)) {
        let values = &mut values[..xs.len()];
        for wave in &field.waves {
            for (entry, &x) in values.iter_mut().zip(xs) {
                *entry = wave.float_phase([x, y, z]).0 as i32;
            }
            kernel::look_up::<S, false>(simd, &field.profile, values, &mut unused);
            for (sum, &value) in sums.iter_mut().zip(&*values) {
                *sum += value;
            }
        }
    }
}

#[inline(always)]
pub(super) fn smooth<S: Simd>(
    simd: S,
    field: &Field,
    xs: &[f64],
    [y, z]: [f64; 2],
    row: &mut [f64],
) {
    let (mut values, mut rises, mut fractions) = ([0; RUN], [0; RUN], [0.0; RUN]);
    row.fill(0.0);
    for (sums, xs) in row.chunks_mut(RUN).zip(xs.chunks(RUN)) {
        let values = &mut values[..xs.len()];
        for wave in &field.waves {
            for ((entry, fraction), &x) in values.iter_mut().zip(&mut fractions).zip(xs) {
                let phase = wave.float_phase([x, y, z]);
                (*entry, *fraction) = (phase.0 as i32, phase.1);
            }
            kernel::look_up::<S, true>(simd, &field.profile, values, &mut rises);
            let terms = values.iter().zip(&rises).zip(&fractions);
            for (sum, ((&value, &rise), &fraction)) in sums.iter_mut().zip(terms) {
                *sum += f64::from(value) + fraction * f64::from(rise);
            }
        }
    }
}
