/* Remembers small bitmaps by their bits, each as a rectangle of one texture. */
#ifndef ZSPAN_GL_PIXELS_GLYPHS_H
#define ZSPAN_GL_PIXELS_GLYPHS_H

#include "pixels.h"

enum { GLYPH_SHEET_SIZE = 512, MAX_GLYPH_WIDTH = 56, MAX_GLYPH_HEIGHT = 64, GLYPH_SLOTS = 1024 };

typedef struct Glyph {
    uint32_t hash;
    int32_t height;
    zs_rect ink;  /* the bounds of its set bits, which alone are in the texture */
    int32_t x, y; /* of those in the texture */
    uint64_t rows[MAX_GLYPH_HEIGHT]; /* the highest bit is the leftmost */
} Glyph;

typedef struct GlyphSheet {
    zs_texture *texture;        /* its alpha is 1 where a bit is set, and otherwise 0 */
    int32_t x, y, shelf_height; /* where the next goes, and the tallest beside it */
    uint32_t count;
    uint16_t slots[GLYPH_SLOTS]; /* 0, or one more than an index */
    Glyph glyphs[GLYPH_SLOTS / 2];
} GlyphSheet;

static inline bool can_be_glyph(const Image *image)
{
    return image->width <= MAX_GLYPH_WIDTH && image->height <= MAX_GLYPH_HEIGHT &&
           !image->store.lsb_first;
}

/* Adds it if it is new, without touching texels that are in use. Null if the sheet is full. */
const Glyph *find_glyph(GlyphSheet *sheet, const Image *image);

void empty_sheet(GlyphSheet *sheet);

#endif
