//! Caverns: the hollows where one copy of the ground, the roof, lies above another, the floor.

use ndarray::Array2;
use terrain_core::{Digest, Digester, SettingError, Window};

use crate::Relf;
use crate::area::{axes, bounded};
use crate::content::{DigestExt, check_heights, check_map_window, check_shape, number_bytes};

/// The mean height of the floor, and the standard deviation of floor and roof, in metres.
const FLOOR: f64 = -60.0;
const ROUGHNESS: f64 = 7.0;
/// Where on the surface the floor and the roof are copied from.
const SOURCES: [[f64; 2]; 2] = [[-7300.0, 11_900.0], [9100.0, -5300.0]];

/// A stretch of the vertical: the air of a cavern, or the rock of a floating island.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Span {
    /// The lower height.
    pub bottom: f64,
    /// The greater height.
    pub top: f64,
}

/// The caverns under a world, from [`Relf::caverns`].
#[derive(Clone, Copy, Debug)]
pub struct Caverns<'a>(&'a Relf);

impl Relf {
    /// The caverns under this world.
    pub fn caverns(&self) -> Caverns<'_> {
        Caverns(self)
    }
}

impl Caverns<'_> {
    /// The floor and the roof at `point`, or none in solid rock.
    pub fn at(&self, point: [f64; 2]) -> Option<Span> {
        let [bottom, top] = [0, 1].map(|layer| {
            let [x, y] = [0, 1].map(|axis| self.source(layer, axis, bounded(point[axis])));
            self.height(layer, self.0.height.smooth([x, y, 0.0]))
        });
        (top > bottom).then_some(Span { bottom, top })
    }

    /// The floor and the roof at every point of `window`.
    ///
    /// # Errors
    /// If the window is empty, has more than 16,385 points on a side, or leaves the world, or if
    /// the step is not the same both ways and from 0.01 to 10^6.
    pub fn plan(&self, window: &Window<2>) -> Result<CavernPlan, SettingError> {
        check_map_window(window)?;
        let axes = axes(window);
        let [floor, roof] = [0, 1].map(|layer| {
            let [xs, ys] = [0, 1].map(|axis| {
                Vec::from_iter(axes[axis].iter().map(|&at| self.source(layer, axis, at)))
            });
            self.0.height.grid(&xs, &ys, 0.0).mapv_into(|sum| self.height(layer, sum))
        });
        Ok(CavernPlan { window: *window, floor, roof })
    }

    fn source(&self, layer: usize, axis: usize, coordinate: f64) -> f64 {
        coordinate * self.0.config.caverns.scale + SOURCES[layer][axis]
    }

    fn height(&self, layer: usize, sum: f64) -> f64 {
        let mean = [FLOOR, FLOOR + self.0.config.caverns.gap][layer];
        mean + ROUGHNESS * self.0.height.standard().of(sum)
    }
}

/// The caverns in a window. They are open wherever the roof is above the floor.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct CavernPlan {
    /// Where the samples lie.
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::window"))]
    pub window: Window<2>,
    /// Heights by `[y, x]`.
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::grid"))]
    pub floor: Array2<f64>,
    /// Heights by `[y, x]`.
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::grid"))]
    pub roof: Array2<f64>,
}

impl CavernPlan {
    /// The fingerprint of its content.
    pub fn digest(&self) -> Digest {
        let mut digester = Digester::new("relf caverns");
        digester.window(&self.window).array(&self.floor, number_bytes);
        digester.array(&self.roof, number_bytes).finish()
    }

    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        check_map_window(&self.window)?;
        [("floor", &self.floor), ("roof", &self.roof)].into_iter().try_for_each(
            |(name, heights)| {
                check_shape(name, heights.shape(), self.window.size())?;
                check_heights(&format!("a height in {name}"), heights.iter().copied())
            },
        )
    }
}
