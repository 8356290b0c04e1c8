/* Each thread's EGL error, which every call sets. */
#ifndef ZSPAN_GL_WINDOW_EGL_ERROR_H
#define ZSPAN_GL_WINDOW_EGL_ERROR_H

#include "egl.h"

void egl_set_error(EGLint error);

/* Returns `condition`, having set the error if it is false and cleared it otherwise. */
static inline bool egl_require(bool condition, EGLint error)
{
    egl_set_error(condition ? EGL_SUCCESS : error);
    return condition;
}

/* EGL_BAD_ATTRIBUTE for that name. Returns false. */
bool refuse_attribute(EGLint name);

#endif
