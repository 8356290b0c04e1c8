/* Axes, curves and legends on a figure. */
#ifndef ZSPAN_LAB_PLOT_CHART_H
#define ZSPAN_LAB_PLOT_CHART_H

#include "figure.h"

/* As many as can be told apart, by colour and dashes. */
enum { MAX_CURVES = 16 };

typedef struct Axis {
    const char *label;
    double min, max;
    bool log;
    /* In place of round numbers: ticks at these values, with these names if that is not null. */
    const double *ticks;
    const char *const *names;
    size_t tick_count;
} Axis;

typedef struct Chart {
    Figure *figure;
    CanvasRect cell; /* all that it may draw on, its title and labels included */
    const char *title;
    Axis x, y;
} Chart;

typedef struct Stroke {
    Pen pen;
    bool dashed, dotted; /* `dotted` puts a dot on each point */
} Stroke;

/* An axis that is to be widened by axis_include. */
Axis axis_empty(const char *label, bool log);

/* Leaves out a value that the axis cannot show. */
void axis_include(Axis *axis, double value);

/* Widens it to round numbers. An empty one gets some extent. */
void axis_round(Axis *axis);

/* Draws the title, the grid and the axes. Their ends must differ. */
void chart_frame(const Chart *chart);

/* Where values are on the figure. */
CanvasPoint chart_point(const Chart *chart, double x, double y);

/* The points hold values. The curve breaks at those that are not finite or not within the axes. */
void chart_curve(const Chart *chart, const CanvasPoint *values, size_t count, Stroke stroke);

Stroke curve_stroke(size_t number);

/* One line of a legend, with its top left corner at `corner`. */
void chart_legend(Figure *figure, CanvasPoint corner, const char *label, Stroke stroke);

/* How wide that is. */
int32_t legend_width(const char *label);

enum { LEGEND_LINE = 24, CHART_TOP = 30 };

#endif
