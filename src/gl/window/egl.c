/* EGL for X windows, as other names for GLX: some OpenGL 1 programs, such as xscreensaver's, are
 * built for it. A display is a Display, a surface an XID, and the other handles are GLX's own. */
#include <stdlib.h>

#include "gl/procedure.h"
#include "glx_config.h"
#include "x11.h"

#pragma GCC visibility push(default)
#include <EGL/egl.h>
#include <EGL/eglext.h>
#pragma GCC visibility pop

enum { MAX_ATTRIBUTES = 64 };

static _Thread_local EGLint last_error = EGL_SUCCESS;

/* Every call ends in this, as every call sets the error. */
static EGLBoolean outcome(bool success, EGLint error)
{
    last_error = success ? EGL_SUCCESS : error;
    return success;
}

EGLint eglGetError(void)
{
    EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}

static Display *default_display;

static void open_default_display(void)
{
    default_display = XOpenDisplay(NULL);
}

EGLDisplay eglGetDisplay(EGLNativeDisplayType display_id)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!display_id)
        pthread_once(&once, open_default_display);
    outcome(true, EGL_SUCCESS);
    return display_id ? (EGLDisplay)display_id : default_display;
}

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native_display,
                                 const EGLAttrib *attrib_list)
{
    (void)attrib_list;
    return outcome(platform == EGL_PLATFORM_X11_KHR, EGL_BAD_PARAMETER)
               ? eglGetDisplay(native_display)
               : EGL_NO_DISPLAY;
}

EGLBoolean eglInitialize(EGLDisplay dpy, EGLint *major, EGLint *minor)
{
    return outcome(glXQueryVersion(dpy, major, minor), EGL_BAD_DISPLAY);
}

EGLBoolean eglTerminate(EGLDisplay dpy)
{
    return outcome(dpy != NULL, EGL_BAD_DISPLAY);
}

const char *eglQueryString(EGLDisplay dpy, EGLint name)
{
    const char *string = name == EGL_EXTENSIONS    ? ""
                         : name == EGL_CLIENT_APIS ? "OpenGL"
                         : name == EGL_VENDOR      ? glXGetClientString(dpy, GLX_VENDOR)
                         : name == EGL_VERSION     ? glXGetClientString(dpy, GLX_VERSION)
                                                   : NULL;
    outcome(string != NULL, EGL_BAD_PARAMETER);
    return string;
}

EGLBoolean eglBindAPI(EGLenum api)
{
    return outcome(api == EGL_OPENGL_API, EGL_BAD_PARAMETER);
}

EGLenum eglQueryAPI(void)
{
    return EGL_OPENGL_API;
}

/* None for an attribute that GLX does not have, or gives other values. */
static int glx_name(EGLint name)
{
    switch (name) {
    case EGL_BUFFER_SIZE: return GLX_BUFFER_SIZE;
    case EGL_RED_SIZE: return GLX_RED_SIZE;
    case EGL_GREEN_SIZE: return GLX_GREEN_SIZE;
    case EGL_BLUE_SIZE: return GLX_BLUE_SIZE;
    case EGL_ALPHA_SIZE: return GLX_ALPHA_SIZE;
    case EGL_DEPTH_SIZE: return GLX_DEPTH_SIZE;
    case EGL_STENCIL_SIZE: return GLX_STENCIL_SIZE;
    case EGL_SAMPLE_BUFFERS: return GLX_SAMPLE_BUFFERS;
    case EGL_SAMPLES: return GLX_SAMPLES;
    case EGL_LEVEL: return GLX_LEVEL;
    case EGL_CONFIG_ID: return GLX_FBCONFIG_ID;
    case EGL_NATIVE_VISUAL_ID: return GLX_VISUAL_ID;
    case EGL_NATIVE_RENDERABLE: return GLX_X_RENDERABLE;
    default: return None;
    }
}

/* The attributes that all configurations share; -1 for any other. */
static EGLint common_value(EGLint name)
{
    switch (name) {
    case EGL_SURFACE_TYPE: return EGL_WINDOW_BIT;
    case EGL_RENDERABLE_TYPE: return EGL_OPENGL_BIT;
    case EGL_COLOR_BUFFER_TYPE: return EGL_RGB_BUFFER;
    case EGL_NATIVE_VISUAL_TYPE: return TrueColor;
    case EGL_CONFIG_CAVEAT:
    case EGL_TRANSPARENT_TYPE: return EGL_NONE;
    default: return name >= EGL_BUFFER_SIZE && name <= EGL_CONFORMANT ? 0 : -1;
    }
}

EGLBoolean eglGetConfigAttrib(EGLDisplay dpy, EGLConfig config, EGLint attribute, EGLint *value)
{
    if (!outcome(dpy != NULL, EGL_BAD_DISPLAY) || !outcome(config != NULL, EGL_BAD_CONFIG))
        return EGL_FALSE;
    if (glx_name(attribute) != None)
        return glXGetFBConfigAttrib(dpy, config, glx_name(attribute), value) == Success;
    if (common_value(attribute) >= 0)
        *value = common_value(attribute);
    return outcome(common_value(attribute) >= 0, EGL_BAD_ATTRIBUTE);
}

