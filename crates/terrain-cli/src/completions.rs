//! `terrain completions`: a script that completes commands, flags and the names that flags take.

use clap::builder::PossibleValuesParser;
use clap::{Arg, Command, CommandFactory};
use clap_complete::Shell;
use terrain_kit::{Engine, Kind, OutputOptions};

use crate::args::Cli;

pub(crate) fn script(shell: Shell) -> String {
    let mut command = Cli::command().mut_subcommands(with_names);
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "terrain", &mut script);
    String::from_utf8_lossy(&script).into()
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
        (Some("layer"), _) => OutputOptions::LAYERS.iter().map(|&name| name.into()).collect(),
        (Some("view"), Some(kind)) => kind.views().iter().map(|&name| name.into()).collect(),
        (Some(path), Some(kind)) => {
            let settings = kind.settings().into_iter().filter(|setting| setting.path == path);
            settings.flat_map(|setting| setting.choices).map(|choice| choice.name).collect()
        }
        _ => Vec::new(),
    }
}
