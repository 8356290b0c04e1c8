/* What makes a zs_state valid. Matrices may hold anything: a vertex that is not finite is dropped.
 */
#include "check_state.h"

#include "pipeline/texture.h"

static void check_transform(Check *check, const zs_transform *transform)
{
    CHECK_RANGE(check, transform->clip_depth, 0, ZS_CLIP_DEPTH_ZERO);
    CHECK_RANGE(check, transform->precision, 0, ZS_PRECISION_DOUBLE);
    CHECK_RANGE(check, transform->clip_plane_count, 0, ZS_MAX_CLIP_PLANES);
    if (!rect_is_zero(transform->viewport)) {
        CHECK_RANGE(check, transform->viewport.x, -ZS_MAX_IMAGE_SIZE, ZS_MAX_IMAGE_SIZE);
        CHECK_RANGE(check, transform->viewport.y, -ZS_MAX_IMAGE_SIZE, ZS_MAX_IMAGE_SIZE);
        CHECK_RANGE(check, transform->viewport.width, 1, ZS_MAX_IMAGE_SIZE);
        CHECK_RANGE(check, transform->viewport.height, 1, ZS_MAX_IMAGE_SIZE);
    }
    for (uint32_t i = 0; check->status == ZS_OK && i < transform->clip_plane_count; i++) {
        const zs_vec4 clip_plane = transform->clip_planes[i];
        CHECK_FINITE(check, clip_plane.x);
        CHECK_FINITE(check, clip_plane.y);
        CHECK_FINITE(check, clip_plane.z);
        CHECK_FINITE(check, clip_plane.w);
    }
}

static void check_material(Check *check, const zs_material *material)
{
    CHECK_RANGE(check, material->shininess, 0, FLT_MAX);
    CHECK_RANGE(check, material->color_material, 0, ZS_COLOR_UNUSED);
}

static void check_physical(Check *check, const zs_physical *physical)
{
    CHECK_RANGE(check, physical->workflow, 0, ZS_WORKFLOW_SPECULAR_GLOSSINESS);
    CHECK_RANGE(check, physical->metallic, 0, 1);
    CHECK_RANGE(check, physical->roughness, 0, 1);
    CHECK_RANGE(check, physical->glossiness, 0, 1);
    CHECK_FINITE(check, physical->normal_scale);
    CHECK_RANGE(check, physical->occlusion_strength, 0, 1);
    CHECK_RANGE(check, physical->studio, 0, FLT_MAX);
    CHECK_RANGE(check, physical->roll_off, 0, 1);
}

static void check_lighting(Check *check, const zs_lighting *lighting)
{
    CHECK_RANGE(check, lighting->light_count, 0, ZS_MAX_LIGHTS);
    CHECK_RANGE(check, lighting->sides, 0, ZS_SIDES_DISTINCT);
    CHECK_FINITE(check, lighting->normal_scale);
    check_material(check, &lighting->material);
    check_material(check, &lighting->back_material);
    if (lighting->physical.workflow != ZS_WORKFLOW_BLINN_PHONG)
        check_physical(check, &lighting->physical);
    for (uint32_t i = 0; check->status == ZS_OK && i < lighting->light_count; i++) {
        const zs_light *light = &lighting->lights[i];
        CHECK_RANGE(check, light->spot_cutoff_degrees, 0, 90);
        CHECK_RANGE(check, light->spot_exponent, 0, FLT_MAX);
        CHECK_RANGE(check, light->attenuation[0], 0, FLT_MAX);
        CHECK_RANGE(check, light->attenuation[1], 0, FLT_MAX);
        CHECK_RANGE(check, light->attenuation[2], 0, FLT_MAX);
    }
}

