//! ESRI's ASCII grid: a few lines of keys, then the heights as text from the north.

use super::crs::Crs;
use super::{FirstRow, Georeference, HeightMap, ReadOptions};
use crate::FormatError;

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
/// The most of a bad word that an error quotes.
const QUOTED_BYTES: usize = 24;

/// The keys of a header. Each has the value that the file gave it, if any.
#[derive(Default)]
struct Header {
    size: [Option<f64>; 2],
    corner: [Option<f64>; 2],
    centre: [Option<f64>; 2],
    cell: Option<f64>,
    /// `dx` and `dy`, which GDAL writes for cells that are not square.
    steps: [Option<f64>; 2],
    no_data: Option<f64>,
}

impl Header {
    fn field(&mut self, key: &[u8]) -> Option<&mut Option<f64>> {
        Some(match key.to_ascii_lowercase().as_slice() {
            b"ncols" => &mut self.size[0],
            b"nrows" => &mut self.size[1],
            b"xllcorner" => &mut self.corner[0],
            b"yllcorner" => &mut self.corner[1],
            b"xllcenter" | b"xllcentre" => &mut self.centre[0],
            b"yllcenter" | b"yllcentre" => &mut self.centre[1],
            b"cellsize" => &mut self.cell,
            b"dx" => &mut self.steps[0],
            b"dy" => &mut self.steps[1],
            b"nodata_value" | b"nodata" => &mut self.no_data,
            _ => return None,
        })
    }

    fn count(&self, axis: usize) -> Result<u64, FormatError> {
        let key = ["ncols", "nrows"][axis];
        match self.size[axis] {
            Some(count) if count >= 0.0 && count.fract() == 0.0 => Ok(count as u64),
            Some(count) => {
                Err(FormatError::damaged(format!("{key} is {count}, which is no count")))
            }
            None => Err(FormatError::damaged(format!("its header has no {key}"))),
        }
    }

    fn georeference(&self, crs: Crs) -> Result<Georeference, FormatError> {
        let step = |axis: usize| match self.steps[axis].or(self.cell) {
            Some(step) if step > 0.0 => Ok(step),
            Some(step) => Err(FormatError::damaged(format!("cellsize is {step}, not above 0"))),
            None => Err(FormatError::damaged("its header has no cellsize")),
        };
        let steps = [step(0)?, step(1)?];
        let origin = [0, 1].map(|axis| {
            self.centre[axis].unwrap_or(self.corner[axis].unwrap_or(0.0) + steps[axis] / 2.0)
        });
        Ok(Georeference::upright(origin, steps, crs))
    }
}

/// A run of characters between spaces, and the number of its line.
#[derive(Clone, Copy)]
struct Word<'a> {
    line: usize,
    text: &'a [u8],
}

impl Word<'_> {
    /// Its value. Programs in much of Europe write a decimal comma.
    fn number(self) -> Result<f64, FormatError> {
        let text = str::from_utf8(self.text).unwrap_or_default();
        text.parse().or_else(|_| text.replacen(',', ".", 1).parse()).map_err(|_| {
            let quoted = String::from_utf8_lossy(&self.text[..self.text.len().min(QUOTED_BYTES)]);
            self.error(format!("{quoted:?} is not a number"))
        })
    }

    fn error(self, reason: String) -> FormatError {
        FormatError::Syntax { line: self.line, reason }
    }
}

fn words(bytes: &[u8]) -> impl Iterator<Item = Word<'_>> {
    let lines = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes).split(|&byte| byte == b'\n');
    lines.zip(1..).flat_map(|(text, line)| {
        let words = text.split(u8::is_ascii_whitespace).filter(|text| !text.is_empty());
        words.map(move |text| Word { line, text })
    })
}

/// Whether the file opens with one of the header's keys.
pub(super) fn has_header(bytes: &[u8]) -> bool {
    const OPENING_BYTES: usize = 256;
    let first = words(&bytes[..bytes.len().min(OPENING_BYTES)]).next();
    first.is_some_and(|word| Header::default().field(word.text).is_some())
}

pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<HeightMap, FormatError> {
    FirstRow::North.insist(options)?;
    let mut words = words(bytes).peekable();
    let mut header = Header::default();
    while let Some(&key) = words.peek()
        && let Some(field) = header.field(key.text)
    {
        let value = words.nth(1).ok_or_else(|| key.error("the key has no value".into()))?;
        *field = Some(value.number()?);
    }
    let size = options.admit(header.count(0)?, header.count(1)?)?;
    let place = header.georeference(Crs::of_wkt(options.side_file.as_deref().unwrap_or("")))?;

    let wanted = format!("the {}x{} that the header gives", size.width, size.height);
    let no_data = header.no_data.map(|value| value as f32);
    let mut samples = size.reserve()?;
    for word in words {
        if samples.len() == size.samples() {
            return Err(word.error(format!("there are more heights than {wanted}")));
        }
        let height = word.number()? as f32;
        samples.push(if Some(height) == no_data { f32::NAN } else { height });
    }
    if samples.len() < size.samples() {
        let count = samples.len();
        return Err(FormatError::damaged(format!(
            "it ends after {count} heights, short of {wanted}"
        )));
    }
    let mut map = HeightMap::from_rows(size, samples).flipped();
    if no_data.is_none() {
        map.guess_no_data();
    }
    map.placed(place)
}
