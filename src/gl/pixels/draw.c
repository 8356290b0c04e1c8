/* glDrawPixels, glCopyPixels and glBitmap.
 *
 * Zoom and position are settled here, by finding the image's pixel for each of the window's. The
 * rasterizer then gets quads on whole pixels, so its tests, fog, texture and blending apply. */
#include <stdlib.h>
#include <string.h>

#include "framebuffer.h"
#include "gl/command.h"
#include "gl/number.h"
#include "gl/state/translate.h"
#include "gl/vertices/draw.h"
#include "gl/vertices/feedback.h"
#include "layout.h"
#include "pixels.h"
#include "read.h"
#include "transfer.h"

/* Where an image lands. */
typedef struct Placement {
    double origin[2], zoom[2];
    int32_t size[2];
    zs_rect rect; /* the window's pixels that it covers and that may be written */
} Placement;

typedef struct QuadCorner {
    double position[3];
    uint8_t color[4];
} QuadCorner;

enum { QUADS_AT_ONCE = 128 };

typedef struct Quads {
    Context *gl;
    bool colored; /* otherwise they have the raster colour */
    uint32_t corner_count;
    QuadCorner corners[4 * QUADS_AT_ONCE];
} Quads;

/* The first pixel whose centre is at or past this coordinate. */
static int32_t first_pixel(double coordinate)
{
    return (int32_t)clamp_real(ceil(coordinate - 0.5), -1, ZS_MAX_IMAGE_SIZE);
}

static Placement place_image(const Context *gl, const Image *image, double x, double y,
                             const float zoom[2])
{
    Placement placement = {{x, y}, {zoom[0], zoom[1]}, {image->width, image->height}, {0}};
    int32_t low[2];
    int32_t high[2];
    for (int axis = 0; axis < 2; axis++) {
        double start = placement.origin[axis];
        double end = start + placement.zoom[axis] * placement.size[axis];
        low[axis] = first_pixel(fmin(start, end));
        high[axis] = first_pixel(fmax(start, end));
    }
    placement.rect = rect_overlap((zs_rect){low[0], low[1], high[0] - low[0], high[1] - low[1]},
                                  writable_rect(gl));
    return placement;
}

/* The image's column or row for one that is `offset` into the placement's rectangle. */
static int32_t source_of(const Placement *placement, int axis, int32_t offset)
{
    double centre = (axis ? placement->rect.y : placement->rect.x) + offset + 0.5;
    double source = (centre - placement->origin[axis]) / placement->zoom[axis];
    return (int32_t)clamp_real(source, 0, placement->size[axis] - 1);
}

/* Positions are in pixels, and eye z is the raster distance, for fog. */
static zs_state pixel_state(Context *gl)
{
    const double depth = gl->state.current.raster.window[2];
    zs_state state = fragment_state(gl);
    state.transform.projection =
        (zs_mat4){{2.0 / gl->draw->width, [5] = 2.0 / gl->draw->height, [12] = -1, -1, 0, 1}};
    state.texturing.matrix = (zs_mat4){0};
    state.raster.single_sample = true;
    state.depth.range = (zs_depth_range){true, depth, depth};
    return state;
}

static zs_draw_desc describe_quads(const Context *gl, const QuadCorner *corners, uint32_t count)
{
    const RasterPosition *raster = &gl->state.current.raster;
    return (zs_draw_desc){.primitive = ZS_QUADS,
                          .vertex_count = count,
                          .positions = {corners->position, sizeof *corners, .type = ZS_FLOAT64},
                          .colors = {raster->color, .constant = true},
                          .texcoords = {raster->texcoord, .components = 4, .constant = true}};
}

static void flush_quads(Quads *quads)
{
    zs_draw_desc draw = describe_quads(quads->gl, quads->corners, quads->corner_count);
    if (quads->colored)
        draw.colors = (zs_attribute){quads->corners->color, sizeof(QuadCorner), .type = ZS_UNORM8};
    if (quads->corner_count)
        queue_draw(quads->gl, &draw);
    quads->corner_count = 0;
}

