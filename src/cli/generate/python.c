/* Writes each list of options twice for Python: as a TypedDict for editors and type checkers, and
 * as a table for the running package. src/python/zspan/_values.py has the names that they use. */
#include "python.h"

#include <ctype.h>
#include <string.h>

#include "cli/commands.h"
#include "generate.h"
#include "settings/words.h"

/* The options of some sets, under a Python name. */
typedef struct KeywordList {
    const char *name;
    const OptionSet *sets;
    size_t set_count;
    bool after_loading; /* leave out what only loading a scene can use */
} KeywordList;

static void put_preamble(FILE *stream, const char *summary)
{
    (void)fprintf(stream,
                  "\"\"\"%s.\"\"\"\n\n"
                  "# Written by zspan-generate from the tables of options.\n"
                  "from __future__ import annotations\n\n"
                  "from math import inf\n"
                  "from typing import TYPE_CHECKING, Any, Literal, TypedDict\n\n"
                  "from . import _values\n",
                  summary);
}

static void put_string(FILE *stream, const char *text)
{
    (void)fputc('"', stream);
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            (void)fputc('\\', stream);
        (void)fputc(*text, stream);
    }
    (void)fputc('"', stream);
}

static void put_identifier(FILE *stream, const char *name)
{
    static const char reserved[] =
        "and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|"
        "global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield";
    for (const char *c = name; *c; c++)
        (void)fputc(*c == '-' ? '_' : *c, stream);
    int32_t index = 0;
    if (parse_choice(reserved, name, &index, NULL) == ZS_OK)
        (void)fputc('_', stream);
}

static const char *type_name(const Option *option)
{
    switch (option->type) {
    case OPTION_SWITCH: return "bool";
    case OPTION_CHOICE: return "str";
    case OPTION_INTEGER: return "int";
    case OPTION_NUMBER: return "float";
    case OPTION_VECTOR:
    case OPTION_COLOR: return "Vector";
    case OPTION_SIZE: return "Size";
    case OPTION_MATRIX: return "Matrix";
    case OPTION_TEXT: return "Text";
    case OPTION_PLANES: return "Planes";
    case OPTION_ASSIGNMENTS: return "Assignments";
    case OPTION_CUSTOM: break;
    }
    return option->counts ? "Numbers" : "Several";
}

static void put_help(FILE *stream, const Option *option)
{
    OptionHelp help;
    describe_option(option, &help);
    char text[sizeof help + 2];
    (void)snprintf(text, sizeof text, "%s%s%s", help.operand, help.operand[0] ? ": " : "",
                   help.text);
    put_string(stream, text);
}

static void put_annotation(FILE *stream, const Option *option)
{
    (void)fputs("    ", stream);
    put_identifier(stream, option->name);
    if (option->type == OPTION_CHOICE) {
        for (int32_t i = 0; choice_word(option->operand, i).text[0]; i++) {
            (void)fputs(i ? ", " : ": Literal[", stream);
            put_string(stream, choice_word(option->operand, i).text);
        }
        (void)fputc(']', stream);
    } else {
        const char *type = type_name(option);
        (void)fprintf(stream, ": %s%s", isupper((unsigned char)*type) ? "_values." : "", type);
    }
    (void)fputs(" | None\n    ", stream);
    put_help(stream, option);
    (void)fputc('\n', stream);
}

static void put_entry(FILE *stream, const Option *option)
{
    (void)fputs("    \"", stream);
    put_identifier(stream, option->name);
    (void)fprintf(stream, "\": _values.Keyword(\"%s\", \"%s\", %s, %s, ", option->name,
                  type_name(option), number_text(option->min).text, number_text(option->max).text);
    put_help(stream, option);
    (void)fputs("),\n", stream);
}

static bool is_keyword(const KeywordList *list, size_t set, const Option *option)
{
    /* The package chooses how a command prints. */
    if (strcmp(option->name, "json") == 0 || strcmp(option->name, "csv") == 0)
        return false;
    if (list->after_loading && option->group == GROUP_INPUT && option->type != OPTION_ASSIGNMENTS)
        return false;
    return option_offered(list->sets, set, option);
}

static void each_keyword(FILE *stream, const KeywordList *list,
                         void (*visit)(FILE *, const Option *))
{
    for (size_t set = 0; set < list->set_count; set++) {
        const OptionTable *table = list->sets[set].table;
        for (size_t i = 0; i < table->count; i++)
            if (is_keyword(list, set, &table->options[i]))
                visit(stream, &table->options[i]);
    }
}

/* For the name "Trace", the class Trace and the table TraceTable. */
static void put_keywords(FILE *stream, const KeywordList *list)
{
    (void)fprintf(stream, "\n\nclass %s(TypedDict, total=False):\n", list->name);
    each_keyword(stream, list, put_annotation);
    (void)fprintf(stream, "\n\n%sTable = {\n", list->name);
    each_keyword(stream, list, put_entry);
    (void)fputs("}\n", stream);
}

void write_python_keywords(FILE *stream)
{
    static const OptionSet settings = {.table = &settings_table};
    put_preamble(stream, "The keywords of render, Scene and trace");
    put_keywords(stream, &(KeywordList){"Settings", &settings, 1, false});
    put_keywords(stream, &(KeywordList){"FrameSettings", &settings, 1, true});
    put_keywords(stream,
                 &(KeywordList){"Trace", trace_command.sets, trace_command.set_count, false});
}

static void put_experiment(FILE *stream, const Command *command)
{
    char name[64];
    (void)snprintf(name, sizeof name, "_%s", command_word(command));
    for (char *dash = strchr(name, '-'); dash; dash = strchr(dash, '-'))
        *dash = '_';
    put_keywords(stream, &(KeywordList){name, command->sets, command->set_count, false});
    (void)fprintf(stream, "\n\n@_values.takes(%sTable)\ndef ", name);
    put_identifier(stream, command_word(command));
    (void)fprintf(stream,
                  "(*operands: _values.Operand, **flags: Unpack[%s]) -> list[dict[str, Any]]:\n"
                  "    \"\"\"%s.\n\n    The rows of `zspan %s %s --json`.\n    \"\"\"\n"
                  "    return _commands.experiment(\"%s\", operands, flags, %sTable)\n",
                  name, command->summary, command->name, command->operands, command->name, name);
}

void write_python_depth(FILE *stream)
{
    put_preamble(stream, depth_command.summary);
    (void)fputs("from . import _commands\n\n"
                "if TYPE_CHECKING:\n    from typing_extensions import Unpack\n\n__all__ = [",
                stream);
    for (const Command *const *child = depth_command.children; *child; child++) {
        (void)fputc('"', stream);
        put_identifier(stream, command_word(*child));
        (void)fputs("\", ", stream);
    }
    (void)fputs("]\n", stream);
    for (const Command *const *child = depth_command.children; *child; child++)
        put_experiment(stream, *child);
}
