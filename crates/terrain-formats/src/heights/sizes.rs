//! The sizes of height map that each engine takes, whole or in tiles.

use terrain_core::SettingError;
use terrain_core::limits::MAX_WINDOW_SIDE;

use super::Engine;

/// Terrain3D keeps its ground in square regions, and has room for this many along each axis.
pub(super) const TERRAIN3D_REGIONS: u32 = 32;
/// The side of a region in samples, unless the user chooses another.
pub(super) const TERRAIN3D_USUAL_REGION: u32 = 256;
/// The longest side that Terrain3D's importer accepts for a raw file.
const TERRAIN3D_MAX_SIDE: u32 = 16_384;

/// Steps between samples along a section of an Unreal landscape. Smaller sections are slow to draw.
const UNREAL_SECTION_STEPS: [u32; 3] = [63, 127, 255];
/// The most components along a side of a landscape, in Unreal 5's default settings.
const UNREAL_MAX_COMPONENTS: u32 = 256;

impl Engine {
    /// The size nearest to `size` that it takes, for a map that is split into `tiles` columns and
    /// rows of equal files. Both sizes are those of the whole, in samples.
    ///
    /// ```
    /// use terrain_formats::heights::Engine;
    ///
    /// assert_eq!(Engine::Unity.nearest_size([2000, 2000], [2, 2])?, [2049, 2049]);
    /// assert_eq!(Engine::Godot.nearest_size([2000, 2000], [2, 2])?, [2048, 2048]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a tile would be far larger than any that it takes, or it cannot take so many tiles.
    pub fn nearest_size(self, size: [u32; 2], tiles: [u32; 2]) -> Result<[u32; 2], SettingError> {
        for count in tiles {
            SettingError::check("the number of tiles on a side", count, 1..=MAX_WINDOW_SIDE)?;
        }
        let is_tiled = tiles != [1; 2];
        let refuse_tiles = |allowed: String| {
            SettingError::new("tiles", format!("{}x{}", tiles[0], tiles[1]), allowed)
        };
        match self.sides() {
            Some(_) if is_tiled && !self.tiles_share_edges() => whole_components(size, tiles)
                .ok_or_else(|| refuse_tiles(format!("a split into equal tiles that {self} takes"))),
            Some(sides) => self.listed_sides(sides, size, tiles),
            None if is_tiled => whole_regions(size, tiles).ok_or_else(|| {
                refuse_tiles(format!("at most {TERRAIN3D_REGIONS} a side for {self}"))
            }),
            None => Ok(size.map(|side| side.min(TERRAIN3D_MAX_SIDE))),
        }
    }

    /// The nearest size whose tiles share their edges and each have one of `sides`.
    fn listed_sides(
        self,
        sides: &[u32],
        size: [u32; 2],
        tiles: [u32; 2],
    ) -> Result<[u32; 2], SettingError> {
        let steps = [0, 1].map(|axis| size[axis].saturating_sub(1) / tiles[axis]);
        let (wanted, largest) = (steps[0].max(steps[1]) + 1, sides[sides.len() - 1]);
        // Shrinking by more than a fifth would lose more of the map than anyone expects.
        if wanted > largest + largest / 4 {
            let allowed = format!("at most {largest} a side for {self}, or split into more tiles");
            return Err(SettingError::new("size", format!("{}x{}", size[0], size[1]), allowed));
        }
        let whole = |side: u32| tiles.map(|count| count * (side - 1) + 1);
        let is_possible = |&&side: &&u32| whole(side).iter().all(|&it| it <= MAX_WINDOW_SIDE);
        let side = sides.iter().filter(is_possible).min_by_key(|side| side.abs_diff(wanted));
        Ok(whole(*side.unwrap_or(&sides[0])))
    }
}

/// The side of the smallest region with which Terrain3D holds a map of `size`.
pub(super) fn terrain3d_region(size: [u32; 2]) -> u32 {
    let needed = size[0].max(size[1]).min(TERRAIN3D_MAX_SIDE).div_ceil(TERRAIN3D_REGIONS);
    needed.next_power_of_two().max(TERRAIN3D_USUAL_REGION)
}

/// The nearest size whose tiles are whole regions of Terrain3D, which pads any other with flat ground.
fn whole_regions(size: [u32; 2], tiles: [u32; 2]) -> Option<[u32; 2]> {
    let region = terrain3d_region(size);
    let side = |axis: usize| {
        // The whole grows by this much when each tile gains a region.
        let stride = region * tiles[axis];
        let nearest = size[axis].saturating_add(stride / 2) / stride;
        let most = TERRAIN3D_REGIONS / tiles[axis];
        (most > 0).then(|| stride * nearest.clamp(1, most))
    };
    Some([side(0)?, side(1)?])
}

/// The nearest size that divides into equal tiles and is also whole components of an Unreal
/// landscape, plus the one sample of its far edge. Unreal would pad or resample any other.
fn whole_components(size: [u32; 2], tiles: [u32; 2]) -> Option<[u32; 2]> {
    let with_sections_of = |steps: u32| {
        let side = |axis: usize| {
            let sides = (1..=UNREAL_MAX_COMPONENTS).map(|components| components * steps + 1);
            let possible = sides.filter(|&side| side <= MAX_WINDOW_SIDE && side % tiles[axis] == 0);
            possible.min_by_key(|side| side.abs_diff(size[axis]))
        };
        Some([side(0)?, side(1)?])
    };
    let distance = |other: &[u32; 2]| other[0].abs_diff(size[0]).max(other[1].abs_diff(size[1]));
    UNREAL_SECTION_STEPS.into_iter().filter_map(with_sections_of).min_by_key(distance)
}
