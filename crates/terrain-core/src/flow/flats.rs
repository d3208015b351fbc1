//! Ways across level ground.

use super::grid::{Grid, PIT, opposite};

/// Points each cell of a flat along the fewest steps to where the flat drains. A flat that does
/// not drain gathers at one of its cells. Returns the pits that are left.
pub(super) fn drain(grid: &Grid, surface: &[f32], directions: &mut [u8]) -> Vec<u32> {
    let mut pits: Vec<u32> = Vec::new();
    for (start, block) in (0..).step_by(64).zip(directions.chunks(64)) {
        // Pits are rare, and a whole block is tested in a few vector instructions.
        if block.iter().fold(false, |found, &way| found | (way == PIT)) {
            pits.extend((start..).zip(block).filter(|(_, way)| **way == PIT).map(|(cell, _)| cell));
        }
    }

    let exit = |&pit: &u32| {
        let leads_out = |&way: &u8| {
            let next = grid.neighbor(pit as usize, way);
            directions[next] != PIT && surface[next] == surface[pit as usize]
        };
        Some((pit, STRAIGHT_FIRST.into_iter().find(leads_out)?))
    };
    let exits: Vec<(u32, u8)> = pits.iter().filter_map(exit).collect();
    exits.iter().for_each(|&(cell, way)| directions[cell as usize] = way);
    let mut queue = Vec::from_iter(exits.into_iter().map(|(cell, _)| cell));
    spread(grid, surface, directions, &mut queue);

    pits.retain(|&pit| {
        let is_unreached = directions[pit as usize] == PIT;
        if is_unreached {
            // Any direction keeps the search from coming back to its start.
            directions[pit as usize] = 0;
            queue.push(pit);
            spread(grid, surface, directions, &mut queue);
            directions[pit as usize] = PIT;
        }
        is_unreached
    });
    pits
}

/// Of two ways with as many steps, the one along an axis is shorter.
const STRAIGHT_FIRST: [u8; 8] = [0, 2, 4, 6, 1, 3, 5, 7];

/// A breadth-first search over level pits, which leaves `queue` empty.
fn spread(grid: &Grid, surface: &[f32], directions: &mut [u8], queue: &mut Vec<u32>) {
    let mut head = 0;
    while let Some(&cell) = queue.get(head) {
        for way in STRAIGHT_FIRST {
            let next = grid.neighbor(cell as usize, way);
            if directions[next] == PIT && surface[next] == surface[cell as usize] {
                directions[next] = opposite(way);
                queue.push(next as u32);
            }
        }
        head += 1;
    }
    queue.clear();
}
