//! The voxels and the ground under them.

use terrain_core::walk::{Cell, Grid, Voxels};

use crate::Material;

/// The material of every voxel, and of the ground under each column.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Volume {
    /// Layer by layer from z = 0.
    pub voxels: Vec<Material>,
    pub ground: Grid<Material>,
}

impl Volume {
    pub(crate) fn new([x, y, z]: [i32; 3]) -> Self {
        let ground = Grid::new([x, y], Material::Grass);
        Self { voxels: vec![Material::Air; ground.values().len() * z as usize], ground }
    }

    pub(crate) fn size(&self) -> [i32; 3] {
        let [x, y] = self.ground.size();
        [x, y, (self.voxels.len() / self.ground.values().len()) as i32]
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
        self.voxels.chunks_exact(self.ground.values().len())
    }

    /// The voxels on `cell`, from the ground up.
    fn column(&mut self, [x, y]: Cell) -> impl Iterator<Item = &mut Material> {
        let start = y as usize * self.ground.size()[0] as usize + x as usize;
        self.voxels[start..].iter_mut().step_by(self.ground.values().len())
    }
}

impl Voxels for Volume {
    fn size(&self) -> [i32; 2] {
        self.ground.size()
    }

    fn passable(&self, height: u32) -> Grid<bool> {
        let mut passable = self.ground.map(|ground| ground != Material::Water);
        for layer in self.layers().take(height as usize) {
            for (open, voxel) in passable.values_mut().iter_mut().zip(layer) {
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
    fn clear(&mut self, cell: Cell, height: u32) {
        let height = height as usize;
        let is_building =
            self.column(cell).skip(height).take(2).all(|voxel| voxel.blocks_movement());
        let layers = if is_building { height } else { height + 1 };
        self.column(cell).take(layers).for_each(|voxel| *voxel = Material::Air);
        if self.ground[cell] == Material::Water {
            self.ground[cell] = Material::Wood;
        }
    }

    /// The wall is a layer higher than the unit.
    fn build(&mut self, cell: Cell, height: u32) {
        self.column(cell).take(height as usize + 1).for_each(|voxel| *voxel = Material::Concrete);
    }
}
