// Places a vertex of ground, water or a model, and finds the haze in front of it.

#include <logdepthbuf_pars_vertex>
#include <shadowmap_pars_vertex>

attribute vec4 tint;

varying vec3 point;
varying vec3 facing;
varying vec4 paint;
varying vec3 clear;
varying vec3 glow;

void main() {
  #include <beginnormal_vertex>
  #include <defaultnormal_vertex>
  #include <begin_vertex>
  #include <project_vertex>
  #include <logdepthbuf_vertex>
  #include <worldpos_vertex>
  #include <shadowmap_vertex>

  point = cameraPosition + mvPosition.xyz * mat3(viewMatrix);
  facing = normalize(transformedNormal * mat3(viewMatrix));
  paint = vec4(albedo(tint.rgb), tint.a);
  #ifdef DECAL
    // A road counts as a little nearer than it is, so that the ground never shows through it.
    vFragDepth *= 0.998;
  #endif
  hazeAt(point, clear, glow);
}
