//! A finished map.

use std::io::Cursor;

use js_sys::Uint8Array;
use terrain_kit::{Export, Finding, OutputOptions, Prop};
use wasm_bindgen::prelude::*;

use crate::convert::{self, Failure, floats, from_json, mesh, read_recipe, to_json};
use crate::preview::Preview;

/// A [`terrain_kit::World`]. Each `options` is the JSON of an [`OutputOptions`].
#[wasm_bindgen]
#[derive(Debug)]
pub struct World(pub(crate) terrain_kit::World);

#[wasm_bindgen]
impl World {
    /// Makes the map of the recipe in a text or a file.
    pub fn generate(recipe: &[u8]) -> Result<World, Failure> {
        Ok(Self(terrain_kit::World::generate(&read_recipe(recipe)?)?))
    }

    /// Opens a file.
    pub fn load(file: &[u8]) -> Result<World, Failure> {
        Ok(Self(terrain_kit::World::from_bytes(file)?))
    }

    /// The battle map that a recipe of the kind `hex` cuts from this land.
    pub fn battle_map(&self, recipe: &[u8]) -> Result<World, Failure> {
        Ok(Self(terrain_kit::World::generate(&read_recipe(recipe)?.cut_from(&self.0)?)?))
    }

    /// The name of its kind.
    pub fn kind(&self) -> String {
        self.0.map().kind().name().into()
    }

    /// One line about it.
    pub fn summary(&self) -> String {
        self.0.to_string()
    }

    /// The map's digest, in hexadecimal.
    pub fn digest(&self) -> String {
        self.0.digest().to_string()
    }

    /// The map's recipe, or null.
    pub fn recipe(&self) -> String {
        to_json(&self.0.recipe())
    }

    /// Whether the recipe of its file does not make it.
    pub fn is_edited(&self) -> bool {
        self.0.is_edited()
    }

    /// Whether a recipe stood in for the content of its file.
    pub fn is_remade(&self) -> bool {
        self.0.is_remade()
    }

    /// Whether it has any rule to break.
    pub fn has_rules(&self) -> bool {
        self.0.has_rules()
    }

    /// The map's facts and legends.
    pub fn metadata(&self) -> String {
        to_json(&self.0.metadata())
    }

    /// The views that it can be drawn in.
    pub fn views(&self) -> Vec<String> {
        self.0.views().iter().map(|&view| view.into()).collect()
    }

    /// The extensions of the formats that can hold it.
    pub fn formats(&self) -> Vec<String> {
        self.0.formats().iter().map(|format| format.extension().into()).collect()
    }

    /// The map's findings, each with its `outline`.
    pub fn check(&self) -> String {
        let outlined = |finding: &Finding| {
            let mut object = serde_json::json!(finding);
            object["outline"] = serde_json::json!(self.0.outline(finding.place));
            object
        };
        to_json(&Vec::from_iter(self.0.check().iter().map(outlined)))
    }

    /// The picture as pixels. `side` is JSON, so that a wrong one is not rounded.
    pub fn preview(&self, view: Option<String>, side: &str) -> Result<Preview, Failure> {
        Ok(Preview(self.0.preview(view.as_deref(), from_json("side", side)?)?))
    }

    /// What lies under a point of one of its previews.
    pub fn readout(&self, preview: &Preview, x: f64, y: f64) -> String {
        to_json(&self.0.readout(&preview.0, [x, y]))
    }

    /// The answer to a [`terrain_kit::Query`].
    pub fn query(&self, query: &str) -> Result<String, Failure> {
        Ok(to_json(&self.0.query(from_json("the query", query)?)?))
    }

    /// The region under each pair of coordinates.
    pub fn find_regions(&self, coordinates: &[f64]) -> Result<Vec<i32>, Failure> {
        Ok(self.0.find_regions(coordinates.as_chunks().0)?)
    }

    /// The map's arrays by name.
    pub fn arrays(&self, options: &str) -> Result<JsValue, Failure> {
        Ok(convert::arrays(&self.0.arrays(&read_options(options)?)?))
    }

    /// The map's meshes.
    pub fn meshes(&self, options: &str) -> Result<Vec<JsValue>, Failure> {
        Ok(self.0.meshes(&read_options(options)?)?.iter().map(mesh).collect())
    }

    /// What stands on the map's meshes.
    pub fn props(&self, options: &str) -> Result<Vec<JsValue>, Failure> {
        Ok(self.0.props(&read_options(options)?)?.iter().map(prop).collect())
    }

    /// The bytes of a file.
    pub fn write(&self, extension: &str, options: &str) -> Result<Vec<u8>, Failure> {
        let mut file = Cursor::new(Vec::new());
        self.0.write(extension.parse()?, &read_options(options)?, &mut file)?;
        Ok(file.into_inner())
    }

    /// `{files, importSettings}` for an output called `name`. Like the command, it makes the map
    /// again if the engine takes no map of this size, unless that would undo an edit.
    pub fn export(&self, name: &str, options: &str) -> Result<JsValue, Failure> {
        let export = Export::new([name], &read_options(options)?)?;
        let recipe = self.0.recipe().filter(|_| !self.0.is_edited());
        let fitted = recipe.map(|recipe| export.fit(recipe)).transpose()?;
        let resized = fitted.filter(|fitted| Some(fitted) != recipe);
        let resized = resized.as_ref().map(terrain_kit::World::generate).transpose()?;
        let (saved, contents) = export.to_bytes(resized.as_ref().unwrap_or(&self.0))?;
        let files = saved.files.iter().zip(contents).map(|(path, bytes)| {
            let name = path.to_string_lossy().as_ref().into();
            convert::object([("name", name), ("bytes", Uint8Array::from(&bytes[..]).into())])
        });
        let files = files.collect::<js_sys::Array>().into();
        Ok(convert::object([("files", files), ("importSettings", saved.import_settings.into())]))
    }
}

fn read_options(options: &str) -> Result<OutputOptions, Failure> {
    Ok(from_json("options", options)?)
}

fn prop(prop: &Prop) -> JsValue {
    convert::object([
        ("name", prop.name.into()),
        ("mesh", mesh(&prop.mesh)),
        ("positions", floats(prop.places.iter().flat_map(|&(foot, _)| foot))),
        ("scales", floats(prop.places.iter().map(|&(_, scale)| scale))),
    ])
}
