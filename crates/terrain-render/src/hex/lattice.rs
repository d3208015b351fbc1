//! Where hexes lie in a picture, and how large they can be.

use terrain_hex::{Direction, Hex, Orientation};

use crate::scene::{Color, INK, Key, Layer, Path, Pen, Point, Projection, Sheet, Symbol, point};

/// Pixels from one line of hexes to the next, and from hex to hex within a line, largest first.
/// They are whole, so that a stamp fits every hex alike, and within 4% of regular while drawn.
const PITCHES: [[u8; 2]; 14] = [
    [84, 96],
    [72, 84],
    [63, 72],
    [48, 56],
    [42, 48],
    [33, 38],
    [27, 32],
    [21, 24],
    [14, 16],
    [10, 12],
    [7, 8],
    [5, 6],
    [3, 4],
    [2, 2],
];
/// Below this pitch a motif would be a smudge, and each hex is only a patch of colour.
const SMALLEST_DRAWN: f64 = 21.0;
/// Hexes shrink to keep the map within this many pixels.
const PIXEL_BUDGET: f64 = 24e6;

/// From the centre to a corner of a hex at [`Lattice::scale`] 1. Motifs are drawn to this size.
const RADIUS: f32 = 56.0;

/// A grid of hexes, placed so that a given set of them just fits a picture.
#[derive(Clone, Copy)]
pub(super) struct Lattice {
    orientation: Orientation,
    pitch: [f64; 2],
    /// The least and the greatest [`place`] of any hex.
    extent: [[i64; 2]; 2],
}

/// The line that a hex is in, and how many half hexes along that line it lies.
fn place(orientation: Orientation, hex: Hex) -> [i64; 2] {
    let [q, r] = [hex.q, hex.r].map(i64::from);
    if orientation == Orientation::Flat { [q, 2 * r + q] } else { [r, 2 * q + r] }
}

impl Lattice {
    /// The largest lattice up to `largest_scale` that holds `hexes`, or none if there are none.
    pub(super) fn fit(
        orientation: Orientation,
        hexes: impl IntoIterator<Item = Hex>,
        largest_scale: f32,
    ) -> Option<Self> {
        let extent = hexes.into_iter().map(|hex| [place(orientation, hex); 2]).reduce(|a, b| {
            [[0, 1].map(|i| a[0][i].min(b[0][i])), [0, 1].map(|i| a[1][i].max(b[1][i]))]
        })?;
        let below_a_pixel = std::iter::successors(Some(1.0), |pitch| Some(pitch / 2.0));
        let pitches = PITCHES.into_iter().map(|pitch| pitch.map(f64::from));
        let pitches = pitches.chain(below_a_pixel.map(|pitch| [pitch; 2]));
        pitches.map(|pitch| Self { orientation, pitch, extent }).find(|lattice| {
            let [width, height] = lattice.size();
            lattice.scale() <= largest_scale
                && width.max(height) <= Sheet::LARGEST_MAP
                && f64::from(width) * f64::from(height) <= PIXEL_BUDGET
        })
    }

    /// The lattice, shrunk towards `side` pixels for as long as they are drawn.
    pub(super) fn within(self, side: Option<u32>) -> Self {
        let pitches = PITCHES.into_iter().map(|pitch| Self { pitch: pitch.map(f64::from), ..self });
        let mut smaller = pitches.filter(|it| it.pitch[0] < self.pitch[0] && it.is_drawn());
        let fits = |it: &Self| side.is_none_or(|side| it.size().iter().all(|&own| own <= side));
        let mut lattice = self;
        while let Some(next) = smaller.next().filter(|_| !fits(&lattice)) {
            lattice = next;
        }
        lattice
    }

    /// From the points of [`Orientation::center`] to pixels, with `padding` around the hexes.
    pub(super) fn projection(&self, padding: u32) -> Projection {
        let [x, y] = self.oriented([self.pitch[0] / 1.5, self.pitch[1] / 3f64.sqrt()]);
        let origin = self.exact_center(Hex::new(0, 0)).map(|at| at + f64::from(padding));
        Projection::parallel([[x, 0.0], [0.0, y], [0.0; 2]], origin)
    }

