/* Queries, errors, stacks and limits. Expected values are the specification's. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "canvas.h"

/* Every value that glGet knows in OpenGL 1.1's range of names. */
enum { FIRST_NAME = GL_CURRENT_COLOR, LAST_NAME = GL_SELECTION_BUFFER_SIZE };

typedef struct Snapshot {
    double values[LAST_NAME - FIRST_NAME + 1][16];
} Snapshot;

static Snapshot *take_snapshot(void)
{
    Snapshot *snapshot = allocate_or_fail(1, sizeof *snapshot);
    for (GLenum name = FIRST_NAME; name <= LAST_NAME; name++)
        glGetDoublev(name, snapshot->values[name - FIRST_NAME]);
    assert_int_equal(glGetError(), GL_INVALID_ENUM); /* from the gaps between names */
    return snapshot;
}

static void assert_state_is(Snapshot *expected)
{
    Snapshot *now = take_snapshot();
    for (GLenum i = 0; i < COUNT_OF(now->values); i++)
        assert_that(memcmp(now->values[i], expected->values[i], sizeof now->values[i]) == 0,
                    "state 0x%x changed", FIRST_NAME + i);
    free(now);
    free(expected);
}

static void invalid_calls_set_an_error_and_change_nothing(void **state)
{
    (void)state;
    Snapshot *before = take_snapshot();
    assert_gl_error(glEnable(GL_TEXTURE_2D_ARRAY), GL_INVALID_ENUM);
    assert_gl_error(glBlendFunc(GL_SRC_ALPHA, GL_SRC_ALPHA_SATURATE), GL_INVALID_ENUM);
    assert_gl_error(glStencilOp(GL_INCR, GL_INCR, GL_LESS), GL_INVALID_ENUM);
    assert_gl_error(glPolygonMode(GL_LEFT, GL_LINE), GL_INVALID_ENUM);
    assert_gl_error(glViewport(1, 2, -3, 4), GL_INVALID_VALUE);
    assert_gl_error(glScissor(1, 2, 3, -4), GL_INVALID_VALUE);
    assert_gl_error(glLineWidth(0), GL_INVALID_VALUE);
    assert_gl_error(glFogf(GL_FOG_DENSITY, -1), GL_INVALID_VALUE);
    assert_gl_error(glFrustum(-1, 1, -1, 1, 0, 5), GL_INVALID_VALUE);
    assert_gl_error(glOrtho(1, 1, -1, 1, 0, 5), GL_INVALID_VALUE);
    assert_gl_error(glPixelStorei(GL_PACK_ALIGNMENT, 3), GL_INVALID_VALUE);
    assert_gl_error(glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, (float[3]){0}), GL_INVALID_VALUE);
    assert_gl_error(glMapGrid1f(0, 2, 3), GL_INVALID_VALUE);
    assert_gl_error(glDrawBuffer(GL_BACK), GL_INVALID_OPERATION);
    assert_gl_error(glRenderMode(GL_SELECT), GL_INVALID_OPERATION);
    assert_gl_error(glEnd(), GL_INVALID_OPERATION);
    assert_gl_error(glEndList(), GL_INVALID_OPERATION);
    assert_gl_error(glUseProgram(1), GL_INVALID_OPERATION);
    assert_gl_error(glPopMatrix(), GL_STACK_UNDERFLOW);
    assert_gl_error(glPopAttrib(), GL_STACK_UNDERFLOW);
    glBegin(GL_POINTS);
    glTranslatef(1, 2, 3);
    glEnable(GL_FOG);
    assert_gl_error(glEnd(), GL_INVALID_OPERATION);
    assert_state_is(before);
}

static void popping_all_attributes_restores_them(void **state)
{
    (void)state;
    Snapshot *before = take_snapshot();
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    for (GLenum name = FIRST_NAME; name <= LAST_NAME; name++)
        glEnable(name);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    glColor3f(0, 1, 0);
    glRasterPos2i(3, 4);
    glPointSize(3);
    glLineStipple(2, 5);
    glCullFace(GL_FRONT);
    glPixelZoom(2, 3);
    glShadeModel(GL_FLAT);
    glFogf(GL_FOG_END, 9);
    glDepthFunc(GL_NEVER);
    glClearAccum(1, 0, 0, 0);
    glStencilMask(3);
    glDepthRange(1, 0);
    glMatrixMode(GL_TEXTURE);
    glBlendFunc(GL_ZERO, GL_ONE);
    glHint(GL_FOG_HINT, GL_NICEST);
    glMapGrid1f(7, 2, 3);
    glListBase(4);
    glScissor(1, 2, 3, 4);
    glBindTexture(GL_TEXTURE_2D, 5);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 2);
    glPopClientAttrib();
    glPopAttrib();
    assert_int_equal(integer_of(GL_TEXTURE_BINDING_2D), 0);
    assert_state_is(before);
}

