//! What was written, and what its user should know about it.

use std::path::PathBuf;

/// What an [`Export`](crate::Export) wrote.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Saved {
    /// Every file, with tiles and side files.
    pub files: Vec<PathBuf>,
    /// If an engine was named, what to enter in its import dialog.
    pub import_settings: Option<String>,
    /// Whatever might surprise the person who opens the files.
    pub hints: Vec<Hint>,
    /// Whether the files were left without the map's recipe, as the map
    /// [was edited](crate::World::is_edited).
    pub dropped_recipe: bool,
}

/// Advice about a file that is sound, such as that it is too wide for a 3D editor's camera.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hint {
    /// The advice, as a clause with no capital and no full stop.
    pub text: String,
    /// The name of a setting or a field of [`OutputOptions`](crate::OutputOptions) that would help, and a value.
    pub option: Option<(&'static str, String)>,
}

impl Hint {
    pub(super) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), option: None }
    }
}

/// What there is to say about one output.
#[derive(Default)]
pub(super) struct Remarks {
    pub import_settings: Option<String>,
    pub hints: Vec<Hint>,
}

impl Remarks {
    pub(super) fn hint(hint: Hint) -> Self {
        Self { import_settings: None, hints: vec![hint] }
    }
}

impl Saved {
    /// Keeps the import settings of the first output that has any, and each different hint.
    pub(super) fn add(&mut self, remarks: Remarks) {
        self.import_settings = self.import_settings.take().or(remarks.import_settings);
        for hint in remarks.hints {
            if !self.hints.contains(&hint) {
                self.hints.push(hint);
            }
        }
    }
}
