//! Gives a line its heights, bridges and tunnels. The grade is kept by construction.

use super::ground::{FREEBOARD, Ground, Reach};
use super::plane::{Bounds, Point, locate, resampled, runs};
use super::{Road, RoadKind};

/// A hair under the stated grade, so that rounding cannot pass it.
pub(super) const STEEPEST: f64 = Road::MAX_GRADE - 1e-4;

/// The deepest cutting and the highest embankment, in metres.
const CUTTING: f64 = 12.0;
const EMBANKMENT: f64 = 9.0;

/// The metres of dry land under each end of a bridge.
const ABUTMENT: f64 = 2.0;

/// The cells by which a road that is too short for its climb may swing to either side.
pub(super) const SWING: f64 = 1.0;

/// What a road must be.
pub(super) struct Brief {
    pub(super) kind: RoadKind,
    /// The height of each end, and the metres of level road there.
    pub(super) heights: [f64; 2],
    pub(super) aprons: [f64; 2],
}

impl RoadKind {
    /// Metres from side to side.
    pub(super) fn width(self) -> f64 {
        match self {
            Self::Highway => 8.0,
            Self::Road => 6.0,
            Self::Lane => 4.5,
            Self::Street => 4.0,
        }
    }
}

/// Some water under a road: from and to so many metres along it, and the height of the surface.
struct Crossing {
    runs: [f64; 2],
    surface: f64,
}

impl Brief {
    /// The least length of a road that keeps to the grade.
    pub(super) fn least_length(&self) -> f64 {
        1.002 * (self.heights[1] - self.heights[0]).abs() / STEEPEST
            + self.aprons[0]
            + self.aprons[1]
    }

    /// The road along `line`, whose segments are shorter than a cell.
    pub(super) fn build(&self, ground: &Ground, line: Vec<Point>) -> Road {
        let line = lengthened(line, self.least_length(), ground.spacing);
        let crossings = crossings(ground, &line, self.kind.width() / 2.0 + ABUTMENT);
        let (line, waters) = divided(&line, &crossings);
        let surface: Vec<f64> = line
            .iter()
            .map(|&it| ground.height(it).max(ground.water_level(it) + FREEBOARD))
            .collect();
        let heights = self.heights(&runs(&line), &surface, &waters);

        // What a coarse level takes for a hill in the way, a finer one will mostly go round.
        let doubt = 0.15 * (ground.spacing - 12.0);
        let depth = |index: usize| {
            (surface[index] + surface[index + 1] - heights[index] - heights[index + 1]) / 2.0
        };
        let mut is_tunnel = beyond((0..waters.len()).map(depth), CUTTING + doubt);
        let mut is_bridge = beyond((0..waters.len()).map(|it| -depth(it)), EMBANKMENT + doubt);
        for (index, water) in waters.iter().enumerate() {
            if let Some(water) = water {
                is_tunnel[index] = heights[index].max(heights[index + 1]) < water.surface - doubt;
                is_bridge[index] = !is_tunnel[index];
            }
        }
        Road {
            points: line
                .iter()
                .zip(heights)
                .map(|(point, height)| point.at_height(height))
                .collect(),
            kind: self.kind,
            width: self.kind.width() as f32,
            bridges: spans(&is_bridge),
            tunnels: spans(&is_tunnel),
        }
    }

