//! The surface as an orienteering map.

mod curves;
mod overview;
mod symbols;

use terrain_relf::{Contour, Stream, StreamEnd, Survey, Terrain};

use self::curves::{Curve, area};
use self::symbols::{BLACK, BLUE, LAKE, Sign, TINTS};
use crate::frame::{Footer, Frame, key, round_down, wiggle};
use crate::scene::{Bounds, Color, Key, Layer, Path, Pen, Point, Sheet, point};
use crate::threads;

/// The most points of contour line for each sample of an overview. More would hide the ground.
const OVERVIEW_CONTOUR_DENSITY: f64 = 0.2;

/// Paints in the order of the printing inks: yellow, green, paving, brown, blue and black.
pub(super) fn draw(survey: &Survey) -> Sheet {
    let frame = Frame::new(&survey.samples.window());
    let is_overview = survey.samples.window().step()[0] > Survey::MAX_DETAILED_STEP;
    let mut map = Map { survey, frame, is_overview, layer: Layer::default(), legend: Vec::new() };
    map.ground();
    let interval = map.contours();
    map.water();
    map.north_lines();
    map.ways();
    map.buildings();
    map.features();

    let [x, y] = survey.samples.window().point([0; 2]);
    let contours = interval.map(|interval| format!("Contours every {interval} m  ·  "));
    let note = format!("{}South-west corner {x}, {y}", contours.unwrap_or_default());
    let footer = Footer { scale: frame.scale, unit: "m", note };
    footer.sheet(map.layer, frame.size, map.legend, frame.projection().joining_up())
}

/// A map in the making. Each stage adds what it drew to the legend.
struct Map<'a> {
    survey: &'a Survey,
    frame: Frame,
    /// Whether samples lie too far apart for patches of terrain to have outlines.
    is_overview: bool,
    layer: Layer,
    legend: Vec<Key>,
}

