//! A map of the land as plain data.

use std::io;

use ndarray::arr1;
use serde_json::{Value, json};
use terrain_core::Digest;
use terrain_land::{Biome, LandMap};
use terrain_validate::land::check_tract;

use super::check;
use crate::Finding;
use crate::data::{Arrays, index, legend};
use crate::traits::Content;

impl Content for LandMap {
    fn digest(&self) -> Digest {
        self.digest()
    }

    fn extent(&self) -> String {
        match (self, self.survey()) {
            (Self::Scene(vista), _) => format!("{}x{} pixels", vista.size[0], vista.size[1]),
            (_, Some(survey)) => {
                let ([columns, rows], [step, _]) = (survey.window.size(), survey.window.step());
                format!("{columns}x{rows} samples {step} m apart")
            }
            _ => self.view().to_string(),
        }
    }

    fn check(&self) -> Vec<Finding> {
        let surveys = match self {
            Self::Scene(vista) => Vec::from_iter(&vista.rings),
            _ => Vec::from_iter(self.survey()),
        };
        surveys.into_iter().flat_map(|survey| check_tract(&check::tract(survey))).collect()
    }

    fn write_arrays(&self, _resolution: Option<u32>, arrays: &mut Arrays<'_>) -> io::Result<()> {
        let Some(survey) = self.survey() else { return Ok(()) };
        for (name, layer) in survey.samples.layers() {
            arrays.add(name, layer)?;
        }
        arrays.add("biome", survey.samples.biome.mapv(|biome| biome as u8))?;
        let [across, up] = survey.window.step();
        arrays.add("cell", arr1(&[up, across]))
    }

    fn metadata(&self) -> Value {
        let mut facts = self.survey().map_or(json!({}), |survey| {
            json!({
                "at": survey.window.point([0, 0]),
                "size": survey.window.size(),
                "step": survey.window.step()[0],
                "detail": survey.detail.level(),
                "rivers": survey.rivers,
                "lakes": survey.lakes,
                "towns": survey.towns,
                "roads": survey.roads,
                "buildings": survey.buildings,
            })
        });
        facts["legend"] = json!({ "biome": legend(Biome::ALL) });
        facts["view"] = self.view().name().into();
        facts
    }

    fn at(&self, point: [f64; 2]) -> Option<Value> {
        let (survey, [y, x]) = (self.survey()?, index(point)?);
        let mut facts = json!(survey.samples.get([x, y])?);
        facts["point"] = json!(survey.window.point([x as u32, y as u32]));
        Some(facts)
    }
}
