//! The classic styles: MekStation's generator, reproduced hex for hex.
//!
//! One random sequence gives a square table of gradients for elevation, another for the woods,
//! and then a roll for each hex. The order of every sum and product is part of the definition.

mod field;
mod lcg;
mod odds;

use terrain_core::SettingError;

use self::field::{Field, Layers};
pub(crate) use self::lcg::Lcg;
use self::odds::Odds;
use crate::{BattleMap, Biome, Terrain};

const ELEVATION: Layers = Layers { scale: 0.15, octaves: 3 };
const GROWTH: Layers = Layers { scale: 0.2, octaves: 2 };

const HIGHEST_LEVEL: i32 = 3;
/// Ground up to this level is low. Water is likelier there, and never lies higher.
const WATER_LEVEL: i32 = 1;
/// Woods are likelier where the growth field is above this.
const FERTILE_ABOVE: f64 = 0.3;

/// `size` has been checked.
pub(crate) fn generate(
    mut lcg: Lcg,
    biome: Biome,
    size: [u32; 2],
) -> Result<BattleMap, SettingError> {
    let elevation = Field::draw(&mut lcg, ELEVATION, size);
    let growth = Field::draw(&mut lcg, GROWTH, size);
    let odds = [false, true].map(|low| [false, true].map(|fertile| Odds::new(biome, low, fertile)));

    let mut elevations = vec![0.0; size[0] as usize];
    let mut growths = elevations.clone();
    BattleMap::from_fn(size, |at| {
        let column = at.column as usize;
        if column == 0 {
            elevation.fill_row(at.row as u32, &mut elevations);
            growth.fill_row(at.row as u32, &mut growths);
        }
        let level = level(elevations[column]);
        let (low, fertile) = (level <= WATER_LEVEL, growths[column] > FERTILE_ABOVE);
        let terrain = odds[usize::from(low)][usize::from(fertile)].pick(lcg.next_unit());
        (if terrain == Terrain::Water { level.min(WATER_LEVEL) } else { level }, terrain)
    })
}

/// The level for a field value from 0 to 1.
fn level(value: f64) -> i32 {
    ((value * f64::from(HIGHEST_LEVEL + 1)) as i32).clamp(0, HIGHEST_LEVEL)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_quarter_of_the_range_is_a_level() {
        let values = [0.0, 0.1, 0.25, 0.499, 0.5, 0.75, 0.95, 1.0];
        assert_eq!(values.map(level), [0, 0, 1, 1, 2, 3, 3, 3]);
    }
}
