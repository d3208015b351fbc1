//! The borders of a set of hexes, so that neighbours of one kind are drawn as one shape.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use terrain_core::Stream;
use terrain_core::noise::{Basis, Noise2, NoiseConfig};
use terrain_hex::{Direction, Hex};

use super::lattice::Lattice;
use crate::scene::{Outline, Path, Point, cut_corners, point};

/// The loops of hex sides that have a member on their right and none on their left.
pub(super) struct Borders<'a> {
    lattice: &'a Lattice,
    loops: Vec<Vec<(Hex, Direction)>>,
}

impl<'a> Borders<'a> {
    /// Walks round `members`, which must be the hexes that `contains` accepts.
    pub(super) fn trace(
        lattice: &'a Lattice,
        members: impl Iterator<Item = Hex>,
        contains: impl Fn(Hex) -> bool,
    ) -> Self {
        let mut walked = BTreeSet::new();
        let mut loops = Vec::new();
        for (mut hex, mut side) in members.flat_map(|hex| Direction::ALL.map(|side| (hex, side))) {
            let mut sides = Vec::new();
            while !contains(hex.neighbor(side)) && walked.insert((hex, side)) {
                sides.push((hex, side));
                let ahead = hex.neighbor(side.turned(1));
                (hex, side) =
                    if contains(ahead) { (ahead, side.turned(-1)) } else { (hex, side.turned(1)) };
            }
            if !sides.is_empty() {
                loops.push(sides);
            }
        }
        Self { lattice, loops }
    }

    /// The hexes' own sides.
    pub(super) fn exact(&self) -> Path {
        self.corners(|_, _| 0.0).fold(Path::new(), Path::polygon)
    }

    /// The corners of each loop, drawn in by `share` of a hex.
    pub(super) fn polygons(&self, share: f32) -> Vec<Vec<Point>> {
        self.corners(|_, _| share).collect()
    }

    /// Straight sides with rounded corners, for what people build.
    pub(super) fn built(&self) -> Outline {
        Outline::new(self.corners(|_, _| 0.0).map(|corners| cut_corners(&corners, 0.12)))
    }

    /// A wandering edge that stays close to the hexes' sides.
    pub(super) fn natural(&self) -> Outline {
        self.natural_within(|_, _| 0.0)
    }

    /// A wandering edge, drawn in by the share of a hex that `inset` gives for the member and the
    /// outsider at each side.
    pub(super) fn natural_within(&self, inset: impl Fn(Hex, Hex) -> f32) -> Outline {
        let scale = self.lattice.scale();
        Outline::new(self.corners(inset).map(|corners| {
            let mut rounded = cut_corners(&corners, 0.28);
            if self.lattice.shows_fine_detail() {
                rounded = cut_corners(&rounded, 0.25);
            }
            rounded.into_iter().map(|at| at + wander(at * (1.0 / scale)) * scale).collect()
        }))
    }

    fn corners(&self, inset: impl Fn(Hex, Hex) -> f32) -> impl Iterator<Item = Vec<Point>> {
        self.loops.iter().map(move |sides| {
            let pull = |&(hex, side): &(Hex, Direction)| {
                self.lattice.step(side) * (inset(hex, hex.neighbor(side)) * 2.0 / 3.0)
            };
            let before = sides.iter().cycle().skip(sides.len() - 1);
            let corner = |(this @ &(hex, side), before)| {
                self.lattice.center(hex) + self.lattice.corner(side) - pull(this) - pull(before)
            };
            sides.iter().zip(before).map(corner).collect()
        })
    }
}

/// A displacement that depends on the place alone, so two regions that meet share one edge.
fn wander(at: Point) -> Point {
    static FIELDS: LazyLock<[Noise2; 2]> = LazyLock::new(|| {
        let config = NoiseConfig::new(Basis::Perlin, 1.0 / 53.0, 3);
        ["east", "south"].map(|axis| {
            Noise2::new(Stream::from(0).stream(axis), &config).expect("the settings are in range")
        })
    });
    let [x, y] = FIELDS.each_ref().map(|field| field.sample([at.x.into(), at.y.into()]));
    point(x, y) * 22.0
}
