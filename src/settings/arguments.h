/* Reads a command line into the structs of some option tables, and prints their help. */
#ifndef ZSPAN_SETTINGS_ARGUMENTS_H
#define ZSPAN_SETTINGS_ARGUMENTS_H

#include "option.h"

/* For OptionSet.groups. */
#define GROUP(group) (1U << (group))

/* A table and the struct that it fills. In a list of them, a name in an earlier set hides the same
 * name in a later one, so a command can take a list where `render` takes one value. */
typedef struct OptionSet {
    const OptionTable *table;
    void *values;
    uint32_t groups; /* a sum of GROUP(): the options on offer; 0 for all */
    /* Gets each use of an OPTION_CUSTOM, in order. Fails like option_parse. */
    zs_status (*take)(const Option *option, const char *text, void *values, zs_error *error);
} OptionSet;

typedef struct Arguments {
    char **operands; /* in order, at the start of `words` */
    size_t operand_count;
    bool help; /* -h or --help was met, and parsing stopped there */
} Arguments;

/* `words` leaves out the program and the command, and is reordered. Takes "--name value",
 * "--name=value", "-o value", and "--" before operands. "-" and negative numbers are operands. */
zs_status parse_arguments(size_t word_count, char **words, const OptionSet *sets, size_t set_count,
                          Arguments *arguments, zs_error *error);

/* Whether this option of `sets[set]` is in its groups and hidden by no earlier set. */
bool option_offered(const OptionSet *sets, size_t set, const Option *option);

typedef struct OptionHelp {
    char operand[64]; /* empty for a switch */
    char text[512];   /* with the default, and with the choices if they are many */
} OptionHelp;

void describe_option(const Option *option, OptionHelp *help);

/* Every option on offer, under its heading. Uses no `values`. */
void print_options(FILE *stream, const OptionSet *sets, size_t set_count);

#endif
