/* Puts GLB files together for tests. JSON is written here with single quotes. */
#ifndef ZSPAN_TESTS_MODEL_GLB_H
#define ZSPAN_TESTS_MODEL_GLB_H

#include "loading.h"

enum { BYTE = 5120, UBYTE, SHORT, USHORT, UINT = 5125, FLOAT };

/* A mesh of one primitive, whose positions are accessor 0, and a node that shows it. */
#define MESH(attributes, rest)                                                                     \
    "'meshes': [{'primitives': [{'attributes': {'POSITION': 0" attributes "}" rest "}]}]"
#define SHOWN "'nodes': [{'mesh': 0}], "

/* Forgets every view and accessor. */
void start_glb(void);

/* Each is numbered from 0 in the order of these calls. `more` is JSON that ends with a comma. */
void add_view(const void *bytes, size_t size, const char *more);
void add_accessor(const char *json);

/* A view, and an accessor of all of it. */
void add_values(int component_type, const char *type, const char *more, const double *values,
                size_t count);
#define ADD(component_type, type, more, ...)                                                       \
    add_values(component_type, type, more, (const double[]){__VA_ARGS__},                          \
               COUNT_OF(((const double[]){__VA_ARGS__})))

/* Starts again with accessor 0 as (0, 0, 0), (2, 0, 0), (0, 1, 0). */
void start_with_triangle(void);

/* `members` are those of the top object, without its asset, buffers, views and accessors. The
 * result lasts until the next call. */
Buffer *finish_glb(const char *members);

const zs_model *load_glb(const char *members);
void assert_glb_refused(const char *members, const char *cause);

/* With double quotes. Lasts until the next call. */
const char *as_json(const char *text);

#endif
