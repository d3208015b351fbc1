//! How much memory a map needs, told from its recipe.

use crate::{Error, Recipe, Settings};

/// What drawing takes whatever the map: bands of pixels, fonts and symbols.
const DRAWING: f64 = 48.0 * 1024.0 * 1024.0;

impl Recipe {
    /// Roughly the most bytes that are in use while its map is made, checked and drawn, so that a
    /// program can refuse a stranger's recipe before it runs. Meshes and files take more.
    ///
    /// ```
    /// let recipe: terrain_kit::Recipe = "kind = 'noise'\nsize = '16385x16385'".parse()?;
    /// assert!(recipe.estimated_memory()? > 1 << 30);
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`resolved`](Self::resolved).
    pub fn estimated_memory(&self) -> Result<u64, Error> {
        let bytes = match &self.resolved()?.settings {
            #[cfg(feature = "hex")]
            Settings::Hex(config) => hex(config),
            #[cfg(feature = "island")]
            Settings::Island(config) => 1000.0 * f64::from(config.regions),
            #[cfg(feature = "relf")]
            Settings::Relf(config) => relf(config),
            #[cfg(feature = "voxel")]
            Settings::Voxel(config) => {
                let [width, depth, height] = config.size;
                area([width, depth]) * (120.0 + 5.0 * f64::from(height))
            }
            Settings::Noise(settings) => 12.0 * area(settings.size),
        };
        Ok((DRAWING + bytes) as u64)
    }
}

fn area([width, height]: [u32; 2]) -> f64 {
    f64::from(width) * f64::from(height)
}

#[cfg(feature = "hex")]
fn hex(config: &terrain_hex::HexConfig) -> f64 {
    let hexagon = |radius: u32| 3.0 * area([radius, radius + 1]) + 1.0;
    let hexes = config.size.map(area).or(config.radius.map(hexagon)).unwrap_or_default();
    hexes * if config.style == terrain_hex::Style::Heightmap { 100.0 } else { 400.0 }
}

#[cfg(feature = "relf")]
fn relf(config: &terrain_relf::RelfConfig) -> f64 {
    use terrain_relf::View;

    let samples = config.size.map_or(0.0, area);
    match config.view {
        View::Map => 32.0 * samples,
        // The land in sight and the film, whose sizes are bounded.
        View::Scene | View::Sky => 1e8 + 8.0 * samples,
        View::Mines => 1e7 + samples / 32.0 * f64::from(config.mines.levels),
        View::Stars => samples * (50.0 + 5e-4 * config.space.stars * f64::from(config.space.depth)),
        _ => 50.0 * samples,
    }
}
