/* Messages are one harmless line on standard error, and progress shows only on a terminal. */
#include <string.h>

#include "capture.h"
#include "console/report.h"
#include "system/clock.h"

static void a_bad_argument_is_status_2_and_any_other_failure_1(void **state)
{
    (void)state;
    capture_begin(false);
    const int argument = report_error(&(zs_error){ZS_ERROR_ARGUMENT, "near is 0"});
    const int file = report_error(&(zs_error){ZS_ERROR_IO, "100%s full"});
    const int usage = report_usage("%d inputs", 3);
    report_warning("it is %s", "empty");
    const Printed *printed = capture_end();
    assert_true(argument == 2 && file == 1 && usage == 2);
    assert_string_equal(printed->out, "");
    assert_string_equal(printed->err, "zspan: near is 0\nzspan: 100%s full\nzspan: 3 inputs\n"
                                      "zspan: warning: it is empty\n");
}

static void a_message_is_one_line_whatever_it_quotes(void **state)
{
    (void)state;
    static char long_name[3000];
    memset(long_name, 'x', sizeof long_name - 1);
    const char *const names[] = {"two\nlines", "\033[2Jwiped\r", long_name};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        capture_begin(false);
        report_warning("würfel %s", names[i]);
        const char *line = capture_end()->err;
        assert_contains(line, "zspan: warning: würfel ");
        assert_string_equal(line + strcspn(line, "\n\r\033"), "\n");
    }
}

static void a_file_gets_no_progress(void **state)
{
    (void)state;
    capture_begin(false);
    for (size_t done = 0; done <= 3; done++)
        report_progress(done, 3, seconds_now());
    assert_string_equal(capture_end()->err, "");
}

static void a_terminal_gets_a_bar_with_the_time_left(void **state)
{
    (void)state;
    capture_begin(true);
    report_progress(1, 3, seconds_now() - 1000);
    report_progress(3, 3, 0);
    const char *shown = capture_end()->err;
    assert_contains(shown, "\r[##########                    ] 1/3, 20");
    assert_string_equal(strstr(shown, " s left"), " s left\033[K\r\033[K");
}

static void a_message_wipes_the_bar_first(void **state)
{
    (void)state;
    capture_begin(true);
    report_progress(0, 2, 0);
    report_warning("one");
    report_warning("two");
    const char *shown = capture_end()->err;
    assert_contains(shown, "] 0/2\033[K\r\033[Kzspan: warning: one\r\nzspan: warning: two");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_bad_argument_is_status_2_and_any_other_failure_1),
        scratch_test(a_message_is_one_line_whatever_it_quotes),
        scratch_test(a_file_gets_no_progress),
        scratch_test(a_terminal_gets_a_bar_with_the_time_left),
        scratch_test(a_message_wipes_the_bar_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
