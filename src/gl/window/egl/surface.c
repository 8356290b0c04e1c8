/* EGL's windows, pixmaps and pbuffers. To OpenGL each has a back buffer, so that one context can
 * move among them; only a window's is apart from its front. */
#include "surface.h"

#include "config.h"

static Name named(EGLDisplay display, EGLSurface surface)
{
    return (Name){HANDLE_EGL_SURFACE, display, (uintptr_t)surface};
}

Canvas *require_surface(EGLDisplay display, EGLSurface surface)
{
    if (!require_display(display))
        return NULL;
    Canvas *canvas = find_canvas(named(display, surface));
    egl_require(canvas != NULL, EGL_BAD_SURFACE);
    return canvas;
}

EGLint render_buffer_of(const Canvas *canvas)
{
    return canvas->desc.one_buffer && canvas->desc.kind != CANVAS_PBUFFER ? EGL_SINGLE_BUFFER
                                                                          : EGL_BACK_BUFFER;
}

/* For an attribute with one value that we have, and others that EGL knows. */
static bool require_value(const EGLint *pair, EGLint ours, EGLint first, EGLint last, EGLint error)
{
    return pair[1] >= first && pair[1] <= last ? egl_require(pair[1] == ours, error)
                                               : refuse_attribute(pair[0]);
}

/* Only OpenGL ES can use a pbuffer as a texture. */
static bool take_pbuffer_attribute(CanvasDesc *desc, const EGLint *pair)
{
    switch (pair[0]) {
    case EGL_WIDTH:
        desc->native.extent.width = pair[1];
        return egl_require(pair[1] >= 0, EGL_BAD_PARAMETER);
    case EGL_HEIGHT:
        desc->native.extent.height = pair[1];
        return egl_require(pair[1] >= 0, EGL_BAD_PARAMETER);
    case EGL_LARGEST_PBUFFER: desc->largest = pair[1] != EGL_FALSE; return true;
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET: return pair[1] == EGL_NO_TEXTURE || refuse_attribute(pair[0]);
    case EGL_MIPMAP_TEXTURE: return pair[1] == EGL_FALSE || refuse_attribute(pair[0]);
    default: return refuse_attribute(pair[0]);
    }
}

static bool take_attribute(CanvasDesc *desc, const EGLint *pair)
{
    switch (pair[0]) {
    case EGL_GL_COLORSPACE:
        return require_value(pair, EGL_GL_COLORSPACE_LINEAR, EGL_GL_COLORSPACE_SRGB,
                             EGL_GL_COLORSPACE_LINEAR, EGL_BAD_MATCH);
    case EGL_VG_COLORSPACE:
        return require_value(pair, EGL_VG_COLORSPACE_sRGB, EGL_VG_COLORSPACE_sRGB,
                             EGL_VG_COLORSPACE_LINEAR, EGL_BAD_MATCH);
    case EGL_VG_ALPHA_FORMAT:
        return require_value(pair, EGL_VG_ALPHA_FORMAT_NONPRE, EGL_VG_ALPHA_FORMAT_NONPRE,
                             EGL_VG_ALPHA_FORMAT_PRE, EGL_BAD_MATCH);
    case EGL_RENDER_BUFFER:
        desc->one_buffer = pair[1] == EGL_SINGLE_BUFFER;
        return (desc->kind == CANVAS_WINDOW && (desc->one_buffer || pair[1] == EGL_BACK_BUFFER)) ||
               refuse_attribute(pair[0]);
    default:
        return desc->kind == CANVAS_PBUFFER ? take_pbuffer_attribute(desc, pair)
                                            : refuse_attribute(pair[0]);
    }
}

static bool shows_in(const Handle *handle, const void *native)
{
    return ((const Canvas *)handle)->desc.native.id == ((const Native *)native)->id;
}

static bool take_native(const EglDisplay *display, CanvasDesc *desc, uintptr_t id)
{
    const bool is_window = desc->kind == CANVAS_WINDOW;
    desc->platform = display->platform;
    desc->native = describe_native(display, id, is_window);
    return egl_require(desc->native.id != 0,
                       is_window ? EGL_BAD_NATIVE_WINDOW : EGL_BAD_NATIVE_PIXMAP) &&
           egl_require(takes_our_pixels(&desc->native), EGL_BAD_MATCH) &&
           egl_require(!any_handle(HANDLE_EGL_SURFACE, display, shows_in, &desc->native),
                       EGL_BAD_ALLOC);
}

