//! The JSON map file: `kind`, `version` and `recipe`, and beside them the map's own fields.

use std::fmt;
use std::io::{self, Write};

use serde::de::value::MapAccessDeserializer;
use serde::de::{DeserializeSeed, IgnoredAny, IntoDeserializer, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;
use terrain_core::SettingError;

use super::spec::{Held, Opened, Reader, Spec, Writer};
use super::tmj;
use crate::recipe::syntax::json_error;
use crate::{Error, Kind, Map, Recipe, World};

pub(super) const JSON: Spec = Spec {
    extension: "json",
    description: "The whole map, which reads back exactly.",
    carries_recipe: true,
    writers: &[Writer::World(|world, target, files| {
        files.add(target.path, &|sink| Ok(write(world, sink)?))
    })],
    reader: Reader::Text(|text| text.trim_start().starts_with('{').then(|| open(text)).transpose()),
};

fn write(world: &World, mut writer: impl Write) -> io::Result<()> {
    #[derive(Serialize)]
    struct File<'a> {
        kind: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")]
        version: Option<u32>,
        #[serde(skip_serializing_if = "Option::is_none")]
        recipe: Option<&'a Recipe>,
        #[serde(flatten)]
        map: &'a Map,
    }
    let (map, kind) = (world.map(), world.map().kind());
    let file =
        File { kind: kind.name(), version: kind.file_version(), recipe: world.true_recipe(), map };
    serde_json::to_writer(&mut writer, &file)?;
    writer.write_all(b"\n")
}

/// The keys that every map file has. The rest is skipped without being stored.
#[derive(Deserialize)]
struct Header<'a> {
    #[serde(borrow)]
    kind: Option<&'a RawValue>,
    #[serde(borrow)]
    version: Option<&'a RawValue>,
    #[serde(borrow)]
    recipe: Option<&'a RawValue>,
    /// This key and `regenerable` mark the files of Voronoi Skies, which have no `kind`.
    corners: Option<IgnoredAny>,
    regenerable: Option<IgnoredAny>,
    /// GeoJSON and side files have a recipe as text, and Tiled's maps have it among properties.
    #[serde(rename = "terrain-recipe")]
    carried: Option<String>,
    r#type: Option<IgnoredAny>,
    tilesets: Option<IgnoredAny>,
    #[serde(borrow)]
    properties: Option<&'a RawValue>,
}

impl Header<'_> {
    fn into_carried(self) -> Option<String> {
        #[derive(Deserialize)]
        struct Property<'a> {
            name: String,
            #[serde(borrow)]
            value: &'a RawValue,
        }
        self.carried.or_else(|| {
            let properties: Vec<Property<'_>> =
                serde_json::from_str(self.properties?.get()).ok()?;
            let own = properties.iter().find(|property| property.name == "terrain-recipe")?;
            serde_json::from_str(own.value.get()).ok()
        })
    }
}

/// Reads a JSON object as a map file if it has a `recipe` or a `version`, and else as a recipe.
fn open(text: &str) -> Result<Opened<'_>, Error> {
    let header: Header<'_> = serde_json::from_str(text).map_err(|it| json_error(text, &it))?;
    if header.r#type.is_some() && header.kind.is_none() {
        return match header.tilesets {
            Some(_) => tmj::open(text, header.into_carried()),
            None => Opened::carrying(header.into_carried()),
        };
    }
    #[cfg(feature = "island")]
    if header.regenerable.is_some() {
        let reference: terrain_island::Reference =
            serde_json::from_str(text).map_err(Error::malformed)?;
        return Ok(Opened::recipe(reference.into()));
    }
    let kind: Kind = match header {
        Header { kind: None, corners: Some(_), .. } | Header { regenerable: Some(_), .. } => {
            "island".parse()?
        }
        Header { recipe: None, version: None, .. } => {
            return Recipe::parse(text).map(Opened::recipe);
        }
        Header { kind, .. } => required::<String>("kind", kind, "a name")?.parse()?,
    };
    if let Some(known) = kind.file_version() {
        let version: u32 = required("version", header.version, "a whole number")?;
        if version != known {
            let allowed = format!("{known}, the version of map file that this release reads");
            return Err(SettingError::new("version", version, allowed).into());
        }
    }
    let recipe =
        header.recipe.map(|recipe| Recipe::parse_within(text, recipe.get())).transpose()?;
    if let Some(recipe) = recipe.as_ref().filter(|recipe| recipe.kind() != kind) {
        return Err(SettingError::new("recipe.kind", recipe.kind(), kind).into());
    }
    let read = move |recipe| Ok(World::claimed(read_map(text, kind)?, recipe, None));
    Ok(Opened { recipe, held: Held::Map(Box::new(read)) })
}

fn required<'a, T: Deserialize<'a>>(
    key: &str,
    value: Option<&'a RawValue>,
    allowed: &str,
) -> Result<T, SettingError> {
    let text = value.map_or("missing", RawValue::get);
    let excerpt = || text.chars().take(60).collect::<String>();
    serde_json::from_str(text).map_err(|_| SettingError::new(key, excerpt(), allowed))
}

fn read_map(text: &str, kind: Kind) -> Result<Map, Error> {
    let mut reader = serde_json::Deserializer::from_str(text);
    reader.deserialize_map(Body(kind)).map_err(Error::malformed)?
}

/// Reads a kind's map from the file's other keys. Serde's `flatten` would do the same, but only
/// by holding the whole file as a tree, and without noticing unknown keys.
struct Body(Kind);

impl<'de> Visitor<'de> for Body {
    /// A fault that shows only when all is read is in no one line, so the parser must not add one.
    type Value = Result<Map, Error>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map file")
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Self::Value, A::Error> {
        let header: &[_] = match self.0.file_version() {
            Some(_) => &["kind", "version", "recipe"],
            None => &["kind", "recipe"],
        };
        let mut body = WithoutHeader { entries, header, is_read: false };
        match self.0.read_map(MapAccessDeserializer::new(&mut body)) {
            Err(error) if !body.is_read => Err(error),
            outcome => Ok(outcome.map_err(Error::malformed)),
        }
    }
}

struct WithoutHeader<A> {
    entries: A,
    header: &'static [&'static str],
    is_read: bool,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for WithoutHeader<A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        while let Some(key) = self.entries.next_key::<String>()? {
            if !self.header.contains(&key.as_str()) {
                return seed.deserialize(key.into_deserializer()).map(Some);
            }
            self.entries.next_value::<IgnoredAny>()?;
        }
        self.is_read = true;
        Ok(None)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.entries.next_value_seed(seed)
    }
}
