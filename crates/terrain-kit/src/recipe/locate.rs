//! Finds where in a recipe's text a refused setting stands.

use std::collections::BTreeMap;

use serde_json::value::RawValue;
use terrain_core::names;
use toml::de::{DeTable, DeValue};

use crate::Error;

/// The keys and list positions that lead to what `error` is about.
pub(super) fn path_of(error: &Error) -> Vec<&str> {
    let (setting, value) = match error {
        Error::Setting(error) => (&*error.setting, &*error.value),
        // A fault that no schema can state begins with its setting's name.
        Error::Malformed { reason, .. } => reason.split_once(':').unwrap_or_default(),
        _ => return Vec::new(),
    };
    let mut path: Vec<&str> =
        setting.split(['.', '[']).map(|it| it.trim_end_matches(']')).collect();
    // For an unknown key, the value is the key.
    if let Some(last) = path.last_mut().filter(|last| **last == "setting") {
        *last = value.trim_matches('"');
    }
    path
}

/// The offset of the deepest value on `path`. Of two spellings of one key, it is the later.
pub(super) fn in_json(text: &str, path: &[&str]) -> Option<usize> {
    let offset = |value: &RawValue| value.get().as_ptr().addr() - text.as_ptr().addr();
    let (mut here, mut found) = (text, None);
    for step in path {
        let next = match serde_json::from_str::<BTreeMap<String, &RawValue>>(here) {
            Ok(table) => {
                let same = table.into_iter().filter(|(key, _)| names::same(key, step));
                same.map(|(_, value)| value).max_by_key(|value| offset(value))
            }
            Err(_) => serde_json::from_str::<Vec<&RawValue>>(here)
                .ok()
                .and_then(|list| list.get(step.parse::<usize>().ok()?).copied()),
        };
        let Some(value) = next else { break };
        (here, found) = (value.get(), Some(offset(value)));
    }
    found
}

/// The offset in TOML text of the deepest value on `path`. Of two spellings, it is the later.
pub(super) fn in_toml(text: &str, path: &[&str]) -> Option<usize> {
    let root = DeValue::Table(DeTable::parse(text).ok()?.into_inner());
    let (mut here, mut found) = (&root, None);
    for step in path {
        let next = match here {
            DeValue::Table(table) => {
                let same = table.iter().filter(|(key, _)| names::same(key.get_ref(), step));
                same.map(|(key, value)| (key.span().start, value)).max_by_key(|(start, _)| *start)
            }
            DeValue::Array(list) => {
                let item = step.parse::<usize>().ok().and_then(|index| list.get(index));
                item.map(|value| (value.span().start, value))
            }
            _ => None,
        };
        let Some((start, value)) = next else { break };
        (here, found) = (value.get_ref(), Some(start));
    }
    found
}
