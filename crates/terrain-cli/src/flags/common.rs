//! The flags of every command that generates.

use std::num::NonZero;
use std::path::PathBuf;
use std::thread;

use clap::{Args, value_parser};
use terrain_kit::Format;

use super::files::FileFlags;
use crate::seeds::SeedRange;

/// A setting's path, and its value if its flag was given.
pub(crate) type Flag<'a> = (&'static str, &'a Option<String>);

/// The flags of every command that generates.
#[derive(Args)]
pub(crate) struct Common {
    /// A number or a word [default: the recipe's, or else a random one that is printed]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    pub(crate) seed: Option<String>,
    /// A map for each seed from A up to but not B, or with A..=B up to B; put {seed} in the output names
    #[arg(long, value_name = "A..B", conflicts_with = "seed")]
    pub(crate) seeds: Option<SeedRange>,
    /// Any setting that `terrain list` shows; repeatable. No value restores the default
    #[arg(long = "set", value_name = "PATH=VALUE", value_parser = assignment)]
    pub(crate) assignments: Vec<(String, String)>,
    /// A file to write, in the format of its extension, or - for standard output; repeatable [default: KIND-SEED.png]
    #[arg(short, long = "output", value_name = "FILE")]
    pub(crate) outputs: Vec<PathBuf>,
    /// The format of -o -, as an extension such as json [default: png]
    #[arg(long, value_name = "EXT")]
    pub(crate) format: Option<Format>,
    /// Print each map's digest, and write no file unless -o is given
    #[arg(long)]
    pub(crate) digest: bool,
    /// Put the batch on one labelled picture, and write no other unless -o is given [default: KIND-sheet.png]
    #[arg(long, value_name = "FILE", requires = "seeds")]
    pub(crate) sheet: Option<Option<PathBuf>>,
    /// Pass over each seed whose files are all there, to resume a batch
    #[arg(long)]
    pub(crate) skip_existing: bool,
    /// The most threads to use; it never changes a map [default: all]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    pub(crate) files: FileFlags,
}

impl Common {
    /// The most threads to use.
    pub(crate) fn threads(&self) -> usize {
        let all = || thread::available_parallelism().map_or(1, NonZero::get);
        self.threads.map_or_else(all, usize::from)
    }

    /// Whether each map is wanted for more than its files.
    pub(crate) fn needs_map(&self) -> bool {
        self.digest || self.sheet.is_some()
    }
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (path, value) = text.split_once('=').ok_or("it must be PATH=VALUE, such as octaves=4")?;
    Ok((path.into(), value.into()))
}
