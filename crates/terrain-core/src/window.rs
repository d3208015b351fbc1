//! A regular grid of sample points.

/// A regular grid of points in 2 or 3 dimensions, for calls that fill a buffer.
///
/// Buffers hold x fastest, then y, then z, each from its lowest index. The point at index `i` of
/// an axis is `origin + i * step`.
///
/// ```
/// use terrain_core::Window;
///
/// let world = Window::new([-50.0, 20.0], [1000, 1000]).with_step(0.1);
/// let chunk = world.part([64, 128], [64, 64]);
/// assert_eq!(chunk.point([1, 2]), world.point([65, 130]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window<const D: usize> {
    origin: [f64; D],
    step: [f64; D],
    /// Parts count from the whole's origin. Adding up steps instead would round differently.
    first: [i64; D],
    size: [u32; D],
}

impl<const D: usize> Window<D> {
    /// `size` points on each axis, one unit apart, starting at `origin`.
    pub fn new(origin: [f64; D], size: [u32; D]) -> Self {
        Self { origin, step: [1.0; D], first: [0; D], size }
    }

    /// The same window with its points `step` apart.
    #[must_use]
    pub fn with_step(self, step: f64) -> Self {
        self.with_steps([step; D])
    }

    /// The same window with a step for each axis.
    #[must_use]
    pub fn with_steps(self, step: [f64; D]) -> Self {
        Self { step, ..self }
    }

    /// A window on the same grid that starts at the index `offset`, inside this one or not.
    /// Its points have the same bits, so chunks join without a seam at any step.
    #[must_use]
    pub fn part(self, offset: [i64; D], size: [u32; D]) -> Self {
        let first = std::array::from_fn(|axis| self.first[axis].saturating_add(offset[axis]));
        Self { first, size, ..self }
    }

    /// The number of points on each axis.
    pub fn size(&self) -> [u32; D] {
        self.size
    }

    /// The distance between points on each axis.
    pub fn step(&self) -> [f64; D] {
        self.step
    }

    /// The number of points, or `usize::MAX` if there are more.
    pub fn count(&self) -> usize {
        self.size.iter().fold(1, |count, &side| count.saturating_mul(side as usize))
    }

    /// The point at `index`.
    pub fn point(&self, index: [u32; D]) -> [f64; D] {
        std::array::from_fn(|axis| self.coordinate(axis, index[axis]))
    }

    /// Every point, in buffer order.
    pub fn points(&self) -> impl Iterator<Item = [f64; D]> + use<D> {
        let (window, mut index) = (*self, [0; D]);
        (0..self.count()).map(move |_| {
            let point = window.point(index);
            for (index, side) in index.iter_mut().zip(window.size) {
                *index += 1;
                if *index < side {
                    break;
                }
                *index = 0;
            }
            point
        })
    }

    #[inline(always)]
    pub(crate) fn coordinate(&self, axis: usize, index: u32) -> f64 {
        self.origin[axis] + (self.first[axis] as f64 + f64::from(index)) * self.step[axis]
    }

    /// The coordinates from the index `start` on, as many as `out` holds.
    #[inline(always)]
    pub(crate) fn coordinates(&self, axis: usize, start: u32, out: &mut [f64]) {
        let (origin, first, step) = (self.origin[axis], self.first[axis] as f64, self.step[axis]);
        // A signed offset converts in one vector instruction.
        for (coordinate, offset) in out.iter_mut().zip(0_i32..) {
            *coordinate = origin + (first + (f64::from(start) + f64::from(offset))) * step;
        }
    }
}

/// A buffer does not have one place for each point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the buffer has room for {length} values, but there are {points} points")]
#[non_exhaustive]
pub struct BufferError {
    /// The buffer's length.
    pub length: usize,
    /// The number of points.
    pub points: usize,
}

impl BufferError {
    /// Checks that `buffer` has one place for each of `points`.
    ///
    /// # Errors
    /// If it has more or fewer.
    pub fn check<T>(buffer: &[T], points: usize) -> Result<(), Self> {
        if buffer.len() == points { Ok(()) } else { Err(Self { length: buffer.len(), points }) }
    }
}
