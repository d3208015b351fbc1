/* Every pointer as NULL, every text as bad UTF-8, short buffers, absurd sizes and a panic.
 * `.ci/c` fails if the header has a function that this file does not name. */

#include "check.h"

#define REFUSED(call, name) \
    CHECK((call) == TERRAIN_ERROR_ARGUMENT && strcmp(terrain_error_setting(), name) == 0)
#define HEIGHTS "kind = 'heights'"
#define NOT_UTF8 "caf\xe9"

/* Sound arguments, so that each call has one fault. */
static TerrainWorld *world;
static TerrainField *field;
static TerrainArrays *arrays;
static TerrainBuilder *builder;
static TerrainStreamer *streamer;
static TerrainUpdate *update;
static const float grid[] = {1, 2, 3, 4, 5, 6};
static const double at[] = {0, 0};
static const uint32_t size[] = {2, 2};
static const TerrainPoint point = {0, -1, 0};

/* Places for results. */
static TerrainWorld *new_world;
static TerrainField *new_field;
static TerrainArrays *new_arrays;
static TerrainBuilder *new_builder;
static TerrainStreamer *new_streamer;
static TerrainUpdate *new_update;
static TerrainBytes *text;
static TerrainArray array;
static TerrainChunkKey key;
static const TerrainChunkKey *keys;
static TerrainPoint place;
static TerrainHit hit;
static size_t count;
static uint64_t bytes;
static uint32_t flag;
static double height;
static char buffer[64];

static void null_handles(void) {
    REFUSED(terrain_world_battle_map(NULL, "kind = 'hex'", &new_world), "world");
    REFUSED(terrain_world_save(NULL, "a.png", NULL), "world");
    REFUSED(terrain_world_to_bytes(NULL, "png", NULL, &text), "world");
    REFUSED(terrain_world_digest(NULL, buffer, sizeof buffer), "world");
    REFUSED(terrain_world_flags(NULL, &flag), "world");
    REFUSED(terrain_world_summary(NULL, &text), "world");
    REFUSED(terrain_world_recipe(NULL, &text), "world");
    REFUSED(terrain_world_metadata(NULL, &text), "world");
    REFUSED(terrain_world_check(NULL, &count, &text), "world");
    REFUSED(terrain_world_query(NULL, "{\"at\": [0, 0]}", &text), "world");
    REFUSED(terrain_world_arrays(NULL, NULL, &new_arrays), "world");
    REFUSED(terrain_world_heights(NULL, NULL, &new_arrays), "world");
    REFUSED(terrain_world_meshes(NULL, NULL, &new_arrays), "world");
    REFUSED(terrain_world_preview(NULL, NULL, 8, &new_arrays), "world");
    REFUSED(terrain_world_erode(NULL, HEIGHTS, NULL, NULL, NULL, 0, NULL, NULL, &new_world), "world");
    REFUSED(terrain_world_route(NULL, 0, &text, &new_arrays), "world");
    REFUSED(terrain_arrays_count(NULL, &count), "arrays");
    REFUSED(terrain_arrays_at(NULL, 0, &array), "arrays");
    REFUSED(terrain_arrays_find(NULL, "height", TERRAIN_FLOAT32, &array), "arrays");
    REFUSED(terrain_arrays_copy(NULL, "height", TERRAIN_FLOAT32, buffer, sizeof buffer), "arrays");
    REFUSED(terrain_field_window(NULL, at, size, 2, 1, &new_arrays), "field");
    REFUSED(terrain_field_points(NULL, at, 1, 2, &new_arrays), "field");
    REFUSED(terrain_field_metadata(NULL, &text), "field");
    REFUSED(terrain_field_with_detail(NULL, 1, &new_field), "field");
    REFUSED(terrain_field_query(NULL, "\"start\"", &text), "field");
    REFUSED(terrain_field_generate(NULL, NOISE, &new_world), "field");
    REFUSED(terrain_builder_metadata(NULL, &text), "builder");
    REFUSED(terrain_builder_build(NULL, &key, NULL, &new_arrays), "builder");
    REFUSED(terrain_builder_start(NULL, &place), "builder");
    REFUSED(terrain_builder_height(NULL, 0, 0, &height), "builder");
    REFUSED(terrain_builder_set_cache_limit(NULL, 0), "builder");
    REFUSED(terrain_streamer_new(NULL, &new_streamer), "builder");
    REFUSED(terrain_streamer_update(NULL, &point, 1, &new_update), "streamer");
    REFUSED(terrain_streamer_next_job(NULL, &flag, &key), "streamer");
    REFUSED(terrain_streamer_finish(NULL, &key, grid, 6, &flag), "streamer");
    REFUSED(terrain_streamer_retry(NULL, &key), "streamer");
    REFUSED(terrain_streamer_is_settled(NULL, &flag), "streamer");
    REFUSED(terrain_streamer_pending(NULL, &count), "streamer");
    REFUSED(terrain_streamer_origin(NULL, &place), "streamer");
    REFUSED(terrain_streamer_ground(NULL, 0, 0, &flag, &hit), "streamer");
    REFUSED(terrain_streamer_cast_ray(NULL, &point, &point, 1, &flag, &hit), "streamer");
    REFUSED(terrain_update_show(NULL, &count, &keys), "update");
    REFUSED(terrain_update_remove(NULL, &count, &keys), "update");
    REFUSED(terrain_update_shift(NULL, &place), "update");
    CHECK(terrain_bytes_data(NULL) == NULL && terrain_bytes_size(NULL) == 0);

    /* Freeing NULL is no error, and leaves the last one as it was. */
    terrain_bytes_free(NULL);
    terrain_arrays_free(NULL);
    terrain_world_free(NULL);
    terrain_field_free(NULL);
    terrain_builder_free(NULL);
    terrain_streamer_free(NULL);
    terrain_update_free(NULL);
    CHECK(strcmp(terrain_error_message(), "update is NULL, but must be given") == 0);
    CHECK(terrain_version() && terrain_abi_version() > 0);
}

