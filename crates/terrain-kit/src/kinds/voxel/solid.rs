//! Anyone's voxel map as a NumPy `.npy` file, to check and repair.

use std::io::Write;
use std::path::Path;

use ndarray::{Array3, ShapeBuilder};
use ndarray_npy::npy::header::Header;
use terrain_core::SettingError;
use terrain_validate::{Arena, Finding, Fixup, Rect, check_arena, repair_arena};

use crate::data::npy::header;
use crate::{Error, disk};

/// A `solid[z, y, x]` array from a `.npy` file, with spawns and an objective marked on it.
///
/// It may hold booleans or any numbers; whatever is not zero is solid. Saving keeps the type, and
/// every value that repair did not change.
#[derive(Clone)]
pub struct SolidGrid {
    arena: Arena,
    file: Vec<u8>,
    /// Where the values begin in `file`.
    start: usize,
    element: Element,
}

impl SolidGrid {
    /// Reads the array, and marks the regions on it.
    ///
    /// # Errors
    /// If the file is not a `.npy` array of three dimensions, or a region does not fit on it.
    pub fn load(path: impl AsRef<Path>, spawns: [Rect; 2], objective: Rect) -> Result<Self, Error> {
        let path = path.as_ref();
        Error::about(path, || Self::from_bytes(disk::read(path)?, spawns, objective))
    }

    /// Like [`load`](Self::load), from the content of a file.
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn from_bytes(
        file: impl Into<Vec<u8>>,
        spawns: [Rect; 2],
        objective: Rect,
    ) -> Result<Self, Error> {
        let file = file.into();
        let (header, start) = header(&file)?;
        let element = Element::of(&header)?;
        let arena = Arena::new(solid(&header, element, &file[start..])?, spawns, objective);
        arena.validate()?;
        Ok(Self { arena, file, start, element })
    }

    /// Every fault that makes it unplayable.
    pub fn check(&self) -> Vec<Finding> {
        check_arena(&self.arena)
    }

    /// Mends what can be mended, and returns the changes. New walls get the value 1.
    pub fn repair(&mut self) -> Vec<Fixup> {
        let fixups = repair_arena(&mut self.arena);
        let values = self.file[self.start..].chunks_exact_mut(self.element.size);
        for (bytes, &solid) in
            values.zip(self.arena.solid.as_slice_memory_order().unwrap_or_default())
        {
            if self.element.is_solid(bytes) != solid {
                self.element.write(bytes, solid);
            }
        }
        fixups
    }

    /// Writes a `.npy` file, whole or not at all.
    ///
    /// # Errors
    /// If the name has another extension, or the write fails.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("npy")) {
            return Err(SettingError::new(
                "the output",
                path.display(),
                "a .npy file, as the input is",
            )
            .into());
        }
        Error::about(path, || Ok(disk::replace(path, |file| file.write_all(&self.file))?))
    }
}

impl std::fmt::Debug for SolidGrid {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("SolidGrid").field(&self.arena).finish()
    }
}

fn solid(header: &Header, element: Element, data: &[u8]) -> Result<Array3<bool>, Error> {
    let &[z, y, x] = &header.shape[..] else {
        let shape = format!("{:?}", header.shape);
        return Err(SettingError::new("the array's shape", shape, "[z, y, x]").into());
    };
    if [z, y, x].into_iter().try_fold(element.size, usize::checked_mul) != Some(data.len()) {
        let bytes = data.len();
        return Err(Error::malformed(format!(
            "its {bytes} bytes of values do not fit the shape [{z}, {y}, {x}]"
        )));
    }
    let values = data.chunks_exact(element.size).map(|bytes| element.is_solid(bytes)).collect();
    Array3::from_shape_vec((z, y, x).set_f(header.layout.is_fortran()), values)
        .map_err(Error::malformed)
}

/// The type of the values.
#[derive(Clone, Copy)]
struct Element {
    size: usize,
    is_big_endian: bool,
    is_float: bool,
    /// The bits of the number 1.
    one: u64,
}

impl Element {
    fn of(header: &Header) -> Result<Self, SettingError> {
        let name = header.type_descriptor.as_string().map_or("", String::as_str);
        let (size, is_float, one) = match name.trim_start_matches(['<', '>', '|', '=']).as_bytes() {
            [b'b' | b'i' | b'u', size @ (b'1' | b'2' | b'4' | b'8')] => (size - b'0', false, 1),
            b"f2" => (2, true, 0x3c00),
            b"f4" => (4, true, 1_f32.to_bits().into()),
            b"f8" => (8, true, 1_f64.to_bits()),
            _ => {
                let given = &header.type_descriptor;
                return Err(SettingError::new(
                    "the array's type",
                    given,
                    "boolean, integer or float",
                ));
            }
        };
        Ok(Self { size: size.into(), is_big_endian: name.starts_with('>'), is_float, one })
    }

    fn is_solid(self, bytes: &[u8]) -> bool {
        // Minus zero is zero.
        let sign = self.is_float.then_some(if self.is_big_endian { 0 } else { self.size - 1 });
        bytes.iter().enumerate().any(|(at, &byte)| byte != 0 && (Some(at), byte) != (sign, 0x80))
    }

    fn write(self, bytes: &mut [u8], solid: bool) {
        bytes.copy_from_slice(&(self.one * u64::from(solid)).to_le_bytes()[..self.size]);
        if self.is_big_endian {
            bytes.reverse();
        }
    }
}
