//! The crust: where there is land, and where ranges run. Lengths are in nodes of level 0.

use terrain_core::{Stream, Window};

use super::KM;
use super::plates::{self, Plate};
use crate::LandConfig;
use crate::curves::{bell, ease, greater, length, lesser};
use crate::pattern::Pattern;

/// A plate's side, in breadths of a continent.
const PLATE: f64 = 1.7;
/// How far the borders wander for each unit of noise, in sides of a plate.
const WANDER: f64 = 0.55;
/// The same for the outline and the ranges, in breadths of a continent.
const BEND: f64 = 0.22;

/// No plate has a node nearer than this to its border.
const MOAT: f32 = 2.0;
/// The crust is at least this deep there, which is below the edge of the shelf. It may rise from
/// that with the square of the distance, at this rate.
const MOAT_DEPTH: f32 = 0.085;
const MOAT_RISE: f32 = 0.004;

/// Along a border the crust sinks to this depth, over about this many sides of a plate.
const RIFT_DEPTH: f32 = 0.17;
const RIFT_WIDTH: f32 = 0.07;
/// With less sea than this, the rifts must narrow to leave room for the land.
const ROOMY_SEA: f64 = 0.56;

/// What is added to the outline: a pattern that gathers land into some parts of the world, one that
/// makes bays and islands, and the lift of a range, which makes peninsulas and island chains.
const GATHERING: f32 = 0.2;
const BAYS: f32 = 0.25;
const RANGE_LIFT: f32 = 0.16;

/// The half width of a range in units of the sutures' noise, and that of its foothills in ranges.
const RANGE_WIDTH: f32 = 0.07;
const FOOTHILLS_WIDTH: f32 = 2.6;
/// The values of the orogeny's noise between which a suture grows from nothing to a full range.
const OROGENY: [f32; 2] = [-0.3, 0.15];

#[derive(Debug)]
pub(super) struct Crust {
    stream: Stream,
    /// The side of a plate, and the breadth of a continent.
    pub(super) side: f64,
    breadth: f64,
    /// The height of the outline at the shore.
    shore: f32,
    rift_width: f32,
    wander: [Pattern; 2],
    bend: [Pattern; 2],
    gathering: Pattern,
    outline: Pattern,
    bays: Pattern,
    rifts: Pattern,
    /// Ranges follow the lines along which this is 0.
    sutures: Pattern,
    orogeny: Pattern,
}

/// The crust at one point.
pub(super) struct Column {
    /// Its plate, unless it is in a moat.
    pub(super) owner: Option<Plate>,
    /// Above 0 on land. It has no unit, and is seldom beyond ±0.6.
    pub(super) height: f32,
    pub(super) range: Range,
    parts: Parts,
}

#[derive(Clone, Copy)]
pub(super) struct Range {
    /// From 0 to 1: how much of a range is here, and how much of its foothills.
    pub(super) core: f32,
    pub(super) foothills: f32,
    /// How far it is from the line that a range would follow, with a sign for the side.
    pub(super) suture: f32,
}

/// What a column's height is made of.
struct Parts {
    /// The height if there were no plates, and what the nearest border leaves of it.
    outline: f32,
    rift: f32,
    /// What bays, islands and ranges add to either.
    detail: f32,
    /// Whatever the patterns say, the moat is deep.
    ceiling: f32,
}

impl Parts {
    fn height(&self, shore: f32) -> f32 {
        /// The heights within which the two are rounded into each other, so that no crease shows.
        const ROUNDING: f32 = 0.06;
        let (outline, rift) = (self.outline - shore, self.rift);
        let lower = (outline + rift - length([outline - rift, ROUNDING])) / 2.0;
        lesser(lower + self.detail, self.ceiling)
    }
}

impl Crust {
    pub(super) fn new(stream: Stream, config: &LandConfig) -> Self {
        let breadth = config.continents * KM;
        let side = PLATE * breadth;
        let pattern =
            |name, wavelength, octaves| Pattern::new(stream.stream(name), wavelength, octaves);
        let room = (config.sea / ROOMY_SEA).min(1.0);
        let mut crust = Self {
            stream: stream.stream("continents"),
            side,
            breadth,
            shore: 0.0,
            rift_width: RIFT_WIDTH * (room * room) as f32,
            wander: ["wander east", "wander north"].map(|name| pattern(name, 0.9 * side, 4)),
            bend: ["bend east", "bend north"].map(|name| pattern(name, 0.6 * breadth, 3)),
            gathering: pattern("gathering", 3.1 * side, 1),
            outline: pattern("outline", 0.95 * breadth, 2),
            bays: Pattern::rough(stream.stream("bays"), 0.25 * breadth, 5, 0.66),
            rifts: pattern("rifts", 0.45 * side, 2),
            sutures: Pattern::rough(stream.stream("sutures"), 700.0 * KM, 3, 0.22),
            orogeny: pattern("orogeny", 520.0 * KM, 2),
        };
        crust.shore = crust.shore_for(config.sea);
        crust
    }

