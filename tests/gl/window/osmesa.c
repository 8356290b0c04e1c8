/* OSMesa, as GL/osmesa.h describes it. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "gl/canvas.h"

static OSMesaContext start(GLenum format, GLint depth_bits, void *buffer, int width, int height)
{
    OSMesaContext context = OSMesaCreateContextExt(format, depth_bits, 0, 0, NULL);
    assert_true(OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, width, height));
    return context;
}

static void each_format_has_its_order_of_bytes(void **state)
{
    (void)state;
    static const struct {
        GLenum format;
        const char *bytes;
    } cases[] = {{OSMESA_RGBA, "rgba"},
                 {OSMESA_BGRA, "bgra"},
                 {OSMESA_ARGB, "argb"},
                 {OSMESA_RGB, "rgb."},
                 {OSMESA_BGR, "bgr."}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char buffer[] = "....";
        OSMesaContext context = start(cases[i].format, 0, buffer, 1, 1);
        glColor4ub('r', 'g', 'b', 'a');
        glRectf(-1, -1, 1, 1);
        glFinish();
        assert_string_equal(buffer, cases[i].bytes);
        OSMesaDestroyContext(context);
    }
}

static void row_length_and_y_direction_place_the_pixels(void **state)
{
    (void)state;
    for (GLint y_up = 0; y_up < 2; y_up++) {
        uint32_t buffer[2][3] = {{0}};
        OSMesaContext context = start(OSMESA_RGBA, 0, buffer, 2, 2);
        OSMesaPixelStore(OSMESA_ROW_LENGTH, 3);
        OSMesaPixelStore(OSMESA_Y_UP, y_up);
        glRectf(0, 0, 1, 1);
        glFlush();
        uint32_t expected[2][3] = {{0}};
        expected[y_up][1] = WHITE;
        assert_memory_equal(buffer, expected, sizeof buffer);
        GLint length = 0;
        OSMesaGetIntegerv(OSMESA_ROW_LENGTH, &length);
        assert_int_equal(length, 3);
        OSMesaDestroyContext(context);
    }
}

static void wide_buffers_get_the_frame_in_their_type(void **state)
{
    (void)state;
    float floats[2][2][4] = {{{7}}};
    OSMesaContext context = OSMesaCreateContext(OSMESA_BGRA, NULL);
    assert_true(OSMesaMakeCurrent(context, floats, GL_FLOAT, 1, 2));
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 2);
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    glFinish();
    assert_true(floats[0][0][0] == 7); /* nothing has been drawn */
    glColor4ub(255, 51, 0, 102);
    glRectf(-1, -1, 1, 0);
    glFinish();
    assert_memory_equal(floats, ((float[2][2][4]){[1][0] = {0, 0.2F, 1, 0.4F}}), sizeof floats);
    GLint type = 0;
    OSMesaGetIntegerv(OSMESA_TYPE, &type);
    assert_int_equal(type, GL_FLOAT);

    uint16_t shorts[4] = {0};
    assert_true(OSMesaMakeCurrent(context, shorts, GL_UNSIGNED_SHORT, 1, 1));
    glRectf(-1, -1, 1, 1);
    assert_true(OSMesaMakeCurrent(NULL, NULL, GL_FLOAT, 0, 0));
    assert_memory_equal(shorts, ((uint16_t[]){0, 13107, 65535, 26214}), sizeof shorts);

    uint8_t bytes[4] = {0};
    assert_true(OSMesaMakeCurrent(context, bytes, GL_UNSIGNED_BYTE, 1, 1));
    glRectf(-1, -1, 1, 1);
    glFinish();
    assert_memory_equal(bytes, ((uint8_t[]){0, 51, 255, 102}), sizeof bytes);
    OSMesaDestroyContext(context);
}

static void rgb_565_has_red_in_its_high_bits(void **state)
{
    (void)state;
    uint16_t pixels[2] = {0, 7};
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGB_565, NULL);
    assert_false(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 1, 1));
    assert_true(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_SHORT_5_6_5, 1, 1));
    glClearColor(1, 0.2F, 0.6F, 0); /* 31, 12.6 and 18.6 */
    glClear(GL_COLOR_BUFFER_BIT);
    GLint size = 0;
    void *buffer = NULL;
    assert_true(OSMesaGetColorBuffer(context, &size, &size, &size, &buffer));
    assert_ptr_equal(buffer, pixels);
    assert_memory_equal(pixels, ((uint16_t[]){31 << 11 | 13 << 5 | 19, 7}), sizeof pixels);
    OSMesaDestroyContext(context);
}

/* Draws at window z 0.3, and returns the code that is stored. */
static uint32_t stored_depth(GLint depth_bits, GLint expected_bytes)
{
    uint32_t pixel = 0;
    OSMesaContext context = start(OSMESA_RGBA, depth_bits, &pixel, 1, 1);
    GLint width = 0;
    GLint height = 0;
    GLint bytes = 0;
    void *depths = NULL;
    assert_true(OSMesaGetDepthBuffer(context, &width, &height, &bytes, &depths));
    assert_int_equal(bytes, expected_bytes);
    glEnable(GL_DEPTH_TEST);
    glDepthRange(0.3, 0.3);
    glRectf(-1, -1, 1, 1);
    glFinish();
    const uint32_t code = bytes == 2 ? *(uint16_t *)depths : *(uint32_t *)depths;
    OSMesaDestroyContext(context);
    return code;
}

