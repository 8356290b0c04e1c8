/* How a finished mesh's triangles join and which way they face, for normals and edges. */
#ifndef ZSPAN_MODEL_MESH_SURFACE_H
#define ZSPAN_MODEL_MESH_SURFACE_H

#include "mesh.h"

/* A site is a place that one or more vertices share, as they do along seams and creases. */
typedef struct Surface {
    uint32_t *sites; /* one a vertex; for free() */
    size_t site_count;
    float scale; /* a power of two that brings the model near unit size, so areas fit a float */
} Surface;

/* False if memory ran out. */
bool find_surface(const Mesh *mesh, Surface *surface);

float surface_scale(const Mesh *mesh);

typedef struct Face {
    Float3 sides[3]; /* from each corner to the next, scaled */
    Float3 normal;   /* as long as twice the scaled area */
} Face;

static inline Face face_of(const Float3 *positions, const uint32_t corners[3], float scale)
{
    const Float3 a = positions[corners[0]];
    const Float3 b = positions[corners[1]];
    const Float3 c = positions[corners[2]];
    const Float3 ab = float3_scale(float3_subtract(b, a), scale);
    const Float3 bc = float3_scale(float3_subtract(c, b), scale);
    const Float3 ca = float3_scale(float3_subtract(a, c), scale);
    return (Face){{ab, bc, ca}, float3_cross(ca, ab)};
}

#endif
