//! The plugins in a real, headless `App`.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod background;
mod frames;
mod stream;
mod tiles;