    /// One hex at the origin, at scale 1.
    pub(super) fn single(orientation: Orientation) -> Self {
        Self { orientation, pitch: PITCHES[0].map(f64::from), extent: [[0; 2]; 2] }
    }

    /// The lattice at scale 1, however large that makes the picture.
    pub(super) fn at_full_scale(self) -> Self {
        Self { pitch: PITCHES[0].map(f64::from), ..self }
    }

    /// The width and height of a pixel that make hexes regular, and `across` from side to side.
    pub(super) fn pixel_size(&self, across: f64) -> [f64; 2] {
        self.oriented([across * 0.75f64.sqrt() / self.pitch[0], across / self.pitch[1]])
    }

    /// The picture's width and height in pixels.
    pub(super) fn size(&self) -> [u32; 2] {
        let [first, last] = self.extent;
        let lines = ((last[0] - first[0]) as f64 * 3.0 + 4.0) * self.pitch[0] / 3.0;
        let along = (last[1] - first[1] + 2) as f64 * self.pitch[1] / 2.0;
        self.oriented([lines, along]).map(|side| side.ceil() as u32)
    }

    /// The size of a hex, where 1 is a radius of [`RADIUS`].
    pub(super) fn scale(&self) -> f32 {
        self.pitch[0] as f32 / 1.5 / RADIUS
    }

    /// Whether hexes are large enough for motifs.
    pub(super) fn is_drawn(&self) -> bool {
        self.pitch[0] >= SMALLEST_DRAWN
    }

    /// Whether hexes are large enough for marks as small as a tuft of grass.
    pub(super) fn shows_fine_detail(&self) -> bool {
        self.scale() >= 0.5
    }

    #[inline]
    pub(super) fn center(&self, hex: Hex) -> Point {
        let [x, y] = self.exact_center(hex);
        point(x as f32, y as f32)
    }

    #[inline]
    fn exact_center(&self, hex: Hex) -> [f64; 2] {
        let ([line, along], first) = (place(self.orientation, hex), self.extent[0]);
        self.oriented([
            ((line - first[0]) as f64 * 3.0 + 2.0) * self.pitch[0] / 3.0,
            (along - first[1] + 1) as f64 * self.pitch[1] / 2.0,
        ])
    }

    /// From one hex's centre to that of its neighbour.
    pub(super) fn step(&self, direction: Direction) -> Point {
        let [lines, along] = place(self.orientation, direction.step()).map(|count| count as f64);
        let [x, y] = self.oriented([lines * self.pitch[0], along * self.pitch[1] / 2.0]);
        point(x as f32, y as f32)
    }

    /// From a hex's centre to the corner where `side` starts, going clockwise.
    pub(super) fn corner(&self, side: Direction) -> Point {
        (self.step(side) + self.step(side.turned(-1))) * (1.0 / 3.0)
    }

    /// A hexagon around the origin, `share` of the size of a hex.
    pub(super) fn hexagon(&self, share: f32) -> Path {
        Path::new().polygon(Direction::ALL.map(|side| self.corner(side) * share))
    }

    /// A legend's entry: one hex of `color`, showing `sample`.
    pub(super) fn key(&self, label: String, color: Color, sample: Layer) -> Key {
        let swatch = Symbol::new(26.0 / RADIUS / self.scale(), |layer| {
            layer.fill(self.hexagon(1.0), color);
            layer.clipped(sample, self.hexagon(1.0));
            layer.stroke(self.hexagon(1.0), Pen::new(INK.alpha(0.8), 2.2 * self.scale()));
        });
        Key { label, swatch }
    }

    fn oriented(&self, [line, along]: [f64; 2]) -> [f64; 2] {
        if self.orientation == Orientation::Flat { [line, along] } else { [along, line] }
    }
}
