//! Solids, roofs and facades that fill a lot.

use std::ops::Range;

use super::{Lot, bounded};
use crate::Material::{self, *};

/// The thickness of a tube's wall, in cells. It is over 1 so that the wall stays whole at a slant.
const TUBE_WALL: f64 = 1.3;

impl Lot<'_> {
    /// Covers the ground.
    pub fn pave(self, material: Material) -> Self {
        self.context.canvas.pave(self.area.intersection(self.plot), material);
        self
    }

    /// Covers an ellipse of ground.
    pub fn pave_round(self, material: Material) -> Self {
        for (cell, _) in self.disc() {
            cell.pave(material);
        }
        self
    }

    /// Fills the lot with `material` over the given `heights`. Air cuts an opening.
    #[inline]
    pub fn fill(self, heights: Range<i32>, material: Material) -> Self {
        self.context.canvas.fill(self.area.intersection(self.plot), heights, material);
        self
    }

    /// Fills the lot with `material` in the one layer `z`.
    pub fn slab(self, z: i32, material: Material) -> Self {
        self.fill(z..z.saturating_add(1), material)
    }

    /// Four walls, one cell thick, along the lot's edges.
    pub fn walls(self, heights: Range<i32>, material: Material) -> Self {
        for side in self.sides() {
            side.front(1).fill(heights.clone(), material);
        }
        self
    }

    /// Four thin walls from the ground, with gates for a unit in the front and the back.
    pub fn enclose(self, height: i32, material: Material) -> Self {
        self.walls(0..height, material).aisle(4 - self.width() % 2).fill(0..height, Air);
        self
    }

    /// A post in each corner.
    pub fn legs(self, heights: Range<i32>, material: Material) -> Self {
        for corner in self.corners(1) {
            corner.fill(heights.clone(), material);
        }
        self
    }

    /// A cylinder whose base is the ellipse that fills the lot.
    pub fn round(self, heights: Range<i32>, material: Material) -> Self {
        self.lathe(material, |_| heights.clone())
    }

    /// A hollow cylinder whose base is the ellipse that fills the lot.
    pub fn tube(self, heights: Range<i32>, material: Material) -> Self {
        let bore = 1.0 - 2.0 * TUBE_WALL / f64::from(self.breadth());
        self.lathe(material, |out| if out > bore { heights.clone() } else { 0..0 })
    }

    /// Half a ball that stands on the layer `z`, `height` high.
    pub fn dome(self, z: i32, height: i32, material: Material) -> Self {
        let (z, height) = (bounded(z), bounded(height));
        self.lathe(material, |out| z..z + scaled(height, (1.0 - out * out).sqrt()))
    }

    /// A cone that stands on the layer `z`, `height` high.
    pub fn cone(self, z: i32, height: i32, material: Material) -> Self {
        let (z, height) = (bounded(z), bounded(height));
        self.lathe(material, |out| z..z + 1 + scaled(height - 1, 1.0 - out))
    }

    /// A round solid with the heights that `profile` gives for each distance out, from 0 to 1.
    pub fn lathe(self, material: Material, profile: impl Fn(f64) -> Range<i32>) -> Self {
        for (cell, out) in self.disc() {
            cell.fill(profile(out), material);
        }
        self
    }

    /// A rough heap of `materials`, about `height` high.
    pub fn heap<const N: usize>(self, height: i32, materials: [Material; N]) -> Self {
        let height = bounded(height);
        for (cell, out) in self.disc() {
            let top = scaled(height, 1.0 - out * out.sqrt()) + self.roll(0..=1);
            cell.fill(0..top, self.pick(materials));
        }
        self
    }

    /// A slope of single steps that rises from `low` on the left to `high` on the right.
    pub fn ramp(self, low: i32, high: i32, material: Material) -> Self {
        let (low, high) = (bounded(low), bounded(high));
        for (x, step) in (0..).zip(self.columns(1, 0)) {
            step.fill(0..low + (high - low + 1) * x / self.width(), material);
        }
        self
    }

    /// A pitched roof with its ridge along the width, over gable ends of `wall`.
    pub fn gable(self, z: i32, roof: Material, wall: Material) -> Self {
        let z = bounded(z);
        for rise in 0..(self.depth() + 1) / 2 {
            let course = self.band(self.depth() - 2 * rise).slab(z + rise, roof);
            course.band(course.depth() - 2).slab(z + rise, wall);
        }
        self
    }

    /// A roof that slopes on all four sides.
    pub fn hip(self, z: i32, material: Material) -> Self {
        let z = bounded(z);
        for rise in 0..(self.breadth() + 1) / 2 {
            self.inset(rise).slab(z + rise, material);
        }
        self
    }

    /// A barrel vault, `height` high, whose axis runs from front to back.
    pub fn vault(self, z: i32, height: i32, material: Material) -> Self {
        let (z, height) = (bounded(z), bounded(height));
        for (x, rib) in (0..).zip(self.columns(1, 0)) {
            let out = f64::from(2 * x + 1 - self.width()) / f64::from(self.width());
            rib.fill(z..z + scaled(height, (1.0 - out * out).sqrt()), material);
        }
        self
    }

    /// A block with a window in every second bay of every second layer.
    pub fn storeys(self, heights: Range<i32>, wall: Material) -> Self {
        let heights = bounded(heights.start)..bounded(heights.end);
        self.fill(heights.clone(), wall);
        for side in self.sides() {
            for bay in side.front(1).aisle(side.width() - 2).columns(1, 1) {
                for z in (heights.start + 1..heights.end - 1).step_by(2) {
                    bay.slab(z, Glass);
                }
            }
        }
        self
    }

    /// A block with a ribbon of glass round it, `pane` high, between each two floors.
    pub fn glazed(self, heights: Range<i32>, pane: i32, frame: Material) -> Self {
        let heights = bounded(heights.start)..bounded(heights.end);
        let pane = bounded(pane);
        self.fill(heights.clone(), frame);
        for z in (heights.start + 1..heights.end - pane).step_by(pane.max(1) as usize + 1) {
            self.walls(z..z + pane, Glass);
        }
        self
    }

    /// A flat roof on a block of `height`, with a box of machinery on it.
    pub fn flat_roof(self, height: i32, material: Material) -> Self {
        let height = bounded(height);
        let deck = self.inset(1).slab(height - 1, material);
        if deck.breadth() >= 2 {
            deck.somewhere(2, deck.depth().min(4) / 2).slab(height, Metal);
        }
        self
    }

    /// A row of columns along the front, under a beam at `height`.
    pub fn colonnade(self, height: i32, material: Material) -> Self {
        for column in self.front(1).columns(1, 1) {
            column.fill(0..height, material);
        }
        self.slab(height, material)
    }
}

/// `share` of `height`, to the nearest voxel.
fn scaled(height: i32, share: f64) -> i32 {
    (f64::from(height) * share + 0.5) as i32
}
