//! `terrain check`: a map's faults, for people or as JSON.

mod arena;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use terrain_kit::Finding;

use self::arena::ArenaFlags;
use crate::console::{self, Reader};
use crate::error::Result;

/// The most findings of one rule to print as text, so that a common fault hides no rare one.
const SHOWN_PER_RULE: usize = 20;

#[derive(Args)]
pub(crate) struct Check {
    /// A map, or any file with a recipe
    file: PathBuf,
    /// Print every finding in a JSON list of {rule, place, message, figures}
    #[arg(long)]
    json: bool,
    /// Battle maps: judge for these of mech, tracked, wheeled and hover [default: the map's own]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    profiles: Vec<String>,
    /// Battle maps: north-south or west-east [default: the map's own]
    #[arg(long, value_name = "EDGES")]
    deployment: Option<String>,
    #[command(flatten)]
    arena: ArenaFlags,
}

impl Check {
    pub(crate) fn run(&self) -> Result<ExitCode> {
        self.report(&self.arena.check(&self.file).unwrap_or_else(|| self.check_world())?)
    }

    fn check_world(&self) -> Result<Vec<Finding>> {
        let mut world = crate::input::world(&crate::input::read(&self.file)?)?;
        if !self.profiles.is_empty() || self.deployment.is_some() {
            world = world.with_scenario(&self.profiles, self.deployment.as_deref())?;
        }
        world.play_report().iter().for_each(console::note);
        Ok(world.check())
    }

    fn report(&self, findings: &[Finding]) -> Result<ExitCode> {
        if self.json {
            console::print(serde_json::to_string_pretty(findings)?)?;
        } else {
            print_text(findings)?;
        }
        let name = self.arena.output.as_ref().unwrap_or(&self.file).display();
        match findings.len() {
            0 => console::note(format_args!("{name}: no faults")),
            1 => console::note(format_args!("{name}: 1 fault")),
            count => console::note(format_args!("{name}: {count} faults")),
        }
        Ok(if findings.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }
}

fn print_text(findings: &[Finding]) -> Result {
    let mut counts = BTreeMap::new();
    for finding in findings {
        let count = counts.entry(finding.rule).or_insert(0);
        *count += 1;
        if *count <= SHOWN_PER_RULE && console::print(finding)? == Reader::Gone {
            return Ok(());
        }
    }
    for (rule, count) in counts.into_iter().filter(|&(_, count)| count > SHOWN_PER_RULE) {
        console::print(format_args!("{rule}: {} more; --json lists all", count - SHOWN_PER_RULE))?;
    }
    Ok(())
}
