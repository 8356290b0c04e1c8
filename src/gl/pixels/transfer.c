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

GLint transfer_stencil(const Context *gl, double index)
{
    GLint shifted = shift_index(&gl->state.pixel, index);
    if (!gl->state.pixel.map_stencil)
        return shifted;
    return nearest_int(look_up_index(map_named(gl, GL_PIXEL_MAP_S_TO_S), shifted));
}

double transfer_depth(const Context *gl, double depth)
{
    const PixelGroup *modes = &gl->state.pixel;
    return clamp_unit(depth * modes->scale[DEPTH_CHANNEL] + modes->bias[DEPTH_CHANNEL]);
}

static bool changes_colors(const PixelGroup *modes)
{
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

static void load_indexed_colors(const Context *gl, const Image *image, int32_t y, Float4 *colors)
{
    for (int32_t x = 0; x < image->width; x++) {
        GLint index = shift_index(&gl->state.pixel, load_pixel(image, x, y, false));
        for (GLenum i = 0; i < 4; i++)
            colors[x][i] = look_up_index(map_named(gl, GL_PIXEL_MAP_I_TO_R + i), index);
    }
}

static void unpack_row(const Context *gl, const Image *image, int32_t y, Float4 *colors,
                       uint8_t *rgba)
{
    if (image->format == GL_COLOR_INDEX) {
        load_indexed_colors(gl, image, y, colors);
    } else if (changes_colors(&gl->state.pixel) || !load_color_bytes(image, y, rgba)) {
        load_colors(image, y, colors);
        transfer_colors(gl, colors, image->width);
    } else {
        return;
    }
    for (int32_t i = 0; i < 4 * image->width; i++)
        rgba[i] = unit_to_byte(colors[i / 4][i % 4]);
}

uint8_t *unpack_colors(Context *gl, const Image *image)
{
    const size_t stride = 4 * (size_t)image->width;
    Float4 *colors = scratch_memory(gl, SCRATCH_ROW, (size_t)image->width, sizeof *colors);
    uint8_t *rgba = colors ? malloc(stride * (size_t)image->height) : NULL;
    if (!require(gl, rgba != NULL, GL_OUT_OF_MEMORY))
        return NULL;
    for (int32_t y = 0; y < image->height; y++)
        unpack_row(gl, image, y, colors, rgba + (size_t)y * stride);
    return rgba;
}

void pack_colors(Context *gl, const uint8_t *rgba, bool from_framebuffer, const Image *image,
                 zs_rect place, void *memory)
{
    const bool transfers = from_framebuffer && changes_colors(&gl->state.pixel);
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
