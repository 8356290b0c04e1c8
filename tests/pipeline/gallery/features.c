/* Each feature of the pipeline, with random parameters. One random number a statement, because C
 * does not order the parts of an expression. */
#include <math.h>

#include "stage.h"
#include "units.h"

static void use_lines(Stage *stage)
{
    stage->draw.primitive = (zs_primitive)(ZS_LINES + choose(stage, 2));
}

static void use_points(Stage *stage)
{
    stage->draw.primitive = ZS_POINTS;
}

static void use_connected(Stage *stage)
{
    stage->draw.primitive = (zs_primitive)(ZS_TRIANGLE_STRIP + choose(stage, 4));
    stage->draw.indices = NULL;
    stage->draw.index_count = 0;
    stage->draw.vertex_count = stage->round % 4 ? 12 : 4;
}

static void use_culling(Stage *stage)
{
    stage->state.raster.cull = (zs_cull)(ZS_CULL_BACK + choose(stage, 1));
    stage->state.raster.clockwise = one_in(stage, 3);
}

static void use_planes(Stage *stage)
{
    zs_transform *transform = &stage->state.transform;
    transform->clip_plane_count = 1 + choose(stage, ZS_MAX_CLIP_PLANES - 1);
    for (uint32_t i = 0; i < transform->clip_plane_count; i++) {
        const zs_vec3 normal = random_vec3(&stage->random, 1);
        transform->clip_planes[i] = (zs_vec4){normal.x, normal.y, normal.z, 4 * normal.z + 1.2};
    }
}

static void use_framing(Stage *stage)
{
    const zs_vec3 shift = random_vec3(&stage->random, 40);
    const int32_t x = (int32_t)shift.x;
    const int32_t y = (int32_t)shift.y;
    stage->state.transform.viewport = (zs_rect){x, y, 250 + (int32_t)shift.z, 171};
    stage->state.raster.scissor = (zs_scissor){one_in(stage, 2), {30 + y, 20 - x, 201, 111}};
    stage->volume.orthographic = one_in(stage, 2);
}

static void use_flat(Stage *stage)
{
    stage->state.raster.shading = ZS_SHADING_FLAT;
}

static void choose_material(Stage *stage, zs_material *material)
{
    material->ambient = any_color(stage, 1);
    material->diffuse = any_color(stage, 1);
    material->specular = any_color(stage, 0.7);
    material->emission = any_color(stage, 0.2);
    material->shininess = between(stage, 1, 70);
}

static void choose_light(Stage *stage, zs_light *light, bool simple)
{
    const zs_vec3 place = random_vec3(&stage->random, 2);
    light->position = (zs_vec4){place.x, place.y, place.z + 1, !simple && one_in(stage, 2)};
    light->ambient = any_color(stage, 0.1);
    light->diffuse = any_color(stage, 0.8);
    light->specular = any_color(stage, 0.8);
    if (light->position.w == 0)
        return;
    light->attenuation[0] = 0.7F;
    light->attenuation[1] = between(stage, 0, 0.1);
    light->attenuation[2] = between(stage, 0, 0.02);
    if (one_in(stage, 2)) {
        light->spot_direction = (zs_vec3){-place.x, -place.y, -5};
        light->spot_cutoff_degrees = between(stage, 10, 60);
        light->spot_exponent = between(stage, 0, 12);
    }
}

static void use_lights(Stage *stage)
{
    zs_lighting *lighting = &stage->state.lighting;
    const bool simple = one_in(stage, 3); /* as most programs have it */
    lighting->enabled = true;
    lighting->light_count = simple ? 1 : 1 + choose(stage, 3);
    for (uint32_t i = 0; i < lighting->light_count; i++)
        choose_light(stage, &lighting->lights[i], simple);
    lighting->ambient = any_color(stage, 0.3);
    choose_material(stage, &lighting->material);
    choose_material(stage, &lighting->back_material);
    lighting->material.color_material = (zs_color_material)choose(stage, ZS_COLOR_UNUSED);
    lighting->back_material.color_material = lighting->material.color_material;
    lighting->sides = (zs_sides)choose(stage, ZS_SIDES_DISTINCT);
    lighting->local_viewer = !simple && one_in(stage, 2);
    lighting->separate_specular = one_in(stage, 3);
    lighting->normal_scale = one_in(stage, 4) ? 1 : 0;
}

