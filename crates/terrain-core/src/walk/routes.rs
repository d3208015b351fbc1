//! A team's shortest way to the objective, and a second way that keeps away from it.

use super::search::{Cost, Distances};
use super::{Cell, Grid, Layout, Rect, Rules, Unit, manhattan};

/// How many times dearer a step is near the first route, when the second is sought.
const CROWDING_FACTOR: Cost = 7;

/// Two paths from the middle of a spawn to the middle of the objective. Each lists every position.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Routes {
    /// A path with the fewest steps.
    pub shortest: Vec<Cell>,
    /// A path that keeps a blockade's width from the shortest where it can.
    pub other: Vec<Cell>,
    /// The share of `other`, outside the spawns and the objective, on which a unit would collide
    /// with one on `shortest`. From 0 to 1.
    pub overlap: f64,
}

impl Routes {
    /// The number of steps along the shortest path.
    pub fn length(&self) -> u32 {
        self.shortest.len().saturating_sub(1) as u32
    }

    /// Finds the second path to go with `shortest`, among the positions at which the unit `fits`.
    pub(super) fn new(
        shortest: Vec<Cell>,
        fits: &Grid<bool>,
        layout: &Layout,
        rules: Rules,
    ) -> Option<Self> {
        // Two units collide if their positions are this near, along both axes.
        let collision_radius = rules.unit.side() - 1;
        // One blockade can touch both if they are this near.
        let blockade_radius = collision_radius + (rules.blockade as i32 - 1).max(0);

        let crowded = near_path(fits.bounds(), &shortest, blockade_radius);
        let mut costs = fits.map(Cost::from);
        for (cost, &is_crowded) in costs.values_mut().iter_mut().zip(crowded.values()) {
            *cost *= if is_crowded { CROWDING_FACTOR } else { 1 };
        }
        let (&start, &goal) = shortest.first().zip(shortest.last())?;
        let other = Distances::search(&costs, [goal], Some(start)).path_from(start)?;

        let colliding = near_path(fits.bounds(), &shortest, collision_radius);
        let outside = other.iter().filter(|&&at| !layout.regions().any(|area| area.contains(at)));
        let shared = outside.clone().filter(|&&at| colliding[at]).count();
        let overlap = shared as f64 / outside.count().max(1) as f64;
        Some(Self { shortest, other, overlap })
    }
}

/// Where a route starts or ends: the position wholly inside `region` that is nearest its centre.
pub(super) fn endpoint(fits: &Grid<bool>, region: Rect, unit: Unit) -> Option<Cell> {
    let positions = unit.positions_within(region).cells().filter(|&position| fits[position]);
    positions.min_by_key(|&position| manhattan(position, region.center()))
}

/// Marks the cells of `bounds` that are within `radius` of `path`, along both axes.
pub(super) fn near_path(bounds: Rect, path: &[Cell], radius: i32) -> Grid<bool> {
    sweep(bounds, path, |position| Rect::around(position, 2 * radius + 1))
}

/// Marks the cells of `bounds` that `brush` covers as it is drawn along `path`.
pub(super) fn sweep(bounds: Rect, path: &[Cell], brush: impl Fn(Cell) -> Rect) -> Grid<bool> {
    let mut swept = Grid::covering(bounds, false);
    for along_row in path.chunk_by(|a, b| a[1] == b[1]) {
        let (first, last) = (along_row[0], along_row[along_row.len() - 1]);
        swept.fill(brush(first).union(brush(last)), true);
    }
    swept
}
