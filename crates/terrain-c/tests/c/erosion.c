/* Erosion and routing of the caller's own heights. */

#include "check.h"

#define RECIPE "kind = 'heights'\nseed = 3\namount = 0.4"
enum { COLUMNS = 24, ROWS = 16, COUNT = COLUMNS * ROWS };

static int32_t remember(void *last, float share) {
    CHECK(*(float *)last <= share && share <= 1);
    *(float *)last = share;
    return 0;
}

static int32_t stop(void *calls, float share) {
    (void)share;
    return ++*(int *)calls;
}

static TerrainWorld *eroded(const TerrainWorld *world, const float *hardness, const float *rainfall,
                            const uint8_t *keep) {
    TerrainWorld *after;
    OK(terrain_world_erode(world, RECIPE, hardness, rainfall, keep, COUNT, NULL, NULL, &after));
    return after;
}

static void is_the_same_as_the_command(const TerrainWorld *hills) {
    char *digest = read_file("eroded", "digest", NULL);
    TerrainWorld *after;
    float last = 0;
    int calls = 0;
    OK(terrain_world_erode(hills, RECIPE, NULL, NULL, NULL, 0, remember, &last, &after));
    CHECK(has_digest(after, digest) && last > 0.5f);
    terrain_world_free(after);
    free(digest);

    FAILS(terrain_world_erode(hills, RECIPE, NULL, NULL, NULL, 0, stop, &calls, &after),
          TERRAIN_ERROR_STOPPED, "stopped");
    CHECK(after == NULL && calls == 1);
    FAILS(terrain_generate_with_progress(NOISE "erode = 0.5", stop, &calls, &after),
          TERRAIN_ERROR_STOPPED, "stopped");
}

static void each_map_does_its_own_work(const TerrainWorld *hills, const float *before) {
    float doubled[COUNT];
    uint8_t keep[COUNT];
    for (int index = 0; index < COUNT; index++) {
        doubled[index] = 2;
        keep[index] = index % COLUMNS < 8 ? 200 : 0;
    }
    TerrainWorld *all[] = {eroded(hills, NULL, NULL, NULL), eroded(hills, doubled, NULL, NULL),
                           eroded(hills, NULL, doubled, NULL), eroded(hills, NULL, NULL, keep)};
    double worn[LENGTH(all)] = {0};
    for (size_t which = 0; which < LENGTH(all); which++) {
        TerrainArrays *arrays;
        OK(terrain_world_arrays(all[which], NULL, &arrays));
        const float *after = floats(arrays, "height");
        for (int index = 0; index < COUNT; index++) {
            worn[which] += before[index] - after[index];
            CHECK(which != 3 || !keep[index] || after[index] == before[index]);
        }
        terrain_arrays_free(arrays);
        terrain_world_free(all[which]);
    }
    CHECK(0 < worn[1] && worn[1] < worn[0] && worn[0] < worn[2] && worn[3] != 0);
}

static void a_bowl_holds_a_lake(void) {
    const float bowl[] = {5, 5, 5, 5, 4, 1, 2, 5, 5, 5, 5, 5};
    TerrainWorld *world;
    TerrainArrays *arrays;
    TerrainBytes *waters;
    OK(terrain_from_heights(bowl, 4, 3, "{\"cell\": [1, 1]}", &world));
    OK(terrain_world_route(world, 0, &waters, &arrays));
    CHECK(says(waters, "\"level\":4.0") && floats(arrays, "filled")[6] == 4);
    terrain_arrays_free(arrays);
    OK(terrain_world_route(world, 100, &waters, &arrays));
    CHECK(says(waters, "\"rivers\":[]"));
    terrain_arrays_free(arrays);
    terrain_world_free(world);
}

void test_erosion(void) {
    const char *options = "{\"cell\": [30, 30], \"sea_level\": -100}";
    float heights[COUNT];
    TerrainWorld *file, *hills;
    TerrainArrays *arrays;
    OK(terrain_load_heights("hills.tif", options, &file));
    OK(terrain_world_heights(file, NULL, &arrays));
    OK(terrain_arrays_copy(arrays, "height", TERRAIN_FLOAT32, heights, sizeof heights));
    OK(terrain_from_heights(heights, COLUMNS, ROWS, options, &hills));
    CHECK(is_same_map(file, hills));

    is_the_same_as_the_command(hills);
    each_map_does_its_own_work(hills, heights);
    a_bowl_holds_a_lake();
    terrain_world_free(hills);
    terrain_arrays_free(arrays);
    terrain_world_free(file);
}
