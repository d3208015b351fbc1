//! The numbers of Graham Relf's own world, The Forest, which he placed in the public domain.

use std::f64::consts::PI;

use crate::Feature;
use crate::area::round_half_up;

/// The profile of 1983.
#[rustfmt::skip]
pub(crate) const PROFILE: [i32; 256] = [
     77,  80,  84,  88,  92,  96, 101, 104, 108, 112, 115, 118, 120, 123, 126, 129,
    131, 133, 134, 134, 133, 133, 131, 130, 129, 126, 123, 122, 122, 122, 123, 125,
    126, 130, 134, 137, 137, 138, 138, 137, 135, 133, 129, 123, 118, 111, 105, 101,
     97,  93,  90,  86,  82,  78,  74,  71,  69,  67,  67,  67,  66,  67,  69,  71,
     73,  74,  73,  73,  71,  69,  66,  62,  58,  54,  52,  52,  54,  55,  58,  59,
     62,  63,  63,  65,  65,  65,  66,  66,  67,  69,  70,  73,  77,  80,  82,  85,
     88,  90,  93,  95,  96,  96,  96,  96,  93,  92,  90,  85,  80,  75,  71,  67,
     63,  60,  58,  55,  52,  50,  47,  44,  43,  41,  40,  39,  36,  35,  33,  32,
     30,  28,  24,  20,  15,  11,   7,   3,   2,   2,   2,   2,   2,   2,   3,   6,
      7,  10,  11,  15,  18,  22,  24,  25,  25,  26,  26,  25,  25,  25,  25,  25,
     26,  28,  29,  30,  33,  36,  37,  39,  39,  40,  40,  40,  39,  39,  39,  37,
     37,  37,  36,  36,  36,  35,  35,  33,  33,  32,  30,  28,  25,  20,  15,  11,
     10,   9,   9,   9,   9,  11,  14,  15,  17,  17,  18,  18,  18,  18,  18,  18,
     17,  17,  17,  15,  14,  13,  11,  11,  10,  10,  10,  11,  13,  14,  17,  20,
     22,  25,  28,  30,  35,  39,  41,  45,  50,  58,  63,  69,  73,  77,  80,  82,
     84,  84,  85,  85,  84,  84,  82,  81,  80,  75,  73,  71,  71,  73,  74,  75,
];

pub(super) const WAVES: usize = 5;
type Vectors = [[f64; 2]; WAVES];

pub(super) const HEIGHT: Vectors =
    [[0.0, 27.0], [13.0, 26.0], [21.0, 21.0], [22.0, 11.0], [29.0, 1.0]];
pub(super) const TOWN: Vectors =
    [[-43.0, -3.0], [-43.0, -12.0], [-56.0, 22.0], [31.0, 2.0], [4.0, 32.0]];
pub(super) const OPEN: Vectors =
    [[-24.0, 15.0], [-25.0, -54.0], [60.0, -34.0], [10.0, -51.0], [-30.0, -43.0]];
pub(super) const GROWTH: Vectors =
    [[-51.0, -44.0], [-62.0, 20.0], [-58.0, 27.0], [-64.0, -64.0], [33.0, -44.0]];
pub(super) const FEATURES: Vectors =
    [[15.0, -51.0], [-54.0, -62.0], [-34.0, -58.0], [-51.0, -64.0], [-43.0, 33.0]];

/// The original's source of arbitrary bits.
pub(crate) const PI_10000: f64 = PI * 10_000.0;

/// The feature at a whole-metre point, given the sum of the [`FEATURES`] waves there.
#[inline]
pub(super) fn feature([x, y]: [i64; 2], sum: i32) -> Feature {
    let product = x.wrapping_mul(y);
    let low_byte = |factor: f64| round_half_up(factor * product as f64) & 0xff;
    match round_half_up(product.wrapping_mul(sum.into()) as f64 / 128.0) & 0xfff {
        4 => common_feature(product as u8),
        8 if low_byte(PI * 1000.0) < 4 => Feature::ManMade,
        16 if low_byte(PI_10000) < 8 => Feature::Cone,
        _ => Feature::None,
    }
}

/// Rules out nearly every point that has no [`feature`]. It needs only 32 bits, so it runs on vectors.
#[derive(Clone, Copy)]
pub(super) struct Sieve {
    /// Added to the product, it rounds to 128ths and brings the least code that may count to 0.
    bias: i32,
    /// The bits that are then clear for every code that may count.
    mask: i32,
}

impl Sieve {
    /// For points that are no further from either axis than `furthest`.
    pub(super) fn within(furthest: [i64; 2]) -> Self {
        /// Up to this, x times y times a sum of 16 bits fits an `f64` exactly.
        const EXACT: u64 = 1 << (f64::MANTISSA_DIGITS - 16);
        let [x, y] = furthest.map(i64::unsigned_abs);
        // Further out, rounding moves the codes 4, 8 and 16 by up to 4.
        let (least, spread) =
            if x.saturating_mul(y) <= EXACT { (4, 0b1100) } else { (0, 0b1_1111) };
        Self { bias: 64 - 128 * least, mask: 128 * (0xfff - spread) }
    }

    #[inline(always)]
    pub(super) fn passes(self, x: i32, y: i32, sum: i32) -> bool {
        x.wrapping_mul(y).wrapping_mul(sum).wrapping_add(self.bias) & self.mask == 0
    }
}

/// One of the five common features, in the original's proportions.
pub(super) fn common_feature(byte: u8) -> Feature {
    match byte {
        0..32 => Feature::Mine,
        32..128 => Feature::Boulder,
        128..160 => Feature::Waterhole,
        160..200 => Feature::Knoll,
        _ => Feature::Root,
    }
}
