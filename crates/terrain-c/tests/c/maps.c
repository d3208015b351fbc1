/* Finished maps: digests, files, findings, arrays, meshes and pictures. */

#include "check.h"

void test_same_as_the_command(const char *name) {
    size_t size, faults;
    char *recipe = read_file(name, "toml", NULL), *digest = read_file(name, "digest", NULL);
    char *file = read_file(name, "json", &size);
    TerrainWorld *world = generate(recipe), *loaded;
    TerrainBytes *bytes;
    CHECK(has_digest(world, digest));

    OK(terrain_world_to_bytes(world, "json", NULL, &bytes));
    CHECK(terrain_bytes_size(bytes) == size && memcmp(terrain_bytes_data(bytes), file, size) == 0);
    terrain_bytes_free(bytes);
    OK(terrain_from_bytes(file, size, &loaded));
    CHECK(has_digest(loaded, digest));
    OK(terrain_world_check(loaded, &faults, &bytes));
    CHECK(says(bytes, "[]") && faults == 0);

    terrain_world_free(loaded);
    terrain_world_free(world);
    free(file);
    free(digest);
    free(recipe);
}

static void versions_and_recipes(void) {
    TerrainBytes *text;
    uint64_t small, large;
    CHECK(terrain_abi_version() == TERRAIN_ABI_VERSION);
    OK(terrain_about(&text));
    CHECK(strchr(terrain_version(), '.') && says(text, terrain_version()));
    OK(terrain_schema("noise", &text));
    CHECK(says(text, "\"octaves\""));
    OK(terrain_resolve(NOISE, &text));
    CHECK(says(text, "\"octaves\":"));
    OK(terrain_estimate_memory(NOISE, &small));
    OK(terrain_estimate_memory("kind = 'noise'\nsize = 8000", &large));
    CHECK(small < large && large > 8000 * 8000 * sizeof(float));

    OK(terrain_recipe_with(NOISE, "seed", "Bj\xc3\xb6rn's \"isle\"", &text));
    TerrainWorld *changed = generate(terrain_bytes_data(text));
    TerrainWorld *written = generate(
        "kind = 'noise'\nsize = [24, 16]\nfrequency = 0.1\nseed = \"Bj\\u00f6rn's \\\"isle\\\"\"");
    CHECK(is_same_map(changed, written));
    terrain_world_free(written);
    terrain_world_free(changed);
    terrain_bytes_free(text);
}

static void files(void) {
    TerrainWorld *world = generate(NOISE), *loaded;
    TerrainBytes *text;
    uint32_t flags;
    OK(terrain_world_flags(world, &flags));
    CHECK(flags == 0);
    OK(terrain_world_summary(world, &text));
    CHECK(says(text, "24x16 samples"));
    OK(terrain_world_metadata(world, &text));
    CHECK(says(text, "\"kind\":\"noise\""));
    OK(terrain_world_recipe(world, &text));
    loaded = generate(terrain_bytes_data(text));
    CHECK(is_same_map(world, loaded));
    terrain_bytes_free(text);
    terrain_world_free(loaded);

    OK(terrain_world_save(world, "saved/h\xc3\xbcgel.svg", "{\"width\": 64}"));
    OK(terrain_load("saved/h\xc3\xbcgel.svg", &loaded));
    OK(terrain_world_flags(loaded, &flags));
    CHECK(is_same_map(world, loaded) && flags == TERRAIN_IS_REMADE);
    terrain_world_free(loaded);

    OK(terrain_world_to_bytes(world, "json", NULL, &text));
    char *file = (char *)malloc(terrain_bytes_size(text) + 1);
    char *seed = strchr(strstr(strcpy(file, terrain_bytes_data(text)), "\"seed\""), '7');
    *seed = '8';
    OK(terrain_from_bytes(file, strlen(file), &loaded));
    OK(terrain_world_flags(loaded, &flags));
    CHECK(is_same_map(world, loaded) && flags == TERRAIN_IS_EDITED);
    free(file);
    terrain_bytes_free(text);
    terrain_world_free(loaded);
    terrain_world_free(world);
}

static void findings(void) {
    TerrainWorld *board;
    TerrainBytes *text;
    size_t count;
    uint32_t flags;
    OK(terrain_load("faulty.board", &board));
    OK(terrain_world_flags(board, &flags));
    OK(terrain_world_check(board, &count, &text));
    CHECK(says(text, "\"severity\":") && count > 0 && flags == TERRAIN_HAS_RULES);
    OK(terrain_world_recipe(board, &text));
    CHECK(says(text, "null"));
    terrain_world_free(board);
}

