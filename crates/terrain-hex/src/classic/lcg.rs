//! The linear congruential generator that classic hex maps are defined by.

use terrain_core::{Seed, SettingError};

const MULTIPLIER: u32 = 1_103_515_245;
const INCREMENT: u32 = 12_345;
const MASK: u32 = 0x7fff_ffff;

/// About the cost of recording an [`Orbit`], so walking never costs much more than the best choice.
const LONGEST_WALK: u64 = 20_000;

/// The generator `state = (state * 1103515245 + 12345) mod 2^31`, from the C standard's example
/// of `rand`. It is here to reproduce old maps; anything new should draw from a stream.
#[derive(Clone, Debug)]
pub(crate) struct Lcg(Engine);

#[derive(Clone, Debug)]
enum Engine {
    Exact { state: u32 },
    Rounded { state: u32, skipped: u64 },
    Recorded(Orbit),
}

impl Lcg {
    /// The generator in whole numbers, which visits all 2^31 states.
    ///
    /// # Errors
    /// If the seed is a number of more than 31 bits. A word gives the low 31 bits of its hash.
    pub(crate) fn exact(seed: &Seed) -> Result<Self, SettingError> {
        Ok(Self(Engine::Exact { state: first_state(seed)? }))
    }

    /// The generator as JavaScript runs it, rounding to a double before the mask. It soon falls
    /// into a cycle of some ten thousand states.
    ///
    /// # Errors
    /// As for [`exact`](Self::exact).
    pub(crate) fn javascript(seed: &Seed) -> Result<Self, SettingError> {
        Ok(Self(Engine::Rounded { state: first_state(seed)?, skipped: 0 }))
    }

    /// Takes a step and returns the new state.
    #[inline]
    pub(crate) fn next_state(&mut self) -> u32 {
        match &mut self.0 {
            Engine::Exact { state } => {
                *state = state.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT) & MASK;
                *state
            }
            Engine::Rounded { state, .. } => {
                *state = rounded_step(*state);
                *state
            }
            Engine::Recorded(orbit) => orbit.advance(1),
        }
    }

    /// Takes a step and returns a number from 0 to 1, both included.
    #[inline]
    pub(crate) fn next_unit(&mut self) -> f64 {
        f64::from(self.next_state()) / f64::from(MASK)
    }

    /// Takes `steps` steps, in a time that hardly depends on how many.
    pub(crate) fn skip(&mut self, steps: u64) {
        match &mut self.0 {
            Engine::Exact { state } => *state = jump(*state, steps),
            Engine::Rounded { state, skipped } if steps <= LONGEST_WALK - *skipped => {
                *skipped += steps;
                *state = (0..steps).fold(*state, |state, _| rounded_step(state));
            }
            Engine::Rounded { state, .. } => {
                self.0 = Engine::Recorded(Orbit::record(*state));
                self.skip(steps);
            }
            Engine::Recorded(orbit) => _ = orbit.advance(steps),
        }
    }
}

fn first_state(seed: &Seed) -> Result<u32, SettingError> {
    if seed.word().is_none() && seed.value() > MASK.into() {
        let allowed = format!("a word, or from 0 to {MASK} for a classic map");
        return Err(SettingError::new("seed", seed, allowed));
    }
    Ok(seed.value() as u32 & MASK)
}

#[inline]
fn rounded_step(state: u32) -> u32 {
    (f64::from(state) * f64::from(MULTIPLIER) + f64::from(INCREMENT)) as i64 as u32 & MASK
}

/// Squares the step again and again, as in Forrest Brown's "Random Number Generation with
/// Arbitrary Strides".
fn jump(mut state: u32, mut steps: u64) -> u32 {
    let (mut multiplier, mut increment) = (MULTIPLIER, INCREMENT);
    while steps > 0 {
        if steps & 1 == 1 {
            state = state.wrapping_mul(multiplier).wrapping_add(increment);
        }
        increment = increment.wrapping_mul(multiplier.wrapping_add(1));
        multiplier = multiplier.wrapping_mul(multiplier);
        steps >>= 1;
    }
    state & MASK
}

