//! The towns and roads of one continent, as level 0 has them, and where each level puts its towns.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::plane::{Bounds, Point};
use super::sites::{self, Site};
use super::station::{Role, Station};
use super::{RoadKind, network};
use crate::cache::Cached;
use crate::continent::Plate;
use crate::lattice::{BASE_SPACING, Layer, Rect};
use crate::{Area, Detail, Land};

#[derive(Debug)]
pub(super) struct Region {
    pub(super) plate: Plate,
    pub(super) sites: Vec<Site>,
    /// The towns in the order of their sites, and then the junctions.
    pub(super) hubs: Vec<Hub>,
    pub(super) links: Vec<Link>,
}

/// A place where links end.
#[derive(Debug)]
pub(super) struct Hub {
    pub(super) station: Station,
    /// Each link that ends here, and which of its two ends that is.
    pub(super) arms: Vec<(usize, usize)>,
}

/// A road from one hub to the next.
#[derive(Debug)]
pub(super) struct Link {
    pub(super) hubs: [usize; 2],
    pub(super) kind: RoadKind,
    pub(super) line: Vec<Point>,
    pub(super) bounds: Bounds,
}

impl Cached for Region {
    fn bytes(&self) -> usize {
        /// About what each holds on the heap.
        const HEAP: usize = 96;
        let counts = self.sites.len() + self.hubs.len() + self.links.len();
        size_of_val(&self.sites[..])
            + size_of_val(&self.hubs[..])
            + size_of_val(&self.links[..])
            + HEAP * counts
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
        let point = |index: usize| Point::from(land.point_at(continent.rect.node(index), [0.0; 2]));
        let hub = |index: usize, role: Role| {
            let height = continent[Layer::Ground][index].max(continent[Layer::WaterLevel][index]);
            let station = Station { at: point(index), height: height.into(), role };
            Hub { station, arms: Vec::new() }
        };
        let mut hubs: Vec<Hub> = sites
            .iter()
            .map(|it| hub(it.node, Role::Town { home: it.town.at.into(), square: it.square() }))
            .collect();
        let mut numbers: BTreeMap<usize, usize> = sites.iter().map(|it| it.node).zip(0..).collect();
        let mut links = Vec::new();
        for network::Chain { nodes, kind } in network::join(&continent, &sites) {
            let ends = [(0, nodes[0]), (1, nodes[nodes.len() - 1])].map(|(end, node)| {
                let number = *numbers.entry(node).or_insert_with(|| {
                    hubs.push(hub(node, Role::Junction));
                    hubs.len() - 1
                });
                hubs[number].arms.push((links.len(), end));
                number
            });
            let line: Vec<Point> = nodes.into_iter().map(point).collect();
            links.push(Link { hubs: ends, kind, bounds: Bounds::of(line.iter().copied()), line });
        }
        Self { plate, sites, hubs, links }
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
            let first =
                Some(self.hubs[number].station).filter(|it| is_near(it, *levels.start()))?;
            let refine = |above: Station, level| {
                Some(above.on(&super::on_level(land, level))).filter(|it| is_near(it, level + 1))
            };
            Some((number, levels.try_fold(first, refine)?))
        };
        self.sites.iter().enumerate().filter_map(place).collect()
    }
}