static void arrays_outlive_their_map_and_match_its_answers(void) {
    TerrainWorld *world = generate(NOISE);
    TerrainArrays *arrays;
    TerrainBytes *answer;
    TerrainArray height;
    size_t count;
    float copy[16][24];
    OK(terrain_world_arrays(world, NULL, &arrays));
    OK(terrain_world_query(world, "{\"at\": [20, 3]}", &answer));
    terrain_world_free(world);

    OK(terrain_arrays_count(arrays, &count));
    OK(terrain_arrays_at(arrays, 0, &height));
    CHECK(count == 1 && strcmp(height.name, "height") == 0 && height.dtype == TERRAIN_FLOAT32);
    CHECK(height.rank == 2 && height.shape[0] == 16 && height.shape[1] == 24);
    OK(terrain_arrays_copy(arrays, "height", TERRAIN_FLOAT32, copy, sizeof copy));
    CHECK(height.count == 16 * 24 && memcmp(copy, height.data, sizeof copy) == 0);
    CHECK(copy[3][20] == strtof(strchr(terrain_bytes_data(answer), ':') + 1, NULL));
    terrain_bytes_free(answer);
    terrain_arrays_free(arrays);
}

static void meshes_lie_on_the_heights_and_face_up(void) {
    TerrainWorld *world = generate(NOISE);
    TerrainArrays *meshes, *ground;
    OK(terrain_world_meshes(world, "{\"scale\": 2}", &meshes));
    OK(terrain_world_heights(world, "{\"scale\": 2}", &ground));
    const float *height = floats(ground, "height"), *all = floats(meshes, "ground.positions");
    const double *cell = (const double *)find(ground, "cell", TERRAIN_FLOAT64).data;
    CHECK(cell[0] == 2 && cell[1] == 2 && *floats(ground, "sea_level") == 0);
    CHECK(find(meshes, "ground.normals", TERRAIN_FLOAT32).count == 16 * 24 * 3);
    CHECK(find(meshes, "ground.colors", TERRAIN_UINT8).count == 16 * 24 * 4);
    CHECK(find(meshes, "water.indices", TERRAIN_UINT32).count > 0);
    for (const float *at = all; at < all + 16 * 24 * 3; at += 3) {
        CHECK(fabsf(at[1] - height[(int)(-at[2] / 2) * 24 + (int)(at[0] / 2)]) < 1e-5f);
    }

    TerrainArray indices = find(meshes, "ground.indices", TERRAIN_UINT32);
    CHECK(indices.shape[0] == 15 * 23 * 2 && indices.shape[1] == 3);
    for (size_t first = 0; first < indices.count; first += 3) {
        const uint32_t *corner = (const uint32_t *)indices.data + first;
        const float *a = all + 3 * corner[0], *b = all + 3 * corner[1], *c = all + 3 * corner[2];
        CHECK((b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2]) > 0);
    }
    terrain_arrays_free(ground);
    terrain_arrays_free(meshes);
    terrain_world_free(world);
}

static void pictures_and_battle_maps(void) {
    TerrainWorld *world = generate(NOISE), *board;
    TerrainArrays *arrays;
    OK(terrain_world_preview(world, NULL, 12, &arrays));
    TerrainArray pixels = find(arrays, "pixels", TERRAIN_UINT8);
    CHECK(pixels.rank == 3 && pixels.shape[0] == 8 && pixels.shape[1] == 12);
    CHECK(pixels.shape[2] == 4 && ((const uint8_t *)pixels.data)[3] == 255);
    terrain_arrays_free(arrays);

    OK(terrain_world_battle_map(world, "kind = 'hex'\nsize = [8, 9]", &board));
    TerrainBytes *text;
    OK(terrain_world_summary(board, &text));
    CHECK(says(text, "8x9 hexes"));
    FAILS(terrain_world_heights(board, NULL, &arrays), TERRAIN_ERROR_SETTING, "grid of heights");
    terrain_world_free(board);
    terrain_world_free(world);
}

void test_maps(void) {
    versions_and_recipes();
    files();
    findings();
    arrays_outlive_their_map_and_match_its_answers();
    meshes_lie_on_the_heights_and_face_up();
    pictures_and_battle_maps();
}
