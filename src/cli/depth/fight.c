/* `zspan depth fight` and `zspan depth sweep`: the pixels of a scene that show the wrong surface.
 */
#include <math.h>
#include <stdlib.h>

#include "depth.h"
#include "lab/fight/heat.h"
#include "lab/plot/fight_figures.h"
#include "lab/plot/sheet.h"
#include "lab/plot/sweep_curves.h"
#include "render/reason.h"
#include "scene/identify.h"
#include "system/clock.h"
#include "system/fail.h"

typedef struct FightFlags {
    Text output, curve;
    Number limit;
    Integer top, heat;
    double start_seconds;
    size_t worst_frame; /* of the last variant that was examined */
} FightFlags;

enum { FOR_BOTH, FOR_FIGHT, FOR_SWEEP };

static const Option options[] = {
    {"output", "FILE", "the pictures: .png or .svg, or - for a PNG on standard output", OPTION_TEXT,
     offsetof(FightFlags, output), .letter = 'o'},
    {"heat", NULL, "mark the fights; --no-heat leaves the pictures as they are drawn",
     OPTION_SWITCH, offsetof(FightFlags, heat), .fallback = "true", .group = FOR_SWEEP},
    {"curve", "FILE", "a chart of the wrong pixels against the setting: .png or .svg", OPTION_TEXT,
     offsetof(FightFlags, curve), .group = FOR_SWEEP},
    {"top", "N", "list only the N worst pairs of objects; in a readable table 10", OPTION_INTEGER,
     offsetof(FightFlags, top), .max = INT32_MAX, .group = FOR_FIGHT},
    {"fail-above", "PERCENT",
     "exit with status 3 if more of the covered pixels fight or are at risk", OPTION_NUMBER,
     offsetof(FightFlags, limit), .max = 100},
};

static const OptionTable fight_table = {options, LENGTH(options),
                                        (const char *const[]){"Output", "Output", "Output"}};

static zs_status analyse(Experiment *experiment, Settings flags, size_t frame, Fight *fight,
                         zs_error *error)
{
    zs_status status = tour_visit(&experiment->tour, frame, &flags, error);
    if (status == ZS_OK)
        status = frame_plan(experiment->scene, &flags, &experiment->frame, error);
    return status == ZS_OK ? fight_analyse(fight, experiment->renderer, experiment->scene,
                                           &experiment->frame, error)
                           : status;
}

/* Leaves the analysis of a variant's worst frame in `fight`, and its plan in the experiment. */
static zs_status find_worst_frame(Experiment *experiment, const Variant *variant, Fight *fight,
                                  zs_error *error)
{
    FightFlags *own = experiment->own;
    const size_t frames = tour_length(&experiment->tour);
    const size_t done = (size_t)(variant - experiment->variants.items) * frames;
    FightCount worst = {0};
    zs_status status = ZS_OK;
    for (size_t frame = 0; frame < frames && status == ZS_OK; frame++) {
        status = analyse(experiment, variant->flags, frame, fight, error);
        if (frame == 0 || fight_is_worse(&fight->count, &worst)) {
            worst = fight->count;
            own->worst_frame = frame;
        }
        report_progress(done + frame + 1, experiment->variants.count * frames, own->start_seconds);
    }
    return status == ZS_OK && own->worst_frame + 1 < frames
               ? analyse(experiment, variant->flags, own->worst_frame, fight, error)
               : status;
}

/* With `wants_picture`, also leaves the worst frame's picture in the experiment. */
static zs_status examine(Experiment *experiment, const Variant *variant, bool wants_picture,
                         Fight *fight, zs_error *error)
{
    const FightFlags *own = experiment->own;
    Frame *frame = &experiment->frame;
    zs_status status = find_worst_frame(experiment, variant, fight, error);
    if (status != ZS_OK || !wants_picture)
        return status;
    status = frame_fit_image(frame, &experiment->picture, error);
    if (status == ZS_OK)
        status = renderer_picture(experiment->renderer, experiment->scene, frame,
                                  &experiment->picture, NULL, error);
    if (status != ZS_OK)
        return status;
    if (own->heat.value)
        return fight_paint(fight, &experiment->picture, error);
    const PictureReport report = renderer_report(experiment->renderer);
    if (report.lacks_legend)
        report_warning("%s", picture_warning(experiment->scene, frame, &report).text);
    return ZS_OK;
}

