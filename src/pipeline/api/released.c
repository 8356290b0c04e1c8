/* The entry points that programs compiled against 1.0 call, with the structs of that release. */
#include <zspan/zspan.h>

#include "system/sized.h"

typedef AS_RELEASED(zs_context_desc, no_fast_paths, uint32_t) ReleasedContextDesc;
typedef AS_RELEASED(zs_clear_desc, keep_stencil_bits, double) ReleasedClearDesc;
typedef AS_RELEASED(zs_draw_desc, first_id, double) ReleasedDrawDesc;
typedef AS_RELEASED(zs_stats, raster_seconds, double) ReleasedStats;
typedef AS_RELEASED(zs_target_desc, ids, void *) ReleasedTargetDesc;
typedef AS_RELEASED(zs_region, bottom_up, int32_t) ReleasedRegion;
typedef AS_RELEASED(zs_texture_desc, srgb, void *) ReleasedTextureDesc;

typedef AS_RELEASED(zs_material, color_material, float) ReleasedMaterial;
typedef AS_RELEASED(zs_sampler, lod_max, void *) ReleasedSampler;

typedef struct ReleasedState {
    AS_RELEASED(zs_transform, clip_planes, double) transform;
    struct {
        bool enabled;
        uint32_t light_count;
        AS_RELEASED(zs_light, spot_exponent, double) lights[8];
        zs_color ambient;
        ReleasedMaterial material, back_material;
        zs_sides sides;
        bool local_viewer, separate_specular;
        float normal_scale;
    } lighting;
    AS_RELEASED(zs_raster, single_sample, float) raster;
    struct {
        ReleasedSampler color;
        zs_texture_mode mode;
        zs_texture_channels channels;
        zs_color blend_color;
        zs_mat4 matrix;
        ReleasedSampler normal_map;
    } texturing;
    AS_RELEASED(zs_fog, density, float) fog;
    AS_RELEASED(zs_shader, discards, void *) shader;
    AS_RELEASED(zs_alpha_test, reference, float) alpha_test;
    AS_RELEASED(zs_stencil, pass, zs_stencil_op) stencil;
    AS_RELEASED(zs_depth, mapping_far, double) depth;
    struct {
        AS_RELEASED(zs_blend, equation, zs_blend_equation) blend;
        zs_logic_op logic_op;
        uint32_t keep_channels;
        bool keep_ids;
    } output;
} ReleasedState;

RELEASED(zs_status, zs_set_state, zs_context *context, const zs_state *state, zs_error *error)
{
    static const zs_piece pieces[] = {ZS_PIECES_1_0(ReleasedState)};
    return zs_set_state_sized(context, state, pieces, sizeof pieces / sizeof *pieces, error);
}

RELEASED(zs_status, zs_context_create, const zs_context_desc *desc, zs_context **context,
         zs_error *error)
{
    return zs_context_create_sized(desc, sizeof(ReleasedContextDesc), context, error);
}

RELEASED(ReleasedContextDesc, zs_context_describe, const zs_context *context)
{
    ReleasedContextDesc result;
    zs_context_describe_sized(context, (void *)&result, sizeof result);
    return result;
}

RELEASED(zs_status, zs_clear, zs_context *context, const zs_clear_desc *desc, zs_error *error)
{
    return zs_clear_sized(context, desc, sizeof(ReleasedClearDesc), error);
}

RELEASED(zs_status, zs_draw, zs_context *context, const zs_draw_desc *desc, zs_error *error)
{
    return zs_draw_sized(context, desc, sizeof(ReleasedDrawDesc), error);
}

RELEASED(ReleasedStats, zs_take_stats, zs_context *context)
{
    ReleasedStats result;
    zs_take_stats_sized(context, (void *)&result, sizeof result);
    return result;
}

RELEASED(zs_status, zs_target_create, const zs_target_desc *desc, zs_target **target,
         zs_error *error)
{
    return zs_target_create_sized(desc, sizeof(ReleasedTargetDesc), target, error);
}

RELEASED(ReleasedTargetDesc, zs_target_describe, const zs_target *target)
{
    ReleasedTargetDesc result;
    zs_target_describe_sized(target, (void *)&result, sizeof result);
    return result;
}

RELEASED(zs_status, zs_target_read, zs_target *target, const zs_region *region, void *data,
         size_t size, zs_error *error)
{
    return zs_target_read_sized(target, region, sizeof(ReleasedRegion), data, size, error);
}

RELEASED(zs_status, zs_target_write, zs_target *target, const zs_region *region, const void *data,
         size_t size, zs_error *error)
{
    return zs_target_write_sized(target, region, sizeof(ReleasedRegion), data, size, error);
}

RELEASED(zs_status, zs_texture_create, const zs_texture_desc *desc, zs_texture **texture,
         zs_error *error)
{
    return zs_texture_create_sized(desc, sizeof(ReleasedTextureDesc), texture, error);
}

RELEASED(zs_status, zs_trace, zs_context *context, const zs_draw_desc *draw,
         const zs_trace_desc *desc, zs_trace_result *result, zs_error *error)
{
    return zs_trace_sized(context, draw, sizeof(ReleasedDrawDesc), desc, result, error);
}
