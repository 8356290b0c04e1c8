/* The legend of --show depth covers neither scene nor label, and every crop agrees on it. */
#include <string.h>

#include "render/legend.h"
#include "scene/stage.h"

/* In FLAT_VIEW it fills the picture, from a distance of 4 at the right to 6 at the left. */
#define RAMP                                                                                       \
    "{'nodes': [{'mesh': {'vertices': [[-2,-2,-1], [2,-2,1], [2,2,1], [-2,2,-1]], "                \
    "'faces': [[0,1,2,3]]}}]}"
#define LARGE FLAT_VIEW "--size 400x300 --show depth "

/* No colour of depth has so little blue, and labels here are black or grey. */
static bool is_legend(const uint8_t *pixel)
{
    return pixel[0] < 60 && pixel[2] < 60 && pixel[2] > pixel[0];
}

/* Those outside the label's place. Fails if one of them is on the scene. */
static size_t count_legend_pixels(Stage *stage)
{
    const zs_image *image = stage_picture(stage);
    const int32_t *ids = stage_array(stage, ZS_DATA_IDS);
    const CanvasRect label = label_rect(stage->frame.views);
    size_t count = 0;
    for (int32_t y = 0; y < image->height; y++)
        for (int32_t x = 0; x < image->width; x++) {
            if (!is_legend(image_pixel(image, x, y)) ||
                rects_overlap(label, (CanvasRect){x, y, 1, 1}))
                continue;
            assert_that(ids[y * image->width + x] < 0, "it covers %d, %d", x, y);
            count++;
        }
    return count;
}

static void it_takes_a_corner_where_nothing_shows(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {KNOT, "--size 400x300 --show depth"},
        {KNOT, "--size 300x300 --view front --show depth"},
        {KNOT, "--size 500x300 --target -0.8,0.5,0 --eye -0.8,0.5,5 --fov 30 --show depth"},
        {RAMP, LARGE "--far 4.8"},
        {RAMP, LARGE "--clip-plane 0,-1,0,1.7"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Stage *stage = stage_open(cases[i][0], cases[i][1]);
        assert_that(count_legend_pixels(stage) > 300, "%s", cases[i][1]);
        const PictureReport report = renderer_report(stage->renderer);
        assert_false(report.lacks_legend);
        assert_true(
            report.legends[0].width > 100 &&
            is_legend(image_pixel(&stage->image, report.legends[0].x, report.legends[0].y)));
        stage_close(stage);
    }
}

static void none_of_its_places_is_on_the_label(void **state)
{
    (void)state;
    Stage *stage = stage_open(KNOT, "--size 220x60 --show depth --label a-long-label\nof-two");
    const LegendPlaces places = legend_places(stage->frame.views);
    assert_true(places.count > 0 && places.count < COUNT_OF(places.items));
    for (size_t i = 0; i < places.count; i++)
        assert_false(rects_overlap(places.items[i].rect, label_rect(stage->frame.views)));
    stage_close(stage);
}

static void with_no_free_corner_the_report_has_its_numbers(void **state)
{
    (void)state;
    Stage *stage = stage_open(RAMP, LARGE);
    assert_int_equal(count_legend_pixels(stage), 0);
    /* Each row is the same ramp. */
    for (int32_t y = 1; y < stage->image.height; y++)
        assert_int_equal(pixel_at(&stage->image, 350, y), pixel_at(&stage->image, 350, 0));
    const PictureReport report = renderer_report(stage->renderer);
    assert_true(report.lacks_legend);
    assert_near(report.span.nearest, 4, 1e-5);
    assert_near(report.span.farthest, 6, 1e-5);
    stage_close(stage);
}

static void a_label_can_crowd_it_out_but_a_tiny_view_misses_none(void **state)
{
    (void)state;
    Stage *stage =
        stage_open(KNOT, "--size 220x60 --show depth --label a-label-as-wide-as-the-view\n2\n3\n4");
    (void)stage_picture(stage);
    assert_int_equal(legend_places(stage->frame.views).count, 0);
    assert_true(renderer_report(stage->renderer).lacks_legend);
    stage_close(stage);
    stage = stage_open(RAMP, FLAT_VIEW "--size 64x64 --show depth");
    (void)stage_picture(stage);
    assert_false(renderer_report(stage->renderer).lacks_legend);
    stage_close(stage);
}

/* The scene touches the bottom right place only outside the first crop, and the legend, at the top,
 * lies partly in the second. */
static void a_crop_sees_the_scene_beyond_itself(void **state)
{
    (void)state;
    Stage *whole = stage_open(RAMP, LARGE "--near 4.7 --clip-plane 0.3,-1,0,1");
    assert_true(count_legend_pixels(whole) > 300);
    static const CanvasRect crops[] = {{300, 250, 100, 50}, {0, 0, 300, 20}};
    for (const CanvasRect *crop = crops; crop < crops + COUNT_OF(crops); crop++) {
        char flags[256];
        (void)snprintf(flags, sizeof flags,
                       LARGE "--near 4.7 --clip-plane 0.3,-1,0,1 --crop %d,%d,%d,%d", crop->x,
                       crop->y, crop->width, crop->height);
        Stage *part = stage_open(RAMP, flags);
        const zs_image expected = canvas_view(&whole->image, *crop);
        assert_same_pixels(stage_picture(part), &expected);
        stage_close(part);
    }
    stage_close(whole);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_takes_a_corner_where_nothing_shows),
        cmocka_unit_test(none_of_its_places_is_on_the_label),
        cmocka_unit_test(with_no_free_corner_the_report_has_its_numbers),
        cmocka_unit_test(a_label_can_crowd_it_out_but_a_tiny_view_misses_none),
        cmocka_unit_test(a_crop_sees_the_scene_beyond_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
