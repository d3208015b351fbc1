//! One line of a file of pins: a recipe, with the fingerprints of its map and of its arrays.

use std::fmt;

use terrain_core::Digester;
use terrain_kit::{Array, Error, Kind, OutputOptions, World};

/// An island has no grid of its own, so its surface is sampled this many times along a side.
const ISLAND_RESOLUTION: u32 = 33;

#[derive(Debug, PartialEq)]
pub(crate) struct Pin {
    digest: String,
    /// How many arrays the map had when it was pinned. Later releases add theirs after these.
    array_count: usize,
    /// Covers the arrays' names, types, shapes and values, which a digest partly leaves out.
    array_hash: String,
    /// As JSON, on one line.
    recipe: String,
}

impl Pin {
    /// Makes the map of `recipe`, and pins at most `array_count` of its arrays.
    pub(crate) fn take(recipe: &str, array_count: usize) -> Result<Self, Error> {
        let world = World::generate(&recipe.parse()?)?;
        let mut options = OutputOptions::default();
        options.resolution = (world.map().kind() == Kind::Island).then_some(ISLAND_RESOLUTION);
        let mut arrays = world.arrays(&options)?;
        arrays.truncate(array_count);

        let mut digester = Digester::new("arrays");
        for (name, array) in &arrays {
            add_array(digester.text(name), array);
        }
        Ok(Self {
            digest: world.digest().to_string(),
            array_count: arrays.len(),
            array_hash: digester.finish().to_string(),
            recipe: recipe.into(),
        })
    }
}

fn add_array(digester: &mut Digester, array: &Array) {
    for &length in array.shape() {
        digester.u64(length as u64);
    }
    macro_rules! add_values {
        ($($variant:ident),+) => {
            match array {
                Array::Bool(values) => {
                    digester.bytes(&Vec::from_iter(values.iter().map(|&value| u8::from(value))))
                }
                $(Array::$variant(values) => {
                    let bytes = values.iter().flat_map(|value| value.to_le_bytes());
                    digester.text(stringify!($variant)).bytes(&Vec::from_iter(bytes))
                })+
            }
        };
    }
    add_values!(U8, I8, U16, I16, U32, I32, U64, I64, F32, F64);
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {} {}", self.digest, self.array_count, self.array_hash, self.recipe)
    }
}
