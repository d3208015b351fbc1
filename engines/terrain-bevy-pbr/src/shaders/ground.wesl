//! Grain that is finer than the vertices, for the ground and for what stands on it.

import package::shaders::noise::{PERIOD, octave, octave_size, resolved, solid_noise};

/// The metres across the largest patches.
const PATCH: f32 = 64.0;
/// What a dry patch of grass is multiplied by. A lush one is divided.
const DRY: vec3<f32> = vec3(1.42, 1.12, 0.92);

struct Grain {
    colour: vec3<f32>,
    normal: vec3<f32>,
}

/// `soft` has the shares of grass, forest, field and dirt; `hard` of sand, rock, snow and paving.
fn ground_grain(plain: Grain, position: vec3<f32>, pixel: f32, soft: vec4<f32>, hard: vec4<f32>) -> Grain {
    // Patches over 20 m, tussocks over 1 m, and blades: each with its slope and its value.
    var bands = array<vec3<f32>, 3>();
    for (var n = 0u; n < 8u; n++) {
        let share = resolved(octave_size(PATCH, n), pixel);
        if share == 0.0 {
            break;
        }
        bands[(n + 1u) / 3u] += share * octave(position.xz, PATCH, PERIOD, n);
    }
    let green = dot(soft, vec4(1.0, 0.8, 0.4, 0.0));
    let rough = dot(soft, vec4(1.0, 1.0, 0.8, 0.9)) + dot(hard, vec4(0.35, 0.3, 0.12, 0.4));
    let dryness = 0.55 * bands[0].z + 0.35 * bands[1].z + 0.3 * bands[2].z;
    let shade = 0.07 * bands[0].z + 0.11 * bands[1].z + 0.26 * bands[2].z;
    let slope = (0.03 * bands[0].xy + 0.045 * bands[1].xy + 0.1 * bands[2].xy) * max(rough, 0.5);
    let grain = Grain(
        plain.colour * pow(DRY, vec3(green * dryness)) * exp2(1.5 * rough * shade),
        normalize(plain.normal - vec3(slope.x, 0.0, slope.y)),
    );
    if hard.y < 0.02 {
        return grain;
    }
    return mottle(grain, position * vec3(1.0, 2.0, 1.0), pixel, 32.0, 5u, hard.y);
}

/// Leaves get a strong grain, and walls, stones and roads a slight one.
fn solid_grain(plain: Grain, position: vec3<f32>, pixel: f32) -> Grain {
    let leafy = smoothstep(1.0, 1.2, plain.colour.g / max(plain.colour.r, 1e-3));
    return mottle(plain, position, pixel, 1.0, 3u, mix(0.3, 1.4, leafy));
}

/// Blotches and dents from `largest` metres down, which do not stretch on a steep face.
fn mottle(plain: Grain, position: vec3<f32>, pixel: f32, largest: f32, octaves: u32, strength: f32) -> Grain {
    var sum = vec3(0.0);
    var size = largest;
    for (var n = 0u; n < octaves && resolved(size, pixel) > 0.0; n++) {
        sum += resolved(size, pixel) * solid_noise(position, size);
        size /= 4.0;
    }
    return Grain(plain.colour * exp2(0.4 * strength * sum.y), normalize(plain.normal + 0.3 * strength * sum));
}
