/* Axes, curves and legends on a figure. */
#include "chart.h"

#include "image/label.h"
#include "lab/range.h"
#include "math/elementary.h"

enum { PAD_LEFT = 84, PAD_RIGHT = 28, PAD_BOTTOM = 56, TICK_TEXT = 15, SAMPLE_LENGTH = 28 };

static double power_of_ten(double exponent)
{
    return round_to_digits(elementary_pow(10, exponent), 1);
}

static double decade_below(double value)
{
    return floor(elementary_log10(value) + 1e-9);
}

/* 1, 2 or 5 times a power of ten, so that about `ticks` of them span the axis. */
static double round_step(const Axis *axis, double ticks)
{
    const double rough = (axis->max - axis->min) / ticks;
    const double unit = power_of_ten(decade_below(rough));
    return unit * (rough > 7 * unit ? 10 : (rough > 3 * unit ? 5 : (rough > 1.4 * unit ? 2 : 1)));
}

Axis axis_empty(const char *label, bool log)
{
    return (Axis){label, INFINITY, -INFINITY, .log = log};
}

void axis_include(Axis *axis, double value)
{
    if (!(fabs(value) < 1e300) || (axis->log && value < 1e-300))
        return;
    axis->min = fmin(axis->min, value);
    axis->max = fmax(axis->max, value);
}

void axis_round(Axis *axis)
{
    if (axis->min > axis->max)
        axis->min = axis->max = 1;
    if (axis->log) {
        const double lowest = decade_below(axis->min);
        axis->min = power_of_ten(lowest);
        axis->max = power_of_ten(fmax(ceil(elementary_log10(axis->max) - 1e-9), lowest + 1));
        return;
    }
    if (axis->max - axis->min <= 1e-9 * fabs(axis->max) + 1e-300)
        axis->max = axis->min + fmax(fabs(axis->min), 1);
    const double step = round_step(axis, 5);
    axis->min = step * floor(axis->min / step + 1e-6);
    axis->max = step * ceil(axis->max / step - 1e-6);
}

static CanvasRect plot_area(const Chart *chart)
{
    const CanvasRect cell = chart->cell;
    return (CanvasRect){cell.x + PAD_LEFT, cell.y + CHART_TOP, cell.width - PAD_LEFT - PAD_RIGHT,
                        cell.height - CHART_TOP - PAD_BOTTOM};
}

static double share_along(const Axis *axis, double value)
{
    if (!axis->log)
        return (value - axis->min) / (axis->max - axis->min);
    const double low = elementary_log2(axis->min);
    return (elementary_log2(value) - low) / (elementary_log2(axis->max) - low);
}

static bool is_within(const Axis *axis, double value)
{
    return fabs(share_along(axis, value) - 0.5) <= 0.5 + 1e-5;
}

CanvasPoint chart_point(const Chart *chart, double x, double y)
{
    const CanvasRect area = plot_area(chart);
    return (CanvasPoint){area.x - 0.5 + (area.width + 1) * share_along(&chart->x, x),
                         area.y - 0.5 + (area.height + 1) * (1 - share_along(&chart->y, y))};
}

/* ---- The frame ---- */

typedef struct Ruler {
    const Chart *chart;
    const Axis *axis;
    bool upright;
    double length; /* pixels */
} Ruler;

/* Draws a line of the grid, and a label that may be empty with an exponent that may be. */
static void draw_tick(const Ruler *ruler, double value, const char *label, const char *exponent)
{
    const Chart *chart = ruler->chart;
    if (!is_within(ruler->axis, value))
        return;
    CanvasPoint from = chart_point(chart, ruler->upright ? chart->x.min : value,
                                   ruler->upright ? value : chart->y.min);
    from = (CanvasPoint){floor(from.x) + 0.5, floor(from.y) + 0.5};
    const CanvasPoint corner = chart_point(chart, chart->x.max, chart->y.max);
    const CanvasPoint to = {ruler->upright ? corner.x : from.x, ruler->upright ? from.y : corner.y};
    figure_line(chart->figure, from, to,
                (Pen){*label ? figure_rule : (Rgba){243, 244, 247, 255}, 1});
    if (!*label)
        return;
    const double base = canvas_text_width(label, TICK_TEXT);
    const double width = base + canvas_text_width(exponent, 12);
    const CanvasPoint at = ruler->upright ? (CanvasPoint){from.x - 8 - width, from.y - 8}
                                          : (CanvasPoint){from.x - width / 2, from.y + 9};
    figure_text(chart->figure, at, label, (TextStyle){TICK_TEXT, .color = figure_ink});
    if (*exponent)
        figure_text(chart->figure, (CanvasPoint){at.x + base + 1, at.y - 4}, exponent,
                    (TextStyle){12, .color = figure_ink});
}

static void draw_number_tick(const Ruler *ruler, double value)
{
    char label[32];
    (void)snprintf(label, sizeof label, "%.7g", value + 0.0);
    draw_tick(ruler, value, label, "");
}

static void draw_linear_ticks(const Ruler *ruler)
{
    const double step = round_step(ruler->axis, fmin(ruler->length / 60, 9));
    const double first = ceil(ruler->axis->min / step - 1e-6);
    for (int i = 0; i < 32; i++)
        draw_number_tick(ruler, (first + i) * step);
}

