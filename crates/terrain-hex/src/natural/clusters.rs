//! Patches of terrain that a recipe adds to the biome's own.

use terrain_core::{Rng, SettingError, Stream};

use super::Draft;
use crate::Terrain;

const MOST_KINDS: usize = 32;
const LARGEST: u32 = 10_000;

/// Patches of one terrain, added on top of the biome's. They spare water, roads and buildings.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Cluster {
    /// What the patches are made of. Water keeps to level 0.
    pub terrain: Terrain,
    /// The part of the map that the patches cover together.
    #[cfg_attr(feature = "schema", schemars(range(min = 0, max = 1)))]
    pub density: f64,
    /// The hexes in each patch.
    #[cfg_attr(feature = "schema", schemars(range(min = 1, max = LARGEST)))]
    pub size: u32,
}

impl Cluster {
    /// Patches of `size` hexes of `terrain`, which cover the part `density` of the map.
    pub fn new(terrain: Terrain, density: f64, size: u32) -> Self {
        Self { terrain, density, size }
    }

    pub(crate) fn validate_all(clusters: &[Self]) -> Result<(), SettingError> {
        SettingError::check("the number of clusters", clusters.len(), 0..=MOST_KINDS)?;
        clusters.iter().enumerate().try_for_each(|(index, cluster)| {
            SettingError::check("density", cluster.density, 0.0..=1.0)
                .and_then(|()| SettingError::check("size", cluster.size, 1..=LARGEST))
                .map_err(|error| error.within(&format!("clusters[{index}]")))
        })
    }

    fn fits(&self, draft: &Draft, hex: usize) -> bool {
        let cell = &draft[hex];
        let is_spared = cell.is_water() || cell.road.is_some() || cell.terrain == Terrain::Building;
        let would_spill = self.terrain == Terrain::Water && cell.level > draft.datum;
        !is_spared && !would_spill && cell.terrain != self.terrain
    }

    /// Grows one patch of at most `size` hexes, and returns how many hexes of the map changed.
    fn grow(&self, draft: &mut Draft, start: usize, size: usize, rng: &mut Rng) -> usize {
        // A hex is listed once for each neighbour in the patch, which keeps the patch round.
        let (mut border, mut grown, mut changed) = (vec![start], 0, 0);
        while grown < size && !border.is_empty() {
            let hex = border.swap_remove(rng.range(0..border.len() as u32) as usize);
            if self.fits(draft, hex) {
                draft.claim(hex, self.terrain);
                border.extend(draft.sheet.neighbors(hex));
                grown += 1;
                changed += if draft.twin(hex) == hex { 1 } else { 2 };
            }
        }
        changed
    }
}

pub(crate) fn add(draft: &mut Draft, clusters: &[Cluster], stream: Stream) {
    for (index, cluster) in (0..).zip(clusters) {
        let mut rng = stream.at([index]).rng();
        let mut starts: Vec<usize> = (0..draft.sheet.len()).collect();
        rng.shuffle(&mut starts);
        let mut owed = (cluster.density * starts.len() as f64).round() as usize;
        // Patches start apart from their like for as long as there is room.
        for most_alike in [0, 6] {
            for &start in &starts {
                let alike = draft.count_around(start, |cell| cell.terrain == cluster.terrain);
                if owed > 0 && alike <= most_alike {
                    let size = owed.min(cluster.size as usize);
                    owed = owed.saturating_sub(cluster.grow(draft, start, size, &mut rng));
                }
            }
        }
    }
}
