/* What a game does round the library: small stacks, other floating-point modes, little memory. */

#include <fenv.h>
#include <pthread.h>
#include <sys/resource.h>

#include "check.h"

enum { THREADS = 4, STACK_BYTES = 256 << 10 };

typedef struct {
    const TerrainWorld *world;
    const TerrainField *field;
    pthread_barrier_t *barrier;
    char setting[20];
} Task;

static void *share(void *own) {
    const Task *task = (const Task *)own;
    const double at[] = {0, 0};
    const uint32_t size[] = {24, 16};
    TerrainArrays *whole, *window;
    TerrainBytes *text;

    /* Every thread has failed before any looks at its own message. */
    CHECK(strcmp(terrain_error_message(), "") == 0);
    CHECK(terrain_recipe_with(NOISE, task->setting, "1", &text) == TERRAIN_ERROR_SETTING);
    pthread_barrier_wait(task->barrier);
    CHECK(strstr(terrain_error_message(), task->setting));

    OK(terrain_world_arrays(task->world, NULL, &whole));
    OK(terrain_field_window(task->field, at, size, 2, 1, &window));
    CHECK(memcmp(floats(whole, "height"), floats(window, "height"), 24 * 16 * sizeof(float)) == 0);
    terrain_arrays_free(window);
    terrain_arrays_free(whole);
    return generate(NOISE);
}

static void threads_share_handles_and_not_errors(void) {
    TerrainWorld *world = generate(NOISE);
    TerrainField *field;
    pthread_t threads[THREADS];
    Task tasks[THREADS];
    pthread_barrier_t barrier;
    pthread_attr_t small;
    OK(terrain_field_new(NOISE, &field));
    pthread_barrier_init(&barrier, NULL, THREADS);
    CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, STACK_BYTES) == 0);
    for (int index = 0; index < THREADS; index++) {
        Task task = {world, field, &barrier, ""};
        snprintf(task.setting, sizeof task.setting, "thread%d", index);
        tasks[index] = task;
        CHECK(pthread_create(&threads[index], &small, share, &tasks[index]) == 0);
    }
    for (int index = 0; index < THREADS; index++) {
        void *made;
        pthread_join(threads[index], &made);
        CHECK(is_same_map(world, (TerrainWorld *)made));
        terrain_world_free((TerrainWorld *)made);
    }
    pthread_attr_destroy(&small);
    pthread_barrier_destroy(&barrier);
    terrain_field_free(field);
    terrain_world_free(world);
}

static void the_floating_point_mode_changes_no_map_and_is_kept(void) {
    volatile double three = 3;
    TerrainWorld *usual = generate(NOISE);
    CHECK(fesetround(FE_UPWARD) == 0);
    volatile double third = 1 / three;
    TerrainWorld *upward = generate(NOISE);
    CHECK(terrain_test_panic() == TERRAIN_ERROR_PANIC);
    CHECK(1 / three == third);
    CHECK(fesetround(FE_TONEAREST) == 0 && is_same_map(usual, upward));
    terrain_world_free(upward);
    terrain_world_free(usual);
}

void test_scarce_memory(void) {
    struct rlimit usual, scarce;
    TerrainWorld *world;
    CHECK(getrlimit(RLIMIT_AS, &usual) == 0);
    scarce = usual;
    scarce.rlim_cur = 1 << 30;
    CHECK(setrlimit(RLIMIT_AS, &scarce) == 0);
    FAILS(terrain_generate("kind = 'land'\nsize = 16000", &world), TERRAIN_ERROR_MEMORY, "not enough");
    CHECK(setrlimit(RLIMIT_AS, &usual) == 0);
}

void test_hosts(void) {
    threads_share_handles_and_not_errors();
    the_floating_point_mode_changes_no_map_and_is_kept();
}
