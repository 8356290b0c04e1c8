/* GLX's windows, pixmaps and pbuffers. A GLXWindow has its X window's ID, as programs mix the two
 * up; the others have IDs of their own. */
#include "drawable.h"

#include "config.h"
#include "gl/window/x11/outlet.h"
#include "visual.h"

static Name named(const Display *display, XID id)
{
    return (Name){HANDLE_GLX_DRAWABLE, display, id};
}

static XID unused_id(Display *display)
{
    Connection *connection = connect_to(display);
    const XID id = connection ? x11.xcb_generate_id(connection->xcb) : None;
    object_release(connection);
    return id;
}

/* A new reference, or null. It takes the place of any other of that ID. */
static Canvas *create(Request request, const CanvasDesc *desc)
{
    const XID id = desc->kind == CANVAS_WINDOW ? desc->native.id : unused_id(request.display);
    Canvas *canvas = id ? canvas_create(desc) : NULL;
    glx_require(request, canvas != NULL, BadAlloc, id);
    if (!canvas)
        return NULL;
    Canvas *old = find_handle(named(request.display, id));
    if (old) {
        canvas->swap_interval = old->swap_interval;
        canvas->event_mask = old->event_mask;
        withdraw_handle(old->handle.name);
        object_release(old);
    }
    publish_handle(&canvas->handle, named(request.display, id));
    canvas_follow(canvas, ASK_NOW);
    forget_lost_windows(request.display);
    return canvas;
}

static XID announce(Request request, const CanvasDesc *desc)
{
    Canvas *canvas = create(request, desc);
    const XID id = canvas ? canvas->handle.name.id : None;
    object_release(canvas);
    return id;
}

static XID announce_native(Request request, CanvasKind kind, int config, XID id)
{
    const Native native = x11_platform.describe(request.display, id);
    const bool is_window = kind == CANVAS_WINDOW;
    return glx_require(request, config >= 0, OF_GLX + GLXBadFBConfig, 0) &&
                   glx_require(request, native.id && native.is_window == is_window,
                               is_window ? BadWindow : BadPixmap, id) &&
                   glx_require(request, takes_our_pixels(&native), BadMatch, id)
               ? announce(request,
                          &(CanvasDesc){kind, config, .platform = &x11_platform, .native = native})
               : None;
}

/* Another context's buffers are kept if they will do, or if it is using them. */
static bool will_serve(const Canvas *canvas, int config)
{
    const int has = canvas->desc.config;
    return !canvas->desc.implicit || is_bound_elsewhere(canvas) ||
           (!canvas->desc.guessed && config_widened(config, has) == has);
}

static Canvas *create_implicit(Request request, const Native *native, int config, bool guessed)
{
    const CanvasDesc desc = {
        CANVAS_WINDOW,      config,          .platform = &x11_platform, .native = *native,
        .guessed = guessed, .implicit = true};
    return glx_require(request, takes_our_pixels(native), BadMatch, native->id)
               ? create(request, &desc)
               : NULL;
}

/* A window may be used without glXCreateWindow, and then takes the context's configuration. */
Canvas *canvas_to_bind(Request request, GLXDrawable id, int config)
{
    Canvas *canvas = find_canvas(named(request.display, id));
    if (canvas && will_serve(canvas, config))
        return canvas;
    object_release(canvas);
    const Native native = x11_platform.describe(request.display, id);
    return glx_require(request, native.id != None, OF_GLX + GLXBadDrawable, id)
               ? create_implicit(request, &native, widened_for_window(config, &native), false)
               : NULL;
}

static bool is_implicit(const Handle *handle, const void *unused)
{
    (void)unused;
    const Canvas *canvas = (const Canvas *)handle;
    return canvas->desc.implicit && atomic_load(&canvas->bindings) == 0;
}

void forget_implicit_windows(const Display *display)
{
    withdraw_handles(HANDLE_GLX_DRAWABLE, display, is_implicit, NULL);
}

GLXWindow glXCreateWindow(Display *dpy, GLXFBConfig config, Window win, const int *attribList)
{
    (void)attribList;
    return announce_native((Request){dpy, X_GLXCreateWindow}, CANVAS_WINDOW,
                           glx_config_number(dpy, config), win);
}

GLXPixmap glXCreatePixmap(Display *dpy, GLXFBConfig config, Pixmap pixmap, const int *attribList)
{
    (void)attribList;
    return announce_native((Request){dpy, X_GLXCreatePixmap}, CANVAS_PIXMAP,
                           glx_config_number(dpy, config), pixmap);
}

GLXPixmap glXCreateGLXPixmap(Display *dpy, XVisualInfo *visual, Pixmap pixmap)
{
    const Request request = {dpy, X_GLXCreateGLXPixmap};
    const int config = config_of_info(dpy, visual);
    return glx_require(request, config >= 0, BadValue, 0)
               ? announce_native(request, CANVAS_PIXMAP, config, pixmap)
               : None;
}

GLXPbuffer glXCreatePbuffer(Display *dpy, GLXFBConfig config, const int *attribList)
{
    const Request request = {dpy, X_GLXCreatePbuffer};
    CanvasDesc desc = {CANVAS_PBUFFER, .config = glx_config_number(dpy, config)};
    Extent *extent = &desc.native.extent;
    for (const int *next = attribList; next && next[0] != None; next += 2) {
        extent->width = next[0] == GLX_PBUFFER_WIDTH ? next[1] : extent->width;
        extent->height = next[0] == GLX_PBUFFER_HEIGHT ? next[1] : extent->height;
        desc.largest = next[0] == GLX_LARGEST_PBUFFER ? next[1] : desc.largest;
    }
    return glx_require(request, desc.config >= 0, OF_GLX + GLXBadFBConfig, 0) &&
                   glx_require(request, extent->width >= 0 && extent->height >= 0, BadValue, 0)
               ? announce(request, &desc)
               : None;
}