/// Every state that the rounded generator will ever reach. Rounding leaves no formula to jump by,
/// but it clears so many low bits that the list is short.
#[derive(Clone, Debug)]
struct Orbit {
    states: Vec<u32>,
    /// The state that follows the last.
    cycle_start: usize,
    current: usize,
}

impl Orbit {
    /// Finds the cycle by Richard Brent's method.
    fn record(first: u32) -> Self {
        let (mut states, mut cycle_start) = (vec![first], 0);
        let mut next = rounded_step(first);
        while next != states[cycle_start] {
            if states.len().is_power_of_two() {
                cycle_start = states.len();
            }
            states.push(next);
            next = rounded_step(next);
        }
        Self { states, cycle_start, current: 0 }
    }

    #[inline]
    fn advance(&mut self, steps: u64) -> u32 {
        self.current = match steps.checked_sub((self.states.len() - self.current) as u64) {
            None => self.current + steps as usize,
            Some(past_end) => {
                let period = (self.states.len() - self.cycle_start) as u64;
                self.cycle_start + (past_end % period) as usize
            }
        };
        self.states[self.current]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn both(seed: u64) -> [Lcg; 2] {
        [Lcg::exact, Lcg::javascript].map(|new| new(&seed.into()).unwrap())
    }

    fn five(mut lcg: Lcg) -> [u32; 5] {
        [(); 5].map(|()| lcg.next_state())
    }

    #[test]
    fn states_are_those_of_c_and_of_javascript() {
        let [exact, javascript] = both(12345).map(five);
        assert_eq!(exact, [1406932606, 654583775, 1449466924, 229283573, 1109335178]);
        assert_eq!(javascript, [1406932606, 654583808, 1358247936, 2138638336, 1459132416]);
    }

    #[test]
    fn different_seeds_start_differently() {
        for (mut one, mut other) in both(12345).into_iter().zip(both(54321)) {
            assert_ne!(one.next_unit(), other.next_unit());
        }
    }

    #[test]
    fn units_lie_from_zero_to_one() {
        for mut lcg in [0, 1, 999, MASK.into()].into_iter().flat_map(both) {
            assert!((0..10_000).all(|_| (0.0..=1.0).contains(&lcg.next_unit())));
        }
    }

    #[test]
    fn skipping_equals_stepping() {
        for mut skipper in [0, 1, 42, 12345, MASK.into()].into_iter().flat_map(both) {
            let mut stepper = skipper.clone();
            for steps in [0, 1, 2, 4100, 15_000, 897, 1, 0, 10_466, 65_536, 300_001] {
                skipper.skip(steps);
                (0..steps).for_each(|_| _ = stepper.next_state());
                assert_eq!(skipper.next_state(), stepper.next_state(), "after {steps}");
            }
        }
    }

    #[test]
    fn the_longest_skip_is_the_sum_of_its_halves() {
        for mut whole in both(7) {
            let mut halves = whole.clone();
            whole.skip(u64::MAX);
            halves.skip(u64::MAX / 2);
            halves.skip(u64::MAX / 2 + 1);
            assert_eq!(five(whole), five(halves));
        }
    }

    #[test]
    fn orbits_are_short() {
        for first in (0..MASK).step_by(5_000_011) {
            let orbit = Orbit::record(first);
            assert!(orbit.states.len() - orbit.cycle_start <= 10_466, "from {first}");
            assert!(orbit.states.len() < 50_000, "from {first}");
        }
    }

    #[test]
    fn a_large_number_is_refused_and_a_word_is_folded_in() {
        assert_eq!(Lcg::exact(&(1 << 31).into()).unwrap_err().value, "2147483648");
        let word: Seed = "dragon".parse().unwrap();
        let [folded, _] = both(word.value() % (1 << 31));
        assert_eq!(five(Lcg::exact(&word).unwrap()), five(folded));
    }
}
