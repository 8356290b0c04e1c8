/* What we keep for each of the program's connections to an X server.
 *
 * Our own requests go through XCB, whose errors come back to us and never to the program's
 * handler, which by default would end it. */
#ifndef ZSPAN_GL_WINDOW_X11_CONNECTION_H
#define ZSPAN_GL_WINDOW_X11_CONNECTION_H

#include "gl/window/handle.h"
#include "gl/window/platform.h"
#include "xlib.h"

typedef struct Connection {
    Handle handle;
    Display *display;
    XExtCodes codes;       /* GLX's; made up if the server lacks it */
    pthread_mutex_t lock;  /* of the rest, and of its outlets */
    xcb_connection_t *xcb; /* null once the display has been closed */
    Outlet *outlets;
    /* How far the program's traffic had come when its windows were last measured. */
    uint64_t requests_made, bytes_read;
} Connection;

/* A new reference. Null without the libraries, or memory. */
Connection *connect_to(Display *display);

/* From its number within the extension. */
const char *glx_error_name(int number);

/* To be freed. Null if the request failed. */
void *wait_for_reply(xcb_connection_t *xcb, unsigned sequence);

bool shows_our_pixels(const Visual *visual);

/* The visuals of a screen that do: the default one first. Stores at most
 * `capacity`, and returns how many it stored. */
int list_visuals(Display *display, int screen, VisualID *visuals, int capacity);

#endif
