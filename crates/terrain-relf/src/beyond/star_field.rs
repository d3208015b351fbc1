//! A block of space, as plain data.

use ndarray::{Array3, s};
use terrain_core::noise::VectorLevel;
use terrain_core::{Digest, Digester, SettingError, Window};

use crate::area::{axes, nearest};
use crate::content::{DigestExt, check_points, check_shape, check_window, number_bytes};
use crate::waves::{BAND_ROWS, STRIP_COLUMNS, Strip, vectorized};
use crate::{Area, Space, Star};

const LAYERS: usize = 3;
const SLICES_IN_LAYER: usize = 6;

/// A block of space, seen along z.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct StarField {
    /// The block's least x, y and z, in light years.
    pub corner: [f64; 3],
    /// Its width, height and depth, in light years.
    pub size: [u32; 3],
    /// Every star in it.
    pub stars: Vec<Star>,
    /// The mean density of gas in its near, middle and far third, by `[third, y, x]`.
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::layers"))]
    pub nebula: Array3<f32>,
}

impl Space {
    /// The stars and gas in a block, with one sample to a light year.
    ///
    /// # Errors
    /// If a side is 0, the width or height is above 16,385, or the depth is above 1,024.
    pub fn star_field(&self, corner: [f64; 3], size: [u32; 3]) -> Result<StarField, SettingError> {
        let window = check_block(corner, size)?;
        let [xs, ys] = axes(&window);
        let mut nebula = Array3::zeros((LAYERS, ys.len(), xs.len()));
        let thickness = f64::from(size[2]) / (LAYERS * SLICES_IN_LAYER) as f64;
        let level = VectorLevel::best();
        for (first_column, xs) in (0..).step_by(STRIP_COLUMNS).zip(xs.chunks(STRIP_COLUMNS)) {
            let mut strips = self.gas.each_ref().map(|field| Strip::new(field, level, xs));
            for (first_row, ys) in (0..).step_by(BAND_ROWS).zip(ys.chunks(BAND_ROWS)) {
                for slice in 0..LAYERS * SLICES_IN_LAYER {
                    let z = corner[2] + (slice as f64 + 0.5) * thickness;
                    let bands = strips.each_mut().map(|strip| strip.smooth(ys, z));
                    for row in 0..ys.len() {
                        let at = s![slice / SLICES_IN_LAYER, first_row + row, first_column..];
                        let means = nebula.slice_mut(at).into_slice().expect("a row is contiguous");
                        let sums = bands.each_ref().map(|band| band.row(row));
                        vectorized!(level, self.add_slice(sums, means));
                    }
                }
            }
        }
        let stars = self.stars(Area::covering(&window), nearest(corner[2]), size[2]).collect();
        Ok(StarField { corner, size, stars, nebula })
    }

    #[inline(always)]
    fn add_slice(&self, [clouds, filaments, wisps]: [&[f64]; 3], means: &mut [f32]) {
        let sums = clouds.iter().zip(filaments).zip(wisps);
        for (mean, ((&cloud, &filament), &wisp)) in means.iter_mut().zip(sums) {
            *mean += self.density([cloud, filament, wisp]) * (1.0 / SLICES_IN_LAYER as f32);
        }
    }
}

fn check_block(corner: [f64; 3], size: [u32; 3]) -> Result<Window<2>, SettingError> {
    let window = Window::new([corner[0], corner[1]], [size[0], size[1]]);
    check_window(&window)?;
    check_points("z", [corner[2]])?;
    SettingError::check("depth", size[2], 1..=1024)?;
    Ok(window)
}

impl StarField {
    /// The fingerprint of its content.
    pub fn digest(&self) -> Digest {
        let mut digester = Digester::new("relf stars");
        digester
            .numbers(self.corner)
            .numbers(self.size.map(f64::from))
            .array(&self.nebula, number_bytes);
        digester.list(&self.stars, |digester, star| {
            star.position
                .into_iter()
                .fold(digester, Digester::i64)
                .f64(star.magnitude)
                .bytes(&[star.planets, star.color]);
        });
        digester.finish()
    }

    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        let window = check_block(self.corner, self.size)?;
        SettingError::check(
            "the number of layers in nebula",
            self.nebula.dim().0,
            LAYERS..=LAYERS,
        )?;
        check_shape("nebula", self.nebula.shape(), window.size())?;
        self.nebula
            .iter()
            .try_for_each(|&density| SettingError::check("a density", density, 0.0..=1.0))?;
        self.stars.iter().try_for_each(|star| {
            check_points("a position", star.position.map(|coordinate| coordinate as f64))?;
            SettingError::check("a magnitude", star.magnitude, -4.0..=8.0)?;
            SettingError::check("a color", star.color, 0..=15)
        })
    }
}
