//! The land's own raster: tints, what covers them, and the shading of the relief.

use terrain_land::Biome;

use super::Map;
use super::tints::{self, OPEN_LAND, WATER, WATER_LINE};
use crate::frame::key;
use crate::land::colors::forest;
use crate::land::hillshade::hillshade;
use crate::land::layers::{blurred, wet_share};
use crate::scene::{Point, point};
use crate::shading::{V3, rgb, smoothstep, speckle};

/// Slopes in the sun lean to this colour, and those in full shade are multiplied by the other.
const SUNLIT: V3 = rgb(0xfffadc);
const SHADED: V3 = rgb(0x526b9e);

/// The ink of trees, and of the edge of a wood.
const FOLIAGE: V3 = rgb(0x4f8548);

/// Below this step a river may be on the map though its middle, and so its line, is not.
const WIDE_RIVERS: f32 = 25.0;

/// The steps in metres between which the edges of woods fade out.
const EDGES: [f32; 2] = [3.0, 20.0];

/// The steps in metres between which patterns of trees and reeds fade out.
const PATTERNS: [f32; 2] = [2.0, 6.0];

impl Map<'_> {
    pub(super) fn ground(&mut self) {
        let samples = &self.survey.samples;
        let nearness = smoothstep(libm::logf(160.0), libm::logf(10.0), libm::logf(self.step));
        let mut covers = [(V3::default(), 0.0); 256];
        for (biome, cover) in Biome::ALL.iter().filter_map(|&it| Some((it, tints::cover(it)?))) {
            let opacity = cover.opacity[0] + (cover.opacity[1] - cover.opacity[0]) * nearness;
            covers[biome as usize] = (rgb(cover.color) * opacity, opacity);
        }
        // A biome has a hard edge at each sample, which a slight blur takes the stairs out of.
        let paints = blurred(&samples.biome.map(|&it| covers[it as usize].0), &[1]);
        let opacities = blurred(&samples.biome.map(|&it| covers[it as usize].1), &[1]);
        let shade = hillshade(&self.surface, self.step);
        let edges = smoothstep(EDGES[1], EDGES[0], self.step);
        let share = |is_in: fn(Biome) -> bool| {
            blurred(&samples.biome.map(|&it| f32::from(is_in(it))), &[1])
        };
        let woods = (edges > 0.0).then(|| share(|it| forest(it).is_some()));
        let rivers = (self.step < WIDE_RIVERS).then(|| share(|it| it == Biome::River));
        let patterns = smoothstep(PATTERNS[1], PATTERNS[0], self.step);
        let first =
            self.survey.window.point([0; 2]).map(|it| (it * self.frame.scale).round() as i64);

        let raster = self.raster(|at| {
            if self.depths[at] > 0.0 && wet_share(&self.depths, at) == 1.0 {
                return OPEN_LAND;
            }
            let height = self.surface[at];
            let tint = tints::land(height, samples.temperature[at], samples.rainfall[at]);
            let tint = tint.mix(OPEN_LAND.into(), 0.6 * nearness);
            let mut color = tint * (1.0 - opacities[at]) + paints[at];
            if let Some(woods) = &woods {
                color = color.mix(FOLIAGE, edges * woods[at] * (1.0 - woods[at]));
            }
            if patterns > 0.0 {
                let place = [first[0] + at[1] as i64, first[1] + at[0] as i64];
                let (ink, share) = pattern(samples.biome[at], place);
                color = color.mix(ink, share * patterns);
            }
            // Aerial perspective: high ground is nearer to the eye, and has more contrast.
            let contrast =
                (0.78 + 0.2 * smoothstep(0.0, 1800.0, height)) * (1.0 - 0.3 * nearness * nearness);
            let light = shade[at] * contrast;
            let lit = if light > 0.0 { SUNLIT } else { color.tinted(SHADED) };
            let color = color.mix(lit, light.abs()).color();
            rivers.as_ref().map_or(color, |rivers| color.mix(WATER.at(0.0), 2.0 * rivers[at] - 0.7))
        });
        self.layer.image(raster, Point::ZERO);
        self.explain_covers(&covers);
    }

    /// Names each cover that is on the map, and strong enough to be told from the tints.
    fn explain_covers(&mut self, covers: &[(V3, f32); 256]) {
        let mut is_present = [false; 256];
        self.survey.samples.biome.for_each(|&biome| is_present[biome as usize] = true);
        for &biome in Biome::ALL.iter().filter(|&&it| is_present[it as usize]) {
            let (paint, opacity) = covers[biome as usize];
            if let Some(cover) = tints::cover(biome).filter(|_| opacity > 0.38)
                && self.legend.iter().all(|key| key.label != cover.label)
            {
                let color = V3::from(OPEN_LAND) * (1.0 - opacity) + paint;
                self.legend.push(key(cover.label, color.color(), |_| {}));
            }
        }
    }
}

/// The ink of a biome's pattern and how much of a pixel it covers. `place` counts pixels east and
/// north from the origin, so that the pattern stays put when the window moves.
#[inline]
fn pattern(biome: Biome, place: [i64; 2]) -> (V3, f32) {
    // The way to the pixel from the sign in its square of `side` pixels.
    let from_sign = |side: i64, reach: f32| {
        let row = place[1].div_euclid(side);
        let east = place[0] + (row & 1) * side / 2;
        let [column, row] = [east.div_euclid(side) as i32, row as i32];
        let middle = (side - 1) as f32 / 2.0;
        let sign = point(speckle(column, row), speckle(!row, column)) * (middle - reach);
        point(east.rem_euclid(side) as f32 - middle, place[1].rem_euclid(side) as f32 - middle)
            - sign
    };
    let within = |pixels: f32| (pixels + 0.5).clamp(0.0, 1.0);
    match biome {
        Biome::BroadleafForest | Biome::Rainforest => {
            (FOLIAGE, 0.45 * within(0.45 - (from_sign(15, 3.0).length() - 2.3).abs()))
        }
        Biome::ConiferForest => {
            let Point { x, y } = from_sign(15, 3.0);
            (FOLIAGE, 0.5 * within((0.4 * (3.0 - y) - x.abs()).min(y + 2.2)))
        }
        Biome::Scrub => (FOLIAGE, 0.4 * within(0.9 - from_sign(10, 1.0).length())),
        Biome::Rock => (rgb(0x57524f), 0.5 * within(0.6 - from_sign(5, 0.6).length())),
        Biome::Beach | Biome::Desert => {
            (rgb(0xb08d55), 0.45 * within(0.5 - from_sign(6, 0.6).length()))
        }
        Biome::Marsh => {
            let Point { x, y } = from_sign(9, 3.5);
            (WATER_LINE.into(), 0.6 * within((3.0 - x.abs()).min(0.4 - y.abs())))
        }
        _ => (FOLIAGE, 0.0),
    }
}
