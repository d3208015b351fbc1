//! A tactical map while it is being made, with the tools that every stage uses.

use terrain_core::{Rng, Stream};

use super::frame::{Frame, Point};
use super::{Layout, Plan};
use crate::natural::field::{field, insets};
use crate::natural::route::how_many;
use crate::natural::{Draft, Extra};
use crate::{Deployment, Hex, OddQ, Terrain};

/// The level of the plain in the draft, which leaves room for craters below it.
pub(super) const PLAIN: u8 = 4;
/// The hexes of a printed sheet.
const SHEET: f64 = 272.0;
/// From the middle of a printed sheet to its nearest border.
const SHEET_REACH: f64 = 6.5;
/// However large the map, a unit must be able to cross what is on it.
const MOST_GIRTH: f64 = 3.0;
/// From one bulge of an outline to the next, and from one spur of a slope to the next, in hexes.
const WOBBLE_SPACING: f64 = 5.0;
const SWELL_SPACING: f64 = 10.0;

/// The draft and what the stages share. A hex that is `claimed` is finished, and later stages leave
/// it alone.
pub(super) struct Site<'a> {
    pub draft: Draft,
    pub plan: &'a Plan,
    pub layout: Layout,
    /// From 0 to 1. It chooses among the forms that the layout has.
    pub variant: f64,
    pub frame: Frame,
    /// The numbers of the stage that is at work.
    pub rng: Rng,
    /// For each hex, whether its level is part of a shape, such as a ramp, and must stay.
    pub is_shaped: Vec<bool>,
    /// For each hex, the steps to the border.
    pub insets: Vec<u32>,
    wobble: Vec<f32>,
    swell: Vec<f32>,
    pub stream: Stream,
}

impl<'a> Site<'a> {
    pub(super) fn new(plan: &'a Plan, layout: Layout, variant: f64, stream: Stream) -> Self {
        let (scenario, mut rng) = (plan.scenario(), stream.stream("frame").rng());
        let mut draft = Draft::blank(plan.size(), scenario.symmetry, plan.background);
        draft.datum = PLAIN;
        (0..draft.sheet.len()).for_each(|hex| draft.edit(hex, |cell| cell.level = PLAIN));
        Self {
            frame: Frame::new(plan.size(), scenario.deployment, &mut rng),
            is_shaped: vec![false; draft.sheet.len()],
            insets: insets(&draft).collect(),
            wobble: field(&draft, stream.stream("wobble"), WOBBLE_SPACING, 1),
            swell: field(&draft, stream.stream("swell"), SWELL_SPACING, 1),
            draft,
            plan,
            layout,
            variant,
            rng,
            stream,
        }
    }

    /// Starts the stage called `name`, whose numbers do not depend on how many the others drew.
    pub(super) fn stage(&mut self, name: &str) -> &mut Self {
        self.rng = self.stream.stream(name).rng();
        self
    }

    pub(super) fn hexes(&self) -> std::ops::Range<usize> {
        0..self.draft.sheet.len()
    }

    /// The hexes in a random order. Of twins, only one is listed.
    pub(super) fn shuffled(&mut self) -> Vec<usize> {
        let mut hexes = Vec::from_iter(self.hexes().filter(|&hex| hex <= self.draft.twin(hex)));
        self.rng.shuffle(&mut hexes);
        hexes
    }

    /// How many to place of something that a printed sheet has `per_sheet` of, on average.
    pub(super) fn count(&mut self, per_sheet: f64) -> u32 {
        how_many(per_sheet * self.draft.sheet.len() as f64 / SHEET, &mut self.rng)
    }

    /// How much larger than on a printed sheet the main feature of the map should be.
    pub(super) fn scale(&self) -> f64 {
        let [u, v] = self.frame.reach();
        let border = if self.plan.seams.is_some() { 0.8 } else { 0.0 };
        ((u.min(v) - border) / SHEET_REACH).max(0.2)
    }

    /// As [`scale`](Self::scale), for what grows more slowly than the map, such as the width of a gorge.
    pub(super) fn girth(&self) -> f64 {
        self.scale().sqrt().min(MOST_GIRTH)
    }

    /// How much to enlarge a lesser landform. It is 1 on a printed sheet, and a larger map gets some
    /// that are up to twice the size.
    pub(super) fn enlargement(&mut self) -> f64 {
        let (most, roll) = ((self.scale() - 1.0).clamp(0.0, 1.0), self.rng.unit());
        1.0 + most * roll * roll
    }

    /// Noise from about -1 to 1 that makes an outline irregular.
    pub(super) fn wobble(&self, hex: usize) -> f64 {
        self.wobble[hex].into()
    }

