/* Moves pictures to and from an X server, through shared memory where it can. */
#ifndef ZSPAN_GL_WINDOW_X11_TRANSFER_H
#define ZSPAN_GL_WINDOW_X11_TRANSFER_H

#include "connection.h"

typedef struct Destination {
    xcb_drawable_t drawable;
    xcb_gcontext_t gc;
    uint8_t depth;
} Destination;

/* Sets the picture's pixels and segment, unless the server cannot share memory. */
void share_memory(xcb_connection_t *xcb, Picture *picture);

/* `xcb` is null if the display has been closed. */
void unshare_memory(xcb_connection_t *xcb, const Picture *picture);

/* The server reads shared memory later, at the latest before its next reply. */
void put_picture(xcb_connection_t *xcb, Destination destination, const Picture *picture);

/* Leaves the picture as it is if the drawable has gone. */
void get_picture(xcb_connection_t *xcb, xcb_drawable_t drawable, const Picture *picture);

#endif
