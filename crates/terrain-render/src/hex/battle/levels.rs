//! Height: a tint for each level, and lit slopes with shadows between levels.

use std::collections::BTreeSet;

use terrain_hex::{BattleMap, Direction, Terrain, Tile};

use super::board::Board;
use super::palette::Climate;
use crate::scene::{Color, Layer, Outline, Path, PlaceRng, Point, SUNWARD};

/// Each step costs a pass over the map, so there are only as many as keep the passes within this
/// many hexes, and within these limits. Beyond that, nearby elevations share one.
const HEX_BUDGET: usize = 100_000;
const STEPS: [usize; 2] = [12, 64];

/// The elevations at which the picture steps up, starting with the lowest on the map.
#[derive(Default)]
pub(super) struct Levels(Vec<i32>);

impl Levels {
    pub(super) fn of(map: &BattleMap) -> Self {
        let mut used = BTreeSet::new();
        used.extend(map.tiles().map(|tile| tile.elevation));
        let stride =
            used.len().div_ceil((HEX_BUDGET / map.tiles().len()).clamp(STEPS[0], STEPS[1]));
        Self(used.into_iter().step_by(stride).collect())
    }

    /// Evenly chosen steps, few enough for a legend.
    pub(super) fn samples(&self) -> Vec<i32> {
        self.0.iter().copied().step_by(self.0.len().div_ceil(STEPS[0]).max(1)).collect()
    }

    /// How many steps up from the lowest `elevation` lies.
    fn rank(&self, elevation: i32) -> usize {
        self.0.partition_point(|&step| step <= elevation).saturating_sub(1)
    }

    /// The opacity of one step's glaze. Many steps get less each, so the top keeps its colours.
    fn glaze(&self) -> f32 {
        (0.95 / self.0.len() as f32).min(0.25)
    }

    /// `color` as it looks under the glazes of `elevation`.
    pub(super) fn tinted(&self, color: Color, elevation: i32, climate: Climate) -> Color {
        (0..self.rank(elevation)).fold(color, |color, _| color.mix(climate.upland(), self.glaze()))
    }

    /// `color` tinted and lit, for a hex that is too small to have a slope drawn on it.
    pub(super) fn shade(
        &self,
        color: Color,
        map: &BattleMap,
        tile: Tile<'_>,
        climate: Climate,
    ) -> Color {
        if tile.terrain() == Terrain::Water {
            return color;
        }
        let sunward = map.get(tile.position.neighbor(Direction::NorthWest)).unwrap_or(tile);
        let rise = tile.elevation.saturating_sub(sunward.elevation).clamp(-2, 2);
        self.tinted(color, tile.elevation, climate).lit(rise as f32 * 0.1)
    }

    pub(super) fn terraces(&self, board: &Board) -> Terraces {
        let outline = |(rank, &step): (usize, &i32)| {
            board.region(|cell| cell.elevation >= step).natural_within(|_, outside| {
                // The steps of a cliff share one border, so each is set back from the one below.
                let foot = board.get(outside).map_or(rank, |cell| self.rank(cell.elevation) + 1);
                (rank - foot).min(3) as f32 * 0.085
            })
        };
        Terraces {
            outlines: self.0.iter().enumerate().skip(1).map(outline).collect(),
            glaze: board.climate.upland().alpha(self.glaze()),
            earth: board.climate.earth(),
            scale: board.lattice.scale(),
            hachured: board.lattice.shows_fine_detail(),
        }
    }
}

/// The land at or above each step, lowest first.
pub(super) struct Terraces {
    outlines: Vec<Outline>,
    glaze: Color,
    earth: Color,
    scale: f32,
    hachured: bool,
}

impl Terraces {
    /// From a terrace's outline out to where its slope starts.
    const BRINK: f32 = -3.0;

    pub(super) fn tint(&self, layer: &mut Layer) {
        self.outlines
            .iter()
            .for_each(|outline| layer.fill(outline.grown(Self::BRINK * self.scale), self.glaze));
    }

    pub(super) fn draw_slopes(&self, layer: &mut Layer) {
        let brink = Self::BRINK * self.scale;
        let sunlit = |outward: Point| (0.2 + outward.dot(SUNWARD) * 1.5).clamp(0.0, 1.0);
        let shaded = |outward: Point| (0.4 - outward.dot(SUNWARD)).clamp(0.0, 1.0);

        for outline in &self.outlines {
            let mut from_brink = |color: Color, length: &dyn Fn(Point) -> f32| {
                layer.fill(
                    outline.strip(brink, |outward| brink + length(outward) * self.scale),
                    color,
                );
            };
            // Strips of falling length add up to a slope that is darkest at the brink and fades
            // into the ground below. With two hard edges it would look like a road.
            from_brink(self.earth.alpha(0.5), &|_| 8.0);
            from_brink(Color::SUNLIGHT.alpha(0.25), &|outward| 8.0 * sunlit(outward));
            for (least, most) in [(0.0, 9.0), (12.0, 16.0), (15.0, 23.0), (0.0, 30.0)] {
                let length = |outward| least + (most - least) * shaded(outward);
                from_brink(Color::SHADOW.alpha(0.16 - most * 0.003), &length);
            }
            if self.hachured {
                layer.fill(self.hachures(outline), self.earth.lit(-0.6).alpha(0.5));
            }
        }
    }

    /// The slopes with no shading.
    pub(super) fn draw_hachures(&self, layer: &mut Layer) {
        self.outlines.iter().for_each(|outline| layer.fill(self.hachures(outline), self.earth));
    }

    /// A line along the top of each slope. It goes over the trees, so a player can always find it.
    pub(super) fn draw_brinks(&self, layer: &mut Layer) {
        let brink = Self::BRINK * self.scale;
        let (rim, ink) = (Color::SUNLIGHT.alpha(0.38), self.earth.lit(-0.6).alpha(0.8));
        for outline in &self.outlines {
            for (width, color) in [(-2.4, rim), (1.2, ink)] {
                layer.fill(outline.strip(brink, |_| brink + width * self.scale), color);
            }
        }
    }

    /// Wedges that point down the slope, as on a survey map. They show the lower side in any light.
    fn hachures(&self, outline: &Outline) -> Path {
        let mut path = Path::new();
        for [from, to] in outline.edges() {
            let mut rng = PlaceRng::new("hachures", from.at.rounded());
            let count = ((to.at - from.at).length() / (6.0 * self.scale)).round();
            for index in 0..count as u32 {
                let share = (index as f32 + rng.between(0.3, 0.7)) / count;
                let outward = from.outward.lerp(to.outward, share) * self.scale;
                let top = from.at.lerp(to.at, share) + outward * Self::BRINK;
                let half_width = outward.left() * rng.between(0.8, 1.5);
                let tip = top + outward * rng.between(6.0, 14.0);
                path = path.polygon([top + half_width, tip, top - half_width]);
            }
        }
        path
    }
}
