/* What the tests share. They are written in what C99 and C++11 have in common, and built as both. */

#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "terrain.h"

#define CHECK(condition) check((condition) != 0, #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == TERRAIN_OK)
/* The call gives that code, and a message that has those words. */
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(terrain_error_message(), words))
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

#define NOISE "kind = 'noise'\nseed = 7\nsize = [24, 16]\nfrequency = 0.1\n"
#define SMALL_CHUNKS "{\"view_distance\": 200, \"cell\": 4, \"cells\": 16}"

/* Ends the program unless `holds`. */
void check(int holds, const char *what, const char *file, int line);

TerrainWorld *generate(const char *recipe);
TerrainArray find(const TerrainArrays *arrays, const char *name, TerrainType dtype);
const float *floats(const TerrainArrays *arrays, const char *name);
int has_digest(const TerrainWorld *world, const char *digest);
int is_same_map(const TerrainWorld *one, const TerrainWorld *other);
/* Whether the text has those words. It is freed. */
int says(TerrainBytes *text, const char *words);
/* The file NAME.EXTENSION and a zero byte, to be freed. `size` may be NULL. */
char *read_file(const char *name, const char *extension, size_t *size);

void test_same_as_the_command(const char *name);
void test_maps(void);
void test_fields(void);
void test_land(void);
void test_erosion(void);
void test_streaming(const char *recipe);
void test_bad_calls(void);
void test_hosts(void);
void test_scarce_memory(void);

#endif
