//! What `terrain check` prints, and its exit code.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use serde::Serialize;
use terrain_kit::{Finding, Severity};

use crate::console;
use crate::error::{self, FAILURE, Result};

/// The most findings of one rule to print as text, so that a common fault hides no rare one.
const SHOWN_PER_RULE: usize = 20;

/// What came of checking one file.
pub(super) enum Verdict {
    Findings(Vec<Finding>),
    /// The map is of a kind that no rule applies to.
    NoRules,
}

/// A finding in the JSON list.
#[derive(Serialize)]
struct Entry {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    #[serde(flatten)]
    finding: Finding,
}

/// The report on all the files. Text is printed file by file, and JSON at the end.
pub(super) struct Report {
    files: usize,
    fail_on: Severity,
    /// The findings so far, if they are wanted as JSON.
    json: Option<Vec<Entry>>,
    failed: usize,
    without_rules: usize,
    unchecked: usize,
}

impl Report {
    pub(super) fn new(files: usize, json: bool, fail_on: Severity) -> Self {
        Self {
            files,
            fail_on,
            json: json.then(Vec::new),
            failed: 0,
            without_rules: 0,
            unchecked: 0,
        }
    }

    pub(super) fn add(&mut self, file: &Path, verdict: Verdict) -> Result {
        let name = file.display().to_string();
        let Verdict::Findings(findings) = verdict else {
            self.without_rules += 1;
            console::note(format_args!("{name}: nothing to check: this kind of map has no rules"));
            return Ok(());
        };
        if findings.iter().any(|finding| finding.severity >= self.fail_on) {
            self.failed += 1;
        }
        let summary = summary(&findings);
        let label = (self.files > 1).then(|| name.clone());
        match &mut self.json {
            Some(entries) => entries
                .extend(findings.into_iter().map(|finding| Entry { file: label.clone(), finding })),
            None => print_text(&label.map_or(String::new(), |name| name + ": "), &findings)?,
        }
        console::note(format_args!("{name}: {summary}"));
        Ok(())
    }

    /// Reports a file that could not be read or judged.
    pub(super) fn add_failure(&mut self, file: &Path, error: &(dyn Error + 'static)) {
        self.unchecked += 1;
        let (prefix, message) = (format!("{}: ", file.display()), error::message(error));
        let reason = message.strip_prefix(&prefix).unwrap_or(&message);
        console::note(format_args!("error: {prefix}{reason}"));
    }

    pub(super) fn finish(self) -> Result<ExitCode> {
        let Self { files, failed, without_rules, unchecked, .. } = self;
        if let Some(entries) = &self.json {
            console::print(serde_json::to_string_pretty(entries)?)?;
        }
        if files > 1 {
            let passed = files - failed - without_rules - unchecked;
            let mut totals = format!("{files} files: {passed} passed, {failed} failed");
            if without_rules > 0 {
                totals += &format!(", {without_rules} had nothing to check");
            }
            if unchecked > 0 {
                totals += &format!(", {unchecked} could not be checked");
            }
            console::note(totals);
        }
        Ok(match (unchecked, failed) {
            (0, 0) => ExitCode::SUCCESS,
            (0, _) => ExitCode::FAILURE,
            _ => ExitCode::from(FAILURE),
        })
    }
}

/// Such as "3 faults (1 error, 2 warnings), 1 note". A note is no fault.
fn summary(findings: &[Finding]) -> String {
    let count = |severity| findings.iter().filter(|finding| finding.severity == severity).count();
    let notes = count(Severity::Note);
    let faults = match findings.len() - notes {
        0 => "no faults".to_owned(),
        faults => {
            let present =
                [Severity::Error, Severity::Warning].into_iter().filter(|&it| count(it) > 0);
            let parts: Vec<_> = present.map(|it| counted(count(it), it.name())).collect();
            format!("{} ({})", counted(faults, "fault"), parts.join(", "))
        }
    };
    if notes == 0 { faults } else { format!("{faults}, {}", counted(notes, "note")) }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Prints a line for each finding, after `prefix`. The severity comes last, so that a line starts
/// with its rule.
fn print_text(prefix: &str, findings: &[Finding]) -> Result {
    let mut counts = BTreeMap::new();
    for finding in findings {
        let count = counts.entry(finding.rule).or_insert(0);
        *count += 1;
        if *count <= SHOWN_PER_RULE {
            console::print(format_args!("{prefix}{finding} [{}]", finding.severity))?;
        }
    }
    for (rule, count) in counts.into_iter().filter(|&(_, count)| count > SHOWN_PER_RULE) {
        let more = count - SHOWN_PER_RULE;
        console::print(format_args!("{prefix}{rule}: {more} more; --json lists all"))?;
    }
    Ok(())
}
