//! `terrain hex`.

use clap::Args;
use terrain_kit::{Kind, Recipe};

use crate::error::Result;
use crate::flags::Common;
use crate::generate::{Unseeded, generate};

#[derive(Args)]
pub(crate) struct Hex {
    /// natural, tactical, classic, classic-js or heightmap [default: natural]
    #[arg(long, value_name = "NAME")]
    style: Option<String>,
    /// What a tactical map is about; see `terrain list layouts` [default: the seed picks]
    #[arg(long, value_name = "NAME")]
    layout: Option<String>,
    /// The mix of terrain on a battle map; see `terrain list biomes` [default: temperate]
    #[arg(long, value_name = "NAME")]
    biome: Option<String>,
    /// Columns and rows [default for a battle map: 16x17]
    #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
    size: Option<String>,
    /// Steps from the centre of a heightmap to its edge [default: 30]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    radius: Option<String>,
    #[command(flatten)]
    common: Common,
}

impl Hex {
    pub(crate) fn run(&self) -> Result {
        let flags = [
            ("style", &self.style),
            ("layout", &self.layout),
            ("biome", &self.biome),
            ("size", &self.size),
            ("radius", &self.radius),
        ];
        generate(Recipe::new(Kind::Hex), &flags, &self.common, Unseeded::Random)
    }
}
