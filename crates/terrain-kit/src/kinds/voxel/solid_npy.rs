//! Anyone's voxels as a `.npy` file, which is edited in place so that all else about it is kept.

use ndarray::{Array3, ShapeBuilder};
use terrain_core::SettingError;
use terrain_formats::npy::Header;

use crate::Error;
use crate::data::npy::{header, not_numbers};

/// A `.npy` file of three dimensions, whose values are solid unless they are zero.
#[derive(Clone)]
pub(super) struct SolidNpy {
    pub file: Vec<u8>,
    /// Where the values begin in `file`.
    start: usize,
    element: Element,
}

impl SolidNpy {
    /// The file, and its voxels, which lie in memory in the file's own order.
    pub(super) fn read(file: Vec<u8>) -> Result<(Self, Array3<bool>), Error> {
        let (header, start) = header(&file)?;
        let element = Element::of(&header)?;
        let solid = solid(&header, element, &file[start..])?;
        Ok((Self { file, start, element }, solid))
    }

    /// Writes 1 or 0 over each value that no longer agrees with `solid`, which came from
    /// [`read`](Self::read).
    pub(super) fn update(&mut self, solid: &Array3<bool>) {
        let values = self.file[self.start..].chunks_exact_mut(self.element.size);
        for (bytes, &is_solid) in values.zip(solid.as_slice_memory_order().unwrap_or_default()) {
            if self.element.is_solid(bytes) != is_solid {
                self.element.write(bytes, is_solid);
            }
        }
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
    Array3::from_shape_vec((z, y, x).set_f(header.is_fortran), values).map_err(Error::malformed)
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
        let name = &header.dtype;
        let (size, is_float, one) = match name.trim_start_matches(['<', '>', '|', '=']).as_bytes() {
            [b'b' | b'i' | b'u', size @ (b'1' | b'2' | b'4' | b'8')] => (size - b'0', false, 1),
            b"f2" => (2, true, 0x3c00),
            b"f4" => (4, true, 1_f32.to_bits().into()),
            b"f8" => (8, true, 1_f64.to_bits()),
            _ => return Err(not_numbers(name)),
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
