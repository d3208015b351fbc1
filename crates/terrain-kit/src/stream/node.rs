//! A square of the quadtree.

use terrain_render::chunks::{ChunkKey, StreamConfig};

/// The square of a chunk, whatever its seams.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Node {
    pub level: u8,
    pub x: i64,
    pub z: i64,
}

/// East and south from the north-west, in the order of the bits of a key's seams.
pub(super) const CORNERS: [[i64; 2]; 4] = [[0, 0], [1, 0], [0, 1], [1, 1]];

impl Node {
    pub(super) fn of(ChunkKey { level, x, z, .. }: ChunkKey) -> Self {
        Self { level, x, z }
    }

    /// The node of `level` that holds a place.
    pub(super) fn at(config: &StreamConfig, level: u8, place: [f64; 2]) -> Self {
        let [x, z] = place.map(|metres| (metres / config.side(level)).floor() as i64);
        Self { level, x, z }
    }

    pub(super) fn key(self, seams: u8) -> ChunkKey {
        ChunkKey { level: self.level, x: self.x, z: self.z, seams }
    }

    pub(super) fn parent(self) -> Self {
        Self { level: self.level + 1, x: self.x >> 1, z: self.z >> 1 }
    }

    pub(super) fn children(self) -> [Self; 4] {
        CORNERS.map(|[x, z]| Self { level: self.level - 1, x: 2 * self.x + x, z: 2 * self.z + z })
    }

    /// The four nodes of its level that meet at one of its [`CORNERS`].
    pub(super) fn round(self, [east, south]: [i64; 2]) -> [Self; 4] {
        CORNERS.map(|[x, z]| Self { x: self.x + east - x, z: self.z + south - z, ..self })
    }

    /// The parents of itself and of its eight neighbours, which are four.
    pub(super) fn parents_around(self) -> [Self; 4] {
        self.parent().round([self.x & 1, self.z & 1])
    }

    /// Whether the two have a point in common, be it only a corner.
    pub(super) fn touches(self, other: Self) -> bool {
        let meet = |own: i64, others: i64| {
            own << self.level <= (others + 1) << other.level
                && others << other.level <= (own + 1) << self.level
        };
        meet(self.x, other.x) && meet(self.z, other.z)
    }

    /// The metres to the nearest of `viewers`, from a block whose top is at the height `top`.
    pub(super) fn distance(self, config: &StreamConfig, top: f64, viewers: &[[f64; 3]]) -> f64 {
        let side = config.side(self.level);
        let gap = |sides: i64, at: f64| {
            let beyond = at - sides as f64 * side;
            (-beyond).max(beyond - side).max(0.0)
        };
        let squared = |&[x, y, z]: &[f64; 3]| {
            [gap(self.x, x), (y - top).max(0.0), gap(self.z, z)].iter().map(|it| it * it).sum()
        };
        viewers.iter().map(squared).fold(f64::INFINITY, f64::min).sqrt()
    }

    /// The same on the map, where heights do not count.
    pub(super) fn map_distance(self, config: &StreamConfig, viewers: &[[f64; 3]]) -> f64 {
        self.distance(config, f64::INFINITY, viewers)
    }
}
