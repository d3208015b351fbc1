// A tree, a boulder or a building.

// The light that comes through leaves to their shaded side.
const vec3 TRANSLUCENCE = vec3(0.34, 0.36, 0.16);

void main() {
  #include <logdepthbuf_fragment>
  vec3 normal = normalize(facing);
  // The pattern is cast along each axis on the faces that look that way, so that it is not stretched.
  vec3 shares = normal * normal;
  vec4 dapple = shares.x * grainAt(point.zy, 8.0) + shares.y * grainAt(point.xz, 8.0) + shares.z * grainAt(point.xy, 8.0);

  float leafiness = clamp(30.0 * (paint.g - max(paint.r, paint.b)), 0.0, 1.0);
  normal = normalize(normal + leafiness * vec3(0.7 * dapple.b, 0.3, 0.7 * dapple.a));
  vec3 color = paint.rgb * (1.0 + (0.12 + 0.7 * leafiness) * dapple.g);
  vec3 light = daylight(normal, sunshine()) + leafiness * TRANSLUCENCE * (0.6 - 0.4 * normal.y);
  gl_FragColor = solid(color * light);
}
