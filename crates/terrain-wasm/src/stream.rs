//! The streamer of chunks, and the terrain that builds them.

use js_sys::{Array, Float32Array, Uint8Array};
use serde_json::json;
use terrain_kit::SettingError;
use terrain_kit::stream::{self, Chunk, ChunkKey, Hit, Instance, Material, Model};
use wasm_bindgen::prelude::*;

use crate::convert::{self, Failure, floats, from_json, read_recipe, to_json};

/// A [`stream::Terrain`].
#[wasm_bindgen]
#[derive(Debug)]
pub struct Terrain(stream::Terrain);

#[wasm_bindgen]
impl Terrain {
    /// Prepares the terrain of a recipe. `config` is the JSON of a [`stream::StreamConfig`].
    #[wasm_bindgen(constructor)]
    pub fn new(recipe: &[u8], config: &str) -> Result<Terrain, Failure> {
        Ok(Self(stream::Terrain::new(&read_recipe(recipe)?, &from_json("config", config)?)?))
    }

    /// A chunk as plain arrays. The models that are not `left_out` are also merged into one mesh.
    pub fn build(&self, key: &str, left_out: Vec<String>) -> Result<JsValue, Failure> {
        let left_out: Vec<Model> =
            left_out.iter().map(|it| it.parse()).collect::<Result<_, _>>()?;
        Ok(plain(&self.0.build(read_key(key)?)?, &left_out))
    }

    /// A dry place on the ground.
    pub fn start(&self) -> Vec<f64> {
        self.0.start().into()
    }

    /// The finest ground at a place.
    pub fn height(&self, x: f64, z: f64) -> Result<f64, Failure> {
        Ok(self.0.height(x, z)?)
    }
}

/// A [`stream::Streamer`]. Points come as JSON, which tells of a wrong length or type.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Streamer(stream::Streamer);

#[wasm_bindgen]
impl Streamer {
    /// `config` is the JSON of a [`stream::StreamConfig`].
    #[wasm_bindgen(constructor)]
    pub fn new(config: &str) -> Result<Streamer, Failure> {
        Ok(Self(stream::Streamer::new(&from_json("config", config)?)?))
    }

    /// The chunks to show and to remove, and any shift of the origin.
    pub fn update(&mut self, viewers: &str) -> Result<String, Failure> {
        let update = self.0.update(&from_json::<Vec<[f64; 3]>>("viewers", viewers)?)?;
        let [show, remove] =
            [update.show, update.remove].map(|keys| Vec::from_iter(keys.into_iter().map(key_text)));
        Ok(to_json(&json!({ "show": show, "remove": remove, "shift": update.shift })))
    }

    /// The next chunk to build.
    pub fn next_job(&mut self) -> Option<String> {
        self.0.next_job().map(key_text)
    }

    /// Whether a chunk that has been built is still wanted.
    pub fn finish(&mut self, key: &str, heights: &[f32]) -> Result<bool, Failure> {
        Ok(self.0.finish(read_key(key)?, heights)?)
    }

    /// Gives a lost job out again.
    pub fn retry(&mut self, key: &str) -> Result<(), Failure> {
        self.0.retry(read_key(key)?);
        Ok(())
    }

    /// Whether all that is wanted is on show.
    pub fn is_settled(&self) -> bool {
        self.0.is_settled()
    }

    /// The floating origin.
    pub fn origin(&self) -> Vec<f64> {
        self.0.origin().into()
    }

    /// The drawn ground at a place, or null.
    pub fn ground(&self, x: f64, z: f64) -> String {
        hit_text(self.0.ground(x, z))
    }

    /// The first drawn ground along a ray, or null.
    pub fn cast_ray(&self, from: &str, direction: &str, reach: f64) -> Result<String, Failure> {
        let (from, direction) = (from_json("from", from)?, from_json("direction", direction)?);
        Ok(hit_text(self.0.cast_ray(from, direction, reach)))
    }
}

/// The default shape of a model.
#[wasm_bindgen]
pub fn model_mesh(name: &str) -> Result<JsValue, Failure> {
    Ok(convert::mesh(&name.parse::<Model>()?.mesh()))
}

/// A key is text in JavaScript, where a `Map` tells objects apart by address and not by value.
fn key_text(ChunkKey { level, x, z, seams }: ChunkKey) -> String {
    format!("{level},{x},{z},{seams}")
}

fn read_key(text: &str) -> Result<ChunkKey, SettingError> {
    let (level, x, z, seams) = serde_json::from_str(&format!("[{text}]"))
        .map_err(|_| SettingError::new("key", text, "one that a Streamer gave"))?;
    Ok(ChunkKey { level, x, z, seams })
}

fn hit_text(hit: Option<Hit>) -> String {
    to_json(&hit.map(|Hit { position, normal, distance, key, .. }| {
        let (level, key) = (key.level, key_text(key));
        json!({ "position": position, "normal": normal, "distance": distance, "key": key, "level": level })
    }))
}

fn plain(chunk: &Chunk, left_out: &[Model]) -> JsValue {
    let numbers = |all: &[f64]| all.iter().map(|&it| JsValue::from(it)).collect::<Array>().into();
    // The ground's first vertex is the corner.
    let uv_offset = chunk.uvs(&chunk.ground)[0].map(f64::from);
    let materials: Array = Material::ALL.iter().map(|it| JsValue::from(it.name())).collect();
    let groups = chunk.instances.chunk_by(|a, b| a.model == b.model);
    convert::object([
        ("key", key_text(chunk.key).into()),
        ("level", chunk.key.level.into()),
        ("corner", numbers(&chunk.corner)),
        ("side", chunk.side.into()),
        ("cells", chunk.cells.into()),
        ("heights", Float32Array::from(&chunk.heights[..]).into()),
        ("ground", convert::mesh(&chunk.ground)),
        ("uvOffset", numbers(&uv_offset)),
        ("materials", materials.into()),
        ("weights", Uint8Array::from(chunk.weights.as_flattened()).into()),
        ("water", convert::mesh(&chunk.water)),
        ("roads", convert::mesh(&chunk.roads)),
        ("bridges", convert::mesh(&chunk.bridges)),
        ("instances", groups.map(columns).collect::<Array>().into()),
        ("models", convert::mesh(&chunk.instance_mesh(|model| !left_out.contains(&model)))),
        ("digest", chunk.digest().to_string().into()),
    ])
}

/// The instances of one model as typed arrays, which a worker hands over without a copy.
fn columns(group: &[Instance]) -> JsValue {
    let varieties = Vec::from_iter(group.iter().map(|it| it.variety));
    convert::object([
        ("model", group[0].model.name().into()),
        ("positions", floats(group.iter().flat_map(|it| it.position))),
        ("yaws", floats(group.iter().map(|it| it.yaw))),
        ("scales", floats(group.iter().flat_map(|it| it.scale))),
        ("varieties", Uint8Array::from(&varieties[..]).into()),
    ])
}
