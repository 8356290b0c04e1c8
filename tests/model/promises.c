/* What model.h promises of every model, checked for the tests and the fuzzers. */
#include "promises.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static bool are_finite(const float *values, size_t count)
{
    for (size_t i = 0; values && i < count; i++)
        if (!isfinite(values[i]))
            return false;
    return true;
}

static bool are_unit(const float *values, size_t count, size_t stride)
{
    for (size_t i = 0; values && i < count; i++, values += stride)
        if (!(fabsf(values[0] * values[0] + values[1] * values[1] + values[2] * values[2] - 1) <
              1e-4F))
            return false;
    return true;
}

static bool are_below(const uint32_t *indices, size_t count, uint32_t limit)
{
    for (size_t i = 0; i < count; i++)
        if (indices[i] >= limit)
            return false;
    return true;
}

static bool is_printable(const char *text)
{
    for (; *text; text++)
        if ((uint8_t)*text < ' ' || *text == 0x7F)
            return false;
    return true;
}

static bool is_valid_material(const zs_model *model, const zs_model_material *material)
{
    const zs_color colors[] = {material->color, material->specular, material->emission};
    for (int i = 0; i < 3; i++)
        if (!isfinite(colors[i].r + colors[i].g + colors[i].b + colors[i].a))
            return false;
    for (int i = 0; i < 16; i++)
        if (!isfinite(material->texture_matrix.m[i]))
            return false;
    return is_printable(material->name) && material->shininess >= 1 &&
           (model->colors || !material->vertex_colors) &&
           (model->texcoords || !(material->color_map.image || material->normal_map.image));
}

static bool is_valid_texture(const zs_model *model, const zs_model_texture *texture)
{
    for (int i = 0; i < 16; i++)
        if (!isfinite(texture->matrix.m[i]))
            return false;
    const zs_image *image = texture->map.image;
    return !image || (image >= model->images && image < model->images + model->image_count &&
                      (texture->texcoord_set ? model->second_texcoords : model->texcoords));
}

static bool is_valid_surface(const zs_model *model, const zs_model_surface *surface)
{
    const zs_model_texture *maps[] = {&surface->color_map,
                                      &surface->emission_map,
                                      &surface->normal_map,
                                      &surface->metallic_roughness_map,
                                      &surface->specular_glossiness_map,
                                      &surface->occlusion_map,
                                      &surface->transmission_map};
    for (size_t i = 0; i < sizeof maps / sizeof maps[0]; i++)
        if (!is_valid_texture(model, maps[i]))
            return false;
    const float factors[] = {surface->metallic,           surface->roughness,
                             surface->glossiness,         surface->normal_scale,
                             surface->occlusion_strength, surface->transmission,
                             surface->emission.r,         surface->base_color.a};
    return are_finite(factors, sizeof factors / sizeof *factors);
}

static const char *broken_by_parts(const zs_model *model)
{
    uint32_t next[ZS_POINTS + 1] = {0};
    uint32_t edge_count = 0;
    for (uint32_t i = 0; i < model->part_count; i++) {
        const zs_model_part *part = &model->parts[i];
        if (part->count == 0 || part->first != next[part->primitive] ||
            part->first_edge != edge_count)
            return "parts follow each other";
        next[part->primitive] += part->count;
        edge_count += part->edge_count;
        if (part->object >= model->object_count || !is_printable(model->object_names[part->object]))
            return "objects have printable names";
        if (part->material >= model->material_count ||
            !is_valid_material(model, &model->materials[part->material]) ||
            !is_valid_surface(model, &model->surfaces[part->material]))
            return "materials are valid";
        const zs_draw_desc draw = zs_model_part_draw(model, i);
        if (!are_below(draw.indices, draw.index_count, draw.vertex_count))
            return "indices are in range";
    }
    const bool is_covered =
        next[ZS_TRIANGLES] == model->triangle_count && next[ZS_LINES] == model->line_count &&
        next[ZS_POINTS] == model->point_count && edge_count == model->edge_count;
    return model->part_count && is_covered ? NULL : "parts cover every primitive";
}

const char *broken_promise(const zs_model *model)
{
    const size_t count = model->vertex_count;
    if (!are_finite(model->positions, 3 * count) || !are_finite(model->colors, 4 * count) ||
        !are_finite(model->texcoords, 2 * count) ||
        !are_finite(model->second_texcoords, 2 * count) ||
        !isfinite(model->bounds.max.x - model->bounds.min.x))
        return "numbers are finite";
    if (!are_unit(model->normals, count, 3) || !are_unit(model->tangents, count, 4))
        return "normals and tangents have unit length";
    if (!are_below(model->edges, 2 * (size_t)model->edge_count, model->vertex_count))
        return "edges are in range";
    return broken_by_parts(model);
}

static void require(const char *broken)
{
    if (broken) {
        (void)fprintf(stderr, "broken promise: %s\n", broken);
        abort();
    }
}

static void check_message(void *user, const char *message)
{
    (void)user;
    require(message[0] && is_printable(message) ? NULL : "a message is one printable line");
}

void parse_or_refuse(const void *data, size_t size, const char *path)
{
    const zs_load_desc desc = {.warn = check_message, .confine = true, .threads = 1};
    zs_model *model = NULL;
    zs_error error = {0};
    if (zs_model_parse(data, size, path, &desc, &model, &error) != ZS_OK ||
        zs_model_find_edges(model, 0, &error) != ZS_OK)
        check_message(NULL, error.message);
    else
        require(broken_promise(model));
    zs_model_destroy(model);
}
