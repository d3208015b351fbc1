//! The half of streaming that any thread does: building chunks.

use std::mem::MaybeUninit;

use ndarray::{Array1, Array2, arr0, arr1};
use serde::Deserialize;
use serde_json::json;
use terrain_kit::stream::{Chunk, ChunkKey, Instance, Material, Model, Terrain};
use terrain_kit::{Array, SettingError};

use crate::arguments::{byte, required};
use crate::arrays::{of_mesh, rows};
use crate::call::{answer, free, guard, make};
use crate::status::Failure;
use crate::{TerrainArrays, TerrainBytes, TerrainStatus, Text};

/// Builds the chunks of an endless world, on as many threads as you like.
#[derive(Debug)]
pub struct TerrainBuilder(pub(crate) Terrain);

/// A place in a streamed world, in metres.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct TerrainPoint {
    /// East.
    pub x: f64,
    /// Up.
    pub y: f64,
    /// South, so a map's y is `-z`.
    pub z: f64,
}

/// Names a chunk. All four fields count, and it has no padding, so `memcmp` compares two.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct TerrainChunkKey {
    /// The chunk's column, counted in its own sides.
    pub x: i64,
    /// The chunk's row.
    pub z: i64,
    /// 0 is the finest, and each level has twice the side of the one before.
    pub level: u32,
    /// Which of its edges blend into coarser land.
    pub seams: u32,
}

/// Prepares a `land`, `relf`, `island` or `noise` recipe. The options are `view_distance`, `cell`,
/// `cells`, `detail` and `plants`. It may take a tenth of a second or more.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_builder_new(
    recipe: Text<'_>,
    options: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainBuilder>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainBuilder(Terrain::new(&recipe.recipe()?, &options.options()?)?)))
}

/// The `options` with every default, and a `legend` for each `model` and `material`, as JSON.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_builder_metadata(
    builder: Option<&TerrainBuilder>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || {
        let models = Vec::from_iter(Model::ALL.iter().map(|it| it.name()));
        let materials = Vec::from_iter(Material::ALL.iter().map(|it| it.name()));
        Ok(TerrainBytes::json(&json!({
            "options": required("builder", builder)?.0.config(),
            "legend": { "model": models, "material": materials },
        })))
    })
}

/// The arrays of a chunk. Positions are from its `corner` (float64: x, y and z), the north-west one.
///
/// - `side` (float64) is its width, and `heights` (float32, `[z][x]`) is the drawn ground.
/// - `ground`, `water`, `roads`, `bridges` and `models` are meshes as in `terrain_world_meshes`,
///   and any may be empty. All but the last have `.uvs` (float32, `[n][2]`) too.
/// - `ground.weights` (uint8, `[n][8]`) shares 255 among the materials at each vertex.
/// - `instances.model` and `.variety` (uint8), `.yaw` (float32), `.position` and `.scale`
///   (float32, `[n][3]`) list trees, boulders and buildings.
///
/// `models` is those instances as one mesh. The option `models`, a list of names, narrows it.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_builder_build(
    builder: Option<&TerrainBuilder>,
    key: Option<&TerrainChunkKey>,
    options: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainArrays>>,
) -> TerrainStatus {
    make(out, || {
        let merged = options.options::<ChunkOptions>()?.merged()?;
        let chunk = required("builder", builder)?.0.build(read_key(key)?)?;
        Ok(TerrainArrays::new(of_chunk(chunk, &merged)))
    })
}

/// A dry place on the ground to begin at. It is as slow as a first chunk.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_builder_start(
    builder: Option<&TerrainBuilder>,
    out: Option<&mut MaybeUninit<TerrainPoint>>,
) -> TerrainStatus {
    answer(out, || Ok(required("builder", builder)?.0.start().into()))
}

/// The height of the finest ground anywhere, with no chunk. It may be as slow as a first chunk.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_builder_height(
    builder: Option<&TerrainBuilder>,
    x: f64,
    z: f64,
    out: Option<&mut MaybeUninit<f64>>,
) -> TerrainStatus {
    answer(out, || Ok(required("builder", builder)?.0.height(x, z)?))
}

