//! The places where stretches of road end, and how each level moves them to suit its ground.
//!
//! A station is moved by what it is and where it was, and by nothing else. So the roads that meet at
//! one agree on it, though each is worked out alone.

use std::ops::RangeInclusive;

use super::ground::{FREEBOARD, Ground};
use super::plane::{Bounds, Point};
use crate::Land;
use crate::cache::Cached;
use crate::lattice::{FINEST_LEVEL, Layer, Patch, Rect, spacing};

/// The most cells that each level moves a station. Level 0 only takes it out of a river, for its own
/// sake: level 1 starts from where it was.
pub(super) const MOVES: [f64; FINEST_LEVEL as usize + 1] =
    [0.45, 3.2, 4.2, 5.2, 5.2, 4.2, 4.2, 4.2, 4.2];

/// Only water drives a town more metres than this from its site, so that no two grow together.
const TETHER: f64 = 2000.0;

/// The last level on which a town looks for a better place. After it, it only keeps dry and level.
const LAST_CHOICE: u8 = 6;

#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    pub(super) at: Point,
    /// The height of the road.
    pub(super) height: f64,
    pub(super) role: Role,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    /// The middle of a town, with its place on level 0 and the metres to the corners of its square.
    Town { home: Point, square: f64 },
    /// A place where roads meet.
    Junction,
    /// A place along a road, which passes it in this direction.
    Waypoint { heading: Point },
}

impl Cached for Station {
    fn bytes(&self) -> usize {
        size_of::<Self>()
    }
}

impl Station {
    /// The station of level 0 on the node at `index` in `continent`.
    pub(super) fn on_continent(land: &Land, continent: &Patch, index: usize, role: Role) -> Self {
        let height = continent[Layer::Ground][index].max(continent[Layer::WaterLevel][index]);
        let at = land.point_at(continent.rect.node(index), [0.0; 2]).into();
        Self { at, height: height.into(), role }
    }

    /// The most metres that a station moves on `levels`.
    pub(super) fn drift(levels: RangeInclusive<u8>) -> f64 {
        levels.map(|level| MOVES[usize::from(level)] * spacing(level)).sum()
    }

    /// The metres of level road that lead from it.
    pub(super) fn apron(&self) -> f64 {
        if let Role::Town { square, .. } = self.role { square } else { 0.0 }
    }

    /// This station of the level above, on the level of `land`.
    pub(super) fn on(self, land: &Land) -> Self {
        let [x, y, height] = self.at.at_height(self.height).map(|it| it.to_bits() as i64);
        let role = match self.role {
            Role::Town { home, square } => {
                (square.to_bits()
                    ^ home.x.to_bits().rotate_left(21)
                    ^ home.y.to_bits().rotate_left(42)) as i64
                    | 2
            }
            Role::Junction => 0,
            Role::Waypoint { .. } => 1,
        };
        let key = ("station", [x, y, height, role << 4 | i64::from(land.detail.level())]);
        Self { role: self.role, ..*land.world.cache.get(key, || self.moved(land)) }
    }

    fn moved(self, land: &Land) -> Self {
        let (level, cell) = (land.detail.level(), land.detail.spacing());
        let furthest = MOVES[usize::from(level)];
        let ground = Ground::new(land, Bounds::around(self.at, (furthest + 2.0) * cell));
        let is_town = matches!(self.role, Role::Town { .. });
        // Half steps let a town come close to a river that runs through the middle of a cell.
        let step = match level {
            0 => 0.2,
            4.. if is_town => 0.5,
            _ => 1.0,
        };
        let offsets = Rect { min: [0; 2], size: [1; 2] }.grown((furthest / step) as i64).nodes();
        let offsets = offsets.map(|[x, y]| Point::new(x as f64, y as f64) * step);
        let mut places: Vec<(f64, Point)> = (offsets.filter(|it| it.length() <= furthest))
            .map(|offset| {
                let at = self.at + offset * cell;
                let cost = match self.role {
                    Role::Town { home, .. } => {
                        let astray = (at.distance(home) - TETHER).max(0.0) / 500.0;
                        self.town_cost(&ground, at, level) + astray
                    }
                    _ => self.road_cost(&ground, at, level),
                };
                (cost + drowning(&ground, at) + 0.12 * offset.dot(offset), at)
            })
            .collect();
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut places = places.into_iter().map(|(_, at)| at).peekable();
        let best = places.peek().copied().unwrap_or(self.at);
        let is_dry = |&at: &Point| ground.is_surely_dry(at, 5.0);
        let at = places.find(is_dry).unwrap_or(best);

        let surface = ground.height(at).max(ground.water_level(at) + FREEBOARD);
        let slack = self.slack(level);
        Self {
            at,
            height: surface.clamp(self.height - slack, self.height + slack),
            role: self.role,
        }
    }

