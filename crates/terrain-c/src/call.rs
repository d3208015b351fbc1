//! The boundary: every exported call does its work inside one of these.

use std::any::Any;
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;

use crate::arguments::required;
use crate::float_mode;
use crate::status::{Failure, TERRAIN_ERROR_PANIC, TERRAIN_OK, TerrainStatus};

/// Does `work`, and turns an error or a panic into a code and a message.
pub(crate) fn guard(work: impl FnOnce() -> Result<(), Failure>) -> TerrainStatus {
    // The header tells the caller to give up the handles of a call that panicked.
    match float_mode::with_default(|| catch_unwind(AssertUnwindSafe(work))) {
        Ok(Ok(())) => TERRAIN_OK,
        Ok(Err(failure)) => failure.record(),
        Err(panic) => describe(&*panic).record(),
    }
}

/// Puts what `work` gives in `out`, which stays as it was on failure.
pub(crate) fn answer<T>(
    out: Option<&mut MaybeUninit<T>>,
    work: impl FnOnce() -> Result<T, Failure>,
) -> TerrainStatus {
    guard(|| {
        required("out", out)?.write(work()?);
        Ok(())
    })
}

/// Puts a new handle in `out`, or null on failure, so that it can always be freed.
pub(crate) fn make<T: Send + Sync>(
    mut out: Option<&mut MaybeUninit<*mut T>>,
    work: impl FnOnce() -> Result<T, Failure>,
) -> TerrainStatus {
    if let Some(out) = &mut out {
        out.write(ptr::null_mut());
    }
    answer(out, || Ok(Box::into_raw(Box::new(work()?))))
}

/// Drops a handle that [`make`] gave out.
pub(crate) fn free<T>(handle: Option<Box<T>>) {
    guard(|| {
        drop(handle);
        Ok(())
    });
}

fn describe(panic: &(dyn Any + Send)) -> Failure {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("it gave no reason");
    Failure::new(TERRAIN_ERROR_PANIC, &format!("a bug in terrain was caught: {text}"), "")
}
