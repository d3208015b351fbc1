//! `terrain list`: the kinds, their settings and views, and the formats.

use clap::Args;
use terrain_core::names;
use terrain_kit::{Format, Kind, SettingInfo};

use crate::console;
use crate::error::Result;

#[derive(Args)]
pub(crate) struct List {
    /// A kind, a setting, views or formats [default: everything]
    topic: Option<String>,
}

impl List {
    pub(crate) fn run(&self) -> Result {
        console::print(text(self.topic.as_deref())?).map(drop)
    }
}

/// All there is to say about `topic`, or about everything.
fn text(topic: Option<&str>) -> Result<String> {
    let kinds = Kind::ALL.iter().map(|&kind| (kind.name().to_owned(), kind_section(kind)));
    let mut sections: Vec<(String, String)> = kinds.collect();
    sections.push(("views".into(), views()));
    sections.push(("formats".into(), formats()));
    let Some(topic) = topic else {
        return Ok(join(sections.into_iter().map(|(_, text)| text), "\n\n"));
    };

    for &kind in Kind::ALL {
        let alone = |info: SettingInfo| (info.path.clone(), format!("{kind}\n{}", setting(&info)));
        sections.extend(kind.settings().into_iter().map(alone));
    }
    let mut topics: Vec<&str> = sections.iter().map(|(name, _)| &**name).collect();
    topics.sort_unstable();
    topics.dedup();
    // People ask for `biomes`, which on a hex map is `biome`.
    let is_meant = |name: &str| names::same(name, topic) || names::same(&format!("{name}s"), topic);
    if !topics.iter().any(|name| is_meant(name)) {
        names::position("the topic", topic, &topics)?;
    }
    let meant = sections.iter().filter(|(name, _)| is_meant(name));
    Ok(join(meant.map(|(_, text)| text.clone()), "\n\n"))
}

fn kind_section(kind: Kind) -> String {
    let settings = join(kind.settings().iter().map(setting), "\n");
    format!("{kind} (revision {}): {}\n{settings}", kind.latest_revision(), kind.description())
}

fn setting(info: &SettingInfo) -> String {
    let mut lines = vec![format!("  {:<15} {}", info.path, info.description)];
    let default =
        |name: &str| if info.default.as_deref() == Some(name) { " (default)" } else { "" };
    for choice in &info.choices {
        let name = &choice.name;
        lines.push(format!("{:20}{name:<12}{}{}", "", choice.description, default(name)));
    }
    if info.choices.is_empty() {
        let default = info.default.as_ref().map(|value| format!("; default {value}"));
        lines.push(format!("{:20}{}{}", "", info.allowed, default.unwrap_or_default()));
    }
    lines.join("\n")
}

fn views() -> String {
    let lines = Kind::ALL.iter().map(|kind| format!("  {kind:<16}{}", kind.views().join(", ")));
    format!("views\n{}", join(lines, "\n"))
}

fn formats() -> String {
    let lines = Format::ALL.iter().map(|format| {
        let kinds: Vec<&str> = format.kinds().into_iter().map(Kind::name).collect();
        let users = if kinds.len() == Kind::ALL.len() { "any".into() } else { kinds.join(", ") };
        format!("  .{format:<15}{} ({users})", format.description())
    });
    format!("formats\n{}", join(lines, "\n"))
}

fn join(parts: impl Iterator<Item = String>, between: &str) -> String {
    parts.collect::<Vec<_>>().join(between)
}
