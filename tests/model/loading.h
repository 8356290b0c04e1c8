/* Loads models for tests, and measures them. */
#ifndef ZSPAN_TESTS_MODEL_LOADING_H
#define ZSPAN_TESTS_MODEL_LOADING_H

#include <zspan/math.h>
#include <zspan/model.h>

#include "support/check.h"
#include "support/scratch.h"

/* Three corners of a unit square, for OBJ files. */
#define THREE_VERTICES "v 0 0 0\nv 1 0 0\nv 0 1 0\n"

/* A wedge of volume 3, within (0, 0, 0) to (3, 2, 1). */
enum { WEDGE_VERTICES = 6, WEDGE_TRIANGLES = 8 };
extern const float wedge_positions[WEDGE_VERTICES][3];
extern const uint8_t wedge_triangles[WEDGE_TRIANGLES][3];

/* The last load's, each followed by a newline. */
extern char warnings[8192];

/* These fail the test unless the model loads and keeps its promises. The model lasts until the next
 * of them is called. */
zs_model *load_with(const char *path, const void *data, size_t size, zs_load_desc desc);
zs_model *load_text(const char *path, const char *text);
zs_model *make_shape(zs_shape_desc desc);

/* The message must start with the path and hold `cause`. */
void assert_file_refused(const char *path, const void *data, size_t size, const char *cause);
void assert_text_refused(const char *path, const char *text, const char *cause);

/* The same triangles, in the same order. */
void assert_is_wedge(const zs_model *model);

void assert_floats(const float *actual, const double *expected, size_t count);
#define assert_values(actual, ...)                                                                 \
    assert_floats(actual, (const double[]){__VA_ARGS__}, COUNT_OF(((const double[]){__VA_ARGS__})))

zs_vec3 vec3_at(const float *values, uint32_t vertex);

/* As long as the triangle's area. */
zs_vec3 area_vector(const zs_model *model, uint32_t triangle);

double signed_volume(const zs_model *model);

/* A file under construction. */
typedef struct Buffer {
    char data[1 << 16];
    size_t size;
} Buffer;

void put_bytes(Buffer *buffer, const void *bytes, size_t size);
__attribute__((format(printf, 2, 3))) void put_text(Buffer *buffer, const char *format, ...);
void put_integer(Buffer *buffer, uint64_t value, size_t size, bool big_endian);
void put_real(Buffer *buffer, double value, size_t size, bool big_endian);

void write_png(const char *path, int32_t width, int32_t height, const uint8_t *rgba);

#endif
