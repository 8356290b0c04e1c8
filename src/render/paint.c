/* Turns a look and a material into the state and the draw of one part. */
#include "paint.h"

#include <string.h>

#include "passes.h"
#include "render/lighting/lights.h"
#include "render/lighting/physical.h"
#include "scene/identify.h"
#include "settings/color.h"
#include "sort.h"
#include "system/fail.h"

/* For a model with no colour of its own: it stands out on white and on black. */
static const zs_color clay = {0.47F, 0.53F, 0.62F, 1};
static const zs_color sheen = {0.10F, 0.10F, 0.10F, 1};
static const float sheen_exponent = 40;

zs_status submit(const Painter *painter, const zs_state *state, const zs_draw_desc *draw)
{
    const zs_status status = zs_set_state(painter->context, state, painter->error);
    return status == ZS_OK ? zs_draw(painter->context, draw, painter->error) : status;
}

bool look_has_outline(const Look *look)
{
    return look->style.value == STYLE_HIDDEN_LINE || look->style.value == STYLE_EDGES;
}

static zs_polygon_offset polygon_offset(const View *view, double factor, double units)
{
    const double away = view_nearer_is_greater(view) ? -1 : 1;
    const bool used = factor != 0 || units != 0;
    return (zs_polygon_offset){used, used, used, (float)(away * factor), (float)(away * units)};
}

zs_polygon_offset surface_offset(const Painter *painter, const Look *look)
{
    const double *offset = look->polygon_offset.values;
    if (!look_has_outline(look) || painter->for_data)
        return polygon_offset(painter->view, offset[0], offset[1]);
    return polygon_offset(painter->view, offset[0] + 1 + look->line_width.value / 2, offset[1] + 2);
}

void accept_equal_depth(zs_depth *depth)
{
    if (depth->compare == ZS_COMPARE_LESS)
        depth->compare = ZS_COMPARE_LESS_EQUAL;
    if (depth->compare == ZS_COMPARE_GREATER)
        depth->compare = ZS_COMPARE_GREATER_EQUAL;
}

void prepare_subject(const Painter *painter, const Instance *instance, Subject *subject)
{
    const View *view = painter->view;
    subject->instance = instance;
    subject->triangles = NULL;
    subject->triangle_count = 0;
    subject->look = view_look(view, instance);
    subject->state = view_state(view);
    const Look *look = &subject->look;
    zs_state *state = &subject->state;

    zs_vec4 planes[ZS_MAX_CLIP_PLANES];
    state_set_planes(state, planes, view_planes(view, painter->scene, instance, planes));
    if (!painter->for_data && look->lighting.value != LIGHTING_OFF)
        state->lighting = view_lighting(painter->scene, view);
    const double *offset = look->polygon_offset.values;
    state->raster =
        (zs_raster){.cull = (zs_cull)look->cull.value,
                    .clockwise = view_mirrors(view, &instance->world),
                    .offset = polygon_offset(view, offset[0], offset[1]),
                    .shading = look->lighting.value == LIGHTING_PIXEL ? ZS_SHADING_PER_PIXEL
                                                                      : ZS_SHADING_GOURAUD,
                    .line_width = (float)look->line_width.value,
                    .point_size = (float)look->point_size.value,
                    .line_stipple = look->stipple.given,
                    .line_pattern = (uint16_t)look->stipple.value,
                    .line_repeat = (uint32_t)look->stipple_repeat.value};
    if (look->depth_test.value == DEPTH_TEST_NEARER_OR_EQUAL)
        accept_equal_depth(&state->depth);
    if (look->depth_test.value == DEPTH_TEST_OFF)
        state->depth.compare = ZS_COMPARE_ALWAYS;
    state->output.keep_channels = painter->for_data ? ZS_ALL_CHANNELS : 0;
}

zs_draw_desc part_geometry(const Instance *instance, uint32_t part)
{
    const zs_model *model = instance->asset->model;
    zs_draw_desc draw = zs_model_part_draw(model, part);
    draw.model = instance->world;
    draw.first_id = instance->first_id + (int32_t)part_first_id(model, &model->parts[part]);
    return draw;
}

void paint_unlit(const zs_color *color, zs_state *state, zs_draw_desc *draw)
{
    state->lighting.enabled = false;
    state->raster.shading = ZS_SHADING_GOURAUD;
    draw->normals = draw->tangents = (zs_attribute){0};
    if (!draw->colors.data)
        draw->colors = (zs_attribute){.data = color, .constant = true};
}

void paint_plain(const Subject *subject, const zs_color *color, zs_state *state, zs_draw_desc *draw)
{
    draw->colors = draw->texcoords = draw->tangents = (zs_attribute){0};
    state->lighting.material = (zs_material){
        .ambient = *color, .diffuse = *color, .specular = sheen, .shininess = sheen_exponent};
    if (!subject->state.lighting.enabled)
        paint_unlit(color, state, draw);
}

