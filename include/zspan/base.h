/* What every zspan header shares: errors, vectors, matrices, colours and rectangles.
 *
 * Throughout the API, zero in a descriptor means the default, so `(zs_state){0}` is valid and
 * fields can be added. A function that can fail returns a zs_status and takes a zs_error last,
 * which may be null. The library never prints, exits or aborts, and has no global state. */
#ifndef ZSPAN_BASE_H
#define ZSPAN_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define ZS_API extern "C" __attribute__((visibility("default")))
#else
#define ZS_API __attribute__((visibility("default")))
#endif

/* A call that takes or returns a struct that can grow. It is defined at the end of its header, and
 * tells the library how large the struct was when your program was compiled. */
#define ZS_SIZED static inline

/* Marks the first field that a release adds to a struct, and keeps it out of the old padding. */
#define ZS_ADDED __attribute__((aligned(8)))

/* Of these headers. */
#define ZS_VERSION "1.1.0"
#define ZS_VERSION_MAJOR 1
#define ZS_VERSION_MINOR 1
#define ZS_VERSION_PATCH 0

/* Of the library that is running, as ZS_VERSION. */
ZS_API const char *zs_version(void);

typedef enum zs_status {
    ZS_OK,
    ZS_ERROR_ARGUMENT,    /* the caller passed a value that is wrong, or past a limit */
    ZS_ERROR_MEMORY,      /* memory or threads ran out */
    ZS_ERROR_UNSUPPORTED, /* this CPU or this build cannot do it */
    ZS_ERROR_IO,          /* a file could not be read or written */
    ZS_ERROR_FORMAT       /* a file's content is wrong, or past a limit */
} zs_status;

/* As it is spelt above, or "unknown". */
ZS_API const char *zs_status_name(zs_status status);

/* Written only on failure. The message is one line, without a newline. */
typedef struct zs_error {
    zs_status status;
    char message[1024];
} zs_error;

typedef struct zs_vec3 {
    double x, y, z;
} zs_vec3;

/* A homogeneous point, or the plane x X + y Y + z Z + w = 0. */
typedef struct zs_vec4 {
    double x, y, z, w;
} zs_vec4;

/* Column-major, for column vectors: row r of column c is m[4 * c + r], as in OpenGL. */
typedef struct zs_mat4 {
    double m[16];
} zs_mat4;

typedef struct zs_color {
    float r, g, b, a;
} zs_color;

/* Pixels, in window coordinates: (x, y) is the bottom left corner. */
typedef struct zs_rect {
    int32_t x, y, width, height;
} zs_rect;

#endif
