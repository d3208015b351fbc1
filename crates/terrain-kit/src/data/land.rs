//! Heights with the water that lies and runs on them, for every kind whose map is one grid.

use std::sync::OnceLock;
use std::{fmt, io};

use ndarray::{Array2, ArrayView2, CowArray, Ix2, Zip};
use serde_json::{Value, json};
use terrain_core::flow::{Drainage, FlowConfig, Lake, River};
use terrain_formats::dem::Georeference;
use terrain_formats::geojson;
use terrain_render::Landscape;

use super::array::Arrays;
use super::bands;
use super::ground::{Reader, Wear};
use super::readout::Readout;

/// The most that erosion holds at once, with the heights that it starts from.
pub(crate) const EROSION_BYTES_PER_SAMPLE: f64 = 56.0;

/// A river starts where as many samples are drained as lie along half a side of the map, so that maps
/// of all sizes look about as full. On a very small map it needs at least this many.
const FEWEST_RIVER_SAMPLES: usize = 24;
/// A hollow is a lake if it has this share of the samples that a river needs, and at least four.
const RIVER_SAMPLES_PER_LAKE_SAMPLE: usize = 16;
const FEWEST_LAKE_SAMPLES: usize = 4;

/// Colours follow the map's own relief, as its climate is not known. The summit of flat land has
/// the first share of the way to the snow line, and that of mountains so many metres high the second.
const SUMMIT_SHARES: [f32; 2] = [0.8, 1.16];
const MOUNTAIN_RELIEF: f32 = 1500.0;

/// The `water` and `flow` arrays of a map. They follow from its heights, so they are worked out
/// when they are first wanted, are not saved as JSON, and make no two maps differ.
#[derive(Clone, Default)]
pub(crate) struct Runoff(OnceLock<Box<[Array2<f32>; 2]>>);

impl Runoff {
    pub(crate) fn known(water: Array2<f32>, flow: Array2<f32>) -> Self {
        Self(Box::new([water, flow]).into())
    }
}

impl PartialEq for Runoff {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Runoff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Runoff").finish_non_exhaustive()
    }
}

/// A view of a map whose `heights` and `config` are within the limits of [`Drainage`].
#[derive(Clone, Copy)]
pub(crate) struct Land<'a> {
    pub heights: ArrayView2<'a, f32>,
    /// `None` is bare rock everywhere.
    pub sediment: Option<ArrayView2<'a, f32>>,
    pub config: FlowConfig,
    pub runoff: &'a Runoff,
    /// How many metres a height of 1 is taken to be.
    pub metres: f32,
}

/// The rivers and lakes of a [`Land`] that are large enough to show on a map.
pub(crate) struct Waters<'a> {
    land: Land<'a>,
    pub rivers: Vec<River>,
    pub lakes: Vec<Lake>,
}

impl<'a> Land<'a> {
    /// Adds `water`, `flow` and `sediment`.
    pub(crate) fn write_wear(self, arrays: &mut Arrays<'_>) -> io::Result<()> {
        let [water, flow] = self.water_and_flow();
        arrays.add("water", water)?;
        arrays.add("flow", flow)?;
        let bare = || CowArray::<f32, Ix2>::from(Array2::zeros(self.heights.dim()));
        arrays.add("sediment", self.sediment.map_or_else(bare, CowArray::from))
    }

    /// What the water does at a sample, which must be on the map.
    pub(crate) fn wear(self, index: [usize; 2]) -> Wear {
        let [water, flow] = self.water_and_flow().map(|values| values[index]);
        Wear { water, flow, sediment: self.sediment.map_or(0.0, |values| values[index]) }
    }

