/* `zspan depth table` and `zspan depth plot`: what becomes of each distance, by the formulas. */
#include <math.h>

#include "depth.h"
#include "lab/plot/steps.h"
#include "math/elementary.h"
#include "system/fail.h"

static const double usual_near = 0.1;
static const double usual_far = 1000;

typedef struct FormulaFlags {
    NumberList distances;
    Number last, gap;
    Text output;
    Integer kind, axis;
} FormulaFlags;

static const Column columns[] = {{"distance", 9}, {"window_z", 10}, {"code", 0},
                                 {"decoded", 9},  {"step", 0},      {"pipeline_code", 0}};

static zs_status add_rows(Experiment *experiment, const Setup *setup, const NumberList *distances,
                          zs_error *error)
{
    const zs_depth_scale *scale = &setup->scale;
    const Probe probe = {renderer_context(experiment->renderer), .setup = *setup};
    uint32_t stored[MAX_LIST_LENGTH];
    const zs_status status =
        probe_codes(&probe, distances->values, distances->count, stored, error);
    for (size_t i = 0; i < distances->count && status == ZS_OK; i++) {
        const double distance = distances->values[i];
        const uint32_t code = zs_depth_code(scale, distance);
        experiment_row(experiment, setup);
        if (distance < scale->near_distance || distance > scale->far_distance) {
            ADD_NUMBERS(experiment, distance, NAN, NAN, NAN, NAN, NAN);
            experiment_note(experiment, "A distance outside near..far is clipped: it has no code.");
        } else {
            ADD_NUMBERS(experiment, distance, zs_depth_window_z(scale, distance), code,
                        zs_depth_code_distance(scale, code), zs_depth_step(scale, distance),
                        stored[i]);
        }
    }
    return status;
}

/* Both ends, and between them the powers of ten, or where those are few, 1, 2 and 5 times each. */
static void choose_landmarks(const Distances *span, NumberList *list)
{
    static const double digits[] = {1, 2, 5};
    *list = (NumberList){1, {span->first}};
    if (span->spacing == SPACING_LINEAR || span->last < 4 * span->first) {
        const Distances even = {span->first, span->last, 5, SPACING_LINEAR};
        for (; list->count < even.count; list->count++)
            list->values[list->count] = distance_number(&even, list->count);
        return;
    }
    const int each = span->last > 100 * span->first ? 1 : LENGTH(digits);
    const double lowest = floor(elementary_log10(span->first));
    for (int i = 0; list->count < MAX_LIST_LENGTH - 1; i++) {
        const int decades = i / each;
        const double value =
            round_to_digits(digits[i % each] * elementary_pow(10, lowest + decades), 1);
        if (!(value < span->last))
            break;
        if (value > span->first)
            list->values[list->count++] = value;
    }
    list->values[list->count++] = span->last;
}

/* A row for each chosen distance; otherwise for landmarks, or with `every_point` for a plot's. */
static zs_status tabulate(Experiment *experiment, double last, bool every_point, zs_error *error)
{
    const FormulaFlags *own = experiment->own;
    experiment_columns(experiment, columns, LENGTH(columns));
    zs_status status = ZS_OK;
    for (size_t i = 0; i < experiment->variants.count && status == ZS_OK; i++) {
        const Setup *setup = &experiment->variants.items[i].setup;
        const Distances span = plotted_distances(setup, last, PLOT_POINTS);
        NumberList distances = own->distances;
        for (; every_point && distances.count < span.count; distances.count++)
            distances.values[distances.count] = distance_number(&span, distances.count);
        if (distances.count == 0)
            choose_landmarks(&span, &distances);
        status = add_rows(experiment, setup, &distances, error);
    }
    return status;
}

/* ---- table ---- */

static zs_status take_distances(const Option *option, const char *text, void *values,
                                zs_error *error)
{
    (void)option;
    NumberList *list = &((FormulaFlags *)values)->distances;
    const zs_status status = list_append(list, text, PACE_DECADES, error);
    for (size_t i = 0; i < list->count && status == ZS_OK; i++)
        if (isinf(list->values[i]))
            return FAIL(error, ZS_ERROR_ARGUMENT, "a distance must be finite");
    return status;
}

static zs_status conduct_table(Experiment *experiment, zs_error *error)
{
    zs_status status = ZS_OK;
    for (size_t i = 0; i < experiment->arguments.operand_count && status == ZS_OK; i++)
        status = take_distances(NULL, experiment->arguments.operands[i], experiment->own, error);
    double last = 0;
    if (status == ZS_OK)
        status = experiment_vary(experiment, usual_near, usual_far, error);
    if (status == ZS_OK)
        status = last_distance(&experiment->variants, (Number){0}, &last, error);
    return status == ZS_OK ? tabulate(experiment, last, false, error) : status;
}

