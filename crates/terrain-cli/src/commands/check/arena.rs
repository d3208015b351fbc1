//! The flags of `terrain check` that concern arenas.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use terrain_kit::{ArenaOptions, Finding, Fixup, Format, Input, Rect, Unit, World};

use crate::console;
use crate::error::Result;

/// The side of a region that is given by its centre alone, unless the unit is wider.
const REGION_SIDE: u32 = 7;

#[derive(Args)]
#[command(next_help_heading = "Voxel arenas")]
pub(crate) struct ArenaFlags {
    /// The width and height of the unit that must get about, each up to 32 [default: 3x4]
    #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
    unit: Option<Unit>,
    /// Walling off a square of this side must cut no team from the objective; 0 asks for one
    /// route only [default: 8]
    #[arg(long, value_name = "SIDE", allow_negative_numbers = true)]
    blockade: Option<u32>,
    /// How much longer one team's way to the objective may be than another's [default: 10]
    #[arg(long, value_name = "PERCENT", value_parser = percent, allow_negative_numbers = true)]
    tolerance: Option<u32>,
    /// Blue's spawn in a .npy or .npz of solid[z,y,x]: the centre of a 7x7 square, or X,Y,WxH from
    /// its south-west corner
    #[arg(long, value_name = "X,Y", requires_all = ["red", "objective"])]
    blue: Option<Region>,
    /// Red's spawn, in the same form
    #[arg(long, value_name = "X,Y", requires = "blue")]
    red: Option<Region>,
    /// One more team's spawn, in the same form. Repeat it for up to 16 teams, with or without
    /// --blue and --red
    #[arg(long, value_name = "X,Y", requires = "objective")]
    spawn: Vec<Region>,
    /// The objective, in the same form
    #[arg(long, value_name = "X,Y")]
    objective: Option<Region>,
    /// The array of a .npz that holds the voxels [default: solid, or else the only one of three
    /// dimensions]
    #[arg(long, value_name = "NAME", requires = "objective")]
    array: Option<String>,
    /// Repair the arena, write it to -o, and list only the faults that are left
    #[arg(long, requires = "output")]
    fix: bool,
    /// Where --fix writes the repaired arena
    #[arg(short, long, value_name = "FILE", requires = "fix")]
    pub(super) output: Option<PathBuf>,
}

impl ArenaFlags {
    /// Refuses flags that do not go together, or do not suit so many `files`.
    pub(super) fn validate(&self, files: usize) -> Result {
        if self.fix && files > 1 {
            return Err(format!("--fix repairs one file into -o, but {files} were given").into());
        }
        if self.objective.is_some() && self.spawns().count() < 2 {
            return Err(
                "--objective needs two spawns: give --blue and --red, or --spawn twice".into()
            );
        }
        Ok(())
    }

    /// The faults of the NumPy array in `input`, after any repair. `None` if the flags mark no
    /// regions, and so it is a map.
    pub(super) fn check_array(&self, input: &Input) -> Result<Option<Vec<Finding>>> {
        let Some(objective) = self.objective else { return Ok(None) };
        let side = self.unit.map_or(REGION_SIDE, |unit| unit.width.max(REGION_SIDE)) as i32;
        let spawns: Vec<Rect> = self.spawns().map(|spawn| spawn.rect(side)).collect();
        let (array, options) = (self.array.as_deref(), self.options());
        let mut grid = input.solid_grid(array, &spawns, objective.rect(side), &options)?;
        if let Some(name) = grid.array().filter(|&name| array.is_none() && name != "solid") {
            let file = input.name().display();
            console::note(format_args!("{file}: it has no array named solid, so {name} is read"));
        }
        if let Some(output) = &self.output {
            let fixups = grid.repair();
            grid.save(output)?;
            report(&fixups, output);
        }
        Ok(Some(grid.check()))
    }

    /// The faults of an arena, after any repair. `None` if no flag was given.
    pub(super) fn check_world(&self, world: &World) -> Result<Option<Vec<Finding>>> {
        let options = self.options();
        let findings = match &self.output {
            None if options == ArenaOptions::default() => return Ok(None),
            None => world.check_arena(&options)?,
            Some(output) => {
                Format::of_path(output)?;
                let (repaired, fixups) = world.repair_arena(&options)?;
                repaired.save(output)?;
                report(&fixups, output);
                repaired.check_arena(&options)?
            }
        };
        Ok(Some(findings))
    }

    fn spawns(&self) -> impl Iterator<Item = Region> {
        self.blue.iter().chain(&self.red).chain(&self.spawn).copied()
    }

    fn options(&self) -> ArenaOptions {
        let mut options = ArenaOptions::default();
        (options.unit, options.blockade, options.tolerance) =
            (self.unit, self.blockade, self.tolerance);
        options
    }
}

fn report(fixups: &[Fixup], output: &Path) {
    for Fixup { rule, remedy, bbox, cells, .. } in fixups {
        console::note(format_args!("{rule}: {remedy}, {cells} cells within {bbox}"));
    }
    console::note(format_args!("wrote {}", output.display()));
}

/// A spawn or the objective, as a flag gives it.
#[derive(Clone, Copy)]
enum Region {
    Around([i32; 2]),
    Exact(Rect),
}

impl Region {
    /// Its cells, where one that is given by its centre is a square of `side`.
    fn rect(self, side: i32) -> Rect {
        match self {
            Self::Around(center) => Rect::around(center, side),
            Self::Exact(rect) => rect,
        }
    }
}

impl FromStr for Region {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let parse = |number: &str| number.trim().parse::<u16>().ok().map(i32::from);
        match text.split([',', 'x', 'X']).map(parse).collect::<Option<Vec<_>>>().as_deref() {
            Some(&[x, y]) => Ok(Self::Around([x, y])),
            Some(&[x, y, width, depth]) => Ok(Self::Exact(Rect::new([x, y], [width, depth]))),
            _ => Err("it must be X,Y or X,Y,WxH in whole voxels, such as 5,5 or 0,0,11x11"),
        }
    }
}

fn percent(text: &str) -> std::result::Result<u32, &'static str> {
    let number = text.strip_suffix('%').unwrap_or(text);
    number.trim().parse().map_err(|_| "it must be a whole number of percent, such as 15")
}
