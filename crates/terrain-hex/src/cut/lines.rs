//! The hexes that a river or a road runs through.

use super::Line;
use super::frame::Frame;
use crate::OddQ;

/// A line is followed in steps of this share of a hex, which is too short to jump one.
const STEP: f64 = 0.2;
/// It is followed this many hexes beyond the board, so that it leaves in the right direction.
const MARGIN: f64 = 2.0;

/// Each stretch of `line` on the board or near it, as hexes that each touch the one before.
pub(super) fn chains(line: &Line, frame: &Frame) -> Vec<Vec<OddQ>> {
    let (bounds, mut chains) = (frame.bounds(MARGIN), Vec::<Vec<OddQ>>::new());
    for [from, to] in line.points.windows(2).filter_map(|ends| clipped([ends[0], ends[1]], bounds))
    {
        let length = (to[0] - from[0]).abs() + (to[1] - from[1]).abs();
        let steps = (length / (STEP * frame.hex_width)).ceil().max(1.0);
        for step in 0..=steps as u32 {
            let hex = frame.hex_at(between([from, to], f64::from(step) / steps));
            let is_near =
                |chain: &&mut Vec<OddQ>| chain.last().is_some_and(|last| last.distance(hex) <= 1);
            match chains.last_mut().filter(is_near) {
                Some(chain) => extend(chain, hex),
                None => chains.push(vec![hex]),
            }
        }
    }
    chains
}

/// A line that grazes a corner would take all three hexes there, where two will do.
fn extend(chain: &mut Vec<OddQ>, hex: OddQ) {
    while matches!(chain[..], [.., before, _] if before.distance(hex) <= 1) {
        chain.pop();
    }
    if chain.last() != Some(&hex) {
        chain.push(hex);
    }
}

/// The part of a stretch that lies in a box, by the method of Liang and Barsky.
fn clipped(ends @ [from, to]: [[f64; 2]; 2], [min, max]: [[f64; 2]; 2]) -> Option<[[f64; 2]; 2]> {
    let [mut enters, mut leaves] = [0.0_f64, 1.0];
    for axis in 0..2 {
        let run = to[axis] - from[axis];
        if run == 0.0 {
            (min[axis]..=max[axis]).contains(&from[axis]).then_some(())?;
            continue;
        }
        let [a, b] = [min[axis], max[axis]].map(|side| (side - from[axis]) / run);
        (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
    }
    (enters <= leaves).then(|| [enters, leaves].map(|share| between(ends, share)))
}

fn between([from, to]: [[f64; 2]; 2], share: f64) -> [f64; 2] {
    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
}
