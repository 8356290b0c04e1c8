/* PNG and .npy out, and images in. */
#include <libdeflate.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <zspan/image.h>
#include <zspan/texture.h>

#include "support/check.h"
#include "support/failing_memory.h"
#include "support/random.h"
#include "support/scratch.h"

enum { COLOR_TYPE_AT = 25, RGB = 2, RGBA = 6 };

/* `noise` is how many low bits are random; skewing them gives rare symbols, and so long codes. */
static zs_image make_picture(int32_t width, int32_t height, int noise, bool opaque)
{
    Random random = {(uint64_t)width};
    zs_image image;
    assert_int_equal(zs_image_create(width, height, &image, NULL), ZS_OK);
    for (size_t i = 0; i < (size_t)width * height * 4; i++) {
        const int bits = noise == 8 ? 8 : __builtin_ctzll(random_bits(&random) | 1U << noise);
        const uint64_t value = i / 4096 + random_bits(&random) % (1U << bits);
        image.pixels[i] = opaque && i % 4 == 3 ? 255 : (uint8_t)value;
    }
    return image;
}

static uint32_t big32(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

/* stb_image checks neither kind of checksum, and other readers do. */
static void check_png_strictly(const char *path, const zs_image *image, int color_type)
{
    size_t size = 0;
    uint8_t *png = (uint8_t *)file_read(path, &size);
    uint8_t *stream = allocate_or_fail(size, 1);
    size_t stream_size = 0;
    size_t at = 8;
    for (; at < size; at += 12 + big32(png + at)) {
        const size_t length = big32(png + at);
        assert_int_equal(big32(png + at + 8 + length),
                         libdeflate_crc32(0, png + at + 4, 4 + length));
        if (memcmp(png + at + 4, "IDAT", 4) == 0) {
            memcpy(stream + stream_size, png + at + 8, length);
            stream_size += length;
        }
    }
    assert_int_equal(at, size);
    assert_int_equal(png[COLOR_TYPE_AT], color_type);
    const size_t rows_size =
        (size_t)image->height * (1 + image->width * (color_type == RGB ? 3 : 4));
    void *rows = allocate_or_fail(rows_size, 1);
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    assert_int_equal(
        libdeflate_zlib_decompress(decompressor, stream, stream_size, rows, rows_size, NULL),
        LIBDEFLATE_SUCCESS);
    libdeflate_free_decompressor(decompressor);
    free(rows);
    free(stream);
    free(png);
}

static void assert_round_trip(const zs_image *image, bool opaque)
{
    assert_int_equal(zs_write_files(&(zs_file){.path = "a.png", .png = image}, 1, NULL), ZS_OK);
    check_png_strictly("a.png", image, opaque ? RGB : RGBA);
    if (image->height > ZS_MAX_TEXTURE_SIZE)
        return;
    zs_image back;
    assert_int_equal(zs_image_load("a.png", &back, NULL), ZS_OK);
    assert_true(back.width == image->width && back.height == image->height);
    assert_int_equal(memcmp(back.pixels, image->pixels, image->stride * image->height), 0);
    zs_image_free(&back);
}

static void png_keeps_every_pixel_and_has_alpha_only_if_needed(void **state)
{
    (void)state;
    /* One band; many; a last band of one short row; rows so wide that a band has two. */
    static const int32_t sizes[][2] = {{1, 1}, {7, 5}, {640, 480}, {3, 21846}, {16384, 9}};
    static const int noises[] = {0, 2, 7, 8};
    for (size_t i = 0; i < COUNT_OF(sizes) * COUNT_OF(noises) * 2; i++) {
        const int32_t *size = sizes[i / 2 / COUNT_OF(noises)];
        zs_image image = make_picture(size[0], size[1], noises[i / 2 % COUNT_OF(noises)], i % 2);
        assert_round_trip(&image, i % 2);
        zs_image_free(&image);
    }
}

/* Every length of run, between pixels of every value. */
static void png_keeps_shapes_on_a_plain_background(void **state)
{
    (void)state;
    Random random = {9};
    for (int opaque = 0; opaque < 2; opaque++) {
        zs_image image = make_picture(1021, 400, 8, opaque);
        const size_t count = (size_t)image.width * image.height;
        for (size_t i = 0; i < count; i += random_int(&random, 0, 12))
            for (int run = random_int(&random, 0, 300); run > 0 && ++i < count; run--)
                memcpy(image.pixels + 4 * i, image.pixels + 4 * i - 4, 4);
        assert_round_trip(&image, opaque);
        zs_image_free(&image);
    }
}

static void compact_png_is_smaller_for_repeated_rows_and_loses_nothing(void **state)
{
    (void)state;
    zs_image image = make_picture(600, 400, 8, true);
    for (size_t i = 4 * 50; i < image.stride * image.height; i++)
        image.pixels[i] = image.pixels[i < image.stride ? i - 4 : i - image.stride];
    const zs_file files[] = {{"fast.png", &image}, {"compact.png", &image, .compact = true}};
    assert_int_equal(zs_write_files(files, 2, NULL), ZS_OK);
    check_png_strictly("compact.png", &image, RGB);
    size_t sizes[2];
    for (int i = 0; i < 2; i++)
        free(file_read(files[i].path, &sizes[i]));
    assert_true(4 * sizes[1] < sizes[0]);
    zs_image back;
    assert_int_equal(zs_image_load("compact.png", &back, NULL), ZS_OK);
    assert_int_equal(memcmp(back.pixels, image.pixels, image.stride * image.height), 0);
    zs_image_free(&back);
    zs_image_free(&image);
}

static void png_bytes_depend_on_neither_threads_nor_stride(void **state)
{
    (void)state;
    zs_image wide = make_picture(900, 500, 3, true);
    const zs_image view = {700, 500, wide.pixels, wide.stride};
    zs_image tight = make_picture(700, 500, 0, true);
    for (int32_t y = 0; y < tight.height; y++)
        memcpy(tight.pixels + y * tight.stride, wide.pixels + y * wide.stride, tight.stride);
    const zs_file files[] = {{"a.png", &view, .threads = 1}, {"b.png", &tight, .threads = 7}};
    assert_int_equal(zs_write_files(files, 2, NULL), ZS_OK);
    assert_true(files_equal("a.png", "b.png"));
    zs_image_free(&wide);
    zs_image_free(&tight);
}

static void npy_states_type_and_shape_before_aligned_data(void **state)
{
    (void)state;
    const int32_t values[12] = {-1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    const zs_array arrays[] = {{4, 3, 0, ZS_ARRAY_INT32, values},
                               {2, 2, 3, ZS_ARRAY_FLOAT32, values},
                               {1, 12, 1, ZS_ARRAY_UINT32, values}};
    static const char *const wanted[][2] = {
        {"'<i4'", "(3, 4)"}, {"'<f4'", "(2, 2, 3)"}, {"'<u4'", "(12, 1)"}};
    for (size_t i = 0; i < COUNT_OF(arrays); i++) {
        assert_int_equal(zs_write_files(&(zs_file){.path = "a.npy", .npy = &arrays[i]}, 1, NULL),
                         ZS_OK);
        size_t size = 0;
        char *npy = file_read("a.npy", &size);
        const size_t data_at = 10 + (uint8_t)npy[8] + 256 * (uint8_t)npy[9];
        assert_memory_equal(npy, "\x93NUMPY\1\0", 8);
        assert_true(data_at % 64 == 0 && npy[data_at - 1] == '\n' &&
                    size == data_at + sizeof values);
        assert_memory_equal(npy + data_at, values, sizeof values);
        assert_contains(npy + 10, wanted[i][0]);
        assert_contains(npy + 10, wanted[i][1]);
        free(npy);
    }
}

static void bad_images_are_refused_with_the_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"P6\n20000 1\n255\n", "20000 x 1"},
        {"P6\n16000 16000\n255\n", "only 19 bytes"},
        {"not a picture", "not a PNG"},
        {"version https://git-lfs.github.com/spec/v1\n", "Git LFS"}};
    zs_image image;
    zs_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        file_write_text("a.img", cases[i][0]);
        assert_int_equal(zs_image_load("a.img", &image, &error), ZS_ERROR_FORMAT);
        assert_contains(error.message, "a.img: ");
        assert_contains(error.message, cases[i][1]);
    }
    assert_int_equal(zs_image_load(".", &image, &error), ZS_ERROR_IO);
    assert_contains(error.message, "folder");
    assert_int_equal(zs_image_create(32769, 1, &image, &error), ZS_ERROR_ARGUMENT);
}

