//! The voxels while they are drawn on. They are cells, so that any number of lots can share them.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ops::Range;

use terrain_core::walk::Rect;
use terrain_core::{Rng, Stream};

use crate::Material;
use crate::volume::Volume;

/// The height that designs are drawn for. A lower arena squeezes them, and a higher one lets
/// towers grow up to [`HIGHEST_TOWER`].
const DESIGN_HEIGHT: i32 = 20;
const HIGHEST_TOWER: i32 = 48;

/// The layers that keep their true size in a low arena: the unit's headroom, and a deck over it.
const TRUE_LAYERS: i32 = 5;

pub(crate) struct Canvas<'a> {
    size: [i32; 3],
    voxels: &'a [Cell<Material>],
    ground: &'a [Cell<Material>],
}

impl<'a> Canvas<'a> {
    pub(crate) fn new(volume: &'a mut Volume) -> Self {
        Self {
            size: volume.size(),
            voxels: Cell::from_mut(&mut volume.voxels[..]).as_slice_of_cells(),
            ground: Cell::from_mut(volume.ground.values_mut()).as_slice_of_cells(),
        }
    }

    pub(crate) fn bounds(&self) -> Rect {
        Rect::new([0, 0], [self.size[0], self.size[1]])
    }

    pub(super) fn ceiling(&self) -> i32 {
        self.size[2].clamp(DESIGN_HEIGHT, HIGHEST_TOWER)
    }

    #[inline]
    pub(crate) fn pave_cell(&self, [x, y]: [i32; 2], material: Material) {
        if self.bounds().contains([x, y]) {
            self.ground[y as usize * self.size[0] as usize + x as usize].set(material);
        }
    }

    pub(crate) fn pave(&self, area: Rect, material: Material) {
        self.visit(self.ground, area, 0..1, |cell| cell.set(material));
    }

    pub(crate) fn fill(&self, area: Rect, heights: Range<i32>, material: Material) {
        self.visit(self.voxels, area, self.layers(heights), |voxel| voxel.set(material));
    }

    /// Fills the voxels of a box that are air, and leaves the others.
    pub(super) fn grow(&self, area: Rect, heights: Range<i32>, material: Material) {
        self.visit(self.voxels, area, self.layers(heights), |voxel| {
            if voxel.get() == Material::Air {
                voxel.set(material);
            }
        });
    }

    /// One above the highest voxel in `area`.
    pub(super) fn height(&self, area: Rect) -> i32 {
        let is_built = |&z: &i32| {
            let mut built = false;
            self.visit(self.voxels, area, z..z + 1, |voxel| built |= voxel.get() != Material::Air);
            built
        };
        (0..self.size[2].min(HIGHEST_TOWER)).rfind(is_built).map_or(0, |z| z + 1)
    }

    /// The layers that a design's `heights` fall on. No part is squeezed away altogether.
    fn layers(&self, heights: Range<i32>) -> Range<i32> {
        let top = self.size[2];
        let (low, high) = (heights.start.max(0), heights.end.min(self.ceiling()));
        if top >= DESIGN_HEIGHT || low >= high {
            return low..high;
        }
        let (room, span) = (top - TRUE_LAYERS, DESIGN_HEIGHT - TRUE_LAYERS);
        // Rounding up leaves a roof over whatever is cut out below it.
        let squeezed =
            |z: i32| z.min(TRUE_LAYERS + ((z - TRUE_LAYERS).max(0) * room + span - 1) / span);
        squeezed(low).min(squeezed(high) - 1)..squeezed(high)
    }

    #[inline]
    fn visit(
        &self,
        cells: &[Cell<Material>],
        area: Rect,
        layers: Range<i32>,
        mut act: impl FnMut(&Cell<Material>),
    ) {
        let area = area.intersection(self.bounds());
        if area.is_empty() {
            return;
        }
        let [width, depth, _] = self.size.map(|side| side as usize);
        for z in layers {
            for y in area.min[1]..area.max[1] {
                let row = (z as usize * depth + y as usize) * width;
                cells[row + area.min[0] as usize..row + area.max[0] as usize]
                    .iter()
                    .for_each(&mut act);
            }
        }
    }
}

/// A canvas, with the random numbers and the counts of one job.
pub(crate) struct DrawContext<'a> {
    pub canvas: &'a Canvas<'a>,
    pub(super) rng: RefCell<Rng>,
    pub(super) counts: RefCell<BTreeMap<&'static str, u32>>,
}

impl<'a> DrawContext<'a> {
    pub(crate) fn new(canvas: &'a Canvas<'a>, stream: Stream) -> Self {
        Self { canvas, rng: stream.rng().into(), counts: RefCell::default() }
    }

    /// What was counted since the last call.
    pub(crate) fn take_counts(&self) -> BTreeMap<String, u32> {
        self.counts.take().into_iter().map(|(name, count)| (name.into(), count)).collect()
    }
}
