//! What can be said of a place without solving anything: the outline of the land, where mountains
//! are pushed up, and the climate's slow changes. Lengths here are in nodes of level 0.

use terrain_core::{Stream, Window, math};

use super::plates::{Locator, Plate};
use crate::LandConfig;
use crate::curves::{bell, ease, greater, held, lesser, mix};
use crate::lattice::{BASE_SPACING, Layer, Patch, Rect};
use crate::pattern::Pattern;

/// Nodes in a kilometre.
const KM: f64 = 1000.0 / BASE_SPACING;

/// No land comes nearer than this to a plate's border.
const MOAT: f32 = 2.0;

knobs! {
    /// A plate's side, in breadths of a continent.
    PLATE = 1.5;
    /// How far the borders wander, in sides of a plate.
    WANDER = 0.55;
    /// How far from a border the land begins to sink, in sides of a plate, and how deep it sinks.
    RIFT_WIDTH = 0.13;
    RIFT_DEPTH = 0.45;
    COAST_WAVE = 0.95;
    COAST_ROUGH = 0.56;
    /// How far the outline and the ranges are bent, in breadths of a continent.
    BEND = 0.22;
    /// How much the largest pattern gathers the land into some parts of the world.
    GATHER = 0.5;
    /// How much a range lifts the crust. It makes peninsulas and chains of islands.
    RANGE_LIFT = 0.16;
    RANGE_WAVE = 620.0;
    RANGE_WIDTH = 0.085;
    /// Steepness of plains, hills, foothills, plateaus and ranges.
    PLAIN = 0.006;
    HILLS = 0.05;
    FOOTHILLS = 0.04;
    PLATEAU = 0.2;
    RANGE = 0.22;
    /// The crust's depth below the shore at which the shelf ends.
    SHELF = 0.07;
}

/// The depths of the shelf's edge and of the deep sea floor, in metres.
const SHELF_DEPTH: f32 = 130.0;
const ABYSS_DEPTH: f32 = 4200.0;

#[derive(Debug)]
pub(crate) struct Geography {
    pub(super) stream: Stream,
    pub(super) lakes: f32,
    /// The side of a plate.
    side: f64,
    breadth: f64,
    /// The height of the crust at the shore.
    shore: f32,
    mountains: f32,
    ruggedness: f32,
    rainfall: f32,
    warmth: f32,
    wander: [Pattern; 2],
    bend: [Pattern; 2],
    gathering: Pattern,
    outline: Pattern,
    rifts: Pattern,
    /// Ranges follow the lines along which this is 0.
    sutures: Pattern,
    orogeny: Pattern,
    massifs: Pattern,
    hills: Pattern,
    plateaus: Pattern,
    caprock: Pattern,
    rain_belts: Pattern,
    zones: Pattern,
    winds: Pattern,
}

/// The crust at some points.
struct Crust {
    /// Above the shore on land. It has no unit.
    heights: Vec<f32>,
    /// The plate of each point, unless it is in a moat.
    owners: Vec<Option<Plate>>,
    /// From 0 to 1: how much of a range is here, and how much of its foothills.
    ranges: Vec<[f32; 2]>,
}

impl Geography {
    pub(crate) fn new(stream: Stream, config: &LandConfig) -> Self {
        let breadth = config.continents * KM;
        let side = f64::from(*PLATE) * breadth;
        let pattern =
            |name, wavelength, octaves| Pattern::new(stream.stream(name), wavelength, octaves);
        let coast = f64::from(*COAST_WAVE) * breadth;
        let mut geography = Self {
            stream: stream.stream("continents"),
            lakes: config.lakes as f32,
            side,
            breadth,
            shore: 0.0,
            mountains: config.mountains as f32,
            ruggedness: config.ruggedness as f32,
            rainfall: config.rainfall as f32,
            warmth: config.warmth as f32,
            wander: ["wander east", "wander north"].map(|name| pattern(name, 0.9 * side, 4)),
            bend: ["bend east", "bend north"].map(|name| pattern(name, 0.6 * breadth, 3)),
            gathering: pattern("gathering", 3.1 * side, 1),
            outline: Pattern::rough(stream.stream("outline"), coast, 7, (*COAST_ROUGH).into()),
            rifts: pattern("rifts", 0.7 * side, 2),
            sutures: Pattern::rough(stream.stream("sutures"), f64::from(*RANGE_WAVE) * KM, 3, 0.3),
            orogeny: pattern("orogeny", 520.0 * KM, 2),
            massifs: pattern("massifs", 55.0 * KM, 3),
            hills: pattern("hills", 170.0 * KM, 4),
            plateaus: pattern("plateaus", 260.0 * KM, 3),
            caprock: pattern("caprock", 210.0 * KM, 2),
            rain_belts: pattern("rain", 1100.0 * KM, 3),
            zones: pattern("zones", 2600.0 * KM, 2),
            winds: pattern("winds", 4000.0 * KM, 1),
        };
        geography.shore = geography.crust_under(config.sea);
        geography
    }

