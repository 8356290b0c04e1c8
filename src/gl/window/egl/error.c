/* Each thread's EGL error, and the calls of EGL 1.5 that can only set it. */
#include "error.h"

#include "gl/debug.h"

static _Thread_local EGLint last_error = EGL_SUCCESS;

static const char *error_name(EGLint error)
{
    static const char *const names[] = {"SUCCESS",       "NOT_INITIALIZED",     "BAD_ACCESS",
                                        "BAD_ALLOC",     "BAD_ATTRIBUTE",       "BAD_CONFIG",
                                        "BAD_CONTEXT",   "BAD_CURRENT_SURFACE", "BAD_DISPLAY",
                                        "BAD_MATCH",     "BAD_NATIVE_PIXMAP",   "BAD_NATIVE_WINDOW",
                                        "BAD_PARAMETER", "BAD_SURFACE"};
    return error == EGL_BAD_DEVICE_EXT ? "BAD_DEVICE_EXT" : names[error - EGL_SUCCESS];
}

void egl_set_error(EGLint error)
{
    last_error = error;
    if (error != EGL_SUCCESS)
        debug_note("%s: EGL_%s", debug_call(), error_name(error));
}

bool refuse_attribute(EGLint name)
{
    last_error = EGL_BAD_ATTRIBUTE;
    debug_note("%s: EGL_BAD_ATTRIBUTE for 0x%x", debug_call(), (unsigned)name);
    return false;
}

EGLint eglGetError(void)
{
    const EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}

/* No type of sync or image is known, so no handle is one. Programs link to these all the same. */

EGLSync eglCreateSync(EGLDisplay dpy, EGLenum type, const EGLAttrib *attrib_list)
{
    (void)dpy, (void)type, (void)attrib_list;
    egl_set_error(EGL_BAD_PARAMETER);
    return EGL_NO_SYNC;
}

EGLBoolean eglDestroySync(EGLDisplay dpy, EGLSync sync)
{
    (void)dpy, (void)sync;
    return egl_require(false, EGL_BAD_PARAMETER);
}

EGLint eglClientWaitSync(EGLDisplay dpy, EGLSync sync, EGLint flags, EGLTime timeout)
{
    (void)dpy, (void)sync, (void)flags, (void)timeout;
    return egl_require(false, EGL_BAD_PARAMETER);
}

EGLBoolean eglWaitSync(EGLDisplay dpy, EGLSync sync, EGLint flags)
{
    (void)dpy, (void)sync, (void)flags;
    return egl_require(false, EGL_BAD_PARAMETER);
}

EGLBoolean eglGetSyncAttrib(EGLDisplay dpy, EGLSync sync, EGLint attribute, EGLAttrib *value)
{
    (void)dpy, (void)sync, (void)attribute, (void)value;
    return egl_require(false, EGL_BAD_PARAMETER);
}

EGLImage eglCreateImage(EGLDisplay dpy, EGLContext ctx, EGLenum target, EGLClientBuffer buffer,
                        const EGLAttrib *attrib_list)
{
    (void)dpy, (void)ctx, (void)target, (void)buffer, (void)attrib_list;
    egl_set_error(EGL_BAD_PARAMETER);
    return EGL_NO_IMAGE;
}

EGLBoolean eglDestroyImage(EGLDisplay dpy, EGLImage image)
{
    (void)dpy, (void)image;
    return egl_require(false, EGL_BAD_PARAMETER);
}
