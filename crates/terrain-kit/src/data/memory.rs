//! Refuses a map that cannot fit, since running out of memory later would end the process.

use std::hint::black_box;
use std::io;

/// A generator's estimate is generous and includes a picture. At least this share is always used.
const SURE_SHARE: f64 = 0.2;

/// Below this many bytes the question is not worth asking.
const NEGLIGIBLE: f64 = 32e6;

/// Asks the system for the least that a map of the `estimate` in bytes needs, and gives it back.
pub(crate) fn make_sure_of(estimate: f64) -> io::Result<()> {
    let least = SURE_SHARE * estimate;
    let mut room = Vec::<u8>::new();
    // Pages that are never touched cost nothing, but the compiler must not see that they are not.
    if least < NEGLIGIBLE || black_box(&mut room).try_reserve_exact(least as usize).is_ok() {
        black_box(&room);
        return Ok(());
    }
    let megabytes = (estimate / 1e6).ceil();
    let reason = format!("there is not enough memory: this map needs up to {megabytes} MB");
    Err(io::Error::new(io::ErrorKind::OutOfMemory, reason))
}
