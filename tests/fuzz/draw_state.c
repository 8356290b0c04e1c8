/* Reaches every field of zs_state, by a table of where each is and what it may hold. */
#include "draw_state.h"

#include <string.h>

#include "input.h"

typedef enum Kind { FLAG, CHOICE, BYTES, FLOATS, DOUBLES, MATRIX, RECTANGLE } Kind;

typedef struct Field {
    size_t offset, size;
    Kind kind;
    uint32_t last; /* of a choice */
} Field;

#define AT(field) offsetof(zs_state, field), sizeof(((zs_state *)NULL)->field)

/* These also serve the other lights and units, the back material and the normal map. */
static const Field fields[] = {
    {AT(transform.view), MATRIX, 0},
    {AT(transform.projection), MATRIX, 0},
    {AT(transform.viewport), RECTANGLE, 0},
    {AT(transform.clip_depth), CHOICE, ZS_CLIP_DEPTH_ZERO},
    {AT(transform.precision), CHOICE, ZS_PRECISION_DOUBLE},
    {AT(transform.clip_plane_count), CHOICE, ZS_MAX_CLIP_PLANES},
    {AT(transform.clip_planes[0]), DOUBLES, 0},
    {AT(lighting.enabled), FLAG, 0},
    {AT(lighting.light_count), CHOICE, ZS_MAX_LIGHTS},
    {AT(lighting.lights[0].position), DOUBLES, 0},
    {AT(lighting.lights[0].ambient), FLOATS, 0},
    {AT(lighting.lights[0].diffuse), FLOATS, 0},
    {AT(lighting.lights[0].specular), FLOATS, 0},
    {AT(lighting.lights[0].attenuation), FLOATS, 0},
    {AT(lighting.lights[0].spot_direction), DOUBLES, 0},
    {AT(lighting.lights[0].spot_cutoff_degrees), FLOATS, 0},
    {AT(lighting.lights[0].spot_exponent), FLOATS, 0},
    {AT(lighting.ambient), FLOATS, 0},
    {AT(lighting.material.ambient), FLOATS, 0},
    {AT(lighting.material.diffuse), FLOATS, 0},
    {AT(lighting.material.specular), FLOATS, 0},
    {AT(lighting.material.emission), FLOATS, 0},
    {AT(lighting.material.shininess), FLOATS, 0},
    {AT(lighting.material.color_material), CHOICE, ZS_COLOR_UNUSED},
    {AT(lighting.sides), CHOICE, ZS_SIDES_DISTINCT},
    {AT(lighting.local_viewer), FLAG, 0},
    {AT(lighting.separate_specular), FLAG, 0},
    {AT(lighting.normal_scale), FLOATS, 0},
    {AT(lighting.physical.workflow), CHOICE, ZS_WORKFLOW_SPECULAR_GLOSSINESS},
    {AT(lighting.physical.metallic), FLOATS, 0},
    {AT(lighting.physical.roughness), FLOATS, 0},
    {AT(lighting.physical.specular), FLOATS, 0},
    {AT(lighting.physical.glossiness), FLOATS, 0},
    {AT(lighting.physical.emission), FLOATS, 0},
    {AT(lighting.physical.normal_scale), FLOATS, 0},
    {AT(lighting.physical.occlusion_strength), FLOATS, 0},
    {AT(lighting.physical.studio), FLOATS, 0},
    {AT(lighting.physical.studio_matrix), MATRIX, 0},
    {AT(lighting.physical.roll_off), FLOATS, 0},
    {AT(raster.scissor.enabled), FLAG, 0},
    {AT(raster.scissor.rect), RECTANGLE, 0},
    {AT(raster.cull), CHOICE, ZS_CULL_BOTH},
    {AT(raster.clockwise), FLAG, 0},
    {AT(raster.front_mode), CHOICE, ZS_POLYGON_POINT},
    {AT(raster.back_mode), CHOICE, ZS_POLYGON_POINT},
    {AT(raster.offset.fill), FLAG, 0},
    {AT(raster.offset.line), FLAG, 0},
    {AT(raster.offset.point), FLAG, 0},
    {AT(raster.offset.factor), FLOATS, 0},
    {AT(raster.offset.units), FLOATS, 0},
    {AT(raster.shading), CHOICE, ZS_SHADING_PER_PIXEL},
    {AT(raster.line_width), FLOATS, 0},
    {AT(raster.point_size), FLOATS, 0},
    {AT(raster.line_stipple), FLAG, 0},
    {AT(raster.line_pattern), BYTES, 0},
    {AT(raster.line_repeat), CHOICE, 256},
    {AT(raster.polygon_stipple), FLAG, 0},
    {AT(raster.polygon_pattern), BYTES, 0},
    {AT(raster.smooth_lines), FLAG, 0},
    {AT(raster.smooth_points), FLAG, 0},
    {AT(raster.single_sample), FLAG, 0},
    {AT(raster.point_attenuation.coefficients), FLOATS, 0},
    {AT(raster.point_attenuation.least), FLOATS, 0},
    {AT(raster.point_attenuation.most), FLOATS, 0},
    {AT(raster.point_attenuation.fade_size), FLOATS, 0},
    {AT(raster.skip_samples), CHOICE, 15},
    {AT(raster.alpha_to_coverage), FLAG, 0},
    {AT(raster.alpha_to_one), FLAG, 0},
    {AT(texturing.color.magnify), CHOICE, ZS_FILTER_NEAREST},
    {AT(texturing.color.minify), CHOICE, ZS_FILTER_NEAREST},
    {AT(texturing.color.mip), CHOICE, ZS_MIP_NONE},
    {AT(texturing.color.wrap_s), CHOICE, ZS_WRAP_HALF_BORDER},
    {AT(texturing.color.wrap_t), CHOICE, ZS_WRAP_HALF_BORDER},
    {AT(texturing.color.border), FLOATS, 0},
    {AT(texturing.color.level_count), CHOICE, 20},
    {AT(texturing.color.lod_bias), FLOATS, 0},
    {AT(texturing.color.lod_clamp), FLAG, 0},
    {AT(texturing.color.lod_min), FLOATS, 0},
    {AT(texturing.color.lod_max), FLOATS, 0},
    {AT(texturing.color.wrap_r), CHOICE, ZS_WRAP_HALF_BORDER},
    {AT(texturing.color.seamless), FLAG, 0},
    {AT(texturing.color.compare), CHOICE, ZS_COMPARE_ALWAYS},
    {AT(texturing.unit_count), CHOICE, ZS_MAX_TEXTURE_UNITS},
    {AT(texturing.units[0].coordinates.set), CHOICE, ZS_MAX_TEXCOORD_SETS - 1},
    {AT(texturing.units[0].coordinates.generate[0]), CHOICE, ZS_GENERATE_NORMAL},
    {AT(texturing.units[0].coordinates.generate[1]), CHOICE, ZS_GENERATE_NORMAL},
    {AT(texturing.units[0].coordinates.generate[2]), CHOICE, ZS_GENERATE_NORMAL},
    {AT(texturing.units[0].coordinates.generate[3]), CHOICE, ZS_GENERATE_EYE_PLANE},
    {AT(texturing.units[0].coordinates.sprite), FLAG, 0},
    {AT(texturing.units[0].coordinates.planes), DOUBLES, 0},
    {AT(texturing.units[0].coordinates.matrix), MATRIX, 0},
    {AT(texturing.units[0].effect.mode), CHOICE, ZS_TEXTURE_EMISSION},
    {AT(texturing.units[0].effect.channels), CHOICE, ZS_CHANNELS_INTENSITY},
    {AT(texturing.units[0].effect.constant), FLOATS, 0},
    {AT(texturing.mode), CHOICE, ZS_TEXTURE_ADD},
    {AT(texturing.channels), CHOICE, ZS_CHANNELS_INTENSITY},
    {AT(texturing.blend_color), FLOATS, 0},
    {AT(texturing.matrix), MATRIX, 0},
    {AT(fog.mode), CHOICE, ZS_FOG_EXP2},
    {AT(fog.color), FLOATS, 0},
    {AT(fog.start), FLOATS, 0},
    {AT(fog.end), FLOATS, 0},
    {AT(fog.density), FLOATS, 0},
    {AT(shader.varying_count), CHOICE, ZS_MAX_VARYINGS},
    {AT(shader.discards), FLAG, 0},
    {AT(alpha_test.compare), CHOICE, ZS_COMPARE_ALWAYS},
    {AT(alpha_test.reference), FLOATS, 0},
    {AT(stencil.compare), CHOICE, ZS_COMPARE_ALWAYS},
    {AT(stencil.reference), BYTES, 0},
    {AT(stencil.ignore_bits), BYTES, 0},
    {AT(stencil.keep_bits), BYTES, 0},
    {AT(stencil.fail), CHOICE, ZS_STENCIL_DECREMENT_WRAP},
    {AT(stencil.depth_fail), CHOICE, ZS_STENCIL_DECREMENT_WRAP},
    {AT(stencil.pass), CHOICE, ZS_STENCIL_DECREMENT_WRAP},
    {AT(depth.compare), CHOICE, ZS_COMPARE_ALWAYS},
    {AT(depth.read_only), FLAG, 0},
    {AT(depth.range.enabled), FLAG, 0},
    {AT(depth.range.from), DOUBLES, 0},
    {AT(depth.range.to), DOUBLES, 0},
    {AT(depth.clamp), FLAG, 0},
    {AT(depth.mapping_near), DOUBLES, 0},
    {AT(depth.mapping_far), DOUBLES, 0},
    {AT(depth.mapping), CHOICE, ZS_MAPPING_LOG},
    {AT(output.blend.enabled), FLAG, 0},
    {AT(output.blend.source), CHOICE, ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA},
    {AT(output.blend.destination), CHOICE, ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA},
    {AT(output.blend.source_alpha), CHOICE, ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA},
    {AT(output.blend.destination_alpha), CHOICE, ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA},
    {AT(output.blend.equation), CHOICE, ZS_EQUATION_MAX},
    {AT(output.blend.constant), FLOATS, 0},
    {AT(output.count_samples), FLAG, 0},
    {AT(output.logic_op), CHOICE, ZS_LOGIC_SET},
    {AT(output.keep_channels), CHOICE, ZS_ALL_CHANNELS},
    {AT(output.keep_ids), FLAG, 0},
};

