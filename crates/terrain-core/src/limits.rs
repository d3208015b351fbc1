//! The largest inputs that every generator accepts.

/// Coordinates lie within this distance of the origin, on each axis.
pub const MAX_COORDINATE: f64 = 1e12;

/// The most octaves in a fractal sum.
pub const MAX_OCTAVES: u32 = 32;

/// The most samples or pixels along one side of a stored window or a picture.
pub const MAX_WINDOW_SIDE: u32 = 16_385;
