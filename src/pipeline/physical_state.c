/* Resolves a zs_physical and its maps into what shading/physical.h reads. */
#include "physical_state.h"

#include <zspan/math.h>

#include "math/parts.h"
#include "texture_state.h"

/* Null if no unit has the role. */
static const zs_texture_unit *find_map(const zs_texturing *texturing, Role role)
{
    for (uint32_t i = texturing->unit_count; i-- > 0;) {
        const zs_texture_unit *unit = &texturing->units[i];
        if (unit->sampler.texture && unit->effect.mode == ZS_TEXTURE_REFLECTANCE + role)
            return unit;
    }
    return NULL;
}

static void resolve_maps(const zs_texturing *given, uint32_t traits, DrawState *resolved)
{
    uint32_t *maps = resolved->physical.maps;
    for (Role role = 0; role < ROLE_COUNT; role++) {
        const zs_texture_unit *map = find_map(given, role);
        const bool is_used = map && (role != ROLE_NORMAL || traits & TRAIT_TANGENTS);
        maps[role] = is_used ? add_map(resolved, map, traits) : MAX_UNITS;
    }
    if (maps[ROLE_NORMAL] == MAX_UNITS && resolved->features & FEATURE_NORMAL_MAP)
        maps[ROLE_NORMAL] = resolved->texturing.normal_map;
}

/* The inverse of a turn is its transpose. */
static void resolve_studio(const zs_mat4 *given, Quad rows[3])
{
    const zs_mat4 to_eye = matrix_or_identity(given);
    for (size_t i = 0; i < 3; i++) {
        const double *axis = to_eye.m + 4 * i;
        rows[i] = quad_of_vec4(with_w(zs_vec3_unit((zs_vec3){axis[0], axis[1], axis[2]}), 0));
    }
}

uint32_t resolve_physical(const zs_state *state, uint32_t traits, DrawState *resolved)
{
    const zs_physical *given = &state->lighting.physical;
    const bool is_glossy = given->workflow == ZS_WORKFLOW_SPECULAR_GLOSSINESS;
    const zs_color specular = given->specular;
    resolved->physical = (Physical){
        .reflectance = is_glossy ? (Quad){specular.r, specular.g, specular.b, given->glossiness}
                                 : (Quad){0, given->roughness, given->metallic, 0},
        .emission = quad_of_color(given->emission),
        .normal_scale = given->normal_scale,
        .occlusion_strength = given->occlusion_strength,
        .studio = given->studio,
        .roll_off = given->roll_off,
        .is_glossy = is_glossy};
    resolve_studio(&given->studio_matrix, resolved->physical.to_studio);
    resolve_maps(&state->texturing, traits, resolved);
    resolved->lighting.needs_eye_position |= state->lighting.local_viewer;
    return FEATURE_PHYSICAL |
           (resolved->physical.maps[ROLE_NORMAL] < MAX_UNITS ? FEATURE_NORMAL_MAP : 0);
}
