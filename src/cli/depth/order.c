/* `zspan depth order`: how many neighbouring distances get equal codes, or swap. */
#include <math.h>

#include "depth.h"
#include "lab/order.h"
#include "system/fail.h"

static const char spacings[] = "linear|log";
static const char compositions[] = "none|separate|precomposed";
static const double usual_far = 10000;

typedef struct OrderFlags {
    NumberList spacings, compositions;
    Integer count;
    Number last;
    Vector eye, target, up;
} OrderFlags;

static const Option options[] = {
    {"count", "N", "how many distances", OPTION_INTEGER, offsetof(OrderFlags, count), "10001",
     .min = 2, .max = 1e8},
    {"spacing", "linear,log", "evenly from near to far, or in equal ratios", .type = OPTION_CUSTOM},
    {"to", "DISTANCE", "the last distance, if before the far plane", OPTION_NUMBER,
     .offset = offsetof(OrderFlags, last)},
    {"view-matrix", "none,separate,precomposed",
     "the projection alone, a view matrix and then the projection, or their product",
     .type = OPTION_CUSTOM},
    {"eye", "X,Y,Z", "the camera of the view matrix", OPTION_VECTOR, offsetof(OrderFlags, eye),
     "30,20,50", .counts = COUNT(3), .min = -1e30, .max = 1e30},
    {"target", "X,Y,Z", "the point that it looks at", OPTION_VECTOR, offsetof(OrderFlags, target),
     "0,0,0", .counts = COUNT(3), .min = -1e30, .max = 1e30},
    {"up", "X,Y,Z", "its up", OPTION_VECTOR, offsetof(OrderFlags, up), "0,1,0", .counts = COUNT(3)},
};

static zs_status take_list(const Option *option, const char *text, void *values, zs_error *error)
{
    OrderFlags *flags = values;
    return option == &options[1]
               ? list_append_choices(&flags->spacings, text, spacings, error)
               : list_append_choices(&flags->compositions, text, compositions, error);
}

/* With no setting but one near and far: float and 24 bits, under each way to lay out clip depth. */
static zs_status compare_everything(Experiment *experiment, zs_error *error)
{
    static const char *const layouts[] = {"clip-depth=zero", "reversed-z",
                                          "clip-depth=negative-one"};
    Comparison *comparison = &experiment->comparison;
    NumberList *lists = comparison->lists;
    bool chosen = comparison->case_count > 0 || experiment->flags.reversed_z.given ||
                  experiment->flags.depth_range.given;
    for (Knob knob = 0; knob < KNOB_COUNT; knob++)
        chosen |= lists[knob].count > (knob == KNOB_NEAR || knob == KNOB_FAR);
    if (chosen)
        return ZS_OK;
    for (size_t i = 0; i < LENGTH(layouts); i++)
        comparison->cases[comparison->case_count++] = layouts[i];
    lists[KNOB_FORMAT] = (NumberList){2, {ZS_DEPTH_FLOAT, ZS_DEPTH_FIXED}};
    lists[KNOB_ROUNDING] = (NumberList){1, {ZS_ROUND_NEAREST}};
    if (lists[KNOB_FAR].count == 0)
        lists[KNOB_FAR] = (NumberList){1, {usual_far}};
    return list_append(&lists[KNOB_FAR], "inf", PACE_DECADES, error);
}

/* A camera that is given is meant to be used. */
static void default_lists(OrderFlags *own)
{
    if (own->spacings.count == 0)
        own->spacings = (NumberList){1, {SPACING_LINEAR}};
    if (own->compositions.count == 0 && (own->eye.given || own->target.given || own->up.given))
        own->compositions = (NumberList){2, {COMPOSITION_SEPARATE, COMPOSITION_PRECOMPOSED}};
    if (own->compositions.count == 0)
        own->compositions = (NumberList){1, {COMPOSITION_NONE}};
}

static zs_status add_row(Experiment *experiment, const Probe *probe, const Distances *distances,
                         zs_error *error)
{
    if (distances->spacing == SPACING_LOG && !(distances->first > 0))
        return FAIL(error, ZS_ERROR_ARGUMENT, "near is %g, but --spacing log needs it above 0",
                    distances->first);
    OrderCount count;
    const zs_status status = order_neighbours(probe, distances, &count, error);
    experiment_row(experiment, &probe->setup);
    table_add_text(&experiment->table, choice_word(spacings, (int32_t)distances->spacing).text);
    table_add_text(&experiment->table, choice_word(compositions, (int32_t)probe->composition).text);
    ADD_NUMBERS(experiment, (double)count.pairs, (double)count.equal, (double)count.swapped);
    return status;
}

static zs_status add_rows(Experiment *experiment, Probe probe, double last, zs_error *error)
{
    static const Column columns[] = {
        {"spacing", 0}, {"view_matrix", 0}, {"pairs", 0}, {"equal", 0}, {"swapped", 0}};
    const OrderFlags *own = experiment->own;
    const size_t variant_count = experiment->variants.count;
    const size_t total = own->spacings.count * own->compositions.count * variant_count;
    experiment_columns(experiment, columns, LENGTH(columns));
    zs_status status = ZS_OK;
    for (size_t i = 0; i < total && status == ZS_OK; i++) {
        const size_t block = i / variant_count;
        probe.setup = experiment->variants.items[i % variant_count].setup;
        probe.composition = (Composition)own->compositions.values[block % own->compositions.count];
        const Distances distances = {
            probe.setup.scale.near_distance, fmin(probe.setup.scale.far_distance, last),
            (size_t)own->count.value,
            (Spacing)own->spacings.values[block / own->compositions.count]};
        status = add_row(experiment, &probe, &distances, error);
    }
    return status;
}

static zs_status conduct_order(Experiment *experiment, zs_error *error)
{
    OrderFlags *own = experiment->own;
    Probe probe = {.context = renderer_context(experiment->renderer)};
    double last = 0;
    default_lists(own);
    zs_status status = refuse_operands(experiment, error);
    if (status == ZS_OK)
        status = compare_everything(experiment, error);
    if (status == ZS_OK)
        status = experiment_vary(experiment, 0.1, usual_far, error);
    if (status == ZS_OK)
        status = last_distance(&experiment->variants, own->last, &last, error);
    if (status == ZS_OK)
        status = zs_look_at(vec3_at(own->eye.values), vec3_at(own->target.values),
                            vec3_at(own->up.values), &probe.view, error);
    phrase_add(&experiment->caption, "%d distances up to %g", own->count.value, last);
    return status == ZS_OK ? add_rows(experiment, probe, last, error) : status;
}

static int run_order(size_t word_count, char **words)
{
    return experiment_run(&depth_order_command, word_count, words, &(OrderFlags){0}, conduct_order);
}

static const OptionSet sets[] = {
    {&(const OptionTable){options, LENGTH(options), (const char *const[]){"Distances"}},
     .take = take_list},
    FORMULA_SETS};

const Command depth_order_command = {
    "depth order",
    "[FLAGS]",
    "Count the neighbouring distances that get equal codes, or swap",
    "  zspan depth order\n"
    "  zspan depth order --depth-format float --reversed-z --view-matrix separate,precomposed\n"
    "\n"
    "Points on the view axis go through the pipeline's own arithmetic. Near and far default to "
    "0.1\n"
    "and 10000. With no other setting, it compares float and 24 bits, rounded to nearest, under\n"
    "each clip depth, reversed, and with an infinite far plane.\n",
    sets,
    LENGTH(sets),
    .run = run_order};
