/* What the experiments of `zspan depth` share: their flags, their variants and their tables. */
#ifndef ZSPAN_CLI_DEPTH_DEPTH_H
#define ZSPAN_CLI_DEPTH_DEPTH_H

#include "cli/table.h"
#include "console/command.h"
#include "lab/plot/figure.h"
#include "lab/tour.h"
#include "lab/variants.h"
#include "render/renderer.h"

extern const Command depth_table_command, depth_plot_command, depth_order_command,
    depth_fight_command, depth_sweep_command, depth_advise_command, depth_interpolation_command;

enum { EXIT_FIGHTS = 3, MAX_OWN_COLUMNS = 14 };

typedef struct TableFlags {
    Integer csv, json;
} TableFlags;

extern const OptionTable table_flags_table;

/* An experiment's option sets are its own, then one of these two. */
#define FORMULA_SETS                                                                               \
    {.table = &table_flags_table}, {&comparison_table, .take = comparison_take},                   \
    {                                                                                              \
        &settings_table, .groups = GROUP(GROUP_DEPTH)                                              \
    }
#define SCENE_SETS                                                                                 \
    {.table = &table_flags_table},                                                                 \
        {&comparison_table, .groups = GROUP(COMPARED_DEPTH), .take = comparison_take},             \
        {.table = &settings_table},                                                                \
    {                                                                                              \
        .table = &tour_table                                                                       \
    }

/* All but `own` is freed after the experiment. */
typedef struct Experiment {
    void *own; /* the values of its first option set */
    Arguments arguments;
    Settings flags;
    Comparison comparison;
    Tour tour;
    TableFormat format;
    Renderer *renderer;
    int exit_status; /* if it does not fail */

    Scene *scene; /* null unless it has loaded one */
    Variants variants;
    Frame frame;
    zs_image picture;
    Figure figures[2]; /* those that have begun are written, together, before the table */
    const char *figure_paths[2];

    Phrase caption;    /* above a readable table, after what the variants have in common */
    char footer[4096]; /* lines below it; may be empty */
    Table table;
    Column columns[ASPECT_COUNT + MAX_OWN_COLUMNS];
    AspectSet aspects; /* those that have a column */
} Experiment;

/* Parses the words, calls `conduct`, writes its figures and prints its table. */
int experiment_run(const Command *command, size_t word_count, char **words, void *own,
                   zs_status (*conduct)(Experiment *experiment, zs_error *error));

/* Makes the variants without a scene, with this near and far where no flag gives them. */
zs_status experiment_vary(Experiment *experiment, double near, double far, zs_error *error);

/* Loads the one operand, and makes the variants for it. */
zs_status experiment_load(Experiment *experiment, zs_error *error);

/* Takes the names of figures, which may be null, and refuses now what could not be written. */
zs_status experiment_name_figures(Experiment *experiment, const char *first, const char *second,
                                  zs_error *error);

zs_status refuse_operands(const Experiment *experiment, zs_error *error);

/* Where no flag says, the distance up to which variants are looked at: the farthest finite far
 * plane, or else 100,000 times the near one. It must be beyond every near plane. */
zs_status last_distance(const Variants *variants, Number given, double *last, zs_error *error);

/* Adds a line to the footer, unless it is there already or too long. */
__attribute__((format(printf, 2, 3))) void experiment_note(Experiment *experiment,
                                                           const char *format, ...);

/* Whether the table has a column for the frame: a readable one needs none without a tour. */
bool experiment_shows_frames(const Experiment *experiment);

/* Starts the table. Before these columns come those of the setup: in a readable table only the
 * ones that differ among the variants. */
void experiment_columns(Experiment *experiment, const Column *columns, size_t count);

/* Starts a row with the setup's columns. */
void experiment_row(Experiment *experiment, const Setup *setup);

void experiment_numbers(Experiment *experiment, const double *numbers, size_t count);

/* Adds one cell for each argument. */
#define ADD_NUMBERS(experiment, ...)                                                               \
    experiment_numbers(experiment, (const double[]){__VA_ARGS__},                                  \
                       LENGTH(((const double[]){__VA_ARGS__})))

#endif
