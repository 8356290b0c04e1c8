/* GLX's contexts, and what it says of itself. It never needs the server's GLX extension. */
#include "config.h"
#include "drawable.h"
#include "gl/procedure.h"
#include "gl/state/attribute_stack.h"
#include "visual.h"

static _Thread_local Display *current_display;

/* A context belongs to no display, so it may outlive the one that it was made with. */
static Name named(GLXContext context)
{
    return (Name){HANDLE_GLX_CONTEXT, NULL, (uintptr_t)context};
}

/* A new reference. */
static Client *require_client(Request request, GLXContext context)
{
    Client *client = find_client(named(context));
    glx_require(request, client != NULL, OF_GLX + GLXBadContext, (uintptr_t)context);
    return client;
}

static GLXContext create(Request request, int config, GLXContext share_list)
{
    Client *share = share_list ? require_client(request, share_list) : NULL;
    if (share_list && !share)
        return NULL;
    const uintptr_t id = client_create(HANDLE_GLX_CONTEXT, NULL, config, share);
    object_release(share);
    glx_require(request, id != 0, BadAlloc, 0);
    return (GLXContext)id;
}

GLXContext glXCreateContext(Display *dpy, XVisualInfo *vis, GLXContext shareList, Bool direct)
{
    (void)direct;
    const Request request = {dpy, X_GLXCreateContext};
    const int config = config_of_info(dpy, vis);
    return glx_require(request, config >= 0, BadValue, vis ? vis->visualid : 0)
               ? create(request, config, shareList)
               : NULL;
}

static bool require_rgba(Request request, int type)
{
    return glx_require(request, type == GLX_RGBA_TYPE,
                       type == GLX_COLOR_INDEX_TYPE ? BadMatch : BadValue, (uintptr_t)type);
}

GLXContext glXCreateNewContext(Display *dpy, GLXFBConfig config, int renderType,
                               GLXContext shareList, Bool direct)
{
    (void)direct;
    const Request request = {dpy, X_GLXCreateNewContext};
    const int number = glx_config_number(dpy, config);
    return glx_require(request, number >= 0, OF_GLX + GLXBadFBConfig, 0) &&
                   require_rgba(request, renderType)
               ? create(request, number, shareList)
               : NULL;
}

static bool version_exists(int major, int minor)
{
    static const int last_minors[] = {-1, 5, 1, 3, 6};
    return major >= 0 && major < (int)LENGTH(last_minors) && minor >= 0 &&
           minor <= last_minors[major];
}

static bool require_attributes(Request request, const int *attributes)
{
    int major = 1;
    int minor = 0;
    int flags = 0;
    int profile = GLX_CONTEXT_CORE_PROFILE_BIT_ARB; /* which means nothing before 3.2 */
    int type = GLX_RGBA_TYPE;
    for (const int *next = attributes; next && next[0] != None; next += 2) {
        switch (next[0]) {
        case GLX_CONTEXT_MAJOR_VERSION_ARB: major = next[1]; break;
        case GLX_CONTEXT_MINOR_VERSION_ARB: minor = next[1]; break;
        case GLX_CONTEXT_FLAGS_ARB: flags = next[1]; break;
        case GLX_CONTEXT_PROFILE_MASK_ARB: profile = next[1]; break;
        case GLX_RENDER_TYPE: type = next[1]; break;
        case GLX_SCREEN: break;
        default: return glx_require(request, false, BadValue, (uintptr_t)next[0]);
        }
    }
    const bool forward = flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB;
    const bool core = profile == GLX_CONTEXT_CORE_PROFILE_BIT_ARB;
    flags &= ~(GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB | GLX_CONTEXT_DEBUG_BIT_ARB);
    return require_rgba(request, type) &&
           glx_require(request, flags == 0, BadValue, (uintptr_t)flags) &&
           glx_require(request, core || profile == GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB,
                       OF_GLX + GLXBadProfileARB, (uintptr_t)profile) &&
           glx_require(request, version_exists(major, minor) && (!forward || major >= 3), BadMatch,
                       0) &&
           glx_require(
               request,
               grants_version(major, minor, forward || (core && has_profiles(major, minor))),
               OF_GLX + GLXBadFBConfig, 0);
}

GLXContext glXCreateContextAttribsARB(Display *dpy, GLXFBConfig config, GLXContext share_context,
                                      Bool direct, const int *attrib_list)
{
    (void)direct;
    const Request request = {dpy, X_GLXCreateContextAttribsARB};
    const int number = glx_config_number(dpy, config);
    return glx_require(request, number >= 0, OF_GLX + GLXBadFBConfig, 0) &&
                   require_attributes(request, attrib_list)
               ? create(request, number, share_context)
               : NULL;
}

/* With no context left, there may be no later call in which to notice that a window has gone. */
static void tidy_up(const Display *display)
{
    forget_lost_windows(display);
    if (!any_handle(HANDLE_GLX_CONTEXT, NULL, NULL, NULL))
        forget_implicit_windows(display);
}

void glXDestroyContext(Display *dpy, GLXContext ctx)
{
    Client *client = ctx ? require_client((Request){dpy, X_GLXDestroyContext}, ctx) : NULL;
    if (!client)
        return;
    withdraw_handle(named(ctx));
    object_release(client);
    tidy_up(dpy);
}

