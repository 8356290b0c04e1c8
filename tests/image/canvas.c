/* Drawing over images. */
#include <math.h>
#include <string.h>

#include "image/canvas.h"
#include "image/color_map.h"
#include "image/label.h"
#include "support/check.h"

enum { SIDE = 100 };

static const Rgba white = {255, 255, 255, 255};
static uint8_t pixels[SIDE][SIDE][4];
static const zs_image image = {SIDE, SIDE, &pixels[0][0][0], 0};

static void clear(void)
{
    canvas_clear(&image, (Rgba){0, 0, 0, 255});
}

/* In whole white pixels. */
static double ink_in(CanvasRect rect)
{
    double sum = 0;
    for (int32_t y = rect.y; y < rect.y + rect.height; y++)
        for (int32_t x = rect.x; x < rect.x + rect.width; x++)
            sum += pixels[y][x][0];
    return sum / 255;
}

static double ink(void)
{
    return ink_in((CanvasRect){0, 0, SIDE, SIDE});
}

static void blending_is_over_for_straight_alpha(void **state)
{
    (void)state;
    canvas_clear(&image, (Rgba){0, 0, 200, 255});
    canvas_rect(&image, (CanvasRect){0, 0, 1, 1}, (Rgba){100, 0, 0, 51});
    assert_memory_equal(pixels[0][0], ((uint8_t[]){20, 0, 160, 255}), 4);
    canvas_clear(&image, (Rgba){0, 0, 200, 0});
    canvas_blit(&image, 5, 6, &(zs_image){1, 1, (uint8_t[]){100, 0, 0, 51}, 0});
    assert_memory_equal(pixels[6][5], ((uint8_t[]){100, 0, 0, 51}), 4);
}

static void a_line_covers_its_area_at_any_angle(void **state)
{
    (void)state;
    for (int degrees = 0; degrees < 360; degrees += 17) {
        const double width = 0.5 + degrees % 5;
        const CanvasPoint reach = {40 * cos(degrees * M_PI / 180), 40 * sin(degrees * M_PI / 180)};
        clear();
        canvas_line(&image, (CanvasPoint){50 - reach.x, 50 - reach.y},
                    (CanvasPoint){50 + reach.x, 50 + reach.y}, width, white);
        const double area = 80 * width + M_PI * width * width / 4;
        assert_near(ink(), area, 0.05 * area);
    }
}

static void drawing_stays_inside_a_view(void **state)
{
    (void)state;
    clear();
    const zs_image view = canvas_view(&image, (CanvasRect){90, 20, 50, 10});
    canvas_rect(&view, (CanvasRect){-5, -5, INT32_MAX, INT32_MAX}, white);
    canvas_line(&view, (CanvasPoint){-1e300, 0}, (CanvasPoint){1e300, 5}, 30, white);
    canvas_text(&view, (CanvasPoint){-20, -20}, "WW\nWW", (TextStyle){60, white});
    canvas_line(&image, (CanvasPoint){NAN, 0}, (CanvasPoint){50, 50}, 3, white);
    const zs_image nothing = canvas_view(&image, (CanvasRect){INT32_MAX, 0, INT32_MAX, 5});
    canvas_clear(&nothing, white);
    assert_near(ink(), 100, 0);
    assert_near(ink_in((CanvasRect){90, 20, 10, 10}), 100, 0);
}

static void every_character_has_its_own_glyph_within_its_line(void **state)
{
    (void)state;
    static const char text[] = "!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`"
                               "abcdefghijklmnopqrstuvwxyz{|}~°×−±·…≤≥≈∞µ²←→↑↓漢";
    static const int32_t sizes[] = {14, 60};
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        uint64_t hashes[sizeof text] = {0};
        size_t count = 0;
        for (const char *at = text; *at; count++) {
            char character[5] = {*at++};
            for (int i = 1; (*at & 0xC0) == 0x80; i++)
                character[i] = *at++;
            clear();
            canvas_text(&image, (CanvasPoint){20, 20}, character, (TextStyle){sizes[s], white});
            assert_that(ink() > 1 &&
                            ink() == ink_in((CanvasRect){19, 20, sizes[s] / 2 + 2, sizes[s] + 2}),
                        "%s at %d", character, sizes[s]);
            for (size_t i = 0; i < sizeof pixels; i++)
                hashes[count] = hashes[count] * 31 + image.pixels[i];
            for (size_t i = 0; i < count; i++)
                assert_that(hashes[i] != hashes[count], "%s looks like another", character);
        }
    }
}

static void text_is_measured_aligned_and_turned(void **state)
{
    (void)state;
    assert_near(canvas_text_width("45°\nab", 20), 30, 0);
    assert_near(canvas_text_width("", 20), 0, 0);
    static const struct {
        TextAlign align;
        bool vertical;
        CanvasRect box;
    } cases[] = {{TEXT_LEFT, false, {50, 50, 40, 20}},
                 {TEXT_CENTER, false, {30, 50, 40, 20}},
                 {TEXT_RIGHT, false, {10, 50, 40, 20}},
                 {TEXT_LEFT, true, {50, 10, 20, 40}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        clear();
        canvas_text(&image, (CanvasPoint){50, 50}, "HEXM",
                    (TextStyle){20, white, cases[i].align, .vertical = cases[i].vertical});
        assert_true(ink() > 50 && ink() == ink_in(cases[i].box));
    }
}

/* CIE L*, which the map was not designed in. */
static double lightness(Rgba color)
{
    const uint8_t channels[] = {color.r, color.g, color.b};
    static const double weights[] = {0.2126, 0.7152, 0.0722};
    double luminance = 0;
    for (int i = 0; i < 3; i++)
        luminance += weights[i] * pow((channels[i] / 255.0 + 0.055) / 1.055, 2.4);
    return 116 * cbrt(luminance) - 16;
}

static void the_colour_map_grows_lighter_evenly(void **state)
{
    (void)state;
    const double range = lightness(canvas_color_map(1)) - lightness(canvas_color_map(0));
    assert_true(range > 70);
    for (int i = 0; i < 16; i++)
        assert_near(lightness(canvas_color_map((i + 1) / 16.0)) -
                        lightness(canvas_color_map(i / 16.0)),
                    range / 16, range / 64);
    assert_near(lightness(canvas_color_map(NAN)), lightness(canvas_color_map(-3)), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blending_is_over_for_straight_alpha),
        cmocka_unit_test(a_line_covers_its_area_at_any_angle),
        cmocka_unit_test(drawing_stays_inside_a_view),
        cmocka_unit_test(every_character_has_its_own_glyph_within_its_line),
        cmocka_unit_test(text_is_measured_aligned_and_turned),
        cmocka_unit_test(the_colour_map_grows_lighter_evenly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
