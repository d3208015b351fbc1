//! The corridors, plazas, spawns and objective, laid out before anything is built.
//!
//! A template draws one team's half of the map. It is run twice, with fresh random numbers, and
//! the second half is turned about: the teams get roads that match in length but not in shape.

use std::ops::RangeInclusive;

use terrain_core::walk::{Cell, Rect};
use terrain_core::{Rng, Stream};

use super::Choices;
use super::templates::{Half, ROOMY, Sketch, rounded};
use crate::{Corridor, CorridorKind, Facing, Flip, Plaza, Template, VoxelConfig};

/// A spawn's side is this share of the map's shorter side, made odd, and within these bounds.
const SPAWN_DIVISOR: i32 = 8;
const MIN_SPAWN: i32 = 7;
const MAX_SPAWN: i32 = 11;
const MIN_OBJECTIVE: i32 = 7;

/// From the objective to the ring road, in percent of the shorter side, and at least in cells.
const RING_PERCENT: RangeInclusive<i32> = 14..=16;
const MIN_RING: i32 = 9;

/// The width of every corridor but an arterial, and the two widths that an arterial may add.
const STREET_WIDTH: i32 = 4;
const AVENUE_WIDTH: i32 = 5;
const BOULEVARD_WIDTH: i32 = 6;
/// The chance that the arterials of a cross are boulevards.
const BOULEVARD_RATE: f64 = 0.3;

/// Where everything that must stay open lies on the map.
pub(crate) struct Skeleton {
    pub size: [i32; 2],
    pub spawns: [Rect; 2],
    pub objective: Rect,
    pub corridors: Vec<Corridor>,
    pub plazas: Vec<Plaza>,
    /// The two strips kept for a border feature, each facing the edge that it starts from.
    pub strips: [(Rect, Facing); 2],
}

pub(crate) fn plan(stream: Stream, choices: &Choices<'_>, config: &VoxelConfig) -> Skeleton {
    let mut rng = stream.rng();
    let size = [config.size[0] as i32, config.size[1] as i32];
    let frame = Frame { size, transposed: rng.chance(0.5), flip: Flip::onto(choices.blue) };
    let frames = [frame, Frame { flip: Flip::onto(Flip::Xy.corner(choices.blue)), ..frame }];

    let shortest_side = size[0].min(size[1]);
    let spawn_side = (shortest_side / SPAWN_DIVISOR).clamp(MIN_SPAWN, MAX_SPAWN) | 1;
    let ring = (shortest_side * rng.range::<i32>(RING_PERCENT) / 100).max(MIN_RING);
    // A small ring that was round would leave no room for cover inside it.
    let most_tenths = if shortest_side < ROOMY { 7 } else { 10 };
    let ring_bend = ring * rng.range(6..=most_tenths) / 10;
    let center = objective_center(&mut rng, choices.template, frame.sketch_size());
    let centers = [center, Flip::Xy.on(frame.sketch_size()).cell(center)];
    let halves = [0, 1].map(|team| {
        let sketch = Sketch {
            size: frame.sketch_size(),
            center: centers[team],
            ring,
            ring_bend,
            spawn_side,
        };
        sketch.half(choices.template, team == 0, &mut rng)
    });

    let center = frame.cell(center);
    let mut lines = arterials(&halves, frames);
    lines.push((CorridorKind::Ring, ring_road(center, ring, ring_bend)));
    let mut plazas = vec![Plaza { center, radius: (shortest_side * 9 / 100).clamp(6, 24) }];
    for (half, frame) in halves.iter().zip(frames) {
        lines.extend(half.streets.iter().map(|(kind, points)| (*kind, frame.line(points))));
        let radius = (shortest_side / 24).clamp(3, 10);
        plazas.extend(frame.line(&half.plazas).into_iter().map(|center| Plaza { center, radius }));
    }
    let arterial_width = match choices.template {
        _ if shortest_side < ROOMY => STREET_WIDTH,
        Template::CrossRing if rng.chance(BOULEVARD_RATE) => BOULEVARD_WIDTH,
        // A square brush drawn at a slant leaves a wider road.
        Template::Diagonal => STREET_WIDTH,
        _ => AVENUE_WIDTH,
    };
    let corridors = lines.into_iter().map(|(kind, points)| {
        let usual = if kind == CorridorKind::Arterial { arterial_width } else { STREET_WIDTH };
        corridor(kind, points, config.corridor_width.map_or(usual, |width| width as i32), size)
    });
    Skeleton {
        size,
        spawns: frames.map(|frame| frame.rect(Rect::new([0, 0], [spawn_side; 2]))),
        objective: Rect::around(center, (spawn_side - 2).max(MIN_OBJECTIVE)),
        corridors: corridors.collect(),
        plazas,
        strips: [0, 1].map(|team| (frames[team].rect(halves[team].strip), frames[team].south())),
    }
}

/// The middle of the objective. It moves off the map's centre only along the diagonal without
/// spawns, which keeps it equally far from both.
fn objective_center(rng: &mut Rng, template: Template, [width, depth]: [i32; 2]) -> Cell {
    let percent = if template == Template::LoopedS { 3..=6 } else { 0..=2 };
    let distance = width.min(depth) * rng.range::<i32>(percent) / 100;
    let shift = if rng.chance(0.5) { distance } else { -distance };
    [width / 2 + shift, (depth - 1) / 2 - shift]
}

/// Each half's arterials end at the objective, where they join the other's.
fn arterials([blue, red]: &[Half; 2], frames: [Frame; 2]) -> Vec<(CorridorKind, Vec<Cell>)> {
    let joined = blue.arterials.iter().zip(&red.arterials).map(|(first, second)| {
        let onward = frames[1].line(second).into_iter().rev().skip(1);
        (CorridorKind::Arterial, frames[0].line(first).into_iter().chain(onward).collect())
    });
    joined.collect()
}

/// A square whose corners are rounded a little or a lot.
fn ring_road([x, y]: Cell, radius: i32, bend: i32) -> Vec<Cell> {
    let square = [[0, -1], [1, -1], [1, 1], [-1, 1], [-1, -1], [0, -1]];
    rounded(&square.map(|[east, north]| [x + east * radius, y + north * radius]), bend)
}

/// A corridor along `points`, which are moved in until the whole brush is on the map.
fn corridor(kind: CorridorKind, mut points: Vec<Cell>, width: i32, size: [i32; 2]) -> Corridor {
    for point in &mut points {
        *point = [0, 1].map(|axis| point[axis].clamp(width / 2, size[axis] - width + width / 2));
    }
    points.dedup();
    Corridor { kind, points, width }
}

/// Takes a sketch, which has its team in the south-west, onto the map.
#[derive(Clone, Copy)]
struct Frame {
    size: [i32; 2],
    transposed: bool,
    flip: Flip,
}

impl Frame {
    fn transpose(self, [x, y]: Cell) -> Cell {
        if self.transposed { [y, x] } else { [x, y] }
    }

    fn sketch_size(self) -> [i32; 2] {
        self.transpose(self.size)
    }

    fn cell(self, cell: Cell) -> Cell {
        self.flip.on(self.size).cell(self.transpose(cell))
    }

    fn line(self, points: &[Cell]) -> Vec<Cell> {
        points.iter().map(|&point| self.cell(point)).collect()
    }

    fn rect(self, Rect { min, max }: Rect) -> Rect {
        self.flip.on(self.size).rect(Rect { min: self.transpose(min), max: self.transpose(max) })
    }

    fn south(self) -> Facing {
        self.flip.on(self.size).facing(if self.transposed { Facing::West } else { Facing::South })
    }
}
