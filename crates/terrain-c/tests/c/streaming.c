/* A game's loop over the streamer, with its chunks built on worker threads. */

#include <pthread.h>

#include "check.h"

enum { MOST_CHUNKS = 1000, WORKERS = 2, CELLS = 16 };

typedef struct {
    TerrainChunkKey key;
    TerrainArrays *arrays;
    int is_shown;
} Chunk;

typedef struct {
    TerrainBuilder *builder;
    TerrainStreamer *streamer;
    pthread_mutex_t lock;
    Chunk chunks[MOST_CHUNKS];
    size_t count;
    TerrainPoint origin;
} Game;

static Chunk *chunk_of(Game *game, const TerrainChunkKey *key) {
    for (Chunk *chunk = game->chunks; chunk < game->chunks + game->count; chunk++) {
        if (memcmp(&chunk->key, key, sizeof *key) == 0) return chunk;
    }
    return NULL;
}

static void *work(void *shared) {
    Game *game = (Game *)shared;
    for (;;) {
        Chunk chunk = {{0, 0, 0, 0}, NULL, 0};
        uint32_t found, is_wanted;
        OK(terrain_streamer_next_job(game->streamer, &found, &chunk.key));
        if (!found) return NULL;
        OK(terrain_builder_build(game->builder, &chunk.key, NULL, &chunk.arrays));
        const float *heights = floats(chunk.arrays, "heights");
        size_t count = (CELLS + 1) * (CELLS + 1);
        OK(terrain_streamer_finish(game->streamer, &chunk.key, heights, count, &is_wanted));
        pthread_mutex_lock(&game->lock);
        CHECK(is_wanted && !chunk_of(game, &chunk.key) && game->count < MOST_CHUNKS);
        game->chunks[game->count++] = chunk;
        pthread_mutex_unlock(&game->lock);
    }
}

static void apply_update(Game *game, const TerrainPoint *viewer) {
    TerrainUpdate *update;
    TerrainPoint shift;
    const TerrainChunkKey *keys;
    size_t count;
    OK(terrain_streamer_update(game->streamer, viewer, viewer ? 1 : 0, &update));
    OK(terrain_update_shift(update, &shift));
    game->origin.x += shift.x;
    game->origin.z += shift.z;
    OK(terrain_update_remove(update, &count, &keys));
    for (size_t index = 0; index < count; index++) {
        Chunk *chunk = chunk_of(game, &keys[index]);
        if (!chunk) continue;
        terrain_arrays_free(chunk->arrays);
        *chunk = game->chunks[--game->count];
    }
    OK(terrain_update_show(update, &count, &keys));
    for (size_t index = 0; index < count; index++) {
        CHECK(chunk_of(game, &keys[index]));
        chunk_of(game, &keys[index])->is_shown = 1;
    }
    terrain_update_free(update);
}

static void settle(Game *game, const TerrainPoint *viewer) {
    for (int round = 0; round < 100; round++) {
        pthread_t workers[WORKERS];
        uint32_t is_settled;
        size_t pending;
        apply_update(game, viewer);
        OK(terrain_streamer_is_settled(game->streamer, &is_settled));
        OK(terrain_streamer_pending(game->streamer, &pending));
        CHECK(!is_settled || pending == 0);
        CHECK(round > 0 || pending > 0);
        if (is_settled) return;
        for (int i = 0; i < WORKERS; i++) CHECK(pthread_create(&workers[i], NULL, work, game) == 0);
        for (int i = 0; i < WORKERS; i++) pthread_join(workers[i], NULL);
    }
    CHECK(!"it never settled");
}