static EGLSurface create(EGLDisplay dpy, EGLConfig config, CanvasKind kind, uintptr_t native,
                         const EGLint *attributes)
{
    const EglDisplay *display = require_display(dpy);
    CanvasDesc desc = {kind, .one_buffer = kind != CANVAS_WINDOW};
    if (!display || (kind != CANVAS_PBUFFER && !take_native(display, &desc, native)))
        return EGL_NO_SURFACE;
    desc.config = require_config(config);
    if (desc.config < 0)
        return EGL_NO_SURFACE;
    for (const EGLint *next = attributes; next && next[0] != EGL_NONE; next += 2)
        if (!take_attribute(&desc, next))
            return EGL_NO_SURFACE;
    Canvas *canvas = canvas_create(&desc);
    if (!egl_require(canvas != NULL, EGL_BAD_ALLOC))
        return EGL_NO_SURFACE;
    EGLSurface surface = (EGLSurface)fresh_id();
    publish_handle(&canvas->handle, named(dpy, surface));
    object_release(canvas);
    return surface;
}

EGLSurface eglCreatePbufferSurface(EGLDisplay dpy, EGLConfig config, const EGLint *attrib_list)
{
    return create(dpy, config, CANVAS_PBUFFER, 0, attrib_list);
}

EGLSurface eglCreateWindowSurface(EGLDisplay dpy, EGLConfig config, EGLNativeWindowType win,
                                  const EGLint *attrib_list)
{
    return create(dpy, config, CANVAS_WINDOW, (uintptr_t)win, attrib_list);
}

EGLSurface eglCreatePixmapSurface(EGLDisplay dpy, EGLConfig config, EGLNativePixmapType pixmap,
                                  const EGLint *attrib_list)
{
    return create(dpy, config, CANVAS_PIXMAP, (uintptr_t)pixmap, attrib_list);
}

/* On X the pointer is to an ID. Elsewhere it means nothing, and must not be followed. */
static uintptr_t id_at(EGLDisplay dpy, const void *pointer)
{
    const EglDisplay *display = require_any_display(dpy);
    return display && display->platform && pointer ? *(const unsigned long *)pointer : 0;
}

EGLSurface eglCreatePlatformWindowSurfaceEXT(EGLDisplay dpy, EGLConfig config, void *native_window,
                                             const EGLint *attrib_list)
{
    return create(dpy, config, CANVAS_WINDOW, id_at(dpy, native_window), attrib_list);
}

EGLSurface eglCreatePlatformPixmapSurfaceEXT(EGLDisplay dpy, EGLConfig config, void *native_pixmap,
                                             const EGLint *attrib_list)
{
    return create(dpy, config, CANVAS_PIXMAP, id_at(dpy, native_pixmap), attrib_list);
}

EGLSurface eglCreatePlatformWindowSurface(EGLDisplay dpy, EGLConfig config, void *native_window,
                                          const EGLAttrib *attrib_list)
{
    EGLint attributes[MAX_ATTRIBUTE_LIST];
    return narrow_attributes(attrib_list, attributes)
               ? eglCreatePlatformWindowSurfaceEXT(dpy, config, native_window, attributes)
               : EGL_NO_SURFACE;
}

EGLSurface eglCreatePlatformPixmapSurface(EGLDisplay dpy, EGLConfig config, void *native_pixmap,
                                          const EGLAttrib *attrib_list)
{
    EGLint attributes[MAX_ATTRIBUTE_LIST];
    return narrow_attributes(attrib_list, attributes)
               ? eglCreatePlatformPixmapSurfaceEXT(dpy, config, native_pixmap, attributes)
               : EGL_NO_SURFACE;
}

/* The only kind of client buffer is OpenVG's. */
EGLSurface eglCreatePbufferFromClientBuffer(EGLDisplay dpy, EGLenum buftype, EGLClientBuffer buffer,
                                            EGLConfig config, const EGLint *attrib_list)
{
    (void)buftype, (void)buffer, (void)attrib_list;
    if (require_display(dpy) && require_config(config) >= 0)
        egl_set_error(EGL_BAD_PARAMETER);
    return EGL_NO_SURFACE;
}

EGLBoolean eglDestroySurface(EGLDisplay dpy, EGLSurface surface)
{
    Canvas *canvas = require_surface(dpy, surface);
    if (!canvas)
        return EGL_FALSE;
    withdraw_handle(named(dpy, surface));
    object_release(canvas);
    return EGL_TRUE;
}

