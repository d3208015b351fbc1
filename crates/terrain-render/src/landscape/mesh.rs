//! Land with its sea and lakes, in three dimensions.

use super::Landscape;
use super::paint::Painter;
use super::waters::LAKE;
use crate::RenderError;
use crate::mesh::{self, Grid, Mesh, MeshKind};
use crate::scene::Color;

const SEA: Color = Color::rgb(0x3a82ab).alpha(0.45);
/// A lake's bed has the colours of land, so its water hides more than the sea's does.
const LAKE_OPACITY: f32 = 0.8;

pub(super) fn meshes(
    land: &Landscape<'_>,
    spacing: [f64; 2],
    relief: f32,
) -> Result<Vec<Mesh>, RenderError> {
    let (rows, columns) = land.heights.dim();
    let grid = Grid::new([columns, rows], [0.0, (1.0 - rows as f64) * spacing[1]], spacing)?;
    let (painter, index) =
        (Painter::new(land), |[column, row]: [usize; 2]| [rows - 1 - row, column]);
    let mut ground =
        grid.ground(|at| land.heights[index(at)] * relief, |at| painter.plain(index(at)));
    let mut water = match land.config.sea_level {
        Some(level) => grid.water(&ground, level * relief, SEA),
        None => Mesh::new(MeshKind::Water),
    };
    for lake in land.lakes {
        let vertices = lake.cells.iter().map(|&[y, x]| [x, rows - 1 - y]);
        grid.add_pool(&mut water, vertices, lake.level * relief, LAKE.alpha(LAKE_OPACITY));
    }
    cut_holes(&mut ground);
    Ok(mesh::finish([ground, water]))
}

/// Drops each triangle with a corner that has no height. Such a vertex stays, unused, at the
/// lowest height, so that vertices still match samples.
fn cut_holes(ground: &mut Mesh) {
    let Mesh { positions, indices, .. } = ground;
    if positions.iter().all(|position| !position[1].is_nan()) {
        return;
    }
    let is_known = |&corner: &u32| !positions[corner as usize][1].is_nan();
    let whole = indices.chunks_exact(3).filter(|triangle| triangle.iter().all(is_known));
    *indices = whole.flatten().copied().collect();
    let lowest = positions.iter().fold(f32::MAX, |lowest, position| lowest.min(position[1]));
    positions.iter_mut().for_each(|position| position[1] = position[1].max(lowest));
}
