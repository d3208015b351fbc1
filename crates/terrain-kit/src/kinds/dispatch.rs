//! Turns the list of kinds into the three public enums, and their methods into trait calls.

macro_rules! kinds {
    ($(
        #[doc = $doc:literal]
        $(#[cfg($enabled:meta)])?
        $kind:ident = $name:literal: $settings:ty => $map:ty,
    )+) => {
        /// A kind of map.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[cfg($enabled)])? #[doc = $doc] $kind,)+
        }

        /// The settings of any [`Kind`].
        #[derive(Clone, Debug, PartialEq, Serialize)]
        #[serde(untagged)]
        #[non_exhaustive]
        #[allow(clippy::large_enum_variant, reason = "a recipe has one, and callers match on it")]
        pub enum Settings {
            $($(#[cfg($enabled)])? #[doc = $doc] $kind($settings),)+
        }

        /// The map of any [`Kind`].
        #[derive(Clone, Debug, PartialEq, Serialize)]
        #[serde(untagged)]
        #[non_exhaustive]
        pub enum Map {
            $($(#[cfg($enabled)])? #[doc = $doc] $kind($map),)+
        }

        impl Kind {
            /// Every kind whose feature is on.
            pub const ALL: &'static [Self] = &[$($(#[cfg($enabled)])? Self::$kind),+];

            /// The name used in recipes and on the command line.
            pub const fn name(self) -> &'static str {
                match self { $($(#[cfg($enabled)])? Self::$kind => $name,)+ }
            }

            /// What it is, in a sentence.
            pub fn description(self) -> &'static str {
                match self { $($(#[cfg($enabled)])? Self::$kind => $doc.trim_start(),)+ }
            }

            /// The revision that a new [`Recipe`](crate::Recipe) gets.
            pub const fn latest_revision(self) -> u32 {
                match self { $($(#[cfg($enabled)])? Self::$kind => <$settings>::LATEST_REVISION,)+ }
            }

            /// The names of the ways to draw it, the default first.
            pub const fn views(self) -> &'static [&'static str] {
                match self { $($(#[cfg($enabled)])? Self::$kind => <$map>::VIEWS,)+ }
            }

            pub(crate) fn file_version(self) -> Option<u32> {
                match self { $($(#[cfg($enabled)])? Self::$kind => <$map>::FILE_VERSION,)+ }
            }

            pub(crate) fn takes_resolution(self) -> bool {
                match self { $($(#[cfg($enabled)])? Self::$kind => <$map>::TAKES_RESOLUTION,)+ }
            }

            pub(crate) fn settings_schema(self) -> schemars::Schema {
                match self {
                    $($(#[cfg($enabled)])? Self::$kind => crate::data::inlined::<$settings>(),)+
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

            pub(crate) fn generate(&self, seed: &Seed, revision: u32) -> Result<Map, SettingError> {
                match self {$(
                    $(#[cfg($enabled)])?
                    Self::$kind(own) => Generator::generate(own, seed, revision).map(Map::$kind),
                )+}
            }

            pub(crate) fn title(&self) -> String {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own.title(),)+ }
            }
        }

        impl Map {
            /// The kind of map it is.
            pub fn kind(&self) -> Kind {
                match self { $($(#[cfg($enabled)])? Self::$kind(_) => Kind::$kind,)+ }
            }

            pub(crate) fn digest(&self) -> Digest {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => Content::digest(own),)+ }
            }

            pub(crate) fn extent(&self) -> String {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => Content::extent(own),)+ }
            }

            pub(crate) fn check(&self) -> Vec<Finding> {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => Content::check(own),)+ }
            }

            pub(crate) fn only_view(&self) -> Option<&'static str> {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own.only_view(),)+ }
            }

            pub(crate) fn table(&self) -> Option<Table<'_>> {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own.table(),)+ }
            }

            pub(crate) fn draw(&self, view: &str, options: &Options) -> Result<Picture, Error> {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own.draw(view, options),)+ }
            }

            pub(crate) fn write_arrays(&self, arrays: &mut Arrays<'_>) -> io::Result<()> {
                match self { $($(#[cfg($enabled)])? Self::$kind(own) => own.write_arrays(arrays),)+ }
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
