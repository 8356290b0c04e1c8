/* Help, the manual, completion, the schema and the thumbnailer agree with the command. */
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/table.h"
#include "console/command.h"
#include "scene/file/document.h"
#include "settings/transforms.h"
#include "tool.h"

static void assert_names_all(const char *text, const char *before, const OptionTable *table)
{
    for (size_t i = 0; i < table->count; i++) {
        char name[64];
        (void)snprintf(name, sizeof name, "%s%s", before, table->options[i].name);
        assert_that(strstr(text, name), "%s is not described", name);
    }
}

static void every_flag_is_in_the_help_the_manual_page_and_the_docs(void **state)
{
    (void)state;
    static const char *const lines[] = {"zspan help render", "sed 's/\\\\-/-/g' \"$BUILD/zspan.1\"",
                                        "cat \"$SOURCE/docs/command.md\""};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        Outcome text = run_line(0, lines[i]);
        for (size_t set = 0; set < render_command.set_count; set++)
            assert_names_all(text.out, "--", render_command.sets[set].table);
        outcome_free(&text);
    }
    assert_runs("! zspan render --help | grep '.\\{101\\}'");
}

static void the_help_tells_of_the_status_for_z_fighting(void **state)
{
    (void)state;
    assert_runs("zspan --help | grep -A1 'exit status.* 3' | grep -q -e --fail-above");
}

static void the_robot_has_no_surfaces_that_fight(void **state)
{
    (void)state;
    assert_runs("zspan depth fight \"$ASSETS/scenes/robot.json\" --fail-above 0");
}

static void every_key_is_in_the_scene_reference(void **state)
{
    (void)state;
    const KeySet *const kinds[] = {&scene_keys,  &viewport_keys, &parameter_keys, &node_keys,
                                   &repeat_keys, &light_keys,    &shape_keys,     &mesh_keys};
    char *text = file_read(SOURCE_DIR "/docs/scenes.md", NULL);
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        assert_names_all(text, "`", kinds[i]->table);
    assert_names_all(text, "`", &transform_table);
    free(text);
}

static void the_schema_is_current(void **state)
{
    (void)state;
    assert_runs(
        "zspan-generate schema new.json && diff new.json \"$ASSETS/scene.schema.json\" >&2");
}

static void the_schema_accepts_the_examples_and_refuses_a_mistake(void **state)
{
    (void)state;
    Outcome probe = command_shell("python3 -c 'import jsonschema'");
    const bool has_validator = probe.status == 0;
    outcome_free(&probe);
    if (!has_validator)
        skip();
    file_write_text(
        "check.py",
        "import json, sys, jsonschema\n"
        "schema, *scenes = [json.load(open(p, encoding='utf-8')) for p in sys.argv[1:]]\n"
        "jsonschema.Draft7Validator.check_schema(schema)\n"
        "valid = jsonschema.Draft7Validator(schema).is_valid\n"
        "assert all(map(valid, scenes))\n"
        "assert not valid({'nodes': [{'children': [{'colour': 'red'}]}]})\n"
        "assert not valid({'nodes': [], 'depth-bits': 33})\n"
        "assert not valid({'nodes': [{'transforms': [{'scale': True}]}]})\n");
    assert_runs("python3 check.py \"$ASSETS/scene.schema.json\" \"$ASSETS\"/scenes/*.json");
}

static void bash_completes_commands_flags_and_choices(void **state)
{
    (void)state;
    file_write_text("try", ". \"$1\"; shift; COMP_WORDS=(\"$@\"); COMP_CWORD=$(($# - 1)); _zspan; "
                           "echo \"[${COMPREPLY[*]}]\" >&2");
    assert_says(0, "bash try \"$BUILD/zspan.bash\" zspan re", "[render]");
    assert_says(0, "bash try \"$BUILD/zspan.bash\" zspan render a.obj --depth-b", "[--depth-bits]");
    assert_says(0, "bash try \"$BUILD/zspan.bash\" zspan render --cull ''", "[none back front]");
    assert_says(0, "bash try \"$BUILD/zspan.bash\" zspan render mod", "[]");
}

static void the_thumbnailer_entry_makes_a_thumbnail(void **state)
{
    (void)state;
    file_write_text("-t.obj", TRIANGLE_OBJ);
    assert_runs("$(sed -n 's/%s/96/; s/%o/thumb/; s/%i/-t.obj/; s/^Exec=//p' "
                "\"$ASSETS/zspan.thumbnailer\")");
    zs_image image;
    assert_int_equal(zs_image_load("thumb", &image, NULL), ZS_OK);
    assert_true(image.width == 96 && image.height == 96 && image.pixels[3] == 0);
    zs_image_free(&image);
}

static void assert_table_prints(TableFormat format, const char *expected)
{
    Table table = {(const Column[]){{"name", 0}, {"step", 3}}, .column_count = 2};
    table_add_text(&table, "=é,\"x\"");
    table_add_number(&table, 0.12345);
    table_add_text(&table, "a\n");
    table_add_number(&table, 4294967295);
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    assert_int_equal(table_finish(&table, stream, format, NULL), ZS_OK);
    assert_int_equal(fclose(stream), 0);
    assert_contains(text, expected);
    free(text);
}

static void tables_align_and_keep_names_as_text(void **state)
{
    (void)state;
    assert_table_prints(TABLE_TEXT,
                        "name          step\n=é,\"x\"       0.123\na?      4294967295\n");
    assert_table_prints(TABLE_CSV, "name,step\n\"'=é,\"\"x\"\"\",0.12345\na?,4294967295\n");
    assert_table_prints(TABLE_JSON, "\"name\": \"=é,\\\"x\\\"\",\n    \"step\": 0.12345\n  },");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_flag_is_in_the_help_the_manual_page_and_the_docs),
        cmocka_unit_test(the_help_tells_of_the_status_for_z_fighting),
        cmocka_unit_test(the_robot_has_no_surfaces_that_fight),
        cmocka_unit_test(every_key_is_in_the_scene_reference),
        scratch_test(the_schema_is_current),
        scratch_test(the_schema_accepts_the_examples_and_refuses_a_mistake),
        scratch_test(bash_completes_commands_flags_and_choices),
        scratch_test(the_thumbnailer_entry_makes_a_thumbnail),
        cmocka_unit_test(tables_align_and_keep_names_as_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
