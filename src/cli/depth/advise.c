/* `zspan depth advise`: the changes that resolve a gap, or cure a scene. */
#include <math.h>
#include <stdlib.h>

#include "depth.h"
#include "lab/advice/advice.h"
#include "settings/words.h"
#include "system/clock.h"
#include "system/fail.h"

typedef struct AdviseFlags {
    NumberList gaps, distances;
    Number tolerance;
    Advice advice;
    double start_seconds;
    size_t analyses_before, analyses, analyses_expected; /* for the progress bar */
} AdviseFlags;

/* A quicker search shows no progress. */
static const double PATIENCE_SECONDS = 1;

static const Option options[] = {
    {"gap", "LIST", "the gap between two surfaces that must be resolved", .type = OPTION_CUSTOM},
    {"distance", "LIST", "the distance of the farther of them", .type = OPTION_CUSTOM},
    {"tolerance", "PERCENT",
     "for a scene: the share of its pixels that may be coplanar or at risk, and if this is given, "
     "wrong",
     OPTION_NUMBER, offsetof(AdviseFlags, tolerance), "0.01", .max = 100},
};

static zs_status take_list(const Option *option, const char *text, void *values, zs_error *error)
{
    AdviseFlags *flags = values;
    return list_append(option == options ? &flags->gaps : &flags->distances, text, PACE_DECADES,
                       error);
}

/* ---- Rows ---- */

static void print_flags(FILE *stream, const Experiment *experiment, const Suggestion *row)
{
    for (size_t i = 0; i < settings_table.count; i++)
        if (option_given(&settings_table.options[i], &row->change))
            option_print(stream, &settings_table.options[i], &row->change);
    /* A readable table has no column for the edits, which come below it. */
    if (experiment->format == TABLE_TEXT && row->remedy > REMEDY_LIFT && row->trial.mending.means)
        (void)fputs(row->trial.mending.means == MEANS_LIFT ? " + lift" : " + offset", stream);
}

static void print_edits(FILE *stream, const Experiment *experiment, const Suggestion *row)
{
    enum { READABLE_EDITS = 6 };
    const Edits *edits = &((const AdviseFlags *)experiment->own)->advice.edits;
    const bool is_readable = experiment->format == TABLE_TEXT;
    for (size_t i = 0; i < edits->count && row->trial.mending.means; i++) {
        (void)fputs(i == 0 ? " " : "", stream);
        (void)fputs(is_readable ? "\n  " : (i ? "; " : ""), stream);
        if (is_readable && i == READABLE_EDITS) {
            (void)fprintf(stream, "and %zu more, which --json lists", edits->count - i);
            return;
        }
        edit_print(stream, &edits->items[i], row->trial.mending, experiment->scene);
    }
}

/* What `print` writes, which starts with a space unless it is empty; for free(). */
static char *printed(Experiment *experiment, const Suggestion *row,
                     void (*print)(FILE *, const Experiment *, const Suggestion *))
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream)
        print(stream, experiment, row);
    if (stream && close_memory_stream(stream, &text))
        return text;
    free(text);
    experiment->table.out_of_memory = true;
    return NULL;
}

static void add_printed(Experiment *experiment, char *text)
{
    table_add_text(&experiment->table, text && *text ? text + 1 : "");
    free(text);
}

/* A search that finds no cure ends at its limit, and is named for that. */
static const char *row_label(const Suggestion *row)
{
    static const char *const labels[REMEDY_COUNT] = {
        "as it is",         "polygon offset",    "lift",
        "double precision", "nearest safe near", "the same in double",
        "fewest bits",      "reversed float",    "log depth"};
    if (row->remedy == REMEDY_NEAR && !row->trial.is_safe)
        return row->trial.passes ? "near for the rest" : "farthest near";
    return row->remedy == REMEDY_BITS && !row->trial.passes ? "most bits" : labels[row->remedy];
}

/* In a readable table, the setup's columns tell which variant is being advised on. */
static void start_row(Experiment *experiment, const Variant *variant, const Suggestion *row)
{
    experiment_row(experiment,
                   experiment->format == TABLE_TEXT ? &variant->setup : &row->trial.setup);
}

static void add_verdict(Experiment *experiment, const Suggestion *row)
{
    const Trial *trial = &row->trial;
    table_add_text(&experiment->table, row_label(row));
    add_printed(experiment, printed(experiment, row, print_flags));
    table_add_text(&experiment->table, trial->is_safe ? "yes" : "no");
    ADD_NUMBERS(experiment, trial->step, (double)trial->count.wrong, (double)trial->count.covered);
}

static double spare_bits(const Advice *advice, const Suggestion *row)
{
    return row->remedy == REMEDY_NONE ? advice->spare_bits : NAN;
}

