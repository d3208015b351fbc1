//! Seeds, streams, the generator and the digest, against references and pinned values.

use rand_core::{Rng as _, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use terrain_core::{Digester, Rng, Seed, Stream};

/// Pearson's statistic against an even spread, over its degrees of freedom: about 1 if even.
fn unevenness(counts: &[u32]) -> f64 {
    let mean = f64::from(counts.iter().sum::<u32>()) / counts.len() as f64;
    let squares = counts.iter().map(|&count| (f64::from(count) - mean) * (f64::from(count) - mean));
    squares.sum::<f64>() / mean / (counts.len() - 1) as f64
}

#[test]
fn the_generator_equals_an_independent_xoshiro() {
    for key in [0, 1, 42, u64::MAX] {
        let (mut ours, mut theirs) =
            (Stream::from(key).rng(), Xoshiro256PlusPlus::seed_from_u64(key));
        assert!((0..1000).all(|_| ours.next_u64() == theirs.next_u64()));
    }
    let (mut ours, mut theirs) = (Rng::from_seed([7; 32]), Xoshiro256PlusPlus::from_seed([7; 32]));
    let (mut a, mut b) = ([0; 24], [0; 24]);
    ours.fill_bytes(&mut a);
    theirs.fill_bytes(&mut b);
    assert_eq!((a, ours.next_u32()), (b, theirs.next_u32()));
    assert_ne!(Rng::from_seed([0; 32]).next_u64(), 0);
}

#[test]
fn every_sampler_is_pinned() {
    let seed: Seed = "dragon".parse().unwrap();
    let stream = seed.stream("towns");
    let mut rng = stream.rng();
    let mut order = [0, 1, 2, 3, 4, 5];
    rng.shuffle(&mut order);
    let drawn = format!(
        "{:x} {:x} {:x} {order:?} {} {} {} {:?} {:?} {}",
        seed.value(),
        stream.key(),
        stream.hash([-3, 7]),
        rng.range(-5..=5),
        rng.range(0..1000u64),
        rng.range(2.0..3.0),
        rng.weighted(&[1.0, 2.0, 3.0]),
        rng.choose(&['a', 'b', 'c']),
        Digester::new("kind").u64(1).i64(-1).f64(0.5).text("a").f32s(&[1.0]).finish(),
    );
    assert_eq!(
        drawn,
        "2a4d6a5030ea8ac1 b7c3742a81da8bd7 d16691cbf6c12a82 [4, 0, 5, 1, 2, 3] -1 437 \
         2.2389727207812586 Some(0) Some('a') b4633c88830b5092"
    );
}

#[test]
fn ranges_shuffles_and_weights_are_even() {
    let mut rng = Stream::from(1).rng();
    let (mut ranged, mut orders, mut weighted) = ([0; 51], [0; 24], [0; 4]);
    for _ in 0..60_000 {
        ranged[(rng.range(-25..=25) + 25) as usize] += 1;
        let mut order = [0, 1, 2, 3];
        rng.shuffle(&mut order);
        let later_smaller = |i: usize| order[i..].iter().filter(|&&item| item < order[i]).count();
        orders[later_smaller(0) * 6 + later_smaller(1) * 2 + later_smaller(2)] += 1;
        weighted[rng.weighted(&[1.0, 0.0, 3.0, f64::NAN]).unwrap()] += 1;
    }
    assert!(unevenness(&ranged) < 1.7 && unevenness(&orders) < 2.0);
    assert!(matches!(weighted, [14_500..15_500, 0, _, 0]), "{weighted:?}");
}

#[test]
#[expect(clippy::reversed_empty_ranges, reason = "they are what is tested")]
fn empty_and_full_ranges_do_not_panic() {
    let mut rng = Stream::from(2).rng();
    assert_eq!([rng.range(5..5), rng.range(5..2), rng.range(i32::MIN..i32::MIN)], [5, 5, i32::MIN]);
    assert_eq!(rng.range(1.0..1.0), 1.0);
    assert!((0..64).any(|_| rng.range(i64::MIN..=i64::MAX) < 0));
    assert_eq!(rng.choose::<u8>(&[]), None);
    assert_eq!(rng.weighted(&[0.0, -1.0]), None);
    assert_eq!(rng.weighted(&[f64::INFINITY]), None);
}

#[test]
fn neighbouring_places_and_seeds_are_unrelated() {
    let bucket = |seed: u64, place| (Stream::from(seed).hash(place) >> 61) as usize;
    for (next_seed, [east, north]) in [(0, [1, 0]), (0, [0, 1]), (1, [0, 0]), (1, [-1, 0])] {
        let mut pairs = [0; 64];
        for (x, y) in (-100..100).flat_map(|x| (-100..100).map(move |y| (x, y))) {
            pairs[bucket(0, [x, y]) * 8 + bucket(next_seed, [x + east, y + north])] += 1;
        }
        assert!(unevenness(&pairs) < 1.7, "{next_seed} {east} {north}");
    }
    let seed = Seed::from(3);
    assert_ne!(seed.stream("a").stream("b"), seed.stream("b").stream("a"));
    assert_ne!(seed.stream("a").hash([1, 2]), seed.stream("a").hash([2, 1]));
}

#[test]
fn seeds_survive_a_reader_that_has_only_doubles() {
    let exact = 1u64 << 53;
    for (seed, json) in [
        (Seed::from(exact), "9007199254740992"),
        (Seed::from(exact + 1), "\"9007199254740993\""),
        (Seed::from(u64::MAX), "\"18446744073709551615\""),
        ("misty valley".parse().unwrap(), "\"misty valley\""),
    ] {
        assert_eq!(serde_json::to_string(&seed).unwrap(), json);
        assert_eq!(serde_json::from_str::<Seed>(json).unwrap(), seed);
    }
    assert_eq!(serde_json::from_str::<Seed>("\"42\"").unwrap(), Seed::from(42));
}

#[test]
fn a_mistyped_number_is_not_taken_for_a_word() {
    for text in ["", "-1", "1.5", "1,000", "18446744073709551616"] {
        assert_eq!(text.parse::<Seed>().unwrap_err().setting, "seed", "{text}");
    }
}

#[test]
fn a_digest_knows_where_its_parts_end() {
    let of = |a: &str, b: &str| Digester::new("kind").text(a).text(b).finish();
    assert_ne!(of("ab", "c"), of("a", "bc"));
    let zeros = |zero: f32| Digester::new("kind").f32s(&[zero; 3000]).f64(zero.into()).finish();
    assert_eq!(zeros(0.0), zeros(-0.0));
}