impl Map<'_> {
    fn explain(&mut self, label: &str, draw: impl FnOnce(&mut Layer)) {
        self.legend.push(key(label, Color::WHITE, draw));
    }

    fn ground(&mut self) {
        let samples = &self.survey.samples;
        let mut is_present = [false; 256];
        samples.terrain().for_each(|&terrain| is_present[terrain as usize] = true);
        self.layer.fill(Path::new().rectangle(self.frame.bounds()), Color::WHITE);
        if is_present[Terrain::Wood as usize] {
            self.explain("Wood", |_| {});
        }
        let present = TINTS.into_iter().filter(|tint| is_present[tint.0 as usize]);
        if self.is_overview {
            self.layer.image(overview::ground(samples, &self.frame), Point::ZERO);
            let lake = is_present[Terrain::Lake as usize].then_some((Terrain::Lake, "Lake", LAKE));
            self.legend
                .extend(present.chain(lake).map(|(_, label, color)| key(label, color, |_| {})));
            return;
        }
        let mut tints = Vec::from_iter(present.map(|tint| (tint, Vec::new())));
        threads::each(&mut tints, |_, (tint, rings)| *rings = samples.outlines(&[tint.0]));
        for ((_, label, color), rings) in tints {
            self.layer.fill(area(&self.frame, &rings), color);
            self.legend.push(key(label, color, |_| {}));
        }
    }

    /// Draws the contours and returns their interval, unless an overview has room for none.
    fn contours(&mut self) -> Option<f64> {
        let (interval, contours) = self.roomy_contours()?;
        if self.is_overview && contours.is_empty() {
            return None;
        }
        let pen = if self.is_overview { symbols::faint_contour_pen } else { symbols::contour_pen };
        for contour in contours {
            let Some(curve) = Curve::new(&self.frame, &contour.points) else { continue };
            self.layer.stroke(curve.add_to(Path::new()), pen(contour.is_index));
            if !self.is_overview && curve.is_clockwise() && (8..80).contains(&curve.points.len()) {
                self.layer.stroke(slope_tags(&curve), pen(false));
            }
        }
        self.explain("Contours", |layer| {
            for (y, is_index) in [(-6.0, false), (6.0, true)] {
                layer.stroke(wiggle(y), pen(is_index));
            }
        });
        Some(interval)
    }

    /// The contours at the survey's interval, which is doubled until the lines have room.
    fn roomy_contours(&self) -> Option<(f64, Vec<Contour>)> {
        let Survey { samples, contour_interval, .. } = self.survey;
        let most_points = OVERVIEW_CONTOUR_DENSITY * samples.window().count() as f64;
        let attempt = |interval| {
            let contours = samples.contours(interval).ok()?;
            let points: usize = contours.iter().map(|contour| contour.points.len()).sum();
            (!self.is_overview || points as f64 <= most_points).then_some((interval, contours))
        };
        let intervals = std::iter::successors(Some(*contour_interval), |last| Some(last * 2.0));
        // Once the interval passes the highest ground, only the contour at 0 is left.
        let highest = samples.ground().fold(0.0, |most: f64, height| most.max(height.abs()));
        let widest = contour_interval.max(2.0 * highest);
        intervals.take_while(|&interval| interval <= widest).find_map(attempt)
    }

    fn water(&mut self) {
        let Survey { streams, samples, .. } = self.survey;
        for stream in streams {
            let line: Vec<_> =
                stream.points.iter().map(|at| at.map(|metres| metres as f64)).collect();
            let runs = self.frame.clip(&line);
            let path = runs.iter().fold(Path::new(), |path, run| path.curve(run));
            self.layer.stroke(path, symbols::stream_pen());
            if let (StreamEnd::Marsh, Some(&end)) = (stream.end, stream.points.last()) {
                let radius = (f64::from(Stream::MARSH_RADIUS) * self.frame.scale).max(6.0);
                symbols::marsh(&mut self.layer, self.frame.spot(end), radius as f32);
            }
        }
        // An overview has its lakes already, among the colours of the ground.
        let shores = if self.is_overview { Vec::new() } else { samples.outlines(&[Terrain::Lake]) };
        self.layer.shape(area(&self.frame, &shores), LAKE, symbols::bank_pen());

        if !shores.is_empty() {
            self.legend.push(key("Lake", LAKE, |_| {}));
        }
        if !streams.is_empty() {
            self.explain("Stream", |layer| layer.stroke(wiggle(0.0), symbols::stream_pen()));
        }
        if streams.iter().any(|stream| stream.end == StreamEnd::Marsh) {
            self.explain("Marsh", |layer| symbols::marsh(layer, Point::ZERO, 12.0));
        }
    }

    fn north_lines(&mut self) {
        let spacing = 3.0 * round_down(200.0 / self.frame.scale);
        for x in self.frame.meridians(spacing).filter(|&x| x > 10.0) {
            let x = x.floor() + 0.5;
            let line = Path::new().line([point(x, 10.0), point(x, self.frame.size[1] as f32)]);
            self.layer.stroke(line, Pen::new(BLUE.mix(BLACK, 0.55), 1.0));
            let head = [(0.0, 3.0), (9.0, 34.0), (0.0, 27.0), (-9.0, 34.0)];
            self.layer.fill(Path::new().polygon(head.map(|(side, y)| point(x + side, y))), BLACK);
        }
    }

    fn ways(&mut self) {
        let Survey { paths, roads, .. } = self.survey;
        for run in paths.iter().flat_map(|path| self.frame.clip(path)) {
            self.layer.stroke(Path::new().line(run), symbols::path_pen());
        }
        if !paths.is_empty() {
            self.explain("Path", |layer| layer.stroke(wiggle(0.0), symbols::path_pen()));
        }
        let runs: Vec<_> = roads.iter().flat_map(|road| self.frame.clip(road)).collect();
        if !runs.is_empty() {
            symbols::roads(&mut self.layer, runs.into_iter().fold(Path::new(), Path::line));
            self.explain("Road", |layer| symbols::roads(layer, wiggle(0.0)));
        }
    }

    fn buildings(&mut self) {
        for building in &self.survey.buildings {
            let [[west, south], [east, north]] = building.corners();
            let corner = self.frame.place([west, north]);
            let bounds = Bounds::new(corner, self.frame.place([east, south]) - corner);
            self.layer.fill(Path::new().rectangle(bounds), BLACK);
        }
        let sample = Bounds::new(Point::ZERO, Point::ZERO).grown(9.0);
        if !self.survey.buildings.is_empty() {
            self.explain("Building", |layer| layer.fill(Path::new().rectangle(sample), BLACK));
        }
    }

    fn features(&mut self) {
        let size = (self.frame.scale as f32 / 2.0).sqrt().clamp(0.5, 1.5);
        for (sign, label) in Sign::ALL {
            let mut is_present = false;
            for landmark in
                self.survey.features.iter().filter(|&landmark| Sign::of(landmark) == Some(sign))
            {
                let at = self.frame.spot(landmark.position);
                sign.draw(&mut self.layer, at, size, landmark.cave_mouth.unwrap_or(0.0));
                is_present = true;
            }
            if is_present {
                self.explain(label, |layer| sign.draw(layer, Point::ZERO, 1.0, 0.0));
            }
        }
    }
}

/// Two short lines that point into a hollow, which would otherwise look like a hill.
fn slope_tags(Curve { points, .. }: &Curve) -> Path {
    [1, points.len() / 2 + 1].into_iter().fold(Path::new(), |path, index| {
        let (from, to) = (points[index], points[index + 1]);
        let foot = from.lerp(to, 0.5);
        path.line([foot, foot - (to - from).left().unit() * 5.5])
    })
}
