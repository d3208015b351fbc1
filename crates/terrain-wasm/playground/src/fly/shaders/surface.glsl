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

// The share of the sun that reaches this pixel.
float sunshine() {
  return getShadowMask() * throughClouds(point);
}

vec3 seenFromAfar(vec3 light) {
  return developed(light * clear + glow);
}
