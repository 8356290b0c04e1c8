/* glDrawPixels and glCopyPixels. */
#include <stdlib.h>
#include <string.h>

#include "gl/command.h"
#include "gl/framebuffers/choice.h"
#include "gl/rasterizer.h"
#include "gl/textures/level.h"
#include "layout.h"
#include "quads.h"
#include "read.h"
#include "source.h"
#include "transfer.h"

/* The buffer's value for each pixel of the placement's rectangle, to be freed. */
static void *resample(Context *gl, const Image *image, zs_buffer buffer, const Placement *placement)
{
    const zs_rect rect = placement->rect;
    uint8_t *source = unpack_image(gl, image, buffer, gl->draw->depth);
    if (!source || (rect.width == image->width && rect.height == image->height &&
                    placement->zoom[0] == 1 && placement->zoom[1] == 1))
        return source;
    int32_t *columns = scratch_memory(gl, SCRATCH_ROW, (size_t)rect.width, sizeof *columns);
    uint8_t *values = columns ? calloc(region_bytes(buffer, rect), 1) : NULL;
    for (int32_t x = 0; values && x < rect.width; x++)
        columns[x] = source_of(placement, 0, x);
    for (size_t y = 0, i = 0; values && y < (size_t)rect.height; y++) {
        const size_t row = (size_t)source_of(placement, 1, (int32_t)y) * (size_t)image->width;
        for (int32_t x = 0; x < rect.width; x++, i++) {
            if (buffer == ZS_BUFFER_STENCIL)
                values[i] = source[row + (size_t)columns[x]];
            else
                memcpy(values + 4 * i, source + 4 * (row + (size_t)columns[x]), 4);
        }
    }
    free(source);
    require(gl, values != NULL, GL_OUT_OF_MEMORY);
    return values;
}

/* As a texture on one quad. */
static void draw_as_texture(Context *gl, zs_state *state, zs_rect rect, const uint32_t *colors)
{
    static const float texcoords[] = {0, 0, 1, 0, 1, 1, 0, 1};
    const Level level =
        describe_level(GL_RGBA, (const GLsizei[]){rect.width, rect.height, 1}, 0, 2);
    Store *store = create_store(gl, &level, ZS_TEXTURE_FLAT, false);
    if (!store)
        return;
    state->texturing.mode = ZS_TEXTURE_REPLACE;
    state->texturing.color =
        (zs_sampler){store->texture, ZS_FILTER_NEAREST,       ZS_FILTER_NEAREST,
                     ZS_MIP_NONE,    .wrap_s = ZS_WRAP_CLAMP, .wrap_t = ZS_WRAP_CLAMP};
    QuadCorner corners[4];
    set_corners(corners, rect, 0, NULL);
    zs_draw_desc draw = describe_quads(gl, corners, 4);
    draw.texcoords = (zs_attribute){.data = texcoords};
    limit_queue(gl);
    if (succeeded(gl, zs_texture_write(store->texture, 0, (zs_rect){0}, colors, NULL)) &&
        hold_object(gl, &store->object) && use_state(gl, state, GIVEN_OTHER))
        queue_draw(gl, &draw);
    object_release(store);
}

static void draw_colors(Context *gl, const Image *image, const Placement *placement)
{
    const zs_rect rect = placement->rect;
    uint32_t *colors = resample(gl, image, ZS_BUFFER_COLOR, placement);
    zs_state state = pixel_state(gl);
    if (colors && !state.texturing.unit_count && rect.width <= ZS_MAX_TEXTURE_SIZE &&
        rect.height <= ZS_MAX_TEXTURE_SIZE) {
        draw_as_texture(gl, &state, rect, colors);
    } else if (colors && use_state(gl, &state, GIVEN_OTHER)) {
        Quads quads;
        start_quads(&quads, gl, true);
        for (int32_t i = 0; i < rect.width * rect.height; i++)
            add_quad(&quads, (zs_rect){rect.x + i % rect.width, rect.y + i / rect.width, 1, 1}, 0,
                     (const uint8_t *)&colors[i]);
        flush_quads(&quads);
    }
    free(colors);
}

/* Eye z carries the depths here. */
static void draw_depths(Context *gl, const Image *image, const Placement *placement)
{
    const zs_rect rect = placement->rect;
    zs_state state = pixel_state(gl);
    state.transform.projection.m[10] = 1;
    state.transform.clip_depth = ZS_CLIP_DEPTH_ZERO;
    state.transform.precision = ZS_PRECISION_DOUBLE;
    state.depth.range.enabled = false;
    if (!use_state(gl, &state, GIVEN_OTHER))
        return;
    Quads quads;
    start_quads(&quads, gl, false);
    for (int32_t y = 0; y < rect.height; y++) {
        const double *depths = unpack_depth_row(gl, image, source_of(placement, 1, y));
        for (int32_t x = 0; depths && x < rect.width; x++)
            add_quad(&quads, (zs_rect){rect.x + x, rect.y + y, 1, 1},
                     depths[source_of(placement, 0, x)], NULL);
    }
    flush_quads(&quads);
}

