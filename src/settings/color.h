/* Colours as people write them, which is sRGB, and as the pipeline takes them, in linear light. */
#ifndef ZSPAN_SETTINGS_COLOR_H
#define ZSPAN_SETTINGS_COLOR_H

#include "image/canvas.h"

enum { COLOR_HEX_SIZE = sizeof "#rrggbbaa" };

/* A name, hex digits with or without '#', or a list of numbers. Gives up to 4 numbers. */
zs_status parse_color(const char *text, double *numbers, size_t *count, zs_error *error);

/* False unless hex digits give exactly this colour. */
bool color_to_hex(const double srgb[4], char hex[COLOR_HEX_SIZE]);

zs_color linear_color(const double srgb[4]);
Rgba color_bytes(const double srgb[4]);

/* Linear and premultiplied, as a target holds it. */
zs_color background_color(const double srgb[4]);

/* Leaves alpha as it is. */
zs_color scale_color(zs_color color, double factor);

/* Near black or near white, whichever shows on `background`. Transparency counts as white. */
const double *ink_on(const double background[4]);

/* From the pipeline's pixels, which are premultiplied in linear light, to an image's. */
void unpremultiply(const zs_image *image);

#endif
