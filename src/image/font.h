/* A fixed-width font of single strokes. */
#ifndef ZSPAN_IMAGE_FONT_H
#define ZSPAN_IMAGE_FONT_H

#include "canvas.h"

/* Letters lie between x = 0 and FONT_WIDTH, and y goes up from the baseline. */
enum { FONT_WIDTH = 8, FONT_X_HEIGHT = 10, FONT_CAP_HEIGHT = 14, MAX_GLYPH_SEGMENTS = 160 };

/* Returns how many segments the character has, with each curve in `curve_steps` of them, 1 to 12.
 */
size_t glyph_segments(uint32_t character, int curve_steps,
                      CanvasSegment segments[MAX_GLYPH_SEGMENTS]);

#endif
