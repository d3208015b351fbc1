//! Towns: a grid of streets, and blocks that are built up, paved, ruined or left as parks.

use terrain_core::{Rng, Stream};

use super::draft::Surface;
use super::field::field;
use super::patches::{best, mask};
use super::{Draft, Plan, roads};
use crate::OddQ;
use crate::Terrain::{Building, Pavement, Rubble};

/// From one town centre to the next, in hexes.
const TOWN_SPACING: f64 = 22.0;
/// A town's area as a multiple of what is built in it. The rest is parks and gardens.
const SPRAWL: f64 = 1.25;
/// If buildings and ruins take more of the land than this, the weights leave no room for streets.
const DENSEST: f64 = 0.6;
/// The most water that a street will bridge.
const LONGEST_BRIDGE: usize = 2;
/// The hexes from one street to the next.
const BLOCK_LENGTH: std::ops::RangeInclusive<i32> = 4..=6;
/// The chance of each stretch of cross street. One that is left out makes a double block.
const STREET_CHANCE: f64 = 0.85;
/// From one ruined district to the next, in hexes.
const RUIN_SPACING: f64 = 6.0;

// What draws building to a hex, where a block's own roll is from 0 to 1.
/// Against a centrality of 1, how much each level keeps the town itself off a hill.
const TOWN_LEVEL_PENALTY: f32 = 0.15;
const CENTRALITY_APPEAL: f32 = 0.5;
/// For any hex of a block, which puts it ahead of all land out of town.
const BLOCK_APPEAL: f32 = 3.0;
/// Taken off for each level, which leaves hilltops as parks.
const LOT_LEVEL_PENALTY: f32 = 0.35;
/// For a lot beside a street.
const FRONTAGE_APPEAL: f32 = 0.3;
/// The most that chance adds to a single lot, which leaves gaps between buildings.
const LOT_JITTER: f32 = 0.5;
/// For pavement: from each building beside it, and from a street, which is paved before all else.
const ENCLOSURE_APPEAL: f32 = 0.15;
const STREET_APPEAL: f32 = 10.0;

/// Returns how near each hex is to the heart of a town, from about -1 to 1, if there is any town.
pub(super) fn found(draft: &mut Draft, plan: &Plan, stream: Stream) -> Option<Vec<f32>> {
    let built = plan.quota(&[Pavement, Building, Rubble]);
    if built == 0 {
        return None;
    }
    let centrality = field(draft, stream.stream("bustle"), TOWN_SPACING, 1);
    let area = best(draft, (built as f64 * SPRAWL) as usize, 2, |hex| {
        (!draft[hex].is_water())
            .then(|| centrality[hex] - TOWN_LEVEL_PENALTY * f32::from(draft[hex].level))
    });
    let in_town = mask(draft, &area);
    let land = draft.cells().iter().filter(|cell| !cell.is_water()).count();
    let has_room = plan.quota(&[Building, Rubble]) as f64 <= DENSEST * land as f64;
    if plan.quota(&[Building]) > 0 && has_room {
        for line in street_lines(draft, &mut stream.stream("streets").rng()) {
            lay_street(draft, &in_town, &line);
        }
        roads::grade(draft);
    }
    let appeal = appeal(draft, &centrality, &in_town, stream.stream("blocks"));
    build_up(draft, plan, &appeal, stream);
    Some(centrality)
}

/// Avenues run north and south. Cross streets join them, either level or along a diagonal.
fn street_lines(draft: &Draft, rng: &mut Rng) -> Vec<Vec<OddQ>> {
    let [width, height] = draft.sheet.size().map(|side| side as i32);
    // A symmetric town is laid out in the west, and has an avenue where it meets its twin.
    let (east, first) =
        if draft.is_symmetric() { ((width - 1) / 2, 0) } else { (width - 1, rng.range(2..=3)) };
    // A street by the border would have houses on one side, and crossings that lead nowhere.
    let avenues: Vec<i32> =
        spaced(first, (east - 2).max(0), rng).into_iter().map(|from| east - from).collect();
    let avenue = |&column: &i32| (0..height).map(|row| OddQ::new(column, row)).collect();
    let mut lines: Vec<Vec<OddQ>> = avenues.iter().map(avenue).collect();

    let slant = rng.choose(&[0, 0, 1, -1]).copied().unwrap_or(0);
    // The rows that a cross street has dropped by the time it reaches a column.
    let drop = |column: i32| if slant < 0 { -((column + 1) / 2) } else { slant * (column / 2) };
    let streets = spaced(rng.range(1..=3) - east / 2, height + east / 2, rng);
    let rows = if slant == 0 { 1..height - 1 } else { -3..height + 3 };
    let stops: Vec<i32> = [east].into_iter().chain(avenues).chain([0]).collect();
    for strip in stops.windows(2).filter(|strip| strip[0] > strip[1]) {
        for &row in streets.iter().filter(|&row| rows.contains(&(row + drop(strip[1])))) {
            if rng.chance(STREET_CHANCE) {
                let columns = strip[1]..=strip[0];
                lines.push(columns.map(|column| OddQ::new(column, row + drop(column))).collect());
            }
        }
    }
    lines
}

