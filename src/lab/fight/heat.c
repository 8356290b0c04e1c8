/* Paints fights over their picture as a heat map. */
#include "heat.h"

#include <stdlib.h>
#include <string.h>

#include "image/pixels.h"
#include "system/fail.h"

/* Heat is the share of fighting pixels within RADIUS of a pixel. */
enum { RADIUS = 3, NEIGHBOURS = (2 * RADIUS + 1) * (2 * RADIUS + 1) };

static uint8_t mix(uint8_t from, uint8_t to, double share)
{
    return (uint8_t)(from + (to - from) * share + 0.5);
}

static Rgba mix_colors(Rgba from, Rgba to, double share)
{
    return (Rgba){mix(from.r, to.r, share), mix(from.g, to.g, share), mix(from.b, to.b, share),
                  255};
}

Rgba fight_color(Verdict verdict, double share)
{
    static const Rgba cool = {255, 190, 0, 255};
    static const Rgba warm = {240, 80, 20, 255};
    static const Rgba hot = {165, 10, 40, 255};
    if (verdict == VERDICT_COPLANAR)
        return (Rgba){20, 100, 220, 255};
    if (verdict == VERDICT_AT_RISK)
        return (Rgba){178, 120, 226, 255};
    return share < 0.5 ? mix_colors(cool, warm, 2 * share) : mix_colors(warm, hot, 2 * share - 1);
}

/* A light grey, as if over white. */
static Rgba faded(const uint8_t *pixel)
{
    const int darkness = 255 - (54 * pixel[0] + 183 * pixel[1] + 19 * pixel[2]) / 256;
    const uint8_t grey = (uint8_t)(255 - darkness * pixel[3] / 425);
    return (Rgba){grey, grey, grey, 255};
}

/* Adds a row to the count of wrong pixels in each column, or with a `sign` of -1 takes it away. */
static void count_row(const Fight *fight, int32_t row, int sign, int *columns)
{
    if (row < 0 || row >= fight->shown.height)
        return;
    const uint8_t *verdicts = fight->verdicts + (size_t)row * (size_t)fight->shown.width;
    for (int32_t x = 0; x < fight->shown.width; x++)
        columns[x] += sign * (verdicts[x] == VERDICT_WRONG);
}

/* `columns` has RADIUS zeros before it and after it. */
static void paint_row(const uint8_t *verdicts, const int *columns, const Rgba *heat, int32_t width,
                      uint8_t *pixel)
{
    int around = 0;
    for (int32_t x = 0; x < RADIUS; x++)
        around += columns[x];
    for (int32_t x = 0; x < width; x++, pixel += 4) {
        around += columns[x + RADIUS];
        Rgba color = faded(pixel);
        if (verdicts[x] == VERDICT_COPLANAR || verdicts[x] == VERDICT_AT_RISK)
            color = fight_color((Verdict)verdicts[x], 1);
        else if (verdicts[x] == VERDICT_WRONG)
            color = heat[around];
        else if (around > 0) /* a halo, so that a lone pixel can be found */
            color = mix_colors(color, heat[0], 0.3);
        memcpy(pixel, &color, sizeof color);
        around -= columns[x - RADIUS];
    }
}

zs_status fight_paint(const Fight *fight, const zs_image *picture, zs_error *error)
{
    const int32_t width = fight->shown.width;
    if (picture->width != width || picture->height != fight->shown.height)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the picture is %dx%d, but the analysis is %dx%d",
                    picture->width, picture->height, width, fight->shown.height);
    int *padded = calloc((size_t)width + 2 * RADIUS, sizeof *padded);
    if (!padded)
        return FAIL_MEMORY(error);
    Rgba heat[NEIGHBOURS + 1];
    for (int i = 0; i <= NEIGHBOURS; i++)
        heat[i] = fight_color(VERDICT_WRONG, (double)i / NEIGHBOURS);
    for (int32_t row = -RADIUS; row < picture->height; row++) {
        count_row(fight, row + RADIUS, 1, padded + RADIUS);
        if (row >= 0)
            paint_row(fight->verdicts + (size_t)row * (size_t)width, padded + RADIUS, heat, width,
                      image_pixel(picture, 0, row));
        count_row(fight, row - RADIUS, -1, padded + RADIUS);
    }
    free(padded);
    return ZS_OK;
}
