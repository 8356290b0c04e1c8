/* Meets displays, and learns when they close. */
#include "connection.h"

#include <stdio.h>
#include <stdlib.h>

static const char *const error_names[] = {
    "GLXBadContext",       "GLXBadContextState", "GLXBadDrawable",
    "GLXBadPixmap",        "GLXBadContextTag",   "GLXBadCurrentWindow",
    "GLXBadRenderRequest", "GLXBadLargeRequest", "GLXUnsupportedPrivateRequest",
    "GLXBadFBConfig",      "GLXBadPbuffer",      "GLXBadCurrentDrawable",
    "GLXBadWindow",        "GLXBadProfileARB"};

const char *glx_error_name(int number)
{
    return error_names[number];
}

/* A server gives out its codes from below, so the last ones are free. */
enum { SPARE_OPCODE = 255, SPARE_ERRORS = 256 - LENGTH(error_names) };

static char *name_spare_error(Display *display, int code, XExtCodes *codes, char *text, int size)
{
    (void)display;
    (void)codes;
    if (code >= SPARE_ERRORS && code < 256 && size > 0)
        (void)snprintf(text, (size_t)size, "%s", glx_error_name(code - SPARE_ERRORS));
    return text;
}

/* The next display may get the same address, and its windows the same IDs. */
static int forget_display(Display *display, XExtCodes *codes)
{
    (void)codes;
    const Name name = {HANDLE_X_CONNECTION, display, 0};
    Connection *connection = find_handle(name);
    pthread_mutex_lock(&connection->lock);
    connection->xcb = NULL;
    pthread_mutex_unlock(&connection->lock);
    withdraw_handles(HANDLE_GLX_DRAWABLE, display, NULL, NULL);
    withdraw_handle(name);
    object_release(connection);
    return 0;
}

static void destroy_connection(Object *object)
{
    pthread_mutex_destroy(&((Connection *)object)->lock);
}

static Connection *create_connection(Display *display)
{
    const XExtCodes *served = x11.XInitExtension(display, "GLX");
    const XExtCodes *codes = served ? served : x11.XAddExtension(display);
    Connection *connection = codes ? object_create(sizeof *connection, destroy_connection) : NULL;
    if (!connection)
        return NULL;
    pthread_mutex_init(&connection->lock, NULL);
    connection->display = display;
    connection->xcb = x11.XGetXCBConnection(display);
    connection->codes =
        served ? *served : (XExtCodes){.major_opcode = SPARE_OPCODE, .first_error = SPARE_ERRORS};
    if (!served)
        x11.XESetErrorString(display, codes->extension, name_spare_error);
    publish_handle(&connection->handle, (Name){HANDLE_X_CONNECTION, display, 0});
    x11.XESetCloseDisplay(display, codes->extension, forget_display);
    return connection;
}

Connection *connect_to(Display *display)
{
    static pthread_mutex_t creating = PTHREAD_MUTEX_INITIALIZER;
    const Name name = {HANDLE_X_CONNECTION, display, 0};
    Connection *connection = find_handle(name);
    if (connection || !display || !open_xlib())
        return connection;
    pthread_mutex_lock(&creating);
    connection = find_handle(name);
    if (!connection)
        connection = create_connection(display);
    pthread_mutex_unlock(&creating);
    return connection;
}

void *wait_for_reply(xcb_connection_t *xcb, unsigned sequence)
{
    xcb_generic_error_t *error = NULL;
    void *reply = x11.xcb_wait_for_reply(xcb, sequence, &error);
    free(error);
    return reply;
}

bool shows_our_pixels(const Visual *visual)
{
    return visual->class == TrueColor && visual->red_mask == 0xff0000 &&
           visual->green_mask == 0xff00 && visual->blue_mask == 0xff;
}

int list_visuals(Display *display, int screen, VisualID *visuals, int capacity)
{
    if (!display || screen < 0 || screen >= ScreenCount(display))
        return 0;
    const Screen *described = ScreenOfDisplay(display, screen);
    int count = 0;
    if (shows_our_pixels(described->root_visual))
        visuals[count++] = described->root_visual->visualid;
    for (int i = 0; i < described->ndepths; i++) {
        const Depth *depth = &described->depths[i];
        for (int j = 0; depth->depth == 24 && j < depth->nvisuals && count < capacity; j++)
            if (&depth->visuals[j] != described->root_visual &&
                shows_our_pixels(&depth->visuals[j]))
                visuals[count++] = depth->visuals[j].visualid;
    }
    return count;
}
