/* GLX's framebuffer configurations. Its numbers go on from screen to screen: the first on screen 1
 * is CONFIG_COUNT. */
#ifndef ZSPAN_GL_WINDOW_GLX_CONFIG_H
#define ZSPAN_GL_WINDOW_GLX_CONFIG_H

#include "gl/window/config.h"
#include "glx.h"

/* -1 if the handle is not one of ours. */
int glx_config_number(Display *display, GLXFBConfig handle);

#endif
