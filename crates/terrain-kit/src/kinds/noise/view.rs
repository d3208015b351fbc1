//! A window of noise as a picture, and under a pointer.

use terrain_render::{Options, Picture};

use super::config::HeightFieldConfig;
use super::map::HeightField;
use crate::traits::{Origin, Viewer};
use crate::{Error, Readout};

impl Viewer for HeightField {
    fn draw(&self, _view: &str, options: &Options) -> Result<Picture, Error> {
        Ok(match self.land() {
            Some(land) => land.waters().landscape().picture(options)?,
            None => terrain_render::height_field(self.heights(), options)?,
        })
    }

    fn readout(&self, [[x, y, _], _]: [[f64; 3]; 2], origin: Origin<'_>) -> Option<Readout> {
        let [column, row] = [x, y].map(|at| at.round() as usize);
        let [west, south] = self.corner(origin);
        let height = *self.heights().get([row, column])?;
        let at = [west + column as f64, south + row as f64];
        let place = format!("{}, {}", at[0], at[1]);
        if let Some(land) = self.land() {
            return Some(land.readout([row, column], place, 4)?.at(at));
        }
        let title = if height < 0.0 { "sea" } else { "land" };
        Some(Readout::new(title, place).at(at).with("height", format!("{height:.4}")))
    }

    fn corner(&self, origin: Origin<'_>) -> [f64; 2] {
        origin.get::<HeightFieldConfig>().map_or([0.0; 2], |(_, config)| config.at)
    }
}
