/* Reads rectangles of the framebuffer. */
#include "read.h"

#include <stdlib.h>

#include "gl/command.h"
#include "gl/framebuffers/choice.h"
#include "gl/rasterizer.h"
#include "layout.h"
#include "source.h"
#include "transfer.h"

/* Takes the codes. */
static double *decode_depths(Context *gl, uint32_t *codes, size_t count, zs_depth_format format)
{
    double *depths = malloc(count * sizeof *depths);
    if (require(gl, depths != NULL, GL_OUT_OF_MEMORY))
        for (size_t i = 0; i < count; i++)
            depths[i] = zs_depth_decode(format, codes[i]);
    free(codes);
    return depths;
}

Snapshot snapshot_of(Context *gl, void *values, zs_buffer buffer, zs_depth_format format,
                     zs_rect place)
{
    static const GLenum formats[] = {GL_RGBA, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX};
    const bool is_depth = buffer == ZS_BUFFER_DEPTH;
    if (values && is_depth)
        values = decode_depths(gl, values, (size_t)place.width * (size_t)place.height, format);
    const Image image = {place.width,
                         place.height,
                         1,
                         formats[buffer],
                         is_depth ? GL_DOUBLE : GL_UNSIGNED_BYTE,
                         {.alignment = 1},
                         .data = values};
    return (Snapshot){image, place, values};
}

Snapshot take_snapshot(Context *gl, Surface *surface, zs_buffer buffer, zs_rect rect)
{
    const zs_rect visible = surface_clip(surface, rect);
    if (visible.width == 0)
        return (Snapshot){0};
    return snapshot_of(
        gl, read_rect(gl, (Access){surface, buffer, read_side(gl)}, visible), buffer,
        surface->depth,
        (zs_rect){visible.x - rect.x, visible.y - rect.y, visible.width, visible.height});
}

/* False if the rasterizer cannot write such an image itself. */
static bool describe_region(const Surface *surface, const Image *image, zs_buffer buffer,
                            zs_region *region)
{
    static const GLenum colors[] = {[ZS_PIXEL_RGBA] = GL_RGBA,
                                    [ZS_PIXEL_BGRA] = GL_BGRA,
                                    [ZS_PIXEL_RGB] = GL_RGB,
                                    [ZS_PIXEL_BGR] = GL_BGR};
    region->stride = image_stride(image);
    region->float_depth = true;
    if (region->stride > INT32_MAX ||
        (image->store.row_length && image->store.row_length < image->width))
        return false;
    if (buffer != ZS_BUFFER_COLOR)
        return image->type == (buffer == ZS_BUFFER_DEPTH ? GL_FLOAT : GL_UNSIGNED_BYTE) &&
               !image->store.swap_bytes;
    while (region->format < LENGTH(colors) && colors[region->format] != image->format)
        region->format++;
    return region->format < LENGTH(colors) && is_bytes(image) &&
           (!surface->base_format || surface->base_format == GL_RGB ||
            surface->base_format == GL_RGBA);
}

/* The usual case: straight from the tiles to the program's rows. False if it is not that. */
static bool read_directly(Context *gl, Access from, zs_rect rect, const Image *image,
                          uint8_t *memory)
{
    const zs_rect visible = surface_clip(from.surface, rect);
    zs_region region = {.rect = visible};
    if (visible.width == 0 || changes_values(gl, from.buffer) ||
        !describe_region(from.surface, image, from.buffer, &region))
        return false;
    memory += pixel_offset(image, visible.x - rect.x, visible.y - rect.y);
    if (read_region(gl, from, region, memory) &&
        (image->format == GL_RGBA || image->format == GL_BGRA))
        for (int32_t y = 0; y < visible.height; y++)
            surface_mend_colors(from.surface, memory + (size_t)y * region.stride,
                                (size_t)visible.width);
    return true;
}

void glReadPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                  GLvoid *pixels)
{
    Context *gl = idle_context();
    if (!gl)
        return;
    const zs_rect rect = {x, y, width, height};
    const Image image = {width, height, 1, format, type, .store = flat_store(gl->client.pack)};
    if (!require_image(gl, &image) || !require(gl, format != GL_COLOR_INDEX, GL_INVALID_OPERATION))
        return;
    Surface *surface = start_reading(gl, format);
    uint8_t *memory = surface ? packing_memory(gl, &image, pixels) : NULL;
    for (zs_buffer buffer = ZS_BUFFER_COLOR; memory && buffer <= ZS_BUFFER_STENCIL; buffer++) {
        if (!format_has(format, buffer) ||
            read_directly(gl, (Access){surface, buffer, read_side(gl)}, rect, &image, memory))
            continue;
        const Snapshot snapshot = take_snapshot(gl, surface, buffer, rect);
        pack_snapshot(gl, &snapshot, true, &image, memory);
        free(snapshot.memory);
    }
}
