//! The outline of a lake.

use ndarray::{Array2, ArrayView2};

use super::Lake;
use crate::isolines;

impl Lake {
    /// Where its surface meets `heights`, the map that it was found on. Each ring is closed, has
    /// the water on its left, and lists points as `[x, y]` in columns and rows.
    ///
    /// ```
    /// use terrain_core::flow::{Drainage, FlowConfig};
    /// use terrain_core::ndarray::array;
    ///
    /// let heights = array![[9.0, 9.0, 9.0], [9.0, 1.0, 5.0], [9.0, 9.0, 9.0]];
    /// let lakes = Drainage::new(heights.view(), &FlowConfig::default())?.lakes();
    /// assert!(lakes[0].shore(heights.view())[0].contains(&[0.5, 1.0]));
    /// # Ok::<(), terrain_core::SettingError>(())
    /// ```
    pub fn shore(&self, heights: ArrayView2<'_, f32>) -> Vec<Vec<[f64; 2]>> {
        /// The least height above or below the water, as a share of the lake's depth. It keeps
        /// the line off the samples themselves, where two rings could touch.
        const CLEARANCE: f32 = 1e-3;
        let span = |axis: usize| {
            let along = || self.cells.iter().map(|cell| cell[axis]);
            Some((along().min()?.saturating_sub(1), along().max()? + 1))
        };
        let (Some((south, north)), Some((west, east))) = (span(0), span(1)) else {
            return Vec::new();
        };
        let depth = |index: [usize; 2]| heights.get(index).map_or(0.0, |it| self.level - it);
        let least = (CLEARANCE * self.depth).max(f32::MIN_POSITIVE);
        // Ground beyond the rim may be lower than the water, and is dry all the same.
        let mut depths = Array2::from_shape_fn((north - south + 1, east - west + 1), |(y, x)| {
            depth([south + y, west + x]).min(-least)
        });
        for &[y, x] in &self.cells {
            depths[[y - south, x - west]] = depth([y, x]).max(least);
        }
        let rings = isolines::at(depths.as_slice().expect("it is new"), depths.ncols(), 0.0);
        let on_map = |&[x, y]: &[f64; 2]| [x + west as f64, y + south as f64];
        rings.iter().map(|ring| ring.points.iter().map(on_map).collect()).collect()
    }
}
