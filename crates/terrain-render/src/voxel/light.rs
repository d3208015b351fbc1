//! The arena as a model on a plinth, and how much sun and sky each part of it gets.

use ndarray::{Array2, ArrayView2, ArrayView3, Axis, s};
use terrain_voxel::{Arena, Material};

/// The layers of plinth, the ground included.
pub(super) const PLINTH: i32 = 3;

/// The way to the sun for each voxel of rise. It stands in the west-south-west.
const SUNWARD: [f32; 3] = [-0.62, -0.36, 1.0];

/// The rise between the points at which a ray to the sun is tested.
const RAY_STEP: f32 = 0.25;

/// The voxels of an arena on its plinth, with what is needed to find their shadows quickly.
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

    /// The material at a place. The ground is the layer below 0, and water lies one lower.
    #[inline]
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

    #[inline]
    pub(super) fn is_filled(&self, voxel: [i32; 3]) -> bool {
        self.get(voxel) != Material::Air
    }

    /// Lists in `rises` where rays to the sun from the box `[low, high]` may be stopped. The box
    /// must lie in one column. If something stops them all, only its rise is listed.
    pub(super) fn find_shadows(&self, [low, high]: [[f32; 3]; 2], rises: &mut Vec<f32>) {
        rises.clear();
        let column = self.shadow_tops.get((low[1] as usize, low[0] as usize));
        let clearance = column.copied().unwrap_or(self.top as f32) - low[2];
        for rise in (0..).map(|step| step as f32 * RAY_STEP).take_while(|&rise| rise < clearance) {
            let (first, last) = (along_ray(low, rise), along_ray(high, rise));
            let (mut any, mut all) = (false, true);
            for z in first[2]..last[2] + 1 {
                for y in first[1]..last[1] + 1 {
                    for x in first[0]..last[0] + 1 {
                        let is_filled = self.is_filled([x, y, z]);
                        (any, all) = (any | is_filled, all & is_filled);
                    }
                }
            }
            if all {
                rises.clear();
                return rises.push(rise);
            }
            if any {
                rises.push(rise);
            }
        }
    }

    /// Whether the sun reaches a point in the box for which `rises` were found.
    #[inline]
    pub(super) fn is_sunlit(&self, point: [f32; 3], rises: &[f32]) -> bool {
        !rises.iter().any(|&rise| self.is_filled(along_ray(point, rise)))
    }

    /// How open to the sky each corner of a face is, from 0 to 1, by Mikola Lysenko's rule.
    /// `air` is the voxel in front of the face, and `axes` are those that the face spans.
    pub(super) fn ambient_occlusion(&self, air: [i32; 3], axes: [usize; 2]) -> [f32; 4] {
        let filled = |u: i32, v: i32| {
            let mut voxel = air;
            voxel[axes[0]] += u;
            voxel[axes[1]] += v;
            self.is_filled(voxel)
        };
        [(-1, -1), (1, -1), (-1, 1), (1, 1)].map(|(u, v)| match (filled(u, 0), filled(0, v)) {
            (true, true) => 0.0,
            (a, b) => {
                let neighbors = [a, b, filled(u, v)].into_iter().filter(|&is_filled| is_filled);
                1.0 - neighbors.count() as f32 / 3.0
            }
        })
    }
}

/// The voxel that the ray from `point` to the sun is in after `rise`.
#[inline]
fn along_ray(point: [f32; 3], rise: f32) -> [i32; 3] {
    /// Makes the cast round down on both sides of zero, which is faster than `floor`.
    const OFFSET: i32 = 512;
    let along = |axis: usize| (point[axis] + SUNWARD[axis] * rise + OFFSET as f32) as i32 - OFFSET;
    [along(0), along(1), along(2)]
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
