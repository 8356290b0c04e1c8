/* The table of settings: parsing, layering, and printing as a command. */
#include <stdlib.h>
#include <string.h>

#include "scene/stage.h"
#include "settings/arguments.h"
#include "support/command.h"
#include "support/random.h"

static Settings parsed(const char *flags)
{
    char words[512];
    (void)snprintf(words, sizeof words, "%s", flags);
    Settings settings = {0};
    zs_error error;
    assert_ok(parse_flags(words, &settings, &error), error);
    return settings;
}

static void assert_prints_as(const Settings *settings, const char *flags)
{
    char expected[512];
    (void)snprintf(expected, sizeof expected, "zspan render in %s -o out", flags);
    char *line = settings_command_line(settings, "in", "out");
    assert_string_equal(line, expected);
    free(line);
}

static void values_are_read_in_every_spelling(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--size=64X32", "--size 64x32"},
        {"--size 256", "--size 256x256"},
        {"--eye -1,-.5,+2e1", "--eye -1,-0.5,20"},
        {"--far inf --near -3", "--near -3 --far inf"},
        {"--stipple 0xF0F0", "--stipple 61680"},
        {"--background Orange", "--background '#ffa500'"},
        {"--background 0f08", "--background '#00ff0088'"},
        {"--background 1,0.5,0", "--background 1,0.5,0,1"},
        {"--shadow --no-shadow --reversed-z=yes", "--reversed-z --no-shadow"},
        {"--set a=1 --set b=2 --set a=3", "--set a=3 --set b=2"},
        {"--clip-plane 1,0,0,0 --clip-plane none", "--clip-plane none"},
        {"--pose 1,2,3,4,5,6,7,8,9,10,11,12", "--pose 1,2,3,4,5,6,7,8,9,10,11,12,0,0,0,1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Settings settings = parsed(cases[i][0]);
        assert_prints_as(&settings, cases[i][1]);
    }
}

static void bad_flags_are_refused_by_name(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--sise 3", "did you mean --size?"},
        {"-size 3", "did you mean --size?"},
        {"--no-size", "unknown flag"},
        {"--fov", "--fov needs a value"},
        {"--fov --near 1", "--fov needs a value"},
        {"--fov 45,5", "the decimal mark is a point"},
        {"--fov 45deg", "'45deg' is not a number"},
        {"--fov nan", "'nan' is not a number"},
        {"--near inf", "inf is not finite"},
        {"--eye 1,,2", "a number is missing"},
        {"--eye 1,2", "takes X,Y,Z, not 2 numbers"},
        {"--depth-bits 33", "33 is outside 1..32"},
        {"--depth-bits 2.5", "not a whole number"},
        {"--size 32769x1", "outside 1..32768"},
        {"--samples 3", "1 or 4"},
        {"--view isometirc", "did you mean 'isometric'?"},
        {"--color 255,0,0", "255 is outside 0..1"},
        {"--clip-plane 0,0,0,1", "no plane"},
        {"--set year", "NAME=NUMBER"},
        {"--size 8x8 --crop 4,4,5,1", "outside the 8x8 image"},
        {"--eye 1,1,1 --view top", "both place the camera"},
        {"--fov 30 --ortho -1,1,-1,1", "both set the projection"},
        {"--fov 30 --projection orthographic", "no --fov"},
        {"--polar 5,0,0,0 --target 0,0,0", "aim themselves"},
        {"--depth-format float --depth-bits 16", "float depth has 32 bits"},
        {"--depth-format float --depth-rounding floor", "always rounds to nearest"},
        {"--reversed-z --clip-depth negative-one", "needs --clip-depth zero"},
        {"--depth-mapping log --far inf", "cannot be inf"},
        {"--depth-range 0.5,0.5", "no width"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_stage_refused(CUBE, cases[i][0], ZS_ERROR_ARGUMENT, cases[i][1]);
}

static void a_layer_drops_what_it_contradicts(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"--eye 1,2,3 --up 1,0,0 --fov 20", "--view top", "--view top --fov 20"},
        {"--eye 1,2,3 --target 0,0,0", "--polar 5,0,0,0", "--polar 5,0,0,0"},
        {"--fov 20", "--projection orthographic", "--projection orthographic"},
        {"--oblique 1,45 --ortho -1,1,-1,1", "--fov 20", "--fov 20"},
        {"--depth-bits 8", "--depth-format float", "--depth-format float"},
        {"--depth-format float", "--depth-bits 8", "--depth-bits 8"},
        {"--clip-depth negative-one", "--reversed-z", "--reversed-z"},
        {"--cull back --near 2", "--cull none", "--near 2 --cull none"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Settings settings = parsed(cases[i][0]);
        const Settings over = parsed(cases[i][1]);
        settings_overlay(&settings, &over);
        assert_prints_as(&settings, cases[i][2]);
    }
}

