/* X windows and pixmaps, and when to ask the server about them.
 *
 * Events belong to the program, so only a round trip tells us that a window has changed or gone.
 * But the program itself can know of that only by a request that it made or an event that it read.
 * So we ask when its connection has had traffic, and otherwise once a frame. */
#include "outlet.h"

#include <stdlib.h>

#include "system/clock.h"
#include "transfer.h"

struct Outlet {
    Connection *connection;
    Destination destination;
    _Atomic uint32_t size; /* the width times 2^16, plus the height */
    bool is_showing;       /* the server may be reading a picture */
    double shown_at;       /* 0 once the next frame has begun */
    unsigned question;
    Outlet *next;
};

static Display *default_display;

static void open_once(void)
{
    const char *name = getenv("DISPLAY");
    default_display = name && *name && open_xlib() ? x11.XOpenDisplay(NULL) : NULL;
}

static void *open_default_display(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_once);
    return default_display;
}

static uint32_t plain_visual(void *display, int screen)
{
    VisualID visual = 0;
    if (open_xlib())
        list_visuals(display, screen < 0 ? DefaultScreen(display) : screen, &visual, 1);
    return (uint32_t)visual;
}

static Native describe(void *display, uintptr_t id)
{
    Connection *connection = id && id <= UINT32_MAX ? connect_to(display) : NULL;
    if (!connection)
        return (Native){0};
    xcb_connection_t *xcb = connection->xcb;
    const unsigned first = x11.xcb_get_geometry(xcb, (uint32_t)id).sequence;
    const unsigned second = x11.xcb_get_window_attributes(xcb, (uint32_t)id).sequence;
    xcb_get_geometry_reply_t *geometry = wait_for_reply(xcb, first);
    xcb_get_window_attributes_reply_t *window = wait_for_reply(xcb, second);
    Native native = {0};
    if (geometry)
        native = (Native){display,
                          id,
                          {geometry->width, geometry->height},
                          geometry->depth,
                          window ? window->visual : 0,
                          .is_window = window != NULL};
    for (int screen = 0; geometry && screen < ScreenCount(display); screen++)
        if (RootWindow(display, screen) == geometry->root)
            native.screen = screen;
    free(geometry);
    free(window);
    object_release(connection);
    return native;
}

/* Null if the display has been closed; it must be unlocked all the same. */
static xcb_connection_t *lock(const Outlet *outlet)
{
    pthread_mutex_lock(&outlet->connection->lock);
    return outlet->connection->xcb;
}

static void unlock(const Outlet *outlet)
{
    pthread_mutex_unlock(&outlet->connection->lock);
}

static Outlet *open_outlet(const Native *native)
{
    Connection *connection = connect_to(native->display);
    Outlet *outlet = connection ? calloc(1, sizeof *outlet) : NULL;
    if (!outlet) {
        object_release(connection);
        return NULL;
    }
    outlet->connection = connection;
    xcb_connection_t *xcb = lock(outlet);
    const Destination to = {(uint32_t)native->id, x11.xcb_generate_id(xcb), (uint8_t)native->depth};
    x11.xcb_discard_reply(xcb,
                          x11.xcb_create_gc_checked(xcb, to.gc, to.drawable, 0, NULL).sequence);
    outlet->destination = to;
    outlet->size = (uint32_t)native->extent.width << 16 | (uint32_t)native->extent.height;
    outlet->next = connection->outlets;
    connection->outlets = outlet;
    unlock(outlet);
    return outlet;
}

static void close_outlet(Outlet *outlet)
{
    xcb_connection_t *xcb = lock(outlet);
    if (xcb)
        x11.xcb_discard_reply(xcb, x11.xcb_free_gc_checked(xcb, outlet->destination.gc).sequence);
    Outlet **link = &outlet->connection->outlets;
    while (*link != outlet)
        link = &(*link)->next;
    *link = outlet->next;
    unlock(outlet);
    object_release(outlet->connection);
    free(outlet);
}

/* One round trip measures them all, and so also finds windows that went while they were idle. */
static void survey(Connection *connection)
{
    xcb_connection_t *xcb = connection->xcb;
    connection->requests_made = NextRequest(connection->display);
    connection->bytes_read = x11.xcb_total_read ? x11.xcb_total_read(xcb) : 0;
    for (Outlet *outlet = connection->outlets; outlet; outlet = outlet->next)
        outlet->question = x11.xcb_get_geometry(xcb, outlet->destination.drawable).sequence;
    for (Outlet *outlet = connection->outlets; outlet; outlet = outlet->next) {
        xcb_get_geometry_reply_t *reply = wait_for_reply(xcb, outlet->question);
        outlet->size = reply ? (uint32_t)reply->width << 16 | reply->height : 0;
        outlet->is_showing = false;
        /* Counted, not read back, so that an event which came with the replies is still news. */
        connection->bytes_read += sizeof(xReply);
        free(reply);
    }
}

static bool has_had_traffic(const Connection *connection)
{
    return NextRequest(connection->display) != connection->requests_made || !x11.xcb_total_read ||
           x11.xcb_total_read(connection->xcb) != connection->bytes_read;
}

/* A program that paused between frames may have heard of a change on another connection. One that
 * did not is left to draw while the server copies, and we ask at its next swap. */
static bool has_paused(const Outlet *outlet)
{
    return outlet->shown_at != 0 && seconds_now() - outlet->shown_at > 0.002;
}

static Extent measure(Outlet *outlet, Asking asking)
{
    if (asking != ASK_NEVER) {
        if (!lock(outlet))
            outlet->size = 0;
        else if (asking == ASK_NOW || (asking == ASK_IF_SHOWING && outlet->is_showing) ||
                 has_had_traffic(outlet->connection) || has_paused(outlet))
            survey(outlet->connection);
        outlet->shown_at = 0;
        unlock(outlet);
    }
    const uint32_t size = outlet->size;
    return (Extent){(int32_t)(size >> 16), (int32_t)(size & 0xffff)};
}

static void share(Outlet *outlet, Picture *picture)
{
    xcb_connection_t *xcb = lock(outlet);
    if (xcb && ImageByteOrder(outlet->connection->display) == MSBFirst)
        picture->format = ZS_PIXEL_ARGB;
    if (xcb)
        share_memory(xcb, picture);
    unlock(outlet);
}

static void stop_sharing(Outlet *outlet, const Picture *picture)
{
    unshare_memory(lock(outlet), picture);
    unlock(outlet);
}

static void put(Outlet *outlet, const Picture *picture)
{
    xcb_connection_t *xcb = lock(outlet);
    if (xcb)
        put_picture(xcb, outlet->destination, picture);
    outlet->is_showing = true;
    outlet->shown_at = seconds_now();
    unlock(outlet);
}

static void get(Outlet *outlet, const Picture *picture)
{
    xcb_connection_t *xcb = lock(outlet);
    if (xcb)
        get_picture(xcb, outlet->destination.drawable, picture);
    unlock(outlet);
}

const Platform x11_platform = {.open_default_display = open_default_display,
                               .plain_visual = plain_visual,
                               .describe = describe,
                               .open = open_outlet,
                               .close = close_outlet,
                               .measure = measure,
                               .share = share,
                               .unshare = stop_sharing,
                               .put = put,
                               .get = get};
