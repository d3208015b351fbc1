//! A height map as plain data.

use std::io;

use ndarray::{arr0, arr1};
use serde_json::{Value, json};
use terrain_core::{Digest, Digester};

use super::map::Heights;
use crate::Finding;
use crate::data::{Arrays, index};
use crate::traits::Content;

impl Content for Heights {
    fn digest(&self) -> Digest {
        let mut digester = Digester::new("heights");
        digester.u64(self.width.into()).u64(self.height.into()).f64s(&self.cell);
        digester.f32s(self.sea_level.as_slice()).f32s(&self.heights).f32s(&self.sediment).finish()
    }

    fn extent(&self) -> String {
        // Enough digits to know a survey's cell by, and few enough to read.
        let [across, up] = self.cell.map(|side| format!("{side:.3e}").parse().unwrap_or(side));
        let cell = if across == up { format!("{across}") } else { format!("{across} by {up}") };
        format!("{}x{} heights, {cell} m apart", self.width, self.height)
    }

    fn check(&self) -> Vec<Finding> {
        terrain_validate::check_heights(self.heights(), &self.flow_config())
    }

    /// `cell` and `sea_level` are there so that the file can be read as a height map again.
    fn write_arrays(&self, _resolution: Option<u32>, arrays: &mut Arrays<'_>) -> io::Result<()> {
        arrays.add("height", self.heights())?;
        self.land().write_wear(arrays)?;
        arrays.add("cell", arr1(&[self.cell[1], self.cell[0]]))?;
        self.sea_level.map_or(Ok(()), |level| arrays.add("sea_level", arr0(level)))
    }

    fn metadata(&self) -> Value {
        let [lowest, highest] = self.land().extremes();
        json!({
            "size": [self.width, self.height],
            "cell": self.cell,
            "sea_level": self.sea_level,
            "min_height": lowest,
            "max_height": highest,
            "no_data": self.holes(),
            "epsg": self.survey.georeference.as_ref().and_then(|place| place.epsg()),
            "guesses": self.guesses,
            "legend": {},
        })
    }

    fn at(&self, point: [f64; 2]) -> Option<Value> {
        self.land().at(index(point)?)
    }
}