    /// A square of points with `samples` a side, a few to each plate.
    pub(super) fn survey(&self, samples: u32) -> Window<2> {
        Window::new([0.0; 2], [samples; 2]).with_step(0.37 * self.side)
    }

    /// The shore that leaves `share` of the world under the sea, found by bisection.
    fn shore_for(&self, share: f64) -> f32 {
        let columns = self.over(&self.survey(64));
        let [_, shore] = (0..12).fold([-1.5, 1.5], |[low, high]: [f32; 2], _| {
            let shore = (low + high) / 2.0;
            let sea = columns.iter().filter(|it| it.parts.height(shore) < 0.0).count();
            if (sea as f64) < share * columns.len() as f64 { [shore, high] } else { [low, shore] }
        });
        shore
    }

    /// The column at each point of `window`.
    pub(super) fn over(&self, window: &Window<2>) -> Vec<Column> {
        self.columns(window, self.places(window))
    }

    /// The same, unless none of the points is on `plate`.
    pub(super) fn over_plate(&self, window: &Window<2>, plate: Plate) -> Option<Vec<Column>> {
        let places = self.places(window);
        places.iter().any(|it| it.0 == plate).then(|| self.columns(window, places))
    }

    fn columns(&self, window: &Window<2>, places: Vec<(Plate, f64)>) -> Vec<Column> {
        let bent = moved(window, &self.bend, BEND * self.breadth);
        // Each plate reads the rifts' widths from a place of its own, so facing coasts do not match.
        let mut own = points(window);
        for (point, (plate, _)) in own.iter_mut().zip(&places) {
            let far = |axis: usize| 7.3 * self.side * plate[axis].rem_euclid(5) as f64;
            *point = [point[0] + far(0), point[1] + far(1)];
        }
        let rifts = self.rifts.at_each(&own);
        let (outline, sutures) = (self.outline.at_each(&bent), self.sutures.at_each(&bent));
        let [gathering, bays, orogeny] =
            [&self.gathering, &self.bays, &self.orogeny].map(|it| it.over(window));
        let column = |(index, (plate, inside)): (usize, (Plate, f64))| {
            let range = Range::new(sutures[index], orogeny[index]);
            let widening = greater(1.0 + 1.4 * rifts[index], 0.7);
            // 0 on the border and 1 at the rift's coast, which the bays keep from being smooth.
            let ashore =
                inside as f32 / (self.rift_width * widening * widening) * (1.0 + 1.3 * bays[index]);
            let from_moat = greater((inside * self.side) as f32 - MOAT, 0.0);
            let parts = Parts {
                outline: outline[index]
                    + GATHERING * gathering[index]
                    + RANGE_LIFT * range.foothills,
                // Its floor is flat, or the border would show on a chart.
                rift: RIFT_DEPTH * (1.6 * ashore * ashore / (0.6 + ashore) - 1.0),
                detail: BAYS * bays[index] + RANGE_LIFT / 2.0 * range.core * lesser(ashore, 1.0),
                ceiling: MOAT_RISE * from_moat * from_moat - MOAT_DEPTH,
            };
            Column { owner: (from_moat > 0.0).then_some(plate), height: 0.0, range, parts }
        };
        let mut columns = Vec::from_iter(places.into_iter().enumerate().map(column));
        // In a loop of its own, so that no column waits for the divisions of the last.
        columns.iter_mut().for_each(|column| column.height = column.parts.height(self.shore));
        columns
    }

    /// The plate of each point of `window`, and its distance from the border in sides of a plate.
    fn places(&self, window: &Window<2>) -> Vec<(Plate, f64)> {
        let mut points = moved(window, &self.wander, WANDER * self.side);
        points.as_flattened_mut().iter_mut().for_each(|coordinate| *coordinate /= self.side);
        plates::locate(self.stream, &points)
    }
}

impl Range {
    fn new(suture: f32, orogeny: f32) -> Self {
        let strength = ease(orogeny, OROGENY);
        let width = RANGE_WIDTH * (0.6 + 0.7 * strength);
        let core = strength * bell(suture, width);
        Self { core, foothills: strength * bell(suture, FOOTHILLS_WIDTH * width), suture }
    }
}

/// The points of `window`, each moved east and north by `reach` times two patterns.
fn moved(window: &Window<2>, by: &[Pattern; 2], reach: f64) -> Vec<[f64; 2]> {
    let (mut points, shifts) =
        (points(window), by[0].over(window).into_iter().zip(by[1].over(window)));
    for ([x, y], (east, north)) in points.iter_mut().zip(shifts) {
        (*x, *y) = (*x + reach * f64::from(east), *y + reach * f64::from(north));
    }
    points
}

/// The points of `window`, with each column's and each row's coordinate worked out once.
fn points(window: &Window<2>) -> Vec<[f64; 2]> {
    let ([width, height], mut points) = (window.size(), Vec::with_capacity(window.count()));
    let xs = Vec::from_iter((0..width).map(|column| window.point([column, 0])[0]));
    for [_, y] in (0..height).map(|row| window.point([0, row])) {
        points.extend(xs.iter().map(|&x| [x, y]));
    }
    points
}
