/* EGL with no display, as the specification of EGL 1.4 and of each extension has it. */
#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/osmesa.h>
#include <dlfcn.h>
#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>

#include "support/check.h"

#define LIST(...) ((const EGLint[]){__VA_ARGS__, EGL_NONE})
#define PBUFFER EGL_SURFACE_TYPE, EGL_PBUFFER_BIT
#define assert_fails(call, error) (assert_false(call), assert_int_equal(eglGetError(), error))

static EGLDisplay display;
static EGLConfig config;

static EGLint count_matches(const EGLint *wishes, EGLConfig *first)
{
    EGLint count = -1;
    assert_true(eglChooseConfig(display, wishes, first, 1, &count));
    return count;
}

static int open_device(void **state)
{
    (void)state;
    EGLDeviceEXT device = NULL;
    eglQueryDevicesEXT(1, &device, &(EGLint){0});
    display = eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, device, NULL);
    return eglInitialize(display, NULL, NULL) &&
                   count_matches(LIST(PBUFFER, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24), &config)
               ? 0
               : -1;
}

static int close_device(void **state)
{
    (void)state;
    return eglReleaseThread() && eglTerminate(display) ? 0 : -1;
}

static EGLSurface pbuffer(EGLint width, EGLint height)
{
    return eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, width, EGL_HEIGHT, height));
}

static EGLContext start(EGLSurface surface)
{
    EGLContext context = eglCreateContext(display, config, NULL, NULL);
    assert_true(eglMakeCurrent(display, surface, surface, context));
    return context;
}

static void fill(const char *rgba)
{
    glColor4ubv((const GLubyte *)rgba);
    glRectf(-1, -1, 1, 1);
}

static void assert_pixel(int x, int y, const char *rgba)
{
    char pixel[5] = "";
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    assert_string_equal(pixel, rgba);
}

static EGLint surface_value(EGLSurface surface, EGLint name)
{
    EGLint value = -2;
    assert_true(eglQuerySurface(display, surface, name, &value));
    return value;
}

static EGLint context_value(EGLContext context, EGLint name)
{
    EGLint value = -2;
    assert_true(eglQueryContext(display, context, name, &value));
    return value;
}

static void each_platform_draws_and_none_opens_x11(void **state)
{
    (void)state;
    const EGLDisplay displays[] = {
        eglGetDisplay(EGL_DEFAULT_DISPLAY),
        eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL), display};
    for (size_t i = 0; i < COUNT_OF(displays); i++) {
        display = displays[i];
        EGLint major = 0;
        EGLint minor = 0;
        assert_true(eglInitialize(display, &major, &minor));
        assert_int_equal(10 * major + minor, 14);
        start(pbuffer(5, 3));
        fill("rgba");
        assert_pixel(4, 2, "rgba");
        assert_ptr_equal(eglGetCurrentDisplay(), display);
        assert_fails(eglCreateWindowSurface(display, config, 1, NULL), EGL_BAD_NATIVE_WINDOW);
    }
    assert_null(dlopen("libX11.so.6", RTLD_LAZY | RTLD_NOLOAD));
    assert_null(dlopen("libxcb.so.1", RTLD_LAZY | RTLD_NOLOAD));
    assert_fails(eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, NULL, NULL), EGL_BAD_PARAMETER);
    assert_fails(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, NULL, NULL), EGL_BAD_PARAMETER);
}

static void a_pbuffer_that_is_front_and_back_is_drawn_to_once(void **state)
{
    (void)state;
    start(pbuffer(2, 2));
    fill("0000");
    glDrawBuffer(GL_FRONT_AND_BACK);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    fill("\1\2\3\4");
    assert_pixel(1, 1, "1234");
}

