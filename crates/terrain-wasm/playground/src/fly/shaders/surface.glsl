// What `surface.vert` gives to the shader of a pixel.

#include <lights_pars_begin>
#include <logdepthbuf_pars_fragment>
#include <shadowmap_pars_fragment>
#include <shadowmask_pars_fragment>

varying vec3 point;
varying vec3 facing;
varying vec4 paint;
varying vec3 clear;
varying vec3 glow;

// Whether this picture is the one that water mirrors, and the height of that water.
uniform bool isInMirror;
uniform float mirrorLevel;

// The share of the sun that reaches this pixel.
float sunshine() {
  // The shadows are laid out for the eye's own view.
  return (isInMirror ? 1.0 : getShadowMask()) * throughClouds(point);
}

// The pixel of a solid that sends out this light.
vec4 solid(vec3 light) {
  if (isInMirror && point.y < mirrorLevel) discard;
  return vec4(developed(light * clear + glow), 1.0);
}
