//! Whether two sides of one kind of unit get a game, judged on a graph of steps.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::{Finding, Place, Severity};

/// Where two sides start and what they race for. A node is a place where the unit can stand.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Battlefield<'a> {
    /// The kind of unit, for messages.
    pub profile: &'a str,
    /// The names of the two zones, for messages.
    pub sides: [&'a str; 2],
    /// The number of nodes. Any node beyond them is ignored.
    pub nodes: u32,
    /// The nodes of each hex of each zone.
    pub zones: [Vec<Vec<u32>>; 2],
    /// The nodes that count as the centre.
    pub center: Vec<u32>,
    /// The hexes that each zone must have within reach of the other.
    pub room: u32,
    /// How much more, in percent, one side's way to the centre may cost than the other's.
    pub tolerance_percent: u32,
}

impl Battlefield<'_> {
    /// A field on which each zone needs one hex of room, and the ways may differ by 15%.
    pub fn new(nodes: u32, zones: [Vec<Vec<u32>>; 2], center: Vec<u32>) -> Self {
        Self {
            profile: "unit",
            sides: ["first", "second"],
            nodes,
            zones,
            center,
            room: 1,
            tolerance_percent: 15,
        }
    }
}

/// What was measured on a [`Battlefield`], for each side.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Standing {
    /// The hexes of the zone that the other side can reach.
    pub room: [u32; 2],
    /// The cost of the cheapest way from the zone to the centre, if there is one.
    pub cost: [Option<u64>; 2],
    /// The breaches of `zones-cut-off`, which is an error, and of `zone-room`, `center-cut-off` and
    /// `unfair-start`, which are warnings.
    pub findings: Vec<Finding>,
}

/// Measures and judges `field`. `steps` lists where one step from a node leads, and its cost.
/// Steps may be one-way. Time and memory follow the nodes that are reached, not their stated number.
///
/// ```
/// use terrain_validate::{Battlefield, check_battlefield};
///
/// // Seven places in a row, with a zone at each end and the centre nearer to one.
/// let field = Battlefield::new(7, [vec![vec![0]], vec![vec![6]]], vec![2]);
/// let standing = check_battlefield(&field, |node| vec![(node.saturating_sub(1), 1), (node + 1, 1)]);
/// assert_eq!(standing.cost, [Some(2), Some(4)]);
/// assert_eq!(standing.findings[0].rule, "unfair-start");
/// ```
pub fn check_battlefield(
    field: &Battlefield<'_>,
    steps: impl Fn(u32) -> Vec<(u32, u32)>,
) -> Standing {
    let costs = field.zones.each_ref().map(|zone| costs_from(zone.concat(), field.nodes, &steps));
    let cheapest =
        |side: usize, nodes: &[u32]| nodes.iter().filter_map(|&node| costs[side].get(node)).min();
    let room = [0, 1].map(|side| {
        field.zones[side].iter().filter(|hex| cheapest(1 - side, hex).is_some()).count() as u32
    });
    let cost = [0, 1].map(|side| cheapest(side, &field.center));
    Standing { room, cost, findings: judge(field, room, cost) }
}

fn judge(field: &Battlefield<'_>, room: [u32; 2], cost: [Option<u64>; 2]) -> Vec<Finding> {
    let Battlefield { profile, sides: [first, second], room: needed, .. } = *field;
    let finding = |rule, message| Finding::new(rule, Place::Map, format!("{profile}: {message}"));
    let cut_off = match room {
        [0, 0] => Some(format!("no way joins the {first} and {second} zones")),
        [0, _] => Some(format!("no way leads from the {second} zone to the {first}")),
        [_, 0] => Some(format!("no way leads from the {first} zone to the {second}")),
        _ => None,
    };
    if let Some(message) = cut_off {
        return vec![finding("zones-cut-off", message)];
    }
    let finding = |rule, message| finding(rule, message).with_severity(Severity::Warning);
    let mut findings = Vec::new();
    for (side, (room, cost)) in field.sides.into_iter().zip(room.into_iter().zip(cost)) {
        if room < needed {
            let message = format!("the {side} zone has {room} usable hexes, but needs {needed}");
            findings.push(finding("zone-room", message).with("room", room).with("needed", needed));
        }
        if cost.is_none() {
            findings.push(finding(
                "center-cut-off",
                format!("no way leads from the {side} zone to the centre"),
            ));
        }
    }
    if let [Some(a), Some(b)] = cost {
        let tolerance = field.tolerance_percent;
        if u128::from(a.abs_diff(b)) * 100 > u128::from(a.min(b)) * u128::from(tolerance) {
            let message = format!(
                "the centre costs {a} from the {first} and {b} from the {second}, which differ by more than {tolerance}%"
            );
            let unfair = finding("unfair-start", message);
            findings.push(unfair.with("first_cost", a as f64).with("second_cost", b as f64));
        }
    }
    findings
}

/// The cost of the cheapest way from `starts` to each node below `nodes`, by Dijkstra's method.
fn costs_from(starts: Vec<u32>, nodes: u32, steps: impl Fn(u32) -> Vec<(u32, u32)>) -> Costs {
    let mut costs = Costs::default();
    let mut open: BinaryHeap<_> = starts.into_iter().map(|node| Reverse((0, node))).collect();
    let is_new = |costs: &Costs, node: u32| node < nodes && costs.get(node).is_none();
    while let Some(Reverse((cost, node))) = open.pop() {
        if is_new(&costs, node) {
            costs.set(node, cost);
            let onward = steps(node).into_iter().filter(|&(next, _)| is_new(&costs, next));
            open.extend(onward.map(|(next, step)| Reverse((cost + u64::from(step), next))));
        }
    }
    costs
}

/// The cost of each node that was reached. A caller may number its nodes sparsely, so they are kept
/// in pages, each made when it is first needed.
#[derive(Default)]
struct Costs(BTreeMap<u32, Box<[u64; Costs::PAGE as usize]>>);

impl Costs {
    const PAGE: u32 = 256;
    const UNREACHED: u64 = u64::MAX;

    fn get(&self, node: u32) -> Option<u64> {
        let cost = self.0.get(&(node / Self::PAGE))?[(node % Self::PAGE) as usize];
        (cost != Self::UNREACHED).then_some(cost)
    }

    fn set(&mut self, node: u32, cost: u64) {
        let blank = || Box::new([Self::UNREACHED; Self::PAGE as usize]);
        self.0.entry(node / Self::PAGE).or_insert_with(blank)[(node % Self::PAGE) as usize] = cost;
    }
}
