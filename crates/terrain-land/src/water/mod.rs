//! Rivers and lakes as lists, and the way of water from any point.

mod downstream;
mod lakes;
mod nearest;
mod rivers;

pub use self::downstream::Downstream;
pub use self::lakes::Lake;
pub use self::rivers::{River, RiverEnd};
use crate::Land;
use crate::lattice::{Channel, cell_area};

/// The least discharge of a river in cubic metres a second: a brook a little over a metre wide.
const SMALLEST_BROOK: f32 = 0.02;

/// The same for each square kilometre of a cell. A coarse level so shows the larger rivers alone.
const SMALLEST_IN_CELL: f32 = 1.2;

impl Land {
    /// Whether water runs in `channel` all year, and there is enough of it to show at this detail.
    pub(crate) fn is_river(&self, channel: &Channel) -> bool {
        let (level, rivers) = (self.detail.level(), self.config().rivers as f32);
        let least = SMALLEST_BROOK.max(SMALLEST_IN_CELL * cell_area(level));
        channel.discharge * rivers * rivers >= least && (channel.is_inherited || level == 0)
    }

    /// Where the water of `channel` is: x, y and the height of its surface, the sea's at the least.
    pub(crate) fn water_at(&self, channel: &Channel) -> [f64; 3] {
        let [x, y] = self.point_at(channel.node, channel.offset);
        [x, y, channel.lake().map_or(channel.surface, f64::from).max(0.0)]
    }
}
