//! The land as pictures, and under a pointer.

use terrain_land::{LandMap, Survey, Terra, View, Vista};
use terrain_render::{Options, Picture};
use terrain_validate::Place;

use crate::traits::{Origin, Viewer};
use crate::{Error, Readout};

/// A town is named under a pointer that is within its own radius and so many samples more.
const TOWN_REACH: f64 = 5.0;

impl Viewer for LandMap {
    fn draw(&self, view: &str, options: &Options) -> Result<Picture, Error> {
        Ok(match (self, self.survey()) {
            (Self::Scene(vista), _) => terrain_render::land_scene(vista, options)?,
            (_, Some(survey)) if view == "relief" => terrain_render::land_relief(survey, options)?,
            (_, Some(survey)) => terrain_render::land_atlas(survey, options)?,
            (_, None) => return Err(Error::malformed("this view needs a newer terrain-kit")),
        })
    }

    fn readout(&self, sight: [[f64; 3]; 2], _origin: Origin<'_>) -> Option<Readout> {
        let Self::Scene(vista) = self else {
            return describe(self.survey()?, [sight[0][0], sight[0][1]]);
        };
        let (ring, point, distance) = first_hit(vista, sight)?;
        Some(describe(ring, point)?.with("distance", format!("{:.1} km", distance / 1000.0)))
    }

    fn outline(&self, place: Place) -> Vec<[f64; 2]> {
        match place {
            Place::Point(point) => vec![point.map(|metres| metres as f64)],
            _ => Vec::new(),
        }
    }

    fn only_view(&self) -> Option<&'static str> {
        Some(self.view().name())
    }

    /// An atlas map and a relief are two pictures of the same window.
    fn has_view(&self, view: &str) -> bool {
        (view == View::Scene.name()) == (self.view() == View::Scene)
    }
}

fn describe(survey: &Survey, [x, y]: [f64; 2]) -> Option<Readout> {
    let terra = nearest(survey, [x, y])?;
    let place = format!("{}, {}", x.round() as i64, y.round() as i64);
    let mut readout = Readout::new(terra.biome.name(), place)
        .at([x, y].map(f64::round))
        .with("height", format!("{:.1} m", terra.height));
    if terra.water > 0.0 {
        readout = readout.with("depth", format!("{:.1} m", terra.water));
    }
    let town = survey.towns.iter().find(|town| {
        let reach = f64::from(town.radius) + TOWN_REACH * survey.window.step()[0];
        let [east, north] = [town.at[0] - x, town.at[1] - y];
        east * east + north * north < reach * reach
    });
    if let Some(town) = town {
        readout = readout.with("town", format!("{}, {} people", town.name, town.population));
    }
    let climate = format!("{:.0} °C, {:.0} mm", terra.temperature, 1000.0 * terra.rainfall);
    Some(readout.with("climate", climate))
}

/// Where a line of sight first meets the ground or the water, in which ring, and how far off that is.
fn first_hit(vista: &Vista, [eye, way]: [[f64; 3]; 2]) -> Option<(&Survey, [f64; 2], f64)> {
    /// Each step is this share of the way already gone, which is about a pixel.
    const STRIDE: f64 = 1.002;
    let distances = std::iter::successors(Some(0.5), |distance| Some(distance * STRIDE));
    distances.take_while(|&distance| distance < vista.camera.range).find_map(|distance| {
        let [x, y, z] = [0, 1, 2].map(|axis| eye[axis] + way[axis] * distance);
        let (ring, terra) = vista.rings.iter().find_map(|it| Some((it, nearest(it, [x, y])?)))?;
        (z <= f64::from(terra.height + terra.water)).then_some((ring, [x, y], distance))
    })
}

/// The sample nearest to a point of the window.
fn nearest(survey: &Survey, point: [f64; 2]) -> Option<Terra> {
    let (corner, step) = (survey.window.point([0; 2]), survey.window.step());
    let steps = [0, 1].map(|axis| (point[axis] - corner[axis]) / step[axis] + 0.5);
    let [y, x] = crate::data::index(steps)?;
    survey.samples.get([x, y])
}
