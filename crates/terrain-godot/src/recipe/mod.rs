//! The recipe as a resource.

mod draft;
mod settings;

use godot::builtin::AnyDictionary;
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyInfo, PropertyUsageFlags};
use serde::Deserialize;
use serde_json::{Value, json};
use terrain_kit::{Kind, Recipe};

use self::draft::Draft;
use self::settings::{Setting, as_typed, value_at};
use crate::convert::{self, logged};
use crate::scene::is_in_editor;

/// The whole input of a map. It gives the same map as on the command line.
///
/// Each setting of its kind is a property, such as `size` or `warp/strength`. A value that is not
/// allowed is an error in the log and changes nothing. Null restores the default.
#[derive(GodotClass)]
#[class(tool, init, base = Resource)]
pub(crate) struct TerrainRecipe {
    /// The kind of map, which decides what settings there are.
    #[export]
    #[var(get, set)]
    kind: PhantomVar<GString>,
    /// What the map grows from: a whole number, or any words.
    #[export]
    #[var(get, set)]
    seed: PhantomVar<Variant>,
    /// The recipe as TOML or JSON. It is all that is saved.
    #[export(multiline)]
    #[var(get, set)]
    text: PhantomVar<GString>,
    draft: Draft,
    /// How often it has changed.
    edition: u64,
    base: Base<Resource>,
}

#[godot_api]
impl TerrainRecipe {
    /// A recipe from a dictionary such as `{kind = "hex", seed = 7}`, or null if it is none.
    #[func]
    fn create(recipe: AnyDictionary) -> Option<Gd<Self>> {
        let json = logged(convert::to_json("the recipe", &recipe.to_variant()))?;
        logged(Recipe::deserialize(json)).map(Self::of)
    }

    /// The recipe in a file, or in any map or picture that carries one, or else null.
    #[func]
    fn load(path: GString) -> Option<Gd<Self>> {
        logged(convert::read_file(&path).and_then(|file| file.recipe())).map(Self::of)
    }

    /// The JSON Schema of a kind's recipes, which describes each setting.
    #[func]
    fn schema(kind: String) -> VarDictionary {
        let schema = logged(kind.parse::<Kind>()).map(Kind::schema);
        convert::to_dictionary(&schema.unwrap_or_default())
    }

    /// Changes one setting, such as `warp.strength`, and tells whether that was allowed. Unlike
    /// `set`, it reports a name that is misspelt.
    #[func]
    fn set_setting(&mut self, path: String, value: Variant) -> bool {
        logged(convert::to_json(&path, &value)).is_some_and(|value| self.change(&path, &value))
    }

    /// The recipe with every default written out, or an empty dictionary if it makes no map.
    #[func]
    fn resolved(&self) -> VarDictionary {
        convert::to_dictionary(&json!(logged(self.checked())))
    }

    /// Why the recipe makes no map, or empty text if it does. Nothing is logged.
    #[func]
    fn get_error(&self) -> String {
        self.checked().err().unwrap_or_default()
    }

    #[func]
    fn get_kind(&self) -> GString {
        self.draft.kind().name().into()
    }

    #[func]
    fn set_kind(&mut self, kind: GString) {
        if let Some(kind) = logged(kind.to_string().parse()) {
            self.edit(|draft| draft.set_kind(kind));
        }
    }

    #[func]
    fn get_seed(&self) -> Variant {
        let typed = self.draft.typed("seed").map(String::from);
        typed.unwrap_or_else(|| as_typed(self.draft.given("seed"))).to_variant()
    }

    #[func]
    fn set_seed(&mut self, seed: Variant) {
        self.set_text_field("seed", seed);
    }

    #[func]
    fn get_text(&self) -> GString {
        self.draft.text().into()
    }

    #[func]
    fn set_text(&mut self, text: GString) {
        self.edit(|draft| draft.set_text(text.to_string()));
    }
}

/// A recipe as it stood at some time, which is quick to compare with how it stands now.
#[derive(Clone, PartialEq)]
pub(crate) struct Edition(Gd<TerrainRecipe>, u64);

impl Edition {
    pub(crate) fn of(recipe: &Gd<TerrainRecipe>) -> Self {
        Self(recipe.clone(), recipe.bind().edition)
    }

