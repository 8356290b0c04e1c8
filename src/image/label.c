/* Lays text out, and fits its strokes to the pixel grid so that small sizes stay sharp. */
#include "label.h"

#include <math.h>

#include "canvas.h"
#include "font.h"
#include "system/printable.h"

/* In pixels, from the top left of a character's cell to the centres of strokes. */
typedef struct Metrics {
    double stroke, left, width, baseline, x_height, cap_height;
    int curve_steps;
} Metrics;

static double nearest(double value)
{
    return floor(value + 0.5);
}

static Metrics fit_metrics(TextStyle style)
{
    const double size = style.size;
    Metrics metrics = {.stroke = fmax(size * 0.07, 1.1), .curve_steps = size < 40 ? 4 : 12};
    if (style.bold)
        metrics.stroke *= 1.45;
    /* A stroke an odd number of pixels wide is sharpest on pixel centres. */
    const double phase = fmod(nearest(metrics.stroke), 2) / 2;
    metrics.width = nearest(size * 0.31);
    metrics.cap_height = nearest(size * 0.56);
    metrics.x_height = nearest(size * 0.4);
    metrics.left = nearest((size / 2 - metrics.width) / 2 - phase) + phase;
    metrics.baseline = nearest((size + metrics.cap_height) / 2 - phase) + phase;
    return metrics;
}

static double height_above_baseline(const Metrics *metrics, double y)
{
    if (y <= FONT_X_HEIGHT)
        return y * metrics->x_height / FONT_X_HEIGHT;
    return metrics->x_height + (y - FONT_X_HEIGHT) * (metrics->cap_height - metrics->x_height) /
                                   (FONT_CAP_HEIGHT - FONT_X_HEIGHT);
}

/* A point on a level or upright stroke moves with it to a whole pixel. */
static CanvasPoint fit_point(const Metrics *metrics, CanvasPoint point,
                             const CanvasSegment *straights, size_t count)
{
    CanvasPoint fitted = {point.x * metrics->width / FONT_WIDTH,
                          height_above_baseline(metrics, point.y)};
    for (size_t i = 0; i < count; i++) {
        if (straights[i].from.x == point.x && straights[i].to.x == point.x)
            fitted.x = nearest(fitted.x - 0.01);
        if (straights[i].from.y == point.y && straights[i].to.y == point.y)
            fitted.y = nearest(fitted.y - 0.01);
    }
    return (CanvasPoint){metrics->left + fitted.x, metrics->baseline - fitted.y};
}

static CanvasPoint turn(CanvasPoint anchor, CanvasPoint cell, CanvasPoint point, bool vertical)
{
    const double along = nearest(cell.x) + point.x;
    const double down = nearest(cell.y) + point.y;
    return (CanvasPoint){nearest(anchor.x) + (vertical ? down : along),
                         nearest(anchor.y) + (vertical ? -along : down)};
}

static void draw_character(const zs_image *image, CanvasPoint anchor, CanvasPoint cell,
                           uint32_t character, TextStyle style)
{
    const Metrics metrics = fit_metrics(style);
    CanvasSegment glyph[MAX_GLYPH_SEGMENTS];
    CanvasSegment straights[MAX_GLYPH_SEGMENTS];
    const size_t count = glyph_segments(character, metrics.curve_steps, glyph);
    size_t straight_count = 0;
    for (size_t i = 0; i < count; i++)
        if (glyph[i].from.x == glyph[i].to.x || glyph[i].from.y == glyph[i].to.y)
            straights[straight_count++] = glyph[i];
    for (size_t i = 0; i < 2 * count; i++) {
        CanvasPoint *end = i % 2 ? &glyph[i / 2].to : &glyph[i / 2].from;
        *end = turn(anchor, cell, fit_point(&metrics, *end, straights, straight_count),
                    style.vertical);
    }
    canvas_stroke(image, glyph, count, metrics.stroke, style.color);
}

/* Steps to the newline or the end, and returns the width up to there. */
static double measure_line(const char **text, double size)
{
    size_t count = 0;
    for (; **text && **text != '\n'; count++)
        (void)next_character(text);
    return (double)count * size / 2;
}

double canvas_text_width(const char *text, double size)
{
    double widest = measure_line(&text, size);
    while (*text++)
        widest = fmax(widest, measure_line(&text, size));
    return widest;
}

void canvas_text(const zs_image *image, CanvasPoint anchor, const char *text, TextStyle style)
{
    static const double shares_left[] = {[TEXT_LEFT] = 0, [TEXT_CENTER] = 0.5, [TEXT_RIGHT] = 1};
    CanvasPoint cell = {0, 0};
    while (*text && style.size > 0) {
        const char *end = text;
        cell.x = -measure_line(&end, style.size) * shares_left[style.align];
        while (text < end) {
            draw_character(image, anchor, cell, next_character(&text), style);
            cell.x += style.size / 2;
        }
        text += *text == '\n';
        cell.y += style.size;
    }
}
