//! The shape of a height map, and the eight ways from a cell to its neighbours.

use crate::SettingError;
use crate::limits::MAX_WINDOW_SIDE;

/// The step in x and y for each direction, anticlockwise from east:
///
/// ```text
/// 3 2 1
/// 4 . 0
/// 5 6 7
/// ```
pub const STEPS: [[i8; 2]; 8] =
    [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];

/// The direction of a cell where water leaves the map: the border, the sea, or no data.
pub const OUTLET: u8 = 8;

/// The direction of a cell with no lower neighbour, until its hollow is joined to the rest.
pub(super) const PIT: u8 = 9;

/// Within these, neither a slope nor a drained area can overflow an `f32`.
const CELL_SIZES: std::ops::RangeInclusive<f64> = 1e-6..=1e9;

pub(super) fn opposite(direction: u8) -> u8 {
    direction ^ 4
}

/// Cells are numbered row by row from the south-west.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Grid {
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// The distance between samples along x and y.
    pub(crate) cell: [f32; 2],
    /// What each direction adds to a cell's number. The table is padded with zeros, so that an
    /// outlet leads to itself and a masked byte needs no bounds check.
    offsets: [isize; 16],
    lengths: [f32; 16],
}

impl Grid {
    pub(crate) fn new([width, height]: [usize; 2], cell: [f32; 2]) -> Self {
        let (mut offsets, mut lengths) = ([0; 16], [cell[0]; 16]);
        for (direction, [x, y]) in STEPS.into_iter().enumerate() {
            offsets[direction] = isize::from(x) + isize::from(y) * width as isize;
            let [east, north] = [f32::from(x) * cell[0], f32::from(y) * cell[1]];
            lengths[direction] = (east * east + north * north).sqrt();
        }
        Self { width, height, cell, offsets, lengths }
    }

    /// The grid of an array with this `[y, x]` shape, if that and the cell's size are in range.
    pub(crate) fn checked(shape: (usize, usize), cell: [f64; 2]) -> Result<Self, SettingError> {
        let (height, width) = shape;
        if ![width, height].iter().all(|side| (1..=MAX_WINDOW_SIDE as usize).contains(side)) {
            let allowed = format!("from 1 to {MAX_WINDOW_SIDE} on each side");
            return Err(SettingError::new("the size", format!("{width}x{height}"), allowed));
        }
        cell.iter().try_for_each(|&side| SettingError::check("cell", side, CELL_SIZES))?;
        Ok(Self::new([width, height], cell.map(|side| side as f32)))
    }

    pub(crate) fn count(&self) -> usize {
        self.width * self.height
    }

    /// The neighbour of `cell`, which must not be on the border unless `direction` is an outlet.
    #[inline(always)]
    pub(crate) fn neighbor(&self, cell: usize, direction: u8) -> usize {
        cell.wrapping_add_signed(self.offsets[usize::from(direction & 15)])
    }

    #[inline(always)]
    pub(crate) fn length(&self, direction: u8) -> f32 {
        self.lengths[usize::from(direction & 15)]
    }

    /// The cells of each row.
    pub(crate) fn rows(&self) -> impl Iterator<Item = std::ops::Range<usize>> + use<> {
        let width = self.width;
        (0..self.height).map(move |y| y * width..(y + 1) * width)
    }

    /// The cells of each row that are off the border.
    pub(crate) fn inner_rows(&self) -> impl Iterator<Item = std::ops::Range<usize>> + use<> {
        let width = self.width;
        let rows = if width > 2 { 1..self.height - 1 } else { 0..0 };
        rows.map(move |y| y * width + 1..(y + 1) * width - 1)
    }

    /// The cells on the border of a grid with two or more rows and columns.
    pub(crate) fn border(&self) -> impl Iterator<Item = usize> + use<> {
        let (width, top) = (self.width, self.count() - self.width);
        let sides = (width..top).step_by(width).flat_map(move |first| [first, first + width - 1]);
        (0..width).chain(top..top + width).chain(sides)
    }

    /// For each direction, the values at the neighbours of one of the [inner rows](Self::inner_rows).
    /// Loops over slices of one length compile to vector code.
    #[inline(always)]
    pub(crate) fn around<'a, T>(
        &self,
        values: &'a [T],
        row: &std::ops::Range<usize>,
    ) -> [&'a [T]; 8] {
        let side = |direction| &values[self.neighbor(row.start, direction)..][..row.len()];
        [side(0), side(1), side(2), side(3), side(4), side(5), side(6), side(7)]
    }

    /// The `[y, x]` index of a cell.
    pub(crate) fn index(&self, cell: usize) -> [usize; 2] {
        [cell / self.width, cell % self.width]
    }

    pub(crate) fn array<T>(&self, values: Vec<T>) -> ndarray::Array2<T> {
        ndarray::Array2::from_shape_vec((self.height, self.width), values).expect("one a cell")
    }
}
