//! The samples in one square of nodes.

use super::beds::Beds;
use super::biome::{Biome, Site};
use super::{Terra, spline};
use crate::area::bounded;
use crate::curves::{ease, greater, length, mix, vectorised};
use crate::lattice::{Layer, Patch, Rect};
use crate::law::LAPSE_RATE;
use crate::settlement::Works;
use crate::{Detail, Land};

/// The nodes along a block.
pub(crate) const BLOCK_SIDE: i64 = 32;

/// Where a sample lies along one axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tap {
    /// In metres from the origin.
    pub(crate) coordinate: f64,
    /// The node at or before it, and the share of the way to the next.
    node: i64,
    share: f32,
    weights: [f32; 4],
    slope_weights: [f32; 4],
}

impl Tap {
    pub(crate) fn new(land: &Land, axis: usize, coordinate: f64) -> Self {
        let (node, share) = land.locate(axis, coordinate);
        // Only the finest level is seen from so near that its curvature shows.
        let softness = if land.detail == Detail::FINEST { 1.0 } else { 0.25 };
        let [weights, slope_weights] = spline::weights(share, softness);
        Self { coordinate: bounded(coordinate), node, share, weights, slope_weights }
    }

    pub(crate) fn block(&self) -> i64 {
        self.node.div_euclid(BLOCK_SIDE)
    }

    /// In cells from the first node of its block.
    pub(crate) fn in_block(&self) -> f32 {
        self.node.rem_euclid(BLOCK_SIDE) as f32 + self.share
    }
}

/// The samples at some columns and rows of a block, row by row.
#[derive(Default)]
pub(crate) struct Sheet {
    pub(crate) width: usize,
    pub(crate) height: Vec<f32>,
    /// The height of the sea, lake or river that would cover the ground if that were lower.
    pub(crate) water_level: Vec<f32>,
    /// Rise over run east and north, before any bed is cut.
    pub(crate) slope: Vec<[f32; 2]>,
    /// Metres to the nearest river's bank, less than 0 in its water. Far from any, it is huge.
    pub(crate) from_river: Vec<f32>,
    // The rest are left empty when only the shape is wanted.
    pub(crate) water: Vec<f32>,
    pub(crate) flow: Vec<f32>,
    pub(crate) sediment: Vec<f32>,
    pub(crate) temperature: Vec<f32>,
    pub(crate) rainfall: Vec<f32>,
    pub(crate) biome: Vec<Biome>,
}

impl Sheet {
    #[inline(always)]
    fn biomes(&self, mottle: &[f32], spacing: f32) -> Vec<Biome> {
        let count = mottle.len();
        // With one length, no index needs a check.
        let (height, water_level) = (&self.height[..count], &self.water_level[..count]);
        let (slope, from_river) = (&self.slope[..count], &self.from_river[..count]);
        let (sediment, rainfall) = (&self.sediment[..count], &self.rainfall[..count]);
        let (temperature, mut biomes) = (&self.temperature[..count], vec![Biome::default(); count]);
        for index in 0..count {
            let site = Site {
                height: height[index],
                water_level: water_level[index],
                slope: slope[index],
                from_river: from_river[index],
                sediment: sediment[index],
                temperature: temperature[index],
                rainfall: rainfall[index],
                mottle: mottle[index],
                spacing,
            };
            biomes[index] = site.biome();
        }
        biomes
    }
}

pub(crate) struct Block {
    land: Land,
    patch: Patch,
    beds: Beds,
    works: Works,
}

impl Block {
    const LAYERS: [Layer; 7] = [
        Layer::Ground,
        Layer::WaterLevel,
        Layer::Area,
        Layer::Sediment,
        Layer::Rain,
        Layer::Warmth,
        Layer::Mottle,
    ];

    /// Makes the tiles that the blocks from the point `first` to the point `last` will gather.
    pub(super) fn prepare(land: &Land, first: [Tap; 2], last: [Tap; 2]) {
        let nodes = Rect::between(first.map(|it| it.node), last.map(|it| it.node + 1));
        land.world.prepare(land.detail.level(), Beds::reach(land, nodes));
    }