    pub(crate) fn read(&self) -> Result<Recipe, String> {
        self.0.bind().read()
    }
}

impl TerrainRecipe {
    pub(crate) fn of(recipe: Recipe) -> Gd<Self> {
        let mut resource = Self::new_gd();
        resource.bind_mut().draft = Draft::of(recipe);
        resource
    }

    /// The kit's recipe, or why the text is none.
    fn read(&self) -> Result<Recipe, String> {
        self.draft.recipe().cloned().map_err(String::from)
    }

    /// The same for an argument of a script, which may be null.
    pub(crate) fn argument(recipe: Option<Gd<Self>>) -> Option<Recipe> {
        logged(recipe.map_or(Err("the recipe is null".into()), |recipe| recipe.bind().read()))
    }

    fn checked(&self) -> Result<Recipe, String> {
        self.read()?.resolved().map_err(|error| error.to_string())
    }

    fn setting(&self, property: &StringName) -> Option<&'static Setting> {
        let path = property.to_string().replace('/', ".");
        settings::of(self.draft.kind()).iter().find(|setting| setting.path == path)
    }

    fn change(&mut self, path: &str, value: &Value) -> bool {
        logged(self.edit(|draft| draft.set(path, value))).is_some()
    }

    fn set_text_field(&mut self, path: &str, value: Variant) {
        match value.try_to::<String>() {
            Ok(text) if is_in_editor() => self.edit(|draft| draft.set_typed(path, text)),
            _ => _ = self.set_setting(path.into(), value),
        }
    }

    /// Changes the draft, and tells whoever listens.
    fn edit<T>(&mut self, change: impl FnOnce(&mut Draft) -> T) -> T {
        let kind = self.draft.kind();
        let outcome = change(&mut self.draft);
        self.edition += 1;
        if self.draft.kind() != kind {
            self.base_mut().notify_property_list_changed();
        }
        self.base_mut().emit_changed();
        outcome
    }
}

#[godot_api]
impl IResource for TerrainRecipe {
    fn on_get_property_list(&mut self) -> Vec<PropertyInfo> {
        let property = |it: &Setting| it.property(!self.draft.given(&it.path).is_null());
        settings::of(self.draft.kind()).iter().map(property).collect()
    }

    fn on_validate_property(&self, property: &mut PropertyInfo) {
        if property.property_name == "kind" {
            let kinds = Vec::from_iter(Kind::ALL.iter().map(|kind| kind.name())).join(",");
            property.hint_info.hint = PropertyHint::ENUM;
            property.hint_info.hint_string = kinds.as_str().into();
        } else if property.property_name != "seed" {
            return;
        }
        // Both are in the text, and so are not saved again.
        (property.variant_type, property.usage) = (VariantType::STRING, PropertyUsageFlags::EDITOR);
    }

    fn on_get(&self, property: StringName) -> Option<Variant> {
        let setting = self.setting(&property)?;
        let typed = self.draft.typed(&setting.path).map(|text| text.to_variant());
        Some(typed.unwrap_or_else(|| setting.to_variant(self.draft.get(setting))))
    }

    fn on_set(&mut self, property: StringName, value: Variant) -> bool {
        let Some(setting) = self.setting(&property) else { return false };
        let is_absent = setting.has_tick_box() && self.draft.given(&setting.path).is_null();
        if is_in_editor() && is_absent && !value.is_nil() && !value.booleanize() {
            // A box that is ticked sends zero, where a person expects what was in effect.
            let resolved = json!(self.checked().ok());
            let in_effect = Some(value_at(&resolved, &setting.path)).filter(|it| !it.is_null());
            self.change(&setting.path, in_effect.unwrap_or(&setting.first_value()));
        } else if setting.is_text() {
            self.set_text_field(&setting.path, value);
        } else {
            self.set_setting(setting.path.clone(), value);
        }
        true
    }

    fn on_property_get_revert(&self, property: StringName) -> Option<Variant> {
        let setting = self.setting(&property)?;
        // With no answer, the editor would offer what a new recipe has, which is of another kind.
        let is_default = *self.draft.get(setting) == setting.default;
        if is_default { self.on_get(property) } else { Some(Variant::nil()) }
    }
}
