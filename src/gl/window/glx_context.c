/* GLX's contexts, and what it says of itself. It never needs the server's GLX extension. */
#include <stdlib.h>

#include "gl/procedure.h"
#include "gl/state/attribute_stack.h"
#include "glx_config.h"
#include "x11.h"
#include "x11_drawable.h"

struct __GLXcontextRec {
    Context *gl;
    GLXFBConfig config;
    Display *display;
    XDrawable *draw, *read; /* null unless it is current */
    atomic_int owners;      /* the program, and see set_drawables() */
};

static _Thread_local GLXContext current_glx;

GLXContext glXCreateNewContext(Display *dpy, GLXFBConfig config, int renderType,
                               GLXContext shareList, Bool direct)
{
    (void)direct;
    GLXContext context = config && renderType == GLX_RGBA_TYPE ? calloc(1, sizeof *context) : NULL;
    if (!context)
        return NULL;
    const Config buffers = config_of(config);
    context->gl = context_create(&buffers, shareList ? shareList->gl : NULL);
    context->config = config;
    context->display = dpy;
    atomic_init(&context->owners, 1);
    if (context->gl)
        return context;
    free(context);
    return NULL;
}

GLXContext glXCreateContext(Display *dpy, XVisualInfo *vis, GLXContext shareList, Bool direct)
{
    return glXCreateNewContext(dpy, config_of_visual(vis), GLX_RGBA_TYPE, shareList, direct);
}

static void release_context(GLXContext context)
{
    if (!context || atomic_fetch_sub(&context->owners, 1) != 1)
        return;
    context_destroy(context->gl);
    forget_drawables_of(context);
    free(context);
}

void glXDestroyContext(Display *dpy, GLXContext ctx)
{
    (void)dpy;
    release_context(ctx);
}

/* A window may be used without glXCreateWindow, and then takes the context's configuration. */
static XDrawable *drawable_for(Display *display, GLXDrawable id, GLXContext context)
{
    XDrawable *drawable = find_drawable(display, id);
    if (drawable && !drawable->keeper)
        return drawable;
    if (drawable && drawable->config == context->config) {
        drawable->keeper = context;
        return drawable;
    }
    object_release(drawable);
    return id ? create_drawable(display, id, DRAWABLE_WINDOW, context->config, context) : NULL;
}

/* Takes the references. A context is an owner of itself for as long as it has drawables. */
static void set_drawables(GLXContext context, XDrawable *draw, XDrawable *read)
{
    const bool had_drawables = context->draw != NULL;
    object_release(context->draw);
    object_release(context->read);
    context->draw = draw;
    context->read = read;
    if (draw && !had_drawables)
        atomic_fetch_add(&context->owners, 1);
    else if (!draw && had_drawables)
        release_context(context);
}

static void replace_current(GLXContext context)
{
    GLXContext old = current_glx;
    current_glx = context;
    if (old && old != context && !is_current_elsewhere(old->gl))
        set_drawables(old, NULL, NULL);
}

Bool glXMakeContextCurrent(Display *dpy, GLXDrawable draw, GLXDrawable read, GLXContext ctx)
{
    if (!ctx) {
        if (draw != None || read != None)
            return False;
        if (glXGetCurrentContext())
            context_make_current(NULL, NULL, NULL);
        replace_current(NULL);
        return True;
    }
    if (is_current_elsewhere(ctx->gl))
        return False;
    XDrawable *to = drawable_for(dpy, draw, ctx);
    XDrawable *from = drawable_for(dpy, read, ctx);
    /* Many programs make the same context current before every frame. */
    if (to && !(ctx->gl == current_context && to == ctx->draw))
        follow_size(&to->surface);
    if (!to || !from || !context_make_current(ctx->gl, &to->surface, &from->surface)) {
        object_release(to);
        object_release(from);
        return False;
    }
    ctx->display = dpy;
    set_drawables(ctx, to, from);
    replace_current(ctx);
    return True;
}

Bool glXMakeCurrent(Display *dpy, GLXDrawable drawable, GLXContext ctx)
{
    return glXMakeContextCurrent(dpy, drawable, drawable, ctx);
}

/* OSMesa may have taken its place. */
GLXContext glXGetCurrentContext(void)
{
    return current_glx && current_glx->gl == current_context ? current_glx : NULL;
}

Display *glXGetCurrentDisplay(void)
{
    return glXGetCurrentContext() ? current_glx->display : NULL;
}

GLXDrawable glXGetCurrentDrawable(void)
{
    return glXGetCurrentContext() ? current_glx->draw->id : None;
}

GLXDrawable glXGetCurrentReadDrawable(void)
{
    return glXGetCurrentContext() ? current_glx->read->id : None;
}

void glXSwapBuffers(Display *dpy, GLXDrawable drawable)
{
    XDrawable *found = find_drawable(dpy, drawable);
    if (!found)
        return;
    if (glXGetCurrentContext() && current_glx->draw == found) {
        if (found->surface.config.double_buffered)
            context_finish(current_context);
        else
            glFlush();
    }
    swap_buffers(found);
    object_release(found);
}

void glXCopyContext(Display *dpy, GLXContext src, GLXContext dst, unsigned long mask)
{
    (void)dpy;
    if (src && dst && !atomic_load(&dst->gl->owner))
        copy_attributes(src->gl, dst->gl, (GLbitfield)mask);
}

int glXQueryContext(Display *dpy, GLXContext ctx, int attribute, int *value)
{
    if (!ctx)
        return GLX_BAD_CONTEXT;
    if (attribute == GLX_FBCONFIG_ID || attribute == GLX_SCREEN)
        return glXGetFBConfigAttrib(dpy, ctx->config, attribute, value);
    if (attribute != GLX_RENDER_TYPE)
        return GLX_BAD_ATTRIBUTE;
    *value = GLX_RGBA_TYPE;
    return Success;
}

Bool glXIsDirect(Display *dpy, GLXContext ctx)
{
    (void)dpy;
    return ctx != NULL;
}

void glXWaitGL(void)
{
    glFinish();
}

void glXWaitX(void)
{
    if (glXGetCurrentContext() && current_glx->draw->display)
        follow_size(&current_glx->draw->surface);
}

Bool glXQueryExtension(Display *dpy, int *errorb, int *event)
{
    if (errorb)
        *errorb = 0;
    if (event)
        *event = 0;
    return dpy != NULL;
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
    case GLX_EXTENSIONS: return "GLX_ARB_get_proc_address GLX_ARB_multisample";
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
