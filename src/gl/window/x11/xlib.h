/* Xlib and XCB, which are opened when a program first speaks of X, so that others need neither. */
#ifndef ZSPAN_GL_WINDOW_X11_XLIB_H
#define ZSPAN_GL_WINDOW_X11_XLIB_H

#include <stdbool.h>

#include <X11/Xlibint.h>
#include <X11/Xutil.h>
#include <xcb/xcbext.h>

/* clang-format off */
#define XLIB_CALLS(CALL) \
    CALL(XAddExtension) CALL(XCreateGC) CALL(XCreatePixmap) CALL(XDrawString16) \
    CALL(XESetCloseDisplay) CALL(XESetErrorString) CALL(XFillRectangle) CALL(XFreeFontInfo) \
    CALL(XFreeGC) CALL(XFreePixmap) CALL(XGetImage) CALL(XGetVisualInfo) CALL(XInitExtension) \
    CALL(XOpenDisplay) CALL(XQueryFont) CALL(XSetForeground) CALL(XSync) CALL(XTextExtents16) \
    CALL(_XError)

#define XCB_CALLS(CALL) \
    CALL(xcb_create_gc_checked) CALL(xcb_discard_reply) CALL(xcb_flush) CALL(xcb_free_gc_checked) \
    CALL(xcb_generate_id) CALL(xcb_get_extension_data) CALL(xcb_get_geometry) CALL(xcb_get_image) \
    CALL(xcb_get_maximum_request_length) CALL(xcb_get_window_attributes) \
    CALL(xcb_put_image_checked) CALL(xcb_request_check) CALL(xcb_send_request) \
    CALL(xcb_wait_for_reply)
/* clang-format on */

#define X_POINTER(name) __typeof__(name) *(name);

typedef struct XCalls {
    XLIB_CALLS(X_POINTER)
    XCB_CALLS(X_POINTER)
    xcb_connection_t *(*XGetXCBConnection)(Display *display);
    uint64_t (*xcb_total_read)(xcb_connection_t *connection); /* null before libxcb 1.14 */
} XCalls;

/* Usable once open_xlib has returned true. */
extern XCalls x11;

bool open_xlib(void);

#endif
