/* Names, binds and deletes framebuffer objects. */
#ifndef ZSPAN_GL_FRAMEBUFFERS_OBJECT_H
#define ZSPAN_GL_FRAMEBUFFERS_OBJECT_H

#include "framebuffer.h"

/* The binding that a target names, where GL_FRAMEBUFFER is that for drawing. Null, with the error
 * raised, for no such target. `gl` may be null. */
Framebuffer **framebuffer_binding(Context *gl, GLenum target);

/* For a texture or renderbuffer that is being deleted. */
void detach_from_bound(Context *gl, const Texture *texture);

#endif
