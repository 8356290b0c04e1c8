/* The figures of `zspan depth`, and the guide that shows them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/depth/depth.h"
#include "cli/tool.h"

#define GUIDE_IMAGES SOURCE_DIR "/docs/images/depth"

static void assert_same_figure(const char *name)
{
    char stored_path[1024];
    (void)snprintf(stored_path, sizeof stored_path, GUIDE_IMAGES "/%s", name);
    if (strstr(name, ".svg")) {
        assert_that(files_equal(name, stored_path), "%s has changed", name);
        return;
    }
    zs_image made;
    zs_image stored;
    assert_int_equal(zs_image_load(name, &made, NULL), ZS_OK);
    assert_int_equal(zs_image_load(stored_path, &stored, NULL), ZS_OK);
    assert_that(
        made.width == stored.width && made.height == stored.height &&
            !memcmp(made.pixels, stored.pixels, 4 * (size_t)made.width * (size_t)made.height),
        "%s has changed", name);
    zs_image_free(&made);
    zs_image_free(&stored);
}

/* To renew the figures, run the guide's commands from the checkout, and move what they make.
 * `advise` makes none, so it runs on a small picture. */
static void the_commands_of_the_guide_make_its_figures(void **state)
{
    (void)state;
    Outcome made = run_line(
        0, "ln -s \"$ASSETS\" assets && sed -n 's|^./run |zspan |p' \"$SOURCE/docs/depth.md\" | "
           "sed '/depth advise/s/$/ --size 90x54/' | sh -e >/dev/null && rm assets && ls");
    for (char *rest = made.out; rest && *rest;)
        assert_same_figure(strsep(&rest, "\n"));
    assert_int_equal(folder_entry_count("."), folder_entry_count(GUIDE_IMAGES));
    outcome_free(&made);
}

static void every_flag_is_in_the_guide(void **state)
{
    (void)state;
    char *guide = file_read(SOURCE_DIR "/docs/depth.md", NULL);
    for (const Command *const *child = depth_command.children; *child; child++) {
        for (const OptionSet *set = (*child)->sets; set < (*child)->sets + (*child)->set_count;
             set++) {
            for (size_t i = 0; i < set->table->count && set->table != &settings_table; i++) {
                char flag[64];
                (void)snprintf(flag, sizeof flag, "-%s", set->table->options[i].name);
                assert_contains(guide, flag);
            }
        }
    }
    free(guide);
}

/* The corners of the one path that has this colour and more than a legend's two. */
static size_t read_curve(const char *svg, const char *color, CanvasPoint *points, size_t capacity)
{
    size_t count = 0;
    for (const char *path = strstr(svg, "d=\"M"); path; path = strstr(path + 1, "d=\"M")) {
        const char *paint = strstr(path, "stroke=\"");
        const size_t before = count;
        char *at = NULL;
        for (const char *next = path + 4;
             paint && !strncmp(paint + 8, color, 7) && *next == ' ' && count < capacity;
             next = at) {
            points[count].x = strtod(next, &at);
            points[count++].y = strtod(at + 1, &at);
        }
        count = count - before > 2 ? count : before;
    }
    return count;
}

/* Where the tick label that reads `text` is anchored. */
static CanvasPoint label_place(const char *svg, const char *text)
{
    const char *at = strstr(svg, text);
    assert_that(at, "no label is %s", text);
    while (strncmp(at, "<text x=\"", 9) != 0)
        at--;
    char *end = NULL;
    const double x = strtod(at + 9, &end);
    return (CanvasPoint){x, strtod(end + 5, NULL)};
}

/* Linear depth has one step throughout: 255 / (2^8 - 1) = 1. */
static void a_curve_lies_where_its_axes_say(void **state)
{
    (void)state;
    assert_runs(
        "zspan depth plot --kind step --depth-mapping linear --depth-bits 8 --near 100 --far 355 "
        "--gap 0.02 -o a.svg");
    char *svg = file_read("a.svg", NULL);
    CanvasPoint points[512] = {0};
    const size_t count = read_curve(svg, "#1868b8", points, COUNT_OF(points));
    assert_that(count >= 400, "the curve has %zu points", count);
    /* A label's characters are 7.5 wide, and its baseline is 4 below its line. */
    const double left = label_place(svg, ">100<").x + 1.5 * 7.5;
    const double right = label_place(svg, ">1000<").x + 2 * 7.5;
    assert_near(points[0].x, left, 1);
    assert_near(points[count - 1].x, left + (right - left) * 0.550228, 1); /* log10(3.55) */
    for (size_t i = 0; i < count; i++)
        assert_near(points[i].y, label_place(svg, ">1<").y - 4, 1);
    assert_contains(svg, ">step to the next code<");
    assert_contains(svg, ">8-bit<");
    free(svg);
}

