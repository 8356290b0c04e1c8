/* A canvas is what GLX calls a drawable and EGL a surface: a Surface, the memory of its colour
 * buffers, and the native window or pixmap, if any, that shows them. */
#ifndef ZSPAN_GL_WINDOW_CANVAS_H
#define ZSPAN_GL_WINDOW_CANVAS_H

#include "gl/surface.h"
#include "handle.h"
#include "platform.h"

typedef enum CanvasKind { CANVAS_WINDOW, CANVAS_PIXMAP, CANVAS_PBUFFER } CanvasKind;

typedef struct CanvasDesc {
    CanvasKind kind;
    int config;
    bool one_buffer;          /* GL_FRONT and GL_BACK are the same memory */
    const Platform *platform; /* null for a pbuffer */
    Native native;            /* of which a pbuffer has only the extent; that may be zero */
    bool largest;             /* a pbuffer is made smaller rather than not at all */
    bool guessed;             /* the configuration, as no context has been bound yet */
    bool implicit;            /* GLX met the window in glXMakeCurrent, and was never told of it */
} CanvasDesc;

typedef struct Canvas {
    Handle handle;
    Surface surface;
    CanvasDesc desc;
    Outlet *outlet;
    pthread_mutex_t lock; /* of the next three */
    Picture front;
    Picture back;        /* all zero with one buffer */
    bool was_shown;      /* the front buffer, since the size was last asked */
    atomic_int bindings; /* how often it is a current context's draw or read canvas */
    /* What programs set only to read back. */
    atomic_uint event_mask, swap_interval;
    atomic_bool may_discard;
} Canvas;

/* Null if memory ran out. */
Canvas *canvas_create(const CanvasDesc *desc);

/* The size that the program should be told: zero once the window has gone. */
Extent canvas_extent(const Canvas *canvas, Asking asking);
bool has_lost_window(const Canvas *canvas, Asking asking);

/* Gives the buffers the window's size. */
void canvas_follow(Canvas *canvas, Asking asking);

/* Takes in what the window system has done: a window's size, or a pixmap's pixels. */
void canvas_catch_up(Canvas *canvas);

/* Ends a frame. The back buffer keeps its content. False if the window has gone. */
bool canvas_swap(Canvas *canvas);

/* Copies the colour to a pixmap of the same size. False if memory ran out. */
bool canvas_copy(Canvas *canvas, const Platform *platform, const Native *pixmap);

/* Withdraws GLX's drawables whose windows are known to have gone. */
void forget_lost_windows(const void *display);

/* Where this thread's context draws by default, or null. */
Surface *current_surface(void);

#endif
