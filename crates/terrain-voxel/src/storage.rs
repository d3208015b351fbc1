//! An arena as a file holds it: the metadata, and each array as runs of equal values.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use terrain_core::SettingError;
use terrain_core::walk::Grid;

use crate::config::check_size;
use crate::volume::Volume;
use crate::{Arena, Material, Metadata, RULES};

/// A value and how many times it repeats, over and over. x runs fastest, then y, then z.
type Runs = Vec<u32>;

#[derive(Serialize, Deserialize)]
struct Stored<M> {
    size: [u32; 3],
    #[serde(flatten)]
    meta: M,
    /// The material that each number in `voxels` and `ground` stands for.
    materials: Vec<Material>,
    voxels: Runs,
    ground: Runs,
    biome_id: Runs,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    damage: Vec<([i32; 3], u32)>,
}

impl Serialize for Arena {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let number = |material| material as u32;
        let stored = Stored {
            size: self.size(),
            meta: &self.meta,
            materials: Material::ALL.to_vec(),
            voxels: pack(&self.volume.voxels, number),
            ground: pack(self.volume.ground.values(), number),
            biome_id: pack(self.biome_id.values(), u32::from),
            damage: self.damage_taken.iter().map(|(&voxel, &taken)| (voxel, taken)).collect(),
        };
        stored.serialize(to)
    }
}

impl<'de> Deserialize<'de> for Arena {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        restore(Stored::deserialize(from)?).map_err(D::Error::custom)
    }
}

fn restore(stored: Stored<Metadata>) -> Result<Arena, SettingError> {
    let Stored { size, meta, materials, voxels, ground, biome_id, damage } = stored;
    check_size(size)?;
    let floor = [size[0] as i32, size[1] as i32];
    check_places(&meta, floor)?;
    let cells = u64::from(size[0] * size[1]);
    let material = |number: u32| materials.get(number as usize).copied();
    let volume = Volume {
        voxels: unpack("voxels", &voxels, cells * u64::from(size[2]), material)?,
        ground: unpack_grid("ground", &ground, floor, material)?,
    };
    let biome_id = unpack_grid("biome_id", &biome_id, floor, |id| id.try_into().ok())?;
    let mut arena = Arena { volume, biome_id, damage_taken: Default::default(), meta };
    for (voxel, taken) in damage {
        arena.damage(voxel, taken);
    }
    Ok(arena)
}

/// Everything with coordinates must lie on the map, since flips and pictures rely on it.
fn check_places(meta: &Metadata, floor: [i32; 2]) -> Result<(), SettingError> {
    meta.layout().validate(floor, RULES)?;

    let on_map = |setting: &str, point: [i32; 2]| {
        (0..2).try_for_each(|axis| SettingError::check(setting, point[axis], 0..=floor[axis]))
    };
    for plaza in &meta.plazas {
        on_map("plazas.center", plaza.center)?;
        SettingError::check("plazas.radius", plaza.radius, 0..=floor[0])?;
    }
    let mut points =
        meta.stats.routes.iter().flatten().flat_map(|to| to.shortest.iter().chain(&to.other));
    points.try_for_each(|&point| on_map("stats.routes", point))?;
    (meta.borders.iter().flat_map(|strip| strip.crossings.iter().chain([&strip.bbox])))
        .chain(meta.landmarks.iter().map(|landmark| &landmark.bbox))
        .chain(meta.fixups.iter().map(|fixup| &fixup.bbox))
        .try_for_each(|bbox| on_map("bbox.min", bbox.min).and(on_map("bbox.max", bbox.max)))
}

fn pack<T: Copy + Eq>(values: &[T], number: impl Fn(T) -> u32) -> Runs {
    values.chunk_by(T::eq).flat_map(|run| [number(run[0]), run.len() as u32]).collect()
}

fn unpack_grid<T: Copy>(
    name: &str,
    runs: &[u32],
    size: [i32; 2],
    value: impl Fn(u32) -> Option<T>,
) -> Result<Grid<T>, SettingError> {
    let values = unpack(name, runs, size[0] as u64 * size[1] as u64, value)?;
    Ok(Grid::from_values(size, values).expect("unpack has counted the values"))
}

fn unpack<T: Copy>(
    name: &str,
    runs: &[u32],
    expected: u64,
    value: impl Fn(u32) -> Option<T>,
) -> Result<Vec<T>, SettingError> {
    let (pairs, []) = runs.as_chunks::<2>() else {
        return Err(SettingError::new(name, "of odd length", "pairs of a value and a count"));
    };
    let total: u64 = pairs.iter().map(|&[_, count]| u64::from(count)).sum();
    if total != expected {
        return Err(SettingError::new(
            name,
            format!("{total} values"),
            format!("{expected}, to fit size"),
        ));
    }
    let mut values = Vec::with_capacity(expected as usize);
    for &[number, count] in pairs {
        let unknown =
            || SettingError::new(name, format!("a run of {number}"), "runs of known values");
        values.extend(std::iter::repeat_n(value(number).ok_or_else(unknown)?, count as usize));
    }
    Ok(values)
}
