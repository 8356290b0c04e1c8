/* The features that take texture units. As in features.c, one random number a statement. */
#include "units.h"

static zs_texture_unit *add_unit(Stage *stage, const zs_texture *texture)
{
    zs_texturing *texturing = &stage->state.texturing;
    texturing->unit_count += texturing->unit_count < ZS_MAX_TEXTURE_UNITS;
    zs_texture_unit *unit = &texturing->units[texturing->unit_count - 1];
    *unit = (zs_texture_unit){.sampler.texture = texture};
    return unit;
}

static zs_texture_unit *add_any_unit(Stage *stage, const zs_texture *texture)
{
    zs_texture_unit *unit = add_unit(stage, texture);
    if (one_in(stage, 3))
        return unit;
    zs_sampler *sampler = &unit->sampler;
    sampler->magnify = (zs_filter)one_in(stage, 3);
    sampler->minify = (zs_filter)one_in(stage, 3);
    sampler->mip = (zs_mip_filter)choose(stage, ZS_MIP_NONE);
    sampler->wrap_s = (zs_wrap)choose(stage, ZS_WRAP_HALF_BORDER);
    sampler->wrap_t = (zs_wrap)choose(stage, ZS_WRAP_HALF_BORDER);
    sampler->wrap_r = (zs_wrap)choose(stage, ZS_WRAP_HALF_BORDER);
    sampler->border = any_color(stage, 1);
    sampler->lod_bias = between(stage, 0, 3);
    return unit;
}

static zs_texture_unit *add_flat_unit(Stage *stage)
{
    const StageVertex *first = stage->vertices;
    stage->draw.more_texcoords[0] = stage_attribute(first->position, 2, ZS_FLOAT32);
    stage->draw.more_texcoords[1] = stage_attribute(first->texcoord, 4, ZS_FLOAT32);
    stage->draw.more_texcoords[2] = stage_attribute(first->byte_color, 2, ZS_UNORM8);
    zs_texture_unit *unit = add_any_unit(stage, stage->textures[choose(stage, 3)]);
    unit->coordinates.set = choose(stage, ZS_MAX_TEXCOORD_SETS - 1);
    unit->effect.channels = (zs_texture_channels)choose(stage, ZS_CHANNELS_INTENSITY);
    unit->effect.constant = any_color(stage, 1);
    return unit;
}

void use_units(Stage *stage)
{
    for (int left = choose(stage, ZS_MAX_TEXTURE_UNITS - 1); left >= 0; left--) {
        zs_texture_unit *unit = add_flat_unit(stage);
        unit->effect.mode = (zs_texture_mode)choose(stage, ZS_TEXTURE_ADD);
        if (one_in(stage, 3))
            unit->coordinates.matrix = zs_rotate_z(between(stage, 0, 360));
        if (one_in(stage, 8))
            unit->sampler.texture = NULL;
    }
}

void use_physical(Stage *stage)
{
    zs_physical *physical = &stage->state.lighting.physical;
    physical->workflow = (zs_workflow)(ZS_WORKFLOW_METALLIC_ROUGHNESS + one_in(stage, 3));
    physical->metallic = between(stage, 0, 1);
    physical->roughness = between(stage, 0, 1);
    physical->specular = any_color(stage, 1);
    physical->glossiness = between(stage, 0, 1);
    physical->emission = any_color(stage, 0.2);
    physical->normal_scale = between(stage, -2, 2);
    physical->occlusion_strength = between(stage, 0, 1);
    physical->studio = (float)choose(stage, 2) / 2;
    physical->studio_matrix = zs_rotate_y(between(stage, 0, 360));
    physical->roll_off = (float)choose(stage, 2) / 4;
    stage->draw.tangents = stage_attribute(stage->vertices->tangent, 4, ZS_FLOAT32);
    for (int role = ZS_TEXTURE_REFLECTANCE; role <= ZS_TEXTURE_EMISSION; role++)
        if (one_in(stage, 2))
            add_flat_unit(stage)->effect.mode = (zs_texture_mode)role;
}

static void choose_combiner(Stage *stage, zs_combiner *combiner, zs_combine last)
{
    combiner->function = (zs_combine)choose(stage, (int)last);
    combiner->scale = (float)choose(stage, 2);
    for (int i = 0; i < 3; i++) {
        combiner->arguments[i].source = (zs_source)choose(stage, ZS_SOURCE_UNIT + 2);
        combiner->arguments[i].alpha = one_in(stage, 4);
        combiner->arguments[i].invert = one_in(stage, 3);
    }
}

