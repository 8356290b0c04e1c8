/* Resolves textures into the units that the stages read. */
#include "texture_state.h"

#include <string.h>

#include "texture.h"

static zs_sampler resolve_sampler(zs_sampler sampler)
{
    const zs_texture *texture = sampler.texture;
    const uint32_t levels = texture && sampler.mip != ZS_MIP_NONE ? texture->level_count : 1;
    if (!sampler.level_count || sampler.level_count > levels)
        sampler.level_count = levels;
    sampler.seamless &= texture && texture->shape == ZS_TEXTURE_CUBE;
    if (texture && texture->shape == ZS_TEXTURE_CUBE)
        sampler.wrap_s = sampler.wrap_t = ZS_WRAP_CLAMP;
    return sampler;
}

static void resolve_matrix(const zs_mat4 *matrix, uint32_t traits, Unit *unit)
{
    unit->has_matrix = !matrix_is_zero(matrix);
    for (int row = 0; unit->has_matrix && row < 4; row++)
        unit->matrix[row] = quad_of_vec4(matrix_row(matrix, row));
    unit->has_q = traits & (uint32_t)TRAIT_TEXCOORD_Q << unit->set || unit->generate[3];
    if (unit->has_matrix) {
        const Quad q_row = unit->matrix[3];
        unit->has_q |= q_row[0] != 0 || q_row[1] != 0 || q_row[2] != 0 || q_row[3] != 1;
    }
}

static Unit *add_unit(DrawState *resolved, const zs_sampler *sampler)
{
    Unit *unit = &resolved->units[resolved->texturing.count++];
    memset(unit, 0, offsetof(Unit, matrix));
    unit->sampler = resolve_sampler(*sampler);
    return unit;
}

/* For `color` and `normal_map`, which have the same coordinates. */
static Unit *add_plain_unit(DrawState *resolved, const zs_texturing *given,
                            const zs_sampler *sampler, uint32_t traits)
{
    Unit *unit = add_unit(resolved, sampler);
    unit->effect =
        (zs_texture_effect){given->mode, given->channels, .constant = given->blend_color};
    resolve_matrix(&given->matrix, traits, unit);
    return unit;
}

static void add_given_unit(DrawState *resolved, const zs_texture_unit *given, uint32_t traits)
{
    const zs_coordinates *coordinates = &given->coordinates;
    Unit *unit = add_unit(resolved, &given->sampler);
    unit->effect = given->effect;
    unit->set = coordinates->set;
    unit->sprite = coordinates->sprite;
    for (int i = 0; i < 4; i++) {
        unit->generate[i] = coordinates->generate[i];
        unit->generates |= unit->generate[i] != ZS_GENERATE_NONE;
        unit->needs_normal |= unit->generate[i] >= ZS_GENERATE_SPHERE_MAP;
    }
    if (unit->generates)
        memcpy(unit->planes, coordinates->planes, sizeof unit->planes);
    resolved->texturing.needs_normal |= unit->needs_normal;
    resolve_matrix(&coordinates->matrix, traits, unit);
}

/* `places` has the resolved number of each given unit, or MAX_UNITS. */
static void resolve_combiner(zs_combiner *combiner, const uint32_t places[ZS_MAX_TEXTURE_UNITS])
{
    combiner->scale = combiner->scale != 0 ? combiner->scale : 1;
    for (int i = 0; i < 3; i++) {
        zs_source *source = &combiner->arguments[i].source;
        if (*source >= ZS_SOURCE_UNIT)
            *source = ZS_SOURCE_UNIT + places[*source - ZS_SOURCE_UNIT];
    }
}

static void add_color_units(DrawState *resolved, const zs_texturing *given, uint32_t traits)
{
    if (given->color.texture)
        add_plain_unit(resolved, given, &given->color, traits);
    uint32_t places[ZS_MAX_TEXTURE_UNITS];
    for (uint32_t i = 0; i < ZS_MAX_TEXTURE_UNITS; i++) {
        const bool is_used = i < given->unit_count && given->units[i].sampler.texture &&
                             given->units[i].effect.mode <= ZS_TEXTURE_COMBINE;
        places[i] = is_used ? resolved->texturing.count : MAX_UNITS;
        if (is_used)
            add_given_unit(resolved, &given->units[i], traits);
    }
    for (uint32_t i = 0; i < resolved->texturing.count; i++) {
        resolve_combiner(&resolved->units[i].effect.color, places);
        resolve_combiner(&resolved->units[i].effect.alpha, places);
    }
}

uint32_t resolve_texturing(const zs_state *state, uint32_t traits, DrawState *resolved)
{
    const zs_texturing *given = &state->texturing;
    Texturing *texturing = &resolved->texturing;
    *texturing = (Texturing){0};
    if (traits & TRAIT_TRACED) {
        if (given->unit_count && !given->color.texture)
            add_given_unit(resolved, given->units, traits);
        else
            add_plain_unit(resolved, given, &given->color, traits);
        return 0;
    }
    add_color_units(resolved, given, traits);
    const uint32_t count = texturing->color_count = texturing->count;
    uint32_t features = count ? FEATURE_TEXTURE : 0;
    for (uint32_t i = 0; i < count; i++)
        features |= resolved->units[i].effect.mode == ZS_TEXTURE_COMBINE ? FEATURE_COMBINE : 0;
    const bool per_pixel = state->lighting.enabled && !resolved->lighting.per_vertex;
    if (!per_pixel || !given->normal_map.texture || !(traits & TRAIT_TANGENTS))
        return features;
    texturing->normal_map = texturing->count;
    add_plain_unit(resolved, given, &given->normal_map, traits)->shares_varying =
        given->color.texture != NULL;
    return features | FEATURE_NORMAL_MAP;
}

static bool have_same_coordinates(const Unit *a, const Unit *b)
{
    if (a->generates || b->generates || a->sprite != b->sprite || a->set != b->set ||
        a->has_matrix != b->has_matrix)
        return false;
    for (int i = 0; a->has_matrix && i < 16; i++)
        if (a->matrix[i / 4][i % 4] != b->matrix[i / 4][i % 4])
            return false;
    return true;
}

uint32_t add_map(DrawState *resolved, const zs_texture_unit *given, uint32_t traits)
{
    const uint32_t number = resolved->texturing.count;
    add_given_unit(resolved, given, traits);
    Unit *unit = &resolved->units[number];
    unit->shares_varying = number > 0 && have_same_coordinates(unit, resolved->units);
    return number;
}

void place_coordinates(DrawState *resolved, uint32_t *count)
{
    for (uint32_t i = 0; i < resolved->texturing.count; i++) {
        Unit *unit = &resolved->units[i];
        unit->varying = unit->shares_varying ? resolved->units[0].varying : (*count)++;
        resolved->texturing.sprite_varyings |= (uint32_t)unit->sprite << unit->varying;
    }
}