/* A GLXWindow goes with its X window. */
static void destroy(Request request, XID id, CanvasKind kind, int error)
{
    Canvas *canvas = find_handle(named(request.display, id));
    const bool known = canvas && canvas->desc.kind == kind;
    const bool lost = known && has_lost_window(canvas, ASK_IF_STALE);
    object_release(canvas);
    if (known)
        withdraw_handle(named(request.display, id));
    glx_require(request, (known && !lost) || id == None, OF_GLX + error, id);
}

void glXDestroyWindow(Display *dpy, GLXWindow window)
{
    destroy((Request){dpy, X_GLXDestroyWindow}, window, CANVAS_WINDOW, GLXBadWindow);
}

void glXDestroyPixmap(Display *dpy, GLXPixmap pixmap)
{
    destroy((Request){dpy, X_GLXDestroyPixmap}, pixmap, CANVAS_PIXMAP, GLXBadPixmap);
}

void glXDestroyGLXPixmap(Display *dpy, GLXPixmap pixmap)
{
    destroy((Request){dpy, X_GLXDestroyGLXPixmap}, pixmap, CANVAS_PIXMAP, GLXBadPixmap);
}

void glXDestroyPbuffer(Display *dpy, GLXPbuffer pbuf)
{
    destroy((Request){dpy, X_GLXDestroyPbuffer}, pbuf, CANVAS_PBUFFER, GLXBadPbuffer);
}

/* A new reference. A window that no context has used yet has the configuration of its visual. */
static Canvas *require_canvas(Request request, GLXDrawable id)
{
    Canvas *canvas = find_canvas(named(request.display, id));
    if (canvas)
        return canvas;
    const Native native = x11_platform.describe(request.display, id);
    return glx_require(request, native.is_window, OF_GLX + GLXBadDrawable, id)
               ? create_implicit(request, &native, config_of_window(&native), true)
               : NULL;
}

void glXSwapBuffers(Display *dpy, GLXDrawable drawable)
{
    Canvas *canvas = find_canvas(named(dpy, drawable));
    if (canvas)
        canvas_swap(canvas);
    else
        glx_require((Request){dpy, X_GLXSwapBuffers},
                    x11_platform.describe(dpy, drawable).is_window, OF_GLX + GLXBadDrawable,
                    drawable);
    object_release(canvas);
}

void glXQueryDrawable(Display *dpy, GLXDrawable draw, int attribute, unsigned int *value)
{
    Canvas *canvas = require_canvas((Request){dpy, X_GLXGetDrawableAttributes}, draw);
    if (!canvas)
        return;
    switch (attribute) {
    case GLX_WIDTH: *value = (unsigned)canvas_extent(canvas, ASK_NOW).width; break;
    case GLX_HEIGHT: *value = (unsigned)canvas_extent(canvas, ASK_NOW).height; break;
    case GLX_FBCONFIG_ID: *value = (unsigned)canvas->desc.config % CONFIG_COUNT + 1; break;
    case GLX_SCREEN: *value = (unsigned)canvas->desc.config / CONFIG_COUNT; break;
    case GLX_PRESERVED_CONTENTS: *value = True; break;
    case GLX_LARGEST_PBUFFER: *value = canvas->desc.largest; break;
    case GLX_EVENT_MASK: *value = canvas->event_mask; break;
    case GLX_SWAP_INTERVAL_EXT: *value = canvas->swap_interval; break;
    case GLX_MAX_SWAP_INTERVAL_EXT: *value = INT32_MAX; break;
    default: *value = 0;
    }
    object_release(canvas);
}

/* The only event tells of a pbuffer's loss, which never happens here. */
void glXSelectEvent(Display *dpy, GLXDrawable drawable, unsigned long mask)
{
    Canvas *canvas = require_canvas((Request){dpy, X_GLXChangeDrawableAttributes}, drawable);
    if (canvas)
        canvas->event_mask = (unsigned)mask;
    object_release(canvas);
}

void glXGetSelectedEvent(Display *dpy, GLXDrawable drawable, unsigned long *mask)
{
    unsigned value = 0;
    glXQueryDrawable(dpy, drawable, GLX_EVENT_MASK, &value);
    *mask = value;
}

/* The core protocol has no vertical retrace to wait for, so an interval is only remembered. */
void glXSwapIntervalEXT(Display *dpy, GLXDrawable drawable, int interval)
{
    const Request request = {dpy, X_GLXVendorPrivate};
    Canvas *canvas = require_canvas(request, drawable);
    if (canvas && glx_require(request, interval >= 0, BadValue, (uintptr_t)interval))
        canvas->swap_interval = (unsigned)interval;
    object_release(canvas);
}

int glXSwapIntervalMESA(unsigned int interval)
{
    const Client *client = current_client(HANDLE_GLX_CONTEXT);
    if (!client)
        return GLX_BAD_CONTEXT;
    if (interval > INT32_MAX)
        return GLX_BAD_VALUE;
    client->draw->swap_interval = interval;
    return Success;
}

int glXSwapIntervalSGI(int interval)
{
    return interval > 0 ? glXSwapIntervalMESA((unsigned)interval) : GLX_BAD_VALUE;
}

int glXGetSwapIntervalMESA(void)
{
    const Client *client = current_client(HANDLE_GLX_CONTEXT);
    return client ? (int)client->draw->swap_interval : 0;
}
