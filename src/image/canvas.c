/* Rectangles, blits and antialiased strokes, blended over an image. */
#include "canvas.h"

#include <math.h>
#include <string.h>

#include "pixels.h"

enum { TILE_SIZE = 32 };

/* Pixels from (left, top) up to but not including (right, bottom). */
typedef struct Box {
    int32_t left, top, right, bottom;
} Box;

static double clamp(double value, double low, double high)
{
    if (value > high)
        return high;
    return value > low ? value : low;
}

static Box clip_box(Box limit, double left, double top, double right, double bottom)
{
    Box box = {.left = (int32_t)clamp(left, limit.left, limit.right),
               .top = (int32_t)clamp(top, limit.top, limit.bottom)};
    box.right = (int32_t)clamp(right, box.left, limit.right);
    box.bottom = (int32_t)clamp(bottom, box.top, limit.bottom);
    return box;
}

static Box image_box(const zs_image *image)
{
    return (Box){0, 0, image->width, image->height};
}

static Box clip_rect(const zs_image *image, CanvasRect rect)
{
    return clip_box(image_box(image), rect.x, rect.y, (double)rect.x + rect.width,
                    (double)rect.y + rect.height);
}

/* Porter and Duff's "over", for colours that are not premultiplied. */
static inline void blend(uint8_t *pixel, Rgba color)
{
    const uint8_t source[3] = {color.r, color.g, color.b};
    const uint32_t alpha = color.a;
    if (alpha == 255) {
        memcpy(pixel, &color, sizeof color);
    } else if (pixel[3] == 255) {
        for (int i = 0; i < 3; i++)
            pixel[i] = (uint8_t)((source[i] * alpha + pixel[i] * (255 - alpha) + 127) / 255);
    } else if (alpha > 0) {
        const uint32_t under = pixel[3] * (255 - alpha);
        const uint32_t total = 255 * alpha + under;
        for (int i = 0; i < 3; i++)
            pixel[i] = (uint8_t)((source[i] * 255 * alpha + pixel[i] * under + total / 2) / total);
        pixel[3] = (uint8_t)((total + 127) / 255);
    }
}

zs_image canvas_view(const zs_image *image, CanvasRect rect)
{
    const Box box = clip_rect(image, rect);
    if (box.left == box.right || box.top == box.bottom)
        return (zs_image){0};
    return (zs_image){box.right - box.left, box.bottom - box.top,
                      image_pixel(image, box.left, box.top), image_stride(image)};
}

void canvas_clear(const zs_image *image, Rgba color)
{
    for (int32_t x = 0; x < image->width; x++)
        memcpy(image_pixel(image, x, 0), &color, sizeof color);
    for (int32_t y = 1; y < image->height; y++)
        memcpy(image_pixel(image, 0, y), image->pixels, (size_t)image->width * 4);
}

void canvas_rect(const zs_image *image, CanvasRect rect, Rgba color)
{
    const zs_image view = canvas_view(image, rect);
    for (int32_t y = 0; y < view.height; y++)
        for (int32_t x = 0; x < view.width; x++)
            blend(image_pixel(&view, x, y), color);
}

void canvas_blit(const zs_image *image, int32_t x, int32_t y, const zs_image *source)
{
    const Box box = clip_rect(image, (CanvasRect){x, y, source->width, source->height});
    for (int32_t row = box.top; row < box.bottom; row++) {
        for (int32_t column = box.left; column < box.right; column++) {
            Rgba color;
            memcpy(&color, image_pixel(source, column - x, row - y), sizeof color);
            blend(image_pixel(image, column, row), color);
        }
    }
}

