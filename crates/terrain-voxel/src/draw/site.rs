//! The land that a biome builds on.

use std::fmt;

use terrain_core::walk::Rect;

use super::{DrawContext, FreeSpace, Lot};
use crate::frozen::{FACINGS, UNIT_WIDTH};
use crate::{Facing, Material};

/// Free land between the corridors, which gives out plots until there is no room.
///
/// A quarter of the default size is one site. A larger one is cut by side streets into many.
pub struct Site<'a> {
    pub(crate) context: &'a DrawContext<'a>,
    pub(crate) land: &'a mut FreeSpace,
    pub(crate) lane: Material,
    /// The share of plots that are handed out. The others are left empty.
    pub(crate) density: f64,
}

impl<'a> Site<'a> {
    /// The largest plot with a width and depth from `least` to `most`, on a street if it can be.
    ///
    /// Later plots keep `gap` away. A gap of 3 or more, which a unit fits, is paved as a lane.
    pub fn plot(&mut self, least: [i32; 2], most: [i32; 2], gap: i32) -> Option<Lot<'a>> {
        let least = least.map(|side| side.max(1));
        self.take_plot(gap, |site| {
            site.land.best_plot(least, most, &mut site.context.rng.borrow_mut())
        })
    }

    /// A square of `side` anywhere that is free, facing any way.
    ///
    /// Later plots keep `gap` away. A gap of 3 or more, which a unit fits, is paved as a lane.
    pub fn spot(&mut self, side: i32, gap: i32) -> Option<Lot<'a>> {
        self.take_plot(gap, |site| {
            let mut rng = site.context.rng.borrow_mut();
            Some((site.land.any_plot([side.max(1); 2], &mut rng)?, *rng.choose(&FACINGS)?))
        })
    }

    /// Has `draw` build on plots, as [`plot`](Self::plot) gives them, up to `limit` times.
    pub fn build(
        &mut self,
        limit: u32,
        sizes: [[i32; 2]; 2],
        gap: i32,
        mut draw: impl FnMut(Lot<'a>),
    ) {
        (0..limit).map_while(|_| self.plot(sizes[0], sizes[1], gap)).for_each(&mut draw);
    }

    /// Has `draw` build on squares, as [`spot`](Self::spot) gives them, up to `limit` times.
    pub fn scatter(&mut self, limit: u32, side: i32, gap: i32, mut draw: impl FnMut(Lot<'a>)) {
        (0..limit).map_while(|_| self.spot(side, gap)).for_each(&mut draw);
    }

    /// Claims the plots that `find` gives, until the density lets one be built on.
    fn take_plot(
        &mut self,
        gap: i32,
        find: impl Fn(&Self) -> Option<(Rect, Facing)>,
    ) -> Option<Lot<'a>> {
        loop {
            let (plot, facing) = find(self)?;
            self.land.claim(plot, gap, |run| {
                if gap >= UNIT_WIDTH {
                    self.context.canvas.pave(run, self.lane);
                }
            });
            let lot = Lot::new(self.context, plot, facing);
            if lot.chance(self.density) {
                return Some(lot);
            }
        }
    }
}

impl fmt::Debug for Site<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Site({} free cells)", self.land.free_cells())
    }
}
