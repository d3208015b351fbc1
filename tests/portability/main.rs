//! Writes every recipe's digest and files to a folder, and prints the vector level that it used.
//! `cargo xtask portability` runs it on each platform; `wasm.mjs` is its twin for Node.

use std::error::Error;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::Path;

use terrain_core::noise::VectorLevel;
use terrain_kit::{Format, OutputOptions, World};

fn main() -> Result<(), Box<dyn Error>> {
    match &Vec::from_iter(std::env::args_os().skip(1))[..] {
        [flag] if flag == "--levels" => {
            VectorLevel::available().iter().for_each(|level| println!("{}", level.name()));
        }
        [recipes, folder, flags @ ..] if flags.iter().all(|flag| flag == "--pictures") => {
            for recipe in fs::read_dir(recipes)? {
                write_files(&recipe?.path(), folder, !flags.is_empty())?;
            }
            println!("{}", VectorLevel::best().name());
        }
        _ => {
            return Err(
                "usage: portability RECIPES FOLDER [--pictures], or portability --levels".into()
            );
        }
    }
    Ok(())
}

fn write_files(recipe: &Path, folder: &OsStr, pictures: bool) -> Result<(), Box<dyn Error>> {
    let world = World::load(recipe)?;
    let name = recipe.file_stem().unwrap_or_default().display();
    let path = |ending: &str| Path::new(folder).join(format!("{name}.{ending}"));
    fs::write(path("digest"), world.digest().to_string())?;

    let mut options = OutputOptions::default();
    for format in [Format::Json, Format::Npz] {
        world.write(format, &options, File::create(path(format.extension()))?)?;
    }
    for view in world.views().into_iter().filter(|_| pictures) {
        options.view = Some(view.into());
        world.write(Format::Png, &options, File::create(path(&format!("{view}.png")))?)?;
    }
    Ok(())
}
