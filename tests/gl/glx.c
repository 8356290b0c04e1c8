/* GLX and EGL, judged by what the X server ends up holding, with MIT-SHM and without. */
#include <EGL/egl.h>
#include <GL/glx.h>

#include "server.h"
#include "support/check.h"
#include "support/command.h"

static Server server;

static unsigned long shown_at(Drawable drawable, int x, int y)
{
    XImage *image = XGetImage(server.display, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
    assert_that(image, "cannot read the drawable");
    const unsigned long pixel = XGetPixel(image, 0, 0) & 0xffffff;
    XDestroyImage(image);
    return pixel;
}

static Window open_window(Display *display)
{
    Window window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 40, 30, 0, 0, 0);
    XMapWindow(display, window);
    XSync(display, False);
    return window;
}

static GLXContext start_context(Display *display, Drawable drawable, int *attributes)
{
    XVisualInfo *visual = glXChooseVisual(display, 0, attributes);
    assert_non_null(visual);
    GLXContext context = glXCreateContext(display, visual, NULL, True);
    XFree(visual);
    assert_true(glXMakeCurrent(display, drawable, context));
    return context;
}

static void end_context(GLXContext context)
{
    assert_int_equal(glGetError(), GL_NO_ERROR);
    glXDestroyContext(server.display, context);
    assert_ptr_equal(glXGetCurrentContext(), context); /* it lasts while it is current */
    assert_true(glXMakeCurrent(server.display, None, NULL));
    XDestroySubwindows(server.display, DefaultRootWindow(server.display));
    XSync(server.display, False);
}

static void fill_top(GLubyte red, GLubyte green, GLubyte blue)
{
    glColor3ub(red, green, blue);
    glRectf(-1, 0, 1, 1);
}

static unsigned long read_at(GLenum buffer, int x, int y)
{
    GLuint pixel = 0;
    glReadBuffer(buffer);
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &pixel);
    return pixel >> 8;
}

static void the_back_buffer_shows_when_it_is_swapped(void **state)
{
    (void)state;
    const Window window = open_window(server.display);
    GLXContext context =
        start_context(server.display, window, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    fill_top(0x12, 0x34, 0x56);
    glFinish();
    assert_int_equal(shown_at(window, 5, 5), 0);
    glXSwapBuffers(server.display, window);
    assert_int_equal(shown_at(window, 5, 5), 0x123456);
    assert_int_equal(shown_at(window, 5, 25), 0);
    assert_int_equal(read_at(GL_FRONT, 5, 25), 0x123456);
    end_context(context);
}

static void both_buffers_pass_one_depth_test(void **state)
{
    (void)state;
    const Window window = open_window(server.display);
    GLXContext context = start_context(
        server.display, window, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, None});
    glEnable(GL_DEPTH_TEST);
    glDrawBuffer(GL_FRONT_AND_BACK);
    fill_top(0, 0xff, 0);
    fill_top(0xff, 0, 0);
    glFlush();
    assert_int_equal(shown_at(window, 5, 5), 0x00ff00);
    assert_int_equal(read_at(GL_BACK, 5, 25), 0x00ff00);
    end_context(context);
}

static void buffers_follow_the_size_of_the_window(void **state)
{
    (void)state;
    const Window window = open_window(server.display);
    GLXContext context = start_context(server.display, window, (int[]){GLX_RGBA, None});
    fill_top(1, 2, 3);
    XResizeWindow(server.display, window, 201, 99);
    glViewport(0, 0, 201, 99);
    fill_top(4, 5, 6);
    glFlush();
    assert_int_equal(shown_at(window, 200, 0), 0x040506);
    unsigned width = 0;
    glXQueryDrawable(server.display, window, GLX_WIDTH, &width);
    assert_int_equal(width, 201);
    end_context(context);
}

static GLXFBConfig first_config(const int *attributes)
{
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(server.display, 0, attributes, &count);
    GLXFBConfig first = count ? configs[0] : NULL;
    XFree(configs);
    return first;
}

static void configurations_have_at_least_what_is_asked(void **state)
{
    (void)state;
    static const int cases[][3] = {{GLX_DEPTH_SIZE, 0, 0},   {GLX_DEPTH_SIZE, 1, 24},
                                   {GLX_DEPTH_SIZE, 25, 32}, {GLX_STENCIL_SIZE, 1, 8},
                                   {GLX_SAMPLES, 2, 4},      {GLX_ACCUM_RED_SIZE, 1, 16}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int value = -1;
        glXGetFBConfigAttrib(server.display, first_config((int[]){cases[i][0], cases[i][1], None}),
                             cases[i][0], &value);
        assert_int_equal(value, cases[i][2]);
    }
    assert_null(first_config((int[]){GLX_SAMPLES, 8, None}));
    assert_null(first_config((int[]){GLX_STEREO, True, None}));
    assert_null(glXChooseVisual(server.display, 0, (int[]){GLX_DOUBLEBUFFER, None}));
}

