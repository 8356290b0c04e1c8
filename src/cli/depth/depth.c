/* `zspan depth`, and what its experiments share. */
#include "depth.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/input.h"
#include "system/fail.h"

static const Command *const experiments[] = {
    &depth_table_command, &depth_plot_command,   &depth_order_command,         &depth_fight_command,
    &depth_sweep_command, &depth_advise_command, &depth_interpolation_command, NULL};

const Command depth_command = {
    .name = "depth",
    .operands = "EXPERIMENT [ARGUMENTS...]",
    .summary = "See, measure and cure z-fighting",
    .details = "Start with:\n"
               "  zspan depth fight scene.json -o heat.png\n"
               "  zspan depth advise scene.json\n"
               "\n"
               "Each prints a table, or with --csv or --json a list of rows. The settings to\n"
               "compare take lists (16,24) and ranges (8..24:4, or 0.01..10:x10).\n",
    .children = experiments};

static const Option table_options[] = {
    {"csv", NULL, "print the table as CSV", OPTION_SWITCH, .offset = offsetof(TableFlags, csv)},
    {"json", NULL, "print it as JSON: a list of rows", OPTION_SWITCH,
     .offset = offsetof(TableFlags, json)},
};

const OptionTable table_flags_table = {table_options, LENGTH(table_options),
                                       (const char *const[]){"Table"}};

/* ---- Inputs ---- */

zs_status refuse_operands(const Experiment *experiment, zs_error *error)
{
    if (experiment->arguments.operand_count == 0)
        return ZS_OK;
    return FAIL(error, ZS_ERROR_ARGUMENT,
                "'%.200s' is not a flag, and this experiment takes no input; lists have commas and "
                "no spaces",
                experiment->arguments.operands[0]);
}

zs_status experiment_vary(Experiment *experiment, double near, double far, zs_error *error)
{
    experiment->flags.near = (Number){true, near};
    experiment->flags.far = (Number){true, far};
    return variants_make(&experiment->comparison, &experiment->flags, NULL, &experiment->variants,
                         error);
}

zs_status experiment_load(Experiment *experiment, zs_error *error)
{
    const Arguments *arguments = &experiment->arguments;
    if (arguments->operand_count == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "no input; give a model or a scene file");
    if (arguments->operand_count > 1)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "'%.200s' is a second input, and there can be only one; a scene file can hold "
                    "several models",
                    arguments->operands[1]);
    zs_status status =
        load_input(arguments->operands[0], &experiment->flags, &experiment->scene, error);
    if (status == ZS_OK)
        status = tour_prepare(&experiment->tour, experiment->scene, &experiment->flags, error);
    return status == ZS_OK ? variants_make(&experiment->comparison, &experiment->flags,
                                           experiment->scene, &experiment->variants, error)
                           : status;
}

zs_status last_distance(const Variants *variants, Number given, double *last, zs_error *error)
{
    double near = -INFINITY;
    double far = -INFINITY;
    for (size_t i = 0; i < variants->count; i++) {
        const zs_depth_scale *scale = &variants->items[i].setup.scale;
        near = fmax(near, scale->near_distance);
        far = fmax(far, isinf(scale->far_distance) ? far : scale->far_distance);
        if (scale->far_distance < scale->near_distance)
            return FAIL(error, ZS_ERROR_ARGUMENT, "far is %g, which is nearer than near, %g",
                        scale->far_distance, scale->near_distance);
    }
    *last = given.given ? given.value : (far > near ? far : round_to_digits(1e5 * near, 13));
    if (!(*last > near) || isinf(*last))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "--to is %g, but must be finite and beyond the near plane at %g", *last, near);
    return ZS_OK;
}

/* ---- Outputs ---- */

