//! `terrain noise`.

use clap::Args;
use terrain_kit::{Kind, Recipe};

use crate::error::Result;
use crate::flags::Common;
use crate::generate::{Unseeded, generate};

#[derive(Args)]
pub(crate) struct Noise {
    /// The south-west corner [default: 0,0]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    at: Option<String>,
    /// Samples across and up [default: 1024x1024]
    #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
    size: Option<String>,
    /// Layers of ever finer detail [default: 6]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    octaves: Option<String>,
    /// Cells per sample in the first octave; 0.01 gives hills 100 across [default: 0.00390625]
    #[arg(long, value_name = "F", allow_negative_numbers = true)]
    frequency: Option<String>,
    /// Erode the window, from 0 to 1. Eroded windows do not join each other, and do not tile [default: 0]
    #[arg(long, value_name = "AMOUNT", allow_negative_numbers = true)]
    erode: Option<String>,
    /// With --erode: a sea for the rivers to run to, from -1 to 1; plain noise is drawn with one at 0 [default: none]
    #[arg(long, value_name = "HEIGHT", allow_negative_numbers = true)]
    sea_level: Option<String>,
    #[command(flatten)]
    common: Common,
}

impl Noise {
    pub(crate) fn run(&self) -> Result {
        let flags = [
            ("at", &self.at),
            ("size", &self.size),
            ("octaves", &self.octaves),
            ("frequency", &self.frequency),
            ("erode", &self.erode),
            ("sea_level", &self.sea_level),
        ];
        generate(Recipe::new(Kind::Noise), &flags, &self.common, Unseeded::Random)
    }
}
