//! What can be said of a place without solving anything: the outline of the land, where mountains
//! are pushed up, and the climate's slow changes. Lengths here are in nodes of level 0.

use terrain_core::{Stream, Window, math};

use super::plates::{Locator, Plate};
use crate::LandConfig;
use crate::curves::{bell, ease, greater, held, length, lesser, mix};
use crate::lattice::{BASE_SPACING, Layer, Patch, Rect};
use crate::pattern::Pattern;

/// Nodes in a kilometre.
const KM: f64 = 1000.0 / BASE_SPACING;

/// No land comes nearer than this to a plate's border.
const MOAT: f32 = 2.0;

knobs! {
    /// A plate's side, in breadths of a continent.
    PLATE = 1.7;
    /// How far the borders wander, in sides of a plate.
    WANDER = 0.55;
    /// How far from a border the coast lies, in sides of a plate, and how deep the crust is there.
    RIFT_WIDTH = 0.07;
    RIFT_DEPTH = 0.17;
    BAYS = 0.25;
    BAY_WAVE = 0.25;
    ORO_LO = -0.3;
    ORO_HI = 0.15;
    HILL_LO = -0.3;
    HILL_HI = 0.35;
    SUTURE_ROUGH = 0.22;
    COAST_WAVE = 0.95;
    COAST_ROUGH = 0.66;
    /// How far the outline and the ranges are bent, in breadths of a continent.
    BEND = 0.22;
    /// How much the largest pattern gathers the land into some parts of the world.
    GATHER = 0.2;
    /// How much a range lifts the crust. It makes peninsulas and chains of islands.
    RANGE_LIFT = 0.16;
    RANGE_WAVE = 700.0;
    RANGE_WIDTH = 0.07;
    /// Steepness of plains, hills, foothills, plateaus and ranges.
    PLAIN = 0.007;
    HILLS = 0.045;
    FOOTHILLS = 0.03;
    PLATEAU = 0.17;
 BEDS = 26.0;
 PLATEAU_AT = 0.2;
 CAP = 700.0;
    RANGE = 0.2;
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
    /// The node whose south-west corner is the origin.
    pub(crate) home: [i64; 2],
    /// The side of a plate.
    side: f64,
    breadth: f64,
    /// The height of the crust at the shore.
    shore: f32,
    /// How far from a plate's border the coast lies at the least, in sides of a plate.
    rift_width: f32,
    mountains: f32,
    ruggedness: f32,
    rainfall: f32,
    warmth: f32,
    wander: [Pattern; 2],
    bend: [Pattern; 2],
    gathering: Pattern,
    outline: Pattern,
    bays: Pattern,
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
    mottle: Pattern,
}

/// The crust at one point. Its heights have no unit.
pub(super) struct Crust {
    /// Its plate, unless it is in a moat.
    owner: Option<Plate>,
    /// Its height if there were no plates, and what the nearest border leaves of that.
    broad: f32,
    rift: f32,
    /// What bays, islands and ranges add to either.
    fine: f32,
    /// Whatever the patterns say, the moat is deep.
    ceiling: f32,
    /// From 0 to 1: how much of a range is here, and how much of its foothills.
    pub(super) range: f32,
    pub(super) foothills: f32,
    /// How far it is from the line that a range would follow, with a sign for the side.
    suture: f32,
}

impl Crust {
    /// Its height above a `shore`.
    fn height(&self, shore: f32) -> f32 {
        /// The heights within which the two are rounded into each other, so that no crease shows.
        const ROUNDING: f32 = 0.06;
        let (broad, rift) = (self.broad - shore, self.rift);
        let lower = (broad + rift - length([broad - rift, ROUNDING])) / 2.0;
        lesser(lower + self.fine, self.ceiling)
    }
}

