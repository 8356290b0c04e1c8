/* Vertices in the one layout that begin/end, display lists and converted arrays share. */
#ifndef ZSPAN_GL_VERTICES_GEOMETRY_H
#define ZSPAN_GL_VERTICES_GEOMETRY_H

#include <zspan/draw.h>

#include "gl/buffer.h"
#include "gl/state/state.h"

/* What a draw must read from each vertex. Other fields are the same in all. */
enum {
    VARIES_COLOR = 1 << COLOR,
    VARIES_TEXCOORD = 1 << TEXCOORD,
    VARIES_NORMAL = 1 << NORMAL,
    VARIES_EDGE_FLAG = 1 << FIELD_COUNT,
    USES_W = VARIES_EDGE_FLAG << 1,
    USES_R_AND_Q = USES_W << 1
};

/* The vertices of one glBegin, or of several that continue one list of primitives. */
typedef struct Run {
    GLenum mode;
    uint32_t first, count;
} Run;

/* A vertex's colours, where the pipeline cannot light it because its material is its own. */
typedef struct LitColors {
    zs_color sides[2], specular;
} LitColors;

typedef struct Geometry {
    const Vertex *vertices;
    uint32_t vertex_count;
    uint32_t varying;
    const Run *runs; /* all points, all lines or all polygons */
    uint32_t run_count;
    const uint32_t *indices; /* what the one run counts through; null for the vertices themselves */
    const LitColors *lit;    /* null, or one for each vertex */
    const Vertex *constants; /* has the fields that do not vary; null for the first vertex */
} Geometry;

/* The vertices in one primitive of a mode that lists them separately; 0 for the others. */
static inline uint32_t separate_size(GLenum mode)
{
    static const uint8_t sizes[GL_POLYGON + 1] = {
        [GL_POINTS] = 1, [GL_LINES] = 2, [GL_TRIANGLES] = 3, [GL_QUADS] = 4};
    return sizes[mode];
}

/* GL_POINTS, GL_LINES or GL_TRIANGLES. */
static inline GLenum simplest_mode(GLenum mode)
{
    return mode >= GL_TRIANGLES ? GL_TRIANGLES : mode >= GL_LINES ? GL_LINES : GL_POINTS;
}

static inline bool takes_edge_flags(GLenum mode)
{
    return mode == GL_TRIANGLES || mode == GL_QUADS || mode == GL_POLYGON;
}

static inline const Vertex *constant_fields(const Geometry *geometry)
{
    return geometry->constants ? geometry->constants : geometry->vertices;
}

static inline const Float4 *field_of(const Geometry *geometry, uint32_t vertex, VertexField field)
{
    bool varies = field == POSITION || geometry->varying & 1U << field;
    return &(varies ? &geometry->vertices[vertex] : constant_fields(geometry))->field[field];
}

static inline bool edge_flag_of(const Geometry *geometry, uint32_t vertex)
{
    bool varies = geometry->varying & VARIES_EDGE_FLAG;
    const Vertex *source = varies ? &geometry->vertices[vertex] : constant_fields(geometry);
    return source->field[NORMAL][EDGE_FLAG] != 0;
}

#endif