static void popping_restores_only_the_groups_pushed(void **state)
{
    (void)state;
    glPushAttrib(GL_FOG_BIT);
    glEnable(GL_FOG);
    glEnable(GL_BLEND);
    glLineWidth(2);
    glPopAttrib();
    assert_false(glIsEnabled(GL_FOG));
    assert_true(glIsEnabled(GL_BLEND));
    assert_int_equal(integer_of(GL_LINE_WIDTH), 2);
}

static void stacks_overflow_at_the_depths_that_they_report(void **state)
{
    (void)state;
    for (GLint depth = 1; depth < integer_of(GL_MAX_MODELVIEW_STACK_DEPTH); depth++)
        assert_gl_error(glPushMatrix(), GL_NO_ERROR);
    assert_gl_error(glPushMatrix(), GL_STACK_OVERFLOW);
    assert_int_equal(integer_of(GL_MODELVIEW_STACK_DEPTH), 32);
    for (GLint depth = 0; depth < integer_of(GL_MAX_ATTRIB_STACK_DEPTH); depth++)
        assert_gl_error(glPushAttrib(GL_TEXTURE_BIT), GL_NO_ERROR);
    assert_gl_error(glPushAttrib(GL_TEXTURE_BIT), GL_STACK_OVERFLOW);
    assert_int_equal(integer_of(GL_ATTRIB_STACK_DEPTH), 16);
}

static void sizes_past_the_limits_are_refused_without_reading_memory(void **state)
{
    (void)state;
    const GLint most = integer_of(GL_MAX_TEXTURE_SIZE);
    const GLubyte few[4] = {0};
    assert_gl_error(glTexImage2D(GL_TEXTURE_2D, 0, 4, most + 1, most, 0, GL_RGBA, GL_FLOAT, few),
                    GL_INVALID_VALUE);
    assert_gl_error(glDrawPixels(INT32_MAX, INT32_MAX, GL_RGBA, GL_FLOAT, few), GL_OUT_OF_MEMORY);
    assert_gl_error(glEvalMesh2(GL_FILL, INT32_MIN, INT32_MAX, 0, INT32_MAX), GL_OUT_OF_MEMORY);
    assert_gl_error(glGenLists(INT32_MAX), GL_OUT_OF_MEMORY);
    for (GLint extra = 0; extra < 2; extra++) {
        GLint width = -1;
        glTexImage2D(GL_PROXY_TEXTURE_2D, 0, 4, most + extra, most, 0, GL_RGBA, GL_FLOAT, NULL);
        glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
        assert_int_equal(width, extra ? 0 : most);
    }
}

static void lights_and_planes_are_stored_in_eye_space(void **state)
{
    (void)state;
    glTranslatef(1, 2, 3);
    glLightfv(GL_LIGHT2, GL_POSITION, (const float[]){1, 1, 1, 1});
    glLightfv(GL_LIGHT2, GL_SPOT_DIRECTION, (const float[]){0, 1, 0});
    glClipPlane(GL_CLIP_PLANE1, (const double[]){0, 1, 0, 0});
    float values[4];
    glGetLightfv(GL_LIGHT2, GL_POSITION, values);
    assert_memory_equal(values, ((float[]){2, 3, 4, 1}), sizeof values);
    glGetLightfv(GL_LIGHT2, GL_SPOT_DIRECTION, values);
    assert_memory_equal(values, ((float[]){0, 1, 0}), 3 * sizeof *values);
    double plane[4];
    glGetClipPlane(GL_CLIP_PLANE1, plane);
    assert_near(plane[1], 1, 0);
    assert_near(plane[3], -2, 0);
}

static void colour_material_leaves_its_last_colour_in_the_material(void **state)
{
    (void)state;
    glColorMaterial(GL_BACK, GL_EMISSION);
    glEnable(GL_COLOR_MATERIAL);
    glColor4f(0.25F, 0.5F, 1, 1);
    glDisable(GL_COLOR_MATERIAL);
    glColor3f(1, 0, 0);
    float color[4];
    glGetMaterialfv(GL_BACK, GL_EMISSION, color);
    assert_memory_equal(color, ((float[]){0.25F, 0.5F, 1, 1}), sizeof color);
    glGetMaterialfv(GL_FRONT, GL_EMISSION, color);
    assert_memory_equal(color, ((float[]){0, 0, 0, 1}), sizeof color);
    assert_int_equal(integer_of(GL_CURRENT_COLOR), INT32_MAX);
}

