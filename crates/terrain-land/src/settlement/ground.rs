//! The ground and the water of one level round a road or a town, before anything is built.

use super::plane::{Bounds, Point};
use crate::Land;
use crate::curves::{greater, lesser};
use crate::lattice::{Channel, Layer, Patch, Rect};
use crate::surface::{Block, Tap};

/// The cells beyond its bank within which a node knows of a river.
const RIVER_SIGHT: f64 = 3.0;

/// The metres by which dry ground stands above a lake or the sea, at least.
pub(super) const FREEBOARD: f64 = 0.4;

/// The stretch of a river between two channels.
pub(super) struct Reach {
    pub(super) ends: [Point; 2],
    pub(super) half_width: f64,
    /// The height of its water at each end.
    pub(super) surface: [f64; 2],
}

pub(super) struct Ground {
    land: Land,
    pub(super) spacing: f64,
    patch: Patch,
    /// Where the first node is.
    origin: Point,
    pub(super) reaches: Vec<Reach>,
    /// For each node, the metres to the nearest bank in sight, and the index of its reach.
    banks: Vec<(f32, u32)>,
}

impl Ground {
    /// All that is needed for points in `bounds`.
    pub(super) fn new(land: &Land, bounds: Bounds) -> Self {
        let (spacing, home) = (land.detail.spacing(), land.node_at([0.0; 2]));
        let node = |point: Point| {
            [
                home[0] + (point.x / spacing).floor() as i64,
                home[1] + (point.y / spacing).floor() as i64,
            ]
        };
        let margin = 2 + (f64::from(Channel::WIDEST) / 2.0 / spacing) as i64;
        let rect = Rect::between(node(bounds.min), node(bounds.max)).grown(margin);
        let patch = land.world.gather_nodes(
            land.detail.level(),
            rect,
            &[Layer::Ground, Layer::WaterLevel, Layer::Mottle],
        );
        let mut ground = Self {
            land: land.clone(),
            spacing,
            origin: land.point_at(rect.min, [0.0; 2]).into(),
            reaches: reaches(land, rect),
            banks: Vec::new(),
            patch,
        };
        let mut banks = vec![(f32::MAX, u32::MAX); rect.count()];
        for (number, reach) in ground.reaches.iter().enumerate() {
            let sight = if spacing > 200.0 { 1.0 } else { RIVER_SIGHT } * spacing;
            ground.each_node(
                Bounds::of(reach.ends).grown(reach.half_width + sight),
                |index, point| {
                    let from_bank = (point.beside(reach.ends).1 - reach.half_width) as f32;
                    if from_bank < banks[index].0 {
                        banks[index] = (from_bank, number as u32);
                    }
                },
            );
        }
        ground.banks = banks;
        ground
    }

    pub(super) fn rect(&self) -> Rect {
        self.patch.rect
    }

    /// Visits each node in `bounds`, with its index and its place.
    #[inline]
    pub(super) fn each_node(&self, bounds: Bounds, mut visit: impl FnMut(usize, Point)) {
        let [width, height] = self.patch.rect.size;
        let [min, max] =
            [bounds.min, bounds.max].map(|it| self.in_cells(it) + Point::new(1.0, 1.0));
        for y in min.y as usize..(max.y as usize).min(height) {
            for x in min.x as usize..(max.x as usize).min(width) {
                visit(y * width + x, self.origin + Point::new(x as f64, y as f64) * self.spacing);
            }
        }
    }

    pub(super) fn point_of(&self, index: usize) -> Point {
        let width = self.patch.rect.size[0];
        self.origin + Point::new((index % width) as f64, (index / width) as f64) * self.spacing
    }

    /// The index of the node that is nearest to `point`.
    pub(super) fn node_at(&self, point: Point) -> usize {
        let (corners, [east, north]) = self.cell(point);
        corners[usize::from(east >= 0.5) + 2 * usize::from(north >= 0.5)]
    }

    /// The heights of the ground and of the still water at a node.
    #[inline]
    pub(super) fn node(&self, index: usize) -> [f32; 2] {
        [self.patch[Layer::Ground][index], self.patch[Layer::WaterLevel][index]]
    }

    /// Noise that is high where a node is likely to be wooded.
    pub(super) fn mottle(&self, index: usize) -> f32 {
        self.patch[Layer::Mottle][index]
    }

    /// The river nearest to a node, if one is in sight, and the metres to its bank.
    pub(super) fn river_by(&self, index: usize) -> Option<(&Reach, f64)> {
        let (from_bank, number) = self.banks[index];
        Some((self.reaches.get(number as usize)?, from_bank.into()))
    }

    fn in_cells(&self, point: Point) -> Point {
        (point - self.origin) * (1.0 / self.spacing)
    }

    /// The four nodes round `point`, and its shares of the way east and north between them.
    #[inline]
    fn cell(&self, point: Point) -> ([usize; 4], [f64; 2]) {
        let ([width, height], cells) = (self.patch.rect.size, self.in_cells(point));
        let [x, y] =
            [(cells.x as usize).clamp(1, width - 3), (cells.y as usize).clamp(1, height - 3)];
        let first = y * width + x;
        let shares = [cells.x - x as f64, cells.y - y as f64].map(|it| it.clamp(0.0, 1.0));
        ([first, first + 1, first + width, first + width + 1], shares)
    }

