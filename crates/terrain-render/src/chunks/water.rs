//! The sea, lakes and wide rivers: the ground's own triangles, lifted to the water and cut at the shore.

use super::frame::Frame;
use super::sheet::Vertex;
use crate::daylight::water_body;
use crate::mesh::{Mesh, MeshKind};
use crate::scene::Color;

pub(super) const UP: [f32; 3] = [0.0, 1.0, 0.0];

/// No bed shows through this many metres of water, and none deeper has another colour.
const OPAQUE: f32 = 40.0;

/// The colour of water that is `depth` metres deep, which is clear at the shore.
pub(super) fn color(depth: f32) -> Color {
    /// The opacity at the shore, and the metres of water that hide half of the rest.
    const FILM: f32 = 0.3;
    const MURK: f32 = 0.6;
    let depth = depth.clamp(0.0, OPAQUE);
    let hidden = depth / (depth + MURK) * (OPAQUE + MURK) / OPAQUE;
    // Even shallow water takes some colour from the sky.
    water_body(1.8 + depth).color().alpha(FILM + (1.0 - FILM) * hidden)
}

pub(super) fn surface(frame: &Frame, vertices: &[Vertex], indices: &[u32]) -> Mesh {
    let mut mesh = Mesh::new(MeshKind::Water);
    if vertices.iter().all(|vertex| vertex.depth <= 0.0) {
        return mesh;
    }
    let count = frame.cells as u32 + 1;
    let place = |index: u32| [f64::from(index % count), f64::from(index / count)];
    let add = |mesh: &mut Mesh, at: [f64; 2], level: f32, depth: f32| {
        mesh.vertex(frame.position(at, level), UP, color(depth));
        mesh.positions.len() as u32 - 1
    };
    let mut added = vec![None; vertices.len()];
    let mut wet = |mesh: &mut Mesh, index: u32| {
        let vertex = &vertices[index as usize];
        *added[index as usize]
            .get_or_insert_with(|| add(mesh, place(index), vertex.surface(), vertex.depth))
    };

    if is_open_sea(vertices) {
        // A fan from the middle to the same edges is as good, with a thirtieth of the triangles.
        let middle = wet(&mut mesh, vertices.len() as u32 / 2);
        let last = frame.cells as f64;
        for [from, to] in indices.as_chunks().0.iter().flat_map(edges) {
            let is_on_rim = |(a, b): (f64, f64)| a == b && (a == 0.0 || a == last);
            if place(from).into_iter().zip(place(to)).any(is_on_rim) {
                let triangle = [middle, wet(&mut mesh, from), wet(&mut mesh, to)];
                mesh.indices.extend(triangle);
            }
        }
        return mesh;
    }

    let mut outline = Vec::new();
    let is_wet = |&index: &u32| vertices[index as usize].depth > 0.0;
    for triangle in indices.as_chunks().0.iter().filter(|triangle| triangle.iter().any(is_wet)) {
        outline.clear();
        for ends in edges(triangle) {
            let (from, to) = (&vertices[ends[0] as usize], &vertices[ends[1] as usize]);
            if from.depth > 0.0 {
                outline.push(wet(&mut mesh, ends[0]));
            }
            if (from.depth > 0.0) != (to.depth > 0.0) {
                // From the wet end, so that both triangles of an edge find the same point.
                let ends = if from.depth > 0.0 { ends } else { [ends[1], ends[0]] };
                let ([wet, dry], [a, b]) = (ends.map(|it| &vertices[it as usize]), ends.map(place));
                let share = wet.depth / (wet.depth - dry.depth);
                let at = [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * f64::from(share));
                outline.push(add(
                    &mut mesh,
                    at,
                    wet.height + (dry.height - wet.height) * share,
                    0.0,
                ));
            }
        }
        for last in 2..outline.len() {
            mesh.indices.extend([outline[0], outline[last - 1], outline[last]]);
        }
    }
    mesh
}

fn edges(&[a, b, c]: &[u32; 3]) -> [[u32; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

/// Whether all is under water of one level and one colour.
fn is_open_sea(vertices: &[Vertex]) -> bool {
    /// Levels that differ by less than this many metres are one, but for rounding.
    const LEVEL: f32 = 0.01;
    let level = vertices[0].surface();
    vertices.iter().all(|it| it.depth >= OPAQUE && (it.surface() - level).abs() < LEVEL)
}
