//! The crate as a user sees it. One binary, because linking costs more than these tests.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod board;
mod dem;
mod heights;
mod megamek;
mod npy;
mod vox;