static void selection_gives_names_and_clipped_depths(void **state)
{
    (void)state;
    GLuint hits[16] = {0};
    glSelectBuffer(COUNT_OF(hits), hits);
    glRenderMode(GL_SELECT);
    glPushName(7);
    glRectf(40, 40, 50, 50);
    glPushName(8);
    glBegin(GL_LINES);
    glVertex3f(1, 1, 0.5F);
    glVertex3f(9, 9, -3);
    glEnd();
    assert_int_equal(glRenderMode(GL_SELECT), 1);
    assert_int_equal(hits[0], 2);
    assert_near(hits[1] / (double)UINT32_MAX, 0.25, 1e-6);
    assert_near(hits[2] / (double)UINT32_MAX, 1, 1e-6);
    assert_int_equal(hits[3] * 10 + hits[4], 78);
    glPushName(0);
    for (GLuint name = 0; name < 5; name++) {
        glLoadName(name);
        glRectf(1, 1, 2, 2);
    }
    assert_int_equal(glRenderMode(GL_RENDER), -1);
    assert_int_equal(color_at(1, 1), BLANK);
}

/* The curve (4t, 8t^2), whose points are known. */
static void feedback_reports_an_evaluated_curve(void **state)
{
    (void)state;
    const float expected[] = {
        GL_PASS_THROUGH_TOKEN, 9, GL_LINE_RESET_TOKEN, 0, 0, 2, 2, GL_LINE_TOKEN, 2, 2, 4, 8};
    float values[32];
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 3, (const float[]){0, 0, 0, 2, 0, 0, 4, 8, 0});
    glEnable(GL_MAP1_VERTEX_3);
    glMapGrid1f(2, 0, 1);
    glFeedbackBuffer(COUNT_OF(values), GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    glPassThrough(9);
    glEvalMesh1(GL_LINE, 0, 2);
    assert_int_equal(glRenderMode(GL_RENDER), COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_near(values[i], expected[i], 1e-5);
}

static void depth_rounds_to_nearest_and_follows_clip_control(void **state)
{
    (void)state;
    const float z = 0.2F;
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    glTranslatef(0, 0, -z);
    glRectf(0, 0, 4, 4);
    GLuint depth = 0;
    glReadPixels(1, CANVAS_SIZE - 2, 1, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, &depth);
    assert_near(depth / (double)UINT32_MAX * 0xffffff, z * 0xffffff, 0.5);
    glTranslatef(4, 0, -5);
    glRectf(0, 0, 4, 4);
    assert_int_equal(color_at(5, CANVAS_SIZE - 2), BLANK);
    glEnable(GL_DEPTH_CLAMP);
    glRectf(0, 0, 4, 4);
    assert_int_equal(color_at(5, CANVAS_SIZE - 2), WHITE);
}

/* As MuJoCo does between the pass of its lights and those of its shadows. */
static void a_matrix_that_is_saved_as_floats_is_restored_exactly(void **state)
{
    (void)state;
    GLdouble before[16];
    GLdouble after[16];
    GLfloat saved[16];
    GLfloat other[16];
    glRotated(33, 1, 2, 3);
    glGetFloatv(GL_MODELVIEW_MATRIX, saved);
    glGetDoublev(GL_MODELVIEW_MATRIX, before);
    assert_true(before[0] != saved[0]);
    glTranslated(0.1, 0.2, 0.3);
    glGetFloatv(GL_TRANSPOSE_MODELVIEW_MATRIX, other);
    glLoadMatrixf(saved);
    glGetDoublev(GL_MODELVIEW_MATRIX, after);
    assert_memory_equal(after, before, sizeof before);
    glLoadTransposeMatrixf(other);
    glGetDoublev(GL_MODELVIEW_MATRIX, after);
    assert_memory_equal(after, before, 12 * sizeof *before);
    saved[15] = 2;
    glLoadMatrixf(saved);
    glGetDoublev(GL_MODELVIEW_MATRIX, after);
    assert_true(after[0] == saved[0] && after[15] == 2);
}

static void generated_mipmaps_of_an_odd_size_leave_out_no_edge(void **state)
{
    (void)state;
    const GLubyte ramp[] = {0, 40, 80, 120, 160};
    GLubyte read[2];
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    for (int across = 0; across < 2; across++) {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, across ? 5 : 1, across ? 1 : 5, 0, GL_ALPHA,
                     GL_UNSIGNED_BYTE, ramp);
        glGetTexImage(GL_TEXTURE_2D, 1, GL_ALPHA, GL_UNSIGNED_BYTE, read);
        assert_memory_equal(read, ((GLubyte[]){30, 130}), 2);
        glGetTexImage(GL_TEXTURE_2D, 2, GL_ALPHA, GL_UNSIGNED_BYTE, read);
        assert_int_equal(read[0], 80);
    }
}

