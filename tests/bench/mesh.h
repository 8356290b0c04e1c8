/* The benchmark's geometry. It lasts until the process that measures it ends. */
#ifndef ZSPAN_BENCH_MESH_H
#define ZSPAN_BENCH_MESH_H

#include <stdint.h>

typedef struct Vertex {
    float position[3];
    union { /* a mesh has one of these */
        float normal[3];
        float color[3];
        float texcoord[2];
    };
} Vertex;

/* Triangles, or without indices quads. */
typedef struct Mesh {
    Vertex *vertices;
    uint32_t *indices;
    uint32_t vertex_count, index_count;
} Mesh;

/* With normals. Centred, and scaled to span -1..1 along its longest side. */
Mesh mesh_from_file(const char *path);

/* With normals: a rippled ring round the y axis, with about that many triangles. */
Mesh mesh_ring(int32_t triangles);

/* With colours: 16 squares across z, from -0.75 to 0.75 in a shuffled order. */
Mesh mesh_layers(float half_side);

/* With texture coordinates: a tube along z, of radius 1, that closes at its far end. */
Mesh mesh_tunnel(void);

/* With normals: six quads. */
Mesh mesh_cube(float half_side);

/* Moves vertex i to i * spacing, and leaves the others unused. */
void mesh_space_out(Mesh *mesh, uint32_t spacing);

#endif
