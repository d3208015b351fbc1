//! The settings of all that lies below and beyond the surface, and of the camera.

use terrain_core::named_enum;

use super::group::group;

named_enum! {
    /// The function of a cell's position whose fractional part says whether the cell is open.
    pub enum MineFormula as "mines.formula" {
        /// A multiple of x times y, which gives galleries with a regular beat.
        Product = "product",
        /// A multiple of sin x times cos y, which gives no pattern.
        Sine = "sine",
    }
}

group! {
    /// The settings of [`Mines`](crate::Mines).
    pub struct MineConfig as "mines" {
        /// What opens a cell: by default product if classic, and sine if seeded.
        formula: Option<MineFormula> = None;
        /// The share of cells that are rock. Below about 0.4, mines join up without end.
        threshold: f64 = 0.4, from 0.0 to 1.0;
        /// How many levels lie one below the other.
        levels: u32 = 1, from 1 to 16;
    }
}

group! {
    /// The settings of [`Caverns`](crate::Caverns).
    pub struct CavernConfig as "caverns" {
        /// How many times smaller their shapes are than the hills above.
        scale: f64 = 4.5, from 0.1 to 32.0;
        /// The mean height of the roof over the floor, in metres. At 0, half the rock is hollow.
        gap: f64 = 0.0, from -50.0 to 50.0;
    }
}

group! {
    /// The settings of [`SkyIslands`](crate::SkyIslands).
    pub struct SkyConfig as "sky" {
        /// The share of the sky that islands cover.
        cover: f64 = 0.2, from 0.01 to 0.99;
        /// How deep their undersides hang, as a multiple of the usual.
        depth: f64 = 1.0, from 0.05 to 4.0;
    }
}

group! {
    /// The settings of a [`Planet`](crate::Planet).
    pub struct PlanetConfig as "planet" {
        /// In metres. A larger planet has more continents, not larger ones.
        radius: f64 = 1000.0, from 100.0 to 10_000.0;
        /// The share of the surface that is sea.
        sea: f64 = 0.58, from 0.0 to 1.0;
    }
}

group! {
    /// The settings of [`Space`](crate::Space), in light years.
    pub struct SpaceConfig as "space" {
        /// Where the block that the view stars shows begins, along the line of sight.
        z: f64 = 0.0, from -1e12 to 1e12;
        /// How deep that block is.
        depth: u32 = 300, from 1 to 1024;
        /// The mean number of stars in a cube 100 light years a side.
        stars: f64 = 24.0, from 0.0 to 80.0;
        /// The share of space that nebulae fill.
        nebula: f64 = 0.45, from 0.0 to 1.0;
    }
}

group! {
    /// The eye of the views scene and sky, which stands over `at`.
    pub struct Camera as "camera" {
        /// The way it looks, in degrees clockwise from north.
        bearing: f64 = 0.0, from -360.0 to 360.0;
        /// Degrees above the horizon.
        pitch: f64 = -11.0, from -45.0 to 45.0;
        /// Metres above the ground or the water.
        height: f64 = 90.0, from 1.0 to 2000.0;
        /// Degrees from the left edge of the picture to the right.
        field_of_view: f64 = 62.0, from 10.0 to 110.0;
        /// The metres at which fog hides everything.
        range: f64 = 1800.0, from 50.0 to 8000.0;
    }
}
