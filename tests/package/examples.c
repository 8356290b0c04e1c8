/* The programs in docs/examples draw what they say, and the manual shows their pictures. */
#include <string.h>

#include <zspan/image.h>

#include "shell.h"

enum { RED, GREEN, BLUE };

static const uint8_t *pixel_at(const zs_image *image, int x, int y)
{
    return image->pixels + 4 * ((size_t)y * (size_t)image->width + (size_t)x);
}

static bool is_white(const uint8_t *pixel)
{
    return memcmp(pixel, "\xff\xff\xff", 3) == 0;
}

static bool is_mostly(const uint8_t *pixel, int channel, int other)
{
    return pixel[channel] > pixel[other] + 30;
}

/* For zs_image_free. To renew a stored picture, run its example and look at the result. */
static zs_image load_as_documented(const char *path, const char *stored_path)
{
    zs_image image, stored;
    assert_int_equal(zs_image_load(path, &image, NULL), ZS_OK);
    assert_int_equal(zs_image_load(stored_path, &stored, NULL), ZS_OK);
    assert_true(image.width == stored.width && image.height == stored.height);
    const size_t size = 4 * (size_t)image.width * (size_t)image.height;
    assert_that(memcmp(image.pixels, stored.pixels, size) == 0, "%s is out of date", stored_path);
    zs_image_free(&stored);
    return image;
}

#define STORED(name) SOURCE_DIR "/docs/images/examples/" name ".png"

static void the_triangle_has_its_barycentric_coordinates_as_colours(void **state)
{
    (void)state;
    assert_script("\"$BUILD/examples/triangle\"");
    zs_image image = load_as_documented("triangle.ppm", STORED("triangle"));
    for (int row = 0; row < 240; row++) {
        for (int column = 0; column < 320; column++) {
            const double x = (column + 0.5) / 160 - 1, y = 1 - (row + 0.5) / 120;
            const double blue = (y + 0.8) / 1.6, green = (1 - blue + x / 0.8) / 2;
            const double weights[3] = {1 - green - blue, green, blue};
            const bool inside = weights[RED] > 0 && green > 0 && blue > 0;
            for (int c = 0; c < 3; c++)
                assert_near(pixel_at(&image, column, row)[c], inside ? 255 * weights[c] : 255, 1);
        }
    }
    zs_image_free(&image);
}

static void the_ring_goes_through_a_ball_that_is_cut_open(void **state)
{
    (void)state;
    assert_script("\"$BUILD/examples/lit\"");
    zs_image image = load_as_documented("lit.png", STORED("lit"));
    assert_true(is_white(pixel_at(&image, 110, 48)));               /* where the ball's top was */
    assert_true(is_mostly(pixel_at(&image, 110, 175), RED, GREEN)); /* its outside */
    assert_true(is_mostly(pixel_at(&image, 143, 105), BLUE, RED));  /* the ring before its inside */
    assert_true(is_mostly(pixel_at(&image, 175, 152), RED, BLUE));  /* and behind its outside */
    zs_image_free(&image);
}

static void the_shaders_make_a_disc_with_crests_and_troughs(void **state)
{
    (void)state;
    assert_script("\"$BUILD/examples/shaders\"");
    zs_image image = load_as_documented("shaders.png", STORED("shaders"));
    assert_true(is_white(pixel_at(&image, 30, 205))); /* a corner of the sheet */
    /* 2.5 periods from the centre to the rim, so two more crests on the way to the front. */
    int crests = 0;
    for (int y = 115; y < image.height; y++)
        crests += is_mostly(pixel_at(&image, 160, y), RED, BLUE) &&
                  !is_mostly(pixel_at(&image, 160, y - 1), RED, BLUE);
    assert_int_equal(crests, 2);
    zs_image_free(&image);
}

static void the_model_example_draws_a_file_and_names_a_missing_one(void **state)
{
    (void)state;
    assert_script("\"$BUILD/examples/model\" \"$SOURCE/assets/knot.obj\" knot.png");
    zs_image image = load_as_documented("knot.png", STORED("model"));
    zs_image_free(&image);
    assert_script_fails("\"$BUILD/examples/model\" absent.obj absent.png", "absent.obj");
    assert_false(file_exists("absent.png"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_triangle_has_its_barycentric_coordinates_as_colours),
        scratch_test(the_ring_goes_through_a_ball_that_is_cut_open),
        scratch_test(the_shaders_make_a_disc_with_crests_and_troughs),
        scratch_test(the_model_example_draws_a_file_and_names_a_missing_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
