/* The figure of `zspan depth plot`: steps against distance, and where the codes fall. */
#include "steps.h"

#include <math.h>

#include "chart.h"
#include "system/fail.h"

enum { STEP_WIDTH = 680, STEP_HEIGHT = 460, MAPPING_HEIGHT = 320, NOTE_HEIGHT = 26 };

/* More ticks than 2^TICK_BITS would run together. */
enum { TICK_BITS = 6, FLOAT_TICK_SHIFT = 20 };

Distances plotted_distances(const Setup *setup, double last, size_t count)
{
    const zs_depth_scale *scale = &setup->scale;
    return (Distances){scale->near_distance, fmin(scale->far_distance, last), count,
                       scale->near_distance > 0 ? SPACING_LOG : SPACING_LINEAR};
}

static void trace_curve(const zs_depth_scale *scale, const Distances *distances,
                        double (*formula)(const zs_depth_scale *, double),
                        CanvasPoint points[PLOT_POINTS])
{
    for (size_t i = 0; i < PLOT_POINTS; i++) {
        const double distance = distance_number(distances, i);
        points[i] = (CanvasPoint){distance, formula(scale, distance)};
    }
}

/* ---- Steps ---- */

/* Float depth gets finer without end as z goes to 0, which would squash all else into the top. So
 * the last hundredth of a curve at each end has no say in the axis. */
static void fit_step_axes(const Plot *plot, Chart *chart)
{
    const Variants *variants = plot->variants;
    bool all_positive = true;
    for (size_t i = 0; i < variants->count; i++)
        all_positive &= variants->items[i].setup.scale.near_distance > 0;
    chart->x = axis_empty("distance", all_positive);
    chart->y = axis_empty("step to the next code", true);
    for (size_t i = 0; i < variants->count; i++) {
        const Setup *setup = &variants->items[i].setup;
        const Distances distances = plotted_distances(setup, plot->last_distance, PLOT_POINTS);
        const size_t skipped = setup->scale.format.type == ZS_DEPTH_FLOAT ? PLOT_POINTS / 100 : 0;
        CanvasPoint points[PLOT_POINTS];
        trace_curve(&setup->scale, &distances, zs_depth_step, points);
        axis_include(&chart->x, distances.first);
        axis_include(&chart->x, distances.last);
        for (size_t point = skipped; point < PLOT_POINTS - skipped; point++)
            axis_include(&chart->y, points[point].y);
    }
    axis_include(&chart->y, plot->gap);
    axis_round(&chart->x);
    axis_round(&chart->y);
}

static void draw_steps(const Plot *plot, Figure *figure, CanvasRect cell)
{
    const Variants *variants = plot->variants;
    Chart chart = {figure, cell, .title = "Surfaces closer than one step may get the same code"};
    fit_step_axes(plot, &chart);
    chart_frame(&chart);
    CanvasPoint legend = {cell.x + cell.width, cell.y + CHART_TOP};
    for (size_t i = 0; i < variants->count; i++) {
        const Setup *setup = &variants->items[i].setup;
        const Distances distances = plotted_distances(setup, plot->last_distance, PLOT_POINTS);
        CanvasPoint points[PLOT_POINTS];
        trace_curve(&setup->scale, &distances, zs_depth_step, points);
        chart_curve(&chart, points, PLOT_POINTS, curve_stroke(i));
        chart_legend(figure, legend, variant_label(variants, i, 0).text, curve_stroke(i));
        legend.y += LEGEND_LINE;
    }
    if (plot->gap > 0) {
        const Stroke stroke = {{figure_soft_ink, 1.4}, .dashed = true};
        Phrase label = {""};
        phrase_add(&label, "gap %g", plot->gap);
        chart_curve(&chart, (CanvasPoint[]){{chart.x.min, plot->gap}, {chart.x.max, plot->gap}}, 2,
                    stroke);
        chart_legend(figure, legend, label.text, stroke);
    }
}

/* ---- Mappings ---- */

static uint32_t codes_a_tick(zs_depth_format format)
{
    if (format.type == ZS_DEPTH_FLOAT)
        return 1U << FLOAT_TICK_SHIFT;
    return format.bits > TICK_BITS ? 1U << (format.bits - TICK_BITS + 1) : 1;
}

/* From the code's window z across to the curve, and down to its distance. */
static void draw_code(const Chart *chart, const zs_depth_scale *scale, uint32_t code, Rgba color)
{
    const double distance = zs_depth_code_distance(scale, code);
    const double slack = 1e-9 * (chart->x.max - chart->x.min);
    if (!(distance >= fmax(scale->near_distance, chart->x.min) - slack &&
          distance <= fmin(scale->far_distance, chart->x.max) + slack))
        return;
    const CanvasPoint on_curve = chart_point(chart, distance, zs_depth_decode(scale->format, code));
    const CanvasPoint origin = chart_point(chart, chart->x.min, chart->y.min);
    const CanvasPoint left = {origin.x, on_curve.y};
    const CanvasPoint foot = {on_curve.x, origin.y};
    const Rgba faint = {color.r, color.g, color.b, 56};
    figure_polyline(chart->figure, (CanvasPoint[]){left, on_curve, foot}, 3, (Pen){faint, 1});
    figure_line(chart->figure, left, (CanvasPoint){left.x + 8, left.y}, (Pen){color, 1.3});
    figure_line(chart->figure, foot, (CanvasPoint){foot.x, foot.y - 10}, (Pen){color, 1.3});
}

