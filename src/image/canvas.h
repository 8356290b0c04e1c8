/* Draws labels, legends and plots over an image, with the same bytes on every machine.
 *
 * Coordinates are pixels from the top left corner, so the first pixel's centre is (0.5, 0.5).
 * Everything is clipped to the image and blended over it, as sRGB values. Nothing here fails. */
#ifndef ZSPAN_IMAGE_CANVAS_H
#define ZSPAN_IMAGE_CANVAS_H

#include <zspan/image.h>

/* sRGB-encoded; alpha is not premultiplied. */
typedef struct Rgba {
    uint8_t r, g, b, a;
} Rgba;

typedef struct CanvasPoint {
    double x, y;
} CanvasPoint;

/* (x, y) is the top left corner. */
typedef struct CanvasRect {
    int32_t x, y, width, height;
} CanvasRect;

typedef enum TextAlign { TEXT_LEFT, TEXT_CENTER, TEXT_RIGHT } TextAlign;

/* Every character is equally wide, so columns line up. */
typedef struct TextStyle {
    /* Pixels from one line to the next. Capitals are 0.62 of it high, in the middle of the line,
     * and a character is half of it wide. Legible from 12. */
    double size;
    Rgba color;
    TextAlign align;
    bool bold;
    bool vertical; /* turned a quarter about the anchor, to read upward */
} TextStyle;

/* The part of `rect` that is inside `image`, sharing its pixels: for drawing clipped to a panel. */
zs_image canvas_view(const zs_image *image, CanvasRect rect);

/* Replaces every pixel, without blending. */
void canvas_clear(const zs_image *image, Rgba color);

void canvas_rect(const zs_image *image, CanvasRect rect, Rgba color);

/* Antialiased, with round ends. From a point to itself it is a disc. */
void canvas_line(const zs_image *image, CanvasPoint from, CanvasPoint to, double width, Rgba color);

/* Blends `source` with its top left corner at (x, y). The two must not share pixels. */
void canvas_blit(const zs_image *image, int32_t x, int32_t y, const zs_image *source);

typedef struct CanvasSegment {
    CanvasPoint from, to;
} CanvasSegment;

/* Covers what is within width / 2 of any segment, blending each pixel once, so joints do not show.
 * Draws nothing if a number is not finite. */
void canvas_stroke(const zs_image *image, const CanvasSegment *segments, size_t count, double width,
                   Rgba color);

#endif