static void every_default_parses(void **state)
{
    (void)state;
    for (size_t i = 0; i < settings_table.count; i++) {
        const Option *option = &settings_table.options[i];
        zs_error error;
        if (option->fallback)
            assert_ok(option_parse(option, option->fallback, &(Settings){0}, &error), error);
    }
}

static void give_random_value(Random *random, const Option *option, Settings *settings)
{
    if (option->type == OPTION_SWITCH || option->type == OPTION_CHOICE) {
        const char *choices = option->operand ? option->operand : "true|false";
        assert_int_equal(
            option_parse(option, choice_word(choices, random_bool(random)).text, settings, NULL),
            ZS_OK);
        return;
    }
    const bool whole =
        option->whole || option->type == OPTION_INTEGER || option->type == OPTION_SIZE;
    double numbers[MAX_OPTION_NUMBERS];
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        numbers[i] = whole ? random_int(random, 1, 30) : random_real(random, 0.1, 1);
    size_t count = COUNT_OF(numbers);
    while (count > 0 && option_store(option, numbers, count, settings, NULL) != ZS_OK)
        count--;
}

/* The words that bash makes of the line, after "zspan render". They point into `outcome`. */
static size_t split_by_shell(const char *line, Outcome *outcome, char **words)
{
    *outcome =
        COMMAND("bash", "-c", "zspan() { shift; printf '%s\\0' \"$@\"; }; eval \"$0\"", line);
    size_t count = 0;
    for (char *at = outcome->out; at < outcome->out + outcome->out_size; at += strlen(at) + 1)
        words[count++] = at;
    return count;
}

static void the_printed_command_gives_back_every_bit(void **state)
{
    (void)state;
    static const char awkward[] = "-it's $HOME `x`\n\033[0m \xc2\x9b \xff é*";
    Random random = {11};
    Settings *settings = allocate_or_fail(2, sizeof *settings);
    for (size_t i = 0; i < settings_table.count; i++)
        give_random_value(&random, &settings_table.options[i], settings);
    settings->label = (Text){true, awkward};
    assert_int_equal(assign(&settings->parameters, "year", 1 / 3.0, NULL), ZS_OK);
    char *line = settings_command_line(settings, awkward, "out.png");
    assert_null(strpbrk(line, "\n\033\x9b\xff"));

    Outcome outcome;
    char *words[256];
    const size_t count = split_by_shell(line, &outcome, words);
    Arguments arguments;
    zs_error error;
    assert_ok(parse_arguments(count - 2, words, &(OptionSet){&settings_table, settings + 1}, 1,
                              &arguments, &error),
              error);
    assert_string_equal(arguments.operands[0] + strlen("./"), awkward);
    assert_string_equal(settings[1].label.value, awkward);
    assert_memory_equal(settings[1].pose.value.m, settings->pose.value.m, sizeof(zs_mat4));
    assert_true(settings[1].near.value == settings->near.value);
    for (size_t i = 0; i < settings_table.count; i++)
        assert_that(option_given(&settings_table.options[i], settings + 1), "%s",
                    settings_table.options[i].name);
    char *again = settings_command_line(settings + 1, awkward, "out.png");
    assert_string_equal(again, line);
    free(again);
    free(line);
    free(settings);
    outcome_free(&outcome);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_are_read_in_every_spelling),
        cmocka_unit_test(bad_flags_are_refused_by_name),
        cmocka_unit_test(a_layer_drops_what_it_contradicts),
        cmocka_unit_test(every_default_parses),
        cmocka_unit_test(the_printed_command_gives_back_every_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
