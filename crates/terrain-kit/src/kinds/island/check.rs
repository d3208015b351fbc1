//! Hands an island to terrain-validate as plain data.

use terrain_island::Island;
use terrain_validate::{self as validate, Finding};

pub(super) fn findings(island: &Island) -> Vec<Finding> {
    let mesh = plain_mesh(island);
    [validate::check_mesh(&mesh), validate::check_drainage(&mesh, &plain_drainage(island))].concat()
}

fn plain_mesh(island: &Island) -> validate::Mesh {
    let regions = island.regions().map(|region| validate::Region {
        corners: region.corners().map(|corner| corner.id().0).collect(),
        neighbors: region.neighbors().map(|next| next.id().0).collect(),
    });
    let edges = island.edges().map(|edge| {
        let (left, right) = edge.regions();
        let regions = [Some(left), right].map(|region| Some(region?.id().0));
        validate::Edge { corners: edge.corners().map(|corner| corner.id().0), regions }
    });
    let bounds = [island.bounds().min, island.bounds().max];
    let corners = island.corners().map(|corner| corner.position());
    validate::Mesh::new(bounds, corners.collect(), regions.collect(), edges.collect())
}

fn plain_drainage(island: &Island) -> validate::Drainage {
    let water = island.regions().map(|region| match region.is_ocean() {
        true => Some(validate::Water::Sea),
        false => region.is_lake().then(|| validate::Water::Lake(region.elevation())),
    });
    let rivers = island
        .river_edges()
        .map(|edge| validate::River { edge: edge.id().0, flow: edge.river_flow() });
    let elevations = island.corners().map(|corner| corner.elevation());
    let downslopes = island.corners().map(|corner| Some(corner.downslope()?.id().0));
    validate::Drainage::new(
        water.collect(),
        elevations.collect(),
        downslopes.collect(),
        rivers.collect(),
    )
}
