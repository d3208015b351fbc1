//! The painted part of a world map: land, lakes and sea, a pixel to a sample.

use terrain_core::noise::{Basis, Noise2, NoiseConfig};
use terrain_core::{Stream, Window};
use terrain_island::{Biome, Island, Sample};

use super::frame::Frame;
use super::palette;
use crate::scene::{Color, Raster};

const SEA_STEPS: usize = 1024;

/// The height of an elevation of 1, as a share of the picture's side.
const EXAGGERATION: f32 = 0.17;

const CORAL: Color = Color::rgb(0x2f8f9c);
const FLOE: Color = Color::rgb(0xe6f0f4);
const SAND: Color = Color::rgb(0xeee0b0);
const CRAG: Color = Color::rgb(0x646a74);
/// Snow out of the sun takes the colour of the sky.
const SNOW_SHADE: Color = Color::rgb(0x9cc0ea);

#[derive(Clone, Copy, PartialEq)]
enum Cover {
    Sea,
    Lake,
    Land,
}

#[derive(Clone, Copy)]
struct Look {
    cover: Cover,
    biome: Biome,
    color: Color,
    grain: f32,
}

struct Painter<'a> {
    samples: &'a [Sample],
    size: [usize; 2],
    /// For each region, and then for the sea beyond them.
    looks: Vec<Look>,
    sea: Vec<Color>,
    /// How far colours stray over their borders, in pixels.
    bleed: f32,
    /// Half of a standard region, in pixels.
    broad: isize,
    steepness: f32,
}

/// The noise at one pixel, each mostly within 0.5 of zero.
#[derive(Clone, Copy)]
struct Texture {
    stray: [f32; 2],
    grain: f32,
}

pub(super) fn paint(island: &Island, frame: &Frame, samples: &[Sample]) -> Raster {
    paint_with(island, frame, samples, EXAGGERATION)
}

/// The colours alone, for a mesh, which its viewer lights.
pub(super) fn paint_unlit(island: &Island, frame: &Frame, samples: &[Sample]) -> Raster {
    paint_with(island, frame, samples, 0.0)
}

fn paint_with(island: &Island, frame: &Frame, samples: &[Sample], exaggeration: f32) -> Raster {
    let look = |cover, biome| {
        let (color, grain) = palette::look(biome);
        Look { cover, biome, color, grain }
    };
    let looks = island.regions().map(|region| match region.is_ocean() {
        true => look(Cover::Sea, region.biome()),
        false => look(if region.is_lake() { Cover::Lake } else { Cover::Land }, region.biome()),
    });
    let (size, sea) = (frame.size(), palette::sea(island));
    let painter = Painter {
        samples,
        size,
        looks: looks.chain([look(Cover::Sea, Biome::DeepOcean)]).collect(),
        sea: (0..=SEA_STEPS).map(|step| sea.at(-(step as f32) / SEA_STEPS as f32)).collect(),
        bleed: 1.3 * frame.cell.max(16.0 * frame.zoom).max(1.0),
        broad: ((9.0 * frame.zoom) as isize).max(1),
        steepness: exaggeration * size[0].max(size[1]) as f32 / 2.0,
    };

    let noise = |name, wavelength: f32, octaves| {
        let mut config = NoiseConfig::new(Basis::Perlin, 1.0 / f64::from(wavelength), octaves);
        config.persistence = 0.7;
        Noise2::new(Stream::from(0).stream(name), &config).expect("the settings are in range")
    };
    let grain = 4.3 * frame.zoom.max(0.8).sqrt();
    let fields = [
        noise("east", painter.bleed, 4),
        noise("south", painter.bleed, 4),
        noise("grain", grain, 2),
    ];

    const BAND: usize = 32;
    let mut raster = Raster::new(frame.window.size());
    raster.in_bands(BAND, |top, pixels| {
        let band =
            Window::new([0.0, top as f64], [size[0], pixels.len() / size[0]].map(|n| n as u32));
        let [east, south, grain] = fields.each_ref().map(|field| {
            let mut values = vec![0.0; pixels.len()];
            field.fill(&band, &mut values).expect("one for each pixel");
            values
        });
        for (y, row) in pixels.chunks_exact_mut(size[0]).enumerate() {
            for (x, pixel) in row.iter_mut().enumerate() {
                let at = y * size[0] + x;
                let texture = Texture { stray: [east[at], south[at]], grain: grain[at] };
                *pixel = painter.color([x, top + y], texture).0;
            }
        }
    });
    raster
}