static zs_status write_and_read_back(const void *image, zs_error *error)
{
    const zs_file files[] = {{"a.png", image, .threads = 2},
                             {"a.npy", .npy = &(zs_array){1, 1, 1, ZS_ARRAY_INT32, "abcd"}}};
    zs_status status = zs_write_files(files, 2, error);
    assert_int_equal(folder_entry_count("."), status == ZS_OK ? 2 : 0);
    zs_image back = {0};
    if (status == ZS_OK)
        status = zs_image_load("a.png", &back, error);
    zs_image_free(&back);
    (void)remove("a.png");
    (void)remove("a.npy");
    return status;
}

static void running_out_of_memory_is_an_error_and_leaves_no_file(void **state)
{
    (void)state;
    zs_image image = make_picture(400, 300, 1, true);
    fail_each_allocation(write_and_read_back, &image);
    zs_image_free(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(png_keeps_every_pixel_and_has_alpha_only_if_needed),
        scratch_test(png_keeps_shapes_on_a_plain_background),
        scratch_test(compact_png_is_smaller_for_repeated_rows_and_loses_nothing),
        scratch_test(png_bytes_depend_on_neither_threads_nor_stride),
        scratch_test(npy_states_type_and_shape_before_aligned_data),
        scratch_test(bad_images_are_refused_with_the_cause),
        scratch_test(running_out_of_memory_is_an_error_and_leaves_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
