//! A window of noise as plain data.

use std::io;

use serde_json::{Value, json};
use terrain_core::{Digest, Digester};

use super::map::HeightField;
use crate::Finding;
use crate::data::{Arrays, index};
use crate::traits::Content;

impl Content for HeightField {
    fn digest(&self) -> Digest {
        let mut digester = Digester::new("height field");
        digester.u64(self.width.into()).u64(self.height.into()).f32s(&self.heights);
        if let Some(deposits) = &self.sediment {
            digester.f32s(&deposits.thickness).f32s(self.sea_level.as_slice());
        }
        digester.finish()
    }

    fn extent(&self) -> String {
        format!("{}x{} samples", self.width, self.height)
    }

    fn check(&self) -> Vec<Finding> {
        Vec::new()
    }

    fn write_arrays(&self, _resolution: Option<u32>, arrays: &mut Arrays<'_>) -> io::Result<()> {
        arrays.add("height", &self.heights())?;
        self.land().map_or(Ok(()), |land| land.write_wear(arrays))
    }

    fn metadata(&self) -> Value {
        let (rows, columns) = self.heights().dim();
        json!({ "size": [columns, rows], "legend": {} })
    }

    fn at(&self, point: [f64; 2]) -> Option<Value> {
        match self.land() {
            Some(land) => land.at(index(point)?),
            None => Some(json!({ "height": self.heights().get(index(point)?)? })),
        }
    }
}
