/* What canvases and EGL ask of a native window system. They call it only through this table, so
 * the library builds without one. */
#ifndef ZSPAN_GL_WINDOW_PLATFORM_H
#define ZSPAN_GL_WINDOW_PLATFORM_H

#include <zspan/target.h>

typedef struct Extent {
    int32_t width, height;
} Extent;

/* A native window or pixmap. All zero if there is no such thing. */
typedef struct Native {
    void *display;
    uintptr_t id;
    Extent extent;
    uint32_t depth, visual; /* only a window has a visual */
    int screen;
    bool is_window;
} Native;

/* The way by which pictures reach a Native. */
typedef struct Outlet Outlet;

/* Four bytes a pixel, the top row first, with no gaps. */
typedef struct Picture {
    Extent extent;
    uint8_t *pixels;
    zs_pixel_format format;
    uint32_t segment; /* the server's name for the memory, if it shares it; otherwise 0 */
} Picture;

/* When to make a round trip, which learns the size and waits until pictures have been taken. */
typedef enum Asking {
    ASK_NEVER,
    ASK_IF_STALE,   /* if the program may know more than we do */
    ASK_IF_SHOWING, /* that, or if the server may still be reading a picture */
    ASK_NOW
} Asking;

typedef struct Platform {
    /* Null if there is no server, or no library to speak to it. */
    void *(*open_default_display)(void);
    /* A visual that shows our pixels, or 0. A negative screen is the default one. */
    uint32_t (*plain_visual)(void *display, int screen);
    Native (*describe)(void *display, uintptr_t id);
    Outlet *(*open)(const Native *native);
    void (*close)(Outlet *outlet);
    /* Zero once the Native has gone. */
    Extent (*measure)(Outlet *outlet, Asking asking);
    /* Sets the format, and the pixels too if memory can be shared. */
    void (*share)(Outlet *outlet, Picture *picture);
    void (*unshare)(Outlet *outlet, const Picture *picture);
    /* Neither fails, even if the Native has gone. */
    void (*put)(Outlet *outlet, const Picture *picture);
    void (*get)(Outlet *outlet, const Picture *picture);
} Platform;

static inline bool takes_our_pixels(const Native *native)
{
    return native->depth == 24 || native->depth == 32;
}

static inline size_t picture_bytes(const Picture *picture)
{
    return 4 * (size_t)picture->extent.width * (size_t)picture->extent.height;
}

#endif