static void a_multisampled_pbuffer_copies_to_a_pixmap(void **state)
{
    (void)state;
    Display *display = server.display;
    GLXFBConfig config = first_config((int[]){GLX_SAMPLE_BUFFERS, 1, None});
    GLXPbuffer pbuffer = glXCreatePbuffer(
        display, config, (int[]){GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1, None});
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 1, 1, 24);
    GLXPixmap picture = glXCreatePixmap(display, config, pixmap, NULL);
    GLXContext context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    assert_true(glXMakeContextCurrent(display, pbuffer, pbuffer, context));
    fill_top(0x80, 0x40, 0x20); /* half of the pixel */
    assert_true(glXMakeContextCurrent(display, picture, pbuffer, context));
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glXWaitGL();
    assert_int_equal(shown_at(pixmap, 0, 0), 0x402010);
    glXDestroyPbuffer(display, pbuffer);
    glXDestroyPixmap(display, picture);
    end_context(context);
}

static void an_x_font_draws_as_the_server_draws_it(void **state)
{
    (void)state;
    Display *display = server.display;
    const Window window = open_window(display);
    GLXContext context = start_context(display, window, (int[]){GLX_RGBA, None});
    XGCValues values = {.foreground = 0xffffff, .font = XLoadFont(display, "fixed")};
    glXUseXFont(values.font, 'a', 26, 'a');
    glBitmap(0, 0, 0, 0, 2, 19, NULL); /* the lowest row of a letter without a tail */
    glCallLists(3, GL_UNSIGNED_BYTE, "gly");
    glFlush();
    GC gc = XCreateGC(display, window, GCForeground | GCFont, &values);
    XDrawString(display, window, gc, 2, 25, "gly", 3);
    XFreeGC(display, gc);
    int ink = 0;
    for (int i = 0; i < 24 * 15; i++) {
        assert_int_equal(shown_at(window, i % 24, i / 24), shown_at(window, i % 24, 15 + i / 24));
        ink += shown_at(window, i % 24, i / 24) != 0;
    }
    assert_true(ink > 20);
    end_context(context);
}

static void a_display_may_close_before_its_context_goes(void **state)
{
    (void)state;
    for (GLubyte round = 1; round <= 2; round++) {
        Display *display = XOpenDisplay(server.name);
        const Window window = open_window(display);
        GLXContext context = start_context(display, window, (int[]){GLX_RGBA, None});
        fill_top(0, 0, round);
        glFlush();
        assert_int_equal(shown_at(window, 5, 5), round);
        XCloseDisplay(display);
        fill_top(9, 9, 9);
        end_context(context);
    }
}

static void egl_draws_in_a_window(void **state)
{
    (void)state;
    Window window = open_window(server.display);
    EGLDisplay display = eglGetDisplay(server.display);
    EGLConfig config = NULL;
    EGLint count = 0;
    assert_true(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    assert_true(
        eglChooseConfig(display, (EGLint[]){EGL_DEPTH_SIZE, 16, EGL_NONE}, &config, 1, &count));
    assert_null(eglCreateContext(display, config, NULL,
                                 (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE}));
    assert_int_equal(eglGetError(), EGL_BAD_MATCH);
    EGLSurface surface = eglCreatePlatformWindowSurface(display, config, &window, NULL);
    EGLContext context = eglCreateContext(display, config, NULL, NULL);
    assert_true(eglMakeCurrent(display, surface, surface, context));
    fill_top(7, 8, 9);
    assert_true(eglSwapBuffers(display, surface));
    assert_int_equal(shown_at(window, 5, 5), 0x070809);
    assert_true(eglDestroySurface(display, surface) && eglDestroyContext(display, context) &&
                eglReleaseThread());
}

int main(void)
{
    if (!command_exists("Xvfb")) {
        print_message("skipped: Xvfb is not installed\n");
        return EXIT_SKIPPED;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_back_buffer_shows_when_it_is_swapped),
        cmocka_unit_test(both_buffers_pass_one_depth_test),
        cmocka_unit_test(buffers_follow_the_size_of_the_window),
        cmocka_unit_test(configurations_have_at_least_what_is_asked),
        cmocka_unit_test(a_multisampled_pbuffer_copies_to_a_pixmap),
        cmocka_unit_test(an_x_font_draws_as_the_server_draws_it),
        cmocka_unit_test(a_display_may_close_before_its_context_goes),
        cmocka_unit_test(egl_draws_in_a_window),
    };
    int failures = 0;
    for (int shared_memory = 0; shared_memory < 2; shared_memory++) {
        server = server_start(shared_memory);
        failures += cmocka_run_group_tests(tests, NULL, NULL);
        server_stop(&server);
    }
    return failures;
}
