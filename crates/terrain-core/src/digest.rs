//! A stable hash of a map's content.

use std::fmt;
use std::hash::Hasher as _;

/// The fingerprint of a map: equal content gives an equal digest, on every platform and in every
/// release. It prints as 16 hexadecimal digits.
///
/// It is Yann Collet's XXH3-64, which finds accidents and duplicates but does not resist forgery.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Digest(u64);

impl Digest {
    /// The digest as a number.
    pub fn value(self) -> u64 {
        self.0
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

impl fmt::Debug for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Digest({self})")
    }
}

/// Builds a [`Digest`]. Numbers go in little-endian, and text and slices after their length.
///
/// ```
/// use terrain_core::Digester;
///
/// let digest = |heights: &[f32]| Digester::new("ramp").f32s(heights).finish();
/// assert_ne!(digest(&[0.0, 1.0]), digest(&[1.0, 0.0]));
/// ```
#[derive(Clone)]
pub struct Digester(twox_hash::XxHash3_64);

impl Digester {
    /// Starts a digest. `kind` keeps different kinds of content apart.
    pub fn new(kind: &str) -> Self {
        let mut digester = Self(twox_hash::XxHash3_64::new());
        digester.text(kind);
        digester
    }

    /// Adds an unsigned number.
    pub fn u64(&mut self, value: u64) -> &mut Self {
        self.0.write(&value.to_le_bytes());
        self
    }

    /// Adds a signed number.
    pub fn i64(&mut self, value: i64) -> &mut Self {
        self.u64(value as u64)
    }

    /// Adds a number's bits. Both zeros count as one, since text formats may not keep the sign.
    pub fn f64(&mut self, value: f64) -> &mut Self {
        self.u64((value + 0.0).to_bits())
    }

    /// Adds text.
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.bytes(text.as_bytes())
    }

    /// Adds bytes.
    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.u64(bytes.len() as u64).0.write(bytes);
        self
    }

    /// Adds the bits of many numbers, with both zeros as one.
    pub fn f32s(&mut self, values: &[f32]) -> &mut Self {
        self.batches(values, |value| (value + 0.0).to_le_bytes())
    }

    /// Adds the bits of many doubles, with both zeros as one.
    pub fn f64s(&mut self, values: &[f64]) -> &mut Self {
        self.batches(values, |value| (value + 0.0).to_le_bytes())
    }

    /// Adds many unsigned numbers.
    pub fn u32s(&mut self, values: &[u32]) -> &mut Self {
        self.batches(values, u32::to_le_bytes)
    }

    fn batches<T: Copy, const N: usize>(
        &mut self,
        values: &[T],
        to_bytes: impl Fn(T) -> [u8; N],
    ) -> &mut Self {
        const BATCH: usize = 1024;
        self.u64(values.len() as u64);
        let mut buffer = [[0; N]; BATCH];
        for batch in values.chunks(BATCH) {
            for (bytes, &value) in buffer.iter_mut().zip(batch) {
                *bytes = to_bytes(value);
            }
            self.0.write(buffer[..batch.len()].as_flattened());
        }
        self
    }

    /// The digest of all that was added.
    pub fn finish(&self) -> Digest {
        Digest(self.0.finish())
    }
}

impl fmt::Debug for Digester {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Digester").field(&self.finish()).finish()
    }
}
