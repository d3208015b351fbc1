//! Heights as a file gave them, made whole by what the user knows and by guesses.

use std::ops::RangeInclusive;

use ndarray::{Array2, ArrayView2, Axis};
use serde::Deserialize;
use terrain_core::SettingError;
use terrain_formats::dem::{Georeference, HeightMap, HeightUnit, ReadOptions};

use super::guess::Guess;
use super::map::{Heights, Survey};
use crate::Error;
use crate::data::HeightFile;

/// Grey levels up to this may well be metres, as no mountain is higher.
const HIGHEST_MOUNTAIN: f32 = 9000.0;
/// Otherwise white is this high in metres, or this share of the map's width if that is less.
const USUAL_WHITE: f64 = 1000.0;
const STEEPEST_WHITE: f64 = 0.25;
/// Terrain editors save floats from 0 to 1, and their resampling may overshoot a little.
const SHARES: RangeInclusive<f64> = -0.01..=1.01;
/// The mean rise along a row or a column of hilly land, for each unit of distance.
const HILLY_SLOPE: f64 = 0.2;
/// Land is never exactly level, so this share of the border at exactly 0 is a sea.
const SEA_SHARE_OF_BORDER: f64 = 0.1;

/// What a user knows about a height map, in place of what its file says or leaves to a guess.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct HeightOptions {
    /// The distance between samples along x and y, in metres.
    pub cell: Option<[f64; 2]>,
    /// All ground at or under this height, in metres, is sea.
    pub sea_level: Option<f32>,
    /// The columns and rows of a `.r16`, `.r32` or `.raw` file.
    pub size: Option<[u32; 2]>,
    /// The heights that black and white stand for in a PNG, `.r16` or `.raw` file, or that 0 and 1
    /// stand for in a file whose numbers all lie between those.
    pub range: Option<[f64; 2]>,
    /// The unit of the file's heights, such as `m` or `ft`.
    pub height_unit: Option<String>,
    /// The edge that the file starts with: `north`, or `south` as Unity exports it.
    pub first_row: Option<String>,
}

impl HeightOptions {
    /// The part that a file's reader takes.
    fn for_reader(&self) -> Result<ReadOptions, SettingError> {
        let mut options = ReadOptions::default();
        (options.size, options.range) = (self.size, self.range);
        options.unit = self.height_unit.as_deref().map(str::parse).transpose()?;
        options.first_row = self.first_row.as_deref().map(str::parse).transpose()?;
        Ok(options)
    }

    /// Refuses that part, for heights that no reader had to decode.
    pub(super) fn refuse_reading(&self) -> Result<(), SettingError> {
        let settings = [
            ("size", self.size.is_some()),
            ("range", self.range.is_some()),
            ("height_unit", self.height_unit.is_some()),
            ("first_row", self.first_row.is_some()),
        ];
        let allowed = "left out, as these heights are not read from a height map's file";
        let given = settings.into_iter().find(|&(_, is_given)| is_given);
        given.map_or(Ok(()), |(name, _)| Err(SettingError::new(name, "given", allowed)))
    }
}

impl Heights {
    /// As [`new`](Self::new), with the cell size and the sea level of `options`. If those give no
    /// cell size, one is [guessed](Self::guesses).
    ///
    /// # Errors
    /// As for [`new`](Self::new) and [`with_sea_level`](Self::with_sea_level), and if an option is
    /// one for files.
    pub fn of_array(heights: Array2<f32>, options: &HeightOptions) -> Result<Self, SettingError> {
        options.refuse_reading()?;
        let mut guesses = Vec::new();
        let cell = options.cell.unwrap_or_else(|| guess_cell(heights.view(), &mut guesses));
        Self { guesses, ..Self::new(heights, cell)? }.rescaled(cell, options.sea_level)
    }

