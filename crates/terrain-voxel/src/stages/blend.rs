//! The open ground of each biome, and the band in which neighbours run into each other.

use terrain_core::Stream;
use terrain_core::floor::{Cell, Rect};

use super::{Use, Zoning};
use crate::draw::{Canvas, Lot, Workshop};
use crate::{Facing, VoxelConfig};

/// The cells of map for each patch of a biome's second ground.
const CELLS_PER_PATCH: i32 = 110;

/// The chance that a cell of seam tries to set down a prop.
const PROP_RATE: f64 = 0.5;

pub(crate) fn lay_ground(stream: Stream, canvas: &Canvas<'_>, zoning: &Zoning<'_>, band: u32) {
    let [width, depth] = zoning.quarters.size();
    for (y, row) in (0..).zip(zoning.quarters.values.chunks(width as usize)) {
        let mut x = 0;
        for run in row.chunk_by(u8::eq) {
            let ground = zoning.designs[usize::from(run[0])].ground[0];
            canvas.pave(Rect::new([x, y], [run.len() as i32, 1]), ground);
            x += run.len() as i32;
        }
    }

    let mut rng = stream.rng();
    for _ in 0..width * depth / CELLS_PER_PATCH {
        let center = [rng.range(0..width), rng.range(0..depth)];
        for _ in 0..5 {
            let blob = Rect::around(center.map(|at| at + rng.range(-2..=2)), rng.range(2..=3));
            canvas.pave(blob, zoning.design(center).ground[1]);
        }
    }

    // Flecks of the ground across the seam, which thin out with distance.
    let band = band as i32;
    for (cell, axis) in zoning.seam_cells() {
        for offset in -band..band {
            let distance = offset.max(-1 - offset);
            if rng.range(0..2 * band) < band - distance {
                let ground = zoning.design(across(cell, axis, offset)).ground[0];
                canvas.pave_cell(moved(cell, axis, offset), ground);
            }
        }
    }
}

/// Sets a few of each biome's props on its neighbours' side of the seam.
pub(crate) fn mix_props(
    stream: Stream,
    canvas: &Canvas<'_>,
    zoning: &mut Zoning<'_>,
    config: &VoxelConfig,
) {
    let band = config.blend as i32;
    let (shop, mut rng) = (Workshop::new(canvas, stream.stream("shapes")), stream.rng());
    for (cell, axis) in zoning.seam_cells().collect::<Vec<_>>() {
        let offset = rng.range(-band..band);
        let plot = Rect::around(moved(cell, axis, offset), 3);
        let is_open =
            |cell| matches!(zoning.uses.get(cell), Some(Use::Free | Use::Seam | Use::Verge));
        let is_free = |cell| zoning.uses[cell] != Use::Verge;
        let is_wanted = band > 0 && rng.chance(PROP_RATE * config.density);
        if is_wanted && plot.grown(2).cells().all(is_open) && plot.cells().all(is_free) {
            let facing = Facing::South.turned(rng.range(0..4u8).into());
            (zoning.design(across(cell, axis, offset)).prop)(Lot::new(&shop, plot, facing));
            zoning.uses.fill(plot.grown(1), Use::Taken);
        }
    }
}

fn moved(mut cell: Cell, axis: usize, offset: i32) -> Cell {
    cell[axis] += offset;
    cell
}

/// The cell next to the seam, on the other side from `offset`.
fn across(seam: Cell, axis: usize, offset: i32) -> Cell {
    moved(seam, axis, if offset < 0 { 0 } else { -1 })
}
