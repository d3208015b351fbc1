//! A height map as a picture, and under a pointer.

use terrain_render::{Options, Picture};

use super::map::Heights;
use crate::traits::{Origin, Viewer};
use crate::{Error, Readout};

impl Viewer for Heights {
    fn draw(&self, _view: &str, options: &Options) -> Result<Picture, Error> {
        Ok(self.land().waters().landscape().picture(options)?)
    }

    fn readout(&self, [[x, y, _], _]: [[f64; 3]; 2], _origin: Origin<'_>) -> Option<Readout> {
        let [column, row] = [x, y].map(|at| at.round() as usize);
        let decimals = if self.cell[0] < 1.0 { 4 } else { 1 };
        let readout = self.land().readout([row, column], format!("{column}, {row}"), decimals)?;
        Some(readout.at(self.coordinates([column as f64, row as f64])))
    }
}
