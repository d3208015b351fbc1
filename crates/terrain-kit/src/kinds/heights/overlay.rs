//! The maps that steer erosion, from files.

use ndarray::Array2;
use terrain_core::math;
use terrain_formats::dem::{HeightUnit, ReadOptions};

use super::guess::Guess;
use crate::Error;
use crate::data::HeightFile;

/// In a picture of hardness white is so many times as hard as mid grey, and black as much softer.
const HARDEST: f64 = 4.0;
/// In a picture of rainfall black is none, and white this much.
const WETTEST: f32 = 2.0;

/// The columns and rows that a file must have, and the name of its first row if that is known.
type Layout<'a> = ([u32; 2], Option<&'a str>);

/// A map that steers erosion, with a value for each height.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Overlay<T> {
    /// By `[y, x]`, with row 0 in the south.
    pub values: Array2<T>,
    /// What had to be assumed about its rows and cells.
    pub guesses: Vec<Guess>,
}

pub(super) fn hardness(file: HeightFile<'_>, layout: Layout<'_>) -> Result<Overlay<f32>, Error> {
    let of_grey = |grey| math::pow(HARDEST, 2.0 * f64::from(grey) - 1.0) as f32;
    overlay(file, layout, 1.0, of_grey, |number| number)
}

pub(super) fn rainfall(file: HeightFile<'_>, layout: Layout<'_>) -> Result<Overlay<f32>, Error> {
    overlay(file, layout, 1.0, |grey| WETTEST * grey, |number| number)
}

pub(super) fn mask(file: HeightFile<'_>, layout: Layout<'_>) -> Result<Overlay<bool>, Error> {
    overlay(file, layout, false, |grey| grey >= 0.5, |number| number != 0.0)
}

/// Gives `of_grey` each level of a picture from 0 to 1, and `of_number` each of another file.
fn overlay<T: Copy>(
    file: HeightFile<'_>,
    (size, first_row): Layout<'_>,
    missing: T,
    of_grey: impl Fn(f32) -> T,
    of_number: impl Fn(f32) -> T,
) -> Result<Overlay<T>, Error> {
    let mut options = ReadOptions::default().with_size(size).with_range([0.0, 1.0]);
    options.first_row = first_row.map(str::parse).transpose()?;
    // Only a file with no header needs its side file, and that of a mask would be refused.
    let file = HeightFile { is_on_disk: file.is_on_disk && !file.is_png(), ..file };
    let map = file.decode(options.with_unit(HeightUnit::Metre))?;
    let values = map.heights.mapv(|value| match map.range {
        _ if value.is_nan() => missing,
        Some(_) => of_grey(value),
        None => of_number(value),
    });
    let guesses = map.guesses.iter().map(Guess::of_reader);
    // An option of the heights need not settle anything here, so none is named.
    let guesses = guesses.filter(|guess| matches!(guess.option, None | Some("first_row")));
    Ok(Overlay { values, guesses: guesses.map(|guess| Guess::new(guess.text, None)).collect() })
}
