//! An arena in three dimensions, with neighbouring faces merged.
//!
//! The merging is the greedy meshing that Mikola Lysenko described.

use terrain_voxel::{Arena, Material};

use super::palette;
use crate::RenderError;
use crate::mesh::{self, Mesh, MeshKind};

/// The layers below z = 0: the ground, and soil under it as a bed for water.
const UNDERGROUND: i32 = 2;

const WATER_OPACITY: f32 = 0.85;

/// What shows between two voxels, and whether it looks up its axis.
type Face = Option<(Material, bool)>;

/// The colour that pictures and meshes give `material`, as red, green, blue and opacity in sRGB.
pub fn material_color(material: Material) -> [u8; 4] {
    palette::color(material).0
}

/// Makes the faces of an arena that can be seen, joined into rectangles of one material.
///
/// A voxel is 1 on a side, the south-west corner of the ground is at the origin, and the ground is
/// a slab 2 thick.
///
/// # Errors
/// If the arena has too many faces for one mesh.
pub fn arena_meshes(arena: &Arena) -> Result<Vec<Mesh>, RenderError> {
    let ([width, depth, height], ground) = (arena.size().map(|side| side as i32), arena.ground());
    let size = [width, depth, height + UNDERGROUND];
    let voxel = |[x, y, z]: [i32; 3]| match (z, ground.get([y as usize, x as usize])) {
        (0, Some(_)) => Material::Soil,
        (1, Some(&material)) => material,
        _ => arena.get([x, y, z - UNDERGROUND]),
    };
    let mut meshes = [MeshKind::Ground, MeshKind::Water].map(Mesh::new);
    let mut faces = Vec::new();
    for axis in 0..3 {
        let [across, along] = [(axis + 1) % 3, (axis + 2) % 3];
        let place = |plane, [column, row]: [i32; 2]| {
            let mut at = [plane; 3];
            (at[across], at[along]) = (column, row);
            at
        };
        for plane in 0..=size[axis] {
            let cells = (0..size[along]).flat_map(|row| (0..size[across]).map(move |it| [it, row]));
            faces.clear();
            faces.extend(
                cells.map(|at| between(voxel(place(plane - 1, at)), voxel(place(plane, at)))),
            );
            merge(&mut faces, size[across] as usize, |(material, looks_up), corners| {
                let mut corners = corners.map(|corner| {
                    let [x, y, z] = place(plane, corner.map(|part| part as i32));
                    [x as f32, (z - UNDERGROUND) as f32, -y as f32]
                });
                if !looks_up {
                    corners.reverse();
                }
                match material {
                    Material::Water => {
                        meshes[1].face(corners, palette::color(material).alpha(WATER_OPACITY))
                    }
                    _ => meshes[0].face(corners, palette::color(material)),
                }
            });
            meshes.iter().try_for_each(|mesh| mesh::check_size(mesh.positions.len()))?;
        }
    }
    Ok(mesh::finish(meshes))
}

/// The denser voxel shows its face to the clearer one.
fn between(before: Material, after: Material) -> Face {
    let density = |material| match material {
        Material::Air => 0,
        Material::Water => 1,
        _ => 2,
    };
    match density(before) - density(after) {
        0 => None,
        1.. => Some((before, true)),
        _ => Some((after, false)),
    }
}

/// Clears `faces`, and hands over rectangles that cover them, with corners counter-clockwise.
fn merge(
    faces: &mut [Face],
    width: usize,
    mut take: impl FnMut((Material, bool), [[usize; 2]; 4]),
) {
    for start in 0..faces.len() {
        let Some(face) = faces[start] else { continue };
        let (left, bottom) = (start % width, start / width);
        let is_same = |other: &Face| *other == Some(face);
        let right =
            left + faces[start..][..width - left].iter().take_while(|it| is_same(it)).count();
        let mut top = bottom;
        for row in faces.chunks_exact_mut(width).skip(bottom) {
            if !row[left..right].iter().all(is_same) {
                break;
            }
            row[left..right].fill(None);
            top += 1;
        }
        take(face, [[left, bottom], [right, bottom], [right, top], [left, top]]);
    }
}