    /// Gathers what is needed from the first to the last of `xs` and `ys`, which are in one block.
    pub(crate) fn new(land: &Land, xs: &[Tap], ys: &[Tap]) -> Self {
        let first = [xs[0].node - 1, ys[0].node - 1];
        let rect = Rect::between(first, [xs[xs.len() - 1].node + 2, ys[ys.len() - 1].node + 2]);
        Self::on(land, [xs[0].block(), ys[0].block()], rect)
    }

    /// Gathers what is needed for any point of the block at `place`.
    pub(crate) fn whole(land: &Land, place: [i64; 2]) -> Self {
        let min = place.map(|index| index * BLOCK_SIDE - 1);
        Self::on(land, place, Rect { min, size: [BLOCK_SIDE as usize + 3; 2] })
    }

    fn on(land: &Land, place: [i64; 2], rect: Rect) -> Self {
        let mut patch = Patch::new(rect, &Self::LAYERS);
        land.world.tiles(land.detail.level(), rect).for_each(|tile| patch.copy_nodes(&tile));
        Self {
            land: land.clone(),
            patch,
            beds: Beds::new(land, place, rect.grown(-1)),
            works: Works::of(land, place),
        }
    }

    /// The same block as it was before people came.
    pub(crate) fn unbuilt(self) -> Self {
        Self { works: Works::default(), ..self }
    }

    /// Everything at one point.
    pub(crate) fn terra(&self, x: Tap, y: Tap) -> Terra {
        let sheet = self.cover(&[x], &[y]);
        Terra {
            height: sheet.height[0],
            water: sheet.water[0],
            flow: sheet.flow[0],
            sediment: sheet.sediment[0],
            temperature: sheet.temperature[0],
            rainfall: sheet.rainfall[0],
            biome: sheet.biome[0],
        }
    }

    /// The ground, and the level of the water.
    pub(crate) fn shape(&self, xs: &[Tap], ys: &[Tap]) -> Sheet {
        let mut sheet = self.interpolate(xs, ys);
        sheet.water_level = self.nearest(Layer::WaterLevel, xs, ys);
        if self.land.detail == Detail::FINEST {
            self.roughen(&mut sheet, xs, ys);
        }
        self.beds.cut(&mut sheet, xs, ys);
        self.works.shape(&mut sheet, xs, ys);
        sheet
    }

    /// The shape, and all that covers it.
    pub(crate) fn cover(&self, xs: &[Tap], ys: &[Tap]) -> Sheet {
        let mut sheet = self.shape(xs, ys);
        let depths = sheet.water_level.iter().zip(&sheet.height);
        sheet.water = depths.map(|(level, ground)| greater(level - ground, 0.0)).collect();
        sheet.flow = self.nearest(Layer::Area, xs, ys);
        sheet.flow.iter_mut().for_each(|area| *area *= 1e6);
        let [sediment, rainfall, mut temperature, mottle] =
            [Layer::Sediment, Layer::Rain, Layer::Warmth, Layer::Mottle]
                .map(|it| self.blend(it, xs, ys));
        for (temperature, &height) in temperature.iter_mut().zip(&sheet.height) {
            *temperature -= LAPSE_RATE * greater(height, 0.0);
        }
        (sheet.sediment, sheet.rainfall, sheet.temperature) = (sediment, rainfall, temperature);
        sheet.biome = vectorised(
            #[inline(always)]
            || sheet.biomes(&mottle, self.land.detail.spacing() as f32),
        );
        self.works.cover(&mut sheet, xs, ys);
        sheet
    }

    /// The column of the patch that holds the node of `x`.
    fn column(&self, x: &Tap) -> usize {
        (x.node - self.patch.rect.min[0]) as usize
    }

    /// The row of `layer` that is `above` the node of `y`.
    fn row(&self, layer: Layer, y: &Tap, above: i64) -> &[f32] {
        let width = self.patch.rect.size[0];
        &self.patch[layer][(y.node + above - self.patch.rect.min[1]) as usize * width..][..width]
    }

