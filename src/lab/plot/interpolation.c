/* The figure of `zspan depth interpolation`. */
#include "interpolation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "chart.h"
#include "system/fail.h"

enum { OVERSAMPLING = 2, CHART_HEIGHT = 300, NARROWEST_PANEL = 440, TITLE_HEIGHT = 26 };

static const Rgba wrong_tint = {190, 40, 70, 36};

typedef struct Page {
    const Crossing *crossing;
    const ScanPixel *pixels;
    int32_t row, panel_width;
    Figure *figure;
} Page;

static Stroke stroke_of(int32_t triangle, Method method)
{
    Stroke stroke = curve_stroke(triangle == 0 ? 1 : 0);
    stroke.dashed = method == METHOD_AFFINE;
    return stroke;
}

static uint8_t lighten(uint8_t value, int percent)
{
    return (uint8_t)(value + (255 - value) * percent / 100);
}

/* Bands of equal distance, which perspective should squeeze as they recede. */
static Rgba sample_color(const Crossing *crossing, Sample sample)
{
    if (sample.triangle < 0)
        return (Rgba){255, 255, 255, 255};
    const double band = fmax(crossing->tip, 10) / 20;
    const int percent = fmod(floor(sample.distance / band), 2) == 0 ? 12 : 34;
    const Rgba color = stroke_of(sample.triangle, METHOD_CORRECT).pen.color;
    return (Rgba){lighten(color.r, percent), lighten(color.g, percent), lighten(color.b, percent),
                  255};
}

static zs_status draw_panel(const Page *page, Method method, zs_error *error)
{
    static const char *const titles[] = {"Right: 1/z interpolated across the screen",
                                         "Wrong: eye z interpolated across the screen"};
    Crossing fine = *page->crossing;
    const CanvasRect rect = {FIGURE_MARGIN + (int32_t)method * page->panel_width,
                             FIGURE_HEADER + TITLE_HEIGHT, fine.width, fine.height};
    fine.width *= OVERSAMPLING;
    fine.height *= OVERSAMPLING;
    const size_t count = (size_t)fine.width * (size_t)fine.height;
    Sample *samples = calloc(count, sizeof *samples);
    if (!samples)
        return FAIL_MEMORY(error);
    zs_image picture = {0};
    zs_status status = zs_image_create(fine.width, fine.height, &picture, error);
    if (status == ZS_OK)
        status = crossing_draw(&fine, method, samples, error);
    for (size_t i = 0; i < count && status == ZS_OK; i++) {
        const Rgba color = sample_color(&fine, samples[i]);
        memcpy(picture.pixels + 4 * i, &color, sizeof color);
    }
    if (status == ZS_OK)
        figure_picture(page->figure, rect.x, rect.y, &picture, OVERSAMPLING);
    free(samples);
    zs_image_free(&picture);
    figure_outline(page->figure, rect, figure_soft_ink);
    figure_box(page->figure, (CanvasRect){rect.x, rect.y + page->row, rect.width, 1}, figure_ink);
    figure_text(page->figure, (CanvasPoint){rect.x, FIGURE_HEADER + 2}, titles[method],
                (TextStyle){FIGURE_TEXT, figure_ink, .bold = true});
    return status;
}

static double plotted(const ScanPixel *pixel, bool as_error, Method method, int32_t triangle)
{
    return pixel->distances[method][triangle] -
           (as_error ? pixel->distances[METHOD_CORRECT][triangle] : 0);
}

static void tint_wrong_columns(const Page *page, const Chart *chart)
{
    const int32_t width = page->crossing->width;
    for (int32_t start = 0, end = 0; start < width; start = ++end) {
        while (end < width &&
               page->pixels[end].shown[METHOD_CORRECT] != page->pixels[end].shown[METHOD_AFFINE])
            end++;
        const CanvasPoint from = chart_point(chart, start, chart->y.max);
        const CanvasPoint to = chart_point(chart, end, chart->y.min);
        if (end > start)
            figure_box(page->figure,
                       (CanvasRect){(int32_t)from.x, (int32_t)from.y + 1, (int32_t)(to.x - from.x),
                                    (int32_t)(to.y - from.y) - 1},
                       wrong_tint);
    }
}

