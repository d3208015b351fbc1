//! Rivers and lakes, inked over the ground.

use ndarray::ArrayView2;
use terrain_core::flow::River;

use super::Landscape;
use crate::scene::{Color, Layer, Path, Pen, Point, Raster, point};

const RIVER: Color = Color::rgb(0x3482bd);
pub(super) const LAKE: Color = Color::rgb(0x62acd0);
const DEEP_LAKE: Color = Color::rgb(0x24639a);
/// A lake's outline is filled so far, which smooths its edge and lets its depths show.
const LAKE_WASH: f32 = 0.35;
const LAKE_SHORE: Color = Color::rgb(0x2f6f99);

/// The width in pixels and the opacity of a river for each doubling of the area that it drains.
/// The first few fade in, so that a spring is no blunt end.
const PENS: [(f32, f32); 10] = [
    (0.75, 0.45),
    (0.9, 0.75),
    (1.05, 0.95),
    (1.2, 1.0),
    (1.4, 1.0),
    (1.7, 1.0),
    (2.0, 1.0),
    (2.4, 1.0),
    (2.9, 1.0),
    (3.5, 1.0),
];
/// Lines widen with a map whose side passes this, so that they show with the whole in view.
const UNZOOMED_SIDE: f32 = 1024.0;

/// Paints the samples under each lake, the darker the deeper.
pub(super) fn tint_lakes(raster: &mut Raster, land: &Landscape<'_>) {
    let deepest =
        land.lakes.iter().fold(f32::MIN_POSITIVE, |deepest, lake| deepest.max(lake.depth));
    let top = land.heights.nrows() as i32 - 1;
    for lake in land.lakes {
        for &[y, x] in &lake.cells {
            let depth = (lake.level - land.heights[[y, x]]) / deepest;
            raster.set([x as i32, top - y as i32], LAKE.mix(DEEP_LAKE, depth));
        }
    }
}

pub(super) fn draw(layer: &mut Layer, land: &Landscape<'_>) {
    let top = land.heights.nrows() as f32;
    let pixel = |[x, y]: [f32; 2]| point(x + 0.5, top - 0.5 - y);
    let zoom = ((land.heights.len() as f32).sqrt() / UNZOOMED_SIDE).max(1.0).sqrt();
    if let Some((rivers, flow)) = land.rivers {
        for (path, (width, opacity)) in by_width(rivers, flow, pixel).into_iter().zip(PENS) {
            layer.stroke(path, Pen::new(RIVER.alpha(opacity), width * zoom));
        }
    }
    let shores = land.lakes.iter().flat_map(|lake| lake.shore(land.heights));
    let path = shores.fold(Path::new(), |path, ring| {
        path.polygon(ring.into_iter().map(|at| pixel(at.map(|part| part as f32))))
    });
    layer.shape(path, LAKE.alpha(LAKE_WASH), Pen::new(LAKE_SHORE.alpha(0.8), 0.7 * zoom));
}

/// The stretches of river for each of the [`PENS`].
fn by_width(
    rivers: &[River],
    flow: ArrayView2<'_, f32>,
    pixel: impl Fn([f32; 2]) -> Point,
) -> [Path; PENS.len()] {
    let drained = |cell: &[usize; 2]| flow.get(*cell).copied().unwrap_or(0.0);
    // Most rivers start at a spring, so the lower quartile shows how much is drained there.
    let mut sources = Vec::from_iter(rivers.iter().filter_map(|it| it.cells.first()).map(drained));
    sources.sort_by(f32::total_cmp);
    let spring = sources.get(sources.len() / 4).copied().unwrap_or(1.0);
    let pen = |area: f32| (((area / spring) as u32).max(1).ilog2() as usize).min(PENS.len() - 1);

    let mut paths: [Path; PENS.len()] = Default::default();
    for river in rivers.iter().filter(|river| river.cells.len() > 1) {
        let points = river.cells.iter().map(|&[y, x]| pixel([x as f32, y as f32]));
        let points = smoothed(smoothed(points.collect()));
        // A river never narrows, even where `flow` has its water beside it.
        let steps = river.cells[..points.len() - 1].iter().scan(0, |widest, cell| {
            *widest = pen(drained(cell)).max(*widest);
            Some(*widest)
        });
        let mut first = 0;
        for run in Vec::from_iter(steps).chunk_by(|a, b| a == b) {
            let path = &mut paths[run[0]];
            *path = std::mem::take(path).line(points[first..=first + run.len()].iter().copied());
            first += run.len();
        }
    }
    paths
}

/// The line with the steps of the grid rounded off, and its ends where they were.
fn smoothed(mut points: Vec<Point>) -> Vec<Point> {
    let means: Vec<Point> =
        points.windows(3).map(|run| run[0].lerp(run[2], 0.5).lerp(run[1], 0.5)).collect();
    points[1..=means.len()].copy_from_slice(&means);
    points
}