/* A pbuffer's attributes may be asked of any surface, and then the value is left alone. */
static bool query(const Canvas *canvas, EGLint name, EGLint *value)
{
    const bool is_pbuffer = canvas->desc.kind == CANVAS_PBUFFER;
    switch (name) {
    case EGL_WIDTH: *value = canvas_extent(canvas, ASK_NOW).width; break;
    case EGL_HEIGHT: *value = canvas_extent(canvas, ASK_NOW).height; break;
    case EGL_CONFIG_ID: *value = canvas->desc.config + 1; break;
    case EGL_RENDER_BUFFER: *value = render_buffer_of(canvas); break;
    case EGL_SWAP_BEHAVIOR:
        *value = canvas->may_discard ? EGL_BUFFER_DESTROYED : EGL_BUFFER_PRESERVED;
        break;
    case EGL_MULTISAMPLE_RESOLVE: *value = EGL_MULTISAMPLE_RESOLVE_DEFAULT; break;
    case EGL_HORIZONTAL_RESOLUTION:
    case EGL_VERTICAL_RESOLUTION:
    case EGL_PIXEL_ASPECT_RATIO: *value = EGL_UNKNOWN; break;
    case EGL_GL_COLORSPACE: *value = EGL_GL_COLORSPACE_LINEAR; break;
    case EGL_VG_COLORSPACE: *value = EGL_VG_COLORSPACE_sRGB; break;
    case EGL_VG_ALPHA_FORMAT: *value = EGL_VG_ALPHA_FORMAT_NONPRE; break;
    case EGL_LARGEST_PBUFFER: *value = is_pbuffer ? canvas->desc.largest : *value; break;
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET: *value = is_pbuffer ? EGL_NO_TEXTURE : *value; break;
    case EGL_MIPMAP_TEXTURE:
    case EGL_MIPMAP_LEVEL: *value = is_pbuffer ? 0 : *value; break;
    default: return refuse_attribute(name);
    }
    return true;
}

EGLBoolean eglQuerySurface(EGLDisplay dpy, EGLSurface surface, EGLint attribute, EGLint *value)
{
    Canvas *canvas = require_surface(dpy, surface);
    const bool done =
        canvas && egl_require(value != NULL, EGL_BAD_PARAMETER) && query(canvas, attribute, value);
    object_release(canvas);
    return done;
}

static bool set_attribute(Canvas *canvas, EGLint name, EGLint value)
{
    switch (name) {
    case EGL_SWAP_BEHAVIOR:
        if (!egl_require(value == EGL_BUFFER_DESTROYED || value == EGL_BUFFER_PRESERVED,
                         EGL_BAD_PARAMETER))
            return false;
        canvas->may_discard = value == EGL_BUFFER_DESTROYED;
        return true;
    case EGL_MULTISAMPLE_RESOLVE:
        return egl_require(value == EGL_MULTISAMPLE_RESOLVE_DEFAULT,
                           value == EGL_MULTISAMPLE_RESOLVE_BOX ? EGL_BAD_MATCH
                                                                : EGL_BAD_PARAMETER);
    case EGL_MIPMAP_LEVEL: return egl_require(false, EGL_BAD_PARAMETER); /* it is OpenGL ES's */
    default: return refuse_attribute(name);
    }
}

EGLBoolean eglSurfaceAttrib(EGLDisplay dpy, EGLSurface surface, EGLint attribute, EGLint value)
{
    Canvas *canvas = require_surface(dpy, surface);
    const bool done = canvas && set_attribute(canvas, attribute, value);
    object_release(canvas);
    return done;
}

/* No surface has a texture format. */
EGLBoolean eglBindTexImage(EGLDisplay dpy, EGLSurface surface, EGLint buffer)
{
    Canvas *canvas = require_surface(dpy, surface);
    if (canvas && egl_require(buffer == EGL_BACK_BUFFER, EGL_BAD_PARAMETER))
        egl_set_error(canvas->desc.kind == CANVAS_PBUFFER ? EGL_BAD_MATCH : EGL_BAD_SURFACE);
    object_release(canvas);
    return EGL_FALSE;
}

EGLBoolean eglReleaseTexImage(EGLDisplay dpy, EGLSurface surface, EGLint buffer)
{
    return eglBindTexImage(dpy, surface, buffer);
}

EGLBoolean eglSwapBuffers(EGLDisplay dpy, EGLSurface surface)
{
    Canvas *canvas = require_surface(dpy, surface);
    const bool done = canvas &&
                      egl_require(current_surface() == &canvas->surface, EGL_BAD_SURFACE) &&
                      egl_require(canvas_swap(canvas), EGL_BAD_NATIVE_WINDOW);
    object_release(canvas);
    return done;
}

static bool copy_to_pixmap(const EglDisplay *display, Canvas *canvas, uintptr_t id)
{
    const Native pixmap = describe_native(display, id, false);
    return egl_require(current_surface() == &canvas->surface, EGL_BAD_SURFACE) &&
           egl_require(pixmap.id != 0, EGL_BAD_NATIVE_PIXMAP) &&
           egl_require(takes_our_pixels(&pixmap) && pixmap.extent.width == canvas->surface.width &&
                           pixmap.extent.height == canvas->surface.height,
                       EGL_BAD_MATCH) &&
           egl_require(canvas_copy(canvas, display->platform, &pixmap), EGL_BAD_ALLOC);
}

EGLBoolean eglCopyBuffers(EGLDisplay dpy, EGLSurface surface, EGLNativePixmapType target)
{
    Canvas *canvas = require_surface(dpy, surface);
    const bool done = canvas && copy_to_pixmap(dpy, canvas, (uintptr_t)target);
    object_release(canvas);
    return done;
}
