//! A height map on its way to other tools.

use ndarray::Array2;
use terrain_core::{Seed, SettingError, Window};
use terrain_formats::dem::Georeference;
use terrain_formats::heights::{Engine, Scale};
use terrain_render::Mesh;

use super::config::HeightsConfig;
use super::map::Heights;
use crate::data::bands;
use crate::data::ground::{Cover, Extras, Ground, Sample};
use crate::disk::Files;
#[cfg(feature = "hex")]
use crate::traits::Site;
use crate::traits::{Aspect, Exports, Origin, Plan, Sort, Target};
use crate::{Error, OutputOptions};

const HEIGHTS: Sort = Sort {
    name: "a height map",
    aspects: &[Aspect::Meshes, Aspect::Ground, Aspect::Vectors],
    has_rules: true,
};

const NO_DATA: Cover = Cover { name: "no_data", color: [0, 0, 0, 255] };

impl Plan for HeightsConfig {
    fn sort(&self) -> Sort {
        HEIGHTS
    }

    fn is_eroded(&self) -> bool {
        true
    }

    fn fewest_vertices(&self, _options: &OutputOptions) -> u64 {
        0
    }

    fn fit(&mut self, _options: &OutputOptions) -> Result<(), SettingError> {
        Ok(())
    }

    fn ground(&self, _seed: &Seed) -> Result<Option<Ground<'static>>, Error> {
        Ok(None)
    }
}

impl Exports for Heights {
    fn sort(&self) -> Sort {
        HEIGHTS
    }

    fn meshes(&self, _options: &OutputOptions, _origin: Origin<'_>) -> Result<Vec<Mesh>, Error> {
        Ok(self.land().waters().landscape().meshes(self.cell, 1.0)?)
    }

