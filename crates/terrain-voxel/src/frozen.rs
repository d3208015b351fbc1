//! Every list that the generator draws from, and the rules that it repairs to.
//!
//! A stored recipe keeps its map, so nothing here may change. The enums can gain variants and the
//! checker can gain rules without moving an arena, because the generator reads neither. A new
//! variant is reached by naming it in the settings.

use terrain_core::walk::{Rules, Unit};

use crate::{Biome, Border, Corner, Facing, Flip, Template};

/// The side of the square that the unit stands on, in cells.
pub(crate) const UNIT_WIDTH: i32 = 3;

/// The clear layers that the unit needs above the ground.
pub(crate) const HEADROOM: i32 = 4;

/// The rules that every generated arena meets. They never change.
///
/// The unit is 3 wide and 4 tall. No 8 x 8 blockade cuts a team from the objective, the teams' ways
/// differ by at most 10%, and 95% of the ground is in reach. The spawns are hidden from each other,
/// and each biome is joined to two others.
pub const RULES: Rules = Rules::new(Unit::new(UNIT_WIDTH as u32, HEADROOM as u32))
    .with_blockade(8)
    .with_tolerance_percent(10)
    .with_reach_percent(95)
    .with_hidden_spawns(true)
    .with_district_links(2)
    .with_screens_beside_spawn(true);

pub(crate) const BIOMES: [Biome; 12] = [
    Biome::Residential,
    Biome::Commercial,
    Biome::Suburban,
    Biome::Civic,
    Biome::Military,
    Biome::Refinery,
    Biome::RailYard,
    Biome::Farmland,
    Biome::Forest,
    Biome::Quarry,
    Biome::Scrapyard,
    Biome::Research,
];

pub(crate) const TEMPLATES: [Template; 3] =
    [Template::CrossRing, Template::Diagonal, Template::LoopedS];

pub(crate) const BORDERS: [Border; 4] =
    [Border::Canal, Border::Rail, Border::Highway, Border::ParkBelt];

/// A corner's place has bit 0 set in the east, and bit 1 in the north.
pub(crate) const CORNERS: [Corner; 4] =
    [Corner::SouthWest, Corner::SouthEast, Corner::NorthWest, Corner::NorthEast];

/// A flip's place has bit 0 set if it mirrors x, and bit 1 if it mirrors y.
pub(crate) const FLIPS: [Flip; 4] = [Flip::Identity, Flip::X, Flip::Y, Flip::Xy];

/// Counter-clockwise from the south.
pub(crate) const FACINGS: [Facing; 4] = [Facing::South, Facing::East, Facing::North, Facing::West];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Material;

    /// An arena holds these numbers, and its digest is made from them.
    #[test]
    fn new_variants_join_at_the_end() {
        assert!(Biome::ALL.starts_with(&BIOMES) && Corner::ALL.starts_with(&CORNERS));
        assert!(Flip::ALL.starts_with(&FLIPS) && Facing::ALL.starts_with(&FACINGS));
        let materials: Vec<_> = Material::ALL.iter().map(|material| material.name()).collect();
        let released = "air concrete metal rock wood glass foliage road soil mud water grass \
            paving gravel sand marking brick plaster tile slate hedge needles crop rust red_steel \
            blue_steel yellow_steel olive_steel";
        assert!(materials.join(" ").starts_with(released));
    }
}
