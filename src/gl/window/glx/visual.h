/* Which X visual stands for which configuration. */
#ifndef ZSPAN_GL_WINDOW_GLX_VISUAL_H
#define ZSPAN_GL_WINDOW_GLX_VISUAL_H

#include "glx.h"

bool has_visuals(Display *display, int screen);

/* 0 if the configuration's screen has none. */
VisualID visual_of(Display *display, int config);

/* For the program to free, or null. */
XVisualInfo *info_of_config(Display *display, int config);

/* -1 for a visual that cannot show our pixels. `info` may be null. */
int config_of_info(Display *display, const XVisualInfo *info);

int config_of_window(const Native *window);

/* `config`, with any more buffers that the program chose the window's visual for. */
int widened_for_window(int config, const Native *window);

#endif