static void null_results(void) {
    REFUSED(terrain_about(NULL), "out");
    REFUSED(terrain_schema("hex", NULL), "out");
    REFUSED(terrain_resolve(NOISE, NULL), "out");
    REFUSED(terrain_recipe_with(NOISE, "seed", "1", NULL), "out");
    REFUSED(terrain_estimate_memory(NOISE, NULL), "out");
    REFUSED(terrain_generate(NOISE, NULL), "out");
    REFUSED(terrain_generate_with_progress(NOISE, NULL, NULL, NULL), "out");
    REFUSED(terrain_load("noise.json", NULL), "out");
    REFUSED(terrain_from_bytes(NOISE, strlen(NOISE), NULL), "out");
    REFUSED(terrain_from_heights(grid, 3, 2, NULL, NULL), "out");
    REFUSED(terrain_load_heights("hills.tif", NULL, NULL), "out");
    REFUSED(terrain_world_battle_map(world, "kind = 'hex'", NULL), "out");
    REFUSED(terrain_world_to_bytes(world, "png", NULL, NULL), "out");
    REFUSED(terrain_world_digest(world, NULL, 17), "buffer");
    REFUSED(terrain_world_flags(world, NULL), "out");
    REFUSED(terrain_world_summary(world, NULL), "out");
    REFUSED(terrain_world_recipe(world, NULL), "out");
    REFUSED(terrain_world_metadata(world, NULL), "out");
    REFUSED(terrain_world_check(world, NULL, &text), "count");
    REFUSED(terrain_world_check(world, &count, NULL), "out");
    REFUSED(terrain_world_query(world, "{\"at\": [0, 0]}", NULL), "out");
    REFUSED(terrain_world_arrays(world, NULL, NULL), "out");
    REFUSED(terrain_world_heights(world, NULL, NULL), "out");
    REFUSED(terrain_world_meshes(world, NULL, NULL), "out");
    REFUSED(terrain_world_preview(world, NULL, 8, NULL), "out");
    REFUSED(terrain_world_erode(world, HEIGHTS, NULL, NULL, NULL, 0, NULL, NULL, NULL), "out");
    REFUSED(terrain_world_route(world, 0, NULL, &new_arrays), "out_waters");
    REFUSED(terrain_world_route(world, 0, &text, NULL), "out");
    REFUSED(terrain_arrays_count(arrays, NULL), "out");
    REFUSED(terrain_arrays_at(arrays, 0, NULL), "out");
    REFUSED(terrain_arrays_find(arrays, "height", TERRAIN_FLOAT32, NULL), "out");
    REFUSED(terrain_arrays_copy(arrays, "height", TERRAIN_FLOAT32, NULL, 64), "buffer");
    REFUSED(terrain_field_new(NOISE, NULL), "out");
    REFUSED(terrain_field_window(field, at, size, 2, 1, NULL), "out");
    REFUSED(terrain_field_points(field, at, 1, 2, NULL), "out");
    REFUSED(terrain_field_metadata(field, NULL), "out");
    REFUSED(terrain_field_with_detail(field, 1, NULL), "out");
    REFUSED(terrain_field_query(field, "\"start\"", NULL), "out");
    REFUSED(terrain_field_generate(field, NOISE, NULL), "out");
    REFUSED(terrain_model_mesh("palm", NULL), "out");
    REFUSED(terrain_builder_new(NOISE, NULL, NULL), "out");
    REFUSED(terrain_builder_metadata(builder, NULL), "out");
    REFUSED(terrain_builder_build(builder, &key, NULL, NULL), "out");
    REFUSED(terrain_builder_start(builder, NULL), "out");
    REFUSED(terrain_builder_height(builder, 0, 0, NULL), "out");
    REFUSED(terrain_streamer_new(builder, NULL), "out");
    REFUSED(terrain_streamer_update(streamer, &point, 1, NULL), "out");
    REFUSED(terrain_streamer_next_job(streamer, NULL, &key), "found");
    REFUSED(terrain_streamer_next_job(streamer, &flag, NULL), "out");
    REFUSED(terrain_streamer_finish(streamer, &key, grid, 6, NULL), "out");
    REFUSED(terrain_streamer_is_settled(streamer, NULL), "out");
    REFUSED(terrain_streamer_pending(streamer, NULL), "out");
    REFUSED(terrain_streamer_origin(streamer, NULL), "out");
    REFUSED(terrain_streamer_ground(streamer, 0, 0, NULL, &hit), "found");
    REFUSED(terrain_streamer_ground(streamer, 0, 0, &flag, NULL), "out");
    REFUSED(terrain_streamer_cast_ray(streamer, &point, &point, 1, NULL, &hit), "found");
    REFUSED(terrain_streamer_cast_ray(streamer, &point, &point, 1, &flag, NULL), "out");
    REFUSED(terrain_update_show(update, NULL, &keys), "count");
    REFUSED(terrain_update_show(update, &count, NULL), "keys");
    REFUSED(terrain_update_remove(update, NULL, &keys), "count");
    REFUSED(terrain_update_remove(update, &count, NULL), "keys");
    REFUSED(terrain_update_shift(update, NULL), "out");
}

