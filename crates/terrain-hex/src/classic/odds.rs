//! The weighted choice of a hex's terrain.

use crate::{Biome, Terrain};

/// A biome's weights, adjusted for one kind of ground.
pub(super) struct Odds {
    terrains: &'static [(Terrain, f64)],
    running_sums: Vec<f64>,
    total: f64,
}

impl Odds {
    pub(super) fn new(biome: Biome, low: bool, fertile: bool) -> Self {
        let terrains = biome.weights();
        let mut total = 0.0;
        let running_sums = terrains.iter().map(|&(terrain, weight)| {
            total += match terrain {
                Terrain::Water => weight * if low { 2.0 } else { 0.3 },
                Terrain::LightWoods | Terrain::HeavyWoods if fertile => weight * 1.5,
                _ => weight,
            };
            total
        });
        Self { terrains, running_sums: running_sums.collect(), total }
    }

    /// The first terrain whose running sum reaches `roll`, from 0 to 1, times the total.
    #[inline]
    pub(super) fn pick(&self, roll: f64) -> Terrain {
        // Counting, unlike searching, has no branch for a random roll to defeat.
        let target = roll * self.total;
        self.terrains[self.running_sums.iter().filter(|&&sum| sum < target).count()].0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_weights(low: bool, fertile: bool, expected: [f64; 6]) {
        let odds = Odds::new(Biome::Temperate, low, fertile);
        let mut before = 0.0;
        for (sum, weight) in odds.running_sums.into_iter().zip(expected) {
            assert!((sum - before - weight).abs() < 1e-12, "{weight} in {expected:?}");
            before = sum;
        }
    }

    #[test]
    fn water_favours_low_ground_and_woods_fertile_ground() {
        assert_weights(true, false, [0.6, 0.12, 0.08, 0.2, 0.05, 0.05]);
        assert_weights(false, false, [0.6, 0.12, 0.08, 0.03, 0.05, 0.05]);
        assert_weights(true, true, [0.6, 0.18, 0.12, 0.2, 0.05, 0.05]);
    }

    #[test]
    fn a_roll_picks_by_running_sum() {
        use Terrain::{Clear, LightWoods, Mud, Water};
        let odds = Odds::new(Biome::Temperate, true, true);
        let picks = [0.0, 0.3, 0.499, 0.51, 0.8, 1.0].map(|roll| odds.pick(roll));
        assert_eq!(picks, [Clear, Clear, Clear, LightWoods, Water, Mud]);
        assert_eq!(Odds::new(Biome::Temperate, false, false).pick(0.5), Clear);
    }

    #[test]
    fn a_roll_equal_to_a_running_sum_takes_the_earlier_terrain() {
        let odds = Odds::new(Biome::Desert, false, false);
        assert_eq!(odds.total * 0.5, odds.running_sums[0]);
        assert_eq!(odds.pick(0.5), Terrain::Sand);
    }
}
