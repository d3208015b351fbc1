//! Islands under a pointer.

use terrain_island::{CornerId, EdgeId, Island, RegionId};

use super::Readout;
use crate::Place;

pub(super) fn readout(island: &Island, point: [f64; 2]) -> Option<Readout> {
    let region = island.find_region(point)?;
    let place = format!("region {} at {:.0}, {:.0}", region.id().0, point[0], point[1]);
    let readout = Readout::new(region.biome().name(), place)
        .with("elevation", format!("{:.3}", region.elevation()))
        .with("moisture", format!("{:.2}", region.moisture()));
    Some(Readout { outline: region.vertices().collect(), ..readout })
}

pub(super) fn outline(island: &Island, place: Place) -> Option<Vec<[f64; 2]>> {
    Some(match place {
        Place::Region(id) => island.region(RegionId(id))?.vertices().collect(),
        Place::Edge(id) => island.edge(EdgeId(id))?.corners().map(|end| end.position()).into(),
        Place::Corner(id) => vec![island.corner(CornerId(id))?.position()],
        _ => return None,
    })
}
