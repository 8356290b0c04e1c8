/* Remembers small bitmaps by their bits, each as a rectangle of one texture. */
#include "glyphs.h"

#include <string.h>

#include "layout.h"

/* Returns a hash of them. */
static uint32_t load_rows(const Image *image, uint64_t *rows)
{
    const int32_t skipped = image->store.skip_pixels % 8;
    const int32_t byte_count = (skipped + image->width + 7) / 8;
    const size_t stride = image_stride(image);
    const uint8_t *bytes = (const uint8_t *)image->data + pixel_offset(image, 0, 0);
    uint64_t hash = 0;
    for (int32_t y = 0; y < image->height; y++) {
        uint64_t row = 0;
        for (int32_t i = 0; i < byte_count; i++)
            row = row << 8 | bytes[(size_t)y * stride + (size_t)i];
        hash = hash * 33 + row;
        rows[y] = row << (64 - 8 * byte_count + skipped) & ~(UINT64_MAX >> image->width);
    }
    return (uint32_t)(hash * 0x9e3779b97f4a7c15 >> 32);
}

static zs_rect find_ink(const Glyph *glyph)
{
    uint64_t columns = 0;
    uint64_t rows = 0;
    for (int32_t y = 0; y < glyph->height; y++) {
        columns |= glyph->rows[y];
        rows |= (uint64_t)(glyph->rows[y] != 0) << y;
    }
    if (!rows)
        return (zs_rect){0};
    const int32_t left = __builtin_clzll(columns);
    const int32_t bottom = __builtin_ctzll(rows);
    return (zs_rect){left, bottom, 64 - __builtin_ctzll(columns) - left,
                     64 - __builtin_clzll(rows) - bottom};
}

/* False if there is no room. */
static bool paint_glyph(GlyphSheet *sheet, Glyph *glyph)
{
    const zs_rect ink = glyph->ink = find_ink(glyph);
    if (sheet->x + ink.width > GLYPH_SHEET_SIZE) {
        sheet->y += sheet->shelf_height;
        sheet->x = sheet->shelf_height = 0;
    }
    if (sheet->y + ink.height > GLYPH_SHEET_SIZE)
        return false;
    glyph->x = sheet->x;
    glyph->y = sheet->y;
    sheet->x += ink.width;
    sheet->shelf_height = ink.height > sheet->shelf_height ? ink.height : sheet->shelf_height;
    uint32_t *texels = zs_texture_pixels(sheet->texture, 0, 0).data;
    for (int32_t y = 0; y < ink.height; y++)
        for (int32_t x = 0; x < ink.width; x++)
            texels[(glyph->y + y) * GLYPH_SHEET_SIZE + glyph->x + x] =
                glyph->rows[ink.y + y] << (ink.x + x) >> 63 ? UINT32_MAX : 0;
    return true;
}

const Glyph *find_glyph(GlyphSheet *sheet, const Image *image)
{
    if (sheet->count == LENGTH(sheet->glyphs))
        return NULL;
    Glyph *glyph = &sheet->glyphs[sheet->count];
    glyph->height = image->height;
    glyph->hash = load_rows(image, glyph->rows);
    uint32_t slot = glyph->hash % GLYPH_SLOTS;
    for (; sheet->slots[slot]; slot = (slot + 1) % GLYPH_SLOTS) {
        const Glyph *known = &sheet->glyphs[sheet->slots[slot] - 1];
        if (known->hash == glyph->hash && known->height == glyph->height &&
            memcmp(known->rows, glyph->rows, (size_t)glyph->height * sizeof *glyph->rows) == 0)
            return known;
    }
    if (!paint_glyph(sheet, glyph))
        return NULL;
    sheet->slots[slot] = (uint16_t)++sheet->count;
    return glyph;
}

void empty_sheet(GlyphSheet *sheet)
{
    sheet->x = sheet->y = sheet->shelf_height = 0;
    sheet->count = 0;
    memset(sheet->slots, 0, sizeof sheet->slots);
}
