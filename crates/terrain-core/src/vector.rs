//! Wider vectors for plain loops.

/// Runs `work` as AVX2 code where the CPU has that, with the same bits. Only what is inlined into it
/// gains.
///
/// No other level gets a copy: it would add to the time to compile, and other targets have their
/// vectors by default.
#[inline(always)]
pub(crate) fn vectorised(work: impl FnOnce()) {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if let Some(avx2) = crate::noise::VectorLevel::best().token().and_then(|it| it.as_avx2()) {
        return fearless_simd::Simd::vectorize(avx2, work);
    }
    work();
}