static void null_inputs(void) {
    REFUSED(terrain_from_bytes(NULL, 10, &new_world), "file");
    REFUSED(terrain_from_heights(NULL, 3, 2, NULL, &new_world), "heights");
    REFUSED(terrain_field_window(field, NULL, size, 2, 1, &new_arrays), "at");
    REFUSED(terrain_field_window(field, at, NULL, 2, 1, &new_arrays), "size");
    REFUSED(terrain_field_points(field, NULL, 1, 2, &new_arrays), "points");
    REFUSED(terrain_builder_build(builder, NULL, NULL, &new_arrays), "key");
    REFUSED(terrain_streamer_update(streamer, NULL, 1, &new_update), "viewers");
    REFUSED(terrain_streamer_finish(streamer, NULL, grid, 6, &flag), "key");
    REFUSED(terrain_streamer_finish(streamer, &key, NULL, 6, &flag), "heights");
    REFUSED(terrain_streamer_retry(streamer, NULL), "key");
    REFUSED(terrain_streamer_cast_ray(streamer, NULL, &point, 1, &flag, &hit), "from");
    REFUSED(terrain_streamer_cast_ray(streamer, &point, NULL, 1, &flag, &hit), "direction");
}

static void required_text(const char *bad) {
    REFUSED(terrain_schema(bad, &text), "kind");
    REFUSED(terrain_resolve(bad, &text), "recipe");
    REFUSED(terrain_recipe_with(bad, "seed", "1", &text), "recipe");
    REFUSED(terrain_recipe_with(NOISE, bad, "1", &text), "setting");
    REFUSED(terrain_recipe_with(NOISE, "seed", bad, &text), "value");
    REFUSED(terrain_estimate_memory(bad, &bytes), "recipe");
    REFUSED(terrain_generate(bad, &new_world), "recipe");
    REFUSED(terrain_generate_with_progress(bad, NULL, NULL, &new_world), "recipe");
    REFUSED(terrain_load(bad, &new_world), "path");
    REFUSED(terrain_load_heights(bad, NULL, &new_world), "path");
    REFUSED(terrain_world_battle_map(world, bad, &new_world), "recipe");
    REFUSED(terrain_world_save(world, bad, NULL), "path");
    REFUSED(terrain_world_to_bytes(world, bad, NULL, &text), "format");
    REFUSED(terrain_world_query(world, bad, &text), "query");
    REFUSED(terrain_world_erode(world, bad, NULL, NULL, NULL, 0, NULL, NULL, &new_world), "recipe");
    REFUSED(terrain_arrays_find(arrays, bad, TERRAIN_FLOAT32, &array), "name");
    REFUSED(terrain_arrays_copy(arrays, bad, TERRAIN_FLOAT32, buffer, sizeof buffer), "name");
    REFUSED(terrain_field_new(bad, &new_field), "recipe");
    REFUSED(terrain_field_query(field, bad, &text), "query");
    REFUSED(terrain_field_generate(field, bad, &new_world), "recipe");
    REFUSED(terrain_builder_new(bad, NULL, &new_builder), "recipe");
    REFUSED(terrain_model_mesh(bad, &new_arrays), "model");
}

