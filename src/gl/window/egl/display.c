/* EGL's platforms, displays and one device, and what it says of itself. */
#include "display.h"

#include <stdlib.h>
#include <string.h>

#include "gl/debug.h"
#include "gl/procedure.h"

#if HAS_X11
#include "gl/window/x11/outlet.h"
static const Platform *const x11 = &x11_platform;
#define X11_EXTENSIONS " EGL_EXT_platform_x11 EGL_KHR_platform_x11"
#else
static const Platform *const x11 = NULL;
#define X11_EXTENSIONS ""
#endif

static char the_cpu; /* the device; only its address counts */
static _Atomic(EglDisplay *) displays;

static EGLDisplay display_for(EGLenum platform_name, void *native, int screen)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    EglDisplay *display = displays;
    while (display && (display->platform_name != platform_name || display->native != native ||
                       display->screen != screen))
        display = display->next;
    if (!display) {
        display = malloc(sizeof *display);
        if (display) {
            *display =
                (EglDisplay){platform_name, platform_name == EGL_PLATFORM_X11_KHR ? x11 : NULL,
                             native, screen, .next = displays};
            displays = display;
        }
    }
    pthread_mutex_unlock(&lock);
    egl_require(display != NULL, EGL_BAD_ALLOC);
    return display;
}

EglDisplay *require_any_display(EGLDisplay handle)
{
    EglDisplay *display = displays;
    while (display && display != handle)
        display = display->next;
    egl_require(display != NULL, EGL_BAD_DISPLAY);
    return display;
}

EglDisplay *require_display(EGLDisplay handle)
{
    EglDisplay *display = require_any_display(handle);
    return display && egl_require(display->initialized, EGL_NOT_INITIALIZED) ? display : NULL;
}

Native describe_native(const EglDisplay *display, uintptr_t id, bool is_window)
{
    const Native native =
        display->platform ? display->platform->describe(display->native, id) : (Native){0};
    return native.is_window == is_window ? native : (Native){0};
}

bool narrow_attributes(const EGLAttrib *wide, EGLint narrow[MAX_ATTRIBUTE_LIST])
{
    size_t count = 0;
    for (; wide && wide[count] != EGL_NONE; count += 2) {
        if (count + 2 >= MAX_ATTRIBUTE_LIST)
            return refuse_attribute((EGLint)wide[count]);
        narrow[count] = (EGLint)wide[count];
        narrow[count + 1] = (EGLint)wide[count + 1];
    }
    narrow[count] = EGL_NONE;
    return true;
}

/* The default is X where there is a server, unless Mesa's variable says otherwise. */
EGLDisplay eglGetDisplay(EGLNativeDisplayType display_id)
{
    const char *wish = getenv("EGL_PLATFORM");
    const bool headless = wish && (strcmp(wish, "surfaceless") == 0 || strcmp(wish, "device") == 0);
    void *native = (void *)display_id;
    if (native == &the_cpu)
        return display_for(EGL_PLATFORM_DEVICE_EXT, native, -1);
    if (!native && x11 && !headless)
        native = x11->open_default_display();
    return native ? display_for(EGL_PLATFORM_X11_KHR, native, -1)
                  : display_for(EGL_PLATFORM_SURFACELESS_MESA, NULL, -1);
}

static bool require_platform(EGLenum platform, const void *native)
{
    if (platform == EGL_PLATFORM_DEVICE_EXT)
        return egl_require(native == &the_cpu, EGL_BAD_PARAMETER);
    if (platform == EGL_PLATFORM_SURFACELESS_MESA)
        return egl_require(!native, EGL_BAD_PARAMETER);
    if (platform != EGL_PLATFORM_X11_KHR || !x11)
        debug_note("%s: zspan has no platform 0x%x", debug_call(), platform);
    return egl_require(platform == EGL_PLATFORM_X11_KHR && x11, EGL_BAD_PARAMETER);
}

