/* What the files that speak to an X server share. */
#ifndef ZSPAN_GL_X11_H
#define ZSPAN_GL_X11_H

#include "context.h"

#define GLX_GLXEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <GL/glx.h>
#pragma GCC visibility pop

#include <X11/extensions/XShm.h>

/* ---- glx_config.c ---- */

Config config_of(GLXFBConfig handle);
int screen_of(GLXFBConfig handle);

/* The configuration that this visual was last chosen for, or else one with every buffer. Null for
 * a visual that cannot show our pixels. */
GLXFBConfig config_of_visual(const XVisualInfo *visual);

/* ---- x11_drawable.c ---- */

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

/* Each returns a new reference, or null. A pbuffer's size is that of the pixmap `id`. */
XDrawable *create_drawable(Display *display, XID id, DrawableKind kind, GLXFBConfig config,
                           GLXContext keeper);
XDrawable *find_drawable(const Display *display, XID id);

/* They live on for as long as they are current. */
void forget_drawable(const Display *display, XID id);
void forget_drawables_of(GLXContext keeper);

typedef struct Extent {
    int width, height, depth;
} Extent;

/* All zero if the drawable has gone. The round trip also waits for the last image to be taken. */
Extent ask_extent(const XDrawable *drawable);

/* Takes the size that the server now gives it. */
void follow_size(Surface *surface);

void swap_buffers(XDrawable *drawable);

#endif
