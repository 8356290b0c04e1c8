/* OSMesa: contexts that draw straight into the program's memory, with no window system. */
#include <stdlib.h>

#include "capture.h"
#include "client.h"
#include "gl/debug.h"
#include "gl/procedure.h"
#include "system/zeros.h"
#include "wide_pixels.h"

#include <GL/osmesa.h>

struct osmesa_context {
    Surface surface; /* first, so that the current context leads here */
    Context *gl;
    GLenum format;
    void *buffer; /* the program's */
    GLenum type;
    GLint row_length; /* in pixels; 0 for the width */
    bool y_up;
    /* What is drawn to in place of a buffer that is not of bytes: the bottom row first. */
    Zeros stand_in;
    void *depths; /* the copy that OSMesaGetDepthBuffer gave out, or null */
};

/* -1 for a format that we lack. */
static int pixel_format_of(GLenum format)
{
    switch (format) {
    case OSMESA_RGBA: return ZS_PIXEL_RGBA;
    case OSMESA_BGRA: return ZS_PIXEL_BGRA;
    case OSMESA_ARGB: return ZS_PIXEL_ARGB;
    case OSMESA_RGB_565:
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

static size_t channel_count(const Surface *surface)
{
    return surface->config.alpha ? 4 : 3;
}

static size_t row_bytes(OSMesaContext context, GLenum type, int32_t width)
{
    return (size_t)(context->row_length > width ? context->row_length : width) *
           bytes_a_pixel(type, channel_count(&context->surface));
}

static void convert_stand_in(OSMesaContext context)
{
    const Surface *surface = &context->surface;
    const size_t height = (size_t)surface->height;
    const size_t count = (size_t)surface->width * channel_count(surface);
    const size_t stride = row_bytes(context, context->type, surface->width);
    for (size_t y = 0; context->stand_in.data && y < height; y++)
        convert_row(context->type, context->stand_in.data + y * count, count,
                    (uint8_t *)context->buffer + (context->y_up ? y : height - 1 - y) * stride);
}

static void show_front(Surface *surface)
{
    convert_stand_in((OSMesaContext)surface);
    copy_depths((OSMesaContext)surface);
    offer_frame(surface, SIDE_FRONT);
}

OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depthBits, GLint stencilBits,
                                     GLint accumBits, OSMesaContext sharelist)
{
    if (pixel_format_of(format) < 0 || depthBits < 0 || depthBits > 32 || stencilBits < 0 ||
        stencilBits > STENCIL_BITS || accumBits < 0) {
        debug_note(
            "%s: zspan has no format 0x%x with %d depth, %d stencil and %d accumulation bits",
            debug_call(), format, depthBits, stencilBits, accumBits);
        return NULL;
    }
    OSMesaContext context = malloc(sizeof *context);
    if (!context)
        return NULL;
    const Config config = {.alpha = format == OSMESA_RGBA || format == OSMESA_BGRA ||
                                    format == OSMESA_ARGB,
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
        default: debug_note("%s: zspan has no attribute 0x%x", debug_call(), next[0]); return NULL;
        }
    }
    if (!grants_version(major, minor, profile != OSMESA_COMPAT_PROFILE))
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
    unmap_zeros(ctx->stand_in);
    free(ctx);
}

OSMesaContext OSMesaGetCurrentContext(void)
{
    Surface *surface = current_surface();
    return surface && surface->show_front == show_front ? (OSMesaContext)surface : NULL;
}

/* The other buffers keep their content if the size is the same. */
static bool draw_to(OSMesaContext context, zs_pixels pixels, Extent extent)
{
    Surface *surface = &context->surface;
    pixels.format = (zs_pixel_format)pixel_format_of(context->format);
    if (surface->width != 0)
        context_finish(context->gl);
    if (extent.width == surface->width && extent.height == surface->height) {
        if (zs_target_set_pixels(surface->target, &pixels, NULL) != ZS_OK)
            return false;
        surface->buffers[SIDE_FRONT] = pixels;
        return true;
    }
    if (!surface_allocate(surface, extent.width, extent.height,
                          (zs_pixels[2]){[SIDE_FRONT] = pixels}))
        return false;
    free(context->depths);
    context->depths = NULL;
    return true;
}

