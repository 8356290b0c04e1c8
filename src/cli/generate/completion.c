/* Writes the completion script for bash. */
#include "completion.h"

#include "cli/commands.h"

static void put_choices(FILE *stream, const Option *option)
{
    if (option->type != OPTION_CHOICE)
        return;
    (void)fprintf(stream, "        --%s) words=\"", option->name);
    for (int32_t i = 0; choice_word(option->operand, i).text[0]; i++)
        (void)fprintf(stream, "%s%s", i ? " " : "", choice_word(option->operand, i).text);
    (void)fputs("\" ;;\n", stream);
}

static void put_flag(FILE *stream, const Option *option)
{
    (void)fprintf(stream, " --%s", option->name);
}

static void each_option(FILE *stream, const Command *command, void (*visit)(FILE *, const Option *))
{
    for (size_t set = 0; set < command->set_count; set++) {
        const OptionTable *table = command->sets[set].table;
        for (size_t i = 0; i < table->count; i++)
            if (option_offered(command->sets, set, &table->options[i]))
                visit(stream, &table->options[i]);
    }
}

/* A command with children matches only while their name is being typed. */
static void put_command(FILE *stream, const Command *command)
{
    (void)fprintf(stream, "    \"%s \"%s)\n", command->name, command->children ? "" : "*");
    if (command->children) {
        (void)fputs("        words=\"--help", stream);
        for (const Command *const *child = command->children; *child; child++)
            (void)fprintf(stream, " %s", command_word(*child));
        (void)fputs("\" ;;\n", stream);
        return;
    }
    (void)fputs("        case $previous in\n", stream);
    each_option(stream, command, put_choices);
    (void)fputs("        *) [[ $current == -* ]] && words=\"--help", stream);
    each_option(stream, command, put_flag);
    (void)fputs("\" ;;\n        esac ;;\n", stream);
}

void write_completion(FILE *stream)
{
    (void)fputs(
        "# Completion for zspan. Where it offers nothing, bash offers file names.\n"
        "_zspan() {\n"
        "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} words=\n"
        "    case \"${COMP_WORDS[*]:1:COMP_CWORD-1} \" in\n",
        stream);
    each_command(stream, &zspan_command, put_command);
    (void)fputs("    esac\n"
                "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
                "}\n"
                "complete -o default -F _zspan zspan\n",
                stream);
}