static void note_headroom(Experiment *experiment, const Advice *advice)
{
    const Suggestion *row = advice->suggestions;
    Phrase spare = {""};
    if (isfinite(advice->spare_bits))
        phrase_add(&spare, "the buffer has %g bit%s to spare, or ", advice->spare_bits,
                   advice->spare_bits == 1 ? "" : "s");
    if (row->trial.is_safe && advice->count > 1)
        experiment_note(
            experiment,
            "It is within the tolerance, but only double precision leaves no pixel wrong.");
    else if (row->trial.is_safe)
        experiment_note(experiment, "Nothing needs curing: %sthe camera may move back by %g.",
                        spare.text, row->move_back);
}

/* ---- A gap ---- */

static zs_status advise_on_gaps(Experiment *experiment, zs_error *error)
{
    static const Column columns[] = {{"gap", 0},       {"distance", 0},  {"advice", 0},
                                     {"flags", 0},     {"safe", 0},      {"step", 3},
                                     {"wrong", 0},     {"pairs", 0},     {"at_risk", 0},
                                     {"move_back", 0}, {"spare_bits", 0}};
    AdviseFlags *own = experiment->own;
    const Advice *advice = &own->advice;
    const size_t each = own->gaps.count * own->distances.count;
    if (each == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "give an input, or a gap and its distance, as in --gap 0.01 --distance 500");
    if (experiment->tour.turntable.given || experiment->tour.poses_path.given)
        return FAIL(error, ZS_ERROR_ARGUMENT, "--turntable and --poses need an input to look at");
    double far = 1000;
    for (size_t i = 0; i < own->distances.count; i++)
        far = fmax(far, 2 * own->distances.values[i]);
    zs_status status = experiment_vary(experiment, 0.1, far, error);
    const size_t total = each * experiment->variants.count;
    if (total > MAX_VARIANTS)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the lists make %zu questions, and the most is %d",
                    total, MAX_VARIANTS);
    const bool has_spare_bits = experiment->format != TABLE_TEXT || total > 1;
    experiment_columns(experiment, columns, LENGTH(columns) - !has_spare_bits);
    for (size_t i = 0; i < total && status == ZS_OK; i++) {
        const Variant *variant = &experiment->variants.items[i / each];
        const double gap = own->gaps.values[i % each / own->distances.count];
        const double distance = own->distances.values[i % own->distances.count];
        status = advise_gap(renderer_context(experiment->renderer), &variant->flags, distance, gap,
                            &own->advice, error);
        for (size_t index = 0; status == ZS_OK && index < advice->count; index++) {
            const Suggestion *row = &advice->suggestions[index];
            start_row(experiment, variant, row);
            ADD_NUMBERS(experiment, gap, distance);
            add_verdict(experiment, row);
            ADD_NUMBERS(experiment, (double)row->trial.count.at_risk, row->move_back);
            if (has_spare_bits)
                ADD_NUMBERS(experiment, spare_bits(advice, row));
        }
        if (seconds_now() - own->start_seconds > PATIENCE_SECONDS)
            report_progress(i + 1, total, own->start_seconds);
    }
    if (status == ZS_OK && total == 1)
        note_headroom(experiment, advice);
    experiment_note(experiment,
                    "Each row sent pairs of points that far apart through the pipeline; "
                    "`wrong` lost their order.");
    return status;
}

/* ---- A scene ---- */

/* How long a search takes is not known before it ends, so the goal keeps ahead of it. */
static void show_progress(size_t analysis_count, void *user)
{
    AdviseFlags *own = user;
    own->analyses = own->analyses_before + analysis_count;
    const size_t ahead = own->analyses + own->analyses / 8 + 1;
    if (seconds_now() - own->start_seconds > PATIENCE_SECONDS)
        report_progress(own->analyses,
                        ahead > own->analyses_expected ? ahead : own->analyses_expected,
                        own->start_seconds);
}

static void note_edits(Experiment *experiment, const Advice *advice)
{
    bool is_noted[MEANS_LIFT + 1][MAX_STRENGTH + 1] = {0};
    for (const Suggestion *row = advice->suggestions; row < advice->suggestions + advice->count;
         row++) {
        const Mending mending = row->trial.mending;
        if (!mending.means || !row->trial.passes || is_noted[mending.means][mending.strength])
            continue;
        bool is_first = true;
        for (int32_t strength = 0; strength <= MAX_STRENGTH; strength++)
            is_first &= !is_noted[mending.means][strength];
        is_noted[mending.means][mending.strength] = true;
        char *text = printed(experiment, row, print_edits);
        experiment_note(experiment, "The %s%s%s:%s",
                        mending.means == MEANS_LIFT ? "lift" : "offset", is_first ? "" : " for ",
                        is_first ? "" : row_label(row), text ? text + 1 : "");
        free(text);
    }
}