    /// The height of crust that `share` of the world is lower than.
    fn crust_under(&self, share: f64) -> f32 {
        const SAMPLES: u32 = 64;
        let survey = Window::new([0.0; 2], [SAMPLES; 2]).with_step(0.37 * self.side);
        let mut heights = self.crust(&survey).heights;
        let rank = (share * heights.len() as f64) as usize;
        *heights.select_nth_unstable_by(rank, f32::total_cmp).1
    }

    fn crust(&self, window: &Window<2>) -> Crust {
        let moved = |by: &[Pattern; 2], reach: f64| -> Vec<[f64; 2]> {
            let shifts = by[0].over(window).into_iter().zip(by[1].over(window));
            let step = |([x, y], (east, north)): ([f64; 2], (f32, f32))| {
                [x + reach * f64::from(east), y + reach * f64::from(north)]
            };
            window.points().zip(shifts).map(step).collect()
        };
        let bent = moved(&self.bend, f64::from(*BEND) * self.breadth);
        let (outline, gathering) = (self.outline.at_each(&bent), self.gathering.over(window));
        let (rifts, ranges) = (self.rifts.over(window), self.ranges(window, &bent));

        let mut locator = Locator::new(self.stream);
        let wandered = moved(&self.wander, f64::from(*WANDER) * self.side);
        let (heights, owners) = (wandered.into_iter().enumerate())
            .map(|(index, point)| {
                let (plate, inside) = locator.locate(point.map(|it| it / self.side));
                let rift = 1.0
                    - lesser(
                        inside as f32 / (*RIFT_WIDTH * (1.0 + 1.5 * greater(rifts[index], -0.45))),
                        1.0,
                    );
                let height = outline[index]
                    + *GATHER * gathering[index]
                    + *RANGE_LIFT * (0.6 * ranges[index][0] + 0.4 * ranges[index][1])
                    - *RIFT_DEPTH * rift * rift;
                // Whatever the patterns say, the moat is deep.
                let from_moat = (inside * self.side) as f32 - MOAT;
                let ceiling = 0.04 * from_moat - 0.12;
                (lesser(height - self.shore, ceiling), (from_moat > 0.0).then_some(plate))
            })
            .unzip();
        Crust { heights, owners, ranges }
    }

    fn ranges(&self, window: &Window<2>, bent: &[[f64; 2]]) -> Vec<[f32; 2]> {
        let sutures = self.sutures.at_each(bent).into_iter().zip(self.orogeny.over(window));
        let range = |(suture, orogeny): (f32, f32)| {
            let strength = ease(orogeny, [-0.22, 0.22]);
            let width = *RANGE_WIDTH * (0.6 + 0.7 * strength);
            [strength * bell(suture, width), strength * bell(suture, 2.6 * width)]
        };
        sutures.map(range).collect()
    }

    /// A rectangle that holds all of the plate's land and shelf, with ocean all round.
    pub(super) fn bounds(&self, plate: Plate) -> Rect {
        const STRIDE: i64 = 6;
        /// No part of a plate is further than this from the middle of its square, in sides.
        const REACH: f64 = 1.7;
        let stride = |sides: f64| (sides * self.side / STRIDE as f64).floor() as i64;
        let survey = Rect::between(
            plate.map(|index| stride(index as f64 + 0.5 - REACH)),
            plate.map(|index| stride(index as f64 + 0.5 + REACH)),
        );
        let crust = self.crust(&survey.window().with_step(STRIDE as f64));
        let is_high = |index: &usize| {
            crust.owners[*index] == Some(plate) && crust.heights[*index] > -2.0 * *SHELF
        };
        let high =
            (0..survey.count()).filter(is_high).map(|it| survey.node(it).map(|it| it * STRIDE));
        let [min, max] = high.fold([[i64::MAX; 2], [i64::MIN; 2]], |[min, max], [x, y]| {
            [[min[0].min(x), min[1].min(y)], [max[0].max(x), max[1].max(y)]]
        });
        if min[0] > max[0] {
            return Rect { min: survey.min.map(|index| index * STRIDE), size: [3; 2] };
        }
        Rect::between(min, max).grown(STRIDE + 2)
    }

