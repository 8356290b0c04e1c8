/* `zspan depth interpolation`: what goes wrong if eye z is interpolated across the screen. */
#include <math.h>
#include <stdlib.h>

#include "depth.h"
#include "lab/plot/interpolation.h"
#include "system/fail.h"

enum { USUAL_COLUMNS = 12, LARGEST_SIDE = 2048 };

static const double farthest_tip = 1e6;

typedef struct CrossingFlags {
    NumberList tips, columns;
    Text output;
    Vector size;
    Integer row;
} CrossingFlags;

static const Option options[] = {
    {"tip", "LIST", "the distance of the orange triangle's far corner, from 2 up; otherwise 10",
     .type = OPTION_CUSTOM},
    {"columns", "LIST", "the pixels to list; otherwise a dozen, or all for --csv and --json",
     .type = OPTION_CUSTOM},
    {"row", "Y", "the scanline, from the top; otherwise the middle one", OPTION_INTEGER,
     offsetof(CrossingFlags, row), .max = LARGEST_SIDE},
    {"size", "WxH", "of each picture", OPTION_SIZE, offsetof(CrossingFlags, size), "440x300",
     .min = 16, .max = LARGEST_SIDE},
    {"output", "FILE", "the figure: .png or .svg, or - for a PNG on standard output", OPTION_TEXT,
     offsetof(CrossingFlags, output), .letter = 'o'},
};

static zs_status take_list(const Option *option, const char *text, void *values, zs_error *error)
{
    CrossingFlags *flags = values;
    return option == options ? list_append(&flags->tips, text, PACE_DECADES, error)
                             : list_append(&flags->columns, text, PACE_ONES, error);
}

static zs_status check_flags(const CrossingFlags *own, zs_error *error)
{
    const double *size = own->size.values;
    if (own->row.value >= size[1])
        return FAIL(error, ZS_ERROR_ARGUMENT, "--row is %d, but the picture has rows 0 to %g",
                    own->row.value, size[1] - 1);
    for (const double *x = own->columns.values; x < own->columns.values + own->columns.count; x++)
        if (*x < 0 || *x >= size[0] || *x != floor(*x))
            return FAIL(error, ZS_ERROR_ARGUMENT, "--columns has %g, but they are 0, 1, ... %g", *x,
                        size[0] - 1);
    for (const double *tip = own->tips.values; tip < own->tips.values + own->tips.count; tip++)
        if (*tip < CROSSING_NEAREST || *tip > farthest_tip)
            return FAIL(error, ZS_ERROR_ARGUMENT, "--tip is %g, but must be from %d to %g", *tip,
                        CROSSING_NEAREST, farthest_tip);
    if (own->output.given && own->tips.count > 1)
        return FAIL(error, ZS_ERROR_ARGUMENT, "a figure shows one --tip, and there are %zu",
                    own->tips.count);
    return ZS_OK;
}

static void add_pixel(Experiment *experiment, double tip, int32_t column, const ScanPixel *pixel)
{
    ADD_NUMBERS(experiment, tip, column);
    for (size_t i = 0; i < CROSSING_TRIANGLES; i++) {
        const double truth = pixel->distances[METHOD_CORRECT][i];
        const double affine = pixel->distances[METHOD_AFFINE][i];
        ADD_NUMBERS(experiment, truth, affine - truth);
    }
    table_add_text(&experiment->table, crossing_name(pixel->shown[METHOD_CORRECT]));
    table_add_text(&experiment->table, crossing_name(pixel->shown[METHOD_AFFINE]));
}

static void add_scanline(Experiment *experiment, const Crossing *crossing, const ScanPixel *pixels)
{
    const NumberList *chosen = &((const CrossingFlags *)experiment->own)->columns;
    const int32_t usual = experiment->format == TABLE_TEXT ? USUAL_COLUMNS : crossing->width;
    const int32_t count = chosen->count ? (int32_t)chosen->count : usual;
    for (int32_t i = 0; i < count; i++) {
        const int32_t x = chosen->count ? (int32_t)chosen->values[i]
                                        : (2 * i + 1) * crossing->width / (2 * count);
        add_pixel(experiment, crossing->tip, x, &pixels[x]);
    }
}

static zs_status scan_all(Experiment *experiment, Crossing crossing, ScanPixel *pixels,
                          zs_error *error)
{
    static const Column columns[] = {{"tip", 0},          {"column", 0}, {"orange", 4},
                                     {"orange_error", 3}, {"blue", 4},   {"blue_error", 3},
                                     {"right", 0},        {"shown", 0}};
    const CrossingFlags *own = experiment->own;
    const int32_t row = own->row.given ? own->row.value : crossing.height / 2;
    experiment_columns(experiment, columns, LENGTH(columns));
    phrase_add(&experiment->caption,
               "Row %d: each triangle's true distance, and the error of interpolating eye z", row);
    zs_status status = ZS_OK;
    for (size_t i = 0; i < own->tips.count && status == ZS_OK; i++) {
        crossing.tip = own->tips.values[i];
        status = crossing_scan(&crossing, row, pixels, error);
        if (status == ZS_OK)
            add_scanline(experiment, &crossing, pixels);
    }
    if (status == ZS_OK && own->output.given)
        status =
            draw_crossing(&crossing, row, pixels, own->output.value, experiment->figures, error);
    return status;
}

static zs_status conduct_interpolation(Experiment *experiment, zs_error *error)
{
    CrossingFlags *own = experiment->own;
    if (own->tips.count == 0)
        own->tips = (NumberList){1, {10}};
    zs_status status = refuse_operands(experiment, error);
    if (status == ZS_OK)
        status = check_flags(own, error);
    if (status == ZS_OK)
        status = experiment_name_figures(experiment, own->output.value, NULL, error);
    if (status != ZS_OK)
        return status;
    const Crossing crossing = {renderer_context(experiment->renderer), (int32_t)own->size.values[0],
                               .height = (int32_t)own->size.values[1]};
    ScanPixel *pixels = calloc((size_t)crossing.width, sizeof *pixels);
    if (!pixels)
        return FAIL_MEMORY(error);
    status = scan_all(experiment, crossing, pixels, error);
    free(pixels);
    return status;
}

static int run_interpolation(size_t word_count, char **words)
{
    return experiment_run(&depth_interpolation_command, word_count, words, &(CrossingFlags){0},
                          conduct_interpolation);
}

static const OptionSet sets[] = {
    {&(const OptionTable){options, LENGTH(options), (const char *const[]){"Triangles"}},
     .take = take_list},
    {.table = &table_flags_table}};

const Command depth_interpolation_command = {
    "depth interpolation",
    "[-o FIGURE] [FLAGS]",
    "Show two crossing triangles with eye z wrongly interpolated across the screen",
    "  zspan depth interpolation -o crossing.png\n"
    "\n"
    "`right` is the triangle that should show, and `shown` the one that the wrong method shows.\n",
    sets,
    LENGTH(sets),
    .run = run_interpolation};
