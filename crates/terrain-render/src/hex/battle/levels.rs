//! Height: a tint for each level, and lit slopes with shadows between levels.

use std::collections::BTreeSet;

use terrain_hex::{BattleMap, Direction, Terrain, Tile};

use super::board::Board;
use super::palette::Climate;
use crate::scene::{Color, Dice, Layer, Outline, Path, Pen, Point, SUNWARD};

/// Each step costs a pass over the map, so beyond this many, nearby elevations share one.
const MOST_STEPS: usize = 12;

/// The elevations at which the picture steps up, starting with the lowest on the map.
pub(super) struct Levels(Vec<i32>);

impl Levels {
    pub(super) fn of(map: &BattleMap) -> Self {
        let mut used = BTreeSet::new();
        used.extend(map.tiles().map(|tile| tile.elevation));
        let stride = used.len().div_ceil(MOST_STEPS);
        Self(used.into_iter().step_by(stride).collect())
    }

    pub(super) fn steps(&self) -> &[i32] {
        &self.0
    }

    /// How many steps up from the lowest `elevation` lies.
    fn rank(&self, elevation: i32) -> usize {
        self.0.partition_point(|&step| step <= elevation).saturating_sub(1)
    }

    /// The opacity of one step's glaze. Many steps get less each, so the top keeps its colours.
    fn glaze(&self) -> f32 {
        (0.75 / self.0.len() as f32).min(0.19)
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
        self.tinted(color, tile.elevation, climate).lit(rise as f32 * 0.16)
    }

    pub(super) fn terraces(&self, board: &Board) -> Terraces {
        let outline = |(rank, &step): (usize, &i32)| {
            board.region(|spot| spot.elevation >= step).natural_within(|_, outside| {
                // The steps of a cliff share one border, so each is set back from the one below.
                let foot = board.get(outside).map_or(rank, |spot| self.rank(spot.elevation) + 1);
                (rank - foot).min(3) as f32 * 0.075
            })
        };
        Terraces {
            outlines: self.0.iter().enumerate().skip(1).map(outline).collect(),
            glaze: board.climate.upland().alpha(self.glaze()),
            earth: board.climate.earth(),
            scale: board.lattice.scale(),
        }
    }
}

/// The land at or above each step, lowest first.
pub(super) struct Terraces {
    outlines: Vec<Outline>,
    glaze: Color,
    earth: Color,
    scale: f32,
}

impl Terraces {
    /// From a terrace's outline up to the brink of its slope, and down to the foot.
    const BRINK: f32 = -4.0;
    const FOOT: f32 = 5.0;

    pub(super) fn tint(&self, layer: &mut Layer) {
        self.outlines.iter().for_each(|outline| layer.fill(outline.grown(0.0), self.glaze));
    }

    pub(super) fn draw_slopes(&self, layer: &mut Layer) {
        let [brink, foot] = [Self::BRINK, Self::FOOT].map(|distance| distance * self.scale);
        let sunlit = |outward: Point| (outward.dot(SUNWARD) * 1.6).clamp(0.0, 1.0);
        let shaded = |outward: Point| (0.25 - outward.dot(SUNWARD) * 1.3).clamp(0.0, 1.0);
        for outline in &self.outlines {
            for length in [5.0, 10.0, 16.0] {
                let reach = |outward| foot + length * (0.14 + 0.86 * shaded(outward)) * self.scale;
                layer.fill(outline.strip(brink, reach), Color::SHADOW.alpha(0.085));
            }
            layer.fill(outline.strip(brink, |_| foot), self.earth.alpha(0.7));
            let down_to = |share: f32| brink + (foot - brink) * share;
            let (light, dark) = (Color::SUNLIGHT.alpha(0.4), Color::SHADOW.alpha(0.24));
            layer.fill(outline.strip(brink, |outward| down_to(sunlit(outward))), light);
            layer.fill(outline.strip(brink, |outward| down_to(shaded(outward))), dark);
            let ink = self.earth.lit(-0.62);
            layer.stroke(self.hachures(outline), Pen::new(ink.alpha(0.55), 0.9 * self.scale));
            layer.fill(outline.strip(brink - 2.5 * self.scale, |_| brink), light);
            layer.stroke(outline.grown(brink), Pen::new(ink.alpha(0.85), self.scale));
        }
    }

    /// Ticks from the brink down the slope, which show the lower side in any light.
    fn hachures(&self, outline: &Outline) -> Path {
        let mut dice = Dice::new("hachures", [0, 0]);
        let mut path = Path::new();
        // On small hexes they would only darken the slope.
        for [from, to] in outline.stations().filter(|_| self.scale >= 0.5) {
            let count = ((to.at - from.at).length() / (4.5 * self.scale)).round();
            for index in 0..count as u32 {
                let share = (index as f32 + dice.between(0.25, 0.75)) / count;
                let at = from.at.lerp(to.at, share);
                let outward = from.outward.lerp(to.outward, share) * self.scale;
                let ends = [Self::BRINK + 0.5, dice.between(-0.5, Self::FOOT)];
                path = path.line(ends.map(|distance| at + outward * distance));
            }
        }
        path
    }
}
