//! One array in NumPy's `.npy` form, of any type of number.

use ndarray::{ArrayViewD, ShapeBuilder};
use ndarray_npy::npy::header::Header;
use terrain_core::SettingError;

use crate::Error;

/// What every `.npy` file starts with.
pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";

/// Far above any real header, which the parser would allocate and descend into unchecked.
const MAX_HEADER_BYTES: usize = 4096;

const MAX_HEADER_BRACKETS: usize = 8;

/// An array that someone else may have saved, so that its type and its order are not known.
pub(crate) struct Npy {
    pub shape: Vec<usize>,
    /// The values alone, in row-major order and little-endian.
    bytes: Vec<u8>,
    bytes_per_value: usize,
    decode: Decode,
}

/// Gives the number in the low bytes of a word.
type Decode = fn(u64) -> f64;

impl Npy {
    /// Reads a whole `.npy` file.
    pub(crate) fn read(mut bytes: Vec<u8>) -> Result<Self, Error> {
        let (Header { type_descriptor, layout, shape }, start) = header(&bytes)?;
        let name = type_descriptor.as_string().map_or("", String::as_str);
        let (bytes_per_value, decode) = number_type(name).ok_or_else(|| {
            SettingError::new("the array's type", &type_descriptor, "boolean, integer or float")
        })?;
        bytes.drain(..start);
        if shape.iter().copied().try_fold(bytes_per_value, usize::checked_mul) != Some(bytes.len())
        {
            let count = bytes.len();
            let reason = format!("its {count} bytes of values do not fit the shape {shape:?}");
            return Err(Error::malformed(reason));
        }
        if name.starts_with('>') {
            bytes.chunks_exact_mut(bytes_per_value).for_each(<[u8]>::reverse);
        }
        if layout.is_fortran() {
            bytes = in_row_order(&bytes, &shape, bytes_per_value)?;
        }
        Ok(Self { shape, bytes, bytes_per_value, decode })
    }

    /// Every value, in row-major order. True is 1.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = f64> {
        let word = |bytes: &[u8]| bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
        self.bytes.chunks_exact(self.bytes_per_value).map(word).map(self.decode)
    }
}

/// The header, and its length.
pub(crate) fn header(file: &[u8]) -> Result<(Header, usize), Error> {
    let declared = match file.strip_prefix(MAGIC) {
        Some(&[1, _, low, high, ..]) => u16::from_le_bytes([low, high]).into(),
        Some(&[_, _, a, b, c, d, ..]) => u32::from_le_bytes([a, b, c, d]) as usize,
        _ => return Err(Error::malformed("it is not a NumPy .npy file")),
    };
    let brackets = file.iter().take(declared).filter(|byte| b"([{".contains(byte)).count();
    if declared > MAX_HEADER_BYTES || brackets > MAX_HEADER_BRACKETS {
        return Err(Error::malformed("its header is not that of a plain array"));
    }
    let mut rest = file;
    let header = Header::from_reader(&mut rest)
        .map_err(|error| Error::malformed(format!("its header is damaged: {error}")))?;
    Ok((header, file.len() - rest.len()))
}

/// The size of a value of the type that NumPy calls `name`, and how to read one.
fn number_type(name: &str) -> Option<(usize, Decode)> {
    Some(match name.trim_start_matches(['<', '>', '|', '=']) {
        "b1" | "u1" => (1, |word| word as f64),
        "u2" => (2, |word| word as f64),
        "u4" => (4, |word| word as f64),
        "u8" => (8, |word| word as f64),
        "i1" => (1, |word| (word as i8).into()),
        "i2" => (2, |word| (word as i16).into()),
        "i4" => (4, |word| (word as i32).into()),
        "i8" => (8, |word| word as i64 as f64),
        "f4" => (4, |word| f32::from_bits(word as u32).into()),
        "f8" => (8, f64::from_bits),
        _ => return None,
    })
}

/// The bytes of an array whose first axis varies fastest, with the last one doing so instead.
fn in_row_order(bytes: &[u8], shape: &[usize], bytes_per_value: usize) -> Result<Vec<u8>, Error> {
    // The bytes of a value are one more axis, which must stay the fastest.
    let axes = [&[bytes_per_value], shape].concat();
    let view = ArrayViewD::from_shape(axes.f(), bytes).map_err(Error::malformed)?;
    let order: Vec<usize> = (1..=shape.len()).chain([0]).collect();
    Ok(view.permuted_axes(order).iter().copied().collect())
}
