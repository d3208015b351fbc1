//! A recipe while it is being edited, when it need not make sense at every moment.

use serde_json::{Value, json};
use terrain_kit::{Error, Kind, Recipe};

use super::settings::{self, Setting, as_typed, value_at};

/// The text of a recipe, and what it means.
pub(super) struct Draft {
    text: String,
    /// The text's recipe, or else the last that made sense.
    recipe: Recipe,
    /// `recipe` as JSON, in which the inspector looks up every setting many times a second.
    values: Value,
    /// Why the text is no recipe.
    fault: Option<String>,
    typing: Option<Typing>,
    /// The recipes of other kinds that this one has been, so that a change of kind can be undone.
    earlier: Vec<Recipe>,
}

/// The text field that was last typed in. The inspector sends every key that is pressed and shows
/// what it reads back, so half a list has to be kept as it is.
struct Typing {
    path: String,
    text: String,
    fault: Option<String>,
}

impl Default for Draft {
    /// Both nodes can show noise, and quickly. Godot saves no default, so this can never change.
    fn default() -> Self {
        Self::of(Recipe::new(Kind::Noise))
    }
}

impl Draft {
    pub(super) fn of(recipe: Recipe) -> Self {
        let (text, values) = (recipe.to_toml(), json!(recipe));
        Self { text, recipe, values, fault: None, typing: None, earlier: Vec::new() }
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn kind(&self) -> Kind {
        self.recipe.kind()
    }

    pub(super) fn recipe(&self) -> Result<&Recipe, &str> {
        let in_a_field = self.typing.as_ref().and_then(|typing| typing.fault.as_deref());
        in_a_field.or(self.fault.as_deref()).map_or(Ok(&self.recipe), Err)
    }

    /// Keeps the text as it is, even if it is no recipe: a slip must not lose a person's work.
    pub(super) fn set_text(&mut self, text: String) {
        match text.parse() {
            Ok(recipe) => self.replace(recipe),
            Err(error) => self.fault = Some(error.to_string()),
        }
        (self.text, self.typing) = (text, None);
    }

    /// Starts from the defaults of `kind`, or from what it had before. The seed stays.
    pub(super) fn set_kind(&mut self, kind: Kind) {
        self.earlier.push(self.recipe.clone());
        let earlier = self.earlier.extract_if(.., |it| it.kind() == kind).last();
        let recipe = earlier.unwrap_or_else(|| Recipe::new(kind));
        self.replace(recipe.with_seed(self.recipe.seed.clone()));
    }

    /// The setting as it was given, or else its fixed default, or else null.
    pub(super) fn get<'a>(&'a self, setting: &'a Setting) -> &'a Value {
        Some(self.given(&setting.path)).filter(|it| !it.is_null()).unwrap_or(&setting.default)
    }

    pub(super) fn given(&self, path: &str) -> &Value {
        value_at(&self.values, path)
    }

    pub(super) fn typed(&self, path: &str) -> Option<&str> {
        self.typing.as_ref().filter(|typing| typing.path == path).map(|typing| &*typing.text)
    }

    /// Changes one setting. Null restores its default.
    pub(super) fn set(&mut self, path: &str, value: &Value) -> Result<(), Error> {
        if let Some(fault) = &self.fault {
            return Err(
                std::io::Error::other(format!("mend the recipe's text first: {fault}")).into()
            );
        }
        self.replace(self.recipe.clone().with(path, &as_typed(value))?);
        // Some tables switch a feature on by being there, such as the warp of noise.
        if let Some((table, _)) = path.rsplit_once('.').filter(|_| value.is_null()) {
            let is_within = |it: &&Setting| it.path.starts_with(&format!("{table}."));
            let mut within = settings::of(self.kind()).iter().filter(is_within);
            if within.all(|setting| *self.get(setting) == setting.default) {
                self.replace(self.recipe.clone().with(table, "")?);
            }
        }
        Ok(())
    }

    /// As [`set`](Self::set), for a text field. Until it makes sense, that is the recipe's fault.
    pub(super) fn set_typed(&mut self, path: &str, text: String) {
        let fault = self.set(path, &text.as_str().into()).err().map(|error| error.to_string());
        self.typing = Some(Typing { path: path.into(), text, fault });
    }

    fn replace(&mut self, recipe: Recipe) {
        (self.text, self.values) = (recipe.to_toml(), json!(recipe));
        (self.recipe, self.fault, self.typing) = (recipe, None, None);
    }
}
