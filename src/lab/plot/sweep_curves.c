/* Charts the wrong pixels of a sweep against the setting that it runs over. */
#include "sweep_curves.h"

#include <math.h>
#include <stdlib.h>

#include "chart.h"
#include "sheet.h"
#include "system/fail.h"

enum { CHART_WIDTH = 640, CHART_HEIGHT = 400, BAR_PITCH = 34 };

/* The variants, sorted into curves. */
typedef struct Curves {
    Aspect along;      /* ASPECT_COUNT if no number varies, and then there are bars */
    AspectSet ignored; /* what may differ along one curve */
    size_t count;
    size_t leaders[MAX_CURVES + 1]; /* the first variant of each */
} Curves;

static const Setup *setup_at(const Variants *variants, size_t index)
{
    return &variants->items[index].setup;
}

static size_t count_values(const Variants *variants, Aspect aspect)
{
    size_t count = 0;
    for (size_t i = 0; i < variants->count; i++) {
        const Setup *setup = setup_at(variants, i);
        size_t first = 0;
        while (setup_differences(setup, setup_at(variants, first)) & 1U << aspect)
            first++;
        count += first == i && isfinite(setup_value(setup, aspect).number) &&
                 (aspect != ASPECT_BITS || setup->scale.format.type == ZS_DEPTH_FIXED);
    }
    return count;
}

static size_t curve_of(const Curves *curves, const Variants *variants, size_t variant)
{
    size_t curve = 0;
    while (curve < curves->count && setup_differences(setup_at(variants, variant),
                                                      setup_at(variants, curves->leaders[curve])) &
                                        ~curves->ignored)
        curve++;
    return curve;
}

/* Along the number with the most values. Precision follows the bits unless it is given. */
static Curves sort_into_curves(const Variants *variants)
{
    static const Aspect numbers[] = {ASPECT_BITS, ASPECT_NEAR, ASPECT_FAR};
    Curves curves = {.along = ASPECT_COUNT};
    size_t most = 1;
    for (size_t i = 0; i < LENGTH(numbers); i++) {
        const size_t count = count_values(variants, numbers[i]);
        curves.along = count > most ? numbers[i] : curves.along;
        most = count > most ? count : most;
    }
    curves.ignored = 1U << curves.along;
    if (curves.along == ASPECT_BITS && !variants->items[0].flags.precision.value)
        curves.ignored |= 1U << ASPECT_PRECISION;
    for (size_t i = 0; i < variants->count && curves.count <= MAX_CURVES; i++)
        if (curve_of(&curves, variants, i) == curves.count)
            curves.leaders[curves.count++] = i;
    return curves;
}

zs_status check_sweep_curves(const Variants *variants, zs_error *error)
{
    if (sort_into_curves(variants).count <= MAX_CURVES)
        return ZS_OK;
    return FAIL(error, ZS_ERROR_ARGUMENT,
                "the lists make more curves than the %d that a chart can tell apart", MAX_CURVES);
}

static double percent_wrong(const Sweep *sweep, size_t variant)
{
    const FightCount *count = &sweep->readings[variant].count;
    return fight_percent(count, count->wrong);
}

static Axis percent_axis(const Sweep *sweep)
{
    Axis axis = axis_empty("wrong pixels, % of those covered", false);
    axis_include(&axis, 0);
    for (size_t i = 0; i < sweep->variants->count; i++)
        axis_include(&axis, percent_wrong(sweep, i));
    axis_round(&axis);
    return axis;
}

/* An infinite far plane goes a decade beyond the last finite one. */
static Axis setting_axis(const Variants *variants, Aspect along, double *infinity)
{
    Axis axis = axis_empty(along == ASPECT_BITS ? "bits" : aspect_key(along), along != ASPECT_BITS);
    bool has_infinity = false;
    for (size_t i = 0; i < variants->count; i++) {
        axis.log &= setup_value(setup_at(variants, i), along).number > 0;
        has_infinity |= isinf(setup_value(setup_at(variants, i), along).number);
    }
    for (size_t i = 0; i < variants->count; i++)
        axis_include(&axis, setup_value(setup_at(variants, i), along).number);
    *infinity = 10 * axis.max;
    if (has_infinity) {
        axis_include(&axis, *infinity);
        axis.label = "far (the last point is infinity)";
    }
    return axis;
}

