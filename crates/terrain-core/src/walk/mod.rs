//! Walking on a grid: where a unit of a given size can go, whether every team has a fair way to an
//! objective, and what to dig or build so that it has.
//!
//! Three things describe a map. [`Voxels`] is its content, in whatever form you store it; a
//! `Grid<bool>` of open cells will do for a flat one. A [`Layout`] marks the spawns and the
//! objective on it, and [`Rules`] give the [`Unit`] and say what must hold for it. [`survey`]
//! lists the faults, and [`repair`] mends them.
//!
//! ```
//! use terrain_core::walk::{self, Grid, Layout, Rect, Rules, Unit};
//!
//! // A wall from side to side, with a gap of one cell.
//! let mut open = Grid::new([30, 30], true);
//! open.fill(Rect::new([1, 10], [29, 1]), false);
//! let spawns = [[3, 3], [3, 26], [26, 26]].map(|center| Rect::around(center, 4));
//! let layout = Layout::new(spawns, Rect::around([15, 15], 4));
//!
//! let [soldier, tank] = [1, 2].map(|width| Rules::new(Unit::new(width, 1)));
//! assert!(walk::survey(&open, &layout, soldier)?.faults.is_empty());
//! assert_eq!(walk::survey(&open, &layout, tank)?.faults[0].rule(), "no-route");
//!
//! let repair = walk::repair(&mut open, &layout, tank)?;
//! assert_eq!(repair.fixups[0].cells, 1);
//! assert!(repair.survey.faults.is_empty());
//! # Ok::<(), terrain_core::SettingError>(())
//! ```
//!
//! A *cell* is a column of voxels. The unit stands on a square of cells, its *footprint*, and steps
//! along x or y. Its *position* is the footprint's [center](Rect::center).
//!
//! # What never changes
//!
//! Generators repair their maps with this module, so the same map, layout and rules give the same
//! faults and the same repair in every release. A new rule, or a better way to repair, is a new
//! field of [`Rules`] that [`Rules::new`] leaves off.

mod baffle;
mod chokes;
mod districts;
mod fault;
mod fixup;
mod grid;
mod layout;
mod rect;
mod repair;
mod routes;
mod rules;
mod screen;
mod search;
mod sight;
mod survey;
mod unit;
mod voxels;
mod way;

pub use fault::{Fault, Team};
pub use fixup::{Fixup, Remedy};
pub use grid::Grid;
pub use layout::Layout;
pub use rect::Rect;
pub use repair::{Repair, repair};
pub use routes::Routes;
pub use rules::Rules;
pub use sight::line_of_sight;
pub use survey::{Survey, survey};
pub use unit::Unit;
pub use voxels::Voxels;
pub use way::Way;

/// The x and y of a column of voxels. x points east and y north.
pub type Cell = [i32; 2];

/// The steps between two cells along x and y, with nothing in the way.
fn manhattan(a: Cell, b: Cell) -> i32 {
    (a[0] - b[0]).abs() + (a[1] - b[1]).abs()
}
