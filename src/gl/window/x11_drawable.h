/* Surfaces for X windows, pixmaps and pbuffers, shown with MIT-SHM or else XPutImage. */
#ifndef ZSPAN_GL_WINDOW_X11_DRAWABLE_H
#define ZSPAN_GL_WINDOW_X11_DRAWABLE_H

#include "x11.h"

/* Each returns a new reference, or null. A pbuffer's size is that of the pixmap `id`. */
XDrawable *create_drawable(Display *display, XID id, DrawableKind kind, GLXFBConfig config,
                           GLXContext keeper);
XDrawable *find_drawable(const Display *display, XID id);

/* They live on for as long as they are current. */
void forget_drawable(const Display *display, XID id);
void forget_drawables_of(GLXContext keeper);

/* All zero if the drawable has gone. The round trip also waits for the last image to be taken. */
Extent ask_extent(const XDrawable *drawable);

/* Takes the size that the server now gives it. */
void follow_size(Surface *surface);

void swap_buffers(XDrawable *drawable);

#endif
