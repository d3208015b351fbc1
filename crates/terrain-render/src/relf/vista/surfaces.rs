//! The colour of ground, water and hanging rock at one place.

use super::air::{Air, SUN, light};
use super::land::Land;
use crate::shading::{V3, bilinear, billows, grain, rgb, smoothstep};

const ROCK: V3 = rgb(0x8d8578);
const FOREST: V3 = rgb(0x3f6535);

/// The ground or the lake at `place`, before fog.
pub(super) fn ground(land: &Land, air: &Air, place: V3) -> V3 {
    let at = land.sample_at(place);
    let depth = land.water - bilinear(&land.ground, at);
    let [x, y] = [place.0 + air.drift[0] * 900.0, place.1 + air.drift[1] * 900.0];
    if depth > 0.0 && land.underside.is_none() {
        return water(land, air, place, depth, [x, y]);
    }
    // Looking a little to one side frays the edges between kinds of ground.
    let frayed =
        [at[0] + 0.45 * grain(x * 0.5, y * 0.5), at[1] + 0.45 * grain(y * 0.5 + 40.0, x * 0.5)];
    let (patches, tufts) = (billows(x / 34.0, y / 34.0, 3), billows(x / 1.1, y / 1.1, 2));
    let nearness = smoothstep(500.0, 40.0, place.length());
    let normal = bilinear(&land.normals, at);
    let cover =
        bilinear(&land.albedo, frayed).tinted(V3(1.0 + 0.15 * patches, 1.0 + 0.07 * patches, 1.0));
    let shore = smoothstep(-0.9, -0.2, depth + 0.4 * patches) * f32::from(land.underside.is_none());
    // Only snow is this pale. It wears thin at its edge and on slopes, where the rock shows.
    let snow = smoothstep(0.6, 0.95, cover.2) * f32::from(cover.0 > 0.72);
    let wear = 0.78 + 0.6 * patches + 0.12 * tufts - snow * normal.2;
    let outcrop = smoothstep(0.0, 0.15, snow) * smoothstep(0.0, 0.06, wear);
    let rock = bareness(normal.2 + 0.12 * patches).max(0.85 * outcrop);
    let color = cover.mix(ROCK, rock).mix(rgb(0xc2b78e), shore);
    color.tinted(light(normal, bilinear(&land.sun, at))) * (1.0 + 0.13 * tufts * nearness)
}

/// The share of rock that shows on ground whose normal points up by `levelness`.
fn bareness(levelness: f32) -> f32 {
    smoothstep(0.72, 0.55, levelness)
}

fn water(land: &Land, air: &Air, place: V3, depth: f32, [x, y]: [f32; 2]) -> V3 {
    let ripple = V3(grain(x * 0.35, y * 0.8), grain(y * 0.8 + 17.0, x * 0.35), 0.0);
    // Far ripples are smaller than a pixel, and would only speckle the reflection.
    let tilt = 0.008 * smoothstep(600.0, 100.0, place.length());
    let (normal, incoming) = ((V3::UP + ripple * tilt).unit(), place.unit());
    let facing = -incoming.dot(normal);
    let mirrored = incoming + normal * (2.0 * facing);
    let mirrored = V3(mirrored.0, mirrored.1, mirrored.2.abs());
    let body = rgb(0x8fae90).mix(rgb(0x2f7f8c), depth / 2.5).mix(rgb(0x17496b), depth / 14.0);
    let glancing = (1.0 - facing) * (1.0 - facing);
    let glitter = smoothstep(0.992, 1.0, mirrored.dot(SUN));
    let reflected = reflection(land, air, place, mirrored).tinted(V3(0.82, 0.92, 0.98));
    body.mix(reflected, (0.14 + 0.85 * glancing * glancing) * smoothstep(0.0, 0.6, depth))
        + V3(1.0, 0.9, 0.7) * glitter
}

/// What a ray from the water meets: the far shore, or the sky.
fn reflection(land: &Land, air: &Air, start: V3, direction: V3) -> V3 {
    let mut metres = 1.0;
    while metres < air.range {
        let along = start + direction * metres;
        let at = land.sample_at(along);
        let canopy = bilinear(&land.canopy, at);
        if along.2 < canopy {
            let is_wooded = canopy - bilinear(&land.ground, at) > 1.5;
            let normal = bilinear(&land.normals, at);
            let open = bilinear(&land.albedo, at).mix(ROCK, bareness(normal.2));
            let lit = if is_wooded { FOREST } else { open }.tinted(light(normal, 0.6));
            return air.fogged(lit, direction * metres);
        }
        metres += (0.5 * (along.2 - canopy)).max(1.5 + 0.04 * metres);
    }
    air.sky(direction)
}

/// The rock under a floating island at `place`, before fog.
pub(super) fn underside(land: &Land, air: &Air, place: V3) -> V3 {
    let Some((_, normals)) = &land.underside else { return ROCK };
    let below = land.water - place.2;
    let along = place.0 + place.1 + (air.drift[0] + air.drift[1]) * 900.0;
    let strata = billows(along / 90.0, below / 5.0, 3);
    let cracks = billows(along / 5.0, below / 26.0, 3);
    let stone = rgb(0xb59672).mix(rgb(0x857a80), below / 120.0 + 0.35 * strata);
    let soil = smoothstep(9.0, 4.0, below + 4.0 * cracks);
    let turf = smoothstep(2.5, 1.0, below + 2.5 * cracks);
    let color = stone.mix(rgb(0x6d4f36), soil).mix(rgb(0x577a35), turf)
        * (1.0 + 0.16 * strata + 0.14 * cracks);
    // The sunlit clouds below light the rock nearly as much as the sun does.
    let normal = bilinear(normals, land.sample_at(place));
    color.tinted(light(V3(normal.0, normal.1, normal.2 * 0.3).unit(), 0.9))
}
