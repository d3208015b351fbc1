//! Borders that let sheets of any seed and layout lie side by side.
//!
//! The border is dry, unbuilt and on level 0. Roads and rivers cross it only at ports, whose places
//! follow from the size and from how many there are.

use terrain_core::SettingError;

use super::Plan;
use super::site::{PLAIN, Site};
use crate::natural::field::insets;
use crate::natural::{Cell, Draft, Extra, Surface, buildings};
use crate::{Deployment, Direction, HexConfig, OddQ, Scenario, Symmetry, Terrain};

/// The fewest hexes along a side.
const LEAST_SIDE: u32 = 8;
/// The fewest hexes from one port to the next.
const PORT_SPACING: u32 = 3;
/// The levels that the land may rise for each hex from the border, which a mech can climb.
const RISE: f64 = 2.0;
/// How far noise moves the foot of that slope inward, in hexes.
const WANDERING: f64 = 1.3;

/// The two ports of each road and of each river.
pub(super) struct Seams {
    pub roads: Vec<[Port; 2]>,
    pub rivers: Vec<[Port; 2]>,
}

/// Where a road or a river crosses the border.
#[derive(Clone, Copy)]
pub(super) struct Port {
    /// The hex on the border, and the next one inward.
    pub hexes: [usize; 2],
    /// The side that leads to the port of the next sheet.
    outward: Direction,
}

impl Seams {
    pub(super) fn new(config: &HexConfig, scenario: &Scenario) -> Result<Self, SettingError> {
        let size @ [width, height] = config.size();
        if width % 2 == 1 || width.min(height) < LEAST_SIDE {
            let allowed = format!(
                "at least {LEAST_SIDE} a side and of even width with seamless, as the columns are staggered"
            );
            return Err(SettingError::new("size", format!("{width}x{height}"), allowed));
        }
        if scenario.symmetry != Symmetry::None {
            return Err(SettingError::new("symmetry", scenario.symmetry, "none with seamless"));
        }
        let whole = |name: &str, count: f64| match count.fract() == 0.0 {
            true => Ok(count as u32),
            false => Err(SettingError::new(name, count, "a whole number with seamless")),
        };
        let roads = whole("roads", config.roads.unwrap_or(1.0))?;
        let rivers = whole("rivers", config.rivers.unwrap_or(0.0))?;

        // Every other road runs from flank to flank, as all rivers do.
        let (along, across) = (scenario.deployment, scenario.deployment.across());
        let rivers = lanes(size, across, rivers, &[])?;
        let mut crosswise =
            lanes(size, across, roads / 2, &rivers)?.into_iter().map(|at| ports(size, across, at));
        let mut lengthwise = lanes(size, along, roads.div_ceil(2), &[])?
            .into_iter()
            .map(|at| ports(size, along, at));
        let roads = (0..roads)
            .filter_map(|index| if index % 2 == 0 { lengthwise.next() } else { crosswise.next() });
        Ok(Self {
            roads: roads.collect(),
            rivers: rivers.iter().map(|&at| ports(size, across, at)).collect(),
        })
    }
}

/// Where `count` ways between `edges` cross them: evenly spaced, but clear of those that are `taken`.
fn lanes(
    size: [u32; 2],
    edges: Deployment,
    count: u32,
    taken: &[u32],
) -> Result<Vec<u32>, SettingError> {
    let [breadth, _] = edges.breadth_and_length(size);
    let (mut lanes, all) = (taken.to_vec(), count + taken.len() as u32);
    for even in (1..=count).map(|index| breadth * index / (count + 1)) {
        let is_clear = |at: &u32| lanes.iter().all(|other| other.abs_diff(*at) >= PORT_SPACING);
        let Some(at) = (2..breadth - 2).filter(is_clear).min_by_key(|at| at.abs_diff(even)) else {
            let allowed = format!(
                "few enough to lie {PORT_SPACING} hexes apart on a seamless sheet of this size"
            );
            return Err(SettingError::new(
                format!("the number of {edges} roads and rivers"),
                all,
                allowed,
            ));
        };
        lanes.push(at);
    }
    Ok(lanes.split_off(taken.len()))
}

