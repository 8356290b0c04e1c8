/* The gallery's buffers do not depend on threads, instruction set, fast paths or crop. */
#include <stdlib.h>
#include <string.h>

#include "gallery/gallery.h"
#include "support/check.h"

/* From one thread on the baseline's general path. */
static Picture *references;

static Picture draw_exhibit(size_t exhibit, zs_context *context, zs_rect crop)
{
    Picture picture;
    zs_error error;
    assert_that(gallery_draw(exhibit, context, crop, NULL, &picture, &error) == ZS_OK, "%s: %s",
                gallery_name(exhibit), error.message);
    return picture;
}

static int draw_references(void **state)
{
    (void)state;
    zs_context *context = NULL;
    assert_int_equal(
        zs_context_create(&(zs_context_desc){1, ZS_SIMD_BASELINE, true}, &context, NULL), ZS_OK);
    references = allocate_or_fail(gallery_size(), sizeof *references);
    for (size_t exhibit = 0; exhibit < gallery_size(); exhibit++)
        references[exhibit] = draw_exhibit(exhibit, context, (zs_rect){0});
    zs_context_destroy(context);
    return 0;
}

static int free_references(void **state)
{
    (void)state;
    for (size_t exhibit = 0; exhibit < gallery_size(); exhibit++)
        picture_free(&references[exhibit]);
    free(references);
    return 0;
}

static bool matches_reference(size_t exhibit, const Picture *picture, zs_buffer buffer)
{
    const char *const names[] = {"colour", "depth", "stencil", "ID"};
    const size_t size = picture_pixel_size(buffer);
    const zs_rect rect = picture->rect;
    for (int i = 0; picture->buffers[buffer] && i < rect.width * rect.height; i++) {
        const int x = rect.x + i % rect.width;
        const int y = rect.y + i / rect.width;
        if (memcmp(&picture->buffers[buffer][i * size],
                   &references[exhibit].buffers[buffer][(y * GALLERY_WIDTH + x) * size],
                   size) != 0) {
            print_error("%s: %s differs first at (%d, %d)\n", gallery_name(exhibit), names[buffer],
                        x, y);
            return false;
        }
    }
    return true;
}

static void assert_same_gallery(zs_context_desc desc, zs_rect crop)
{
    zs_context *context = NULL;
    const zs_status status = zs_context_create(&desc, &context, NULL);
    if (status == ZS_ERROR_UNSUPPORTED)
        skip();
    assert_int_equal(status, ZS_OK);
    bool same = true;
    for (size_t exhibit = 0; exhibit < gallery_size(); exhibit++) {
        Picture picture = draw_exhibit(exhibit, context, crop);
        for (int buffer = 0; buffer < GALLERY_BUFFERS; buffer++)
            same &= matches_reference(exhibit, &picture, (zs_buffer)buffer);
        assert_that(crop.width || picture.samples_passed == references[exhibit].samples_passed,
                    "%s counts other samples", gallery_name(exhibit));
        picture_free(&picture);
    }
    zs_context_destroy(context);
    assert_that(same, "with %u threads, fast paths %s, and a crop %d wide", desc.threads,
                desc.no_fast_paths ? "off" : "on", crop.width);
}

static void assert_same_with(zs_simd simd)
{
    const uint32_t threads[] = {1, 2, 7};
    for (int i = 0; i < 6; i++)
        assert_same_gallery((zs_context_desc){threads[i / 2], simd, i % 2}, (zs_rect){0});
    assert_same_gallery((zs_context_desc){2, simd, false}, (zs_rect){37, 21, 201, 99});
    assert_same_gallery((zs_context_desc){7, simd, true}, (zs_rect){130, 67, 147, 96});
    assert_same_gallery((zs_context_desc){1, simd, false}, (zs_rect){141, 0, 1, GALLERY_HEIGHT});
}

static void every_exhibit_has_something_to_compare(void **state)
{
    (void)state;
    for (size_t exhibit = 0; exhibit < gallery_size(); exhibit++) {
        const uint8_t *colors = references[exhibit].buffers[ZS_BUFFER_COLOR];
        int changes = 0;
        for (int i = 1; i < GALLERY_WIDTH * GALLERY_HEIGHT; i++)
            changes += memcmp(&colors[4 * i], &colors[4 * i - 4], 4) != 0;
        assert_that(changes > 2000, "%s changes colour only %d times", gallery_name(exhibit),
                    changes);
    }
}

static void the_baseline_gives_the_same_pixels_every_way(void **state)
{
    (void)state;
    assert_same_with(ZS_SIMD_BASELINE);
}

static void avx2_gives_the_same_pixels_every_way(void **state)
{
    (void)state;
    assert_same_with(ZS_SIMD_AVX2);
}

static void avx512_gives_the_same_pixels_every_way(void **state)
{
    (void)state;
    assert_same_with(ZS_SIMD_AVX512);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_exhibit_has_something_to_compare),
        cmocka_unit_test(the_baseline_gives_the_same_pixels_every_way),
        cmocka_unit_test(avx2_gives_the_same_pixels_every_way),
        cmocka_unit_test(avx512_gives_the_same_pixels_every_way),
    };
    return cmocka_run_group_tests(tests, draw_references, free_references);
}