static double percent_fighting(const FightCount *count)
{
    return fight_percent(count, fight_pixels(count));
}

/* An empty picture has no fights, but a check that passes on it would mislead. */
static void review(Experiment *experiment, const Fight *fight)
{
    const FightFlags *own = experiment->own;
    if (fight->count.covered == 0)
        report_warning(
            "nothing is in view: %s",
            empty_reason(experiment->scene, experiment->frame.views, &fight->shown.report.stats)
                .text);
    if (own->limit.given && percent_fighting(&fight->count) > own->limit.value &&
        experiment->exit_status != EXIT_FIGHTS) {
        experiment->exit_status = EXIT_FIGHTS;
        report_warning("%.3g%% of the covered pixels fight or are at risk, which is above %g%%",
                       percent_fighting(&fight->count), own->limit.value);
    }
}

/* The columns that end each row. */
static void end_row(Experiment *experiment, size_t at_risk)
{
    ADD_NUMBERS(experiment, (double)at_risk);
    if (experiment_shows_frames(experiment))
        ADD_NUMBERS(experiment, (double)((const FightFlags *)experiment->own)->worst_frame);
}

/* ---- fight ---- */

static void add_object(Experiment *experiment, int32_t object)
{
    table_add_text(&experiment->table,
                   object < 0 ? "(background)" : scene_object_name(experiment->scene, object).text);
}

static void add_pair(Experiment *experiment, const Setup *setup, const FightCount *count,
                     const FightPair *pair)
{
    static const char *const kinds[] = {
        [VERDICT_WRONG] = "wrong", [VERDICT_COPLANAR] = "coplanar", [VERDICT_AT_RISK] = "at risk"};
    size_t pixels[LENGTH(kinds)] = {0};
    pixels[pair->verdict] = pair->pixels;
    experiment_row(experiment, setup);
    table_add_text(&experiment->table, kinds[pair->verdict]);
    add_object(experiment, pair->shown);
    add_object(experiment, pair->hidden);
    ADD_NUMBERS(experiment, (double)pixels[VERDICT_WRONG], (double)pixels[VERDICT_COPLANAR], NAN,
                fight_percent(count, pair->pixels), pair->distance, pair->gap);
    end_row(experiment, pixels[VERDICT_AT_RISK]);
}

static void note_cures(Experiment *experiment, const FightCount *count)
{
    if (count->at_risk > 0)
        experiment_note(experiment,
                        "Pixels at risk are right only by the order of drawing, or by rounding.");
    if (fight_pixels(count) > count->inseparable)
        experiment_note(experiment, "More precision cures %s: zspan depth advise says how.",
                        count->inseparable ? "some of the pixels" : "these pixels");
    if (count->coplanar > 0)
        experiment_note(
            experiment,
            "No buffer separates coplanar surfaces: move one, or give it a polygon-offset.");
    else if (count->inseparable > 0)
        experiment_note(experiment,
                        "%zu are too close for any buffer: move one surface, or give it a "
                        "polygon-offset.",
                        count->inseparable);
    if (fight_pixels(count) == 0)
        experiment_note(experiment, "Nothing fights.");
}

static void add_fight(Experiment *experiment, const Setup *setup, const Fight *fight)
{
    const FightFlags *own = experiment->own;
    const FightCount *count = &fight->count;
    const size_t usual = experiment->format == TABLE_TEXT ? 10 : SIZE_MAX;
    const size_t top = own->top.given ? (size_t)own->top.value : usual;
    experiment_row(experiment, setup);
    table_add_text(&experiment->table, "total");
    table_add_text(&experiment->table, "");
    table_add_text(&experiment->table, "");
    ADD_NUMBERS(experiment, (double)count->wrong, (double)count->coplanar, (double)count->covered,
                percent_fighting(count), NAN, NAN);
    end_row(experiment, count->at_risk);
    for (size_t i = 0; i < fight->pair_count && i < top; i++)
        add_pair(experiment, setup, count, &fight->pairs[i]);
    if (experiment->variants.count > 1)
        return;
    if (fight->pair_count > top)
        experiment_note(experiment, "%zu more pairs fight; --top lists them.",
                        fight->pair_count - top);
    note_cures(experiment, count);
}

