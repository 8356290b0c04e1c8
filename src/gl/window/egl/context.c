/* EGL's contexts, which are all for desktop OpenGL. */
#include "config.h"
#include "gl/debug.h"
#include "surface.h"

static Name named(EGLDisplay display, EGLContext context)
{
    return (Name){HANDLE_EGL_CONTEXT, display, (uintptr_t)context};
}

/* A new reference. */
static Client *require_client(EGLDisplay display, EGLContext context)
{
    if (!require_display(display))
        return NULL;
    Client *client = find_client(named(display, context));
    egl_require(client != NULL, EGL_BAD_CONTEXT);
    return client;
}

EGLBoolean eglBindAPI(EGLenum api)
{
    if (api == EGL_OPENGL_ES_API)
        debug_note("eglBindAPI: zspan has no OpenGL ES");
    return egl_require(api == EGL_OPENGL_API, EGL_BAD_PARAMETER);
}

/* The only API is bound from the start. */
EGLenum eglQueryAPI(void)
{
    egl_set_error(EGL_SUCCESS);
    return EGL_OPENGL_API;
}

static bool require_attributes(const EGLint *attributes)
{
    enum {
        FORWARD = EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR,
        ROBUST = EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR,
        KNOWN_FLAGS = FORWARD | ROBUST | EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR
    };
    EGLint major = 1;
    EGLint minor = 0;
    EGLint flags = 0;
    EGLint profile = EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT; /* which means nothing before 3.2 */
    for (const EGLint *next = attributes; next && next[0] != EGL_NONE; next += 2) {
        switch (next[0]) {
        case EGL_CONTEXT_MAJOR_VERSION: major = next[1]; break;
        case EGL_CONTEXT_MINOR_VERSION: minor = next[1]; break;
        case EGL_CONTEXT_OPENGL_PROFILE_MASK: profile = next[1]; break;
        case EGL_CONTEXT_FLAGS_KHR: flags |= next[1]; break;
        case EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE: flags |= next[1] ? FORWARD : 0; break;
        case EGL_CONTEXT_OPENGL_ROBUST_ACCESS: flags |= next[1] ? ROBUST : 0; break;
        case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY:
            flags |= next[1] != EGL_NO_RESET_NOTIFICATION ? ROBUST : 0;
            break;
        case EGL_CONTEXT_OPENGL_DEBUG: break;
        default: return refuse_attribute(next[0]);
        }
    }
    if (flags & ~KNOWN_FLAGS)
        return refuse_attribute(EGL_CONTEXT_FLAGS_KHR);
    const bool core =
        has_profiles(major, minor) && profile != EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT;
    return egl_require(grants_version(major, minor, core || flags & FORWARD) && !(flags & ROBUST),
                       EGL_BAD_MATCH);
}

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint *attrib_list)
{
    if (!require_display(dpy))
        return EGL_NO_CONTEXT;
    const int number = config == EGL_NO_CONFIG_KHR ? NO_CONFIG : require_config(config);
    if (number < 0 || !require_attributes(attrib_list))
        return EGL_NO_CONTEXT;
    Client *share = share_context ? require_client(dpy, share_context) : NULL;
    if (share_context && !share)
        return EGL_NO_CONTEXT;
    const uintptr_t id = client_create(HANDLE_EGL_CONTEXT, dpy, number, share);
    object_release(share);
    egl_require(id != 0, EGL_BAD_ALLOC);
    return (EGLContext)id;
}

EGLBoolean eglDestroyContext(EGLDisplay dpy, EGLContext ctx)
{
    Client *client = require_client(dpy, ctx);
    if (!client)
        return EGL_FALSE;
    withdraw_handle(named(dpy, ctx));
    object_release(client);
    return EGL_TRUE;
}

static bool require_fit(const Client *client, const Canvas *canvas)
{
    return egl_require(client->config == NO_CONFIG || client->config == canvas->desc.config,
                       EGL_BAD_MATCH) &&
           egl_require(!is_bound_elsewhere(canvas), EGL_BAD_ACCESS) &&
           egl_require(!has_lost_window(canvas, ASK_IF_STALE), EGL_BAD_NATIVE_WINDOW);
}

