//! Running out of memory, which must end as any other failure does.
//!
//! The kit refuses a map that plainly cannot fit. Nearer the limit only trying can tell, and Rust
//! answers a failed allocation by aborting, when it is too late to say anything.

use std::hint::black_box;
use std::io;

use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_kit::OutputOptions;

use crate::console;
use crate::error::memory_hint;

/// Files and meshes can take this many times the kit's estimate.
const MARGIN: u64 = 3;

/// The most that a sample or a pixel takes on its way to a file, which is as a vertex of a mesh.
const BYTES_PER_SAMPLE: u64 = 64;

/// The bytes for the samples or pixels that `options` ask for, of which a recipe knows nothing.
pub(crate) fn for_options(options: &OutputOptions) -> u64 {
    // A larger side is refused later, by name.
    let side = options.resolution.max(options.width).unwrap_or(0).min(MAX_WINDOW_SIDE);
    BYTES_PER_SAMPLE * u64::from(side).pow(2)
}

/// Prepares to run out if `estimate` bytes may not fit.
pub(crate) fn expect(estimate: u64) -> io::Result<()> {
    if is_short(estimate) { prepare_to_run_out() } else { Ok(()) }
}

/// Whether a map of `estimate` bytes may not fit.
pub(crate) fn is_short(estimate: u64) -> bool {
    let wanted = usize::try_from(estimate.saturating_mul(MARGIN)).unwrap_or(usize::MAX);
    // Pages that are never touched cost nothing, but the compiler must not see that they are not.
    black_box(&mut Vec::<u8>::new()).try_reserve_exact(wanted).is_err()
}

/// Gives the hint now, and has an abort end with the exit code of any other failure.
pub(crate) fn prepare_to_run_out() -> io::Result<()> {
    let Some(hint) = memory_hint() else { return Ok(()) };
    console::note(format_args!("memory is short for this map; if it runs out, {hint}"));
    #[cfg(unix)]
    signal_hook::flag::register_conditional_shutdown(
        signal_hook::consts::SIGABRT,
        crate::error::FAILURE.into(),
        std::sync::Arc::new(true.into()),
    )?;
    Ok(())
}
