/* Lists and ranges, and the variants that they make. */
#include <math.h>
#include <stdlib.h>

#include "lab/variants.h"
#include "scene/stage.h"

#define assert_list(text, pace, ...)                                                               \
    check_list(text, pace, (const double[]){__VA_ARGS__}, COUNT_OF(((double[]){__VA_ARGS__})))

static void check_list(const char *text, Pace pace, const double *expected, size_t count)
{
    NumberList list = {0};
    zs_error error;
    assert_ok(list_append(&list, text, pace, &error), error);
    assert_int_equal(list.count, count);
    for (size_t i = 0; i < count; i++)
        assert_near(list.values[i], expected[i], 0);
}

static void ranges_add_or_multiply_and_land_on_round_numbers(void **state)
{
    (void)state;
    assert_list("4, 8 ,16", PACE_ONES, 4, 8, 16);
    assert_list("3..5,9", PACE_ONES, 3, 4, 5, 9);
    assert_list("8..23:4", PACE_ONES, 8, 12, 16, 20);
    assert_list("24..8:8", PACE_ONES, 24, 16, 8);
    assert_list("0.1..0.4:0.1", PACE_DECADES, 0.1, 0.2, 0.3, 0.4);
    assert_list("-2..-1:1", PACE_DECADES, -2, -1);
    assert_list("-0.3..0.1:0.1", PACE_DECADES, -0.3, -0.2, -0.1, 0, 0.1);
    assert_list("1e-3..1,inf", PACE_DECADES, 0.001, 0.01, 0.1, 1, INFINITY);
    assert_list("32..4:x2", PACE_ONES, 32, 16, 8, 4);
}

static void a_bad_list_is_refused_with_its_fault(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "missing"},           {"1,,2", "missing"},        {"1,", "missing"},
        {"nan", "neither"},        {"8-24", "neither"},        {"1...3", "neither"},
        {"1:2", "neither"},        {"1 2", "neither"},         {"1..inf", "finite"},
        {"0..10", "above 0"},      {"1..9:x1", "factor"},      {"1..9:0", "step"},
        {"1..1e300:1", "at most"}, {"1..9:1e-320", "at most"}, {"0,01", "decimal comma"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        zs_error error;
        assert_refused(list_append(&(NumberList){0}, cases[i][0], PACE_DECADES, &error),
                       cases[i][1]);
    }
}

/* `words` ends with null. Near is 1 and far 100 unless they say otherwise. */
static zs_status vary(const char *const *words, Variants *variants, zs_error *error)
{
    Comparison *comparison = allocate_or_fail(1, sizeof *comparison);
    const Settings flags = {.near = {true, 1}, .far = {true, 100}};
    zs_status status = ZS_OK;
    for (; *words && status == ZS_OK; words += 2)
        status =
            comparison_take(option_find(&comparison_table, words[0]), words[1], comparison, error);
    if (status == ZS_OK)
        status = variants_make(comparison, &flags, NULL, variants, error);
    free(comparison);
    return status;
}

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static void assert_variants(const char *const *words, const char *caption,
                            const char *const *labels)
{
    Variants variants = {0};
    zs_error error;
    assert_ok(vary(words, &variants, &error), error);
    assert_string_equal(variants_caption(&variants).text, caption);
    for (size_t i = 0; i < variants.count; i++) {
        assert_that(labels[i], "there are %zu variants", variants.count);
        assert_string_equal(variant_label(&variants, i, 0).text, labels[i]);
    }
    assert_null(labels[variants.count]);
    free(variants.items);
}

static void lists_combine_and_labels_say_only_what_differs(void **state)
{
    (void)state;
    assert_variants(WORDS("depth-bits", "8,16", "near", "1,2"), "far 100",
                    WORDS("8-bit, near 1", "16-bit, near 1", "8-bit, near 2", "16-bit, near 2"));
    assert_variants(WORDS("depth-mapping", "projective,log"), "24-bit, near 1, far 100",
                    WORDS("projective", "log depth"));
    assert_variants(WORDS("case", "", "case", "depth-format=float --reversed-z far=inf"), "near 1",
                    WORDS("24-bit, far 100", "float32, reversed, far inf"));
}

static void settings_that_suit_only_some_variants_make_no_twins(void **state)
{
    (void)state;
    assert_variants(WORDS("depth-bits", "8,16", "depth-format", "fixed,float"), "near 1, far 100",
                    WORDS("8-bit", "16-bit", "float32"));
    assert_variants(WORDS("clip-depth", "negative-one,zero", "direction", "forward,reversed"),
                    "24-bit, near 1, far 100", WORDS("forward", "reversed", "clip depth zero"));
}

static void combinations_that_make_no_sense_say_why(void **state)
{
    (void)state;
    Variants variants;
    zs_error error;
    assert_refused(vary(WORDS("depth-format", "float", "depth-bits", "8,16"), &variants, &error),
                   "32 bits");
    assert_refused(vary(WORDS("depth-mapping", "log", "far", "9,inf"), &variants, &error), "inf");
    assert_refused(vary(WORDS("near", "0"), &variants, &error), "near");
    assert_refused(vary(WORDS("depth-bits", "30..33"), &variants, &error), "33");
    assert_refused(vary(WORDS("depth-bits", "1.5"), &variants, &error), "1.5");
    assert_refused(vary(WORDS("depth-mapping", "lin"), &variants, &error), "lin");
    assert_refused(vary(WORDS("case", "fov=3"), &variants, &error), "'fov'");
    assert_refused(vary(WORDS("case", "near 3"), &variants, &error), "near=N");
    assert_refused(vary(WORDS("depth-bits", "1..32", "near", "1..40:1"), &variants, &error),
                   "1280");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ranges_add_or_multiply_and_land_on_round_numbers),
        cmocka_unit_test(a_bad_list_is_refused_with_its_fault),
        cmocka_unit_test(lists_combine_and_labels_say_only_what_differs),
        cmocka_unit_test(settings_that_suit_only_some_variants_make_no_twins),
        cmocka_unit_test(combinations_that_make_no_sense_say_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
