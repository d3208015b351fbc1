//! The samples in one square of nodes.

use super::beds::Beds;
use super::sheet::{Sheet, sized};
use super::{Terra, spline};
use crate::area::bounded;
use crate::curves::{ease, greater, length, mix, vectorised};
use crate::lattice::{Layer, Patch, Rect};
use crate::law::LAPSE_RATE;
use crate::settlement::Works;
use crate::{Detail, Land};

/// The nodes along a block.
pub(crate) const BLOCK_SIDE: i64 = 32;

/// The nodes along a row that decide a block's samples: its own, one before them and two after.
const SPAN: usize = BLOCK_SIDE as usize + 3;

/// Where a sample lies along one axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tap {
    /// In metres from the origin.
    pub(crate) coordinate: f64,
    /// In metres from the first node of its block.
    pub(super) in_block: f32,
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
        let in_block = (node.rem_euclid(BLOCK_SIDE) as f32 + share) * land.detail.spacing() as f32;
        Self { coordinate: bounded(coordinate), in_block, node, share, weights, slope_weights }
    }

    pub(crate) fn block(&self) -> i64 {
        self.node.div_euclid(BLOCK_SIDE)
    }

    /// The place of its node in a [`SPAN`]. The compiler can see that those round it are there too.
    #[inline(always)]
    fn place(&self) -> usize {
        self.node.rem_euclid(BLOCK_SIDE) as usize + 1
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
        Self::on(land, place, Rect { min, size: [SPAN; 2] })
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

    /// The height of the ground at one point.
    pub(crate) fn ground(&self, x: Tap, y: Tap) -> f32 {
        let mut sheet = Sheet::default();
        self.shape(&mut sheet, &[x], &[y]);
        sheet.height[0]
    }

    /// Everything at one point. `sheet` is scratch space.
    pub(crate) fn terra(&self, x: Tap, y: Tap, sheet: &mut Sheet) -> Terra {
        self.cover(sheet, &[x], &[y]);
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

    /// Writes the ground, and the level of the water.
    pub(crate) fn shape(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        sheet.width = xs.len();
        self.interpolate(sheet, xs, ys);
        self.nearest(Layer::WaterLevel, &mut sheet.water_level, xs, ys);
        if self.land.detail == Detail::FINEST {
            self.roughen(sheet, xs, ys);
        }
        self.beds.cut(sheet, xs, ys);
        self.works.shape(sheet, xs, ys);
    }

    /// Writes the shape, and all that covers it.
    pub(crate) fn cover(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        self.shape(sheet, xs, ys);
        let depths = sheet.water_level.iter().zip(&sheet.height);
        sheet.water.clear();
        sheet.water.extend(depths.map(|(level, ground)| greater(level - ground, 0.0)));
        self.nearest(Layer::Area, &mut sheet.flow, xs, ys);
        sheet.flow.iter_mut().for_each(|area| *area *= 1e6);
        self.blend(sheet, xs, ys);
        for (temperature, &height) in sheet.temperature.iter_mut().zip(&sheet.height) {
            *temperature -= LAPSE_RATE * greater(height, 0.0);
        }
        vectorised(
            #[inline(always)]
            || sheet.choose_biomes(self.land.detail.spacing() as f32),
        );
        self.works.cover(sheet, xs, ys);
    }

    /// The values of `layer` at `count` nodes, from the one so many steps `away` from that of `x` and `y`.
    #[inline(always)]
    fn row(&self, layer: Layer, [x, y]: [&Tap; 2], away: [i64; 2], count: usize) -> &[f32] {
        let Rect { min, size } = self.patch.rect;
        let [column, row] = [x.node + away[0] - min[0], y.node + away[1] - min[1]];
        &self.patch[layer][row as usize * size[0] + column as usize..][..count]
    }

    fn interpolate(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        let (width, per_metre) = (xs.len(), 1.0 / self.land.detail.spacing() as f32);
        let height = sized(&mut sheet.height, width * ys.len());
        let slope = sized(&mut sheet.slope, width * ys.len());
        let places = xs[0].place() - 1..xs[width - 1].place() + 3;
        let (mut heights, mut rises) = ([0.0; SPAN], [0.0; SPAN]);
        for (first, y) in (0..).step_by(width).zip(ys) {
            let row = |above| self.row(Layer::Ground, [&xs[0], y], [-1, above], places.len());
            let rows = [row(-1), row(0), row(1), row(2)];
            let out = heights[places.clone()].iter_mut().zip(&mut rises[places.clone()]);
            for (x, (height, rise)) in out.enumerate() {
                let column = [rows[0][x], rows[1][x], rows[2][x], rows[3][x]];
                *height = column[1] + spline::departure(column, y.weights);
                *rise = spline::departure(column, y.slope_weights);
            }
            for ((height, slope), x) in height[first..].iter_mut().zip(&mut slope[first..]).zip(xs)
            {
                let at = x.place();
                let four = |it: &[f32; SPAN]| [it[at - 1], it[at], it[at + 1], it[at + 2]];
                let between = |values: [f32; 4]| values[1] + spline::departure(values, x.weights);
                let east = spline::departure(four(&heights), x.slope_weights);
                *slope = [east * per_metre, between(four(&rises)) * per_metre];
                *height = between(four(&heights));
            }
        }
    }

    /// Writes the `values` of `layer` at the nearest nodes.
    fn nearest(&self, layer: Layer, values: &mut Vec<f32>, xs: &[Tap], ys: &[Tap]) {
        let (west, count) = (xs[0].node, xs[xs.len() - 1].place() + 2 - xs[0].place());
        values.clear();
        values.reserve(xs.len() * ys.len());
        for y in ys {
            let row = self.row(layer, [&xs[0], y], [0, i64::from(y.share >= 0.5)], count);
            values.extend(
                xs.iter().map(|x| row[(x.node - west) as usize + usize::from(x.share >= 0.5)]),
            );
        }
    }

    /// Writes the sediment, the rain, the warmth and the mottle, in straight lines between the nodes.
    /// The four go side by side, as one vector.
    fn blend(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        const LAYERS: [Layer; 4] = [Layer::Sediment, Layer::Rain, Layer::Warmth, Layer::Mottle];
        let (width, mut row) = (xs.len(), [[0.0; 4]; SPAN]);
        let places = xs[0].place()..xs[width - 1].place() + 2;
        let mut outputs =
            [&mut sheet.sediment, &mut sheet.rainfall, &mut sheet.temperature, &mut sheet.mottle]
                .map(|values| sized(values, width * ys.len()));
        for (first, y) in (0..).step_by(width).zip(ys) {
            for (lane, layer) in LAYERS.into_iter().enumerate() {
                let side = |above| self.row(layer, [&xs[0], y], [0, above], places.len());
                for ((node, &south), &north) in
                    row[places.clone()].iter_mut().zip(side(0)).zip(side(1))
                {
                    node[lane] = mix(south, north, y.share);
                }
            }
            let [a, b, c, d] = &mut outputs;
            let out = a[first..]
                .iter_mut()
                .zip(&mut b[first..])
                .zip(&mut c[first..])
                .zip(&mut d[first..]);
            for ((((a, b), c), d), x) in out.zip(xs) {
                let (west, east) = (row[x.place()], row[x.place() + 1]);
                [*a, *b, *c, *d] = std::array::from_fn(|lane| mix(west[lane], east[lane], x.share));
            }
        }
    }

    /// Adds what is too small for the lattice: hummocks in turf, and knobs of rock on steep ground.
    fn roughen(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        /// Their heights in metres, for each unit of noise.
        const TURF: f32 = 0.1;
        const ROCK: f32 = 1.8;
        sheet.points.clear();
        for y in ys {
            sheet.points.extend(xs.iter().map(|x| [x.coordinate, y.coordinate]));
        }
        let bumps = sized(&mut sheet.bumps, sheet.points.len());
        self.land.world.hummocks.write_each(&sheet.points, bumps);
        let sites = sheet.slope.iter().zip(&sheet.water_level).zip(bumps);
        for (height, ((&slope, level), &mut bump)) in sheet.height.iter_mut().zip(sites) {
            let size = mix(TURF, ROCK, ease(length(slope), [0.1, 1.1]));
            // A shore is smooth, and so has no puddles behind it.
            *height += size * bump * ease((*height - level).abs(), [0.0, 6.0 * size]);
        }
    }
}
