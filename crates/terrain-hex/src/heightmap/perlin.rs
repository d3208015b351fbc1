//! Ken Perlin's gradient noise, with the values that version 0.9 of the `noise` crate gives.
//!
//! The style is defined on those values. That crate leaves its table to `rand`'s shuffle, and
//! neither promises to keep it, so the noise is worked out here.

use std::f64::consts::SQRT_2;

/// The noise repeats after this many cells.
const PERIOD: usize = 256;

pub(super) struct Perlin {
    /// Each number under [`PERIOD`] once, in an order that the seed decides.
    permutation: [u8; PERIOD],
}

impl Perlin {
    pub(super) fn new(seed: u32) -> Self {
        let mut rng = Xorshift([1, seed, seed, seed]);
        let mut permutation = std::array::from_fn(|index| index as u8);
        // Fisher and Yates's shuffle.
        for last in (1..PERIOD).rev() {
            permutation.swap(last, rng.below(last as u32 + 1) as usize);
        }
        Self { permutation }
    }

    /// The noise at a point, from -1 to 1.
    #[inline]
    pub(super) fn get(&self, point: [f64; 2]) -> f64 {
        let [(column, x), (row, y)] = point.map(cell_and_offset);
        let corner = |east: u8, north: u8| {
            let entry = |index: u8| self.permutation[usize::from(index)];
            let hash = entry(entry(column.wrapping_add(east)) ^ row.wrapping_add(north));
            // The two low bits pick one of the four diagonal gradients.
            let (x, y) = (x - f64::from(east), y - f64::from(north));
            (if hash & 1 == 0 { x } else { -x }) + (if hash & 2 == 0 { y } else { -y })
        };
        let side = |east| blend(corner(east, 0), corner(east, 1), fade(y));
        (blend(side(0), side(1), fade(x)) * (2.0 / SQRT_2)).clamp(-1.0, 1.0)
    }
}

/// A coordinate's cell within the period, and how far into that cell it lies, from 0 to 1.
#[inline]
fn cell_and_offset(coordinate: f64) -> (u8, f64) {
    /// Beyond this, whole periods are dropped, so that the cell always fits an integer.
    const FAR: f64 = 1e9;
    let coordinate = if coordinate.abs() < FAR { coordinate } else { coordinate % PERIOD as f64 };
    // Zero and the negative whole numbers count as the far end of the cell before them.
    let cell = if coordinate > 0.0 { coordinate as i32 } else { coordinate as i32 - 1 };
    (cell as u8, coordinate - f64::from(cell))
}

/// Perlin's quintic curve from 0 to 1, which is level at both ends.
fn fade(share: f64) -> f64 {
    share * share * share * (share * (share * 6.0 - 15.0) + 10.0)
}

fn blend(from: f64, to: f64, share: f64) -> f64 {
    to * share + from * (1.0 - share)
}

/// George Marsaglia's xorshift generator with 128 bits of state.
struct Xorshift([u32; 4]);

impl Xorshift {
    fn next(&mut self) -> u32 {
        let [oldest, second, third, newest] = self.0;
        let mixed = oldest ^ (oldest << 11);
        let next = newest ^ (newest >> 19) ^ mixed ^ (mixed >> 8);
        self.0 = [second, third, newest, next];
        next
    }

    /// A number under `limit`: the high half of a product, unless the low half shows a bias.
    fn below(&mut self, limit: u32) -> u32 {
        let unbiased = limit << limit.leading_zeros();
        loop {
            let product = u64::from(self.next()) * u64::from(limit);
            if (product as u32) < unbiased {
                return (product >> 32) as u32;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use noise::NoiseFn;

    use super::*;

    #[test]
    fn values_have_the_bits_of_the_noise_crate() {
        let mut rng = terrain_core::Stream::from(1).rng();
        for seed in (0..200).chain([u32::MAX, 1 << 31]) {
            let (ours, theirs) = (Perlin::new(seed), noise::Perlin::new(seed));
            for reach in [3.0, 600.0, 2e9].repeat(100) {
                let point: [f64; 2] = [(); 2].map(|()| rng.range(-reach..reach));
                for point in [point, [point[0].round(), point[1]], point.map(f64::round)] {
                    assert_eq!(ours.get(point), theirs.get(point), "seed {seed} at {point:?}");
                }
            }
        }
    }
}
