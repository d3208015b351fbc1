//! Rivers and lakes as lists, and the way of water from any point.

mod downstream;
mod flowing;
mod lakes;
mod nearest;
mod rivers;

pub use self::downstream::Downstream;
pub use self::lakes::Lake;
pub use self::rivers::{River, RiverEnd};
use crate::Land;
use crate::lattice::Channel;

impl Land {
    /// Where the water of `channel` is: x, y and the height of its surface, the sea's at the least.
    pub(crate) fn water_at(&self, channel: &Channel) -> [f64; 3] {
        let [x, y] = self.point_at(channel.node, channel.offset);
        [x, y, channel.lake().map_or(channel.surface, f64::from).max(0.0)]
    }
}
