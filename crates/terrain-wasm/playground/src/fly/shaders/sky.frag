// The sky, with the sun and its halo.

varying vec3 sight;

void main() {
  vec3 direction = normalize(sight);
  float angle = distance(direction, toSun);
  float halo = 0.5 * exp(-9.0 * angle) + 2.0 * exp(-55.0 * angle);
  float disc = 30.0 * (1.0 - smoothstep(0.009, 0.013, angle));
  vec3 light = cloudySky(direction) + vec3(1.0, 0.88, 0.66) * (halo + disc);
  // Half a code of noise hides the bands in so smooth a slope of colour.
  float dither = fract(52.98 * fract(dot(gl_FragCoord.xy, vec2(0.0671, 0.00584)))) - 0.5;
  gl_FragColor = vec4(developed(light) + dither / 255.0, 1.0);
}
