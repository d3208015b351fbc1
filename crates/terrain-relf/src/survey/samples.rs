//! The surface at the points of a window.

use ndarray::{Array2, ArrayView2, Zip};
use terrain_core::{Digester, SettingError, Window};

use crate::area::nearest;
use crate::content::{DigestExt, check_heights, check_shape, check_window, number_bytes};
use crate::{Feature, Terra, Terrain};

/// The surface at every point of a window. Arrays go by `[y, x]`, with row 0 in the south.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct Samples {
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::window"))]
    window: Window<2>,
    lake_level: f64,
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::grid"))]
    ground: Array2<f64>,
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::grid"))]
    terrain: Array2<Terrain>,
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::grid"))]
    feature: Array2<Feature>,
}

/// No points yet, to hand to [`Relf::fill`](crate::Relf::fill).
impl Default for Samples {
    fn default() -> Self {
        Self {
            window: Window::new([0.0; 2], [0; 2]),
            lake_level: 0.0,
            ground: Array2::default((0, 0)),
            terrain: Array2::from_elem((0, 0), Terrain::Lake),
            feature: Array2::default((0, 0)),
        }
    }
}

impl Samples {
    /// Where the samples lie.
    pub fn window(&self) -> Window<2> {
        self.window
    }

    /// The height of the water in every lake.
    pub fn lake_level(&self) -> f64 {
        self.lake_level
    }

    /// The height of the ground, which goes on under the lakes.
    pub fn ground(&self) -> ArrayView2<'_, f64> {
        self.ground.view()
    }

    /// [`Terra::height`] at each point, as a new array: the ground, with the lakes level.
    pub fn heights(&self) -> Array2<f64> {
        Zip::from(&self.ground)
            .and(&self.terrain)
            .map_collect(|&ground, &terrain| Terra::new(ground, self.lake_level, terrain).height)
    }

    /// The kind of ground.
    pub fn terrain(&self) -> ArrayView2<'_, Terrain> {
        self.terrain.view()
    }

    /// The feature on the whole-metre point nearest to each sample.
    pub fn features(&self) -> ArrayView2<'_, Feature> {
        self.feature.view()
    }

    /// Everything at the window's point `[column, row]`, if it has one.
    pub fn get(&self, index: [u32; 2]) -> Option<Terra> {
        let at = [index[1] as usize, index[0] as usize];
        let terra = Terra::new(*self.ground.get(at)?, self.lake_level, *self.terrain.get(at)?);
        Some(terra.with(*self.feature.get(at)?, self.window.point(index).map(nearest)))
    }

    /// Makes room for `window`, keeping the memory if there is enough.
    pub(crate) fn reshape(
        &mut self,
        window: &Window<2>,
        lake_level: f64,
    ) -> Result<(), SettingError> {
        fn resize<T: Clone>(array: &mut Array2<T>, [columns, rows]: [usize; 2], filler: T) {
            let empty = Array2::from_elem((0, 0), filler.clone());
            let mut values = std::mem::replace(array, empty).into_raw_vec_and_offset().0;
            values.resize(columns * rows, filler);
            *array =
                Array2::from_shape_vec((rows, columns), values).expect("it was resized to fit");
        }
        check_window(window)?;
        let size = window.size().map(|side| side as usize);
        (self.window, self.lake_level) = (*window, lake_level);
        resize(&mut self.ground, size, 0.0);
        resize(&mut self.terrain, size, Terrain::Lake);
        resize(&mut self.feature, size, Feature::None);
        Ok(())
    }

    pub(crate) fn arrays_mut(&mut self) -> (&mut [f64], &mut [Terrain], &mut [Feature]) {
        fn flat<T>(array: &mut Array2<T>) -> &mut [T] {
            array.as_slice_mut().expect("the arrays are kept row by row")
        }
        (flat(&mut self.ground), flat(&mut self.terrain), flat(&mut self.feature))
    }

    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        check_shape("ground", self.ground.shape(), self.window.size())?;
        check_shape("terrain", self.terrain.shape(), self.window.size())?;
        check_shape("feature", self.feature.shape(), self.window.size())?;
        check_heights("lake_level", [self.lake_level])?;
        check_heights("a height in ground", self.ground.iter().copied())
    }

    pub(crate) fn absorb(&self, digester: &mut Digester) {
        digester.window(&self.window).f64(self.lake_level).array(&self.ground, number_bytes);
        digester.array(&self.terrain, |terrain| [terrain as u8]);
        digester.array(&self.feature, |feature| [feature as u8]);
    }
}