static void the_mapping_has_a_tick_for_each_code(void **state)
{
    (void)state;
    assert_runs("zspan depth plot --kind mapping --depth-bits 4 --near 1 --far 10 -o a.svg && "
                "test $(grep -c 'stroke-opacity' a.svg) = 16");
}

static void odd_settings_still_make_figures(void **state)
{
    (void)state;
    static const char *const flags[] = {
        "--depth-bits 1 --far inf",
        "--depth-format float --direction forward,reversed --far inf",
        "--projection orthographic --near -5 --far 5",
        "--near 1 --far 1.0000001",
        "--near 1e-30 --far 1e30 --depth-range 0.6,0.4",
        "--depth-bits 1..16"};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        char line[256];
        (void)snprintf(line, sizeof line,
                       "zspan depth plot %s -o a.svg && ! grep -Ei '[=, ]\"?-?(nan|inf)[,\" ]' "
                       "a.svg | grep -v '<text'",
                       flags[i]);
        assert_runs(line);
    }
}

static void names_from_a_model_stay_text(void **state)
{
    (void)state;
    file_write_text("<b>&.obj", "v -1 -1 0\nv 1 -1 0\nv 0 1 0\n"
                                "o =1+1,\"x\"\nf 1 2 3\n"
                                "o </text>&\033[2J\xef\xbf\xbf\nf 2 3 1\n");
    json_t *rows = json_from("zspan depth fight '<b>&.obj' --size 64 --json -o heat.svg");
    assert_string_equal(json_string_value(json_at(rows, "1.shown")), "=1+1,\"x\"");
    json_decref(rows);
    Outcome csv = run_line(0, "zspan depth fight '<b>&.obj' --size 64 --csv");
    Outcome text = run_line(0, "zspan depth fight '<b>&.obj' --size 64");
    assert_contains(csv.out, ",\"'=1+1,\"\"x\"\"\",");
    assert_null(strchr(text.out, '\033'));
    outcome_free(&csv);
    outcome_free(&text);
    assert_runs("grep -q '&#60;/text&#62;&#38;?\\[2J?<' heat.svg && "
                "zspan depth sweep '<b>&.obj' --size 64 -o sheet.svg --curve curve.svg && "
                "grep -q 'in &#60;b&#62;&#38;.obj<' sheet.svg curve.svg");
}

static void a_picture_in_an_svg_is_a_whole_png(void **state)
{
    (void)state;
    assert_runs("zspan depth fight \"$ASSETS/gear.obj\" --size 50x30 -o a.svg && "
                "sed -n 's/.*base64,\\([^\"]*\\)\".*/\\1/p' a.svg | base64 -d >a.png");
    zs_image image;
    assert_int_equal(zs_image_load("a.png", &image, NULL), ZS_OK);
    assert_true(image.width == 50 && image.height == 30);
    zs_image_free(&image);
}

static void a_figure_on_standard_output_is_not_mixed_with_the_table(void **state)
{
    (void)state;
    assert_runs("zspan depth interpolation -o a.png && zspan depth interpolation -o - 2>table | "
                "cmp - a.png && grep -q orange table");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_commands_of_the_guide_make_its_figures),
        scratch_test(every_flag_is_in_the_guide),
        scratch_test(a_curve_lies_where_its_axes_say),
        scratch_test(the_mapping_has_a_tick_for_each_code),
        scratch_test(odd_settings_still_make_figures),
        scratch_test(names_from_a_model_stay_text),
        scratch_test(a_picture_in_an_svg_is_a_whole_png),
        scratch_test(a_figure_on_standard_output_is_not_mixed_with_the_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