static void check_raster(Check *check, const zs_raster *raster)
{
    CHECK_RANGE(check, raster->scissor.rect.width, 0, INT32_MAX);
    CHECK_RANGE(check, raster->scissor.rect.height, 0, INT32_MAX);
    CHECK_RANGE(check, raster->cull, 0, ZS_CULL_BOTH);
    CHECK_RANGE(check, raster->front_mode, 0, ZS_POLYGON_POINT);
    CHECK_RANGE(check, raster->back_mode, 0, ZS_POLYGON_POINT);
    CHECK_FINITE(check, raster->offset.factor);
    CHECK_FINITE(check, raster->offset.units);
    CHECK_RANGE(check, raster->shading, 0, ZS_SHADING_PER_PIXEL);
    CHECK_RANGE(check, raster->line_width, 0, FLT_MAX);
    CHECK_RANGE(check, raster->point_size, 0, FLT_MAX);
    CHECK_RANGE(check, raster->line_repeat, 0, 256);
    CHECK_RANGE(check, raster->skip_samples, 0, (1 << MAX_SAMPLES) - 1);
    CHECK_RANGE(check, raster->point_attenuation.least, 0, FLT_MAX);
    CHECK_RANGE(check, raster->point_attenuation.most, 0, FLT_MAX);
    CHECK_RANGE(check, raster->point_attenuation.fade_size, 0, FLT_MAX);
}

static void check_sampler(Check *check, const zs_sampler *sampler)
{
    check_that(check, !sampler->texture || sampler->texture->samples == 1,
               "a texture with four samples cannot be sampled");
    CHECK_RANGE(check, sampler->magnify, 0, ZS_FILTER_NEAREST);
    CHECK_RANGE(check, sampler->minify, 0, ZS_FILTER_NEAREST);
    CHECK_RANGE(check, sampler->mip, 0, ZS_MIP_NONE);
    CHECK_RANGE(check, sampler->wrap_s, 0, ZS_WRAP_HALF_BORDER);
    CHECK_RANGE(check, sampler->wrap_t, 0, ZS_WRAP_HALF_BORDER);
    CHECK_FINITE(check, sampler->lod_bias);
    CHECK_FINITE(check, sampler->lod_min);
    CHECK_FINITE(check, sampler->lod_max);
    CHECK_RANGE(check, sampler->wrap_r, 0, ZS_WRAP_HALF_BORDER);
    CHECK_RANGE(check, sampler->compare, 0, ZS_COMPARE_ALWAYS);
}

static void check_combiner(Check *check, const zs_combiner *combiner, zs_combine last)
{
    CHECK_RANGE(check, combiner->function, 0, last);
    CHECK_RANGE(check, combiner->scale, 0, FLT_MAX);
    for (int i = 0; i < 3; i++) {
        const zs_argument *argument = &combiner->arguments[i];
        CHECK_RANGE(check, argument->source, 0, ZS_SOURCE_UNIT + ZS_MAX_TEXTURE_UNITS - 1);
    }
}

static void check_unit(Check *check, const zs_texture_unit *unit)
{
    check_sampler(check, &unit->sampler);
    CHECK_RANGE(check, unit->coordinates.set, 0, ZS_MAX_TEXCOORD_SETS - 1);
    CHECK_RANGE(check, unit->coordinates.generate[0], 0, ZS_GENERATE_NORMAL);
    CHECK_RANGE(check, unit->coordinates.generate[1], 0, ZS_GENERATE_NORMAL);
    CHECK_RANGE(check, unit->coordinates.generate[2], 0, ZS_GENERATE_NORMAL);
    CHECK_RANGE(check, unit->coordinates.generate[3], 0, ZS_GENERATE_EYE_PLANE);
    check_that(check, unit->coordinates.generate[2] != ZS_GENERATE_SPHERE_MAP,
               "unit.coordinates.generate[2] is ZS_GENERATE_SPHERE_MAP, but a sphere map has no r");
    CHECK_RANGE(check, unit->effect.mode, 0, ZS_TEXTURE_EMISSION);
    CHECK_RANGE(check, unit->effect.channels, 0, ZS_CHANNELS_INTENSITY);
    check_combiner(check, &unit->effect.color, ZS_COMBINE_DOT3_RGBA);
    check_combiner(check, &unit->effect.alpha, ZS_COMBINE_INTERPOLATE);
}