static void configurations_have_what_is_asked_or_are_not_given(void **state)
{
    (void)state;
    static const EGLint had[][3] = {{EGL_DEPTH_SIZE, 0, 0},   {EGL_DEPTH_SIZE, 1, 24},
                                    {EGL_DEPTH_SIZE, 25, 32}, {EGL_STENCIL_SIZE, 1, 8},
                                    {EGL_SAMPLES, 2, 4},      {EGL_ALPHA_SIZE, 0, 0},
                                    {EGL_BUFFER_SIZE, 25, 32}};
    static const EGLint lacked[][2] = {{EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT},
                                       {EGL_CONFORMANT, EGL_OPENVG_BIT},
                                       {EGL_SURFACE_TYPE, EGL_WINDOW_BIT},
                                       {EGL_COLOR_BUFFER_TYPE, EGL_LUMINANCE_BUFFER},
                                       {EGL_BIND_TO_TEXTURE_RGBA, EGL_TRUE},
                                       {EGL_TRANSPARENT_TYPE, EGL_TRANSPARENT_RGB},
                                       {EGL_ALPHA_MASK_SIZE, 1},
                                       {EGL_RED_SIZE, 10},
                                       {EGL_SAMPLES, 8}};
    EGLConfig found = NULL;
    EGLint value = -1;
    for (size_t i = 0; i < COUNT_OF(had); i++) {
        assert_int_equal(count_matches(LIST(PBUFFER, had[i][0], had[i][1]), &found), 1);
        assert_true(eglGetConfigAttrib(display, found, had[i][0], &value));
        assert_int_equal(value, had[i][2]);
    }
    for (size_t i = 0; i < COUNT_OF(lacked); i++)
        assert_int_equal(count_matches(LIST(PBUFFER, lacked[i][0], lacked[i][1]), NULL), 0);
    eglGetConfigAttrib(display, config, EGL_CONFIG_ID, &value);
    assert_int_equal(count_matches(LIST(EGL_RED_SIZE, 99, EGL_CONFIG_ID, value), &found), 1);
    assert_ptr_equal(found, config);
    assert_fails(eglChooseConfig(display, LIST(EGL_WIDTH, 1), NULL, 0, &value), EGL_BAD_ATTRIBUTE);
    assert_fails(eglChooseConfig(display, LIST(EGL_RED_SIZE, -2), NULL, 0, &value),
                 EGL_BAD_ATTRIBUTE);
    assert_fails(eglChooseConfig(display, NULL, NULL, 0, NULL), EGL_BAD_PARAMETER);
}

static void a_context_moves_among_surfaces_and_none(void **state)
{
    (void)state;
    EGLContext context = start(EGL_NO_SURFACE);
    assert_contains((const char *)glGetString(GL_RENDERER), "zspan");
    assert_null(eglGetCurrentSurface(EGL_DRAW));
    assert_int_equal(context_value(context, EGL_RENDER_BUFFER), EGL_NONE);
    assert_fails(eglSwapInterval(display, 1), EGL_BAD_SURFACE);
    glViewport(0, 0, 2, 2);
    EGLSurface first = pbuffer(2, 2);
    EGLSurface second = pbuffer(2, 2);
    assert_true(eglMakeCurrent(display, first, first, context));
    fill("1111");
    assert_true(eglSwapBuffers(display, first));
    assert_true(eglMakeCurrent(display, second, first, context));
    fill("2222");
    assert_pixel(1, 1, "1111");
    assert_ptr_equal(eglGetCurrentSurface(EGL_READ), first);
    assert_int_equal(context_value(context, EGL_RENDER_BUFFER), EGL_BACK_BUFFER);
    assert_int_equal(context_value(context, EGL_CONFIG_ID), surface_value(first, EGL_CONFIG_ID));
    assert_true(eglMakeCurrent(display, second, second, context));
    glReadBuffer(GL_FRONT);
    assert_pixel(1, 1, "2222");
    assert_fails(eglMakeCurrent(display, first, NULL, context), EGL_BAD_MATCH);
    assert_fails(eglSwapBuffers(display, first), EGL_BAD_SURFACE);
    assert_true(eglWaitNative(EGL_CORE_NATIVE_ENGINE) && eglWaitClient());
    assert_fails(eglWaitNative(0), EGL_BAD_PARAMETER);
}

