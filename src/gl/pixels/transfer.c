/* Scale, bias and the pixel maps, applied to pixels on their way in and out. */
#include "transfer.h"

#include <stdlib.h>

#include "gl/number.h"
#include "layout.h"

enum { DEPTH_CHANNEL = 4 };

static const PixelMap *map_named(const Context *gl, GLenum name)
{
    return &gl->pixel_maps[name - GL_PIXEL_MAP_I_TO_I];
}

/* The size of an index's map is a power of two. */
static float look_up_index(const PixelMap *map, GLint index)
{
    return map->values[index & (map->size - 1)];
}

static GLint shift_index(const PixelGroup *modes, double index)
{
    int shift = (int)clamp_real(modes->index_shift, -64, 64);
    double shifted = fmod(floor(ldexp(index, shift)), 0x1p32) + modes->index_offset;
    return (GLint)(uint32_t)(int64_t)clamp_real(shifted, -0x1p33, 0x1p33);
}

static GLint transfer_stencil(const Context *gl, double index)
{
    GLint shifted = shift_index(&gl->state.pixel, index);
    if (!gl->state.pixel.map_stencil)
        return shifted;
    return nearest_int(look_up_index(map_named(gl, GL_PIXEL_MAP_S_TO_S), shifted));
}

static double transfer_depth(const Context *gl, double depth)
{
    const PixelGroup *modes = &gl->state.pixel;
    return clamp_unit(depth * modes->scale[DEPTH_CHANNEL] + modes->bias[DEPTH_CHANNEL]);
}

bool changes_values(const Context *gl, zs_buffer buffer)
{
    const PixelGroup *modes = &gl->state.pixel;
    if (buffer == ZS_BUFFER_DEPTH)
        return modes->scale[DEPTH_CHANNEL] != 1 || modes->bias[DEPTH_CHANNEL] != 0;
    if (buffer == ZS_BUFFER_STENCIL)
        return modes->index_shift || modes->index_offset || modes->map_stencil;
    for (int i = 0; i < 4; i++)
        if (modes->scale[i] != 1 || modes->bias[i] != 0)
            return true;
    return modes->map_color;
}

static void transfer_colors(const Context *gl, Float4 *colors, int32_t count)
{
    const PixelGroup *modes = &gl->state.pixel;
    for (int32_t x = 0; x < count; x++) {
        for (GLenum i = 0; i < 4; i++) {
            const PixelMap *map = map_named(gl, GL_PIXEL_MAP_R_TO_R + i);
            double value = clamp_unit(colors[x][i] * modes->scale[i] + modes->bias[i]);
            colors[x][i] =
                modes->map_color ? map->values[nearest_int(value * (map->size - 1))] : (float)value;
        }
    }
}

static void look_up_colors(const Context *gl, const double *indices, int32_t count, Float4 *colors)
{
    for (int32_t x = 0; x < count; x++) {
        const GLint index = shift_index(&gl->state.pixel, indices[x]);
        for (GLenum i = 0; i < 4; i++)
            colors[x][i] = look_up_index(map_named(gl, GL_PIXEL_MAP_I_TO_R + i), index);
    }
}

bool unpack_row(Context *gl, const Image *image, int32_t y, uint8_t *rgba)
{
    const bool is_indexed = image->format == GL_COLOR_INDEX;
    if (!is_indexed && !changes_values(gl, ZS_BUFFER_COLOR) && load_color_bytes(image, y, rgba))
        return true;
    Float4 *colors =
        scratch_memory(gl, SCRATCH_ROW, (size_t)image->width, sizeof *colors + sizeof(double));
    if (!colors)
        return false;
    if (is_indexed) {
        double *indices = (double *)(colors + image->width);
        load_values(image, y, false, indices);
        look_up_colors(gl, indices, image->width, colors);
    } else {
        load_colors(image, y, colors);
        transfer_colors(gl, colors, image->width);
    }
    for (int32_t i = 0; i < 4 * image->width; i++)
        rgba[i] = unit_to_byte(colors[i / 4][i % 4]);
    return true;
}

