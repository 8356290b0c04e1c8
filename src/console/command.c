/* Finds the command that was asked for, parses its words, and prints its help. */
#include "command.h"

#include <string.h>

#include "settings/words.h"

enum { MAX_SETS = 8 };

const char *program_started_as;

const char *command_word(const Command *command)
{
    const char *space = strrchr(command->name, ' ');
    return space ? space + 1 : command->name;
}

void command_print_help(FILE *stream, const Command *command)
{
    (void)fprintf(stream, "Usage: zspan %s%s%s\n\n%s.\n", command->name, *command->name ? " " : "",
                  command->operands, command->summary);
    if (command->children)
        (void)fputs("\nCommands:\n", stream);
    for (const Command *const *child = command->children; child && *child; child++)
        (void)fprintf(stream, "  %-15s%s\n", command_word(*child), (*child)->summary);
    if (command->details)
        (void)fprintf(stream, "\n%s", command->details);
    print_options(stream, command->sets, command->set_count);
}

static bool asks_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
}

int command_dispatch(const Command *command, size_t word_count, char **words)
{
    static char help_flag[] = "--help";
    if (!command->children)
        return command->run(word_count, words);
    if (word_count == 0 || (word_count == 1 && asks_help(words[0]))) {
        command_print_help(word_count ? stdout : stderr, command);
        return word_count ? EXIT_OK : EXIT_USAGE;
    }
    if (strcmp(words[0], "--version") == 0) {
        (void)puts("zspan " ZS_VERSION);
        return EXIT_OK;
    }
    if (asks_help(words[0])) {
        memmove(words, words + 1, (word_count - 1) * sizeof *words);
        words[word_count - 1] = help_flag;
    }
    Guess guess = {.word = words[0]};
    for (const Command *const *child = command->children; *child; child++) {
        if (strcmp(command_word(*child), words[0]) == 0)
            return command_dispatch(*child, word_count - 1, words + 1);
        guess_consider(&guess, command_word(*child));
    }
    if (guess.edits <= 2)
        return report_usage("unknown command '%s'; did you mean '%s'?", words[0], guess.best);
    return report_usage("unknown command '%s'; zspan %s%s--help lists them", words[0],
                        command->name, *command->name ? " " : "");
}

bool command_parse(const Command *command, size_t word_count, char **words, void *const *values,
                   Arguments *arguments, int *status)
{
    OptionSet sets[MAX_SETS];
    size_t count = 0;
    for (; count < command->set_count && count < MAX_SETS; count++) {
        sets[count] = command->sets[count];
        sets[count].values = values[count];
    }
    zs_error error;
    zs_status result = parse_arguments(word_count, words, sets, count, arguments, &error);
    if (result == ZS_OK && arguments->help) {
        command_print_help(stdout, command);
        *status = EXIT_OK;
        return false;
    }
    for (size_t i = 0; i < count && result == ZS_OK; i++) {
        if (sets[i].table == &settings_table)
            result = settings_check(values[i], &error);
        else
            options_set_defaults(sets[i].table, values[i]);
    }
    *status = result == ZS_OK ? EXIT_OK : report_error(&error);
    return result == ZS_OK;
}
