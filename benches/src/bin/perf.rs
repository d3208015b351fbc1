//! Measures each budget and says whether it is met.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use terrain_benches::Outcome;
use terrain_core::noise::VectorLevel;

/// Measures the speed budgets beside their peers. Exits with 1 if one is missed.
#[derive(Parser)]
#[command(name = "cargo xtask perf")]
struct Arguments {
    /// Only the budgets whose name holds this text.
    filter: Option<String>,
    /// Print a JSON list of {name, ratio, budget, pass}. The table then goes to standard error.
    #[arg(long)]
    json: bool,
    /// Measure the goals that lie beyond the budgets instead.
    #[arg(long)]
    goals: bool,
    /// Also race pyflwdir and fastscapelib, in a Python that has them installed.
    #[arg(long, value_name = "PROGRAM")]
    python: Option<PathBuf>,
    /// Also race FastNoise2 0.10, built as a shared library.
    #[arg(long, value_name = "LIBRARY")]
    fastnoise2: Option<PathBuf>,
}

fn main() -> ExitCode {
    let Arguments { filter, json, goals, python, fastnoise2 } = Arguments::parse();
    let mut budgets = if goals { terrain_benches::goals() } else { terrain_benches::all() };
    if !goals {
        // `cargo xtask perf` builds it beside this program.
        let own_path = std::env::current_exe().expect("a running program has a path");
        budgets.extend(terrain_benches::commands(&own_path.with_file_name("terrain")));
    }
    budgets.extend(python.iter().flat_map(|python| terrain_benches::against_python(python)));
    if let Some(library) = fastnoise2 {
        match terrain_benches::against_fastnoise2(&library) {
            Ok(more) => budgets.extend(more),
            Err(error) => {
                eprintln!("error: cannot load FastNoise2 from {}: {error}", library.display());
                return ExitCode::from(2);
            }
        }
    }
    budgets.retain(|budget| budget.name.contains(filter.as_deref().unwrap_or_default()));
    if budgets.is_empty() {
        eprintln!("error: no budget's name holds {:?}", filter.unwrap_or_default());
        return ExitCode::from(2);
    }
    let show = |line: String| if json { eprintln!("{line}") } else { println!("{line}") };
    show(format!("{}, {}", std::env::consts::ARCH, VectorLevel::best().name()));
    show(row(["work", "figure", "against", "ratio", "budget", ""]));
    let mut outcomes = Vec::new();
    for budget in budgets {
        let outcome = budget.measure();
        let Outcome { name, figure, rival, ratio, budget, pass } = &outcome;
        let verdict = if *pass { "met" } else { "MISSED" };
        show(row([name, figure, rival, &format!("{ratio:.2}"), &format!("{budget:.2}"), verdict]));
        outcomes.push(outcome);
    }
    if json {
        println!("{}", serde_json::to_string_pretty(&outcomes).expect("plain data"));
    }
    ExitCode::from(u8::from(outcomes.iter().any(|outcome| !outcome.pass)))
}

fn row([work, figure, against, ratio, budget, verdict]: [&str; 6]) -> String {
    format!("{work:<54} {figure:>11}  {against:<30} {ratio:>6} {budget:>6}  {verdict}")
}
