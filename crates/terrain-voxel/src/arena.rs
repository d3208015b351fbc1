//! A finished arena, and what a game asks of it.

use std::collections::BTreeMap;
use std::fmt;

use ndarray::{Array2, Array3, ArrayView2, ArrayView3};
use terrain_core::walk::{self, Cell, Fault, Grid, Rect, Rules, Voxels};
use terrain_core::{Digest, Digester, SettingError};

use crate::volume::Volume;
use crate::{Corridor, Fixup, Material, Metadata, RULES, Routes};

/// An arena: voxels, the ground under them, and the record of how it was made.
#[derive(Clone, PartialEq)]
pub struct Arena {
    pub(crate) volume: Volume,
    pub(crate) biome_id: Grid<u8>,
    /// The damage taken by voxels that still stand.
    pub(crate) damage_taken: BTreeMap<[i32; 3], u32>,
    pub(crate) meta: Metadata,
}

/// What a hit did to a voxel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Damage {
    /// Nothing happened: the voxel is air, cannot be broken, or is off the map.
    Unharmed,
    /// The voxel stands, with this many hit points left.
    Weakened(u32),
    /// The voxel was of this material, and is now air.
    Destroyed(Material),
}

/// What [`Arena::repair_with`] did, and what it could not do.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Repair {
    /// The changes, in the order in which they were made.
    pub fixups: Vec<Fixup>,
    /// The breaches of the rules that remain. The arena is playable if there are none.
    pub faults: Vec<Fault>,
}

impl Arena {
    /// The number of voxels along x, y and z.
    pub fn size(&self) -> [u32; 3] {
        self.volume.size().map(|side| side as u32)
    }

    /// The spawns, the objective, the corridors, the landmarks and the rest of the record.
    pub fn metadata(&self) -> &Metadata {
        &self.meta
    }

    /// The material at `[x, y, z]`. Off the map it is air.
    pub fn get(&self, voxel: [i32; 3]) -> Material {
        self.volume.get(voxel)
    }

