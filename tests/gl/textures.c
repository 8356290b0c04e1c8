/* Texture units, combiners and the kinds of texture after OpenGL 1.1, with worked values. */
#include "canvas.h"

static uint32_t sampled_at(float s, float t, float r)
{
    glTexCoord3f(s, t, r);
    fill(WHITE);
    return color_at(5, 5);
}

static void combine(GLint function, GLint first, GLint second)
{
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, function);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB, first);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE1_RGB, second);
}

static void each_unit_has_its_own_texture_coordinates_and_matrix(void **state)
{
    (void)state;
    assert_int_equal(integer_of(GL_MAX_TEXTURE_UNITS), 4);
    for (GLenum unit = 0; unit < 4; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        solid_texture(GL_RGB, BLANK);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, AS_WORDS, (uint32_t[]){0, 0x100U << unit});
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
        glMultiTexCoord2f(GL_TEXTURE0 + unit, unit % 2 ? 0.25F : 0.75F, 0);
    }
    fill(0xff);
    assert_int_equal(color_at(5, 5), 0x05ff);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0.5F, 0, 0);
    assert_gl_error(glMap1f(GL_MAP1_INDEX, 0, 1, 1, 1, &(float){0}), GL_INVALID_OPERATION);
    glActiveTexture(GL_TEXTURE0);
    glDisable(GL_TEXTURE_2D);
    fill(0xff);
    assert_int_equal(color_at(5, 5), 0x0cff);
    assert_gl_error(glActiveTexture(GL_TEXTURE4), GL_INVALID_ENUM);
}

static void combiners_follow_their_formulas(void **state)
{
    (void)state;
    static const struct {
        GLint function, scale;
        uint32_t expected;
    } cases[] = {
        {GL_REPLACE, 1, 0xcc6633ff},     {GL_MODULATE, 1, 0x523d0aff},
        {GL_MODULATE, 4, 0xfff529ff},    {GL_ADD, 1, 0xffff66ff},
        {GL_ADD_SIGNED, 1, 0xb38000ff},  {GL_SUBTRACT, 2, 0xcc0000ff},
        {GL_INTERPOLATE, 1, 0x808c33ff}, {GL_DOT3_RGB, 1, 0x333333ff},
        {GL_DOT3_RGBA, 2, 0x66666666},
    };
    /* The texel is (0.8, 0.4, 0.2), the fragment (0.4, 0.6, 0.2), and the third argument 1/4. */
    solid_texture(GL_RGB, 0xcc6633ff);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (const float[]){0, 0, 0, 0.25F});
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        combine(cases[i].function, GL_TEXTURE, GL_PRIMARY_COLOR);
        glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, cases[i].scale);
        fill(0x669933ff);
        assert_color_near(color_at(5, 5), cases[i].expected);
    }
    assert_gl_error(glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 3), GL_INVALID_VALUE);
    assert_gl_error(glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_DOT3_RGB), GL_INVALID_ENUM);
}

static void a_combiner_may_read_a_later_unit_and_invert_it(void **state)
{
    (void)state;
    solid_texture(GL_RGBA, WHITE);
    combine(GL_REPLACE, GL_TEXTURE2, GL_TEXTURE);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB, GL_ONE_MINUS_SRC_COLOR);
    glActiveTexture(GL_TEXTURE2);
    solid_texture(GL_RGBA, 0x10203040);
    combine(GL_REPLACE, GL_PREVIOUS, GL_TEXTURE);
    fill(WHITE);
    assert_int_equal(color_at(5, 5), 0xefdfcf40);
    glDisable(GL_TEXTURE_2D); /* the colour is then undefined, but the draw is not lost */
    fill(0x77);
    assert_int_equal(color_at(5, 5) & 0xff, 0x77);
}

