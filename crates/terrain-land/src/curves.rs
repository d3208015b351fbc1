//! Small functions of numbers that have the same bits everywhere, and that vectorise.

/// The lesser of two numbers. Unlike `f32::min` it is one instruction, and has one answer for ±0.
#[inline(always)]
pub(crate) fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// The greater of two numbers, as [`lesser`].
#[inline(always)]
pub(crate) fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// `value`, held between `low` and `high`.
#[inline(always)]
pub(crate) fn held(value: f32, low: f32, high: f32) -> f32 {
    lesser(greater(value, low), high)
}

/// The number `share` of the way from `from` to `to`.
#[inline(always)]
pub(crate) fn mix(from: f32, to: f32, share: f32) -> f32 {
    from + (to - from) * share
}

/// 0 until `value` passes `start`, 1 once it passes `end`, and a smooth step between them.
#[inline(always)]
pub(crate) fn ease(value: f32, [start, end]: [f32; 2]) -> f32 {
    let share = held((value - start) * (1.0 / (end - start)), 0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// 1 at 0, a quarter at ±`width`, and ever less beyond.
#[inline(always)]
pub(crate) fn bell(value: f32, width: f32) -> f32 {
    let denominator = 1.0 + (value / width) * (value / width);
    1.0 / (denominator * denominator)
}

/// `value` while it is small, and never more than ±`limit`.
#[inline(always)]
pub(crate) fn saturated(value: f32, limit: f32) -> f32 {
    value * limit / (limit * limit + value * value + f32::MIN_POSITIVE).sqrt()
}

/// Close to the sine of so many whole `turns`, from two parabolas.
#[inline(always)]
pub(crate) fn wave(turns: f32) -> f32 {
    let phase = 2.0 * (turns - turns.floor()) - 1.0;
    -4.0 * phase * (1.0 - phase.abs())
}

/// The length of a vector.
#[inline(always)]
pub(crate) fn length([x, y]: [f32; 2]) -> f32 {
    (x * x + y * y).sqrt()
}

/// The distance between two points.
#[inline(always)]
pub(crate) fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    let [east, north] = [a[0] - b[0], a[1] - b[1]];
    (east * east + north * north).sqrt()
}

/// Does `work` with the widest vectors that pay on this CPU. Its loops, and those that it inlines,
/// go faster and give the same bits.
///
/// Only AVX2 gets a copy of its own. Other targets have their vectors by default, and a copy for
/// every level of x86 would double the time to compile.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if let Some(avx2) = terrain_core::noise::VectorLevel::best().token().and_then(|it| it.as_avx2())
    {
        return fearless_simd::Simd::vectorize(avx2, work);
    }
    work()
}
