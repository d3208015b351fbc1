//! The small drawings that make each terrain recognisable, seen from above.
//!
//! Each is drawn around the origin for a hex of radius 56, and lit from the north-west.

mod buildings;
mod plants;
mod rocks;
mod surfaces;

use std::collections::BTreeMap;

use super::palette::Climate;
use crate::scene::{Dice, Point, Symbol};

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
}

impl Motif {
    /// How many different drawings there are. The eye spots a repeat sooner in large ones.
    pub(super) fn variants(self) -> u32 {
        match self {
            Self::Houses | Self::Offices => 24,
            Self::Paving | Self::Crack | Self::Boulders => 16,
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
    climate: Climate,
    scale: f32,
    drawn: BTreeMap<(Motif, u32), Symbol>,
}

impl Motifs {
    pub(super) fn new(climate: Climate, scale: f32) -> Self {
        Self { climate, scale, drawn: BTreeMap::new() }
    }

    pub(super) fn get(&mut self, motif: Motif, variant: u32) -> &Symbol {
        let climate = self.climate;
        self.drawn.entry((motif, variant)).or_insert_with(|| {
            let dice = &mut Dice::new("motif", [motif as i32, variant as i32]);
            let [light, heavy] = climate.foliage();
            Symbol::new(self.scale, |layer| match motif {
                Motif::Grass => plants::grass(layer, dice, climate),
                Motif::Flowers => plants::flowers(layer, dice, climate),
                Motif::Reeds => plants::reeds(layer, dice),
                Motif::Bush => plants::broadleaf(layer, dice, 4.5, light),
                Motif::SmallTree => plants::tree(layer, dice, climate, 12.0, light),
                Motif::LargeTree => plants::tree(layer, dice, climate, 16.5, heavy),
                Motif::Gravel => rocks::gravel(layer, dice),
                Motif::Boulders => rocks::boulders(layer, dice, climate),
                Motif::Debris => rocks::debris(layer, dice),
                Motif::Ruin => buildings::ruin(layer, dice),
                Motif::Houses => buildings::houses(layer, dice),
                Motif::Offices => buildings::offices(layer, dice),
                Motif::Rooftop => buildings::rooftop(layer, dice),
                Motif::FuelTanks => buildings::fuel_tanks(layer),
                Motif::Vehicles => buildings::vehicles(layer, dice),
                Motif::Ruts => surfaces::ruts(layer, dice),
                Motif::Dune => surfaces::dune(layer, dice),
                Motif::Drift => surfaces::drift(layer, dice),
                Motif::Puddle => surfaces::puddle(layer, dice),
                Motif::Pool => surfaces::pool(layer, dice),
                Motif::Ripple => surfaces::ripple(layer, dice),
                Motif::Crack => surfaces::crack(layer, dice),
                Motif::Paving => surfaces::paving(layer, dice),
            })
        })
    }
}

/// `points` scaled by `factor` about the origin, then moved to `center`.
fn placed(points: &[Point], factor: f32, center: Point) -> Vec<Point> {
    points.iter().map(|&at| center + at * factor).collect()
}
