//! Houses and bridges as flat faces, for scenes and meshes. The axes are east, north and up.

use crate::daylight::ROAD;
use crate::shading::{V3, rgb};

const WALLS: [V3; 4] = [rgb(0xebe2cf), rgb(0xdcc7a0), rgb(0xd4d0c6), rgb(0xc7a382)];
const ROOFS: [V3; 4] = [rgb(0x975a44), rgb(0x7f5040), rgb(0xa46e52), rgb(0x62666e)];
const STONE: V3 = rgb(0xb0a898);
const GLASS: V3 = rgb(0x3c4654);

/// Metres from one window to the next, each way.
const BAY: f32 = 3.0;

/// Walls reach this many metres into the ground, so that none floats on a slope.
const FOUNDATION: f32 = 3.0;

/// Takes a convex face, anticlockwise from outside, and its colour.
pub(crate) trait Builder: FnMut(&[V3], V3) {}

impl<T: FnMut(&[V3], V3)> Builder for T {}

/// A box under a pitched roof.
#[derive(Clone, Copy)]
pub(crate) struct House {
    /// The middle of its floor.
    pub floor: V3,
    /// The way that its ridge runs.
    pub ridge: V3,
    /// Half its length and half its width, and the height of its eaves.
    pub size: [f32; 3],
    pub variety: u8,
    pub has_tower: bool,
}

impl House {
    /// A house whose front faces `[east, north]`. `size` is along that, from front to back, and up
    /// to its eaves.
    pub(crate) fn new(floor: V3, [east, north]: [f32; 2], size: [f32; 3], variety: u8) -> Self {
        let [front, depth, eaves] = size;
        let ridge = if front > depth { V3(north, -east, 0.0) } else { V3(east, north, 0.0) };
        let size = [front.max(depth) / 2.0, front.min(depth) / 2.0, eaves];
        Self { floor, ridge, size, variety, has_tower: false }
    }

    pub(crate) fn build(&self, face: &mut impl Builder) {
        /// The metres by which a roof overhangs.
        const OVERHANG: f32 = 0.4;
        let [long, short, eaves] = self.size;
        let [wall, roof] = [WALLS[self.pick(0)], ROOFS[self.pick(2)]];
        let pitch = [0.6, 0.7, 0.8, 0.95][self.pick(4)];
        let (peak, drip) = (eaves + short * pitch, eaves - OVERHANG * pitch);
        walls(
            self.floor,
            [self.ridge * long, self.across() * short],
            [-FOUNDATION, eaves],
            wall,
            face,
        );
        for turn in [1.0, -1.0] {
            let at = |along: f32, across: f32, up: f32| {
                self.floor + (self.ridge * along + self.across() * across) * turn + V3::UP * up
            };
            face(&[at(long, -short, eaves), at(long, short, eaves), at(long, 0.0, peak)], wall);
            let (end, edge) = (long + OVERHANG, short + OVERHANG);
            face(
                &[
                    at(end, edge, drip),
                    at(-end, edge, drip),
                    at(-end, 0.0, peak),
                    at(end, 0.0, peak),
                ],
                roof,
            );
        }
        if self.has_tower {
            let (half, top) = (0.55 * short, peak + short);
            let foot = self.floor + self.ridge * (long - 0.9 * half);
            let halves = [self.ridge * half, self.across() * half];
            walls(foot, halves, [0.0, top], wall, face);
            let (eaves, tip) =
                (corners(foot + V3::UP * top, halves), foot + V3::UP * (top + 4.0 * half));
            (0..4).for_each(|side| face(&[eaves[side], eaves[(side + 1) % 4], tip], ROOFS[3]));
        }
    }

    pub(crate) fn glaze(&self, face: &mut impl Builder) {
        let [long, short, eaves] = self.size;
        let outline =
            corners(self.floor, [self.ridge * (long + 0.05), self.across() * (short + 0.05)]);
        for side in 0..4 {
            let (from, to) = (outline[side], outline[(side + 1) % 4]);
            let (along, bays) = ((to - from).unit(), ((to - from).length() / BAY).min(20.0) as u8);
            for storey in 0..((eaves + 0.4) / BAY).min(8.0) as u8 {
                for bay in 0..bays {
                    let sill = from.mix(to, (f32::from(bay) + 0.5) / f32::from(bays))
                        + V3::UP * (BAY * f32::from(storey) + 1.0);
                    let pane = [(-0.5, 0.0), (0.5, 0.0), (0.5, 1.3), (-0.5, 1.3)];
                    face(&pane.map(|(x, y)| sill + along * x + V3::UP * y), GLASS);
                }
            }
        }
    }