zs_cull part_cull(const Subject *subject, uint32_t part)
{
    const zs_model *model = subject->instance->asset->model;
    const Look *look = &subject->look;
    const bool shows_inside = look->style.value == STYLE_WIRE ||
                              look->style.value == STYLE_POINTS ||
                              subject->state.transform.clip_plane_count > 0;
    return !look->cull.given && !shows_inside &&
                   model->surfaces[model->parts[part].material].single_sided
               ? ZS_CULL_BACK
               : (zs_cull)look->cull.value;
}

static const zs_model_material *material_of(const Subject *subject, uint32_t part)
{
    const zs_model *model = subject->instance->asset->model;
    return &model->materials[model->parts[part].material];
}

static bool is_triangles(const Subject *subject, uint32_t part)
{
    return subject->instance->asset->model->parts[part].primitive == ZS_TRIANGLES;
}

/* Whether the part shows as lines in ink, without its material. */
static bool is_inked(const Subject *subject, uint32_t part)
{
    const int32_t style = subject->look.style.value;
    return is_triangles(subject, part) && (style == STYLE_WIRE || style == STYLE_HIDDEN_LINE);
}

static double look_opacity(const Look *look)
{
    return look->opacity.value * (look->color.given ? look->color.values[3] : 1);
}

bool part_is_blended(const Painter *painter, const Subject *subject, uint32_t part)
{
    if (painter->for_data ||
        (subject->look.style.value == STYLE_HIDDEN_LINE && is_triangles(subject, part)))
        return false;
    const bool own = !subject->look.color.given && !is_inked(subject, part);
    return look_opacity(&subject->look) < 1 ||
           (own && material_of(subject, part)->alpha_mode == ZS_ALPHA_BLEND);
}

zs_color ink_of(const Painter *painter, const Look *look)
{
    return linear_color(look->color.given ? look->color.values
                                          : ink_on(painter->view->settings.background.values));
}

/* Null unless the part is drawn by the physical material that its file gives. */
static const zs_model_surface *physical_surface(const Subject *subject, uint32_t part)
{
    const zs_model *model = subject->instance->asset->model;
    const zs_model_surface *surface = &model->surfaces[model->parts[part].material];
    const bool is_used = surface->workflow != ZS_WORKFLOW_BLINN_PHONG &&
                         subject->state.raster.shading == ZS_SHADING_PER_PIXEL &&
                         !subject->look.color.given && !is_inked(subject, part);
    return is_used ? surface : NULL;
}

/* The part's material, with what the look changes. Its alpha is as yet without the look's. */
static zs_model_material choose_material(const Painter *painter, const Subject *subject,
                                         uint32_t part)
{
    const zs_model *model = subject->instance->asset->model;
    const bool is_lit = is_triangles(subject, part)
                            ? !is_inked(subject, part)
                            : model->normals && model->triangle_count + model->line_count == 0;
    zs_model_material material = *material_of(subject, part);
    const zs_model_surface *surface = physical_surface(subject, part);
    if (surface && is_lit)
        material.color = surface->base_color;
    if (subject->look.color.given || is_inked(subject, part) ||
        (material.is_default && !material.vertex_colors && !material.color_map.image)) {
        material = (zs_model_material){.color = ink_of(painter, &subject->look),
                                       .specular = sheen,
                                       .shininess = sheen_exponent};
        if (is_lit && !subject->look.color.given)
            material.color = clay;
    }
    if (material.alpha_mode == ZS_ALPHA_OPAQUE)
        material.color.a = 1;
    material.unlit |= !is_lit || !subject->state.lighting.enabled;
    return material;
}

static void apply_material(const Painter *painter, const Asset *asset, uint32_t part,
                           const zs_model_material *m, zs_state *state, zs_draw_desc *draw)
{
    const bool opaque = m->alpha_mode == ZS_ALPHA_OPAQUE;
    const bool colors_count = !painter->for_data || !opaque;
    if (!m->vertex_colors || !colors_count)
        draw->colors = (zs_attribute){0};
    if (draw->colors.data && opaque) {
        draw->colors.stride = draw->colors.stride ? draw->colors.stride : 4 * sizeof(float);
        draw->colors.components = 3;
    }
    const zs_model_surface *own = &asset->model->surfaces[asset->model->parts[part].material];
    if (colors_count && draw->texcoords.data && (m->color_map.image || m->normal_map.image))
        state->texturing = (zs_texturing){.color = asset_sampler(asset, &own->color_map, true),
                                          .channels = opaque ? ZS_CHANNELS_RGB : ZS_CHANNELS_RGBA,
                                          .matrix = m->texture_matrix};
    if (colors_count && draw->texcoords.data && m->normal_map.image)
        state->texturing.normal_map = asset_sampler(asset, &own->normal_map, false);
    state->lighting.material =
        (zs_material){m->color, m->color, m->specular, m->emission, .shininess = m->shininess};
    if (m->unlit)
        paint_unlit(&m->color, state, draw);
    if (m->alpha_mode == ZS_ALPHA_MASK)
        state->alpha_test = (zs_alpha_test){ZS_COMPARE_GREATER_EQUAL, m->alpha_cutoff};
    else if (m->alpha_mode == ZS_ALPHA_BLEND)
        state->alpha_test = (zs_alpha_test){ZS_COMPARE_GREATER, 0};
}

