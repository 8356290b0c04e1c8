/* What a frame draws, in terms that every back end can follow. */
#ifndef ZSPAN_BENCH_WORKLOAD_H
#define ZSPAN_BENCH_WORKLOAD_H

#include "mesh.h"
#include "options.h"

enum { TEXTURE_SIZE = 512 };

/* Which member of Vertex's union the mesh fills. */
typedef enum Surface { SURFACE_LIT, SURFACE_COLORED, SURFACE_TEXTURED } Surface;

typedef struct Instance {
    zs_mat4 model;
    zs_color color;
} Instance;

/* The camera faces the origin, and swings from side to side once in 30 frames. */
typedef struct Orbit {
    double distance, tilt_degrees, swing_degrees;
} Orbit;

typedef struct Workload {
    Mesh mesh;
    Surface surface;
    bool cull_back, wire;
    bool antialiased; /* 4 samples, and lit per pixel */
    uint32_t plane_count;
    zs_vec4 planes[6]; /* in world space */
    uint8_t *texels;
    uint32_t instance_count; /* if not 0, the mesh is drawn once for each */
    Instance *instances;
    Orbit orbit;
    zs_mat4 projection;
} Workload;

/* One directional light, fixed to the eye, on a glossy material. Each is four floats. */
typedef struct Palette {
    zs_color background, ambient, light, body, gloss;
    float to_light[4];
    float shininess;
} Palette;

extern const Palette palette;

Workload workload_make(WorkloadKind kind, const Options *options);
zs_mat4 workload_view(const Workload *workload, int frame);

#endif
