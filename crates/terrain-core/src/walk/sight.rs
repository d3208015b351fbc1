//! Line of sight through voxels.

/// Whether the centres of two voxels see each other. `hides` says which voxels are opaque, and
/// is not asked about the two ends.
///
/// This is the walk of John Amanatides and Andrew Woo in whole numbers, so the answer is the same
/// from either end. A line through an edge or a corner passes if there is a way round it.
///
/// ```
/// use terrain_core::walk::line_of_sight;
///
/// let wall = |[x, _, z]: [i32; 3]| x == 5 && z < 2;
/// assert!(!line_of_sight([0, 0, 0], [9, 3, 1], wall));
/// assert!(line_of_sight([0, 0, 0], [9, 3, 4], wall));
/// ```
pub fn line_of_sight(from: [i32; 3], to: [i32; 3], hides: impl Fn([i32; 3]) -> bool) -> bool {
    let span = [0, 1, 2].map(|axis| u128::from(to[axis].abs_diff(from[axis])));
    let direction = [0, 1, 2].map(|axis| if to[axis] < from[axis] { -1 } else { 1 });
    // The time to cross half a voxel along each axis. Time is scaled by the product of the spans,
    // so that every crossing of a voxel's side falls on a whole number.
    let half_period = [[1, 2], [0, 2], [0, 1]].map(|[a, b]| span[a].max(1) * span[b].max(1));
    let mut next_crossing =
        [0, 1, 2].map(|axis| if span[axis] == 0 { u128::MAX } else { half_period[axis] });
    let mut voxel = from;
    while voxel != to {
        let now = next_crossing[0].min(next_crossing[1]).min(next_crossing[2]);
        let mut stride = [0; 3];
        for axis in 0..3 {
            if next_crossing[axis] == now {
                stride[axis] = direction[axis];
                next_crossing[axis] += 2 * half_period[axis];
            }
        }
        if !has_gap(voxel, stride, &hides) {
            return false;
        }
        voxel = [0, 1, 2].map(|axis| voxel[axis] + stride[axis]);
        if voxel != to && hides(voxel) {
            return false;
        }
    }
    true
}

/// Whether `stride` can be taken one axis at a time, through voxels that hide nothing.
fn has_gap(voxel: [i32; 3], stride: [i32; 3], hides: &impl Fn([i32; 3]) -> bool) -> bool {
    let axes = || (0..3).filter(|&axis| stride[axis] != 0);
    axes().count() == 1
        || axes().any(|axis| {
            let (mut next, mut rest) = (voxel, stride);
            next[axis] += stride[axis];
            rest[axis] = 0;
            !hides(next) && has_gap(next, rest, hides)
        })
}