static bool is_standard_output(const char *path)
{
    return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

zs_status experiment_name_figures(Experiment *experiment, const char *first, const char *second,
                                  zs_error *error)
{
    if (first && second && strcmp(first, second) == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%.900s is named for two figures", first);
    const char *const paths[] = {first, second};
    zs_status status = ZS_OK;
    for (size_t i = 0; i < LENGTH(paths) && status == ZS_OK; i++) {
        experiment->figure_paths[i] = paths[i];
        if (is_standard_output(paths[i]) && experiment->format != TABLE_TEXT)
            return FAIL(error, ZS_ERROR_ARGUMENT,
                        "standard output cannot hold both a figure and CSV or JSON");
        status = paths[i] ? figure_check_path(paths[i], error) : ZS_OK;
    }
    return status;
}

void experiment_note(Experiment *experiment, const char *format, ...)
{
    char line[sizeof experiment->footer];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    const size_t used = strlen(experiment->footer);
    const size_t length = strlen(line);
    if (strstr(experiment->footer, line) || used + length + 2 > sizeof experiment->footer)
        return;
    memcpy(experiment->footer + used, line, length);
    memcpy(experiment->footer + used + length, "\n", 2);
}

bool experiment_shows_frames(const Experiment *experiment)
{
    return experiment->format != TABLE_TEXT || tour_length(&experiment->tour) > 1;
}

void experiment_columns(Experiment *experiment, const Column *columns, size_t count)
{
    const Variants *variants = &experiment->variants;
    const bool shows_all = experiment->format != TABLE_TEXT && variants->count > 0;
    experiment->aspects = shows_all ? ALL_ASPECTS : variants->differences;
    size_t used = 0;
    for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++)
        if (experiment->aspects & 1U << aspect)
            experiment->columns[used++] = (Column){.key = aspect_key(aspect)};
    memcpy(experiment->columns + used, columns, count * sizeof *columns);
    experiment->table = (Table){experiment->columns, .column_count = used + count};
}

void experiment_row(Experiment *experiment, const Setup *setup)
{
    for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        const AspectValue value = setup_value(setup, aspect);
        if (experiment->aspects & 1U << aspect && value.word)
            table_add_text(&experiment->table, value.word);
        else if (experiment->aspects & 1U << aspect)
            table_add_number(&experiment->table, value.number);
    }
}

void experiment_numbers(Experiment *experiment, const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        table_add_number(&experiment->table, numbers[i]);
}

static zs_status write_figures(Experiment *experiment, zs_error *error)
{
    zs_file files[LENGTH(experiment->figures)];
    size_t count = 0;
    zs_status status = ZS_OK;
    for (size_t i = 0; i < LENGTH(files) && status == ZS_OK; i++) {
        if (!experiment->figures[i].path)
            continue;
        status = figure_end(&experiment->figures[i], &files[count], error);
        files[count++].threads = (uint32_t)experiment->flags.threads.value;
    }
    return status == ZS_OK && count > 0 ? zs_write_files(files, count, error) : status;
}

/* A readable table gives way to a figure on standard output. */
static zs_status print_table(Experiment *experiment, zs_error *error)
{
    const bool is_readable = experiment->format == TABLE_TEXT && !experiment->table.out_of_memory;
    FILE *stream = is_standard_output(experiment->figure_paths[0]) ||
                           is_standard_output(experiment->figure_paths[1])
                       ? stderr
                       : stdout;
    Phrase heading = {""};
    if (experiment->variants.count > 0)
        heading = variants_caption(&experiment->variants);
    const char *caption = experiment->caption.text;
    if (is_readable && (heading.text[0] || *caption))
        (void)fprintf(stream, "%s%s%s\n\n", heading.text, heading.text[0] && *caption ? "; " : "",
                      caption);
    const zs_status status = table_finish(&experiment->table, stream, experiment->format, error);
    if (status == ZS_OK && is_readable && experiment->footer[0])
        (void)fprintf(stream, "\n%s", experiment->footer);
    return status;
}

static void experiment_destroy(Experiment *experiment)
{
    table_discard(&experiment->table);
    for (size_t i = 0; i < LENGTH(experiment->figures); i++)
        figure_free(&experiment->figures[i]);
    zs_image_free(&experiment->picture);
    free(experiment->variants.items);
    poses_destroy(experiment->tour.poses);
    renderer_destroy(experiment->renderer);
    scene_destroy(experiment->scene);
    free(experiment);
}

static int carry_out(Experiment *experiment, const TableFlags *table,
                     zs_status (*conduct)(Experiment *experiment, zs_error *error))
{
    if (table->csv.value && table->json.value)
        return report_usage("--csv and --json both say how to print the table; give one of them");
    experiment->format =
        table->csv.value ? TABLE_CSV : (table->json.value ? TABLE_JSON : TABLE_TEXT);
    zs_error error;
    zs_status status = renderer_create(&experiment->flags, &experiment->renderer, &error);
    if (status == ZS_OK)
        status = conduct(experiment, &error);
    if (status == ZS_OK)
        status = write_figures(experiment, &error);
    if (status == ZS_OK)
        status = print_table(experiment, &error);
    return status == ZS_OK ? experiment->exit_status : report_error(&error);
}

int experiment_run(const Command *command, size_t word_count, char **words, void *own,
                   zs_status (*conduct)(Experiment *experiment, zs_error *error))
{
    Experiment *experiment = calloc(1, sizeof *experiment);
    if (!experiment)
        return report_error(&(zs_error){ZS_ERROR_MEMORY, "out of memory"});
    experiment->own = own;
    TableFlags table = {0};
    void *const values[] = {own, &table, &experiment->comparison, &experiment->flags,
                            &experiment->tour};
    int status = EXIT_OK;
    if (command_parse(command, word_count, words, values, &experiment->arguments, &status))
        status = carry_out(experiment, &table, conduct);
    experiment_destroy(experiment);
    return status;
}
