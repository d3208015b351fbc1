//! The small drawings that make each terrain recognisable, seen from above.
//!
//! Each is drawn around the origin for a hex of radius 56, and lit from the north-west.

mod buildings;
mod hazards;
mod plants;
mod rocks;
mod surfaces;

use std::collections::BTreeMap;

use super::palette::Climate;
use crate::scene::{Color, PlaceRng, Point, Symbol};

/// A kind of drawing. Its number seeds its variants, so a new one goes at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Motif {
    Grass,
    Flowers,
    Reeds,
    Bush,
    SmallTree,
    LargeTree,
    Gravel,
    Boulders,
    Debris,
    Ruin,
    Houses,
    Offices,
    Rooftop,
    FuelTanks,
    Vehicles,
    Dune,
    Drift,
    Ruts,
    Puddle,
    Pool,
    Ripple,
    Crack,
    Paving,
    Embers,
    Slag,
    Flames,
    Smoke,
    HeavySmoke,
    Foam,
    Vent,
    Furrows,
    Pipework,
    Sandbags,
    Platform,
    Cross,
}

impl Motif {
    /// How many different drawings there are. The eye spots a repeat sooner in large ones.
    pub(super) fn variants(self) -> u32 {
        match self {
            Self::Houses | Self::Offices => 24,
            Self::Paving | Self::Crack | Self::Boulders => 16,
            Self::Furrows | Self::Sandbags | Self::Platform | Self::Cross => 1,
            _ => 10,
        }
    }

    /// Whether it is mere texture, which small hexes do without.
    pub(super) fn is_fine(self) -> bool {
        use Motif::{Bush, Flowers, Grass, Gravel, Ruts, Vehicles};
        matches!(self, Grass | Flowers | Bush | Gravel | Ruts | Vehicles)
    }
}

/// The motifs of one sheet, each drawn when it is first needed.
pub(super) struct Motifs {
    scale: f32,
    drawn: BTreeMap<(Motif, u32, Climate), Symbol>,
}

impl Motifs {
    pub(super) fn new(scale: f32) -> Self {
        Self { scale, drawn: BTreeMap::new() }
    }

    pub(super) fn get(&mut self, motif: Motif, variant: u32, climate: Climate) -> &Symbol {
        self.drawn.entry((motif, variant, climate)).or_insert_with(|| {
            let rng = &mut PlaceRng::new("motif", [motif as i32, variant as i32]);
            let [light, heavy] = climate.foliage();
            Symbol::new(self.scale, |layer| match motif {
                Motif::Grass if climate.is_barren() => rocks::grit(layer, rng),
                Motif::Flowers if climate.is_barren() => rocks::pockmark(layer, rng),
                Motif::Grass => plants::grass(layer, rng, climate),
                Motif::Flowers => plants::flowers(layer, rng, climate),
                Motif::Reeds => plants::reeds(layer, rng),
                Motif::Bush => plants::broadleaf(layer, rng, 4.5, light),
                Motif::SmallTree => plants::tree(layer, rng, climate, 12.0, light),
                Motif::LargeTree => plants::tree(layer, rng, climate, 16.5, heavy),
                Motif::Gravel => rocks::gravel(layer, rng),
                Motif::Boulders => rocks::boulders(layer, rng, climate),
                Motif::Debris => rocks::debris(layer, rng),
                Motif::Ruin => buildings::ruin(layer, rng),
                Motif::Houses => buildings::houses(layer, rng),
                Motif::Offices => buildings::offices(layer, rng),
                Motif::Rooftop => buildings::rooftop(layer, rng),
                Motif::FuelTanks => buildings::fuel_tanks(layer),
                Motif::Vehicles => buildings::vehicles(layer, rng),
                Motif::Ruts => surfaces::ruts(layer, rng),
                Motif::Dune => surfaces::dune(layer, rng),
                Motif::Drift => surfaces::drift(layer, rng),
                Motif::Puddle => surfaces::puddle(layer, rng),
                Motif::Pool => surfaces::pool(layer, rng),
                Motif::Ripple => surfaces::ripple(layer, rng),
                Motif::Crack => surfaces::crack(layer, rng),
                Motif::Paving => surfaces::paving(layer, rng),
                Motif::Embers => hazards::embers(layer, rng),
                Motif::Slag => hazards::slag(layer, rng),
                Motif::Flames => hazards::flames(layer, rng),
                Motif::Smoke => hazards::smoke(layer, rng, Color::rgb(0xdedede)),
                Motif::HeavySmoke => hazards::smoke(layer, rng, Color::rgb(0x45464c)),
                Motif::Foam => hazards::foam(layer, rng),
                Motif::Vent => hazards::vent(layer, rng),
                Motif::Furrows => hazards::furrows(layer),
                Motif::Pipework => hazards::pipework(layer, rng),
                Motif::Sandbags => hazards::sandbags(layer),
                Motif::Platform => hazards::platform(layer),
                Motif::Cross => hazards::cross(layer),
            })
        })
    }
}

/// `points` scaled by `factor` about the origin, then moved to `center`.
fn placed(points: &[Point], factor: f32, center: Point) -> Vec<Point> {
    points.iter().map(|&at| center + at * factor).collect()
}
