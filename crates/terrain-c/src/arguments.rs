//! C's pointers as Rust's values. All that can be checked is checked before anything is read.

use std::ffi::{CStr, c_char, c_void};
use std::marker::PhantomData;
use std::ops::ControlFlow;
use std::ptr;

use serde::de::DeserializeOwned;
use terrain_kit::{Recipe, SettingError};

use crate::status::{Failure, TERRAIN_ERROR_SHORT_BUFFER};

/// The most samples along a side of a grid.
pub(crate) const MAX_SIDE: usize = terrain_core::limits::MAX_WINDOW_SIDE as usize;

/// A `const char *`: null, or text that ends in a zero byte and lasts for `'a`.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct Text<'a>(*const c_char, PhantomData<&'a CStr>);

impl<'a> From<Option<&'a CStr>> for Text<'a> {
    fn from(text: Option<&'a CStr>) -> Self {
        Self(text.map_or(ptr::null(), CStr::as_ptr), PhantomData)
    }
}

impl<'a> Text<'a> {
    pub(crate) fn optional(self, name: &str) -> Result<Option<&'a str>, Failure> {
        if self.0.is_null() {
            return Ok(None);
        }
        // SAFETY: it came from a `CStr`, or from a caller in C, who promises the same.
        unsafe { CStr::from_ptr(self.0) }.to_str().map(Some).map_err(|error| {
            Failure::argument(name, format!("not UTF-8 at byte {}", error.valid_up_to()), "UTF-8")
        })
    }

    pub(crate) fn required(self, name: &str) -> Result<&'a str, Failure> {
        required(name, self.optional(name)?)
    }

    pub(crate) fn recipe(self) -> Result<Recipe, Failure> {
        Ok(self.required("recipe")?.parse()?)
    }

    pub(crate) fn json<T: DeserializeOwned>(self, name: &str) -> Result<T, Failure> {
        let text = self.required(name)?;
        let refusal = |error| SettingError::new(name, text, format!("well formed: {error}"));
        Ok(serde_json::from_str(text).map_err(refusal)?)
    }

    /// Null stands for the defaults.
    pub(crate) fn options<T: DeserializeOwned + Default>(self) -> Result<T, Failure> {
        if self.0.is_null() { Ok(T::default()) } else { self.json("options") }
    }
}

pub(crate) fn required<T>(name: &str, pointer: Option<T>) -> Result<T, Failure> {
    pointer.ok_or_else(|| Failure::argument(name, "NULL", "given"))
}

/// Refuses a count that cannot be true, before it is multiplied or trusted.
pub(crate) fn at_most(name: &str, count: usize, most: usize) -> Result<usize, Failure> {
    if count > most {
        return Err(Failure::argument(name, count, format!("at most {most}")));
    }
    Ok(count)
}

/// A number that the kit keeps in a byte, which must not wrap on its way there.
pub(crate) fn byte(name: &str, value: u32) -> Result<u8, Failure> {
    value.try_into().map_err(|_| Failure::argument(name, value, "a small number"))
}

/// The caller's list. An empty one may be null, as C++ gives that for an empty vector.
///
/// # Safety
/// Unless it is null, `values` must lead to `count` values that do not change during `'a`.
pub(crate) unsafe fn list<'a, T>(
    name: &str,
    values: *const T,
    count: usize,
) -> Result<&'a [T], Failure> {
    if count == 0 {
        return Ok(&[]);
    }
    required(name, (!values.is_null()).then_some(()))?;
    if !values.is_aligned() {
        return Err(Failure::argument(name, format!("at {values:p}"), "aligned for its type"));
    }
    at_most(&format!("the length of {name}"), count, isize::MAX as usize / size_of::<T>())?;
    // SAFETY: the caller vouches for all that was not just checked.
    Ok(unsafe { std::slice::from_raw_parts(values, count) })
}

/// Copies `bytes` to the start of the caller's buffer, if they fit.
///
/// # Safety
/// Unless it is null, `buffer` must lead to `size` bytes that may be written.
pub(crate) unsafe fn fill(buffer: *mut u8, size: usize, bytes: &[u8]) -> Result<(), Failure> {
    if bytes.is_empty() {
        return Ok(());
    }
    required("buffer", (!buffer.is_null()).then_some(()))?;
    if at_most("size", size, isize::MAX as usize)? < bytes.len() {
        let message = format!("the buffer has {size} bytes, but must have {}", bytes.len());
        return Err(Failure::new(TERRAIN_ERROR_SHORT_BUFFER, &message, "size"));
    }
    // SAFETY: the buffer is long enough.
    unsafe { ptr::copy(bytes.as_ptr(), buffer, bytes.len()) };
    Ok(())
}

/// Is told the share of an erosion that is done, from 0 to 1, on the thread that asked for it.
/// It returns 0 to go on, and anything else to stop. It must not throw, or leave by `longjmp`.
pub type TerrainProgress = Option<extern "C" fn(user: *mut c_void, share: f32) -> i32>;

/// The caller's callback as the kit takes it.
pub(crate) fn listener(
    progress: TerrainProgress,
    user: *mut c_void,
) -> impl FnMut(f32) -> ControlFlow<()> {
    move |share| match progress.map_or(0, |progress| progress(user, share)) {
        0 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    }
}
