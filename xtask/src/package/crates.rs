//! The crates that are meant to be published, from `cargo metadata`.

use anyhow::{Context, ensure};
use serde_json::Value;

use crate::shell;

pub(super) struct Crate {
    pub(super) name: String,
    pub(super) version: String,
    pub(super) features: Vec<String>,
    /// The crates of ours that it names itself, optional ones included.
    pub(super) needs: Vec<String>,
    pub(super) is_library: bool,
}

impl Crate {
    fn from_metadata(package: &Value) -> anyhow::Result<Self> {
        let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
        let list = |key| package[key].as_array().into_iter().flatten();
        let name = text(&package["name"]);
        for key in ["description", "readme", "license", "rust_version"] {
            ensure!(package[key].is_string(), "{name} has no {key}");
        }
        ensure!(list("keywords").next().is_some(), "{name} has no keywords");
        let ours = list("dependencies").filter(|it| it["path"].is_string() && it["kind"] != "dev");
        Ok(Self {
            name,
            version: text(&package["version"]),
            features: package["features"]
                .as_object()
                .into_iter()
                .flat_map(|it| it.keys().cloned())
                .collect(),
            needs: ours.map(|it| text(&it["name"])).collect(),
            is_library: list("targets").any(|target| target["kind"][0] == "lib"),
        })
    }
}

/// Each comes after all that it needs, which is the order to upload them in.
pub(super) fn in_dependency_order() -> anyhow::Result<Vec<Crate>> {
    let mut cargo = shell::cargo(shell::root());
    let metadata = shell::output(cargo.args(["metadata", "--no-deps", "--format-version", "1"]))?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let packages = metadata["packages"].as_array().context("cargo listed no packages")?;
    let published = packages.iter().filter(|package| package["publish"].is_null());
    let mut waiting = published.map(Crate::from_metadata).collect::<Result<Vec<_>, _>>()?;

    let mut ordered: Vec<Crate> = Vec::new();
    while let Some(first) = waiting.first() {
        let is_placed = |name: &String| ordered.iter().any(|it| it.name == *name);
        let next = waiting.iter().position(|it| it.needs.iter().all(is_placed));
        let next =
            next.with_context(|| format!("{} needs a crate that is not published", first.name))?;
        ordered.push(waiting.remove(next));
    }
    Ok(ordered)
}