static zs_status conduct_fight(Experiment *experiment, zs_error *error)
{
    static const Column columns[] = {{"kind", 0},    {"shown", 0},    {"hidden", 0},
                                     {"wrong", 0},   {"coplanar", 0}, {"covered", 0},
                                     {"percent", 3}, {"distance", 4}, {"gap", 3},
                                     {"at_risk", 0}, {"frame", 0}};
    const char *path = ((const FightFlags *)experiment->own)->output.value;
    const Variants *variants = &experiment->variants;
    zs_status status = experiment_name_figures(experiment, path, NULL, error);
    if (status == ZS_OK)
        status = experiment_load(experiment, error);
    if (status == ZS_OK && path && variants->count > 1)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "a heat map shows one variant, and the lists make %zu; zspan depth sweep draws "
                    "them all",
                    variants->count);
    experiment_columns(experiment, columns, LENGTH(columns) - !experiment_shows_frames(experiment));
    Fight fight = {0};
    for (size_t i = 0; i < variants->count && status == ZS_OK; i++) {
        Variant *variant = &variants->items[i];
        status = examine(experiment, variant, path != NULL, &fight, error);
        if (status != ZS_OK)
            break;
        variant->setup = setup_of_view(experiment->frame.views);
        review(experiment, &fight);
        add_fight(experiment, &variant->setup, &fight);
        if (path)
            status = draw_heat_map(&fight, experiment->scene, &variant->setup, &experiment->picture,
                                   path, experiment->figures, error);
    }
    fight_free(&fight);
    return status;
}

static int run_fight(size_t word_count, char **words)
{
    return experiment_run(&depth_fight_command, word_count, words,
                          &(FightFlags){.start_seconds = seconds_now()}, conduct_fight);
}

static const OptionSet fight_sets[] = {{&fight_table, .groups = GROUP(FOR_BOTH) | GROUP(FOR_FIGHT)},
                                       SCENE_SETS};

const Command depth_fight_command = {
    "depth fight",
    "INPUT [-o HEAT_MAP] [FLAGS]",
    "Find the pixels that show the wrong surface, and name the objects",
    "  zspan depth fight scene.json --depth-bits 16 -o heat.png\n"
    "  zspan depth fight scene.json --fail-above 0.01\n"
    "\n"
    "A pixel is `wrong` if more precision would show a nearer surface there, `coplanar` if two\n"
    "surfaces share a plane there and no polygon offset settles it, and `at risk` if it is right\n"
    "only by the order of drawing or by rounding. The first row is the total.\n",
    fight_sets,
    LENGTH(fight_sets),
    .run = run_fight};

/* ---- sweep ---- */

static void sweep_bits_unless_told(Comparison *comparison)
{
    bool varies = comparison->case_count > 0 || comparison->lists[KNOB_BITS].count > 0 ||
                  comparison->lists[KNOB_FORMAT].values[0] == ZS_DEPTH_FLOAT;
    for (Knob knob = 0; knob < KNOB_COUNT; knob++)
        varies |= comparison->lists[knob].count > 1;
    if (!varies)
        comparison->lists[KNOB_BITS] = (NumberList){6, {8, 12, 16, 20, 24, 32}};
}

/* Analyses the scene between the nearest near plane and the farthest far plane of all variants, to
 * learn what each of them cuts off. Leaves `widest` empty if they all cut alike. */
static zs_status look_widest(Experiment *experiment, size_t frame, Fight *widest, zs_error *error)
{
    const Variants *variants = &experiment->variants;
    if (!(variants->differences & (1U << ASPECT_NEAR | 1U << ASPECT_FAR)))
        return ZS_OK;
    const Variant *nearest = variants->items;
    double far = -INFINITY;
    for (const Variant *variant = nearest; variant < variants->items + variants->count; variant++) {
        far = fmax(far, variant->setup.scale.far_distance);
        if (variant->setup.scale.near_distance < nearest->setup.scale.near_distance)
            nearest = variant;
    }
    Settings flags = nearest->flags;
    flags.far = (Number){true, far};
    flags.depth_mapping = (Integer){true, ZS_MAPPING_PROJECTIVE};
    return analyse(experiment, flags, frame, widest, error);
}

