//! What can be said of a place without solving anything. Lengths are in nodes of level 0.

use std::collections::BTreeSet;

use terrain_core::Stream;

use super::climate::Climate;
use super::crust::{Column, Crust};
use super::geology::{Geology, SHELF};
use super::plates::Plate;
use crate::LandConfig;
use crate::lattice::{Layer, Patch, Rect};

/// The share of the greatest height that level 0 may use. The rest is for the finer levels' crags.
const HEADROOM: f64 = 0.88;

/// The nodes along a piece of a plate that is worked out at once, and so stays in the CPU's cache.
const PIECE: usize = 48;

#[derive(Debug)]
pub(crate) struct Geography {
    pub(super) stream: Stream,
    pub(super) lakes: f32,
    /// No node of level 0 is higher than this, in metres.
    pub(super) highest: f32,
    /// The node whose south-west corner is the origin.
    pub(crate) home: [i64; 2],
    crust: Crust,
    geology: Geology,
    climate: Climate,
}

impl Geography {
    pub(crate) fn new(stream: Stream, config: &LandConfig) -> Self {
        let (crust, climate) = (Crust::new(stream, config), Climate::new(stream, config));
        Self {
            stream: stream.stream("continents"),
            lakes: config.lakes as f32,
            highest: (config.height_range()[1] * HEADROOM) as f32,
            home: super::home::find(&crust, &climate),
            crust,
            geology: Geology::new(stream, config),
            climate,
        }
    }

    /// A rectangle that holds all of the plate's land and shelf, with ocean all round.
    fn bounds(&self, plate: Plate) -> Rect {
        const STRIDE: i64 = 8;
        /// No land of a plate is further than this from the middle of its square, in sides.
        const REACH: f64 = 1.6;
        let stride = |sides: f64| (sides * self.crust.side / STRIDE as f64).floor() as i64;
        let survey = Rect::between(
            plate.map(|index| stride(index as f64 + 0.5 - REACH)),
            plate.map(|index| stride(index as f64 + 0.5 + REACH)),
        );
        let columns = survey.pieces(PIECE / 2).flat_map(|piece| {
            let columns = self.crust.over_plate(&piece.window().with_step(STRIDE as f64), plate);
            piece.nodes().zip(columns.unwrap_or_default())
        });
        let high = columns.filter(|(_, it)| it.owner == Some(plate) && it.height > -1.5 * SHELF);
        let bounds = high.map(|(sample, _)| [sample; 2]).reduce(|[min, max], [[x, y], _]| {
            [[min[0].min(x), min[1].min(y)], [max[0].max(x), max[1].max(y)]]
        });
        let [min, max] =
            bounds.unwrap_or([survey.min; 2]).map(|sample| sample.map(|it| it * STRIDE));
        Rect::between(min, max).grown(STRIDE + 2)
    }

    /// The plates that hold a node of `rect`, in order.
    pub(crate) fn plates(&self, rect: Rect) -> Vec<Plate> {
        let owners = self.crust.over(&rect.window()).into_iter().filter_map(|column| column.owner);
        BTreeSet::from_iter(owners).into_iter().collect()
    }

    /// The nodes of `rect` before any water runs, and the plate of each.
    pub(super) fn unsolved(&self, rect: Rect) -> (Patch, Vec<Option<Plate>>) {
        let columns = self.crust.over(&rect.window());
        (self.on_crust(rect, &columns), columns.iter().map(|column| column.owner).collect())
    }

    /// The same round `plate`, and whether each node is its own. Those far from it are left blank.
    pub(super) fn unsolved_plate(&self, plate: Plate) -> (Patch, Vec<bool>) {
        let rect = self.bounds(plate);
        let (mut patch, mut is_owned) = (Patch::new(rect, &Layer::ALL), vec![false; rect.count()]);
        for piece in rect.pieces(PIECE) {
            let Some(columns) = self.crust.over_plate(&piece.window(), plate) else { continue };
            patch.copy_nodes(&self.on_crust(piece, &columns));
            for (y, row) in (piece.min[1]..).zip(columns.chunks(piece.size[0])) {
                let first = rect.index([piece.min[0], y]).unwrap_or(0);
                for (is_owned, column) in is_owned[first..].iter_mut().zip(row) {
                    *is_owned = column.owner == Some(plate);
                }
            }
        }
        (patch, is_owned)
    }

    fn on_crust(&self, rect: Rect, columns: &[Column]) -> Patch {
        let mut patch = Patch::new(rect, &Layer::ALL);
        self.geology.write(&mut patch, columns);
        self.climate.write(&mut patch);
        patch
    }

    /// The way that the wind blows over `plate`, as a unit vector.
    pub(super) fn wind(&self, plate: Plate) -> [f32; 2] {
        self.climate.wind(plate.map(|index| (index as f64 + 0.5) * self.crust.side))
    }
}
