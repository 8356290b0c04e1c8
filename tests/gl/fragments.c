/* What OpenGL 1.2 to 1.5 added to vertices and fragments, with worked values. */
#include <math.h>

#include "canvas.h"

static GLint samples_of(GLuint query)
{
    GLint samples = -1;
    glGetQueryObjectiv(query, GL_QUERY_RESULT, &samples);
    return samples;
}

static GLint area_of_point(float z)
{
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glBegin(GL_POINTS);
    glVertex3f(0, 0, z);
    glEnd();
    glEndQuery(GL_SAMPLES_PASSED);
    return samples_of(1);
}

static void the_secondary_colour_is_added_after_the_texture(void **state)
{
    (void)state;
    solid_texture(GL_RGBA, RED);
    glSecondaryColor3ub(0xf0, 0x20, 0x30);
    fill(0x40404040);
    assert_int_equal(color_at(5, 5), 0x40000040);
    glEnable(GL_COLOR_SUM);
    fill(0x40404040);
    assert_int_equal(color_at(5, 5), 0xff203040);
    glEnable(GL_FOG); /* which takes the sum after it is clamped */
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glTranslatef(0, 0, -0.5F);
    fill(0x40404040);
    assert_color_near(color_at(5, 5), 0x80101840);
}

/* The batch has stored the first rectangle without the later fields. */
static void a_later_field_may_first_change_in_the_middle_of_a_batch(void **state)
{
    (void)state;
    glEnable(GL_COLOR_SUM);
    glSecondaryColor3f(1, 0, 0);
    glColor3f(0, 0, 0);
    glRecti(0, 0, 1, 1);
    glSecondaryColor3f(0, 1, 0);
    glRecti(1, 0, 2, 1);
    assert_int_equal(color_at(0, 0), RED);
    assert_int_equal(color_at(1, 0), GREEN);
}

static void fog_follows_its_coordinate_when_told_to(void **state)
{
    (void)state;
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogCoordf(0.6F);
    fill(WHITE);
    assert_int_equal(color_at(5, 5), WHITE);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    fill(WHITE);
    assert_int_equal(color_at(5, 5), 0x666666ff);
    glWindowPos2i(1, 1);
    glDrawPixels(1, 1, AS_WORDS, &(uint32_t){RED});
    assert_int_equal(color_at(1, 1), 0x660000ff);
    glFogCoordf(0.8F);
    glWindowPos2i(1, 1);
    glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &(float){0});
    assert_int_equal(color_at(1, 1), 0x333333ff);
}

/* Text is placed in pixels, far to the side of the eye, with the scene's fog still on. */
static void pixels_are_fogged_as_geometry_at_their_place_is(void **state)
{
    (void)state;
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glRasterPos3f(20, 20, -0.2F);
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[]){0x80});
    assert_int_equal(color_at(20, 20), 0xccccccff);
    assert_int_equal(integer_of(GL_CURRENT_RASTER_DISTANCE), 28);
}

static void points_shrink_with_distance_between_their_limits(void **state)
{
    (void)state;
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-1, 1, -1, 1, 0, 10);
    glPointSize(16);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (const float[]){0, 0, 1});
    assert_int_equal(area_of_point(-2), 8 * 8);
    assert_int_equal(area_of_point(-8), 2 * 2);
    glPointParameterf(GL_POINT_SIZE_MIN, 4);
    glPointParameterf(GL_POINT_SIZE_MAX, 6);
    assert_int_equal(area_of_point(-2), 6 * 6);
    assert_int_equal(area_of_point(-8), 4 * 4);
    assert_gl_error(glPointParameterf(GL_POINT_SIZE_MIN, -1), GL_INVALID_VALUE);
}

static void senseless_parameters_of_points_and_textures_lose_no_polygon(void **state)
{
    (void)state;
    static const float values[] = {0, -1, INFINITY, -INFINITY, NAN};
    solid_texture(GL_RGBA, WHITE);
    glPointParameterf(GL_POINT_SIZE_MIN, INFINITY);
    glPointParameterf(GL_POINT_SIZE_MAX, 0);
    for (uint32_t i = 0; i < COUNT_OF(values); i++) {
        const float value = values[i];
        glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (const float[]){value, value, value});
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, value);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, -value);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, value);
        glSampleCoverage(value, GL_FALSE);
        glBlendColor(value, value, value, value);
        fill(i + 1);
        assert_int_equal(color_at(5, 5), i + 1);
    }
}

static void a_window_position_is_neither_transformed_nor_clipped(void **state)
{
    (void)state;
    glScalef(9, 9, 9);
    glDepthRange(0.5, 1);
    glWindowPos3f(-1, 2, 0.5F);
    float position[4];
    glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    assert_memory_equal(position, ((const float[]){-1, 2, 0.75F, 1}), sizeof position);
    glDrawPixels(2, 1, AS_WORDS, (const uint32_t[]){RED, GREEN});
    assert_int_equal(color_at(0, 2), GREEN);
}