static void a_pbuffer_has_the_attributes_that_it_was_given(void **state)
{
    (void)state;
    assert_int_equal(surface_value(pbuffer(0, 0), EGL_WIDTH), 0);
    assert_fails(pbuffer(-1, 1), EGL_BAD_PARAMETER);
    assert_fails(pbuffer(16385, 1), EGL_BAD_ALLOC);
    EGLSurface surface = eglCreatePbufferSurface(
        display, config, LIST(EGL_WIDTH, INT32_MAX, EGL_HEIGHT, 3, EGL_LARGEST_PBUFFER, EGL_TRUE));
    assert_int_equal(surface_value(surface, EGL_WIDTH), 16384);
    assert_int_equal(surface_value(surface, EGL_HEIGHT), 3);
    assert_int_equal(surface_value(surface, EGL_LARGEST_PBUFFER), EGL_TRUE);
    assert_true(eglSurfaceAttrib(display, surface, EGL_SWAP_BEHAVIOR, EGL_BUFFER_DESTROYED));
    assert_int_equal(surface_value(surface, EGL_SWAP_BEHAVIOR), EGL_BUFFER_DESTROYED);
    assert_fails(
        eglSurfaceAttrib(display, surface, EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_BOX),
        EGL_BAD_MATCH);
    assert_fails(eglSurfaceAttrib(display, surface, EGL_WIDTH, 1), EGL_BAD_ATTRIBUTE);
    assert_fails(eglBindTexImage(display, surface, EGL_BACK_BUFFER), EGL_BAD_MATCH);
    assert_fails(eglCreatePbufferSurface(display, config, LIST(EGL_TEXTURE_TARGET, EGL_TEXTURE_2D)),
                 EGL_BAD_ATTRIBUTE);
}

static void only_versions_and_surfaces_that_fit_are_accepted(void **state)
{
    (void)state;
    enum { MAJOR = EGL_CONTEXT_MAJOR_VERSION, MINOR = EGL_CONTEXT_MINOR_VERSION };
    assert_non_null(eglCreateContext(display, config, NULL, LIST(MAJOR, 1, MINOR, 5)));
    assert_fails(eglCreateContext(display, config, NULL, LIST(MAJOR, 2)), EGL_BAD_MATCH);
    setenv("ZSPAN_GL_ANY_VERSION", "1", 1);
    assert_non_null(eglCreateContext(display, config, NULL, LIST(MAJOR, 2)));
    assert_fails(eglCreateContext(display, config, NULL, LIST(MAJOR, 3, MINOR, 3)), EGL_BAD_MATCH);
    unsetenv("ZSPAN_GL_ANY_VERSION");
    assert_fails(eglCreateContext(display, config, NULL, LIST(EGL_WIDTH, 1)), EGL_BAD_ATTRIBUTE);
    assert_fails(eglBindAPI(EGL_OPENGL_ES_API), EGL_BAD_PARAMETER);
    EGLSurface surface = pbuffer(1, 1);
    EGLConfig other = NULL;
    count_matches(LIST(PBUFFER, EGL_SAMPLES, 4), &other);
    assert_fails(
        eglMakeCurrent(display, surface, surface, eglCreateContext(display, other, NULL, NULL)),
        EGL_BAD_MATCH);
    assert_true(eglMakeCurrent(display, surface, surface,
                               eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, NULL)));
}

static void what_is_current_outlives_its_handle_and_its_display(void **state)
{
    (void)state;
    EGLint value = 0;
    EGLSurface surface = pbuffer(2, 2);
    EGLContext context = start(surface);
    assert_true(eglDestroySurface(display, surface) && eglDestroyContext(display, context) &&
                eglTerminate(display));
    fill("live");
    assert_pixel(0, 0, "live");
    assert_fails(eglQueryString(display, EGL_VENDOR), EGL_NOT_INITIALIZED);
    assert_true(eglMakeCurrent(display, NULL, NULL, NULL) && eglInitialize(display, NULL, NULL));
    assert_null(glGetString(GL_RENDERER));
    assert_fails(eglMakeCurrent(display, NULL, NULL, context), EGL_BAD_CONTEXT);
    assert_fails(eglQuerySurface(display, surface, EGL_WIDTH, &value), EGL_BAD_SURFACE);
    assert_fails(eglGetConfigAttrib(display, &value, EGL_RED_SIZE, &value), EGL_BAD_CONFIG);
    assert_fails(eglInitialize(&value, NULL, NULL), EGL_BAD_DISPLAY);
    assert_int_equal(eglGetError(), EGL_SUCCESS);
}