static void a_multisample_texture_can_be_attached_and_nothing_more(void **state)
{
    (void)state;
    GLuint framebuffer = 0;
    GLint samples = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, 7);
    glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 4, GL_RGBA32F, 8, 8, GL_TRUE);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D_MULTISAMPLE, 7, 0);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    glGetIntegerv(GL_SAMPLES, &samples);
    assert_int_equal(samples, 4);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    glEnable(GL_TEXTURE_2D_MULTISAMPLE);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    glTexImage2D(GL_TEXTURE_2D_MULTISAMPLE, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    glGenerateMipmap(GL_TEXTURE_2D_MULTISAMPLE);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
}

static void a_zero_matrix_or_an_empty_viewport_draws_nothing(void **state)
{
    (void)state;
    glLoadMatrixf((const float[16]){0});
    glRectf(0, 0, 8, 8);
    glLoadIdentity();
    glViewport(0, 0, 0, 0);
    glRectf(0, 0, 8, 8);
    assert_int_equal(color_at(1, 1), BLANK);
}

static uint32_t color_of_a_square(void)
{
    glRecti(0, 0, CANVAS_SIZE, CANVAS_SIZE);
    return color_at(1, 1);
}

static void infinite_parameters_do_not_stop_drawing(void **state)
{
    (void)state;
    const uint32_t texel = GREEN;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &texel);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, -INFINITY);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, INFINITY);
    glEnable(GL_TEXTURE_2D);
    glFogf(GL_FOG_END, INFINITY);
    glEnable(GL_FOG);
    glPolygonOffset(INFINITY, INFINITY);
    assert_int_equal(color_of_a_square(), GREEN);
}

static void the_largest_far_distance_means_no_far_plane(void **state)
{
    (void)state;
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(0, 2, 0, 2, 2, DBL_MAX);
    double matrix[16];
    glGetDoublev(GL_PROJECTION_MATRIX, matrix);
    assert_near(matrix[10], -1, 0);
    assert_near(matrix[14], -4, 0);
}

/* The scene's ambient 0.2 times the material's 0.2 is level 10. */
static void zero_vectors_in_a_light_are_not_taken_for_defaults(void **state)
{
    (void)state;
    const float zeros[4] = {0};
    const uint32_t unlit = 0x0a0a0aff;
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, zeros);
    assert_int_equal(color_of_a_square(), unlit);
    glLightfv(GL_LIGHT0, GL_POSITION, (const float[]){0, 0, 100, 1});
    glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 0);
    assert_int_equal(color_of_a_square(), WHITE);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 45);
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, zeros);
    assert_int_equal(color_of_a_square(), unlit);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        canvas_test(invalid_calls_set_an_error_and_change_nothing),
        canvas_test(popping_all_attributes_restores_them),
        canvas_test(popping_restores_only_the_groups_pushed),
        canvas_test(stacks_overflow_at_the_depths_that_they_report),
        canvas_test(sizes_past_the_limits_are_refused_without_reading_memory),
        canvas_test(lights_and_planes_are_stored_in_eye_space),
        canvas_test(colour_material_leaves_its_last_colour_in_the_material),
        canvas_test(selection_gives_names_and_clipped_depths),
        canvas_test(feedback_reports_an_evaluated_curve),
        canvas_test(depth_rounds_to_nearest_and_follows_clip_control),
        canvas_test(a_matrix_that_is_saved_as_floats_is_restored_exactly),
        canvas_test(generated_mipmaps_of_an_odd_size_leave_out_no_edge),
        canvas_test(a_multisample_texture_can_be_attached_and_nothing_more),
        canvas_test(a_zero_matrix_or_an_empty_viewport_draws_nothing),
        canvas_test(infinite_parameters_do_not_stop_drawing),
        canvas_test(the_largest_far_distance_means_no_far_plane),
        canvas_test(zero_vectors_in_a_light_are_not_taken_for_defaults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
