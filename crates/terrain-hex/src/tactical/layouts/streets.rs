//! The streets of a city: a grid whose crossings are each moved a little, so that streets bend and
//! none gives a shot from edge to edge.

use terrain_core::Rng;

use crate::natural::Surface;
use crate::natural::roads::{grade, pave};
use crate::tactical::site::Site;
use crate::{Direction, Hex, OddQ};

/// The columns from one avenue to the next, and the rows from one cross street to the next.
const BLOCK: std::ops::RangeInclusive<i32> = 4..=5;
/// The chance that a stretch of street is left out, which makes a double block.
const GAP_CHANCE: f64 = 0.1;
/// The most water that a street will bridge.
const LONGEST_BRIDGE: usize = 2;
/// The steps from the middle of a circus to the street round it.
pub(super) const CIRCUS: u32 = 2;

/// Lays the streets round `middle`, which is inside a circus or else inside a block.
pub(super) fn lay(site: &mut Site<'_>, middle: usize, has_circus: bool) {
    let (center, size) = (site.draft.sheet.position(middle), site.plan.size());
    let columns = lines(site, center.column, size[0], has_circus);
    let rows = lines(site, center.row, size[1], has_circus);
    let avenues = Vec::from_iter(columns.iter().map(|_| bends(&mut site.rng, &rows, center.row)));
    let streets =
        Vec::from_iter(rows.iter().map(|_| bends(&mut site.rng, &columns, center.column)));
    let crossing = |x: usize, y: usize| match OddQ::new(columns[x], rows[y]) {
        at if at == center => at,
        at => OddQ::new(at.column + avenues[x][y], at.row + streets[y][x]),
    };

    let center = Hex::from(center);
    for x in 0..columns.len() {
        for y in 0..rows.len() {
            for [to_x, to_y] in [[x, y + 1], [x + 1, y]] {
                if to_x == columns.len() || to_y == rows.len() {
                    continue;
                }
                let mut street = street(crossing(x, y).into(), crossing(to_x, to_y).into());
                let is_radial = has_circus && street.contains(&center);
                street.retain(|hex| !has_circus || hex.distance(center) >= CIRCUS);
                if is_radial || !site.rng.chance(GAP_CHANCE) {
                    lay_stretch(site, &street);
                }
            }
        }
    }
    if has_circus {
        lay_stretch(site, &Vec::from_iter(center.ring(CIRCUS).chain(center.ring(CIRCUS).take(1))));
    }
    grade(&mut site.draft);
}

/// How far a street is moved aside where it meets each of `lines`. It runs straight for one block at
/// the most, and never past `middle`.
fn bends(rng: &mut Rng, lines: &[i32], middle: i32) -> Vec<i32> {
    let (mut is_aside, mut is_straight) = (rng.chance(0.5), rng.chance(0.5));
    let past_middle = lines.partition_point(|&line| line <= middle);
    let shift = |index| {
        is_straight = !is_straight && index != past_middle && rng.chance(0.8);
        is_aside ^= !is_straight;
        i32::from(is_aside)
    };
    (0..lines.len()).map(shift).collect()
}

/// The places of the streets along one axis, from beyond one border to beyond the other.
fn lines(site: &mut Site<'_>, middle: i32, count: u32, is_through_middle: bool) -> Vec<i32> {
    let mut lines = Vec::new();
    for way in [-1, 1] {
        // Crossings are only moved east and south, so the block starts further the other way.
        let mut at = if is_through_middle { middle } else { middle + 2 * way + way.min(0) };
        lines.push(at);
        while (-1..=count as i32).contains(&at) {
            at += way * site.rng.range(BLOCK).max(if at == middle { *BLOCK.end() } else { 0 });
            // A street along the border would have houses on one side only.
            if at <= 1 || at >= count as i32 - 2 {
                at += way * 3;
            }
            lines.push(at);
        }
    }
    lines.sort_unstable();
    lines.dedup();
    lines
}

/// The hexes from one crossing to the next. An avenue runs straight, with one jog halfway.
fn street(from: Hex, to: Hex) -> Vec<Hex> {
    let (length, jog) = (from.distance(to) as i32, (to.q - from.q).abs());
    if jog > 2 {
        return from.line_to(to).collect();
    }
    let bend = from + Direction::South.step() * ((length - jog) / 2);
    let aside = if to.q > from.q { Direction::SouthEast } else { Direction::SouthWest };
    let back = bend + aside.step() * jog;
    from.line_to(bend).chain(bend.line_to(back).skip(1)).chain(back.line_to(to).skip(1)).collect()
}

/// Paves what the map has of `street`, unless that takes too long a bridge.
fn lay_stretch(site: &mut Site<'_>, street: &[Hex]) {
    let mut hexes = site.on_map(street.iter().copied());
    // A symmetric city is laid out in one half, and its streets meet their twins.
    let is_own = |hex: usize| {
        let [own, twin] =
            [hex, site.draft.twin(hex)].map(|hex| site.draft.sheet.position(hex).column);
        own <= twin + 1
    };
    hexes.retain(|&hex| is_own(hex));
    let wet = hexes.iter().filter(|&&hex| site.draft[hex].is_water()).count();
    let is_on_border = hexes.iter().all(|&hex| site.insets[hex] == 0);
    if wet <= LONGEST_BRIDGE && !is_on_border {
        pave(&mut site.draft, &hexes, Surface::Paved);
    }
}
