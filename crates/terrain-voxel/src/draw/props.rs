//! Small things that many biomes have.

use std::ops::Range;

use terrain_core::walk::Rect;

use super::{Lot, bounded};
use crate::Material::{self, *};

impl Lot<'_> {
    /// A broadleaf tree in the middle, with a crown `radius` out. Leaves may hang over the plot's
    /// edge, as they stop no unit.
    pub fn tree(self, radius: i32) -> Self {
        let radius = bounded(radius);
        let fork = radius + self.roll(1..=radius + 1);
        self.middle(1, 1).fill(0..fork + 1, Wood);
        self.leaves(radius - 1, fork..fork + 2 * radius, Foliage);
        self.leaves(radius, fork + radius / 2..fork + 2 * radius - 1, Foliage)
    }

    /// A conifer in the middle.
    pub fn conifer(self) -> Self {
        let skirt = self.roll(3..=5);
        let waist = skirt + self.roll(3..=4);
        self.middle(1, 1).fill(0..skirt + 1, Wood);
        self.leaves(2, skirt..skirt + 2, Needles).leaves(1, skirt..waist + 1, Needles);
        self.leaves(0, waist..waist + 3, Needles)
    }

    fn leaves(self, radius: i32, heights: Range<i32>, material: Material) -> Self {
        let [x, y] = self.middle(1, 1).area.min;
        if self.plot.contains([x, y]) {
            for row in -radius..=radius {
                let reach = radius - (row.abs() - radius / 2).max(0);
                let twigs = Rect::new([x - reach, y + row], [2 * reach + 1, 1]);
                self.context.canvas.grow(twigs, heights.clone(), material);
            }
        }
        self
    }

    /// A house of `height` under a pitched roof, with a door in front and a chimney.
    pub fn house(self, height: i32, wall: Material, roof: Material) -> Self {
        let height = bounded(height);
        self.storeys(0..height, wall).front(1).aisle(1).fill(0..2, Wood);
        let along = self.lengthwise().gable(height, roof, wall);
        along.at(1, 1).fill(height..height + (along.depth() + 3) / 2, Brick);
        self
    }

    /// A car or a lorry that fills the lot.
    pub fn vehicle(self, paint: Material) -> Self {
        let body = self.lengthwise().slab(0, paint);
        if body.width() > 4 {
            body.left(1).slab(1, Glass);
            body.beside(1).fill(1..3, paint);
        } else {
            body.aisle(body.width() - 2).slab(1, Glass);
        }
        self
    }

    /// A car park, with most bays along the front taken.
    pub fn parking(self) -> Self {
        for bay in self.pave(Road).front(3).columns(2, 0) {
            bay.left(1).pave(Marking);
            if self.chance(0.6) {
                bay.right(1).vehicle(self.paint());
            }
        }
        self
    }

    /// Containers that fill the lot, `tiers` high.
    pub fn containers(self, tiers: i32) -> Self {
        for tier in 0..bounded(tiers) {
            self.fill(2 * tier..2 * tier + 2, self.paint());
        }
        self
    }

    /// A cabin on legs, with its floor at `height`.
    pub fn watchtower(self, height: i32, material: Material) -> Self {
        let height = bounded(height);
        self.legs(0..height + 2, material).slab(height, material).slab(height + 2, Slate)
    }

    /// A mast in the middle with two cross-arms, in red and white.
    pub fn mast(self, heights: Range<i32>) -> Self {
        let top = bounded(heights.end);
        self.middle(1, 1).fill(heights, Metal).fill(top - 2..top, RedSteel);
        self.middle(3, 1).slab(top - 3, Plaster);
        self.middle(1, 3).slab(top - 5, Plaster);
        self
    }

    /// A chimney that fills the lot, with a red band.
    pub fn stack(self, height: i32) -> Self {
        let height = bounded(height);
        self.round(0..height, Plaster).round(height - 4..height - 2, RedSteel);
        self.round(height - 1..height, Slate)
    }

    /// A railway along the width, three cells deep.
    pub fn track(self) -> Self {
        let bed = self.band(3).pave(Gravel);
        for sleeper in bed.columns(1, 1) {
            sleeper.pave(Wood);
        }
        bed.front(1).pave(Slate);
        bed.back(1).pave(Slate);
        self
    }

    /// A boxcar, a tank wagon or a loaded hopper that fills the lot, along the width.
    pub fn wagon(self) -> Self {
        self.slab(0, Slate);
        match self.roll(0..=2) {
            0 => self.fill(1..3, self.paint()).band(1).slab(3, Metal),
            1 => self.fill(1..3, Metal).middle(1, 1).slab(3, Slate),
            _ => self.fill(1..3, Rust).inset(1).fill(2..4, Slate),
        };
        self
    }

    /// A colour of sheet steel at random.
    pub fn paint(self) -> Material {
        self.pick([RedSteel, BlueSteel, YellowSteel, OliveSteel, Rust, Plaster])
    }
}