static void use_texture(Stage *stage)
{
    zs_texturing *texturing = &stage->state.texturing;
    zs_sampler *sampler = &texturing->color;
    sampler->texture = stage->textures[choose(stage, 1)];
    sampler->mip = ZS_MIP_NONE;
    sampler->magnify = sampler->minify = one_in(stage, 3) ? ZS_FILTER_NEAREST : ZS_FILTER_LINEAR;
    if (one_in(stage, 3))
        return;
    sampler->wrap_s = (zs_wrap)choose(stage, ZS_WRAP_HALF_BORDER);
    sampler->wrap_t = (zs_wrap)choose(stage, ZS_WRAP_HALF_BORDER);
    sampler->border = any_color(stage, 1);
    texturing->mode = (zs_texture_mode)choose(stage, ZS_TEXTURE_ADD);
    texturing->channels = (zs_texture_channels)choose(
        stage, texturing->mode == ZS_TEXTURE_DECAL ? ZS_CHANNELS_RGB : ZS_CHANNELS_ALPHA);
    texturing->blend_color = any_color(stage, 1);
    texturing->matrix = zs_rotate_z(between(stage, 0, 360));
    stage->draw.texcoords.components = one_in(stage, 2) ? 4 : 2;
}

static void use_fog(Stage *stage)
{
    stage->state.fog = (zs_fog){(zs_fog_mode)(ZS_FOG_LINEAR + choose(stage, 2)), .start = 2,
                                .end = 7, .density = 0.2F};
    stage->state.fog.color = any_color(stage, 1);
    stage->state.lighting.separate_specular = false; /* Mesa fogs their sum without clamping it */
    /* All in front of the eye: OpenGL may take |z| at the vertices, before it clips. */
    stage->draw.model = zs_mat4_multiply(zs_scale((zs_vec3){1, 1, 0.25}), stage->draw.model);
}

static void use_alpha_test(Stage *stage)
{
    stage->state.alpha_test.compare = one_in(stage, 2) ? ZS_COMPARE_GREATER : ZS_COMPARE_LESS_EQUAL;
    stage->state.alpha_test.reference = between(stage, 0.3, 0.7);
}

static void use_stencil(Stage *stage)
{
    zs_stencil *stencil = &stage->state.stencil;
    stencil->compare =
        (zs_compare)(stage->round < 2 ? ZS_COMPARE_ALWAYS : ZS_COMPARE_LESS + choose(stage, 5));
    stencil->reference = (uint8_t)choose(stage, 3);
    stencil->ignore_bits = one_in(stage, 2) ? 0xFC : 0;
    stencil->keep_bits = one_in(stage, 3) ? 0x12 : 0;
    stencil->fail = (zs_stencil_op)choose(stage, ZS_STENCIL_DECREMENT_WRAP);
    stencil->depth_fail = (zs_stencil_op)choose(stage, ZS_STENCIL_DECREMENT_WRAP);
    stencil->pass = (zs_stencil_op)choose(stage, ZS_STENCIL_DECREMENT_WRAP);
}

static void use_blend(Stage *stage)
{
    zs_blend *blend = &stage->state.output.blend;
    *blend = (zs_blend){true,
                        ZS_BLEND_SOURCE_ALPHA,
                        ZS_BLEND_ONE_MINUS_SOURCE_ALPHA,
                        ZS_BLEND_SOURCE_ALPHA,
                        ZS_BLEND_ONE_MINUS_SOURCE_ALPHA,
                        ZS_EQUATION_ADD};
    stage->state.depth.read_only = one_in(stage, 2);
    if (one_in(stage, 2))
        return;
    blend->source = (zs_blend_factor)choose(stage, ZS_BLEND_SOURCE_ALPHA_SATURATE);
    blend->destination = (zs_blend_factor)choose(stage, ZS_BLEND_ONE_MINUS_DESTINATION_ALPHA);
    blend->source_alpha = (zs_blend_factor)choose(stage, ZS_BLEND_SOURCE_ALPHA_SATURATE);
    blend->destination_alpha = (zs_blend_factor)choose(stage, ZS_BLEND_ONE_MINUS_DESTINATION_ALPHA);
    blend->equation = (zs_blend_equation)choose(stage, ZS_EQUATION_MAX);
}