/// Numbers from `first` up to `last`, a block and a street apart.
fn spaced(first: i32, last: i32, rng: &mut Rng) -> Vec<i32> {
    let all = std::iter::successors(Some(first), |at| Some(at + rng.range(BLOCK_LENGTH)));
    all.take_while(|&at| at <= last).collect()
}

/// Paves the stretches of `line` that are in town, and bridges narrow water between them.
fn lay_street(draft: &mut Draft, in_town: &[bool], line: &[OddQ]) {
    let on_map = line.iter().filter(|&&at| draft.sheet.contains(at));
    let hexes: Vec<usize> = on_map.map(|&at| draft.sheet.hex(at)).collect();
    let stretches: Vec<&[usize]> = hexes.chunk_by(|&a, &b| in_town[a] == in_town[b]).collect();
    let mut street = Vec::new();
    for (index, &stretch) in stretches.iter().enumerate() {
        let is_bridged =
            stretch.len() <= LONGEST_BRIDGE && (1..stretches.len() - 1).contains(&index);
        if in_town[stretch[0]] || is_bridged {
            street.extend(stretch);
        } else {
            roads::pave(draft, &std::mem::take(&mut street), Surface::Paved);
        }
    }
    roads::pave(draft, &street, Surface::Paved);
}

/// How much people want each hex. A whole block shares one roll, so parks take whole blocks,
/// and hilltops.
fn appeal(draft: &Draft, centrality: &[f32], in_town: &[bool], stream: Stream) -> Vec<f32> {
    let mut appeal: Vec<f32> =
        centrality.iter().map(|centrality| centrality * CENTRALITY_APPEAL).collect();
    let mut seen = vec![false; appeal.len()];
    for corner in 0..appeal.len() {
        let (roll, mut block) = (stream.unit([corner as i64]) as f32, vec![corner]);
        while let Some(hex) = block.pop() {
            if in_town[hex] && draft[hex].road.is_none() && !seen[hex] {
                seen[hex] = true;
                appeal[hex] +=
                    BLOCK_APPEAL + roll - LOT_LEVEL_PENALTY * f32::from(draft[hex].level);
                block.extend(draft.sheet.neighbors(hex));
            }
        }
    }
    appeal
}

fn build_up(draft: &mut Draft, plan: &Plan, appeal: &[f32], stream: Stream) {
    let gaps = stream.stream("gaps");
    let lots = best(draft, plan.quota(&[Building, Rubble]), 0, |hex| {
        (!draft[hex].claimed && draft[hex].road.is_none()).then(|| {
            let has_frontage = draft.count_around(hex, |cell| cell.road.is_some()) > 0;
            let roll = gaps.unit([hex as i64]) as f32;
            appeal[hex] + FRONTAGE_APPEAL * f32::from(has_frontage) + LOT_JITTER * roll
        })
    });
    let (is_lot, damage) =
        (mask(draft, &lots), field(draft, stream.stream("damage"), RUIN_SPACING, 2));
    let ruins = best(draft, plan.quota(&[Rubble]), 0, |hex| is_lot[hex].then(|| damage[hex]));
    lots.into_iter().for_each(|hex| draft.claim(hex, Building));
    ruins.into_iter().for_each(|hex| draft.claim(hex, Rubble));

    let paved = best(draft, plan.quota(&[Pavement]), 0, |hex| {
        (!draft[hex].claimed).then(|| {
            let enclosure = draft.sheet.neighbors(hex).filter(|&next| is_lot[next]).count();
            appeal[hex]
                + ENCLOSURE_APPEAL * enclosure as f32
                + STREET_APPEAL * f32::from(draft[hex].road.is_some())
        })
    });
    paved.into_iter().for_each(|hex| draft.claim(hex, Pavement));
}