/* Programs ask for other APIs alongside OpenGL to see what there is, so only sizes count. */
EGLBoolean eglChooseConfig(EGLDisplay dpy, const EGLint *attrib_list, EGLConfig *configs,
                           EGLint config_size, EGLint *num_config)
{
    if (!outcome(dpy != NULL, EGL_BAD_DISPLAY) || !outcome(num_config != NULL, EGL_BAD_PARAMETER))
        return EGL_FALSE;
    int wanted[2 * MAX_ATTRIBUTES + 1] = {GLX_DOUBLEBUFFER, True};
    size_t length = 2;
    for (const EGLint *next = attrib_list; next && *next != EGL_NONE; next += 2) {
        if (glx_name(next[0]) != None && length < 2 * MAX_ATTRIBUTES) {
            wanted[length++] = glx_name(next[0]);
            wanted[length++] = next[1];
        }
    }
    int count = 0;
    GLXFBConfig *found = glXChooseFBConfig(dpy, DefaultScreen((Display *)dpy), wanted, &count);
    *num_config = 0;
    for (int i = 0; i < count && (!configs || *num_config < config_size); i++) {
        if (config_of(found[i]).accumulation)
            continue;
        if (configs)
            configs[*num_config] = found[i];
        ++*num_config;
    }
    free(found);
    return EGL_TRUE;
}

EGLBoolean eglGetConfigs(EGLDisplay dpy, EGLConfig *configs, EGLint config_size, EGLint *num_config)
{
    return eglChooseConfig(dpy, NULL, configs, config_size, num_config);
}

EGLSurface eglCreateWindowSurface(EGLDisplay dpy, EGLConfig config, EGLNativeWindowType win,
                                  const EGLint *attrib_list)
{
    (void)attrib_list;
    GLXWindow window = dpy ? glXCreateWindow(dpy, config, win, NULL) : None;
    outcome(window != None, EGL_BAD_NATIVE_WINDOW);
    return (EGLSurface)window;
}

EGLSurface eglCreatePlatformWindowSurface(EGLDisplay dpy, EGLConfig config, void *native_window,
                                          const EGLAttrib *attrib_list)
{
    (void)attrib_list;
    return eglCreateWindowSurface(dpy, config, native_window ? *(Window *)native_window : None,
                                  NULL);
}

EGLBoolean eglDestroySurface(EGLDisplay dpy, EGLSurface surface)
{
    glXDestroyWindow(dpy, (GLXWindow)surface);
    return outcome(surface != NULL, EGL_BAD_SURFACE);
}

EGLBoolean eglQuerySurface(EGLDisplay dpy, EGLSurface surface, EGLint attribute, EGLint *value)
{
    int name = attribute == EGL_WIDTH       ? GLX_WIDTH
               : attribute == EGL_HEIGHT    ? GLX_HEIGHT
               : attribute == EGL_CONFIG_ID ? GLX_FBCONFIG_ID
                                            : None;
    unsigned found = 0;
    glXQueryDrawable(dpy, (GLXDrawable)surface, name, &found);
    if (found)
        *value = (EGLint)found;
    return outcome(found != 0, name == None ? EGL_BAD_ATTRIBUTE : EGL_BAD_SURFACE);
}

/* Any 1.x will do: xscreensaver gives up unless it gets "1.3", though it draws with 1.1. */
EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint *attrib_list)
{
    for (const EGLint *next = attrib_list; next && *next != EGL_NONE; next += 2)
        if (!outcome(next[0] != EGL_CONTEXT_MAJOR_VERSION || next[1] == 1, EGL_BAD_MATCH))
            return EGL_NO_CONTEXT;
    GLXContext context = glXCreateNewContext(dpy, config, GLX_RGBA_TYPE, share_context, True);
    outcome(context != NULL, config ? EGL_BAD_ALLOC : EGL_BAD_CONFIG);
    return context;
}

EGLBoolean eglDestroyContext(EGLDisplay dpy, EGLContext ctx)
{
    glXDestroyContext(dpy, ctx);
    return outcome(ctx != NULL, EGL_BAD_CONTEXT);
}

EGLBoolean eglMakeCurrent(EGLDisplay dpy, EGLSurface draw, EGLSurface read, EGLContext ctx)
{
    return outcome(dpy != NULL, EGL_BAD_DISPLAY) &&
           outcome(glXMakeContextCurrent(dpy, (GLXDrawable)draw, (GLXDrawable)read, ctx),
                   EGL_BAD_MATCH);
}

EGLContext eglGetCurrentContext(void)
{
    return glXGetCurrentContext();
}

EGLDisplay eglGetCurrentDisplay(void)
{
    return glXGetCurrentDisplay();
}

EGLSurface eglGetCurrentSurface(EGLint readdraw)
{
    return (EGLSurface)(readdraw == EGL_READ ? glXGetCurrentReadDrawable()
                                             : glXGetCurrentDrawable());
}

EGLBoolean eglSwapBuffers(EGLDisplay dpy, EGLSurface surface)
{
    glXSwapBuffers(dpy, (GLXDrawable)surface);
    return outcome(surface != NULL, EGL_BAD_SURFACE);
}

/* The interval is clamped to the configuration's range, which is 0 to 0. */
EGLBoolean eglSwapInterval(EGLDisplay dpy, EGLint interval)
{
    (void)interval;
    return outcome(dpy != NULL, EGL_BAD_DISPLAY);
}

EGLBoolean eglWaitGL(void)
{
    glXWaitGL();
    return outcome(true, EGL_SUCCESS);
}

EGLBoolean eglWaitClient(void)
{
    return eglWaitGL();
}

EGLBoolean eglReleaseThread(void)
{
    return outcome(glXMakeCurrent(NULL, None, NULL), EGL_BAD_ACCESS);
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *procname)
{
    return find_procedure(procname);
}
