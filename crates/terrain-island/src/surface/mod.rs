//! Continuous ground over the graph, for chunks, height maps and pictures.
//!
//! A sample bends its position by noise, interpolates in the triangle that it lands in, adds
//! detail, and sinks into any river bed. Each step depends on the position alone, so chunks join.

mod bend;
mod channels;
mod eroded;
mod facets;

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use terrain_core::noise::{Basis, Fractal, Noise2, NoiseConfig};
use terrain_core::{BufferError, SettingError, Stream, Window};

use self::bend::Bend;
pub use self::channels::RiverPoint;
use self::channels::{Bed, Channels};
pub(crate) use self::eroded::Eroded;
use self::facets::Facets;
use crate::builders::builders;
use crate::mesh::STANDARD_REGIONS;
use crate::{Biome, Island, RegionId};

/// Windows are sampled in squares of this side, whose scratch space fits on the stack.
const TILE: usize = 64;

/// The coarsest ridges of the detail noise in the distance between two regions.
const DETAIL_PER_REGION: f64 = 0.36;
/// How many ever finer layers the detail has, and the share of its height that each next one keeps.
const DETAIL_OCTAVES: u32 = 7;
const DETAIL_PERSISTENCE: f64 = 0.42;

/// How a [`Surface`] departs from the bare polygons. With all at 0 it follows them exactly.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SurfaceConfig {
    /// How far coasts, rivers and borders wander from their edges, from 0 to 1. The default is 1,
    /// at which they stay within half a region or so.
    pub meander: f64,
    /// The strength of the detail noise, from 0 to 2 and by default 1.
    pub roughness: f64,
    /// The size of river beds, from 0 to 10 and by default 1.
    pub river_size: f64,
}

impl Default for SurfaceConfig {
    fn default() -> Self {
        Self { meander: 1.0, roughness: 1.0, river_size: 1.0 }
    }
}

builders!(SurfaceConfig {
    with_meander(meander: f64),
    with_roughness(roughness: f64),
    with_river_size(river_size: f64),
});

/// The ground at one point. The default is the open sea beyond the bounds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// From -1 to 1: the land, the bed of the sea or a river, or the surface of a lake.
    /// On an eroded island a lake has a bed too, under [`water`](Self::water).
    pub height: f32,
    /// How wet the ground is, from 0 to 1.
    pub moisture: f32,
    /// The region's biome, or [`Biome::River`].
    pub biome: Biome,
    /// The region whose ground this is. Near an edge, meander can make that the next one.
    pub region: Option<RegionId>,
    /// The depth of the sea, a lake or a river above the ground. It is 0 unless the island is
    /// eroded.
    pub water: f32,
    /// The area that drains through here, in the island's units squared. It is 0 unless the island
    /// is eroded.
    pub flow: f32,
    /// The thickness of loose material on the bedrock. It is 0 unless the island is eroded.
    pub sediment: f32,
}

impl Default for Sample {
    fn default() -> Self {
        let (water, flow, sediment) = (0.0, 0.0, 0.0);
        Self {
            height: -1.0,
            moisture: 1.0,
            biome: Biome::DeepOcean,
            region: None,
            water,
            flow,
            sediment,
        }
    }
}

/// An island's ground, to sample anywhere. Make it once and share it among threads.
pub struct Surface<'a> {
    island: &'a Island,
    facets: Facets,
    bend: Bend,
    detail: Noise2,
    channels: Channels,
    eroded: Option<Arc<Eroded>>,
}

impl Island {
    /// Prepares for sampling, which takes time and memory in proportion to the regions.
    ///
    /// An island with [`erode`](Self::erode) is eroded here, whole. The result for the default
    /// settings is kept, so only the first such call is slow.
    ///
    /// # Errors
    /// If a setting is out of range.
    pub fn surface(&self, config: &SurfaceConfig) -> Result<Surface<'_>, SettingError> {
        SettingError::check("meander", config.meander, 0.0..=1.0)?;
        SettingError::check("roughness", config.roughness, 0.0..=2.0)?;
        SettingError::check("river_size", config.river_size, 0.0..=10.0)?;
        let mut surface = self.plain_surface(config)?;
        if self.erode() > 0.0 {
            let erode = || {
                let eroded =
                    Eroded::new(&surface, self.surface_seed(), &mut |_| ControlFlow::Continue(()));
                Arc::new(eroded.expect("nothing stops it"))
            };
            let is_usual = *config == SurfaceConfig::default();
            let eroded = if is_usual { self.eroded.get_or_init(erode).clone() } else { erode() };
            surface.eroded = Some(eroded);
        }
        Ok(surface)
    }

    /// Does now the erosion that the default [`surface`](Self::surface) would wait for, and tells
    /// `progress` the share that is done, from 0 to 1. With none left to do, it makes no call.
    ///
    /// If `progress` breaks then so does this, and the island is as it was.
    pub fn prepare_surface(
        &self,
        mut progress: impl FnMut(f32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if self.erode() > 0.0
            && self.eroded.get().is_none()
            && let Ok(plain) = self.plain_surface(&SurfaceConfig::default())
        {
            let Some(eroded) = Eroded::new(&plain, self.surface_seed(), &mut progress) else {
                return ControlFlow::Break(());
            };
            self.eroded.get_or_init(|| Arc::new(eroded));
        }
        ControlFlow::Continue(())
    }

    fn surface_seed(&self) -> Stream {
        self.seed().cloned().unwrap_or_default().stream("surface")
    }

    /// The surface before erosion.
    fn plain_surface(&self, config: &SurfaceConfig) -> Result<Surface<'_>, SettingError> {
        let stream = self.surface_seed();
        let spacing = self.mesh.spacing_of(self.mesh.sites.len() as f64);
        let fineness = (spacing / self.mesh.spacing_of(STANDARD_REGIONS)).min(1.0);

        let mut detail =
            NoiseConfig::new(Basis::Perlin, DETAIL_PER_REGION / spacing, DETAIL_OCTAVES);
        detail.fractal = Fractal::Ridged;
        detail.persistence = DETAIL_PERSISTENCE;
        let facets = Facets::new(self, config.meander, config.roughness * fineness);
        let bend = Bend::new(stream, spacing, config.meander)?;
        Ok(Surface {
            island: self,
            detail: Noise2::new(stream.stream("detail"), &detail)?,
            channels: Channels::new(self, &facets, &bend, config),
            facets,
            bend,
            eroded: None,
        })
    }
}

