/* A framebuffer object: images of textures and renderbuffers that are drawn to together. */
#ifndef ZSPAN_GL_FRAMEBUFFERS_FRAMEBUFFER_H
#define ZSPAN_GL_FRAMEBUFFERS_FRAMEBUFFER_H

#include "gl/textures/texture.h"

/* After the colour attachments. */
enum { ATTACH_DEPTH = MAX_COLOR_ATTACHMENTS, ATTACH_STENCIL, ATTACHMENT_COUNT };

typedef struct Attachment {
    Texture *texture; /* a reference, or null */
    size_t face;
    GLint level, layer;
} Attachment;

/* The framebuffer with one of its colour attachments, or none, as the rasterizer sees it. */
typedef struct View {
    Surface surface;
    zs_attachment images[3]; /* by zs_buffer: those that its target was made of */
} View;

struct Framebuffer {
    Object object;
    Attachment attachments[ATTACHMENT_COUNT];
    GLenum choices[2];                     /* by Use: GL_NONE or a colour attachment */
    View views[MAX_COLOR_ATTACHMENTS + 1]; /* the last has no colour */
};

static inline Level *attached_level(const Attachment *attachment)
{
    return attachment->texture ? level_of(attachment->texture, attachment->face, attachment->level)
                               : NULL;
}

#endif