impl Painter<'_> {
    fn sample(&self, [x, y]: [usize; 2], [east, south]: [isize; 2]) -> &Sample {
        let x = x.saturating_add_signed(east).min(self.size[0] - 1);
        &self.samples[y.saturating_add_signed(south).min(self.size[1] - 1) * self.size[0] + x]
    }

    fn look(&self, sample: &Sample) -> &Look {
        &self.looks[sample.region.map_or(self.looks.len() - 1, |region| region.index())]
    }

    fn color(&self, at: [usize; 2], texture: Texture) -> Color {
        let sample = self.sample(at, [0, 0]);
        let look = self.look(sample);
        match look.cover {
            Cover::Sea => self.sea(sample.height, look.biome, texture),
            Cover::Lake => look.color.lit(0.12 * texture.stray[0]),
            Cover::Land => self.land(at, sample, look, texture),
        }
    }

    fn sea(&self, height: f32, biome: Biome, Texture { stray, grain }: Texture) -> Color {
        let water = self.sea[((-height * SEA_STEPS as f32) as usize).min(SEA_STEPS)];
        // Both fade out above the depth at which their biome ends, so no region's edge shows.
        match biome {
            Biome::Reef => {
                let growth = 1.0 - (height + 0.045).abs() / 0.03;
                water.mix(
                    CORAL,
                    (3.0 * (stray[0] + 0.5 * grain) + growth - 0.8).clamp(0.0, 0.45)
                        * growth.clamp(0.0, 1.0),
                )
            }
            Biome::SeaIce => {
                let packed = 0.42 + 10.0 * height;
                let leads = (12.0 * stray[1].abs()).min(1.0);
                water.mix(FLOE, (14.0 * (stray[0] + 0.3 * grain + packed)).clamp(0.0, 0.8) * leads)
            }
            _ => water,
        }
    }

    /// The land's rise to the east and the north, measured `reach` pixels each way.
    fn slope(&self, at: [usize; 2], reach: isize) -> [f32; 2] {
        let height = |offset| self.sample(at, offset).height.max(0.0);
        let rise = |[x, y]: [isize; 2]| {
            (height([x, y]) - height([-x, -y])) * self.steepness / reach as f32
        };
        [rise([reach, 0]), rise([0, -reach])]
    }

    /// Three looks from a little way off, each in its own noisy direction, turn the straight
    /// border between two biomes into a ragged blend.
    fn land(&self, at: [usize; 2], sample: &Sample, own: &Look, texture: Texture) -> Color {
        let [a, b] = [texture.stray[0] * self.bleed, texture.stray[1] * self.bleed];
        let nearby = |east: f32, south: f32| {
            let other = self.look(self.sample(at, [east as isize, south as isize]));
            if other.cover == Cover::Land { other } else { own }
        };
        let (first, second) = (nearby(a, b), nearby(-b, a));
        let third = nearby(0.7 * (b - a), -0.7 * (a + b));
        let color = first.color.mix(second.color, 0.5).mix(third.color.mix(own.color, 0.5), 0.5);
        let grain = (first.grain + second.grain + third.grain + own.grain) / 4.0;

        // The slope across a region brings out the ridges, which fine detail alone would hide.
        let (near, far) = (self.slope(at, 1), self.slope(at, self.broad));
        let [east, north] = [0, 1].map(|axis| 0.65 * near[axis] + 0.7 * far[axis]);
        let squared = east * east + north * north;
        let light = (0.66 + 0.53 * (east - north)) / (1.0 + squared).sqrt() - 0.66;

        let color = match own.biome {
            Biome::Snow | Biome::Ice | Biome::Tundra => {
                let bare = (0.25 * (squared - 4.0) + texture.grain).clamp(0.0, 0.4);
                color.mix(SNOW_SHADE, -0.7 * light).mix(CRAG, bare)
            }
            _ => color.mix(
                SAND,
                (1.0 - sample.height / 0.014).clamp(0.0, 0.85)
                    * f32::from(sample.biome != Biome::River),
            ),
        };
        color.lit(light * if light < 0.0 { 0.55 } else { 0.85 } + 0.4 * grain * texture.grain)
    }
}
