//! A finished map, for scripts.

use std::io::Cursor;
use std::sync::Arc;

use godot::classes::ArrayMesh;
use godot::prelude::*;
use serde_json::{Value, json};
use terrain_kit::{Error, OutputOptions, Query, World};

use crate::convert::{self, logged};
use crate::recipe::TerrainRecipe;
use crate::scene::Materials;
use crate::surface::Surface;

/// A finished map. It never changes, so threads may share it.
///
/// A call that fails gives null or an empty value, and an error in the log.
#[derive(GodotClass)]
#[class(tool, no_init, base = RefCounted)]
pub(crate) struct TerrainWorld {
    pub world: Arc<World>,
}

#[godot_api]
impl TerrainWorld {
    /// Makes the map of a recipe, on the thread that calls it.
    #[func]
    fn generate(recipe: Option<Gd<TerrainRecipe>>) -> Option<Gd<Self>> {
        Self::of(World::generate(&TerrainRecipe::argument(recipe)?))
    }

    /// Opens a map file or a height map, edits included. Any other file gives its recipe's map.
    #[func]
    fn load(path: GString) -> Option<Gd<Self>> {
        Self::of(convert::read_file(&path).and_then(|file| file.world()))
    }

    /// The same for the bytes of a file.
    #[func]
    fn from_bytes(bytes: PackedByteArray) -> Option<Gd<Self>> {
        Self::of(World::from_bytes(bytes.as_slice()))
    }

    /// The name of its kind.
    #[func]
    fn kind(&self) -> String {
        self.world.map().kind().name().into()
    }

    /// The fingerprint of the map's content, as `terrain --digest` prints it.
    #[func]
    fn digest(&self) -> String {
        self.world.digest().to_string()
    }

    /// Its recipe with every default written out, or null for another program's map.
    #[func]
    fn recipe(&self) -> Option<Gd<TerrainRecipe>> {
        self.world.recipe().cloned().map(TerrainRecipe::of)
    }

    /// The small facts about the map. `legend` names the codes in its arrays.
    #[func]
    fn metadata(&self) -> VarDictionary {
        convert::to_dictionary(&self.world.metadata())
    }

    /// The arrays of its `.npz` file by name, each a dictionary of `shape` and packed `data`, row
    /// after row. `resolution` is the number of samples along the side of an island.
    #[func]
    fn arrays(&self, #[opt(default = 0)] resolution: u32) -> VarDictionary {
        logged(self.world.arrays(&options(resolution))).map(convert::arrays).unwrap_or_default()
    }

    /// The map in three dimensions: its ground, then any water. Each mesh has a material.
    #[func]
    fn meshes(&self, #[opt(default = 0)] resolution: u32) -> Array<Gd<ArrayMesh>> {
        let materials = Materials::plain();
        let meshes = logged(self.world.meshes(&options(resolution))).unwrap_or_default();
        let convert =
            |mesh: &terrain_kit::Mesh| Surface::of(mesh).into_mesh(materials.of(mesh.kind));
        meshes.iter().map(convert).collect()
    }

    /// Every fault that makes the map unsound or unplayable, each with its `rule`, `severity`,
    /// `place`, `message` and `figures`.
    #[func]
    fn check(&self) -> Array<VarDictionary> {
        self.world.check().iter().map(|finding| convert::to_dictionary(&json!(finding))).collect()
    }

    /// Whether `check` has anything to check. Noise, relf and hex heightmaps have no rule.
    #[func]
    fn has_rules(&self) -> bool {
        self.world.has_rules()
    }

    /// What is at a hex's q and r, a point on an island, or else an array's column and row. It is
    /// null outside the map.
    #[func]
    fn at(&self, x: f64, y: f64) -> Variant {
        self.answer(Ok(Query::At([x, y])))
    }

    /// The answer to a question about an island, such as `{nearest_river = {point = [0, 0]}}`.
    #[func]
    fn query(&self, query: Variant) -> Variant {
        self.answer(convert::parse("the query", &query).map_err(Error::from))
    }

    /// The bytes of a file in a format such as `png`, `json` or `glb`.
    #[func]
    fn to_bytes(&self, format: String) -> PackedByteArray {
        let mut file = Cursor::new(Vec::new());
        let format = format.parse().map_err(Error::from);
        let written = format.and_then(|it| self.world.write(it, &options(0), &mut file));
        logged(written).map(|()| file.into_inner().into()).unwrap_or_default()
    }
}

#[godot_api]
impl IRefCounted for TerrainWorld {
    fn to_string(&self) -> GString {
        self.world.to_string().as_str().into()
    }
}

impl TerrainWorld {
    fn of(world: Result<World, Error>) -> Option<Gd<Self>> {
        logged(world).map(|world| Gd::from_object(Self { world: world.into() }))
    }

    fn answer(&self, query: Result<Query, Error>) -> Variant {
        let answer = logged(query.and_then(|query| self.world.query(query)));
        convert::to_variant(&answer.unwrap_or(Value::Null))
    }
}

/// A resolution of 0 is the map's own.
pub(crate) fn options(resolution: u32) -> OutputOptions {
    let mut options = OutputOptions::default();
    options.resolution = (resolution != 0).then_some(resolution);
    options
}
