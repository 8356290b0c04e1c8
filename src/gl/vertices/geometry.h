/* Vertices in the one form that begin/end, display lists and converted arrays share. */
#ifndef ZSPAN_GL_VERTICES_GEOMETRY_H
#define ZSPAN_GL_VERTICES_GEOMETRY_H

#include <zspan/draw.h>

#include "gl/buffer.h"
#include "gl/names.h"
#include "gl/state/state.h"

/* What a draw must read from each vertex, a bit for each ArrayName. The rest are current values. */
enum {
    VARIES_COLOR = 1 << COLOR,
    VARIES_NORMAL = 1 << NORMAL,
    VARIES_TEXCOORD = 1 << TEXCOORD,
    VARIES_SECONDARY = 1 << SECONDARY,
    VARIES_EDGE_FLAG = 1 << ARRAY_EDGE_FLAG,
    VARIES_FOG = 1 << ARRAY_FOG,
    VARIES_ANY = (VARIES_FOG << 1) - VARIES_COLOR,
    USES_W = 1 << ARRAY_COUNT,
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
    const Float4 *vertices;
    uint32_t vertex_count;
    uint32_t varying;
    uint32_t width;               /* the fields that are stored for each vertex, */
    uint8_t skipped[FIELD_COUNT]; /* and how many before each are not */
    const Run *runs;              /* all points, all lines or all polygons */
    uint32_t run_count;
    const uint32_t *indices; /* what the runs count through; null for the vertices themselves */
    const LitColors *lit;    /* null, or one for each vertex */
    /* For a display list: the runs as their simplest primitives, and the list, which holds it all.
     */
    const uint32_t *corners;
    uint32_t corner_count;
    Object *owner;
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

/* The VARIES_ bit of a field's spare component; 0 if it has none. */
static inline uint32_t spare_bit(VertexField field)
{
    return field == NORMAL ? VARIES_EDGE_FLAG : field == SECONDARY ? VARIES_FOG : 0;
}

static inline bool stores_field(uint32_t varying, VertexField field)
{
    return field == POSITION || varying & (1U << field | spare_bit(field));
}

/* Stores only the fields that vary. */
static inline void lay_out_fields(Geometry *geometry)
{
    geometry->width = 0;
    for (VertexField field = POSITION; field < FIELD_COUNT; field++) {
        geometry->skipped[field] = (uint8_t)(field - geometry->width);
        geometry->width += stores_field(geometry->varying, field);
    }
}

static inline const Float4 *stored_field(const Geometry *geometry, uint32_t vertex,
                                         VertexField field)
{
    return geometry->vertices + (size_t)vertex * geometry->width +
           (field - geometry->skipped[field]);
}

static inline uint32_t element_of(const Geometry *geometry, uint32_t position)
{
    return geometry->indices ? geometry->indices[position] : position;
}

static inline bool edge_flag_of(const Geometry *geometry, const Vertex *current, uint32_t vertex)
{
    const bool varies = geometry->varying & VARIES_EDGE_FLAG;
    return (varies ? *stored_field(geometry, vertex, NORMAL) : current->field[NORMAL])[SPARE] != 0;
}

static inline zs_attribute *attribute_of(zs_draw_desc *draw, VertexField field)
{
    switch (field) {
    case POSITION: return &draw->positions;
    case COLOR: return &draw->colors;
    case NORMAL: return &draw->normals;
    case TEXCOORD: return &draw->texcoords;
    case SECONDARY: return &draw->specular_colors;
    default: return &draw->more_texcoords[field - TEXCOORD - 1];
    }
}

#endif
