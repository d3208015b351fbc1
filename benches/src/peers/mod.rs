//! The other libraries that budgets are measured against, each called in its fastest way.

pub(crate) mod fastnoise;
pub(crate) mod job;
pub(crate) mod python;
pub(crate) mod quick;

use std::hint::black_box;

use terrain_core::Stream;

use crate::Work;

/// `delaunator` on uniform random points.
pub(crate) fn delaunator(name: &str, count: usize) -> Work {
    let mut rng = Stream::from(1).rng();
    let points: Vec<_> =
        (0..count).map(|_| delaunator::Point { x: rng.unit(), y: rng.unit() }).collect();
    Work::new(name, move || delaunator::triangulate(black_box(&points)))
}

/// Y, the unit of the budgets that have no peer. It follows the machine's speed.
pub(crate) fn yardstick() -> [Work; 1] {
    [delaunator("Y", 2000)]
}
