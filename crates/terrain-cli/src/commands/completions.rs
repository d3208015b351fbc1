//! `terrain completions`: a script that completes commands, flags and the names that flags take.

use clap::builder::PossibleValuesParser;
use clap::{Arg, Args, Command};
use clap_complete::Shell;
use terrain_kit::{Engine, Kind, OutputOptions, Paper};

use crate::console;
use crate::error::Result;

#[derive(Args)]
pub(crate) struct Completions {
    #[arg(ignore_case = true)]
    shell: Shell,
}

impl Completions {
    /// Prints the script for `program`, the whole command line.
    pub(crate) fn run(&self, program: Command) -> Result {
        let (mut program, mut script) = (program.mut_subcommands(with_names), Vec::new());
        clap_complete::generate(self.shell, &mut program, "terrain", &mut script);
        console::print(String::from_utf8_lossy(&script)).map(drop)
    }
}

/// The parser that runs takes any text, so that the recipe can forgive its spelling. Only this
/// copy of it knows the names.
fn with_names(command: Command) -> Command {
    let kind = command.get_name().parse::<Kind>().ok();
    command.mut_args(|flag| match names(kind, &flag) {
        names if names.is_empty() => flag,
        // clap wants names that last for good, and the program is about to end.
        names => {
            flag.value_parser(PossibleValuesParser::new(names.into_iter().map(|it| &*it.leak())))
        }
    })
}

fn names(kind: Option<Kind>, flag: &Arg) -> Vec<String> {
    match (flag.get_long(), kind) {
        (Some("engine"), _) => Engine::ALL.iter().map(Engine::to_string).collect(),
        (Some("paper"), _) => Paper::ALL.iter().map(Paper::to_string).collect(),
        (Some("layer"), _) => OutputOptions::LAYERS.iter().map(|&name| name.into()).collect(),
        (Some("first-row"), _) => vec!["north".into(), "south".into()],
        (Some("view"), Some(kind)) => kind.views().iter().map(|&name| name.into()).collect(),
        (Some(path), Some(kind)) => {
            let settings = kind.settings().into_iter().filter(|setting| setting.path == path);
            settings.flat_map(|setting| setting.choices).map(|choice| choice.name).collect()
        }
        _ => Vec::new(),
    }
}
