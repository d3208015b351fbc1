//! The rock: plains, hills, ranges and plateaus as a steepness to erode to, and the sea floor.

use terrain_core::Stream;

use super::KM;
use super::crust::{Column, Range};
use crate::LandConfig;
use crate::curves::{ease, greater, held, mix};
use crate::lattice::{Layer, Patch};
use crate::pattern::Pattern;

/// The [steepness](Layer::Steepness) of each kind of country.
const PLAIN: f32 = 0.007;
const HILLS: f32 = 0.045;
const FOOTHILLS: f32 = 0.033;
const RANGE: f32 = 0.195;
const PLATEAU: f32 = 0.17;

/// The values of their noise between which plains become hills, and any land a plateau.
const HILLY: [f32; 2] = [-0.3, 0.35];
const TABLED: [f32; 2] = [0.2, 0.28];

/// The metres at which a plateau's top lies, and how far it varies for each unit of noise.
const CAPROCK: f32 = 700.0;
const CAPROCK_VARIETY: f32 = 900.0;
/// In a range and away from plateaus the caprock is lifted clear, by up to this many metres.
const UNCAPPED: f32 = 9000.0;

/// Folded beds in each unit of the sutures' noise. A bed is about 12 km wide.
const BEDS: f32 = 26.0;

/// The depth of the crust at which the shelf ends.
pub(super) const SHELF: f32 = 0.07;
/// The depths of the shelf's edge and of the deep sea floor, in metres.
const SHELF_DEPTH: f32 = 130.0;
const ABYSS_DEPTH: f32 = 4200.0;

#[derive(Debug)]
pub(super) struct Geology {
    mountains: f32,
    ruggedness: f32,
    massifs: Pattern,
    hills: Pattern,
    plateaus: Pattern,
    caprock: Pattern,
}

impl Geology {
    pub(super) fn new(stream: Stream, config: &LandConfig) -> Self {
        let pattern = |name, km, octaves| Pattern::new(stream.stream(name), km * KM, octaves);
        Self {
            mountains: config.mountains as f32,
            ruggedness: config.ruggedness as f32,
            massifs: pattern("massifs", 55.0, 3),
            hills: pattern("hills", 170.0, 4),
            plateaus: pattern("plateaus", 260.0, 3),
            caprock: pattern("caprock", 210.0, 2),
        }
    }

    /// Writes the rock of each node of `patch`, over its column of `crust`. The ground is the sea
    /// floor, or a rough guess at the land that says only which way is inland.
    pub(super) fn write(&self, patch: &mut Patch, crust: &[Column]) {
        let window = patch.rect.window();
        let [massifs, hills, plateaus, caprock] =
            [&self.massifs, &self.hills, &self.plateaus, &self.caprock].map(|it| it.over(&window));
        for (index, column) in crust.iter().enumerate() {
            let Range { core, foothills, suture } = column.range;
            let hilly =
                ease(hills[index] + 0.3 * massifs[index] + 0.4 * (self.ruggedness - 1.0), HILLY);
            let lowland = mix(PLAIN, HILLS, hilly * hilly) * self.ruggedness.sqrt();
            let massif = held(1.0 + 1.3 * massifs[index], 0.3, 1.6);
            let highland = (RANGE * core + FOOTHILLS * foothills) * massif * self.mountains;
            let plateau = PLATEAU * ease(plateaus[index], TABLED) * ease(column.height, [0.0, 0.1]);
            patch[Layer::Steepness][index] = greater(lowland + highland, plateau);

            let top = (CAPROCK + CAPROCK_VARIETY * caprock[index]) * (1.0 + self.mountains) / 2.0;
            let uncapped = core * core + 0.3 * ease(plateaus[index], [TABLED[0], -0.1]);
            patch[Layer::Caprock][index] = top + UNCAPPED * self.mountains * uncapped;
            patch[Layer::Strata][index] = BEDS * suture + 0.5 * massifs[index];
            // Under a range the shelf is narrow.
            patch[Layer::Ground][index] = floor(column.height * (1.0 + 0.7 * foothills));
        }
    }
}

/// The height of the sea floor, in metres, over crust of `height`: a shelf, a slope and an abyss.
fn floor(height: f32) -> f32 {
    /// The depth of crust beyond the shelf at which the floor is half way down to the abyss.
    const SLOPE: f32 = 0.14;
    if height > 0.0 {
        return 1000.0 * height;
    }
    let beyond = greater(-height - SHELF, 0.0);
    let slope = beyond * beyond / (beyond * beyond + SLOPE * SLOPE);
    -1.0 - SHELF_DEPTH * -height / (SHELF + beyond) - (ABYSS_DEPTH - SHELF_DEPTH) * slope
}
