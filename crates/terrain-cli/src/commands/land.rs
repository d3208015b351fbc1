//! `terrain land`.

use clap::Args;
use terrain_kit::{Kind, Recipe};

use crate::error::Result;
use crate::flags::Common;
use crate::generate::{Unseeded, generate};

#[derive(Args)]
pub(crate) struct Land {
    /// The south-west corner in metres, or the camera's place [default: round the origin]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    at: Option<String>,
    /// Samples across and up, or the pixels of a scene [default: 1200x800]
    #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
    size: Option<String>,
    /// Metres between samples [default: 150]
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    step: Option<String>,
    /// From 0 for whole continents to 8 for walking; windows of one detail join [default: the step's own]
    #[arg(long, value_name = "LEVEL", allow_negative_numbers = true)]
    detail: Option<String>,
    /// The way a scene's camera looks, in degrees clockwise from north [default: at the highest land]
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true)]
    bearing: Option<String>,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    world: World,
}

#[derive(Args)]
#[command(next_help_heading = "The world")]
struct World {
    /// The share of the world that is sea, from 0.3 to 0.9
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    sea: Option<String>,
    /// How far across a typical continent is, from 100 to 1000
    #[arg(long, value_name = "KM", allow_negative_numbers = true)]
    continents: Option<String>,
    /// The height of ranges and plateaus, from 0 to 2 [default: 1]
    #[arg(long, value_name = "TIMES", allow_negative_numbers = true)]
    mountains: Option<String>,
    /// From 0.1 for plains and rounded hills to 2 for wide, sharp hill country [default: 1]
    #[arg(long, value_name = "TIMES", allow_negative_numbers = true)]
    ruggedness: Option<String>,
    /// The rain, and with it forests and the size of rivers, from 0 to 3 [default: 1]
    #[arg(long, value_name = "TIMES", allow_negative_numbers = true)]
    rainfall: Option<String>,
    /// Added to every temperature, from -30 to 30 [default: 0]
    #[arg(long, value_name = "CELSIUS", allow_negative_numbers = true)]
    warmth: Option<String>,
    /// From 0 for dry beds to 4, at which small streams run as rivers [default: 1]
    #[arg(long, value_name = "TIMES", allow_negative_numbers = true)]
    rivers: Option<String>,
    /// The number of lakes, from 0 to 4 [default: 1]
    #[arg(long, value_name = "TIMES", allow_negative_numbers = true)]
    lakes: Option<String>,
    /// The number of towns, from 0 for none and no roads to 3 [default: 1]
    #[arg(long, value_name = "TIMES", allow_negative_numbers = true)]
    towns: Option<String>,
}

impl Land {
    pub(crate) fn run(&self) -> Result {
        let world = &self.world;
        let flags = [
            ("at", &self.at),
            ("size", &self.size),
            ("step", &self.step),
            ("detail", &self.detail),
            ("camera.bearing", &self.bearing),
            ("sea", &world.sea),
            ("continents", &world.continents),
            ("mountains", &world.mountains),
            ("ruggedness", &world.ruggedness),
            ("rainfall", &world.rainfall),
            ("warmth", &world.warmth),
            ("rivers", &world.rivers),
            ("lakes", &world.lakes),
            ("towns", &world.towns),
        ];
        generate(Recipe::new(Kind::Land), &flags, &self.common, Unseeded::Random)
    }
}
