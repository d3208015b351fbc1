//! Islands as pictures, and under a pointer.

use terrain_island::{CornerId, EdgeId, Island, RegionId};
use terrain_render::{Options, Picture};

use crate::traits::{Origin, Viewer};
use crate::{Error, Place, Readout};

impl Viewer for Island {
    fn draw(&self, view: &str, options: &Options) -> Result<Picture, Error> {
        Ok(match view {
            "polygons" => terrain_render::island_polygons(self, options)?,
            _ => terrain_render::island_map(self, options)?,
        })
    }

    fn readout(&self, [[x, y, _], _]: [[f64; 3]; 2], _origin: Origin<'_>) -> Option<Readout> {
        let region = self.find_region([x, y])?;
        let place = format!("region {} at {x:.0}, {y:.0}", region.id().0);
        let readout = Readout::new(region.biome().name(), place)
            .at([x, y].map(f64::round))
            .with("elevation", format!("{:.3}", region.elevation()))
            .with("moisture", format!("{:.2}", region.moisture()));
        Some(Readout { outline: region.vertices().collect(), ..readout })
    }

    fn outline(&self, place: Place) -> Vec<[f64; 2]> {
        outline(self, place).unwrap_or_default()
    }
}

fn outline(island: &Island, place: Place) -> Option<Vec<[f64; 2]>> {
    Some(match place {
        Place::Region(id) => island.region(RegionId(id))?.vertices().collect(),
        Place::Edge(id) => island.edge(EdgeId(id))?.corners().map(|end| end.position()).into(),
        Place::Corner(id) => vec![island.corner(CornerId(id))?.position()],
        _ => return None,
    })
}
