/* Windows that change size, go away or are shared, without OpenGL being told. */
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "window.h"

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

static void a_clear_before_the_viewport_fills_the_new_size(void **state)
{
    (void)state;
    const Window window = open_window(server.display);
    GLXContext context =
        start_context(server.display, window, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    glXSwapBuffers(server.display, window);
    XResizeWindow(server.display, window, 90, 50);
    glClearColor(0, 0, 1, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glViewport(0, 0, 90, 50);
    glXSwapBuffers(server.display, window);
    assert_int_equal(shown_at(window, 89, 49), 0x0000ff);
    end_context(context);
}

static void one_buffer_follows_its_window_with_no_viewport_or_clear(void **state)
{
    (void)state;
    const Window window = open_window(server.display);
    Display *manager = XOpenDisplay(server.name);
    GLXContext context = start_context(server.display, window, (int[]){GLX_RGBA, None});
    fill_top(1, 2, 3);
    glFlush();
    XResizeWindow(manager, window, 40, 100);
    XCloseDisplay(manager);
    fill_top(4, 5, 6); /* the viewport is still the lowest 30 rows */
    glFlush();
    assert_int_equal(shown_at(window, 5, 75), 0x040506);
    end_context(context);
}

typedef struct Loader {
    Window window;
    GLXContext context;
} Loader;

static void *upload_texture(void *argument)
{
    const Loader *loader = argument;
    glXMakeCurrent(server.display, loader->window, loader->context);
    glBindTexture(GL_TEXTURE_1D, 1);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "\x12\x34\x56");
    glXMakeCurrent(server.display, None, NULL);
    glXDestroyContext(server.display, loader->context);
    return NULL;
}

static void a_second_thread_may_borrow_the_window(void **state)
{
    (void)state;
    const Window window = open_window(server.display);
    GLXContext context =
        start_context(server.display, window, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    glColor3ub(1, 2, 3);
    glRectf(-1, -1, 1, 0);
    Loader loader = {window, glXCreateNewContext(server.display, first_config(NULL), GLX_RGBA_TYPE,
                                                 context, True)};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, upload_texture, &loader), 0);
    pthread_join(thread, NULL);
    glBindTexture(GL_TEXTURE_1D, 1);
    glEnable(GL_TEXTURE_1D);
    fill_top(255, 255, 255);
    glXSwapBuffers(server.display, window);
    assert_int_equal(shown_at(window, 5, 5), 0x123456);
    assert_int_equal(shown_at(window, 5, 25), 0x010203);
    end_context(context);
}

/* Counts the requests on the connection, whoever made them. */
static unsigned long requests_so_far(void)
{
    XSync(server.display, False);
    return LastKnownRequestProcessed(server.display);
}

static void viewports_do_not_each_ask_the_server(void **state)
{
    (void)state;
    const Window window = open_window(server.display);
    GLXContext context =
        start_context(server.display, window, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    const unsigned long before = requests_so_far();
    for (int i = 0; i < 1000; i++) {
        glViewport(0, 0, 1 + i % 40, 30);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    assert_in_range(requests_so_far() - before, 1, 5);
    end_context(context);
}

static void an_event_that_the_program_has_read_is_not_missed(void **state)
{
    (void)state;
    const Window window = open_window(server.display);
    XSelectInput(server.display, window, StructureNotifyMask);
    GLXContext context =
        start_context(server.display, window, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    Display *manager = XOpenDisplay(server.name);
    XResizeWindow(manager, window, 90, 50);
    XCloseDisplay(manager);
    XWindowEvent(server.display, window, StructureNotifyMask, &(XEvent){0});
    glViewport(0, 0, 90, 50);
    fill_top(1, 2, 3);
    glXSwapBuffers(server.display, window);
    assert_int_equal(shown_at(window, 89, 0), 0x010203);
    end_context(context);
}

static int shared_segments(void)
{
    FILE *maps = fopen("/proc/self/maps", "r");
    assert_non_null(maps);
    int count = 0;
    for (char line[512]; fgets(line, sizeof line, maps);)
        count += strstr(line, "SYSV") != NULL;
    (void)fclose(maps);
    return count;
}

static void destroyed_windows_do_no_harm_and_keep_no_memory(void **state)
{
    (void)state;
    Display *display = server.display;
    const Window lasting = open_window(display);
    GLXContext context = start_context(display, lasting, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    const int segments = shared_segments();
    assert_int_equal(segments,
                     /* one for each buffer */ 2 *
                         XQueryExtension(display, "MIT-SHM", &(int){0}, &(int){0}, &(int){0}));
    Window windows[5];
    for (size_t i = 0; i < COUNT_OF(windows); i++) {
        windows[i] = open_window(display);
        assert_true(glXMakeCurrent(display, windows[i], context));
    }
    assert_int_equal(shared_segments(), 6 * segments);
    for (size_t i = 0; i < COUNT_OF(windows); i++)
        XDestroyWindow(display, windows[i]);
    glViewport(0, 0, 40, 30);
    fill_top(1, 2, 3);
    glXSwapBuffers(display, windows[4]);
    XSync(display, False); /* an error would end the test here */
    assert_true(glXMakeCurrent(display, lasting, context));
    assert_int_equal(shared_segments(), segments);
    end_context(context);
    assert_int_equal(shared_segments(), 0);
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(buffers_follow_the_size_of_the_window),
        cmocka_unit_test(a_clear_before_the_viewport_fills_the_new_size),
        cmocka_unit_test(one_buffer_follows_its_window_with_no_viewport_or_clear),
        cmocka_unit_test(a_second_thread_may_borrow_the_window),
        cmocka_unit_test(viewports_do_not_each_ask_the_server),
        cmocka_unit_test(an_event_that_the_program_has_read_is_not_missed),
        cmocka_unit_test(destroyed_windows_do_no_harm_and_keep_no_memory),
        cmocka_unit_test(a_display_may_close_before_its_context_goes),
    };
    return run_on_servers(tests, COUNT_OF(tests));
}
