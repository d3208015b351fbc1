//! Rivers and lakes as lists, and the way of water from any point.

mod downstream;
mod lakes;
mod nearest;
mod rivers;

pub use self::downstream::Downstream;
pub use self::lakes::Lake;
pub use self::rivers::{River, RiverEnd};
use crate::Land;
use crate::cache::Cached;
use crate::lattice::{Channel, Rect};
use crate::law;
use crate::world::tile_side;

/// The few channels of a tile that are rivers.
struct Rivers(Vec<Channel>);

impl Cached for Rivers {
    fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<Channel>()
    }
}

impl Land {
    /// Whether water runs in `channel` all year, and there is enough of it to show at this detail.
    pub(crate) fn is_river(&self, channel: &Channel) -> bool {
        let level = self.detail.level();
        channel.discharge >= law::smallest_river(level, self.config().rivers)
            && (channel.is_inherited || level == 0)
    }

    /// The channels on `rect` that are rivers, in the order of their nodes.
    pub(crate) fn river_channels(&self, rect: Rect) -> Vec<Channel> {
        let (level, mut found) = (self.detail.level(), Vec::new());
        for place in rect.squares(tile_side(level)).nodes() {
            let rivers =
                self.world.cache.get(("rivers", [level.into(), place[0], place[1], 0]), || {
                    let tile = self.world.tile(level, place);
                    Rivers(
                        tile.channels
                            .iter()
                            .filter(|channel| self.is_river(channel))
                            .copied()
                            .collect(),
                    )
                });
            found.extend(rivers.0.iter().filter(|channel| rect.index(channel.node).is_some()));
        }
        found.sort_by_key(|channel: &Channel| [channel.node[1], channel.node[0]]);
        found
    }

    /// Where the water of `channel` is: x, y and the height of its surface, the sea's at the least.
    pub(crate) fn water_at(&self, channel: &Channel) -> [f64; 3] {
        let [x, y] = self.point_at(channel.node, channel.offset);
        [x, y, channel.lake().map_or(channel.surface, f64::from).max(0.0)]
    }
}
