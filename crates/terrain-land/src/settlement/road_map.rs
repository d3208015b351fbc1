//! The roads of one continent, as level 0 has them. Coarse samples show towns but no roads, and so
//! never pay for this.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::plane::{Bounds, Point};
use super::region::Region;
use super::station::{Role, Station};
use super::{RoadKind, network};
use crate::cache::Cached;
use crate::continent::Plate;
use crate::{Detail, Land};

#[derive(Debug)]
pub(super) struct RoadMap {
    pub(super) plate: Plate,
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

impl Cached for RoadMap {
    fn bytes(&self) -> usize {
        /// About what each holds on the heap.
        const HEAP: usize = 96;
        size_of_val(&self.hubs[..])
            + size_of_val(&self.links[..])
            + HEAP * (self.hubs.len() + self.links.len())
    }
}

impl RoadMap {
    pub(super) fn of(land: &Land, region: &Region) -> Arc<Self> {
        let key = ("road map", [region.plate[0], region.plate[1], 0, 0]);
        land.world.cache.get(key, || Self::new(&land.with_detail(Detail::COARSEST), region))
    }

    fn new(land: &Land, region: &Region) -> Self {
        let continent = land.world.continent(region.plate);
        let station = |node: usize| Station::on_continent(land, &continent, node, Role::Junction);
        let hub = |station: Station| Hub { station, arms: Vec::new() };
        let mut hubs: Vec<Hub> = region.stations.iter().copied().map(hub).collect();
        let mut numbers: BTreeMap<usize, usize> =
            region.sites.iter().map(|it| it.node).zip(0..).collect();
        let mut links = Vec::new();
        for network::Chain { nodes, kind } in network::join(&continent, &region.sites) {
            let ends = [(0, nodes[0]), (1, nodes[nodes.len() - 1])].map(|(end, node)| {
                let number = *numbers.entry(node).or_insert_with(|| {
                    hubs.push(hub(station(node)));
                    hubs.len() - 1
                });
                hubs[number].arms.push((links.len(), end));
                number
            });
            let line: Vec<Point> = nodes.into_iter().map(|node| station(node).at).collect();
            links.push(Link { hubs: ends, kind, bounds: Bounds::of(line.iter().copied()), line });
        }
        Self { plate: region.plate, hubs, links }
    }
}