static void release_current(void)
{
    const Client *client = current_client(HANDLE_GLX_CONTEXT);
    if (!client)
        return;
    canvas_extent(client->draw, ASK_IF_STALE); /* which notices if the window has gone */
    client_unbind();
    tidy_up(current_display);
}

static Bool make_current(Request request, GLXDrawable draw, GLXDrawable read, GLXContext context)
{
    if (!glx_require(request, !context == !draw && !context == !read, BadMatch, draw))
        return False;
    if (!context) {
        release_current();
        return True;
    }
    Client *client = require_client(request, context);
    Canvas *to = client ? canvas_to_bind(request, draw, client->config) : NULL;
    Canvas *from = to ? canvas_to_bind(request, read, client->config) : NULL;
    const bool bound =
        from && glx_require(request, client_bind(client, to, from), BadAccess, (uintptr_t)context);
    object_release(client);
    object_release(to);
    object_release(from);
    if (bound)
        current_display = request.display;
    forget_lost_windows(request.display);
    return bound;
}

Bool glXMakeContextCurrent(Display *dpy, GLXDrawable draw, GLXDrawable read, GLXContext ctx)
{
    return make_current((Request){dpy, X_GLXMakeContextCurrent}, draw, read, ctx);
}

/* Many programs leave their window named when they release a context. */
Bool glXMakeCurrent(Display *dpy, GLXDrawable drawable, GLXContext ctx)
{
    const GLXDrawable both = ctx ? drawable : None;
    return make_current((Request){dpy, X_GLXMakeCurrent}, both, both, ctx);
}

GLXContext glXGetCurrentContext(void)
{
    const Client *client = current_client(HANDLE_GLX_CONTEXT);
    return client ? (GLXContext)client->handle.name.id : NULL;
}

Display *glXGetCurrentDisplay(void)
{
    return current_client(HANDLE_GLX_CONTEXT) ? current_display : NULL;
}

GLXDrawable glXGetCurrentDrawable(void)
{
    const Client *client = current_client(HANDLE_GLX_CONTEXT);
    return client ? client->draw->handle.name.id : None;
}

GLXDrawable glXGetCurrentReadDrawable(void)
{
    const Client *client = current_client(HANDLE_GLX_CONTEXT);
    return client ? client->read->handle.name.id : None;
}

void glXCopyContext(Display *dpy, GLXContext src, GLXContext dst, unsigned long mask)
{
    const Request request = {dpy, X_GLXCopyContext};
    Client *from = require_client(request, src);
    Client *to = from ? require_client(request, dst) : NULL;
    if (to && glx_require(request, !atomic_load(&to->gl->owner), BadAccess, (uintptr_t)dst))
        copy_attributes(from->gl, to->gl, (GLbitfield)mask);
    object_release(from);
    object_release(to);
}

int glXQueryContext(Display *dpy, GLXContext ctx, int attribute, int *value)
{
    Client *client = require_client((Request){dpy, X_GLXQueryContext}, ctx);
    if (!client)
        return GLX_BAD_CONTEXT;
    const int config = client->config;
    object_release(client);
    switch (attribute) {
    case GLX_FBCONFIG_ID: *value = config % CONFIG_COUNT + 1; return Success;
    case GLX_SCREEN: *value = config / CONFIG_COUNT; return Success;
    case GLX_RENDER_TYPE: *value = GLX_RGBA_TYPE; return Success;
    default: return GLX_BAD_ATTRIBUTE;
    }
}

Bool glXIsDirect(Display *dpy, GLXContext ctx)
{
    Client *client = require_client((Request){dpy, X_GLXIsDirect}, ctx);
    const bool exists = client != NULL;
    object_release(client);
    return exists;
}

void glXWaitGL(void)
{
    glFinish();
}

void glXWaitX(void)
{
    const Client *client = current_client(HANDLE_GLX_CONTEXT);
    if (client)
        canvas_catch_up(client->draw);
}

Bool glXQueryVersion(Display *dpy, int *maj, int *min)
{
    if (maj)
        *maj = 1;
    if (min)
        *min = 4;
    return dpy != NULL;
}

const char *glXGetClientString(Display *dpy, int name)
{
    (void)dpy;
    switch (name) {
    case GLX_VENDOR: return "zspan";
    case GLX_VERSION: return "1.4 zspan " ZS_VERSION;
    case GLX_EXTENSIONS:
        return "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address "
               "GLX_ARB_multisample GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating "
               "GLX_MESA_swap_control GLX_SGI_swap_control";
    default: return NULL;
    }
}

const char *glXQueryServerString(Display *dpy, int screen, int name)
{
    (void)screen;
    return glXGetClientString(dpy, name);
}

const char *glXQueryExtensionsString(Display *dpy, int screen)
{
    return glXQueryServerString(dpy, screen, GLX_EXTENSIONS);
}

__GLXextFuncPtr glXGetProcAddress(const GLubyte *procname)
{
    return find_procedure((const char *)procname);
}

__GLXextFuncPtr glXGetProcAddressARB(const GLubyte *procname)
{
    return find_procedure((const char *)procname);
}
