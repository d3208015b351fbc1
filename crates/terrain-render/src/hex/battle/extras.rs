//! MegaMek's other terrains. Each that affects play gets a word, and most a colour or a motif.

use terrain_hex::{BattleMap, Feature};

use super::board::{Board, Cell};
use super::motifs::{Motif, Motifs};
use crate::scene::{Color, Layer, PlaceRng};

/// How one terrain is shown, from some level of it up.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Extra {
    name: &'static str,
    least_level: i32,
    /// What the legend calls it. The hex has the same in capitals.
    pub label: &'static str,
    paint: Paint,
    motif: Option<Motif>,
}

/// What an [`Extra`] does to the colour of its hex.
#[derive(Clone, Copy, PartialEq)]
enum Paint {
    None,
    /// Colours the ground, under the tints of the levels.
    Ground(u32),
    /// Covers the ground and any water, with a rim and a middle.
    Pool([u32; 2]),
}

const fn extra(
    name: &'static str,
    least_level: i32,
    label: &'static str,
    paint: Paint,
    motif: Option<Motif>,
) -> Extra {
    Extra { name, least_level, label, paint, motif }
}

const ANY: i32 = i32::MIN;

/// In painting order. Of those with one name, the last that the level reaches applies.
#[rustfmt::skip]
const EXTRAS: &[Extra] = &[
    extra("planted_fields", ANY, "Fields", Paint::Ground(0xcdb95e), Some(Motif::Furrows)),
    extra("tundra", ANY, "Tundra", Paint::Ground(0xa9ab8d), None),
    extra("heavy_industrial", ANY, "Industry", Paint::Ground(0x77706a), Some(Motif::Pipework)),
    extra("impassable", ANY, "Blocked", Paint::Ground(0x55505a), Some(Motif::Cross)),
    extra("black_ice", ANY, "Black ice", Paint::Ground(0x5b7086), Some(Motif::Crack)),
    extra("magma", ANY, "Magma crust", Paint::Pool([0x5a2f24, 0x33262a]), Some(Motif::Embers)),
    extra("magma", 2, "Liquid magma", Paint::Pool([0xb8321a, 0xf58a24]), Some(Motif::Slag)),
    extra("hazardous_liquid", ANY, "Hazard", Paint::Pool([0x5f7f1e, 0xa9cc38]), Some(Motif::Ripple)),
    extra("ultra_sublevel", ANY, "Pit", Paint::Pool([0x4b423d, 0x09090d]), None),
    extra("space", ANY, "Space", Paint::Pool([0x34344c, 0x24243a]), None),
    extra("sky", ANY, "Sky", Paint::Ground(0xbcd8ee), None),
    extra("rapids", ANY, "Rapids", Paint::None, Some(Motif::Foam)),
    extra("rapids", 2, "Torrent", Paint::None, Some(Motif::Foam)),
    extra("geyser", ANY, "Geyser", Paint::None, Some(Motif::Vent)),
    extra("geyser", 2, "Live geyser", Paint::None, Some(Motif::Vent)),
    extra("geyser", 3, "Magma vent", Paint::None, Some(Motif::Embers)),
    extra("fortified", ANY, "Fortified", Paint::None, Some(Motif::Sandbags)),
    extra("elevator", ANY, "Elevator", Paint::None, Some(Motif::Platform)),
    extra("solaris_elevator", ANY, "Elevator", Paint::None, Some(Motif::Platform)),
    extra("industrial_elevator", ANY, "Lift", Paint::None, Some(Motif::Platform)),
    extra("fire", ANY, "Fire", Paint::None, Some(Motif::Flames)),
    extra("fire", 2, "Inferno", Paint::None, Some(Motif::Flames)),
    extra("smoke", ANY, "Smoke", Paint::None, Some(Motif::Smoke)),
    extra("smoke", 2, "Heavy smoke", Paint::None, Some(Motif::HeavySmoke)),
    extra("smoke", 3, "Smoke", Paint::None, Some(Motif::Smoke)),
    extra("screen", ANY, "Screen", Paint::None, Some(Motif::HeavySmoke)),
    extra("metal_deposit", 1, "Metal", Paint::None, None),
    extra("arms", 1, "Limbs", Paint::None, None),
    extra("legs", 1, "Limbs", Paint::None, None),
    extra("deployment_zone", ANY, "Deploy", Paint::None, None),
];

