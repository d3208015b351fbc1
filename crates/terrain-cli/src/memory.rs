//! Running out of memory, which must end as any other failure does.
//!
//! The kit refuses a map that plainly cannot fit. Nearer the limit only trying can tell, and Rust
//! answers a failed allocation by aborting, when it is too late to say anything.

use std::hint::black_box;
use std::io;

use crate::console;
use crate::error::MEMORY_HINT;

/// Files and meshes can take this many times the kit's estimate.
const MARGIN: u64 = 3;

/// Whether a map of `estimate` bytes may not fit.
pub(crate) fn is_short(estimate: u64) -> bool {
    let wanted = usize::try_from(estimate.saturating_mul(MARGIN)).unwrap_or(usize::MAX);
    // Pages that are never touched cost nothing, but the compiler must not see that they are not.
    black_box(&mut Vec::<u8>::new()).try_reserve_exact(wanted).is_err()
}

/// Gives the hint now, and has an abort end with the exit code of any other failure.
pub(crate) fn prepare_to_run_out() -> io::Result<()> {
    console::note(format_args!("memory is short for this map; if it runs out, {MEMORY_HINT}"));
    #[cfg(unix)]
    signal_hook::flag::register_conditional_shutdown(
        signal_hook::consts::SIGABRT,
        crate::error::FAILURE.into(),
        std::sync::Arc::new(true.into()),
    )?;
    Ok(())
}