void use_combiners(Stage *stage)
{
    for (int left = choose(stage, 2); left >= 0; left--) {
        zs_texture_effect *effect = &add_flat_unit(stage)->effect;
        effect->mode = ZS_TEXTURE_COMBINE;
        choose_combiner(stage, &effect->color, ZS_COMBINE_DOT3_RGBA);
        choose_combiner(stage, &effect->alpha, ZS_COMBINE_INTERPOLATE);
    }
}

void use_generated(Stage *stage)
{
    zs_coordinates *coordinates = &add_flat_unit(stage)->coordinates;
    for (int i = 0; i < 2; i++) {
        const zs_vec3 normal = random_vec3(&stage->random, 1);
        coordinates->generate[i] = (zs_generation)choose(stage, ZS_GENERATE_NORMAL);
        coordinates->planes[i] = (zs_vec4){normal.x, normal.y, normal.z, 0.5};
    }
    coordinates->generate[3] = (zs_generation)choose(stage, ZS_GENERATE_EYE_PLANE);
    coordinates->planes[3] = (zs_vec4){0.05, 0, -0.1, 1};
}

void use_sprites(Stage *stage)
{
    add_flat_unit(stage)->coordinates.sprite = true;
}

static void generate_three(zs_coordinates *coordinates, zs_generation generation)
{
    coordinates->generate[0] = coordinates->generate[1] = coordinates->generate[2] = generation;
}

void use_cube(Stage *stage)
{
    zs_texture_unit *unit = add_any_unit(stage, stage->textures[4]);
    unit->sampler.seamless = one_in(stage, 2);
    unit->coordinates.set = 1;
    stage->draw.more_texcoords[0] = stage_attribute(stage->vertices->position, 3, ZS_FLOAT32);
    if (one_in(stage, 2))
        generate_three(&unit->coordinates,
                       (zs_generation)(ZS_GENERATE_REFLECTION + choose(stage, 1)));
}

void use_volume(Stage *stage)
{
    zs_coordinates *coordinates = &add_any_unit(stage, stage->textures[5])->coordinates;
    generate_three(coordinates, ZS_GENERATE_OBJECT_PLANE);
    coordinates->planes[0] = (zs_vec4){0.4, 0, 0.1, 0.5};
    coordinates->planes[1] = (zs_vec4){0, 0.4, 0, 0.5};
    coordinates->planes[2] = (zs_vec4){0.2, 0.1, 0.5, 0.5};
}

static void project_map(const Stage *stage, zs_coordinates *coordinates)
{
    const double *m = stage->eye_to_map.m;
    for (int row = 0; row < 4; row++) {
        coordinates->generate[row] = ZS_GENERATE_EYE_PLANE;
        coordinates->planes[row] = (zs_vec4){m[row], m[4 + row], m[8 + row], m[12 + row]};
    }
}

void use_drawn_color(Stage *stage)
{
    project_map(stage, &add_any_unit(stage, stage->map)->coordinates);
}

void use_drawn_depth(Stage *stage)
{
    zs_texture_unit *unit = add_any_unit(stage, stage->map);
    project_map(stage, &unit->coordinates);
    unit->sampler.compare = (zs_compare)((stage->round + 2) % (ZS_COMPARE_ALWAYS + 1));
}

void use_shadows(Stage *stage)
{
    stage->state.lighting.lights[0].diffuse = (zs_color){0, 0, 0, 1};
    stage->state.depth.compare = ZS_COMPARE_LESS_EQUAL;
    if (!stage->map_is_reversed)
        return;
    stage->volume.reversed = true;
    stage->volume.clip_depth = ZS_CLIP_DEPTH_ZERO;
    stage->state.depth.compare = ZS_COMPARE_GREATER_EQUAL;
}

zs_status draw_where_lit(Stage *stage, zs_context *context, zs_error *error)
{
    zs_state *state = &stage->state;
    state->lighting.lights[0].diffuse = (zs_color){0.6F, 0.6F, 0.5F, 1};
    zs_texture_unit *unit = add_unit(stage, stage->map);
    project_map(stage, &unit->coordinates);
    unit->sampler.wrap_s = unit->sampler.wrap_t = ZS_WRAP_CLAMP;
    unit->sampler.compare = state->depth.compare;
    unit->effect.channels = ZS_CHANNELS_INTENSITY;
    /* A third of the draws are opaque instead. */
    if (stage->round / 2 % 3) {
        state->alpha_test = (zs_alpha_test){ZS_COMPARE_GREATER_EQUAL, 0.1F};
        state->output.blend = zs_blend_additive();
    }
    const zs_status status = zs_set_state(context, state, error);
    return status == ZS_OK ? zs_draw(context, &stage->draw, error) : status;
}