static void the_depth_buffer_has_the_bits_asked_for_or_overridden(void **state)
{
    (void)state;
    assert_int_equal(stored_depth(5, 2), 9);    /* 9.3 */
    assert_int_equal(stored_depth(10, 2), 307); /* 306.9 */
    assert_near(stored_depth(32, 4), 0.3 * UINT32_MAX, 0.5);
    setenv("ZSPAN_GL_DEPTH_BITS", "6", 1);
    assert_int_equal(stored_depth(24, 2), 19); /* 18.9 */
    unsetenv("ZSPAN_GL_DEPTH_BITS");
    setenv("ZSPAN_GL_DEPTH_FORMAT", "float", 1);
    const uint32_t code = stored_depth(24, 4);
    unsetenv("ZSPAN_GL_DEPTH_FORMAT");
    assert_memory_equal(&code, &(float){0.3F}, sizeof code);
}

static void what_cannot_be_had_fails_cleanly(void **state)
{
    (void)state;
    assert_null(OSMesaCreateContextAttribs((int[]){OSMESA_PROFILE, OSMESA_CORE_PROFILE, 0}, NULL));
    assert_null(OSMesaCreateContextAttribs((int[]){OSMESA_CONTEXT_MAJOR_VERSION, 3, 0}, NULL));
    assert_null(OSMesaCreateContext(OSMESA_COLOR_INDEX, NULL));
    OSMesaContext context = OSMesaCreateContextAttribs((int[]){OSMESA_DEPTH_BITS, 16, 0}, NULL);
    uint32_t pixel = 0;
    assert_non_null(context);
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_INT, 1, 1));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_SHORT_5_6_5, 1, 1));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 0, 1));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, 16385));
    assert_null(OSMesaGetCurrentContext());
    glVertex2f(0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_null(glGetString(GL_RENDERER));
    OSMesaDestroyContext(context);
}

static void only_calls_that_work_are_found_by_name(void **state)
{
    (void)state;
    assert_non_null(OSMesaGetProcAddress("glClipControl"));
    assert_null(OSMesaGetProcAddress("glUseProgram"));
    assert_null(OSMesaGetProcAddress("glob"));
}

static void a_buffer_may_be_freed_before_its_context(void **state)
{
    (void)state;
    void *buffer = allocate_or_fail(64 * 64, 4);
    OSMesaContext context = start(OSMESA_RGBA, 16, buffer, 64, 64);
    assert_contains((const char *)glGetString(GL_RENDERER), "zspan");
    glClear(GL_COLOR_BUFFER_BIT);
    free(buffer);
    OSMesaDestroyContext(context);
    assert_null(OSMesaGetCurrentContext());
}

typedef struct Worker {
    pthread_t thread;
    OSMesaContext context;
    uint8_t pixels[16 * 16][4];
} Worker;

static void *draw_shared_objects(void *argument)
{
    Worker *worker = argument;
    OSMesaMakeCurrent(worker->context, worker->pixels, GL_UNSIGNED_BYTE, 16, 16);
    for (int frame = 0; frame < 50; frame++) {
        glDeleteLists(glGenLists(2), 2);
        glCallList(1);
        glFinish();
    }
    OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
    return NULL;
}

static void threads_share_lists_and_textures_that_outlive_their_maker(void **state)
{
    (void)state;
    uint32_t pixel = 0;
    OSMesaContext maker = start(OSMESA_RGBA, 0, &pixel, 1, 1);
    glBindTexture(GL_TEXTURE_1D, 3);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "rgba");
    glNewList(1, GL_COMPILE);
    glEnable(GL_TEXTURE_1D);
    glBindTexture(GL_TEXTURE_1D, 3);
    glRectf(-1, -1, 1, 1);
    glEndList();
    Worker workers[2] = {{.context = OSMesaCreateContext(OSMESA_RGBA, maker)},
                         {.context = OSMesaCreateContext(OSMESA_RGBA, maker)}};
    OSMesaDestroyContext(maker);
    for (int i = 0; i < 2; i++)
        assert_int_equal(pthread_create(&workers[i].thread, NULL, draw_shared_objects, &workers[i]),
                         0);
    for (int i = 0; i < 2; i++) {
        pthread_join(workers[i].thread, NULL);
        assert_memory_equal(workers[i].pixels[100], "rgba", 4);
        OSMesaDestroyContext(workers[i].context);
    }
}

static void *draw_and_leave(void *argument)
{
    Worker *worker = argument;
    OSMesaMakeCurrent(worker->context, worker->pixels, GL_UNSIGNED_BYTE, 16, 16);
    glRectf(-1, -1, 1, 1);
    return NULL;
}

static void a_context_moves_between_threads_without_being_released(void **state)
{
    (void)state;
    Worker worker = {0};
    worker.context = start(OSMESA_RGBA, 0, worker.pixels, 16, 16);
    glColor4ub('r', 'g', 'b', 'a');
    assert_int_equal(pthread_create(&worker.thread, NULL, draw_and_leave, &worker), 0);
    pthread_join(worker.thread, NULL);
    assert_null(OSMesaGetCurrentContext());
    assert_true(OSMesaMakeCurrent(worker.context, worker.pixels, GL_UNSIGNED_BYTE, 16, 16));
    glFinish();
    assert_memory_equal(worker.pixels[100], "rgba", 4);
    OSMesaDestroyContext(worker.context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_has_its_order_of_bytes),
        cmocka_unit_test(row_length_and_y_direction_place_the_pixels),
        cmocka_unit_test(wide_buffers_get_the_frame_in_their_type),
        cmocka_unit_test(rgb_565_has_red_in_its_high_bits),
        cmocka_unit_test(the_depth_buffer_has_the_bits_asked_for_or_overridden),
        cmocka_unit_test(what_cannot_be_had_fails_cleanly),
        cmocka_unit_test(only_calls_that_work_are_found_by_name),
        cmocka_unit_test(a_buffer_may_be_freed_before_its_context),
        cmocka_unit_test(threads_share_lists_and_textures_that_outlive_their_maker),
        cmocka_unit_test(a_context_moves_between_threads_without_being_released),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