impl Geography {
    pub(crate) fn new(stream: Stream, config: &LandConfig) -> Self {
        let breadth = config.continents * KM;
        let side = f64::from(*PLATE) * breadth;
        let pattern =
            |name, wavelength, octaves| Pattern::new(stream.stream(name), wavelength, octaves);
        let coast = f64::from(*COAST_WAVE) * breadth;
        let survey = |samples| Window::new([0.0; 2], [samples; 2]).with_step(0.37 * side);
        let mut geography = Self {
            stream: stream.stream("continents"),
            lakes: config.lakes as f32,
            side,
            breadth,
            shore: 0.0,
            home: [0; 2],
            rift_width: *RIFT_WIDTH * (config.sea / 0.56 * config.sea / 0.56).min(1.0) as f32,
            mountains: config.mountains as f32,
            ruggedness: config.ruggedness as f32,
            rainfall: config.rainfall as f32,
            warmth: config.warmth as f32,
            wander: ["wander east", "wander north"].map(|name| pattern(name, 0.9 * side, 4)),
            bend: ["bend east", "bend north"].map(|name| pattern(name, 0.6 * breadth, 3)),
            gathering: pattern("gathering", 3.1 * side, 1),
            outline: pattern("outline", coast, 2),
            bays: Pattern::rough(
                stream.stream("bays"),
                f64::from(*BAY_WAVE) * breadth,
                5,
                (*COAST_ROUGH).into(),
            ),
            rifts: pattern("rifts", 0.45 * side, 2),
            sutures: Pattern::rough(
                stream.stream("sutures"),
                f64::from(*RANGE_WAVE) * KM,
                3,
                (*SUTURE_ROUGH).into(),
            ),
            orogeny: pattern("orogeny", 520.0 * KM, 2),
            massifs: pattern("massifs", 55.0 * KM, 3),
            hills: pattern("hills", 170.0 * KM, 4),
            plateaus: pattern("plateaus", 260.0 * KM, 3),
            caprock: pattern("caprock", 210.0 * KM, 2),
            rain_belts: pattern("rain", 1100.0 * KM, 3),
            zones: pattern("zones", 3400.0 * KM, 2),
            mottle: Pattern::rough(stream.stream("mottle"), 70.0 * KM, 4, 0.85),
            winds: pattern("winds", 4000.0 * KM, 1),
        };
        geography.shore = geography.shore_for(config.sea, &survey(64));
        geography.home = super::home::find(&geography, &survey(32));
        geography
    }

    /// The shore that leaves `share` of the world under the sea, found by bisection.
    fn shore_for(&self, share: f64, survey: &Window<2>) -> f32 {
        let crust = self.crust(survey);
        let [_, shore] = (0..12).fold([-1.5, 1.5], |[low, high]: [f32; 2], _| {
            let shore = (low + high) / 2.0;
            let sea = crust.iter().filter(|it| it.height(shore) < 0.0).count();
            if (sea as f64) < share * crust.len() as f64 { [shore, high] } else { [low, shore] }
        });
        shore
    }

    pub(super) fn height(&self, crust: &Crust) -> f32 {
        crust.height(self.shore)
    }

    pub(super) fn crust(&self, window: &Window<2>) -> Vec<Crust> {
        let moved = |by: &[Pattern; 2], reach: f64| -> Vec<[f64; 2]> {
            let shifts = by[0].over(window).into_iter().zip(by[1].over(window));
            let step = |([x, y], (east, north)): ([f64; 2], (f32, f32))| {
                [x + reach * f64::from(east), y + reach * f64::from(north)]
            };
            window.points().zip(shifts).map(step).collect()
        };
        let mut locator = Locator::new(self.stream);
        let wandered = moved(&self.wander, f64::from(*WANDER) * self.side).into_iter();
        let places: Vec<_> =
            wandered.map(|point| locator.locate(point.map(|it| it / self.side))).collect();
        // Each plate reads the rifts' widths from a place of its own, so facing coasts do not match.
        let own = |(point, (plate, _)): ([f64; 2], &(Plate, f64))| {
            [0, 1].map(|axis| point[axis] + 7.3 * self.side * plate[axis].rem_euclid(5) as f64)
        };
        let rifts = self.rifts.at_each(&window.points().zip(&places).map(own).collect::<Vec<_>>());

        let bent = moved(&self.bend, f64::from(*BEND) * self.breadth);
        let (outline, gathering) = (self.outline.at_each(&bent), self.gathering.over(window));
        let (bays, ranges) = (self.bays.over(window), self.ranges(window, &bent));
        let crust = |(index, (plate, inside)): (usize, (Plate, f64))| {
            let [range, foothills, suture] = ranges[index];
            let widening = greater(1.0 + 1.4 * rifts[index], 0.7);
            let from_moat = (inside * self.side) as f32 - MOAT;
            let ashore =
                inside as f32 / (self.rift_width * widening * widening) * (1.0 + 1.3 * bays[index]);
            Crust {
                owner: (from_moat > 0.0).then_some(plate),
                broad: outline[index] + *GATHER * gathering[index] + *RANGE_LIFT * foothills,
                rift: *RIFT_DEPTH * (1.6 * ashore * ashore / (0.6 + ashore) - 1.0),
                fine: *BAYS * bays[index] + 0.5 * *RANGE_LIFT * range * lesser(ashore, 1.0),
                ceiling: 0.004 * greater(from_moat, 0.0) * from_moat - 0.085,
                range,
                foothills,
                suture,
            }
        };
        places.into_iter().enumerate().map(crust).collect()
    }