/* A small draw copies every array that it has. */
static void drop_unused_arrays(const zs_texturing *texturing, zs_draw_desc *draw)
{
    if (texturing->unit_count)
        return;
    draw->more_texcoords[0] = (zs_attribute){0};
    if (!texturing->color.texture && !texturing->normal_map.texture)
        draw->texcoords = draw->tangents = (zs_attribute){0};
}

/* Vertex colours bring their own alpha, so the opacity goes into a copy of them. */
static zs_status fade_colors(const Painter *painter, float opacity, zs_draw_desc *draw)
{
    zs_color *faded = scratch_reserve(&painter->memory->colors, draw->vertex_count * sizeof *faded);
    if (!faded)
        return FAIL_MEMORY(painter->error);
    const zs_attribute colors = draw->colors;
    const uint32_t *indices = draw->indices;
    for (uint32_t i = 0; i < (indices ? draw->index_count : draw->vertex_count); i++) {
        const size_t vertex = indices ? indices[i] : i;
        memcpy(&faded[vertex],
               (const char *)colors.data + vertex * (colors.stride ? colors.stride : sizeof *faded),
               sizeof *faded);
        faded[vertex].a = opacity * (colors.components == 3 ? 1 : faded[vertex].a);
    }
    draw->colors = (zs_attribute){.data = faded};
    return ZS_OK;
}

void enable_blending(zs_state *state)
{
    state->output.blend = zs_blend_over();
    state->depth.read_only = true;
}

static zs_status submit_blended(const Painter *painter, const Subject *subject, zs_state *state,
                                zs_draw_desc *draw)
{
    const float opacity = (float)look_opacity(&subject->look);
    zs_status status = subject->triangles ? select_triangles(painter, subject, draw) : ZS_OK;
    enable_blending(state);
    state->alpha_test.reference *= opacity;
    if (status == ZS_OK && draw->colors.data && !draw->colors.constant && opacity < 1)
        status = fade_colors(painter, opacity, draw);
    if (status == ZS_OK && !subject->triangles && draw->primitive == ZS_TRIANGLES &&
        state->raster.front_mode == ZS_POLYGON_FILL)
        status = sort_triangles(painter, draw);
    return status == ZS_OK ? submit(painter, state, draw) : status;
}

/* What passes the alpha test is opaque, whatever alpha it passed with. */
static zs_status submit_masked(const Painter *painter, zs_state *state, const zs_draw_desc *draw)
{
    zs_status status = ZS_OK;
    if (painter->view->settings.background.values[3] < 1) {
        zs_state alpha_only = *state;
        alpha_only.output =
            (zs_output){.logic_op = ZS_LOGIC_SET, .keep_channels = ZS_RED | ZS_GREEN | ZS_BLUE};
        alpha_only.depth.read_only = true;
        status = submit(painter, &alpha_only, draw);
    }
    state->output.keep_channels = ZS_ALPHA;
    return status == ZS_OK ? submit(painter, state, draw) : status;
}

static zs_status apply_style(const Painter *painter, const Subject *subject, uint32_t part,
                             zs_state *state, zs_draw_desc *draw)
{
    const Look *look = &subject->look;
    zs_raster *raster = &state->raster;
    raster->cull = part_cull(subject, part);
    if (look->style.value == STYLE_WIRE)
        raster->front_mode = raster->back_mode = ZS_POLYGON_LINE;
    if (look->style.value == STYLE_POINTS)
        raster->front_mode = raster->back_mode = ZS_POLYGON_POINT;
    if (look->style.value != STYLE_WIRE)
        draw->edge_flags = NULL;
    raster->offset = surface_offset(painter, look);
    if (look->style.value == STYLE_FLAT && !painter->for_data)
        return asset_use_facets(subject->instance->asset, part, draw, painter->error);
    return ZS_OK;
}

zs_status paint_part(const Painter *painter, const Subject *subject, uint32_t part)
{
    zs_state state = subject->state;
    zs_draw_desc draw = part_geometry(subject->instance, part);
    const bool triangles = is_triangles(subject, part);
    const zs_status status = triangles ? apply_style(painter, subject, part, &state, &draw) : ZS_OK;
    const float opacity = (float)look_opacity(&subject->look);
    if (status != ZS_OK || opacity == 0)
        return status;
    const bool blended = part_is_blended(painter, subject, part);
    zs_model_material material = choose_material(painter, subject, part);
    if (triangles && subject->look.style.value == STYLE_HIDDEN_LINE)
        material.color = background_color(painter->view->settings.background.values);
    if (blended)
        material.color.a *= opacity;
    apply_material(painter, subject->instance->asset, part, &material, &state, &draw);
    if (state.lighting.enabled && physical_surface(subject, part))
        apply_physical(painter, subject->instance->asset, part, &state);
    drop_unused_arrays(&state.texturing, &draw);
    if (blended)
        return submit_blended(painter, subject, &state, &draw);
    if (material.alpha_mode == ZS_ALPHA_MASK && !painter->for_data)
        return submit_masked(painter, &state, &draw);
    return submit(painter, &state, &draw);
}
