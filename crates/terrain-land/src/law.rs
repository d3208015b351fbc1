//! The laws that every level obeys: how steep a stream is, what it lays down, and what it carries.

use crate::curves::{greater, lesser};

/// Degrees Celsius lost with each metre of height.
pub(crate) const LAPSE_RATE: f32 = 0.0065;

/// The angle of rest, as rise over run. Slopes ease into it, since a hard cap leaves planes.
const REPOSE: f32 = 1.0;
/// The square kilometres at which a headwater becomes a river.
const RIVER_AREA: f32 = 55.0;
/// The share of its own cell that does not count towards a node's slope. A crest stands for all
/// the steep little streams that its level cannot show, and so is as high as they will make it.
const UNCOUNTED_CELL: f32 = 0.9;
/// The slope on top of a plateau, as a share of what it would otherwise be.
pub(crate) const PLATEAU_SLOPE: f32 = 0.04;
/// Metres of sediment under a river that drains a square kilometre, at a steepness of 1.
const SEDIMENT: f32 = 62.0;

/// The slope of a graded stream that drains `area`, on a level whose cells have `cell` each.
///
/// Rivers have the steady slope of the stream power law, which falls with the square root of the
/// area. In headwaters, which debris flows shape, it falls with the fourth root.
#[derive(Clone, Copy)]
pub(crate) struct Grade {
    uncounted: f32,
}

impl Grade {
    pub(crate) fn new(cell: f32) -> Self {
        Self { uncounted: UNCOUNTED_CELL * cell }
    }

    #[inline(always)]
    pub(crate) fn slope(self, steepness: f32, area: f32) -> f32 {
        let (area, share) = (area - self.uncounted, steepness / REPOSE);
        let squared = share * share;
        steepness / (area * (1.0 + area * (1.0 / RIVER_AREA)) + squared * squared).sqrt().sqrt()
    }
}

/// The height reached by climbing `rise` from `height`, where rock above `caprock` is nearly level.
#[inline(always)]
pub(crate) fn climb(height: f32, rise: f32, caprock: f32) -> f32 {
    lesser(height + rise, greater(height, caprock) + PLATEAU_SLOPE * rise)
}

/// Metres of sediment under a river. Where rivers have filled their valleys, the floors are flat.
pub(crate) fn sediment(steepness: f32, area: f32) -> f32 {
    SEDIMENT * (steepness + 0.01) * area.sqrt().sqrt()
}

/// Cubic metres a second from a square kilometre with `rain` metres a year.
///
/// The first rain evaporates, so deserts have dry valleys.
#[inline]
pub(crate) fn runoff(rain: f32) -> f32 {
    const FROM_ONE_METRE: f32 = 0.0317;
    const EVAPORATION: f32 = 0.6;
    let lost = rain * EVAPORATION / (rain * rain + EVAPORATION * EVAPORATION).sqrt();
    FROM_ONE_METRE * (rain - lost)
}
