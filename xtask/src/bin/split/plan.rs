//! Which function goes in which part.

use std::collections::{BTreeMap, BTreeSet};

/// The bytes of code at which a part of what no tour ran is full. It is about 90 kB gzipped.
const FULL: usize = 200_000;

/// The most bytes of code that count as a helper.
const SMALL: usize = 6_000;

/// The bodies that ran in each tour, by the tour's name.
pub(crate) type Tours = BTreeMap<String, BTreeSet<usize>>;

/// What the plan must know of a function's body.
pub(crate) struct Node {
    pub(crate) bytes: usize,
    /// The bodies that it calls by name, and not through a pointer.
    pub(crate) callees: Vec<usize>,
}

pub(crate) struct Plan {
    /// The first has the memory and its data, and is loaded before all others.
    pub(crate) parts: Vec<Part>,
    /// The part of each body, and its place among that part's bodies.
    pub(crate) homes: Vec<(usize, usize)>,
}

pub(crate) struct Part {
    pub(crate) name: String,
    pub(crate) bodies: Vec<usize>,
}

impl Plan {
    /// What several tours ran comes first, and then what each ran alone.
    ///
    /// All else is cut into small parts, with each function near its caller. What can be called
    /// from a tour's own part is kept apart, since that is where another seed or setting leads.
    pub(crate) fn new(tours: &Tours, nodes: &[Node]) -> Self {
        let all = || 0..nodes.len();
        let visits = |body: &usize| tours.values().filter(|ran| ran.contains(body)).count();
        let first = Vec::from_iter(all().filter(|body| visits(body) > 1));
        let mut is_placed = Vec::from_iter(all().map(|body| visits(&body) > 0));

        let mut parts = vec![Part { name: "first".into(), bodies: first.clone() }];
        let mut branches = Vec::new();
        for (name, ran) in tours {
            let mut own = Vec::from_iter(ran.iter().copied().filter(|body| visits(body) == 1));
            let branch = reach(&own, nodes, &mut is_placed.clone());
            let others = all().filter(|it| !ran.contains(it) && !branch.contains(it));
            let helpers = helpers(&own, others, nodes);
            own.retain(|body| !helpers.contains(body));
            branches.push((format!("more-{name}"), branch));
            parts.push(Part { name: name.clone(), bodies: own });
            parts.extend(cut_up(&format!("helpers-{name}"), &Vec::from_iter(helpers), nodes));
        }

        let mut callers = vec![0; nodes.len()];
        branches.iter().flat_map(|(_, bodies)| bodies).for_each(|&body| callers[body] += 1);
        let mut common = Vec::new();
        for (name, bodies) in branches {
            let (own, shared): (Vec<usize>, Vec<usize>) =
                bodies.iter().partition(|&&it| callers[it] == 1);
            common.extend(shared.into_iter().filter(|&it| !is_placed[it]));
            bodies.iter().for_each(|&body| is_placed[body] = true);
            parts.extend(cut_up(&name, &own, nodes));
        }
        parts.extend(cut_up("common", &common, nodes));
        parts.extend(cut_up("more-first", &reach(&first, nodes, &mut is_placed), nodes));
        parts.extend(cut_up("rest", &reach(&Vec::from_iter(all()), nodes, &mut is_placed), nodes));

        let mut homes = vec![(0, 0); nodes.len()];
        for (number, part) in parts.iter_mut().enumerate() {
            // The linker's order puts like by like, which compresses better.
            part.bodies.sort_unstable();
            part.bodies.iter().enumerate().for_each(|(place, &it)| homes[it] = (number, place));
        }
        Self { parts, homes }
    }
}

/// The small functions in a tour's `own` part that `others` call too, with those that they need.
/// They get a part of their own, or the large one would be fetched for their sake.
fn helpers(own: &[usize], others: impl Iterator<Item = usize>, nodes: &[Node]) -> BTreeSet<usize> {
    let mut is_elsewhere = vec![true; nodes.len()];
    own.iter().for_each(|&body| is_elsewhere[body] = false);
    let callees = others.flat_map(|body| &nodes[body].callees);
    let called = BTreeSet::from_iter(callees.filter(|&&body| !is_elsewhere[body]));
    let needs = called.into_iter().map(|&body| reach(&[body], nodes, &mut is_elsewhere.clone()));
    needs
        .filter(|it| it.iter().map(|&body| nodes[body].bytes).sum::<usize>() <= SMALL)
        .flatten()
        .collect()
}

/// The bodies not yet seen among `roots` and all that those lead to, depth first. It marks them.
fn reach(roots: &[usize], nodes: &[Node], is_seen: &mut [bool]) -> Vec<usize> {
    let mut found = Vec::new();
    for &root in roots {
        let mut stack = Vec::from_iter(nodes[root].callees.iter().rev().copied().chain([root]));
        while let Some(body) = stack.pop() {
            if !is_seen[body] {
                is_seen[body] = true;
                found.push(body);
                stack.extend(nodes[body].callees.iter().rev());
            }
        }
    }
    found
}

fn cut_up(name: &str, bodies: &[usize], nodes: &[Node]) -> Vec<Part> {
    let mut bytes = 0;
    let is_last = |&body: &usize| {
        bytes += nodes[body].bytes;
        let is_full = bytes >= FULL;
        if is_full {
            bytes = 0;
        }
        is_full
    };
    bodies
        .split_inclusive(is_last)
        .map(|it| Part { name: name.into(), bodies: it.into() })
        .collect()
}
