/* The system's EGL declarations, which are also the list of what this folder exports. */
#ifndef ZSPAN_GL_WINDOW_EGL_EGL_H
#define ZSPAN_GL_WINDOW_EGL_EGL_H

#include "gl/window/client.h"

#define EGL_NO_X11
#define EGL_EGLEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <EGL/egl.h>
#include <EGL/eglext.h>
#pragma GCC visibility pop

#endif
