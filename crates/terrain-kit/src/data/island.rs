//! Islands as plain data.

use std::io;

use ndarray::{ArrayD, IxDyn};
use serde_json::{Value, json};
use terrain_island::{Biome, Bounds, Hit, Island, Region, RegionId, Sample, SurfaceConfig};

use super::field::{Places, Source};
use super::{Query, legend};
use crate::Error;
use crate::files::Arrays;

pub(super) fn metadata(island: &Island) -> Value {
    let bounds = island.bounds();
    json!({
        "bounds": { "min": bounds.min, "max": bounds.max },
        "regions": island.regions().len(),
        "land_regions": island.land_regions().count(),
        "river_edges": island.river_edges().len(),
        "legend": { "biome": legend(Biome::ALL) },
    })
}

pub(super) fn answer(island: &Island, query: Query) -> Option<Value> {
    let reach = |limit: Option<f64>| limit.unwrap_or(f64::INFINITY);
    match query {
        Query::At(point) => island.find_region(point).map(region),
        Query::Region(id) => island.region(RegionId(id)).map(region),
        Query::RegionsIn { min, max } => {
            Some(island.regions_in(Bounds { min, max }).iter().map(|it| it.id().0).collect())
        }
        Query::NearestRiver { point, max_distance } => {
            island.find_nearest_river(point, reach(max_distance)).map(hit)
        }
        Query::NearestCoast { point, max_distance } => {
            island.find_nearest_coast(point, reach(max_distance)).map(hit)
        }
    }
}

fn region(region: Region<'_>) -> Value {
    json!({
        "id": region.id().0,
        "centroid": region.centroid(),
        "vertices": Vec::from_iter(region.vertices()),
        "neighbors": Vec::from_iter(region.neighbors().map(|next| next.id().0)),
        "elevation": region.elevation(),
        "moisture": region.moisture(),
        "biome": region.biome().name(),
        "is_ocean": region.is_ocean(),
        "is_lake": region.is_lake(),
    })
}

fn hit(hit: Hit<'_>) -> Value {
    json!({
        "edge": hit.edge.id().0,
        "point": hit.point,
        "distance": hit.distance,
        "river_flow": hit.edge.river_flow(),
    })
}

impl Source for Island {
    fn sample(&self, places: &Places<'_>, arrays: &mut Arrays<'_>) -> Result<(), Error> {
        let surface = self.surface(&SurfaceConfig::default())?;
        let mut samples = ArrayD::<Sample>::default(IxDyn(&places.shape()));
        let out = samples.as_slice_mut().expect("a new array is in row order");
        match places {
            Places::Window(window) => surface.fill(window, out).map_err(io::Error::other)?,
            Places::Points(points) => {
                out.iter_mut().zip(*points).for_each(|(out, &point)| *out = surface.sample(point));
            }
            _ => return Err(Places::not_flat()),
        }
        arrays.add("height", samples.map(|sample| sample.height))?;
        arrays.add("biome", samples.map(|sample| sample.biome as u8))?;
        Ok(arrays.add("moisture", samples.map(|sample| sample.moisture))?)
    }

    fn metadata(&self) -> Value {
        metadata(self)
    }
}