    fn interpolate(&self, xs: &[Tap], ys: &[Tap]) -> Sheet {
        let (count, width) = (xs.len() * ys.len(), self.patch.rect.size[0]);
        let (mut height, mut slope) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let per_metre = 1.0 / self.land.detail.spacing() as f32;
        let columns = self.column(&xs[0]) - 1..self.column(&xs[xs.len() - 1]) + 3;
        let (mut heights, mut rises) = (vec![0.0; width], vec![0.0; width]);
        for y in ys {
            let rows =
                [-1, 0, 1, 2].map(|above| &self.row(Layer::Ground, y, above)[columns.clone()]);
            let out = heights[columns.clone()].iter_mut().zip(&mut rises[columns.clone()]);
            for (x, (height, rise)) in out.enumerate() {
                let column = [rows[0][x], rows[1][x], rows[2][x], rows[3][x]];
                *height = column[1] + spline::departure(column, y.weights);
                *rise = spline::departure(column, y.slope_weights);
            }
            let four = |values: &[f32], x: &Tap| {
                let values = &values[self.column(x) - 1..][..4];
                [values[0], values[1], values[2], values[3]]
            };
            let at = |values: [f32; 4], x: &Tap| values[1] + spline::departure(values, x.weights);
            height.extend(xs.iter().map(|x| at(four(&heights, x), x)));
            slope.extend(xs.iter().map(|x| {
                let east = spline::departure(four(&heights, x), x.slope_weights);
                [east * per_metre, at(four(&rises, x), x) * per_metre]
            }));
        }
        Sheet { width: xs.len(), height, slope, ..Sheet::default() }
    }

    /// The values of `layer` at the nearest nodes.
    fn nearest(&self, layer: Layer, xs: &[Tap], ys: &[Tap]) -> Vec<f32> {
        let columns =
            Vec::from_iter(xs.iter().map(|x| self.column(x) + usize::from(x.share >= 0.5)));
        let mut values = Vec::with_capacity(xs.len() * ys.len());
        for y in ys {
            let row = self.row(layer, y, i64::from(y.share >= 0.5));
            values.extend(columns.iter().map(|&column| row[column]));
        }
        values
    }

    /// The values of `layer`, in straight lines between the nodes.
    fn blend(&self, layer: Layer, xs: &[Tap], ys: &[Tap]) -> Vec<f32> {
        let (west, east) = (self.column(&xs[0]), self.column(&xs[xs.len() - 1]) + 1);
        let taps = Vec::from_iter(xs.iter().map(|x| (self.column(x) - west, x.share)));
        let (mut values, mut row) = (Vec::with_capacity(xs.len() * ys.len()), Vec::new());
        for y in ys {
            let [south, north] = [0, 1].map(|above| &self.row(layer, y, above)[west..=east]);
            row.clear();
            row.extend(south.iter().zip(north).map(|(&south, &north)| mix(south, north, y.share)));
            values.extend(taps.iter().map(|&(x, share)| mix(row[x], row[x + 1], share)));
        }
        values
    }

    /// Adds what is too small for the lattice: hummocks in turf, and knobs of rock on steep ground.
    fn roughen(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        /// Their heights in metres, for each unit of noise.
        const TURF: f32 = 0.1;
        const ROCK: f32 = 1.8;
        let row = |y: &Tap| {
            let y = y.coordinate;
            xs.iter().map(move |x| [x.coordinate, y])
        };
        let points: Vec<[f64; 2]> = ys.iter().flat_map(row).collect();
        let bumps = self.land.world.hummocks.at_each(&points);
        for (index, bump) in bumps.into_iter().enumerate() {
            let size = mix(TURF, ROCK, ease(length(sheet.slope[index]), [0.1, 1.1]));
            // A shore is smooth, and so has no puddles behind it.
            let above = (sheet.height[index] - sheet.water_level[index]).abs();
            sheet.height[index] += size * bump * ease(above, [0.0, 6.0 * size]);
        }
    }
}