static void set_corners(QuadCorner corners[4], zs_rect rect, double z, const uint8_t *color)
{
    for (int i = 0; i < 4; i++) {
        corners[i] = (QuadCorner){.position = {rect.x + (i == 1 || i == 2 ? rect.width : 0),
                                               rect.y + (i >= 2 ? rect.height : 0), z}};
        if (color)
            memcpy(corners[i].color, color, sizeof corners[i].color);
    }
}

static void add_quad(Quads *quads, zs_rect rect, double z, const uint8_t *color)
{
    set_corners(quads->corners + quads->corner_count, rect, z, color);
    quads->corner_count += 4;
    if (quads->corner_count == LENGTH(quads->corners))
        flush_quads(quads);
}

static void start_quads(Quads *quads, Context *gl, bool colored)
{
    quads->gl = gl;
    quads->colored = colored;
    quads->corner_count = 0;
}

static double raster_eye_z(const Context *gl)
{
    return -gl->state.current.raster.distance;
}

/* The colour of each pixel of the placement's rectangle, to be freed. */
static uint32_t *resample_colors(Context *gl, const Image *image, const Placement *placement)
{
    const zs_rect rect = placement->rect;
    uint32_t *source = (uint32_t *)unpack_colors(gl, image);
    if (!source || (rect.width == image->width && rect.height == image->height &&
                    placement->zoom[0] == 1 && placement->zoom[1] == 1))
        return source;
    uint32_t *colors = malloc((size_t)rect.width * (size_t)rect.height * sizeof *colors);
    for (int32_t y = 0; colors && y < rect.height; y++) {
        const uint32_t *row = source + (ptrdiff_t)source_of(placement, 1, y) * image->width;
        for (int32_t x = 0; x < rect.width; x++)
            colors[(ptrdiff_t)y * rect.width + x] = row[source_of(placement, 0, x)];
    }
    free(source);
    require(gl, colors != NULL, GL_OUT_OF_MEMORY);
    return colors;
}

/* Draws the colours as a texture on one quad. False if that cannot be done. */
static bool draw_as_texture(Context *gl, zs_state state, zs_rect rect, const uint32_t *colors)
{
    static const float texcoords[] = {0, 0, 1, 0, 1, 1, 0, 1};
    const zs_texture_desc desc = {rect.width, rect.height, .texels = colors};
    zs_texture *texture = NULL;
    if (state.texturing.color.texture || zs_texture_create(&desc, &texture, NULL) != ZS_OK)
        return false;
    state.texturing =
        (zs_texturing){.color = {texture, ZS_FILTER_NEAREST, ZS_FILTER_NEAREST, ZS_MIP_NONE,
                                 .wrap_s = ZS_WRAP_CLAMP, .wrap_t = ZS_WRAP_CLAMP},
                       .mode = ZS_TEXTURE_REPLACE};
    QuadCorner corners[4];
    set_corners(corners, rect, raster_eye_z(gl), NULL);
    zs_draw_desc draw = describe_quads(gl, corners, 4);
    draw.texcoords = (zs_attribute){.data = texcoords};
    if (use_state(gl, &state))
        queue_draw(gl, &draw);
    use_state(gl, &(zs_state){0});
    context_finish(gl);
    zs_texture_destroy(texture);
    return true;
}

static void draw_colors(Context *gl, const Image *image, const Placement *placement)
{
    const zs_rect rect = placement->rect;
    uint32_t *colors = resample_colors(gl, image, placement);
    const zs_state state = pixel_state(gl);
    if (colors && !draw_as_texture(gl, state, rect, colors) && use_state(gl, &state)) {
        Quads quads;
        start_quads(&quads, gl, true);
        for (int32_t i = 0; i < rect.width * rect.height; i++)
            add_quad(&quads, (zs_rect){rect.x + i % rect.width, rect.y + i / rect.width, 1, 1},
                     raster_eye_z(gl), (const uint8_t *)&colors[i]);
        flush_quads(&quads);
    }
    free(colors);
}

