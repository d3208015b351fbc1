//! The arena as a model on a plinth, and how much sun and sky each part of it gets.

use ndarray::{Array2, ArrayView2, ArrayView3, Axis, s};
use terrain_voxel::{Arena, Material};

/// The layers of plinth, the ground included.
pub(super) const PLINTH: i32 = 3;

/// The way to the sun for each voxel of rise. It stands in the west-south-west.
const SUNWARD: [f32; 3] = [-0.62, -0.36, 1.0];

/// The rise between the points at which a ray to the sun is tested.
const RAY_STEP: f32 = 0.25;

pub(super) struct Model<'a> {
    voxels: ArrayView3<'a, Material>,
    ground: ArrayView2<'a, Material>,
    /// For each column, a height from which the sun is surely seen.
    shadow_tops: Array2<f32>,
    /// One above the highest voxel.
    pub top: i32,
}

impl<'a> Model<'a> {
    pub(super) fn new(arena: &'a Arena) -> Self {
        let voxels = arena.material();
        let is_built =
            |layer: ArrayView2<'_, Material>| layer.iter().any(|&voxel| voxel != Material::Air);
        let top = voxels.axis_iter(Axis(0)).rposition(is_built).map_or(0, |z| z as i32 + 1);
        Self { voxels, ground: arena.ground(), shadow_tops: shadow_tops(voxels, top), top }
    }

    /// The ground is the layer below 0, and water lies one lower.
    pub(super) fn get(&self, [x, y, z]: [i32; 3]) -> Material {
        let (x, y) = (x as usize, y as usize);
        if z >= 0 {
            return self.voxels.get((z as usize, y, x)).copied().unwrap_or_default();
        }
        match (self.ground.get((y, x)), z) {
            (None, _) | (Some(Material::Water), -1) => Material::Air,
            (Some(&ground), -1) | (Some(&ground @ Material::Water), -2) => ground,
            _ => Material::Mud,
        }
    }

    pub(super) fn is_filled(&self, voxel: [i32; 3]) -> bool {
        self.get(voxel) != Material::Air
    }

    /// Whether the sun reaches a point in the air.
    pub(super) fn is_sunlit(&self, point: [f32; 3]) -> bool {
        let column = self.shadow_tops.get((point[1] as usize, point[0] as usize));
        if column.is_some_and(|&shadow_top| point[2] >= shadow_top) {
            return true;
        }
        let steps = ((self.top as f32 - point[2]) / RAY_STEP) as i32 + 1;
        !(0..steps).any(|step| {
            let rise = step as f32 * RAY_STEP;
            // The offset makes the cast round down on both sides of zero.
            self.is_filled(
                [0, 1, 2].map(|axis| (point[axis] + SUNWARD[axis] * rise + 512.0) as i32 - 512),
            )
        })
    }

    /// How open to the sky each corner of a face is, from 0 to 1, by Mikola Lysenko's rule.
    /// `air` is the voxel in front of the face, and `axes` are those that the face spans.
    pub(super) fn openness(&self, air: [i32; 3], axes: [usize; 2]) -> [f32; 4] {
        let filled = |u: i32, v: i32| {
            let mut voxel = air;
            voxel[axes[0]] += u;
            voxel[axes[1]] += v;
            self.is_filled(voxel)
        };
        [(-1, -1), (1, -1), (-1, 1), (1, 1)].map(|(u, v)| match (filled(u, 0), filled(0, v)) {
            (true, true) => 0.0,
            (a, b) => 1.0 - f32::from(u8::from(a) + u8::from(b) + u8::from(filled(u, v))) / 3.0,
        })
    }
}

/// The highest shadow that the columns towards the sun could cast on each column.
fn shadow_tops(voxels: ArrayView3<'_, Material>, top: i32) -> Array2<f32> {
    let (_, depth, width) = voxels.dim();
    let mut heights = Array2::<f32>::zeros((depth, width));
    for (above, layer) in (1..=top).zip(voxels.outer_iter()) {
        heights.zip_mut_with(&layer, |height, &voxel| {
            *height = if voxel == Material::Air { *height } else { above as f32 };
        });
    }
    let (mut tops, mut seen) = (heights.clone(), Vec::new());
    for rise in (1..).map(|step| step as f32 * RAY_STEP).take_while(|&rise| rise < top as f32) {
        // A ray starts anywhere in its column, so it is now over one of four.
        let [west, south] = [0, 1].map(|axis| (-SUNWARD[axis] * rise) as usize);
        for [x, y] in [[west, south], [west + 1, south], [west, south + 1], [west + 1, south + 1]] {
            if x < width && y < depth && !seen.contains(&[x, y]) {
                seen.push([x, y]);
                let casters = heights.slice(s![..depth - y, ..width - x]);
                let mut shaded = tops.slice_mut(s![y.., x..]);
                shaded.zip_mut_with(&casters, |top, height| *top = top.max(height - rise));
            }
        }
    }
    tops
}
