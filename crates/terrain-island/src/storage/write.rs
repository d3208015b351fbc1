//! Writes the whole graph straight from the island's arrays.

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use super::VERSION;
use super::file::{Extent, Id};
use crate::{Bounds, Corner, Edge, Island, Region};

/// An iterator, written as a list.
struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.0.clone())
    }
}

fn id_or_none(id: Option<u32>) -> Id {
    id.map_or(-1, Id::from)
}

impl Serialize for Island {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let Bounds { min: [min_x, min_y], max: [max_x, max_y] } = self.bounds();
        let mut file = to.serialize_struct("Island", 7 + usize::from(self.erode() > 0.0))?;
        file.serialize_field("version", VERSION)?;
        file.serialize_field("seed", &self.seed())?;
        file.serialize_field("template", &self.template())?;
        if self.erode() > 0.0 {
            file.serialize_field("erode", &self.erode())?;
        }
        file.serialize_field("bounds", &Extent { min_x, min_y, max_x, max_y })?;
        file.serialize_field("regions", &List(self.regions()))?;
        file.serialize_field("edges", &List(self.edges()))?;
        file.serialize_field("corners", &List(self.corners()))?;
        file.end()
    }
}

impl Serialize for Region<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut entry = to.serialize_struct("Region", 9)?;
        entry.serialize_field("id", &self.id)?;
        entry.serialize_field("centroid", &self.centroid())?;
        entry.serialize_field("vertices", &List(self.vertices()))?;
        entry.serialize_field("elevation", &self.elevation())?;
        entry.serialize_field("moisture", &self.moisture())?;
        entry.serialize_field("biome", &self.biome())?;
        entry.serialize_field("isOcean", &self.is_ocean())?;
        entry.serialize_field("isLake", &self.is_lake())?;
        entry.serialize_field("neighbors", &List(self.neighbors().map(Region::id)))?;
        entry.end()
    }
}

impl Serialize for Edge<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let (left, right) = self.regions();
        let mut entry = to.serialize_struct("Edge", 6)?;
        entry.serialize_field("id", &self.id)?;
        entry.serialize_field(
            "regions",
            &[left.id.into(), id_or_none(right.map(|right| right.id))],
        )?;
        entry.serialize_field("corners", &self.corners().map(Corner::id))?;
        entry.serialize_field("isCoastline", &self.is_coastline())?;
        entry.serialize_field("isRiver", &self.is_river())?;
        entry.serialize_field("riverFlow", &self.river_flow())?;
        entry.end()
    }
}

impl Serialize for Corner<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut entry = to.serialize_struct("Corner", 5)?;
        entry.serialize_field("id", &self.id)?;
        entry.serialize_field("position", &self.position())?;
        entry.serialize_field("elevation", &self.elevation())?;
        entry.serialize_field("downslope", &id_or_none(self.downslope().map(|next| next.id)))?;
        entry.serialize_field("watershed", &id_or_none(self.watershed().map(|sea| sea.id)))?;
        entry.end()
    }
}
