//! Roads and narrow rivers: ribbons that are cut along the ground's own triangles, and so neither
//! sink into it nor float. The cutting is that of Sutherland and Hodgman (1974).

use super::frame::Frame;
use super::seams::Seams;
use super::sheet::Vertex;
use super::source::{Line, Way};
use super::water;
use crate::daylight::ROAD;
use crate::mesh::{Mesh, MeshKind};
use crate::scene::Color;
use crate::shading::{V3, rgb};

/// A ribbon narrower than this share of a cell would be under a pixel, and is left out.
const NARROWEST: f32 = 1.0 / 14.0;

/// A river this many cells wide has water in the grid from bank to bank.
const WIDE_RIVER: f32 = 3.0;

/// The share of a cell by which one layer lies above the last, so that a depth buffer tells them apart.
const LIFT: f32 = 0.015;

/// A place in cells, east and south of the chunk's corner.
type Place = [f64; 2];

/// A straight stretch of a ribbon.
struct Segment {
    /// Counter-clockwise from above.
    outline: [Place; 4],
    /// In cells.
    width: f32,
    ends: [Place; 2],
    /// The height of its water at each end.
    levels: Option<(f32, f32)>,
}

impl Segment {
    /// Its height at a place where the ground's is `ground`. A brook fills its bed, where the cells
    /// are fine enough to show that.
    fn top(&self, [x, z]: Place, ground: f32) -> f32 {
        /// No brook is deeper, in metres. Ground that is further below belongs to a coarser level.
        const DEEPEST: f32 = 0.6;
        let Some((upper, lower)) = self.levels else { return ground };
        let [[from_x, from_z], [to_x, to_z]] = self.ends;
        let (east, south) = (to_x - from_x, to_z - from_z);
        let along = ((x - from_x) * east + (z - from_z) * south) / (east * east + south * south);
        (upper + (lower - upper) * along as f32).max(ground).min(ground + DEEPEST)
    }
}

pub(super) struct Ground<'a> {
    pub frame: &'a Frame,
    pub vertices: &'a [Vertex],
}

