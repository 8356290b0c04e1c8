/* Whether a framebuffer object can be drawn to, and the surfaces that stand for it. */
#ifndef ZSPAN_GL_FRAMEBUFFERS_VIEW_H
#define ZSPAN_GL_FRAMEBUFFERS_VIEW_H

#include "framebuffer.h"

/* As glCheckFramebufferStatus. */
GLenum framebuffer_status(const Framebuffer *framebuffer);

/* With the colour attachment chosen for this use. Null if the framebuffer is not complete, or, with
 * the error raised, if memory ran out. */
Surface *framebuffer_surface(Context *gl, Framebuffer *framebuffer, Use use);

#endif