/* After the transfer modes, if asked. They last until the next row. Null if memory ran out. */
static const double *value_row(Context *gl, const Image *image, int32_t y, zs_buffer buffer,
                               bool transfers)
{
    double *values = scratch_memory(gl, SCRATCH_ROW, (size_t)image->width, sizeof *values);
    if (!values)
        return NULL;
    load_values(image, y, buffer == ZS_BUFFER_DEPTH, values);
    for (int32_t x = 0; transfers && x < image->width; x++)
        values[x] = buffer == ZS_BUFFER_DEPTH ? transfer_depth(gl, values[x])
                                              : transfer_stencil(gl, values[x]);
    return values;
}

const double *unpack_depth_row(Context *gl, const Image *image, int32_t y)
{
    return value_row(gl, image, y, ZS_BUFFER_DEPTH, true);
}

static bool unpack_value_row(Context *gl, const Image *image, int32_t y, zs_buffer buffer,
                             zs_depth_format format, void *row)
{
    const double *values = value_row(gl, image, y, buffer, true);
    for (int32_t x = 0; values && x < image->width; x++) {
        if (buffer == ZS_BUFFER_DEPTH)
            ((uint32_t *)row)[x] = zs_depth_encode(format, values[x]);
        else
            ((uint8_t *)row)[x] = (uint8_t)(GLint)values[x];
    }
    return values != NULL;
}

void *unpack_image(Context *gl, const Image *image, zs_buffer buffer, zs_depth_format format)
{
    const size_t stride = region_bytes(buffer, (zs_rect){0, 0, image->width, 1});
    uint8_t *rows = malloc(stride * (size_t)image->height);
    bool complete = require(gl, rows != NULL, GL_OUT_OF_MEMORY);
    for (int32_t y = 0; complete && y < image->height; y++) {
        uint8_t *row = rows + (size_t)y * stride;
        complete = buffer == ZS_BUFFER_COLOR ? unpack_row(gl, image, y, row)
                                             : unpack_value_row(gl, image, y, buffer, format, row);
    }
    if (complete)
        return rows;
    free(rows);
    return NULL;
}

static void pack_colors(Context *gl, const uint8_t *rgba, bool from_framebuffer, const Image *image,
                        zs_rect place, void *memory)
{
    const bool transfers = from_framebuffer && changes_values(gl, ZS_BUFFER_COLOR);
    const bool sums =
        from_framebuffer && (image->format == GL_LUMINANCE || image->format == GL_LUMINANCE_ALPHA);
    Float4 *colors = scratch_memory(gl, SCRATCH_ROW, (size_t)place.width, sizeof *colors);
    for (int32_t y = 0; colors && y < place.height; y++, rgba += 4 * (size_t)place.width) {
        if (!transfers && store_color_bytes(image, memory, place.x, place.y + y, place.width, rgba))
            continue;
        for (int32_t i = 0; i < 4 * place.width; i++)
            colors[i / 4][i % 4] = from_ubyte(rgba[i]);
        if (transfers)
            transfer_colors(gl, colors, place.width);
        for (int32_t x = 0; sums && x < place.width; x++)
            colors[x][0] += colors[x][1] + colors[x][2];
        store_colors(image, memory, place.x, place.y + y, place.width, colors);
    }
}

void pack_snapshot(Context *gl, const Snapshot *snapshot, bool from_framebuffer, const Image *image,
                   void *memory)
{
    const zs_rect place = snapshot->place;
    if (!snapshot->memory)
        return;
    if (snapshot->image.format == GL_RGBA) {
        pack_colors(gl, snapshot->memory, from_framebuffer, image, place, memory);
        return;
    }
    const bool depths = snapshot->image.format == GL_DEPTH_COMPONENT;
    for (int32_t y = 0; y < place.height; y++) {
        const double *values =
            value_row(gl, &snapshot->image, y, depths ? ZS_BUFFER_DEPTH : ZS_BUFFER_STENCIL,
                      from_framebuffer);
        if (values)
            store_values(image, memory, (zs_rect){place.x, place.y + y, place.width, 1}, depths,
                         values);
    }
}
