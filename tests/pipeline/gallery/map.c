/* An exhibit's geometry, drawn from a light into a texture that the exhibit then samples. */
#include "map.h"

Random map_seed(int round)
{
    return (Random){1000 + (uint64_t)round};
}

static zs_status look_from_light(Stage *stage, zs_error *error)
{
    const bool reversed = stage->map_is_reversed;
    const zs_volume volume = {-1.3, 1.3, -1.1, 1.1, 3, 11, false, ZS_CLIP_DEPTH_ZERO, reversed};
    zs_state *state = &stage->state;
    *state = (zs_state){.transform.view = zs_view_polar(6, 0, 25, 20),
                        .transform.clip_depth = volume.clip_depth,
                        .depth.compare = reversed ? ZS_COMPARE_GREATER_EQUAL : ZS_COMPARE_LESS};
    const zs_status status = zs_projection(&volume, &state->transform.projection, error);
    const zs_mat4 clip_to_map =
        zs_mat4_multiply(zs_translate((zs_vec3){0.5, 0.5, 0}), zs_scale((zs_vec3){0.5, 0.5, 1}));
    const zs_mat4 eye_to_light =
        zs_mat4_multiply(state->transform.view, zs_translate((zs_vec3){0, 0, 4}));
    stage->eye_to_map =
        zs_mat4_multiply(zs_mat4_multiply(clip_to_map, state->transform.projection), eye_to_light);
    return status;
}

/* Some offsets are too small, so that surfaces shade themselves and every code counts. */
static zs_status draw_geometry(Stage *stage, zs_context *context, zs_error *error)
{
    const float away = stage->map_is_reversed ? -1 : 1;
    const zs_clear_desc clear = {.color = {1, 1, 1, 1}, .use_depth = stage->map_is_reversed};
    zs_status status = zs_clear(context, &clear, error);
    for (stage->round = 1; stage->round < ROUNDS && status == ZS_OK; stage->round++) {
        stage->random = map_seed(stage->round);
        stage_make_geometry(stage);
        stage->state.raster.offset = (zs_polygon_offset){
            stage->round % 3 > 0, .factor = away * between(stage, 0, 2), .units = away * 4};
        status = zs_set_state(context, &stage->state, error);
        if (status == ZS_OK)
            status = zs_draw(context, &stage->draw, error);
    }
    return status == ZS_OK ? zs_finish(context, error) : status;
}

zs_status draw_map(Stage *stage, const zs_texture_desc *desc, zs_context *context, zs_error *error)
{
    stage->map_is_reversed = desc->depth.type == ZS_DEPTH_FLOAT;
    zs_status status = zs_texture_create(desc, &stage->map, error);
    zs_target_desc target_desc = {desc->width, desc->height, .no_color = desc->holds_depth};
    (desc->holds_depth ? &target_desc.depth_texture : &target_desc.color_texture)->texture =
        stage->map;
    zs_target *target = NULL;
    if (status == ZS_OK)
        status = zs_target_create(&target_desc, &target, error);
    if (status == ZS_OK)
        status = zs_set_target(context, target, error);
    if (status == ZS_OK)
        status = look_from_light(stage, error);
    if (status == ZS_OK)
        status = draw_geometry(stage, context, error);
    zs_target_destroy(target);
    return status;
}
