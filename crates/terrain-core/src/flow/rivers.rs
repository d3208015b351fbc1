//! Rivers as lines, with their Strahler order.

use super::{Drainage, OUTLET};

/// What a [`River`] runs into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mouth {
    /// The sea.
    Sea,
    /// A lake. Another river starts at the lake's outlet.
    Lake,
    /// A river of higher order.
    River,
    /// The border of the map, or a cell with no data.
    Edge,
}

impl Mouth {
    /// Its name in files: `sea`, `lake`, `river` or `edge`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Sea => "sea",
            Self::Lake => "lake",
            Self::River => "river",
            Self::Edge => "edge",
        }
    }
}

/// A stretch of river that has one order all along.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct River {
    /// Two or more cells, running downstream. The last belongs to what it runs into.
    pub cells: Vec<[usize; 2]>,
    /// Strahler's order: 1 from a spring, and one more where two of the same order meet.
    pub order: u8,
    /// The area that it drains, just above its mouth.
    pub area: f32,
    /// What it runs into.
    pub mouth: Mouth,
}

impl Drainage {
    /// The rivers, which begin where `least_area` is drained, in the row order of their sources.
    pub fn rivers(&self, least_area: f32) -> Vec<River> {
        let (network, filled) = (&self.network, self.filled_cells());
        let areas = self.drained_area();
        let areas = areas.as_slice().expect("it is in row order");
        let is_lake = |cell: usize| filled[cell] > self.heights[cell];

        // The highest order that arrives at each cell, and how many rivers bring it.
        let mut arriving = vec![(0u8, 0u8); areas.len()];
        let order_of = |(highest, count): (u8, u8)| if count == 1 { highest } else { highest + 1 };
        let channels = || network.downstream().filter(|&(cell, _)| areas[cell] >= least_area);
        for (cell, receiver) in channels() {
            let (order, (highest, count)) = (order_of(arriving[cell]), arriving[receiver]);
            if order >= highest {
                arriving[receiver] = (order, if order == highest { count + 1 } else { 1 });
            }
        }
        let order = |cell: usize| order_of(arriving[cell]);

        let mut is_source = vec![false; areas.len()];
        channels().for_each(|(cell, _)| is_source[cell] = !is_lake(cell));
        for (cell, receiver) in channels() {
            is_source[receiver] &= is_lake(cell) || order(cell) != order(receiver);
        }
        let follow = |source: usize| {
            let (mut cells, mut cell) = (vec![network.grid.index(source)], source);
            loop {
                let next = network.receiver(cell);
                cells.push(network.grid.index(next));
                let mouth = match network.directions[next] {
                    OUTLET if self.heights[next] <= self.base_level => Mouth::Sea,
                    OUTLET => Mouth::Edge,
                    _ if is_lake(next) => Mouth::Lake,
                    _ if order(next) != order(source) => Mouth::River,
                    _ => {
                        cell = next;
                        continue;
                    }
                };
                return River { cells, order: order(source), area: areas[cell], mouth };
            }
        };
        (0..areas.len()).filter(|&cell| is_source[cell]).map(follow).collect()
    }
}
