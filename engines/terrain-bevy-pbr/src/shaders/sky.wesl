//! The sky: one triangle over the whole screen, behind everything.

import bevy_pbr::render::{
    mesh_view_bindings::view,
    pbr_functions::main_pass_post_lighting_processing,
    pbr_types::pbr_input_new,
};
import package::shaders::air::{cloudy_sky, sunlight, to_sun};

/// In radians. The true sun's is half of this, and looks too small on a screen.
const SUN_RADIUS: f32 = 0.01;

struct Varyings {
    @builtin(position) position: vec4<f32>,
    @location(0) direction: vec3<f32>,
}

@vertex
fn vertex(@location(0) screen: vec3<f32>) -> Varyings {
    // Bevy's depth is 1 at the near plane and 0 at infinity.
    let near = view.view_from_clip * vec4(screen.xy, 1.0, 1.0);
    return Varyings(vec4(screen.xy, 0.0, 1.0), (view.world_from_view * vec4(near.xyz, 0.0)).xyz);
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4<f32> {
    let direction = normalize(in.direction);
    let from_sun = distance(direction, to_sun()) / SUN_RADIUS;
    let sun = 4.0 * (1.0 - smoothstep(0.8, 1.2, from_sun)) + 0.5 / (1.0 + 0.3 * from_sun * from_sun);
    let sky = cloudy_sky(direction, length(dpdy(direction)), 5u);

    var pbr = pbr_input_new();
    pbr.frag_coord = in.position;
    return main_pass_post_lighting_processing(pbr, vec4(sky + sun * sunlight() * step(0.0, direction.y), 1.0));
}