    /// Heights that keep to the grade and meet both ends, near to `surface` and clear of `waters`.
    fn heights(&self, runs: &[f64], surface: &[f64], waters: &[Option<&Crossing>]) -> Vec<f64> {
        let [start, end] = self.heights;
        let last = (runs[runs.len() - 1] - self.aprons[1]).max(self.aprons[0]);
        // The most that the road can have climbed by each point.
        let climbs: Vec<f64> = runs
            .iter()
            .map(|it| STEEPEST * (it.clamp(self.aprons[0], last) - self.aprons[0]))
            .collect();
        let within_reach = |heights: &mut [f64]| {
            for (height, done) in heights.iter_mut().zip(&climbs) {
                let left = climbs[climbs.len() - 1] - done;
                *height =
                    height.min(start + done).min(end + left).max(start - done).max(end - left);
            }
        };

        let mut wanted = surface.to_vec();
        for _ in 0..3 {
            for index in 1..wanted.len() - 1 {
                let share = (runs[index] - runs[index - 1])
                    / (runs[index + 1] - runs[index - 1] + f64::MIN_POSITIVE);
                let even = wanted[index - 1] + (wanted[index + 1] - wanted[index - 1]) * share;
                wanted[index] = (wanted[index] + even) / 2.0;
            }
        }
        within_reach(&mut wanted);
        // Half way between the road that only fills and the one that only cuts.
        let (filled, cut) =
            (envelope(wanted.clone(), &climbs, 1.0), envelope(wanted, &climbs, -1.0));
        let mut heights: Vec<f64> =
            filled.iter().zip(cut).map(|(high, low)| (high + low) / 2.0).collect();

        for (index, water) in waters.iter().enumerate() {
            // A road that is deep under a stream stays there.
            if let Some(water) = water.filter(|it| heights[index] > it.surface - CUTTING) {
                let headroom = (1.0 + 0.025 * (water.runs[1] - water.runs[0])).min(7.0);
                heights[index..=index + 1]
                    .iter_mut()
                    .for_each(|it| *it = it.max(water.surface + headroom));
            }
        }
        let mut heights = envelope(heights, &climbs, 1.0);
        within_reach(&mut heights);
        (heights[0], heights[runs.len() - 1]) = (start, end);
        heights
    }
}

/// The lowest line within the grade that is nowhere under `heights`, or with a `sign` of -1, the
/// highest that is nowhere over them.
fn envelope(mut heights: Vec<f64>, climbs: &[f64], sign: f64) -> Vec<f64> {
    let onwards = (1..heights.len()).map(|index| (index - 1, index));
    for (from, to) in onwards.clone().chain(onwards.rev().map(|(before, after)| (after, before))) {
        let least = sign * heights[from] - (climbs[to] - climbs[from]).abs();
        heights[to] = sign * least.max(sign * heights[to]);
    }
    heights
}

/// `line`, swung from side to side if that is needed to make it `least` metres long.
fn lengthened(line: Vec<Point>, least: f64, cell: f64) -> Vec<Point> {
    let length = |line: &[Point]| runs(line)[line.len() - 1];
    let (mut longer, mut effort) = (line.clone(), 0.0);
    while length(&longer) < least {
        // The bends first grow wider, and then more.
        effort += 0.125;
        let bends = ((1.0 + length(&line) / (5.0 * cell)) * f64::max(effort, 1.0)) as usize;
        let even = resampled(&line, 16 * bends);
        let swung = |index: usize| {
            let heading = even[(index + 4).min(even.len() - 1)] - even[index.saturating_sub(4)];
            let wave = Point::towards(std::f64::consts::TAU * (index % 16) as f64 / 16.0).y;
            even[index] + heading.unit().left() * (SWING * cell * effort.min(1.0) * wave)
        };
        longer = (0..even.len()).map(swung).collect();
    }
    longer
}

/// Where `line` is over water or within `margin` of a river, in order, with none overlapping.
fn crossings(ground: &Ground, line: &[Point], margin: f64) -> Vec<Crossing> {
    /// Bridges with fewer metres between them are one.
    const LEAST_GAP: f64 = 10.0;
    let (runs, whole) = (runs(line), Bounds::of(line.iter().copied()));
    let reaches =
        ground.reaches.iter().map(|it| (it, Bounds::of(it.ends).grown(it.half_width + margin)));
    let reaches: Vec<(&Reach, Bounds)> = reaches.filter(|it| it.1.touches(whole)).collect();
    let mut found = Vec::new();
    for (pair, run) in line.windows(2).zip(runs.windows(2)) {
        let (segment, bounds) = ([pair[0], pair[1]], Bounds::of([pair[0], pair[1]]));
        found.extend(
            ground.still_water(segment).map(|surface| Crossing { runs: [run[0], run[1]], surface }),
        );
        for (reach, _) in reaches.iter().filter(|it| it.1.touches(bounds)) {
            if let Some([from, to]) = within(segment, reach.ends, reach.half_width + margin) {
                let along = pair[0].mix(pair[1], (from + to) / 2.0).beside(reach.ends).0;
                let surface = reach.surface[0] + (reach.surface[1] - reach.surface[0]) * along;
                found.push(Crossing {
                    runs: [from, to].map(|it| run[0] + (run[1] - run[0]) * it),
                    surface,
                });
            }
        }
    }
    found.sort_by(|a, b| a.runs[0].total_cmp(&b.runs[0]));
    found.dedup_by(|next, kept| {
        let is_one =
            next.runs[0] < kept.runs[1] + LEAST_GAP && (next.surface - kept.surface).abs() < 2.0;
        if is_one {
            *kept = Crossing {
                runs: [kept.runs[0], kept.runs[1].max(next.runs[1])],
                surface: kept.surface.max(next.surface),
            };
        }
        is_one
    });
    found
}

