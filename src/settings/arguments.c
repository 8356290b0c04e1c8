/* Reads a command line into the structs of some option tables, and prints their help. */
#include "arguments.h"

#include <ctype.h>
#include <string.h>

#include "system/fail.h"
#include "words.h"

typedef struct Parser {
    char **words;
    size_t word_count, next;
    const OptionSet *sets;
    size_t set_count;
} Parser;

typedef struct Match {
    const OptionSet *set;
    const Option *option; /* null if nothing matched */
} Match;

static bool in_groups(const OptionSet *set, const Option *option)
{
    return set->groups == 0 || (set->groups & GROUP(option->group));
}

bool option_offered(const OptionSet *sets, size_t set, const Option *option)
{
    for (size_t earlier = 0; earlier < set; earlier++) {
        const Option *other = option_find(sets[earlier].table, option->name);
        if (other && in_groups(&sets[earlier], other))
            return false;
    }
    return in_groups(&sets[set], option);
}

/* By `letter`, or if that is 0 by guess->word. On the way, tells `guess` of the other names. */
static Match find_option(const Parser *parser, char letter, Guess *guess)
{
    for (const OptionSet *set = parser->sets; set < parser->sets + parser->set_count; set++) {
        for (size_t i = 0; i < set->table->count; i++) {
            const Option *option = &set->table->options[i];
            if (!in_groups(set, option))
                continue;
            if (letter ? option->letter == letter : strcmp(option->name, guess->word) == 0)
                return (Match){set, option};
            guess_consider(guess, option->name);
        }
    }
    return (Match){0};
}

/* `text` is null unless the value was in the same word as the flag. */
static zs_status take_value(Parser *parser, Match match, const char *text, zs_error *error)
{
    const Option *option = match.option;
    if (!text && option->type == OPTION_SWITCH)
        text = "true";
    if (!text &&
        (parser->next == parser->word_count || strncmp(parser->words[parser->next], "--", 2) == 0))
        return FAIL(error, ZS_ERROR_ARGUMENT, "--%s needs a value: %s", option->name,
                    option->operand);
    if (!text)
        text = parser->words[parser->next++];
    const zs_status status = option->type == OPTION_CUSTOM
                                 ? match.set->take(option, text, match.set->values, error)
                                 : option_parse(option, text, match.set->values, error);
    return status == ZS_OK ? ZS_OK : prefix_error(error, status, "--%s: ", option->name);
}

static zs_status take_flag(Parser *parser, const char *word, zs_error *error)
{
    const bool is_long = word[1] == '-';
    const char *start = word + (is_long ? 2 : 1);
    const size_t length = strcspn(start, "=");
    const char *text = start[length] ? start + length + 1 : NULL;
    char name[64];
    (void)snprintf(name, sizeof name, "%.*s", (int)(length < 63 ? length : 63), start);

    Guess guess = {.word = name};
    const Match match = find_option(parser, (char)(!is_long && length == 1 ? *start : 0), &guess);
    if (match.option && (is_long || length == 1))
        return take_value(parser, match, text, error);
    if (is_long && !text && strncmp(name, "no-", 3) == 0) {
        const Match negated = find_option(parser, 0, &(Guess){.word = name + 3});
        if (negated.option && negated.option->type == OPTION_SWITCH)
            return take_value(parser, negated, "false", error);
    }
    const char *dashes = is_long ? "--" : "-";
    if (match.option || (guess.best[0] && 2 * guess.edits < length))
        return FAIL(error, ZS_ERROR_ARGUMENT, "unknown flag %s%s; did you mean --%s?", dashes, name,
                    match.option ? name : guess.best);
    return FAIL(error, ZS_ERROR_ARGUMENT, "unknown flag %s%s; --help lists them", dashes, name);
}

static bool is_flag(const char *word)
{
    return word[0] == '-' && word[1] && word[1] != '.' && !isdigit((unsigned char)word[1]);
}

zs_status parse_arguments(size_t word_count, char **words, const OptionSet *sets, size_t set_count,
                          Arguments *arguments, zs_error *error)
{
    Parser parser = {words, word_count, 0, sets, set_count};
    *arguments = (Arguments){.operands = words};
    bool only_operands = false;
    zs_status status = ZS_OK;
    while (parser.next < word_count && status == ZS_OK && !arguments->help) {
        char *word = words[parser.next++];
        if (only_operands || !is_flag(word))
            words[arguments->operand_count++] = word;
        else if (strcmp(word, "--") == 0)
            only_operands = true;
        else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
            arguments->help = true;
        else
            status = take_flag(&parser, word, error);
    }
    return status;
}

/* ---- Help ---- */

enum { HELP_COLUMN = 30, HELP_WIDTH = 100 };

/* `column` is where the cursor is. */
static void print_wrapped(FILE *stream, int column, const char *text)
{
    if (column >= HELP_COLUMN - 1)
        column = HELP_WIDTH;
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (column + 1 + length > HELP_WIDTH) {
            (void)fputc('\n', stream);
            column = 0;
        }
        const int gap = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
        column += fprintf(stream, "%*s%.*s", gap, "", length, text);
        text += length + (text[length] == ' ');
    }
    (void)fputc('\n', stream);
}

void describe_option(const Option *option, OptionHelp *help)
{
    const bool lists_choices = option->type == OPTION_CHOICE && strlen(option->operand) > 26;
    (void)snprintf(help->operand, sizeof help->operand, "%s",
                   lists_choices ? "NAME" : (option->operand ? option->operand : ""));
    size_t used = (size_t)snprintf(help->text, sizeof help->text, "%s", option->help);
    for (int32_t i = 0; lists_choices && choice_word(option->operand, i).text[0]; i++)
        if (used < sizeof help->text)
            used += (size_t)snprintf(help->text + used, sizeof help->text - used, "%c %s",
                                     i ? ',' : ':', choice_word(option->operand, i).text);
    if (option->fallback && used < sizeof help->text)
        (void)snprintf(help->text + used, sizeof help->text - used, " (default %s)",
                       option->fallback);
}

static void print_option(FILE *stream, const Option *option)
{
    OptionHelp help;
    describe_option(option, &help);
    int column =
        option->letter ? fprintf(stream, "  -%c, ", option->letter) : fprintf(stream, "  ");
    column += fprintf(stream, "--%s%s%s", option->name, help.operand[0] ? " " : "", help.operand);
    print_wrapped(stream, column, help.text);
}

void print_options(FILE *stream, const OptionSet *sets, size_t set_count)
{
    const char *heading = "";
    for (size_t set = 0; set < set_count; set++) {
        const OptionTable *table = sets[set].table;
        for (const Option *option = table->options; option < table->options + table->count;
             option++) {
            if (!option_offered(sets, set, option))
                continue;
            if (strcmp(heading, table->headings[option->group]) != 0) {
                heading = table->headings[option->group];
                (void)fprintf(stream, "\n%s:\n", heading);
            }
            print_option(stream, option);
        }
    }
}
