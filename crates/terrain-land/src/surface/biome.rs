//! What covers the ground, from its warmth and its rain, after Whittaker (1975), and from its slope.

use terrain_core::named_enum;

use crate::curves::{ease, greater, length, lesser};

named_enum! {
    /// What covers the ground.
    #[derive(Default)]
    pub enum Biome as "biome" {
        /// Salt water.
        #[default]
        Sea = "sea",
        /// Still, fresh water.
        Lake = "lake",
        /// Running water.
        River = "river",
        /// Sand or shingle, just above the sea.
        Beach = "beach",
        /// Reeds and pools, on wet flood plains and low coasts.
        Marsh = "marsh",
        /// Sand and stones, where almost nothing grows.
        Desert = "desert",
        /// Bushes on dry ground.
        Scrub = "scrub",
        /// Dry grassland.
        Steppe = "steppe",
        /// Hot grassland with scattered trees.
        Savanna = "savanna",
        /// Green, open ground between woods.
        Meadow = "meadow",
        /// Trees that lose their leaves in winter.
        BroadleafForest = "broadleaf_forest",
        /// Pines and spruces, in cold lands and on mountains.
        ConiferForest = "conifer_forest",
        /// Hot, wet and dense forest.
        Rainforest = "rainforest",
        /// Turf and moss beyond the tree line.
        Tundra = "tundra",
        /// Crags and scree.
        Rock = "rock",
        /// Snow and ice that last all year.
        Snow = "snow",
        /// Fields round a town.
        Farmland = "farmland",
        /// The yards and buildings of a town.
        Town = "town",
        /// A road or a street.
        Road = "road",
    }
}

/// Mean temperatures in degrees Celsius, below which snow lasts, trees end, and conifers take over,
/// and above which the land is tropical.
const SNOW_LINE: f32 = -4.5;
const TREE_LINE: f32 = 0.5;
const CONIFER_LINE: f32 = 6.5;
const TROPICS: f32 = 20.0;

/// Rain as a share of what could evaporate, below which the land is desert, scrub and grassland.
const ARID: f32 = 0.2;
const SEMI_ARID: f32 = 0.36;
const DRY: f32 = 0.62;

/// All that decides the biome of a sample.
pub(super) struct Site {
    pub(super) height: f32,
    pub(super) water_level: f32,
    pub(super) slope: [f32; 2],
    pub(super) from_river: f32,
    pub(super) sediment: f32,
    pub(super) temperature: f32,
    pub(super) rainfall: f32,
    pub(super) mottle: f32,
    /// Metres between the nodes of its level.
    pub(super) spacing: f32,
}

impl Site {
    /// It weighs every rule with no branch, so that a loop over sites vectorises.
    #[inline(always)]
    pub(super) fn biome(&self) -> Biome {
        // A coarse level averages cliffs with what lies round them.
        let steepness = length(self.slope) * (1.0 + 0.6 * ease(self.spacing, [48.0, 800.0]));
        // Slopes that face south are warmer and drier.
        let sun = self.slope[1];
        let temperature = self.temperature + 1.2 * self.mottle + 2.0 * sun;
        let floor = ease(self.sediment, [0.5, 6.0]) * ease(steepness, [0.08, 0.02]);
        let evaporation = 0.3 + 0.045 * greater(self.temperature, 0.0);
        let moisture =
            self.rainfall / evaporation * (1.0 + 0.3 * self.mottle - 0.4 * sun + 0.15 * floor);

        // Trees hold on to slopes that would otherwise be bare.
        let crag = 0.68 + 0.5 * ease(temperature, [-1.0, 3.0]) * ease(moisture, [0.2, 0.9]);
        let (is_snowy, is_treeless) = (temperature < SNOW_LINE, temperature < TREE_LINE);
        let is_crag = steepness > crag + 0.12 * self.mottle + if is_snowy { 0.2 } else { 0.0 };
        let is_beach =
            (self.height < 0.25 + 12.0 * lesser(steepness, 0.12)) & (self.from_river > 1e3);
        let is_low = (floor > 0.5) | (self.height < 2.0);
        let is_marsh = (moisture > 1.1) & (steepness < 0.003) & (self.mottle < -0.2) & is_low;
        let is_wet = self.height < self.water_level;
        first_of(
            [
                (is_wet & (self.water_level <= 0.0), Biome::Sea),
                (is_wet & (self.from_river < 0.0), Biome::River),
                (is_wet, Biome::Lake),
                (is_crag, Biome::Rock),
                (is_snowy, Biome::Snow),
                (is_beach, Biome::Beach),
                (is_treeless & (temperature < SNOW_LINE + 3.0 * steepness), Biome::Rock),
                (is_treeless, Biome::Tundra),
                (is_marsh, Biome::Marsh),
            ],
            self.plants(temperature, moisture, steepness - 0.2 * floor),
        )
    }

    #[inline(always)]
    fn plants(&self, temperature: f32, moisture: f32, steepness: f32) -> Biome {
        let is_tropical = temperature > TROPICS;
        // Woods hold to slopes and river banks, and leave level ground open.
        let bank = ease(self.from_river, [12.0, 2.0]);
        let woods =
            self.mottle + 0.55 * lesser(moisture, 1.5) + 1.3 * lesser(steepness, 0.35) + 0.5 * bank;
        let is_open = (woods < 0.75) | (moisture + 0.3 * bank < DRY);
        first_of(
            [
                ((moisture < ARID) & (bank <= 0.5), Biome::Desert),
                (moisture < SEMI_ARID, Biome::Scrub),
                (is_open & is_tropical, Biome::Savanna),
                (is_open & (moisture < DRY), Biome::Steppe),
                (is_open, Biome::Meadow),
                (temperature < CONIFER_LINE, Biome::ConiferForest),
                (is_tropical, Biome::Rainforest),
            ],
            Biome::BroadleafForest,
        )
    }
}

/// The biome of the first of `rules` that holds.
#[inline(always)]
fn first_of<const N: usize>(rules: [(bool, Biome); N], otherwise: Biome) -> Biome {
    let mut chosen = otherwise;
    for (holds, biome) in rules.into_iter().rev() {
        chosen = std::hint::select_unpredictable(holds, biome, chosen);
    }
    chosen
}
