/* GLX's calls, as its specification has them. */
#include <X11/Xproto.h>

#include <GL/glxproto.h>

#include "window.h"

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

static void a_query_counts_one_of_two_buffers(void **state)
{
    (void)state;
    GLXContext context = start_context(server.display, open_window(server.display),
                                       (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRectf(-1, -1, 0, 1);
    glDrawBuffer(GL_FRONT_AND_BACK);
    glRectf(-1, -1, 1, 1);
    glEndQuery(GL_SAMPLES_PASSED);
    GLint samples = 0;
    glGetQueryObjectiv(1, GL_QUERY_RESULT, &samples);
    assert_int_equal(samples, 20 * 30 + 40 * 30);
    end_context(context);
}

static void an_x_font_draws_as_the_server_draws_it(void **state)
{
    (void)state;
    Display *display = server.display;
    const Window window = open_window(display);
    GLXContext context = start_context(display, window, (int[]){GLX_RGBA, None});
    XGCValues values = {.foreground = 0xffffff, .font = XLoadFont(display, "fixed")};
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1); /* which is not where the letters are */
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

static Window window_of(XVisualInfo *info)
{
    Display *display = server.display;
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, DefaultRootWindow(display), info->visual, AllocNone)};
    const Window window =
        XCreateWindow(display, DefaultRootWindow(display), 0, 0, 8, 8, 0, info->depth, InputOutput,
                      info->visual, CWColormap | CWBorderPixel, &attributes);
    XFree(info);
    return window;
}

/* As SDL does it: only the window remembers the choice. */
static void a_visual_keeps_its_buffers_when_another_is_chosen(void **state)
{
    (void)state;
    Display *display = server.display;
    const Window window = window_of(glXChooseVisual(
        display, 0,
        (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8, None}));
    window_of(glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None}));
    XWindowAttributes attributes;
    XGetWindowAttributes(display, window, &attributes);
    XVisualInfo *info = XGetVisualInfo(
        display, VisualIDMask, &(XVisualInfo){.visualid = attributes.visual->visualid}, &(int){0});
    GLXContext contexts[] = {
        glXCreateContext(display, info, NULL, True),
        glXCreateContextAttribsARB(display, first_config((int[]){GLX_DOUBLEBUFFER, True, None}),
                                   NULL, True, NULL)};
    XFree(info);
    for (size_t i = COUNT_OF(contexts); i-- > 0;) {
        GLint depth = 0;
        GLint stencil = 0;
        assert_true(glXMakeCurrent(display, window, contexts[i]));
        glGetIntegerv(GL_DEPTH_BITS, &depth);
        glGetIntegerv(GL_STENCIL_BITS, &stencil);
        assert_true(depth >= 24 && stencil == 8);
    }
    glXDestroyContext(display, contexts[1]);
    end_context(contexts[0]);
}

static void a_plain_window_can_be_asked_about_and_given_a_swap_interval(void **state)
{
    (void)state;
    const Window window = open_window(server.display);
    unsigned value = 0;
    glXQueryDrawable(server.display, window, GLX_HEIGHT, &value);
    assert_int_equal(value, 30);
    assert_int_equal(glXSwapIntervalSGI(1), GLX_BAD_CONTEXT);
    glXSwapIntervalEXT(server.display, window, 3);
    GLXContext context = start_context(server.display, window, (int[]){GLX_RGBA, None});
    assert_int_equal(glXGetSwapIntervalMESA(), 3);
    assert_int_equal(glXSwapIntervalSGI(0), GLX_BAD_VALUE);
    assert_int_equal(glXSwapIntervalSGI(2), Success);
    glXQueryDrawable(server.display, window, GLX_SWAP_INTERVAL_EXT, &value);
    assert_int_equal(value, 2);
    end_context(context);
}

