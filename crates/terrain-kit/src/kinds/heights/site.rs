//! A height map as the land of a battle map.

use terrain_core::{SettingError, Window};
use terrain_hex::Ground;

use super::map::Heights;
use crate::Error;
use crate::data::site::{ground_of, within};
use crate::traits::Site;

impl Site for Heights {
    fn middle(&self) -> [f64; 2] {
        let middle = self.coordinates(self.last_sample().map(|last| last / 2.0));
        if self.survey.georeference.is_some() { middle } else { middle.map(f64::round) }
    }

    /// A place that is not on the map in its file's coordinates may be in metres from its corner.
    fn locate(&self, at: [f64; 2], reach: [f64; 2]) -> Result<[f64; 2], SettingError> {
        let last = self.last_sample();
        let metres = |sample: [f64; 2]| [0, 1].map(|axis| sample[axis] * self.cell[axis]);
        let bounds = [[0.0; 2], metres(last)];
        let Some(place) = &self.survey.georeference else { return within(at, reach, bounds) };

        let ([a, b], [c, d]) = (place.column_step, place.row_step);
        let [east, north] = [0, 1].map(|axis| at[axis] - place.origin[axis]);
        let sample = [east * d - north * c, north * a - east * b].map(|it| it / (a * d - b * c));
        let is_on_map = (0..2).all(|axis| (0.0..=last[axis]).contains(&sample[axis]));
        // Degrees give no round number of metres, and a decimetre is near enough.
        let own = metres(sample).map(|it| (it * 10.0).round() / 10.0);
        within(if is_on_map { own } else { at }, reach, bounds).map_err(|mut error| {
            if error.setting == "at" {
                let inset = [0, 1].map(|axis| reach[axis] / self.cell[axis]);
                let [from, to] =
                    [inset, [0, 1].map(|axis| last[axis] - inset[axis])].map(|it| place.point(it));
                let digits = if a.abs().max(b.abs()) < 0.1 { 4 } else { 0 };
                let [from, to] = [from, to].map(|[x, y]| format!("{x:.digits$},{y:.digits$}"));
                error.value = format!("{},{}", at[0], at[1]);
                error.allowed = format!(
                    "between {from} and {to} in the file's coordinates, or in metres {}",
                    error.allowed
                );
            }
            error
        })
    }

    fn ground(&self, window: &Window<2>) -> Result<Ground, Error> {
        Ok(ground_of(self.land(), self.cell, window))
    }
}

impl Heights {
    fn last_sample(&self) -> [f64; 2] {
        [self.width, self.height].map(|side| f64::from(side - 1))
    }
}
