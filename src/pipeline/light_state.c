/* Resolves lights and materials into what light.h reads. */
#include "light_state.h"

#include <math.h>

#include <zspan/math.h>

#include "math/elementary.h"

/* Under a tenth of an 8-bit step, even at the dark end of sRGB. Fainter highlights count as none,
 * so that most of a surface needs no power. */
static const double FAINTEST_HIGHLIGHT_LOG2 = -15;

/* A zero vector stays zero. */
static Quad unit_direction(double x, double y, double z)
{
    const double length = sqrt(x * x + y * y + z * z);
    return length > 0 ? quad_of_vec4((zs_vec4){x / length, y / length, z / length, 0}) : (Quad){0};
}

/* Single precision cannot square the distance to a light beyond this. */
static const double FARTHEST_LIGHT = 0x1p63;

static Quad light_position(zs_vec4 given)
{
    if (given.w == 0) {
        const bool is_zero = given.x == 0 && given.y == 0 && given.z == 0;
        return unit_direction(given.x, given.y, is_zero ? 1 : given.z);
    }
    /* A light that is further is brought to where it is as good as infinitely far. */
    const double least_w = fmax(fmax(fabs(given.x), fabs(given.y)), fabs(given.z)) / FARTHEST_LIGHT;
    const double w = fabs(given.w) < least_w ? copysign(least_w, given.w) : given.w;
    return quad_of_vec4((zs_vec4){given.x / w, given.y / w, given.z / w, 1});
}

static bool is_black(zs_color color)
{
    return color.r == 0 && color.g == 0 && color.b == 0;
}

static Light resolve_light(const zs_light *given)
{
    const zs_vec3 spot = given->spot_direction;
    const float *attenuation = given->attenuation;
    const bool attenuates = attenuation[0] != 0 || attenuation[1] != 0 || attenuation[2] != 0;
    Light light = {.position = light_position(given->position),
                   .ambient = quad_of_color(given->ambient),
                   .diffuse = quad_of_color(given->diffuse),
                   .specular = quad_of_color(given->specular),
                   .attenuation = {attenuates ? attenuation[0] : 1, attenuation[1], attenuation[2]},
                   .has_ambient = !is_black(given->ambient),
                   .shines = !is_black(given->specular),
                   .is_spot = spot.x != 0 || spot.y != 0 || spot.z != 0};
    light.halfway = unit_direction(light.position[0], light.position[1], light.position[2] + 1.0);
    if (light.is_spot) {
        light.spot_direction = unit_direction(spot.x, spot.y, spot.z);
        light.spot_cosine = (float)zs_cos_degrees(given->spot_cutoff_degrees);
        light.spot_exponent = given->spot_exponent;
    }
    return light;
}

static Material resolve_material(const zs_material *given, bool has_colors)
{
    const zs_color_material replaced = has_colors ? given->color_material : ZS_COLOR_UNUSED;
    return (Material){.ambient = quad_of_color(given->ambient),
                      .diffuse = quad_of_color(given->diffuse),
                      .specular = quad_of_color(given->specular),
                      .emission = quad_of_color(given->emission),
                      .shininess = given->shininess,
                      .least_alignment =
                          given->shininess > 0
                              ? (float)elementary_exp2(FAINTEST_HIGHLIGHT_LOG2 / given->shininess)
                              : -INFINITY,
                      .color_material = replaced,
                      .shines = replaced == ZS_COLOR_SPECULAR || !is_black(given->specular)};
}

void resolve_lighting(const zs_state *state, uint32_t traits, Lighting *resolved)
{
    const zs_lighting *given = &state->lighting;
    const zs_material *back =
        given->sides == ZS_SIDES_DISTINCT ? &given->back_material : &given->material;
    resolved->per_vertex =
        given->enabled && (state->raster.shading != ZS_SHADING_PER_PIXEL || traits & TRAIT_TRACED);
    resolved->two_sided = given->sides != ZS_SIDES_ONE;
    resolved->has_back_material = given->sides == ZS_SIDES_DISTINCT;
    resolved->local_viewer = given->local_viewer;
    resolved->normal_scale = given->normal_scale;
    resolved->ambient = quad_of_color(given->ambient);
    resolved->materials[0] = resolve_material(&given->material, traits & TRAIT_COLORS);
    resolved->materials[1] = resolve_material(back, traits & TRAIT_COLORS);
    resolved->needs_eye_position =
        given->local_viewer && (resolved->materials[0].shines || resolved->materials[1].shines);
    resolved->light_count = given->enabled ? given->light_count : 0;
    for (uint32_t i = 0; i < resolved->light_count; i++) {
        resolved->lights[i] = resolve_light(&given->lights[i]);
        resolved->needs_eye_position |= given->lights[i].position.w != 0;
    }
}