static void a_transposed_matrix_is_given_by_rows(void **state)
{
    (void)state;
    const float rows[16] = {1, 0, 0, 3, 0, 1, 0, 4, 0, 0, 1, 0, 0, 0, 0, 1};
    glLoadTransposeMatrixf(rows);
    glMultTransposeMatrixf(rows);
    glRecti(0, 0, 1, 1);
    assert_int_equal(color_at(6, 8), WHITE);
    float matrix[16];
    glGetFloatv(GL_TRANSPOSE_MODELVIEW_MATRIX, matrix);
    assert_near(matrix[7], 8, 0);
}

static void alpha_has_its_own_blend_factors_and_there_is_a_constant(void **state)
{
    (void)state;
    fill(0x00ff6440);
    glEnable(GL_BLEND);
    glBlendColor(0.2F, 0.4F, 0.5F, 0.25F);
    glBlendFuncSeparate(GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR, GL_CONSTANT_ALPHA, GL_ONE);
    fill(0xff00c880);
    assert_color_near(color_at(5, 5), 0x33999660);
}

static void a_query_counts_what_passes_every_test(void **state)
{
    (void)state;
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    glRecti(0, 0, 4, 4);
    glBeginQuery(GL_SAMPLES_PASSED, 7);
    assert_gl_error(glBeginQuery(GL_SAMPLES_PASSED, 8), GL_INVALID_OPERATION);
    assert_gl_error(samples_of(7), GL_INVALID_OPERATION);
    glColorMask(0, 0, 0, 0);
    glRecti(0, 0, 10, 10);
    glFinish();
    glWindowPos2i(20, 20);
    glBitmap(8, 1, 0, 0, 0, 0, (const GLubyte[]){0x51});
    glEndQuery(GL_SAMPLES_PASSED);
    fill(RED);
    assert_int_equal(samples_of(7), 100 - 16 + 3);
    assert_gl_error(glEndQuery(GL_SAMPLES_PASSED), GL_INVALID_OPERATION);
    glBeginQuery(GL_SAMPLES_PASSED, 7);
    glDeleteQueries(1, &(GLuint){7});
    assert_false(glIsQuery(7));
}

static uint32_t resolved(uint32_t color)
{
    glClear(GL_COLOR_BUFFER_BIT);
    fill(color);
    const GLint framebuffer = integer_of(GL_FRAMEBUFFER_BINDING);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 8, 8, 0, 0, 8, 8, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, (GLuint)framebuffer);
    return color_at(5, 2);
}

static void coverage_and_alpha_choose_among_four_samples(void **state)
{
    (void)state;
    new_framebuffer(GL_COLOR_ATTACHMENT0, 0);
    new_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 2);
    assert_int_equal(integer_of(GL_SAMPLES), 4);
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0.25F, GL_FALSE);
    assert_color_near(resolved(RED), 0x40000040);
    glSampleCoverage(0.25F, GL_TRUE);
    assert_color_near(resolved(RED), 0xbf0000bf);
    glDisable(GL_SAMPLE_COVERAGE);
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    assert_color_near(resolved(0xff000080), 0x80000040);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    assert_color_near(resolved(0xff000080), 0x80000080);
    glDisable(GL_MULTISAMPLE);
    assert_int_equal(resolved(0xff000080), 0xff000080);
}

static void a_light_at_almost_no_w_is_as_one_at_infinity(void **state)
{
    (void)state;
    static const float ws[] = {0, 1e-17F, 1e-18F, 1e-30F, 1e-44F};
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glNormal3f(0, 1, 0);
    for (size_t i = 0; i < COUNT_OF(ws); i++) {
        glLightfv(GL_LIGHT0, GL_POSITION, (const float[]){0, 20, -1, ws[i]});
        glClear(GL_COLOR_BUFFER_BIT);
        fill(WHITE);
        assert_color_near(color_at(5, 5), 0xd6d6d6ff); /* 0.04 + 0.8 * 20 / sqrt(401) */
    }
}

static void the_names_of_advertised_extensions_are_known(void **state)
{
    (void)state;
    glHint(GL_GENERATE_MIPMAP_HINT, GL_NICEST);
    assert_int_equal(integer_of(GL_GENERATE_MIPMAP_HINT), GL_NICEST);
    assert_int_equal(integer_of(GL_VERTEX_ARRAY_COUNT_EXT), 0);
    assert_ptr_equal(OSMesaGetProcAddress("glBindBufferARB"), OSMesaGetProcAddress("glBindBuffer"));
    assert_non_null(OSMesaGetProcAddress("glBlitFramebufferEXT"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        canvas_test(the_secondary_colour_is_added_after_the_texture),
        canvas_test(a_later_field_may_first_change_in_the_middle_of_a_batch),
        canvas_test(fog_follows_its_coordinate_when_told_to),
        canvas_test(pixels_are_fogged_as_geometry_at_their_place_is),
        canvas_test(points_shrink_with_distance_between_their_limits),
        canvas_test(senseless_parameters_of_points_and_textures_lose_no_polygon),
        canvas_test(a_window_position_is_neither_transformed_nor_clipped),
        canvas_test(a_transposed_matrix_is_given_by_rows),
        canvas_test(alpha_has_its_own_blend_factors_and_there_is_a_constant),
        canvas_test(a_query_counts_what_passes_every_test),
        canvas_test(coverage_and_alpha_choose_among_four_samples),
        canvas_test(a_light_at_almost_no_w_is_as_one_at_infinity),
        canvas_test(the_names_of_advertised_extensions_are_known),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
