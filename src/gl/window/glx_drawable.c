/* GLX's windows, pixmaps and pbuffers. Each goes by the ID of an X drawable. */
#include "glx_config.h"
#include "x11.h"
#include "x11_drawable.h"

static XID announce(Display *display, XID id, DrawableKind kind, GLXFBConfig config)
{
    XDrawable *drawable = config && id ? create_drawable(display, id, kind, config, NULL) : NULL;
    XID result = drawable ? id : None;
    object_release(drawable);
    return result;
}

GLXWindow glXCreateWindow(Display *dpy, GLXFBConfig config, Window win, const int *attribList)
{
    (void)attribList;
    return announce(dpy, win, DRAWABLE_WINDOW, config);
}

GLXPixmap glXCreatePixmap(Display *dpy, GLXFBConfig config, Pixmap pixmap, const int *attribList)
{
    (void)attribList;
    return announce(dpy, pixmap, DRAWABLE_PIXMAP, config);
}

GLXPixmap glXCreateGLXPixmap(Display *dpy, XVisualInfo *visual, Pixmap pixmap)
{
    return announce(dpy, pixmap, DRAWABLE_PIXMAP, config_of_visual(visual));
}

static int attribute_value(const int *attributes, int name)
{
    int value = 0;
    for (; attributes && attributes[0] != None; attributes += 2)
        value = attributes[0] == name ? attributes[1] : value;
    return value;
}

/* 0 for a side that cannot be had. */
static unsigned pbuffer_side(const int *attributes, int name)
{
    int side = attribute_value(attributes, name);
    if (side > MAX_VIEWPORT_SIZE)
        return attribute_value(attributes, GLX_LARGEST_PBUFFER) ? MAX_VIEWPORT_SIZE : 0;
    return side < 0 ? 0 : side == 0 ? 1 : (unsigned)side;
}

/* A pixmap of one bit a pixel gives it an ID and a size. */
GLXPbuffer glXCreatePbuffer(Display *dpy, GLXFBConfig config, const int *attribList)
{
    unsigned width = pbuffer_side(attribList, GLX_PBUFFER_WIDTH);
    unsigned height = pbuffer_side(attribList, GLX_PBUFFER_HEIGHT);
    if (!config || width == 0 || height == 0)
        return None;
    return announce(dpy, XCreatePixmap(dpy, RootWindow(dpy, screen_of(config)), width, height, 1),
                    DRAWABLE_PBUFFER, config);
}

void glXDestroyWindow(Display *dpy, GLXWindow window)
{
    forget_drawable(dpy, window);
}

void glXDestroyPixmap(Display *dpy, GLXPixmap pixmap)
{
    forget_drawable(dpy, pixmap);
}

void glXDestroyGLXPixmap(Display *dpy, GLXPixmap pixmap)
{
    forget_drawable(dpy, pixmap);
}

void glXDestroyPbuffer(Display *dpy, GLXPbuffer pbuf)
{
    forget_drawable(dpy, pbuf);
}

void glXQueryDrawable(Display *dpy, GLXDrawable draw, int attribute, unsigned int *value)
{
    XDrawable *drawable = find_drawable(dpy, draw);
    if (!drawable)
        return;
    int id = 0;
    glXGetFBConfigAttrib(dpy, drawable->config, GLX_FBCONFIG_ID, &id);
    switch (attribute) {
    case GLX_WIDTH: *value = (unsigned)ask_extent(drawable).width; break;
    case GLX_HEIGHT: *value = (unsigned)ask_extent(drawable).height; break;
    case GLX_FBCONFIG_ID: *value = (unsigned)id; break;
    case GLX_PRESERVED_CONTENTS: *value = True; break;
    case GLX_LARGEST_PBUFFER: *value = False; break;
    default: break;
    }
    object_release(drawable);
}

/* The only event tells of a pbuffer's loss, which never happens here. */
void glXSelectEvent(Display *dpy, GLXDrawable drawable, unsigned long mask)
{
    XDrawable *found = find_drawable(dpy, drawable);
    if (found)
        found->event_mask = mask;
    object_release(found);
}

void glXGetSelectedEvent(Display *dpy, GLXDrawable drawable, unsigned long *mask)
{
    XDrawable *found = find_drawable(dpy, drawable);
    *mask = found ? found->event_mask : 0;
    object_release(found);
}
