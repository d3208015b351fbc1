//! The rules between two windows on one land.

use std::collections::BTreeSet;

use ndarray::{ArrayView2, Zip};
use terrain_core::Window;

use super::tract::{misfit, point_of};
use super::{Point, Tract, fault, flat, key};
use crate::Finding;

/// Checks that two windows of one level of detail hold the same where they overlap, bit for bit:
/// `samples-disagree`, `rivers-disagree`, `towns-disagree` and `roads-disagree`.
pub fn check_overlap<'a>(first: &Tract<'a>, second: &Tract<'a>) -> Vec<Finding> {
    if let Some(finding) = first.misfit().or(second.misfit()) {
        return vec![finding];
    }
    let is_shared = |point: Point| first.holds(point, 0.0) && second.holds(point, 0.0);
    let pieces = |lines: Vec<&[[f64; 3]]>| {
        let all = lines.into_iter().flat_map(|line| line.windows(2));
        let shared = all.filter(|ends| ends.iter().any(|&end| is_shared(flat(end))));
        let bits = |ends: &[[f64; 3]]| [ends[0], ends[1]].map(|end| end.map(f64::to_bits));
        BTreeSet::from_iter(shared.map(|ends| (key(flat(ends[0])), bits(ends))))
    };
    let rivers = [first, second].map(|it| pieces(it.rivers.iter().map(|it| it.points).collect()));
    let roads = [first, second].map(|it| pieces(it.roads.iter().map(|it| it.points).collect()));
    let towns = [first, second].map(|tract| {
        let shared = tract.towns.iter().filter(|&&town| is_shared(town));
        BTreeSet::from_iter(shared.map(|&town| (key(town), ())))
    });
    let findings = [
        differing_samples(first, second),
        unmatched("rivers-disagree", "reach of a river", &rivers),
        unmatched("towns-disagree", "town", &towns),
        unmatched("roads-disagree", "piece of a road", &roads),
    ];
    findings.into_iter().flatten().collect()
}

/// The first thing that only one of two sets has. Each thing is a point, and what is there.
fn unmatched<T: Ord>(
    rule: &'static str,
    thing: &str,
    [first, second]: &[BTreeSet<([u64; 2], T)>; 2],
) -> Option<Finding> {
    let mut odd = first.symmetric_difference(second);
    let ((at, _), more) = (odd.next()?, odd.count());
    let message = format!("only one of the windows has this {thing}, and {more} more");
    Some(fault(rule, at.map(f64::from_bits), message).with("count", 1.0 + more as f64))
}

fn differing_samples<'a>(first: &Tract<'a>, second: &Tract<'a>) -> Option<Finding> {
    // On each axis, the index in each window of every coordinate that both have.
    let [columns, rows] = [0, 1].map(|axis| {
        let [own, other] = [first, second].map(|Tract { window, .. }| {
            Vec::from_iter((0..window.size()[axis]).map(|index| window.point([index; 2])[axis]))
        });
        let find = |coordinate: &f64| other.binary_search_by(|it| it.total_cmp(coordinate)).ok();
        Vec::from_iter(own.iter().enumerate().filter_map(|(index, it)| Some([index, find(it)?])))
    });
    let sample = |tract: &Tract<'a>, index: [usize; 2]| {
        (tract.heights[index], tract.depths[index], tract.surfaces[index])
    };
    let shared = rows.iter().flat_map(|y| columns.iter().map(|x| [[y[0], x[0]], [y[1], x[1]]]));
    let mut differing = shared.filter(|&[own, other]| sample(first, own) != sample(second, other));
    let ([index, _], more) = (differing.next()?, differing.count());
    let message = format!("the windows differ at this sample, and at {more} more");
    let finding = fault("samples-disagree", point_of(&first.window, index), message);
    Some(finding.with("samples", 1.0 + more as f64))
}

/// Checks the heights of one `window` at a `coarse` and a `fine` level of detail. No two may differ
/// by more than `tolerance` (`levels-differ`). Nor may the fine land be higher on the whole by more
/// than a fifth of that (`mountains-grow`).
pub fn check_levels(
    window: &Window<2>,
    coarse: ArrayView2<'_, f32>,
    fine: ArrayView2<'_, f32>,
    tolerance: f64,
) -> Vec<Finding> {
    const GROWTH: f64 = 0.2;
    if let Some(finding) = misfit(window, &[coarse.dim(), fine.dim()]) {
        return vec![finding];
    }
    let rises = Zip::from(coarse).and(fine).map_collect(|&from, &to| f64::from(to - from));
    let widest = rises.indexed_iter().max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
    let Some((index, &rise)) = widest else { return Vec::new() };
    let (at, mean) = (point_of(window, index), rises.sum() / rises.len() as f64);
    let differ = (rise.abs() > tolerance || rise.is_nan()).then(|| {
        let message = format!("the levels differ by {rise:.1} m, but {tolerance} m is allowed");
        fault("levels-differ", at, message).with("rise", rise)
    });
    let grow = (mean > GROWTH * tolerance).then(|| {
        let message = format!("the fine level is {mean:.1} m higher on the whole");
        fault("mountains-grow", at, message).with("rise", mean)
    });
    differ.into_iter().chain(grow).collect()
}