/* A stand-in is not touched until it is drawn to, and the old buffer never is: it may be freed. */
static bool use_buffer(OSMesaContext context, void *buffer, GLenum type, Extent extent)
{
    const Surface *surface = &context->surface;
    Zeros stand_in = context->stand_in;
    if (type == GL_UNSIGNED_BYTE) {
        const size_t stride = row_bytes(context, type, extent.width);
        stand_in = (Zeros){0};
        if (!draw_to(context, (zs_pixels){buffer, stride, .bottom_up = context->y_up}, extent))
            return false;
    } else if (!stand_in.data || extent.width != surface->width ||
               extent.height != surface->height) {
        stand_in = map_zeros((size_t)extent.width * (size_t)extent.height * channel_count(surface));
        if (!stand_in.data ||
            !draw_to(context, (zs_pixels){stand_in.data, .bottom_up = true}, extent)) {
            unmap_zeros(stand_in);
            return false;
        }
    }
    if (stand_in.data != context->stand_in.data)
        unmap_zeros(context->stand_in);
    context->stand_in = stand_in;
    context->buffer = buffer;
    context->type = type;
    return true;
}

GLboolean OSMesaMakeCurrent(OSMesaContext ctx, void *buffer, GLenum type, GLsizei width,
                            GLsizei height)
{
    if (!ctx && !buffer) {
        client_unbind();
        return context_make_current(NULL, NULL, NULL);
    }
    if (!ctx || !buffer)
        return GL_FALSE;
    if (bytes_a_pixel(type, 1) == 0 ||
        (type == GL_UNSIGNED_SHORT_5_6_5) != (ctx->format == OSMESA_RGB_565) || width < 1 ||
        height < 1 || width > MAX_VIEWPORT_SIZE || height > MAX_VIEWPORT_SIZE) {
        debug_note("%s: zspan has no buffer of %d x %d with type 0x%x and format 0x%x",
                   debug_call(), width, height, type, ctx->format);
        return GL_FALSE;
    }
    /* Mesa lets a context move to another thread without being released, and thread pools do so. */
    if (ctx->gl != current_context)
        context_disown(ctx->gl);
    if (!use_buffer(ctx, buffer, type, (Extent){width, height}))
        return GL_FALSE;
    client_unbind();
    return context_make_current(ctx->gl, &ctx->surface, &ctx->surface);
}

void OSMesaPixelStore(GLint pname, GLint value)
{
    OSMesaContext context = OSMesaGetCurrentContext();
    if (!context ||
        !require_enum(context->gl, pname == OSMESA_ROW_LENGTH || pname == OSMESA_Y_UP,
                      (GLenum)pname) ||
        !require(context->gl, pname == OSMESA_Y_UP || value >= 0, GL_INVALID_VALUE))
        return;
    if (pname == OSMESA_Y_UP)
        context->y_up = value != 0;
    else
        context->row_length = value;
    const Extent extent = {context->surface.width, context->surface.height};
    require(context->gl, use_buffer(context, context->buffer, context->type, extent),
            GL_OUT_OF_MEMORY);
}

void OSMesaGetIntegerv(GLint pname, GLint *value)
{
    static const struct osmesa_context none = {.type = GL_UNSIGNED_BYTE};
    OSMesaContext current = OSMesaGetCurrentContext();
    const struct osmesa_context *context = current ? current : &none;
    switch (pname) {
    case OSMESA_WIDTH: *value = context->surface.width; break;
    case OSMESA_HEIGHT: *value = context->surface.height; break;
    case OSMESA_FORMAT: *value = (GLint)context->format; break;
    case OSMESA_TYPE: *value = (GLint)context->type; break;
    case OSMESA_ROW_LENGTH: *value = context->row_length; break;
    case OSMESA_Y_UP: *value = context->y_up; break;
    case OSMESA_MAX_WIDTH:
    case OSMESA_MAX_HEIGHT: *value = MAX_VIEWPORT_SIZE; break;
    default:
        if (current)
            refuse_enum(current->gl, (GLenum)pname);
    }
}

GLboolean OSMesaGetDepthBuffer(OSMesaContext c, GLint *width, GLint *height, GLint *bytesPerValue,
                               void **buffer)
{
    *width = *height = *bytesPerValue = 0;
    *buffer = NULL;
    if (!c || c->surface.width == 0 || !c->surface.config.depth_bits)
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
    if (c && c->gl == current_context && c->surface.front_changed)
        convert_stand_in(c);
    *buffer = c ? c->buffer : NULL;
    *width = *buffer ? c->surface.width : 0;
    *height = *buffer ? c->surface.height : 0;
    *format = *buffer ? (GLint)c->format : 0;
    return *buffer != NULL;
}

OSMESAproc OSMesaGetProcAddress(const char *funcName)
{
    return find_procedure(funcName);
}

void OSMesaColorClamp(GLboolean enable)
{
    if (!enable)
        debug_note("OSMesaColorClamp: zspan draws in 8 bits, so colours stay clamped");
}

/* There are no filters, and Mesa too ignores a name that it does not know. */
void OSMesaPostprocess(OSMesaContext osmesa, const char *filter, unsigned enable_value)
{
    (void)osmesa;
    (void)filter;
    (void)enable_value;
}