/// Sets the most bytes that land keeps in its cache. It changes no chunk.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_builder_set_cache_limit(
    builder: Option<&TerrainBuilder>,
    bytes: usize,
) -> TerrainStatus {
    guard(|| required("builder", builder).map(|builder| builder.0.set_cache_limit(bytes)))
}

/// Frees the builder. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_builder_free(builder: Option<Box<TerrainBuilder>>) {
    free(builder);
}

/// The default shape of a model such as "conifer", as the mesh `model`, for instancing of your own.
/// An instance scales it, turns it by `yaw` radians counter-clockwise from above, and moves it.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_model_mesh(
    model: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainArrays>>,
) -> TerrainStatus {
    make(out, || {
        let model: Model = model.required("model")?.parse()?;
        Ok(TerrainArrays::new(of_mesh("model", model.mesh())))
    })
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct ChunkOptions {
    models: Option<Vec<String>>,
}

impl ChunkOptions {
    fn merged(self) -> Result<Vec<Model>, SettingError> {
        let Some(names) = self.models else { return Ok(Model::ALL.into()) };
        names.iter().map(|name| name.parse()).collect()
    }
}

fn of_chunk(chunk: Chunk, merged: &[Model]) -> Vec<(String, Array)> {
    let models = chunk.instance_mesh(|model| merged.contains(&model));
    let uvs = [&chunk.ground, &chunk.water, &chunk.roads, &chunk.bridges].map(|it| chunk.uvs(it));
    let (side, instances) = (chunk.cells as usize + 1, &chunk.instances);
    let heights = Array2::from_shape_vec((side, side), chunk.heights).expect("a square");
    let plain = [
        ("corner", Array::F64(arr1(&chunk.corner).into_dyn())),
        ("side", Array::F64(arr0(chunk.side).into_dyn())),
        ("heights", Array::F32(heights.into_dyn())),
        ("ground.weights", Array::U8(rows(chunk.weights))),
        ("instances.model", Array::U8(column(instances, |it| it.model as u8).into_dyn())),
        ("instances.variety", Array::U8(column(instances, |it| it.variety).into_dyn())),
        ("instances.yaw", Array::F32(column(instances, |it| it.yaw).into_dyn())),
        ("instances.position", Array::F32(rows(instances.iter().map(|it| it.position).collect()))),
        ("instances.scale", Array::F32(rows(instances.iter().map(|it| it.scale).collect()))),
    ];
    let mut arrays = Vec::from(plain.map(|(name, array)| (name.to_owned(), array)));
    let meshes = [
        ("ground", chunk.ground),
        ("water", chunk.water),
        ("roads", chunk.roads),
        ("bridges", chunk.bridges),
    ];
    for ((name, mesh), uvs) in meshes.into_iter().zip(uvs) {
        arrays.extend(of_mesh(name, mesh));
        arrays.push((format!("{name}.uvs"), Array::F32(rows(uvs))));
    }
    arrays.extend(of_mesh("models", models));
    arrays
}

fn column<T>(instances: &[Instance], field: impl Fn(&Instance) -> T) -> Array1<T> {
    instances.iter().map(field).collect()
}

pub(crate) fn read_key(key: Option<&TerrainChunkKey>) -> Result<ChunkKey, Failure> {
    let &TerrainChunkKey { x, z, level, seams } = required("key", key)?;
    Ok(ChunkKey { x, z, level: byte("level", level)?, seams: byte("seams", seams)? })
}

impl From<ChunkKey> for TerrainChunkKey {
    fn from(ChunkKey { level, x, z, seams }: ChunkKey) -> Self {
        Self { x, z, level: level.into(), seams: seams.into() }
    }
}

impl From<[f64; 3]> for TerrainPoint {
    fn from([x, y, z]: [f64; 3]) -> Self {
        Self { x, y, z }
    }
}

impl TerrainPoint {
    pub(crate) fn to_array(self) -> [f64; 3] {
        [self.x, self.y, self.z]
    }
}
