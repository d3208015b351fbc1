//! The flags of `terrain check` that concern arenas.

use std::path::{Path, PathBuf};

use clap::Args;
use terrain_kit::{Finding, Fixup, Format, Map, Rect, SolidGrid, World};

use crate::console;
use crate::error::Result;

/// The side of a region that is given by its centre alone.
const REGION_SIDE: i32 = 7;

#[derive(Args)]
#[command(next_help_heading = "Voxel arenas")]
pub(crate) struct ArenaFlags {
    /// Blue's spawn in a .npy of solid[z,y,x]: the centre of a 7x7 square, or X,Y,WxH from its
    /// south-west corner
    #[arg(long, value_name = "X,Y", value_parser = region, requires_all = ["red", "objective"])]
    blue: Option<Rect>,
    /// Red's spawn, likewise
    #[arg(long, value_name = "X,Y", value_parser = region, requires = "blue")]
    red: Option<Rect>,
    /// The objective, likewise
    #[arg(long, value_name = "X,Y", value_parser = region, requires = "blue")]
    objective: Option<Rect>,
    /// Repair the arena, write it to -o, and list only the faults that are left
    #[arg(long, requires = "output")]
    fix: bool,
    /// Where --fix writes the repaired arena
    #[arg(short, long, value_name = "FILE", requires = "fix")]
    pub(crate) output: Option<PathBuf>,
}

impl ArenaFlags {
    /// The faults of the arena in `file`, after any repair. `None` if no flag was given.
    pub(crate) fn check(&self, file: &Path) -> Option<Result<Vec<Finding>>> {
        match (self.blue, self.red, self.objective, self.output.as_deref()) {
            (Some(blue), Some(red), Some(objective), output) => {
                Some(check_grid(file, [blue, red], objective, output))
            }
            (.., output) => output.map(|output| fix_world(file, output)),
        }
    }
}

fn check_grid(
    file: &Path,
    spawns: [Rect; 2],
    objective: Rect,
    output: Option<&Path>,
) -> Result<Vec<Finding>> {
    let mut grid = SolidGrid::load(file, spawns, objective)?;
    if let Some(output) = output {
        let fixups = grid.repair();
        grid.save(output)?;
        report(&fixups, output);
    }
    Ok(grid.check())
}

fn fix_world(file: &Path, output: &Path) -> Result<Vec<Finding>> {
    Format::of_path(output)?;
    let world = World::load(file)?;
    let Map::Voxel(mut arena) = world.map().clone() else {
        return Err(format!(
            "--fix repairs voxel arenas, but this is a {} map",
            world.map().kind()
        )
        .into());
    };
    let fixups = arena.repair().to_vec();
    // No recipe gives the repaired map, so it must not carry one.
    let world = if fixups.is_empty() { world } else { World::from_map(arena) };
    world.save(output)?;
    report(&fixups, output);
    Ok(world.check())
}

fn report(fixups: &[Fixup], output: &Path) {
    for Fixup { rule, remedy, bbox, cells, .. } in fixups {
        console::note(format_args!("{rule}: {remedy}, {cells} cells within {bbox}"));
    }
    console::note(format_args!("wrote {}", output.display()));
}

fn region(text: &str) -> std::result::Result<Rect, &'static str> {
    let numbers =
        text.split([',', 'x', 'X']).map(|number| number.trim().parse::<u16>().ok().map(i32::from));
    match numbers.collect::<Option<Vec<_>>>().as_deref() {
        Some(&[x, y]) => Ok(Rect::around([x, y], REGION_SIDE)),
        Some(&[x, y, width, depth]) => Ok(Rect::new([x, y], [width, depth])),
        _ => Err("it must be X,Y or X,Y,WxH in whole voxels, such as 5,5 or 0,0,11x11"),
    }
}
