//! Towns: signs and names from far off, and buildings from near.

use terrain_land::Town;

use super::Map;
use super::labels::{Labels, lettering};
use crate::scene::{Color, Font, INK, Layer, Path, Pen, Point, point};
use crate::shading::smoothstep;

const BUILDING: Color = Color::rgb(0x3d3835);
const CITY: Color = Color::rgb(0xd2452f);

/// A class of town.
struct Rank {
    label: &'static str,
    least_population: u32,
    /// The pixels of its sign's radius, and of its letters.
    radius: f32,
    letters: f32,
    font: Font,
    color: Color,
}

const RANKS: [Rank; 3] = [
    Rank {
        label: "City",
        least_population: 10_000,
        radius: 4.2,
        letters: 15.0,
        font: Font::Bold,
        color: CITY,
    },
    Rank {
        label: "Town",
        least_population: 1_000,
        radius: 3.1,
        letters: 12.5,
        font: Font::Bold,
        color: Color::WHITE,
    },
    Rank {
        label: "Village",
        least_population: 0,
        radius: 2.1,
        letters: 11.0,
        font: Font::Regular,
        color: Color::WHITE,
    },
];

/// A town that is this many pixels in radius shows as itself, and needs no sign.
const SHOWS_ITSELF: f32 = 9.0;

impl Rank {
    fn of(town: &Town) -> usize {
        RANKS.iter().position(|rank| town.population >= rank.least_population).unwrap_or(0)
    }

    fn sign(&self, layer: &mut Layer, at: Point, shrink: f32) {
        layer.shape(Path::new().circle(at, self.radius * shrink), self.color, Pen::new(INK, 1.1));
    }
}

impl Map<'_> {
    pub(super) fn buildings(&mut self) {
        for building in &self.survey.buildings {
            let (middle, [east, north]) = (self.place(building.position), building.facing);
            let [wide, deep] = [0, 1].map(|it| (building.size[it] / self.step).max(1.2) / 2.0);
            let corners = [(deep, wide), (deep, -wide), (-deep, -wide), (-deep, wide)];
            let outline = corners.map(|(x, y)| middle + point(x, y).turned(point(east, -north)));
            self.layer.fill(Path::new().polygon(outline), BUILDING);
        }
    }

    /// Names the towns that are large enough for the scale, the largest first.
    pub(super) fn towns(&mut self, labels: &mut Labels) {
        let least = least_population(self.step);
        let mut towns =
            Vec::from_iter(self.survey.towns.iter().filter(|it| it.population as f32 >= least));
        towns.sort_by_key(|town| std::cmp::Reverse(town.population));
        // On a map of continents every name is a city's, and none need shout.
        let shrink = 1.0 - 0.24 * smoothstep(300.0, 1500.0, self.step);
        let mut has_sign = [false; RANKS.len()];
        for town in towns {
            let (rank, at) = (&RANKS[Rank::of(town)], self.frame.place(town.at));
            let pixels = town.radius / self.step;
            let is_near = pixels > SHOWS_ITSELF;
            let letters = if is_near {
                rank.letters + (pixels / 12.0).min(6.0)
            } else {
                rank.letters * shrink
            };
            let style = lettering(rank.font, letters, INK);
            // A name stands beside its town, or on it if the town fills the map.
            let radii =
                if is_near { [pixels.min(240.0), SHOWS_ITSELF] } else { [rank.radius * shrink; 2] };
            let is_named = radii
                .into_iter()
                .any(|it| labels.write(&mut self.layer, &town.name, at, it, &style));
            if is_named && !is_near {
                rank.sign(&mut self.layer, at, shrink);
                has_sign[Rank::of(town)] = true;
            }
        }
        for (rank, _) in RANKS.iter().zip(has_sign).filter(|it| it.1) {
            self.explain(rank.label, |layer| rank.sign(layer, Point::ZERO, shrink));
        }
    }
}

/// The fewest people for which a town is named at `step`. It keeps some tens of names on a
/// page at any scale.
fn least_population(step: f32) -> f32 {
    0.08 * step * step.sqrt() * (1.0 + step / 3000.0)
}
