/* glBitmap. Small bitmaps are kept as glyphs in a texture, and neighbouring ones are one draw. */
#include "bitmap.h"

#include <stdlib.h>

#include "gl/command.h"
#include "gl/number.h"
#include "gl/rasterizer.h"
#include "glyphs.h"
#include "layout.h"
#include "quads.h"
#include "source.h"

enum { LETTERS_AT_ONCE = 128 };

typedef struct LetterCorner {
    Float4 color;
    float position[2], texcoord[2];
} LetterCorner;

struct Glyphs {
    double depth; /* of the state that is GIVEN_LETTERS */
    LetterCorner corners[4 * LETTERS_AT_ONCE];
    GlyphSheet sheet;
};

void release_glyphs(Context *gl)
{
    if (gl->glyphs)
        zs_texture_destroy(gl->glyphs->sheet.texture);
    free(gl->glyphs);
    gl->glyphs = NULL;
}

static bool create_glyphs(Context *gl)
{
    const zs_texture_desc desc = {.width = GLYPH_SHEET_SIZE, .height = GLYPH_SHEET_SIZE};
    gl->glyphs = calloc(1, sizeof *gl->glyphs);
    if (gl->glyphs && zs_texture_create(&desc, &gl->glyphs->sheet.texture, NULL) != ZS_OK)
        release_glyphs(gl);
    return gl->glyphs != NULL;
}

void flush_letters(Context *gl)
{
    if (!gl->batch.letter_count)
        return;
    const LetterCorner *corners = gl->glyphs->corners;
    const zs_draw_desc draw = {.primitive = ZS_QUADS,
                               .vertex_count = 4 * gl->batch.letter_count,
                               .positions = {corners->position, sizeof *corners, .components = 2},
                               .colors = {&corners->color, .stride = sizeof *corners},
                               .texcoords = {corners->texcoord, .stride = sizeof *corners}};
    gl->batch.letter_count = 0;
    queue_draw(gl, &draw);
}

/* The alpha test cuts a letter out of its quad, so it must have no other work that conflicts. */
static bool can_cut_out(const Context *gl)
{
    const zs_state *state = &gl->pipeline.state;
    const zs_alpha_test test = state->alpha_test;
    return (test.compare == ZS_COMPARE_DEFAULT || test.compare == ZS_COMPARE_GREATER) &&
           gl->state.current.raster.color[3] >= 1.0f / UINT8_MAX && !state->texturing.unit_count &&
           !state->fog.mode && !(gl->pipeline.needs & VARIES_SECONDARY);
}

static bool use_letter_state(Context *gl)
{
    const double depth = gl->state.current.raster.window[2];
    const zs_depth *test = &gl->pipeline.state.depth;
    if (gl->pipeline.given == GIVEN_LETTERS &&
        (gl->glyphs->depth == depth || (test->compare == ZS_COMPARE_ALWAYS && test->read_only)))
        return true;
    flush_letters(gl);
    zs_state state = pixel_state(gl);
    state.raster.shading = ZS_SHADING_FLAT;
    state.alpha_test.compare = ZS_COMPARE_GREATER;
    state.texturing.channels = ZS_CHANNELS_ALPHA;
    state.texturing.color = (zs_sampler){gl->glyphs->sheet.texture, ZS_FILTER_NEAREST,
                                         ZS_FILTER_NEAREST, .mip = ZS_MIP_NONE};
    gl->glyphs->depth = depth;
    return use_state(gl, &state, GIVEN_LETTERS);
}

static void draw_letter(Context *gl, const Image *image, int32_t x, int32_t y)
{
    GlyphSheet *sheet = &gl->glyphs->sheet;
    const Glyph *glyph = find_glyph(sheet, image);
    if (!glyph) {
        flush_letters(gl);
        finish_queue(gl);
        empty_sheet(sheet);
        glyph = find_glyph(sheet, image);
    }
    if (!glyph->ink.width || !use_letter_state(gl))
        return;
    LetterCorner *corners = &gl->glyphs->corners[4 * (size_t)gl->batch.letter_count++];
    for (int i = 0; i < 4; i++) {
        const int32_t right = i == 1 || i == 2 ? glyph->ink.width : 0;
        const int32_t up = i >= 2 ? glyph->ink.height : 0;
        corners[i] =
            (LetterCorner){gl->state.current.raster.color,
                           {(float)(x + glyph->ink.x + right), (float)(y + glyph->ink.y + up)},
                           {(float)(glyph->x + right) / GLYPH_SHEET_SIZE,
                            (float)(glyph->y + up) / GLYPH_SHEET_SIZE}};
    }
    if (gl->batch.letter_count == LETTERS_AT_ONCE)
        flush_letters(gl);
}

/* One quad for each run of set bits. */
static void draw_runs(Context *gl, const Image *image, double corner_x, double corner_y)
{
    const Placement placement = place_image(gl, image, corner_x, corner_y, (const float[]){1, 1});
    const zs_rect rect = placement.rect;
    const zs_state state = pixel_state(gl);
    flush_letters(gl);
    if (!rect.width || !use_state(gl, &state, GIVEN_OTHER))
        return;
    Quads quads;
    start_quads(&quads, gl, false);
    const int32_t left = source_of(&placement, 0, 0);
    const int32_t bottom = source_of(&placement, 1, 0);
    for (int32_t y = 0; y < rect.height; y++) {
        for (int32_t x = 0; x < rect.width; x++) {
            const int32_t start = x;
            while (x < rect.width && image_bit(image, left + x, bottom + y))
                x++;
            if (x > start)
                add_quad(&quads, (zs_rect){rect.x + start, rect.y + y, x - start, 1}, 0, NULL);
        }
    }
    flush_quads(&quads);
}

static void draw_bits(Context *gl, const Image *image, double x, double y)
{
    if (!(x > -image->width && x < gl->draw->width && y > -image->height && y < gl->draw->height))
        return;
    if (can_be_glyph(image) && can_cut_out(gl) && (gl->glyphs || create_glyphs(gl)))
        draw_letter(gl, image, (int32_t)x, (int32_t)y);
    else
        draw_runs(gl, image, x, y);
}

/* Its arguments are the image, its origin and the raster position's move. */
static void draw_bitmap(Context *gl, const Argument *arguments)
{
    /* Programs aim at whole pixels, and their matrices leave them a rounding error short. */
    const double slack = 1e-4;
    const Image *image = arguments[0].data;
    RasterPosition *raster = &gl->state.current.raster;
    if (gl->pipeline.stale)
        flush_letters(gl);
    if (!image->data && !require_drawable(gl, image))
        return;
    if (start_pixels(gl, GL_BITMAP_TOKEN) && image->data)
        draw_bits(gl, image, floor(raster->window[0] - arguments[1].f + slack),
                  floor(raster->window[1] - arguments[2].f + slack));
    if (!raster->valid)
        return;
    raster->window[0] += clamp_real(arguments[3].f, INT32_MIN, INT32_MAX);
    raster->window[1] += clamp_real(arguments[4].f, INT32_MIN, INT32_MAX);
}

void glBitmap(GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig, GLfloat xmove,
              GLfloat ymove, const GLubyte *bitmap)
{
    Image image = {width, height, 1, GL_COLOR_INDEX, GL_BITMAP, .data = bitmap};
    const Image *lasting = lasting_image(&image, false);
    if (lasting)
        submit(
            LETTERING, draw_bitmap,
            ARGUMENTS({.data = lasting}, {.f = xorig}, {.f = yorig}, {.f = xmove}, {.f = ymove}));
}
