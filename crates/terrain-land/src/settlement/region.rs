//! The towns of one continent, as level 0 has them, and where each level puts them.

use std::sync::Arc;

use super::plane::Bounds;
use super::sites::{self, Site};
use super::station::{Role, Station};
use crate::cache::Cached;
use crate::continent::Plate;
use crate::lattice::{BASE_SPACING, Rect};
use crate::{Area, Detail, Land};

/// Nothing of a town lies more metres than this from its middle.
pub(super) const FURTHEST_REACH: f64 = 8000.0;

#[derive(Debug)]
pub(super) struct Region {
    pub(super) plate: Plate,
    pub(super) sites: Vec<Site>,
    /// The middle of each site.
    pub(super) stations: Vec<Station>,
    /// The x and the number of each, from west to east.
    eastwards: Vec<(f64, usize)>,
}

impl Cached for Region {
    fn bytes(&self) -> usize {
        /// About what a name takes.
        const HEAP: usize = 32;
        self.sites.len() * (size_of::<(Site, Station, f64, usize)>() + HEAP)
    }
}

impl Cached for Vec<Plate> {
    fn bytes(&self) -> usize {
        size_of_val(&self[..])
    }
}

impl Region {
    /// The regions that may have a site or a link in `bounds`, in a fixed order.
    pub(super) fn touching(land: &Land, bounds: Bounds) -> Vec<Arc<Self>> {
        /// The nodes along a square for which the plates are listed.
        const SIDE: i64 = 16;
        if land.config().towns == 0.0 {
            return Vec::new();
        }
        let (land, world) = (land.with_detail(Detail::COARSEST), &land.world);
        // A bridge may stand one node out at sea.
        let bounds = bounds.grown(1.5 * BASE_SPACING);
        let rect = land.nodes_in(Area::between(bounds.min.into(), bounds.max.into()));
        let mut plates = Vec::new();
        for [x, y] in rect.squares(SIDE).nodes() {
            let square = Rect { min: [x * SIDE, y * SIDE], size: [SIDE as usize; 2] };
            let has_land = |&plate: &Plate| {
                let continent = world.continent(plate);
                let mut nodes = square.nodes().filter_map(|node| continent.rect.index(node));
                nodes.any(|index| sites::is_land(&continent, index))
            };
            let list = || world.geography.plates(square).into_iter().filter(has_land).collect();
            plates
                .extend_from_slice(&world.cache.get::<Vec<Plate>>(("plates", [x, y, 0, 0]), list));
        }
        plates.sort_unstable();
        plates.dedup();
        let region = |plate: Plate| {
            world.cache.get(("region", [plate[0], plate[1], 0, 0]), || Self::new(&land, plate))
        };
        plates.into_iter().map(region).collect()
    }

    fn new(land: &Land, plate: Plate) -> Self {
        let continent = land.world.continent(plate);
        let sites = sites::choose(land, &continent, land.world.stream.stream("towns").at(plate));
        let station = |site: &Site| {
            let role = Role::Town { home: site.town.at.into(), square: site.square() };
            Station::on_continent(land, &continent, site.node, role)
        };
        let stations: Vec<Station> = sites.iter().map(station).collect();
        let mut eastwards = Vec::from_iter(stations.iter().map(|it| it.at.x).zip(0..));
        eastwards.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self { plate, sites, stations, eastwards }
    }

    /// The regions that may have a town within `reach` of `bounds` on the level of `land`.
    pub(super) fn near(land: &Land, bounds: Bounds, reach: f64) -> Vec<Arc<Self>> {
        Self::touching(land, bounds.grown(reach + Station::drift(0..=land.detail.level())))
    }

    /// The towns whose middles are within `reach` of `bounds` on the level of `land`, by their numbers.
    /// One that is further off is given up on the coarsest level that shows it to be.
    pub(super) fn towns(
        &self,
        land: &Land,
        bounds: Bounds,
        reach: impl Fn(&Site) -> f64,
    ) -> Vec<(usize, Station)> {
        let last = land.detail.level();
        let drifts: Vec<f64> = (0..=last + 1).map(|next| Station::drift(next..=last)).collect();
        let place = |(number, site): (usize, &Site)| {
            let is_near = |station: &Station, next: u8| {
                Bounds::around(station.at, reach(site) + drifts[usize::from(next)]).touches(bounds)
            };
            let mut levels = last.min(1)..=last;
            let first = Some(self.stations[number]).filter(|it| is_near(it, *levels.start()))?;
            let refine = |above: Station, level| {
                Some(above.on(&super::on_level(land, level))).filter(|it| is_near(it, level + 1))
            };
            Some((number, levels.try_fold(first, refine)?))
        };
        let strip = bounds.grown(FURTHEST_REACH + drifts[0]);
        let west_of = |x: f64| self.eastwards.partition_point(|it| it.0 < x);
        let near = &self.eastwards[west_of(strip.min.x)..west_of(strip.max.x)];
        let mut numbers = Vec::from_iter(near.iter().map(|it| it.1));
        numbers.sort_unstable();
        numbers.into_iter().filter_map(|number| place((number, &self.sites[number]))).collect()
    }
}
