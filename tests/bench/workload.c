/* The scenes that are timed. */
#include "workload.h"

#include <math.h>

#include <zspan/math.h>

#include "measure.h"
#include "support/random.h"

const Palette palette = {.background = {0.2F, 0.2F, 0.2F, 1},
                         .ambient = {0.2F, 0.2F, 0.2F, 1},
                         .light = {0.8F, 0.8F, 0.8F, 1},
                         .body = {0.9F, 0.7F, 0.5F, 1},
                         .gloss = {0.3F, 0.3F, 0.3F, 1},
                         .to_light = {0.36F, 0.48F, 0.8F, 0},
                         .shininess = 32};

/* Tiles with a fine grain, so that neighbouring texels differ. */
static uint8_t *make_texels(void)
{
    Random random = {2};
    uint8_t *texels = must_allocate(TEXTURE_SIZE * TEXTURE_SIZE, 4);
    for (int i = 0; i < TEXTURE_SIZE * TEXTURE_SIZE; i++) {
        const int x = i % TEXTURE_SIZE;
        const int y = i / TEXTURE_SIZE;
        const int shade = (x / 64 + y / 64) % 2 * 90 + random_int(&random, 0, 40);
        texels[4 * i] = (uint8_t)(shade + 60 + x % 64);
        texels[4 * i + 1] = (uint8_t)(shade + 30 + y % 64);
        texels[4 * i + 2] = (uint8_t)(shade + 20);
        texels[4 * i + 3] = 255;
    }
    return texels;
}

/* 5,000 cubes in a block of 25 x 20 x 10, each turned its own way. */
static Workload scattered_cubes(void)
{
    Random random = {3};
    Workload workload = {.mesh = mesh_cube(0.022F), .cull_back = true, .orbit = {3.4, 15, 25}};
    workload.instance_count = 5000;
    workload.instances = must_allocate(workload.instance_count, sizeof(Instance));
    for (uint32_t i = 0; i < workload.instance_count; i++) {
        const uint32_t cell[3] = {i % 25, i / 25 % 20, i / 500};
        const zs_vec3 place = {0.12 * (cell[0] - 12.0), 0.1 * (cell[1] - 9.5),
                               0.1 * (cell[2] - 4.5)};
        const zs_vec3 turn = random_vec3(&random, 180);
        const zs_vec3 tint = random_vec3(&random, 0.35);
        workload.instances[i] = (Instance){
            zs_mat4_multiply(zs_translate(place), zs_rotate_cardan(turn.x, turn.y, turn.z)),
            {(float)(0.65 + tint.x), (float)(0.65 + tint.y), (float)(0.65 + tint.z), 1}};
    }
    return workload;
}

/* A skewed box that cuts the model on every side, seen from so near that the frustum does too. */
static Workload clipped_model(const char *path)
{
    return (Workload){.mesh = mesh_from_file(path),
                      .plane_count = 6,
                      .planes = {{1, 0.2, 0, 0.75},
                                 {-1, 0.1, 0, 0.75},
                                 {0.2, 1, 0, 0.8},
                                 {0.1, -1, 0, 0.55},
                                 {0, 0.1, 1, 0.45},
                                 {0.2, 0, -1, 0.6}},
                      .orbit = {1.7, 10, 40}};
}

static Workload scene_of(WorkloadKind kind, const Options *options, double aspect)
{
    switch (kind) {
    case WORKLOAD_DENSE:
        return (Workload){mesh_ring(options->dense_triangles), .cull_back = true,
                          .orbit = {3.7, 40, 40}};
    case WORKLOAD_CLIP: return clipped_model(options->model_path);
    case WORKLOAD_FILL:
        return (Workload){mesh_layers((float)(2 * fmax(aspect, 1))), SURFACE_COLORED,
                          .orbit = {3, 0, 5}};
    case WORKLOAD_TEXTURE:
        return (Workload){mesh_tunnel(), SURFACE_TEXTURED, .texels = make_texels(),
                          .orbit = {0.5, 0, 15}};
    case WORKLOAD_DRAWS: return scattered_cubes();
    default:
        return (Workload){mesh_from_file(options->model_path), .cull_back = kind != WORKLOAD_WIRE,
                          .wire = kind == WORKLOAD_WIRE,
                          .antialiased = kind == WORKLOAD_ANTIALIASED, .orbit = {3.3, 10, 40}};
    }
}

Workload workload_make(WorkloadKind kind, const Options *options)
{
    const double aspect = (double)options->width / options->height;
    Workload workload = scene_of(kind, options, aspect);
    mesh_space_out(&workload.mesh, (uint32_t)options->vertex_spacing);
    zs_error error;
    must_succeed(zs_perspective(45, aspect, 0.5, 10, &workload.projection, &error), &error);
    return workload;
}

zs_mat4 workload_view(const Workload *workload, int frame)
{
    const Orbit orbit = workload->orbit;
    const double turn = orbit.swing_degrees * zs_sin_degrees(12.0 * frame + 6);
    return zs_mat4_multiply(zs_translate((zs_vec3){0, 0, -orbit.distance}),
                            zs_view_axonometric(turn, orbit.tilt_degrees));
}
