/* The screen's text. Stroking a letter takes far longer than copying it, so each is stroked once.
 */
#ifndef ZSPAN_VIEWER_OVERLAYS_LETTERING_H
#define ZSPAN_VIEWER_OVERLAYS_LETTERING_H

#include "image/canvas.h"

enum { GLYPH_SLOTS = 1021 };

typedef struct Glyph {
    uint32_t character;
    Rgba color;
    int32_t size;
    zs_image image; /* all zero in an empty slot */
} Glyph;

/* Start with zeros. */
typedef struct Lettering {
    int32_t size; /* as in TextStyle, and even, so that a character is whole pixels wide */
    Glyph glyphs[GLYPH_SLOTS];
    bool ran_out; /* of memory, and left a letter out */
} Lettering;

void lettering_set_scale(Lettering *lettering, double scale);

/* Up to `limit` characters of one line, from its top left corner. */
void lettering_write(Lettering *lettering, const zs_image *image, int32_t x, int32_t y,
                     const char *text, int32_t limit, Rgba color);

int32_t count_characters(const char *text);

void lettering_free(Lettering *lettering);

#endif