static void options(const char *bad, TerrainStatus status) {
    FAILS(terrain_from_heights(grid, 3, 2, bad, &new_world), status, "options");
    FAILS(terrain_load_heights("hills.tif", bad, &new_world), status, "options");
    FAILS(terrain_world_save(world, "a.png", bad), status, "options");
    FAILS(terrain_world_to_bytes(world, "png", bad, &text), status, "options");
    FAILS(terrain_world_arrays(world, bad, &new_arrays), status, "options");
    FAILS(terrain_world_heights(world, bad, &new_arrays), status, "options");
    FAILS(terrain_world_meshes(world, bad, &new_arrays), status, "options");
    FAILS(terrain_world_preview(world, bad, 8, &new_arrays), status, "view");
    FAILS(terrain_builder_new(NOISE, bad, &new_builder), status, "options");
    FAILS(terrain_builder_build(builder, &key, bad, &new_arrays), status, "options");
}

static void short_buffers(void) {
    for (size_t room = 0; room < sizeof grid; room++) {
        /* On the heap, where valgrind sees a byte too many. */
        char *tight = (char *)calloc(room + 1, 1);
        FAILS(terrain_arrays_copy(arrays, "height", TERRAIN_FLOAT32, tight + 1, room),
              TERRAIN_ERROR_SHORT_BUFFER, "must have 24");
        if (room < TERRAIN_DIGEST_SIZE) {
            FAILS(terrain_world_digest(world, tight + 1, room), TERRAIN_ERROR_SHORT_BUFFER, "17");
        }
        for (size_t index = 0; index <= room; index++) CHECK(tight[index] == 0);
        free(tight);
    }
    REFUSED(terrain_world_erode(world, HEIGHTS, grid, NULL, NULL, 5, NULL, NULL, &new_world), "count");
    CHECK(terrain_streamer_finish(streamer, &key, grid, 6, &flag) == TERRAIN_ERROR_SETTING);
}

static void absurd_size(size_t huge) {
    const uint8_t keep[6] = {0};
    REFUSED(terrain_from_bytes(NOISE, huge, &new_world), "size");
    REFUSED(terrain_from_heights(grid, huge, 2, NULL, &new_world), "columns");
    REFUSED(terrain_from_heights(grid, 2, huge, NULL, &new_world), "rows");
    REFUSED(terrain_world_erode(world, HEIGHTS, NULL, NULL, keep, huge, NULL, NULL, &new_world), "count");
    REFUSED(terrain_arrays_at(arrays, huge, &array), "index");
    REFUSED(terrain_field_points(field, at, huge, 2, &new_arrays), "count");
    REFUSED(terrain_streamer_update(streamer, &point, huge, &new_update), "count");
    REFUSED(terrain_streamer_finish(streamer, &key, grid, huge, &flag), "count");
    FAILS(terrain_field_points(field, at, 1, huge, &new_arrays), TERRAIN_ERROR_SETTING, "dimensions");
    FAILS(terrain_field_window(field, at, size, huge, 1, &new_arrays), TERRAIN_ERROR_SETTING, "dimensions");
    OK(terrain_builder_set_cache_limit(builder, huge));
}

