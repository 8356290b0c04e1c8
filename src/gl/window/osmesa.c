/* OSMesa: contexts that draw straight into the program's memory, with no window system. */
#include <stdlib.h>

#include "capture.h"
#include "gl/context.h"
#include "gl/procedure.h"

#include <GL/osmesa.h>

struct osmesa_context {
    Surface surface; /* first, so that the current context leads here */
    Context *gl;
    GLenum format;
    GLint row_length; /* in pixels; 0 for the width */
    bool y_up;
    void *depths; /* the copy that OSMesaGetDepthBuffer gave out, or null */
};

/* -1 for a format that does not have 8 bits a channel. */
static int pixel_format_of(GLenum format)
{
    switch (format) {
    case OSMESA_RGBA: return ZS_PIXEL_RGBA;
    case OSMESA_BGRA: return ZS_PIXEL_BGRA;
    case OSMESA_ARGB: return ZS_PIXEL_ARGB;
    case OSMESA_RGB: return ZS_PIXEL_RGB;
    case OSMESA_BGR: return ZS_PIXEL_BGR;
    default: return -1;
    }
}

static GLint depth_bytes(const Surface *surface)
{
    return surface->depth.bits <= 16 ? 2 : 4;
}

/* Replaces the copy's values, if there is one. False if memory ran out. */
static bool copy_depths(OSMesaContext context)
{
    Surface *surface = &context->surface;
    const zs_rect whole = {0, 0, surface->width, surface->height};
    uint32_t *codes = context->depths ? surface_read(surface, ZS_BUFFER_DEPTH, whole) : NULL;
    if (!codes)
        return false;
    for (int32_t i = 0; i < whole.width * whole.height; i++) {
        if (depth_bytes(surface) == 2)
            ((uint16_t *)context->depths)[i] = (uint16_t)codes[i];
        else
            ((uint32_t *)context->depths)[i] = codes[i];
    }
    free(codes);
    return true;
}

static void show_front(Surface *surface)
{
    copy_depths((OSMesaContext)surface);
    offer_frame(surface, SIDE_FRONT);
}

OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depthBits, GLint stencilBits,
                                     GLint accumBits, OSMesaContext sharelist)
{
    if (pixel_format_of(format) < 0 || depthBits < 0 || depthBits > 32 || stencilBits < 0 ||
        stencilBits > STENCIL_BITS || accumBits < 0)
        return NULL;
    OSMesaContext context = malloc(sizeof *context);
    if (!context)
        return NULL;
    const Config config = {.alpha = format != OSMESA_RGB && format != OSMESA_BGR,
                           .stencil = stencilBits > 0,
                           .accumulation = accumBits > 0,
                           .depth_bits = (uint32_t)depthBits};
    *context =
        (struct osmesa_context){.surface = {.config = config, .show_front = show_front},
                                .gl = context_create(&config, sharelist ? sharelist->gl : NULL),
                                .format = format,
                                .y_up = true};
    if (context->gl)
        return context;
    free(context);
    return NULL;
}

OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext sharelist)
{
    return OSMesaCreateContextExt(format, 24, STENCIL_BITS, 0, sharelist);
}

OSMesaContext OSMesaCreateContextAttribs(const int *attribList, OSMesaContext sharelist)
{
    int format = OSMESA_RGBA;
    int depth = 0;
    int stencil = 0;
    int accumulation = 0;
    int profile = OSMESA_COMPAT_PROFILE;
    int major = 1;
    int minor = 0;
    for (const int *next = attribList; next && next[0]; next += 2) {
        switch (next[0]) {
        case OSMESA_FORMAT: format = next[1]; break;
        case OSMESA_DEPTH_BITS: depth = next[1]; break;
        case OSMESA_STENCIL_BITS: stencil = next[1]; break;
        case OSMESA_ACCUM_BITS: accumulation = next[1]; break;
        case OSMESA_PROFILE: profile = next[1]; break;
        case OSMESA_CONTEXT_MAJOR_VERSION: major = next[1]; break;
        case OSMESA_CONTEXT_MINOR_VERSION: minor = next[1]; break;
        default: return NULL;
        }
    }
    if (profile != OSMESA_COMPAT_PROFILE || !offers_version(major, minor))
        return NULL;
    return OSMesaCreateContextExt((GLenum)format, depth, stencil, accumulation, sharelist);
}

/* The program may have freed its buffer already, so queued draws are dropped, not finished. */
void OSMesaDestroyContext(OSMesaContext ctx)
{
    if (!ctx)
        return;
    context_destroy(ctx->gl);
    surface_release(&ctx->surface);
    free(ctx->depths);
    free(ctx);
}

OSMesaContext OSMesaGetCurrentContext(void)
{
    Surface *surface = current_context ? current_context->draw : NULL;
    return surface && surface->show_front == show_front ? (OSMesaContext)surface : NULL;
}

