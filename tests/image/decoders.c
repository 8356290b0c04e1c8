/* Each decoder gives the right pixels, or refuses: never blank ones, and never another's memory. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <zspan/image.h>

#include "support/check.h"
#include "support/failing_memory.h"
#include "support/scratch.h"

enum { WIDTH = 9, HEIGHT = 6 };

/* Each holds the same picture: 20 times x in red, 30 times y in green, and 100 in blue. */
typedef struct Sample {
    const char *name;
    int tolerance;
} Sample;

static const Sample samples[] = {{"plain.png", 0},       {"palette.png", 0}, {"baseline.jpg", 8},
                                 {"progressive.jpg", 8}, {"plain.bmp", 0},   {"palette.bmp", 0},
                                 {"plain.tga", 0},       {"runs.tga", 0},    {"palette.gif", 0},
                                 {"plain.psd", 0},       {"plain.ppm", 0},   {"deep.ppm", 0},
                                 {"lossless.webp", 0},   {"lossy.webp", 32}};

static uint8_t *read_sample(const char *name, size_t *size)
{
    char path[1024];
    (void)snprintf(path, sizeof path, SOURCE_DIR "/tests/fuzz/seeds/image/%s", name);
    return (uint8_t *)file_read(path, size);
}

static void assert_is_the_picture(const zs_image *image, const Sample *sample, size_t size)
{
    assert_true(image->width == WIDTH && image->height == HEIGHT);
    for (int i = 0; i < 4 * WIDTH * HEIGHT; i++) {
        const int expected[] = {20 * (i / 4 % WIDTH), 30 * (i / 4 / WIDTH), 100, 255};
        assert_that(abs(image->pixels[i] - expected[i % 4]) <= sample->tolerance,
                    "%zu bytes of %s: byte %d is %d", size, sample->name, i, image->pixels[i]);
    }
}

static void a_file_cut_anywhere_is_refused_unless_every_pixel_is_there(void **state)
{
    (void)state;
    for (const Sample *sample = samples; sample < samples + COUNT_OF(samples); sample++) {
        size_t size = 0;
        uint8_t *file = read_sample(sample->name, &size);
        for (size_t length = 1; length <= size; length++) {
            uint8_t *exact = memcpy(allocate_or_fail(length, 1), file, length);
            zs_image image;
            zs_error error;
            const zs_status status = zs_image_decode(exact, length, &image, &error);
            free(exact);
            assert_that(status == ZS_OK || (status == ZS_ERROR_FORMAT && length < size), "%s: %s",
                        sample->name, error.message);
            if (status == ZS_OK)
                assert_is_the_picture(&image, sample, length);
            else if (length == size * 3 / 4)
                assert_contains(error.message, "cut short");
            zs_image_free(&image);
        }
        free(file);
    }
}

static zs_status decode_sample(const void *path, zs_error *error)
{
    zs_image image;
    const zs_status status = zs_image_load(path, &image, error);
    zs_image_free(&image);
    return status;
}

static void each_allocation_may_fail(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        char path[1024];
        (void)snprintf(path, sizeof path, SOURCE_DIR "/tests/fuzz/seeds/image/%s", samples[i].name);
        fail_each_allocation(decode_sample, path);
    }
}

static void assert_first_pixel(const void *file, size_t size, const char *rgba)
{
    zs_image image;
    zs_error error;
    assert_that(zs_image_decode(file, size, &image, &error) == ZS_OK, "%s", error.message);
    assert_memory_equal(image.pixels, rgba, 4);
    zs_image_free(&image);
}

static void pnm_samples_are_scaled_by_their_white(void **state)
{
    (void)state;
    assert_first_pixel("P5 # grey\n1 1 15\n\5", 18, "\x55\x55\x55\xFF");
    assert_first_pixel("P6 1 1 1023\n\3\xFF\0\0\xFF\xFF", 18, "\xFF\0\xFF\xFF");
}

static void a_pixel_past_its_palette_is_black(void **state)
{
    (void)state;
    static const char bmp[] = "BM\0\0\0\0\0\0\0\0\72\0\0\0\50\0\0\0\1\0\0\0\1\0\0\0\1\0\10\0"
                              "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\1\2\3\0\310\0\0";
    static const char png[] =
        "\x89PNG\r\n\x1A\n\0\0\0\15IHDR\0\0\0\1\0\0\0\1\10\3\0\0\0....\0\0\0\3PLTE\1\2\3...."
        "\0\0\0\15IDAT\x78\1\1\2\0\xFD\xFF\0\310........\0\0\0\0IEND...";
    assert_first_pixel(bmp, sizeof bmp, "\0\0\0\xFF");
    assert_first_pixel(png, sizeof png, "\0\0\0\xFF");
}

static void a_jpeg_with_too_many_codes_or_no_scan_is_refused(void **state)
{
    (void)state;
    for (int is_scan = 0; is_scan < 2; is_scan++) {
        size_t size = 0;
        uint8_t *file = read_sample("baseline.jpg", &size);
        uint8_t *marker = memmem(file, size, is_scan ? "\xFF\xDA" : "\xFF\xC4", 2);
        assert_that(marker, "the sample has no such segment");
        if (is_scan)
            marker[1] = 0xD9;
        else
            memset(marker + 5, 0xFE, 16);
        zs_image image;
        zs_error error;
        assert_int_equal(zs_image_decode(file, size, &image, &error), ZS_ERROR_FORMAT);
        assert_contains(error.message, "damaged");
        free(file);
    }
}

/* Two pixels, with alphas of a half and a fifth. The second is too dark to have had white behind
 * it.
 */
static void a_psd_loses_its_white_without_overflow(void **state)
{
    (void)state;
    static const struct {
        uint8_t bits, compression, size, data[32];
    } cases[] = {{8, 0, 8, {255, 255, 191, 10, 127, 0, 128, 51}},
                 {16, 0, 16, {255, 1, 255, 2, 191, 3, 10, 4, 127, 5, 0, 6, 128, 7, 51, 8}},
                 {8, 1, 20, {[8] = 255, 255, 1, 191, 10, 128, 1, 127, 0, 1, 128, 51}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t file[40 + 32] = {'8', 'B', 'P', 'S', 0, 1, [13] = 4, [17] = 1, [21] = 2, [25] = 3};
        file[23] = cases[i].bits;
        file[39] = cases[i].compression;
        memcpy(file + 40, cases[i].data, sizeof cases[i].data);
        zs_image image;
        assert_int_equal(zs_image_decode(file, 40U + cases[i].size - 1, &image, NULL),
                         ZS_ERROR_FORMAT);
        assert_int_equal(zs_image_decode(file, 40U + cases[i].size, &image, NULL), ZS_OK);
        static const uint8_t expected[] = {255, 127, 0, 128, 255, 0, 0, 51};
        for (size_t k = 0; k < sizeof expected; k++) /* the arithmetic rounds down */
            assert_in_range(expected[k] - image.pixels[k], 0, expected[k] == 255);
        zs_image_free(&image);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_file_cut_anywhere_is_refused_unless_every_pixel_is_there),
        scratch_test(each_allocation_may_fail),
        scratch_test(pnm_samples_are_scaled_by_their_white),
        scratch_test(a_pixel_past_its_palette_is_black),
        scratch_test(a_jpeg_with_too_many_codes_or_no_scan_is_refused),
        scratch_test(a_psd_loses_its_white_without_overflow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
