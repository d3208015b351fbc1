//! The ground that every terrain generator stands on: seeds, random numbers, noise, erosion and
//! digests, all with the same bits on every CPU.
//!
//! ```
//! use terrain_core::Seed;
//!
//! let seed: Seed = "misty valley".parse()?;
//!
//! // Each stage draws from its own stream, so changing one stage moves no other.
//! let mut towns = seed.stream("towns").rng();
//! assert!((3..=6).contains(&towns.range(3..=6)));
//! # Ok::<(), terrain_core::SettingError>(())
//! ```
//!
//! The features `serde` and `schema` add saving and JSON Schema, and `noise` adds adapters to and
//! from that crate's `NoiseFn`. None of them changes a value.

/// The plain data of [`walk`] that the record of an arena holds.
pub mod arena {
    #[doc(no_inline)]
    pub use crate::walk::{Fixup, Rect, Remedy, Way};
}
mod digest;
pub mod erosion;
pub mod flow;
pub mod isolines;
pub mod limits;
pub mod math;
pub mod names;
pub mod noise;
mod rng;
mod seed;
mod setting;
mod stream;
mod vector;
pub mod walk;
mod window;

pub use digest::{Digest, Digester};
#[doc(no_inline)]
pub use ndarray;
#[doc(no_inline)]
pub use rand_core;
pub use rng::{Rng, SampleRange};
pub use seed::Seed;
pub use setting::SettingError;
pub use stream::Stream;
pub use window::{BufferError, Window};