static zs_status sweep_variant(Experiment *experiment, const Sweep *sweep, size_t index,
                               Fight *widest, Fight *fight, Reading *reading, zs_error *error)
{
    const Variant *variant = &experiment->variants.items[index];
    const bool has_sheet = experiment->figures[0].path != NULL;
    const FightFlags *own = experiment->own;
    const size_t last_worst = own->worst_frame;
    zs_status status = examine(experiment, variant, has_sheet, fight, error);
    if (status == ZS_OK)
        review(experiment, fight);
    if (status == ZS_OK && (index == 0 || own->worst_frame != last_worst))
        status = look_widest(experiment, own->worst_frame, widest, error);
    if (status != ZS_OK)
        return status;
    const FightCount *count = &fight->count;
    *reading = (Reading){*count, layers_count_outside(&widest->layers, &variant->setup.scale)};
    experiment_row(experiment, &variant->setup);
    ADD_NUMBERS(experiment, (double)count->wrong, (double)count->coplanar, (double)count->covered,
                percent_fighting(count), (double)reading->clipped);
    end_row(experiment, count->at_risk);
    if (has_sheet)
        sheet_fill(sweep, index, &experiment->picture, experiment->figures);
    return ZS_OK;
}

static zs_status sweep_all(Experiment *experiment, Reading *readings, zs_error *error)
{
    static const Column columns[] = {{"wrong", 0},   {"coplanar", 0}, {"covered", 0},
                                     {"percent", 3}, {"clipped", 0},  {"at_risk", 0},
                                     {"frame", 0}};
    const FightFlags *own = experiment->own;
    const Variants *variants = &experiment->variants;
    Frame *frame = &experiment->frame;
    zs_status status = frame_plan(experiment->scene, &variants->items[0].flags, frame, error);
    const Sweep sweep = {experiment->scene, variants,           readings,
                         frame->crop.width, frame->crop.height, own->heat.value};
    Fight widest = {0};
    Fight fight = {0};
    experiment_columns(experiment, columns, LENGTH(columns) - !experiment_shows_frames(experiment));
    if (status == ZS_OK && own->output.given)
        status = sheet_begin(&sweep, own->output.value, &experiment->figures[0], error);
    for (size_t i = 0; i < variants->count && status == ZS_OK; i++)
        status = sweep_variant(experiment, &sweep, i, &widest, &fight, &readings[i], error);
    fight_free(&fight);
    fight_free(&widest);
    if (status == ZS_OK && own->curve.given)
        status = draw_sweep_curves(&sweep, own->curve.value, &experiment->figures[1], error);
    return status;
}

static zs_status conduct_sweep(Experiment *experiment, zs_error *error)
{
    const FightFlags *own = experiment->own;
    sweep_bits_unless_told(&experiment->comparison);
    zs_status status =
        experiment_name_figures(experiment, own->output.value, own->curve.value, error);
    if (status == ZS_OK)
        status = experiment_load(experiment, error);
    if (status == ZS_OK && own->curve.given)
        status = check_sweep_curves(&experiment->variants, error);
    if (status != ZS_OK)
        return status;
    Reading *readings = calloc(experiment->variants.count, sizeof *readings);
    if (!readings)
        return FAIL_MEMORY(error);
    status = sweep_all(experiment, readings, error);
    free(readings);
    return status;
}

static int run_sweep(size_t word_count, char **words)
{
    return experiment_run(&depth_sweep_command, word_count, words,
                          &(FightFlags){.start_seconds = seconds_now()}, conduct_sweep);
}

static const OptionSet sweep_sets[] = {{&fight_table, .groups = GROUP(FOR_BOTH) | GROUP(FOR_SWEEP)},
                                       SCENE_SETS};

const Command depth_sweep_command = {
    "depth sweep",
    "INPUT [-o SHEET] [--curve CHART] [FLAGS]",
    "Count the fights over bits, near, far or mapping, with a curve and a contact sheet",
    "  zspan depth sweep scene.json --depth-bits 8..24:4 -o sheet.png --curve curve.svg\n"
    "  zspan depth sweep scene.json --near 0.001..1 --depth-mapping projective,log\n"
    "\n"
    "With no list it runs over 8, 12, 16, 20, 24 and 32 bits. `clipped` counts the pixels of the\n"
    "scene that a row's near or far plane cuts off, and the widest planes of the sweep do not.\n",
    sweep_sets,
    LENGTH(sweep_sets),
    .run = run_sweep};
