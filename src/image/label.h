/* Lays text out, and fits its strokes to the pixel grid so that small sizes stay sharp. */
#ifndef ZSPAN_IMAGE_LABEL_H
#define ZSPAN_IMAGE_LABEL_H

#include "canvas.h"

/* `text` is UTF-8, and a newline starts a line. `anchor` is on the top of the first line, at its
 * left, centre or right. Beyond printable ASCII there are ° × − ± · … ≤ ≥ ≈ ∞ µ ² ← → ↑ ↓, and
 * accented Latin-1 letters show without their accents; any other character is a box. */
void canvas_text(const zs_image *image, CanvasPoint anchor, const char *text, TextStyle style);

/* Of the longest line, in pixels. */
double canvas_text_width(const char *text, double size);

#endif
