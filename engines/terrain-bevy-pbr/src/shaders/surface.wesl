//! The material of a chunk's parts. One of GROUND, SOLID and WATER is defined.

import bevy_pbr::render::{
    mesh_bindings::mesh,
    mesh_functions::{get_world_from_local, mesh_normal_local_to_world},
    mesh_view_bindings::view,
    pbr_functions::{apply_pbr_lighting, calculate_view, main_pass_post_lighting_processing},
    pbr_types::{PbrInput, pbr_input_new},
    view_transformations::position_world_to_clip,
};
@if(DISTANCE_FOG)
import bevy_pbr::render::{mesh_view_bindings::fog, pbr_functions::apply_fog};
import package::shaders::{
    air::{cloud_shadow, cloudy_sky, fading},
    ground::{Grain, ground_grain, solid_grain},
    water::{mirror, ripple},
};

struct Vertex {
    @builtin(instance_index) instance: u32,
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) colour: vec4<f32>,
    @if(GROUND) @location(3) soft: vec4<f32>,
    @if(GROUND) @location(4) hard: vec4<f32>,
}

// With multisampling, a far sliver of a triangle would else be given colours from beyond its edge.
struct Varyings {
    @builtin(position) clip: vec4<f32>,
    @location(0) position: vec3<f32>,
    @location(1) @interpolate(perspective, centroid) normal: vec3<f32>,
    @location(2) @interpolate(perspective, centroid) colour: vec4<f32>,
    @location(3) @interpolate(flat) instance: u32,
    @if(GROUND) @location(4) @interpolate(perspective, centroid) soft: vec4<f32>,
    @if(GROUND) @location(5) @interpolate(perspective, centroid) hard: vec4<f32>,
}

@vertex
fn vertex(in: Vertex) -> Varyings {
    var out: Varyings;
    out.position = (get_world_from_local(in.instance) * vec4(in.position, 1.0)).xyz;
    out.clip = position_world_to_clip(out.position);
    out.normal = mesh_normal_local_to_world(in.normal, in.instance);
    out.colour = in.colour;
    out.instance = in.instance;
    @if(GROUND) {
        out.soft = in.soft;
        out.hard = in.hard;
    }
    return out;
}

/// A matt surface at the fragment, for Bevy to light.
fn matt(in: Varyings) -> PbrInput {
    var pbr = pbr_input_new();
    pbr.flags = mesh[in.instance].flags;
    pbr.frag_coord = in.clip;
    pbr.world_position = vec4(in.position, 1.0);
    pbr.world_normal = normalize(in.normal);
    pbr.is_orthographic = view.clip_from_view[3].w == 1.0;
    pbr.V = calculate_view(pbr.world_position, pbr.is_orthographic);
    pbr.directional_shadow_factor = cloud_shadow(in.position);
    pbr.material.perceptual_roughness = 1.0;
    pbr.material.reflectance = vec3(0.0);
    return pbr;
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4<f32> {
    var pbr = matt(in);
    // The metres across a pixel. Taking its long side would blur all ground that is seen from on foot.
    let pixel = sqrt(length(dpdx(in.position)) * length(dpdy(in.position)));
    let pixel_angle = length(dpdy(pbr.V));

    var grain = Grain(in.colour.rgb, pbr.world_normal);
    @if(GROUND) {
        grain = ground_grain(grain, in.position, pixel, in.soft, in.hard);
    }
    @if(SOLID) {
        grain = solid_grain(grain, in.position, pixel);
    }
    pbr.material.base_color = vec4(grain.colour, 1.0);
    pbr.N = grain.normal;
    var colour = apply_pbr_lighting(pbr);
    @if(WATER) {
        let normal = ripple(pbr.N, in.position, pixel);
        colour = mirror(vec4(colour.rgb, in.colour.a), normal, pbr.V, pbr.directional_shadow_factor);
    }

    @if(DISTANCE_FOG) {
        colour = apply_fog(fog, colour, in.position, view.world_position, in.clip.xy);
    }
    let faded = fading(in.position);
    if faded > 0.0 {
        colour = vec4(mix(colour.rgb, cloudy_sky(-pbr.V, pixel_angle, 5u), faded), colour.a);
    }
    return main_pass_post_lighting_processing(pbr, colour);
}
