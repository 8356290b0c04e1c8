/* What the files that speak to an X server share. */
#ifndef ZSPAN_GL_WINDOW_X11_H
#define ZSPAN_GL_WINDOW_X11_H

#include "gl/context.h"

#define GLX_GLXEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <GL/glx.h>
#pragma GCC visibility pop

#include <X11/extensions/XShm.h>

typedef enum DrawableKind { DRAWABLE_WINDOW, DRAWABLE_PIXMAP, DRAWABLE_PBUFFER } DrawableKind;

/* The memory of both colour buffers. The server reads the front one. */
typedef struct Frames {
    XImage image;
    XShmSegmentInfo segment; /* shmaddr is null without shared memory */
    char *back;
} Frames;

typedef struct XDrawable {
    Object object;
    Surface surface;
    Display *display; /* null once it has been closed */
    XID id;
    DrawableKind kind;
    GLXFBConfig config;
    GC gc;
    Frames frames;
    unsigned long event_mask;
    /* X does not say when a window goes, so one that GLX was never told of is kept for as long as
     * the last context that used it. Null for the others. */
    GLXContext keeper;
    struct XDrawable *next;
} XDrawable;

typedef struct Extent {
    int width, height, depth;
} Extent;

#endif
