/* X11 as a platform. */
#ifndef ZSPAN_GL_WINDOW_X11_OUTLET_H
#define ZSPAN_GL_WINDOW_X11_OUTLET_H

#include "gl/window/platform.h"

extern const Platform x11_platform;

#endif
