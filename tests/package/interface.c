/* Whatever interface.txt lists is still there. */
#include "shell.h"

#define LIST "\"$SOURCE/tests/package/interface.txt\""
#define CHECK(list) "python3 \"$SOURCE/tests/package/interface.py\" \"$BUILD\" " list

static void no_published_name_has_gone(void **state)
{
    (void)state;
    assert_script(CHECK(LIST));
}

static void a_lost_name_is_noticed(void **state)
{
    (void)state;
    assert_script_fails("sed 's/^flag render:/& --lost/' " LIST " >list\n" CHECK("list"),
                        "flag render --lost is gone");
}

static void growth_that_would_break_a_program_is_noticed(void **state)
{
    (void)state;
    if (sizeof(void *) != 8)
        skip();
    assert_script_fails("sed 's/ zs_color=16/ zs_color=12/' " LIST " >list\n" CHECK("list"),
                        "zs_color was 12 and is 16");
    assert_script_fails("sed '/^field zs_color:/s/ a=12//' " LIST " >list\n" CHECK("list"),
                        "zs_color a is new");
    assert_script_fails("sed '/^field zs_region:/s/ bottom_up=20//' " LIST " >list\n" CHECK("list"),
                        "bottom_up is new, and lies in padding");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_published_name_has_gone),
        scratch_test(a_lost_name_is_noticed),
        scratch_test(growth_that_would_break_a_program_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
