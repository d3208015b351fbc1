// The ground, with detail finer than its vertices: patches, tufts, and the beds of cliffs.

void main() {
  #include <logdepthbuf_fragment>
  vec3 normal = normalize(facing);
  // The largest pattern pushes the next about, so that it is not seen to repeat.
  vec4 vast = grainAt(point.xz, 16384.0);
  vec4 broad = grainAt(point.xz + 700.0 * vast.rr * vec2(1.0, -0.6), 2048.0);
  vec4 middle = grainAt(point.xz, 128.0);
  vec4 fine = grainAt(point.xz, 8.0);
  fine.g += 0.8 * grainAt(point.xz, 1.0).g;
  // The finer two fade out before many of their tiles are in sight.
  float away = distance(point, cameraPosition);
  middle *= 1.0 - smoothstep(300.0, 1500.0, away);
  fine *= 1.0 - smoothstep(30.0, 150.0, away);

  float steepness = smoothstep(0.85, 0.6, normal.y);
  float beds = grainAt(vec2(point.x + point.z, 4.0 * point.y), 128.0).g;
  float shade = 0.16 * broad.g + 0.2 * middle.g + 0.3 * fine.g;
  vec3 color = paint.rgb * (1.0 + mix(shade, 0.45 * beds + 0.2 * fine.g, steepness));
  // Growth is yellower where it is dry, and bluer where it is lush.
  float growth = clamp(6.0 * (paint.g - paint.b), 0.0, 1.0);
  color *= 1.0 + growth * (0.7 * vast.g + 0.5 * broad.r + 0.6 * middle.r) * vec3(0.24, 0.08, -0.06);

  vec2 bumps = (0.1 + 0.3 * steepness) * (broad.ba + middle.ba) + 0.14 * fine.ba;
  normal = normalize(normal - vec3(bumps.x, 0.0, bumps.y));
  gl_FragColor = solid(color * daylight(normal, sunshine()));
}