    fn ranges(&self, window: &Window<2>, bent: &[[f64; 2]]) -> Vec<[f32; 3]> {
        let sutures = self.sutures.at_each(bent).into_iter().zip(self.orogeny.over(window));
        let range = |(suture, orogeny): (f32, f32)| {
            let strength = ease(orogeny, [*ORO_LO, *ORO_HI]);
            let width = *RANGE_WIDTH * (0.6 + 0.7 * strength);
            [strength * bell(suture, width), strength * bell(suture, 2.6 * width), suture]
        };
        sutures.map(range).collect()
    }

    /// A rectangle that holds all of the plate's land and shelf, with ocean all round.
    pub(super) fn bounds(&self, plate: Plate) -> Rect {
        const STRIDE: i64 = 8;
        /// No part of a plate is further than this from the middle of its square, in sides.
        const REACH: f64 = 1.7;
        let stride = |sides: f64| (sides * self.side / STRIDE as f64).floor() as i64;
        let survey = Rect::between(
            plate.map(|index| stride(index as f64 + 0.5 - REACH)),
            plate.map(|index| stride(index as f64 + 0.5 + REACH)),
        );
        let crust = self.crust(&survey.window().with_step(STRIDE as f64));
        let is_high = |index: &usize| {
            crust[*index].owner == Some(plate) && crust[*index].height(self.shore) > -1.5 * *SHELF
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
        let owners = self.crust(&rect.window()).into_iter().filter_map(|crust| crust.owner);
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
            let Crust { range, foothills, suture, .. } = crust[index];
            let height = crust[index].height(self.shore);
            let massif = held(1.0 + 1.3 * massifs[index], 0.3, 1.6);
            let hilly = ease(
                hills[index] + 0.3 * massifs[index] + 0.4 * (self.ruggedness - 1.0),
                [*HILL_LO, *HILL_HI],
            );
            let plateau =
                ease(plateaus[index], [*PLATEAU_AT, *PLATEAU_AT + 0.08]) * ease(height, [0.0, 0.1]);
            let lowland = mix(*PLAIN, *HILLS, hilly * hilly) * self.ruggedness.sqrt();
            let highland = (*RANGE * range + *FOOTHILLS * foothills) * massif * self.mountains;
            patch[Layer::Steepness][index] = greater(lowland + highland, *PLATEAU * plateau);
            patch[Layer::Caprock][index] = (*CAP + 900.0 * caprock[index])
                * (0.5 + 0.5 * self.mountains)
                + 9000.0
                    * self.mountains
                    * (range * range + 0.3 * (1.0 - ease(plateaus[index], [-0.1, 0.2])));
            patch[Layer::Strata][index] = *BEDS * suture + 0.5 * massifs[index];
            patch[Layer::Ground][index] = floor(height * (1.0 + 0.7 * foothills));
        }
        patch[Layer::Mottle] = self.mottle.over(&window);
        patch[Layer::Rain] =
            self.rain_belts.over(&window).into_iter().map(|it| self.rain(it)).collect();
        patch[Layer::Warmth] =
            self.zones.over(&window).into_iter().map(|it| self.temperature(it)).collect();
        (patch, crust.iter().map(|it| it.owner).collect())
    }

    /// Metres of rain in a year on a flat coast that faces the wind.
    fn rain(&self, belt: f32) -> f32 {
        let wetness = greater(1.0 + 1.35 * belt, 0.3);
        1.25 * self.rainfall * wetness * wetness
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

    /// At each point of `window`, 0 for a temperate climate and less for any other.
    pub(super) fn mildness(&self, window: &Window<2>) -> Vec<f32> {
        let climates = self.zones.over(window).into_iter().zip(self.rain_belts.over(window));
        climates.map(|(zone, belt)| -5.0 * (zone + 0.04).abs() - 3.0 * (belt - 0.1).abs()).collect()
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
