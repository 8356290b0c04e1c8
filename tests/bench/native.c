/* Draws a workload through zspan's C API. */
#include <zspan/zspan.h>

#include "measure.h"
#include "renderer.h"

typedef struct Native {
    Renderer renderer;
    zs_context *context;
    zs_state state;
    zs_draw_desc draw;
} Native;

static zs_state state_of(const Workload *workload)
{
    const zs_polygon_mode mode = workload->wire ? ZS_POLYGON_LINE : ZS_POLYGON_FILL;
    const float *to_light = palette.to_light;
    zs_state state = {
        .transform = {.projection = workload->projection,
                      .clip_plane_count = workload->plane_count},
        .lighting = {.enabled = workload->surface == SURFACE_LIT,
                     .light_count = 1,
                     .lights = {{.position = {to_light[0], to_light[1], to_light[2], 0},
                                 .diffuse = palette.light,
                                 .specular = palette.light}},
                     .ambient = palette.ambient,
                     .material = {.ambient = palette.body,
                                  .diffuse = palette.body,
                                  .specular = palette.gloss,
                                  .shininess = palette.shininess}},
        .raster = {.cull = workload->cull_back ? ZS_CULL_BACK : ZS_CULL_NONE,
                   .front_mode = mode,
                   .back_mode = mode,
                   .shading = workload->antialiased ? ZS_SHADING_PER_PIXEL : ZS_SHADING_GOURAUD}};
    if (workload->texels) {
        const zs_texture_desc desc = {TEXTURE_SIZE, TEXTURE_SIZE, .texels = workload->texels};
        zs_texture *texture = NULL;
        zs_error error;
        must_succeed(zs_texture_create(&desc, &texture, &error), &error);
        state.texturing.color = (zs_sampler){.texture = texture, .mip = ZS_MIP_NONE};
    }
    return state;
}

static zs_draw_desc draw_of(const Workload *workload)
{
    const Mesh *mesh = &workload->mesh;
    zs_draw_desc draw = {.primitive = mesh->indices ? ZS_TRIANGLES : ZS_QUADS,
                         .vertex_count = mesh->vertex_count,
                         .positions = {.data = mesh->vertices->position, .stride = sizeof(Vertex)},
                         .indices = mesh->indices,
                         .index_count = mesh->index_count};
    zs_attribute *const by_surface[] = {&draw.normals, &draw.colors, &draw.texcoords};
    *by_surface[workload->surface] =
        (zs_attribute){.data = mesh->vertices->normal,
                       .stride = sizeof(Vertex),
                       .components = workload->surface == SURFACE_TEXTURED ? 2 : 3};
    return draw;
}

static void draw_frame(Renderer *renderer, zs_mat4 view)
{
    Native *native = (Native *)renderer;
    const Workload *workload = renderer->workload;
    zs_transform *transform = &native->state.transform;
    zs_error error;
    transform->view = view;
    for (uint32_t i = 0; i < workload->plane_count; i++)
        must_succeed(
            zs_transform_plane(view, workload->planes[i], &transform->clip_planes[i], &error),
            &error);
    must_succeed(zs_set_state(native->context, &native->state, &error), &error);
    must_succeed(zs_clear(native->context, &(zs_clear_desc){.color = palette.background}, &error),
                 &error);
    if (workload->instance_count == 0)
        must_succeed(zs_draw(native->context, &native->draw, &error), &error);
    for (uint32_t i = 0; i < workload->instance_count; i++) {
        native->draw.model = workload->instances[i].model;
        native->draw.colors =
            (zs_attribute){.data = &workload->instances[i].color, .constant = true};
        must_succeed(zs_draw(native->context, &native->draw, &error), &error);
    }
    must_succeed(zs_finish(native->context, &error), &error);
    renderer->stats = zs_take_stats(native->context);
}

Renderer *native_open(Entrant entrant, const Workload *workload, const Options *options)
{
    Native *native = must_allocate(1, sizeof *native);
    uint8_t *pixels = must_allocate((size_t)options->width * options->height, 4);
    native->renderer = (Renderer){draw_frame, workload, pixels, .created_ms = now_ms()};
    const zs_context_desc context_desc = {.threads = entrant.threads, .simd = entrant.simd};
    const zs_target_desc target_desc = {.width = options->width,
                                        .height = options->height,
                                        .pixels = {.data = pixels, .bottom_up = true},
                                        .depth.bits = options->depth_bits,
                                        .samples = workload->antialiased ? 4 : 1};
    zs_target *target = NULL;
    zs_error error;
    must_succeed(zs_context_create(&context_desc, &native->context, &error), &error);
    must_succeed(zs_target_create(&target_desc, &target, &error), &error);
    must_succeed(zs_set_target(native->context, target, &error), &error);
    native->state = state_of(workload);
    native->draw = draw_of(workload);
    return &native->renderer;
}