static void use_masks(Stage *stage)
{
    static const zs_compare compares[] = {ZS_COMPARE_LESS_EQUAL, ZS_COMPARE_ALWAYS,
                                          ZS_COMPARE_GREATER, ZS_COMPARE_NOT_EQUAL,
                                          ZS_COMPARE_GREATER_EQUAL};
    stage->state.depth.compare = compares[stage->round % 5];
    stage->state.output.keep_channels = one_in(stage, 2) ? 0 : choose(stage, ZS_ALL_CHANNELS);
    stage->state.output.keep_ids = one_in(stage, 4);
}

static void use_stipple(Stage *stage)
{
    zs_raster *raster = &stage->state.raster;
    raster->line_stipple = raster->polygon_stipple = true;
    raster->line_pattern = (uint16_t)random_bits(&stage->random);
    raster->line_repeat = 1 + choose(stage, 3);
    for (int row = 0; row < 32; row++)
        raster->polygon_pattern[row] = (uint32_t)random_bits(&stage->random);
}

static void use_offset(Stage *stage)
{
    stage->state.raster.offset =
        (zs_polygon_offset){true, true, true, .factor = between(stage, -2, 2)};
    stage->state.raster.offset.units = between(stage, -4, 4);
}

static void use_array_types(Stage *stage)
{
    stage->draw.positions = stage_attribute(stage->vertices->wide_position, 3, ZS_FLOAT64);
    stage->draw.colors =
        stage_attribute(stage->vertices->byte_color, 3 + choose(stage, 1), ZS_UNORM8);
    stage->draw.colors.constant = one_in(stage, 3);
    stage->draw.normals.constant = one_in(stage, 3);
}

static void use_prelit(Stage *stage)
{
    stage->draw.back_colors = stage_attribute(stage->vertices->byte_color, 2, ZS_UNORM8);
    stage->draw.specular_colors = stage_attribute(stage->vertices->color + 1, 3, ZS_FLOAT32);
}

static void use_outlines(Stage *stage)
{
    stage->state.raster.front_mode = (zs_polygon_mode)(ZS_POLYGON_LINE + one_in(stage, 4));
    stage->state.raster.back_mode = (zs_polygon_mode)choose(stage, ZS_POLYGON_POINT);
    for (int i = 0; i < MAX_INDICES; i++)
        stage->edge_flags[i] = !one_in(stage, 4);
    stage->draw.edge_flags = one_in(stage, 2) ? stage->edge_flags : NULL;
}

static void use_wide(Stage *stage)
{
    stage->state.raster.line_width = between(stage, 0.5, 5);
    stage->state.raster.point_size = between(stage, 0.5, 11);
}

static void use_smooth(Stage *stage)
{
    stage->state.raster.smooth_lines = stage->state.raster.smooth_points = true;
    stage->state.raster.single_sample = one_in(stage, 2);
}

static void use_per_pixel(Stage *stage)
{
    use_lights(stage);
    stage->state.raster.shading = ZS_SHADING_PER_PIXEL;
}

static void use_normal_map(Stage *stage)
{
    use_per_pixel(stage);
    stage->state.texturing.normal_map.texture = stage->textures[2];
    stage->draw.tangents = stage_attribute(stage->vertices->tangent, 4, ZS_FLOAT32);
}

