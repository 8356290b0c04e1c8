/* EGL's configurations. An ID is a number plus one, and a handle is an ID. */
#ifndef ZSPAN_GL_WINDOW_EGL_CONFIG_H
#define ZSPAN_GL_WINDOW_EGL_CONFIG_H

#include "display.h"
#include "gl/window/config.h"

/* That of a context which was made without one, and may be used with any surface. */
enum { NO_CONFIG = CONFIG_COUNT | HAS_BACK };

/* Its number; -1, with the error set, if the handle is not one of ours. */
int require_config(EGLConfig handle);

#endif