enum { FIELD_COUNT = sizeof fields / sizeof *fields };

void change_matrix(zs_mat4 *matrix)
{
    static const zs_mat4 usual[] = {
        {{0}},
        {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}},
        {{0.8, 0, -0.6, 0, 0, 1, 0, 0, 0.6, 0, 0.8, 0, 0, 0, -2, 1}},
        {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1.25, -1, 0, 0, -1.125, 0}},
        {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, -1, 0, 0, 0.01, 0}},
    };
    *matrix = usual[byte() % (sizeof usual / sizeof *usual)];
    for (int left = byte() % 4; left > 0; left--) {
        const int element = byte() % 16;
        matrix->m[element] = real();
    }
}

static void change_field(const Field *field, void *place)
{
    switch (field->kind) {
    case FLAG: *(bool *)place = !*(bool *)place; break;
    case CHOICE: *(uint32_t *)place = choice(field->last + 1); break;
    case MATRIX: change_matrix(place); break;
    case RECTANGLE: *(zs_rect *)place = rectangle(); break;
    case BYTES:
        for (size_t i = 0, first = byte(); i < field->size; i++)
            ((uint8_t *)place)[i] = (uint8_t)(first + 37 * i);
        break;
    case FLOATS:
        for (size_t i = 0; i < field->size / sizeof(float); i++)
            ((float *)place)[i] = (float)real();
        break;
    case DOUBLES:
        for (size_t i = 0; i < field->size / sizeof(double); i++)
            ((double *)place)[i] = real();
    }
}

