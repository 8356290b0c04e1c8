/* A few vertices are spelled out by the input, and many are grown from one byte of it. */
#include "draw_arrays.h"

#include <stdlib.h>
#include <string.h>

#include "draw_state.h"
#include "input.h"
#include "support/random.h"

enum { SPELLED_COUNT = 8 };

static uint8_t *keep(OwnedDraw *draw, size_t size)
{
    return draw->blocks[draw->block_count++] = noise(size + (draw->desc.lasting ? 16 : 0));
}

static uint32_t component_bytes(zs_component_type type)
{
    return type == ZS_UNORM8 ? 1 : type == ZS_FLOAT64 ? sizeof(double) : sizeof(float);
}

/* Now and then past what the pipeline copies, or fits in one chunk. */
static uint32_t any_count(void)
{
    const uint8_t code = byte();
    if (code < 200)
        return (code + 3U) % (SPELLED_COUNT + 1);
    return code < 252 ? 3 * (code - 197U) : (code - 251U) * 800;
}

/* A walk, so that short steps make a mesh of small triangles. */
static double next_value(Random *random, double *place, double step, bool wild)
{
    *place += random_real(random, -step, step) - *place * step / 2;
    return wild && random_int(random, 0, 40) == 0 ? real_of((uint8_t)random_bits(random)) : *place;
}

static void fill_attribute(uint8_t *data, const zs_attribute *attribute, size_t count,
                           size_t components, size_t stride)
{
    const uint8_t style = count > SPELLED_COUNT ? byte() : 0;
    Random random = {style};
    double places[5] = {0, 0, 0, 1, 0};
    for (size_t i = 0; i < count * components; i++) {
        const size_t component = i % components;
        const double value = count > SPELLED_COUNT ? next_value(&random, &places[component],
                                                                1.0 / (1 << style % 6), style > 200)
                                                   : real() + (component == 3);
        uint8_t *vertex = data + i / components * stride;
        if (attribute->type == ZS_FLOAT64)
            memcpy(vertex + component * sizeof value, &value, sizeof value);
        else
            memcpy(vertex + component * sizeof(float), &(float){(float)value}, sizeof(float));
    }
}

static void make_attribute(OwnedDraw *draw, zs_attribute *attribute, size_t components)
{
    const uint8_t layout = byte();
    if (layout % 4 == 3) {
        attribute->components = choice(5);
        attribute->type = choice(ZS_UNORM8 + 1);
        attribute->stride = flag() ? byte() * 2U : 0;
    }
    attribute->constant = layout >= 240;
    components = attribute->components ? attribute->components : components;
    const size_t size = components * (attribute->type == ZS_UNORM8    ? 1
                                      : attribute->type == ZS_FLOAT64 ? 8
                                                                      : 4);
    const size_t stride = attribute->stride ? attribute->stride : size;
    const size_t count = attribute->constant ? 1 : draw->desc.vertex_count;
    const size_t misalignment = layout / 4 % 4;
    uint8_t *data = keep(draw, misalignment + (count ? (count - 1) * stride + size : 0));
    if (attribute->type != ZS_UNORM8)
        fill_attribute(data + misalignment, attribute, count, components, stride);
    attribute->data = data + misalignment;
}

/* As with the fields of one struct: `part` is the last component of each position. */
static void share_array(const zs_attribute *positions, zs_attribute *part)
{
    const uint32_t components = positions->components ? positions->components : 3;
    const uint32_t bytes = component_bytes(positions->type);
    *part = *positions;
    part->data = (const uint8_t *)positions->data + (size_t)(components - 1) * bytes;
    part->components = 1;
    part->stride = positions->stride ? positions->stride : components * bytes;
}

static void make_indices(OwnedDraw *draw)
{
    zs_draw_desc *desc = &draw->desc;
    desc->index_type = choice(ZS_INDEX_UINT16 + 1);
    desc->index_count = any_count();
    const bool narrow = desc->index_type == ZS_INDEX_UINT16;
    void *indices = keep(draw, (size_t)desc->index_count * (narrow ? 2 : 4));
    const uint8_t style = byte();
    const uint32_t limit = desc->vertex_count + (style == UINT8_MAX || !desc->vertex_count);
    /* Which call a bad index in lasting arrays fails is not promised. */
    desc->lasting &= limit == desc->vertex_count;
    Random random = {style};
    for (uint32_t i = 0; i < desc->index_count; i++) {
        const uint32_t nearby = style + i / 3 + (uint32_t)random_int(&random, 0, 3);
        const uint32_t index = (style % 4 == 3 ? (uint32_t)random_bits(&random) : nearby) % limit;
        if (narrow)
            ((uint16_t *)indices)[i] = (uint16_t)index;
        else
            ((uint32_t *)indices)[i] = index;
    }
    desc->indices = indices;
}

static void make_edge_flags(OwnedDraw *draw)
{
    const size_t count = draw->desc.indices ? draw->desc.index_count : draw->desc.vertex_count;
    uint8_t *flags = keep(draw, count);
    for (size_t i = 0; i < count; i++)
        flags[i] &= 0x81;
    draw->desc.edge_flags = flags;
}

void make_draw(OwnedDraw *draw)
{
    static const size_t default_components[] = {3, 3, 4, 2, 4, 4, 3, 2, 2, 2, 1};
    *draw = (OwnedDraw){0};
    zs_draw_desc *desc = &draw->desc;
    zs_attribute *const attributes[] = {
        &desc->positions,         &desc->normals,       &desc->colors,
        &desc->texcoords,         &desc->tangents,      &desc->back_colors,
        &desc->specular_colors,   desc->more_texcoords, desc->more_texcoords + 1,
        desc->more_texcoords + 2, &desc->fog_distances};
    desc->primitive = choice(ZS_POINTS + 1);
    desc->vertex_count = any_count();
    const uint8_t usual = byte();
    const uint8_t rare = flag() ? byte() : 0;
    const uint8_t extras = byte();
    const uint32_t present = usual % 128U | rare % 16U << 7;
    desc->lasting = rare >= 128;
    for (int i = 0; i < 11; i++)
        if (i ? present >> i & 1 : usual < 248)
            make_attribute(draw, attributes[i], default_components[i]);
    if (extras % 8 == 7 && desc->positions.data)
        share_array(&desc->positions, attributes[1 + byte() % 10]);
    if (extras & 8)
        make_indices(draw);
    if (extras & 16)
        make_edge_flags(draw);
    if (extras >= 192)
        change_matrix(&desc->model);
    desc->first_id = extras & 32 ? integer() : 0;
}

void free_draw(OwnedDraw *draw)
{
    for (size_t i = 0; i < draw->block_count; i++)
        free(draw->blocks[i]);
}
