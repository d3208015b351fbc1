//! Two chunks that touch have the same vertices where they do, judged from their meshes alone.

use std::collections::BTreeSet;

use terrain_kit::stream::{Chunk, ChunkKey};
use terrain_kit::{Kind, Mesh};

use crate::{key_at, small, terrain};

/// A vertex's place in the world, and the bits of all else that it has.
type Vertex = ([u64; 2], u32, [u32; 3], [u8; 4], [u8; 8], [u32; 2]);

/// The least and the greatest x and z that two chunks have in common.
type Shared = [[f64; 2]; 2];

/// Fails if the two overlap, or differ anywhere along a shared edge or corner.
pub(crate) fn check(a: &Chunk, b: &Chunk) {
    let shared = [0, 2].map(|axis| {
        let end = |chunk: &Chunk| chunk.corner[axis] + chunk.side;
        [a.corner[axis].max(b.corner[axis]), end(a).min(end(b))]
    });
    if shared.iter().any(|[low, high]| low > high) {
        return;
    }
    let keys = (a.key, b.key);
    assert!(shared.iter().any(|[low, high]| low == high), "{keys:?} overlap");
    let vertices = drawn_vertices(a, shared);
    assert!(!vertices.is_empty() && vertices == drawn_vertices(b, shared), "{keys:?} do not join");
    assert!(open_water(a, shared) == open_water(b, shared), "the water of {keys:?} does not join");
}

/// The vertices of `mesh` in `shared` that a triangle uses, with their places in the world.
fn on_seam(chunk: &Chunk, mesh: &Mesh, shared: Shared) -> Vec<(usize, [u64; 2])> {
    let place = |&index: &u32| {
        let local = mesh.positions[index as usize];
        let at = [0, 2].map(|axis| chunk.corner[axis] + f64::from(local[axis]));
        let is_shared = (0..2).all(|axis| (shared[axis][0]..=shared[axis][1]).contains(&at[axis]));
        is_shared.then(|| (index as usize, at.map(f64::to_bits)))
    };
    mesh.indices.iter().filter_map(place).collect()
}

fn drawn_vertices(chunk: &Chunk, shared: Shared) -> BTreeSet<Vertex> {
    let (mesh, mut uvs) = (&chunk.ground, None);
    let vertex = |(index, at): (usize, [u64; 2])| {
        let uv = uvs.get_or_insert_with(|| chunk.uvs(mesh))[index];
        // Adding 0 makes -0 the same as 0.
        let bits = |value: f32| (value + 0.0).to_bits();
        let (height, normal) = (bits(mesh.positions[index][1]), mesh.normals[index].map(bits));
        (
            at,
            height,
            normal,
            mesh.colors[index],
            chunk.weights[index],
            uv.map(|it| bits(it % 1024.0)),
        )
    };
    on_seam(chunk, mesh, shared).into_iter().map(vertex).collect()
}

/// The vertices of the water that stand right over a drawn vertex of the ground. Those of the shore
/// and of narrow rivers lie between such places.
fn open_water(chunk: &Chunk, shared: Shared) -> BTreeSet<([u64; 2], u32, [u8; 4])> {
    let ground =
        BTreeSet::from_iter(on_seam(chunk, &chunk.ground, shared).into_iter().map(|it| it.1));
    let (water, vertices) = (&chunk.water, on_seam(chunk, &chunk.water, shared));
    let is_deep = |index: usize| water.colors[index][3] > 200;
    let over_ground =
        vertices.into_iter().filter(|&(index, at)| is_deep(index) && ground.contains(&at));
    over_ground
        .map(|(it, at)| (at, (water.positions[it][1] + 0.0).to_bits(), water.colors[it]))
        .collect()
}

/// A chunk of level 2 on the land, and the one of level 3 to its east, which has another detail.
fn across_levels(seams: u8) -> [Chunk; 2] {
    let land = terrain(Kind::Land, &small());
    let coarse = key_at(&small(), 3, [0.0; 2]);
    [ChunkKey { level: 2, x: -1, z: 0, seams }, coarse].map(|key| land.build(key).unwrap())
}

#[test]
fn a_chunk_joins_a_coarser_one_where_its_key_says() {
    let [fine, coarse] = across_levels(2 + 8);
    check(&fine, &coarse);
}

#[test]
#[should_panic = "do not join"]
fn the_check_finds_the_crack_of_a_chunk_with_no_seams() {
    let [fine, coarse] = across_levels(0);
    check(&fine, &coarse);
}

#[test]
fn a_seam_bends_the_ground_gradually() {
    let ([plain, _], [blended, _]) = (across_levels(0), across_levels(2 + 8));
    let moved =
        Vec::from_iter(plain.heights.iter().zip(&blended.heights).map(|(a, b)| (a - b).abs()));
    let column = |x: usize| moved.iter().skip(x).step_by(17).sum::<f32>();
    assert_eq!(column(2), 0.0);
    assert!(0.0 < column(4) && column(4) < 0.3 * column(16), "{} {}", column(4), column(16));
}