    /// Every voxel, as `[z, y, x]`.
    pub fn material(&self) -> ArrayView3<'_, Material> {
        let [x, y, z] = self.size().map(|side| side as usize);
        ArrayView3::from_shape((z, y, x), &self.volume.voxels).unwrap_or_else(|_| unreachable!())
    }

    /// The voxels that block movement, as `[z, y, x]`.
    pub fn solid(&self) -> Array3<bool> {
        self.material().mapv(Material::blocks_movement)
    }

    /// What the ground is made of, as `[y, x]`.
    pub fn ground(&self) -> ArrayView2<'_, Material> {
        view(&self.volume.ground)
    }

    /// The cells with no water underfoot and nothing solid in the lowest four layers, as `[y, x]`.
    pub fn passable(&self) -> Array2<bool> {
        view(&self.volume.passable(RULES.unit.height)).to_owned()
    }

    /// The biome of each cell, as `[y, x]`: its position in [`Biome::ALL`](crate::Biome::ALL).
    /// Biomes of your own count up from 128.
    pub fn biome_id(&self) -> ArrayView2<'_, u8> {
        view(&self.biome_id)
    }

    /// The cells of the corridors, as `[y, x]`.
    pub fn corridor_mask(&self) -> Array2<bool> {
        let ways: Vec<_> = self.meta.corridors.iter().map(Corridor::way).collect();
        self.mask(ways.iter().flat_map(|way| way.swaths()).map(|swath| (swath, true)))
    }

    /// The cells of the objective, as `[y, x]`.
    pub fn objective_mask(&self) -> Array2<bool> {
        self.mask([(self.meta.objective, true)])
    }

    /// 1 in blue's spawn, 2 in red's and 0 elsewhere, as `[y, x]`.
    pub fn spawn_mask(&self) -> Array2<u8> {
        self.mask(self.meta.spawns.into_iter().zip(1..))
    }

    /// Whether the centres of two voxels see each other. The answer is the same from either end,
    /// and false if one is off the map. Only the voxels between them can be in the way.
    pub fn line_of_sight(&self, from: [i32; 3], to: [i32; 3]) -> bool {
        [from, to].iter().all(|&end| self.volume.offset(end).is_some())
            && walk::line_of_sight(from, to, |voxel| self.get(voxel).blocks_sight())
    }

    /// Takes `amount` from the hit points of the voxel at `[x, y, z]`. Damage adds up, so a thin
    /// wall gives way under steady fire. Nothing falls when its support is gone.
    pub fn damage(&mut self, voxel: [i32; 3], amount: u32) -> Damage {
        let material = self.get(voxel);
        let Some((offset, hit_points)) = self.volume.offset(voxel).zip(material.hit_points())
        else {
            return Damage::Unharmed;
        };
        let taken = self.damage_taken.remove(&voxel).unwrap_or(0).saturating_add(amount);
        if taken >= hit_points {
            self.volume.voxels[offset] = Material::Air;
            return Damage::Destroyed(material);
        }
        if taken > 0 {
            self.damage_taken.insert(voxel, taken);
        }
        Damage::Weakened(hit_points - taken)
    }

    /// Puts `material` at `[x, y, z]`, undamaged. Off the map it does nothing.
    pub fn set(&mut self, voxel: [i32; 3], material: Material) {
        if let Some(offset) = self.volume.offset(voxel) {
            self.volume.voxels[offset] = material;
            self.damage_taken.remove(&voxel);
        }
    }

    /// Makes a changed arena playable again as far as it can, measures its routes anew, and
    /// returns the fixups that this added to the metadata. [`repair_with`](Self::repair_with) also
    /// returns the faults that remain.
    pub fn repair(&mut self) -> &[Fixup] {
        let earlier = self.meta.fixups.len();
        self.repair_with(RULES).expect("the layout of every arena suits the generator's rules");
        &self.meta.fixups[earlier..]
    }

    /// Repairs the arena to meet `rules`, which may be [`RULES`] or those of another unit. The
    /// metadata gains the fixups, and its routes are measured anew for that unit.
    ///
    /// ```
    /// use terrain_voxel::{RULES, Seed, Unit, VoxelConfig};
    ///
    /// let mut arena = terrain_voxel::generate(&Seed::from(42), &VoxelConfig::default())?;
    /// let repair = arena.repair_with(RULES.with_unit(Unit::new(4, 7)))?;
    /// assert!(repair.faults.is_empty());
    /// # Ok::<(), terrain_voxel::SettingError>(())
    /// ```
    ///
    /// # Errors
    /// If a rule is out of range, or the unit is wider than a spawn or the objective.
    pub fn repair_with(&mut self, rules: Rules) -> Result<Repair, SettingError> {
        let mut layout = self.meta.layout();
        layout.districts = Some(self.biome_id.clone());
        let walk::Repair { fixups, survey, .. } = walk::repair(&mut self.volume, &layout, rules)?;
        // Repair may have removed a damaged voxel.
        self.damage_taken
            .retain(|&voxel, taken| self.volume.get(voxel).hit_points() > Some(*taken));
        self.meta.fixups.extend_from_slice(&fixups);
        self.meta.stats.reachable = survey.reach;
        for (recorded, routes) in self.meta.stats.routes.iter_mut().zip(survey.routes) {
            *recorded = routes.map(|routes| Routes {
                length: routes.length(),
                overlap: routes.overlap,
                shortest: bends(&routes.shortest),
                other: bends(&routes.other),
            });
        }
        Ok(Repair { fixups, faults: survey.faults })
    }

    /// The fingerprint of the voxels, their damage, the ground, the biomes, the spawns and the
    /// objective.
    pub fn digest(&self) -> Digest {
        let mut digester = Digester::new("voxel arena");
        let regions = self.meta.spawns.iter().chain([&self.meta.objective]);
        let corners = regions.flat_map(|region| [region.min, region.max]).flatten();
        for number in self.volume.size().into_iter().chain(corners) {
            digester.i64(number.into());
        }
        for layer in self.volume.layers().chain([self.volume.ground.values()]) {
            digester.bytes(&layer.iter().map(|&material| material as u8).collect::<Vec<_>>());
        }
        digester.bytes(self.biome_id.values());
        for (&[x, y, z], &taken) in &self.damage_taken {
            digester.i64(x.into()).i64(y.into()).i64(z.into()).u64(taken.into());
        }
        digester.finish()
    }

    fn mask<T: Copy + Default>(&self, areas: impl IntoIterator<Item = (Rect, T)>) -> Array2<T> {
        let mut mask = Grid::new(self.biome_id.size(), T::default());
        areas.into_iter().for_each(|(area, value)| mask.fill(area, value));
        view(&mask).to_owned()
    }
}

impl fmt::Debug for Arena {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Arena")
            .field("size", &self.size())
            .field("digest", &self.digest())
            .field("meta", &self.meta)
            .finish_non_exhaustive()
    }
}

fn view<T: Copy>(grid: &Grid<T>) -> ArrayView2<'_, T> {
    let [x, y] = grid.size().map(|side| side as usize);
    ArrayView2::from_shape((y, x), grid.values()).unwrap_or_else(|_| unreachable!())
}

/// The ends of a path, and the cells at which it turns.
fn bends(path: &[Cell]) -> Vec<Cell> {
    let turns = path.windows(3).filter(|run| run[0][0] != run[2][0] && run[0][1] != run[2][1]);
    path.first().into_iter().chain(turns.map(|run| &run[1])).chain(path.last()).copied().collect()
}
