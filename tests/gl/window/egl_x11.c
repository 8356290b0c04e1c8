/* EGL's windows and pixmaps. */
#include <EGL/egl.h>

#include "window.h"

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

static EGLConfig start_display(EGLDisplay display, EGLint surfaces, EGLint api)
{
    EGLConfig config = NULL;
    assert_true(eglInitialize(display, NULL, NULL));
    assert_true(eglChooseConfig(
        display, (EGLint[]){EGL_SURFACE_TYPE, surfaces, EGL_RENDERABLE_TYPE, api, EGL_NONE},
        &config, 1, &(EGLint){0}));
    return config;
}

static void pixmaps_are_drawn_in_and_copied_to(void **state)
{
    (void)state;
    EGLDisplay display = eglGetDisplay(server.display);
    EGLConfig config = start_display(display, EGL_PIXMAP_BIT, EGL_OPENGL_BIT);
    const Window root = DefaultRootWindow(server.display);
    const Pixmap pixmap = XCreatePixmap(server.display, root, 2, 2, 24);
    const Pixmap copy = XCreatePixmap(server.display, root, 2, 2, 24);
    EGLSurface surface = eglCreatePixmapSurface(display, config, pixmap, NULL);
    assert_true(
        eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)));
    fill_top(1, 2, 3);
    assert_true(eglWaitClient());
    assert_int_equal(shown_at(pixmap, 0, 0), 0x010203);
    fill_top(4, 5, 6);
    assert_true(eglCopyBuffers(display, surface, copy));
    assert_int_equal(shown_at(copy, 0, 0), 0x040506);
    assert_null(eglCreatePixmapSurface(display, config, pixmap, NULL));
    assert_int_equal(eglGetError(), EGL_BAD_ALLOC);
    assert_null(eglCreateWindowSurface(display, config, copy, NULL));
    assert_int_equal(eglGetError(), EGL_BAD_NATIVE_WINDOW);
    assert_true(eglReleaseThread() && eglTerminate(display));
}

/* It chooses as xscreensaver does. */
static void a_swap_fails_once_the_window_has_gone(void **state)
{
    (void)state;
    EGLDisplay display = eglGetDisplay(server.display);
    assert_null(start_display(display, EGL_WINDOW_BIT, EGL_OPENGL_ES2_BIT));
    EGLConfig config = start_display(display, EGL_WINDOW_BIT, EGL_OPENGL_ES_BIT);
    const Window window = open_window(server.display);
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);
    assert_true(
        eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)));
    assert_true(eglSwapBuffers(display, surface));
    XDestroyWindow(server.display, window);
    assert_false(eglSwapBuffers(display, surface));
    assert_int_equal(eglGetError(), EGL_BAD_NATIVE_WINDOW);
    assert_true(eglReleaseThread() && eglTerminate(display));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(egl_draws_in_a_window),
        cmocka_unit_test(pixmaps_are_drawn_in_and_copied_to),
        cmocka_unit_test(a_swap_fails_once_the_window_has_gone),
    };
    return run_on_servers(tests, COUNT_OF(tests));
}
