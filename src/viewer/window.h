/* The window: SDL shows the viewer's screen, and reports what the user does. */
#ifndef ZSPAN_VIEWER_WINDOW_H
#define ZSPAN_VIEWER_WINDOW_H

#include "viewer.h"

typedef struct Window {
    struct SDL_Window *handle; /* null until it is opened */
    double given_scale;        /* of text and handles; 0 to follow the display */
    double desktop_density;    /* X's Xft.dpi; 0 if there is none */
    double pixels_per_unit;    /* of the positions in events */
    CanvasPoint pointer;       /* this and the next are as of the last event, not as of now */
    int32_t modifiers;
    bool needs_showing; /* the window system has lost the pixels */
} Window;

/* Fails, in words that point to `zspan render`, if there is no display. */
zs_status display_connect(zs_error *error);

/* For the end of the process. */
void display_disconnect(void);

/* Its `user` is `window`. */
Host window_host(Window *window);

/* At a size that suits the viewer and the display. */
zs_status window_open(Window *window, const Viewer *viewer, zs_error *error);

/* Tells the viewer of the window's size. */
void window_measure(Window *window, Viewer *viewer);

zs_status window_show(Window *window, const zs_image *screen, const char *title, zs_error *error);

/* Between two refreshes of the display. */
double window_refresh_seconds(const Window *window);

#endif