    fn ground(&self, options: &OutputOptions, _origin: Origin<'_>) -> Result<Ground<'_>, Error> {
        let (own_size, land, has_holes) =
            ([self.width, self.height], self.land(), self.holes() > 0);
        let (size, stride) = self.fitted(options)?;
        let (band, scale) = (land.banding(), self.scale(has_holes));
        let mut biomes = bands::covers();
        let no_data = biomes.len() as u8;
        biomes.push(NO_DATA);
        // Lakes cost a routing, which heights alone do not need.
        let shows_water = options.layer.as_deref() == Some("biomes");
        let sample = move |place: [f64; 2]| {
            let height = self.between(place);
            let is_flooded = self.sea_level.is_some_and(|level| height <= level)
                || shows_water && land.wear(self.nearest(place)).water > 0.0;
            let biome = if height.is_nan() { no_data } else { band(height, is_flooded) };
            Sample { height, code: scale.code(height.into()), biome }
        };
        let wear = move |place| land.wear(self.nearest(place));

        let mut place = self.place();
        let origin = if self.is_in_metres(&place) { place.origin } else { [0.0; 2] };
        place.column_step = place.column_step.map(|part| part * stride[0]);
        place.row_step = place.row_step.map(|part| part * stride[1]);
        let [[from_x, from_y], [to_x, to_y]] = [own_size, size];
        let extras = Extras {
            wear: Some(Box::new(move |at, size| Ok(resampled(at, size, stride, wear)))),
            place: Some(place),
            unit: self.survey.unit,
            has_holes,
            remark: (stride != [1.0; 2]).then(|| {
                format!(
                    "the {from_x}x{from_y} heights are resampled to {to_x}x{to_y} for the engine"
                )
            }),
            ..Extras::default()
        };
        Ok(Ground {
            window: Window::new(origin, size)
                .with_steps([0, 1].map(|it| self.cell[it] * stride[it])),
            scale,
            water_level: self.sea_level.map(f64::from),
            biomes,
            read: Box::new(move |at, size| Ok(resampled(at, size, stride, &sample))),
            extras,
        })
    }

    #[cfg(feature = "hex")]
    fn site(&self, _origin: Origin<'_>) -> Option<Box<dyn Site + '_>> {
        Some(Box::new(self))
    }

    fn write(
        &self,
        aspect: Aspect,
        target: &Target<'_>,
        _origin: Origin<'_>,
        files: &mut dyn Files,
    ) -> Result<(), Error> {
        match aspect {
            Aspect::Vectors => {
                let (waters, layer) = (self.land().waters(), target.options.vector_layer());
                let features = waters.features(self.place());
                files.add(target.path, &|sink| Ok(features.write(layer, target.recipe, sink)?))
            }
            _ => Err(aspect.absent()),
        }
    }
}

impl Heights {
    fn place(&self) -> Georeference {
        self.survey.georeference.clone().unwrap_or_else(|| Georeference::local([0.0; 2], self.cell))
    }

    /// Whether the coordinates of `place` are those of an engine: metres, along the grid.
    fn is_in_metres(&self, place: &Georeference) -> bool {
        [place.column_step, place.row_step] == [[self.cell[0], 0.0], [0.0, self.cell[1]]]
    }

    /// The size that the engine takes, and how many of the map's own samples a step of that is.
    fn fitted(&self, options: &OutputOptions) -> Result<([u32; 2], [f64; 2]), SettingError> {
        let own = [self.width, self.height];
        let size = options.fitted(own)?;
        let steps = |side: u32| f64::from((side - 1).max(1));
        let mut stride = [0, 1].map(|axis| steps(own[axis]) / steps(size[axis]));
        // Terrain3D has one spacing for both axes, so the shorter way runs on beyond the edge.
        if options.engine == Some(Engine::Godot) {
            let spacing = (stride[0] * self.cell[0]).max(stride[1] * self.cell[1]);
            stride = self.cell.map(|side| spacing / side);
        }
        Ok((size, stride))
    }

    /// The file's own range of greys if the heights are within it, so that a picture that was
    /// eroded can take the place of its original. The code 0 is kept free for any holes.
    fn scale(&self, has_holes: bool) -> Scale {
        let [lowest, highest] = self.land().extremes().map(f64::from);
        let [black, white] = self.survey.range.unwrap_or([lowest, highest]);
        let scale = Scale::new(black.min(lowest), white.max(highest));
        match has_holes && scale.code(lowest) == 0 {
            true => Scale::new(lowest - (scale.max - lowest) / f64::from(u16::MAX - 1), scale.max),
            false => scale,
        }
    }

    /// The `[y, x]` of the sample nearest to a column and a row.
    fn nearest(&self, [x, y]: [f64; 2]) -> [usize; 2] {
        [(y, self.height), (x, self.width)]
            .map(|(at, side)| ((at + 0.5) as usize).min(side as usize - 1))
    }

    /// The height at a column and a row that need not be whole. Beside a hole it is the nearest.
    fn between(&self, place: [f64; 2]) -> f32 {
        let sample = |place| {
            let [y, x] = self.nearest(place);
            self.heights[y * self.width as usize + x]
        };
        let [west, south] = place.map(|at| f64::from(at as u32));
        if [west, south] == place {
            return sample(place);
        }
        let blend = |[from, to]: [f32; 2], share: f64| from + (to - from) * share as f32;
        let row = |y| blend([west, west + 1.0].map(|x| sample([x, y])), place[0] - west);
        let height = blend([south, south + 1.0].map(row), place[1] - south);
        if height.is_nan() { sample(place) } else { height }
    }
}

/// What `read` gives for a part of a grid whose steps are `stride` of the map's own.
fn resampled<T>(
    at: [u32; 2],
    size: [u32; 2],
    stride: [f64; 2],
    read: impl Fn([f64; 2]) -> T,
) -> Array2<T> {
    Array2::from_shape_fn((size[1] as usize, size[0] as usize), |(y, x)| {
        read([0, 1].map(|axis| (f64::from(at[axis]) + [x, y][axis] as f64) * stride[axis]))
    })
}