static void draw_log_ticks(const Ruler *ruler)
{
    const int lowest = (int)decade_below(ruler->axis->min);
    const int highest = (int)decade_below(ruler->axis->max);
    const double decade_pixels = ruler->length * share_along(ruler->axis, 10 * ruler->axis->min);
    const int stride = (int)ceil((ruler->upright ? 28 : 46) / decade_pixels);
    for (int decade = lowest; decade <= highest; decade++) {
        const double value = power_of_ten(decade);
        for (int digit = 2; digit < 10 && decade_pixels > 90; digit++) {
            if (decade_pixels > 220 && (digit == 2 || digit == 5))
                draw_number_tick(ruler, digit * value);
            else
                draw_tick(ruler, digit * value, "", "");
        }
        char exponent[16];
        (void)snprintf(exponent, sizeof exponent, "%d", decade);
        if (decade % stride == 0 && lowest >= -3 && highest <= 4)
            draw_number_tick(ruler, value);
        else if (decade % stride == 0)
            draw_tick(ruler, value, "10", exponent);
    }
}

static void draw_ticks(const Ruler *ruler)
{
    const Axis *axis = ruler->axis;
    for (size_t i = 0; i < axis->tick_count; i++) {
        if (axis->names)
            draw_tick(ruler, axis->ticks[i], axis->names[i], "");
        else
            draw_number_tick(ruler, axis->ticks[i]);
    }
    if (axis->tick_count == 0 && axis->log && axis->max >= 10 * axis->min * (1 - 1e-9))
        draw_log_ticks(ruler);
    else if (axis->tick_count == 0)
        draw_linear_ticks(ruler);
}

void chart_frame(const Chart *chart)
{
    const CanvasRect area = plot_area(chart);
    draw_ticks(&(Ruler){chart, &chart->x, false, area.width});
    draw_ticks(&(Ruler){chart, &chart->y, true, area.height});
    figure_outline(chart->figure, area, figure_soft_ink);
    TextStyle style = {FIGURE_TEXT, figure_ink, .align = TEXT_CENTER};
    figure_text(chart->figure, (CanvasPoint){area.x + area.width / 2.0, area.y + area.height + 30},
                chart->x.label, style);
    style.vertical = true;
    figure_text(chart->figure,
                (CanvasPoint){chart->cell.x + FIGURE_MARGIN - 4, area.y + area.height / 2.0},
                chart->y.label, style);
    if (chart->title)
        figure_text(chart->figure, (CanvasPoint){area.x, area.y - 24}, chart->title,
                    (TextStyle){FIGURE_TEXT, figure_ink, .bold = true});
}

/* ---- Curves ---- */

enum { TRAIL_POINTS = 256, DASH_PIXELS = 6 };

/* A line on its way to the figure. */
typedef struct Trail {
    Figure *figure;
    Stroke stroke;
    CanvasPoint points[TRAIL_POINTS];
    size_t count;
    double dash_used; /* pixels of the current dash or space */
    bool in_space;
} Trail;

/* Draws what has gathered, and goes on from its end. */
static void flush_trail(Trail *trail)
{
    if (trail->count < 2)
        return;
    if (!trail->in_space)
        figure_polyline(trail->figure, trail->points, trail->count, trail->stroke.pen);
    trail->points[0] = trail->points[trail->count - 1];
    trail->count = 1;
}

static void extend_trail(Trail *trail, CanvasPoint to)
{
    while (trail->stroke.dashed && trail->count > 0) {
        const CanvasPoint from = trail->points[trail->count - 1];
        const CanvasPoint way = {to.x - from.x, to.y - from.y};
        const double length = sqrt(way.x * way.x + way.y * way.y);
        const double left = DASH_PIXELS - trail->dash_used;
        trail->dash_used = length <= left ? trail->dash_used + length : 0;
        if (length <= left)
            break;
        trail->points[trail->count++] =
            (CanvasPoint){from.x + way.x * left / length, from.y + way.y * left / length};
        flush_trail(trail);
        trail->in_space = !trail->in_space;
    }
    trail->points[trail->count++] = to;
    if (trail->count == TRAIL_POINTS)
        flush_trail(trail);
}

void chart_curve(const Chart *chart, const CanvasPoint *values, size_t count, Stroke stroke)
{
    Trail trail = {chart->figure, .stroke = stroke};
    for (const CanvasPoint *value = values; value < values + count; value++) {
        if (!is_within(&chart->x, value->x) || !is_within(&chart->y, value->y)) {
            flush_trail(&trail);
            trail.count = 0;
            continue;
        }
        const CanvasPoint point = chart_point(chart, value->x, value->y);
        extend_trail(&trail, point);
        if (stroke.dotted)
            figure_line(chart->figure, point, point, (Pen){stroke.pen.color, 8});
    }
    flush_trail(&trail);
}

/* Blue against orange comes first, as the pair that the most kinds of colour vision tell apart. */
Stroke curve_stroke(size_t number)
{
    static const Rgba colors[MAX_CURVES / 2] = {
        {24, 104, 184, 255}, {226, 112, 16, 255}, {10, 142, 104, 255}, {190, 40, 70, 255},
        {128, 84, 190, 255}, {60, 64, 72, 255},   {80, 176, 226, 255}, {176, 150, 20, 255}};
    return (Stroke){{colors[number % (MAX_CURVES / 2)], 2.2}, .dashed = number >= MAX_CURVES / 2};
}

void chart_legend(Figure *figure, CanvasPoint corner, const char *label, Stroke stroke)
{
    Trail trail = {figure, .stroke = stroke};
    const double y = corner.y + FIGURE_TEXT / 2.0;
    extend_trail(&trail, (CanvasPoint){corner.x, y});
    extend_trail(&trail, (CanvasPoint){corner.x + SAMPLE_LENGTH, y});
    flush_trail(&trail);
    figure_text(figure, (CanvasPoint){corner.x + SAMPLE_LENGTH + 10, corner.y}, label,
                (TextStyle){FIGURE_TEXT, .color = figure_ink});
}

int32_t legend_width(const char *label)
{
    return SAMPLE_LENGTH + 10 + (int32_t)canvas_text_width(label, FIGURE_TEXT) + FIGURE_MARGIN;
}