/* Eye z carries the depths here, so it cannot also give a distance for fog. */
static void draw_depths(Context *gl, const Image *image, const Placement *placement)
{
    const zs_rect rect = placement->rect;
    zs_state state = pixel_state(gl);
    state.transform.projection.m[10] = 1;
    state.transform.clip_depth = ZS_CLIP_DEPTH_ZERO;
    state.transform.precision = ZS_PRECISION_DOUBLE;
    state.depth.range.enabled = false;
    state.fog.mode = ZS_FOG_NONE;
    if (!use_state(gl, &state))
        return;
    Quads quads;
    start_quads(&quads, gl, false);
    for (int32_t y = 0; y < rect.height; y++) {
        for (int32_t x = 0; x < rect.width; x++) {
            double z =
                load_pixel(image, source_of(placement, 0, x), source_of(placement, 1, y), true);
            add_quad(&quads, (zs_rect){rect.x + x, rect.y + y, 1, 1}, transfer_depth(gl, z), NULL);
        }
    }
    flush_quads(&quads);
}

static void draw_stencil(Context *gl, const Image *image, const Placement *placement)
{
    const zs_rect rect = placement->rect;
    const GLuint mask = gl->state.stencil.write_mask;
    uint8_t *values = surface_read(gl->draw, ZS_BUFFER_STENCIL, rect);
    if (!require(gl, values != NULL, GL_OUT_OF_MEMORY))
        return;
    uint8_t *next = values;
    for (int32_t y = 0; y < rect.height; y++) {
        for (int32_t x = 0; x < rect.width; x++, next++) {
            double index =
                load_pixel(image, source_of(placement, 0, x), source_of(placement, 1, y), false);
            *next = (uint8_t)((*next & ~mask) | ((GLuint)transfer_stencil(gl, index) & mask));
        }
    }
    succeeded(gl, surface_write(gl->draw, ZS_BUFFER_STENCIL, rect, values));
    free(values);
}

/* The image's corner is this many of its own pixels from the raster position. */
static void draw_image(Context *gl, const Image *image, int32_t x, int32_t y)
{
    const double *window = gl->state.current.raster.window;
    const float *zoom = gl->state.pixel.zoom;
    Placement placement = place_image(gl, image, window[0] + (double)zoom[0] * x,
                                      window[1] + (double)zoom[1] * y, zoom);
    if (!image->data || placement.rect.width == 0)
        return;
    if (image->format == GL_STENCIL_INDEX)
        draw_stencil(gl, image, &placement);
    else if (image->format == GL_DEPTH_COMPONENT)
        draw_depths(gl, image, &placement);
    else
        draw_colors(gl, image, &placement);
}

/* Gives feedback, if that is the mode. True if pixels are to be drawn. */
static bool start_pixels(Context *gl, GLenum token)
{
    if (!gl->state.current.raster.valid)
        return false;
    if (gl->feedback.render_mode == GL_FEEDBACK)
        report_raster_position(gl, token);
    return gl->feedback.render_mode == GL_RENDER;
}

static bool require_image(Context *gl, const Image *image)
{
    GLenum error = image_error(image);
    return require(gl, error == GL_NO_ERROR, error) &&
           require(gl, image->width <= ZS_MAX_IMAGE_SIZE && image->height <= ZS_MAX_IMAGE_SIZE,
                   GL_OUT_OF_MEMORY);
}

static void draw_pixels(Context *gl, const Argument *arguments)
{
    const Image *image = arguments[0].data;
    if (require_image(gl, image) && require_buffer_for(gl, gl->draw, image->format) &&
        start_pixels(gl, GL_DRAW_PIXEL_TOKEN))
        draw_image(gl, image, 0, 0);
}

void glDrawPixels(GLsizei width, GLsizei height, GLenum format, GLenum type, const GLvoid *pixels)
{
    Image image = {width, height, format, type, .data = pixels};
    const Image *lasting = lasting_image(&image);
    if (lasting)
        submit(ACTION, draw_pixels, ARGUMENTS({.data = lasting}));
}

static void copy_buffer(Context *gl, GLenum format, zs_rect rect)
{
    Snapshot snapshot = take_snapshot(gl, format, rect);
    draw_image(gl, &snapshot.image, snapshot.place.x, snapshot.place.y);
    free(snapshot.memory);
}

