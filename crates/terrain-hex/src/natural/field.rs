//! Smooth random values over the map.

use std::f32::consts::FRAC_1_SQRT_2;

use terrain_core::Stream;
use terrain_core::noise::{Basis, Noise2, NoiseConfig};

use super::Draft;
use crate::OddQ;

/// From one column to the next, where neighbours are 1 apart.
pub(crate) const COLUMN_PITCH: f64 = 0.866_025_403_784_438_6;
/// Each octave's weight as a part of the one before.
const PERSISTENCE: f64 = 0.4;
/// The values of [`margins`], by steps from the border.
const MARGINS: [f32; 3] = [1.0, 0.33, 0.0];

/// A value from about -1 to 1 for each hex, the same for twins. Its peaks lie about `spacing`
/// hexes apart.
pub(crate) fn field(draft: &Draft, stream: Stream, spacing: f64, octaves: u32) -> Vec<f32> {
    let mut config = NoiseConfig::new(Basis::Simplex, 1.0 / spacing, octaves);
    config.persistence = PERSISTENCE;
    sample(draft, stream, &config)
}

/// A value for each hex, the same for twins, with one round peak in every square of side `spacing`,
/// so that no part of the map is left without.
pub(super) fn knolls(draft: &Draft, stream: Stream, spacing: f64) -> Vec<f32> {
    let pits = sample(draft, stream, &NoiseConfig::new(Basis::Cellular, 1.0 / spacing, 1));
    pits.into_iter().map(|depth| -depth).collect()
}

/// 1 on the border, a third next to it, and 0 further in. A designer keeps hills, lakes and woods
/// off the border, where they would be cut in half and give a player little.
pub(super) fn margins(draft: &Draft) -> Vec<f32> {
    insets(draft).map(|inset| MARGINS[inset.min(2) as usize]).collect()
}

/// For each hex, the steps to the border.
pub(crate) fn insets(draft: &Draft) -> impl Iterator<Item = u32> + use<> {
    let [width, height] = draft.sheet.size().map(|side| side as i32);
    let inset =
        move |at: OddQ| at.column.min(at.row).min(width - 1 - at.column).min(height - 1 - at.row);
    draft.sheet.positions().map(move |at| inset(at) as u32)
}

fn sample(draft: &Draft, stream: Stream, config: &NoiseConfig) -> Vec<f32> {
    const BATCH: usize = 1024;
    let noise = Noise2::new(stream, config).expect("the settings are in range");

    let mut places = draft.sheet.positions().map(|at| {
        let stagger = f64::from(at.column % 2) / 2.0;
        [f64::from(at.column) * COLUMN_PITCH, f64::from(at.row) + stagger]
    });
    let (mut values, mut batch) = (vec![0.0; draft.sheet.len()], Vec::with_capacity(BATCH));
    for values in values.chunks_mut(BATCH) {
        batch.clear();
        batch.extend(places.by_ref().take(BATCH));
        noise.sample_points(&batch, values).expect("there is a place for each value");
    }
    if !draft.is_symmetric() {
        return values;
    }
    // A copy of one half would have a crease along the seam. A sum has none.
    (0..values.len()).map(|hex| (values[hex] + values[draft.twin(hex)]) * FRAC_1_SQRT_2).collect()
}