    /// The same for the parts of a [`Ground`](super::ground::Ground) on the map's own grid.
    pub(crate) fn wear_reader(self) -> Reader<'a, Wear> {
        Box::new(move |[left, bottom], [width, height]| {
            let wear = |(y, x)| self.wear([bottom as usize + y, left as usize + x]);
            Ok(Array2::from_shape_fn((height as usize, width as usize), wear))
        })
    }

    /// The value of each array at a sample, or `None` off the map.
    pub(crate) fn at(self, index: [usize; 2]) -> Option<Value> {
        let height = self.heights.get(index)?;
        let Wear { water, flow, sediment } = self.wear(index);
        Some(json!({ "height": height, "water": water, "flow": flow, "sediment": sediment }))
    }

    /// The same for people, with lengths to so many `decimals`.
    pub(crate) fn readout(
        self,
        index: [usize; 2],
        place: String,
        decimals: usize,
    ) -> Option<Readout> {
        let height = *self.heights.get(index)?;
        if height.is_nan() {
            return Some(Readout::new("no data", place));
        }
        let Wear { water, flow, sediment } = self.wear(index);
        let samples = (f64::from(flow) / self.cell_area()).round();
        let title = match self.config.sea_level {
            Some(level) if height <= level => "sea",
            _ if water > 0.0 => "lake",
            _ if samples >= river_samples(self.heights) as f64 => "river",
            _ => "land",
        };
        let lengths = [("height", height), ("water", water), ("sediment", sediment)];
        let readout =
            lengths.into_iter().fold(Readout::new(title, place), |readout, (name, it)| {
                readout.with(name, format!("{it:.decimals$}"))
            });
        Some(readout.with("drains", format!("{samples} samples")))
    }

    /// The lowest and the highest height.
    pub(crate) fn extremes(self) -> [f32; 2] {
        self.heights.fold([f32::MAX, f32::MIN], |[low, high], &it| [low.min(it), high.max(it)])
    }

    /// Gives the code in [`bands`] of a height, which is that of water if it `is_flooded`.
    pub(crate) fn banding(self) -> impl Fn(f32, bool) -> u8 + use<> {
        let [foot, snow_line] = self.foot_and_snow_line();
        move |height, is_flooded| match is_flooded {
            true => bands::WATER,
            false => {
                bands::code((bands::SNOW_LINE * (height - foot) / (snow_line - foot)).max(0.0))
            }
        }
    }

    /// The height of the lowest land, and that at which the picture has snow.
    fn foot_and_snow_line(self) -> [f32; 2] {
        let ([lowest, highest], [plain, mountain]) = (self.extremes(), SUMMIT_SHARES);
        let foot = self.config.sea_level.map_or(lowest, |level| level.max(lowest));
        // With no land at all, the sea's colours still need a measure.
        let relief = if highest > foot { highest - foot } else { (foot - lowest).max(1.0) };
        let summit = plain + (mountain - plain) * (relief * self.metres / MOUNTAIN_RELIEF).min(1.0);
        [foot, foot + relief / summit]
    }

    pub(crate) fn waters(self) -> Waters<'a> {
        let least = river_samples(self.heights);
        let least_area = (least as f64 * self.cell_area()) as f32;
        let least_lake = (least / RIVER_SAMPLES_PER_LAKE_SAMPLE).max(FEWEST_LAKE_SAMPLES);
        let mut drainage = self.drainage(self.heights);
        let (lakes, puddles): (Vec<_>, Vec<_>) =
            drainage.lakes().into_iter().partition(|lake| lake.cells.len() >= least_lake);
        // Surveyed land is full of tiny pits, each of which would cut a river in two.
        if !puddles.is_empty() {
            let mut level = self.heights.to_owned();
            for puddle in puddles {
                puddle.cells.iter().for_each(|&cell| level[cell] = puddle.level);
            }
            drop(drainage);
            drainage = self.drainage(level.view());
        }
        Waters { land: self, rivers: drainage.rivers(least_area), lakes }
    }

    fn water_and_flow(self) -> [ArrayView2<'a, f32>; 2] {
        let route = || {
            let drainage = self.drainage(self.heights);
            let (mut water, sea) = (drainage.filled(), self.config.sea_level.unwrap_or(f32::MIN));
            Zip::from(&mut water).and(self.heights).for_each(|water, &ground| {
                *water = if ground.is_nan() { 0.0 } else { water.max(sea) - ground };
            });
            Box::new([water, drainage.drained_area()])
        };
        self.runoff.0.get_or_init(route).each_ref().map(|values| values.view())
    }

    fn drainage(self, heights: ArrayView2<'_, f32>) -> Drainage {
        Drainage::new(heights, &self.config).expect("a map is checked when it is made")
    }

    fn cell_area(self) -> f64 {
        self.config.cell[0] * self.config.cell[1]
    }
}

impl Waters<'_> {
    /// The land to draw.
    pub(crate) fn landscape(&self) -> Landscape<'_> {
        let [_, snow_line] = self.land.foot_and_snow_line();
        let [_, flow] = self.land.water_and_flow();
        let ground = Landscape::new(self.land.heights, self.land.config, snow_line);
        ground.with_rivers(&self.rivers, flow).with_lakes(&self.lakes)
    }

    /// The land as GeoJSON, lying at `place`.
    pub(crate) fn features(&self, place: Georeference) -> geojson::Land<'_> {
        geojson::Land::new(self.land.heights, self.land.config, place, &self.rivers, &self.lakes)
    }
}

/// How many samples a river drains at its spring, on a map of the size of `heights`.
pub(crate) fn river_samples(heights: ArrayView2<'_, f32>) -> usize {
    (heights.len().isqrt() / 2).max(FEWEST_RIVER_SAMPLES)
}
