//! `terrain relf`.

use clap::Args;
use terrain_kit::{Kind, Recipe};

use crate::error::Result;
use crate::flags::Common;
use crate::generate::{Unseeded, generate};

#[derive(Args)]
pub(crate) struct Relf {
    /// seeded, or classic for Graham Relf's own forest [default: seeded]
    #[arg(long, value_name = "NAME")]
    world: Option<String>,
    /// The south-west corner; the camera's place; or a globe's longitude and latitude [default: 0,0]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    at: Option<String>,
    /// Samples across and up [default for a map: 800x600]
    #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
    size: Option<String>,
    /// Metres between the samples of a map [default: 1]
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    step: Option<String>,
    /// The way the camera looks, in degrees clockwise from north [default: 0]
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true)]
    bearing: Option<String>,
    #[command(flatten)]
    common: Common,
}

impl Relf {
    pub(crate) fn run(&self) -> Result {
        let flags = [
            ("world", &self.world),
            ("at", &self.at),
            ("size", &self.size),
            ("step", &self.step),
            ("camera.bearing", &self.bearing),
        ];
        generate(Recipe::new(Kind::Relf), &flags, &self.common, Unseeded::Random)
    }
}
