//! Turns the list of kinds into the three public enums, and their methods into trait calls.

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema};

macro_rules! kinds {
    ($(
        #[doc = $doc:literal]
        $(#[cfg($enabled:meta)])?
        $(#[grows_from_a_seed($grows:tt)])?
        $kind:ident = $name:literal: $settings:ty => $map:ty,
    )+) => {
        use terrain_core::Seed;

        use crate::Error;
        use crate::data::Source;
        use crate::traits::{AnyMap, Aspect, Generator, Imported, Plan, Progress};

        /// A kind of map.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[cfg($enabled)])? #[doc = $doc] $kind,)+
        }

        /// The settings of any [`Kind`].
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[serde(untagged)]
        #[non_exhaustive]
        #[allow(clippy::large_enum_variant, reason = "a recipe has one, and callers match on it")]
        pub enum Settings {
            $($(#[cfg($enabled)])? #[doc = $doc] $kind($settings),)+
        }

        /// The map of any [`Kind`].
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[serde(untagged)]
        #[non_exhaustive]
        pub enum Map {
            $($(#[cfg($enabled)])? #[doc = $doc] $kind($map),)+
        }

        impl Kind {
            /// Every kind that a recipe can make, and whose feature is on. That leaves out
            /// [`Heights`](Self::Heights).
            pub const ALL: &'static [Self] =
                &[$($(#[cfg($enabled)])? $(#[cfg($grows)])? Self::$kind),+];

            /// The name used in recipes and on the command line.
            pub const fn name(self) -> &'static str {
                match self { $($(#[cfg($enabled)])? Self::$kind => $name,)+ }
            }

            /// What maps of this kind are, in a sentence.
            pub fn description(self) -> &'static str {
                match self { $($(#[cfg($enabled)])? Self::$kind => $doc.trim_start(),)+ }
            }

            /// The names of the ways to draw it, the default first.
            pub const fn views(self) -> &'static [&'static str] {
                match self { $($(#[cfg($enabled)])? Self::$kind => <$settings>::VIEWS,)+ }
            }

            pub(crate) fn file_version(self) -> Option<u32> {
                match self { $($(#[cfg($enabled)])? Self::$kind => <$settings>::FILE_VERSION,)+ }
            }

            pub(crate) fn takes_resolution(self) -> bool {
                match self { $($(#[cfg($enabled)])? Self::$kind => <$settings>::TAKES_RESOLUTION,)+ }
            }

            pub(crate) fn settings_schema(self) -> schemars::Schema {
                match self {
                    $($(#[cfg($enabled)])? Self::$kind => dispatch::schema::<$settings>(),)+
                }
            }

            pub(crate) fn default_settings(self) -> Settings {
                match self {
                    $($(#[cfg($enabled)])? Self::$kind => Settings::$kind(Default::default()),)+
                }
            }

            pub(crate) fn read_settings(self, from: serde_json::Value) -> serde_json::Result<Settings> {
                match self {$(
                    $(#[cfg($enabled)])?
                    Self::$kind => serde_json::from_value(from).map(Settings::$kind),
                )+}
            }

            pub(crate) fn read_map<'de, D>(self, from: D) -> Result<Map, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                match self {$(
                    $(#[cfg($enabled)])?
                    Self::$kind => serde::Deserialize::deserialize(from).map(Map::$kind),
                )+}
            }

            pub(crate) fn import(self, aspect: Aspect, text: &str) -> Result<Option<Imported<Map>>, Error> {
                Ok(match self {$(
                    $(#[cfg($enabled)])?
                    Self::$kind => <$settings>::import(aspect, text)?
                        .map(|Imported { map, recipe }| Imported { map: Map::$kind(map), recipe }),
                )+})
            }
        }

        impl Settings {
            /// The kind of map they describe.
            pub fn kind(&self) -> Kind {
                match self { $($(#[cfg($enabled)])? Self::$kind(_) => Kind::$kind,)+ }
            }

            pub(crate) fn resolve(&self) -> Result<Self, SettingError> {
                match self {
                    $($(#[cfg($enabled)])? Self::$kind(own) => own.resolve().map(Self::$kind),)+
                }
            }

            pub(crate) fn generate(&self, seed: &Seed, progress: Progress<'_>) -> Result<Map, Error> {
                match self {$(
                    $(#[cfg($enabled)])?
                    Self::$kind(own) => {
                        own.finish(Generator::generate(own, seed)?, seed, progress).map(Map::$kind)
                    }
                )+}
            }

            pub(crate) fn title(&self) -> String {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own.title(),)+ }
            }

            pub(crate) fn memory(&self) -> f64 {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own.memory(),)+ }
            }

            pub(crate) fn source(&self, seed: &Seed) -> Result<Option<Box<dyn Source>>, Error> {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own.source(seed),)+ }
            }

            pub(crate) fn plan(&self) -> &dyn Plan {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own,)+ }
            }

            pub(crate) fn plan_mut(&mut self) -> &mut dyn Plan {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own,)+ }
            }
        }

        impl Map {
            /// The kind of map it is.
            pub fn kind(&self) -> Kind {
                match self { $($(#[cfg($enabled)])? Self::$kind(_) => Kind::$kind,)+ }
            }

            pub(crate) fn inner(&self) -> &dyn AnyMap {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own,)+ }
            }

            pub(crate) fn inner_mut(&mut self) -> &mut dyn AnyMap {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own,)+ }
            }
        }

        $(
            $(#[cfg($enabled)])?
            impl From<$settings> for Settings {
                fn from(settings: $settings) -> Self {
                    Self::$kind(settings)
                }
            }

            $(#[cfg($enabled)])?
            impl From<$map> for Map {
                fn from(map: $map) -> Self {
                    Self::$kind(map)
                }
            }
        )+
    };
}

pub(super) use kinds;

/// The JSON Schema of `T`, with no `$ref` to follow.
pub(super) fn schema<T: JsonSchema>() -> Schema {
    let settings = SchemaSettings::draft2020_12().with(|it| it.inline_subschemas = true);
    settings.into_generator().into_root_schema_for::<T>()
}
