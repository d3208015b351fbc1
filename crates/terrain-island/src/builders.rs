//! The `with_*` methods, which let settings be written as one expression.

use crate::{
    Biome, BiomeMatrix, Climate, ElevationConfig, IslandConfig, MoistureConfig, RiverConfig, Shape,
    Template, WindConfig,
};

/// Gives a struct a method for each listed field. An optional field takes a plain value.
macro_rules! builders {
    ($config:ty { $($method:ident($field:ident: $value:ty),)+ }) => {
        impl $config {$(
            #[doc = concat!("Sets [`", stringify!($field), "`](field@Self::", stringify!($field), ").")]
            #[must_use]
            pub fn $method(mut self, $field: $value) -> Self {
                self.$field = $field.into();
                self
            }
        )+}
    };
}

pub(crate) use builders;

builders!(IslandConfig {
    with_template(template: Template),
    with_regions(regions: u32),
    with_radius(radius: f64),
    with_lloyd_iterations(lloyd_iterations: u32),
    with_shape(shape: Shape),
    with_elevation(elevation: ElevationConfig),
    with_rivers(rivers: RiverConfig),
    with_moisture(moisture: MoistureConfig),
    with_wind(wind: WindConfig),
    with_biomes(biomes: BiomeMatrix),
    with_erode(erode: f64),
});

builders!(ElevationConfig {
    with_noise_frequency(noise_frequency: f64),
    with_noise_octaves(noise_octaves: u32),
    with_amplitude(amplitude: f64),
    with_central_peak_bias(central_peak_bias: f64),
    with_erosion(erosion: f64),
});

builders!(RiverConfig {
    with_rainfall(rainfall: f64),
    with_threshold(threshold: f64),
    with_lake_depth(lake_depth: f64),
});

builders!(MoistureConfig {
    with_decay(decay: f64),
    with_uphill_penalty(uphill_penalty: f64),
});

builders!(WindConfig {
    with_from(from: f64),
    with_strength(strength: f64),
});

builders!(BiomeMatrix {
    with_climate(climate: Climate),
    with_peak(peak: [Biome; 3]),
    with_high(high: [Biome; 3]),
    with_mid(mid: [Biome; 3]),
    with_low(low: [Biome; 3]),
    with_beach(beach: [Biome; 3]),
    with_ocean(ocean: [Biome; 3]),
    with_lake(lake: Biome),
});
