//! Islands as plain data.

use std::io;

use ndarray::{ArrayD, IxDyn};
use serde_json::{Value, json};
use terrain_core::{Digest, Window};
use terrain_island::{Biome, Bounds, Hit, Island, Region, RegionId, Sample, SurfaceConfig};

use super::check;
use crate::data::{Arrays, Places, Source, legend};
use crate::traits::Content;
use crate::{Error, Finding, Query};

/// Samples along the side of an array: a size that engines take for a height map.
const RESOLUTION: u32 = 513;

impl Content for Island {
    fn digest(&self) -> Digest {
        self.digest()
    }

    fn extent(&self) -> String {
        format!("{} regions", self.regions().len())
    }

    fn check(&self) -> Vec<Finding> {
        check::findings(self)
    }

    fn write_arrays(&self, resolution: Option<u32>, arrays: &mut Arrays<'_>) -> io::Result<()> {
        let (side, bounds) = (resolution.unwrap_or(RESOLUTION), self.bounds());
        let steps = bounds.size().map(|length| length / f64::from(side - 1));
        let window = Window::new(bounds.min, [side; 2]).with_steps(steps);
        Source::sample(self, &Places::Window(window), arrays).map_err(|error| match error {
            Error::Io(error) => error,
            other => io::Error::other(other),
        })
    }

    fn metadata(&self) -> Value {
        let bounds = self.bounds();
        json!({
            "bounds": { "min": bounds.min, "max": bounds.max },
            "regions": self.regions().len(),
            "land_regions": self.land_regions().count(),
            "river_edges": self.river_edges().len(),
            "legend": { "biome": legend(Biome::ALL) },
        })
    }

    fn at(&self, point: [f64; 2]) -> Option<Value> {
        self.find_region(point).map(region)
    }

    fn answer(&self, query: Query) -> Option<Value> {
        let reach = |limit: Option<f64>| limit.unwrap_or(f64::INFINITY);
        let found = match query {
            Query::At(point) => self.at(point),
            Query::Region(id) => self.region(RegionId(id)).map(region),
            Query::RegionsIn { min, max } => {
                Some(self.regions_in(Bounds { min, max }).iter().map(|it| it.id().0).collect())
            }
            Query::NearestRiver { point, max_distance } => {
                self.find_nearest_river(point, reach(max_distance)).map(hit)
            }
            Query::NearestCoast { point, max_distance } => {
                self.find_nearest_coast(point, reach(max_distance)).map(hit)
            }
        };
        Some(found.unwrap_or(Value::Null))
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
        arrays.add("moisture", samples.map(|sample| sample.moisture))?;
        if self.erode() > 0.0 {
            arrays.add("water", samples.map(|sample| sample.water))?;
            arrays.add("flow", samples.map(|sample| sample.flow))?;
            arrays.add("sediment", samples.map(|sample| sample.sediment))?;
        }
        Ok(())
    }

    fn metadata(&self) -> Value {
        Content::metadata(self)
    }
}
