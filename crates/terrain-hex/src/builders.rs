//! The `with_*` methods of [`HexConfig`].

use crate::{
    Biome, BiomeTable, Cluster, Deployment, HexConfig, Layout, MovementProfile, Spread, Style,
    Symmetry, Terrain,
};

/// Writes a method for each setting. One that is a list takes anything that can be iterated.
macro_rules! builders {
    (
        values { $($with:ident => $setting:ident: $type:ty,)+ }
        lists { $($with_all:ident => $list:ident: $item:ty,)+ }
    ) => {
        $(
            #[doc = concat!("The settings with `", stringify!($setting), "` given.")]
            #[must_use]
            pub fn $with(self, $setting: $type) -> Self {
                Self { $setting: Some($setting), ..self }
            }
        )+
        $(
            #[doc = concat!("The settings with `", stringify!($list), "` given.")]
            #[must_use]
            pub fn $with_all(self, $list: impl IntoIterator<Item = $item>) -> Self {
                Self { $list: Some($list.into_iter().collect()), ..self }
            }
        )+
    };
}

/// Each method gives one setting. Values are checked when a map is made.
///
/// ```
/// use terrain_hex::{HexConfig, Terrain};
///
/// let marsh = HexConfig::default()
///     .with_size([32, 17])
///     .with_weights([(Terrain::Swamp, 2.0), (Terrain::Clear, 1.0)]);
/// assert_eq!(marsh.size, Some([32, 17]));
/// ```
impl HexConfig {
    /// The settings with another `style`.
    #[must_use]
    pub fn with_style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// The settings with `ground` given.
    #[must_use]
    pub fn with_ground(self, ground: crate::Ground) -> Self {
        Self { ground: Some(ground.into()), ..self }
    }

    builders! {
        values {
            with_biome => biome: Biome,
            with_layout => layout: Layout,
            with_seamless => seamless: bool,
            with_size => size: [u32; 2],
            with_hilliness => hilliness: f64,
            with_max_level => max_level: u32,
            with_rivers => rivers: f64,
            with_roads => roads: f64,
            with_deployment => deployment: Deployment,
            with_symmetry => symmetry: Symmetry,
            with_radius => radius: u32,
            with_center => center: [i32; 2],
            with_octaves => octaves: u32,
            with_frequency => frequency: f64,
            with_amplitude => amplitude: f64,
            with_lacunarity => lacunarity: f64,
            with_persistence => persistence: f64,
            with_spread => spread: Spread,
            with_biome_table => biome_table: BiomeTable,
            with_at => at: [f64; 2],
            with_level_height => level_height: f64,
            with_hex_width => hex_width: f64,
        }
        lists {
            with_weights => weights: (Terrain, f64),
            with_clusters => clusters: Cluster,
            with_profiles => profiles: MovementProfile,
        }
    }
}