impl Ground<'_> {
    pub(super) fn roads(&self, roads: &[(Way, Line)]) -> Mesh {
        let mut mesh = Mesh::new(MeshKind::Ground);
        for (way, line) in roads {
            let color = match way {
                Way::Earth => rgb(0xa08e6e),
                Way::Gravel => ROAD * 0.92,
                Way::Paved => rgb(0x8b867c),
            };
            for segment in self.segments(line) {
                self.lay(&mut mesh, &segment, 3.0 + f32::from(*way as u8), color.color());
            }
        }
        mesh
    }

    /// Adds the stretches of `rivers` that are too narrow for the grid.
    pub(super) fn add_rivers(&self, water: &mut Mesh, rivers: &[Line], seams: Seams) {
        /// The depth in metres whose colour they have.
        const DEPTH: f32 = 1.0;
        for segment in rivers.iter().flat_map(|line| self.segments(line)) {
            // Towards a seam the grid is in effect twice as coarse.
            let coarseness = 1.0 + seams.share(self.frame, segment.outline[0].map(|at| at as f32));
            if segment.width < WIDE_RIVER * coarseness {
                self.lay(water, &segment, 2.0, water::color(DEPTH));
            }
        }
    }

    /// The segments of `line` that are near and wide enough to see. Neighbours meet in a mitre.
    fn segments(&self, line: &Line) -> impl Iterator<Item = Segment> {
        /// A mitre is cut short where the cosine of half its bend is less than this.
        const SHARPEST: f32 = 0.5;
        let place = |index: usize| self.frame.locate(line[index.min(line.len() - 1)].at);
        let width = |index: usize| line[index].width / self.frame.cell as f32;
        let heading = move |from: usize, to: usize| {
            let ([x, z], [next_x, next_z]) = (place(from), place(to));
            V3((next_x - x) as f32, (next_z - z) as f32, 0.0).unit()
        };
        let banks = move |index: usize| {
            let ways = [heading(index.saturating_sub(1), index), heading(index, index + 1)];
            let along = (ways[0] + ways[1]).unit();
            let cosine = along.dot(ways[0]).max(along.dot(ways[1])).max(SHARPEST);
            let (V3(east, south, _), [x, z]) =
                (along * (0.5 * width(index) / cosine), place(index));
            [1.0, -1.0].map(|way| [x - way * f64::from(south), z + way * f64::from(east)])
        };
        let is_near = move |&to: &usize| {
            let reach = f64::from(width(to - 1).max(width(to)));
            let overlaps = |(a, b): (f64, f64)| {
                a.max(b) > -reach && a.min(b) < self.frame.cells as f64 + reach
            };
            width(to) >= NARROWEST && place(to - 1).into_iter().zip(place(to)).all(overlaps)
        };
        (1..line.len()).filter(is_near).map(move |to| {
            let ([right, left], [next_right, next_left]) = (banks(to - 1), banks(to));
            Segment {
                outline: [right, next_right, next_left, left],
                width: width(to),
                ends: [place(to - 1), place(to)],
                levels: line[to - 1].level.zip(line[to].level),
            }
        })
    }

    /// Adds the part of `segment` over each triangle of the ground, `layers` above it.
    fn lay(&self, mesh: &mut Mesh, segment: &Segment, layers: f32, color: Color) {
        let lift = layers * LIFT * self.frame.cell as f32;
        for (z, row) in self.strips(&segment.outline, 1) {
            for (x, cell) in self.strips(&row, 0) {
                let vertex = |east, south| &self.vertices[self.frame.index([x + east, z + south])];
                let diagonal = (x + z + 1) as f64;
                // Each half of the cell has a corner of its own, and a way from that into the cell.
                for (own, way) in [(0, 1.0), (1, -1.0)] {
                    let corners = [vertex(own, own), vertex(1 - own, own), vertex(own, 1 - own)];
                    let first = mesh.positions.len() as u32;
                    for at in cut(&cell, |[x, z]| way * (diagonal - x - z)) {
                        let [east, south] = [at[0] - (x + own) as f64, at[1] - (z + own) as f64]
                            .map(|cells| (way * cells) as f32);
                        let shares = corners.iter().zip([1.0 - east - south, east, south]);
                        let height: f32 =
                            shares.clone().map(|(it, share)| it.surface() * share).sum();
                        let V3(a, b, c) = shares
                            .fold(V3::default(), |sum, (it, share)| sum + it.normal * share)
                            .unit();
                        let normal =
                            if mesh.kind == MeshKind::Water { water::UP } else { [a, b, c] };
                        mesh.vertex(
                            self.frame.position(at, segment.top(at, height + lift)),
                            normal,
                            color,
                        );
                    }
                    let lasts = first + 2..mesh.positions.len() as u32;
                    mesh.indices.extend(lasts.flat_map(|last| [first, last - 1, last]));
                }
            }
        }
    }

    /// The part of `outline` in each column or row of cells.
    fn strips(&self, outline: &[Place], axis: usize) -> impl Iterator<Item = (usize, Vec<Place>)> {
        let ends = outline.iter().map(|at| at[axis]);
        let (low, high) = (ends.clone().fold(f64::MAX, f64::min), ends.fold(f64::MIN, f64::max));
        (low as usize..(high.ceil() as usize).min(self.frame.cells)).map(move |strip| {
            let beyond = cut(outline, |at| at[axis] - strip as f64);
            (strip, cut(&beyond, |at| (strip + 1) as f64 - at[axis]))
        })
    }
}

/// The part of `outline` in which the linear function `inside` is above 0.
fn cut(outline: &[Place], inside: impl Fn(Place) -> f64) -> Vec<Place> {
    let mut part = Vec::new();
    for (&from, &to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let (here, there) = (inside(from), inside(to));
        if here > 0.0 {
            part.push(from);
        }
        if (here > 0.0) != (there > 0.0) {
            part.push([0, 1].map(|i| from[i] + (to[i] - from[i]) * here / (here - there)));
        }
    }
    part
}
