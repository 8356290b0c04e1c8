/* Places pixel rectangles, and draws them as quads. */
#include "quads.h"

#include <string.h>

#include <zspan/math.h>

#include "gl/framebuffers/choice.h"
#include "gl/number.h"
#include "gl/rasterizer.h"
#include "gl/state/translate.h"
#include "gl/textures/sampling.h"
#include "gl/vertices/feedback.h"
#include "source.h"

bool start_pixels(Context *gl, GLenum token)
{
    if (!refresh_state(gl) || !gl->state.current.raster.valid)
        return false;
    if (gl->feedback.render_mode == GL_FEEDBACK)
        report_raster_position(gl, token);
    return gl->feedback.render_mode == GL_RENDER;
}

bool require_drawable(Context *gl, const Image *image)
{
    return require_image(gl, image) &&
           require(gl, image->width <= ZS_MAX_IMAGE_SIZE && image->height <= ZS_MAX_IMAGE_SIZE,
                   GL_OUT_OF_MEMORY);
}

/* The first pixel whose centre is at or past this coordinate. */
static int32_t first_pixel(double coordinate)
{
    return (int32_t)clamp_real(ceil(coordinate - 0.5), -1, ZS_MAX_IMAGE_SIZE);
}

Placement place_image(const Context *gl, const Image *image, double x, double y,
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

int32_t source_of(const Placement *placement, int axis, int32_t offset)
{
    double centre = (axis ? placement->rect.y : placement->rect.x) + offset + 0.5;
    double source = (centre - placement->origin[axis]) / placement->zoom[axis];
    return (int32_t)clamp_real(source, 0, placement->size[axis] - 1);
}

zs_state pixel_state(const Context *gl)
{
    const double depth = gl->state.current.raster.window[2];
    zs_state state = gl->pipeline.state;
    state.transform = (zs_transform){
        .projection = {{2.0 / gl->draw->width, [5] = 2.0 / gl->draw->height, [12] = -1, -1, 0, 1}}};
    state.lighting.enabled = false;
    state.raster = (zs_raster){.scissor = state.raster.scissor, .single_sample = true};
    state.depth.range = (zs_depth_range){true, depth, depth};
    state.depth.clamp = false;
    for (uint32_t i = 0; i < state.texturing.unit_count; i++)
        state.texturing.units[i].coordinates =
            (zs_coordinates){i, .matrix = adapt_matrix(gl, i, zs_mat4_identity())};
    return state;
}

zs_draw_desc describe_quads(const Context *gl, const QuadCorner *corners, uint32_t count)
{
    const RasterPosition *raster = &gl->state.current.raster;
    zs_draw_desc draw = {.primitive = ZS_QUADS,
                         .vertex_count = count,
                         .positions = {corners->position, sizeof *corners, .type = ZS_FLOAT64},
                         .colors = {&raster->color, .constant = true}};
    if (gl->state.enabled[CAP_FOG])
        draw.fog_distances = (zs_attribute){&raster->fog_distance, .constant = true};
    for (uint32_t i = 0; i < gl->pipeline.state.texturing.unit_count; i++)
        *attribute_of(&draw, TEXCOORD + i) =
            (zs_attribute){&raster->texcoords[i], .components = 4, .constant = true};
    if (gl->pipeline.needs & VARIES_SECONDARY)
        draw.specular_colors = (zs_attribute){&raster->secondary, .constant = true};
    return draw;
}

void flush_quads(Quads *quads)
{
    zs_draw_desc draw = describe_quads(quads->gl, quads->corners, quads->corner_count);
    if (quads->colored)
        draw.colors = (zs_attribute){quads->corners->color, sizeof(QuadCorner), .type = ZS_UNORM8};
    if (quads->corner_count)
        queue_draw(quads->gl, &draw);
    quads->corner_count = 0;
}

void set_corners(QuadCorner corners[4], zs_rect rect, double z, const uint8_t *color)
{
    for (int i = 0; i < 4; i++) {
        corners[i] = (QuadCorner){.position = {rect.x + (i == 1 || i == 2 ? rect.width : 0),
                                               rect.y + (i >= 2 ? rect.height : 0), z}};
        if (color)
            memcpy(corners[i].color, color, sizeof corners[i].color);
    }
}

void add_quad(Quads *quads, zs_rect rect, double z, const uint8_t *color)
{
    set_corners(quads->corners + quads->corner_count, rect, z, color);
    quads->corner_count += 4;
    if (quads->corner_count == LENGTH(quads->corners))
        flush_quads(quads);
}

void start_quads(Quads *quads, Context *gl, bool colored)
{
    quads->gl = gl;
    quads->colored = colored;
    quads->corner_count = 0;
}