    /// The heights of `file`, and its sediment if it is an archive that has some.
    pub(crate) fn read(file: HeightFile<'_>, options: &HeightOptions) -> Result<Self, Error> {
        let map = Self::import(file.decode(options.for_reader()?)?, options)?;
        let sediment = file.archive().map(|archive| archive.array("sediment")).transpose()?;
        match sediment.flatten().filter(|array| array.shape == map.heights().shape()) {
            Some(array) => Ok(map.with_sediment(array.numbers().map(|it| it as f32).collect())?),
            None => Ok(map),
        }
    }

    /// The map of a file that was read with `options`.
    pub(super) fn import(
        mut file: HeightMap,
        options: &HeightOptions,
    ) -> Result<Self, SettingError> {
        refuse_other_size(&file, options)?;
        let mut guesses = Vec::from_iter(file.guesses.iter().map(Guess::of_reader));
        guesses.retain(|guess| guess.option != Some("cell") || options.cell.is_none());
        let cell = options.cell.or(file.cell);
        if let Some(guess) = guesses.iter_mut().find(|guess| guess.option == Some("range")) {
            lower_white(&mut file, cell, guess);
        }
        if file.range.is_none() {
            stretch_shares(&mut file, options, &mut guesses)?;
        }
        let cell = cell.unwrap_or_else(|| guess_cell(file.heights.view(), &mut guesses));
        let stated = options.sea_level.or(file.water_level.map(|level| level as f32));
        let sea_level = stated.or_else(|| {
            has_sea(file.heights.view()).then(|| {
                guesses.push(Guess::new("all at or under 0 is taken as sea", Some("sea_level")));
                0.0
            })
        });
        let survey = Survey { range: file.range, unit: file.unit, georeference: file.georeference };
        let map = Self::new(file.heights, file.cell.unwrap_or(cell))?;
        Self { survey: Box::new(survey), guesses, ..map }.moved(cell, sea_level)
    }

    /// A map of ours with the cell size and the sea level of `options`, where they give one.
    pub(super) fn with_options(self, options: &HeightOptions) -> Result<Self, SettingError> {
        let (cell, sea_level) =
            (options.cell.unwrap_or(self.cell), options.sea_level.or(self.sea_level));
        self.moved(cell, sea_level)
    }

    /// The same, with one more thing to tell.
    pub(super) fn guessing(mut self, guess: Guess) -> Self {
        self.guesses.insert(0, guess);
        self
    }

    /// Another cell size stretches a grid that is nowhere, but one on the Earth stays where it is.
    fn moved(mut self, cell: [f64; 2], sea_level: Option<f32>) -> Result<Self, SettingError> {
        match &mut self.survey.georeference {
            _ if cell == self.cell => {}
            Some(place) if place.is_on_earth() => {
                let text = "the cell size that was given shapes the land, but GeoTIFF and GeoJSON \
                            keep the file's own place and cells";
                self.guesses.push(Guess::new(text, None));
            }
            Some(place) => *place = Georeference::local(place.origin, cell),
            None => {}
        }
        self.rescaled(cell, sea_level)
    }
}

/// A size that the file has no use for is a mistake, and must not pass in silence.
fn refuse_other_size(file: &HeightMap, options: &HeightOptions) -> Result<(), SettingError> {
    let (rows, columns) = file.heights.dim();
    match options.size {
        Some([width, height]) if [width as usize, height as usize] != [columns, rows] => {
            let allowed = format!("left out, as the file says that it is {columns}x{rows}");
            Err(SettingError::new("size", format!("{width}x{height}"), allowed))
        }
        _ => Ok(()),
    }
}

