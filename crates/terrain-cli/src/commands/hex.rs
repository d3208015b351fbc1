//! `terrain hex`.

use std::path::PathBuf;

use clap::Args;
use terrain_core::names;
use terrain_kit::{HeightOptions, Input, Kind, Recipe, Settings};

use crate::console;
use crate::error::Result;
use crate::flags::{Common, ScaleFlags, one_or_two};
use crate::generate::{Unseeded, changed, generate, run};
use crate::input::{self, Source};

const EXAMPLES: &str = "\
Examples:
  terrain hex --style tactical -o map.board -o map.pdf    # BattleTech, for MegaMek and on paper
  terrain hex --style tactical --seeds 0..12 --sheet      # twelve maps to choose from
  terrain hex --layout canyon --biome desert --size 32x17
  terrain hex --from hills.tif --view place";

#[derive(Args)]
#[command(
    after_help = EXAMPLES,
    mut_arg("seed", |flag| flag.help("A number or a word [default: a random one that is printed, or 0 with --from]")),
)]
pub(crate) struct Hex {
    /// natural, tactical, classic, classic-js or heightmap [default: natural, or tactical with --layout]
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
    /// Cut the battle map from an island, a limitless world, noise or a height map: any file with one, or - for standard input
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    /// The middle of the battle map on that land. On a height map, in its file's coordinates or in metres from its south-west corner [default: the middle]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    at: Option<String>,
    /// The height of a level on that land [default: 6]
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    level_height: Option<String>,
    /// From side to side of a hex on that land [default: 30]
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    hex_width: Option<String>,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    heights: ScaleFlags,
    /// The columns and rows of a .r16, .r32 or .raw file [default: its side file's, or a square]
    #[arg(long, value_name = "WxH", value_parser = one_or_two::<u32>)]
    from_size: Option<[u32; 2]>,
}

impl Hex {
    pub(crate) fn run(&self) -> Result {
        let style = self.style.clone().or_else(|| self.implied_style());
        let flags = [
            ("style", &style),
            ("layout", &self.layout),
            ("biome", &self.biome),
            ("size", &self.size),
            ("radius", &self.radius),
            ("at", &self.at),
            ("level_height", &self.level_height),
            ("hex_width", &self.hex_width),
        ];
        let Some(path) = &self.from else {
            if self.height_options() != HeightOptions::default() {
                return Err("the flags about height maps need --from".into());
            }
            return generate(Recipe::new(Kind::Hex), &flags, &self.common, Unseeded::Random);
        };
        // The seed stays 0 unless one is given, so that a place is the same board every time.
        let recipe = changed(Recipe::new(Kind::Hex), &flags, &self.common)?;
        run(Source::Original(path), self.cut(&recipe, &input::read(path)?)?, &self.common)
    }

    /// Only a tactical map has a layout. One that is cut from land is refused for the layout instead.
    fn implied_style(&self) -> Option<String> {
        let is_set = self.common.assignments.iter().any(|(path, _)| names::same(path, "style"));
        (self.layout.is_some() && self.from.is_none() && !is_set).then(|| "tactical".into())
    }

    /// `recipe` with the land of `file` in it.
    fn cut(&self, recipe: &Recipe, file: &Input) -> Result<Recipe> {
        let options = self.height_options();
        if options == HeightOptions::default() && !file.holds_map() {
            // Only a small part of that recipe's map is wanted, or even a part beyond it.
            return Ok(recipe.cut_from_recipe(&file.recipe()?)?);
        }
        let land = input::world_with(file, &options)?;
        let cut = recipe.cut_from(&land)?;
        if land.heights().is_ok()
            && matches!(&recipe.settings, Settings::Hex(own) if own.biome.is_none())
        {
            let guess = "it does not say what grows there, so woods and rocks are temperate";
            console::note(format_args!("{}: {guess} (see --biome)", file.name().display()));
        }
        Ok(cut)
    }

    fn height_options(&self) -> HeightOptions {
        self.heights.options(self.from_size)
    }
}