static void use_mipmaps(Stage *stage)
{
    use_texture(stage);
    zs_sampler *sampler = &stage->state.texturing.color;
    sampler->texture = stage->textures[2 + choose(stage, 1)];
    sampler->mip = (zs_mip_filter)choose(stage, ZS_MIP_NEAREST);
    if (one_in(stage, 2))
        return;
    sampler->minify = (zs_filter)choose(stage, ZS_FILTER_NEAREST);
    sampler->level_count = choose(stage, 4);
    sampler->lod_bias = between(stage, -1, 2);
    sampler->lod_clamp = one_in(stage, 3);
    sampler->lod_min = 0.3F;
    sampler->lod_max = 2.6F;
    stage->state.texturing.channels = (zs_texture_channels)choose(stage, ZS_CHANNELS_INTENSITY);
}

static void use_logic(Stage *stage)
{
    stage->state.output.logic_op = (zs_logic_op)(ZS_LOGIC_CLEAR + choose(stage, 15));
}

static void use_depth_layout(Stage *stage)
{
    stage->volume.clip_depth = (zs_clip_depth)choose(stage, ZS_CLIP_DEPTH_ZERO);
    stage->volume.reversed = one_in(stage, 2);
    if (!stage->volume.orthographic && one_in(stage, 2))
        stage->volume.far_distance = INFINITY;
    stage->state.depth.range = (zs_depth_range){one_in(stage, 2), 0.9, 0.1};
    stage->state.depth.clamp = one_in(stage, 2);
}

static void use_depth_mapping(Stage *stage)
{
    stage->state.depth.mapping = (zs_depth_mapping)(ZS_MAPPING_LINEAR + choose(stage, 1));
    stage->state.depth.mapping_near = 1;
    stage->state.depth.mapping_far = 7;
}

static void use_precision(Stage *stage)
{
    stage->state.transform.precision = (zs_precision)(ZS_PRECISION_SINGLE + choose(stage, 1));
}

static void bend_vertices(const zs_vertex_batch *batch, void *user)
{
    (void)user;
    for (uint32_t i = 0; i < batch->count; i++) {
        batch->position[1][i] += 0.1F * batch->position[0][i] * batch->position[0][i];
        batch->normal[0][i] -= 0.2F;
        batch->varying[0][i] = batch->position[0][i];
        batch->varying[1][i] = (float)(batch->vertex[i] % 7) / 6;
    }
}

static void stripe_fragments(const zs_fragment_batch *batch, void *user)
{
    (void)user;
    for (uint32_t i = 0; i < batch->count; i++) {
        const float stripe = 5 * batch->varying[0][i] - floorf(5 * batch->varying[0][i]);
        batch->color[0][i] = batch->back_facing[i] ? stripe : batch->x[i] / GALLERY_WIDTH;
        batch->color[1][i] *= batch->varying[1][i];
        if (batch->discard)
            batch->discard[i] = stripe < batch->y[i] / (2 * GALLERY_HEIGHT);
    }
}

static void use_shaders(Stage *stage)
{
    stage->state.shader = (zs_shader){bend_vertices, stripe_fragments, NULL, 2, one_in(stage, 2)};
}

static void use_trilinear(Stage *stage)
{
    stage->state.texturing.color = (zs_sampler){.texture = stage->textures[2]};
    if (one_in(stage, 2))
        stage->state.texturing.matrix = zs_scale((zs_vec3){3, 2, 1});
}

static void use_transparency(Stage *stage)
{
    stage->state.output.blend = one_in(stage, 3) ? zs_blend_additive() : zs_blend_over();
    stage->state.depth.read_only = one_in(stage, 2);
}

static void use_constant_blend(Stage *stage)
{
    zs_blend *blend = &stage->state.output.blend;
    *blend = zs_blend_over();
    blend->source = (zs_blend_factor)(ZS_BLEND_CONSTANT_COLOR + choose(stage, 3));
    blend->destination = (zs_blend_factor)choose(stage, ZS_BLEND_ONE_MINUS_CONSTANT_ALPHA);
    blend->destination_alpha = (zs_blend_factor)(ZS_BLEND_CONSTANT_COLOR + choose(stage, 3));
    blend->constant = any_color(stage, 1);
}