typedef struct Binding {
    EGLSurface surface;
    EGLContext context;
    EGLint error;
} Binding;

static void *bind_and_leave(void *argument)
{
    Binding *binding = argument;
    if (eglMakeCurrent(display, binding->surface, binding->surface, binding->context))
        fill("left");
    binding->error = eglGetError();
    return NULL;
}

static EGLint bind_in_a_thread(EGLSurface surface, EGLContext context)
{
    Binding binding = {surface, context, 0};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, bind_and_leave, &binding), 0);
    pthread_join(thread, NULL);
    return binding.error;
}

static void one_thread_at_a_time_has_a_context_or_a_surface(void **state)
{
    (void)state;
    EGLSurface surface = pbuffer(1, 1);
    EGLContext context = start(surface);
    EGLContext other = eglCreateContext(display, config, context, NULL);
    assert_int_equal(bind_in_a_thread(pbuffer(1, 1), context), EGL_BAD_ACCESS);
    assert_int_equal(bind_in_a_thread(surface, other), EGL_BAD_ACCESS);
    assert_true(eglReleaseThread());
    assert_int_equal(bind_in_a_thread(surface, other), EGL_SUCCESS);
    assert_true(eglMakeCurrent(display, surface, surface, context));
    assert_pixel(0, 0, "left");
}

static void osmesa_and_egl_take_turns_and_find_the_same_calls(void **state)
{
    (void)state;
    EGLSurface surface = pbuffer(1, 1);
    EGLContext context = start(surface);
    fill("egl.");
    char pixel[5] = "";
    OSMesaContext other = OSMesaCreateContext(OSMESA_RGBA, NULL);
    assert_true(OSMesaMakeCurrent(other, pixel, GL_UNSIGNED_BYTE, 1, 1));
    assert_null(eglGetCurrentContext());
    assert_true(eglReleaseThread());
    assert_true(eglGetProcAddress("glClear") == (OSMESAproc)glClear);
    fill("mesa");
    assert_true(eglMakeCurrent(display, surface, surface, context));
    assert_null(OSMesaGetCurrentContext());
    assert_true(OSMesaGetProcAddress("glClear") == (OSMESAproc)glClear);
    assert_string_equal(pixel, "mesa");
    assert_pixel(0, 0, "egl.");
    OSMesaDestroyContext(other);
}

static size_t bytes_in_use_after(int rounds)
{
    for (int round = 0; round < rounds; round++) {
        EGLSurface surface = pbuffer(8, 8);
        EGLContext context = start(surface);
        fill("rgba");
        assert_true(eglDestroyContext(display, context) && eglDestroySurface(display, surface) &&
                    eglReleaseThread());
    }
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

/* Under the sanitizer these figures are zero, and its own check of leaks takes over. */
static void a_thousand_contexts_leak_nothing(void **state)
{
    (void)state;
    const size_t before = bytes_in_use_after(20);
    assert_in_range(bytes_in_use_after(1000), 0, before + 16 * 1000); /* half a block a round */
}

#define egl_test(test) cmocka_unit_test_setup_teardown(test, open_device, close_device)

int main(void)
{
    unsetenv("DISPLAY");
    const struct CMUnitTest tests[] = {
        egl_test(each_platform_draws_and_none_opens_x11),
        egl_test(a_pbuffer_that_is_front_and_back_is_drawn_to_once),
        egl_test(configurations_have_what_is_asked_or_are_not_given),
        egl_test(a_context_moves_among_surfaces_and_none),
        egl_test(a_pbuffer_has_the_attributes_that_it_was_given),
        egl_test(only_versions_and_surfaces_that_fit_are_accepted),
        egl_test(what_is_current_outlives_its_handle_and_its_display),
        egl_test(one_thread_at_a_time_has_a_context_or_a_surface),
        egl_test(osmesa_and_egl_take_turns_and_find_the_same_calls),
        egl_test(a_thousand_contexts_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
