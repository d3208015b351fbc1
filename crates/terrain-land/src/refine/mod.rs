//! Makes each level from the one above, one tile at a time.
//!
//! The rivers of the level above are kept, and bent a little. Between them, new and smaller valleys
//! are cut. No node is far from a river that was kept, so a few rounds in which each node looks at
//! its neighbours are enough to drain it. The rounds bound how far away a node's causes can lie, and
//! a tile is made with that much margin. So it is the same whatever else has been made.

mod bedrock;
mod bends;
mod capture;
mod courses;
mod creep;
mod fill;

mod inherit;
mod shape;
mod stencil;
mod streams;
mod talus;
mod tarns;
mod tracing;
mod upsample;

use terrain_core::Stream;

use self::inherit::Inherited;
use self::streams::Streams;
use self::upsample::{B_SPLINE, upsample};
use crate::LandConfig;

use crate::curves::{ease, length};
use crate::lattice::{FINEST_LEVEL, Layer, Patch, Rect};
use crate::pattern::Pattern;

/// The nodes round a tile that are worked on and thrown away. Each stage says how far it reaches.
const MARGIN: usize = inherit::REACH + bedrock::REACH + fill::REACH + streams::REACH;

/// The nodes of the level above that are needed beyond the parents of a tile and its margin.
const PARENT_MARGIN: i64 = 6;

/// How much each level adds to the mottle. Woods and clearings are mostly about a kilometre across.
const MOTTLE: [f32; 9] = [0.0, 0.3, 0.4, 0.5, 0.6, 0.55, 0.4, 0.28, 0.18];

/// The foot of the hill at the origin lies between these distances from it, in nodes of level 0.
const HOME_RADII: [f32; 2] = [0.7, 1.2];

/// What makes one level.
#[derive(Debug)]
pub(crate) struct Refiner {
    level: u8,
    ruggedness: f32,
    lakes: f32,

    /// The node whose south-west corner is the origin.
    home: [i64; 2],
    stream: Stream,
    bend: [Pattern; 2],
    /// Tilts each node's view of its neighbours, so that streams do not keep to eight directions.
    tilt: [Pattern; 2],
    bumps: Pattern,
    rock: Pattern,
    mottle: Pattern,
}

impl Refiner {
    /// What is read of the level `above`, to make the next.
    pub(crate) fn layers(above: u8) -> Vec<Layer> {
        Layer::ALL.into_iter().filter(|&it| it != Layer::Area && it.is_kept_on(above)).collect()
    }

    pub(crate) fn for_each_level(stream: Stream, config: &LandConfig, home: [i64; 2]) -> Vec<Self> {
        let new = |level: u8| {
            let stream = stream.at([level.into()]);
            let pattern = |name, cells| Pattern::new(stream.stream(name), cells, 1);
            Self {
                level,
                ruggedness: config.ruggedness as f32,
                lakes: config.lakes as f32,

                home: home.map(|index| index << level),
                stream,
                bend: ["east", "north"].map(|name| pattern(name, 7.3)),
                tilt: ["tilt east", "tilt north"].map(|name| pattern(name, 1.7)),
                bumps: pattern("bumps", 3.3),
                rock: pattern("rock", 19.0),
                mottle: pattern("mottle", 4.7),
            }
        };
        (1..=FINEST_LEVEL).map(new).collect()
    }

    /// 0 on the hill at the origin, which has no springs and no lakes, and 1 beyond it.
    #[inline]
    fn away_from_home(&self, node: [i64; 2]) -> f32 {
        let apart = |axis: usize| (node[axis] - self.home[axis]) as f32;
        ease(length([apart(0), apart(1)]) / f32::from(1_u16 << self.level), HOME_RADII)
    }

    /// The nodes of the level above that decide those of `rect`.
    pub(crate) fn parents(rect: Rect) -> Rect {
        rect.grown(MARGIN as i64).squares(2).grown(PARENT_MARGIN)
    }

    /// The nodes of `rect`, from their [`parents`](Self::parents).
    pub(crate) fn refine<'a>(&'a self, rect: Rect, parents: &'a Patch) -> Refined<'a> {
        let mut land = Inherited::new(self, rect.grown(MARGIN as i64), parents);
        let mut rock = bedrock::erode(self, &land);
        talus::heap(&land, &mut rock.shaped);
        tarns::scour(self, parents, &mut land, &mut rock.shaped);
        let water = fill::drain(&land, &rock.shaped);
        creep::settle(&mut land, &rock, &water, rect);
        capture::mend(&mut land, rect, self.level);
        let streams = Streams::trace(self, &land, water);
        Refined { refiner: self, parents, land, streams }
    }
}

/// The finished work on a rectangle, with its margin still on.
pub(crate) struct Refined<'a> {
    refiner: &'a Refiner,
    parents: &'a Patch,
    land: Inherited,
    streams: Streams,
}

impl Refined<'_> {
    /// The nodes of `rect`, which is clear of the margin. It adds the layers that no stage reads.
    pub(crate) fn tile(&self, rect: Rect) -> Patch {
        let Self { refiner, parents, land, streams } = self;
        let mut tile = Patch::new(rect, &[]);
        let is_drainage = |layer| matches!(layer, Layer::Spill | Layer::Area);
        for layer in
            Layer::ALL.into_iter().filter(|&it| it.is_kept_on(refiner.level) && !is_drainage(it))
        {
            tile[layer] = if land.patch[layer].is_empty() {
                upsample(&parents[layer], parents.rect, rect, B_SPLINE)
            } else {
                land.patch.rect.crop(&land.patch[layer], rect)
            };
        }
        let (mottle, strength) =
            (refiner.mottle.over(&rect.window()), MOTTLE[usize::from(refiner.level)]);
        tile[Layer::Mottle].iter_mut().zip(mottle).for_each(|(sum, new)| *sum += strength * new);
        streams.write(refiner, land, &mut tile);
        tile
    }
}
