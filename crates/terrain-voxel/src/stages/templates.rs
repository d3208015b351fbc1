//! The three plans of corridors, each as the half that belongs to a team in the south-west.
//!
//! Every half has two roads that leave the spawn along different edges and come to the objective
//! from different sides, so the two-route rule holds before any repair. One of them never turns
//! away from the objective, which makes the spawns equally far from it.

use terrain_core::Rng;
use terrain_core::walk::{Cell, Rect};

use crate::CorridorKind::{self, Connector, Spur};
use crate::Template;

/// How far from the edge of the map the roads leave a spawn.
const EDGE: i32 = 3;

const STRIP_WIDTH: i32 = 6;

/// The chances of the optional roads: a spur off a cross, a second link to the ring of a looped S,
/// and a street from that S to the edge of the map.
const SPUR_RATE: f64 = 0.4;
const SECOND_LINK_RATE: f64 = 0.3;
const SIDE_EXIT_RATE: f64 = 0.6;

/// The shortest side that leaves room for wide arterials, jogs and optional roads.
pub(super) const ROOMY: i32 = 80;

/// What a template draws within.
#[derive(Clone, Copy)]
pub(super) struct Sketch {
    pub size: [i32; 2],
    pub center: Cell,
    /// The distance from the centre to the ring road, and the radius of its corners.
    pub ring: i32,
    pub ring_bend: i32,
    pub spawn_side: i32,
}

/// The roads and plazas of one team, as a template draws them.
pub(super) struct Half {
    /// The main roads, each of which ends at the centre.
    pub arterials: Vec<Vec<Cell>>,
    pub streets: Vec<(CorridorKind, Vec<Cell>)>,
    pub plazas: Vec<Cell>,
    /// Room for a border feature, from the south edge to the ring.
    pub strip: Rect,
}

impl Sketch {
    pub(super) fn half(self, template: Template, is_first: bool, rng: &mut Rng) -> Half {
        match template {
            Template::CrossRing => self.cross_ring(rng),
            Template::Diagonal => self.diagonal(rng),
            Template::LoopedS => self.looped_s(is_first, rng),
        }
    }

    fn cross_ring(self, rng: &mut Rng) -> Half {
        let [x, y] = self.center;
        let sway = if self.is_roomy() { rng.range(-6..=4) } else { 0 };
        let bend = (x - self.ring) / 2;
        let west = vec![[0, y + sway], [bend, y + sway], [bend + sway.abs(), y], self.center];
        let mut half = Half {
            arterials: vec![vec![[x, 0], self.center], west],
            streets: vec![
                (Connector, self.eastward(x, rng)),
                (Connector, vec![self.north_gate(), [EDGE, y + sway]]),
            ],
            plazas: Vec::new(),
            strip: self.strip(x + 4),
        };
        if self.is_roomy() && rng.chance(SPUR_RATE) {
            self.add_spur(&mut half, rng);
        }
        half
    }

    fn diagonal(self, rng: &mut Rng) -> Half {
        let [x, y] = self.center;
        let gate = y - self.ring;
        let leg = (x - self.spawn_side - 4).min(gate - EDGE) * rng.range(80..=100) / 100;
        let arterial = vec![self.east_gate(), [x - leg, EDGE], [x, EDGE + leg], self.center];
        let flank =
            rounded(&[self.north_gate(), [EDGE, y], self.center], self.share(rng.range(4..=12)));
        let mut half = Half {
            arterials: vec![arterial],
            streets: vec![(Connector, flank)],
            plazas: vec![[x, gate]],
            strip: self.strip(x + 4),
        };
        self.add_spur(&mut half, rng);
        half
    }

    fn looped_s(self, is_first: bool, rng: &mut Rng) -> Half {
        let [x, y] = self.center;
        let east = (self.size[0] * rng.range(82..=88_i32) / 100).max(x + self.ring + 6);
        let bend = ((y - EDGE) / 2).min(east - x - self.ring + 4) * rng.range(75..=100) / 100;
        let arterial = rounded(&[self.east_gate(), [east, EDGE], [east, y], self.center], bend);
        // It meets the other half's arterial by the time it gets to the ring.
        let link = rounded(
            &[self.north_gate(), [EDGE, y], [x - self.ring, y]],
            self.share(rng.range(4..=10)),
        );
        let mut streets = vec![(Connector, link)];
        if is_first || rng.chance(SECOND_LINK_RATE) {
            streets.push((Connector, vec![[x - 4, EDGE], [x - 4, y - self.ring]]));
        }
        let mut plazas = Vec::new();
        if !is_first && rng.chance(SIDE_EXIT_RATE) {
            let junction = [east, (y + EDGE) / 2];
            streets.push((Connector, vec![junction, [self.size[0], junction[1]]]));
            plazas.push(junction);
        }
        Half { arterials: vec![arterial], streets, plazas, strip: self.strip(x) }
    }

    /// A road from the ring out through the south-east quarter, with a plaza at its bend.
    fn add_spur(self, half: &mut Half, rng: &mut Rng) {
        let [x, y] = self.center;
        let on_ring = self.ring - self.ring_bend * 3 / 10;
        let [start, bend] =
            [on_ring, on_ring + self.share(rng.range(6..=9))].map(|out| [x + out, y - out]);
        half.streets.push((Spur, vec![start, bend, [self.size[0], bend[1]]]));
        half.plazas.push(bend);
    }

    /// A road from the spawn to `x`, which may jog inland to have buildings on both sides.
    fn eastward(self, x: i32, rng: &mut Rng) -> Vec<Cell> {
        if !self.is_roomy() || rng.chance(0.5) {
            return vec![self.east_gate(), [x, EDGE]];
        }
        let (start, inland) = (self.spawn_side + rng.range(3..=8), rng.range(10..=13));
        vec![self.east_gate(), [start, EDGE], [start + inland, EDGE + inland], [x, EDGE + inland]]
    }

    /// Where the road along the south edge leaves the spawn.
    fn east_gate(self) -> Cell {
        [self.spawn_side / 2, EDGE]
    }

    /// Where the road along the west edge leaves the spawn.
    fn north_gate(self) -> Cell {
        [EDGE, self.spawn_side / 2]
    }

    /// The strip for a border feature, whose west side lies at `west`.
    fn strip(self, west: i32) -> Rect {
        Rect::new([west, 0], [STRIP_WIDTH, self.center[1] - self.ring - 3])
    }

    fn is_roomy(self) -> bool {
        self.share(100) >= ROOMY
    }

    /// `percent` of the shortest side.
    fn share(self, percent: i32) -> i32 {
        self.size[0].min(self.size[1]) * percent / 100
    }
}

/// A line along the axes, with each right angle made into an arc of about `radius`.
pub(super) fn rounded(points: &[Cell], radius: i32) -> Vec<Cell> {
    // Hundredths of the radius back along the way in, and on along the way out.
    const ARC: [[i32; 2]; 4] = [[100, 0], [50, 13], [13, 50], [0, 100]];
    let arcs = points.windows(3).flat_map(|run| {
        let toward =
            move |end: usize, axis: usize| (run[end][axis] - run[1][axis]).signum() * radius;
        ARC.map(|[back, on]| {
            [0, 1].map(|axis| run[1][axis] + (toward(0, axis) * back + toward(2, axis) * on) / 100)
        })
    });
    points.first().copied().into_iter().chain(arcs).chain(points.last().copied()).collect()
}
