/* A mesh's primitives: where their vertices are, and how those are joined. */
#ifndef ZSPAN_MODEL_FORMATS_GLTF_PRIMITIVE_H
#define ZSPAN_MODEL_FORMATS_GLTF_PRIMITIVE_H

#include "draco.h"

typedef enum Mode {
    MODE_POINTS,
    MODE_LINES,
    MODE_LINE_LOOP,
    MODE_LINE_STRIP,
    MODE_TRIANGLES,
    MODE_TRIANGLE_STRIP,
    MODE_TRIANGLE_FAN
} Mode;

typedef struct Primitive {
    Item mesh;
    const json_t *json;
    Mode mode;
    DracoMesh draco;
    size_t stored_count; /* of the vertices in its accessors */
    /* Those that are copied: all, or only the `chosen` ones if it cannot be using them all. */
    size_t vertex_count;
    const uint32_t *chosen;
    Accessor indices; /* into those copied; absent for 0, 1, 2... */
    size_t index_count;
    bool has_stray_indices; /* which are out of range */
} Primitive;

/* A mesh, ready to be copied. */
typedef struct Shape {
    Primitive *primitives; /* none is empty */
    size_t count;
    Totals totals;
} Shape;

const Shape *open_shape(Gltf *gltf, const Item *mesh);

/* It is absent if the primitive has none, or has too few of it. `target` is one of the primitive's
 * morph targets, or null for the primitive itself. */
bool open_attribute(Gltf *gltf, const Primitive *primitive, const json_t *target, const char *name,
                    Accessor *accessor);

/* Joins the vertices that were just added. Mirrored triangles are turned round, so that their
 * fronts still face out. */
bool add_indices(Gltf *gltf, const Primitive *primitive, bool is_mirrored);

#endif
