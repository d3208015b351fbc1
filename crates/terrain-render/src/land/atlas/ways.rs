//! Roads, with their bridges and tunnels.

use terrain_land::{Road, RoadKind};

use super::{Map, thinned};
use crate::frame::wiggle;
use crate::scene::{Color, Path, Pen};
use crate::shading::smoothstep;

const CASING: Color = Color::rgb(0x4d433c);

/// The steps in metres between which roads change from one line to a band between two.
const CASED: [f32; 2] = [10.0, 40.0];

/// How a class of road is drawn.
struct Class {
    label: &'static str,
    /// The step in metres at which it has faded from the map.
    last_step: f32,
    /// Its colour and pixels as one line, and as a band.
    line: (Color, f32),
    band: (Color, f32),
}

/// From the least to the greatest, which is the order of painting.
const CLASSES: [Class; 4] = [
    Class { label: "Street", last_step: 14.0, line: (CASING, 0.5), band: (Color::WHITE, 1.1) },
    Class {
        label: "Lane",
        last_step: 420.0,
        line: (Color::rgb(0x7d6657), 0.75),
        band: (Color::WHITE, 1.6),
    },
    Class {
        label: "Road",
        last_step: 900.0,
        line: (Color::rgb(0xb8603c), 1.1),
        band: (Color::rgb(0xfbe27a), 2.3),
    },
    Class {
        label: "Highway",
        last_step: 2200.0,
        line: (Color::rgb(0xc24a36), 1.5),
        band: (Color::rgb(0xf0955a), 3.0),
    },
];

fn class_of(road: &Road) -> usize {
    match road.kind {
        RoadKind::Street => 0,
        RoadKind::Road => 2,
        RoadKind::Highway => 3,
        _ => 1,
    }
}

impl Class {
    /// The pens of the casing, if it has one, and of the road itself.
    fn pens(&self, step: f32, metres: f32) -> (Option<Pen>, Pen) {
        if step < CASED[1] {
            let width = (self.band.1 * (0.7 + 0.3 * smoothstep(CASED[1], CASED[0], step)))
                .max(metres / step);
            return (Some(Pen::new(CASING, width + 1.3)), Pen::new(self.band.0, width));
        }
        let strength = smoothstep(self.last_step, 0.1 * self.last_step, step);
        (None, Pen::new(self.line.0, self.line.1 * (0.35 + 0.65 * strength)))
    }
}

impl Map<'_> {
    /// All casings go under all roads, so that junctions are open.
    pub(super) fn roads(&mut self) {
        let mut roads = Vec::from_iter(self.survey.roads.iter().map(|road| (class_of(road), road)));
        roads.retain(|&(class, _)| self.step < CLASSES[class].last_step);
        roads.sort_by_key(|it| it.0);
        let mut fills = Vec::new();
        for &(class, road) in &roads {
            let (casing, pen) = CLASSES[class].pens(self.step, road.width);
            let (mut open, mut start) = (Path::new(), 0);
            let tunnels = Vec::from_iter(road.tunnels.iter().filter(|&&it| self.shows(road, it)));
            for &[first, last] in tunnels {
                open = self.stretch(open, road, [start, first]);
                let dashed = Pen::new(CASING, pen.width.min(1.3)).dashed(&[3.0, 3.5]);
                self.layer.stroke(self.stretch(Path::new(), road, [first, last]), dashed);
                start = last;
            }
            let open = self.stretch(open, road, [start, road.points.len() as u32 - 1]);
            if let Some(casing) = casing {
                road.bridges.iter().for_each(|&bridge| self.parapets(road, bridge, casing.width));
                self.layer.stroke(open.clone(), casing);
            }
            fills.push((open, pen));
        }
        fills.into_iter().for_each(|(path, pen)| self.layer.stroke(path, pen));

        roads.dedup_by_key(|it| it.0);
        for class in roads.into_iter().rev().map(|it| &CLASSES[it.0]) {
            let (casing, pen) = class.pens(self.step, 0.0);
            self.explain(class.label, |layer| {
                casing.into_iter().chain([pen]).for_each(|pen| layer.stroke(wiggle(0.0), pen));
            });
        }
    }

    /// Whether a bridge or a tunnel is long enough to draw.
    fn shows(&self, road: &Road, ends: [u32; 2]) -> bool {
        let [from, to] = ends.map(|it| self.place(road.points[it as usize]));
        (to - from).length() > 3.0
    }

    /// `path` with a part of `road`, without what is far off the map.
    fn stretch(&self, path: Path, road: &Road, [first, last]: [u32; 2]) -> Path {
        let points = road.points.get(first as usize..=last as usize).unwrap_or_default();
        let runs = self.frame.clip(&Vec::from_iter(points.iter().map(|&[x, y, _]| [x, y])));
        // Near, the line must lie on the ground that was shaped for it. Far, it is rounded.
        runs.into_iter().fold(path, |path, run| match self.step < 4.0 {
            true => path.line(run),
            false => path.curve(&thinned(run, 2.0)),
        })
    }

    /// The sign of a bridge: a line on each side, turned out at its ends.
    fn parapets(&mut self, road: &Road, ends @ [first, last]: [u32; 2], width: f32) {
        if !self.shows(road, ends) {
            return;
        }
        let points = Vec::from_iter(
            road.points[first as usize..=last as usize].iter().map(|&it| self.place(it)),
        );
        let end = points.len() - 1;
        let heading = |at: usize| (points[end.min(at + 1)] - points[at.saturating_sub(1)]).unit();
        for side in [-1.0, 1.0] {
            let beside = |at: usize| points[at] + heading(at).left() * (side * (width / 2.0 + 0.4));
            let wing = |at: usize, out: f32| {
                beside(at) + (heading(at).left() * side + heading(at) * out) * 2.2
            };
            let line =
                [wing(0, -1.0)].into_iter().chain((0..=end).map(beside)).chain([wing(end, 1.0)]);
            self.layer.stroke(Path::new().line(line), Pen::new(CASING, 1.1));
        }
    }
}