static int compare_x(const void *one, const void *other)
{
    const double a = ((const CanvasPoint *)one)->x;
    const double b = ((const CanvasPoint *)other)->x;
    return (a > b) - (a < b);
}

static Phrase curve_label(const Variants *variants, const Curves *curves, size_t curve)
{
    const size_t leader = curves->leaders[curve];
    if (curves->count == 1)
        return (Phrase){"wrong"};
    return variant_label(variants, leader, curves->ignored);
}

static void draw_curves(const Sweep *sweep, const Curves *curves, Figure *figure)
{
    static const double bit_ticks[] = {1, 4, 8, 12, 16, 20, 24, 28, 32};
    const Variants *variants = sweep->variants;
    double infinity = 0;
    Chart chart = {figure,
                   {0, FIGURE_HEADER - 20, CHART_WIDTH, CHART_HEIGHT + 20},
                   NULL,
                   setting_axis(variants, curves->along, &infinity),
                   percent_axis(sweep)};
    if (curves->along == ASPECT_BITS && chart.x.max - chart.x.min >= 8) {
        chart.x.ticks = bit_ticks;
        chart.x.tick_count = LENGTH(bit_ticks);
    }
    chart_frame(&chart);
    for (size_t curve = 0; curve < curves->count; curve++) {
        CanvasPoint points[MAX_VARIANTS];
        size_t count = 0;
        for (size_t i = 0; i < variants->count; i++) {
            const double x = setup_value(setup_at(variants, i), curves->along).number;
            if (curve_of(curves, variants, i) == curve)
                points[count++] = (CanvasPoint){isinf(x) ? infinity : x, percent_wrong(sweep, i)};
        }
        qsort(points, count, sizeof *points, compare_x);
        Stroke stroke = curve_stroke(curve);
        stroke.dotted = true;
        chart_curve(&chart, points, count, stroke);
        chart_legend(figure,
                     (CanvasPoint){CHART_WIDTH, FIGURE_HEADER + 10 + LEGEND_LINE * (double)curve},
                     curve_label(variants, curves, curve).text, stroke);
    }
}

/* For settings that are not numbers, and so have nothing between them. */
static void draw_bars(const Sweep *sweep, int32_t height, Figure *figure)
{
    const Variants *variants = sweep->variants;
    const double none = -1;
    const Chart chart = {figure,
                         {0, FIGURE_HEADER - 20, CHART_WIDTH, height - FIGURE_HEADER + 20},
                         NULL,
                         percent_axis(sweep),
                         {"", 0, (double)variants->count, .ticks = &none, .tick_count = 1}};
    chart_frame(&chart);
    for (size_t i = 0; i < variants->count; i++) {
        const double place = (double)(variants->count - i) - 0.5;
        const CanvasPoint start = chart_point(&chart, 0, place);
        const CanvasPoint end = chart_point(&chart, percent_wrong(sweep, i), place);
        const Stroke stroke = curve_stroke(i % (MAX_CURVES / 2));
        figure_box(figure,
                   (CanvasRect){(int32_t)start.x, (int32_t)start.y - 9,
                                (int32_t)(end.x - start.x) + 1, 18},
                   stroke.pen.color);
        chart_legend(figure, (CanvasPoint){CHART_WIDTH - 14, start.y - FIGURE_TEXT / 2.0},
                     variant_label(variants, i, 0).text, stroke);
    }
}

zs_status draw_sweep_curves(const Sweep *sweep, const char *path, Figure *figure, zs_error *error)
{
    const Variants *variants = sweep->variants;
    const Curves curves = sort_into_curves(variants);
    const bool bars = curves.along == ASPECT_COUNT;
    double legend = 0;
    for (size_t i = 0; i < curves.count; i++)
        legend = fmax(
            legend, legend_width(variant_label(variants, curves.leaders[i], curves.ignored).text));
    const int32_t height =
        FIGURE_HEADER + (bars ? 76 + BAR_PITCH * (int32_t)variants->count : CHART_HEIGHT);
    zs_status status = check_sweep_curves(variants, error);
    if (status == ZS_OK)
        status = figure_begin(figure, path, CHART_WIDTH + (int32_t)legend, height, error);
    if (status != ZS_OK)
        return status;
    figure_heading(figure, fight_title(sweep->scene).text, variants_caption(variants).text);
    if (bars)
        draw_bars(sweep, height, figure);
    else
        draw_curves(sweep, &curves, figure);
    return ZS_OK;
}
