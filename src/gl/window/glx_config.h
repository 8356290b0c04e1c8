/* GLX's framebuffer configurations and visuals. */
#ifndef ZSPAN_GL_WINDOW_GLX_CONFIG_H
#define ZSPAN_GL_WINDOW_GLX_CONFIG_H

#include "x11.h"

Config config_of(GLXFBConfig handle);
int screen_of(GLXFBConfig handle);

/* The configuration that this visual was last chosen for, or else one with every buffer. Null for
 * a visual that cannot show our pixels. */
GLXFBConfig config_of_visual(const XVisualInfo *visual);

#endif
