/* Fields give what the maps of their recipes hold. */

#include "check.h"

void test_fields(void) {
    const double at[] = {4, 2, 0}, points[] = {20, 3, 0, 15};
    const uint32_t size[] = {5, 3, 2};
    TerrainWorld *world = generate(NOISE);
    TerrainField *field;
    TerrainArrays *whole, *part;
    TerrainBytes *text;
    OK(terrain_world_arrays(world, NULL, &whole));
    const float *height = floats(whole, "height");
    OK(terrain_field_new(NOISE, &field));
    OK(terrain_field_metadata(field, &text));
    CHECK(says(text, "\"kind\":\"noise\""));

    OK(terrain_field_window(field, at, size, 2, 3.0, &part));
    for (int index = 0; index < 5 * 3; index++) {
        CHECK(floats(part, "height")[index] == height[(2 + index / 5 * 3) * 24 + 4 + index % 5 * 3]);
    }
    terrain_arrays_free(part);

    OK(terrain_field_window(field, at, size, 3, 1.0, &part));
    TerrainArray block = find(part, "height", TERRAIN_FLOAT32);
    CHECK(block.rank == 3 && block.shape[0] == 2 && block.shape[2] == 5);
    terrain_arrays_free(part);

    OK(terrain_field_points(field, points, 2, 2, &part));
    CHECK(floats(part, "height")[0] == height[3 * 24 + 20]);
    CHECK(floats(part, "height")[1] == height[15 * 24]);
    terrain_arrays_free(part);

    OK(terrain_field_points(field, NULL, 0, 2, &part));
    CHECK(find(part, "height", TERRAIN_FLOAT32).count == 0);
    terrain_arrays_free(part);

    terrain_field_free(field);
    terrain_arrays_free(whole);
    terrain_world_free(world);
}

void test_land(void) {
    char *recipe = read_file("land", "toml", NULL), *digest = read_file("land", "digest", NULL);
    TerrainField *field, *coarse;
    TerrainWorld *world;
    TerrainBytes *text;
    OK(terrain_field_new(recipe, &field));
    OK(terrain_field_generate(field, recipe, &world));
    CHECK(has_digest(world, digest));
    OK(terrain_field_with_detail(field, 1, &coarse));
    terrain_field_free(field);

    OK(terrain_field_metadata(coarse, &text));
    CHECK(says(text, "\"detail\":1"));
    OK(terrain_field_query(coarse, "{\"downstream\": [0, 0]}", &text));
    CHECK(says(text, ",0.0]]"));
    terrain_field_free(coarse);
    terrain_world_free(world);
    free(digest);
    free(recipe);
}