    /// A door in the wall that looks towards `front`, in place of one of its windows.
    pub(crate) fn door(&self, front: V3, face: &mut impl Builder) {
        const WOOD: V3 = rgb(0x5a4332);
        let [long, short, eaves] = self.size;
        let [out, half] =
            if front.dot(self.ridge).abs() > 0.5 { [long, short] } else { [short, long] };
        // The windows lie 5 cm outside the walls, and the door must hide one.
        let (along, length) = (V3::UP.cross(front), 2.0 * (half + 0.05));
        let bays = (length / BAY).clamp(1.0, 20.0).floor();
        let aside = (((bays / 2.0).floor() + 0.5) / bays - 0.5) * length;
        let (sill, top) = (self.floor + front * (out + 0.08) + along * aside, eaves.min(2.35));
        let leaf = [(-0.6, -0.5), (0.6, -0.5), (0.6, top), (-0.6, top)];
        face(&leaf.map(|(x, y)| sill + along * x + V3::UP * y), WOOD);
    }

    pub(crate) fn across(&self) -> V3 {
        V3::UP.cross(self.ridge)
    }

    fn pick(&self, shift: u8) -> usize {
        usize::from(self.variety >> shift & 3)
    }
}

/// A span of a bridge between two points of its road, and a pier from the first down to `ground`.
pub(crate) fn span([from, to]: [V3; 2], width: f32, ground: f32, face: &mut impl Builder) {
    const THICKNESS: f32 = 1.4;
    let along = V3(to.0 - from.0, to.1 - from.1, 0.0).unit();
    let (left, down) = (V3::UP.cross(along) * (width / 2.0), V3::UP * -THICKNESS);
    // Spans overlap a little, which closes the outside of a bend.
    let (from, to) = (from - along * (0.1 * width), to + along * (0.1 * width));
    let deck = [from - left, to - left, to + left, from + left];
    face(&deck, ROAD);
    face(&[3, 2, 1, 0].map(|it| deck[it] + down), STONE);
    for [start, end] in [[deck[0], deck[1]], [deck[2], deck[3]]] {
        face(&[start + down, end + down, end, start], STONE);
    }
    walls(
        from + along,
        [along, left * 0.8],
        [ground - from.2 - FOUNDATION, -THICKNESS],
        STONE,
        face,
    );
}

/// The low walls along both sides of a [`span`].
pub(crate) fn parapets([from, to]: [V3; 2], width: f32, face: &mut impl Builder) {
    const HEIGHT: f32 = 0.9;
    const THICKNESS: f32 = 0.3;
    let along = (to - from).unit();
    let (left, overlap) = (V3::UP.cross(along).unit(), along * (0.1 * width));
    for middle in [0.5, -0.5].map(|way| left * (way * width)) {
        let section = [(1.0, -THICKNESS), (1.0, HEIGHT), (-1.0, HEIGHT), (-1.0, -THICKNESS)]
            .map(|(way, up)| middle + left * (way * THICKNESS / 2.0) + V3::UP * up);
        let [near, far] = [from - overlap, to + overlap].map(|end| section.map(|it| end + it));
        face(&far, STONE);
        face(&[3, 2, 1, 0].map(|it| near[it]), STONE);
        (0..3).for_each(|it| face(&[near[it], near[it + 1], far[it + 1], far[it]], STONE));
    }
}

/// The corners of a level rectangle, anticlockwise. `left` is a quarter turn from `ahead`.
fn corners(middle: V3, [ahead, left]: [V3; 2]) -> [V3; 4] {
    [middle + ahead - left, middle + ahead + left, middle - ahead + left, middle - ahead - left]
}

fn walls(middle: V3, halves: [V3; 2], heights: [f32; 2], color: V3, face: &mut impl Builder) {
    let [low, high] = heights.map(|height| corners(middle + V3::UP * height, halves));
    for (from, to) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
        face(&[low[from], low[to], high[to], high[from]], color);
    }
}