static void absurd_values(void) {
    const uint32_t vast[] = {UINT32_MAX, 1};
    const TerrainChunkKey wrapped = {0, 0, 256, 0}, far = {INT64_MAX, INT64_MIN, 0, 0};
    const TerrainChunkKey coarse = {0, 0, 255, 255};
    const TerrainPoint nowhere = {NAN, 0, INFINITY};
    const float *crooked = (const float *)((uintptr_t)grid + 1);
    const TerrainStatus setting = TERRAIN_ERROR_SETTING;
    REFUSED(terrain_world_digest(world, buffer, SIZE_MAX), "size");
    REFUSED(terrain_from_heights(crooked, 2, 2, NULL, &new_world), "heights");
    REFUSED(terrain_field_with_detail(field, 256, &new_field), "level");
    REFUSED(terrain_builder_build(builder, &wrapped, NULL, &new_arrays), "level");
    REFUSED(terrain_arrays_find(arrays, "height", 0, &array), "dtype");
    FAILS(terrain_arrays_find(arrays, "height", TERRAIN_INT32, &array), TERRAIN_ERROR_ARGUMENT,
          "dtype is int32, but must be float32");
    FAILS(terrain_arrays_find(arrays, "Height", TERRAIN_FLOAT32, &array), TERRAIN_ERROR_ARGUMENT,
          "one of [height, ");
    FAILS(terrain_from_heights(grid, 0, 2, NULL, &new_world), setting, "size");
    FAILS(terrain_field_window(field, at, vast, 2, 1, &new_arrays), setting, "size");
    FAILS(terrain_field_window(field, at, size, 2, NAN, &new_arrays), setting, "step");
    FAILS(terrain_world_preview(world, NULL, UINT32_MAX, &new_arrays), setting, "side");
    FAILS(terrain_world_route(world, NAN, &text, &new_arrays), setting, "NaN");
    FAILS(terrain_builder_new(NOISE, "{\"cells\": 17}", &new_builder), setting, "cells");
    FAILS(terrain_builder_build(builder, &key, "{\"models\": [\"oak\"]}", &new_arrays), setting, "oak");
    CHECK(terrain_builder_build(builder, &far, NULL, &new_arrays) == setting);
    CHECK(terrain_builder_build(builder, &coarse, NULL, &new_arrays) == setting);
    CHECK(terrain_builder_height(builder, NAN, 1e300, &height) == setting);
    CHECK(terrain_streamer_update(streamer, &nowhere, 1, &new_update) == setting);
    OK(terrain_streamer_retry(streamer, &far));
    OK(terrain_streamer_ground(streamer, NAN, 1e300, &flag, &hit));
    CHECK(!flag);
    OK(terrain_streamer_cast_ray(streamer, &nowhere, &nowhere, NAN, &flag, &hit));
    CHECK(!flag);
}

static void each_sort_of_error_has_its_code(void) {
    new_world = world;
    FAILS(terrain_generate("kind = 'noise'\noctaves = 33", &new_world), TERRAIN_ERROR_SETTING,
          "line 2: octaves is 33");
    CHECK(new_world == NULL && strcmp(terrain_error_setting(), "octaves") == 0);
    FAILS(terrain_from_bytes(NULL, 0, &new_world), TERRAIN_ERROR_DATA, "empty");
    CHECK(strcmp(terrain_error_setting(), "") == 0);
    FAILS(terrain_load("absent.json", &new_world), TERRAIN_ERROR_IO, "absent.json");
    FAILS(terrain_world_save(world, "hills.tif/inside.json", NULL), TERRAIN_ERROR_IO, "hills.tif");
    FAILS(terrain_resolve("kind = \"a\\u0000b\"", &text), TERRAIN_ERROR_SETTING, "must be");
    FAILS(terrain_test_panic(), TERRAIN_ERROR_PANIC, "terrain_test_panic was called");
    /* A message may itself be an argument of the call that replaces it. */
    FAILS(terrain_schema(terrain_error_message(), &text), TERRAIN_ERROR_SETTING, "a bug");
}

void test_bad_calls(void) {
    OK(terrain_from_heights(grid, 3, 2, NULL, &world));
    OK(terrain_world_arrays(world, NULL, &arrays));
    OK(terrain_field_new(NOISE, &field));
    OK(terrain_builder_new(NOISE, SMALL_CHUNKS, &builder));
    OK(terrain_streamer_new(builder, &streamer));
    OK(terrain_streamer_update(streamer, &point, 1, &update));

    null_handles();
    null_results();
    null_inputs();
    required_text(NULL);
    required_text(NOT_UTF8);
    options(NOT_UTF8, TERRAIN_ERROR_ARGUMENT);
    options("{\"colour\": 1}", TERRAIN_ERROR_SETTING);
    options("", TERRAIN_ERROR_SETTING);
    short_buffers();
    absurd_size(SIZE_MAX);
    absurd_size(SIZE_MAX / 2 + 1);
    absurd_size(UINT32_MAX);
    absurd_values();
    each_sort_of_error_has_its_code();
    CHECK(!new_world && !new_field && !new_arrays && !new_builder && !new_update && !text);

    terrain_update_free(update);
    terrain_streamer_free(streamer);
    terrain_builder_free(builder);
    terrain_field_free(field);
    terrain_arrays_free(arrays);
    terrain_world_free(world);
}
