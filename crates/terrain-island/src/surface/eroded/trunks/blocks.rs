//! The island in square blocks, each with one node and the ways that its water may take.

use terrain_core::Stream;
use terrain_core::flow::{Drainage, FlowConfig, STEPS};

use super::Site;
use crate::geometry::{Point, distance};
use crate::stages::Cover;
use crate::surface::eroded::cones::distances;

/// A block's side, and the margin that its node keeps from its edges.
const SIDE: usize = 16;
const MARGIN: usize = 2;

/// What a step of any stream costs, and what is added for each unit of slope by which it falls
/// less than the steepest way.
const STEP_COST: f64 = 0.045;
const CLIMB_COST: f64 = 75.0;

/// Within this distance of a lake a stream runs towards it, or else it would undercut the shore.
const LAKESIDE: f32 = 26.0;

/// The cost of a way that is taken only for want of another.
const LAST_RESORT: f64 = 1e3;

/// Water joins a river that is at most this share of its own height.
const HIGHEST_JOIN: f32 = 0.8;

/// A way from one node to another.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub(super) to: usize,
    pub(super) length: f64,
    /// What it costs to cut, however much water takes it.
    pub(super) cost: f64,
}

pub(super) struct Block {
    /// Its node, as `[y, x]`. In a block with water, that is where the most water passes.
    pub(super) cell: [usize; 2],
    pub(super) height: f32,
    /// Its cells that are above the sea.
    pub(super) area: i32,
    /// Whether it is dry, and so free to choose among its ways.
    pub(super) is_free: bool,
    /// One that is not free has one way: down its river, or to itself at a mouth.
    pub(super) ways: Vec<Way>,
}

impl Block {
    pub(super) fn position(&self) -> Point {
        [self.cell[1] as f64, self.cell[0] as f64]
    }
}

pub(super) struct Blocks {
    pub(super) all: Vec<Block>,
    columns: usize,
}

impl Blocks {
    pub(super) fn new(site: Site<'_>, seed: Stream) -> Self {
        let sea = FlowConfig::default().with_sea_level(0.0);
        let drainage = Drainage::new(site.heights.view(), &sea).expect("the heights are in range");
        let mut blocks = Self::scattered(site, seed);
        let mut most_water = vec![0.0; blocks.all.len()];
        for ((y, x), &water) in drainage.drained_area().indexed_iter() {
            let (number, height) = (blocks.number([y, x]), site.heights[[y, x]]);
            let block = &mut blocks.all[number];
            block.area += i32::from(height > 0.0);
            if site.is_wet([y, x]) && water > most_water[number] {
                most_water[number] = water;
                (block.cell, block.height, block.is_free) = ([y, x], height.max(0.0), false);
            }
        }

        let to_lake = distances(&site.cover.map(|&cover| cover == Cover::Lake));
        for number in 0..blocks.all.len() {
            blocks.all[number].ways = match blocks.all[number].is_free {
                true => blocks.overland(number, |cell| to_lake[cell], site.amount, seed),
                false => vec![blocks.downriver(number, &drainage)],
            };
        }
        blocks
    }

    /// Blocks with their nodes at random, and with all but those of the border free.
    fn scattered(site: Site<'_>, seed: Stream) -> Self {
        let (height, width) = site.heights.dim();
        let [rows, columns] = [height, width].map(|side| side.div_ceil(SIDE));
        let mut rng = seed.stream("nodes").rng();
        let block = |number: usize| {
            let (row, column) = (number / columns, number % columns);
            let cell = [(row, height), (column, width)].map(|(index, count)| {
                let within = rng.range(MARGIN as u32..(SIDE - MARGIN) as u32);
                (index * SIDE + within as usize).min(count - 1)
            });
            let is_free = (1..rows - 1).contains(&row) && (1..columns - 1).contains(&column);
            Block { cell, height: site.heights[cell], area: 0, is_free, ways: Vec::new() }
        };
        Self { all: (0..rows * columns).map(block).collect(), columns }
    }

    fn number(&self, [y, x]: [usize; 2]) -> usize {
        y / SIDE * self.columns + x / SIDE
    }

    /// The way to the next node that a block's water passes.
    fn downriver(&self, from: usize, drainage: &Drainage) -> Way {
        let mut way = Way { to: from, length: 0.0, cost: 0.0 };
        let mut cell = self.all[from].cell;
        while way.to == from
            && let Some(next) = drainage.downstream(cell)
        {
            (cell, way.length) = (next, way.length + 1.0);
            let passed = &self.all[self.number(cell)];
            if !passed.is_free && passed.cell == cell {
                way.to = self.number(cell);
            }
        }
        way
    }

    /// The ways to a free block's neighbours, the cheapest being straight down the slope.
    fn overland(
        &self,
        from: usize,
        to_lake: impl Fn([usize; 2]) -> f32,
        amount: f64,
        seed: Stream,
    ) -> Vec<Way> {
        let own = &self.all[from];
        let neighbours = Vec::from_iter(self.neighbours(from, seed));
        let length = |to: usize| distance(own.position(), self.all[to].position());
        let slope = |to: usize| f64::from(own.height - self.all[to].height) / length(to);
        let dry = neighbours.iter().filter(|&&to| self.all[to].is_free);
        let steepest = dry.map(|&to| slope(to)).fold(0.0, f64::max);
        let way = |&to: &usize| {
            let other = &self.all[to];
            let climb = CLIMB_COST * (steepest - slope(to)).max(0.0) / amount;
            let is_too_high = !other.is_free && other.height > HIGHEST_JOIN * own.height;
            let skirts_lake =
                to_lake(own.cell) < LAKESIDE && to_lake(other.cell) > to_lake(own.cell) / 2.0;
            let penalty = if is_too_high || skirts_lake { LAST_RESORT } else { 0.0 };
            Way { to, length: length(to), cost: length(to) * (STEP_COST + climb) + penalty }
        };
        neighbours.iter().map(way).collect()
    }

    /// Each square of four nodes has one of its diagonals, so that no two streams cross.
    fn neighbours(&self, from: usize, seed: Stream) -> impl Iterator<Item = usize> {
        STEPS.into_iter().filter_map(move |[x, y]| {
            let [across, along] = [isize::from(x), isize::from(y) * self.columns as isize];
            let at = |offset: isize| from.wrapping_add_signed(offset);
            let is_free = |offset: isize| self.all[at(offset)].is_free;
            let square = at(across.min(0) + along.min(0));
            let is_chosen = (seed.unit([square as i64]) < 0.5) == (x == y);
            // A diagonal between dry blocks might cut across the water of a third.
            let is_clear = !is_free(across + along) || (is_free(across) && is_free(along));
            (x == 0 || y == 0 || (is_chosen && is_clear)).then(|| at(across + along))
        })
    }
}
