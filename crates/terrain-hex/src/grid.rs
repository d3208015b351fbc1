//! Dense storage for a rectangle of hexes.

use terrain_core::SettingError;

use crate::{Direction, OddQ};

/// The most hexes along one side of a map.
pub const MAX_SIDE: u32 = 4096;

/// One value for each hex of a rectangle, stored row by row from the top left.
///
/// ```
/// use terrain_hex::{HexGrid, OddQ};
///
/// let steps = HexGrid::from_fn([16, 17], |at| at.distance(OddQ::new(8, 8)))?;
/// assert_eq!(steps.get(OddQ::new(8, 0)), Some(&8));
/// assert_eq!(steps.neighbors(OddQ::new(0, 0)).count(), 2);
/// # Ok::<(), terrain_core::SettingError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HexGrid<T> {
    size: [u32; 2],
    values: Vec<T>,
}

impl<T> HexGrid<T> {
    /// A grid of `[columns, rows]` that holds `value(position)`, called row by row.
    ///
    /// # Errors
    /// If a side is 0 or more than [`MAX_SIDE`].
    pub fn from_fn(size: [u32; 2], mut value: impl FnMut(OddQ) -> T) -> Result<Self, SettingError> {
        let mut values = Vec::with_capacity(check_size(size)?);
        for row in 0..size[1] as i32 {
            values.extend((0..size[0] as i32).map(|column| value(OddQ::new(column, row))));
        }
        Ok(Self { size, values })
    }

    /// The number of columns and of rows.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// The value at `at`, if that is on the grid.
    pub fn get(&self, at: OddQ) -> Option<&T> {
        self.index_of(at).map(|index| &self.values[index])
    }

    /// The value at `at` to change, if that is on the grid.
    pub fn get_mut(&mut self, at: OddQ) -> Option<&mut T> {
        self.index_of(at).map(|index| &mut self.values[index])
    }

    /// Every position and its value, row by row.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (OddQ, &T)> + Clone {
        let width = self.size[0];
        self.values.iter().enumerate().map(move |(index, value)| {
            (OddQ::new((index as u32 % width) as i32, (index as u32 / width) as i32), value)
        })
    }

    /// The neighbours of `at` that are on the grid, clockwise from the top.
    pub fn neighbors(&self, at: OddQ) -> impl Iterator<Item = (Direction, OddQ, &T)> {
        Direction::ALL.into_iter().filter_map(move |direction| {
            let next = at.neighbor(direction);
            Some((direction, next, self.get(next)?))
        })
    }

    /// Every value, row by row.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// A grid of the same size that holds `change(value)`.
    pub fn map<U>(&self, change: impl FnMut(&T) -> U) -> HexGrid<U> {
        HexGrid { size: self.size, values: self.values.iter().map(change).collect() }
    }

    fn index_of(&self, at: OddQ) -> Option<usize> {
        let [width, height] = self.size;
        let (column, row) = (u32::try_from(at.column).ok()?, u32::try_from(at.row).ok()?);
        (column < width && row < height).then(|| (row * width + column) as usize)
    }
}

/// The number of hexes in a rectangle, if its size is allowed.
pub(crate) fn check_size([width, height]: [u32; 2]) -> Result<usize, SettingError> {
    if [width, height].iter().all(|side| (1..=MAX_SIDE).contains(side)) {
        return Ok((width * height) as usize);
    }
    let allowed = format!("from 1 to {MAX_SIDE} on each side");
    Err(SettingError::new("size", format!("{width}x{height}"), allowed))
}
