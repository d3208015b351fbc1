//! The recipe alone. Any text that no other format claims is read as one.

use super::spec::{Reader, Spec, Writer};
use crate::disk::Files;
use crate::traits::Target;
use crate::{Error, World};

pub(super) const TOML: Spec = Spec {
    extension: "toml",
    description: "The recipe alone.",
    carries_recipe: true,
    writers: &[Writer::World(write)],
    reader: Reader::None,
};

fn write(world: &World, target: &Target<'_>, files: &mut dyn Files) -> Result<(), Error> {
    let recipe = target.recipe.ok_or_else(|| match world.is_edited() {
        true => Error::malformed("the map was edited, so no recipe makes it"),
        false => Error::malformed("the map has no recipe to write"),
    })?;
    files.add(target.path, &|sink| Ok(sink.write_all(recipe.as_bytes())?))
}
