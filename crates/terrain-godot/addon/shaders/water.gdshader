// The default look of streamed water. The library has its own copy; copy this one to change it.
//
// COLOR  the water's colour in sRGB, and its opacity
// UV     metres east and south. A pattern that repeats every 1, 2, 4 ... 1,024 m has no seam
shader_type spatial;
render_mode cull_disabled;

// How steep the ripples are.
uniform float ripples : hint_range(0.0, 0.2) = 0.025;

// For each train of waves, its crests in 1,024 m east and south. Whole numbers leave no seam.
const vec2 WAVES[7] = {
	vec2(23.0, 9.0), vec2(-31.0, 52.0), vec2(113.0, 41.0), vec2(67.0, -197.0),
	vec2(331.0, 173.0), vec2(-251.0, 563.0), vec2(907.0, -349.0)
};
const float GRAVITY = 9.8;

void fragment() {
	float pixel = max(length(dFdx(UV)), length(dFdy(UV)));
	vec2 slope = vec2(0.0);
	float bend = 0.0;
	for (int train = 0; train < WAVES.length(); train++) {
		vec2 wave = WAVES[train] * TAU / 1024.0;
		float number = length(wave);
		float phase = dot(wave, UV) - 0.5 * sqrt(GRAVITY * number) * TIME + bend;
		// Longer waves bend the crests of shorter ones, and those under a pixel fade out.
		bend = 0.7 * bend + 1.5 * sin(phase);
		slope += wave / number * cos(phase) * (1.0 - smoothstep(0.3, 1.5, number * pixel));
	}
	NORMAL = normalize(NORMAL - mat3(VIEW_MATRIX) * vec3(slope.x, 0.0, slope.y) * ripples);
	ALBEDO = OUTPUT_IS_SRGB ? COLOR.rgb : pow((COLOR.rgb + 0.055) / 1.055, vec3(2.4));
	// At a low angle water is a mirror, except where it thins out at the shore.
	float grazing = pow(1.0 - abs(dot(NORMAL, VIEW)), 4.0);
	ALPHA = mix(COLOR.a, 1.0, grazing * smoothstep(0.0, 0.5, COLOR.a));
	ROUGHNESS = 0.12;
	SPECULAR = 0.35;
}
