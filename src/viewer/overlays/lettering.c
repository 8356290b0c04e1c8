/* The screen's text, from a cache of stroked letters. */
#include "lettering.h"

#include <math.h>
#include <string.h>

#include "image/label.h"
#include "system/printable.h"

static const double USUAL_SIZE = 16;
static const double LEAST_SIZE = 12;

void lettering_set_scale(Lettering *lettering, double scale)
{
    lettering->size = 2 * (int32_t)round(fmax(USUAL_SIZE * scale, LEAST_SIZE) / 2);
}

/* Round a letter's cell, for strokes that reach out of it. */
static int32_t margin(const Lettering *lettering)
{
    return lettering->size / 8;
}

/* Its image is empty if memory ran out, and the letter is then left out. */
static const Glyph *find_glyph(Lettering *lettering, const char **text, Rgba color)
{
    const char *start = *text;
    const uint32_t character = next_character(text);
    const int32_t size = lettering->size;
    const uint32_t variant = (uint32_t)(color.r + 3 * color.g + 7 * color.b + size);
    Glyph *glyph = &lettering->glyphs[(character + 131 * variant) % GLYPH_SLOTS];
    if (glyph->image.pixels && glyph->character == character && glyph->size == size &&
        memcmp(&glyph->color, &color, sizeof color) == 0)
        return glyph;
    zs_image_free(&glyph->image);
    *glyph = (Glyph){character, color, size, {0}};
    char letter[8] = "";
    memcpy(letter, start, (size_t)(*text - start));
    const int32_t edge = margin(lettering);
    if (zs_image_create(size / 2 + 2 * edge, size + 2 * edge, &glyph->image, NULL) == ZS_OK)
        canvas_text(&glyph->image, (CanvasPoint){edge, edge}, letter,
                    (TextStyle){size, .color = color});
    else
        lettering->ran_out = true;
    return glyph;
}

void lettering_write(Lettering *lettering, const zs_image *image, int32_t x, int32_t y,
                     const char *text, int32_t limit, Rgba color)
{
    const int32_t edge = margin(lettering);
    for (int32_t i = 0; i < limit && *text; i++, x += lettering->size / 2) {
        if (*text == ' ')
            text++;
        else
            canvas_blit(image, x - edge, y - edge, &find_glyph(lettering, &text, color)->image);
    }
}

int32_t count_characters(const char *text)
{
    int32_t count = 0;
    for (; *text; count++)
        (void)next_character(&text);
    return count;
}

void lettering_free(Lettering *lettering)
{
    for (size_t i = 0; i < GLYPH_SLOTS; i++)
        zs_image_free(&lettering->glyphs[i].image);
}
