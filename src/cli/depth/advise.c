/* `zspan depth advise`: the changes that resolve a gap, or cure a scene. */
#include <math.h>
#include <stdlib.h>

#include "depth.h"
#include "lab/advice.h"
#include "settings/words.h"
#include "system/fail.h"

typedef struct AdviseFlags {
    NumberList gaps, distances;
    Number tolerance;
    Advice advice;
} AdviseFlags;

static const Option options[] = {
    {"gap", "LIST", "the gap between two surfaces that must be resolved", .type = OPTION_CUSTOM},
    {"distance", "LIST", "the distance of the farther of them", .type = OPTION_CUSTOM},
    {"tolerance", "PERCENT", "for a scene: the share of its pixels that may stay wrong",
     OPTION_NUMBER, offsetof(AdviseFlags, tolerance), "0.01", .max = 100},
};

static zs_status take_list(const Option *option, const char *text, void *values, zs_error *error)
{
    AdviseFlags *flags = values;
    return list_append(option == options ? &flags->gaps : &flags->distances, text, PACE_DECADES,
                       error);
}

static void add_flags(Table *table, const Settings *change)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    for (size_t i = 0; stream && i < settings_table.count; i++)
        if (option_given(&settings_table.options[i], change))
            option_print(stream, &settings_table.options[i], change);
    if (stream && close_memory_stream(stream, &text))
        table_add_text(table, size > 0 ? text + 1 : text);
    else
        table->out_of_memory = true;
    free(text);
}

/* In a readable table, the setup's columns tell which variant is being advised on. */
static void start_row(Experiment *experiment, const Variant *variant, const Suggestion *suggestion)
{
    experiment_row(experiment,
                   experiment->format == TABLE_TEXT ? &variant->setup : &suggestion->trial.setup);
}

static void add_verdict(Experiment *experiment, const Suggestion *suggestion)
{
    static const char *const remedies[REMEDY_COUNT] = {"as it is",           "nearest safe near",
                                                       "the same in double", "fewest bits",
                                                       "reversed float",     "log depth"};
    const Trial *trial = &suggestion->trial;
    table_add_text(&experiment->table, remedies[suggestion->remedy]);
    add_flags(&experiment->table, &suggestion->change);
    table_add_text(&experiment->table, trial->passes ? "yes" : "no");
    ADD_NUMBERS(experiment, trial->step, (double)trial->count.wrong, (double)trial->count.covered);
}

static zs_status advise_on_gaps(Experiment *experiment, zs_error *error)
{
    static const Column columns[] = {{"gap", 0},  {"distance", 0}, {"advice", 0}, {"flags", 0},
                                     {"safe", 0}, {"step", 3},     {"wrong", 0},  {"pairs", 0}};
    AdviseFlags *own = experiment->own;
    const size_t each = own->gaps.count * own->distances.count;
    if (each == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "give an input, or a gap and its distance, as in --gap 0.01 --distance 500");
    double far = 1000;
    for (size_t i = 0; i < own->distances.count; i++)
        far = fmax(far, own->distances.values[i]);
    zs_status status = experiment_vary(experiment, 0.1, far, error);
    const size_t total = each * experiment->variants.count;
    if (total > MAX_VARIANTS)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the lists make %zu questions, and the most is %d",
                    total, MAX_VARIANTS);
    experiment_columns(experiment, columns, LENGTH(columns));
    for (size_t i = 0; i < total && status == ZS_OK; i++) {
        const Variant *variant = &experiment->variants.items[i / each];
        const double gap = own->gaps.values[i % each / own->distances.count];
        const double distance = own->distances.values[i % own->distances.count];
        status = advise_gap(renderer_context(experiment->renderer), &variant->flags, distance, gap,
                            &own->advice, error);
        for (size_t row = 0; status == ZS_OK && row < own->advice.count; row++) {
            start_row(experiment, variant, &own->advice.suggestions[row]);
            ADD_NUMBERS(experiment, gap, distance);
            add_verdict(experiment, &own->advice.suggestions[row]);
        }
    }
    experiment->footer = (Phrase){"Each row sent pairs of points that far apart through the "
                                  "pipeline; `wrong` lost their order."};
    return status;
}

static zs_status advise_on_scene(Experiment *experiment, zs_error *error)
{
    static const Column columns[] = {{"advice", 0}, {"flags", 0},   {"safe", 0},    {"step", 3},
                                     {"wrong", 0},  {"covered", 0}, {"coplanar", 0}};
    AdviseFlags *own = experiment->own;
    if (own->gaps.count > 0 || own->distances.count > 0)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "--gap and --distance stand in for a scene; give them or an input, not both");
    zs_status status = experiment_load(experiment, error);
    experiment_columns(experiment, columns, LENGTH(columns));
    bool has_coplanar = false;
    for (size_t i = 0; i < experiment->variants.count && status == ZS_OK; i++) {
        const Variant *variant = &experiment->variants.items[i];
        status = advise_scene(experiment->renderer, experiment->scene, &variant->flags,
                              own->tolerance.value, &own->advice, error);
        for (size_t row = 0; status == ZS_OK && row < own->advice.count; row++) {
            const Suggestion *suggestion = &own->advice.suggestions[row];
            start_row(experiment, variant, suggestion);
            add_verdict(experiment, suggestion);
            ADD_NUMBERS(experiment, (double)suggestion->trial.count.coplanar);
            has_coplanar |= suggestion->trial.count.coplanar > 0;
        }
    }
    phrase_add(&experiment->footer,
               "Each row was rendered; it is safe if at most %g%% of the covered pixels are "
               "wrong.%s",
               own->tolerance.value,
               has_coplanar ? "\nNo setting separates coplanar surfaces; zspan depth fight names "
                              "them."
                            : "");
    return status;
}

static zs_status conduct_advise(Experiment *experiment, zs_error *error)
{
    return experiment->arguments.operand_count > 0 ? advise_on_scene(experiment, error)
                                                   : advise_on_gaps(experiment, error);
}

static int run_advise(size_t word_count, char **words)
{
    return experiment_run(&depth_advise_command, word_count, words, &(AdviseFlags){0},
                          conduct_advise);
}

static const OptionSet sets[] = {
    {&(const OptionTable){options, LENGTH(options), (const char *const[]){"What must be resolved"}},
     .take = take_list},
    SCENE_SETS};

const Command depth_advise_command = {
    "depth advise",
    "INPUT | --gap G --distance D [FLAGS]",
    "Find the nearest safe near plane, the fewest bits, and what reversed float gives",
    "  zspan depth advise scene.json\n"
    "  zspan depth advise --gap 0.01 --distance 500 --near 0.1 --far 10000\n"
    "\n"
    "Each row changes one thing, and is tried for real. A row that is not safe went as far as it\n"
    "could. For a gap, near defaults to 0.1, and far to 1000 or the distance.\n",
    sets,
    LENGTH(sets),
    .run = run_advise};
