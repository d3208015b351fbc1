//! The elementary functions keep their bits, and agree with `libm`.

use std::f64::consts::FRAC_PI_2;

use terrain_core::{Digester, Stream, math};

type Function = fn(f64, f64) -> f64;

/// Each function beside `libm`'s, and the digest of its results on [`arguments`].
const FUNCTIONS: [(&str, Function, Function, &str); 10] = [
    ("sin", |x, _| math::sin(x), |x, _| libm::sin(x), "2dccb9b6eb7a31d6"),
    ("cos", |x, _| math::cos(x), |x, _| libm::cos(x), "809dca2d6dee4c42"),
    ("sin_cos.0", |x, _| math::sin_cos(x).0, |x, _| libm::sincos(x).0, "2dccb9b6eb7a31d6"),
    ("sin_cos.1", |x, _| math::sin_cos(x).1, |x, _| libm::sincos(x).1, "809dca2d6dee4c42"),
    ("tan", |x, _| math::tan(x), |x, _| libm::tan(x), "4983cc5c111b5338"),
    ("atan2", math::atan2, libm::atan2, "fdc75ea071b920e0"),
    ("exp", |x, _| math::exp(x), |x, _| libm::exp(x), "05177751193edbe6"),
    ("ln", |x, _| math::ln(x), |x, _| libm::log(x), "9ddeee3abdac3e9e"),
    ("erf", |x, _| math::erf(x), |x, _| libm::erf(x), "a3bbc230db59b1c7"),
    (
        "pow",
        |x, y| math::pow(x.abs(), y.clamp(-1e9, 1e9)),
        |x, y| libm::pow(x.abs(), y.clamp(-1e9, 1e9)),
        "4a65c77684be3f2a",
    ),
];

/// Pairs of special values, and of numbers of every size, thickest where methods change.
fn arguments() -> Vec<[f64; 2]> {
    let special = [0.0, 5e-324, 0.5, 1.0, 2.0, 709.9, 745.1, f64::MAX, f64::INFINITY, f64::NAN];
    let special = [special, special.map(|x| -x)].concat();
    let mut pairs: Vec<_> =
        special.iter().flat_map(|&x| special.iter().map(move |&y| [x, y])).collect();
    // Of all numbers, this one lies nearest to a quarter turn.
    pairs.push([6_381_956_970_095_103.0 * libm::exp2(797.0), 1.0]);

    let mut rng = Stream::from(1).rng();
    let mut number = || {
        let size = match rng.range(0..6u32) {
            0 => f64::from_bits(rng.range(0..f64::INFINITY.to_bits())),
            1 => rng.range(0.0..8.0),
            2 => libm::ldexp(rng.range(1.0..2.0), rng.range(-32..52)),
            3 => f64::from(rng.range(1..u32::MAX) >> rng.range(0..32u32)) * FRAC_PI_2,
            4 => f64::from(rng.range(1..20u32)) * FRAC_PI_2 / 2.0 + rng.range(-1e-5..1e-5),
            _ => f64::from(rng.range(1..100u32)) / 16.0 + rng.range(-1e-5..1e-5),
        };
        if rng.chance(0.5) { size } else { -size }
    };
    pairs.extend((0..200_000).map(|_| [number(), number()]));
    pairs
}

/// The bits of a number, with every NaN alike.
fn bits(value: f64) -> u64 {
    if value.is_nan() { u64::MAX } else { value.to_bits() }
}

/// If only this test fails, `libm` has changed. The digests below are what must hold.
#[test]
fn every_function_has_the_bits_of_libm() {
    let arguments = arguments();
    for (name, ours, theirs, _) in FUNCTIONS {
        for &[x, y] in &arguments {
            assert_eq!(bits(ours(x, y)), bits(theirs(x, y)), "{name} of {x:e}, {y:e}");
        }
    }
}

#[test]
fn every_function_keeps_its_bits() {
    let arguments = arguments();
    let digests = FUNCTIONS.map(|(name, function, ..)| {
        let mut digester = Digester::new("math");
        for &[x, y] in &arguments {
            digester.u64(bits(function(x, y)));
        }
        (name, digester.finish().to_string())
    });
    assert_eq!(digests, FUNCTIONS.map(|(name, .., digest)| (name, digest.to_owned())));
}
