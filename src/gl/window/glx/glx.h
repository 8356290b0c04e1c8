/* The system's GLX declarations, which are also the list of what this folder exports. */
#ifndef ZSPAN_GL_WINDOW_GLX_GLX_H
#define ZSPAN_GL_WINDOW_GLX_GLX_H

#include "gl/window/client.h"
#include "gl/window/x11/connection.h"

#define GLX_GLXEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <GL/glx.h>
#pragma GCC visibility pop

#endif