/* Together the two are stored directly, past every test but the scissor's. */
static void copy_depth_and_stencil(Context *gl, zs_rect rect)
{
    const State saved = gl->state;
    copy_buffer(gl, GL_STENCIL_INDEX, rect);
    gl->state.enabled[CAP_STENCIL_TEST] = gl->state.enabled[CAP_ALPHA_TEST] = false;
    gl->state.enabled[CAP_DEPTH_TEST] = true;
    gl->state.depth.function = GL_ALWAYS;
    gl->state.color.draw_buffer = GL_NONE;
    copy_buffer(gl, GL_DEPTH_COMPONENT, rect);
    gl->state = saved;
}

static bool can_copy(Context *gl, GLenum format)
{
    return require_buffer_for(gl, gl->read, format) && require_buffer_for(gl, gl->draw, format);
}

static void copy_pixels(Context *gl, const Argument *arguments)
{
    const zs_rect rect = {arguments[0].i, arguments[1].i, arguments[2].i, arguments[3].i};
    const GLenum type = arguments[4].u;
    const bool both = type == GL_DEPTH_STENCIL;
    const GLenum format = type == GL_COLOR   ? GL_RGBA
                          : type == GL_DEPTH ? GL_DEPTH_COMPONENT
                                             : GL_STENCIL_INDEX;
    if (!require(gl, rect.width >= 0 && rect.height >= 0, GL_INVALID_VALUE) ||
        !require(gl, both || (type >= GL_COLOR && type <= GL_STENCIL), GL_INVALID_ENUM) ||
        !can_copy(gl, format) || (both && !can_copy(gl, GL_DEPTH_COMPONENT)) ||
        !start_pixels(gl, GL_COPY_PIXEL_TOKEN))
        return;
    if (both)
        copy_depth_and_stencil(gl, rect);
    else
        copy_buffer(gl, format, rect);
}

void glCopyPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum type)
{
    submit(ACTION, copy_pixels,
           ARGUMENTS({.i = x}, {.i = y}, {.i = width}, {.i = height}, {.u = type}));
}

/* One quad for each run of set bits. */
static void draw_bits(Context *gl, const Image *image, const Placement *placement)
{
    const zs_rect rect = placement->rect;
    const zs_state state = pixel_state(gl);
    if (!use_state(gl, &state))
        return;
    Quads quads;
    start_quads(&quads, gl, false);
    const int32_t left = source_of(placement, 0, 0);
    const int32_t bottom = source_of(placement, 1, 0);
    for (int32_t y = 0; y < rect.height; y++) {
        for (int32_t x = 0; x < rect.width; x++) {
            int32_t start = x;
            while (x < rect.width && image_bit(image, left + x, bottom + y))
                x++;
            if (x > start)
                add_quad(&quads, (zs_rect){rect.x + start, rect.y + y, x - start, 1},
                         raster_eye_z(gl), NULL);
        }
    }
    flush_quads(&quads);
}

/* Its arguments are the image, its origin and the raster position's move. */
static void draw_bitmap(Context *gl, const Argument *arguments)
{
    /* Programs aim at whole pixels, and their matrices leave them a rounding error short. */
    const double slack = 1e-4;
    const Image *image = arguments[0].data;
    RasterPosition *raster = &gl->state.current.raster;
    if (!require_image(gl, image) || !raster->valid)
        return;
    Placement placement =
        place_image(gl, image, floor(raster->window[0] - arguments[1].f + slack),
                    floor(raster->window[1] - arguments[2].f + slack), (const float[]){1, 1});
    if (start_pixels(gl, GL_BITMAP_TOKEN) && image->data && placement.rect.width)
        draw_bits(gl, image, &placement);
    raster->window[0] += clamp_real(arguments[3].f, INT32_MIN, INT32_MAX);
    raster->window[1] += clamp_real(arguments[4].f, INT32_MIN, INT32_MAX);
}

void glBitmap(GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig, GLfloat xmove,
              GLfloat ymove, const GLubyte *bitmap)
{
    Image image = {width, height, GL_COLOR_INDEX, GL_BITMAP, .data = bitmap};
    const Image *lasting = lasting_image(&image);
    if (lasting)
        submit(
            ACTION, draw_bitmap,
            ARGUMENTS({.data = lasting}, {.f = xorig}, {.f = yorig}, {.f = xmove}, {.f = ymove}));
}
