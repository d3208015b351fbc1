//! Water: ripples that mirror the sky and the sun, over the colour of its depth.

import bevy_pbr::render::mesh_view_bindings::globals;
import package::shaders::{
    air::{clear_sky, cloudy_sky, sunlight, to_sun},
    noise::{PERIOD, octave, octave_size, resolved},
};

/// The metres across the longest waves.
const SWELL: f32 = 32.0;
/// In metres a second: one period in the hour after which Bevy's clock begins again.
const DRIFT: f32 = PERIOD / 3600.0;
/// The share of light that water reflects straight back.
const REFLECTANCE: f32 = 0.02;

fn ripple(normal: vec3<f32>, position: vec3<f32>, pixel: f32) -> vec3<f32> {
    var slope = vec2(0.0);
    for (var n = 0u; n < 5u; n++) {
        // Neighbouring octaves cross, so that the pattern changes as it moves.
        let way = select(vec2(2.0, 1.0), vec2(-1.0, 1.0), n % 2u == 1u);
        let waves = octave(position.xz + way * DRIFT * globals.time, SWELL, PERIOD, n);
        slope += (0.008 + 0.006 * f32(n)) * resolved(octave_size(SWELL, n), pixel) * waves.xy;
    }
    return normalize(normal - vec3(slope.x, 0.0, slope.y));
}

/// Where a reflection looks, lifted clear of the horizon.
fn skyward(to_eye: vec3<f32>, normal: vec3<f32>) -> vec3<f32> {
    let ray = reflect(-to_eye, normal);
    return normalize(vec3(ray.x, abs(ray.y) + 0.08, ray.z));
}

/// Lays the reflection over `body`, the lit water with its opacity. `sunny` is the share of
/// sunlight that reaches it.
fn mirror(body: vec4<f32>, normal: vec3<f32>, to_eye: vec3<f32>, sunny: f32) -> vec4<f32> {
    // Schlick (1994). Waves too small to draw face the eye, so far water is no perfect mirror.
    let facing = max(dot(normal, to_eye), 0.0);
    let fresnel = mix(REFLECTANCE, 0.7, pow(1.0 - facing, 5.0)) * smoothstep(0.0, 0.25, body.a);
    let ray = skyward(to_eye, normal);
    let glint = sunny * 6.0 * pow(max(dot(ray, to_sun()), 1e-4), 300.0);
    // Clouds are mirrored faintly and by calmer water, as their edges would else sparkle.
    let calm = skyward(to_eye, normalize(normal + vec3(0.0, 2.0, 0.0)));
    let reflection = mix(clear_sky(ray), cloudy_sky(calm, 0.01, 1u), 0.25) + glint * sunlight();
    let opacity = mix(body.a, 1.0, fresnel);
    return vec4(mix(body.rgb * body.a, reflection, fresnel) / max(opacity, 1e-4), opacity);
}