/* `points` has room for a row. */
static void draw_chart(const Page *page, bool as_error, CanvasPoint *points)
{
    const int32_t width = page->crossing->width;
    const Method first = as_error ? METHOD_AFFINE : METHOD_CORRECT;
    Chart chart = {page->figure,
                   {as_error * page->panel_width,
                    FIGURE_HEADER + TITLE_HEIGHT + page->crossing->height + 14,
                    page->panel_width + FIGURE_MARGIN, CHART_HEIGHT},
                   as_error ? "Error along the scanline" : "Distance along the scanline",
                   {"column", 0, .max = width},
                   axis_empty(as_error ? "interpolated − true" : "distance", false)};
    axis_include(&chart.y, 0);
    for (int32_t i = 0; i < width * CROSSING_TRIANGLES; i++)
        axis_include(&chart.y, plotted(&page->pixels[i / CROSSING_TRIANGLES], as_error,
                                       METHOD_AFFINE, i % CROSSING_TRIANGLES));
    axis_round(&chart.y);
    chart_frame(&chart);
    tint_wrong_columns(page, &chart);
    for (Method method = first; method < METHOD_COUNT; method++) {
        for (int32_t triangle = 0; triangle < CROSSING_TRIANGLES; triangle++) {
            for (int32_t x = 0; x < width; x++)
                points[x] =
                    (CanvasPoint){x + 0.5, plotted(&page->pixels[x], as_error, method, triangle)};
            chart_curve(&chart, points, (size_t)width, stroke_of(triangle, method));
        }
    }
}

static void draw_legend(Figure *figure, int32_t y)
{
    static const char *const labels[] = {"true distance", "interpolated eye z"};
    int32_t x = 84;
    for (Method method = 0; method < METHOD_COUNT; method++) {
        chart_legend(figure, (CanvasPoint){x, y}, labels[method],
                     (Stroke){{figure_ink, 2.2}, .dashed = method == METHOD_AFFINE});
        x += legend_width(labels[method]) + 16;
    }
    figure_box(figure, (CanvasRect){x, y, 28, FIGURE_TEXT}, wrong_tint);
    figure_text(figure, (CanvasPoint){x + 38, y}, "the wrong triangle shows",
                (TextStyle){FIGURE_TEXT, .color = figure_ink});
}

zs_status draw_crossing(const Crossing *crossing, int32_t row, const ScanPixel *pixels,
                        const char *path, Figure *figure, zs_error *error)
{
    const int32_t panel = crossing->width > NARROWEST_PANEL ? crossing->width : NARROWEST_PANEL;
    const Page page = {crossing, pixels, row, panel + FIGURE_MARGIN, figure};
    const int32_t bottom = FIGURE_HEADER + TITLE_HEIGHT + crossing->height + CHART_HEIGHT + 18;
    CanvasPoint *points = calloc((size_t)crossing->width, sizeof *points);
    if (!points)
        return FAIL_MEMORY(error);
    zs_status status =
        figure_begin(figure, path, 2 * page.panel_width + FIGURE_MARGIN, bottom + 32, error);
    for (Method method = 0; method < METHOD_COUNT && status == ZS_OK; method++)
        status = draw_panel(&page, method, error);
    if (status == ZS_OK) {
        figure_heading(figure, "Why the depth buffer does not store distance",
                       "The same two triangles twice, in bands of equal distance; the line marks "
                       "the scanline");
        draw_chart(&page, false, points);
        draw_chart(&page, true, points);
        draw_legend(figure, bottom);
    }
    free(points);
    return status;
}