/* The other buffers keep their content if the size is the same. */
static bool use_buffer(OSMesaContext context, void *buffer, GLsizei width, GLsizei height)
{
    Surface *surface = &context->surface;
    size_t length = (size_t)(context->row_length > width ? context->row_length : width);
    const zs_pixels pixels[2] = {{.data = buffer,
                                  .stride = length * (surface->config.alpha ? 4 : 3),
                                  .format = (zs_pixel_format)pixel_format_of(context->format),
                                  .bottom_up = context->y_up}};
    if (context->gl->draw)
        context_finish(context->gl);
    if (width == surface->width && height == surface->height) {
        if (zs_target_set_pixels(surface->target, pixels, NULL) != ZS_OK)
            return false;
        surface->buffers[SIDE_FRONT] = pixels[SIDE_FRONT];
        return true;
    }
    if (!surface_allocate(surface, width, height, pixels))
        return false;
    free(context->depths);
    context->depths = NULL;
    if (context->gl == current_context)
        context_follow_surface(context->gl);
    return true;
}

GLboolean OSMesaMakeCurrent(OSMesaContext ctx, void *buffer, GLenum type, GLsizei width,
                            GLsizei height)
{
    if (!ctx && !buffer)
        return context_make_current(NULL, NULL, NULL);
    if (!ctx || !buffer || type != GL_UNSIGNED_BYTE || width < 1 || height < 1 ||
        width > MAX_VIEWPORT_SIZE || height > MAX_VIEWPORT_SIZE)
        return GL_FALSE;
    /* Mesa lets a context move to another thread without being released, and thread pools do so. */
    if (ctx->gl != current_context)
        context_disown(ctx->gl);
    return use_buffer(ctx, buffer, width, height) &&
           context_make_current(ctx->gl, &ctx->surface, &ctx->surface);
}

void OSMesaPixelStore(GLint pname, GLint value)
{
    OSMesaContext context = OSMesaGetCurrentContext();
    if (!context ||
        !require(context->gl, pname == OSMESA_ROW_LENGTH || pname == OSMESA_Y_UP,
                 GL_INVALID_ENUM) ||
        !require(context->gl, pname == OSMESA_Y_UP || value >= 0, GL_INVALID_VALUE))
        return;
    if (pname == OSMESA_Y_UP)
        context->y_up = value != 0;
    else
        context->row_length = value;
    const Surface *surface = &context->surface;
    require(context->gl,
            use_buffer(context, surface->buffers[SIDE_FRONT].data, surface->width, surface->height),
            GL_OUT_OF_MEMORY);
}

void OSMesaGetIntegerv(GLint pname, GLint *value)
{
    static const struct osmesa_context none;
    OSMesaContext current = OSMesaGetCurrentContext();
    const struct osmesa_context *context = current ? current : &none;
    switch (pname) {
    case OSMESA_WIDTH: *value = context->surface.width; break;
    case OSMESA_HEIGHT: *value = context->surface.height; break;
    case OSMESA_FORMAT: *value = (GLint)context->format; break;
    case OSMESA_TYPE: *value = GL_UNSIGNED_BYTE; break;
    case OSMESA_ROW_LENGTH: *value = context->row_length; break;
    case OSMESA_Y_UP: *value = context->y_up; break;
    case OSMESA_MAX_WIDTH:
    case OSMESA_MAX_HEIGHT: *value = MAX_VIEWPORT_SIZE; break;
    default:
        if (current)
            raise_error(current->gl, GL_INVALID_ENUM);
    }
}

GLboolean OSMesaGetDepthBuffer(OSMesaContext c, GLint *width, GLint *height, GLint *bytesPerValue,
                               void **buffer)
{
    *width = *height = *bytesPerValue = 0;
    *buffer = NULL;
    if (!c || !c->surface.target || !c->surface.config.depth_bits)
        return GL_FALSE;
    const Surface *surface = &c->surface;
    if (c->gl == current_context)
        context_finish(c->gl);
    if (!c->depths)
        c->depths =
            calloc((size_t)surface->width * (size_t)surface->height, (size_t)depth_bytes(surface));
    if (!copy_depths(c))
        return GL_FALSE;
    *width = surface->width;
    *height = surface->height;
    *bytesPerValue = depth_bytes(surface);
    *buffer = c->depths;
    return GL_TRUE;
}

GLboolean OSMesaGetColorBuffer(OSMesaContext c, GLint *width, GLint *height, GLint *format,
                               void **buffer)
{
    if (c && c->gl == current_context)
        context_finish(c->gl);
    *buffer = c ? c->surface.buffers[SIDE_FRONT].data : NULL;
    *width = *buffer ? c->surface.width : 0;
    *height = *buffer ? c->surface.height : 0;
    *format = *buffer ? (GLint)c->format : 0;
    return *buffer != NULL;
}

OSMESAproc OSMesaGetProcAddress(const char *funcName)
{
    return find_procedure(funcName);
}

/* Clamping can be turned off only for float buffers, and there are none. */
void OSMesaColorClamp(GLboolean enable)
{
    (void)enable;
}

/* There are no filters, and Mesa too ignores a name that it does not know. */
void OSMesaPostprocess(OSMesaContext osmesa, const char *filter, unsigned enable_value)
{
    (void)osmesa;
    (void)filter;
    (void)enable_value;
}
