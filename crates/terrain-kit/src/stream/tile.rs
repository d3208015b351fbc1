//! The ground of a chunk that is on show, for a game's questions.

use serde::Serialize;
use terrain_core::SettingError;
use terrain_render::chunks::{ChunkKey, StreamConfig, ground_between};

/// A point of the ground that is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Hit {
    /// Its place in the world.
    pub position: [f64; 3],
    /// The way that its triangle faces, of unit length.
    pub normal: [f32; 3],
    /// The metres to it along a ray, and 0 if there was no ray.
    pub distance: f64,
    /// The chunk that it lies in.
    pub key: ChunkKey,
}

/// A start, and a direction of unit length.
pub(super) struct Ray {
    from: [f64; 3],
    direction: [f64; 3],
}

impl Ray {
    /// `None` unless all is finite and there is a direction.
    pub(super) fn new(from: [f64; 3], direction: [f64; 3]) -> Option<Self> {
        // Scaled first, so that no square overflows or vanishes.
        let longest = direction.iter().fold(0.0, |longest, part| part.abs().max(longest));
        let direction = unit(direction.map(|part| part / longest));
        from.iter().chain(&direction).all(|it| it.is_finite()).then_some(Self { from, direction })
    }
}

#[derive(Debug)]
pub(super) struct Tile {
    pub key: ChunkKey,
    /// The x and z of its north-west corner.
    corner: [f64; 2],
    /// Metres along a cell.
    cell: f64,
    cells: u32,
    heights: Box<[f32]>,
    /// The lowest and the highest of them.
    range: [f32; 2],
}

impl Tile {
    pub(super) fn new(
        config: &StreamConfig,
        key: ChunkKey,
        heights: &[f32],
    ) -> Result<Self, SettingError> {
        let (side, cells) = (config.side(key.level), config.cells);
        let count = (cells as usize + 1).pow(2);
        if heights.len() != count {
            return Err(SettingError::new("the number of heights", heights.len(), count));
        }
        if let Some(height) = heights.iter().find(|height| !height.is_finite()) {
            return Err(SettingError::new("a height", height, "finite"));
        }
        let widen = |[low, high]: [f32; 2], &height: &f32| [low.min(height), high.max(height)];
        Ok(Self {
            key,
            corner: [key.x, key.z].map(|sides| sides as f64 * side),
            cell: side / f64::from(cells),
            cells,
            heights: heights.into(),
            range: heights.iter().fold([f32::MAX, f32::MIN], widen),
        })
    }

    pub(super) fn top(&self) -> f32 {
        self.range[1]
    }

    pub(super) fn ground(&self, x: f64, z: f64) -> Option<Hit> {
        let (height, [east, south]) = ground_between(&self.heights, self.cells, self.locate(x, z))?;
        let normal = unit([-east, self.cell, -south]).map(|part| part as f32);
        Some(Hit { position: [x, height, z], normal, distance: 0.0, key: self.key })
    }

    /// The metres along `ray` between which it can meet this ground, if there are any within `reach`.
    pub(super) fn span(&self, Ray { from, direction }: &Ray, reach: f64) -> Option<[f64; 2]> {
        /// Metres of room above and below the ground, for rounding.
        const ROOM: f64 = 1.0;
        let side = self.cell * f64::from(self.cells);
        let ([west, north], [low, high]) = (self.corner, self.range.map(f64::from));
        let bounds = [[west, west + side], [f64::NEG_INFINITY, high + ROOM], [north, north + side]];
        let [mut first, mut last] = [0.0, reach];
        for (axis, [least, most]) in bounds.into_iter().enumerate() {
            if direction[axis] != 0.0 {
                let [a, b] = [least, most].map(|bound| (bound - from[axis]) / direction[axis]);
                [first, last] = [a.min(b).max(first), a.max(b).min(last)];
            } else if !(least..=most).contains(&from[axis]) {
                return None;
            }
        }
        // A ray that falls has hit by the time that it is under all of the ground.
        if direction[1] < 0.0 {
            last = last.min(((low - ROOM - from[1]) / direction[1]).max(first));
        }
        (first <= last).then_some([first, last])
    }

    /// The first point of `ray` in its [`span`](Self::span) that is under the ground.
    pub(super) fn cast(&self, ray: &Ray, [first, last]: [f64; 2]) -> Option<Hit> {
        let Ray { from, direction } = *ray;
        let [x, z] = self.locate(from[0], from[2]);
        let [east, south] = [direction[0] / self.cell, direction[2] / self.cell];
        let clearance = |metres: f64| {
            let at = [x + east * metres, z + south * metres];
            Some(from[1] + direction[1] * metres - ground_between(&self.heights, self.cells, at)?.0)
        };
        // The ground under the ray is straight between the columns, rows and diagonals that it crosses.
        let mut bends = vec![last];
        for (start, pace) in [(x, east), (z, south), (x + z, east + south)] {
            let [a, b] = [first, last]
                .map(|metres| (start + pace * metres).clamp(0.0, 2.0 * f64::from(self.cells)));
            let lines = (a.min(b) as u32 + 1..a.max(b).ceil() as u32).map(f64::from);
            bends.extend(lines.map(|line| (line - start) / pace));
        }
        bends.sort_by(f64::total_cmp);

        let (mut near, mut above) = (first, clearance(first)?);
        for far in bends {
            let below = clearance(far)?;
            if above < 0.0 || below < 0.0 {
                let share = if above < 0.0 { 0.0 } else { above / (above - below) };
                let [distance, middle] = [share, 0.5].map(|share| near + (far - near) * share);
                let point =
                    |metres: f64| [0, 1, 2].map(|axis| from[axis] + direction[axis] * metres);
                // The middle of the stretch is in the right triangle, even if the hit is on its edge.
                let [x, _, z] = point(middle);
                return Some(Hit { position: point(distance), distance, ..self.ground(x, z)? });
            }
            (near, above) = (far, below);
        }
        None
    }

    /// A place in cells from its corner.
    fn locate(&self, x: f64, z: f64) -> [f64; 2] {
        [(x - self.corner[0]) / self.cell, (z - self.corner[1]) / self.cell]
    }
}

fn unit(vector: [f64; 3]) -> [f64; 3] {
    let length = vector.iter().map(|part| part * part).sum::<f64>().sqrt();
    vector.map(|part| part / length)
}