/* Past every test but the scissor's. */
static void store_directly(Context *gl, const Image *image, zs_buffer buffer,
                           const Placement *placement)
{
    const Access access = {gl->draw, .buffer = buffer};
    const uint8_t kept = buffer == ZS_BUFFER_STENCIL ? (uint8_t)~gl->state.stencil.write_mask : 0;
    if (buffer == ZS_BUFFER_DEPTH && !gl->state.depth.write)
        return;
    uint8_t *values = resample(gl, image, buffer, placement);
    uint8_t *old = values && kept ? read_rect(gl, access, placement->rect) : NULL;
    for (size_t i = 0; old && i < region_bytes(buffer, placement->rect); i++)
        values[i] = (uint8_t)((old[i] & kept) | (values[i] & ~kept));
    if (values && (old || !kept))
        write_rect(gl, access, placement->rect, values);
    free(old);
    free(values);
}

/* One buffer's part of pixels of this format. The image's corner is `offset` of its own pixels from
 * the raster position. */
static void draw_image(Context *gl, const Image *image, GLenum format, zs_buffer buffer,
                       zs_rect offset)
{
    const double *window = gl->state.current.raster.window;
    const float *zoom = gl->state.pixel.zoom;
    const Placement placement = place_image(gl, image, window[0] + (double)zoom[0] * offset.x,
                                            window[1] + (double)zoom[1] * offset.y, zoom);
    if (!image->data || placement.rect.width == 0)
        return;
    if (buffer == ZS_BUFFER_COLOR)
        draw_colors(gl, image, &placement);
    else if (format == GL_DEPTH_COMPONENT)
        draw_depths(gl, image, &placement);
    else
        store_directly(gl, image, buffer, &placement);
}

static bool can_draw(Context *gl, GLenum format)
{
    bool has_buffers = start_drawing(gl);
    for (zs_buffer buffer = ZS_BUFFER_DEPTH; has_buffers && buffer <= ZS_BUFFER_STENCIL; buffer++)
        has_buffers =
            require(gl, !format_has(format, buffer) || has_buffer(gl, gl->draw, USE_DRAW, buffer),
                    GL_INVALID_OPERATION);
    return has_buffers;
}

static void draw_pixels(Context *gl, const Argument *arguments)
{
    const Image *image = arguments[0].data;
    if (!require_drawable(gl, image) || !can_draw(gl, image->format) ||
        !start_pixels(gl, GL_DRAW_PIXEL_TOKEN))
        return;
    for (zs_buffer buffer = ZS_BUFFER_COLOR; buffer <= ZS_BUFFER_STENCIL; buffer++)
        if (format_has(image->format, buffer))
            draw_image(gl, image, image->format, buffer, (zs_rect){0});
}

void glDrawPixels(GLsizei width, GLsizei height, GLenum format, GLenum type, const GLvoid *pixels)
{
    Image image = {width, height, 1, format, type, .data = pixels};
    const Image *lasting = lasting_image(&image, false);
    if (lasting)
        submit(ACTION, draw_pixels, ARGUMENTS({.data = lasting}));
}

static void copy_pixels(Context *gl, const Argument *arguments)
{
    static const GLenum formats[] = {GL_RGBA, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX};
    const zs_rect rect = {arguments[0].i, arguments[1].i, arguments[2].i, arguments[3].i};
    const GLenum type = arguments[4].u;
    const GLenum format =
        type - GL_COLOR < LENGTH(formats) ? formats[type - GL_COLOR] : GL_DEPTH_STENCIL;
    if (!require(gl, rect.width >= 0 && rect.height >= 0, GL_INVALID_VALUE) ||
        !require_enum(gl, format != GL_DEPTH_STENCIL || type == format, type) ||
        !can_draw(gl, format))
        return;
    Surface *source = start_reading(gl, format);
    if (!source || !start_pixels(gl, GL_COPY_PIXEL_TOKEN))
        return;
    for (zs_buffer buffer = ZS_BUFFER_COLOR; buffer <= ZS_BUFFER_STENCIL; buffer++) {
        const Snapshot snapshot =
            format_has(format, buffer) ? take_snapshot(gl, source, buffer, rect) : (Snapshot){0};
        draw_image(gl, &snapshot.image, format, buffer, snapshot.place);
        free(snapshot.memory);
    }
}

void glCopyPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum type)
{
    submit(ACTION, copy_pixels,
           ARGUMENTS({.i = x}, {.i = y}, {.i = width}, {.i = height}, {.u = type}));
}
