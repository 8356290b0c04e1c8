/* Writes the manual page, zspan(1). */
#include "manual.h"

#include "cli/commands.h"

/* Writes up to the end of the line, and returns where the next starts. */
static const char *put_line(FILE *stream, const char *text)
{
    (void)fputs("\\&", stream);
    for (; *text && *text != '\n'; text++) {
        if (*text == '\'')
            (void)fputs("\\(aq", stream);
        else if (*text == '\\')
            (void)fputs("\\e", stream);
        else
            (void)fprintf(stream, "%s%c", *text == '-' ? "\\" : "", *text);
    }
    (void)fputc('\n', stream);
    return text + (*text == '\n');
}

static void put_option(FILE *stream, const Option *option)
{
    OptionHelp help;
    describe_option(option, &help);
    char flags[160];
    (void)snprintf(flags, sizeof flags, "%s--%s %s",
                   option->letter ? (char[]){'-', option->letter, ',', ' ', 0} : "", option->name,
                   help.operand);
    (void)fputs(".TP\n.B\n", stream);
    (void)put_line(stream, flags);
    (void)put_line(stream, help.text);
}

/* Indented lines are examples, and keep their shape. */
static void put_details(FILE *stream, const char *text)
{
    (void)fputs(".PP\n", stream);
    while (*text) {
        const bool example = *text == ' ';
        (void)fputs(example ? ".nf\n" : "", stream);
        text = put_line(stream, text);
        (void)fputs(example ? ".fi\n" : ".br\n", stream);
    }
}

/* The settings have a section of their own, so a command only names the groups that it takes. */
static void put_setting_groups(FILE *stream, const OptionSet *set)
{
    (void)fputs(".PP\nIt also takes these SETTINGS", stream);
    uint32_t listed = 0;
    for (size_t i = 0; i < settings_table.count; i++) {
        const uint8_t group = settings_table.options[i].group;
        if ((set->groups && !(set->groups & GROUP(group))) || (listed & GROUP(group)))
            continue;
        (void)fprintf(stream, "%c %s", listed ? ',' : ':', settings_table.headings[group]);
        listed |= GROUP(group);
    }
    (void)fputs(".\n", stream);
}

static void put_command(FILE *stream, const Command *command)
{
    if (command == &zspan_command)
        return;
    (void)fprintf(stream, ".SS zspan %s\n.B zspan %s\n", command->name, command->name);
    (void)put_line(stream, command->operands);
    (void)fprintf(stream, ".PP\n%s.\n", command->summary);
    if (command->details)
        put_details(stream, command->details);
    for (size_t set = 0; set < command->set_count; set++) {
        const OptionTable *table = command->sets[set].table;
        if (table == &settings_table)
            put_setting_groups(stream, &command->sets[set]);
        for (size_t i = 0; i < table->count && table != &settings_table; i++)
            if (option_offered(command->sets, set, &table->options[i]))
                put_option(stream, &table->options[i]);
    }
}

void write_manual(FILE *stream)
{
    (void)fprintf(stream,
                  ".TH ZSPAN 1 \"\" \"zspan " ZS_VERSION "\" \"User Commands\"\n"
                  ".nh\n.ad l\n"
                  ".SH NAME\nzspan \\- %s\n"
                  ".SH SYNOPSIS\n.B zspan\n%s\n"
                  ".SH DESCRIPTION\n",
                  zspan_command.summary, zspan_command.operands);
    put_details(stream, zspan_command.details);
    (void)fputs(".SH COMMANDS\n", stream);
    each_command(stream, &zspan_command, put_command);
    (void)fputs(".SH SETTINGS\n"
                "But for Input and Engine, these are also the keys of scene files.\n"
                "A switch is turned off by putting no\\- before its name.\n",
                stream);
    for (size_t i = 0; i < settings_table.count; i++) {
        const Option *option = &settings_table.options[i];
        if (i == 0 || option->group != option[-1].group)
            (void)fprintf(stream, ".SS %s\n", settings_table.headings[option->group]);
        put_option(stream, option);
    }
    (void)fputs(".SH ENVIRONMENT\n"
                ".TP\n.B ZSPAN_THREADS\nThe default of \\-\\-threads.\n"
                ".TP\n.B ZSPAN_SIMD\nThe default of \\-\\-simd.\n"
                ".TP\n.B ZSPAN_FAST_PATHS\nWith the value off, every draw takes the general path.\n"
                ".PP\nNone of them changes a pixel.\n",
                stream);
}