/// The shares of the way along `segment` between which it is within `reach` of `other`.
fn within(segment: [Point; 2], other: [Point; 2], reach: f64) -> Option<[f64; 2]> {
    let step = segment[1] - segment[0];
    let disc = |center: Point| {
        let (to, squared) = (center - segment[0], step.dot(step) + f64::MIN_POSITIVE);
        let (nearest, miss) = (to.dot(step) / squared, to.dot(step.unit().left()));
        let half = (reach * reach - miss * miss) / squared;
        (half >= 0.0).then(|| [nearest - half.sqrt(), nearest + half.sqrt()])
    };
    let slab = |axis: Point, [low, high]: [f64; 2]| {
        let (from, speed) = ((segment[0] - other[0]).dot(axis), step.dot(axis) + 1e-12);
        let [a, b] = [(low - from) / speed, (high - from) / speed];
        [a.min(b), a.max(b)]
    };
    let axis = (other[1] - other[0]).unit();
    let (along, across) =
        (slab(axis, [0.0, other[0].distance(other[1])]), slab(axis.left(), [-reach, reach]));
    let middle =
        Some([along[0].max(across[0]), along[1].min(across[1])]).filter(|it| it[0] <= it[1]);
    let parts = [disc(other[0]), middle, disc(other[1])].into_iter().flatten();
    let [from, to] = parts.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])?;
    (from < 1.0 && to > 0.0).then(|| [from.max(0.0), to.min(1.0)])
}

/// `line` with a point at each end of each crossing, and the crossing under each of its segments.
fn divided<'a>(
    line: &[Point],
    crossings: &'a [Crossing],
) -> (Vec<Point>, Vec<Option<&'a Crossing>>) {
    /// No point is added within so many metres of another. It is less than an abutment.
    const CLOSEST: f64 = 0.5;
    let runs = runs(line);
    let mut points: Vec<(f64, Point)> = runs.iter().copied().zip(line.iter().copied()).collect();
    for run in crossings.iter().flat_map(|it| it.runs) {
        let (place, (index, share)) = (points.partition_point(|it| it.0 < run), locate(&runs, run));
        if points[place.saturating_sub(1)..].iter().take(2).all(|it| (it.0 - run).abs() > CLOSEST) {
            points.insert(place, (run, line[index].mix(line[index + 1], share)));
        }
    }
    let under = |pair: &[(f64, Point)]| {
        let middle = (pair[0].0 + pair[1].0) / 2.0;
        crossings.iter().find(|it| (it.runs[0]..=it.runs[1]).contains(&middle))
    };
    (points.iter().map(|it| it.1).collect(), points.windows(2).map(under).collect())
}

/// Marks the `values` over `limit`, and those beside them down to half of it.
fn beyond(values: impl Iterator<Item = f64>, limit: f64) -> Vec<bool> {
    let values: Vec<f64> = values.collect();
    let stretches = values.chunk_by(|a, b| a.min(*b) > limit / 2.0);
    stretches
        .flat_map(|it| std::iter::repeat_n(it.iter().any(|&it| it > limit), it.len()))
        .collect()
}

/// The first and last point of each run of marked segments.
fn spans(marks: &[bool]) -> Vec<[u32; 2]> {
    let (mut spans, mut first) = (Vec::new(), 0);
    for run in marks.chunk_by(|a, b| a == b) {
        if run[0] {
            spans.push([first, first + run.len() as u32]);
        }
        first += run.len() as u32;
    }
    spans
}
