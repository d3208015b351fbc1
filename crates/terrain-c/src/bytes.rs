//! Text and files that the library gives out.

use std::ffi::c_char;
use std::fmt::Display;
use std::ptr;

use serde::Serialize;

use crate::call::free;

/// Text, or the content of a file.
#[derive(Debug)]
pub struct TerrainBytes(Vec<u8>);

impl TerrainBytes {
    pub(crate) fn new(mut content: Vec<u8>) -> Self {
        content.reserve_exact(1);
        content.push(0);
        Self(content)
    }

    pub(crate) fn text(text: impl Display) -> Self {
        Self::new(text.to_string().into())
    }

    pub(crate) fn json(value: &impl Serialize) -> Self {
        Self::new(serde_json::to_vec(value).expect("plain data"))
    }
}

/// The bytes and then a zero byte, so that text can be used as it is. NULL gives NULL.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_bytes_data(bytes: Option<&TerrainBytes>) -> *const c_char {
    bytes.map_or(ptr::null(), |bytes| bytes.0.as_ptr().cast())
}

/// The number of bytes before that zero. NULL gives 0.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_bytes_size(bytes: Option<&TerrainBytes>) -> usize {
    bytes.map_or(0, |bytes| bytes.0.len() - 1)
}

/// Frees the bytes. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_bytes_free(bytes: Option<Box<TerrainBytes>>) {
    free(bytes);
}