impl Surface<'_> {
    /// The ground at one point.
    pub fn sample(&self, point: [f64; 2]) -> Sample {
        let mut sample = [Sample::default()];
        self.fill_tile::<1>(&Window::new(point, [1, 1]), &mut sample, 1, true);
        sample[0]
    }

    /// The ground at a window's points, with the same bits as [`sample`](Self::sample) and many
    /// times faster.
    ///
    /// # Errors
    /// If `out` does not have [`Window::count`] places.
    pub fn fill(&self, window: &Window<2>, out: &mut [Sample]) -> Result<(), BufferError> {
        BufferError::check(out, window.count())?;
        self.fill_with(window, out, true);
        Ok(())
    }

    fn fill_with(&self, window: &Window<2>, out: &mut [Sample], has_beds: bool) {
        let [width, height] = window.size().map(|side| side as usize);
        for y in (0..height).step_by(TILE) {
            for x in (0..width).step_by(TILE) {
                let size = [width - x, height - y].map(|left| left.min(TILE) as u32);
                let tile = window.part([x as i64, y as i64], size);
                self.fill_tile::<{ TILE * TILE }>(
                    &tile,
                    &mut out[y * width + x..],
                    width,
                    has_beds,
                );
            }
        }
    }

    /// The middle of each river bed, from its source down to the sea, a lake or a larger river.
    pub fn rivers(&self) -> impl ExactSizeIterator<Item = &[RiverPoint]> {
        self.channels.courses()
    }

    /// Samples a tile of at most `N` points, into rows that start `stride` apart in `out`.
    fn fill_tile<const N: usize>(
        &self,
        tile: &Window<2>,
        out: &mut [Sample],
        stride: usize,
        has_beds: bool,
    ) {
        let (count, width) = (tile.count(), tile.size()[0] as usize);
        let ([mut east, mut north, mut detail], mut beds) = ([[0.0; N]; 3], [Bed::default(); N]);
        self.bend.fill(tile, [&mut east[..count], &mut north[..count]]);
        self.detail.fill(tile, &mut detail[..count]).expect("one for each point");
        if has_beds {
            let levels = self.eroded.as_ref().map_or(&[][..], |eroded| &eroded.levels);
            self.channels.stamp(tile, levels, &mut beds[..count]);
        }

        let mut facet = None;
        for y in 0..tile.size()[1] as usize {
            for step in 0..width {
                // To and fro, so that each search starts beside the last.
                let x = if y % 2 == 0 { step } else { width - 1 - step };
                let index = y * width + x;
                let place = tile.point([x as u32, y as u32]);
                let point = self.bend.moved(place, [east[index], north[index]]);
                out[y * stride + x] = match self.facets.blend(self.island, point, &mut facet) {
                    Some((region, blend)) => {
                        self.finish(place, region, blend, detail[index], beds[index])
                    }
                    None => Sample { water: f32::from(self.eroded.is_some()), ..Sample::default() },
                };
            }
        }
    }

    #[inline]
    fn finish(
        &self,
        place: [f64; 2],
        region: u32,
        blend: facets::Blend,
        detail: f32,
        bed: Bed,
    ) -> Sample {
        let is_river = bed.depth > 0.0 && blend.dryness > 0.0;
        let mut sample = Sample {
            height: blend.height + blend.roughness * detail,
            moisture: blend.moisture.clamp(0.0, 1.0),
            biome: if is_river { Biome::River } else { self.island.biomes[region as usize] },
            region: Some(RegionId(region)),
            ..Sample::default()
        };
        match &self.eroded {
            Some(eroded) => {
                let cover = self.island.ground.cover[region as usize];
                eroded.apply(&mut sample, place, cover, blend.dryness, bed);
            }
            None => sample.height -= bed.cut(sample.height, blend.dryness),
        }
        sample.height = sample.height.clamp(-1.0, 1.0);
        sample
    }
}

impl fmt::Debug for Surface<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Surface").field("island", self.island).finish_non_exhaustive()
    }
}