static void shade_vertices(const zs_vertex_batch *batch, void *user)
{
    const size_t varying_count = strlen(user);
    for (uint32_t i = 0; i < batch->count; i++) {
        batch->position[0][i] += (float)(batch->vertex[i] % 3) - 1;
        batch->position[1][i] += (float)(batch->vertex[i] % 2) - 0.5F;
        batch->normal[0][i] += 0.25F;
        for (size_t v = 0; v < varying_count; v++)
            batch->varying[v][i] = batch->position[v % 4][i];
    }
}

static void shade_fragments(const zs_fragment_batch *batch, void *user)
{
    const size_t varying_count = strlen(user);
    for (uint32_t i = 0; i < batch->count; i++) {
        for (size_t v = 0; v < varying_count; v++)
            batch->color[v % 4][i] -= batch->varying[v][i] / 4;
        batch->color[1][i] *= batch->back_facing[i] ? 0.5F : 1;
        if (batch->discard)
            batch->discard[i] = ((int32_t)batch->x[i] + (int32_t)batch->y[i]) % 3 == 0;
    }
}

/* Draws are queued, so what tells a shader its count must outlive the state: a string's length. */
static void *varying_tally(uint32_t count)
{
    static char marks[ZS_MAX_VARYINGS + 2] = "|||||||||||||||||";
    return marks + ZS_MAX_VARYINGS + 1 - count;
}

