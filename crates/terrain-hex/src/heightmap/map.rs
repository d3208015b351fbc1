//! The heightmap and its hexes.

use terrain_core::{Digest, Digester, SettingError};

use super::table::Legend;
use crate::Hex;

/// Any set of pointy hexes, each with an elevation from 0 to 1 and the name of a terrain.
#[derive(Clone, Debug)]
pub struct Heightmap {
    /// In row order, without repeats.
    pub(super) cells: Vec<Cell>,
    pub(super) terrains: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub(super) position: Hex,
    pub(super) elevation: f64,
    pub(super) terrain: u32,
}

/// One hex of a [`Heightmap`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Sample<'a> {
    /// The hex's axial coordinates.
    #[cfg_attr(feature = "serde", serde(rename = "coordinate"))]
    pub position: Hex,
    /// From 0 to 1.
    pub elevation: f64,
    /// The name of its terrain.
    pub terrain: &'a str,
    /// The place of that name in [`Heightmap::terrains`].
    #[cfg_attr(feature = "serde", serde(skip))]
    pub terrain_index: usize,
}

impl Heightmap {
    /// A map of the given positions, elevations and terrain names, in any order.
    ///
    /// [`terrains`](Self::terrains) starts with `legend`, and goes on with any other names used.
    ///
    /// # Errors
    /// If a position comes twice, or an elevation is not from 0 to 1.
    pub fn from_samples<'a>(
        legend: impl IntoIterator<Item = &'a str>,
        samples: impl IntoIterator<Item = (Hex, f64, &'a str)>,
    ) -> Result<Self, SettingError> {
        let mut terrains = Legend::default();
        legend.into_iter().for_each(|name| _ = terrains.place_of(name));

        let mut cells = Vec::new();
        for (position, elevation, name) in samples {
            SettingError::check("elevation", elevation, 0.0..=1.0)
                .map_err(|error| error.within(&format!("hex {position}")))?;
            cells.push(Cell { position, elevation, terrain: terrains.place_of(name) });
        }
        cells.sort_by_key(|cell| row_order(cell.position));
        match cells.windows(2).find(|pair| pair[0].position == pair[1].position) {
            Some(pair) => Err(given_twice(pair[0].position)),
            None => Ok(Self { cells, terrains: terrains.names }),
        }
    }

    /// The hex at `position`, if the map has it.
    pub fn get(&self, position: Hex) -> Option<Sample<'_>> {
        let found =
            self.cells.binary_search_by_key(&row_order(position), |cell| row_order(cell.position));
        found.ok().map(|index| self.sample(&self.cells[index]))
    }

    /// Every hex, by `r` and then by `q`.
    pub fn samples(&self) -> impl ExactSizeIterator<Item = Sample<'_>> + Clone {
        self.cells.iter().map(|cell| self.sample(cell))
    }

    /// The terrain names, each once and lowest first, whether or not a hex has them.
    pub fn terrains(&self) -> &[String] {
        &self.terrains
    }

    /// The fingerprint of every hex's position, elevation and terrain.
    pub fn digest(&self) -> Digest {
        let mut digester = Digester::new("hex heightmap");
        for Sample { position, elevation, terrain, .. } in self.samples() {
            digester.i64(position.q.into()).i64(position.r.into()).f64(elevation).text(terrain);
        }
        digester.finish()
    }

    fn sample(&self, &Cell { position, elevation, terrain }: &Cell) -> Sample<'_> {
        let terrain_index = terrain as usize;
        Sample { position, elevation, terrain: &self.terrains[terrain_index], terrain_index }
    }
}

impl PartialEq for Heightmap {
    fn eq(&self, other: &Self) -> bool {
        self.terrains == other.terrains && self.samples().eq(other.samples())
    }
}

pub(super) fn row_order(hex: Hex) -> (i32, i32) {
    (hex.r, hex.q)
}

/// The error for a list of hexes that holds `position` more than once.
pub(crate) fn given_twice(position: impl std::fmt::Display) -> SettingError {
    SettingError::new(format!("hex {position}"), "given twice", "given once")
}