    /// The height at `point`, in straight lines between the nodes, and the rise for each metre.
    #[inline]
    pub(super) fn tangent(&self, point: Point) -> (f64, Point) {
        let (corners, [east, north]) = self.cell(point);
        let [a, b, c, d] = corners.map(|index| f64::from(self.patch[Layer::Ground][index]));
        let twist = a - b - c + d;
        let rise = Point::new(b - a + twist * north, c - a + twist * east);
        (a + (b - a) * east + rise.y * north, rise * (1.0 / self.spacing))
    }

    #[inline]
    pub(super) fn height(&self, point: Point) -> f64 {
        self.tangent(point).0
    }

    /// The level of the lake or the sea that would cover `point` if it were lower.
    #[inline]
    pub(super) fn water_level(&self, point: Point) -> f64 {
        let levels = self.cell(point).0.map(|index| self.patch[Layer::WaterLevel][index]);
        levels.into_iter().fold(0.0, greater).into()
    }

    /// The river nearest to `point`, if one is in sight, and the metres to its bank.
    pub(super) fn river(&self, point: Point) -> Option<(&Reach, f64)> {
        let reaches =
            self.cell(point).0.map(|index| self.reaches.get(self.banks[index].1 as usize));
        let measured =
            reaches.into_iter().flatten().map(|it| (it, point.beside(it.ends).1 - it.half_width));
        measured.min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Whether `point` stands clear above lakes and the sea.
    pub(super) fn is_ashore(&self, point: Point) -> bool {
        self.height(point) > self.water_level(point) + FREEBOARD
    }

    /// Whether `point` is ashore, and at least `margin` metres from any river in sight.
    pub(super) fn is_dry(&self, point: Point, margin: f64) -> bool {
        self.is_ashore(point) && self.river(point).is_none_or(|(_, from_bank)| from_bank >= margin)
    }

    /// Whether `point` is above the very surface of any water, and `margin` metres from every river.
    pub(super) fn is_surely_dry(&self, point: Point, margin: f64) -> bool {
        let is_clear = |reach: &Reach| point.beside(reach.ends).1 >= reach.half_width + margin;
        self.reaches.iter().all(is_clear) && self.still_water([point; 2]).is_none()
    }

    /// The level of the lake or sea, if one may cover any part of a `segment` shorter than a cell.
    ///
    /// Near a shore it asks for the very surface that the land will show, with its river mouths.
    pub(super) fn still_water(&self, segment: [Point; 2]) -> Option<f64> {
        /// How far a cubic may dip below its lowest node, as a share of their range.
        const OVERSHOOT: f32 = 0.12;
        let points = [0.0, 0.5, 1.0].map(|share| segment[0].mix(segment[1], share));
        let level = points.map(|it| self.water_level(it)).into_iter().fold(0.0, f64::max);
        let width = self.patch.rect.size[0];
        let first = self.cell(points[1]).0[0] - width - 1;
        let nodes = (0..4).flat_map(|row| &self.patch[Layer::Ground][first + row * width..][..4]);
        let (low, high) = nodes
            .fold((f32::MAX, f32::MIN), |(low, high), &it| (lesser(low, it), greater(high, it)));
        let dip = f64::from(OVERSHOOT * (high - low));
        let lowest = points.map(|it| self.height(it)).into_iter().fold(f64::MAX, f64::min);
        if f64::from(low) - dip > level + FREEBOARD {
            return None;
        }
        if lowest < level - dip {
            return Some(level);
        }
        let is_by_river = || points.iter().any(|&it| self.river(it).is_some());
        if lowest - 2.0 * dip > level + FREEBOARD && !is_by_river() {
            return None;
        }
        let [start, middle, end] = if segment[0] == segment[1] {
            [self.exact_height(points[0]); 3]
        } else {
            points.map(|it| self.exact_height(it))
        };
        let sag = (start - 2.0 * middle + end).abs() / 2.0;
        (start.min(middle).min(end) - sag < level + 0.01).then_some(level)
    }

    /// The height at `point`, with the beds of rivers.
    fn exact_height(&self, point: Point) -> f64 {
        let (x, y) = (Tap::new(&self.land, 0, point.x), Tap::new(&self.land, 1, point.y));
        Block::new(&self.land, &[x], &[y]).unbuilt().ground(x, y).into()
    }
}

/// The rivers on `rect`.
fn reaches(land: &Land, rect: Rect) -> Vec<Reach> {
    let (rivers, mut reaches) = (land.river_channels(rect), Vec::new());
    for from in rivers.iter().rev() {
        let Some(to) = from.next_among(&rivers).map(|it| &rivers[it]) else { continue };
        if (from.is_in_lake && to.is_in_lake) || from.surface < -1.0 {
            continue;
        }
        // A tributary keeps its own size up to the river that it joins.
        let widest = if to.discharge < 1.5 * from.discharge { to.width() } else { 0.0 };
        let ends = [from, to].map(|it| land.water_at(it));
        reaches.push(Reach {
            ends: ends.map(Point::from),
            half_width: f64::from(greater(from.width(), widest)) / 2.0,
            surface: ends.map(|it| it[2]),
        });
    }
    reaches
}
