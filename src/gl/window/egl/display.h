/* EGL's displays. */
#ifndef ZSPAN_GL_WINDOW_EGL_DISPLAY_H
#define ZSPAN_GL_WINDOW_EGL_DISPLAY_H

#include "error.h"

/* It is never freed, as EGL has no call after which its handle may not be used. */
typedef struct EglDisplay {
    EGLenum platform_name;
    const Platform *platform; /* null without a window system */
    void *native;
    int screen; /* -1 for the default one */
    _Atomic uint32_t visual;
    atomic_bool initialized;
    struct EglDisplay *next;
} EglDisplay;

/* Each gives null, with the error set, for a handle that is not such a display. */
EglDisplay *require_any_display(EGLDisplay handle);
EglDisplay *require_display(EGLDisplay handle); /* an initialized one */

/* All zero if it is not a window, or not a pixmap, of this display. */
Native describe_native(const EglDisplay *display, uintptr_t id, bool is_window);

enum { MAX_ATTRIBUTE_LIST = 128 };

/* EGL 1.5's list as EGL 1.4's. False, with the error set, if it is too long. */
bool narrow_attributes(const EGLAttrib *wide, EGLint narrow[MAX_ATTRIBUTE_LIST]);

#endif
