/* Writes the JSON Schema of scene files, with one line for each key. */
#include "schema.h"

#include <math.h>
#include <string.h>

#include "scene/file/document.h"
#include "settings/transforms.h"

static const char common_types[] =
    "    \"number\": {\"description\": \"a number, or an expression of the parameters\", \"type\": "
    "[\"number\", \"string\"]},\n"
    "    \"numbers\": {\"type\": \"array\", \"items\": {\"anyOf\": [{\"$ref\": "
    "\"#/definitions/number\"}, {\"$ref\": \"#/definitions/numbers\"}]}},\n"
    "    \"vector\": {\"anyOf\": [{\"$ref\": \"#/definitions/numbers\"}, {\"description\": "
    "\"written as for the flag\", \"type\": \"string\"}]},\n"
    "    \"argument\": {\"anyOf\": [{\"$ref\": \"#/definitions/number\"}, {\"$ref\": "
    "\"#/definitions/numbers\"}]},\n"
    "    \"path\": {\"type\": \"string\"}";

/* `type` is as KeySet describes it. */
static void put_named_type(FILE *stream, const char *type)
{
    const bool is_one = *type != '[' && *type != '{';
    if (is_one)
        (void)fputs("\"allOf\": [", stream);
    else if (*type == '[')
        (void)fputs("\"type\": \"array\", \"items\": ", stream);
    else
        (void)fputs("\"type\": \"object\", \"additionalProperties\": ", stream);
    (void)fprintf(stream, "{\"$ref\": \"#/definitions/%.*s\"}",
                  (int)strlen(type) - (is_one ? 0 : 2), type + !is_one);
    (void)fputs(is_one ? "]" : "", stream);
}

static void put_choices(FILE *stream, const char *choices)
{
    (void)fputs("\"enum\": [", stream);
    for (int32_t i = 0; choice_word(choices, i).text[0]; i++)
        (void)fprintf(stream, "%s\"%s\"", i ? ", " : "", choice_word(choices, i).text);
    (void)fputc(']', stream);
}

static void put_type(FILE *stream, const Option *option)
{
    switch (option->type) {
    case OPTION_SWITCH: (void)fputs("\"type\": \"boolean\"", stream); break;
    case OPTION_CHOICE: put_choices(stream, option->operand); break;
    case OPTION_TEXT: (void)fputs("\"type\": \"string\"", stream); break;
    case OPTION_INTEGER:
    case OPTION_NUMBER:
        (void)fprintf(stream, "\"type\": [\"%s\", \"string\"]",
                      option->type == OPTION_INTEGER ? "integer" : "number");
        if (option->max > 0 && isfinite(option->max))
            (void)fprintf(stream, ", \"minimum\": %.15g, \"maximum\": %.15g", option->min,
                          option->max);
        break;
    case OPTION_CUSTOM:
        put_named_type(stream, option->counts ? "argument" : option->operand);
        break;
    default: put_named_type(stream, "vector");
    }
}

static void put_key(FILE *stream, const char *lead, const Option *option)
{
    const bool shows_operand = option->counts || option->type == OPTION_PLANES;
    (void)fprintf(stream, "%s\"%s\": {\"description\": \"%s%s%s\", ", lead, option->name,
                  shows_operand ? option->operand : "", shows_operand ? ": " : "", option->help);
    put_type(stream, option);
    (void)fputc('}', stream);
}

/* Leaves the list of properties open. */
static void put_properties(FILE *stream, const char *name, const char *rules, const KeySet *keys)
{
    (void)fprintf(stream, ",\n    \"%s\": {%s, \"additionalProperties\": false, \"properties\": {",
                  name, rules);
    for (size_t i = 0; i < keys->table->count; i++)
        put_key(stream, i ? ",\n      " : "\n      ", &keys->table->options[i]);
    for (size_t i = 0; i < settings_table.count; i++) {
        const Option *setting = &settings_table.options[i];
        if (!(keys->setting_groups & GROUP(setting->group)))
            continue;
        (void)fprintf(stream,
                      ",\n      \"%s\": {\"$ref\": \"#/definitions/settings/definitions/%s\"}",
                      setting->name, setting->name);
    }
}

void write_schema(FILE *stream)
{
    static const char object[] = "\"type\": \"object\"";
    static const struct {
        const char *name, *rules;
        const KeySet *keys;
    } objects[] = {
        {"scene", "\"type\": \"object\", \"required\": [\"nodes\"]", &scene_keys},
        {"viewport", object, &viewport_keys},
        {"parameter", object, &parameter_keys},
        {"node", object, &node_keys},
        {"repeat", object, &repeat_keys},
        {"light", object, &light_keys},
        {"shape", "\"type\": [\"object\", \"string\"], \"required\": [\"type\"]", &shape_keys},
        {"mesh", "\"type\": \"object\", \"required\": [\"vertices\"]", &mesh_keys},
    };
    (void)fprintf(stream,
                  "{\n  \"$schema\": \"http://json-schema.org/draft-07/schema#\",\n"
                  "  \"$comment\": \"Written by: zspan-generate schema FILE\",\n"
                  "  \"title\": \"zspan scene, version 1\",\n"
                  "  \"allOf\": [{\"$ref\": \"#/definitions/scene\"}],\n"
                  "  \"definitions\": {\n%s",
                  common_types);
    for (size_t i = 0; i < LENGTH(objects); i++) {
        put_properties(stream, objects[i].name, objects[i].rules, objects[i].keys);
        (void)fputs("\n    }}", stream);
    }
    put_properties(stream, "transform",
                   "\"type\": \"object\", \"minProperties\": 1, \"maxProperties\": 1",
                   &(KeySet){&transform_table, 0});
    put_key(stream, ",\n      ",
            &(Option){"inverse", "[transform]", "undo these", .type = OPTION_CUSTOM});
    (void)fputs("\n    }},\n    \"settings\": {\"definitions\": {", stream);
    for (size_t i = 0; i < settings_table.count; i++)
        if (scene_keys.setting_groups & GROUP(settings_table.options[i].group))
            put_key(stream, i ? ",\n      " : "\n      ", &settings_table.options[i]);
    (void)fputs("\n    }}\n  }\n}\n", stream);
}
