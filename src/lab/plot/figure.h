/* A drawing that becomes a PNG or an SVG file. Coordinates and text are the canvas's. */
#ifndef ZSPAN_LAB_PLOT_FIGURE_H
#define ZSPAN_LAB_PLOT_FIGURE_H

#include <stdio.h>

#include "image/canvas.h"

/* Start with zeros, and do not move it once it has begun. Drawing never fails: if memory runs out
 * on the way, figure_end says so. */
typedef struct Figure {
    const char *path; /* borrowed */
    zs_image image;   /* of a PNG */
    FILE *svg;
    char *svg_text;
    size_t svg_size;
    bool out_of_memory;
} Figure;

typedef struct Pen {
    Rgba color;
    double width;
} Pen;

extern const Rgba figure_ink, figure_soft_ink, figure_rule;

enum { FIGURE_MARGIN = 20, FIGURE_TEXT = 16, FIGURE_HEADER = 68 };

/* Refuses a name that ends in neither .png nor .svg, or cannot be written. "-" stands for a PNG. */
zs_status figure_check_path(const char *path, zs_error *error);

/* A white sheet, in the format that the path names. */
zs_status figure_begin(Figure *figure, const char *path, int32_t width, int32_t height,
                       zs_error *error);

/* Fills the first FIGURE_HEADER rows. */
void figure_heading(Figure *figure, const char *title, const char *subtitle);

void figure_box(Figure *figure, CanvasRect rect, Rgba color);
void figure_outline(Figure *figure, CanvasRect rect, Rgba color);

/* From a point to itself it is a disc. */
void figure_line(Figure *figure, CanvasPoint from, CanvasPoint to, Pen pen);
void figure_polyline(Figure *figure, const CanvasPoint *points, size_t count, Pen pen);

/* One line. Any bytes are safe, and stay text. */
void figure_text(Figure *figure, CanvasPoint anchor, const char *text, TextStyle style);

/* With its top left corner at (x, y), and `shrink` times smaller, by averaging. */
void figure_picture(Figure *figure, int32_t x, int32_t y, const zs_image *picture, int32_t shrink);

/* Describes the file for zs_write_files. It borrows from the figure. */
zs_status figure_end(Figure *figure, zs_file *file, zs_error *error);

void figure_free(Figure *figure);

#endif