    /// Noise from about -1 to 1 that is twice as broad as [`wobble`](Self::wobble).
    pub(super) fn swell(&self, hex: usize) -> f64 {
        self.swell[hex].into()
    }

    pub(super) fn point(&self, hex: usize) -> Point {
        self.frame.point(self.draft.sheet.position(hex))
    }

    /// The hex of the map that is nearest to `point`.
    pub(super) fn hex_at(&self, point: Point) -> usize {
        let (at, [width, height]) = (self.frame.position(point), self.plan.size());
        let clamped = |index: i32, count: u32| index.clamp(0, count as i32 - 1);
        self.draft.sheet.hex(OddQ::new(clamped(at.column, width), clamped(at.row, height)))
    }

    /// Those of `places` that are on the map.
    pub(super) fn on_map(&self, places: impl IntoIterator<Item = Hex>) -> Vec<usize> {
        let sheet = &self.draft.sheet;
        let places = places.into_iter().map(OddQ::from).filter(|&at| sheet.contains(at));
        places.map(|at| sheet.hex(at)).collect()
    }

    pub(super) fn axial(&self, hex: usize) -> Hex {
        self.draft.sheet.position(hex).into()
    }

    /// The hexes at most `radius` steps from `hex`.
    pub(super) fn within(&self, hex: usize, radius: u32) -> Vec<usize> {
        self.on_map(self.axial(hex).within(radius))
    }

    /// The hexes on the straight line between two points.
    pub(super) fn line(&self, from: Point, to: Point) -> Vec<usize> {
        let [from, to] = [from, to].map(|point| Hex::from(self.frame.position(point)));
        self.on_map(from.line_to(to))
    }

    /// Whose half `hex` lies in.
    pub(super) fn half(&self, hex: usize) -> Option<usize> {
        half(&self.draft, self.plan.scenario().deployment, hex)
    }

    /// The halves that need something of their own. Where one repeats the other, that is the first.
    pub(super) fn halves(&self) -> std::ops::Range<usize> {
        if self.half(self.draft.twin(0)) == Some(1) { 0..1 } else { 0..2 }
    }

    /// Whether something may still be put on `hex`.
    pub(super) fn is_free(&self, hex: usize) -> bool {
        let cell = &self.draft[hex];
        let is_seam = self.plan.seams.is_some() && self.insets[hex] == 0;
        !cell.claimed && cell.road.is_none() && !is_seam
    }

    /// Puts `terrain` and `extra` on `hex`, if it is free.
    pub(super) fn put(&mut self, hex: usize, terrain: Terrain, extra: Extra) {
        if self.is_free(hex) {
            self.draft.claim(hex, terrain);
            self.draft.edit(hex, |cell| cell.extra = extra);
        }
    }

    /// Keeps `hex` as open ground, with `extra` on it.
    pub(super) fn put_on_ground(&mut self, hex: usize, extra: Extra) {
        self.put(hex, self.plan.background, extra);
    }

    pub(super) fn level(&self, hex: usize) -> u8 {
        self.draft[hex].level
    }

    pub(super) fn set_level(&mut self, hex: usize, level: u8) {
        self.draft.edit(hex, |cell| cell.level = level);
    }

    /// Sets the level of `hex` for good.
    pub(super) fn shape(&mut self, hex: usize, level: u8) {
        self.set_level(hex, level);
        self.is_shaped[hex] = true;
        self.is_shaped[self.draft.twin(hex)] = true;
    }

    /// A compact patch of at most `size` hexes that `fits` accepts, from `start` outward.
    pub(super) fn patch(
        &mut self,
        start: usize,
        size: usize,
        fits: impl Fn(&Self, usize) -> bool,
    ) -> Vec<usize> {
        // A hex is listed once for each neighbour in the patch, and the older of two that are drawn
        // is taken. Both keep the patch round.
        let (mut patch, mut border) = (Vec::new(), vec![start]);
        while patch.len() < size && !border.is_empty() {
            let [a, b] = [(); 2].map(|()| self.rng.range(0..border.len() as u32));
            let hex = border.remove(a.min(b) as usize);
            if !patch.contains(&hex) && fits(self, hex) {
                patch.push(hex);
                border.extend(self.draft.sheet.neighbors(hex));
            }
        }
        patch
    }
}

/// 0 for a hex of the north or west half, 1 for one of the other, and `None` for the middle line.
pub(super) fn half(draft: &Draft, deployment: Deployment, hex: usize) -> Option<usize> {
    let (size, at) = (draft.sheet.size(), draft.sheet.position(hex));
    let [first, second] = deployment.edges().map(|edge| edge.distance(size, at));
    (first != second).then_some(usize::from(first > second))
}
