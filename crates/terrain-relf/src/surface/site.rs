//! Safe places to put a player or an object.

use std::f64::consts::TAU;

use terrain_core::math;

use crate::area::{bounded, distance, metres, nearest};
use crate::waves::spiral;
use crate::{Area, Building, Feature, Relf, Terrain};

const TRIES: u32 = 2000;
const SEARCH_RADIUS: f64 = 1000.0;
const ABOVE_WATER: f64 = 10.0;
const FROM_SHAFTS: f64 = 7.0;
const FROM_BUILDINGS: f64 = 10.0;

/// The result of a search for a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Site {
    /// The best whole-metre point that was found.
    pub position: [i64; 2],
    /// Whether it meets all five criteria.
    pub is_good: bool,
    /// Whether the ground was cleared to make it so.
    pub is_cleared: bool,
}

/// What is wrong with a place. The order of the fields ranks one place against another.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
struct Faults {
    /// The metres by which it is too low, which no clearing mends.
    too_low: f64,
    /// How many of the other criteria it fails.
    obstacles: usize,
}

impl Relf {
    /// A place near `start` that is at least 10 m above the lakes, on grass, moor or wood, free of
    /// features, 7 m from any shaft and 10 m from any building.
    ///
    /// It tries at most 2,000 points, outwards to 1 km. If none is good, it returns the best.
    pub fn find_good_site(&self, start: [f64; 2]) -> Site {
        let start = start.map(bounded);
        let mut best = (start.map(nearest), Faults { too_low: f64::INFINITY, obstacles: 0 });
        for index in 0..TRIES {
            let radius = SEARCH_RADIUS * f64::from(index) / f64::from(TRIES);
            let heading = spiral(0.0, index, 0.0);
            let spot = [0, 1].map(|axis| nearest(start[axis] + heading[axis] * radius));
            let faults = self.faults(spot);
            if faults == Faults::default() {
                return Site { position: spot, is_good: true, is_cleared: false };
            } else if faults < best.1 {
                best = (spot, faults);
            }
        }
        Site { position: best.0, is_good: false, is_cleared: false }
    }

    /// Finds a place near `start` with [`find_good_site`](Self::find_good_site). If the best is high
    /// enough and only cluttered, it clears an irregular patch of grass there, in the overlay.
    /// Placed things stay.
    pub fn make_good_site(&mut self, start: [f64; 2]) -> Site {
        let site = self.find_good_site(start);
        if site.is_good || self.faults(site.position).too_low > 0.0 {
            return site;
        }
        let center = site.position;
        let buildings = self.buildings_near(center).map(|building| building.position);
        let hidden: Vec<_> = self.shafts_near(center).chain(buildings).collect();
        let patch = self.patch(center);
        let overlay = self.overlay_mut();
        for spot in patch {
            overlay.place_if_free(spot, Terrain::Grass.into());
        }
        for spot in hidden {
            overlay.place_if_free(spot, Feature::None.into());
        }
        Site {
            position: center,
            is_good: self.faults(center) == Faults::default(),
            is_cleared: true,
        }
    }

    fn faults(&self, spot: [i64; 2]) -> Faults {
        let terra = self.terra(metres(spot));
        let too_low = (self.lake_level() + ABOVE_WATER - (terra.height - terra.depth)).max(0.0);
        if too_low > 0.0 {
            return Faults { too_low, obstacles: 0 };
        }
        let failed = [
            !matches!(terra.terrain, Terrain::Grass | Terrain::Moor | Terrain::Wood),
            terra.feature != Feature::None,
            self.shafts_near(spot).next().is_some(),
            self.buildings_near(spot).next().is_some(),
        ];
        Faults { too_low, obstacles: failed.into_iter().filter(|&fails| fails).count() }
    }

    fn shafts_near(&self, spot: [i64; 2]) -> impl Iterator<Item = [i64; 2]> {
        self.features(Area::around(spot, FROM_SHAFTS as u32))
            .filter(|landmark| landmark.feature == Feature::Mine)
            .map(|shaft| shaft.position)
            .filter(move |&shaft| distance(metres(shaft), metres(spot)) < FROM_SHAFTS)
    }

    fn buildings_near(&self, spot: [i64; 2]) -> impl Iterator<Item = Building> {
        self.buildings(Area::around(spot, (FROM_BUILDINGS + Building::SIDE / 2.0) as u32))
            .filter(move |building| building.distance(metres(spot)) < FROM_BUILDINGS)
    }

    /// The dry points of a blob, whose radius swells and shrinks with three harmonics.
    fn patch(&self, center: [i64; 2]) -> Vec<[i64; 2]> {
        const RADIUS: f64 = 8.0;
        let mut rng = self.details.stream("clearings").at(center).rng();
        let lobes = [(2.0, 0.22), (3.0, 0.17), (5.0, 0.1)].map(|lobe| (lobe, rng.unit() * TAU));
        let inside = |spot: &[i64; 2]| {
            let offset = metres([spot[0] - center[0], spot[1] - center[1]]);
            let angle = math::atan2(offset[1], offset[0]);
            let swell = lobes.map(|((count, size), phase)| size * math::sin(count * angle + phase));
            distance(offset, [0.0; 2]) <= RADIUS * (1.0 + swell.iter().sum::<f64>())
                && !matches!(self.terra(metres(*spot)).terrain, Terrain::Lake | Terrain::Road)
        };
        Area::around(center, (RADIUS * 1.5) as u32).cells(1).filter(inside).collect()
    }
}
