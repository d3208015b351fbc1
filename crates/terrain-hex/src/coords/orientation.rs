//! Between hexes and points in the plane.

use super::Hex;

const SQRT_3: f64 = 1.732_050_807_568_877_2;
/// From a hex's centre to the middle of a side.
const APOTHEM: f64 = SQRT_3 / 2.0;

/// Which way up hexes are drawn.
///
/// Points are in units of a hex's side, with x to the east and y to the south, as on a screen.
///
/// ```
/// use terrain_hex::{Hex, Orientation};
///
/// let [x, y] = Orientation::Flat.center(Hex::new(2, -1));
/// assert_eq!([x, y], [3.0, 0.0]);
/// assert_eq!(Orientation::Flat.hex_at([x + 0.9, y]), Hex::new(2, -1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// A side at the top, so hexes stand in columns. Battle maps are flat.
    Flat,
    /// A corner at the top, so hexes lie in rows. Heightmaps are pointy.
    Pointy,
}

impl Orientation {
    /// The middle of `hex`.
    pub fn center(self, hex: Hex) -> [f64; 2] {
        let (q, r) = (f64::from(hex.q), f64::from(hex.r));
        match self {
            Self::Flat => [1.5 * q, SQRT_3 * (r + q / 2.0)],
            Self::Pointy => [SQRT_3 * (q + r / 2.0), 1.5 * r],
        }
    }

    /// The corners of `hex`, clockwise. The side towards `direction` runs from corner
    /// `direction as usize` to the next.
    pub fn corners(self, hex: Hex) -> [[f64; 2]; 6] {
        let [x, y] = self.center(hex);
        let [a, b, c] = match self {
            Self::Flat => [[-0.5, -APOTHEM], [0.5, -APOTHEM], [1.0, 0.0]],
            Self::Pointy => [[-APOTHEM, -0.5], [0.0, -1.0], [APOTHEM, -0.5]],
        };
        let near = |[dx, dy]: [f64; 2]| [x + dx, y + dy];
        let far = |[dx, dy]: [f64; 2]| [x - dx, y - dy];
        [near(a), near(b), near(c), far(a), far(b), far(c)]
    }

    /// The hex that covers `point`.
    pub fn hex_at(self, point: [f64; 2]) -> Hex {
        let [x, y] = point;
        let (q, r) = match self {
            Self::Flat => (x / 1.5, y / SQRT_3 - x / 3.0),
            Self::Pointy => (x / SQRT_3 - y / 3.0, y / 1.5),
        };
        let cube = [q, r, -q - r];
        let errors = cube.map(|value| (value.round() - value).abs());
        Hex::from_rounded(cube.map(|value| value.round() as i64), errors)
    }
}
