//! Relf maps that come back from a file. Their arrays are only a part, and are not built back in.

use terrain_relf::{Mines, RelfConfig, RelfMap};

use crate::traits::{Edits, Origin};

impl Edits for RelfMap {
    fn could_come_from(&self, origin: Origin<'_>) -> bool {
        let Some((_, config)) = origin.get::<RelfConfig>() else { return false };
        let (rows, columns) = match self {
            Self::Map(survey) => survey.samples.ground().dim(),
            Self::Scene(vista) | Self::Sky(vista) if vista.camera != config.camera => return false,
            Self::Scene(vista) | Self::Sky(vista) => {
                (vista.size[1] as usize, vista.size[0] as usize)
            }
            Self::Mines(plan) => {
                let ((_, rows, columns), side) = (plan.cells.dim(), Mines::CELL_SIDE as usize);
                (rows * side, columns * side)
            }
            Self::Caverns(plan) => plan.floor.dim(),
            Self::Planet(globe) => globe.ground.dim(),
            Self::Stars(field) => (field.nebula.dim().1, field.nebula.dim().2),
            _ => return false,
        };
        let [width, height] = config.size.unwrap_or_default().map(|side| side as usize);
        config.view == self.view() && width <= columns && height <= rows
    }
}
