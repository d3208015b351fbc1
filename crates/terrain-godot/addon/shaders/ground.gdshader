// The default look of streamed ground. The library has its own copy; copy this one to change it.
//
// COLOR    the ground's colour in sRGB, with no light baked in
// UV       metres east and south. A pattern that repeats every 1, 2, 4 ... 1,024 m has no seam
// CUSTOM0  the shares of grass, forest, field and dirt
// CUSTOM1  the shares of sand, rock, snow and paving. All eight sum to 1
shader_type spatial;

// How far the grain lightens and darkens the ground.
uniform float grain : hint_range(0.0, 1.0) = 0.3;
// How steep its bumps are.
uniform float bumps : hint_range(0.0, 2.0) = 0.5;

const int OCTAVES = 6;
const float WIDEST_PATCH = 32.0;
const float REPEAT = 1024.0;

varying float plants;
varying float rock;
varying float smooth_ground;

float random(vec2 corner, float period) {
	uvec2 whole = uvec2(mod(corner, period));
	uint bits = whole.x * 1664525u + whole.y * 22695477u;
	bits = (bits ^ (bits >> 15u)) * 2246822519u;
	bits = (bits ^ (bits >> 13u)) * 3266489917u;
	return float(bits >> 8u) / 8388608.0 - 1.0;
}

// Value noise from -1 to 1, and its slope east and south.
vec3 noise(vec2 place, float width) {
	vec2 corner = floor(place / width);
	vec2 within = place / width - corner;
	float period = REPEAT / width;
	float a = random(corner, period);
	float b = random(corner + vec2(1.0, 0.0), period) - a;
	float c = random(corner + vec2(0.0, 1.0), period) - a;
	float d = random(corner + vec2(1.0, 1.0), period) - a - b - c;
	vec2 eased = within * within * (3.0 - 2.0 * within);
	vec2 slope = 6.0 * within * (1.0 - within) * (vec2(b, c) + d * eased.yx);
	return vec3(a + b * eased.x + c * eased.y + d * eased.x * eased.y, slope);
}

void vertex() {
	plants = CUSTOM0.x + CUSTOM0.y;
	rock = CUSTOM1.y;
	smooth_ground = CUSTOM1.x + CUSTOM1.z + CUSTOM1.w;
}

void fragment() {
	// Octaves finer than a pixel are left out, or they would glitter.
	float pixel = max(length(dFdx(UV)), length(dFdy(UV)));
	vec3 sum = vec3(0.0);
	float patches = 0.0;
	float width = WIDEST_PATCH;
	for (int octave = 0; octave < OCTAVES && width > pixel; octave++) {
		// Shearing by whole steps hides the grid, and keeps the repeat.
		vec2 place = vec2(UV.x + UV.y, UV.y - UV.x) + float(octave) * 0.37 * width;
		vec3 layer = noise(octave % 2 == 0 ? place : UV, width) * smoothstep(1.0, 3.0, width / pixel);
		sum += vec3(layer.x, octave < 2 ? vec2(0.0) : layer.yz);
		patches += octave < 2 ? layer.x : 0.0;
		width /= 4.0;
	}
	float strength = 1.0 + 0.6 * rock - 0.7 * smooth_ground;
	vec3 color = COLOR.rgb * (1.0 + 0.3 * grain * strength * sum.x);
	// Plants are yellower in some patches, and bluer in others.
	color *= 1.0 + grain * plants * patches * vec3(0.2, 0.03, -0.1);
	ALBEDO = OUTPUT_IS_SRGB ? color : pow((color + 0.055) / 1.055, vec3(2.4));
	vec3 tilt = vec3(sum.y, 0.0, sum.z) * 0.1 * bumps * strength;
	NORMAL = normalize(NORMAL - mat3(VIEW_MATRIX) * tilt);
	ROUGHNESS = 1.0;
	SPECULAR = 0.1;
}
