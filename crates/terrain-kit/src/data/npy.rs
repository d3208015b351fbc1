//! One array in NumPy's `.npy` form, of any type of number.

use ndarray::{ArrayViewD, ShapeBuilder};
use terrain_core::SettingError;
use terrain_formats::npy::{Header, MAGIC};

use crate::Error;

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
        let (Header { dtype, shape, is_fortran, .. }, start) = header(&bytes)?;
        let (bytes_per_value, decode) = number_type(&dtype).ok_or_else(|| not_numbers(&dtype))?;
        bytes.drain(..start);
        if shape.iter().copied().try_fold(bytes_per_value, usize::checked_mul) != Some(bytes.len())
        {
            let count = bytes.len();
            let reason = format!("its {count} bytes of values do not fit the shape {shape:?}");
            return Err(Error::malformed(reason));
        }
        if dtype.starts_with('>') {
            bytes.chunks_exact_mut(bytes_per_value).for_each(<[u8]>::reverse);
        }
        if is_fortran {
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
    if !file.starts_with(MAGIC) {
        return Err(Error::malformed("it is not a NumPy .npy file"));
    }
    let mut rest = file;
    let header = Header::read(&mut rest)
        .map_err(|error| Error::malformed(format!("its header is damaged: {error}")))?;
    Ok((header, file.len() - rest.len()))
}

/// The error for an array of a type that cannot be read.
pub(crate) fn not_numbers(dtype: &str) -> SettingError {
    SettingError::new("the array's type", format!("'{dtype}'"), "boolean, integer or float")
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
