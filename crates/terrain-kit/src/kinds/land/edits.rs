//! Maps of the land that come back from a file.

use ndarray::Array2;
use terrain_land::{Biome, LandConfig, LandMap};

use crate::Error;
use crate::data::Changes;
use crate::traits::{Edits, Origin};

impl Edits for LandMap {
    fn could_come_from(&self, origin: Origin<'_>) -> bool {
        let Some((_, config)) = origin.get::<LandConfig>() else { return false };
        config.view == self.view()
            && match self {
                Self::Scene(vista) => vista.size == config.size,
                _ => self.survey().is_some_and(|survey| {
                    survey.window == config.window() && Some(survey.detail.level()) == config.detail
                }),
            }
    }

    /// No array follows from another, so each is taken as it is. The lists stay the recipe's.
    fn take_arrays(&mut self, changes: &mut Changes) -> Result<(), Error> {
        let (Self::Atlas(survey) | Self::Relief(survey)) = self else { return Ok(()) };
        let samples = &mut survey.samples;
        let shape: [usize; 2] = samples.biome.dim().into();
        for (name, layer) in [
            ("height", &mut samples.height),
            ("water", &mut samples.water),
            ("flow", &mut samples.flow),
            ("sediment", &mut samples.sediment),
            ("temperature", &mut samples.temperature),
            ("rainfall", &mut samples.rainfall),
        ] {
            let read = |number: f64| number.is_finite().then_some(number as f32);
            replace(layer, changes.take(name, &shape, "a finite number", read)?);
        }
        replace(&mut samples.biome, changes.take_codes("biome", &shape, Biome::ALL)?);
        Ok(survey.validate()?)
    }
}

fn replace<T>(array: &mut Array2<T>, values: Option<Vec<T>>) {
    array.iter_mut().zip(values.unwrap_or_default()).for_each(|(old, new)| *old = new);
}