    /// The most metres by which `level` changes its height. More would leave its roads too steep.
    fn slack(&self, level: u8) -> f64 {
        if self.is_loose(level) { f64::MAX } else { 0.6 * spacing(level) + 5.0 }
    }

    /// Whether it lies on the ground, whatever height that has.
    fn is_loose(&self, level: u8) -> bool {
        matches!(self.role, Role::Town { .. }) || level <= super::forks::LEVEL
    }

    /// A town wants level ground beside water, but not in it.
    fn town_cost(&self, ground: &Ground, at: Point, level: u8) -> f64 {
        let (cell, height) = (ground.spacing, ground.height(at));
        let around = [Point::EAST, Point::EAST.left()].map(|it| [at + it * cell, at - it * cell]);
        let around = around.as_flattened();
        let rises =
            around.iter().map(|&it| (ground.height(it).max(ground.water_level(it)) - height).abs());
        let slope = rises.sum::<f64>() / (2.5 * cell);
        let is_by_shore = around.iter().any(|&it| !ground.is_ashore(at.mix(it, 2.0)));
        let (width, from_bank) =
            ground.river(at).map_or((0.0, f64::MAX), |(it, far)| (2.0 * it.half_width, far));

        let room = (self.apron() + 25.0).min(2.5 * cell);
        let crowding = (1.0 - from_bank / room).max(0.0);
        let pull = if level <= LAST_CHOICE {
            let river = (width / 12.0).sqrt().min(2.0) * (1.0 - from_bank / (2.5 * cell)).max(0.0);
            river + if is_by_shore { 2.5 } else { 0.0 }
        } else {
            0.0
        };
        slope / 0.025 + (slope / 0.08) * (slope / 0.08) + 8.0 * crowding - pull
    }

    /// A road wants to keep its height, on ground that is not too steep, and away from a bank.
    fn road_cost(&self, ground: &Ground, at: Point, level: u8) -> f64 {
        let (height, rise) = ground.tangent(at);
        let misfit = (height - self.height).abs() / (0.3 * spacing(level) + 4.0);
        let is_cramped = !ground.is_dry(at, 0.5 * ground.spacing + 3.0);
        // Until its roads have heights to keep, a junction makes for the valley.
        let climb = if self.is_loose(level) {
            6.0 * (height - self.height) / ground.spacing
        } else {
            (1.5 * misfit).min(6.0)
        };
        climb + 2.0 * rise.length() + if is_cramped { 3.0 } else { 0.0 }
    }
}

/// The cost of water at `at` or near it, where the next level might put it.
fn drowning(ground: &Ground, at: Point) -> f64 {
    let cell = ground.spacing;
    let water = |offset: Point| {
        let point = at + offset * cell;
        let depth = ground.water_level(point) + FREEBOARD - ground.height(point);
        if depth > 0.0 { 5.0 + 40.0 * depth / cell } else { 0.0 }
    };
    let sides = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(|(x, y)| Point::new(x, y));
    let near: f64 = sides.into_iter().map(water).sum();
    // The first levels may drown a whole cape or an islet, which has water on many sides.
    let corners = sides.map(|it| (it + it.left()) * 1.5);
    let seas =
        if cell > 500.0 { corners.into_iter().filter(|&it| water(it) > 0.0).count() } else { 0 };
    water(Point::default()) + near + (seas * seas) as f64
}
