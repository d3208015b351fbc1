//! Line of sight through voxels.

/// Whether the centres of two voxels see each other. The two themselves never hide anything.
///
/// This is the walk of John Amanatides and Andrew Woo in whole numbers, so the answer is the same
/// from either end. A line through an edge or a corner passes if there is a way round it.
pub fn line_of_sight(from: [i32; 3], to: [i32; 3], hides: impl Fn([i32; 3]) -> bool) -> bool {
    let span = [0, 1, 2].map(|axis| i64::from(to[axis] - from[axis]).abs());
    let step = [0, 1, 2].map(|axis| (to[axis] - from[axis]).signum());
    // Times are scaled so that every crossing of a voxel's side falls on a whole number.
    let whole: i64 = span.iter().map(|&span| span.max(1)).product();
    let half_period = span.map(|span| whole.checked_div(span));
    let mut crossing = half_period.map(|half| half.unwrap_or(i64::MAX));
    let mut voxel = from;
    while voxel != to {
        let now = crossing[0].min(crossing[1]).min(crossing[2]);
        let mut stride = [0; 3];
        for axis in (0..3).filter(|&axis| span[axis] > 0) {
            if crossing[axis] == now {
                stride[axis] = step[axis];
                crossing[axis] += 2 * half_period[axis].unwrap_or(0);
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
            next[axis] += std::mem::take(&mut rest[axis]);
            !hides(next) && has_gap(next, rest, hides)
        })
}
