/* Pixel transfers, bitmaps, the accumulation buffer and textures. */
#include <string.h>

#include "canvas.h"

static void packed_pixels_have_their_fields_where_their_names_say(void **state)
{
    (void)state;
    static const struct {
        GLenum format, type;
        GLuint size, yellow;
    } cases[] = {{GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 1, 0xfc},
                 {GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, 1, 0x3f},
                 {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 2, 0xffe0},
                 {GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV, 2, 0x07ff},
                 {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 2, 0xff0f},
                 {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, 0xfff0},
                 {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 2, 0xffc1},
                 {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, 0xffe0},
                 {GL_ABGR_EXT, GL_UNSIGNED_INT_8_8_8_8, 4, 0xff00ffff},
                 {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, 4, 0xffffff00},
                 {GL_RGBA, GL_UNSIGNED_INT_10_10_10_2, 4, 0xfffff003},
                 {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 4, 0xc00fffff}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const GLubyte byte = (GLubyte)cases[i].yellow;
        const GLushort half = (GLushort)cases[i].yellow;
        const void *pixel = cases[i].size == 1   ? &byte
                            : cases[i].size == 2 ? (const void *)&half
                                                 : &cases[i].yellow;
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, cases[i].format, cases[i].type, pixel);
        GLuint result = 0;
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, &result);
        assert_memory_equal(&result, "\xff\xff\x00\xff", 4);
        glGetTexImage(GL_TEXTURE_2D, 0, cases[i].format, cases[i].type, &result);
        assert_memory_equal(&result, pixel, cases[i].size);
    }
}

static void storage_modes_pick_a_part_of_an_image_even_in_a_list(void **state)
{
    (void)state;
    GLubyte image[3][8] = {{0}, {0, 0, 10, 20}, {0, 0, 30, 40}};
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 5);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 2);
    glNewList(1, GL_COMPILE);
    glDrawPixels(2, 2, GL_GREEN, GL_UNSIGNED_BYTE, image);
    glEndList();
    memset(image, 7, sizeof image);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 0);
    glCallList(1);
    glPixelStorei(GL_PACK_ALIGNMENT, 8);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 1);
    glReadPixels(-1, -1, 3, 3, GL_LUMINANCE, GL_UNSIGNED_BYTE, image);
    const GLubyte expected[3][8] = {
        {7, 7, 7, 7, 7, 7, 7, 7}, {7, 7, 10, 20, 7, 7, 7, 7}, {7, 7, 30, 40, 7, 7, 7, 7}};
    assert_memory_equal(image, expected, sizeof image);
}

static void a_negative_zoom_mirrors_and_maps_colour_indices(void **state)
{
    (void)state;
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 2, (const float[]){1, 0});
    glPixelMapfv(GL_PIXEL_MAP_I_TO_B, 2, (const float[]){0, 1});
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, (const float[]){1});
    glPixelTransferi(GL_INDEX_SHIFT, -1);
    glRasterPos2i(6, 0);
    glPixelZoom(-2, 1);
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_SHORT, (const GLshort[]){4, 6});
    const uint32_t expected[] = {BLANK, BLANK, BLUE, BLUE, RED, RED, BLANK};
    for (int x = 0; x < (int)COUNT_OF(expected); x++)
        assert_int_equal(color_at(x, 0), expected[x]);
}

static void a_bitmap_has_the_raster_colour_and_moves_the_position(void **state)
{
    (void)state;
    glColor3f(0, 1, 0);
    glRasterPos2i(2, 1);
    glColor3f(1, 0, 0);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glBitmap(4, 1, 1, 1, 5, 0, (const GLubyte[]){0x0d});
    const uint32_t expected[] = {BLANK, GREEN, BLANK, GREEN, GREEN, BLANK};
    for (int x = 0; x < (int)COUNT_OF(expected); x++)
        assert_int_equal(color_at(x, 0), expected[x]);
    assert_int_equal(integer_of(GL_CURRENT_RASTER_POSITION), 7);
    glRasterPos2i(-1, 0);
    assert_false(integer_of(GL_CURRENT_RASTER_POSITION_VALID));
}

static void accumulation_averages_frames_within_the_scissor(void **state)
{
    (void)state;
    glColor3f(1, 0, 0);
    glRectf(0, 0, 2, 1);
    glAccum(GL_LOAD, 0.2F);
    glColor3f(0, 0, 1);
    glRectf(0, 0, 2, 1);
    glAccum(GL_ACCUM, 0.8F);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 1, 1);
    glAccum(GL_RETURN, 1);
    assert_int_equal(color_at(0, 0), 0x3300ccff);
    assert_int_equal(color_at(1, 0), BLUE);
}

static void define_texel(uint32_t color)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &color);
}

static void queued_draws_keep_the_texels_that_they_were_given(void **state)
{
    (void)state;
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, 1);
    define_texel(RED);
    glRectf(0, 0, 1, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                    &(GLuint){GREEN});
    glRectf(1, 0, 2, 1);
    for (int i = 0; i < 600; i++) {
        define_texel(i % 2 ? BLUE : RED);
        glRecti(i % 30, 1 + i / 30, i % 30 + 1, 2 + i / 30);
    }
    glDeleteTextures(1, &(GLuint){1});
    glRectf(2, 0, 3, 1);
    assert_int_equal(color_at(0, 0), RED);
    assert_int_equal(color_at(1, 0), GREEN);
    assert_int_equal(color_at(2, 0), WHITE);
    for (int i = 0; i < 600; i++)
        assert_int_equal(color_at(i % 30, 1 + i / 30), i % 2 ? BLUE : RED);
}

static void a_texture_that_lacks_levels_is_off_until_they_are_generated(void **state)
{
    (void)state;
    const GLubyte texels[] = {0, 40, 0, 0, 80, 120, 0, 0};
    glEnable(GL_TEXTURE_2D);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, 1);
    for (int generate = 0; generate < 2; generate++) {
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, generate);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 2, 2, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
        glRectf(0, 0, 1, 1);
        assert_int_equal(color_at(0, 0), generate ? 0x3c3c3cff : WHITE);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        canvas_test(packed_pixels_have_their_fields_where_their_names_say),
        canvas_test(storage_modes_pick_a_part_of_an_image_even_in_a_list),
        canvas_test(a_negative_zoom_mirrors_and_maps_colour_indices),
        canvas_test(a_bitmap_has_the_raster_colour_and_moves_the_position),
        canvas_test(accumulation_averages_frames_within_the_scissor),
        canvas_test(queued_draws_keep_the_texels_that_they_were_given),
        canvas_test(a_texture_that_lacks_levels_is_off_until_they_are_generated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
