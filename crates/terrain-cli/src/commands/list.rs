//! `terrain list`: the kinds, their settings and views, and the formats.

use clap::Args;
use terrain_core::names;
use terrain_kit::{Choice, Format, Kind, Recipe, SettingInfo};

use crate::console;
use crate::error::Result;

/// The longest line, where words allow.
const WIDTH: usize = 100;

/// The columns at which a setting's description begins, and the values that it may have.
const DESCRIPTION_COLUMN: usize = 18;
const VALUES_COLUMN: usize = 20;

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
    sections.push(("formats".into(), formats()?));
    let Some(topic) = topic else {
        return Ok(join(sections.into_iter().map(|(_, text)| text), "\n\n"));
    };

    if names::same(topic, Kind::Heights.name()) {
        return Ok(kind_section(Kind::Heights));
    }
    for &kind in Kind::ALL {
        let alone =
            |info: SettingInfo| (info.path.clone(), format!("{kind}\n{}", setting(&info, &[])));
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
    let all = kind.settings();
    let settings = join(all.iter().map(|info| setting(info, &all)), "\n");
    format!("{kind} (revision {}): {}\n{settings}", kind.latest_revision(), kind.description())
}

/// The lines of one setting. It points to a list of names that one of `others` spells out.
fn setting(info: &SettingInfo, others: &[SettingInfo]) -> String {
    let mut lines =
        vec![hanging(&format!("  {}", info.path), DESCRIPTION_COLUMN, &info.description)];
    let longest = info.choices.iter().map(|choice| choice.name.len()).max().unwrap_or(0);
    for Choice { name, description, .. } in &info.choices {
        let default = if info.default.as_ref() == Some(name) { " (default)" } else { "" };
        let label = format!("{:VALUES_COLUMN$}{name}", "");
        lines.push(hanging(
            &label,
            VALUES_COLUMN + longest + 2,
            &format!("{description}{default}"),
        ));
    }
    if info.choices.is_empty() {
        let mut lists = others.iter().filter(|other| !other.choices.is_empty());
        let mut allowed = info.allowed.clone();
        if let Some(other) = lists.find(|other| allowed.ends_with(&other.allowed)) {
            allowed = allowed.replace(&other.allowed, &format!("a name from {}", other.path));
        }
        allowed.extend(info.default.as_ref().map(|value| format!("; default {value}")));
        lines.push(hanging("", VALUES_COLUMN, &allowed));
    }
    lines.join("\n")
}

/// `label`, and beside it `text` wrapped from `column` on. A long label has a line to itself.
fn hanging(label: &str, column: usize, text: &str) -> String {
    let mut lines = vec![label.to_owned()];
    let mut has_words = false;
    for word in text.split_whitespace() {
        let used = lines.last().map_or(0, |line| line.chars().count());
        let fits = if has_words { used + 1 + word.chars().count() <= WIDTH } else { used < column };
        let line = if fits { lines.pop().unwrap_or_default() } else { String::new() };
        lines.push(format!("{line:0$} {word}", column - 1));
        has_words = true;
    }
    lines.join("\n")
}

fn views() -> String {
    let lines = Kind::ALL.iter().map(|kind| format!("  {kind:<16}{}", kind.views().join(", ")));
    format!("views\n{}", join(lines, "\n"))
}

fn formats() -> Result<String> {
    let of_eroded = Recipe::new(Kind::Noise).with("erode", "1")?.formats();
    let of_heights = Recipe::new(Kind::Heights).formats();
    let lines = Format::ALL.iter().map(|format| {
        let kinds = format.kinds();
        let mut users: Vec<&str> = kinds.iter().map(|kind| kind.name()).collect();
        if of_eroded.contains(format) && !kinds.contains(&Kind::Noise) {
            users.push("eroded noise");
        }
        users.extend(of_heights.contains(format).then_some(Kind::Heights.name()));
        let users = if kinds.len() == Kind::ALL.len() { "any".into() } else { users.join(", ") };
        format!("  .{format:<15}{} ({users})", format.description())
    });
    Ok(format!("formats\n{}", join(lines, "\n")))
}

fn join(parts: impl Iterator<Item = String>, between: &str) -> String {
    parts.collect::<Vec<_>>().join(between)
}