impl Extra {
    pub(super) fn of(feature: &Feature) -> Option<&'static Self> {
        if feature.terrain().is_some() {
            return None;
        }
        let applies = |it: &&Self| it.least_level <= feature.level() && it.name == feature.name();
        EXTRAS.iter().rfind(applies)
    }

    /// Those on `map` that have more to them than a word, in painting order and one for each label.
    pub(super) fn drawn_on(map: &BattleMap) -> Vec<&'static Self> {
        let mut labels = Vec::new();
        for extra in map.tiles().flat_map(|tile| tile.features).filter_map(Self::of) {
            if !labels.contains(&extra.label) && (extra.color().is_some() || extra.motif.is_some())
            {
                labels.push(extra.label);
            }
        }
        let mut drawn = Vec::new();
        for extra in EXTRAS {
            if let Some(index) = labels.iter().position(|&label| label == extra.label) {
                labels.swap_remove(index);
                drawn.push(extra);
            }
        }
        drawn
    }

    /// The main colour of its hex, if it has one.
    pub(super) fn color(&self) -> Option<Color> {
        match self.paint {
            Paint::None => None,
            Paint::Ground(color) | Paint::Pool([_, color]) => Some(Color::rgb(color)),
        }
    }

    /// A feature that is shown in this way.
    pub(super) fn example(&self) -> Feature {
        Feature::named(self.name, self.least_level.max(1))
    }
}

/// The colour that hides the ground of a hex with `features`, if any does.
pub(super) fn cover(features: &[Feature]) -> Option<Color> {
    features.iter().filter_map(Extra::of).filter_map(Extra::color).next_back()
}

/// Those of [`EXTRAS`] that some hex of `board` has.
fn present<'a>(board: &'a Board) -> impl Iterator<Item = &'static Extra> + use<'a> {
    let cells = Vec::from_iter(board.cells().iter().filter(|cell| !cell.extras.is_empty()));
    EXTRAS.iter().filter(move |extra| cells.iter().any(|cell| cell.extras.contains(extra)))
}

pub(super) fn draw_ground(layer: &mut Layer, board: &Board) {
    for extra in present(board) {
        if let Paint::Ground(color) = extra.paint {
            let region = board.region(|cell| cell.extras.contains(&extra)).built();
            layer.fill(region.grown(-board.lattice.scale()), Color::rgb(color).alpha(0.9));
        }
    }
}

pub(super) fn draw_pools(layer: &mut Layer, board: &Board) {
    /// The rings from the rim to the middle, and the pixels from each to the next.
    const RINGS: u8 = 4;
    const RING_WIDTH: f32 = 4.5;
    let scale = board.lattice.scale();
    for extra in present(board) {
        let Paint::Pool(colors) = extra.paint else { continue };
        let [rim, middle] = colors.map(Color::rgb);
        let region = board.region(|cell| cell.extras.contains(&extra)).natural();
        layer.fill(region.grown(1.5 * scale), rim.lit(-0.5));
        for ring in (0..=RINGS).map(f32::from) {
            let color = rim.mix(middle, ring / f32::from(RINGS));
            layer.fill(region.grown(-ring * RING_WIDTH * scale), color);
        }
    }
}

/// Draws the motifs that rise above trees and roofs if `aloft`, and else those on the ground.
pub(super) fn draw_motifs(layer: &mut Layer, board: &Board, motifs: &mut Motifs, aloft: bool) {
    let is_aloft =
        |motif| matches!(motif, Motif::Flames | Motif::Smoke | Motif::HeavySmoke | Motif::Cross);
    for extra in present(board) {
        let Some(motif) = extra.motif.filter(|&motif| is_aloft(motif) == aloft) else { continue };
        let has_it = |cell: &&Cell| cell.on_map && cell.extras.contains(&extra);
        for cell in board.cells().iter().filter(has_it) {
            let variant =
                PlaceRng::new(extra.name, [cell.hex.q, cell.hex.r]).below(motif.variants());
            layer.stamp(motifs.get(motif, variant, cell.climate), cell.center);
        }
    }
}
