/* The benchmark's geometry. */
#include "mesh.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <zspan/math.h>
#include <zspan/model.h>

#include "measure.h"
#include "support/random.h"

static Mesh allocate_mesh(uint32_t vertex_count, uint32_t index_count)
{
    return (Mesh){must_allocate(vertex_count, sizeof(Vertex)),
                  index_count ? must_allocate(index_count, sizeof(uint32_t)) : NULL, vertex_count,
                  index_count};
}

static void store(float *triple, zs_vec3 vector)
{
    triple[0] = (float)vector.x;
    triple[1] = (float)vector.y;
    triple[2] = (float)vector.z;
}

Mesh mesh_from_file(const char *path)
{
    zs_model *model = NULL;
    zs_error error;
    must_succeed(zs_model_load(path, &(zs_load_desc){.skip_textures = true}, &model, &error),
                 &error);
    if (model->triangle_count == 0)
        give_up("%s has no triangles", path);
    const zs_vec3 size = zs_vec3_subtract(model->bounds.max, model->bounds.min);
    const zs_vec3 centre = zs_vec3_add(model->bounds.min, zs_vec3_scale(size, 0.5));
    const zs_vec3 shift = zs_vec3_subtract(model->origin, centre);
    const double factor = 2 / fmax(size.x, fmax(size.y, size.z));
    Mesh mesh = allocate_mesh(model->vertex_count, 0);
    for (size_t i = 0; i < model->vertex_count; i++) {
        const float *from = &model->positions[3 * i];
        const zs_vec3 centred = zs_vec3_add((zs_vec3){from[0], from[1], from[2]}, shift);
        store(mesh.vertices[i].position, zs_vec3_scale(centred, factor));
        memcpy(mesh.vertices[i].normal, &model->normals[3 * i], 3 * sizeof(float));
    }
    mesh.index_count = 3 * model->triangle_count;
    mesh.indices = must_allocate(mesh.index_count, sizeof *mesh.indices);
    memcpy(mesh.indices, model->triangles, mesh.index_count * sizeof *mesh.indices);
    zs_model_destroy(model);
    return mesh;
}

/* A grid of cells, row by row, whose vertices `place` makes from u and v in 0..1. */
static Mesh surface(uint32_t columns, uint32_t rows, Vertex (*place)(double u, double v))
{
    const Mesh mesh = allocate_mesh((columns + 1) * (rows + 1), 6 * columns * rows);
    for (uint32_t row = 0; row <= rows; row++)
        for (uint32_t column = 0; column <= columns; column++)
            mesh.vertices[row * (columns + 1) + column] =
                place((double)column / columns, (double)row / rows);
    for (uint32_t i = 0; i < mesh.index_count; i++) {
        const uint32_t corners[6] = {0, 1, columns + 2, 0, columns + 2, columns + 1};
        const uint32_t cell = i / 6;
        mesh.indices[i] = cell + cell / columns + corners[i % 6];
    }
    return mesh;
}

static zs_vec3 ring_point(double u, double v)
{
    const double tube = 0.42 + 0.04 * sin(2 * M_PI * (12 * u + 5 * v));
    const double radius = 1 + tube * cos(2 * M_PI * v);
    return (zs_vec3){radius * sin(2 * M_PI * u), tube * sin(2 * M_PI * v),
                     radius * cos(2 * M_PI * u)};
}

static Vertex ring_vertex(double u, double v)
{
    const zs_vec3 point = ring_point(u, v);
    const zs_vec3 along = zs_vec3_subtract(ring_point(u + 1e-6, v), point);
    const zs_vec3 around = zs_vec3_subtract(ring_point(u, v + 1e-6), point);
    Vertex vertex;
    store(vertex.position, point);
    store(vertex.normal, zs_vec3_unit(zs_vec3_cross(along, around)));
    return vertex;
}

Mesh mesh_ring(int32_t triangles)
{
    const uint32_t rows = (uint32_t)fmax(3, sqrt(triangles / 4.0));
    return surface((uint32_t)fmax(3, triangles / (2.0 * rows)), rows, ring_vertex);
}

static Vertex tunnel_vertex(double u, double v)
{
    const double radius = fmin(1, 8 * (1 - v));
    Vertex vertex = {.texcoord = {(float)(2 * u), (float)(3 * v)}};
    store(vertex.position,
          (zs_vec3){radius * cos(2 * M_PI * u), radius * sin(2 * M_PI * u), 1 - 8 * v});
    return vertex;
}

Mesh mesh_tunnel(void)
{
    return surface(32, 16, tunnel_vertex);
}

static const float square[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};

Mesh mesh_layers(float half_side)
{
    /* Four layers are nearer than all before them; a random order averages 3.4. */
    static const int order[16] = {6, 2, 11, 8, 0, 13, 4, 9, 1, 15, 7, 12, 3, 14, 5, 10};
    Random random = {1};
    const Mesh mesh = allocate_mesh(16 * 4, 16 * 6);
    for (uint32_t i = 0; i < mesh.vertex_count; i++) {
        const int level = order[i / 4];
        store(mesh.vertices[i].position,
              (zs_vec3){half_side * square[i % 4][0], half_side * square[i % 4][1],
                        0.1 * level - 0.75});
        for (int channel = 0; channel < 3; channel++)
            mesh.vertices[i].color[channel] = random_float(&random, 0, 1);
    }
    for (uint32_t i = 0; i < mesh.index_count; i++)
        mesh.indices[i] = i / 6 * 4 + (const uint32_t[]){0, 1, 2, 0, 2, 3}[i % 6];
    return mesh;
}

Mesh mesh_cube(float half_side)
{
    const Mesh mesh = allocate_mesh(6 * 4, 0);
    for (uint32_t i = 0; i < mesh.vertex_count; i++) {
        const uint32_t axis = i / 8;
        const float side = i / 4 % 2 ? 1 : -1;
        Vertex *vertex = &mesh.vertices[i];
        vertex->normal[axis] = side;
        vertex->position[axis] = side * half_side;
        vertex->position[(axis + 1) % 3] = side * half_side * square[i % 4][0];
        vertex->position[(axis + 2) % 3] = half_side * square[i % 4][1];
    }
    return mesh;
}

void mesh_space_out(Mesh *mesh, uint32_t spacing)
{
    if (spacing == 1 || !mesh->indices)
        return;
    Vertex *spaced = must_allocate(mesh->vertex_count, spacing * sizeof *spaced);
    for (size_t i = 0; i < mesh->vertex_count; i++)
        spaced[i * spacing] = mesh->vertices[i];
    for (size_t i = 0; i < mesh->index_count; i++)
        mesh->indices[i] *= spacing;
    free(mesh->vertices);
    mesh->vertices = spaced;
    mesh->vertex_count *= spacing;
}
