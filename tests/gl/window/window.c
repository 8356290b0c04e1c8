/* Windows and contexts for the tests, judged by what the X server ends up holding. */
#include "window.h"

#include "support/command.h"

Server server;

int run_on_servers(const struct CMUnitTest *tests, size_t count)
{
    if (!command_exists("Xvfb")) {
        print_message("skipped: Xvfb is not installed\n");
        return EXIT_SKIPPED;
    }
    int failures = 0;
    for (int extended = 0; extended < 2; extended++) {
        server = server_start(extended);
        failures +=
            _cmocka_run_group_tests(extended ? "extended" : "bare", tests, count, NULL, NULL);
        server_stop(&server);
    }
    return failures;
}

unsigned long shown_at(Drawable drawable, int x, int y)
{
    XImage *image = XGetImage(server.display, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
    assert_that(image, "cannot read the drawable");
    const unsigned long pixel = XGetPixel(image, 0, 0) & 0xffffff;
    XDestroyImage(image);
    return pixel;
}

unsigned long read_at(GLenum buffer, int x, int y)
{
    GLuint pixel = 0;
    glReadBuffer(buffer);
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &pixel);
    return pixel >> 8;
}

void fill_top(GLubyte red, GLubyte green, GLubyte blue)
{
    glColor3ub(red, green, blue);
    glRectf(-1, 0, 1, 1);
}

Window open_window(Display *display)
{
    Window window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 40, 30, 0, 0, 0);
    XMapWindow(display, window);
    XSync(display, False);
    return window;
}

GLXFBConfig first_config(const int *attributes)
{
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(server.display, 0, attributes, &count);
    GLXFBConfig first = count ? configs[0] : NULL;
    XFree(configs);
    return first;
}

GLXContext start_context(Display *display, Drawable drawable, int *attributes)
{
    XVisualInfo *visual = glXChooseVisual(display, 0, attributes);
    assert_non_null(visual);
    GLXContext context = glXCreateContext(display, visual, NULL, True);
    XFree(visual);
    assert_true(glXMakeCurrent(display, drawable, context));
    return context;
}

void end_context(GLXContext context)
{
    assert_int_equal(glGetError(), GL_NO_ERROR);
    glXDestroyContext(server.display, context);
    assert_ptr_equal(glXGetCurrentContext(), context); /* it lasts while it is current */
    assert_true(glXMakeCurrent(server.display, None, NULL));
    XDestroySubwindows(server.display, DefaultRootWindow(server.display));
    XSync(server.display, False);
}
