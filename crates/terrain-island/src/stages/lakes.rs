//! Lakes: hollows that would hold deep water, found by priority flood (Barnes, Lehman and Mulla).

use super::queue::Queue;
use super::sea::CLEARANCE;
use super::{Cover, Ground};
use crate::IslandConfig;
use crate::geometry::{greater, lesser};
use crate::mesh::Mesh;

/// Gives each lake's regions its level. A region that is a lake already stays one.
pub(crate) fn find(mesh: &Mesh, config: &IslandConfig, ground: &mut Ground) {
    let levels = spill_levels(mesh, ground);
    let in_hollow = |region: u32| match ground.cover[region as usize] {
        Cover::Land => levels[region as usize] > ground.regions[region as usize],
        cover => cover == Cover::Lake,
    };
    let mut unseen: Vec<bool> = mesh.regions().map(in_hollow).collect();

    let mut hollow = Vec::new();
    for start in mesh.regions() {
        if !std::mem::take(&mut unseen[start as usize]) {
            continue;
        }
        hollow.clear();
        hollow.push(start);
        let (mut level, mut floor, mut done) = (f64::INFINITY, f64::INFINITY, 0);
        while let Some(&region) = hollow.get(done) {
            level = lesser(level, levels[region as usize]);
            floor = lesser(floor, ground.regions[region as usize]);
            let is_new = |&next: &u32| std::mem::take(&mut unseen[next as usize]);
            hollow.extend(mesh.neighbors(region).filter(is_new));
            done += 1;
        }
        let was_lake = hollow.iter().any(|&region| ground.is(region, Cover::Lake));
        let is_lake = was_lake || floor < 0.0 || level - floor >= config.rivers.lake_depth;
        for &region in &hollow {
            ground.cover[region as usize] = if is_lake { Cover::Lake } else { Cover::Land };
            ground.regions[region as usize] = level;
        }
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
            if !std::mem::replace(&mut reached[next as usize], true) {
                levels[next as usize] = greater(levels[next as usize], levels[region as usize]);
                queue.push(levels[next as usize], next);
            }
        }
    }
    levels
}
