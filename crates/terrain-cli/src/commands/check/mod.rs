//! `terrain check`: the faults of one map or of many, for people or as JSON.

mod arena;
mod report;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use terrain_kit::Severity;

use self::arena::ArenaFlags;
use self::report::{Report, Verdict};
use crate::error::Result;
use crate::flags::HeightFlags;
use crate::{console, input};

/// What the figures of a battle map's report count.
const UNITS: &str = "(room is in hexes of a side's zone that the other side can reach, and the way \
                     to the centre in movement points)";

#[derive(Args)]
pub(crate) struct Check {
    /// Maps, height maps, or any files with a recipe
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print every finding in a JSON list of {rule, severity, place, message, figures}, with
    /// {file} if there are several
    #[arg(long)]
    json: bool,
    /// Exit with 1 for a finding this grave or worse: error (cannot be loaded or played), warning
    /// (unfair or poor) or note
    #[arg(long, value_name = "SEVERITY", default_value_t = Severity::Warning)]
    fail_on: Severity,
    /// Battle maps: judge for these of mech, tracked, wheeled and hover [default: the map's own]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    profiles: Vec<String>,
    /// Battle maps: north-south or west-east [default: the map's own]
    #[arg(long, value_name = "EDGES")]
    deployment: Option<String>,
    #[command(flatten)]
    arena: ArenaFlags,
    #[command(flatten)]
    heights: HeightFlags,
}

impl Check {
    pub(crate) fn run(&self) -> Result<ExitCode> {
        let count = self.files.len();
        self.arena.validate(count)?;
        let mut report = Report::new(count, self.json, self.fail_on);
        for file in &self.files {
            match self.judge(file) {
                Ok(verdict) => report.add(self.arena.output.as_ref().unwrap_or(file), verdict)?,
                // One bad file must not hide the faults of the others.
                Err(error) if count > 1 => report.add_failure(file, &*error),
                Err(error) => return Err(error),
            }
        }
        report.finish()
    }

    fn judge(&self, file: &Path) -> Result<Verdict> {
        let input = input::read(file)?;
        if let Some(findings) = self.arena.check_array(&input)? {
            return Ok(Verdict::Findings(findings));
        }
        let mut world = input::world_with(&input, &self.heights.options())?;
        if !self.profiles.is_empty() || self.deployment.is_some() {
            world = world.with_scenario(&self.profiles, self.deployment.as_deref())?;
        }
        if let Some(findings) = self.arena.check_world(&world)? {
            return Ok(Verdict::Findings(findings));
        }
        if self.files.len() == 1 {
            let lines = world.play_report();
            lines.iter().for_each(console::note);
            if !lines.is_empty() {
                console::note(UNITS);
            }
        }
        Ok(if world.has_rules() { Verdict::Findings(world.check()) } else { Verdict::NoRules })
    }
}
