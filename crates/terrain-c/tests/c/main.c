/* Runs every test, in a folder that `.ci/c` has filled with the command's own results. Each argument
 * names a recipe there. Only "land" brings the tests that do not suit valgrind. */

#include "check.h"

int main(int count, char **arguments) {
    CHECK(count > 1);
    CHECK(strcmp(terrain_error_message(), "") == 0);
    for (int index = 1; index < count; index++) {
        test_same_as_the_command(arguments[index]);
        if (strcmp(arguments[index], "land") == 0) {
            test_land();
            test_streaming("kind = 'land'\nseed = 7");
            test_scarce_memory();
        }
    }
    test_maps();
    test_fields();
    test_erosion();
    test_streaming(NOISE);
    test_bad_calls();
    test_hosts();
    printf("%s: passed\n", arguments[0]);
    return 0;
}

void check(int holds, const char *what, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: %s\nlast error: %s\n", file, line, what, terrain_error_message());
        exit(1);
    }
}

TerrainWorld *generate(const char *recipe) {
    TerrainWorld *world;
    OK(terrain_generate(recipe, &world));
    return world;
}

TerrainArray find(const TerrainArrays *arrays, const char *name, TerrainType dtype) {
    TerrainArray array;
    OK(terrain_arrays_find(arrays, name, dtype, &array));
    return array;
}

const float *floats(const TerrainArrays *arrays, const char *name) {
    return (const float *)find(arrays, name, TERRAIN_FLOAT32).data;
}

int has_digest(const TerrainWorld *world, const char *digest) {
    char own[TERRAIN_DIGEST_SIZE];
    OK(terrain_world_digest(world, own, sizeof own));
    CHECK(strlen(own) == sizeof own - 1);
    return strncmp(own, digest, sizeof own - 1) == 0;
}

int is_same_map(const TerrainWorld *one, const TerrainWorld *other) {
    char digest[TERRAIN_DIGEST_SIZE];
    OK(terrain_world_digest(other, digest, sizeof digest));
    return has_digest(one, digest);
}

int says(TerrainBytes *text, const char *words) {
    CHECK(strlen(terrain_bytes_data(text)) == terrain_bytes_size(text));
    int is_there = strstr(terrain_bytes_data(text), words) != NULL;
    terrain_bytes_free(text);
    return is_there;
}

char *read_file(const char *name, const char *extension, size_t *size) {
    char path[100];
    snprintf(path, sizeof path, "%s.%s", name, extension);
    FILE *file = fopen(path, "rb");
    CHECK(file && fseek(file, 0, SEEK_END) == 0);
    size_t length = (size_t)ftell(file);
    rewind(file);
    char *content = (char *)calloc(length + 1, 1);
    CHECK(content && fread(content, 1, length, file) == length);
    fclose(file);
    if (size) *size = length;
    return content;
}
