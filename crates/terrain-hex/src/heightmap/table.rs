//! The table that gives each elevation a terrain.

use std::collections::BTreeMap;

/// A range of elevations and the terrain found there.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Band {
    /// Any name. Several bands may share one.
    pub terrain: String,
    /// The lowest elevation in the band.
    #[cfg_attr(feature = "schema", schemars(range(min = 0.0, max = 1.0)))]
    pub min: f64,
    /// The elevation where this band ends and the next starts. Only the highest band includes it.
    #[cfg_attr(feature = "schema", schemars(range(min = 0.0, max = 1.0)))]
    pub max: f64,
}

impl Band {
    /// `terrain` from `min` up to `max`.
    pub fn new(terrain: impl Into<String>, min: f64, max: f64) -> Self {
        Self { terrain: terrain.into(), min, max }
    }
}

/// Bands that cover the elevations from 0 to 1 with no gap and no overlap.
///
/// The default has five equal ones: `Water`, `Plains`, `Forest`, `Hills` and `Mountains`.
///
/// ```
/// use terrain_hex::{Band, BiomeTable};
///
/// let table = BiomeTable::new([Band::new("Land", 0.4, 1.0), Band::new("Sea", 0.0, 0.4)])?;
/// assert_eq!(table.terrain_at(0.4), Some("Land"));
/// # Ok::<(), terrain_hex::BiomeTableError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct BiomeTable {
    bands: Vec<Band>,
}

/// Why some bands are not a [`BiomeTable`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BiomeTableError {
    /// There are none.
    #[error("there are no bands, but they must cover the elevations from 0 to 1")]
    Empty,
    /// A band's terrain is blank.
    #[error("the band from {} to {} needs a terrain name", .0.min, .0.max)]
    Unnamed(Band),
    /// A band is reversed or empty, lies outside 0 to 1, or has NaN for an end.
    #[error("{:?} runs from {:?} to {:?}, but must rise within 0 to 1", .0.terrain, .0.min, .0.max)]
    BadRange(Band),
    /// The lowest band starts here, above 0.
    #[error("the lowest band starts at {0}, but must start at 0")]
    GapAtStart(f64),
    /// The highest band ends here, below 1.
    #[error("the highest band ends at {0}, but must end at 1")]
    GapAtEnd(f64),
    /// No band lies between these two, the lower first.
    #[error("no band covers {} to {}, between {:?} and {:?}", .0.max, .1.min, .0.terrain, .1.terrain)]
    Gap(Band, Band),
    /// These two share some elevations.
    #[error("{:?} ends at {}, so {:?} cannot start at {}", .0.terrain, .0.max, .1.terrain, .1.min)]
    Overlap(Band, Band),
}

impl BiomeTable {
    /// A table of `bands`, given in any order.
    ///
    /// # Errors
    /// Unless they cover 0 to 1 exactly once. Ends may miss each other by a rounding error.
    pub fn new(bands: impl IntoIterator<Item = Band>) -> Result<Self, BiomeTableError> {
        let mut bands: Vec<Band> = bands.into_iter().collect();
        for band in &bands {
            if !(0.0 <= band.min && band.min < band.max && band.max <= 1.0) {
                return Err(BiomeTableError::BadRange(band.clone()));
            }
            if band.terrain.trim().is_empty() {
                return Err(BiomeTableError::Unnamed(band.clone()));
            }
        }
        bands.sort_by(|a, b| a.min.total_cmp(&b.min));
        for (lower, upper) in bands.iter().zip(bands.iter().skip(1)) {
            if upper.min - lower.max > f64::EPSILON {
                return Err(BiomeTableError::Gap(lower.clone(), upper.clone()));
            }
            if lower.max - upper.min > f64::EPSILON {
                return Err(BiomeTableError::Overlap(lower.clone(), upper.clone()));
            }
        }
        match bands.first().zip(bands.last()).map(|(first, last)| (first.min, last.max)) {
            None => Err(BiomeTableError::Empty),
            Some((start, _)) if start > 0.0 => Err(BiomeTableError::GapAtStart(start)),
            Some((_, end)) if 1.0 - end > f64::EPSILON => Err(BiomeTableError::GapAtEnd(end)),
            Some(_) => Ok(Self { bands }),
        }
    }

    /// The bands, lowest first.
    pub fn bands(&self) -> &[Band] {
        &self.bands
    }

    /// The terrain at `elevation`, if that is from 0 to 1.
    pub fn terrain_at(&self, elevation: f64) -> Option<&str> {
        (0.0..=1.0).contains(&elevation).then(|| &*self.bands[self.band_index(elevation)].terrain)
    }

    pub(super) fn band_index(&self, elevation: f64) -> usize {
        self.bands[1..].partition_point(|band| band.min <= elevation)
    }

    /// The distinct names, lowest first, and the place of each band's name among them.
    pub(super) fn legend(&self) -> (Vec<String>, Vec<u32>) {
        let mut legend = Legend::default();
        let places = self.bands.iter().map(|band| legend.place_of(&band.terrain)).collect();
        (legend.names, places)
    }
}

impl Default for BiomeTable {
    fn default() -> Self {
        let bands = vec![
            Band::new("Water", 0.0, 0.2),
            Band::new("Plains", 0.2, 0.4),
            Band::new("Forest", 0.4, 0.6),
            Band::new("Hills", 0.6, 0.8),
            Band::new("Mountains", 0.8, 1.0),
        ];
        Self { bands }
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for BiomeTable {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Self::new(Vec::deserialize(from)?).map_err(serde::de::Error::custom)
    }
}

/// Numbers terrain names in the order they are first seen.
#[derive(Default)]
pub(super) struct Legend<'a> {
    pub(super) names: Vec<String>,
    places: BTreeMap<&'a str, u32>,
}

impl<'a> Legend<'a> {
    pub(super) fn place_of(&mut self, name: &'a str) -> u32 {
        *self.places.entry(name).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() as u32 - 1
        })
    }
}
