//! What a map has to offer. Kinds and formats meet here, so that neither names the other.

use crate::Error;

/// Maps that fit the same formats. A kind may have several, and a recipe tells which it will make.
#[derive(Clone, Copy)]
pub(crate) struct Sort {
    /// What a sentence calls such a map, such as "a battle map".
    pub name: &'static str,
    /// What such a map has beside a picture, arrays and JSON, which every map has.
    pub aspects: &'static [Aspect],
    /// Whether there is any rule for such a map to break.
    pub has_rules: bool,
}

/// Something that only some maps have, and that a format may need.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Aspect {
    /// A surface of triangles.
    Meshes,
    /// Heights and biomes on a square grid.
    Ground,
    /// Points, lines and polygons with properties.
    Vectors,
    /// A row of values for each point.
    Table,
    /// Hexes with the levels and terrains of a wargame.
    Board,
    /// Cells that are drawn from a set of tiles.
    Tiles,
    /// A block of coloured cubes.
    Voxels,
}

impl Sort {
    pub(crate) fn has(self, aspect: Aspect) -> bool {
        self.aspects.contains(&aspect)
    }
}

impl Aspect {
    /// What a map answers when it is asked for an aspect that its sort does not list. The kit looks
    /// at the sort first, so this is seen only if a generator's crate is newer than the kit.
    pub(crate) fn absent(self) -> Error {
        Error::malformed(format!("this map has no {}", format!("{self:?}").to_lowercase()))
    }
}
