//! The eroded surface.
//!
//! Erosion needs the whole island at once, so it is done once, on a fixed grid. Samples then add
//! the grid's change to the plain surface, and so chunks still join in any order. The sea, the
//! lakes and the rivers are held in place, and so are the floors of the trunk valleys that are
//! planned between them. The rest of the land is graded down to those.

mod banks;
mod cones;
mod lattice;
mod profile;
mod trunks;

use std::ops::ControlFlow;

use terrain_core::erosion::{ErosionConfig, ErosionError, erode_with_progress};
use terrain_core::flow::Drainage;
use terrain_core::ndarray::{Array2, Zip};
use terrain_core::{Stream, Window};

use self::lattice::Lattice;
use self::trunks::Site;
use super::channels::Bed;
use super::{Sample, Surface};
use crate::stages::Cover;

/// The grid's steps along the island's longer side.
const STEPS: f64 = 1024.0;

/// How high an elevation of 1 is taken to be, as a share of that side. It decides what slides.
const RELIEF: f64 = 0.1;

/// An island lower than this erodes less, in proportion, and so an atoll stays flat.
const LOW_ISLAND: f32 = 0.4;

/// Heavy rain deepens the valleys between the ridges.
const RAINFALL: f32 = 2.8;

/// The change comes in over this share of the way from a shore to the middle of its region.
const SHORE: f32 = 0.2;

/// Land keeps at least this share of its height, so that no coast moves.
const LEAST_SHARE: f32 = 0.02;

/// The shares of the work that are done when erosion proper starts and ends.
const PLANNED: f32 = 0.3;
const WORN: f32 = 0.9;

pub(crate) struct Eroded {
    lattice: Lattice,
    /// What erosion adds to the land. Under a lake, it is the depth taken away.
    change: Array2<f32>,
    flow: Array2<f32>,
    sediment: Array2<f32>,
    /// The height of the water at each point of the rivers' courses.
    pub(super) levels: Vec<f32>,
}

impl Eroded {
    /// `plain` is the surface before erosion. It gives `None` if `progress` breaks.
    pub(super) fn new(
        plain: &Surface<'_>,
        seed: Stream,
        progress: &mut dyn FnMut(f32) -> ControlFlow<()>,
    ) -> Option<Self> {
        progress(0.0).continue_value()?;
        let lattice = Lattice::over(plain.island.bounds(), STEPS);
        let (before, cover) = survey(plain, &lattice.window);
        let top = before.fold(f32::MIN_POSITIVE, |top, &height| top.max(height));
        let amount = plain.island.erode() * f64::from((top / LOW_ISLAND).min(1.0));
        let levels = profile::levels(plain, amount);
        let (mut start, drains) = banks::hold_water(plain, &lattice, &levels, &before, &cover);
        let hardness = banks::hardness(&start, &cover, top);
        banks::raise_hills(&mut start, &drains, &hardness, top, amount);

        let site = Site { heights: &start, drains: &drains, cover: &cover, amount };
        let floors = trunks::floors(site, seed.stream("trunks"));
        start.zip_mut_with(&floors, |height, &floor| *height = height.min(floor));
        let held =
            Zip::from(&drains).and(&floors).map_collect(|&it, floor| it || floor.is_finite());
        banks::open_valleys(&mut start, &held, amount);

        let config = ErosionConfig::new(amount)
            .with_seed(seed)
            .with_cell([1.0 / (RELIEF * STEPS); 2])
            .with_sea_level(0.0)
            .with_drains(held.view())
            .with_hardness(hardness.view())
            .with_rainfall(RAINFALL)
            .with_uplift(1.0);
        let report = |share: f32| progress(PLANNED + (WORN - PLANNED) * share);
        let land = match erode_with_progress(start.view(), &config, report) {
            Err(ErosionError::Stopped) => return None,
            land => land.expect("the settings are in range"),
        };
        let (mut after, sediment) = (land.height, land.sediment);
        banks::ease_floors(&mut after, &floors);
        banks::embank(&mut after, &drains);
        banks::round_summits(&mut after, &drains);

        // Erosion's own flow ends at the drains, and this runs on down the rivers.
        let drainage = Drainage::new(after.view(), &config.flow().with_cell([1.0; 2]));
        let (drainage, step) = (drainage.expect("the heights are in range"), lattice.window.step());
        let flow = drainage.drained_area() * (step[0] * step[1]) as f32;
        // The graph says where the lakes are, so any other hollow is silted up.
        let after = drainage.filled();
        let mut change = after - &before;
        change.zip_mut_with(&cover, |change, &cover| *change *= f32::from(cover == Cover::Land));
        banks::deepen_lakes(&mut change, &cover);
        progress(1.0).continue_value()?;
        Some(Self { lattice, change, flow, sediment, levels })
    }

    /// Turns the plain ground at `point`, with no river bed cut yet, into the eroded.
    pub(super) fn apply(
        &self,
        sample: &mut Sample,
        point: [f64; 2],
        cover: Cover,
        dryness: f32,
        bed: Bed,
    ) {
        let (place, plain) = (self.lattice.place(point), sample.height);
        sample.flow = place.nearest(&self.flow);
        let surface = match cover {
            Cover::Sea => plain.max(0.0),
            Cover::Lake => {
                let depth = (-place.linear(&self.change)).max(banks::SHALLOWEST_LAKE);
                sample.height = plain - depth.min(0.5 * plain.abs());
                plain
            }
            Cover::Land => {
                let inland = (dryness / SHORE).min(1.0);
                let ground = plain + inland * place.cubic(&self.change);
                // The grid is too coarse for a river, which would step up and down over it.
                let level =
                    ground + inland * (2.0 * bed.middleness).min(1.0) * (bed.level - ground);
                let level = level.max(plain.min(LEAST_SHARE * plain)).min(1.0);
                sample.height = level - bed.cut(level, dryness);
                sample.sediment = inland * place.linear(&self.sediment);
                level
            }
        };
        sample.water = surface - sample.height;
    }
}

/// The plain heights without river beds, and what covers each.
fn survey(plain: &Surface<'_>, window: &Window<2>) -> (Array2<f32>, Array2<Cover>) {
    let [width, height] = window.size().map(|side| side as usize);
    let mut samples = Array2::<Sample>::default((height, width));
    plain.fill_with(window, samples.as_slice_mut().expect("it is in row order"), false);
    let covers = &plain.island.ground.cover;
    let cover = samples.map(|it| it.region.map_or(Cover::Sea, |region| covers[region.index()]));
    (samples.map(|sample| sample.height), cover)
}
