//! The choice of instruction set, made at run time.

use std::sync::OnceLock;
use std::{env, fmt};

use fearless_simd::Level;

/// An instruction set that this CPU has. It changes the speed of batch calls, never their result.
#[derive(Clone, Copy)]
pub struct VectorLevel(pub(in crate::noise) Option<Level>);

impl VectorLevel {
    /// Plain arithmetic, one sample at a time.
    pub const SCALAR: Self = Self(None);

    /// The widest level, which noise uses unless told otherwise.
    ///
    /// For testing and measuring, the environment variable `TERRAIN_VECTOR_LEVEL` can
    /// [`name`](Self::name) another that is [`available`](Self::available). It is read once.
    pub fn best() -> Self {
        static BEST: OnceLock<VectorLevel> = OnceLock::new();
        *BEST.get_or_init(|| {
            let named = env::var_os("TERRAIN_VECTOR_LEVEL")
                .and_then(|name| Self::available().into_iter().find(|level| name == level.name()));
            named.unwrap_or_else(|| Self(Some(Level::new()).filter(|level| !level.is_fallback())))
        })
    }

    /// Every level of this CPU, from scalar to the widest.
    pub fn available() -> Vec<Self> {
        let scalar = std::iter::once(Self::SCALAR);
        scalar.chain(vector_levels(Level::new()).map(|(_, level)| Self(Some(level)))).collect()
    }

    /// `scalar`, `sse2`, `sse4.2`, `avx2`, `avx512`, `neon` or `simd128`.
    pub fn name(self) -> &'static str {
        self.0.and_then(|level| vector_levels(level).last()).map_or("scalar", |(name, _)| name)
    }

    /// The `fearless_simd` token that proves this CPU has the level, or `None` for
    /// [`SCALAR`](Self::SCALAR). With it, a kernel of your own runs on noise's level.
    ///
    /// ```
    /// use terrain_core::noise::VectorLevel;
    ///
    /// let mut heights = [1.0_f32; 64];
    /// let mut double = || heights.iter_mut().for_each(|height| *height *= 2.0);
    /// match VectorLevel::best().token() {
    ///     Some(level) => fearless_simd::dispatch!(level, _simd => double()),
    ///     None => double(),
    /// }
    /// assert_eq!(heights, [2.0; 64]);
    /// ```
    ///
    /// The type belongs to `fearless_simd` 1, so this crate moves to a later major version of that
    /// one only with a major version of its own.
    pub fn token(self) -> Option<Level> {
        self.0
    }
}

impl fmt::Debug for VectorLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// The levels that `top` includes, narrowest first.
#[allow(unused_variables, reason = "some targets have no vector level")]
fn vector_levels(top: Level) -> impl Iterator<Item = (&'static str, Level)> {
    let levels = [
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        ("sse2", top.as_sse2().map(Level::Sse2)),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        ("sse4.2", top.as_sse4_2().map(Level::Sse4_2)),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        ("avx2", top.as_avx2().map(Level::Avx2)),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        ("avx512", top.as_avx512().map(Level::Avx512)),
        #[cfg(target_arch = "aarch64")]
        ("neon", top.as_neon().map(Level::Neon)),
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        ("simd128", top.as_wasm_simd128().map(Level::WasmSimd128)),
    ];
    levels.into_iter().filter_map(|(name, level): (_, Option<Level>)| Some((name, level?)))
}

/// Evaluates an expression with `$lanes` bound to the vectors of a [`Level`].
macro_rules! with_vectors {
    ($level:expr, $lanes:ident => $work:expr) => {
        fearless_simd::dispatch!($level, simd => {
            // Without this, the registers that a kernel spills may lie across cache lines, which
            // can cost a third of its speed by the luck of where the stack starts.
            std::hint::black_box(&mut $crate::noise::scratch::Aligned([0_u8]));
            let $lanes = $crate::noise::simd::Vector(simd);
            $work
        })
    };
}

/// Evaluates an expression with `$lanes` bound to the lanes of a [`VectorLevel`].
macro_rules! with_lanes {
    ($level:expr, $lanes:ident => $work:expr) => {
        match $level.0 {
            Some(level) => $crate::noise::simd::with_vectors!(level, $lanes => $work),
            None => {
                let $lanes = $crate::noise::simd::Scalar;
                $work
            }
        }
    };
}

pub(in crate::noise) use {with_lanes, with_vectors};