static void note_outcome(Experiment *experiment, const Advice *advice)
{
    const Trial *start = &advice->suggestions[0].trial;
    bool has_cure = false;
    for (size_t i = 0; i < advice->count; i++)
        has_cure |= advice->suggestions[i].trial.is_safe;
    if (experiment->variants.count == 1) {
        note_headroom(experiment, advice);
        note_edits(experiment, advice);
        if (has_cure && start->count.inseparable > 0 && advice->edits.count > 0 &&
            2 * start->count.inseparable < fight_pixels(&start->count))
            experiment_note(experiment,
                            "Only %zu pixels are too close for any buffer and need that edit; the "
                            "flags are for the rest.",
                            start->count.inseparable);
    } else if (advice->edits.count > 0) {
        experiment_note(experiment, "--json has the offset or the lift of each row.");
    }
    if (!has_cure && start->count.doubled > 0)
        experiment_note(experiment,
                        "An object is coplanar with itself; zspan depth fight names it. "
                        "Remove its doubled faces,\nor use --cull back if they are back to back.");
    else if (!has_cure)
        experiment_note(experiment,
                        "No one change is a cure; zspan depth fight names the objects.");
}

static void add_scene_row(Experiment *experiment, const Variant *variant, const Suggestion *row)
{
    const FightCount *count = &row->trial.count;
    start_row(experiment, variant, row);
    add_verdict(experiment, row);
    ADD_NUMBERS(experiment, (double)count->coplanar, (double)count->at_risk, row->move_back);
    if (experiment_shows_frames(experiment))
        ADD_NUMBERS(experiment, (double)row->trial.frame);
    if (experiment->format == TABLE_TEXT)
        return;
    ADD_NUMBERS(experiment, spare_bits(&((const AdviseFlags *)experiment->own)->advice, row));
    add_printed(experiment, printed(experiment, row, print_edits));
}

static zs_status advise_on_scene(Experiment *experiment, zs_error *error)
{
    static const Column columns[] = {{"advice", 0},   {"flags", 0},      {"safe", 0},
                                     {"step", 3},     {"wrong", 0},      {"covered", 0},
                                     {"coplanar", 0}, {"at_risk", 0},    {"move_back", 0},
                                     {"frame", 0},    {"spare_bits", 0}, {"edit", 0}};
    AdviseFlags *own = experiment->own;
    if (own->gaps.count > 0 || own->distances.count > 0)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "--gap and --distance stand in for a scene; give them or an input, not both");
    zs_status status = experiment_load(experiment, error);
    experiment_columns(experiment, columns,
                       LENGTH(columns) - (experiment->format == TABLE_TEXT ? 2 : 0) -
                           !experiment_shows_frames(experiment));
    const SceneJob job = {experiment->renderer,
                          experiment->scene,
                          experiment->tour,
                          own->tolerance.value,
                          own->tolerance.given,
                          show_progress,
                          own};
    own->analyses_expected = experiment->variants.count * (70 + 8 * trial_camera_count(&job.tour));
    for (size_t i = 0; i < experiment->variants.count && status == ZS_OK; i++) {
        Variant *variant = &experiment->variants.items[i];
        own->analyses_before = own->analyses;
        status = advise_scene(&job, &variant->flags, &own->advice, error);
        if (status != ZS_OK)
            break;
        variant->setup = own->advice.suggestions[0].trial.setup;
        for (size_t row = 0; row < own->advice.count; row++)
            add_scene_row(experiment, variant, &own->advice.suggestions[row]);
        note_outcome(experiment, &own->advice);
    }
    report_progress(1, 1, own->start_seconds);
    experiment_note(experiment,
                    job.tolerates_wrong
                        ? "Safe: at most %g%% of the pixels fight or are at risk, from %s and from "
                          "cameras nearby."
                        : "Safe: no pixel is wrong and at most %g%% are coplanar or at risk,\nfrom "
                          "%s and from cameras nearby.",
                    own->tolerance.value, tour_length(&job.tour) > 1 ? "every frame" : "here");
    return status;
}

static zs_status conduct_advise(Experiment *experiment, zs_error *error)
{
    return experiment->arguments.operand_count > 0 ? advise_on_scene(experiment, error)
                                                   : advise_on_gaps(experiment, error);
}

static int run_advise(size_t word_count, char **words)
{
    return experiment_run(&depth_advise_command, word_count, words,
                          &(AdviseFlags){.start_seconds = seconds_now()}, conduct_advise);
}

static const OptionSet sets[] = {
    {&(const OptionTable){options, LENGTH(options), (const char *const[]){"What must be resolved"}},
     .take = take_list},
    SCENE_SETS};

const Command depth_advise_command = {
    "depth advise",
    "INPUT | --gap G --distance D [FLAGS]",
    "Find a cure that holds: a near plane, more bits, reversed float, an offset or a lift",
    "  zspan depth advise scene.json\n"
    "  zspan depth advise --gap 0.01 --distance 500 --near 0.1 --far 10000\n"
    "\n"
    "Each row is tried for real, also from nearby cameras, and `move_back` says how far the\n"
    "camera may then move back. A row that is not safe went as far as it could. For a gap, near\n"
    "defaults to 0.1, and far to 1000 or twice the distance.\n",
    sets,
    LENGTH(sets),
    .run = run_advise};