EGLDisplay eglGetPlatformDisplayEXT(EGLenum platform, void *native_display,
                                    const EGLint *attrib_list)
{
    if (!require_platform(platform, native_display))
        return EGL_NO_DISPLAY;
    const bool is_x11 = platform == EGL_PLATFORM_X11_KHR;
    int screen = -1;
    for (const EGLint *next = attrib_list; next && next[0] != EGL_NONE; next += 2) {
        if (!is_x11 || next[0] != EGL_PLATFORM_X11_SCREEN_KHR || next[1] < 0) {
            refuse_attribute(next[0]);
            return EGL_NO_DISPLAY;
        }
        screen = next[1];
    }
    if (x11 && is_x11 && !native_display)
        native_display = x11->open_default_display();
    return display_for(platform, native_display, screen);
}

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native_display,
                                 const EGLAttrib *attrib_list)
{
    EGLint attributes[MAX_ATTRIBUTE_LIST];
    return narrow_attributes(attrib_list, attributes)
               ? eglGetPlatformDisplayEXT(platform, native_display, attributes)
               : EGL_NO_DISPLAY;
}

EGLBoolean eglInitialize(EGLDisplay dpy, EGLint *major, EGLint *minor)
{
    EglDisplay *display = require_any_display(dpy);
    if (!display)
        return EGL_FALSE;
    if (display->platform && display->native)
        display->visual = display->platform->plain_visual(display->native, display->screen);
    if (!egl_require(display->platform_name != EGL_PLATFORM_X11_KHR || display->visual,
                     EGL_NOT_INITIALIZED))
        return EGL_FALSE;
    display->initialized = true;
    if (major)
        *major = 1;
    if (minor)
        *minor = 4;
    return EGL_TRUE;
}

/* What is current lives on until it is released. */
EGLBoolean eglTerminate(EGLDisplay dpy)
{
    EglDisplay *display = require_any_display(dpy);
    if (!display)
        return EGL_FALSE;
    display->initialized = false;
    withdraw_handles(HANDLE_EGL_CONTEXT, display, NULL, NULL);
    withdraw_handles(HANDLE_EGL_SURFACE, display, NULL, NULL);
    return EGL_TRUE;
}

const char *eglQueryString(EGLDisplay dpy, EGLint name)
{
    egl_set_error(EGL_SUCCESS);
    if (dpy == EGL_NO_DISPLAY && name == EGL_EXTENSIONS)
        return "EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration "
               "EGL_EXT_device_query EGL_EXT_platform_base EGL_EXT_platform_device "
               "EGL_KHR_client_get_all_proc_addresses EGL_MESA_platform_surfaceless" X11_EXTENSIONS;
    if (!require_display(dpy))
        return NULL;
    switch (name) {
    case EGL_VENDOR: return "zspan";
    case EGL_VERSION: return "1.4 zspan " ZS_VERSION;
    case EGL_CLIENT_APIS: return "OpenGL";
    case EGL_EXTENSIONS:
        return "EGL_KHR_create_context EGL_KHR_get_all_proc_addresses EGL_KHR_no_config_context "
               "EGL_KHR_surfaceless_context EGL_MESA_configless_context";
    default: egl_set_error(EGL_BAD_PARAMETER); return NULL;
    }
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *procname)
{
    egl_set_error(EGL_SUCCESS);
    return find_procedure(procname);
}

EGLBoolean eglQueryDevicesEXT(EGLint max_devices, EGLDeviceEXT *devices, EGLint *num_devices)
{
    if (!egl_require(num_devices && (!devices || max_devices > 0), EGL_BAD_PARAMETER))
        return EGL_FALSE;
    if (devices)
        devices[0] = &the_cpu;
    *num_devices = 1;
    return EGL_TRUE;
}

static bool require_device(EGLDeviceEXT handle)
{
    return egl_require(handle == &the_cpu, EGL_BAD_DEVICE_EXT);
}

const char *eglQueryDeviceStringEXT(EGLDeviceEXT device, EGLint name)
{
    return require_device(device) && egl_require(name == EGL_EXTENSIONS, EGL_BAD_PARAMETER)
               ? "EGL_MESA_device_software"
               : NULL;
}

EGLBoolean eglQueryDeviceAttribEXT(EGLDeviceEXT device, EGLint attribute, EGLAttrib *value)
{
    (void)value;
    return require_device(device) && refuse_attribute(attribute);
}

EGLBoolean eglQueryDisplayAttribEXT(EGLDisplay dpy, EGLint attribute, EGLAttrib *value)
{
    if (!require_display(dpy) || !egl_require(value != NULL, EGL_BAD_PARAMETER))
        return EGL_FALSE;
    if (attribute != EGL_DEVICE_EXT)
        return refuse_attribute(attribute);
    *value = (EGLAttrib)&the_cpu;
    return EGL_TRUE;
}
