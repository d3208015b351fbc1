//! The kind `relf`.

use std::io::{self, Write};

use ndarray::Array1;
use terrain_core::{Digest, Seed, SettingError};
use terrain_relf::{RelfConfig, RelfMap, Samples, Star, StarField, View, World};
use terrain_render::{Options, Picture};

use super::{Content, Generator, Table};
use crate::Error;
use crate::files::Arrays;

impl Generator for RelfConfig {
    type Map = RelfMap;

    const LATEST_REVISION: u32 = 1;

    fn resolve(&self) -> Result<Self, SettingError> {
        self.resolved()
    }

    fn generate(&self, seed: &Seed, _revision: u32) -> Result<RelfMap, SettingError> {
        terrain_relf::generate(seed, self)
    }

    fn title(&self) -> String {
        let subject = match self.view {
            View::Map => "Orienteering map",
            View::Scene => "Landscape",
            View::Mines => "Mines",
            View::Caverns => "Caverns",
            View::Sky => "Islands in the sky",
            View::Planet => "Planet",
            _ => "Stars and nebulae",
        };
        if self.world == World::Classic { format!("{subject} (classic)") } else { subject.into() }
    }
}

impl Content for RelfMap {
    const VIEWS: &'static [&'static str] =
        &["map", "scene", "mines", "caverns", "sky", "planet", "stars"];

    fn digest(&self) -> Digest {
        self.digest()
    }

    fn extent(&self) -> String {
        let samples = |(rows, columns)| format!("{columns}x{rows} samples");
        match self {
            Self::Map(survey) => samples(survey.samples.ground().dim()),
            Self::Scene(vista) | Self::Sky(vista) => {
                format!("{}x{} pixels", vista.size[0], vista.size[1])
            }
            Self::Mines(plan) => format!("{}x{} cells", plan.cells.dim().2, plan.cells.dim().1),
            Self::Caverns(plan) => samples(plan.floor.dim()),
            Self::Planet(globe) => format!("radius {} m", globe.radius),
            Self::Stars(StarField { size: [x, y, z], .. }) => format!("{x}x{y}x{z} light years"),
            _ => self.view().to_string(),
        }
    }

    fn only_view(&self) -> Option<&'static str> {
        Some(self.view().name())
    }

    fn draw(&self, _view: &str, options: &Options) -> Result<Picture, Error> {
        Ok(terrain_render::relf_map(self, options)?)
    }

    fn write_arrays(&self, arrays: &mut Arrays<'_>) -> io::Result<()> {
        match self {
            Self::Map(survey) => write_samples(&survey.samples, arrays),
            Self::Scene(vista) | Self::Sky(vista) => {
                write_samples(&vista.survey.samples, arrays)?;
                vista.undersides.iter().try_for_each(|heights| arrays.add("underside", heights))
            }
            Self::Mines(plan) => arrays.add("cell", &plan.cells.mapv(|cell| cell as u8)),
            Self::Caverns(plan) => {
                arrays.add("floor", &plan.floor)?;
                arrays.add("roof", &plan.roof)
            }
            Self::Planet(globe) => {
                arrays.add("height", &globe.ground.mapv(|ground| ground.max(0.0)))?;
                arrays.add("ground", &globe.ground)?;
                arrays.add("terrain", &globe.terrain.mapv(|terrain| terrain as u8))
            }
            Self::Stars(field) => write_stars(field, arrays),
            _ => Err(io::Error::other("this view needs a newer terrain-kit")),
        }
    }

    fn table(&self) -> Option<Table<'_>> {
        let samples = &self.survey()?.samples;
        Some(Box::new(move |file| write_points(samples, file)))
    }
}

pub(crate) fn write_samples(samples: &Samples, arrays: &mut Arrays<'_>) -> io::Result<()> {
    arrays.add("height", samples.heights())?;
    arrays.add("ground", &samples.ground())?;
    arrays.add("terrain", samples.terrain().mapv(|terrain| terrain as u8))?;
    arrays.add("feature", samples.features().mapv(|feature| feature as u8))
}

fn write_stars(field: &StarField, arrays: &mut Arrays<'_>) -> io::Result<()> {
    fn column<T>(field: &StarField, value: impl Fn(&Star) -> T) -> Array1<T> {
        field.stars.iter().map(value).collect()
    }
    arrays.add("nebula", &field.nebula)?;
    for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
        arrays.add(name, &column(field, |star| star.position[axis]))?;
    }
    arrays.add("magnitude", &column(field, |star| star.magnitude))?;
    arrays.add("planets", &column(field, |star| star.planets))?;
    arrays.add("color", &column(field, |star| star.color))
}

/// A line for each point, row by row from the south.
fn write_points(samples: &Samples, file: &mut dyn Write) -> io::Result<()> {
    writeln!(file, "x,y,height,depth,terrain,feature,code")?;
    let window = samples.window();
    let [columns, rows] = window.size();
    for index in (0..rows).flat_map(|row| (0..columns).map(move |column| [column, row])) {
        let ([x, y], Some(terra)) = (window.point(index), samples.get(index)) else { continue };
        let code = terra.code.as_ref().map_or("", |code| code.as_str());
        let (height, depth, terrain, feature) =
            (terra.height, terra.depth, terra.terrain, terra.feature);
        writeln!(file, "{x},{y},{height:?},{depth:?},{terrain},{feature},{code}")?;
    }
    Ok(())
}