/* The chunk, the builder, the streamer and a ray all agree on the ground under the viewer. */
static void check_ground(Game *game, const TerrainPoint *viewer) {
    const TerrainPoint down = {0, -2, 0};
    TerrainHit under, ray;
    TerrainPoint origin;
    uint32_t found;
    OK(terrain_streamer_origin(game->streamer, &origin));
    CHECK(origin.x == game->origin.x && origin.z == game->origin.z);
    CHECK(fabs(origin.x - viewer->x) <= 2048 && fabs(origin.z - viewer->z) <= 2048);
    OK(terrain_streamer_ground(game->streamer, viewer->x, viewer->z, &found, &under));
    CHECK(found && under.key.level == 0 && under.normal.y > 0);
    OK(terrain_streamer_cast_ray(game->streamer, viewer, &down, INFINITY, &found, &ray));
    CHECK(found && fabs(ray.distance - 2) < 0.01 && fabs(ray.position.y - under.position.y) < 0.01);
    OK(terrain_streamer_cast_ray(game->streamer, viewer, &down, 1, &found, &ray));
    CHECK(!found);

    const Chunk *chunk = chunk_of(game, &under.key);
    CHECK(chunk && chunk->is_shown);
    const double *corner = (const double *)find(chunk->arrays, "corner", TERRAIN_FLOAT64).data;
    double cell = *(const double *)find(chunk->arrays, "side", TERRAIN_FLOAT64).data / CELLS;
    double x = viewer->x - corner[0], z = viewer->z - corner[2];
    int vertex = (int)(z / cell) * (CELLS + 1) + (int)(x / cell), weight = 0;
    const float *position = floats(chunk->arrays, "ground.positions") + 3 * vertex;
    CHECK(position[0] == x && position[2] == z && fabs(position[1] - under.position.y) < 0.01);
    CHECK(position[1] == floats(chunk->arrays, "heights")[vertex]);
    const uint8_t *weights = (const uint8_t *)find(chunk->arrays, "ground.weights", TERRAIN_UINT8).data;
    for (int material = 0; material < 8; material++) weight += weights[8 * vertex + material];
    CHECK(weight == 255);
    CHECK(find(chunk->arrays, "ground.uvs", TERRAIN_FLOAT32).shape[0] == (CELLS + 1) * (CELLS + 1));
}

/* Stands 2 m above the vertex nearest to a place. */
static void visit(Game *game, double x, double z) {
    TerrainPoint viewer = {4 * round(x / 4), 0, 4 * round(z / 4)};
    OK(terrain_builder_height(game->builder, viewer.x, viewer.z, &viewer.y));
    viewer.y += 2;
    settle(game, &viewer);
    check_ground(game, &viewer);
}

/* Gives the number of instances on show. The option leaves them out of the mesh, and in the lists. */
static size_t check_instances(Game *game) {
    size_t all = 0;
    for (const Chunk *chunk = game->chunks; chunk < game->chunks + game->count; chunk++) {
        size_t count = find(chunk->arrays, "instances.model", TERRAIN_UINT8).count;
        CHECK(find(chunk->arrays, "instances.position", TERRAIN_FLOAT32).count == 3 * count);
        CHECK((find(chunk->arrays, "models.indices", TERRAIN_UINT32).count > 0) == (count > 0));
        if (count > 0 && all == 0) {
            TerrainArrays *bare;
            OK(terrain_builder_build(game->builder, &chunk->key, "{\"models\": []}", &bare));
            CHECK(find(bare, "models.indices", TERRAIN_UINT32).count == 0);
            CHECK(find(bare, "instances.yaw", TERRAIN_FLOAT32).count == count);
            terrain_arrays_free(bare);
        }
        all += count;
    }
    return all;
}

static void a_lost_job_is_given_again(Game *game, const TerrainPoint *viewer) {
    TerrainChunkKey lost, key;
    uint32_t found;
    apply_update(game, viewer);
    OK(terrain_streamer_next_job(game->streamer, &found, &lost));
    CHECK(found);
    do OK(terrain_streamer_next_job(game->streamer, &found, &key));
    while (found);
    OK(terrain_streamer_retry(game->streamer, &lost));
    apply_update(game, viewer);
    OK(terrain_streamer_next_job(game->streamer, &found, &key));
    CHECK(found && memcmp(&lost, &key, sizeof key) == 0);
}

void test_streaming(const char *recipe) {
    Game *game = (Game *)calloc(1, sizeof *game);
    TerrainPoint start;
    TerrainBytes *text;
    TerrainArrays *model;
    pthread_mutex_init(&game->lock, NULL);
    OK(terrain_builder_new(recipe, SMALL_CHUNKS, &game->builder));
    OK(terrain_builder_set_cache_limit(game->builder, 64 << 20));
    OK(terrain_builder_metadata(game->builder, &text));
    CHECK(strstr(terrain_bytes_data(text), "\"conifer\"") && says(text, "\"cells\":16"));
    OK(terrain_model_mesh("conifer", &model));
    CHECK(find(model, "model.indices", TERRAIN_UINT32).count > 0);
    terrain_arrays_free(model);

    OK(terrain_streamer_new(game->builder, &game->streamer));
    OK(terrain_builder_start(game->builder, &start));
    visit(game, start.x, start.z);
    CHECK(check_instances(game) > 0 || !strstr(recipe, "land"));
    visit(game, start.x + 5000, start.z - 3000);
    apply_update(game, NULL);
    CHECK(game->count == 0);
    a_lost_job_is_given_again(game, &start);

    terrain_builder_free(game->builder);
    terrain_streamer_free(game->streamer);
    pthread_mutex_destroy(&game->lock);
    free(game);
}
