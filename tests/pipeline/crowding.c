/* How many helpers a context wakes, given how often its own thread is kept waiting. */
#include "pipeline/engine/crowding.h"
#include "support/check.h"

enum { MOST = 7 };

/* The count after `milliseconds` of work, of which the thread ran for `share`. */
static uint32_t after(Crowding *crowding, uint32_t count, int milliseconds, double share)
{
    for (int i = 0; i < milliseconds; i++)
        count = helpers_worth_waking(crowding, 1e-3, 1e-3 * share, count, MOST);
    return count;
}

static void one_hold_up_changes_nothing(void **state)
{
    (void)state;
    Crowding crowding = {0};
    assert_int_equal(helpers_worth_waking(&crowding, 1, 0.001, MOST, MOST), MOST);
    assert_int_equal(after(&crowding, MOST, 1000, 0.9), MOST);
}

static void helpers_give_way_to_a_crowd_and_return_after_it(void **state)
{
    (void)state;
    Crowding crowding = {0};
    assert_int_equal(after(&crowding, MOST, 50, 0.5), 3);
    assert_int_equal(after(&crowding, 3, 1000, 0.5), 0);
    assert_int_equal(after(&crowding, 0, 200, 1), 0);
    assert_int_equal(after(&crowding, 0, 150, 1), 1);
    assert_int_equal(after(&crowding, 1, 2000, 1), MOST);
}

static void a_hold_up_is_news_until_more_work_is_noted(void **state)
{
    (void)state;
    Crowding crowding = {0};
    (void)helpers_worth_waking(&crowding, 1, 1, 0, MOST);
    assert_false(has_just_been_held_up(&crowding));
    (void)helpers_worth_waking(&crowding, 1, 0.3, 0, MOST);
    assert_true(has_just_been_held_up(&crowding));
    (void)after(&crowding, 0, 1, 0.3);
    assert_false(has_just_been_held_up(&crowding));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_hold_up_changes_nothing),
        cmocka_unit_test(helpers_give_way_to_a_crowd_and_return_after_it),
        cmocka_unit_test(a_hold_up_is_news_until_more_work_is_noted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