static bool bind_surfaces(EGLDisplay display, Client *client, EGLSurface draw, EGLSurface read)
{
    Canvas *to = require_surface(display, draw);
    Canvas *from = to ? require_surface(display, read) : NULL;
    const bool bound = from && require_fit(client, to) && require_fit(client, from) &&
                       egl_require(client_bind(client, to, from), EGL_BAD_ACCESS);
    object_release(to);
    object_release(from);
    return bound;
}

EGLBoolean eglReleaseThread(void)
{
    if (current_client(HANDLE_EGL_CONTEXT))
        client_unbind();
    egl_set_error(EGL_SUCCESS);
    return EGL_TRUE;
}

/* A context can be released even from a display that has been terminated. */
EGLBoolean eglMakeCurrent(EGLDisplay dpy, EGLSurface draw, EGLSurface read, EGLContext ctx)
{
    if (!ctx && !draw && !read)
        return require_any_display(dpy) && eglReleaseThread();
    if (!require_display(dpy) || !egl_require(ctx && !draw == !read, EGL_BAD_MATCH))
        return EGL_FALSE;
    Client *client = require_client(dpy, ctx);
    const bool bound =
        client && (draw ? bind_surfaces(dpy, client, draw, read)
                        : egl_require(client_bind(client, NULL, NULL), EGL_BAD_ACCESS));
    object_release(client);
    return bound;
}

/* For the calls that need nothing else to succeed. */
static const Client *current(void)
{
    egl_set_error(EGL_SUCCESS);
    return current_client(HANDLE_EGL_CONTEXT);
}

EGLContext eglGetCurrentContext(void)
{
    const Client *client = current();
    return client ? (EGLContext)client->handle.name.id : EGL_NO_CONTEXT;
}

EGLDisplay eglGetCurrentDisplay(void)
{
    const Client *client = current();
    return client ? (EGLDisplay)(uintptr_t)client->handle.name.display : EGL_NO_DISPLAY;
}

EGLSurface eglGetCurrentSurface(EGLint readdraw)
{
    const Client *client = current();
    if (!egl_require(readdraw == EGL_DRAW || readdraw == EGL_READ, EGL_BAD_PARAMETER) || !client ||
        !client->draw)
        return EGL_NO_SURFACE;
    return (EGLSurface)(readdraw == EGL_DRAW ? client->draw : client->read)->handle.name.id;
}

static bool query(const Client *client, EGLint name, EGLint *value)
{
    switch (name) {
    case EGL_CONFIG_ID: *value = client->config == NO_CONFIG ? 0 : client->config + 1; return true;
    case EGL_CONTEXT_CLIENT_TYPE: *value = EGL_OPENGL_API; return true;
    case EGL_CONTEXT_CLIENT_VERSION: *value = 1; return true;
    case EGL_RENDER_BUFFER: {
        const Canvas *canvas = client->draw;
        *value = canvas ? render_buffer_of(canvas) : EGL_NONE;
        return true;
    }
    default: return refuse_attribute(name);
    }
}

EGLBoolean eglQueryContext(EGLDisplay dpy, EGLContext ctx, EGLint attribute, EGLint *value)
{
    Client *client = require_client(dpy, ctx);
    const bool done =
        client && egl_require(value != NULL, EGL_BAD_PARAMETER) && query(client, attribute, value);
    object_release(client);
    return done;
}

/* The interval is clamped to the configuration's range, which is 0 to 0. */
EGLBoolean eglSwapInterval(EGLDisplay dpy, EGLint interval)
{
    (void)interval;
    const Client *client = current();
    return require_display(dpy) &&
           egl_require(client && client->handle.name.display == dpy, EGL_BAD_CONTEXT) &&
           egl_require(client->draw != NULL, EGL_BAD_SURFACE);
}

static bool require_live_surface(const Client *client)
{
    return egl_require(!client->draw || !has_lost_window(client->draw, ASK_IF_STALE),
                       EGL_BAD_CURRENT_SURFACE);
}

EGLBoolean eglWaitClient(void)
{
    const Client *client = current();
    if (client)
        glFinish();
    return !client || require_live_surface(client);
}

EGLBoolean eglWaitGL(void)
{
    return eglWaitClient();
}

EGLBoolean eglWaitNative(EGLint engine)
{
    const Client *client = current();
    if (!egl_require(engine == EGL_CORE_NATIVE_ENGINE, EGL_BAD_PARAMETER))
        return EGL_FALSE;
    if (client && client->draw)
        canvas_catch_up(client->draw);
    return !client || require_live_surface(client);
}
