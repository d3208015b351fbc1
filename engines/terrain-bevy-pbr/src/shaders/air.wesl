//! The sky and its clouds, which the sky's own shader, the water and the far land all show.

import bevy_pbr::render::mesh_view_bindings::{globals, lights, view};
@if(DISTANCE_FOG)
import bevy_pbr::render::mesh_view_bindings::fog;
import package::shaders::noise::{octave, octave_size, resolved};

struct Air {
    origin: vec2<f32>,
    view_distance: f32,
    has_sky: f32,
}

@group(constants::MATERIAL_BIND_GROUP) @binding(0) var<uniform> air: Air;

/// The sky overhead, as a share of the haze at the horizon.
const ZENITH: vec3<f32> = vec3(0.055, 0.2, 0.52);
const CLOUD_PERIOD: f32 = 32768.0;
const CLOUD_SIZE: f32 = 2048.0;
/// The metres from the camera up to the clouds, which it never reaches.
const CLOUD_HEIGHT: f32 = 2200.0;
/// In metres a second: one period in the hour after which Bevy's clock begins again.
const WIND: vec2<f32> = vec2(CLOUD_PERIOD / 3600.0, 0.0);

fn to_sun() -> vec3<f32> {
    return select(vec3(0.0, 1.0, 0.0), lights.directional_lights[0].direction_to_light, lights.n_directional_lights > 0u);
}

fn sunlight() -> vec3<f32> {
    return lights.directional_lights[0].color.rgb * view.exposure * f32(lights.n_directional_lights > 0u);
}

/// The sky with no clouds. At the horizon and below it is the colour that Bevy's fog tends to.
fn clear_sky(direction: vec3<f32>) -> vec3<f32> {
    var haze = vec3(0.86, 1.2, 1.6);
    var glow = vec3(0.0);
    @if(DISTANCE_FOG) {
        haze = fog.base_color.rgb;
        let nearness = pow(max(dot(direction, to_sun()), 1e-4), fog.directional_light_exponent);
        glow = nearness * sunlight() * fog.directional_light_color.rgb * fog.directional_light_color.a;
    }
    let thickness = exp(-6.0 * max(direction.y, 0.0));
    return haze * mix(ZENITH, vec3(1.0), thickness) + glow * mix(0.25, 1.0, thickness);
}

/// How thick the cloud is over `place`, which is clear below 0, and its slope in x and y.
fn cloud(place: vec2<f32>, pixel: f32, octaves: u32) -> vec3<f32> {
    let p = place + air.origin - WIND * globals.time;
    var sum = vec3(0.0, 0.0, -0.2 + 0.4 * octave(p, 4.0 * CLOUD_SIZE, CLOUD_PERIOD, 0u).z);
    var weight = 1.0;
    for (var n = 0u; n < octaves; n++) {
        sum += weight * resolved(octave_size(CLOUD_SIZE, n), pixel) * octave(p, CLOUD_SIZE, CLOUD_PERIOD, n);
        weight *= 0.46;
    }
    return sum;
}

/// The sky with its clouds. A pixel is `angle` radians across.
fn cloudy_sky(direction: vec3<f32>, angle: f32, octaves: u32) -> vec3<f32> {
    let clear = clear_sky(direction);
    if direction.y <= 0.02 {
        return clear;
    }
    // The layer curves down a little towards the horizon.
    let reach = CLOUD_HEIGHT / (direction.y + 0.06);
    let here = cloud(view.world_position.xz + direction.xz * reach, angle * reach * reach / CLOUD_HEIGHT, octaves);
    let cover = smoothstep(0.0, 0.5, here.z) * smoothstep(0.02, 0.2, direction.y);
    // A cloud is bright where it thins out towards the sun, and grey under its middle.
    let lit = saturate(1.0 - 0.9 * here.z - 0.25 * dot(here.xy, to_sun().xz));
    let colour = 0.55 * clear_sky(vec3(0.0, -1.0, 0.0)) + sunlight() * mix(0.04, 0.5, lit * lit);
    return mix(clear, colour, cover);
}

/// The share of the sunlight that the clouds let through to `position`.
fn cloud_shadow(position: vec3<f32>) -> f32 {
    let sun = to_sun();
    let above = position.xz + sun.xz / max(sun.y, 0.1) * (CLOUD_HEIGHT - position.y);
    return 1.0 - 0.6 * air.has_sky * smoothstep(0.05, 0.4, cloud(above, 0.0, 2u).z);
}

/// How far `position` has faded into the sky, from 0 to 1, so that the world has no edge.
fn fading(position: vec3<f32>) -> f32 {
    let away = distance(position.xz, view.world_position.xz) / max(air.view_distance, 1.0);
    return air.has_sky * smoothstep(0.7, 1.0, away);
}
