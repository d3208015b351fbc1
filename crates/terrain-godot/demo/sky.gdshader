// A blue sky with one flat layer of clouds.
shader_type sky;

uniform vec3 zenith : source_color = vec3(0.27, 0.49, 0.82);
uniform vec3 horizon : source_color = vec3(0.74, 0.83, 0.92);
uniform vec3 below : source_color = vec3(0.55, 0.6, 0.55);
uniform sampler2D clouds : repeat_enable, filter_linear_mipmap;

void sky() {
	float up = max(EYEDIR.y, 0.0);
	vec3 air = mix(zenith, horizon, exp(-5.0 * up));
	float density = texture(clouds, 0.1 * EYEDIR.xz / (up + 0.12)).r;
	float cover = smoothstep(0.57, 0.7, density) * smoothstep(0.01, 0.12, up);
	vec3 cloud = mix(vec3(0.95), vec3(0.66, 0.7, 0.79), smoothstep(0.68, 0.9, density));
	COLOR = mix(mix(air, cloud, cover), below, smoothstep(0.05, 0.6, -EYEDIR.y));
}
