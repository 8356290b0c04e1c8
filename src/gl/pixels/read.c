/* Reads rectangles of the framebuffer. */
#include "read.h"

#include <stdlib.h>

#include "framebuffer.h"
#include "gl/command.h"
#include "layout.h"
#include "transfer.h"

bool require_buffer_for(Context *gl, const Surface *surface, GLenum format)
{
    return require(gl,
                   (format != GL_STENCIL_INDEX || surface->config.stencil) &&
                       (format != GL_DEPTH_COMPONENT || surface->config.depth_bits),
                   GL_INVALID_OPERATION);
}

static double *read_depths(Context *gl, zs_rect rect)
{
    size_t count = (size_t)rect.width * (size_t)rect.height;
    uint32_t *codes = read_framebuffer(gl, ZS_BUFFER_DEPTH, rect);
    double *depths = codes ? malloc(count * sizeof *depths) : NULL;
    if (require(gl, depths != NULL, GL_OUT_OF_MEMORY))
        for (size_t i = 0; i < count; i++)
            depths[i] = zs_depth_decode(gl->read->depth, codes[i]);
    free(codes);
    return depths;
}

Snapshot take_snapshot(Context *gl, GLenum format, zs_rect rect)
{
    zs_rect visible = surface_clip(gl->read, rect);
    if (visible.width == 0)
        return (Snapshot){0};
    bool is_depth = format == GL_DEPTH_COMPONENT;
    zs_buffer buffer = format == GL_STENCIL_INDEX ? ZS_BUFFER_STENCIL : ZS_BUFFER_COLOR;
    void *memory =
        is_depth ? (void *)read_depths(gl, visible) : read_framebuffer(gl, buffer, visible);
    return (Snapshot){
        .image = {visible.width,
                  visible.height,
                  format,
                  is_depth ? GL_DOUBLE : GL_UNSIGNED_BYTE,
                  {.alignment = 1},
                  memory},
        .place = {visible.x - rect.x, visible.y - rect.y, visible.width, visible.height},
        .memory = memory};
}

static void pack_values(const Context *gl, const Snapshot *snapshot, const Image *image,
                        void *memory)
{
    const zs_rect place = snapshot->place;
    bool is_depth = image->format == GL_DEPTH_COMPONENT;
    for (int32_t y = 0; y < place.height; y++) {
        for (int32_t x = 0; x < place.width; x++) {
            double value = load_pixel(&snapshot->image, x, y, false);
            value = is_depth ? transfer_depth(gl, value) : transfer_stencil(gl, value);
            store_pixel(image, memory, place.x + x, place.y + y, value, is_depth);
        }
    }
}

void glReadPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                  GLvoid *pixels)
{
    Context *gl = idle_context();
    if (!gl)
        return;
    const Image image = {width, height, format, type, gl->client.pack, NULL};
    GLenum error = image_error(&image);
    if (!require(gl, error == GL_NO_ERROR, error) ||
        !require(gl, format != GL_COLOR_INDEX, GL_INVALID_OPERATION) ||
        !require_buffer_for(gl, gl->read, format) || !pixels)
        return;
    bool is_color = is_color_format(format);
    Snapshot snapshot =
        take_snapshot(gl, is_color ? GL_RGBA : format, (zs_rect){x, y, width, height});
    if (snapshot.memory && is_color)
        pack_colors(gl, snapshot.memory, true, &image, snapshot.place, pixels);
    else if (snapshot.memory)
        pack_values(gl, &snapshot, &image, pixels);
    free(snapshot.memory);
}
