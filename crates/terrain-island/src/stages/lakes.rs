//! Lakes: hollows that would hold deep water, found by priority flood (Barnes, Lehman and Mulla).

use super::queue::Queue;
use super::sea::CLEARANCE;
use super::{Cover, Ground};
use crate::IslandConfig;
use crate::geometry::greater;
use crate::mesh::Mesh;

/// Gives each lake's regions its level. A region that is a lake already stays one.
pub(crate) fn find(mesh: &Mesh, config: &IslandConfig, ground: &mut Ground) {
    let levels = spill_levels(mesh, ground);
    for ((cover, height), level) in ground.cover.iter_mut().zip(&mut ground.regions).zip(levels) {
        // A hollow's shallow margin silts up, and only its deep part stays open water.
        let is_deep = *height < 0.0 || level - *height > config.rivers.lake_depth;
        if *cover == Cover::Land && is_deep {
            *cover = Cover::Lake;
        }
        *height = level;
    }
}

/// For each region, the height that water must reach to run from it into the sea.
fn spill_levels(mesh: &Mesh, ground: &mut Ground) -> Vec<f64> {
    let mut levels = ground.regions.clone();
    let mut reached: Vec<bool> = ground.cover.iter().map(|&cover| cover == Cover::Sea).collect();
    let mut queue = Queue::default();
    for region in
        mesh.regions().filter(|&region| !ground.is(region, Cover::Sea)).collect::<Vec<_>>()
    {
        if mesh.neighbors(region).any(|next| ground.is(next, Cover::Sea)) {
            let index = region as usize;
            // Nothing holds water back on the coast.
            ground.cover[index] = Cover::Land;
            ground.regions[index] = greater(ground.regions[index], CLEARANCE);
            (levels[index], reached[index]) = (ground.regions[index], true);
            queue.push(levels[index], region);
        }
    }
    while let Some(region) = queue.pop() {
        for next in mesh.neighbors(region) {
            if !reached[next as usize] {
                reached[next as usize] = true;
                levels[next as usize] = greater(levels[next as usize], levels[region as usize]);
                queue.push(levels[next as usize], next);
            }
        }
    }
    levels
}
