// Water: waves that mirror the sky and the sun, over a bed that shows where it is shallow.

// The share of light that water reflects when it is seen from straight above.
const float REFLECTANCE = 0.03;

// The land as it is seen from under the water, and how a point is found in that picture.
uniform bool hasMirror;
uniform sampler2D mirror;
uniform mat4 toMirror;

// The light of the land that this pixel mirrors, and the share of the sky that it hides.
vec4 mirroredLand(vec2 waves) {
  if (!hasMirror) return vec4(0.0);
  vec4 place = toMirror * vec4(point, 1.0);
  // Waves draw a reflection out towards the eye, more than they push it aside.
  vec4 land = texture(mirror, 0.5 + 0.5 * place.xy / place.w + waves * vec2(0.06, 0.22));
  float isLevel = 1.0 - smoothstep(0.3, 1.5, abs(point.y - mirrorLevel));
  return isLevel * vec4(land.rgb * land.rgb / max(land.a, 0.01), land.a);
}

void main() {
  #include <logdepthbuf_fragment>
  // Patterns of three sizes drift across each other, so that none is seen to slide.
  vec2 waves = 0.1 * grainAt(point.xz + seconds * vec2(2.0, 1.0), 256.0).ba
    + 0.16 * grainAt(point.xz + seconds * vec2(-0.5, 0.75), 32.0).ba
    + 0.12 * grainAt(point.xz + seconds * vec2(0.25, -0.125), 8.0).ba;
  float gusts = 0.8 + 0.6 * grainAt(point.xz, 4096.0).r;
  vec3 normal = normalize(facing - gusts * vec3(waves.x, 0.0, waves.y));

  vec3 sight = point - cameraPosition;
  vec3 direction = normalize(sight);
  vec3 mirrored = reflect(direction, normal);
  // Far off, what shows of a wave is the side that leans to the eye, and mirrors higher sky.
  mirrored = normalize(vec3(mirrored.x, abs(mirrored.y) + 0.07, mirrored.z));
  // Schlick's approximation of Fresnel's equations.
  float grazing = 1.0 - clamp(dot(-direction, normal), 0.0, 1.0);
  float reflected = REFLECTANCE + 0.72 * pow(grazing, 4.0);

  // Waves that are too small to see spread the sun's image into a road of light.
  float sun = sunshine();
  float sharpness = mix(900.0, 70.0, smoothstep(0.0, 2500.0, length(sight)));
  float glint = pow(max(dot(mirrored, toSun), 0.0), sharpness) * sqrt(sharpness) * 0.07;

  // They also smear the clouds.
  vec3 sky = mix(clearSky(mirrored), cloudySky(mirrored), 0.35);
  vec4 land = mirroredLand(gusts * waves);
  sky = sky * (1.0 - land.a) + land.rgb;
  glint *= 1.0 - land.a;
  vec3 body = 0.5 * paint.rgb * daylight(vec3(0.0, 1.0, 0.0), sun);
  float opacity = mix(paint.a, 1.0, min(reflected + glint, 1.0));
  vec3 light = body * paint.a * (1.0 - reflected) + sky * reflected + SUNLIGHT * glint * sun;
  // The open sea has too few vertices to carry the haze.
  vec3 ownClear, ownGlow;
  hazeAt(point, ownClear, ownGlow);
  gl_FragColor = vec4(developed(light / opacity * ownClear + ownGlow), opacity);
}
