//! The voxels and the ground under them.

use terrain_core::floor::{Cell, Grid, HEADROOM, Voxels};

use crate::Material;

/// The height of a wall that must hide a unit.
pub(crate) const SCREEN_HEIGHT: i32 = HEADROOM + 1;

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Volume {
    /// Layer by layer from z = 0.
    pub voxels: Vec<Material>,
    pub ground: Grid<Material>,
}

impl Volume {
    pub(crate) fn new([x, y, z]: [i32; 3]) -> Self {
        let ground = Grid::new([x, y], Material::Grass);
        Self { voxels: vec![Material::Air; ground.values.len() * z as usize], ground }
    }

    pub(crate) fn size(&self) -> [i32; 3] {
        let [x, y] = self.ground.size();
        [x, y, (self.voxels.len() / self.ground.values.len()) as i32]
    }

    pub(crate) fn offset(&self, [x, y, z]: [i32; 3]) -> Option<usize> {
        let [width, depth] = self.ground.size().map(|side| side as usize);
        let row = usize::try_from(z).ok()?.checked_mul(depth)?.checked_add(y as usize)?;
        let on_map = self.ground.bounds().contains([x, y]) && row < self.voxels.len() / width;
        on_map.then(|| row * width + x as usize)
    }

    /// Off the map there is only air.
    pub(crate) fn get(&self, voxel: [i32; 3]) -> Material {
        self.offset(voxel).map_or(Material::Air, |offset| self.voxels[offset])
    }

    pub(crate) fn layers(&self) -> impl Iterator<Item = &[Material]> {
        self.voxels.chunks_exact(self.ground.values.len())
    }

    fn column(&mut self, [x, y]: Cell) -> impl Iterator<Item = &mut Material> {
        let start = y as usize * self.ground.size()[0] as usize + x as usize;
        self.voxels[start..].iter_mut().step_by(self.ground.values.len())
    }
}

impl Voxels for Volume {
    fn passable(&self) -> Grid<bool> {
        let mut passable = self.ground.map(|ground| ground != Material::Water);
        for layer in self.layers().take(HEADROOM as usize) {
            for (open, voxel) in passable.values.iter_mut().zip(layer) {
                *open &= !voxel.blocks_movement();
            }
        }
        passable
    }

    /// Foliage does not count, so that the spawns are hidden in the `solid` array alone.
    fn hides(&self, voxel: [i32; 3]) -> bool {
        let material = self.get(voxel);
        material.blocks_sight() && material.blocks_movement()
    }

    /// A building gets an archway. Anything lower goes altogether, or its top would float.
    fn clear(&mut self, cell: Cell) {
        let mut above = self.column(cell).skip(HEADROOM as usize).take(2);
        let layers =
            if above.all(|voxel| voxel.blocks_movement()) { HEADROOM } else { HEADROOM + 1 };
        drop(above);
        self.column(cell).take(layers as usize).for_each(|voxel| *voxel = Material::Air);
        if self.ground[cell] == Material::Water {
            self.ground[cell] = Material::Wood;
        }
    }

    fn build(&mut self, cell: Cell) {
        self.column(cell)
            .take(SCREEN_HEIGHT as usize)
            .for_each(|voxel| *voxel = Material::Concrete);
    }
}