static int run_table(size_t word_count, char **words)
{
    return experiment_run(&depth_table_command, word_count, words, &(FormulaFlags){0},
                          conduct_table);
}

static const Option table_options[] = {
    {"distance", "LIST", "more distances, written as the operands are", .type = OPTION_CUSTOM},
};

static const OptionSet table_sets[] = {
    {&(const OptionTable){table_options, LENGTH(table_options), (const char *const[]){"Distances"}},
     .take = take_distances},
    FORMULA_SETS};

const Command depth_table_command = {
    "depth table",
    "[DISTANCE...] [FLAGS]",
    "Print the window z, code, decoded distance and step of distances",
    "  zspan depth table 3 --near 1 --far 10 --depth-bits 4,16,32\n"
    "\n"
    "Without distances it takes round ones from near to far, which default to 0.1 and 1000.\n"
    "`code` is the formula's; `pipeline_code` is what the pipeline's arithmetic makes of it.\n",
    table_sets,
    LENGTH(table_sets),
    .run = run_table};

/* ---- plot ---- */

/* With nothing to compare and no format named, the formats that people choose among. */
static void compare_usual_formats(Experiment *experiment)
{
    static const char *const cases[] = {"depth-bits=16", "depth-bits=24",
                                        "depth-format=float reversed-z"};
    Comparison *comparison = &experiment->comparison;
    bool chosen = comparison->case_count > 0 || experiment->flags.reversed_z.given;
    for (Knob knob = 0; knob < KNOB_COUNT; knob++)
        chosen |= comparison->lists[knob].count > (knob == KNOB_NEAR || knob == KNOB_FAR);
    for (size_t i = 0; i < LENGTH(cases) && !chosen; i++)
        comparison->cases[comparison->case_count++] = cases[i];
}

static zs_status conduct_plot(Experiment *experiment, zs_error *error)
{
    const FormulaFlags *own = experiment->own;
    const char *path = own->output.value;
    Plot plot = {&experiment->variants, (PlotKind)own->kind.value, (PlotAxis)own->axis.value,
                 .gap = own->gap.value};
    compare_usual_formats(experiment);
    zs_status status = refuse_operands(experiment, error);
    if (status == ZS_OK)
        status = experiment_name_figures(experiment, path, NULL, error);
    if (status == ZS_OK)
        status = experiment_vary(experiment, usual_near, usual_far, error);
    if (status == ZS_OK)
        status = last_distance(&experiment->variants, own->last, &plot.last_distance, error);
    if (status == ZS_OK && path)
        status = plot_draw(&plot, path, experiment->figures, error);
    if (!path)
        experiment_note(experiment, "Add -o plot.png or -o plot.svg for the figure.");
    return status == ZS_OK
               ? tabulate(experiment, plot.last_distance, experiment->format != TABLE_TEXT, error)
               : status;
}

static int run_plot(size_t word_count, char **words)
{
    return experiment_run(&depth_plot_command, word_count, words, &(FormulaFlags){0}, conduct_plot);
}

static const Option plot_options[] = {
    {"output", "FILE", "the figure: .png or .svg, or - for a PNG on standard output", OPTION_TEXT,
     offsetof(FormulaFlags, output), .letter = 'o'},
    {"kind", "both|step|mapping", "step against distance, or window z with ticks for the codes",
     OPTION_CHOICE, offsetof(FormulaFlags, kind), .fallback = "both"},
    {"axis", "auto|linear|log", "the distance axis of the mapping curves", OPTION_CHOICE,
     offsetof(FormulaFlags, axis), .fallback = "auto"},
    {"to", "DISTANCE", "where the curves end, if before the far plane", OPTION_NUMBER,
     .offset = offsetof(FormulaFlags, last)},
    {"gap", "G", "mark this gap among the steps", OPTION_NUMBER, offsetof(FormulaFlags, gap),
     .min = 1e-100, .max = 1e100},
};

static const OptionSet plot_sets[] = {
    {.table =
         &(const OptionTable){plot_options, LENGTH(plot_options), (const char *const[]){"Plot"}}},
    FORMULA_SETS};

const Command depth_plot_command = {
    "depth plot",
    "[-o FIGURE] [FLAGS]",
    "Plot the step against distance, and where the codes fall",
    "  zspan depth plot --near 0.01,0.1,1 --kind step -o steps.svg\n"
    "  zspan depth plot --depth-bits 4 --near 1 --far 10 --kind mapping -o codes.png\n"
    "\n"
    "Near and far default to 0.1 and 1000. With nothing else, it compares 16 bits, 24 bits and\n"
    "reversed float. --csv and --json give every point of the curves.\n",
    plot_sets,
    LENGTH(plot_sets),
    .run = run_plot};