/// The two ports that are `along` each of `edges`.
fn ports(size: [u32; 2], edges: Deployment, along: u32) -> [Port; 2] {
    // The last column is a low one, so its hex meets that of the same row in the next first column.
    let outward = match edges {
        Deployment::NorthSouth => [Direction::North, Direction::South],
        _ => [Direction::SouthWest, Direction::NorthEast],
    };
    let number = |at: OddQ| (at.row as u32 * size[0] + at.column as u32) as usize;
    let hexes =
        |end: usize| [0, 1].map(|inward| number(edges.edges()[end].hex(size, along, inward)));
    [0, 1].map(|end| Port { hexes: hexes(end), outward: outward[end] })
}

/// How far `hex` is inside an outline that keeps off the border, and whose corners are round and
/// whose sides wander, so that no hill or sea is cut square. It is infinite unless the sheet is seamless.
pub(super) fn margin(site: &Site<'_>, hex: usize) -> f64 {
    if site.plan.seams.is_none() {
        return f64::INFINITY;
    }
    if site.insets[hex] == 0 {
        return 0.0;
    }
    let (at, size) = (site.draft.sheet.position(hex), site.plan.size());
    let [x, y] = [Deployment::WestEast, Deployment::NorthSouth].map(|edges| {
        let [near, far] = edges.edges().map(|edge| edge.distance(size, at));
        f64::from(near.min(far))
    });
    (x * y / (x * x + y * y).sqrt() - WANDERING * (site.swell(hex) + site.wobble(hex)).max(0.0))
        .max(0.0)
}

/// Brings the land down, or up, to level 0 at the border.
pub(super) fn taper(site: &mut Site<'_>) {
    for hex in site.hexes().filter(|_| site.plan.seams.is_some()) {
        let lowest = u32::from(PLAIN).saturating_sub(site.insets[hex]) as u8;
        let highest = PLAIN.saturating_add((RISE * margin(site, hex)) as u8);
        site.set_level(hex, site.level(hex).clamp(lowest, highest));
    }
}

/// Makes the border as the next sheet expects it, and says whether that changed anything.
pub(super) fn seal(draft: &mut Draft, plan: &Plan) -> bool {
    let Some(seams) = &plan.seams else { return false };
    let mut has_changed = false;
    for hex in (0..).zip(insets(draft)).filter(|&(_, inset)| inset == 0).map(|(hex, _)| hex) {
        let port =
            |ways: &[[Port; 2]]| ways.iter().flatten().copied().find(|port| port.hexes[0] == hex);
        let before = draft[hex];
        buildings::demolish(draft, hex);
        let road = port(&seams.roads)
            .and_then(|port| Some((port, draft.sheet.side_towards(hex, port.hexes[1])?)));
        let exits = road.map_or(0, |(port, inward)| port.outward.bit() | inward.bit());
        for (side, next) in draft.joined(hex).filter(|(side, _)| exits & side.bit() == 0) {
            draft.edit(next, |cell| {
                cell.exits &= !side.opposite().bit();
                cell.road = cell.road.filter(|_| cell.exits != 0);
            });
        }
        if port(&seams.rivers).is_none() && (before.is_water() || before.extra == Extra::Magma) {
            draft.claim(hex, plan.background);
        } else if port(&seams.rivers).is_some() && before.terrain == Terrain::Water {
            draft.claim(hex, Terrain::Water);
        }
        let road = road.map(|_| Surface::Paved);
        draft.edit(hex, |cell| *cell = Cell { level: PLAIN, road, exits, ..*cell });
        has_changed |= draft[hex] != before;
    }
    has_changed
}