/* Nothing shows until several fields agree, which single changes would seldom bring about. */
static void light_up(zs_lighting *lighting)
{
    const zs_color grey = {0.6F, 0.5F, 0.4F, 0.7F};
    lighting->enabled = true;
    lighting->light_count = 1;
    lighting->lights[0].diffuse = lighting->lights[0].specular = grey;
    lighting->material.diffuse = lighting->material.specular = grey;
    lighting->material.shininess = 9;
}

/* It starts as a copy of the first, with the colour texture's sampler. */
static void add_unit(zs_texturing *texturing, const zs_texture *texture)
{
    const uint32_t number = byte() % ZS_MAX_TEXTURE_UNITS;
    zs_texture_unit *unit = &texturing->units[number];
    *unit = texturing->units[0];
    unit->sampler = texturing->color;
    unit->sampler.texture = texture;
    texturing->unit_count = number < texturing->unit_count ? texturing->unit_count : number + 1;
}

static void change_combiner(zs_texture_effect *effect)
{
    zs_combiner *combiner = flag() ? &effect->color : &effect->alpha;
    effect->mode = ZS_TEXTURE_COMBINE;
    combiner->function = choice(ZS_COMBINE_DOT3_RGBA + 1);
    combiner->scale = (float)real();
    for (int i = 0; i < 3; i++) {
        combiner->arguments[i].source = choice(ZS_SOURCE_UNIT + ZS_MAX_TEXTURE_UNITS);
        combiner->arguments[i].alpha = flag();
        combiner->arguments[i].invert = flag();
    }
}

void swap_texture(zs_state *state, const zs_texture *old, const zs_texture *fresh)
{
    zs_texturing *texturing = &state->texturing;
    for (int i = 0; i < ZS_MAX_TEXTURE_UNITS + 2; i++) {
        zs_sampler *sampler = i > 1 ? &texturing->units[i - 2].sampler
                              : i   ? &texturing->normal_map
                                    : &texturing->color;
        sampler->texture = old && sampler->texture == old ? fresh : sampler->texture;
    }
}

void change_state(zs_state *state, const zs_texture *texture)
{
    const uint8_t code = byte() % (FIELD_COUNT + 26);
    switch (code < FIELD_COUNT ? -1 : (code - FIELD_COUNT) / 2) {
    case 0: light_up(&state->lighting); break;
    case 1: state->lighting.lights[byte() % ZS_MAX_LIGHTS] = state->lighting.lights[0]; break;
    case 2: state->lighting.back_material = state->lighting.material; break;
    case 3:
        state->transform.clip_planes[byte() % ZS_MAX_CLIP_PLANES] = state->transform.clip_planes[0];
        break;
    case 4:
    case 5: state->texturing.color.texture = texture; break;
    case 6: state->texturing.normal_map = state->texturing.color; break;
    case 7: state->shader.vertex = state->shader.vertex ? NULL : shade_vertices; break;
    case 8: state->shader.fragment = state->shader.fragment ? NULL : shade_fragments; break;
    case 9:
    case 10:
    case 11: add_unit(&state->texturing, texture); break;
    case 12: change_combiner(&state->texturing.units[0].effect); break;
    default: change_field(&fields[code], (char *)state + fields[code].offset);
    }
    state->shader.user = varying_tally(state->shader.varying_count);
}