/// For a file of numbers: gives those that run from 0 to 1 the range of `options`, or asks for one.
fn stretch_shares(
    file: &mut HeightMap,
    options: &HeightOptions,
    guesses: &mut Vec<Guess>,
) -> Result<(), SettingError> {
    let unit = file.unit.unwrap_or(HeightUnit::Metre);
    let number = |height: f32| f64::from(height) / unit.metres();
    let are_shares = file.heights.iter().all(|&it| it.is_nan() || SHARES.contains(&number(it)));
    let is_of_unit = |guess: &Guess| guess.option == Some("height_unit");
    match options.range {
        Some([low, high]) if !are_shares => {
            let allowed = "left out, as the file holds heights, and not grey levels or numbers \
                           from 0 to 1";
            return Err(SettingError::new("range", format!("{low},{high}"), allowed));
        }
        Some(range) => {
            // As for grey levels, the range is in metres unless a unit is given with it.
            let unit = if options.height_unit.is_some() { unit } else { HeightUnit::Metre };
            let [low, high] = range.map(|end| end * unit.metres());
            file.heights.mapv_inplace(|it| (low + number(it) * (high - low)) as f32);
            (file.range, file.unit) = (Some([low, high]), Some(unit));
            guesses.retain(|guess| !is_of_unit(guess));
        }
        None => {
            if let Some(guess) = guesses.iter_mut().find(|it| are_shares && is_of_unit(it)) {
                let text = format!("the heights all lie from 0 to 1, and are taken as {unit}");
                *guess = Guess::new(text, Some("range"));
            }
        }
    }
    Ok(())
}

/// The reader takes each grey level as a metre. Where that cannot be, this guesses again.
fn lower_white(file: &mut HeightMap, cell: Option<[f64; 2]>, guess: &mut Guess) {
    let Some([_, levels]) = file.range else { return };
    if file.heights.iter().any(|&level| level > HIGHEST_MOUNTAIN) {
        let width = cell.map(|[across, _]| across * file.heights.ncols() as f64);
        let white =
            width.map_or(USUAL_WHITE, |it| round_number(STEEPEST_WHITE * it).min(USUAL_WHITE));
        file.heights.mapv_inplace(|level| (f64::from(level) * white / levels) as f32);
        file.range = Some([0.0, white]);
        guess.text = format!(
            "nothing gives the range of heights, so black is taken as 0 m and white as {white} m"
        );
    }
}

/// A round distance between samples that gives `heights` the slopes of hills.
fn guess_cell(heights: ArrayView2<'_, f32>, guesses: &mut Vec<Guess>) -> [f64; 2] {
    let (mut sum, mut count) = (0.0, 0.0);
    for line in heights.rows().into_iter().chain(heights.columns()) {
        let rises = line.iter().zip(line.iter().skip(1)).map(|(from, to)| (to - from).abs());
        // Level water and missing data say nothing of the land.
        for rise in rises.filter(|&rise| rise > 0.0) {
            (sum, count) = (sum + f64::from(rise), count + 1.0);
        }
    }
    let side = if sum > 0.0 { round_number(sum / count / HILLY_SLOPE) } else { 1.0 };
    let text =
        format!("nothing gives the cell size, so it is taken as {side} m, which makes hills");
    guesses.push(Guess::new(text, Some("cell")));
    [side; 2]
}

/// The nearest of 1, 2, 3 and 5 times a power of ten, among the sizes that a cell may have.
fn round_number(number: f64) -> f64 {
    let millionths = (0..15).flat_map(|power| [1, 2, 3, 5].map(|digit| digit * 10_u64.pow(power)));
    let distance = |candidate: &f64| (candidate - number).abs();
    let candidates = millionths.map(|count| count as f64 / 1e6);
    candidates.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(1.0)
}

/// Whether there is land above 0, with all of the border under that or much of it at exactly that.
fn has_sea(heights: ArrayView2<'_, f32>) -> bool {
    let ends =
        |axis: Axis| [0, heights.len_of(axis) - 1].map(|at| heights.index_axis_move(axis, at));
    let sides = [ends(Axis(0)), ends(Axis(1))];
    let border = || sides.iter().flatten().flatten();
    let is_level = |height: &&f32| **height == 0.0;
    // One level side alone is the foot of a ramp, and a sea is more than a line.
    let has_level_sea = border().filter(is_level).count() as f64
        >= SEA_SHARE_OF_BORDER * border().count() as f64
        && heights.iter().filter(is_level).count() > heights.nrows() + heights.ncols();
    (has_level_sea || border().all(|&height| height < 0.0))
        && heights.iter().any(|&height| height > 0.0)
}
