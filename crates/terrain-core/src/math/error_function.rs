//! Gauss's error function, by a ratio of polynomials in each of four ranges.

use super::{exp, magnitude, polynomial, shortened};

/// The error function: the share of a normal distribution that lies within `x * sqrt(2)` standard
/// deviations of its mean, with the sign of `x`.
pub fn erf(x: f64) -> f64 {
    /// The magnitude of 1 / 0.35, where one fit of the tail gives way to the other.
    const FAR: u32 = 0x4006_db6d;
    /// Under this, the function is a straight line.
    const TINY: f64 = 1.0 / (1 << 28) as f64;
    /// Eight times by how much the slope at 0 exceeds 1. The factor keeps clear of underflow.
    const EXCESS_SLOPE: f64 = 1.0270333367641007;
    /// Close to erf(1), and short enough to subtract from 1 exactly.
    const NEAR_ONE: f64 = 0.8450629115104675;

    let size = x.abs();
    let complement = if size < TINY {
        return 0.125 * (8.0 * x + EXCESS_SLOPE * x);
    } else if size < 0.84375 {
        return x + x * MIDDLE.at(x * x);
    } else if size < 1.25 {
        1.0 - NEAR_ONE - SHOULDER.at(size - 1.0)
    } else if size >= 6.0 {
        0.0
    } else {
        let inverse = 1.0 / (size * size);
        let fit = if magnitude(size) < FAR { TAIL.at(inverse) } else { FAR_TAIL.at(inverse) };
        // exp(-size^2) in two factors, of which the first has an exact argument.
        let short = shortened(size);
        exp(-short * short - TAIL_OFFSET) * exp((short - size) * (short + size) + fit) / size
    };
    (1.0 - complement).copysign(x)
}

/// One polynomial over another, each with its constant term first.
struct Rational<const A: usize, const B: usize> {
    above: [f64; A],
    below: [f64; B],
}

impl<const A: usize, const B: usize> Rational<A, B> {
    fn at(&self, x: f64) -> f64 {
        polynomial(x, self.above) / polynomial(x, self.below)
    }
}

/// What the fits of the tail have added to them, to keep them near zero.
const TAIL_OFFSET: f64 = 0.5625;

/// `erf(x) / x - 1`, in terms of `x^2`.
const MIDDLE: Rational<5, 6> = Rational {
    above: [
        0.12837916709551256,
        -0.3250421072470015,
        -0.02848174957559851,
        -0.005770270296489442,
        -2.3763016656650163e-5,
    ],
    below: [
        1.0,
        0.39791722395915535,
        0.0650222499887673,
        0.005081306281875766,
        0.00013249473800432164,
        -3.960228278775368e-6,
    ],
};

/// `erf(x)` less its value near 1, in terms of `x - 1`.
const SHOULDER: Rational<7, 7> = Rational {
    above: [
        -0.0023621185607526594,
        0.41485611868374833,
        -0.3722078760357013,
        0.31834661990116175,
        -0.11089469428239668,
        0.035478304325618236,
        -0.002166375594868791,
    ],
    below: [
        1.0,
        0.10642088040084423,
        0.540397917702171,
        0.07182865441419627,
        0.12617121980876164,
        0.01363708391202905,
        0.011984499846799107,
    ],
};

/// `ln(x * (1 - erf(x))) + x^2 + TAIL_OFFSET` from 1.25 to 1 / 0.35, in terms of `1 / x^2`.
const TAIL: Rational<8, 9> = Rational {
    above: [
        -0.009864944034847148,
        -0.6938585727071818,
        -10.558626225323291,
        -62.375332450326006,
        -162.39666946257347,
        -184.60509290671104,
        -81.2874355063066,
        -9.814329344169145,
    ],
    below: [
        1.0,
        19.651271667439257,
        137.65775414351904,
        434.56587747522923,
        645.3872717332679,
        429.00814002756783,
        108.63500554177944,
        6.570249770319282,
        -0.0604244152148581,
    ],
};

/// `ln(x * (1 - erf(x))) + x^2 + TAIL_OFFSET` from 1 / 0.35 on, in terms of `1 / x^2`.
const FAR_TAIL: Rational<7, 8> = Rational {
    above: [
        -0.0098649429247001,
        -0.799283237680523,
        -17.757954917754752,
        -160.63638485582192,
        -637.5664433683896,
        -1025.0951316110772,
        -483.5191916086514,
    ],
    below: [
        1.0,
        30.33806074348246,
        325.7925129965739,
        1536.729586084437,
        3199.8582195085955,
        2553.0504064331644,
        474.52854120695537,
        -22.44095244658582,
    ],
};
