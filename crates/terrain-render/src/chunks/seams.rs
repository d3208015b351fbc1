//! Joins a chunk to its coarser neighbours.
//!
//! Two levels of the land differ by more than a skirt can hide: a river may lie elsewhere. So
//! towards each corner that touches a coarser chunk, a chunk turns gradually into the coarser level
//! itself, and in its last two cells it is that level exactly. It is the morph of Losasso and
//! Hoppe's geometry clipmaps (2004), done once in the mesh and not in a shader.
//!
//! ```text
//! +---+---+---+---+
//! |###|#+ |+. |   |    # the coarser level    + . blended
//! +   +---+---+---+
//! |###|#+ |+. |   |    Along a seam every other vertex is left out of the triangles,
//! +---+---+---+---+    so the two chunks have the same edges and no T-junction.
//! ```

use super::frame::Frame;
use super::sheet::Vertex;
use crate::shading::smoothstep;

/// Which corners touch a coarser chunk: north-west, north-east, south-west and south-east.
#[derive(Clone, Copy)]
pub(super) struct Seams([bool; 4]);

impl Seams {
    pub(super) fn new(bits: u8) -> Self {
        Self([1, 2, 4, 8].map(|bit| bits & bit != 0))
    }

    /// The share of the coarser level at a place in cells. Along an edge it depends on the two
    /// corners of that edge alone, so the chunk on its other side has the same.
    #[inline]
    pub(super) fn share(self, frame: &Frame, at: [f32; 2]) -> f32 {
        let across = |at: f32| smoothstep(2.0, frame.cells as f32 - 2.0, at);
        let (east, south) = (across(at[0]), across(at[1]));
        let between = |from: f32, to: f32, share: f32| match share {
            1.0 => to,
            _ => from + (to - from) * share,
        };
        let along = |west: usize| between(self.0[west].into(), self.0[west + 1].into(), east);
        between(along(0), along(2), south)
    }

    /// Blends `vertices` into `coarse`, which are those of the same square on the next level.
    pub(super) fn blend(self, frame: &Frame, vertices: &mut [Vertex], coarse: &[Vertex]) {
        let coarser = frame.coarser();
        for (vertex, [x, z]) in vertices.iter_mut().zip(frame.vertices()) {
            let share = self.share(frame, [x as f32, z as f32]);
            if share > 0.0 {
                // A vertex lies on a coarser one, or half way along an edge or a diagonal.
                let from = &coarse[coarser.index([x.div_ceil(2), z / 2])];
                let mut other = from.mix(&coarse[coarser.index([x / 2, z.div_ceil(2)])], 0.5);
                other.stand = vertex.stand;
                *vertex = if share == 1.0 { other } else { blended(vertex, &other, share) };
            }
        }
    }

    /// The triangles of the ground, counter-clockwise from above.
    pub(super) fn indices(self, frame: &Frame) -> Vec<u32> {
        let (last, [a, b, c, d]) = (frame.cells, self.0);
        let (north, west, south, east) = (a && b, a && c, c && d, b && d);
        // A vertex that is left out gives way to the corner of the coarser triangle that it lies in.
        let index = |[x, z]: [usize; 2]| {
            frame.index(match [x % 2 == 1, z % 2 == 1] {
                [true, _] if north && z == 0 => [x - 1, z],
                [true, _] if south && z == last => [x + 1, z],
                [_, true] if west && x == 0 => [x, z - 1],
                [_, true] if east && x == last => [x, z + 1],
                _ => [x, z],
            }) as u32
        };
        let index = Vec::from_iter(frame.vertices().map(index));
        let mut indices = Vec::with_capacity(6 * last * last);
        for z in 0..last {
            for x in 0..last {
                let at = |east: usize, south: usize| index[frame.index([x + east, z + south])];
                let (a, b, c, d) = (at(0, 0), at(1, 0), at(0, 1), at(1, 1));
                for triangle @ [a, b, c] in [[a, c, b], [b, c, d]] {
                    if a != b && b != c && c != a {
                        indices.extend(triangle);
                    }
                }
            }
        }
        indices
    }
}

fn blended(fine: &Vertex, coarse: &Vertex, share: f32) -> Vertex {
    let mut vertex = fine.mix(coarse, share);
    // Where only one level has a lake, its water must not rise with the other's ground.
    if fine.is_near_water != coarse.is_near_water {
        let wet = if fine.is_near_water { fine } else { coarse };
        vertex.depth = vertex.depth.min(wet.height + wet.depth - vertex.height);
    }
    vertex
}
