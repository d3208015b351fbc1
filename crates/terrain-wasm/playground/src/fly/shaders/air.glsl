// The sun, the sky and the haze, which every shader shares. Light is linear until it is developed.

uniform vec3 toSun;
// The metres at which haze hides everything.
uniform float range;
uniform float seconds;
// Where the floating origin lies within the longest period of any pattern, as x and z.
uniform vec2 phase;
uniform sampler2D grain;

const vec3 SUNLIGHT = vec3(2.05, 1.8, 1.42);
const vec3 SKYLIGHT = vec3(0.36, 0.46, 0.68);
// What the sunlit land throws back on a face that looks sideways or down.
const vec3 BOUNCE = vec3(0.24, 0.23, 0.16);

const vec3 HORIZON = vec3(0.52, 0.68, 0.87);
const vec3 ZENITH = vec3(0.04, 0.2, 0.58);
const vec3 GLARE = vec3(0.3, 0.25, 0.12);

// How much red, green and blue a metre of air scatters at sea level.
const vec3 SCATTERING = vec3(1.0 / 61e3, 1.0 / 47e3, 1.0 / 32e3);
// The metres in which haze thins to 1 / e.
const float HAZE_HEIGHT = 3400.0;

// In metres: the clouds' height over the eye, and the period of their pattern.
const float CLOUD_HEIGHT = 2600.0;
const float CLOUD_PERIOD = 32768.0;
// In metres a second.
const vec2 WIND = vec2(16.0, 8.0);

// The grain from -1 to 1, repeated every `period` metres. That is a power of two, so the pattern
// holds still when the origin moves.
vec4 grainAt(vec2 point, float period) {
  return 2.0 * texture(grain, point / period + fract(phase / period)) - 1.0;
}

// Above 0 there is cloud.
float cloudAt(vec2 point) {
  return grainAt(point + WIND * seconds, CLOUD_PERIOD).r - 0.16;
}

vec3 clearSky(vec3 direction) {
  float rise = max(direction.y, 0.0);
  float height = 1.22 * rise / (rise + 0.22);
  float sunward = 0.5 + 0.5 * dot(direction, toSun);
  return mix(HORIZON, ZENITH, height) + GLARE * sunward * sunward * sunward * (1.0 - 0.75 * height);
}

// The sky with its clouds, which lie on one sheet that bends down to the horizon.
vec3 cloudySky(vec3 direction) {
  float rise = max(direction.y, 0.0);
  vec2 point = cameraPosition.xz + direction.xz * CLOUD_HEIGHT / (rise + 0.06);
  float puffs = 0.16 * grainAt(point + 2.0 * WIND * seconds, CLOUD_PERIOD / 8.0).r;
  float depth = cloudAt(point) + puffs;
  // The side that faces the sun is bright, and the middle of a thick cloud is grey.
  float shade = smoothstep(-0.1, 0.55, cloudAt(point + 350.0 * toSun.xz) + 0.6 * puffs);
  vec3 cloud = mix(vec3(1.45, 1.36, 1.22), vec3(0.5, 0.57, 0.7), shade);
  float cover = smoothstep(0.0, 0.2, depth) * smoothstep(0.01, 0.16, rise);
  return mix(clearSky(direction), cloud, 0.95 * cover);
}

// The share of the sun that the clouds let through to a point.
float throughClouds(vec3 point) {
  float depth = cloudAt(point.xz + toSun.xz * CLOUD_HEIGHT / toSun.y);
  return 1.0 - 0.6 * smoothstep(0.0, 0.22, depth);
}

// The light on a surface that gets this share of the sun.
vec3 daylight(vec3 normal, float sun) {
  // Grass and leaves catch more of a low sun than a smooth plane would.
  float cosine = max(dot(normal, toSun), 0.0);
  return mix(BOUNCE, SKYLIGHT, 0.55 + 0.45 * normal.y) + SUNLIGHT * cosine * (1.25 - 0.4 * cosine) * sun;
}

// What the air between the eye and a point lets through, and what it adds.
void hazeAt(vec3 point, out vec3 clear, out vec3 glow) {
  vec3 sight = point - cameraPosition;
  float away = length(sight);
  float density = exp(-max(point.y + cameraPosition.y, 0.0) / (2.0 * HAZE_HEIGHT));
  // The land has faded into the sky by the time that it ends.
  float share = away / range;
  clear = exp(-SCATTERING * density * away - share * share) * (1.0 - smoothstep(0.6, 0.98, share));
  glow = clearSky(sight / away) * (1.0 - clear);
}

// The sRGB colour of light, with a shoulder as film has, so that snow and clouds keep their shape.
vec3 developed(vec3 light) {
  vec3 squared = light * light;
  return sqrt(max(light, 0.0) * inversesqrt(sqrt(1.0 + squared * squared)));
}

// The light that a surface of this sRGB colour reflects, as a share. White is held back, as an eye
// would narrow at snow, so that its slopes still show.
vec3 albedo(vec3 color) {
  vec3 linear = color * color;
  return linear * (1.0 - 0.45 * min(linear.r, linear.b));
}
