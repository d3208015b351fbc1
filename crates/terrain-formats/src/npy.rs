//! The header of a NumPy `.npy` file, which the values follow with no gap.
//!
//! ```
//! use terrain_formats::npy::Header;
//!
//! let header = Header::new("<f4", &[48, 64], false);
//! assert_eq!(Header::read(&mut &header.to_bytes()[..])?, header);
//! # Ok::<(), std::io::Error>(())
//! ```

use std::io::{self, Read};

/// What every `.npy` file starts with.
pub const MAGIC: &[u8] = b"\x93NUMPY";

/// Far above the header of any array of numbers.
const MAX_BYTES: usize = 4096;
const MAX_BRACKETS: usize = 8;

/// The values start at a multiple of this many bytes.
const ALIGNMENT: usize = 64;

/// What a file says of its array.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// NumPy's name for the type of the values, such as `<f4`. For records it is the list of fields.
    pub dtype: String,
    /// The length of each axis.
    pub shape: Vec<usize>,
    /// Whether the first axis varies fastest, and not the last.
    pub is_fortran: bool,
}

impl Header {
    /// The header of an array of numbers.
    pub fn new(dtype: &str, shape: &[usize], is_fortran: bool) -> Self {
        Self { dtype: dtype.into(), shape: shape.into(), is_fortran }
    }

    /// Reads a header of version 1, 2 or 3, and leaves `file` at the first value.
    ///
    /// # Errors
    /// If it is cut off or damaged, or is too long to be that of an array of numbers.
    pub fn read(file: &mut dyn Read) -> io::Result<Self> {
        let invalid = |reason| io::Error::new(io::ErrorKind::InvalidData, reason);
        let mut opening = [0; MAGIC.len() + 2];
        file.read_exact(&mut opening)?;
        let mut length = [0; 4];
        match opening.strip_prefix(MAGIC) {
            Some([1, 0]) => file.read_exact(&mut length[..2])?,
            Some([2 | 3, 0]) => file.read_exact(&mut length)?,
            _ => return Err(invalid("it is no .npy file of version 1, 2 or 3")),
        }
        let length = u32::from_le_bytes(length) as usize;
        if length > MAX_BYTES {
            return Err(invalid("it is too long for a plain array"));
        }
        let mut text = vec![0; length];
        file.read_exact(&mut text)?;
        let header = str::from_utf8(&text).ok().and_then(parse);
        header.ok_or_else(|| invalid("it does not give a plain array's type, order and shape"))
    }

    /// The header in version 1.
    ///
    /// # Panics
    /// If it would take 64 KiB, as that of no array of numbers does.
    pub fn to_bytes(&self) -> Vec<u8> {
        let sides = Vec::from_iter(self.shape.iter().map(usize::to_string)).join(", ");
        // Python tells a tuple of one by its comma.
        let comma = if self.shape.len() == 1 { "," } else { "" };
        let (dtype, order) = (&self.dtype, if self.is_fortran { "True" } else { "False" });
        let text =
            format!("{{'descr': '{dtype}', 'fortran_order': {order}, 'shape': ({sides}{comma})}}");
        // Two bytes of version and two of length come before the text, and a line end after it.
        let padding = ALIGNMENT - (MAGIC.len() + 4 + text.len() + 1) % ALIGNMENT;
        let text = text + &" ".repeat(padding) + "\n";
        let length = u16::try_from(text.len()).expect("the header is short");
        [MAGIC, &[1, 0], &length.to_le_bytes(), text.as_bytes()].concat()
    }
}

/// Reads a Python dictionary, with its keys in any order and either sort of quote.
fn parse(text: &str) -> Option<Header> {
    if text.matches(['(', '[', '{']).count() > MAX_BRACKETS {
        return None;
    }
    let (mut dtype, mut shape, mut is_fortran) = (None, None, None);
    for entry in items(text.strip_suffix('\n')?.trim(), ['{', '}'])? {
        let (key, value) = entry.split_once(':')?;
        match (unquoted(key.trim())?, value.trim()) {
            ("descr", name) => dtype = Some(unquoted(name).unwrap_or(name).into()),
            ("fortran_order", order @ ("True" | "False")) => is_fortran = Some(order == "True"),
            ("shape", tuple) => {
                let sides = items(tuple, ['(', ')'])?.into_iter().map(|side| side.parse().ok());
                shape = Some(sides.collect::<Option<_>>()?);
            }
            _ => return None,
        }
    }
    Some(Header { dtype: dtype?, shape: shape?, is_fortran: is_fortran? })
}

/// What lies between two brackets, cut at each comma that is within no others. One may end it.
fn items(text: &str, [open, close]: [char; 2]) -> Option<Vec<&str>> {
    let mut depth = 0;
    let is_separator = |letter| {
        match letter {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        letter == ',' && depth == 0
    };
    let within = text.strip_prefix(open)?.strip_suffix(close)?;
    let mut items = Vec::from_iter(within.split(is_separator).map(str::trim));
    items.pop_if(|last| last.is_empty());
    Some(items)
}

fn unquoted(text: &str) -> Option<&str> {
    ['\'', '"'].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
}
