/* Whether a framebuffer object can be drawn to, and the surfaces that stand for it. */
#include "view.h"

#include <string.h>

#include "gl/pixels/layout.h"
#include "gl/rasterizer.h"
#include "gl/textures/level.h"

static zs_buffer buffer_at(size_t place)
{
    return place == ATTACH_DEPTH     ? ZS_BUFFER_DEPTH
           : place == ATTACH_STENCIL ? ZS_BUFFER_STENCIL
                                     : ZS_BUFFER_COLOR;
}

/* As on Mesa, the draw and read buffers need not name an attachment. */
GLenum framebuffer_status(const Framebuffer *framebuffer)
{
    const Level *first = NULL;
    GLenum status = GL_FRAMEBUFFER_COMPLETE;
    for (size_t place = 0; place < ATTACHMENT_COUNT; place++) {
        const Attachment *attachment = &framebuffer->attachments[place];
        const Level *level = attached_level(attachment);
        if (!level)
            continue;
        if (!texel_count(level) || attachment->layer >= level->size[2] ||
            !format_has(level->format->base, buffer_at(place)))
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
        first = first ? first : level;
        if (level->multisample != first->multisample)
            status = GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
        else if (level->border[0])
            status = GL_FRAMEBUFFER_UNSUPPORTED;
    }
    return first ? status : GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
}

/* What the surface of a complete framebuffer is to be, with references to its stores. */
static View describe_view(const Framebuffer *framebuffer, size_t color, Use use)
{
    View view = {.surface = {.width = INT32_MAX, .height = INT32_MAX}};
    Surface *surface = &view.surface;
    for (size_t place = 0; place < ATTACHMENT_COUNT; place++) {
        const Attachment *attachment = &framebuffer->attachments[place];
        Level *level = attached_level(attachment);
        if (!level)
            continue;
        const zs_rect shared = surface_clip(surface, whole_layer(level));
        surface->width = shared.width;
        surface->height = shared.height;
        surface->config.multisample = level->multisample;
        const zs_buffer buffer = buffer_at(place);
        if (buffer == ZS_BUFFER_COLOR && place != color)
            continue;
        pthread_mutex_lock(&attachment->texture->lock);
        view.images[buffer] = attachment_of(level, attachment->layer);
        surface->stores[buffer] = object_retain(level->store);
        level->is_raw |=
            use == USE_DRAW && buffer == ZS_BUFFER_COLOR && level->format->base != GL_RGBA;
        pthread_mutex_unlock(&attachment->texture->lock);
        if (buffer == ZS_BUFFER_COLOR)
            surface->base_format = level->format->base;
        else if (buffer == ZS_BUFFER_DEPTH)
            surface->config.depth_bits = (surface->depth = level->depth).bits;
        else
            surface->config.stencil = true;
    }
    surface->config.alpha = has_component(surface->base_format, GL_TEXTURE_ALPHA_SIZE);
    return view;
}

static bool is_same_view(const View *a, const View *b)
{
    return a->surface.target && a->surface.width == b->surface.width &&
           a->surface.height == b->surface.height &&
           a->surface.config.multisample == b->surface.config.multisample &&
           memcmp(a->images, b->images, sizeof a->images) == 0;
}

/* Takes the references of `wanted`. */
static void rebuild_view(Context *gl, View *view, const View *wanted)
{
    const zs_target_desc desc = {wanted->surface.width,
                                 wanted->surface.height,
                                 .depth = wanted->surface.depth,
                                 .samples = wanted->surface.config.multisample ? MULTISAMPLES : 1,
                                 .color_texture = wanted->images[ZS_BUFFER_COLOR],
                                 .depth_texture = wanted->images[ZS_BUFFER_DEPTH],
                                 .stencil_texture = wanted->images[ZS_BUFFER_STENCIL],
                                 .no_color = !wanted->images[ZS_BUFFER_COLOR].texture};
    leave_surface(gl);
    surface_release(&view->surface);
    *view = *wanted;
    require(gl, surface_create_target(&view->surface, &desc), GL_OUT_OF_MEMORY);
    gl->pipeline.stale |= STALE_SURFACE;
}

Surface *framebuffer_surface(Context *gl, Framebuffer *framebuffer, Use use)
{
    if (framebuffer_status(framebuffer) != GL_FRAMEBUFFER_COMPLETE)
        return NULL;
    size_t color = framebuffer->choices[use] - GL_COLOR_ATTACHMENT0;
    if (color >= MAX_COLOR_ATTACHMENTS || !framebuffer->attachments[color].texture)
        color = MAX_COLOR_ATTACHMENTS;
    View *view = &framebuffer->views[color];
    View wanted = describe_view(framebuffer, color, use);
    if (is_same_view(view, &wanted))
        surface_release(&wanted.surface);
    else
        rebuild_view(gl, view, &wanted);
    return view->surface.target ? &view->surface : NULL;
}