static void a_cube_needs_six_faces_and_picks_by_the_longest_axis(void **state)
{
    (void)state;
    solid_texture(GL_RGBA, RED); /* which an enabled cube hides, complete or not */
    new_texture(GL_TEXTURE_CUBE_MAP);
    glEnable(GL_TEXTURE_CUBE_MAP);
    for (uint32_t face = 0; face < 6; face++) {
        assert_int_equal(sampled_at(1, 0, 0), WHITE);
        const uint32_t texels[] = {face << 8, face << 8 | 1, face << 8 | 2, face << 8 | 3};
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 2, 2, 0, AS_WORDS, texels);
    }
    /* Table 3.19 of the specification gives each face's s and t. */
    assert_int_equal(sampled_at(2, 1, 1), 0x000);
    assert_int_equal(sampled_at(-2, 1, 1), 0x101);
    assert_int_equal(sampled_at(1, 2, 1), 0x203);
    assert_int_equal(sampled_at(1, -2, 1), 0x301);
    assert_int_equal(sampled_at(-1, -1, 2), 0x402);
    assert_int_equal(sampled_at(-1, -1, -2), 0x503);
    assert_gl_error(
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, GL_RGBA, 2, 1, 0, AS_WORDS, NULL),
        GL_INVALID_VALUE);
}

static void a_seamless_cube_filters_across_its_edges(void **state)
{
    (void)state;
    for (uint32_t face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 1, 1, 0, AS_WORDS,
                     &(uint32_t){face ? BLUE : RED});
    glEnable(GL_TEXTURE_CUBE_MAP);
    assert_int_equal(sampled_at(1, 0.5F, 0), RED);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    assert_color_near(sampled_at(1, 0.5F, 0), 0xbf0040ff);
}

static void a_volume_is_stored_in_layers_and_filtered_between_them(void **state)
{
    (void)state;
    new_texture(GL_TEXTURE_3D);
    glEnable(GL_TEXTURE_3D);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 2);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 2, 0, AS_WORDS,
                 (uint32_t[]){0, 0, RED, 0, GREEN});
    assert_int_equal(sampled_at(0, 0, 0.4F), RED);
    assert_int_equal(sampled_at(0, 0, 0.6F), GREEN);
    glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 1, 1, 1, 1, AS_WORDS, (uint32_t[]){0, 0, BLUE});
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    assert_color_near(sampled_at(0, 0, 0.375F), 0xbf0040ff);
    glGenerateMipmap(GL_TEXTURE_3D);
    uint32_t average = 0;
    glGetTexImage(GL_TEXTURE_3D, 1, AS_WORDS, &average);
    assert_color_near(average, 0x800080ff);
}

static void a_rectangle_counts_in_texels_and_has_one_level(void **state)
{
    (void)state;
    new_texture(GL_TEXTURE_RECTANGLE);
    glEnable(GL_TEXTURE_RECTANGLE);
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_RGBA, 3, 2, 0, AS_WORDS,
                 (uint32_t[]){1, 2, 3, 4, 5, 6});
    assert_int_equal(sampled_at(1.5F, 0.5F, 0), 2);
    assert_int_equal(sampled_at(9, 1.5F, 0), 6);
    assert_gl_error(glTexImage2D(GL_TEXTURE_RECTANGLE, 1, GL_RGBA, 1, 1, 0, AS_WORDS, NULL),
                    GL_INVALID_VALUE);
    assert_gl_error(glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S, GL_REPEAT),
                    GL_INVALID_ENUM);
}

static void srgb_is_decoded_when_sampled_but_not_when_read_back(void **state)
{
    (void)state;
    solid_texture(GL_SRGB8_ALPHA8, 0x80bc0a80);
    assert_color_near(sampled_at(0, 0, 0), 0x37800180);
    uint32_t texel = 0;
    glGetTexImage(GL_TEXTURE_2D, 0, AS_WORDS, &texel);
    assert_int_equal(texel, 0x80bc0a80);
}

static void a_depth_texture_gives_its_value_or_a_comparison(void **state)
{
    (void)state;
    solid_texture(GL_RGBA, BLANK);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 2, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 (const float[]){0.2F, 0.6F});
    assert_int_equal(sampled_at(0.25F, 0, 0), 0x333333ff);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    assert_int_equal(sampled_at(0.75F, 0, 0), 0xffffff99);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    assert_int_equal(sampled_at(0.25F, 0, 0.4F), BLANK);
    assert_int_equal(sampled_at(0.75F, 0, 0.4F), WHITE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_GREATER);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    assert_color_near(sampled_at(0.375F, 0.5F, 0.4F), 0xbfbfbfbf);
}