static void check_shading(Check *check, const zs_texturing *texturing, const zs_fog *fog,
                          const zs_shader *shader)
{
    check_sampler(check, &texturing->color);
    check_sampler(check, &texturing->normal_map);
    CHECK_RANGE(check, texturing->mode, 0, ZS_TEXTURE_ADD);
    CHECK_RANGE(check, texturing->channels, 0, ZS_CHANNELS_INTENSITY);
    CHECK_RANGE(check, texturing->unit_count, 0, ZS_MAX_TEXTURE_UNITS);
    for (uint32_t i = 0; check->status == ZS_OK && i < texturing->unit_count; i++) {
        check_unit(check, &texturing->units[i]);
        if (check->status != ZS_OK && check->error) {
            const zs_error cause = *check->error;
            describe_failure(check->error, cause.status, "texturing.units[%u]: %s", (unsigned)i,
                             cause.message);
        }
    }
    CHECK_RANGE(check, fog->mode, 0, ZS_FOG_EXP2);
    CHECK_FINITE(check, fog->start);
    CHECK_FINITE(check, fog->end);
    CHECK_RANGE(check, fog->density, 0, FLT_MAX);
    CHECK_RANGE(check, shader->varying_count, 0, ZS_MAX_VARYINGS);
    check_that(check, shader->vertex || !shader->varying_count,
               "shader.varying_count is not 0, but there is no shader.vertex to write varyings");
}

static void check_depth(Check *check, const zs_depth *depth)
{
    CHECK_RANGE(check, depth->compare, 0, ZS_COMPARE_ALWAYS);
    CHECK_RANGE(check, depth->range.from, 0, 1);
    CHECK_RANGE(check, depth->range.to, 0, 1);
    CHECK_RANGE(check, depth->mapping, 0, ZS_MAPPING_LOG);
    if (depth->mapping == ZS_MAPPING_PROJECTIVE)
        return;
    CHECK_FINITE(check, depth->mapping_near);
    CHECK_FINITE(check, depth->mapping_far);
    check_that(check, depth->mapping_near != depth->mapping_far,
               "depth.mapping_near and depth.mapping_far are equal, which leaves nothing to map");
    check_that(check,
               depth->mapping != ZS_MAPPING_LOG ||
                   (depth->mapping_near > 0 && depth->mapping_far > 0),
               "depth.mapping_near and depth.mapping_far must be positive for the log mapping");
}

static void check_tests(Check *check, const zs_alpha_test *alpha_test, const zs_stencil *stencil)
{
    CHECK_RANGE(check, alpha_test->compare, 0, ZS_COMPARE_ALWAYS);
    CHECK_FINITE(check, alpha_test->reference);
    CHECK_RANGE(check, stencil->compare, 0, ZS_COMPARE_ALWAYS);
    CHECK_RANGE(check, stencil->fail, 0, ZS_STENCIL_DECREMENT_WRAP);
    CHECK_RANGE(check, stencil->depth_fail, 0, ZS_STENCIL_DECREMENT_WRAP);
    CHECK_RANGE(check, stencil->pass, 0, ZS_STENCIL_DECREMENT_WRAP);
}

static void check_output(Check *check, const zs_output *output)
{
    CHECK_RANGE(check, output->blend.source, 0, ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA);
    CHECK_RANGE(check, output->blend.destination, 0, ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA);
    CHECK_RANGE(check, output->blend.source_alpha, 0, ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA);
    CHECK_RANGE(check, output->blend.destination_alpha, 0, ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA);
    CHECK_RANGE(check, output->blend.equation, 0, ZS_EQUATION_MAX);
    CHECK_RANGE(check, output->logic_op, 0, ZS_LOGIC_SET);
    CHECK_RANGE(check, output->keep_channels, 0, ZS_ALL_CHANNELS);
}

zs_status check_state(const zs_state *state, zs_error *error)
{
    Check check = {error, ZS_OK};
    check_transform(&check, &state->transform);
    check_lighting(&check, &state->lighting);
    check_raster(&check, &state->raster);
    check_shading(&check, &state->texturing, &state->fog, &state->shader);
    check_tests(&check, &state->alpha_test, &state->stencil);
    check_depth(&check, &state->depth);
    check_output(&check, &state->output);
    return check.status;
}