static void a_pixmap_is_drawn_over_and_may_be_freed_first(void **state)
{
    (void)state;
    Display *display = server.display;
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 2, 2, 24);
    GC gc = XCreateGC(display, pixmap, GCForeground, &(XGCValues){.foreground = 0xabcdef});
    XFillRectangle(display, pixmap, gc, 0, 0, 2, 2);
    GLXFBConfig config = first_config(NULL);
    GLXPixmap picture = glXCreatePixmap(display, config, pixmap, NULL);
    GLXContext context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    assert_true(glXMakeCurrent(display, picture, context));
    fill_top(1, 2, 3);
    glXWaitGL();
    assert_int_equal(shown_at(pixmap, 0, 0), 0x010203);
    assert_int_equal(shown_at(pixmap, 0, 1), 0xabcdef);
    XDrawPoint(display, pixmap, gc, 0, 0);
    glXWaitX();
    assert_int_equal(read_at(GL_FRONT, 0, 1), 0xabcdef);
    XFreeGC(display, gc);
    XFreePixmap(display, pixmap);
    fill_top(4, 5, 6);
    glXDestroyPixmap(display, picture);
    end_context(context);
}

static int last_error;

static int note_error(Display *display, XErrorEvent *event)
{
    (void)display;
    last_error = event->error_code;
    return 0;
}

#define assert_x_error(call, expected)                                                             \
    (last_error = 0, (call), assert_int_equal(last_error, expected))

static GLXContext with_version(int major, int minor, int profile)
{
    return glXCreateContextAttribsARB(server.display, first_config(NULL), NULL, True,
                                      (int[]){GLX_CONTEXT_MAJOR_VERSION_ARB, major,
                                              GLX_CONTEXT_MINOR_VERSION_ARB, minor,
                                              GLX_CONTEXT_PROFILE_MASK_ARB, profile, None});
}

static void failures_reach_the_error_handler(void **state)
{
    (void)state;
    enum { COMPATIBLE = GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB };
    Display *display = server.display;
    const Window window = open_window(display);
    int base = 0;
    char text[64];
    assert_true(glXQueryExtension(display, &base, NULL));
    XGetErrorText(display, base + GLXBadFBConfig, text, sizeof text);
    assert_string_equal(text, "GLXBadFBConfig");
    GLXContext context = with_version(1, 5, COMPATIBLE);
    XErrorHandler previous = XSetErrorHandler(note_error);
    assert_x_error(with_version(2, 1, COMPATIBLE), base + GLXBadFBConfig);
    assert_x_error(with_version(1, 6, COMPATIBLE), BadMatch);
    assert_x_error(with_version(1, 5, 0), base + GLXBadProfileARB);
    assert_x_error(glXCreateNewContext(display, (GLXFBConfig)text, GLX_RGBA_TYPE, NULL, True),
                   base + GLXBadFBConfig);
    assert_x_error(glXMakeCurrent(display, window + 1000, context), base + GLXBadDrawable);
    assert_x_error(glXMakeCurrent(display, None, context), BadMatch);
    assert_x_error(glXSwapBuffers(display, None), base + GLXBadDrawable);
    assert_x_error(glXCreatePixmap(display, first_config(NULL), window, NULL), BadPixmap);
    assert_x_error(glXDestroyPbuffer(display, window), base + GLXBadPbuffer);
    assert_x_error(
        glXCreatePbuffer(display, first_config(NULL), (int[]){GLX_PBUFFER_WIDTH, 16385, None}),
        BadAlloc);
    assert_x_error(glXDestroyContext(display, context), Success);
    assert_x_error(glXMakeCurrent(display, window, context), base + GLXBadContext);
    const GLXWindow announced = glXCreateWindow(display, first_config(NULL), window, NULL);
    XDestroyWindow(display, window);
    assert_x_error(glXDestroyWindow(display, announced), base + GLXBadWindow);
    XSetErrorHandler(previous);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_back_buffer_shows_when_it_is_swapped),
        cmocka_unit_test(both_buffers_pass_one_depth_test),
        cmocka_unit_test(configurations_have_at_least_what_is_asked),
        cmocka_unit_test(a_multisampled_pbuffer_copies_to_a_pixmap),
        cmocka_unit_test(a_query_counts_one_of_two_buffers),
        cmocka_unit_test(an_x_font_draws_as_the_server_draws_it),
        cmocka_unit_test(a_visual_keeps_its_buffers_when_another_is_chosen),
        cmocka_unit_test(a_plain_window_can_be_asked_about_and_given_a_swap_interval),
        cmocka_unit_test(a_pixmap_is_drawn_over_and_may_be_freed_first),
        cmocka_unit_test(failures_reach_the_error_handler),
    };
    return run_on_servers(tests, COUNT_OF(tests));
}