static inline double distance_to(const CanvasSegment *segment, double x, double y)
{
    const CanvasPoint step = {segment->to.x - segment->from.x, segment->to.y - segment->from.y};
    const CanvasPoint offset = {x - segment->from.x, y - segment->from.y};
    const double length_squared = step.x * step.x + step.y * step.y;
    const double scale = length_squared > 0 ? 1 / length_squared : 0;
    const double along = clamp((offset.x * step.x + offset.y * step.y) * scale, 0, 1);
    const CanvasPoint gap = {offset.x - along * step.x, offset.y - along * step.y};
    return sqrt(gap.x * gap.x + gap.y * gap.y);
}

/* The pixels of `limit` that may be within `reach` of a segment. */
static Box box_around(Box limit, const CanvasSegment *segments, size_t count, double reach)
{
    CanvasPoint low = {INFINITY, INFINITY};
    CanvasPoint high = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < 2 * count; i++) {
        const CanvasPoint end = i % 2 ? segments[i / 2].to : segments[i / 2].from;
        if (!isfinite(end.x) || !isfinite(end.y))
            return (Box){0};
        low = (CanvasPoint){end.x < low.x ? end.x : low.x, end.y < low.y ? end.y : low.y};
        high = (CanvasPoint){end.x > high.x ? end.x : high.x, end.y > high.y ? end.y : high.y};
    }
    return clip_box(limit, low.x - reach + 0.5, low.y - reach + 0.5, high.x + reach + 0.5,
                    high.y + reach + 0.5);
}

/* Raises `alphas` to the segment's coverage; false if it is nowhere near the tile. */
static bool cover(uint8_t alphas[TILE_SIZE][TILE_SIZE], Box tile, CanvasSegment segment,
                  double reach, double opacity)
{
    const double half = TILE_SIZE / 2.0;
    if (distance_to(&segment, tile.left + half, tile.top + half) > reach + 1.5 * half)
        return false;
    const Box box = box_around(tile, &segment, 1, reach);
    for (int32_t y = box.top; y < box.bottom; y++) {
        for (int32_t x = box.left; x < box.right; x++) {
            const double coverage = clamp(reach - distance_to(&segment, x + 0.5, y + 0.5), 0, 1);
            const uint8_t alpha = (uint8_t)(coverage * opacity + 0.5);
            uint8_t *stored = &alphas[y - tile.top][x - tile.left];
            *stored = alpha > *stored ? alpha : *stored;
        }
    }
    return true;
}

static void blend_tile(const zs_image *image, Box tile, uint8_t alphas[TILE_SIZE][TILE_SIZE],
                       Rgba color)
{
    for (int32_t y = tile.top; y < tile.bottom; y++) {
        for (int32_t x = tile.left; x < tile.right; x++) {
            color.a = alphas[y - tile.top][x - tile.left];
            if (color.a)
                blend(image_pixel(image, x, y), color);
        }
    }
}

void canvas_stroke(const zs_image *image, const CanvasSegment *segments, size_t count, double width,
                   Rgba color)
{
    if (!isfinite(width) || width <= 0)
        return;
    /* A stroke thinner than a pixel is a faint one of a whole pixel. */
    const double opacity = color.a * clamp(width, 0, 1);
    const double reach = clamp(width, 1, INFINITY) / 2 + 0.5;
    const Box box = box_around(image_box(image), segments, count, reach);
    for (int32_t top = box.top; top < box.bottom; top += TILE_SIZE) {
        for (int32_t left = box.left; left < box.right; left += TILE_SIZE) {
            const Box tile = clip_box(box, left, top, left + TILE_SIZE, top + TILE_SIZE);
            uint8_t alphas[TILE_SIZE][TILE_SIZE] = {0};
            bool touched = false;
            for (size_t i = 0; i < count; i++)
                touched |= cover(alphas, tile, segments[i], reach, opacity);
            if (touched)
                blend_tile(image, tile, alphas, color);
        }
    }
}

void canvas_line(const zs_image *image, CanvasPoint from, CanvasPoint to, double width, Rgba color)
{
    canvas_stroke(image, &(CanvasSegment){from, to}, 1, width, color);
}