static void draw_codes(const Chart *chart, const zs_depth_scale *scale, Rgba color)
{
    const uint32_t stride = codes_a_tick(scale->format);
    const uint32_t last = zs_depth_encode(scale->format, 1);
    /* Floats below 2^-32 would all be drawn on the tick of 0. */
    const uint32_t first = zs_depth_encode(scale->format, 0x1p-32);
    for (uint64_t code = first; code < last; code += stride)
        draw_code(chart, scale, (uint32_t)code, color);
    draw_code(chart, scale, last, color);
}

static void draw_mapping(const Plot *plot, size_t index, Figure *figure, CanvasRect cell)
{
    const Setup *setup = &plot->variants->items[index].setup;
    Distances distances = plotted_distances(setup, plot->last_distance, PLOT_POINTS);
    const bool wants_log = plot->mapping_axis == PLOT_AXIS_AUTO
                               ? distances.last > 100 * distances.first
                               : plot->mapping_axis == PLOT_AXIS_LOG;
    const bool log = wants_log && distances.spacing == SPACING_LOG;
    const Phrase title = variant_label(plot->variants, index, 0);
    const Chart chart = {
        figure,
        cell,
        title.text,
        {"distance", distances.first, distances.last, .log = log},
        {"window z", 0, 1, .ticks = (double[]){0, 0.25, 0.5, 0.75, 1}, .tick_count = 5}};
    const Stroke stroke = curve_stroke(index);
    CanvasPoint points[PLOT_POINTS];
    trace_curve(&setup->scale, &distances, zs_depth_window_z, points);
    chart_frame(&chart);
    draw_codes(&chart, &setup->scale, stroke.pen.color);
    chart_curve(&chart, points, PLOT_POINTS, stroke);

    const uint32_t stride = codes_a_tick(setup->scale.format);
    Phrase note = {""};
    phrase_add(&note, stride == 1 ? "a tick for each code" : "a tick every %u codes", stride);
    const CanvasPoint foot = chart_point(&chart, chart.x.min, 0);
    const CanvasPoint end = chart_point(&chart, chart.x.max, 0);
    figure_text(figure, (CanvasPoint){(foot.x + end.x) / 2, foot.y + 50}, note.text,
                (TextStyle){14, figure_soft_ink, .align = TEXT_CENTER});
}

/* ---- The page ---- */

static int32_t larger(int32_t one, int32_t other)
{
    return one > other ? one : other;
}

zs_status plot_draw(const Plot *plot, const char *path, Figure *figure, zs_error *error)
{
    const Variants *variants = plot->variants;
    if (variants->count > MAX_CURVES)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the lists make %zu curves, and a plot can tell at most %d apart",
                    variants->count, MAX_CURVES);
    const Phrase caption = variants_caption(variants);
    const int32_t count = (int32_t)variants->count;
    int32_t legend = legend_width("gap 1.2345e-10");
    for (size_t i = 0; i < variants->count; i++)
        legend = larger(legend, legend_width(variant_label(variants, i, 0).text));
    const int32_t columns = count == 1 ? 1 : (count == 2 || count == 4 ? 2 : 3);
    const int32_t rows = plot->kind == PLOT_STEP ? 0 : (count + columns - 1) / columns;
    const int32_t width = larger(larger(STEP_WIDTH + legend, legend_width(caption.text)),
                                 rows ? columns * larger(legend + 40, 320) : 0);
    const int32_t top = FIGURE_HEADER + (plot->kind == PLOT_MAPPING ? 0 : STEP_HEIGHT + 12);
    const int32_t pitch = MAPPING_HEIGHT + NOTE_HEIGHT;
    const zs_status status = figure_begin(figure, path, width, top + rows * pitch, error);
    if (status != ZS_OK)
        return status;
    figure_heading(figure,
                   plot->kind == PLOT_MAPPING ? "Where the depth codes fall" : "Depth precision",
                   caption.text);
    if (plot->kind != PLOT_MAPPING)
        draw_steps(plot, figure, (CanvasRect){0, FIGURE_HEADER, width - legend, STEP_HEIGHT});
    for (int32_t i = 0; i < count && rows > 0; i++)
        draw_mapping(plot, (size_t)i, figure,
                     (CanvasRect){i % columns * (width / columns), top + i / columns * pitch,
                                  width / columns, MAPPING_HEIGHT});
    return ZS_OK;
}