static void the_biases_of_texture_and_unit_add_up(void **state)
{
    (void)state;
    glEnable(GL_TEXTURE_2D);
    for (GLint level = 0; level < 3; level++)
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, 4 >> level, 1, 0, AS_WORDS,
                     (GLint[]){level, level, level, level});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glTexGenfv(GL_S, GL_EYE_PLANE, (const float[]){0.25F, 0, 0, 0}); /* a texel to a pixel */
    glEnable(GL_TEXTURE_GEN_S);
    assert_int_equal(sampled_at(0, 0, 0), 0);
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 1);
    assert_int_equal(sampled_at(0, 0, 0), 1);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 1);
    assert_int_equal(sampled_at(0, 0, 0), 2);
}

static void a_sprite_has_its_first_row_at_the_top(void **state)
{
    (void)state;
    solid_texture(GL_RGBA, BLANK);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, AS_WORDS, (uint32_t[]){1, 2, 3, 4});
    glEnable(GL_POINT_SPRITE);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    glPointSize(4);
    glBegin(GL_POINTS);
    glVertex2i(10, 10);
    glEnd();
    assert_int_equal(color_at(8, 11), 1);
    assert_int_equal(color_at(11, 11), 2);
    assert_int_equal(color_at(11, 8), 4);
    assert_int_equal(color_at(12, 8), BLANK);
}

static void queued_draws_keep_a_texture_that_is_changed_or_deleted(void **state)
{
    (void)state;
    const GLuint texture = solid_texture(GL_RGBA, RED);
    glRecti(0, 0, 1, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, AS_WORDS, &(uint32_t){GREEN});
    glRecti(1, 0, 2, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, AS_WORDS, &(uint32_t){BLUE});
    glRecti(2, 0, 3, 1);
    glDeleteTextures(1, &texture);
    glRecti(3, 0, 4, 1);
    solid_texture(GL_RGBA, 7);
    const uint32_t expected[] = {RED, GREEN, BLUE, WHITE};
    for (int x = 0; x < 4; x++)
        assert_int_equal(color_at(x, 0), expected[x]);
}

static void sizes_past_the_limits_are_refused_and_proxies_say_so(void **state)
{
    (void)state;
    const GLsizei most = integer_of(GL_MAX_3D_TEXTURE_SIZE);
    assert_gl_error(glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, most + 1, 0, AS_WORDS, NULL),
                    GL_INVALID_VALUE);
    assert_gl_error(glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, most, most, most, 0, AS_WORDS, NULL),
                    GL_OUT_OF_MEMORY);
    for (GLsizei depth = 64; depth <= 65; depth++) {
        GLint width = -1;
        glTexImage3D(GL_PROXY_TEXTURE_3D, 0, GL_RGBA, most, most, depth, 0, AS_WORDS, NULL);
        glGetTexLevelParameteriv(GL_PROXY_TEXTURE_3D, 0, GL_TEXTURE_WIDTH, &width);
        assert_int_equal(width, depth == 64 ? 2048 : 0);
    }
    assert_gl_error(
        glTexImage2D(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, GL_RGBA, 8193, 8193, 0, AS_WORDS, NULL),
        GL_INVALID_VALUE);
    assert_int_equal(integer_of(GL_NUM_COMPRESSED_TEXTURE_FORMATS), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        canvas_test(each_unit_has_its_own_texture_coordinates_and_matrix),
        canvas_test(combiners_follow_their_formulas),
        canvas_test(a_combiner_may_read_a_later_unit_and_invert_it),
        canvas_test(a_cube_needs_six_faces_and_picks_by_the_longest_axis),
        canvas_test(a_seamless_cube_filters_across_its_edges),
        canvas_test(a_volume_is_stored_in_layers_and_filtered_between_them),
        canvas_test(a_rectangle_counts_in_texels_and_has_one_level),
        canvas_test(srgb_is_decoded_when_sampled_but_not_when_read_back),
        canvas_test(a_depth_texture_gives_its_value_or_a_comparison),
        canvas_test(the_biases_of_texture_and_unit_add_up),
        canvas_test(a_sprite_has_its_first_row_at_the_top),
        canvas_test(queued_draws_keep_a_texture_that_is_changed_or_deleted),
        canvas_test(sizes_past_the_limits_are_refused_and_proxies_say_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