    /// The plates that hold a node of `rect`, in order.
    pub(crate) fn plates(&self, rect: Rect) -> Vec<Plate> {
        let owners = self.crust(&rect.window()).owners.into_iter().flatten();
        std::collections::BTreeSet::from_iter(owners).into_iter().collect()
    }

    /// The nodes of `rect` before any water runs, and the plate of each. The ground is the sea floor,
    /// or a rough guess at the land that says only which way is inland.
    pub(super) fn unsolved(&self, rect: Rect) -> (Patch, Vec<Option<Plate>>) {
        let window = rect.window();
        let mut patch = Patch::new(rect, &Layer::ALL);
        let crust = self.crust(&window);
        let [massifs, hills, plateaus, caprock] =
            [&self.massifs, &self.hills, &self.plateaus, &self.caprock].map(|it| it.over(&window));
        for index in 0..rect.count() {
            let (height, [range, foothills]) = (crust.heights[index], crust.ranges[index]);
            let massif = held(1.0 + 1.3 * massifs[index], 0.3, 1.6);
            let hilly = ease(
                hills[index] + 0.3 * massifs[index] + 0.4 * (self.ruggedness - 1.0),
                [-0.15, 0.4],
            );
            let plateau = ease(plateaus[index], [0.2, 0.3]) * ease(height, [0.0, 0.1]);
            let lowland = mix(*PLAIN, *HILLS, hilly * hilly) * self.ruggedness.sqrt();
            let highland = (*RANGE * range + *FOOTHILLS * foothills) * massif * self.mountains;
            patch[Layer::Steepness][index] = greater(lowland + highland, *PLATEAU * plateau);
            patch[Layer::Caprock][index] = (750.0 + 900.0 * caprock[index])
                * (0.5 + 0.5 * self.mountains)
                + 9000.0
                    * self.mountains
                    * (range * range + 0.3 * (1.0 - ease(plateaus[index], [-0.1, 0.2])));
            patch[Layer::Ground][index] = floor(height * (1.0 + 1.5 * foothills));
        }
        patch[Layer::Rain] =
            self.rain_belts.over(&window).into_iter().map(|it| self.rain(it)).collect();
        patch[Layer::Warmth] =
            self.zones.over(&window).into_iter().map(|it| self.temperature(it)).collect();
        (patch, crust.owners)
    }

    /// Metres of rain in a year on a flat coast that faces the wind.
    fn rain(&self, belt: f32) -> f32 {
        let wetness = greater(1.0 + 1.5 * belt, 0.25);
        1.15 * self.rainfall * wetness * wetness
    }

    fn temperature(&self, zone: f32) -> f32 {
        self.warmth + 13.0 + crate::curves::saturated(48.0 * zone, 24.0)
    }

    /// The way that the wind blows over `plate`, as a unit vector.
    pub(super) fn wind(&self, plate: Plate) -> [f32; 2] {
        let turn = self.winds.at(plate.map(|index| (index as f64 + 0.5) * self.side));
        let (north, east) = math::sin_cos(6.0 * f64::from(turn));
        [east as f32, north as f32]
    }

    /// Nodes that could hold the origin, the best first: well inland, near a range, and mild.
    pub(crate) fn homes(&self) -> Vec<([i64; 2], Plate)> {
        const SIDE: u32 = 32;
        let survey = Window::new([0.0; 2], [SIDE; 2]).with_step((0.37 * self.side).floor());
        let crust = self.crust(&survey);
        let (zones, belts) = (self.zones.over(&survey), self.rain_belts.over(&survey));
        let mut homes: Vec<_> = (survey.points().enumerate())
            .filter(|&(index, _)| crust.heights[index] > 0.0)
            .filter_map(|(index, point)| {
                let merit = lesser(crust.heights[index], 0.2) * 5.0 + crust.ranges[index][1]
                    - 4.0 * zones[index].abs()
                    - 2.0 * belts[index].abs();
                Some((merit, point.map(|it| it as i64), crust.owners[index]?))
            })
            .collect();
        homes.sort_by(|a, b| b.0.total_cmp(&a.0));
        homes.into_iter().map(|(_, node, plate)| (node, plate)).collect()
    }
}

/// The height of the sea floor, in metres, over crust of `height`: a shelf, a slope and an abyss.
fn floor(height: f32) -> f32 {
    if height > 0.0 {
        return 1000.0 * height;
    }
    let beyond = greater(-height - *SHELF, 0.0);
    let slope = beyond * beyond / (beyond * beyond + 0.02);
    -1.0 - SHELF_DEPTH * -height / (*SHELF + beyond) - (ABYSS_DEPTH - SHELF_DEPTH) * slope
}