static void use_fog_distances(Stage *stage)
{
    use_fog(stage);
    stage->state.fog.start = 0;
    stage->state.fog.end = 1.5F;
    stage->draw.fog_distances = stage_attribute(stage->vertices->color, 1, ZS_FLOAT32);
}

static void use_attenuation(Stage *stage)
{
    stage->state.raster.point_size = between(stage, 2, 14);
    stage->state.raster.point_attenuation =
        (zs_point_attenuation){{0.1F, 0.2F, between(stage, 0, 0.4)}, 1.5F, 9, 4};
}

static void use_sample_masks(Stage *stage)
{
    stage->state.raster.skip_samples = one_in(stage, 2) ? 0 : choose(stage, 15);
    stage->state.raster.alpha_to_coverage = one_in(stage, 2);
    stage->state.raster.alpha_to_one = one_in(stage, 3);
}

static void use_counting(Stage *stage)
{
    stage->state.output.count_samples = true;
    stage->state.output.keep_channels = one_in(stage, 3) ? ZS_ALL_CHANNELS : 0;
    stage->state.depth.read_only = one_in(stage, 3);
}

static void use_lasting(Stage *stage)
{
    stage->draw.lasting = true;
}

/* So near that most of a mesh is out of view, and most of its vertices need no shading. */
static void use_close_up(Stage *stage)
{
    stage->draw.model = zs_mat4_multiply(zs_scale((zs_vec3){5, 5, 1}), stage->draw.model);
}

void stage_apply(Stage *stage, Feature feature)
{
    static void (*const uses[FEATURE_COUNT])(Stage *) = {[LINES] = use_lines,
                                                         [POINTS] = use_points,
                                                         [CONNECTED] = use_connected,
                                                         [CULLING] = use_culling,
                                                         [PLANES] = use_planes,
                                                         [FRAMING] = use_framing,
                                                         [FLAT] = use_flat,
                                                         [LIGHTS] = use_lights,
                                                         [TEXTURE] = use_texture,
                                                         [FOG] = use_fog,
                                                         [ALPHA_TEST] = use_alpha_test,
                                                         [STENCIL] = use_stencil,
                                                         [BLEND] = use_blend,
                                                         [MASKS] = use_masks,
                                                         [STIPPLE] = use_stipple,
                                                         [OFFSET] = use_offset,
                                                         [ARRAY_TYPES] = use_array_types,
                                                         [PRELIT] = use_prelit,
                                                         [OUTLINES] = use_outlines,
                                                         [WIDE] = use_wide,
                                                         [SMOOTH] = use_smooth,
                                                         [PER_PIXEL] = use_per_pixel,
                                                         [NORMAL_MAP] = use_normal_map,
                                                         [MIPMAPS] = use_mipmaps,
                                                         [LOGIC] = use_logic,
                                                         [DEPTH_LAYOUT] = use_depth_layout,
                                                         [DEPTH_MAPPING] = use_depth_mapping,
                                                         [PRECISION] = use_precision,
                                                         [SHADERS] = use_shaders,
                                                         [TRILINEAR] = use_trilinear,
                                                         [TRANSPARENCY] = use_transparency,
                                                         [CONSTANT_BLEND] = use_constant_blend,
                                                         [FOG_DISTANCES] = use_fog_distances,
                                                         [ATTENUATION] = use_attenuation,
                                                         [SAMPLE_MASKS] = use_sample_masks,
                                                         [COUNTING] = use_counting,
                                                         [LASTING] = use_lasting,
                                                         [CLOSE_UP] = use_close_up,
                                                         [UNITS] = use_units,
                                                         [COMBINERS] = use_combiners,
                                                         [GENERATED] = use_generated,
                                                         [SPRITES] = use_sprites,
                                                         [CUBE] = use_cube,
                                                         [VOLUME] = use_volume,
                                                         [DRAWN_COLOR] = use_drawn_color,
                                                         [DRAWN_DEPTH] = use_drawn_depth,
                                                         [SHADOWS] = use_shadows,
                                                         [PHYSICAL] = use_physical};
    uses[feature](stage);
}
