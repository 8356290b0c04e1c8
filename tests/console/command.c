/* Words reach the command that they name, or get its help, or one line that says what is wrong. */
#include <string.h>

#include "capture.h"
#include "console/view.h"

enum { BOILED = 42 };

/* What "kitchen boil" was last given. */
typedef struct Order {
    Integer minutes;
    Settings settings;
    Arguments arguments;
} Order;

static Order order;
static const Printed *printed;
static int run_boil(size_t word_count, char **words);

static const Option options[] = {{"minutes", "N", "how long it boils", OPTION_INTEGER,
                                  offsetof(Order, minutes), "4", .min = 1, .max = 60}};
static const OptionSet sets[] = {
    {.table = &(const OptionTable){options, COUNT_OF(options), (const char *const[]){"Pot"}}},
    {.table = &settings_table}};
static const Command boil = {"kitchen boil", "FOOD",         "Boil some food", "Mind the steam.\n",
                             sets,           COUNT_OF(sets), .run = run_boil};
static const Command kitchen = {"kitchen", "COMMAND", "Cook",
                                .children = (const Command *const[]){&boil, NULL}};
static const Command root = {"", "COMMAND", "Keep house",
                             .children = (const Command *const[]){&kitchen, &view_command, NULL}};

static int run_boil(size_t word_count, char **words)
{
    int status = 0;
    return command_parse(&boil, word_count, words, (void *[]){&order, &order.settings},
                         &order.arguments, &status)
               ? BOILED
               : status;
}

/* Splits `line` at its spaces. */
static int run(const char *line)
{
    static char text[256];
    static char *words[16];
    size_t count = 0;
    (void)snprintf(text, sizeof text, "%s", line);
    for (char *rest = NULL; (words[count] = strtok_r(count ? NULL : text, " ", &rest));)
        count++;
    order = (Order){0};
    capture_begin(false);
    const int status = command_dispatch(&root, count, words);
    printed = capture_end();
    return status;
}

static void a_command_gets_its_operands_flags_and_defaults(void **state)
{
    (void)state;
    assert_int_equal(run("kitchen boil egg --near 2 rice"), BOILED);
    assert_true(order.minutes.value == 4 && !order.minutes.given);
    assert_near(order.settings.near.value, 2, 0);
    assert_int_equal(order.arguments.operand_count, 2);
    assert_string_equal(order.arguments.operands[1], "rice");
    assert_int_equal(run("kitchen boil --minutes=9"), BOILED);
    assert_true(order.minutes.value == 9 && order.minutes.given);
    assert_true(!*printed->out && !*printed->err);
}

static void help_can_be_asked_for_at_any_level(void **state)
{
    (void)state;
    static const char *const lines[] = {"kitchen boil --help", "kitchen boil egg -h",
                                        "kitchen help boil", "help kitchen boil",
                                        "--help kitchen boil"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        assert_int_equal(run(lines[i]), EXIT_OK);
        assert_contains(printed->out,
                        "Usage: zspan kitchen boil FOOD\n\nBoil some food.\n\nMind the steam.\n");
        assert_contains(printed->out, "--minutes N");
        assert_string_equal(printed->err, "");
    }
    assert_int_equal(run("help kitchen"), EXIT_OK);
    assert_contains(printed->out, "Commands:\n  boil           Boil some food\n");
    assert_int_equal(run("--version"), EXIT_OK);
    assert_string_equal(printed->out, "zspan " ZS_VERSION "\n");
}

static void no_command_is_bad_usage_and_gets_the_help_as_an_error(void **state)
{
    (void)state;
    assert_int_equal(run(""), EXIT_USAGE);
    assert_contains(printed->err, "Usage: zspan COMMAND\n");
    assert_int_equal(run("kitchen"), EXIT_USAGE);
    assert_contains(printed->err, "Usage: zspan kitchen COMMAND\n");
    assert_string_equal(printed->out, "");
}

static void a_mistake_gets_one_line_and_runs_nothing(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"kichen boil", "unknown command 'kichen'; did you mean 'kitchen'?"},
        {"garden", "unknown command 'garden'; zspan --help lists them"},
        {"kitchen marinate", "zspan kitchen --help lists them"},
        {"kitchen boil --minuts 3", "--minutes"},
        {"kitchen boil --minutes 61", "60"},
        {"kitchen boil --fov 40 --ortho -1,1,-1,1", "ortho"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(run(cases[i][0]), EXIT_USAGE);
        assert_contains(printed->err, cases[i][1]);
        assert_string_equal(strchr(printed->err, '\n'), "\n");
        assert_string_equal(printed->out, "");
    }
}

/* The tests' folder has no zspan-view. */
static void without_the_viewer_beside_it_view_says_what_is_needed(void **state)
{
    (void)state;
    program_started_as = BUILD_DIR "/tests/test-console-command";
    assert_int_equal(run("view model.obj"), EXIT_BAD_FILE);
    assert_contains(printed->err, "/tests/zspan-view: ");
    assert_contains(printed->err, "libsdl2-dev");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_command_gets_its_operands_flags_and_defaults),
        scratch_test(help_can_be_asked_for_at_any_level),
        scratch_test(no_command_is_bad_usage_and_gets_the_help_as_an_error),
        scratch_test(a_mistake_gets_one_line_and_runs_nothing),
        scratch_test(without_the_viewer_beside_it_view_says_what_is_needed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
