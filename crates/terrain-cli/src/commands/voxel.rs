//! `terrain voxel`.

use clap::Args;
use terrain_kit::{Kind, Recipe};

use crate::error::Result;
use crate::flags::Common;
use crate::generate::{Unseeded, generate};

#[derive(Args)]
pub(crate) struct Voxel {
    /// Voxels across, up the page and high, from 48x48x8 [default: 100x100x20]
    #[arg(long, value_name = "XxYxZ", allow_hyphen_values = true)]
    size: Option<String>,
    /// Up to four biomes that must appear; see `terrain list voxel` [default: by the seed]
    #[arg(long, value_name = "A,B,C,D")]
    biomes: Option<String>,
    /// cross_ring, diagonal or looped_s [default: by the seed]
    #[arg(long, value_name = "NAME")]
    corridors: Option<String>,
    /// canal, rail, highway or park_belt [default: by the seed]
    #[arg(long, value_name = "NAME")]
    border: Option<String>,
    #[command(flatten)]
    common: Common,
}

impl Voxel {
    pub(crate) fn run(&self) -> Result {
        let flags = [
            ("size", &self.size),
            ("biomes", &self.biomes),
            ("corridors", &self.corridors),
            ("border", &self.border),
        ];
        generate(Recipe::new(Kind::Voxel), &flags, &self.common, Unseeded::Random)
    }
}
