//! The sea: all low ground that water can reach from the border.

use super::{Cover, Ground};
use crate::geometry::{dot, greater, lesser};
use crate::mesh::{Mesh, NONE};
use crate::{IslandConfig, Template};

/// The least that land rises above the sea, and that the sea bed lies below it.
pub(super) const CLEARANCE: f64 = 0.002;

/// Marks the regions of the sea. It then brings each corner to its side of sea level, and those
/// of the coast exactly to it.
pub(crate) fn flood(mesh: &Mesh, config: &IslandConfig, ground: &mut Ground) {
    for cover in ground.cover.iter_mut().filter(|cover| **cover == Cover::Sea) {
        *cover = Cover::Land;
    }
    let edges = mesh.half_edges.owners.as_chunks().0.iter();
    let border = edges.filter(|[_, right]| *right == NONE);
    let mut wet: Vec<u32> = border.map(|&[left, _]| left).collect();
    wet.extend(lagoon(mesh, config).filter(|&region| ground.regions[region as usize] < 0.0));
    wet.iter().for_each(|&region| ground.cover[region as usize] = Cover::Sea);
    while let Some(region) = wet.pop() {
        for next in mesh.neighbors(region) {
            if ground.regions[next as usize] < 0.0 && !ground.is(next, Cover::Sea) {
                ground.cover[next as usize] = Cover::Sea;
                wet.push(next);
            }
        }
    }

    // For each corner, whether it touches the sea and whether it touches anything else.
    let mut touches = vec![[false; 2]; ground.corners.len()];
    for region in mesh.regions() {
        let is_sea = ground.is(region, Cover::Sea);
        for corner in mesh.corners_of(region) {
            let [sea, land] = &mut touches[corner];
            *sea |= is_sea;
            *land |= !is_sea;
        }
        if is_sea {
            ground.regions[region as usize] = lesser(ground.regions[region as usize], -CLEARANCE);
        }
    }
    for (height, touches) in ground.corners.iter_mut().zip(touches) {
        *height = match touches {
            [true, true] => 0.0,
            [true, false] => lesser(*height, -CLEARANCE),
            [false, _] => greater(*height, CLEARANCE),
        };
    }
}

/// The middle region of an atoll, whose lagoon is sea even if regions are too coarse for a pass.
fn lagoon(mesh: &Mesh, config: &IslandConfig) -> Option<u32> {
    let is_atoll = config.template == Template::Atoll && config.shape.is_none();
    if !is_atoll {
        return None;
    }
    let from_center = |region: &u32| dot(mesh.site(*region), mesh.site(*region));
    mesh.regions().min_by(|a, b| from_center(a).total_cmp(&from_center(b)))
}
